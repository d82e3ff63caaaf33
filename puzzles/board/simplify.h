/* Taking out of a solution what no rule needs. */
#pragma once

#include "puzzles/board/board.h"

/* Gives each cell a plainer value (Kind.plainer) from its domain wherever that breaks no must and
 * adds nothing to the cost, and keeps the result's cost true. A result with no grid is left alone.
 */
void board_simplify(const Board *board, const HnDomain *domains, HnResult *result);
