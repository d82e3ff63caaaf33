/* A step over one rule, in four parts: what the rule asks, what is known, the numbers that join the
 * two, and what follows. */
#include "puzzles/board/word-count.h"
#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/words/statement.h"
#include "puzzles/roster/words/strips.h"
#include "puzzles/roster/words/words.h"

static void narrow(HnDomain *domains, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++)
    domains[g_array_index(facts, HnFact, i).cell] &= g_array_index(facts, HnFact, i).values;
}

static RosterDeduction deduction_of(const Board *board, const HnStep *step) {
  guint number = g_array_index(step->rules, guint, 0);
  const RosterPart *part = roster_part(board, number);
  RosterDeduction deduction = {board,
                               roster_of_board(board),
                               step,
                               roster_part_rule(board, number),
                               part,
                               hn_model_rule(board->model, number),
                               roster_line(roster_of_board(board), part->row),
                               hn_model_open_domains(board->model),
                               hn_model_open_domains(board->model)};
  narrow(deduction.known, step->because);
  narrow(deduction.concluded, step->hence);
  return deduction;
}

static void deduction_clear(RosterDeduction *deduction) {
  g_free(deduction->known);
  g_free(deduction->concluded);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RosterDeduction, deduction_clear)

/* All but what the rule asks. Returns how much of the history it tells. */
static guint append_argument(GString *text, const RosterDeduction *deduction) {
  const Roster *roster = deduction->roster;
  const HnStep *step = deduction->step;
  const RosterRuleKind *methods = roster_methods(roster, deduction->rule);
  guint n_history = methods->history(deduction);
  if (n_history > 0)
    roster_append_history(text, roster, deduction->part->row, n_history);
  roster_append_facts(text, roster, (const HnFact *)(gpointer)step->because->data,
                      step->because->len, ROSTER_MOOD_KNOWN);
  /* A sum's numbers lead up to the conclusion, and an automaton's say what would happen otherwise.
   */
  gboolean is_sum = deduction->posted->type == HN_RULE_SUM;
  if (is_sum)
    roster_append_sentence(text, methods->reason(deduction));
  roster_append_facts(text, roster, (const HnFact *)(gpointer)step->hence->data, step->hence->len,
                      ROSTER_MOOD_CONCLUDED);
  if (!is_sum)
    roster_append_sentence(text, methods->reason(deduction));
  return n_history;
}

Wording *roster_word(const Board *board, const HnStep *step) {
  if (hn_step_shading(step) && roster_of_board(board)->shape == ROSTER_CALENDAR)
    /* Translators: each %s is a sum, such as "1 + 2 = 3". */
    return word_shading(
        board, step,
        (TotalsFormats){
            _("These days need at least %s, and these people can give at most %s."),
            _("These people need at least %s, and these days have room for at most %s.")});
  if (step->type != HN_STEP_RULE || step->rules->len != 1)
    return NULL;
  guint number = g_array_index(step->rules, guint, 0);
  if (number >= hn_model_n_rules(board->model) || roster_part_rule(board, number) == NULL)
    return NULL;
  g_auto(RosterDeduction) deduction = deduction_of(board, step);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_part_sentence(board, number));
  roster_append_sentence(text, roster_part_particulars(board, number));
  const Board *dates = roster_twin_board(board, number);
  g_autoptr(HnStep) in_days = dates != NULL ? roster_twin_step(&deduction) : NULL;
  g_auto(RosterDeduction) twin =
      in_days != NULL ? deduction_of(dates, in_days) : (RosterDeduction){0};
  guint n_history = append_argument(text, in_days != NULL ? &twin : &deduction);
  if (step->contradiction)
    roster_append_sentence(text, g_strdup(_("So this rule cannot be met.")));
  const RosterRuleKind *kind = deduction.rule->kind;
  Wording *wording = wording_new(kind->id, _(kind->title), g_string_free(text, FALSE));
  if (deduction.posted->type != HN_RULE_SUM && !roster_has_days(deduction.roster))
    roster_draw_row(wording, deduction.roster, &deduction.line, deduction.known,
                    deduction.concluded, n_history);
  return wording;
}
