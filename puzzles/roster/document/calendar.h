/* A roster's dates and times, and what they and its cells are called. Columns may be negative, for
 * the days of the history. Every string is new and translated. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Days count from 0. By the hour a day runs from opening time, so it may take in the small hours
 * of the next date. */
static inline gint roster_day_columns(const Roster *roster) {
  return roster->shape == ROSTER_DAY ? (gint)MIN(roster->document.columns, ROSTER_MAX_QUARTERS) : 1;
}

static inline guint roster_n_days(const Roster *roster) {
  return roster->document.columns / (guint)roster_day_columns(roster);
}

static inline gint roster_day_of(const Roster *roster, gint column) {
  if (!roster_has_days(roster))
    return roster->shape == ROSTER_DAY ? 0 : column;
  return (column - (column < 0 ? ROSTER_MAX_QUARTERS - 1 : 0)) / ROSTER_MAX_QUARTERS;
}

static inline gint roster_first_column(const Roster *roster, gint day) {
  return day * roster_day_columns(roster);
}

/* By the hour: how many of a day's columns may be worked, which are its first. */
static inline guint roster_open_quarters(const Roster *roster) {
  return roster_has_days(roster) ? roster->open_quarters : roster->document.columns;
}

/* Then a shift may run from one day into the next. */
static inline gboolean roster_is_round_the_clock(const Roster *roster) {
  return roster_has_days(roster) && roster->open_quarters == ROSTER_MAX_QUARTERS;
}

static inline gint roster_quarter_of_day(const Roster *roster, gint column) {
  return column - roster_first_column(roster, roster_day_of(roster, column));
}

static inline gboolean roster_is_open(const Roster *roster, gint column) {
  return !roster_has_days(roster) ||
         roster_quarter_of_day(roster, column) < (gint)roster->open_quarters;
}

/* When a quarter hour begins, in minutes after the midnight that begins its day's date. */
static inline gint roster_clock_of(const Roster *roster, gint column) {
  return (gint)roster->opens + roster_quarter_of_day(roster, column) * ROSTER_QUARTER_MINUTES;
}

GDate roster_date(const Roster *roster, gint column);
gint roster_column_of_date(const Roster *roster, const GDate *date); /* its first */
gint roster_last_column_of_date(const Roster *roster, const GDate *date);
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
char *roster_day_text(const Roster *roster, gint column);    /* its day: "Tue 2 Mar" */
char *roster_row_text(const Roster *roster, guint row);      /* a name, or "Week 3" */
char *roster_shifts_text(const Roster *roster, HnDomain values); /* "Early or Late" */

/* The same for values that a cell can have: "Early, or Late as In Charge". */
char *roster_values_text(const Roster *roster, guint row, HnDomain values);

/* A rule's shifts, with its post. */
char *roster_rule_shifts_text(const Roster *roster, const RosterRule *rule);

/* A column's date in the format of g_date_time_format(). */
char *roster_date_text(const Roster *roster, gint column, const char *format);
