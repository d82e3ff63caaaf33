/* Ideal cover is a rule of its own, which must not be left wishing for what a must forbids. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* After the rule at `index` has been edited: if it is a must on cover, each wish for an ideal
 * number of the same people that it rules out on all its days moves just far enough. Returns new
 * sentences that say so, or NULL if none has moved. */
char *roster_keep_ideals_in_step(Roster *roster, guint index);
