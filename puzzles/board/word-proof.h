/* What is said about a proof before it is shown: that it is long, or one of a run of like ones. */
#pragma once

#include "puzzles/board/wording.h"

/* Is it more than a person would read through? Such a step is shown folded. */
gboolean step_is_long(const HnStep *step);

/* The new sentences with which a long or machine-like step begins, or NULL for any other. */
char *step_warning(const HnStep *step);

/* How many of the steps from `first` on are like it, itself included. */
guint steps_run_length(const Board *board, const GPtrArray *steps, guint first);

/* The new sentence that carries the argument of `steps[0]` over to the rest of its run. */
char *run_text(const Board *board, HnStep *const *steps, guint length);
