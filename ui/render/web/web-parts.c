/* The parts of a page: lessons to take, and puzzles to play. Both are made of a solve's steps. */
#include "ui/render/web/web-private.h"

#include "puzzles/board/kind.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/print/sheet.h"

#include <glib/gi18n.h>

/* The whole grid is painted for each step while that comes to at most this many cells in all.
 * Between paintings, the script adds the cells that have changed, each without its neighbours. */
#define MOST_CELLS_PAINTED 20000

/* A supposition that is longer is shown only as a whole in a puzzle, where few will read it. */
#define MOST_MOVES_IN_A_PUZZLE 40

static void put_wording(WebBoard *drawn, json_t *object, const Wording *wording) {
  json_put_text(object, "heading", wording->title);
  json_put_text(object, "text", wording->text);
  json_put(object, "strips", web_board_strips(drawn, wording));
}

static json_t *move_json(WebBoard *drawn, const HnDomain *known, const HnStep *step, guint index) {
  OverlayMove move;
  json_t *object = json_object();
  Overlay *overlay = overlay_for_move(drawn->board, step, index, &move);
  json_put(object, "picture", web_board_picture(drawn, known, overlay));
  g_autoptr(Wording) wording =
      move.step ? step_wording(drawn->board, move.step)
                : wording_new("suppose", _("Supposition"), case_text(drawn->board, move.within));
  put_wording(drawn, object, wording);
  return object;
}

/* Moves `known` on past the step. */
static json_t *step_json(WebBoard *drawn, const Lesson *lesson, guint index, HnDomain *known,
                         guint most_moves) {
  const LessonStep *entry = lesson_step(lesson, index);
  const HnStep *step = entry->step;
  g_autoptr(Wording) wording = lesson_wording(lesson, index);
  json_t *object = json_object();
  put_wording(drawn, object, wording);
  json_put_text(object, "note", entry->note);
  json_put(object, "picture",
           web_board_picture(drawn, known, overlay_for_step(drawn->board, step)));
  json_t *moves = json_put(object, "moves", json_array());
  guint n_moves = overlay_n_moves(step) <= most_moves ? overlay_n_moves(step) : 0;
  for (guint i = 0; i < n_moves && !hn_limits_interrupted(drawn->page->limits); i++)
    json_add(moves, move_json(drawn, known, step, i));
  hn_step_apply(step, known);
  json_t *changes = json_put(object, "changes", json_array());
  for (guint i = 0; i < step->hence->len; i++) {
    guint cell = g_array_index(step->hence, HnFact, i).cell;
    json_add_number(changes, cell);
    json_add_number(changes, web_board_look(drawn, cell, known[cell]));
  }
  return object;
}

static json_t *part_json(WebBoard *drawn, const Lesson *lesson, const char *type) {
  const Document *document = lesson->board->document;
  g_autofree char *byline = sheet_byline(document);
  g_autofree char *shape =
      g_strdup_printf("%s %u %u %u;", type, document->rows, document->columns, lesson->steps->len);
  const char *rules = painter_for(document)->how_to_play, *names = document->kind->key_to_names;
  json_t *part = json_object();
  g_checksum_update(drawn->page->layout, (const guchar *)shape, -1);
  json_put_text(part, "type", type);
  json_put_text(part, "title", lesson_title(lesson));
  json_put_text(part, "introduction", lesson->introduction);
  json_put_text(part, "byline", byline);
  json_put_text(part, "rules", rules != NULL ? _(rules) : NULL);
  json_put_text(part, "names", names != NULL ? _(names) : NULL);
  json_put(part, "board", json_incref(drawn->object));
  json_put_number(part, "grid", web_board_grid(drawn, lesson->start, 0));
  return part;
}

static json_t *scores_json(guint n_stops) {
  json_t *scores = json_array();
  for (guint n_managed = 0; n_stops > 0 && n_managed <= n_stops; n_managed++) {
    g_autofree char *text = lesson_score_text(n_managed, n_stops);
    json_add_text(scores, text);
  }
  return scores;
}

json_t *web_lesson_json(WebPage *page, const Lesson *lesson) {
  g_autoptr(WebBoard) drawn = web_board_new(page, lesson);
  g_autofree HnDomain *known = lesson_known(lesson, 0);
  guint64 n_painted = (guint64)lesson->steps->len * document_n_cells(lesson->board->document);
  guint every = (guint)(n_painted / MOST_CELLS_PAINTED) + 1, number = page->stops->stops->len;
  json_t *part = part_json(drawn, lesson, "lesson");
  json_t *steps = json_put(part, "steps", json_array());
  for (guint i = 0; i < lesson->steps->len && !hn_limits_interrupted(page->limits); i++) {
    json_t *step = json_add(steps, step_json(drawn, lesson, i, known, G_MAXUINT));
    const LessonStep *entry = lesson_step(lesson, i);
    if (entry->exercise != NULL)
      json_put(step, "exercise", web_exercise_json(page, entry));
    if (entry->your_turn && entry->exercise != NULL)
      json_put_number(json_put(step, "stop", json_object()), "number", number++);
    else if (entry->your_turn)
      json_put(step, "stop", web_stop_json(drawn, lesson, i, number++));
    if ((i + 1) % every == 0 || i + 1 == lesson->steps->len)
      json_put_number(step, "gridAfter", web_board_grid(drawn, known, 0));
  }
  json_put(part, "scores", scores_json(lesson_n_stops(lesson)));
  stop_list_add_lesson(page->stops, lesson);
  return part;
}

/* Where to look, and then what to look for. The step itself is the last hint. */
static json_t *hints_json(WebBoard *drawn, const HnDomain *known, const HnStep *step) {
  json_t *hints = json_array();
  for (HintStage stage = HINT_WHERE; stage < HINT_CELLS; stage++) {
    g_autoptr(Remark) hint = remark_new(step_hint(drawn->board, step, stage));
    hint->step = step;
    if (stage == HINT_TECHNIQUE)
      g_array_append_vals(hint->because, step->because->data, step->because->len);
    json_add(hints, web_board_remark(drawn, known, hint));
  }
  return hints;
}

static gboolean settles_a_cell(const HnDomain *known, const HnStep *step) {
  for (guint i = 0; i < step->hence->len; i++) {
    guint cell = g_array_index(step->hence, HnFact, i).cell;
    if (hn_domain_is_single(known[cell] & hn_step_leaves(step, cell)))
      return TRUE;
  }
  return FALSE;
}

json_t *web_puzzle_json(WebPage *page, const Lesson *solve) {
  const Document *document = solve->board->document;
  g_autoptr(WebBoard) drawn = web_board_new(page, solve);
  g_autofree HnDomain *known = lesson_known(solve, 0);
  json_t *part = part_json(drawn, solve, "puzzle");
  json_t *steps = json_put(part, "steps", json_array());
  for (guint i = 0; i < solve->steps->len && !hn_limits_interrupted(page->limits); i++) {
    const HnStep *step = lesson_step(solve, i)->step;
    json_t *hints = settles_a_cell(known, step) ? hints_json(drawn, known, step) : json_array();
    json_put(json_add(steps, step_json(drawn, solve, i, known, MOST_MOVES_IN_A_PUZZLE)), "hints",
             hints);
  }
  HnValue blank = document_blank(document);
  json_put_number(part, "blank", blank == HN_NO_VALUE ? -1 : (gint64)blank);
  json_put_number(part, "solved", web_board_grid(drawn, known, SCENE_PICTURE));
  json_put_number(part, "number", page->stops->stops->len);
  stop_list_add_puzzle(page->stops, solve);
  return part;
}
