/* Answering every problem in a list of files, on several threads, with output in input order. */
#pragma once

#include "app/cli/command.h"

typedef struct {
  const Settings *settings;
  const char *file;
  guint index, n_in_file; /* which of the file's problems it is, from 0 */
  gboolean alone;         /* it is the only problem, and so has all of the threads */
  gint64 started;
  Board *board;
  HnOptions options;

  GString *out;   /* what to print for it */
  GError *error;  /* if set, printed on standard error */
  Document *keep; /* if set, handed to the caller of batch_run() */
} Problem;

/* Runs on any thread. */
typedef Outcome (*ProblemFunc)(Problem *problem);

/* `kept`, which may be NULL, takes each Problem.keep in order. Returns the highest outcome. */
Outcome batch_run(const Settings *settings, char **files, ProblemFunc answer, GPtrArray *kept);

/* Starts a problem's answer: its JSON object with "file", or a heading. */
void problem_begin(Problem *problem);

/* Ends it, with the statistics unless `stats` is NULL. */
void problem_end(Problem *problem, const HnStats *stats);

/* Is the grid, if there is one, a solution that keeps to `domains`? If not, this sets the error. */
gboolean problem_confirm(Problem *problem, const HnDomain *domains, const HnValue *values);

/* For a problem with no solution: the member "conflict", or the rules that clash in sentences. */
void problem_add_conflict(Problem *problem, const HnDomain *domains);
