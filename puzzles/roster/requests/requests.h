/* Leave, wishes and availability from a table: a web form's answers, or a plain list of leave. */
#pragma once

#include "puzzles/roster/layout/reading.h"

#define REQUESTS_MAX_ROWS 5000
#define REQUESTS_MAX_TEXT 2000 /* bytes, of a cell that has to be understood */
#define REQUESTS_MAX 20000     /* each range of dates or set of weekdays is one */
#define REQUESTS_MAX_RULES 5000

typedef struct {
  GPtrArray *sentences; /* each rule that is added or taken away, and then how many were there */
  guint n_added, n_removed;
  gboolean only_leave; /* it adds leave, and does nothing else */
} RequestChanges;

/* Reads what tables_read() gave for a roster by dates. Reading.roster is a copy of `problem` with
 * the requests as rules; those that it has already are not added again. `answers` may be NULL. */
Reading *requests_read(GPtrArray *tables, const Answers *answers, const Roster *problem,
                       RequestChanges **changes);
void request_changes_free(RequestChanges *changes);

/* "3 requests were added."; a new string. */
char *request_changes_summary(const RequestChanges *changes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RequestChanges, request_changes_free)
