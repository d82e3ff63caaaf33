/* The next step, and all of them. */
#include "puzzles/board/kind.h"
#include "puzzles/board/question-private.h"

#include <glib/gi18n.h>
#include <hence/optimise.h>

/* Where there is a cost, choices come from this much optimising, unless the caller has a solution.
 */
#define TIME_TO_OPTIMISE (2 * G_TIME_SPAN_SECOND)
#define TIME_TO_DOUBT_A_CHOICE (G_TIME_SPAN_SECOND / 2)

/* With no deadline, a whole solve gives up on a step that takes this long. */
#define TIME_FOR_A_STEP G_TIME_SPAN_MINUTE

static HnLimits limits_within(const HnLimits *limits, GTimeSpan span) {
  HnLimits sooner = limits ? *limits : (HnLimits){0};
  gint64 deadline = g_get_monotonic_time() + span;
  sooner.deadline = sooner.deadline ? MIN(sooner.deadline, deadline) : deadline;
  return sooner;
}

static HnStatus find_best(const Question *question, const HnDomain *known, const HnLimits *limits,
                          HnValue **best) {
  HnModel *model = question->board->model;
  if (hn_model_has_wishes(model) && !question_fits(question, known, question->solution)) {
    HnOptions options = {.limits = limits_within(limits, TIME_TO_OPTIMISE)};
    g_autoptr(HnResult) result =
        hn_optimise(question->board->model, known, question->solution, &options, NULL, NULL);
    *best = g_steal_pointer(&result->values);
    if (*best || result->status == HN_STATUS_NONE)
      return *best ? HN_STATUS_SOLVED : HN_STATUS_NONE;
  }
  return question_solve(question, known, NULL, limits, best);
}

/* Column by column, and a cell that is not blank first, as that tends to force more. */
static guint cell_to_choose(const Document *document, const HnDomain *known, const HnValue *best) {
  guint blank = HN_NO_INDEX;
  for (guint column = 0; column < document->columns; column++)
    for (guint row = 0; row < document->rows; row++) {
      guint cell = row * document->columns + column;
      if (hn_domain_is_single(known[cell]))
        continue;
      if (best[cell] != 0)
        return cell;
      blank = blank == HN_NO_INDEX ? cell : blank;
    }
  return blank;
}

static Answer *finish_step(Answer *answer, const Question *question, AnswerType type) {
  answer->cell = g_array_index(answer_step(answer)->hence, HnFact, 0).cell;
  answer_finish(
      answer, type,
      g_strdup(type == ANSWER_CHOICE ? _("This step is a choice.") : _("This step is forced.")));
  return answer_add_guesses(answer, question);
}

/* Keeps the steps up to the first that concludes something. */
static gboolean keep_first_step(Answer *answer, GPtrArray *steps) {
  for (guint i = 0; steps && i < steps->len; i++) {
    HnStep *step = steps->pdata[i];
    g_ptr_array_add(answer->steps, hn_step_ref(step));
    if (step->hence->len > 0)
      return TRUE;
  }
  return FALSE;
}

/* A glance may have missed that the cell is forced, so it is called a choice only after a look for
 * a solution that differs there. */
static Answer *choose(Answer *answer, const Question *question, HnPlanner *planner,
                      const HnLimits *limits) {
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  HnStatus status = find_best(question, known, limits, &answer->solution);
  if (status == HN_STATUS_NONE)
    return answer_impossible(answer, question, known, limits);
  guint cell = answer->solution ? cell_to_choose(question->board->document, known, answer->solution)
                                : HN_NO_INDEX;
  if (cell == HN_NO_INDEX)
    return answer_unknown(answer);

  HnFact fact = {cell, hn_domain_of(answer->solution[cell])};
  HnLimits soon = limits_within(limits, TIME_TO_DOUBT_A_CHOICE);
  known[cell] &= ~fact.values;
  if (question_solve(question, known, answer->solution, &soon, &answer->other) == HN_STATUS_NONE) {
    g_autoptr(GPtrArray) steps = question_rule_out(question, planner, cell, ~fact.values, limits);
    return keep_first_step(answer, steps) ? finish_step(answer, question, ANSWER_FORCED)
                                          : answer_unknown(answer);
  }
  HnStep *choice = hn_step_new(HN_STEP_CHOICE);
  g_array_append_val(choice->hence, fact);
  g_ptr_array_add(answer->steps, choice);
  return finish_step(answer, question, ANSWER_CHOICE);
}

static Answer *answer_solved(Answer *answer) {
  return answer_finish(answer, ANSWER_SOLVED,
                       g_strdup(_("Every cell is known, and every rule is met.")));
}

Answer *question_step_from(const Question *question, HnPlanner *planner, const HnDomain *known,
                           const HnLimits *limits) {
  gboolean optimises = question->board->document->kind->optimises;
  Answer *answer = answer_new(HN_NO_INDEX);
  if (question_fits(question, known, question->solution)) {
    answer->solution = g_memdup2(question->solution, question->n_cells);
    if (optimises)
      hn_planner_add_solution(planner, question->solution);
  }
  for (HnStep *step; (step = question_plan(question, planner, limits));) {
    g_ptr_array_add(answer->steps, step);
    if (step->hence->len == 0)
      continue;
    while (hn_planner_has_ready(planner))
      g_ptr_array_add(answer->alike, question_plan(question, planner, limits));
    return finish_step(answer, question, ANSWER_FORCED);
  }
  HnPlanState state = hn_planner_state(planner);
  if (state == HN_PLAN_SOLVED)
    return answer_solved(answer);
  g_clear_pointer(&answer->solution, g_free);
  if (state == HN_PLAN_IMPOSSIBLE)
    return answer_impossible(answer, question, known, limits);
  if (hn_limits_interrupted(limits) || (state == HN_PLAN_INTERRUPTED && !optimises))
    return answer_unknown(answer);
  return choose(answer, question, planner, limits);
}

Answer *question_next_step(const Question *question, const HnLimits *limits) {
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  g_autoptr(HnPlanner) planner = question_planner(question, known);
  return question_step_from(question, planner, known, limits);
}

static HnLimits limits_of_a_step(const HnLimits *limits) {
  return limits && limits->deadline ? *limits : limits_within(limits, TIME_FOR_A_STEP);
}

static void take_steps(Answer *answer, const Question *question, HnPlanner *planner,
                       const HnLimits *limits) {
  for (;;) {
    HnLimits own = limits_of_a_step(limits);
    HnStep *step = question_plan(question, planner, &own);
    if (!step)
      return;
    g_ptr_array_add(answer->steps, step);
  }
}

static Answer *answer_open(Answer *answer, const Question *question, const HnDomain *domains,
                           const HnLimits *limits) {
  HnOptions options = {.limits = limits_of_a_step(limits)};
  g_autoptr(HnResult) result = hn_check(question->board->model, domains, NULL, &options);
  answer->solution = g_steal_pointer(&result->values);
  answer->other = g_steal_pointer(&result->other);
  guint open = 0;
  for (guint cell = question->n_cells; cell-- > 0;) {
    open += !hn_domain_is_single(domains[cell]);
    if (answer->other && answer->other[cell] != answer->solution[cell])
      answer->cell = cell;
  }
  return answer_finish(
      answer, ANSWER_OPEN,
      g_strdup_printf(
          ngettext("That is all that is forced: there are several solutions, and they differ in "
                   "the %u cell that is left.",
                   "That is all that is forced: there are several solutions, and they differ in "
                   "each of the %u cells that are left.",
                   open),
          open));
}

Answer *question_all_steps(const Question *question, const HnLimits *limits) {
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  g_autoptr(HnPlanner) planner = question_planner(question, known);
  Answer *answer = answer_new(HN_NO_INDEX);
  take_steps(answer, question, planner, limits);
  if (question->board->document->kind->optimises &&
      hn_planner_state(planner) == HN_PLAN_INTERRUPTED) {
    HnLimits own = limits_of_a_step(limits);
    hn_planner_set_reach(planner, HN_REACH_ALL);
    if (hn_planner_settle(planner, &own))
      take_steps(answer, question, planner, limits);
  }
  switch (hn_planner_state(planner)) {
  case HN_PLAN_SOLVED:
    return answer_solved(answer);
  case HN_PLAN_IMPOSSIBLE:
    return answer_impossible(answer, question, known, limits);
  case HN_PLAN_OPEN:
    return answer_open(answer, question, hn_planner_domains(planner), limits);
  default:
    return answer_finish(
        answer, ANSWER_UNKNOWN,
        g_strdup(_("The search for the next step was stopped. More cells may be forced.")));
  }
}
