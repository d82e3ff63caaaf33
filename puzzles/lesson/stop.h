/* A stop in a lesson: what the student is asked, the hints, and what is said of an answer. The
 * window, the web page and the worksheet all ask from here.
 *
 * A stop has phases. Where the step supposes, its one conclusion could be guessed, so the first
 * phases are questions on the argument, each with a few choices. The last is marking the cells. */
#pragma once

#include "puzzles/lesson/lesson.h"

#include <hence/filter.h>

/* Some sentences, and what to draw on the grid with them. */
typedef struct {
  char *text;
  const HnStep *step; /* is drawn but for its facts, which are those below; may be NULL */
  GArray *rules;      /* guint: further rules to light */
  GArray *because, *hence, *supposed, *pencil; /* HnFact; one with every value boxes its cell */
  gboolean clash;
  gboolean undimmed; /* the student needs to read the whole grid */
} Remark;

Remark *remark_new(char *text); /* takes the text */
void remark_free(Remark *remark);

typedef struct {
  char *text;
  char *reply; /* why it is not the answer; NULL if it is */
} StopChoice;

typedef struct {
  Remark *prompt, *hint;
  GArray *choices; /* StopChoice: at least two, of which one is right */
} StopQuestion;

typedef struct {
  const Lesson *lesson;
  guint index;
  const HnStep *step;
  HnDomain *known, *after; /* before the step, and after it */
  HnDomain *follows;       /* what single rules then lead to, which a student may also mark */
  GPtrArray *questions;    /* StopQuestion; often none */
  HnFilter *filter;
} Stop;

/* For a step that lesson_can_stop_at(), other than an exercise. The lesson must outlive it. */
Stop *stop_new(const Lesson *lesson, guint index);
void stop_free(Stop *stop);

/* Phases count from 0, and that of marking is `questions->len`. */
guint stop_n_hints(const Stop *stop, guint phase);

/* What is asked in a phase, once so many hints have been taken. */
Remark *stop_prompt(const Stop *stop, guint phase, guint n_hints);

/* What a hint, counted from 1, adds to the prompt's words. It is empty if the hint only draws. */
char *stop_hint_text(const Stop *stop, guint phase, guint hint);

/* Is the cell among those that the step's rules or conclusions are about? */
gboolean stop_concerns(const Stop *stop, guint cell);

/* Why the student may not narrow a cell to these values, or NULL if that is allowed. `plain`, if
 * not NULL, is set to whether there is no more to say than stop_stray_format() does. */
Remark *stop_fault(const Stop *stop, guint cell, HnDomain marked, gboolean *plain);

/* The sentences for a mark that has nothing to do with the step; "%s" stands for the cell. */
const char *stop_stray_format(void);

/* Does the step leave the cell with the value that players are used to leaving unmarked? */
gboolean stop_wants_blank(const Stop *stop, guint cell);

typedef enum {
  SHORTFALL_PLAIN,
  SHORTFALL_ELSEWHERE, /* cells beyond the step are marked */
  SHORTFALL_BLANKS,    /* some of the step's cells are marked, and the rest all want the blank */
} Shortfall;

/* The new sentence for marks that are right, but leave out so many of the step's cells. */
char *stop_missing_text(const Stop *stop, guint n_missing, Shortfall shortfall);

typedef enum {
  ATTEMPT_RIGHT,      /* every cell that the step sets is set, and no mark is wrong */
  ATTEMPT_INCOMPLETE, /* some of them are not */
  ATTEMPT_WRONG,      /* a mark goes against the step, or does not follow */
} Attempt;

/* Judges the student's domains. Sets `remark` to new feedback, and `cell` to the one at fault or
 * HN_NO_INDEX. */
Attempt stop_judge(const Stop *stop, const HnDomain *marked, Remark **remark, guint *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Remark, remark_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stop, stop_free)
