/* The rule that a team follows a repeating pattern. */
#pragma once

#include "puzzles/roster/document/cycle.h"

/* Makes a new such rule the one that is likely to be wanted next: for the first group that has
 * none, with the pattern of the latest, and later by an equal share of the round for each group.
 * Other rules are left alone. */
void roster_suggest_cycle(RosterRule *rule, const Roster *roster);
