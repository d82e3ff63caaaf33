/* Repeating patterns: what a rule such as "two days, two nights, four off" gives on each date.
 * Columns may lie outside the period. */
#pragma once

#include "puzzles/roster/document/roster.h"

gboolean roster_rule_is_cycle(const RosterRule *rule);

/* New HnDomain, the plain values for each day of one round. NULL unless the pattern is a strip of
 * chips, each with a fixed number of days, and has from 1 to ROSTER_MAX_DAYS in all. */
GArray *roster_cycle_days(const Roster *roster, const RosterRule *rule);

/* The one of those `days` that falls in a column, or 0 if the rule does not apply there. */
HnDomain roster_cycle_at(const Roster *roster, const RosterRule *rule, const GArray *days,
                         gint column);

/* A new array of the same for a person, from `first` to `last`. Where two rules apply, it is the
 * later one's. */
HnDomain *roster_cycle_of_row(const Roster *roster, guint row, gint first, gint last);
