/* A count of shaded cells in words, for any kind, and the parts from which a kind words its own. */
#pragma once

#include "puzzles/board/wording.h"

#include <hence/shading.h>

/* By HnShading.rows_need: a translated sentence with two %s, for the sum of the leasts and that of
 * the mosts. */
typedef const char *TotalsFormats[2];

/* Adds the two totals, and what follows for each line from comparing them. */
void count_add_totals(GString *text, const HnShading *shading, const TotalsFormats formats);

/* Adds how much each value or cell counts, unless that is always 1. */
void count_add_weights(GString *text, const Document *document, const HnShading *shading);

guint shading_n_cells(const HnShading *shading);
HnDomain shading_values(const HnShading *shading); /* all that are counted anywhere */

/* The weight to write in a shaded cell, where weights go by the cell; otherwise 0. */
gint64 shading_cell_weight(const HnShading *shading, const HnWeightedFact *item);

/* Under the shading's example: the least of the line that needs, or the most of the other. */
guint count_example_bound(const Document *document, const HnShading *shading, gboolean needs);

/* `formats` may be NULL, for rows and columns. */
Wording *word_shading(const Board *board, const HnStep *step, const TotalsFormats formats);

/* A new drawing for a terminal: the shaded cells, with each line's share at its end. */
char *shading_text(const Document *document, const HnShading *shading);
