/* The workbench's pictures, for the window, the command line and lessons. */
#pragma once

#include "puzzles/pattern/exercise.h"
#include "ui/render/diagrams/diagram.h"

#define PICTURE_WORDS 8 /* drawn as samples, and as parse trees */

/* A new drawing at its last step, or a fault that says why there is none. That of PICTURE_GRAPH is
 * a Diagram. `seed` picks the words of the parse trees, which are its steps. */
Drawing *picture_draw(Narrowing *narrowing, Picture picture, guint64 seed, PatternFault **fault);

/* Must it be drawn afresh when only the line, the tolerance or the seed changes? */
static inline gboolean picture_follows_line(Picture picture) { return picture > PICTURE_GRAPH; }

/* An exercise's own picture, held back from showing the answer unless `solved`; it may be NULL.
 * And its table of letters, for paper. */
Drawing *exercise_draw_picture(const Exercise *exercise, gboolean solved);
Drawing *exercise_draw_letters(Exercise *exercise, gboolean solved);
