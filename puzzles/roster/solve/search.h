/* What the files that search share. */
#pragma once

#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/words/words.h"

#include <hence/counting.h>
#include <hence/optimise.h>

/* A new grid of the marks' values, with HN_NO_VALUE where a cell is not set. */
HnValue *roster_values_of(const Board *board, const Mark *marks);

/* A copy of the board's roster with these marks, which may be NULL. */
Roster *roster_with_marks(const Board *board, const Mark *marks);

/* Is the part a must about this row and no other? */
gboolean roster_part_is_own(const Board *board, guint part, guint row);

/* A fact of a clash comes from a pin, from shifts that are given by hand, or from both. These are
 * the values that its cell's pin leaves, if that rules out any that matter, or else 0; and the
 * values that matter and are only ruled out because nobody has pinned them. `marks` may be NULL. */
HnDomain roster_fact_pinned(const Board *board, const Mark *marks, const HnFact *fact);
HnDomain roster_fact_withheld(const Board *board, const Mark *marks, const HnFact *fact);
