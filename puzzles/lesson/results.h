/* A class's results: who managed which stop, and which technique troubled them. */
#pragma once

#include "puzzles/lesson/stop-list.h"

#define RESULTS_MOST_STUDENTS 5000
#define RESULTS_MOST_NAME 200 /* characters; a longer one is cut short */

typedef struct {
  char *name;
  guint8 *results; /* a StopResult for each stop */
} Student;

typedef struct {
  StopList *list;
  GPtrArray *students; /* Student, by name */
  GPtrArray *faults;   /* "FILE:LINE: cause" for each code or file that could not be read */
  GPtrArray *notes;    /* the same for whatever else was passed over or assumed */
} ClassResults;

ClassResults *class_results_new(const StopList *list);
void class_results_free(ClassResults *class);

/* Adds the codes in a file that a student handed in, in any text with a name and a code on a line,
 * or in a table such as a form's answers. */
void class_results_read(ClassResults *class, const Source *source);

/* Likewise for a file, or for each file in a folder and in its own folders. */
void class_results_read_path(ClassResults *class, const char *path);

/* How many stops the student answered without being shown. */
guint student_n_found(const ClassResults *class, const Student *student);

typedef struct {
  const char *technique, *title;
  guint counts[N_RESULTS]; /* over its stops and all students */
} Trouble;

/* The tries at a technique, and those of them that were not right at once and unaided. */
guint trouble_n_tries(const Trouble *trouble);
guint trouble_n_troubled(const Trouble *trouble);

/* A new array of Trouble, the most troublesome first. Its strings are the list's. */
GArray *class_results_troubles(const ClassResults *class);

/* New sentences: on one technique, and on the class. */
char *trouble_text(const Trouble *trouble);
char *class_results_summary(const ClassResults *class);

/* What a teacher must know of the codes; and the sentence for a list that is empty. */
const char *results_need_stops(void);
const char *results_caveat(void);

/* A row for each student and a column for each stop; or a row for each technique. */
GBytes *class_results_csv(const ClassResults *class);
GBytes *class_results_techniques_csv(const ClassResults *class);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ClassResults, class_results_free)
