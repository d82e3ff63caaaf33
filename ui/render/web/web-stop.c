/* A stop with every answer to it judged beforehand. */
#include "ui/render/web/web-private.h"

/* Replies to wrong marks make up most of a stop's size. Past these counts, a mark is only said not
 * to follow. */
#define MOST_REPLIES_AT_A_STOP 250
#define MOST_STRAY_MARKS_IN_A_LESSON 8000

static json_t *phase_json(WebBoard *drawn, const Stop *stop, guint phase) {
  json_t *object = json_object();
  json_t *prompts = json_put(object, "prompts", json_array());
  json_t *choices = json_put(object, "choices", json_array());
  for (guint n_hints = 0; n_hints <= stop_n_hints(stop, phase); n_hints++) {
    g_autoptr(Remark) prompt = stop_prompt(stop, phase, n_hints);
    g_autofree char *hint = n_hints > 0 ? stop_hint_text(stop, phase, n_hints) : NULL;
    /* A hint stands apart from the question, where a phone shows it without scrolling. */
    json_put_text(json_add(prompts, web_board_remark(drawn, stop->known, prompt)), "text",
                  hint ? hint : prompt->text);
  }
  const StopQuestion *question =
      phase < stop->questions->len ? stop->questions->pdata[phase] : NULL;
  for (guint i = 0; question && i < question->choices->len; i++) {
    json_t *choice = json_add(choices, json_object());
    json_put_text(choice, "text", g_array_index(question->choices, StopChoice, i).text);
    json_put_text(choice, "reply", g_array_index(question->choices, StopChoice, i).reply);
  }
  return object;
}

typedef enum { CELL_SETTLED, CELL_CONCERNED, CELL_STRAY, N_CELL_PARTS } CellPart;

static CellPart part_of(const Stop *stop, guint cell) {
  return stop->known[cell] != stop->after[cell] ? CELL_SETTLED
         : stop_concerns(stop, cell)            ? CELL_CONCERNED
                                                : CELL_STRAY;
}

static void put_replies_of_cell(WebBoard *drawn, json_t *replies, const Stop *stop, guint cell) {
  for (HnDomain rest = stop->known[cell]; rest != 0; rest &= rest - 1) {
    gboolean plain;
    g_autoptr(Remark) fault = stop_fault(stop, cell, hn_domain_of(hn_domain_first(rest)), &plain);
    g_autofree char *key = g_strdup_printf("%u=%u", cell, hn_domain_first(rest));
    if (fault && !plain)
      json_put(replies, key, web_board_remark(drawn, stop->known, fault));
  }
}

/* The likeliest mistakes come first. */
static json_t *replies_json(WebBoard *drawn, const Stop *stop) {
  const Document *document = drawn->board->document;
  guint64 n_marks =
      (guint64)lesson_n_stops(stop->lesson) * document_n_cells(document) * document->n_values;
  CellPart end = n_marks <= MOST_STRAY_MARKS_IN_A_LESSON ? N_CELL_PARTS : CELL_STRAY;
  json_t *replies = json_object();
  for (CellPart part = 0; part < end; part++)
    for (guint cell = 0; cell < document_n_cells(document); cell++)
      if (!hn_domain_is_single(stop->known[cell]) && part_of(stop, cell) == part &&
          json_object_size(replies) < MOST_REPLIES_AT_A_STOP)
        put_replies_of_cell(drawn, replies, stop, cell);
  return replies;
}

json_t *web_stop_json(WebBoard *drawn, const Lesson *lesson, guint index, guint number) {
  g_autoptr(Stop) stop = stop_new(lesson, index);
  json_t *object = json_object();
  json_put_number(object, "number", number);
  json_t *phases = json_put(object, "phases", json_array());
  for (guint phase = 0; phase <= stop->questions->len; phase++)
    json_add(phases, phase_json(drawn, stop, phase));
  json_t *wanted = json_put(object, "wanted", json_array());
  json_t *blanks = json_put(object, "blanks", json_array());
  json_t *concerned = json_put(object, "concerned", json_array());
  json_t *follows = json_put(object, "follows", json_array());
  for (guint cell = 0; cell < document_n_cells(lesson->board->document); cell++) {
    gboolean is_open = !hn_domain_is_single(stop->known[cell]);
    json_add_number(follows, hn_domain_is_single(stop->follows[cell])
                                 ? (gint64)hn_domain_first(stop->follows[cell])
                                 : -1);
    if (is_open && hn_domain_is_single(stop->after[cell]))
      json_add_number(wanted, cell);
    if (is_open && stop_wants_blank(stop, cell))
      json_add_number(blanks, cell);
    if (is_open && stop_concerns(stop, cell))
      json_add_number(concerned, cell);
  }
  json_put(object, "replies", replies_json(drawn, stop));
  json_t *missing = json_put(object, "missing", json_array());
  for (guint count = 1; count <= json_array_size(wanted); count++) {
    json_t *texts = json_add(missing, json_array());
    Shortfall last = count <= json_array_size(blanks) ? SHORTFALL_BLANKS : SHORTFALL_ELSEWHERE;
    for (Shortfall shortfall = 0; shortfall <= last; shortfall++) {
      g_autofree char *text = stop_missing_text(stop, count, shortfall);
      json_add_text(texts, text);
    }
  }
  return object;
}
