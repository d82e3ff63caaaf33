/* One person's day by the hour, as the shifts that they start on it.
 *
 * A `line` is a row's values, one for each column, with HN_NO_VALUE where a cell is empty. Days
 * count from 0, and a roster of one day has only that. exchange/workday-read.h reads the text back.
 */
#pragma once

#include "puzzles/roster/document/calendar.h"

/* New lines, to be freed with g_free(). `marks`, which may be NULL, and `domains` are the grid's.
 */
HnValue *roster_line_of_marks(const Roster *roster, const Mark *marks, guint row);
HnValue *roster_line_of_domains(const Roster *roster, const HnDomain *domains, guint row);

/* The columns from `first` to just before `end`. */
typedef struct {
  gint first, end;
} RosterRange;

/* The columns that belong to a day: its open ones, less the end of the shift of the day before, and
 * with the end of its own last shift. Unbroken work of more than 24 hours is cut between days. */
RosterRange roster_workday_columns(const Roster *roster, const HnValue *line, guint day);

/* A new array of RosterRange: the day's shifts in order, each unbroken work and breaks. */
GArray *roster_workday_shifts(const Roster *roster, const HnValue *line, guint day);

/* The shift that has a column, or an empty range there. */
RosterRange roster_shift_around(const Roster *roster, const HnValue *line, gint column);

typedef struct {
  gint first, end;
  HnValue value;
  gboolean is_break;
} RosterStint;

/* A new array of RosterStint: a shift's activities in turn, which run on through its breaks and so
 * fill it; and after them its breaks. */
GArray *roster_shift_stints(const Roster *roster, guint row, const HnValue *line,
                            RosterRange shift);

/* The activity that a shift has most of; or its break, if that is all that it has. */
HnValue roster_shift_activity(const Roster *roster, guint row, const HnValue *line,
                              RosterRange shift);

/* The leave or absence that covers all of a day, or NULL. */
const RosterRule *roster_leave_on_day(const Roster *roster, guint row, guint day);

/* The minutes that count as worked in some columns. */
guint roster_minutes_in(const Roster *roster, guint row, const HnValue *line, RosterRange range);

typedef enum {
  ROSTER_SAY_TIMES, /* "09:00–17:00", "07:00–11:00, 16:00–19:00" */
  ROSTER_SAY_ROLES, /* "Till/Kitchen @Station"; no activity is named if the roster has only one */
  ROSTER_SAY_SHORT, /* "09:00–17:00 Till/Kitchen @Station" */
  ROSTER_SAY_FULL,  /* "09:00–13:00 Till, 13:00–17:00 Kitchen @Station (12:30–13:00 Lunch)" */
  ROSTER_SAY_DETAIL, /* what the short form leaves out: "12:30–13:00 Lunch"; perhaps nothing */
  ROSTER_SAY_CODE,   /* the full form of what is worked, with IDs: "09:00–17:00 T @S" */
} RosterSaying;

/* A new string: "" for a day off, and "?" for one that is empty. The full form loses nothing, so
 * it ends with "?" if only some of the day is set. */
char *roster_workday_text(const Roster *roster, guint row, const HnValue *line, guint day,
                          RosterSaying form);

/* For any roster, what stands in a table for the entry at a column: that text, or a duty's code. */
char *roster_cell_text(const Roster *roster, guint row, const HnValue *line, guint column,
                       RosterSaying saying);

/* The same for one shift; and the times of any columns, as "09:00–17:00". */
char *roster_shift_text(const Roster *roster, guint row, const HnValue *line, RosterRange shift,
                        RosterSaying saying);
char *roster_range_text(const Roster *roster, RosterRange range);
