/* One line as it stands: what someone who looks at all of its marks can tell about each block. */
#pragma once

#include "puzzles/nonogram/explain/placement.h"

typedef struct {
  Span own;          /* from the first to the last filled cell that no other block can cover */
  gboolean fixed;    /* it has one place */
  gboolean complete; /* and that is filled in */
  gboolean evident;  /* that `own` is its own is seen without trying placements */
} BlockStanding;

typedef struct {
  const Clue *clue;
  guint length;
  const HnDomain *known;
  Placements *placements;
  BlockStanding *blocks;
  guint n_left;     /* blocks that are not complete */
  gboolean decided; /* every block is fixed */
} Standing;

/* Borrows `known`. NULL if the clue does not fit it. */
Standing *standing_new(const Clue *clue, const HnDomain *known, guint length);
void standing_free(Standing *line);

/* The blocks that can cover a position. */
typedef struct {
  guint count, shortest, longest;
  guint only; /* HN_NO_INDEX unless there is just one */
} Owners;

Owners standing_owners(const Standing *line, guint position);

/* The run of cells that are marked as the one at `position` is. */
Span standing_run(const Standing *line, guint position);

/* Is the position off the line, or marked so that the colour cannot be there? Positions before the
 * line wrap round to beyond it. */
static inline gboolean standing_bars(const Standing *line, guint position, HnDomain colour) {
  return position >= line->length || !(line->known[position] & colour);
}

/* Is the block complete, or beyond either end of the clue? */
static inline gboolean standing_is_done(const Standing *line, guint block) {
  return block >= line->clue->n_blocks || line->blocks[block].complete;
}

static inline HnDomain block_colour(const Clue *clue, guint block) {
  return hn_domain_of(clue->blocks[block].colour);
}

/* The cells that must stay empty between a block and the next: 1 or 0. */
static inline guint gap_after(const Clue *clue, guint block) {
  return clue->blocks[block].colour == clue->blocks[block + 1].colour;
}

/* The colours that a clue has blocks of. */
HnDomain clue_colours(const Clue *clue);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Standing, standing_free)
