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

/* For a command with these options. `since` gets the version that they give, or else the one that
 * the staff have last seen; and `person` the ID of whom they name, or NULL. */
extern const GOptionEntry issued_listing_options[];
Roster *issued_open_to_list(const char *path, guint *since, const char **person);
