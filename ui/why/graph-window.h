/* A step's reason on its rule's layered graph, in a window of its own. */
#pragma once

#include "puzzles/board/board.h"

#include <gtk/gtk.h>
#include <hence/explain.h>

/* Is the step over one automaton? */
gboolean graph_window_can_show(const Board *board, const HnStep *step);

void graph_window_show(GtkWidget *parent, const Board *board, const HnStep *step);
