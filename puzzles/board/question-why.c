/* Why, and why not? */
#include "puzzles/board/kind.h"
#include "puzzles/board/question-private.h"

#include <glib/gi18n.h>
#include <hence/filter.h>

static HnDomain all_values(const Question *question) {
  return hn_domain_full(question->board->document->n_values);
}

static char *fact_sentence(const Question *question, guint cell, HnDomain values) {
  const Document *document = question->board->document;
  return document->kind->fact_text(document, &(HnFact){cell, values & all_values(question)});
}

/* The marks from which a cell is explained. Those made after its own are left out, as they may
 * have been deduced from it. */
static HnDomain *marks_before(const Question *question, guint asked) {
  HnDomain full = all_values(question), *domains = g_new(HnDomain, question->n_cells);
  gboolean is_set = hn_domain_is_single(question_mark(question, asked)) &&
                    question->marks[asked].source != MARK_BY_SOLVER;
  for (guint cell = 0; cell < question->n_cells; cell++) {
    const Mark *mark = &question->marks[cell];
    gboolean later = is_set && question_age(question, cell) > question_age(question, asked);
    gboolean counts = mark->pinned || (mark->source != MARK_BY_SOLVER && !later);
    domains[cell] = board_choosable(question->board, cell,
                                    cell != asked && counts ? question_mark(question, cell) : full);
  }
  return domains;
}

/* Sets the logged steps that rule the values out of the cell, if they do and its mark is theirs. */
static gboolean recall_steps(Answer *answer, const Question *question, HnDomain values) {
  g_autoptr(GPtrArray) until = g_ptr_array_new();
  guint cell = answer->cell;
  if (question->marks[cell].source != MARK_BY_STEP || (question_mark(question, cell) & values))
    return FALSE;
  for (guint i = 0; values && i < question->logged->len; i++) {
    HnStep *step = question->logged->pdata[i];
    HnDomain left = hn_step_leaves(step, cell);
    if (left != G_MAXUINT64 &&
        (step->type == HN_STEP_CHOICE || !(left & question_mark(question, cell))))
      continue;
    g_ptr_array_add(until, step);
    values &= left;
  }
  if (values)
    return FALSE;
  g_autoptr(GPtrArray) behind = hn_steps_behind(until, cell);
  answer_set_steps(answer, hn_steps_with_lemmas(behind));
  return TRUE;
}

static Answer *answer_forced(Answer *answer, const Question *question, HnDomain ruled_out) {
  g_autofree char *fact = fact_sentence(question, answer->cell, ~ruled_out);
  GString *text = g_string_new(NULL);
  guint n_steps = answer->steps->len;
  sentence_add(
      /* Translators: %s is a whole sentence, as is every %s after a colon in this file. */
      text, ngettext("This is forced, in %u step: %s", "This is forced, in %u steps: %s", n_steps),
      n_steps, fact);
  if ((question_mark(question, answer->cell) & ~ruled_out) == 0)
    sentence_add(text, _("The mark that the cell has now is different."));
  answer_finish(answer, ANSWER_FORCED, g_string_free(text, FALSE));
  return answer_add_guesses(answer, question);
}

/* The values are known to be in no solution. */
static Answer *explain(Answer *answer, const Question *question, const HnDomain *domains,
                       HnDomain values, const HnLimits *limits) {
  const Kind *kind = question->board->document->kind;
  g_autoptr(HnStep) glance =
      kind->settle_cell && hn_domain_is_single(all_values(question) & ~values)
          ? kind->settle_cell(question->board, domains, answer->cell)
          : NULL;
  if (glance && !(hn_step_leaves(glance, answer->cell) & values)) {
    g_ptr_array_add(answer->steps, g_steal_pointer(&glance));
    return answer_forced(answer, question, values);
  }
  g_autoptr(HnPlanner) planner = question_planner(question, domains);
  if (answer->solution)
    hn_planner_add_solution(planner, answer->solution);
  answer_set_steps(answer, question_rule_out(question, planner, answer->cell, values, limits));
  if (!answer_step(answer)) {
    g_autofree char *fact = fact_sentence(question, answer->cell, ~values);
    return answer_finish(
        answer, ANSWER_UNKNOWN,
        g_strdup_printf(_("A search shows that this is forced, but it was stopped before that "
                          "could be put as steps: %s"),
                        fact));
  }
  if (answer_step(answer)->contradiction)
    return answer_impossible(answer, question, domains, limits);
  return answer_forced(answer, question, values);
}

/* What single rules leave to a cell. A rule that cannot be met elsewhere does not hide that. */
static HnDomain left_by_rules(const Question *question, const HnDomain *domains, guint cell) {
  HnModel *model = question->board->model;
  g_autoptr(HnFilter) filter = hn_filter_new(model);
  g_autofree HnDomain *scratch = g_memdup2(domains, question->n_cells * sizeof(HnDomain));
  if (hn_filter_all(filter, scratch, HN_NO_INDEX) == HN_NO_INDEX)
    return scratch[cell];
  guint n_rules;
  const guint *rules = hn_model_rules_of_cell(model, cell, &n_rules);
  HnDomain left = domains[cell];
  for (guint i = 0; i < n_rules; i++) {
    const HnRule *rule = hn_model_rule(model, rules[i]);
    for (guint j = 0; j < rule->n_cells; j++)
      scratch[j] = domains[rule->cells[j]];
    if (rule->implied || !hn_filter_line(filter, rules[i], scratch))
      continue;
    for (guint j = 0; j < rule->n_cells; j++)
      if (rule->cells[j] == cell && (left & scratch[j]))
        left &= scratch[j];
  }
  return left;
}

/* Looks for a solution with one of the values in the answer's cell. */
static HnStatus solve_with(Answer *answer, const Question *question, HnDomain *domains,
                           HnDomain values, const HnLimits *limits) {
  HnDomain before = domains[answer->cell];
  domains[answer->cell] &= values;
  HnStatus status = question_solve(question, domains, answer->solution, limits, &answer->other);
  domains[answer->cell] = before;
  return status;
}

static Answer *answer_differs(Answer *answer, const Question *question) {
  guint cell = answer->cell;
  g_autofree char *one = fact_sentence(question, cell, hn_domain_of(answer->solution[cell]));
  g_autofree char *other = fact_sentence(question, cell, hn_domain_of(answer->other[cell]));
  return answer_finish(
      answer, ANSWER_OPEN,
      g_strdup_printf(_("This cell is not forced. In one solution: %s In another: %s"), one,
                      other));
}

Answer *question_why(const Question *question, guint cell, const HnLimits *limits) {
  Answer *answer = answer_new(cell);
  HnDomain full = all_values(question), marked = question_mark(question, cell);
  if (hn_domain_is_single(marked) && recall_steps(answer, question, full & ~marked))
    return answer_forced(answer, question, full & ~marked);
  g_autofree HnDomain *domains = marks_before(question, cell);
  HnDomain left = left_by_rules(question, domains, cell);
  if (hn_domain_is_single(left))
    return explain(answer, question, domains, full & ~left, limits);

  HnStatus status = question_solve(question, domains, NULL, limits, &answer->solution);
  if (status == HN_STATUS_NONE)
    return answer_impossible(answer, question, domains, limits);
  if (status == HN_STATUS_UNKNOWN)
    return answer_unknown(answer);
  HnDomain others = full & ~hn_domain_of(answer->solution[cell]);
  status = solve_with(answer, question, domains, others, limits);
  if (status == HN_STATUS_NONE)
    return explain(answer, question, domains, others, limits);
  return status == HN_STATUS_UNKNOWN ? answer_unknown(answer) : answer_differs(answer, question);
}

Answer *question_why_not(const Question *question, guint cell, HnValue value,
                         const HnLimits *limits) {
  Answer *answer = answer_new(cell);
  HnDomain asked = hn_domain_of(value);
  if (recall_steps(answer, question, asked))
    return answer_forced(answer, question, asked);
  g_autofree HnDomain *domains = marks_before(question, cell);
  HnStatus status = left_by_rules(question, domains, cell) & asked
                        ? solve_with(answer, question, domains, asked, limits)
                        : HN_STATUS_NONE;
  if (status == HN_STATUS_NONE)
    return explain(answer, question, domains, asked, limits);
  if (status == HN_STATUS_UNKNOWN)
    return answer_unknown(answer);
  g_autofree char *fact = fact_sentence(question, cell, asked);
  answer->solution = g_steal_pointer(&answer->other);
  return answer_finish(
      answer, ANSWER_OPEN,
      g_strdup_printf(_("Nothing rules it out. There is a solution with this: %s"), fact));
}
