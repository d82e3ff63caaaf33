/* Putting a model into the learning core, for callers that run their own searches on it. */
#pragma once

#include <hence/linear.h>
#include <hence/model.h>

HN_BEGIN_DECLS

/* A new solver in which variable i is cell i, with no rules yet. `domains` may be NULL. */
HnSolver *hn_load_cells(const HnModel *model, const HnDomain *domains, guint64 seed);

/* Posts one rule under the solver's present guard. A wish adds to `cost`, or is left out if that
 * is NULL. The cost of a solution is then at least the wish's, and equal once minimised. */
void hn_load_rule(HnSolver *solver, const HnRule *rule, HnPropagatorChoice choice, HnLinear *cost);

/* The cells and all rules, each labelled with its number. `options` may be NULL. */
HnSolver *hn_load(const HnModel *model, const HnDomain *domains, const HnOptions *options,
                  HnLinear *cost);

/* Makes the search try these values first; HN_NO_VALUE gives no advice. */
void hn_load_hint(HnSolver *solver, const HnModel *model, const HnValue *values);

/* The last solution as a new grid; free it with g_free(). */
HnValue *hn_load_solution(const HnSolver *solver, const HnModel *model);

/* A new array of guint: the musts whose DFA is too large, and which HN_PROPAGATOR_DFA therefore
 * loads as NFAs. */
GArray *hn_load_dfa_fallbacks(const HnModel *model);

HN_END_DECLS
