/* The gaps that some changes open in the cover, in words. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* New sentences on where the grid `after` is short and `before` was less so, the gravest first:
 * "Night on Tue 12 Jan has no RN." NULL if there is no such place. */
char *roster_new_gaps_text(const Board *board, const HnValue *before, const HnValue *after);
