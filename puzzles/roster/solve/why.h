/* The questions that only a roster is asked. Each searches, so call it from a job, with a limit in
 * `options`. "Why must this person work this shift?" is asked as on any other board. */
#pragma once

#include "puzzles/roster/rules/score.h"
#include "puzzles/roster/words/argument.h"

#include <hence/conflict.h>
#include <hence/search.h>

/* One rule, request or pin of a clash. */
typedef struct {
  char *name; /* for scripts: the board's name for the rule, or "pin/r3c4" */
  char *text;
  guint rule;    /* in roster->rules, or HN_NO_INDEX if it is none of those */
  GArray *cells; /* guint */
} RosterClash;

/* A smallest relaxation. One click is work_edit() with `mended`. */
typedef struct {
  char *text;
  Roster *mended;
  gboolean solves; /* a roster then exists; if not, this clash is gone but another may remain */
  guint breadth;   /* about how many days it touches, each person's counted apart */
} RosterMend;

typedef struct {
  HnStatus status;    /* NONE: no roster exists. SOLVED: one does, and the rest is empty */
  gboolean minimal;   /* proved: without any one of `clashes` the others can be met */
  char *text;         /* the heart of it, in numbers where there are too few staff */
  RosterSum *sum;     /* those numbers line by line, or NULL */
  GPtrArray *clashes; /* RosterClash */
  GPtrArray *mends;   /* RosterMend, the narrowest first */
  HnConflict *found;  /* the clash part by part, since a long one has a RosterClash for each rule */
} RosterConflict;

/* Why no roster keeps the pinned ones among `marks`, which may be NULL. The second leaves out the
 * mends. */
RosterConflict *roster_find_conflict(Board *board, const Mark *marks, const HnOptions *options);
RosterConflict *roster_find_clashes(Board *board, const Mark *marks, const HnOptions *options);
RosterConflict *roster_conflict_ref(RosterConflict *conflict); /* one more to free */
void roster_conflict_free(RosterConflict *conflict);

/* The same as the second, once a search has proved that there is no roster. The status is NONE
 * however soon a limit runs out, though the clash may then be far from minimal. */
RosterConflict *roster_explain_none(Board *board, const Mark *marks, const HnOptions *options);

/* Fills in the mends of a conflict whose status is NONE. */
void roster_find_mends(Board *board, const Mark *marks, RosterConflict *conflict,
                       const HnOptions *options);

/* Kind.conflict_text. */
char *roster_conflict_text(Board *board, gboolean in_full, const HnOptions *options,
                           HnConflict **found);

/* When no roster exists: one that keeps the pins and breaks as little as it can, cover first. There
 * always is one, and roster_score_values() tells what it breaks. */
HnResult *roster_best_effort(Board *board, const Mark *marks, const HnOptions *options);

/* What one rule costs one person, or the cover, in the two rosters. */
typedef struct {
  guint rule, row;
  gint64 before, after;
  char *text;
  GArray *cells; /* guint */
} RosterDifference;

typedef struct {
  HnStatus status; /* of the alternative: OPTIMAL is proved, SOLVED only the best found */
  char *text;      /* the answer, which says which of those it is */
  HnValue *values; /* the roster with the alternative, or NULL */
  gint64 before, after;
  GPtrArray *differences;   /* RosterDifference, what gets worst first */
  RosterConflict *conflict; /* with NONE: why the alternative is impossible */
} RosterChoice;

/* Why was this cell of the filled roster in `marks` chosen, rather than one of `alternative`?
 * Solves again around the pins. For "anything else", pass all values but the present one. */
RosterChoice *roster_why_chosen(Board *board, const Mark *marks, guint cell, HnDomain alternative,
                                const HnOptions *options);
void roster_choice_free(RosterChoice *choice);

typedef struct {
  HnStatus status; /* OPTIMAL: proved nearest. NONE: the person's own rules clash */
  char *text;
  HnValue *values;  /* one for each column, or NULL */
  guint distance;   /* cells changed, put in or taken out; 0 if the row was valid */
  GPtrArray *edits; /* a sentence for each cell that differs */
} RosterNearest;

/* The row nearest to this one by edit distance that meets the musts about its person alone. An
 * empty cell matches anything. In a rotating roster the other weeks stay as they are. */
RosterNearest *roster_nearest_row(Board *board, const Mark *marks, guint row,
                                  const HnOptions *options);
void roster_nearest_free(RosterNearest *nearest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterConflict, roster_conflict_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterChoice, roster_choice_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterNearest, roster_nearest_free)
