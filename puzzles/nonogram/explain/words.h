/* The parts of nonogram_word(). */
#pragma once

#include "puzzles/nonogram/explain/technique.h"

/* Takes `text`, and gives the wording its technique's name, title and advice. */
Wording *technique_wording(Technique technique, char *text);

Wording *word_line(const Board *board, const HnStep *step);  /* HN_STEP_RULE */
Wording *word_clash(const Board *board, const HnStep *step); /* one that is a contradiction */

/* Counting is both found and worded from the clues' totals. */
HnStep *find_counting(const HnDomain *domains, gconstpointer board);
Wording *word_counting(const Board *board, const HnStep *step);
