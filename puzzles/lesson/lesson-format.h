/* What the reader and the writer of lessons share. */
#pragma once

#include "puzzles/lesson/lesson.h"

#define LESSON_FORMAT "hence-lesson"
#define LESSON_VERSION 2 /* the newest; a lesson is written in the oldest that holds it */

/* By HnStepType; it ends with NULL. */
extern const char *const lesson_step_types[];
