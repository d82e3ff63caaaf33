/* New puzzles with exactly one solution. */
#pragma once

#include "puzzles/nonogram/design/mend.h"
#include "puzzles/nonogram/explain/grade.h"

#define GENERATE_MAX_SIDE 200
#define GENERATE_MAX_COLOURS 8
#define LEVEL_ANY N_LEVELS

typedef struct {
  guint rows, columns;
  Level level;             /* as nonogram_grade() will judge it, or LEVEL_ANY */
  guint n_colours;         /* 0 or 1 for black and white */
  const Nonogram *picture; /* if set, its goal is changed as little as can be, and its size, palette
                            * and authorship are used */
} Recipe;

/* The same recipe and options->seed give the same puzzle, with its goal and its difficulty set.
 * Fails with a sentence for the user: HN_ERROR_INTERRUPTED at a limit, and HN_ERROR_TOO_LARGE if
 * the size is out of range or gives no puzzle of that level. `options` and `progress` may be NULL.
 */
Nonogram *nonogram_generate(const Recipe *recipe, const HnOptions *options,
                            DesignProgressFunc progress, gpointer data, GError **error);
