/* Where should I look? Many players never cross out the rest of a finished line, and to be sent
 * there is no help. So those lines are passed over, and where the next step needs their crosses it
 * takes them as read. */
#include "puzzles/board/kind.h"
#include "puzzles/board/question-private.h"

#include <hence/filter.h>

/* The conflicts that a hint spends on looking for a wrong mark first. */
#define WORK_TO_CHECK_MARKS 5000

/* Above any score of a chooser's. */
#define LAST_RESORT (G_MAXUINT / 2)

/* A step that is harder than this is not worth sparing the player some crosses. */
#define HARDEST_WITHOUT_BLANKS 160

#define BLANK hn_domain_of(0)

/* Does the rule force all of its open cells, and only to be empty? */
static gboolean lacks_only_blanks(const HnDomain *known, const HnDomain *after, guint length) {
  for (guint i = 0; i < length; i++)
    if (!hn_domain_is_single(known[i]) && after[i] != BLANK)
      return FALSE;
  return TRUE;
}

static guint choose_for_hint(const HnChoice *choice, gconstpointer data) {
  const Board *board = data;
  if (lacks_only_blanks(choice->known, choice->after,
                        hn_model_rule(board->model, choice->rule)->n_cells))
    return LAST_RESORT;
  guint score = board->document->kind->choose(choice, board);
  return score == HN_NO_INDEX || score <= HARDEST_WITHOUT_BLANKS ? score : LAST_RESORT + score;
}

static gboolean only_crosses_out(const Board *board, const HnStep *step, const HnDomain *known) {
  if (!step || step->type != HN_STEP_RULE || step->contradiction)
    return FALSE;
  const HnRule *rule = hn_model_rule(board->model, g_array_index(step->rules, guint, 0));
  for (guint i = 0; i < rule->n_cells; i++)
    if (!hn_domain_is_single(known[rule->cells[i]]) &&
        hn_step_leaves(step, rule->cells[i]) != BLANK)
      return FALSE;
  return TRUE;
}

/* The steps that finish every rule that lacks only empty marks. `known` is narrowed by them. */
static GPtrArray *cross_out(const Board *board, HnDomain *known) {
  GPtrArray *steps = g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
  g_autoptr(HnFilter) filter = hn_filter_new(board->model);
  for (guint before = G_MAXUINT; before != steps->len;) {
    before = steps->len;
    for (guint number = 0; number < hn_model_n_rules(board->model); number++) {
      const HnRule *rule = hn_model_rule(board->model, number);
      g_autofree HnDomain *line = g_new(HnDomain, 2 * (gsize)rule->n_cells);
      HnDomain *after = line + rule->n_cells;
      for (guint i = 0; i < rule->n_cells; i++)
        line[i] = after[i] = known[rule->cells[i]];
      if (!hn_filter_line(filter, number, after) ||
          !lacks_only_blanks(line, after, rule->n_cells) ||
          memcmp(line, after, rule->n_cells * sizeof *line) == 0)
        continue;
      g_ptr_array_add(steps, hn_explain_rule(board->model, number, known, NULL));
      hn_step_apply(steps->pdata[steps->len - 1], known);
    }
  }
  return steps;
}

/* Is one of the cells that `crossing` concludes under one of the step's rules? */
static gboolean crosses_into(const Board *board, const HnStep *crossing, const HnStep *step) {
  for (guint i = 0; i < crossing->hence->len; i++) {
    guint n_rules, cell = g_array_index(crossing->hence, HnFact, i).cell;
    const guint *rules = hn_model_rules_of_cell(board->model, cell, &n_rules);
    for (guint j = 0; j < n_rules * step->rules->len; j++)
      if (rules[j % n_rules] == g_array_index(step->rules, guint, j / n_rules))
        return TRUE;
  }
  return FALSE;
}

Answer *question_hint(const Question *question, gboolean checks, const HnLimits *limits) {
  const Board *board = question->board;
  HnLimits brief = limits ? *limits : (HnLimits){0};
  brief.work = WORK_TO_CHECK_MARKS;
  /* What follows from a wrong mark would only lead the player further astray. */
  Answer *answer = checks ? question_any_mistake(question, &brief) : NULL;
  if (answer || !board->document->kind->blanks_optional)
    return answer ? answer : question_next_step(question, limits);
  g_autofree HnDomain *known = board_known(board, question->marks);
  g_autoptr(HnPlanner) planner = question_planner(question, known);
  hn_planner_set_chooser(planner, choose_for_hint, board);
  answer = question_step_from(question, planner, known, limits);
  if (!only_crosses_out(board, answer_step(answer), known))
    return answer;

  answer_free(answer);
  g_autoptr(GPtrArray) crossings = cross_out(board, known);
  g_autoptr(HnPlanner) beyond = question_planner(question, known);
  answer = question_step_from(question, beyond, known, limits);
  const HnStep *step = answer_step(answer);
  for (guint i = crossings->len; step && i-- > 0;)
    if (step->type != HN_STEP_RULE || crosses_into(board, crossings->pdata[i], step))
      g_ptr_array_insert(answer->steps, 0, hn_step_ref(crossings->pdata[i]));
  return answer;
}
