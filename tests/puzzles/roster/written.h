/* For tests whose rosters are written out. */
#pragma once

#include "puzzles/roster/rules/score.h"

/* Single quotes stand for double ones. */
Board *board_of(const char *text);

/* Of its own cells, and of what a short search finds. */
RosterScore *score_of(const Board *board);
RosterScore *solve(const Board *board);

void assert_broken(const Board *board, const char *expected);

/* The clashes, and then the mends that work. */
void assert_conflict(Board *board, const char *expected);
