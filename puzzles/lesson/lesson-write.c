#include "puzzles/board/kind.h"
#include "puzzles/io/json-print.h"
#include "puzzles/lesson/lesson-format.h"

#include <hence/shading.h>

const char *const lesson_step_types[] = {
    [HN_STEP_RULE] = "rule",
    [HN_STEP_CASES] = "cases",
    [HN_STEP_CHOICE] = "choice",
    [HN_STEP_JOINT] = "joint",
    [HN_STEP_LEMMA] = "lemma",
    [HN_STEP_BY_LEMMA] = "by-lemma",
    NULL,
};

typedef struct {
  const Board *board;
  GPtrArray *lemmas; /* those written so far; the file counts them from 1 */
} Output;

static void put_text(json_t *object, const char *name, const char *text) {
  json_put_text(object, name, text && *text ? text : NULL);
}

static void put_flag(json_t *object, const char *name, gboolean flag) {
  if (flag)
    json_put(object, name, json_true());
}

static void append_domain(GString *text, const Document *document, guint cell, HnDomain values) {
  gboolean is = hn_domain_is_single(values);
  for (HnDomain rest = is ? values : hn_domain_full(document->n_values) & ~values; rest;
       rest &= rest - 1)
    g_string_append_printf(text, "%sr%uc%u%s%u", text->len ? " " : "", cell / document->columns + 1,
                           cell % document->columns + 1, is ? "=" : "!=", hn_domain_first(rest));
}

static void put_facts(Output *output, json_t *object, const char *name, const GArray *facts) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < facts->len; i++)
    append_domain(text, output->board->document, g_array_index(facts, HnFact, i).cell,
                  g_array_index(facts, HnFact, i).values);
  put_text(object, name, text->str);
}

static void add_sources(Output *output, json_t *list, const HnStep *step) {
  for (guint i = 0; i < step->rules->len; i++)
    json_add_text(list, output->board->rule_names->pdata[g_array_index(step->rules, guint, i)]);
  for (guint i = 0, place = 0; i < step->lemmas->len; i++)
    if (g_ptr_array_find(output->lemmas, step->lemmas->pdata[i], &place))
      json_add(list, json_integer(place + 1));
}

/* What is counted, with an item for each weight. */
static void put_shading(Output *output, json_t *object, const GArray *facts) {
  json_t *list = json_put(object, "shading", json_array());
  for (gint64 weight = 1, next; weight != G_MAXINT64; weight = next) {
    g_autoptr(GString) text = g_string_new(NULL);
    next = G_MAXINT64;
    for (guint i = 0; i < facts->len; i++) {
      const HnWeightedFact *shaded = &g_array_index(facts, HnWeightedFact, i);
      next = shaded->weight > weight ? MIN(next, shaded->weight) : next;
      for (HnDomain left = shaded->fact.values; left && shaded->weight == weight; left &= left - 1)
        append_domain(text, output->board->document, shaded->fact.cell, left & -left);
    }
    if (text->len == 0)
      continue;
    json_t *item = json_add(list, json_object());
    json_put(item, "weight", json_integer(weight));
    put_text(item, "counts", text->str);
  }
}

static void add_step(Output *output, json_t *list, const LessonStep *entry) {
  const HnStep *step = entry->step;
  json_t *object = json_add(list, json_object());
  put_text(object, "note", entry->note);
  put_flag(object, "your_turn", entry->your_turn);
  if (entry->exercise != NULL) {
    json_object_del(json_put(object, "workbench", bench_to_json(entry->exercise->bench)), "note");
    return;
  }
  put_flag(object, "leap", entry->leap);
  put_text(object, "type", lesson_step_types[step->type]);
  add_sources(output, json_put(object, "rules", json_array()), step);
  put_facts(output, object, "because", step->because);
  put_facts(output, object, "hence", step->hence);
  put_flag(object, "contradiction", step->contradiction);
  if (hn_step_shading(step))
    put_shading(output, object, hn_step_shading(step)->facts);
  json_t *cases = step->cases->len > 0 ? json_put(object, "cases", json_array()) : NULL;
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    json_t *item = json_add(cases, json_object());
    put_facts(output, item, "suppose", supposition->suppose);
    json_t *steps = json_put(item, "steps", json_array());
    for (guint j = 0; j < supposition->steps->len; j++)
      add_step(output, steps, &(LessonStep){supposition->steps->pdata[j]});
  }
  if (step->type == HN_STEP_LEMMA)
    g_ptr_array_add(output->lemmas, entry->step);
}

/* The problem in its kind's own format, as new text. */
static char *problem_text(const Document *document, GError **error) {
  g_autoptr(Document) bare = document_copy(document);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_clear_pointer(&bare->marks, g_free);
  g_autoptr(GBytes) bytes = document->kind->formats[0]->write(&bare, 1, losses, error);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

static guint version_needed(const Lesson *lesson) {
  gboolean is_newer = lesson->locked;
  for (guint i = 0; i < lesson->steps->len; i++)
    is_newer |= lesson_step(lesson, i)->leap || lesson_step(lesson, i)->exercise != NULL ||
                hn_step_shading(lesson_step(lesson, i)->step) != NULL;
  return is_newer ? 2 : 1;
}

GBytes *lesson_write(const Lesson *lesson, GError **error) {
  const Document *document = lesson->board->document;
  g_autofree char *problem = problem_text(document, error);
  if (!problem)
    return NULL;
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new();
  g_autoptr(GString) start = g_string_new(NULL);
  Output output = {lesson->board, lemmas};
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    append_domain(start, document, cell, lesson->start[cell]);

  g_autoptr(json_t) root = json_object();
  put_text(root, "format", LESSON_FORMAT);
  json_put(root, "version", json_integer(version_needed(lesson)));
  put_flag(root, "locked", lesson->locked);
  put_text(root, "title", lesson->title);
  put_text(root, "introduction", lesson->introduction);
  put_text(root, "problem", problem);
  put_text(root, "start", start->str);
  json_t *steps = json_put(root, "steps", json_array());
  for (guint i = 0; i < lesson->steps->len; i++)
    add_step(&output, steps, lesson_step(lesson, i));
  return json_print(root, G_MAXUINT, " : ");
}
