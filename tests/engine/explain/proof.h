/* Checks steps as a reader would, with none of the planner's code. */
#pragma once

#include <hence/explain.h>

/* Asserts that each step follows from `known` and those before it, with a minimal reason and no
 * inner step to spare, and narrows `known` by them. Returns whether they end in a contradiction. */
gboolean check_proof(HnModel *model, const GPtrArray *steps, HnDomain *known);

/* Do the step's rules alone, given `because`, leave only grids with all of `hence`? */
gboolean follows_by_enumeration(const HnModel *model, const HnStep *step, const GArray *because);
