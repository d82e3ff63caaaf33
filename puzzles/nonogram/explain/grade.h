/* How hard a nonogram is, judged by the steps that it needs. */
#pragma once

#include "puzzles/nonogram/explain/technique.h"

/* A supposition of this many steps is more than most people can hold in their head. */
#define LONG_CHAIN 8

typedef enum {
  LEVEL_EASY,   /* one line at a time, in a few sweeps with many moves always open */
  LEVEL_MEDIUM, /* one line at a time, with narrow places */
  LEVEL_HARD,   /* needs suppositions or counting */
  LEVEL_EXPERT, /* needs a long supposition, one within another, or a lemma */
  N_LEVELS,
} Level;

/* "easy", "medium", "hard" or "expert", and back; N_LEVELS for an unknown name. */
const char *level_id(Level level);
Level level_from_id(const char *id);
const char *level_title(Level level); /* static and translated */

/* The levels, with the last told apart by the effort that a person needs. */
typedef enum {
  RANK_MASTER = N_LEVELS, /* an expert's steps, but very many or very long */
  RANK_EXTREME,           /* a proof that only a machine would find, or days of work */
  N_RANKS,
} Rank;

/* For a Rank or a Level. The title is static and translated. */
const char *rank_id(guint rank);
const char *rank_title(guint rank);

typedef struct {
  HnPlanState state; /* unless it is SOLVED, the rest describes the steps that were found */
  Level level;
  guint rank;     /* the level, or above LEVEL_EXPERT a Rank */
  guint64 effort; /* of the steps beyond one line, in steps along one */
  guint steps;
  guint counts[N_TECHNIQUES]; /* steps inside a supposition are not counted */
  guint longest_chain;        /* the most steps inside one step */
} Grade;

/* Explains the puzzle from the empty grid. `limits` may be NULL. */
Grade nonogram_grade(Board *board, const HnLimits *limits);

/* Only the level that the grade would have, which is far quicker, for a puzzle with one solution.
 * It means nothing if a limit ran out. */
Level nonogram_level(Board *board, const HnLimits *limits);
