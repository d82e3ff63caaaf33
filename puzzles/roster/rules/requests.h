/* What other rules need to know about requests. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* The values that a request against shifts keeps its people off in a column; 0 for other rules. */
HnDomain roster_values_refused(const Roster *roster, guint row, const RosterRule *rule,
                               gint column);

/* Is it a must that keeps its people off all work at some times, though they are not away? */
gboolean roster_rule_bars_work(const Roster *roster, const RosterRule *rule);

/* A new array with, for each column, the values that leave and absence keep a person off:
 * ROSTER_ANY_SHIFT on a whole day of it, and otherwise those that overlap it. */
HnDomain *roster_values_lost_to_absence(const Roster *roster, guint row);
