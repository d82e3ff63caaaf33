/* What by-the-hour.c, which turns shifts and cells, shares with the file that turns the rules. */
#pragma once

#include "puzzles/roster/exchange/hourly-frame.h"

/* What becomes of one of the calendar's shifts. */
typedef struct {
  RosterTurn turn; /* its activity, and the site that its name gives */
  guint n_parts;
  RosterShiftPart parts[ROSTER_MAX_PARTS]; /* in minutes after its date's midnight */
  guint unpaid;
} HourlyShift;

typedef struct {
  const Roster *calendar;
  Roster *days;
  HnDomain timed; /* the calendar's shifts that can be kept */
  HourlyShift shifts[HN_MAX_VALUES];
  GPtrArray *notes;
} Turning;

/* by-the-hour-rules.c */
void turning_keep_rules(const Turning *turning);
