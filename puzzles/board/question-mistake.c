/* Where did I go wrong? A mark is wrong if no solution has it together with the right marks that
 * were made before it. */
#include "puzzles/board/kind.h"
#include "puzzles/board/question-private.h"

#include <glib/gi18n.h>

static HnDomain all_values(const Question *question) {
  return hn_domain_full(question->board->document->n_values);
}

static gint older_first(gconstpointer a, gconstpointer b, gpointer question) {
  guint first = question_age(question, *(const guint *)a);
  guint second = question_age(question, *(const guint *)b);
  return (first > second) - (first < second);
}

/* The marked cells that are the user's to get wrong, in the order of their marks. With
 * Kind.user_pins that includes the pinned ones, which otherwise are part of the puzzle. */
static GArray *marks_in_order(const Question *question) {
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint cell = 0; cell < question->n_cells; cell++)
    if (question_mark(question, cell) != all_values(question) &&
        (question->board->document->kind->user_pins || !question->marks[cell].pinned))
      g_array_append_val(cells, cell);
  g_array_sort_with_data(cells, older_first, (gpointer)question);
  return cells;
}

static void open_cells(const Question *question, HnDomain *domains, const GArray *cells,
                       guint first) {
  for (guint i = first; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    domains[cell] = board_choosable(question->board, cell, all_values(question));
  }
}

/* From the first `count` of the cells' marks, and none that the answer has as wrong. */
static HnDomain *first_marks(const Answer *answer, const Question *question, const GArray *cells,
                             guint count) {
  HnDomain *domains = board_known(question->board, question->marks);
  open_cells(question, domains, cells, count);
  open_cells(question, domains, answer->wrong, 0);
  return domains;
}

/* Bisects for the fewest marks, from `untried` on, that leave no solution: more than there are if
 * all leave one. The answer keeps the last solution found. HN_NO_INDEX if a limit ran out. */
static guint count_to_failure(Answer *answer, const Question *question, const GArray *cells,
                              guint untried, const HnLimits *limits) {
  guint failing = cells->len + 1;
  for (guint turn = 0; untried < failing; turn++) {
    /* With one solution the first mark that disagrees is the mistake, so that is tried first. */
    guint count = turn < 2 ? untried : turn == 2 ? failing - 1 : (untried + failing) / 2;
    g_autofree HnDomain *domains = first_marks(answer, question, cells, count);
    HnValue *solution;
    HnStatus status = question_solve(question, domains, answer->solution, limits, &solution);
    if (status == HN_STATUS_UNKNOWN)
      return HN_NO_INDEX;
    if (status == HN_STATUS_NONE) {
      failing = count;
      continue;
    }
    g_free(answer->solution);
    answer->solution = solution;
    for (; count < cells->len; count++) {
      guint cell = g_array_index(cells, guint, count);
      if (!hn_domain_has(question_mark(question, cell), solution[cell]))
        break;
    }
    untried = count + 1;
  }
  return failing;
}

/* Moves wrong marks from `cells` to the answer, oldest first, and stops at `most`. Returns the type
 * of the answer. */
static AnswerType find_wrong(Answer *answer, const Question *question, GArray *cells, guint most,
                             const HnLimits *limits) {
  answer->wrong = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint untried = 0; answer->wrong->len < most;) {
    guint count = count_to_failure(answer, question, cells, untried, limits);
    if (count == HN_NO_INDEX || count == 0)
      return count == 0 ? ANSWER_IMPOSSIBLE : ANSWER_UNKNOWN;
    if (count > cells->len)
      break;
    g_array_append_vals(answer->wrong, &g_array_index(cells, guint, count - 1), 1);
    g_array_remove_index(cells, count - 1);
    untried = count - 1;
  }
  return answer->wrong->len > 0 ? ANSWER_MISTAKE : ANSWER_NO_MISTAKE;
}

Answer *question_any_mistake(const Question *question, const HnLimits *limits) {
  g_autoptr(Answer) answer = answer_new(HN_NO_INDEX);
  g_autoptr(GArray) cells = marks_in_order(question);
  if (find_wrong(answer, question, cells, 1, limits) != ANSWER_MISTAKE)
    return NULL;
  return answer_finish(answer_new(HN_NO_INDEX), ANSWER_MISTAKE,
                       g_strdup(_("No solution has all of these marks.")));
}

static char *mistake_text(const Answer *answer, const Question *question) {
  const Document *document = question->board->document;
  HnDomain marked = question_mark(question, answer->cell);
  guint others = answer->wrong->len - 1;
  if (!hn_domain_is_single(marked))
    marked = ~hn_domain_of(answer->solution[answer->cell]) & all_values(question);
  g_autofree char *fact = document->kind->fact_text(document, &(HnFact){answer->cell, marked});
  GString *text = g_string_new(NULL);
  if (answer->move != HN_NO_INDEX)
    /* Translators: %s is a whole sentence, here and in the next. */
    sentence_add(text, _("Step %u made the first mark that no solution has: %s"), answer->move + 1,
                 fact);
  else
    sentence_add(text, _("No solution has this mark: %s"), fact);
  if (answer_step(answer))
    sentence_add(text, _("It leads to a contradiction."));
  else
    sentence_add(text, _("A search showed that, but was stopped before it could be put as steps."));
  if (others > 0)
    sentence_add(text,
                 ngettext("%u other mark is wrong too, and the rest can stay.",
                          "%u other marks are wrong too, and the rest can stay.", others),
                 others);
  else
    sentence_add(text, _("Every other mark can stay."));
  return g_string_free(text, FALSE);
}

Answer *question_mistake(const Question *question, const HnLimits *limits) {
  Answer *answer = answer_new(HN_NO_INDEX);
  g_autoptr(GArray) cells = marks_in_order(question);
  AnswerType type = find_wrong(answer, question, cells, G_MAXUINT, limits);
  if (type == ANSWER_UNKNOWN)
    return answer_unknown(answer);
  if (type == ANSWER_NO_MISTAKE)
    return answer_finish(answer, type,
                         g_strdup(_("There is no mistake: a solution has all of these marks.")));
  g_autofree HnDomain *right =
      first_marks(answer, question, cells, type == ANSWER_MISTAKE ? cells->len : 0);
  g_autoptr(HnPlanner) planner = question_planner(question, right);
  if (type == ANSWER_IMPOSSIBLE) {
    answer_set_steps(answer, question_rule_out(question, planner, HN_NO_INDEX, 0, limits));
    return answer_finish(answer, type,
                         g_strdup(_("The mistake is not in the marks: there is no solution even "
                                    "without them.")));
  }
  answer->cell = g_array_index(answer->wrong, guint, 0);
  answer->move = question_age(question, answer->cell) - 1;
  g_autofree HnDomain *known = board_known(question->board, question->marks);
  HnFact mistake = {answer->cell, known[answer->cell]};
  answer_set_steps(answer,
                   question_number_on(question, hn_planner_refute(planner, &mistake, limits)));
  return answer_finish(answer, type, mistake_text(answer, question));
}
