/* What the files of the lesson window share. */
#pragma once

#include "puzzles/lesson/stop-list.h"
#include "puzzles/lesson/stop.h"
#include "ui/base/job.h"
#include "ui/grid/hence-grid.h"
#include "ui/lesson/hence-lesson-window.h"
#include "ui/lesson/toast.h"
#include "ui/render/print/handout.h"
#include "ui/workbench/hence-exercise.h"

struct _HenceLessonWindow {
  AdwWindow parent;
  AdwToastOverlay *toasts;
  AdwToast *presenting_tip; /* weak */
  AdwWindowTitle *title;
  HenceGrid *grid;
  HenceExercise *exercise; /* in its place, on a page that is a state of the workbench */
  GtkWidget *workbench_tools;
  GtkWidget *header, *side, *scroller, *strips, *turn, *pens, *editor, *step_tools;
  GtkWidget *next, *end, *again, *next_lesson, *hand_in, *choices, *check;
  GtkWidget *edit, *present, *hand_out;
  GtkLabel *heading, *note, *praise, *text, *feedback, *place, *note_label, *code;
  GtkRange *timeline;
  GtkEditable *title_field, *student;
  GtkTextView *note_field;
  GtkCheckButton *stop;
  GSimpleActionGroup *actions;

  Lesson *lesson;
  guint page;         /* 0 is the introduction, then one for each step, then the end */
  guint move;         /* within a supposition, from 1; 0 is the step as a whole */
  guint passed;       /* the stops before this page have been answered or shown */
  guint8 *results;    /* a StopResult for each step */
  guint course_place; /* HN_NO_INDEX unless it is a lesson of the course */
  gboolean editing, presenting, modified;
  GFile *file, *saving_to; /* where it was last saved, and where it is about to be; or NULL */
  gboolean closing;        /* once it is saved */
  gboolean updating;       /* the widgets are being set, so their signals mean nothing */

  HnDomain *marked; /* the student's grid at a stop; NULL elsewhere */
  Stop *asking;     /* likewise, and at a workbench stop */
  guint phase, hints_in_phase;
  guint tried_page, n_hints, n_mistakes; /* these two outlast a look back at earlier pages */
  HnDomain pen, ink;
  guint stroke_start;

  Job *writing, *making;
  HandoutType handout_type;
  gboolean hands_out_page; /* the interactive one, and not a handout of that type */
};

/* The step of the present page, or NULL. */
LessonStep *lesson_window_step(HenceLessonWindow *self);

/* Takes the lesson, and starts it in place of the present one. */
void lesson_window_replace(HenceLessonWindow *self, Lesson *lesson);

void lesson_window_forget_results(HenceLessonWindow *self);
void lesson_window_go_to(HenceLessonWindow *self, guint page);
void lesson_window_update_timeline(HenceLessonWindow *self);
void lesson_window_update_title(HenceLessonWindow *self);
void lesson_window_show_marks(HenceLessonWindow *self, const HnDomain *domains);
void lesson_window_enable(HenceLessonWindow *self, const char *action, gboolean enabled);

/* Sets a label, and hides it if `text` is NULL or empty. */
void label_show(GtkLabel *label, const char *text);

/* The student's turn. */
void lesson_turn_init(HenceLessonWindow *self);
void lesson_turn_begin(HenceLessonWindow *self);
void lesson_turn_take_focus(HenceLessonWindow *self);
void lesson_turn_reveal(HenceLessonWindow *self);

/* A state of the workbench. The first gives the present page's, or NULL. */
Exercise *lesson_window_exercise(HenceLessonWindow *self);
void lesson_workbench_init(HenceLessonWindow *self);
void lesson_workbench_update(HenceLessonWindow *self);
void lesson_workbench_show(HenceLessonWindow *self);
void lesson_workbench_ask(HenceLessonWindow *self);
gboolean lesson_workbench_check(HenceLessonWindow *self); /* is the answer right? */
void lesson_workbench_hint(HenceLessonWindow *self);

/* The last page. */
void lesson_end_init(HenceLessonWindow *self);
void lesson_end_show(HenceLessonWindow *self);

/* The teacher's tools. */
void lesson_editing_init(HenceLessonWindow *self);
void lesson_editing_update(HenceLessonWindow *self);

/* Handouts. */
void lesson_handouts_init(HenceLessonWindow *self);

/* Saving. */
void lesson_saving_init(HenceLessonWindow *self);
void lesson_note_change(HenceLessonWindow *self);
