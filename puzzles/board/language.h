/* The user's language and calendar. See docs/translating.md. */
#pragma once

#include <glib/gi18n.h>

/* Takes the locale from the environment, and finds the translations: those of the build folder
 * that the program is in, or else those installed with it. Call it first in main(). */
void language_start(void);

/* ngettext() with a context. The strings must be literals. */
#define npgettext(context, one, many, count)                                                       \
  language_without_context(ngettext(context "\004" one, many, count))
const char *language_without_context(const char *text);

/* The day on which the locale starts a week; 0 is Monday, which it is where no locale is set. */
guint language_first_weekday(void);

typedef enum {
  DATE_DAY,     /* "2 Mar" */
  DATE_WEEKDAY, /* "Tue 2 Mar" */
  DATE_YEAR,    /* "2 Mar 2027", or "2027-03-02" where no locale is set */
  DATE_FULL,    /* "Tuesday 2 March 2027" */
  DATE_CELL,    /* DATE_WEEKDAY as a spreadsheet's number format */
} DateStyle;

/* The locale's format for g_date_time_format(). */
const char *language_date_format(DateStyle style);

/* A new string, from a format of g_date_time_format(). */
char *language_format_date(const GDate *date, const char *format);
