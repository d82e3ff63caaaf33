/* A text cut into the numbers and words that dates are made of, and the dates that they make. */
#pragma once

#include "puzzles/roster/exchange/spelling.h"

#define MAX_DATE_WORDS 48 /* the rest of a longer text is not looked at */

typedef enum {
  WORD_OTHER,
  WORD_NUMBER,
  WORD_NAME,   /* of a month or a weekday, or both: "mar" is also Tuesday */
  WORD_FILLER, /* it may stand in a date, and says nothing */
  WORD_CLOCK,  /* the hour of a time of day */
} WordKind;

typedef struct {
  WordKind kind;
  guint number, digits; /* a year of an era is given as the common one */
  guint month, weekdays;
  gboolean whole;    /* the month's name is not abbreviated */
  gboolean home;     /* it is in one of the home languages of date-names.h */
  gboolean is_short; /* a weekday of a few Latin letters, in none of the home languages */
  char before;       /* the mark between it and the word before; or a space, or 0 if they touch */
  char after;        /* the next character that is not a space */
  gboolean after_space, after_dash, means_until;
} DateWord;

typedef struct {
  DateWord words[MAX_DATE_WORDS];
  guint length;
} DateWords;

void date_words_split(const char *text, DateWords *words);

typedef struct {
  guint numbers[3], digits[3], n_numbers;
  char mark;            /* what follows the first number */
  guint month;          /* if it was named */
  guint n_before_month; /* of the numbers */
  guint weekdays;       /* a bit for each GDateWeekday that a word may stand for */
  guint month_weekdays; /* those that the month's name may stand for instead */
} DateParts;

/* FALSE if those words, up to any time of day, have no number or something that no date has. */
gboolean date_parts_gather(const DateWord *words, guint n_words, DateParts *parts);

/* Whatever their weekday; the second then keeps the readings that fall on it. */
DateReadings date_parts_read(const DateParts *parts, guint32 near);
DateReadings date_check_weekday(DateReadings readings);

#define DATE_IN_A_LEAP_YEAR 740529 /* 1 July 2028, near which every day and month are a date */

/* Of readings that were made near that. */
gboolean date_fields_of(DateReadings readings, DateFields *fields);

/* With the century of a short one, and from the Buddhist era; 0 if it is out of range. */
guint date_full_year(guint year);
