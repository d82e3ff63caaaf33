/* The strips of a step over one line, which draw what its sentences say. */
#pragma once

#include "puzzles/board/wording-parts.h"
#include "puzzles/nonogram/explain/argument.h"

/* What the sentences have relied on. */
typedef struct {
  guint8 *named;   /* for each block */
  gboolean slides; /* where blocks can lie, and not just how long they are */
  GPtrArray *ways; /* from line_step_ways(), or NULL */
} Mentions;

/* For the cells that have no plain argument: each way to fill a `stretch` round them, as the
 * domains of the line. NULL if there are too many to draw. */
GPtrArray *line_step_ways(const LineStep *step, Span *stretch);

void line_step_draw(const LineStep *step, const Mentions *mentions, Wording *wording);
