/* Posting a rule that is an automaton. */
#include "engine/model/load-rules.h"

#include <hence/regular.h>
#include <hence/soft.h>

void hn_load_regular(HnSolver *solver, const HnRule *rule, HnPropagatorChoice choice,
                     HnLinear *cost) {
  HnNfa *nfa = rule->regular.nfa;
  if (rule->soft) {
    if (rule->regular.weight != 0)
      hn_post_regular_cost(solver, rule->cells, rule->n_cells, nfa, rule->regular.measure,
                           rule->regular.weight, cost);
    return;
  }
  /* A rule whose DFA is too large still has to hold. */
  if (!hn_post_regular_as(solver, rule->cells, rule->n_cells, nfa, choice, NULL))
    hn_post_regular_as(solver, rule->cells, rule->n_cells, nfa, HN_PROPAGATOR_NFA, NULL);
}

GArray *hn_load_dfa_fallbacks(const HnModel *model) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(guint));
  const HnRule *last = NULL; /* rules that share an automaton come together */
  gboolean fits = TRUE;
  for (guint index = 0; index < hn_model_n_rules(model); index++) {
    const HnRule *rule = hn_model_rule(model, index);
    if (rule->type != HN_RULE_REGULAR || rule->soft)
      continue;
    if (last == NULL || last->regular.nfa != rule->regular.nfa || last->n_cells != rule->n_cells)
      fits = hn_regular_fits_dfa(rule->regular.nfa, rule->n_cells);
    last = rule;
    if (!fits)
      g_array_append_val(rules, index);
  }
  return rules;
}
