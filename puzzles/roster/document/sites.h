/* Where a duty is worked. A turn is at its post's site; one with no site is wherever the others
 * are. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* A post that is named after its site only says where someone works. It is not a job. */
gboolean roster_post_is_site(const Roster *roster, guint post);

/* "Duty · High St", or the name alone where that says it all. */
char *roster_post_label(const Roster *roster, guint post);

/* Each is NULL if there is no post, or it has no site. */
const char *roster_site_of_post(const Roster *roster, guint post);
const char *roster_site_during(const Roster *roster, guint row, HnValue value, HnValue shift);

/* A row's values that have this shift at just this site, or with NULL at none. */
HnDomain roster_values_at(const Roster *roster, guint row, HnValue shift, const char *site);

/* Those that put the person with someone who works the shift at this site, or with NULL at none. */
HnDomain roster_values_beside(const Roster *roster, guint row, HnValue shift, const char *site);
