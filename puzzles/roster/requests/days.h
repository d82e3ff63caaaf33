/* The days that an answer names: dates, ranges and weekdays, alone or in a list. */
#pragma once

#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/requests/phrase.h"

/* Weekdays in every week, or the columns from `first` to `last`, or both conditions at once. */
typedef struct {
  guint8 weekdays; /* bit 0 is Monday; 0 means every day */
  gint first, last;
} Days;

static inline gboolean days_are_dated(const Days *days) { return days->first != ROSTER_NO_FIRST; }

typedef enum {
  DAYS_READ,
  DAYS_INVALID,
  DAYS_WRONG_WEEKDAY,
  DAYS_OTHER_ORDER, /* it is a date only in the order that the table does not have */
  DAYS_AMBIGUOUS,   /* the order is not known, and matters */
} DaysOutcome;

/* Does a word name a weekday, weekdays or the weekend? */
gboolean word_names_weekdays(const char *word);

/* Appends Days. It reads all of the text or fails. */
DaysOutcome days_read(const Roster *roster, const char *text, DateOrder order, GArray *days);
