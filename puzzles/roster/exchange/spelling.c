#include "puzzles/roster/exchange/spelling.h"

#include "puzzles/roster/exchange/table.h"

#include <stdlib.h>

#define SERIAL_EPOCH 693594 /* 30 December 1899 */
#define DIGITS "0123456789"

static const char *const english_months[] = {"january",   "february", "march",    "april",
                                             "may",       "june",     "july",     "august",
                                             "september", "october",  "november", "december"};
static const char *const english_weekdays[] = {"monday", "tuesday",  "wednesday", "thursday",
                                               "friday", "saturday", "sunday"};

guint32 date_of_serial(guint serial) { return SERIAL_EPOCH + serial; }

char *date_to_iso(guint32 date) {
  GDate day;
  g_date_clear(&day, 1);
  g_date_set_julian(&day, date);
  return g_strdup_printf("%04u-%02u-%02u", g_date_get_year(&day), g_date_get_month(&day),
                         g_date_get_day(&day));
}

static gboolean starts_name(const char *key, const char *english, int month, int day,
                            const char *format) {
  if (g_str_has_prefix(english, key))
    return TRUE;
  g_autoptr(GDateTime) sample = g_date_time_new_utc(2024, month, day, 0, 0, 0);
  g_autofree char *name = g_date_time_format(sample, format);
  g_autofree char *local = table_key(name);
  return g_str_has_prefix(local, key);
}

static guint month_of_name(const char *key) {
  for (int month = 1; month <= 12 && strlen(key) >= 3; month++)
    if (starts_name(key, english_months[month - 1], month, 1, "%B") ||
        starts_name(key, english_months[month - 1], month, 1, "%OB"))
      return month;
  return 0;
}

GDateWeekday weekday_of_name(const char *text) {
  g_autofree char *key = table_key(text);
  key[strcspn(key, ".")] = '\0';
  for (int day = 1; day <= 7 && strlen(key) >= 2; day++) /* 2024 began on a Monday */
    if (starts_name(key, english_weekdays[day - 1], 1, day, "%A"))
      return day;
  return G_DATE_BAD_WEEKDAY;
}

typedef struct {
  guint numbers[3], digits[3], n_numbers;
  guint month;     /* if it was named */
  gboolean dotted; /* nobody writes the month first with dots */
} DateParts;

static gboolean take_word(DateParts *parts, const char *word) {
  guint month = month_of_name(word);
  if (month != 0) {
    parts->month = month;
    return TRUE;
  }
  return weekday_of_name(word) != G_DATE_BAD_WEEKDAY ||
         table_is_one_of(word, "st|nd|rd|th|of|t|年|月|日");
}

static gboolean split_date(const char *text, DateParts *parts) {
  g_autofree char *key = table_key(text);
  for (const char *at = key; *at != '\0';) {
    const char *start = at;
    if (g_ascii_isdigit(*at)) {
      at += strspn(at, DIGITS);
      if (*at == ':')
        break;
      if (parts->n_numbers == 3 || at - start > 8)
        return FALSE;
      parts->dotted |= parts->n_numbers == 0 && *at == '.';
      parts->digits[parts->n_numbers] = at - start;
      parts->numbers[parts->n_numbers++] = g_ascii_strtoull(start, NULL, 10);
    } else if (g_unichar_isalpha(g_utf8_get_char(at))) {
      while (g_unichar_isalpha(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
      g_autofree char *word = g_strndup(start, at - start);
      if (!take_word(parts, word))
        return FALSE;
    } else {
      at = g_utf8_next_char(at);
    }
  }
  return parts->n_numbers > 0;
}

static guint32 date_of(guint year, guint month, guint day) {
  year += year < 100 ? 2000 : 0;
  if (year < 1900 || year > 2999 || month > 12 || day > 31 || !g_date_valid_dmy(day, month, year))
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

DateReadings date_readings(const char *text, guint32 near) {
  DateParts parts = {0};
  if (!split_date(text, &parts))
    return only(0);
  const guint *n = parts.numbers;
  if (parts.month != 0 && parts.n_numbers == 1)
    return only(nearest_date(parts.month, n[0], near));
  if (parts.month != 0 && parts.n_numbers == 2)
    return only(parts.digits[0] == 4 ? date_of(n[0], parts.month, n[1])
                                     : date_of(n[1], parts.month, n[0]));
  if (parts.month != 0)
    return only(0);
  if (parts.digits[0] == 8)
    return only(date_of(n[0] / 10000, n[0] / 100 % 100, n[0] % 100));
  if (parts.digits[0] == 5) /* with a time of day as its fraction, perhaps */
    return only(n[0] > 20000 && n[0] < 80000 ? date_of_serial(n[0]) : 0);
  if (parts.digits[0] == 4)
    return only(date_of(n[0], n[1], n[2]));

  DateReadings readings = {0};
  if (parts.n_numbers == 2)
    readings = (DateReadings){nearest_date(n[1], n[0], near), nearest_date(n[0], n[1], near)};
  else if (parts.n_numbers == 3)
    readings = (DateReadings){date_of(n[2], n[1], n[0]), date_of(n[2], n[0], n[1])};
  return parts.dotted ? only(readings.day_first) : readings;
}

NumberReading number_read(const char *text, double *number) {
  g_autofree char *key = table_key(text);
  gsize whole = strspn(key, DIGITS), fraction = 0;
  char mark = key[whole];
  const char *unit = key + whole;
  if (mark != '\0' && strchr(".,:", mark) != NULL) {
    fraction = strspn(unit + 1, DIGITS);
    unit += 1 + fraction;
    key[whole] = '.';
  }
  gboolean scientific = unit[0] == 'e' && (unit[1] == '+' || unit[1] == '-') && mark != ':';
  if (scientific)
    unit += 2 + strspn(unit + 2, DIGITS);
  if (whole + fraction == 0 || whole > 9 ||
      (*unit != '\0' && !table_is_one_of(unit, "%|h|hr|hrs|hour|hours|.00|:00")))
    return NUMBER_INVALID;
  if (mark == ':') {
    guint minutes = g_ascii_strtoull(key + whole + 1, NULL, 10);
    *number = (double)g_ascii_strtoull(key, NULL, 10) + minutes / 60.0;
    return fraction == 2 && minutes < 60 ? NUMBER_READ : NUMBER_INVALID;
  }
  *number = g_ascii_strtod(key, NULL);
  return !scientific && fraction == 3 && whole > 0 && whole <= 3 && key[0] != '0' ? NUMBER_AMBIGUOUS
                                                                                  : NUMBER_READ;
}
