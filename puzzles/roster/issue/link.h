/* The link from a roster to the file of the period before it, by which its history and its carried
 * totals follow corrections that are made there later.
 *
 * A roster never needs that file: it holds all that was carried into it. `path` is the roster's own
 * file, or NULL if it has none. `notes` gets a sentence for each thing that the user should hear.
 */
#pragma once

#include "puzzles/roster/document/roster.h"

#define ROSTER_MAX_PERIODS 120 /* that are read, back from any one */

/* The length that the next period most likely has: the next month, or as many days again. */
guint roster_usual_next_days(const Roster *roster);

/* Links a roster of dates to the file `previous`. From then on its carried totals are that file's,
 * give or take what is changed by hand. If it had a link already, only the file changes. */
void roster_link(Roster *roster, const char *path, const char *previous);

/* What was carried forward stays. */
void roster_unlink(Roster *roster);

/* Is it a roster of dates, and is that the name of a roster's own file? */
gboolean roster_can_link_to(const Roster *roster, const char *previous);

/* A copy that is linked to that file and up to date with it; or NULL if it is not the period
 * before. */
Roster *roster_relink(const Roster *roster, const char *path, const char *previous, GError **error);

/* A copy that is up to date with the earlier periods, or NULL if the roster is so already.
 * `is_broken`, if not NULL, is set to whether the file before could not be used. */
Roster *roster_follow_link(const Roster *roster, const char *path, GPtrArray *notes,
                           gboolean *is_broken);

/* A new array of Roster, each up to date: the earliest that can be reached, and so on to a copy of
 * this one. */
GPtrArray *roster_periods(const Roster *roster, const char *path, GPtrArray *notes);

/* The row of an earlier period's that has this person, by ID or else by name; or HN_NO_INDEX. */
guint roster_earlier_row(const Roster *roster, guint row, const Roster *earlier);
