/* What the files of the workbench's window share. hence-workbench.c takes what the user types,
 * workbench-answers.c and workbench-pictures.c show what comes of it, and workbench-files.c keeps
 * it. */
#pragma once

#include "ui/figure/hence-figure.h"
#include "ui/workbench/hence-letters.h"
#include "ui/workbench/hence-workbench.h"
#include "ui/workbench/study.h"

struct _HenceWorkbench {
  AdwApplicationWindow parent;
  GtkDropDown *syntax, *measure;
  GtkTextView *text;
  GtkEditable *alphabet, *line;
  GtkSpinButton *length, *distance;
  GtkLabel *fault, *caption, *summary, *why_heading, *why, *clause, *nearest, *edits, *samples;
  GtkLabel *counter, *note;
  GtkWidget *results, *nearest_box, *samples_box, *tabs, *edge_buttons, *stepper, *use;
  GtkWidget *adopt; /* offers the alphabet that is kept on it as "alphabet" */
  GtkMenuButton *examples, *export;
  GtkAdjustment *steps;
  HenceLetters *letters;
  HenceFigure *figure;

  gboolean writing; /* the fields are being changed, and not by the user */
  guint pause;      /* the timer that waits for the typing to stop */
  HnDomain *given;  /* what the Line field says; NULL while any field is at fault */
  Study *study;
  Inquiry *inquiry;
  Topic first_topic; /* to explain once a state that was loaded is compiled */
  guint32 seed;

  Picture picture;
  guint step;
  Sketch *sketches[N_PICTURES]; /* each NULL until it is asked for, and when it is stale */

  gboolean modified;
  GFile *file, *saving_to; /* where it was last saved, and where it is about to be; or NULL */
  Bench *coming;           /* what is to replace the fields if the user agrees, */
  char *coming_path, *coming_stamp; /* and its file */

  Job *compiling, *asking, *drawing, *checking;
};

/* The state as it stands, as a new Bench; and putting one in its place. */
Bench *workbench_capture(HenceWorkbench *self);
void workbench_load(HenceWorkbench *self, const Bench *bench);

/* Shows a fault, and marks its place in the field that has it; NULL clears it. */
void workbench_show_fault(HenceWorkbench *self, const PatternFault *fault, GtkWidget *field);

/* Narrows the line as it now stands, and explains the topic. */
void workbench_ask(HenceWorkbench *self, Topic topic);
void workbench_answers_init(HenceWorkbench *self);

/* The narrowing that is shown, if it is of the present pattern. */
const Narrowing *workbench_narrowing(const HenceWorkbench *self);

void workbench_pictures_init(HenceWorkbench *self);
void workbench_show_picture(HenceWorkbench *self);

#define WORKBENCH_DRAFT_TYPE "workbench"

void workbench_files_init(HenceWorkbench *self);
void workbench_note_change(HenceWorkbench *self);

/* Fills the fields in as they were last left unsaved, or else with the first example. */
void workbench_resume(HenceWorkbench *self, gboolean from_draft);
