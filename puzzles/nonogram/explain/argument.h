/* A step over one line, taken apart into the small arguments that a person would give.
 *
 * They start from all of the line's marks, and not just from the step's minimal reason, so that
 * none is about a placement that the reader can see to be impossible. */
#pragma once

#include "puzzles/nonogram/explain/standing.h"
#include "puzzles/nonogram/explain/technique.h"

/* In the order in which they name a step. */
typedef enum {
  ARGUMENT_PULL,    /* `block` would touch `cell` if it began at the cell, next to its wall */
  ARGUMENT_SPLIT,   /* filling `cell` would make the run `span`, and its block is at most `size` */
  ARGUMENT_GAP,     /* it is in the gap `span`, too small for the blocks `block` to `last` */
  ARGUMENT_PACKED,  /* the blocks `block` to `last`, packed tight, take all of `span` */
  ARGUMENT_JOIN,    /* `block` has filled cells on both sides of what is new */
  ARGUMENT_ANCHOR,  /* `block` has `cell`, and covers `span` when it is pushed against a wall */
  ARGUMENT_STRETCH, /* whichever block has `cell` is at least `size`, and starts no sooner than
                       `span` */
  ARGUMENT_CLOSE,   /* the run `span` beside it is as long as its block, if known `block`, can be */
  ARGUMENT_OVERLAP, /* `block` always covers the cell */
  ARGUMENT_MISSING, /* the clue has no block of the colours */
  ARGUMENT_REACH,   /* no block gets there; `block` is the first beyond the cell */
  ARGUMENT_COLOURS, /* no block of the colours gets there */
  ARGUMENT_TRIAL,   /* only trying every placement shows it */
  N_ARGUMENTS,
} ArgumentType;

typedef struct {
  ArgumentType type;
  guint block;      /* HN_NO_INDEX where the argument holds for several */
  gboolean evident; /* it can be checked without pushing the blocks to either end */
  Span span;
  guint size, cell, last;
  gboolean backwards; /* the wall is after the span */
} Argument;

typedef struct {
  const Nonogram *nonogram;
  guint rule;
  Line line;
  HnDomain full;
  HnDomain *known;   /* the line as it stands */
  HnDomain *cited;   /* the part of that which the minimal reason has; may be NULL */
  HnDomain *removed; /* by the step, from `known` */
  Standing *standing;
  gboolean by_crossing; /* it cites only what the colours of the crossing clues tell */
  gboolean finishes;    /* it leaves no cell open */

  Technique technique;
  Argument *arguments; /* for each position that has something removed */
} LineStep;

/* Takes the three arrays. NULL if the clue does not fit `known`, or nothing is removed. */
LineStep *line_step_new(const Nonogram *nonogram, guint rule, HnDomain *known, HnDomain *cited,
                        HnDomain *removed);

/* For an HN_STEP_RULE that is not a contradiction. */
LineStep *line_step_of(const Nonogram *nonogram, const HnStep *step);
void line_step_free(LineStep *step);

/* The new domains of an HN_STEP_RULE's line as it stood. */
HnDomain *line_as_seen(const Nonogram *nonogram, const HnStep *step);

/* Has the block filled cells of its own, and does the minimal reason, if known, cite one? */
gboolean line_step_uses_own(const LineStep *step, guint block);

/* Does one sentence give both? */
gboolean arguments_match(const LineStep *step, const Argument *a, const Argument *b);

/* Is it about the block, or about what lies next to it? */
gboolean argument_involves(const Argument *argument, guint block);

/* The number of the line that crosses this one at a position. */
guint line_step_crossing(const LineStep *step, guint position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LineStep, line_step_free)
