/* What the makers of each sort of clue share. */
#pragma once

#include "puzzles/custom/custom.h"

typedef struct {
  Custom *puzzle;    /* not shared yet, so it may be changed */
  HnValue *solution; /* which it is to have; NULL until one is picked */
  GRand *random;
  const HnOptions *options;
} Making;

static inline guint making_below(const Making *making, guint limit) {
  return (guint)g_rand_int_range(making->random, 0, (gint32)limit);
}

/* A new solution of the puzzle as it is that is not the intended one. NULL if there is none, and
 * also if that is too hard to tell. */
HnValue *making_find_other(const Making *making);

/* Covers the grid with regions that are paths. */
void making_draw_paths(const Making *making);

/* Covers the grid with regions that each meet `count` in the solution, and moves their borders
 * against other solutions. FALSE if this try came to nothing. */
gboolean making_draw_regions(const Making *making, const CustomRule *count);

/* Gives each line a pattern that the solution matches, and tightens them against other solutions.
 */
void making_write_patterns(const Making *making);
