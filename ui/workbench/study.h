/* What the workbench works out in the background: a pattern, answers about a line, and pictures. */
#pragma once

#include "ui/base/job.h"
#include "ui/render/diagrams/picture.h"

/* The first four are given, and study_compile() fills in the rest. */
typedef struct {
  char *text;
  PatternSyntax syntax;
  GStrv letters;
  guint length;
  Pattern *pattern; /* NULL if there is a fault */
  PatternFault *fault;
  char *other_alphabet; /* the text's own letters, if they would mend the fault; or NULL */
} Study;

/* These are counted, so that the owner can keep what a job only lends it. */
Study *study_new(const char *text, PatternSyntax syntax, GStrv letters, guint length);
gpointer study_compile(Job *job, gpointer data);
void study_unref(gpointer study);

/* Down to `seed` is given, and inquiry_answer() fills in the rest. */
typedef struct {
  Pattern *pattern;
  HnDomain *given;
  gboolean tolerant;
  Tolerance tolerance;
  Narrowing *earlier; /* may be NULL; it is reused if nothing has changed */
  Topic topic;        /* with none, the answer picks a letter that has just been removed */
  guint64 seed;
  Narrowing *narrowing; /* NULL if there is a fault */
  PatternFault *fault;
  PatternReason *reason; /* may be NULL */
  GStrv samples;
} Inquiry;

Inquiry *inquiry_new(Pattern *pattern, const HnDomain *given, Narrowing *earlier);
gpointer inquiry_answer(Job *job, gpointer data);
void inquiry_unref(gpointer inquiry);

/* Down to `seed` is given, and sketch_draw() fills in one of the others. */
typedef struct {
  Narrowing *narrowing;
  Picture picture;
  guint64 seed;
  Drawing *drawing;
  PatternFault *refusal;
} Sketch;

Sketch *sketch_new(const Inquiry *inquiry, Picture picture);
gpointer sketch_draw(Job *job, gpointer data);
void sketch_unref(gpointer sketch);
