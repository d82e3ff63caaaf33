/* The main reason for a cell of a filled roster, as a colleague would put it. */
#pragma once

#include "puzzles/roster/rules/parts.h"

#include <hence/explain.h>

/* "Baker is off on Wed 7 Apr because they were on call the night before." `step` is over one must,
 * and rules other values out of the cell while the rest of `values` stay. */
char *roster_because_text(const Board *board, const HnValue *values, guint cell,
                          const HnStep *step);

/* New HnFact: the other cells that the step rests on, with the very values that they have. */
GArray *roster_neighbours_in(const HnStep *step, const HnValue *values, guint cell);
