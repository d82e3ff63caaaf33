/* The window that shows how a table was understood, and lets that be corrected, before anything is
 * taken from it. */
#pragma once

#include "puzzles/roster/layout/reading.h"

#include <gtk/gtk.h>

typedef struct {
  const Reading *reading; /* it has no questions */
  gconstpointer result;   /* from PreviewPurpose.read */
  const Source *source;
  const Answers *answers;
  gboolean unseen; /* kept answers settled it, and the preview was not shown */
} Taken;

/* What a table is read for. */
typedef struct {
  const char *title, *verb; /* marked with N_(), as are the next two */
  const char *refusal;      /* the heading over an error in the file */
  const char *outcome;      /* the caption of what would result */

  /* Called on another thread. NULL for a rota, which reading_new() reads. */
  Reading *(*read)(GPtrArray *tables, const Answers *answers, const Roster *problem,
                   gpointer *result);
  GDestroyNotify free_result;

  /* A new array of strings to show in place of the roster. May be NULL. */
  GPtrArray *(*sentences)(gconstpointer result);

  /* FALSE keeps the preview open, and shows the error. */
  gboolean (*take)(gpointer owner, const Taken *taken, GError **error);
} PreviewPurpose;

/* Reads `source` in the background, for `problem` unless that is NULL, and shows it over the window
 * of `parent`. It starts from `answers`; without any it looks for those that were kept, and if they
 * settle a rota it is taken at once. It copies all three. The window that is returned destroys
 * itself, and must not outlast `owner`. */
GtkWindow *preview_open(GtkWidget *parent, const PreviewPurpose *purpose, gpointer owner,
                        const Source *source, const Roster *problem, const Answers *answers);

/* Without decoding it again. */
Source *source_copy(const Source *source);

/* "24 people, from 1 Feb 2027 to 28 Feb 2027"; a new string. */
char *preview_summary(const Reading *reading);
