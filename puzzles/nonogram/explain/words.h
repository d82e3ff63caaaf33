/* The parts of nonogram_word(). */
#pragma once

#include "puzzles/nonogram/explain/technique.h"

/* Takes `text`, and gives the wording its technique's name, title and advice. */
Wording *technique_wording(Technique technique, char *text);

Wording *word_line(const Board *board, const HnStep *step);  /* HN_STEP_RULE */
Wording *word_clash(const Board *board, const HnStep *step); /* one that is a contradiction */
Wording *word_counting(const Board *board, const HnStep *step);
