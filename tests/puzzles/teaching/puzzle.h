/* Small nonograms and their marks, written as text. */
#pragma once

#include "puzzles/nonogram/document/nonogram.h"

/* Clues are parted by "/". A puzzle whose clues have letters is in red ("a") and blue ("b"). */
Board *board_of_clues(const char *rows, const char *columns);

/* From a picture whose rows are parted by "/". */
Board *board_of_picture(const char *picture);

/* "#" or "R" is value 1, "B" 2, "x" empty, "r" anything but red, and "." unknown. */
HnDomain *domains_of_text(const Board *board, const char *text);

/* A new puzzle of random cells, of which about `share` are filled. */
Board *board_at_random(GRand *rand, guint rows, guint columns, guint n_colours, double share);

#define MOST_CELLS 16

/* One way to place a clue: the block on each cell, or -1. */
typedef struct {
  gint owner[MOST_CELLS];
} Layout;

/* A new array of every Layout that fits the line's domains, by trying them all. */
GArray *layouts_of(const Clue *clue, const HnDomain *line, gint length);
