/* The snapshot that questions are asked of, and the parts that all answers have. */
#include "puzzles/board/question-private.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>
#include <hence/filter.h>
#include <hence/regularize.h>

#define MOST_GUESSES_NAMED 4

static GPtrArray *steps_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
}

static gboolean facts_hold(const GArray *facts, const HnDomain *domains) {
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    if (domains[fact->cell] & ~fact->values)
      return FALSE;
  }
  return TRUE;
}

Question *question_new_from_marks(Board *board, const Mark *marks) {
  Question *question = g_atomic_rc_box_new0(Question);
  question->board = board_ref(board);
  question->n_cells = document_n_cells(board->document);
  question->marks =
      marks ? g_memdup2(marks, question->n_cells * sizeof(Mark)) : g_new0(Mark, question->n_cells);
  question->logged = steps_new();
  question->focus = HN_NO_INDEX;
  return question;
}

/* A lemma has a higher number than those that it rests on. */
static void note_lemmas(Question *question, const HnStep *step) {
  for (guint i = 0; i < step->lemmas->len; i++)
    question->last_lemma = MAX(question->last_lemma, ((HnStep *)step->lemmas->pdata[i])->number);
}

Question *question_new(const Work *work) {
  Question *question = question_new_from_marks(work_board(work), work_marks(work));
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  question->moves = work_moves_of_cells(work);
  for (guint move = 0; move < work_position(work); move++) {
    HnStep *step = work_step_at(work, move);
    if (step)
      note_lemmas(question, step);
    if (step && facts_hold(step->because, known))
      g_ptr_array_add(question->logged, hn_step_ref(step));
  }
  for (guint cell = 0; cell < question->n_cells; cell++)
    if (question_age(question, cell) > 0 && question_age(question, cell) == work_position(work))
      question->focus = cell;
  /* Where the planner itself would go on from, so that single steps come as a whole solve's do. */
  const HnStep *last = work_position(work) > 0 ? work_step_at(work, work_position(work) - 1) : NULL;
  if (last && last->hence->len > 0)
    question->focus = g_array_index(last->hence, HnFact, last->hence->len / 2).cell;
  return question;
}

Question *question_ref(Question *question) { return g_atomic_rc_box_acquire(question); }

static void question_clear(gpointer data) {
  Question *question = data;
  board_unref(question->board);
  g_free(question->marks);
  g_free(question->moves);
  g_ptr_array_unref(question->logged);
  g_free(question->solution);
}

void question_unref(Question *question) {
  if (question)
    g_atomic_rc_box_release_full(question, question_clear);
}

void question_set_solution(Question *question, const HnValue *solution) {
  if (!solution)
    return;
  g_free(question->solution);
  question->solution = g_memdup2(solution, question->n_cells);
}

HnDomain question_mark(const Question *question, guint cell) {
  const Mark *mark = &question->marks[cell];
  return mark_domain(question->board->document, mark->pencil ? &(Mark){0} : mark);
}

HnPlanner *question_planner(const Question *question, const HnDomain *domains) {
  const Kind *kind = question->board->document->kind;
  HnPlanner *planner = board_planner(question->board, domains);
  hn_planner_set_focus(planner, question->focus);
  hn_planner_set_reach(planner, kind->optimises ? HN_REACH_GLANCE : HN_REACH_ALL);
  return planner;
}

static HnStep *number_on(const Question *question, HnStep *step) {
  if (step && step->type == HN_STEP_LEMMA)
    step->number += question->last_lemma;
  return step;
}

HnStep *question_plan(const Question *question, HnPlanner *planner, const HnLimits *limits) {
  return number_on(question, hn_planner_next(planner, limits));
}

GPtrArray *question_number_on(const Question *question, GPtrArray *steps) {
  for (guint i = 0; steps && i < steps->len; i++)
    number_on(question, steps->pdata[i]);
  return steps;
}

GPtrArray *question_rule_out(const Question *question, HnPlanner *planner, guint cell,
                             HnDomain values, const HnLimits *limits) {
  return question_number_on(question, hn_planner_rule_out(planner, cell, values, limits));
}

gboolean question_fits(const Question *question, const HnDomain *domains, const HnValue *values) {
  for (guint cell = 0; values && cell < question->n_cells; cell++)
    if (values[cell] >= HN_MAX_VALUES || !hn_domain_has(domains[cell], values[cell]))
      return FALSE;
  return values && hn_model_holds(question->board->model, values);
}

HnStatus question_solve(const Question *question, const HnDomain *domains, const HnValue *hint,
                        const HnLimits *limits, HnValue **solution) {
  hint = hint ? hint : question->solution;
  if (question_fits(question, domains, hint)) {
    *solution = g_memdup2(hint, question->n_cells);
    return HN_STATUS_SOLVED;
  }
  HnOptions options = {.limits = limits ? *limits : (HnLimits){0}};
  const Kind *kind = question->board->document->kind;
  g_autoptr(HnResult) result = kind->solve != NULL
                                   ? kind->solve(question->board, domains, hint, &options)
                                   : hn_solve(question->board->model, domains, hint, &options);
  *solution = g_steal_pointer(&result->values);
  return *solution ? HN_STATUS_SOLVED : result->status;
}

static HnDomain *narrowed(const Question *question, ForcedDepth depth, const HnLimits *limits) {
  HnModel *model = question->board->model;
  g_autofree HnDomain *domains = board_known(question->board, question->marks);
  if (depth == FORCED_DIRECTLY)
    return hn_forced_directly(model, domains) == HN_NO_INDEX ? g_steal_pointer(&domains) : NULL;
  g_autoptr(HnFilter) filter = hn_filter_new(model);
  if (hn_filter_all(filter, domains, HN_NO_INDEX) != HN_NO_INDEX)
    return NULL;
  if (depth == FORCED_BY_CHAINS)
    return g_steal_pointer(&domains);
  HnOptions options = {.limits = limits ? *limits : (HnLimits){0}};
  /* Among many solutions a search for each value is slow. Most rules are about one row each, and
   * merged they need little search. */
  if (question->board->document->kind->optimises)
    return hn_narrow_by_merging(model, domains, question->solution, &options) != HN_STATUS_NONE
               ? g_steal_pointer(&domains)
               : NULL;
  g_autofree HnDomain *possible = g_new0(HnDomain, question->n_cells);
  HnStatus status = hn_possible_values(model, domains, question->solution, &options, possible);
  if (status == HN_STATUS_NONE)
    return NULL;
  return status == HN_STATUS_UNKNOWN ? g_steal_pointer(&domains) : g_steal_pointer(&possible);
}

/* Ruling values out is no round of its own, so what single rules force after that is direct too.
 * FALSE if they cannot be met. */
static gboolean look_again(const Question *question, const HnDomain *known, HnDomain *domains) {
  g_autofree HnDomain *again = g_new(HnDomain, question->n_cells);
  for (guint cell = 0; cell < question->n_cells; cell++)
    again[cell] = hn_domain_is_single(domains[cell]) ? known[cell] : domains[cell];
  gboolean possible = hn_forced_directly(question->board->model, again) == HN_NO_INDEX;
  for (guint cell = 0; possible && cell < question->n_cells; cell++)
    possible = (domains[cell] &= again[cell]) != 0;
  return possible;
}

HnDomain *question_forced(const Question *question, ForcedDepth depth, const HnLimits *limits) {
  g_autofree HnDomain *domains = narrowed(question, depth, limits);
  if (domains == NULL || question->board->document->kind->settle_cell == NULL)
    return g_steal_pointer(&domains);
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  if (depth == FORCED_DIRECTLY && !look_again(question, known, domains))
    return NULL;
  for (guint cell = 0; cell < question->n_cells; cell++)
    domains[cell] = hn_domain_is_single(domains[cell]) ? domains[cell] : known[cell];
  return g_steal_pointer(&domains);
}

Answer *answer_new(guint cell) {
  Answer *answer = g_new0(Answer, 1);
  answer->steps = steps_new();
  answer->alike = steps_new();
  answer->cell = cell;
  answer->move = HN_NO_INDEX;
  answer->guesses = g_array_new(FALSE, FALSE, sizeof(HnFact));
  return answer;
}

void answer_free(Answer *answer) {
  if (!answer)
    return;
  g_free(answer->text);
  while (answer->steps->len > 0) /* last first, as later lemmas hold earlier ones */
    g_ptr_array_remove_index(answer->steps, answer->steps->len - 1);
  g_ptr_array_unref(answer->steps);
  g_ptr_array_unref(answer->alike);
  g_free(answer->solution);
  g_free(answer->other);
  g_array_unref(answer->guesses);
  g_clear_pointer(&answer->wrong, g_array_unref);
  g_free(answer);
}

HnStep *answer_step(const Answer *answer) {
  return answer->steps->len > 0 ? answer->steps->pdata[answer->steps->len - 1] : NULL;
}

void answer_set_steps(Answer *answer, GPtrArray *steps) {
  g_ptr_array_unref(answer->steps);
  answer->steps = steps ? steps : steps_new();
}

Answer *answer_finish(Answer *answer, AnswerType type, char *text) {
  answer->type = type;
  answer->text = text;
  return answer;
}

Answer *answer_unknown(Answer *answer) {
  return answer_finish(answer, ANSWER_UNKNOWN,
                       g_strdup(_("The search was stopped before it found the answer.")));
}

static gboolean has_own_marks(const Question *question) {
  HnDomain full = hn_domain_full(question->board->document->n_values);
  for (guint cell = 0; cell < question->n_cells; cell++)
    if (question_mark(question, cell) != full && question->marks[cell].source != MARK_BY_STEP)
      return TRUE;
  return FALSE;
}

Answer *answer_impossible(Answer *answer, const Question *question, const HnDomain *domains,
                          const HnLimits *limits) {
  if (!answer_step(answer)) {
    g_autoptr(HnPlanner) planner = question_planner(question, domains);
    answer_set_steps(answer, question_rule_out(question, planner, HN_NO_INDEX, 0, limits));
  }
  GString *text = g_string_new(has_own_marks(question) ? _("No solution has all of these marks.")
                                                       : _("There is no solution."));
  if (!answer_step(answer))
    sentence_add(text, _("A search showed that, but was stopped before it could be put as steps."));
  answer_finish(answer, ANSWER_IMPOSSIBLE, g_string_free(text, FALSE));
  return answer_add_guesses(answer, question);
}

/* What the rules and the pinned marks have been shown to force, by single rules or logged steps. */
static HnDomain *proved_domains(const Question *question) {
  g_autoptr(HnFilter) filter = hn_filter_new(question->board->model);
  HnDomain *proved = board_pinned(question->board, question->marks);
  gboolean possible = hn_filter_all(filter, proved, HN_NO_INDEX) == HN_NO_INDEX;
  for (guint i = 0; possible && i < question->logged->len; i++) {
    const HnStep *step = question->logged->pdata[i];
    if (step->type == HN_STEP_CHOICE || !facts_hold(step->because, proved))
      continue;
    for (guint j = 0; possible && j < step->hence->len; j++) {
      const HnFact *fact = &g_array_index(step->hence, HnFact, j);
      if ((proved[fact->cell] & ~fact->values) == 0 || (proved[fact->cell] & fact->values) == 0)
        continue;
      proved[fact->cell] &= fact->values;
      possible = hn_filter_all(filter, proved, fact->cell) == HN_NO_INDEX;
    }
  }
  return proved;
}

/* The marks of the user's, and the choices, that the last step rests on in the end. */
static GArray *find_foundations(const Answer *answer, const Question *question) {
  g_autoptr(GPtrArray) history = g_ptr_array_new();
  g_autofree guint8 *settled = g_new0(guint8, question->n_cells);
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  g_ptr_array_extend(history, question->logged, NULL, NULL);
  g_ptr_array_extend(history, answer->steps, NULL, NULL);
  g_autoptr(GPtrArray) behind = hn_steps_behind(history, HN_NO_INDEX);
  g_autoptr(GPtrArray) steps = hn_steps_with_lemmas(behind);
  for (guint i = 0; i < steps->len; i++) {
    const HnStep *step = steps->pdata[i];
    for (guint j = 0; j < step->because->len; j++) {
      const HnFact *fact = &g_array_index(step->because, HnFact, j);
      const Mark *mark = &question->marks[fact->cell];
      if (settled[fact->cell] || mark->pinned || mark->source == MARK_BY_STEP ||
          (question_mark(question, fact->cell) & ~fact->values))
        continue;
      settled[fact->cell] = TRUE;
      g_array_append_val(facts, *fact);
    }
    for (guint j = 0; step->type != HN_STEP_CHOICE && j < step->hence->len; j++)
      if (hn_domain_is_single(g_array_index(step->hence, HnFact, j).values))
        settled[g_array_index(step->hence, HnFact, j).cell] = TRUE;
  }
  return facts;
}

static void mention_guesses(Answer *answer, const Question *question) {
  const Document *document = question->board->document;
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  guint n = answer->guesses->len;
  for (guint i = 0; i < MIN(n, MOST_GUESSES_NAMED); i++)
    g_ptr_array_add(
        names, document->kind->cell_name(document, g_array_index(answer->guesses, HnFact, i).cell));
  g_autofree char *list = words_list(names);
  GString *text = g_string_new(answer->text);
  if (n > MOST_GUESSES_NAMED)
    sentence_add(
        text,
        /* Translators: %s names a cell. */
        ngettext("This rests on %u guess or choice that no step has proved, such as %s.",
                 "This rests on %u guesses or choices that no step has proved, such as %s.", n),
        n, list);
  else
    sentence_add(text,
                 ngettext("This rests on a guess or choice that no step has proved: %s.",
                          "This rests on guesses or choices that no step has proved: %s.", n),
                 list);
  g_free(answer->text);
  answer->text = g_string_free(text, FALSE);
}

Answer *answer_add_guesses(Answer *answer, const Question *question) {
  if (!answer_step(answer))
    return answer;
  g_autoptr(GArray) facts = find_foundations(answer, question);
  g_autofree HnDomain *proved = facts->len > 0 ? proved_domains(question) : NULL;
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    if (proved[fact->cell] & ~fact->values)
      g_array_append_val(answer->guesses, *fact);
  }
  if (answer->guesses->len > 0)
    mention_guesses(answer, question);
  return answer;
}
