/* Solve for a roster. */
#pragma once

#include "puzzles/board/board.h"

/* The roster that keeps the pins among `marks`, which may be NULL, and starts out from the rest.
 * It misses the waived musts by as little as it can, and after that has the fewest points. The cost
 * is the points alone, so with a waiver there is no bound, and only 0 is called OPTIMAL.
 *
 * Filled cells stay in the first `past` columns. A must that they break counts as waived, so the
 * roster may not then meet the board's model.
 *
 * `improved` may be NULL. The grid that it was last told of is the one that is returned. */
HnResult *roster_draft(const Board *board, const Mark *marks, guint past, const HnOptions *options,
                       HnImprovedFunc improved, gpointer data);

/* New marks in which the filled cells of the first `past` columns are pinned too. */
Mark *roster_pin_past(const Board *board, const Mark *marks, guint past);
