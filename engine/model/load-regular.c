/* Posting a rule that is an automaton. */
#include "engine/model/load-rules.h"

#include <hence/regular.h>

void hn_load_regular(HnSolver *solver, const HnRule *rule, HnPropagatorChoice choice,
                     HnLinear *cost) {
  if (!rule->soft)
    hn_post_regular(solver, rule->cells, rule->n_cells, rule->regular.nfa);
}
