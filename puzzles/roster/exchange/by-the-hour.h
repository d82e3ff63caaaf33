/* Turning a calendar whose shifts stand in for times into a week by the hour. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Is it a calendar of 2 to ROSTER_MAX_HOURLY_DAYS days, with a shift that has times? */
gboolean roster_can_go_by_the_hour(const Roster *roster);

/* Is that worth suggesting, as it has many such shifts? */
gboolean roster_suits_the_hour(const Roster *roster);

/* A new roster with the same people and cells. The shifts' names give its activities and sites,
 * their times its opening hours and the rules on shifts, and the cover its demand. `notes` gets a
 * sentence for each thing that was worked out, and for each that could not be kept. */
Roster *roster_by_the_hour(const Roster *calendar, GPtrArray *notes, GError **error);
