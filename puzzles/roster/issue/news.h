/* A roster's versions and changes in words, for the manager and for the staff. Every string is new
 * and translated. */
#pragma once

#include "puzzles/roster/document/record.h"

/* "Tue 2 Mar, 14:05" on the roster's clock, or on the user's if it has no time zone. */
char *roster_moment_text(const Roster *roster, gint64 time);

/* "Version 2, issued Tue 2 Mar, 14:05". */
char *roster_version_text(const Roster *roster, guint version);

/* Which version the roster's own marks are: the same, or "Version 2, with later changes", or that
 * it has not been issued. */
char *roster_edition_text(const Roster *roster);

/* "Tue 2 Mar: Night 19:30–08:00 instead of Off". */
char *roster_change_text(const Roster *roster, gint column, const RosterEntry *before,
                         const RosterEntry *after);

/* The same for an amendment; and how, when and why it was made: "By hand, Tue 2 Mar, 14:05 · Exam".
 */
char *roster_amendment_text(const Roster *roster, const RosterAmendment *amendment);
char *roster_amendment_occasion(const Roster *roster, const RosterAmendment *amendment);

/* A new array of guint: the amendments since a version, person by person and the oldest first. */
GArray *roster_amendments_by_person(const Roster *roster, guint since);

/* "Since version 2, there have been 5 changes, for 3 people." NULL for version 0. */
char *roster_changes_summary(const Roster *roster, guint since);

/* A new array with a sentence for each reason to think again before issuing it. */
GPtrArray *roster_issue_warnings(const Roster *roster);

/* As roster_cell_changes() for the roster's own marks, but with only what a colleague may know. */
GArray *roster_changes_for_staff(const Roster *roster, guint from, guint to);

/* A message in plain text, with the person's shifts, their cells' notes and what has changed for
 * them. */
typedef struct {
  const char *id, *name; /* they belong to the roster */
  guint n_changes;
  char *text;
} RosterMessage;

/* A new array of RosterMessage: one for each person, and for anyone who has been removed since the
 * version `since`, which is as in roster_cell_changes(). */
GArray *roster_messages(const Roster *roster, guint since);

const char *roster_title_text(const Roster *roster); /* the roster's, or a word in its place */

/* From the start of one period to the end of another, or of the same: "Monday 1 March 2027 to
 * Sunday 28 March 2027". */
char *roster_dates_text(const Roster *first, const Roster *last);
