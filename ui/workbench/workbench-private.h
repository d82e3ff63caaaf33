/* The pattern workbench's window. hence-workbench.c takes what the user types, and
 * workbench-answers.c shows what comes of it. */
#pragma once

#include "ui/figure/hence-figure.h"
#include "ui/workbench/hence-letters.h"

#define HENCE_TYPE_WORKBENCH (hence_workbench_get_type())
G_DECLARE_FINAL_TYPE(HenceWorkbench, hence_workbench, HENCE, WORKBENCH, AdwApplicationWindow)

struct _HenceWorkbench {
  AdwApplicationWindow parent;
  GtkDropDown *syntax, *measure;
  GtkTextView *text;
  GtkEditable *alphabet, *line;
  GtkSpinButton *length, *distance;
  GtkLabel *fault, *caption, *summary, *why_heading, *why, *clause, *nearest, *edits, *samples;
  GtkWidget *results, *nearest_box, *samples_box;
  GtkMenuButton *examples;
  HenceLetters *letters;
  HenceFigure *figure;

  gboolean writing; /* the fields are being changed, and not by the user */
  guint pause;      /* the timer that waits for the typing to stop */
  guint chosen_example;
  HnDomain *given; /* what the Line field says; NULL while any field is at fault */
  Study *study;
  Inquiry *inquiry;
  Picture picture;
  guint64 seed;
  Job *compiling, *asking;
};

/* Shows a fault, and marks its place in the field that has it; NULL clears it. */
void workbench_show_fault(HenceWorkbench *self, const PatternFault *fault, GtkWidget *field);

/* Narrows the line as it now stands, and explains the topic. */
void workbench_ask(HenceWorkbench *self, Topic topic);

void workbench_show_picture(HenceWorkbench *self);
void workbench_add_answer_actions(HenceWorkbench *self);

#define WORKBENCH_DRAFT_TYPE "workbench"

/* Starts keeping the fields, and fills them in as they were last left. FALSE if nothing was. */
gboolean workbench_resume(HenceWorkbench *self);
