/* A saved solve of any kind of board, with a teacher's notes and stops for the student. */
#pragma once

#include "puzzles/board/format.h"
#include "puzzles/board/questions.h"
#include "puzzles/pattern/exercise.h"

#define LESSON_EXTENSION "lesson"
#define LESSON_MOST_EXERCISES 100

typedef struct {
  HnStep *step;
  char *note;         /* may be NULL */
  gboolean your_turn; /* the student must find it */
  gboolean leap;      /* it stands for steps that are left out; `step` is a choice of their cells */
  Exercise
      *exercise; /* or NULL. It is shown in place of the grid; `step` is then an empty choice. */
} LessonStep;

typedef struct {
  char *title, *introduction; /* either may be NULL */
  Board *board;               /* the marks of its document mean nothing */
  HnDomain *start;            /* what is known before the first step */
  GArray *steps;              /* LessonStep */
  gboolean locked;            /* it is a copy for students, which the window does not edit */
} Lesson;

/* With no steps yet. Copies `start`. */
Lesson *lesson_new(Board *board, const HnDomain *start);
Lesson *lesson_copy(const Lesson *lesson);
void lesson_free(Lesson *lesson);

/* The steps at the end of the work's log, starting from the marks before them. If every cell was
 * set by other means, it starts from the pinned marks. */
Lesson *lesson_from_work(const Work *work);

/* Adds the steps that follow, as far as anything is forced. FALSE if a limit ran out. */
gboolean lesson_complete(Lesson *lesson, const HnLimits *limits);

static inline LessonStep *lesson_step(const Lesson *lesson, guint index) {
  return &g_array_index(lesson->steps, LessonStep, index);
}

/* Its title, or a word for a lesson that has none. */
const char *lesson_title(const Lesson *lesson);

/* Appends a step, taking its own reference. */
LessonStep *lesson_add(Lesson *lesson, HnStep *step);

/* Puts in a state of the workbench as a stop, with its note, taking its own reference. NULL if the
 * lesson has as many as it may. */
LessonStep *lesson_insert_exercise(Lesson *lesson, guint index, Exercise *exercise);
char *lesson_too_many_exercises(void); /* a new sentence for that case */

/* Keeps the steps from `first` to `last`, and any earlier lemmas that they use. */
void lesson_trim(Lesson *lesson, guint first, guint last);

/* New domains: what is known before a step, or after all of them. */
HnDomain *lesson_known(const Lesson *lesson, guint index);

/* Can a student find the step by setting cells, or is it an exercise? */
gboolean lesson_can_stop_at(const Lesson *lesson, guint index);

/* step_wording(), or the words for a leap. */
Wording *lesson_wording(const Lesson *lesson, guint index);

/* Appends a leap to these domains, unless they are what is known already. */
void lesson_leap_to(Lesson *lesson, const HnDomain *domains);

guint lesson_n_stops(const Lesson *lesson);

/* Reading checks that every step follows. */
gboolean lesson_recognise(const Source *source);
Lesson *lesson_read(const Source *source, GError **error);
GBytes *lesson_write(const Lesson *lesson, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lesson, lesson_free)
