/* The pieces that the why panel is made of. Each is a new floating widget. */
#pragma once

#include "puzzles/board/wording-parts.h"
#include "ui/grid/hence-grid.h"

/* A cell's worth of the grid's board, `size` pixels high. */
GtkWidget *swatch_new(HenceGrid *grid, HnDomain domain, int size);

/* The new label of the button for a pen. */
char *pen_name(const Document *document, HnDomain pen);

/* A strip under its label, in the look of the grid's board. */
GtkWidget *strip_new(HenceGrid *grid, const LineStrip *strip);

/* A row of a boxed list. `prefix` and `note` may be NULL; a link ends in "Why?" and an arrow. */
GtkWidget *reason_row_new(GtkWidget *prefix, const char *text, const char *note, gboolean is_link);

/* Buttons that show a solution, or either of two, on the grid in place of the marks. */
GtkWidget *solution_switch_new(HenceGrid *grid, const HnValue *solution, const HnValue *other);
