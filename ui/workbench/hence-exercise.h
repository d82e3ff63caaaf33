/* A lesson's workbench stop: the pattern, the letters to strike out, and the teacher's picture.
 *
 * Signals:
 *   told (const char *text)  why a letter stays or goes; or NULL, when the student strikes one */
#pragma once

#include "ui/render/diagrams/picture.h"

#include <adwaita.h>

#define HENCE_TYPE_EXERCISE (hence_exercise_get_type())
G_DECLARE_FINAL_TYPE(HenceExercise, hence_exercise, HENCE, EXERCISE, AdwBin)

/* An open one starts with no letter struck. */
void hence_exercise_show(HenceExercise *self, Exercise *exercise, ExerciseView view);

/* exercise_judge() on the student's letters. It frames one that is wrong. */
gboolean hence_exercise_judge(HenceExercise *self, char **text, gboolean *is_wrong);
