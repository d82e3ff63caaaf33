/* Löffler's experiment, on the engine's public interface alone. */
#pragma once

#include <hence/regularize.h>

#define BUDGET 200000
#define TABLE_BUDGET 1000 /* longer tables cost more than they save */

typedef enum { ORIGINAL, TABULATED, REGULARIZED, COMBINED, N_VARIANTS } Variant;

/* Each returns a solver whose first `*n_answer` variables are the answer, or NULL if the numbers do
 * not make an instance. */

/* The side, the longest ship, the fleet, the row and column counts, and the hints. */
HnSolver *load_battleships(const guint *numbers, guint n_numbers, Variant variant, guint *n_answer);

/* The 51 cards, fan by fan, top card first. */
HnSolver *load_black_hole(const guint *numbers, guint n_numbers, Variant variant, guint *n_answer);

/* Merges the rules from `first` up to `end`. Past the budget they stay as they are. */
void merge_range(HnReformulation *reformulation, guint first, guint end, HnForm form);
