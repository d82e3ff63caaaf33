/* Solve for a kind that optimises, whose extension must say how. */
#pragma once

#include "ui/view/hence-view.h"

/* Called on another thread. It keeps the pins, and what is filled in the first `past` columns. */
typedef HnResult *(*Optimiser)(const Board *board, const Mark *marks, guint past,
                               const HnOptions *options, HnImprovedFunc improved, gpointer data);

void hence_view_set_optimiser(HenceView *view, Optimiser optimiser);

/* Starts Solve without the signal "solve-requested". */
void hence_view_solve(HenceView *view, guint past);
