/* Edits of a puzzle that is not shared yet, such as a new copy. */
#pragma once

#include "puzzles/custom/custom.h"

/* Takes the cells (guint, all different) out of their regions. A region that is left empty goes. */
void custom_erase_regions(Custom *puzzle, const GArray *cells);

/* Makes a region of the cells or, if the first is in one, adds them to the end of that. */
void custom_draw_region(Custom *puzzle, const GArray *cells);

/* A new puzzle like this one, with another size and other values. A value keeps its name, or else
 * takes a new name that stands in its place. Givens and regions lose what has gone; a rule that
 * needs any of it makes this fail, with a sentence. */
Custom *custom_reshape(const Custom *puzzle, guint rows, guint columns, const char *const *values,
                       GError **error);
