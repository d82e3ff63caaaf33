/* A workbench stop as the student meets it: the question, the letters to strike out, and the
 * teacher's picture.
 *
 * Signals:
 *   finished (gboolean found)  the answer is right; or with FALSE, it was asked for */
#pragma once

#include "puzzles/pattern/exercise.h"

#include <adwaita.h>

#define HENCE_TYPE_EXERCISE (hence_exercise_get_type())
G_DECLARE_FINAL_TYPE(HenceExercise, hence_exercise, HENCE, EXERCISE, AdwBin)

/* Starts it afresh, or shows it with its answer. */
void hence_exercise_show(HenceExercise *self, Exercise *exercise, gboolean solved);

/* As its Show Me button does. */
void hence_exercise_reveal(HenceExercise *self);
