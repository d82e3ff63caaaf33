/* What the months and the days of the week are called, from the Unicode CLDR by way of ICU. The
 * names are loaded when the first is looked up. */
#pragma once

#include <glib.h>

/* What a word may stand for. Each field has a bit for each month from 1, or each GDateWeekday. */
typedef struct {
  guint16 months, whole_months; /* the second leaves out abbreviations */
  guint16 home_months; /* in the home languages: English, German, French, Spanish, the user's */
  guint8 weekdays, home_weekdays;
} DateName;

/* table_key() with ASCII digits and without accents, which people often leave off. */
char *date_name_plain(const char *text);

/* `key` is plain, with only its letters and digits. NULL if it is no name. */
const DateName *date_name_find(const char *key);

/* The one month that it stands for, or 0: "listopad" is November in Polish, October in Croatian. */
guint date_name_month(const DateName *name);
