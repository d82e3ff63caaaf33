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

typedef enum {
  EXERCISE_OPEN,   /* held back from showing the answer */
  EXERCISE_SOLVED, /* at the last step */
  EXERCISE_SHOWN,  /* it is not asked, so it is just as the teacher left it */
} ExerciseView;

/* An exercise's own picture, which may be NULL. */
Drawing *exercise_draw_picture(const Exercise *exercise, ExerciseView view);

/* The new sentences that go with it, or NULL. Those of an open one could give letters away. */
char *exercise_caption(const Drawing *picture, ExerciseView view);

/* For paper: its pattern, its table of letters and that picture. */
Drawing *exercise_draw_sheet(Exercise *exercise, ExerciseView view);
