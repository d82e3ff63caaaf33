/* A waived part of a rule is left out of the board, so that the solver need not meet it. It is
 * still wanted, and people must be told where it is not met, so it is kept on a second board. */
#pragma once

#include "puzzles/roster/rules/score.h"

/* The board with every waiver lifted, which belongs to `board`. It is `board` itself if nothing is
 * waived. Any thread may ask. */
const Board *roster_unwaived_board(const Board *board);

/* A new array of the parts (guint) of that board which are musts that have been waived. */
GArray *roster_waived_musts(const Board *board);

/* A new array of RosterItem for the waived musts that are broken. Their parts are those of
 * roster_unwaived_board(). `limits` may be NULL, and cut it short. */
GArray *roster_waived_breaches(const Board *board, const HnDomain *domains, const HnLimits *limits);
