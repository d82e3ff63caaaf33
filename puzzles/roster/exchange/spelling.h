/* Dates and numbers as people spell them. A date is a day number as g_date_get_julian() gives it,
 * and 0 is no date. */
#pragma once

#include <glib.h>

/* What a text means to those who put the day first, and to those who put the month first. Both are
 * the same if it can only be read one way; one is 0 if it has a "month" past twelve, or if only
 * the other falls on the weekday that is named. */
typedef struct {
  guint32 day_first, month_first;
  gboolean wrong_weekday; /* it names a day of the week that neither falls on */
} DateReadings;

/* Reads 2027-03-01, 1/3/27, 1.3.2027, "Mon 1st March", "Mar 1, 2027", a spreadsheet's day number
 * and the like, with any time of day after it. Without a year it is the date nearest to `near`. */
DateReadings date_readings(const char *text, guint32 near);

/* The date of a spreadsheet's day number. */
guint32 date_of_serial(guint serial);

/* A new string such as "2027-03-01". */
char *date_to_iso(guint32 date);

/* Names are read in English, German, French, Spanish and the user's language. */
#define N_NAME_LANGUAGES 5

/* The day that a name such as "Mon" stands for in one of those, or in the first that has it. They
 * disagree about short ones: "di" is Tuesday in German, and Sunday in French. */
GDateWeekday weekday_in_language(const char *text, guint language);
GDateWeekday weekday_of_name(const char *text);

typedef enum {
  NUMBER_READ,
  NUMBER_AMBIGUOUS, /* "1,234" and "1.234" mean different things in different countries */
  NUMBER_INVALID,
} NumberReading;

/* Reads 37.5, 37,5, 37:30 or 37h30, with a unit such as "h" or "%" after it. It is never negative.
 */
NumberReading number_read(const char *text, double *number);
