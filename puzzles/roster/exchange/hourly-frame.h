/* What days by the hour and a calendar of the same people and dates have in common. Tables and
 * forms go by dates, so they are read for the calendar and then laid into the days. */
#pragma once

#include "puzzles/roster/document/workday.h"

/* A new calendar with no shifts and no rules. */
Roster *roster_calendar_frame(const Roster *days);

/* When anyone works. It starts as zeros. */
typedef struct {
  guint8 used[ROSTER_MAX_QUARTERS]; /* from midnight */
  gboolean passes_the_end;          /* of the period's last date */
} Opening;

/* Takes in some work, in minutes after its date's midnight. */
void opening_add(Opening *opening, guint start, guint end, gboolean is_on_last_date);

/* New days by the hour with no activities and no rules, closed for the longest time in which nobody
 * works. If there is none they run from midnight, with a day more if the last night needs it. NULL
 * if they are too few or too many. */
Roster *roster_hourly_frame(const Roster *calendar, const Opening *opening, GError **error);

/* Turns the dates of one of the calendar's rules into the columns of such days. */
void roster_when_by_the_hour(RosterWhen *when);

/* The columns of some minutes after a day's midnight, widened to whole quarters of an hour. */
RosterRange roster_range_of_times(const Roster *days, gint day, guint start, guint end);

/* Makes the middle of a shift its lunch. */
void roster_put_lunch(const Roster *days, HnValue *line, RosterRange shift, guint minutes);

/* What the working days of a workplace are like, in quarters. It starts as zeros. */
typedef struct {
  guint shortest, longest;
  guint most_shifts, least_gap, most_gap, spread; /* of split days */
  guint least_lunch, most_lunch, margin;
  guint longest_without, shortest_with; /* shifts, by whether they have lunch */
  gboolean has_other_breaks;
} Habits;

void habits_add_day(Habits *habits, const Roster *days, guint row, const HnValue *line, guint day);

/* Adds the rules that allow such days, and the wishes with which Solve keeps to the demand. Returns
 * a new sentence that says so, or NULL if nobody works. */
char *habits_make_rules(const Habits *habits, Roster *days);

/* Adds a curve of demand for each activity and post: as many people as these cells have there. */
void roster_add_demand_met_by(Roster *days, const HnValue *values);
