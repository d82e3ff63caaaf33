#include "puzzles/roster/exchange/spelling.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/date-words.h"
#include "puzzles/roster/exchange/table.h"

#include <stdlib.h>

#define SERIAL_EPOCH 693594 /* 30 December 1899 */
#define BUDDHIST_ERA 543    /* years ahead, as Thailand counts */
#define DIGITS "0123456789"

guint32 date_of_serial(guint serial) { return SERIAL_EPOCH + serial; }

char *date_to_iso(guint32 date) {
  GDate day;
  g_date_clear(&day, 1);
  g_date_set_julian(&day, date);
  return roster_iso_date(&day);
}

guint date_full_year(guint year) {
  if (year < 100)
    return 2000 + year;
  if (year >= 2500 && year < 2700)
    return year - BUDDHIST_ERA;
  return year >= 1900 && year <= 2999 ? year : 0;
}

static guint32 date_of(guint year, guint month, guint day) {
  year = date_full_year(year);
  if (year == 0 || month > 12 || day > 31 || !g_date_valid_dmy(day, month, year))
    return 0;
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, day, month, year);
  return g_date_get_julian(&date);
}

static guint32 nearest_date(guint month, guint day, guint32 near) {
  guint32 best = 0;
  guint about = near * 400 / 146097 + 1; /* 400 years have that many days */
  for (guint year = about - 1; near != 0 && year <= about + 1; year++) {
    guint32 date = date_of(year, month, day);
    if (date != 0 && (best == 0 || labs((long)date - near) < labs((long)best - near)))
      best = date;
  }
  return best;
}

static DateReadings only(guint32 date) { return (DateReadings){date, date}; }

static gboolean is_year(guint digits) { return digits == 2 || digits == 4; }

/* The second number of "3-5 March" or "March 10-12" is no year. */
static guint32 date_with_named_month(const DateParts *parts, guint32 near) {
  const guint *n = parts->numbers;
  if (parts->n_numbers == 1)
    return nearest_date(parts->month, n[0], near);
  if (parts->n_numbers == 3 || parts->n_before_month == 2)
    return 0;
  if (parts->digits[0] == 4)
    return date_of(n[0], parts->month, n[1]);
  gboolean is_range = parts->n_before_month == 0 && parts->digits[1] < 4 && parts->mark != ',' &&
                      !g_ascii_isdigit(parts->mark);
  return is_year(parts->digits[1]) && !is_range ? date_of(n[1], parts->month, n[0]) : 0;
}

static DateReadings readings_of(const DateParts *parts, guint32 near) {
  const guint *n = parts->numbers;
  if (parts->month != 0)
    return only(date_with_named_month(parts, near));
  if (parts->digits[0] == 8)
    return only(date_of(n[0] / 10000, n[0] / 100 % 100, n[0] % 100));
  if (parts->digits[0] == 5) /* with a time of day as its fraction, perhaps */
    return only(n[0] > 20000 && n[0] < 80000 ? date_of_serial(n[0]) : 0);
  if (parts->digits[0] == 4)
    return only(date_of(n[0], n[1], n[2]));

  DateReadings readings = {0};
  if (parts->n_numbers == 2)
    readings = (DateReadings){nearest_date(n[1], n[0], near), nearest_date(n[0], n[1], near)};
  else if (parts->n_numbers == 3 && is_year(parts->digits[2]))
    readings = (DateReadings){date_of(n[2], n[1], n[0]), date_of(n[2], n[0], n[1])};
  /* Nobody writes the month first with dots. */
  return parts->mark == '.' ? only(readings.day_first) : readings;
}

static gboolean falls_on(guint32 date, guint weekdays) {
  return date != 0 && (weekdays >> ((date - 1) % 7 + G_DATE_MONDAY) & 1); /* day 1 was a Monday */
}

DateReadings date_parts_read(const DateParts *parts, guint32 near) {
  DateReadings readings = readings_of(parts, near);
  readings.has_year = parts->n_numbers + (parts->month != 0) == 3 || parts->digits[0] > 4;
  readings.weekdays = parts->weekdays;
  return readings;
}

DateReadings date_check_weekday(DateReadings readings) {
  gboolean day_first = falls_on(readings.day_first, readings.weekdays);
  gboolean month_first = falls_on(readings.month_first, readings.weekdays);
  if (day_first || month_first) {
    readings.day_first = day_first ? readings.day_first : 0;
    readings.month_first = month_first ? readings.month_first : 0;
  } else {
    readings.wrong_weekday =
        readings.weekdays != 0 && (readings.day_first != 0 || readings.month_first != 0);
  }
  return readings;
}

static DateReadings read_whole(const char *text, guint32 near) {
  if (strpbrk(text, DIGITS) == NULL && g_str_is_ascii(text))
    return only(0);
  DateWords words;
  DateParts parts;
  date_words_split(text, &words);
  return date_parts_gather(words.words, words.length, &parts) ? date_parts_read(&parts, near)
                                                              : only(0);
}

DateReadings date_readings(const char *text, guint32 near) {
  return date_check_weekday(read_whole(text, near));
}

gboolean date_fields_of(DateReadings readings, DateFields *fields) {
  const guint32 dates[] = {readings.day_first, readings.month_first};
  *fields = (DateFields){.weekdays = readings.weekdays};
  for (guint order = 0; order < G_N_ELEMENTS(dates); order++) {
    if (dates[order] == 0)
      continue;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, dates[order]);
    fields->month[order] = g_date_get_month(&date);
    fields->day[order] = g_date_get_day(&date);
    if (readings.has_year && fields->year == 0)
      fields->year = g_date_get_year(&date);
  }
  return dates[0] != 0 || dates[1] != 0;
}

gboolean date_fields(const char *text, DateFields *fields) {
  return date_fields_of(read_whole(text, DATE_IN_A_LEAP_YEAR), fields);
}

NumberReading number_read(const char *text, double *number) {
  g_autofree char *digits = table_plain_digits(text);
  g_autofree char *key = table_key(digits);
  gsize whole = strspn(key, DIGITS), fraction = 0;
  char mark = key[whole];
  const char *unit = key + whole;
  if (mark == 'h' && g_ascii_isdigit(unit[1]))
    mark = ':';
  if (mark != '\0' && strchr(".,:", mark) != NULL) {
    fraction = strspn(unit + 1, DIGITS);
    unit += 1 + fraction;
    key[whole] = '.';
  }
  gboolean scientific = unit[0] == 'e' && (unit[1] == '+' || unit[1] == '-') && mark != ':';
  if (scientific)
    unit += 2 + strspn(unit + 2, DIGITS);
  if (whole + fraction == 0 || whole > 9 ||
      (*unit != '\0' &&
       !table_is_one_of(unit, "%|h|h.|hr|hrs|hour|hours|std|std.|stunden|heures|horas|.00|:00")))
    return NUMBER_INVALID;
  if (mark == ':') {
    guint minutes = g_ascii_strtoull(key + whole + 1, NULL, 10);
    *number = (double)g_ascii_strtoull(key, NULL, 10) + minutes / 60.0;
    return fraction == 2 && minutes < 60 ? NUMBER_READ : NUMBER_INVALID;
  }
  *number = g_ascii_strtod(key, NULL);
  if (*number >= 1e9)
    return NUMBER_INVALID;
  return !scientific && fraction == 3 && whole > 0 && whole <= 3 && key[0] != '0' ? NUMBER_AMBIGUOUS
                                                                                  : NUMBER_READ;
}
