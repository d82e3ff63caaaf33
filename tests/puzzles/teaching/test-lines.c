/* Steps over one line are held to the marks that their reader sees. Those are kept here by going
 * through the steps, and the placements that they allow are found by trying all. */
#include "puzzles/board/questions.h"
#include "puzzles/board/wording-parts.h"
#include "puzzles/library/library.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#define EMPTY 1

typedef struct {
  const Clue *clue;
  gint length;
  HnDomain marks[MOST_CELLS];
  GArray *layouts;
} View;

static const gint *owners(const View *view, guint index) {
  return g_array_index(view->layouts, Layout, index).owner;
}

static gint owner_at(const View *view, guint index, gint at) {
  return at >= 0 && at < view->length ? owners(view, index)[at] : -1;
}

/* How many layouts have a block from one cell to another, both included. */
static guint count_with_block(const View *view, gint from, gint to) {
  guint count = 0;
  for (guint i = 0; i < view->layouts->len; i++) {
    gint block = owner_at(view, i, from);
    count += block >= 0 && owner_at(view, i, to) == block &&
             view->clue->blocks[block].length == to - from + 1;
  }
  return count;
}

/* Each of these judges a claim about two cells, counted from 0. */

static gboolean is_a_block(const View *view, gint from, gint to) {
  return count_with_block(view, from, to) == view->layouts->len;
}

static gboolean is_a_reach(const View *view, gint from, gint to) {
  for (gint block = 0; block < (gint)view->clue->n_blocks; block++) {
    gint first = MOST_CELLS, last = -1;
    for (guint i = 0; i < view->layouts->len; i++)
      for (gint at = 0; at < view->length; at++)
        if (owners(view, i)[at] == block)
          first = MIN(first, at), last = MAX(last, at);
    if (first == from && last == to)
      return TRUE;
  }
  return FALSE;
}

static gboolean is_one_blocks(const View *view, gint from, gint to) {
  for (guint i = 0; i < view->layouts->len; i++)
    if (owner_at(view, i, from) < 0 || owner_at(view, i, from) != owner_at(view, 0, from) ||
        owner_at(view, i, to) != owner_at(view, 0, from))
      return FALSE;
  return TRUE;
}

static gboolean is_packed(const View *view, gint from, gint to) {
  for (guint i = 0; i < view->layouts->len; i++)
    if (memcmp(owners(view, i) + from, owners(view, 0) + from,
               (gsize)(to - from + 1) * sizeof(gint)) != 0)
      return FALSE;
  return owner_at(view, 0, from) >= 0 && owner_at(view, 0, to) >= 0;
}

static gboolean can_lie_from_wall(const View *view, gint wall, gint end) {
  return count_with_block(view, MIN(wall + 1, end), MAX(wall - 1, end)) > 0;
}

static gboolean can_lie_from_edge(const View *view, gint end, gint unused) {
  return can_lie_from_wall(view, -1, end) || can_lie_from_wall(view, view->length, end);
}

static gboolean is_unreached(const View *view, gint from, gint to) {
  for (guint i = 0; i < view->layouts->len; i++)
    if (owner_at(view, i, from) >= 0 || owner_at(view, i, to) >= 0)
      return FALSE;
  return TRUE;
}

#define CELLS "cells? (\\d+)(?: (?:to|and) (\\d+))?"

static struct {
  const char *pattern;
  gboolean (*holds)(const View *view, gint first, gint second);
  GRegex *regex;
  guint count;
} claims[] = {
    {"is exactly (?:cells )?(\\d+) (?:to|and) (\\d+)", is_a_block},
    {"fits only in " CELLS, is_a_block},
    {"at " CELLS " is complete", is_a_block},
    {"must lie within " CELLS, is_a_reach},
    {"(?:covers|nly the [^,.]* can cover) " CELLS, is_one_blocks},
    {"is long enough for " CELLS, is_one_blocks},
    {"is complete at " CELLS, is_a_block},
    {"need all of " CELLS, is_packed},
    {"pushed against (?:the cross at|cell) (\\d+) it reaches cell (\\d+)", can_lie_from_wall},
    {"pushed against the edge it reaches cell (\\d+)", can_lie_from_edge},
    {"(?:cannot reach|can reach|gaps? at) " CELLS, is_unreached},
};

static gint cell_in(const GMatchInfo *match, gint group) {
  g_autofree char *number = g_match_info_fetch(match, group);
  return number && *number ? (gint)g_ascii_strtoll(number, NULL, 10) - 1 : cell_in(match, 1);
}

static void check_sentences(const View *view, const char *text) {
  for (guint i = 0; i < G_N_ELEMENTS(claims); i++) {
    g_autoptr(GMatchInfo) match = NULL;
    if (!claims[i].regex)
      claims[i].regex = g_regex_new(claims[i].pattern, 0, 0, NULL);
    for (g_regex_match(claims[i].regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL), claims[i].count++)
      if (!claims[i].holds(view, cell_in(match, 1), cell_in(match, 2)))
        g_test_fail_printf("The marks rule out /%s/ in: %s", claims[i].pattern, text);
  }
}

static void check_strip(const View *view, const LineStrip *strip) {
  HnDomain drawn[MOST_CELLS];
  for (gint at = 0; at < view->length; at++) {
    const StripCell *cell = &strip->cells[at];
    g_assert_true(cell->values != 0 && (cell->values & ~view->marks[at]) == 0);
    g_assert_false(cell->faded && hn_domain_is_single(view->marks[at]));
    g_assert_true(!cell->block || count_with_block(view, at, at + (gint)cell->block - 1) > 0);
    /* What is left open between the blocks of a whole placement is empty. */
    gboolean whole = g_str_equal(strip->label, "earliest") || g_str_equal(strip->label, "latest");
    drawn[at] = whole && !hn_domain_is_single(cell->values) ? cell->values & EMPTY : cell->values;
  }
  g_autoptr(GArray) layouts = layouts_of(view->clue, drawn, view->length);
  g_assert_cmpint(layouts->len > 0, ==, view->layouts->len > 0);
}

static View view_of(const Board *board, const HnStep *step, const HnDomain *known) {
  const Nonogram *nonogram = nonogram_of(board->document);
  guint rule = g_array_index(step->rules, guint, 0);
  Line line = nonogram_line(nonogram, rule);
  View view = {&nonogram->clues[rule], (gint)line.length};
  for (guint at = 0; at < line.length; at++)
    view.marks[at] = known[line.first + at * line.stride];
  view.layouts = layouts_of(view.clue, view.marks, view.length);
  return view;
}

/* Returns whether the line was decided. */
static gboolean check_line(const Board *board, const HnStep *step, const HnDomain *known) {
  View view = view_of(board, step, known);
  g_autoptr(GArray) layouts = view.layouts;
  g_autoptr(Wording) wording = step_wording(board, step);
  g_assert_cmpint(layouts->len == 0, ==, step->contradiction);
  g_assert_true(g_regex_match_simple("^(Row|Column) \\d+: [A-Z].*\\.$", wording->text, 0, 0));
  g_assert_false(g_regex_match_simple("  |, \\.|, ,|\\(null\\)|\\d{3}", wording->text, 0, 0));
  if (!step->contradiction)
    check_sentences(&view, wording->text);
  g_assert_cmpuint(wording->strips->len, >, 0);
  for (guint i = 0; i < wording->strips->len; i++)
    check_strip(&view, wording->strips->pdata[i]);
  return layouts->len == 1;
}

static void check_steps(const Board *board, const GPtrArray *steps, HnDomain *known,
                        guint *n_decided) {
  for (guint i = 0; i < steps->len; i++) {
    const HnStep *step = steps->pdata[i];
    gboolean decided = step->type == HN_STEP_RULE && check_line(board, step, known);
    for (guint j = 0; j < step->cases->len; j++) {
      const HnCase *supposition = step->cases->pdata[j];
      g_autofree HnDomain *within =
          g_memdup2(known, document_n_cells(board->document) * sizeof *known);
      hn_step_apply(&(HnStep){.hence = supposition->suppose}, within);
      check_steps(board, supposition->steps, within, NULL);
    }
    hn_step_apply(step, known);
    /* Under a supposition, a step concludes only what the outcome needs. */
    if (!decided || !n_decided)
      continue;
    const HnRule *rule = hn_model_rule(board->model, g_array_index(step->rules, guint, 0));
    for (guint at = 0; at < rule->n_cells; at++)
      g_assert_true(hn_domain_is_single(known[rule->cells[at]]));
    ++*n_decided;
  }
}

TEST("/lines/solves-keep-to-the-marks-and-finish-decided-lines", solves) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(11);
  guint n_decided = 0;
  for (guint i = 0; i < MAX(50, test_cases(50)); i++) {
    g_autoptr(Board) board = board_at_random(rand, 7 + i % 6, 8 + i % 5, i % 3 == 0 ? 2 + i % 2 : 1,
                                             0.45 + 0.1 * (i % 4));
    g_autoptr(Question) question = question_new_from_marks(board, NULL);
    g_autoptr(Answer) answer = question_all_steps(question, NULL);
    g_autofree HnDomain *known = hn_model_open_domains(board->model);
    check_steps(board, answer->steps, known, &n_decided);
  }
  g_assert_cmpuint(n_decided, >, 100);
  for (guint i = 0; i < G_N_ELEMENTS(claims); i++) {
    g_assert_cmpuint(claims[i].count, >, 0);
    g_clear_pointer(&claims[i].regex, g_regex_unref);
  }
}

/* A player's marks come in any order, and some are wrong. */
TEST("/lines/any-marks-are-kept-to", any_marks) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(12);
  for (guint i = 0; i < MAX(300, test_cases(1500)); i++) {
    guint length = 5 + i % 11;
    g_autoptr(Board) board = board_at_random(rand, 1, length, i % 4 == 0 ? 2 : 1, 0.55);
    g_autofree HnDomain *known = hn_model_open_domains(board->model);
    for (guint at = 0; at < length; at++) {
      HnDomain right = hn_domain_of(nonogram_of(board->document)->goal[at]);
      gint draw = g_rand_int_range(rand, 0, 40);
      known[at] = draw < 14 ? right : draw == 14 ? known[at] & ~right : known[at];
    }
    g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, NULL);
    if (step)
      check_line(board, step, known);
    for (guint j = 0; step && j < step->hence->len; j++) {
      g_autoptr(HnStep) one =
          hn_explain_rule(board->model, 0, known, &g_array_index(step->hence, HnFact, j));
      check_line(board, one, known);
    }
  }
  for (guint i = 0; i < G_N_ELEMENTS(claims); i++)
    g_clear_pointer(&claims[i].regex, g_regex_unref);
}

TEST("/lines/a-clash-says-what-is-wrong", clashes) {
  static const char *const cases[][3] = {
      {"3", ".####.", "Cells 2 to 5 make a run of 4, but the clue allows at most 3."},
      {"3", "x##x...",
       "Cells 2 and 3 are closed off as a block of 2, but the clue has no such block."},
      {"3", "..x..x", "The 3 no longer has room anywhere."},
      {"1 4", "##......",
       "Counting from the left, the 1 has to cover cells 1 and 2, but that run is 2 long."},
      {"1 3", "...#..#",
       "Counting from the right, the 3 has to cover cell 7, but then it would run into cell 4."},
      {"1 1", "..#.#.#..", "Cells 3, 5 and 7 are filled. That makes 3, but the clue has only 2."},
      {"2 2", "...x.x.",
       "Even if the blocks before it take the first gaps that fit, the second 2 has no room."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) columns = g_string_new("1");
    for (guint at = 1; cases[i][1][at]; at++)
      g_string_append(columns, "/1");
    g_autoptr(Board) board = board_of_clues(cases[i][0], columns->str);
    g_autofree HnDomain *known = domains_of_text(board, cases[i][1]);
    g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, NULL);
    g_autoptr(Wording) wording = step_wording(board, step);
    g_assert_cmpstr(wording->text + strlen("Row 1: "), ==, cases[i][2]);
  }
}

TEST("/lines/colour-puzzles-are-not-littered-with-dots", dots) {
  static const char *const names[] = {"nonograms/toadstool.non", "nonograms/cherries.non",
                                      "nonograms/ladybird.non", "nonograms/apple.non"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) document = library_document(names[i], NULL);
    g_autoptr(Board) board = board_new(document, NULL);
    g_autoptr(HnPlanner) planner = board_planner(board, NULL);
    for (HnStep *step; (step = hn_planner_next(planner, NULL)); hn_step_unref(step)) {
      guint n_dotted = 0;
      for (guint cell = 0; cell < document_n_cells(document); cell++) {
        guint size = hn_domain_size(hn_planner_domains(planner)[cell]);
        n_dotted += size > 1 && size < document->n_values;
      }
      g_assert_cmpuint(n_dotted, <=, 4);
    }
    g_assert_cmpint(hn_planner_state(planner), ==, HN_PLAN_SOLVED);
  }
}

/* The player fills what each hint shows, and crosses only where it is a step of its own. */
TEST("/lines/hints-pass-over-lines-that-lack-only-crosses", hints) {
  static const char *const names[] = {"nonograms/cat.non", "nonograms/anchor.non",
                                      "nonograms/tulip.non"};
  guint n_taken_as_read = 0;
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) document = library_document(names[i], NULL);
    g_autoptr(Work) work = work_new(document, NULL);
    const Board *board = work_board(work);
    while (!board_is_completed(board, work_marks(work))) {
      g_autoptr(Question) question = question_new(work);
      g_autoptr(Answer) answer = question_hint(question, TRUE, NULL);
      g_autofree HnDomain *known = board_known(board, work_marks(work));
      HnStep *step = answer_step(answer);
      g_assert_cmpint(answer->type, ==, ANSWER_FORCED);
      for (guint j = 0; j < answer->steps->len; j++) {
        HnStep *each = answer->steps->pdata[j];
        g_assert_true(each->type != HN_STEP_RULE || hn_step_verify(board->model, each, known));
        hn_step_apply(each, known);
      }
      g_autoptr(Wording) wording = step_wording(board, step);
      g_assert_cmpstr(wording->technique, !=, "finished-line");
      g_assert_cmpstr(wording->technique, !=, "empty-line");
      n_taken_as_read += answer->steps->len > 1;
      work_step(work, step);
    }
  }
  g_assert_cmpuint(n_taken_as_read, >, 0);
}
