/* What the commands on a roster's versions, changes and periods share. Each function says what is
 * wrong on standard error, and then gives NULL, FALSE or OUTCOME_BAD. */
#pragma once

#include "app/cli/reply.h"
#include "puzzles/roster/issue/news.h"

#include <glib/gi18n.h>

/* A copy to edit. The second takes only a roster with a column for each date. */
Roster *issued_open(const char *path);
Roster *issued_open_calendar(const char *path);

/* Only a roster's own format holds its record, so `output` must name such a file. */
gboolean issued_check_output(const char *output);
Outcome issued_save(Roster *roster, const char *output);
void issued_reply_output(const char *output); /* the JSON of a command that only writes a file */

/* The version that --since gives, or if that is 0 the one that the staff have last seen. */
gboolean issued_find_version(const Roster *roster, int since, guint *version);

/* The ID of the person whom --person names, who may have been removed since. */
const char *issued_find_person(const Roster *roster, const char *text);

extern const GOptionEntry issued_listing_options[];
extern int issued_since;
extern char *issued_person;
