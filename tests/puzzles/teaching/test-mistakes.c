/* Where did I go wrong? */
#include "puzzles/board/questions.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#include <hence/search.h>

#define SIDE 7
#define LONGEST_TRIED 3

static gboolean has_solution(const Board *board, const HnDomain *known) {
  g_autoptr(HnResult) result = hn_solve(board->model, known, NULL, NULL);
  return result->status != HN_STATUS_NONE;
}

/* Does some order of this many lines, one over a changed cell each time, end in a clash? */
static gboolean clashes_within(const Board *board, const HnDomain *before, const HnDomain *known,
                               guint count) {
  for (guint rule = 0; count > 0 && rule < hn_model_n_rules(board->model); rule++) {
    const HnRule *line = hn_model_rule(board->model, rule);
    gboolean touched = FALSE;
    for (guint at = 0; at < line->n_cells; at++)
      touched |= known[line->cells[at]] != before[line->cells[at]];
    g_autoptr(HnStep) step = touched ? hn_explain_rule(board->model, rule, known, NULL) : NULL;
    g_autofree HnDomain *after = g_memdup2(known, sizeof *known * SIDE * SIDE);
    if (!step)
      continue;
    hn_step_apply(step, after);
    if (step->contradiction || clashes_within(board, before, after, count - 1))
      return TRUE;
  }
  return FALSE;
}

static gboolean cites(const HnStep *step, guint cell) {
  for (guint i = 0; i < step->because->len; i++)
    if (g_array_index(step->because, HnFact, i).cell == cell)
      return TRUE;
  return FALSE;
}

static void check_clash(const Board *board, const Answer *answer, const HnDomain *right,
                        HnDomain mistake) {
  g_autofree HnDomain *known = g_memdup2(right, sizeof *right * SIDE * SIDE);
  known[answer->cell] = mistake;
  g_assert_false(clashes_within(board, right, known, MIN(answer->steps->len - 1, LONGEST_TRIED)));
  if (answer->steps->len <= 2 && hn_step_depth(answer->steps->pdata[0]) == 0)
    g_assert_true(cites(answer->steps->pdata[0], answer->cell) ||
                  cites(answer_step(answer), answer->cell));
  for (guint i = 0; i < answer->steps->len; i++) {
    const HnStep *step = answer->steps->pdata[i];
    g_assert_true(step->type != HN_STEP_RULE || hn_step_verify(board->model, step, known));
    hn_step_apply(step, known);
  }
  g_assert_true(answer_step(answer)->contradiction);
}

TEST("/mistakes/only-wrong-marks-go-and-the-clash-is-shortest", at_random) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  guint n_several = 0, n_chains = 0;
  for (guint i = 0; i < MAX(60, test_cases(60)); i++) {
    g_autoptr(Board) board = board_at_random(rand, SIDE, SIDE, 1, 0.5);
    g_autoptr(Work) work = work_new(board->document, NULL);
    g_autoptr(GArray) wrong = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree HnDomain *right = hn_model_open_domains(board->model);
    for (guint turn = 0; turn < 4 + i % 16; turn++) {
      guint cell = (i + 10 * turn) % (SIDE * SIDE);
      HnValue value = nonogram_of(board->document)->goal[cell] ^ (g_rand_double(rand) < 0.2);
      work_mark(work, &(MarkChange){cell, mark_of(value, MARK_BY_USER)}, 1);
      right[cell] = hn_domain_of(value);
      if (!has_solution(board, right)) {
        right[cell] = hn_domain_full(2);
        g_array_append_val(wrong, cell);
      }
    }
    g_autoptr(Question) question = question_new(work);
    g_autoptr(Answer) answer = question_mistake(question, NULL);
    g_assert_cmpint(answer->type, ==, wrong->len > 0 ? ANSWER_MISTAKE : ANSWER_NO_MISTAKE);
    if (wrong->len == 0)
      continue;
    g_assert_cmpmem(answer->wrong->data, answer->wrong->len * sizeof(guint), wrong->data,
                    wrong->len * sizeof(guint));
    check_clash(board, answer, right,
                mark_domain(board->document, &work_marks(work)[answer->cell]));
    n_several += wrong->len > 1;
    n_chains += answer->steps->len > 2;
  }
  g_assert_cmpuint(MIN(n_several, n_chains), >, 2);
}
