/* A step over one rule, in four parts: what the rule asks, what is known, the numbers that join the
 * two, and what follows. */
#include "puzzles/roster/rules/deduction.h"
#include "puzzles/roster/words/statement.h"
#include "puzzles/roster/words/strips.h"
#include "puzzles/roster/words/words.h"

static void narrow(HnDomain *domains, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++)
    domains[g_array_index(facts, HnFact, i).cell] &= g_array_index(facts, HnFact, i).values;
}

Wording *roster_word(const Board *board, const HnStep *step) {
  if (step->type != HN_STEP_RULE || step->rules->len != 1)
    return NULL;
  guint number = g_array_index(step->rules, guint, 0);
  if (number >= hn_model_n_rules(board->model) || roster_part_rule(board, number) == NULL)
    return NULL;
  const Roster *roster = roster_of_board(board);
  const RosterPart *part = roster_part(board, number);
  g_autofree HnDomain *known = hn_model_open_domains(board->model);
  g_autofree HnDomain *concluded = hn_model_open_domains(board->model);
  narrow(known, step->because);
  narrow(concluded, step->hence);
  RosterDeduction deduction = {board,
                               roster,
                               step,
                               roster_part_rule(board, number),
                               part,
                               hn_model_rule(board->model, number),
                               roster_line(roster, part->row),
                               known,
                               concluded};
  const RosterRuleKind *kind = roster_methods(roster, deduction.rule);
  guint n_history = kind->history(&deduction);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_part_sentence(board, number));
  roster_append_sentence(text, roster_part_particulars(board, number));
  if (n_history > 0)
    roster_append_history(text, roster, part->row, n_history);
  roster_append_facts(text, roster, (const HnFact *)(gpointer)step->because->data,
                      step->because->len, ROSTER_MOOD_KNOWN);
  /* A sum's numbers lead up to the conclusion, and an automaton's say what would happen otherwise.
   */
  gboolean is_sum = deduction.posted->type == HN_RULE_SUM;
  if (is_sum)
    roster_append_sentence(text, kind->reason(&deduction));
  roster_append_facts(text, roster, (const HnFact *)(gpointer)step->hence->data, step->hence->len,
                      ROSTER_MOOD_CONCLUDED);
  if (!is_sum)
    roster_append_sentence(text, kind->reason(&deduction));
  if (step->contradiction)
    roster_append_sentence(text, g_strdup(_("So this rule cannot be met.")));
  Wording *wording = wording_new(deduction.rule->kind->id, _(deduction.rule->kind->title),
                                 g_string_free(text, FALSE));
  if (!is_sum)
    roster_draw_row(wording, roster, &deduction.line, known, concluded, n_history);
  return wording;
}
