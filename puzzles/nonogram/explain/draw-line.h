/* The strips of a step over one line, which draw what its sentences say. Each has all of the line's
 * marks, and adds only what fits them. */
#pragma once

#include "puzzles/board/wording-parts.h"
#include "puzzles/nonogram/explain/argument.h"

/* What the sentences have relied on. */
typedef struct {
  guint8 *named;          /* for each block */
  gboolean slides;        /* where blocks can lie, and not just how long they are */
  const Argument *pushed; /* an ARGUMENT_ANCHOR, or NULL */
  GArray *ways;           /* from line_step_ways(), or NULL */
} Mentions;

/* One block in one place. */
typedef struct {
  guint block, start;
} Way;

/* For the cells that have no plain argument: each Way to cover a `run` of filled cells near them.
 * NULL if there is no such run, or there are too many to draw. */
GArray *line_step_ways(const LineStep *step, Span *run);

void line_step_draw(const LineStep *step, const Mentions *mentions, Wording *wording);

/* The one strip of a line that cannot be completed. */
void line_clash_draw(const HnDomain *known, const HnDomain *cited, HnDomain full, guint length,
                     Wording *wording);
