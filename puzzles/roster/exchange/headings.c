#include "puzzles/roster/exchange/headings.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/exchange/spelling.h"

#define MAX_HEADING_ROWS 32
#define NO_ORDINAL G_MAXUINT32

/* A way of reading headings as numbers that go up by `step`, and perhaps start again. */
typedef struct Scale {
  guint32 (*ordinal)(const struct Scale *scale, const char *text, guint32 near);
  guint step, cycle;
  guint language; /* of weekdays */
} Scale;

static guint32 day_first(const Scale *scale, const char *text, guint32 near) {
  guint32 date = date_readings(text, near).day_first;
  return date != 0 ? date : NO_ORDINAL;
}

static guint32 month_first(const Scale *scale, const char *text, guint32 near) {
  guint32 date = date_readings(text, near).month_first;
  return date != 0 ? date : NO_ORDINAL;
}

static guint32 minute(const Scale *scale, const char *text, guint32 near) {
  double hours;
  return strchr(text, ':') != NULL && number_read(text, &hours) == NUMBER_READ
             ? (guint32)(hours * 60 + 0.5) % ROSTER_DAY_MINUTES
             : NO_ORDINAL;
}

/* "7", and also "Day 7" and "Mon 7". */
static guint32 number(const Scale *scale, const char *text, guint32 near) {
  const char *digits = text + strcspn(text, "0123456789");
  gsize length = strspn(digits, "0123456789");
  return length > 0 && length < 5 && strpbrk(digits + length, "0123456789") == NULL
             ? g_ascii_strtoull(digits, NULL, 10)
             : NO_ORDINAL;
}

static guint32 weekday(const Scale *scale, const char *text, guint32 near) {
  GDateWeekday day = weekday_in_language(text, scale->language);
  return day != G_DATE_BAD_WEEKDAY ? (guint32)(day - G_DATE_MONDAY) : NO_ORDINAL;
}

static gboolean follows(const Scale *scale, guint32 before, guint32 after) {
  if (scale->ordinal == number && after == 1 && before >= 28 && before <= 31)
    return TRUE; /* the days of a month */
  return after ==
         (scale->cycle != 0 ? (before + scale->step) % scale->cycle : before + scale->step);
}

static Headings longest_run(const Table *table, guint end, const Scale *scale, guint32 near) {
  Headings best = {0};
  for (guint r = 0; r < MIN(end, MAX_HEADING_ROWS); r++) {
    const TableRow *row = table_row(table, r);
    Headings run = {0};
    guint32 last = 0;
    for (guint column = 0; column < row->cells->len; column++) {
      guint32 ordinal =
          scale->ordinal(scale, table_cell(row, column), run.length > 0 ? last : near);
      if (ordinal == NO_ORDINAL)
        run.length = 0;
      else if (run.length > 0 && follows(scale, last, ordinal))
        run.length++;
      else
        run = (Headings){r, column, 1, ordinal};
      last = ordinal;
      if (run.length > best.length)
        best = run;
    }
  }
  return best;
}

/* Days in a row settle whether the day or the month comes first: only one reading has them so. */
Headings headings_of_dates(const Table *table, guint end, guint32 near) {
  Headings one = longest_run(table, end, &(Scale){day_first, 1}, near);
  Headings other = longest_run(table, end, &(Scale){month_first, 1}, near);
  return other.length > one.length ? other : one;
}

Headings headings_of_times(const Table *table, guint end) {
  return longest_run(table, end, &(Scale){minute, ROSTER_QUARTER_MINUTES, ROSTER_DAY_MINUTES}, 0);
}

Headings headings_of_numbers(const Table *table, guint end) {
  return longest_run(table, end, &(Scale){number, 1}, 0);
}

Headings headings_of_weekdays(const Table *table, guint end) {
  Headings best = {0};
  for (guint language = 0; language < N_NAME_LANGUAGES; language++) {
    Headings run = longest_run(table, end, &(Scale){weekday, 1, 7, language}, 0);
    if (run.length > best.length)
      best = run;
  }
  return best;
}

char *heading_of_column(const Roster *roster, guint column) {
  if (!roster_goes_by_dates(roster))
    return roster_column_text(roster, (gint)column);
  return date_to_iso(g_date_get_julian(&roster->start) + column / roster_entry_columns(roster));
}
