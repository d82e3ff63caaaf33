/* What some days by the hour come to in hours and wages, and the budget that they are set against.
 * It needs no board, so it is quick enough to follow a drag. */
#pragma once

#include "puzzles/roster/document/workday.h"

typedef struct {
  guint first, count;
} RosterDays;

typedef struct {
  gint64 minutes;
  gint64 pay; /* scaled as in rules/pay.h, so that bills add up exactly */
} RosterBill;

/* The roster's week that has a day, as far as it lies in the period. A period of no more than seven
 * days is one week, wherever it starts. */
RosterDays roster_week_around(const Roster *roster, guint day);

/* For one row, or with ROSTER_ANYONE for all. `marks` are the grid's, and may be NULL. Time counts
 * in the day where it lies. */
RosterBill roster_bill(const Roster *roster, const Mark *marks, guint row, RosterDays days);

/* The lowest wage budget, in hundredths, that is for everyone and for just these days; or -1. */
gint64 roster_budget(const Roster *roster, RosterDays days);

/* "208 hours, wages 2,410.50 of 2,500.00", as far as there are rates and a budget. `over`, which
 * may be NULL, says whether that is exceeded. */
char *roster_bill_text(const Roster *roster, const Mark *marks, RosterDays days, gboolean *over);
