/* Looking back over a roster and the periods that it is linked to. */
#pragma once

#include "puzzles/roster/views/accounts.h"

/* Some periods in a row, added up. */
typedef struct {
  char *title; /* "Monday 1 March 2027 to Sunday 25 April 2027" */
  guint n_periods;
  Roster *roster;          /* with the people of those periods; it has no use but to name them */
  RosterAccount *accounts; /* one for each of them */
} RosterRetrospect;

/* A new array of RosterRetrospect. The first is for the year: the periods that end in the twelve
 * months up to this one's end, and are not empty. If they are several, each follows on its own, the
 * latest first. `path` and `notes` are as in link.h. NULL if a period's rules cannot be built. */
GArray *roster_look_back(const Roster *roster, const char *path, GPtrArray *notes, GError **error);
