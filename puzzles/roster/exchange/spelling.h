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
  gboolean has_year;
  guint weekdays; /* a bit for each GDateWeekday that it may name */
} DateReadings;

/* Reads 2027-03-01, 1/3/27, 1.3.2027, "Mon 1st March", "Mar 1, 2027", a spreadsheet's day number
 * and the like, with any time of day after it. Without a year it is the date nearest to `near`. */
DateReadings date_readings(const char *text, guint32 near);

/* The date of a spreadsheet's day number. */
guint32 date_of_serial(guint serial);

/* A new string such as "2027-03-01". */
char *date_to_iso(guint32 date);

/* The first date among other words: "Rota w/c Mon 1 March", "1-7 March 2027". */
DateReadings date_in_text(const char *text, guint32 near);

/* A date as it was written, before a year is given to it or its weekday is checked. */
typedef struct {
  guint year;              /* 0 if it has none */
  guint8 month[2], day[2]; /* with the day first, and the month first; 0 where that is impossible */
  guint weekdays;
} DateFields;

/* As date_readings() and date_in_text(). FALSE if there is no date. */
gboolean date_fields(const char *text, DateFields *fields);
gboolean date_fields_in_text(const char *text, DateFields *fields);

/* Finds "1-7 March 2027", "March 1-7", "28 Feb to 6 Mar" or "20.4. – 25.4.", perhaps among other
 * words. Only the readings in which it runs forwards are kept. */
gboolean date_range_read(const char *text, guint32 near, DateReadings *first, DateReadings *last);

/* Finds the month of a title: "Rota März 2027", "2027年3月", "03/2027". `year` is set to 0 if it
 * has none. Of "February/March" it is the first. */
gboolean month_in_text(const char *text, guint *year, guint *month);

/* Reads "21", "21st", "SA 01", "1日" or "1 (月)". `weekdays` is set as by weekdays_of_name(). */
gboolean day_of_month_read(const char *text, guint *day, guint *weekdays);

/* From 1; or 0 if the text is no month's name, or if languages disagree about it. */
guint month_of_name(const char *text);

/* English, German, French, Spanish, the user's language, and then the other widely used ones. */
#define N_NAME_LANGUAGES 72

/* A bit for each GDateWeekday that a name stands for in some language. They disagree about short
 * ones: "di" is Tuesday in German, and Sunday in French. */
guint weekdays_of_name(const char *text);

/* The same in one language, where initials and contractions count too: "T", "pt" for "piątek". */
guint weekdays_in_language(const char *text, guint language);

/* If some language has the texts as days in a row, "M T W T F", a bit for each day that the first
 * may be. Otherwise 0. */
guint weekdays_in_order(const char *const *texts, guint n_texts);

/* The one day that a name such as "Mon" stands for in a language, or in the likeliest. */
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
