/* When people are there, what they may be given, and their hours, leave and pay. Times are in
 * minutes and money in hundredths. Columns may lie outside the period. */
#pragma once

#include "puzzles/roster/document/roster.h"

gboolean roster_is_employed(const Roster *roster, guint row, gint column);
guint roster_days_employed(const Roster *roster, guint row, gint first, gint last);

/* Does leave or an absence take in the whole of a column's day? */
gboolean roster_is_away(const Roster *roster, guint row, gint column);

/* The values with a post that the person may not hold. */
HnDomain roster_barred_values(const Roster *roster, guint row);

/* The values with a shift that only the user assigns. */
HnDomain roster_by_hand_values(const Roster *roster, guint row);

/* What the contract asks for in some columns. */
typedef struct {
  gint64 due;      /* for the days employed; before version 3, for those not on leave */
  gint64 credited; /* what leave counts towards that */
  gint64 excused;  /* what need not be worked because of absence, though it may be */
} RosterHours;

RosterHours roster_hours(const Roster *roster, guint row, gint first, gint last);

/* The hours over the contract at the end of the period, with those carried into it, given the
 * minutes `worked` in it. Negative if hours are owed, and 0 with no contract. */
gint64 roster_balance(const Roster *roster, guint row, gint64 worked);

/* The annual leave that is taken in a calendar year up to the end of the period, with what was
 * carried into it. Set it against RosterPerson.allowance. */
gint64 roster_leave_taken(const Roster *roster, guint row, GDateYear year);

/* Does this leave come out of the allowance? It does if it has no type, or is called annual leave,
 * holiday or the like. */
gboolean roster_leave_is_annual(const RosterRule *leave);

gboolean roster_has_bank(const Roster *roster);
