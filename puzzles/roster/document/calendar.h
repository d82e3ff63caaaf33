/* A roster's dates and times, and what they and its cells are called. Columns may be negative, for
 * the days of the history. Every string is new and translated. */
#pragma once

#include "puzzles/roster/document/roster.h"

GDate roster_date(const Roster *roster, gint column);
gint roster_column_of_date(const Roster *roster, const GDate *date);
guint roster_weekday(const Roster *roster, gint column);     /* 0 is Monday */
guint roster_day_of_week(const Roster *roster, gint column); /* 0 starts the roster's week */
gboolean roster_is_weekend(const Roster *roster, gint column);
const RosterHoliday *roster_holiday(const Roster *roster, gint column); /* or NULL */

/* The roster's zone, or UTC if it has none. */
GTimeZone *roster_time_zone(const Roster *roster);

/* An unbroken stretch of one turn, in seconds since 1970. */
typedef struct {
  RosterTurn turn;
  gint64 start, end;
} RosterStretch;

#define ROSTER_MAX_STRETCHES (ROSTER_MAX_TURNS * ROSTER_MAX_PARTS)

/* Those of a duty in this column, turn by turn; in a day, the quarter hour. Returns how many there
 * are: none for the day off, or for a shift with no time. */
guint roster_stretches(const Roster *roster, guint row, gint column, HnValue value,
                       RosterStretch stretches[ROSTER_MAX_STRETCHES]);

/* When the first of them starts and the last ends. FALSE if there are none. */
gboolean roster_shift_times(const Roster *roster, guint row, gint column, HnValue value,
                            gint64 *start, gint64 *end);

/* The moment at which the roster's clock reads so many minutes after a column's midnight. */
gint64 roster_moment(const Roster *roster, gint column, gint64 minutes);

/* The minutes that it counts as worked: an hour more or less when the clocks change during it. */
guint roster_minutes_worked(const Roster *roster, guint row, gint column, HnValue value);

/* Reads "2027-03-01", and "07:30" up to "24:00". */
gboolean roster_parse_date(const char *text, GDate *date);
gboolean roster_parse_time(const char *text, guint *minutes);

char *roster_iso_date(const GDate *date);
char *roster_time_text(guint minutes);                       /* "07:30" */
char *roster_hours_text(gint64 minutes);                     /* "7.5 hours", "15 minutes" */
char *roster_money_text(gint64 hundredths);                  /* "1,250.50", with no currency */
char *roster_weekday_text(guint weekday);                    /* "Tuesday" */
char *roster_column_text(const Roster *roster, gint column); /* "Tue 2 Mar", "Tuesday", "09:15" */
char *roster_row_text(const Roster *roster, guint row);      /* a name, or "Week 3" */
char *roster_shifts_text(const Roster *roster, HnDomain values); /* "Early or Late" */

/* The same for values that a cell can have: "Early, or Late as In Charge". */
char *roster_values_text(const Roster *roster, guint row, HnDomain values);

/* A rule's shifts, with its post. */
char *roster_rule_shifts_text(const Roster *roster, const RosterRule *rule);

/* A column's date in the format of g_date_time_format(). */
char *roster_date_text(const Roster *roster, gint column, const char *format);
