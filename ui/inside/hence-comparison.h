/* One search run by the NFA propagator, the DFA propagator and the decomposition, side by side. */
#pragma once

#include "puzzles/board/board.h"

#include <adwaita.h>

#define HENCE_TYPE_COMPARISON (hence_comparison_get_type())
G_DECLARE_FINAL_TYPE(HenceComparison, hence_comparison, HENCE, COMPARISON, AdwBin)

/* Called once. The runs start when the widget is first shown. Copies `domains`. */
void hence_comparison_set_problem(HenceComparison *self, Board *board, const HnDomain *domains);
