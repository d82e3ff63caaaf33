/* Making puzzles from a template, which is any puzzle that has more than one solution. */
#pragma once

#include "puzzles/custom/custom.h"

typedef enum {
  CUSTOM_EASY,   /* as the next, with some givens to spare */
  CUSTOM_MEDIUM, /* with as little supposing as could be found, and none if its clues are givens */
  CUSTOM_HARD,   /* it takes supposing, if such a one is found */
} CustomLevel;

/* A new puzzle with one solution: the template, and clues of the sort that it names. Givens make up
 * for what other clues leave open. The same seed gives the same puzzle. The error is a sentence,
 * with HN_ERROR_INTERRUPTED if a limit ran out. */
Custom *custom_generate(const Custom *template, CustomLevel level, const HnOptions *options,
                        GError **error);

/* A new copy with the givens that it needs to have one solution: as few as will do, or as many as
 * let one rule at a time lead to it. Fails as the last. */
Custom *custom_add_givens(const Custom *puzzle, gboolean by_single_rules, const HnOptions *options,
                          GError **error);

/* How much supposing a puzzle with one solution takes: the steps within its suppositions, or more
 * if those have to nest. It is 0 for none, and means nothing if a limit ran out. */
guint custom_count_suppositions(const Board *board, const HnLimits *limits);
