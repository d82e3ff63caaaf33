/* A step over one line, taken apart into the small arguments that a person would give.
 *
 * Only the step's own facts are used, so each argument is true of the clue and those facts alone.
 */
#pragma once

#include "puzzles/nonogram/explain/placement.h"
#include "puzzles/nonogram/explain/technique.h"

typedef enum {
  ARGUMENT_NONE,    /* only trying every placement shows it */
  ARGUMENT_MISSING, /* the clue has no block of the colours */
  ARGUMENT_OVERLAP, /* `block` always covers the cell */
  ARGUMENT_REACH,   /* no block of the colours gets there; `block` is the first beyond the cell */
  ARGUMENT_CLOSE,   /* the run `span` beside it is as long as its block can be */
  ARGUMENT_SPLIT,   /* filling it would make the run `span`, and its block is at most `size` */
  ARGUMENT_GAP,     /* it is in the gap `span`, and a block there would be at least `size` */
  ARGUMENT_ANCHOR,  /* a block of at least `size` through `cell` covers all of `span` from a wall */
  ARGUMENT_JOIN,    /* `block` has both ends of `span` */
  ARGUMENT_PULL,    /* the end block `block` would touch `cell` if it began at the edge */
} ArgumentType;

typedef struct {
  ArgumentType type;
  guint block; /* HN_NO_INDEX where the argument holds for several */
  Span span;
  guint size, cell;
  gboolean backwards; /* the wall of an anchor is after its span */
} Argument;

typedef struct {
  const Nonogram *nonogram;
  const Clue *clue;
  Line line;
  HnDomain full;
  HnDomain *known;   /* from `because` */
  HnDomain *removed; /* by `hence`, beyond that */
  guint n_known;     /* cells */
  Placements *placements;

  Technique technique;
  ArgumentType lead;   /* the argument that gives the technique its name, if one does */
  Argument *arguments; /* for each position that has something removed */
} LineStep;

/* Takes `known` and `removed`. NULL if the clue does not fit `known`, or nothing is removed. */
LineStep *line_step_new(const Nonogram *nonogram, guint rule, HnDomain *known, HnDomain *removed);

/* For an HN_STEP_RULE that is not a contradiction. */
LineStep *line_step_of(const Nonogram *nonogram, const HnStep *step);
void line_step_free(LineStep *step);

/* How hard it is to see, for the planner. */
guint line_step_difficulty(const LineStep *step);

gboolean arguments_match(const Argument *a, const Argument *b);

/* The one block that can cover a position, or HN_NO_INDEX. */
guint line_step_owner(const LineStep *step, guint position);

/* The colours that a clue has blocks of. */
HnDomain clue_colours(const Clue *clue);

/* The number of the line that crosses this one at a position. */
guint line_step_crossing(const LineStep *step, guint position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LineStep, line_step_free)
