/* When in a usual week someone can work, in a roster of days by the hour. It is kept as ordinary
 * rules: musts that keep that one person off every activity on some weekdays, or at some times. */
#pragma once

#include "puzzles/roster/document/workday.h"

#define ROSTER_WEEKDAYS 7

/* By weekday, from Monday, and by the quarter hours of its day. */
typedef struct {
  gboolean barred[ROSTER_WEEKDAYS][ROSTER_MAX_QUARTERS];
} RosterAvailability;

RosterAvailability roster_availability(const Roster *roster, guint row);

/* Replaces the rules that it is kept as, unless they come to the same. */
void roster_set_availability(Roster *roster, guint row, const RosterAvailability *availability);

/* One weekday as a new string: "" for any time, "-" for none, or "07:00–11:00, 16:00–19:00". */
char *roster_availability_text(const Roster *roster, const RosterAvailability *availability,
                               guint weekday);

/* Frees the times that such a text gives, so start with all of them barred. They are typed as a
 * day's shifts are, and "16-" and "-14" run to closing and from opening. */
gboolean roster_availability_read(const Roster *roster, guint row, guint weekday, const char *text,
                                  RosterAvailability *availability, GError **error);

/* Makes `when` the date on which some columns of one day begin, and their times on the clock. */
void roster_when_set_times(RosterWhen *when, const Roster *roster, RosterRange range);
