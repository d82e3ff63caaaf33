/* The moves of a supposition as a numbered list, which goes with the numbers on the grid. */
#pragma once

#include "puzzles/board/board.h"

#include <gtk/gtk.h>

/* Each row has as its "move" data one more than the move's index, as overlay_for_move() counts.
 * The moves inside a nested step are left to that step. */
GtkWidget *move_list_new(const Board *board, const HnStep *step);
