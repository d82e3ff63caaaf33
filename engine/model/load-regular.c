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
