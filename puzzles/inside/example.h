/* The small puzzle on which Inside the Engine opens. */
#pragma once

#include "puzzles/inside/recording.h"

Board *inside_example_board(void);

/* A new array of Guess. They lead to a first conflict that has all that a textbook's has: a first
 * UIP that is not the decision, a few resolutions, and a jump over a level. */
GArray *inside_example_guesses(void);
