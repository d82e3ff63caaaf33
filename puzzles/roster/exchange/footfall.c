#include "puzzles/roster/exchange/footfall.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/exchange/clock-text.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/rules/parts.h"

#include <math.h>

#define HOUR 60
#define ROWS_FOR_A_TITLE 20 /* how far down the first time may be */
#define LONGEST_CELL 100

typedef struct {
  const TableRow *row;
  guint start, minutes; /* after midnight; 0 minutes if the row does not say */
  DateReadings dates;
  guint32 day;    /* a date, or a weekday from 1, or 0 if the table has neither */
  guint64 serves; /* a bit for each of the roster's days that goes by it */
} Entry;

typedef struct {
  const Source *source;
  const Roster *roster;
  const Table *table;
  guint first_row, time_column, day_column; /* the last may be HN_NO_INDEX */
  GArray *entries;
  guint n_days[ROSTER_MAX_HOURLY_DAYS]; /* that the entries for each of the roster's come from */
  Footfall *footfall;
} Reader;

#define EACH_ENTRY(reader, entry)                                                                  \
  for (Entry *entry = (Entry *)(gpointer)(reader)->entries->data,                                  \
             *entry##_end = (entry) + (reader)->entries->len;                                      \
       (entry) < entry##_end; (entry)++)

static DateReadings dates_of(const Reader *reader, const char *text) {
  /* A bare number is an amount here, though a spreadsheet would take it for a date. */
  if (strlen(text) > LONGEST_CELL || text[strspn(text, "0123456789., ")] == '\0') {
    const char *dot = strchr(text, '.');
    if (dot == NULL || strchr(dot + 1, '.') == NULL || strlen(text) > LONGEST_CELL)
      return (DateReadings){0};
  }
  return date_readings(text, g_date_get_julian(&reader->roster->start));
}

static gboolean is_dated(DateReadings dates) {
  return dates.day_first != 0 || dates.month_first != 0;
}

/* "9", "9am", "09:00-10:00" or "2027-03-01 09:12:45". */
static gboolean read_time(const Reader *reader, const char *text, Entry *entry) {
  if (strlen(text) > LONGEST_CELL)
    return FALSE;
  if (clock_read(text, &entry->start))
    return TRUE;
  g_autoptr(GMatchInfo) match = NULL;
  static GRegex *stamp;
  if (g_once_init_enter(&stamp))
    g_once_init_leave(&stamp,
                      g_regex_new("^(?:(.{6,}?)[ T,]+)?(\\d\\d?:\\d\\d)(?::[\\d.]+)? ?([ap]m)?$",
                                  G_REGEX_CASELESS, 0, NULL));
  if (g_regex_match(stamp, text, 0, &match)) {
    g_autofree char *date = g_match_info_fetch(match, 1);
    g_autofree char *time = g_match_info_expand_references(match, "\\2\\3", NULL);
    entry->dates = dates_of(reader, date);
    if (*date == '\0' || is_dated(entry->dates))
      return clock_read(time, &entry->start);
  }
  ClockSpan span;
  g_autofree char *rest = NULL;
  if (clock_spans_read(text, &span, 1, &rest) != 1 || *rest != '\0' ||
      (span.guessed && strpbrk(text, "/.") != NULL))
    return FALSE;
  entry->start = span.start;
  /* "09:00-09:59" is an hour. */
  entry->minutes =
      span.end - span.start + (span.end % ROSTER_QUARTER_MINUTES == ROSTER_QUARTER_MINUTES - 1);
  return TRUE;
}

static gboolean is_time_heading(const char *text) {
  /* Translators: headings that a column of times may have, parted by "|". */
  const char *words = N_("time|hour|start|from");
  return table_is_one_of(text, words) || table_is_one_of(text, _(words));
}

/* A bare number is a time only in the first column, or under a heading that says so. */
static guint find_time(const Reader *reader, const Table *table, guint index) {
  const TableRow *row = table_row(table, index);
  guint found = HN_NO_INDEX;
  for (guint column = 0; column < MIN(row->cells->len, FOOTFALL_MAX_COLUMNS); column++) {
    const char *text = table_cell(row, column);
    if (!read_time(reader, text, &(Entry){0}))
      continue;
    if (text[strspn(text, "0123456789.,")] != '\0' ||
        (index > 0 && is_time_heading(table_cell(table_row(table, index - 1), column))))
      return column;
    found = column == 0 ? 0 : found;
  }
  return found;
}

static gboolean find_table(Reader *reader, const GPtrArray *tables, GError **error) {
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    const Table *table = tables->pdata[sheet];
    for (guint index = 0; index < MIN(table->rows->len, ROWS_FOR_A_TITLE); index++) {
      reader->time_column = find_time(reader, table, index);
      if (reader->time_column == HN_NO_INDEX || table_row(table, index)->cells->len < 2)
        continue;
      reader->table = table;
      reader->first_row = index;
      if (tables->len > 1 && table->name != NULL)
        g_ptr_array_add(reader->footfall->notes,
                        g_strdup_printf(_("The sheet “%s” is read."), table->name));
      for (guint i = 0; i < table->assumptions->len; i++)
        g_ptr_array_add(reader->footfall->notes, g_strdup(table->assumptions->pdata[i]));
      return TRUE;
    }
  }
  source_fail(reader->source, 1, SOURCE_ERROR_INVALID, error, "%s",
              _("The table needs a column of times, such as 09:00, and a column of amounts."));
  return FALSE;
}

static gboolean is_date_heading(const Reader *reader, guint column) {
  /* Translators: headings that a column of dates may have, parted by "|". */
  const char *words = N_("date|business date");
  const char *text = reader->first_row > 0
                         ? table_cell(table_row(reader->table, reader->first_row - 1), column)
                         : "";
  return table_is_one_of(text, words) || table_is_one_of(text, _(words));
}

/* A column of dates, or failing that of weekdays. */
static guint find_day(const Reader *reader) {
  const TableRow *row = table_row(reader->table, reader->first_row);
  guint found = HN_NO_INDEX;
  for (guint column = 0; column < MIN(row->cells->len, FOOTFALL_MAX_COLUMNS); column++) {
    const char *text = table_cell(row, column);
    if (column != reader->time_column &&
        (dates_of(reader, text).has_year || is_date_heading(reader, column)))
      return column;
    if (column < reader->time_column &&
        (is_dated(dates_of(reader, text)) || weekdays_of_name(text) != 0))
      found = column;
  }
  return found;
}

static gboolean is_total(const TableRow *row) {
  /* Translators: what a row of totals may be called, parted by "|". */
  const char *words = N_("total|totals|grand total|sum|average");
  for (guint column = 0; column < row->cells->len; column++)
    if (table_is_one_of(table_cell(row, column), words) ||
        table_is_one_of(table_cell(row, column), _(words)))
      return TRUE;
  return FALSE;
}

/* A day that is written once stands for the rows below it. */
static gboolean read_day(const Reader *reader, Entry *entry, GError **error) {
  const char *text = table_cell(entry->row, reader->day_column);
  if (*text == '\0' && reader->entries->len > 0) {
    const Entry *above = &g_array_index(reader->entries, Entry, reader->entries->len - 1);
    entry->dates = above->dates;
    entry->day = above->day;
    return TRUE;
  }
  entry->dates = date_readings(text, g_date_get_julian(&reader->roster->start));
  entry->day = is_dated(entry->dates) ? 0 : weekday_of_name(text);
  return is_dated(entry->dates) || entry->day != 0 ||
         source_fail(reader->source, entry->row->line, SOURCE_ERROR_INVALID, error,
                     _("“%s” is neither a date nor a day of the week."), text);
}

static gboolean read_entries(Reader *reader, GError **error) {
  const Table *table = reader->table;
  if (table->rows->len > FOOTFALL_MAX_ROWS)
    return source_fail(reader->source, table_row(table, FOOTFALL_MAX_ROWS)->line,
                       SOURCE_ERROR_TOO_LARGE, error,
                       _("A table of demand can have at most %'u rows."), FOOTFALL_MAX_ROWS);
  for (guint index = reader->first_row; index < table->rows->len; index++) {
    Entry entry = {table_row(table, index)};
    const char *text = table_cell(entry.row, reader->time_column);
    if (entry.row->cells->len > FOOTFALL_MAX_COLUMNS)
      return source_fail(reader->source, entry.row->line, SOURCE_ERROR_TOO_LARGE, error,
                         _("A table of demand can have at most %u columns."), FOOTFALL_MAX_COLUMNS);
    if (!read_time(reader, text, &entry)) {
      if (is_total(entry.row) || table_is_ruling(table_cell(entry.row, 0)))
        continue;
      return source_fail(reader->source, entry.row->line, SOURCE_ERROR_INVALID, error,
                         _("“%s” is not a time of day."), text);
    }
    if (reader->day_column != HN_NO_INDEX && !is_dated(entry.dates) &&
        !read_day(reader, &entry, error))
      return FALSE;
    entry.start %= ROSTER_DAY_MINUTES;
    g_array_append_val(reader->entries, entry);
  }
  return TRUE;
}

static void note_omissions(const Reader *reader) {
  const GArray *omissions = reader->table->omissions;
  for (guint i = 0; i < omissions->len; i++) {
    const TableOmission *omission = &g_array_index(omissions, TableOmission, i);
    if (omission->flaw == TABLE_COMMENT || omission->flaw == TABLE_COVERED)
      continue;
    g_autofree char *cell = table_cell_name(omission->line, omission->column);
    /* Translators: a cell such as "B7", and a sentence that says why. */
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup_printf(_("Cells are left out, starting with %s. %s"), cell,
                                    table_flaw_reason(omission->flaw)));
    return;
  }
}

static guint weekday_of(guint32 day) { return (day - 1) % ROSTER_WEEK; } /* day 1 was a Monday */

/* The small hours of a day that runs past midnight belong to the date before. */
static void settle_days(const Reader *reader) {
  const Roster *roster = reader->roster;
  gboolean day_first = TRUE, differs = FALSE, month_first = TRUE;
  EACH_ENTRY(reader, entry) {
    day_first &= !is_dated(entry->dates) || entry->dates.day_first != 0;
    month_first &= !is_dated(entry->dates) || entry->dates.month_first != 0;
    differs |= entry->dates.day_first != entry->dates.month_first;
  }
  if (day_first && month_first && differs)
    g_ptr_array_add(reader->footfall->notes, g_strdup(_("Dates are read with the day first.")));
  guint closes = roster->opens + roster_open_quarters(roster) * ROSTER_QUARTER_MINUTES;
  EACH_ENTRY(reader, entry) {
    if (!is_dated(entry->dates))
      continue;
    gboolean by_month =
        entry->dates.day_first == 0 || (!day_first && entry->dates.month_first != 0);
    entry->day = by_month ? entry->dates.month_first : entry->dates.day_first;
    entry->day -= entry->start + ROSTER_DAY_MINUTES < closes;
  }
}

typedef enum { BY_DATE, BY_WEEKDAY, BY_ALL, N_BASES } Basis;

static Basis choose_for_day(Reader *reader, guint day) {
  guint32 own = g_date_get_julian(&reader->roster->start) + day;
  Basis basis = BY_ALL;
  EACH_ENTRY(reader, entry) {
    if (entry->day != 0 && weekday_of(entry->day) == weekday_of(own))
      basis = MIN(basis, entry->day == own ? BY_DATE : BY_WEEKDAY);
  }
  g_autoptr(GHashTable) days = g_hash_table_new(NULL, NULL);
  EACH_ENTRY(reader, entry) {
    if (basis == BY_DATE ? entry->day != own
                         : basis == BY_WEEKDAY && weekday_of(entry->day) != weekday_of(own))
      continue;
    g_hash_table_add(days, GUINT_TO_POINTER(entry->day));
    entry->serves |= (guint64)1 << day;
  }
  reader->n_days[day] = g_hash_table_size(days);
  return basis;
}

/* The names of some weekdays, of which bit 0 is Monday. */
static char *weekdays_text(guint weekdays) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    if (weekdays >> weekday & 1)
      g_ptr_array_add(names, roster_weekday_text(weekday));
  return words_list(names);
}

static void tell_of_days(const Reader *reader, const guint counts[N_BASES], guint unknown) {
  GPtrArray *notes = reader->footfall->notes;
  g_autofree char *lacking = weekdays_text(unknown);
  if (counts[BY_DATE] > 0)
    g_ptr_array_add(notes, g_strdup_printf(ngettext("%u day goes by the rows of its own date.",
                                                    "%u days go by the rows of their own dates.",
                                                    counts[BY_DATE]),
                                           counts[BY_DATE]));
  if (counts[BY_WEEKDAY] > 0)
    g_ptr_array_add(notes, g_strdup_printf(ngettext("%u day goes by the average of its weekday.",
                                                    "%u days go by the average of their weekdays.",
                                                    counts[BY_WEEKDAY]),
                                           counts[BY_WEEKDAY]));
  if (counts[BY_ALL] > 0 && g_array_index(reader->entries, Entry, 0).day != 0)
    /* Translators: %s is a list of weekdays. */
    g_ptr_array_add(
        notes,
        g_strdup_printf(_("The table has nothing for %s, so the average of all its days is used."),
                        lacking));
}

static void choose_days(Reader *reader) {
  guint32 own = g_date_get_julian(&reader->roster->start);
  guint counts[N_BASES] = {0}, unknown = 0, kept = 0;
  for (guint day = 0; day < roster_n_days(reader->roster); day++) {
    Basis basis = choose_for_day(reader, day);
    counts[basis]++;
    unknown |= (guint)(basis == BY_ALL) << weekday_of(own + day);
  }
  EACH_ENTRY(reader, entry) {
    if (entry->serves != 0)
      g_array_index(reader->entries, Entry, kept++) = *entry;
  }
  g_array_set_size(reader->entries, kept);
  if (roster_has_days(reader->roster)) {
    tell_of_days(reader, counts, unknown);
    return;
  }
  gboolean has_date = counts[BY_DATE] > 0, has_weekday = counts[BY_WEEKDAY] > 0;
  guint count = reader->n_days[0];

  g_autofree char *weekday = roster_weekday_text(weekday_of(own));
  if (has_date)
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup(_("The rows of the roster’s own date are used.")));
  else if (has_weekday)
    /* Translators: %s is a weekday. */
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup_printf(ngettext("This is from %u day, a %s.",
                                             "This is the average of %u days, each a %s.", count),
                                    count, weekday));
  else if (count > 1)
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup_printf(ngettext("This is the average of %u day.",
                                             "This is the average of %u days.", count),
                                    count));
}

/* A row lasts for the step between the times. Times at odd minutes are those of single sales, which
 * are added up by the hour. */
static void settle_lengths(const Reader *reader) {
  gint64 step = 0;
  gboolean is_log = FALSE, is_said = TRUE;
  EACH_ENTRY(reader, entry) {
    step = roster_common_divisor(
        step, ABS((gint64)entry->start - g_array_index(reader->entries, Entry, 0).start));
    is_log |= entry->minutes == 0 && entry->start % 5 != 0;
    is_said &= entry->minutes != 0;
  }
  if (is_log || step == 0 || step > 2LL * HOUR)
    step = HOUR;
  EACH_ENTRY(reader, entry) {
    if (entry->minutes != 0)
      continue;
    entry->minutes = (guint)step;
    entry->start -= is_log ? entry->start % HOUR : 0;
  }
  g_autofree char *length = roster_hours_text(step);
  if (is_log)
    g_ptr_array_add(reader->footfall->notes, g_strdup(_("The rows are added up by the hour.")));
  else if (!is_said)
    /* Translators: %s is a length of time. */
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup_printf(_("Each row stands for %s from its time."), length));
}

/* The digits and marks of an amount such as "£1,234.50" or "-12 €", or NULL if it is none. */
static char *figures_of(const char *text) {
  g_autofree char *plain = table_plain_digits(text);
  g_autoptr(GString) figures = g_string_new(NULL);
  for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (g_ascii_isdigit(*at) || c == '.' || c == ',' || (c == '-' && figures->len == 0))
      g_string_append_c(figures, *at);
    else if (!g_unichar_isspace(c) && c != '\'' && g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL)
      return NULL;
  }
  return g_string_free(g_steal_pointer(&figures), FALSE);
}

/* The decimal mark that the figures show, or 0 if they have none or it may part the thousands. */
static char decimal_mark(const char *figures) {
  const char *first = strpbrk(figures, ".,"), *last = first;
  if (first == NULL)
    return 0;
  while (strpbrk(last + 1, ".,") != NULL)
    last = strpbrk(last + 1, ".,");
  gboolean may_group =
      strlen(last + 1) == 3 && *first == *last && *figures != '0' && first - figures <= 3;
  return may_group ? 0 : *last;
}

static gboolean read_amount(const char *text, char mark, double *amount) {
  g_autofree char *figures = figures_of(text);
  char *end;
  if (figures == NULL) { /* perhaps with an exponent */
    *amount = g_ascii_strtod(text, &end);
    return *end == '\0' && strpbrk(text, "xX") == NULL && fabs(*amount) <= FOOTFALL_MAX_AMOUNT;
  }
  g_autoptr(GString) number = g_string_new(NULL);
  for (const char *at = figures; *at != '\0'; at++) {
    gboolean groups = *at != mark && (*at == '.' || *at == ',');
    if (groups && strspn(at + 1, "0123456789") != 3)
      return FALSE;
    if (!groups)
      g_string_append_c(number, *at == mark ? '.' : *at);
  }
  *amount = g_ascii_strtod(number->str, &end);
  return (*end == '\0' || g_str_equal(number->str, "-")) && fabs(*amount) <= FOOTFALL_MAX_AMOUNT;
}

static char mark_of_column(const Reader *reader, guint column, FootfallSeries *series) {
  const char *doubtful = NULL;
  if (reader->table->name != NULL) /* a workbook's numbers are spelt one way */
    return '.';
  for (guint index = reader->first_row; index < reader->table->rows->len; index++) {
    const char *text = table_cell(table_row(reader->table, index), column);
    g_autofree char *figures = figures_of(text);
    if (figures != NULL && decimal_mark(figures) != 0)
      return decimal_mark(figures);
    if (figures != NULL && doubtful == NULL && strpbrk(figures, ".,") != NULL)
      doubtful = text;
  }
  if (doubtful != NULL)
    series->remark = g_strdup_printf(_("“%s” is read as a whole number."), doubtful);
  return 0;
}

static char *name_of_column(const Reader *reader, guint column) {
  const char *heading = reader->first_row > 0
                            ? table_cell(table_row(reader->table, reader->first_row - 1), column)
                            : "";
  return *heading != '\0'
             ? g_strdup(heading)
             : table_cell_name(table_row(reader->table, reader->first_row)->line, column);
}

/* Spreads the amount evenly over the entry's minutes. TRUE if any of them is in the day. */
static gboolean spread(const Reader *reader, const Entry *entry, double amount, double *hourly) {
  gint open = (gint)reader->footfall->open_quarters * ROSTER_QUARTER_MINUTES;
  gint start = roster_modulo((gint)entry->start - (gint)reader->roster->opens, ROSTER_DAY_MINUTES);
  gboolean is_inside = FALSE;
  for (gint at = start, end = start + (gint)entry->minutes, next; at < end; at = next) {
    next = MIN(end, at - at % ROSTER_QUARTER_MINUTES + ROSTER_QUARTER_MINUTES);
    if (at % ROSTER_DAY_MINUTES >= open)
      continue;
    for (HnDomain left = entry->serves; left != 0; left &= left - 1) {
      guint day = hn_domain_first(left);
      hourly[roster_first_column(reader->roster, (gint)day) +
             at % ROSTER_DAY_MINUTES / ROSTER_QUARTER_MINUTES] +=
          amount * (next - at) / entry->minutes * HOUR / ROSTER_QUARTER_MINUTES /
          reader->n_days[day];
    }

    is_inside = TRUE;
  }
  return is_inside;
}

/* A column with no number in it is not one of amounts. */
static void read_series(const Reader *reader, guint column) {
  FootfallSeries series = {name_of_column(reader, column),
                           g_new0(double, reader->footfall->columns)};
  char mark = mark_of_column(reader, column, &series);
  gboolean has_number = FALSE;
  EACH_ENTRY(reader, entry) {
    const char *text = table_cell(entry->row, column);
    double amount;
    if (read_amount(text, mark, &amount)) {
      has_number |= *text != '\0';
      spread(reader, entry, amount, series.hourly);
    } else if (series.fault == NULL) {
      source_fail(reader->source, entry->row->line, SOURCE_ERROR_INVALID, &series.fault,
                  _("“%s” is not an amount."), text);
    }
  }
  g_array_append_val(reader->footfall->series, series);
  if (!has_number)
    g_array_set_size(reader->footfall->series, reader->footfall->series->len - 1);
}

static gboolean check_times(const Reader *reader, GError **error) {
  g_autofree double *ignored = g_new0(double, reader->footfall->columns);
  guint outside = 0;
  EACH_ENTRY(reader, entry)
  outside += !spread(reader, entry, 0, ignored);
  if (outside == reader->entries->len)
    return source_fail(reader->source, table_row(reader->table, reader->first_row)->line,
                       SOURCE_ERROR_INVALID, error, "%s",
                       _("None of the times is within the opening hours."));
  if (outside > 0)
    g_ptr_array_add(reader->footfall->notes,
                    g_strdup_printf(ngettext("%u row is outside the opening hours.",
                                             "%u rows are outside the opening hours.", outside),
                                    outside));
  return TRUE;
}

static const FootfallSeries *series_of_weekday(const Footfall *footfall, guint weekday) {
  for (guint i = 0; i < footfall->series->len; i++)
    if (weekday_of_name(footfall_series(footfall, i)->name) == G_DATE_MONDAY + weekday)
      return footfall_series(footfall, i);
  return NULL;
}

/* FALSE if fewer than two of the days have a column of their own. */
static gboolean add_weekly_series(const Reader *reader) {
  const Roster *roster = reader->roster;
  Footfall *footfall = reader->footfall;
  guint headed = 0, lacking = 0;
  for (gint column = 0; column < (gint)footfall->columns; column += ROSTER_MAX_QUARTERS) {
    guint weekday = roster_weekday(roster, column);
    *(series_of_weekday(footfall, weekday) != NULL ? &headed : &lacking) |= 1U << weekday;
  }
  if (hn_domain_size(headed) < 2)
    return FALSE;
  FootfallSeries weekly = {g_strdup(_("Each Weekday’s Own Column")),
                           g_new0(double, footfall->columns)};
  for (gint column = 0; column < (gint)footfall->columns; column += ROSTER_MAX_QUARTERS) {
    const FootfallSeries *own = series_of_weekday(footfall, roster_weekday(roster, column));
    if (own == NULL)
      continue;
    memcpy(weekly.hourly + column, own->hourly + column, ROSTER_MAX_QUARTERS * sizeof(double));
    if (own->fault != NULL && weekly.fault == NULL)
      weekly.fault = g_error_copy(own->fault);
    if (own->remark != NULL && weekly.remark == NULL)
      weekly.remark = g_strdup(own->remark);
  }
  g_autofree char *names = weekdays_text(lacking);
  if (lacking != 0)
    /* Translators: %s is a list of weekdays. */
    g_ptr_array_add(footfall->notes, g_strdup_printf(_("The table has no column for %s."), names));
  g_array_append_val(footfall->series, weekly);
  return weekly.fault == NULL;
}

/* The first that can be used, unless one is headed with the roster's weekday. */
static gboolean read_all_series(const Reader *reader, GError **error) {
  Footfall *footfall = reader->footfall;
  guint width = 0;
  EACH_ENTRY(reader, entry)
  width = MAX(width, entry->row->cells->len);
  for (guint column = 0; column < width; column++)
    if (column != reader->time_column && column != reader->day_column)
      read_series(reader, column);
  footfall->likeliest = HN_NO_INDEX;
  for (guint i = 0; i < footfall->series->len; i++) {
    const FootfallSeries *series = footfall_series(footfall, i);
    if (series->fault == NULL &&
        (footfall->likeliest == HN_NO_INDEX ||
         weekday_of_name(series->name) == g_date_get_weekday(&reader->roster->start)))
      footfall->likeliest = i;
  }
  if (add_weekly_series(reader))
    footfall->likeliest = footfall->series->len - 1;
  if (footfall->likeliest != HN_NO_INDEX)
    return TRUE;
  if (footfall->series->len > 0)
    g_propagate_error(error, g_error_copy(footfall_series(footfall, 0)->fault));
  else
    source_fail(reader->source, table_row(reader->table, reader->first_row)->line,
                SOURCE_ERROR_INVALID, error, "%s",
                _("The table needs a column of times, such as 09:00, and a column of amounts."));
  return FALSE;
}

static void series_clear(gpointer data) {
  FootfallSeries *series = data;
  g_free(series->name);
  g_free(series->hourly);
  g_free(series->remark);
  g_clear_error(&series->fault);
}

Footfall *footfall_read(const Source *source, const Roster *roster, GError **error) {
  g_assert(roster->shape == ROSTER_DAY);
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  g_autoptr(GArray) entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), 1);
  g_autoptr(Footfall) footfall = g_new(Footfall, 1);
  *footfall = (Footfall){roster->document.columns, roster_open_quarters(roster),
                         g_array_new(FALSE, FALSE, sizeof(FootfallSeries)),
                         .notes = g_ptr_array_new_with_free_func(g_free)};
  g_array_set_clear_func(footfall->series, series_clear);
  Reader reader = {source, roster, .entries = entries, .footfall = footfall};
  if (tables == NULL || !find_table(&reader, tables, error))
    return NULL;
  reader.day_column = find_day(&reader);
  if (!read_entries(&reader, error))
    return NULL;
  note_omissions(&reader);
  settle_lengths(&reader);
  settle_days(&reader);
  choose_days(&reader);
  return check_times(&reader, error) && read_all_series(&reader, error) ? g_steal_pointer(&footfall)
                                                                        : NULL;
}

void footfall_free(Footfall *footfall) {
  g_array_unref(footfall->series);
  g_ptr_array_unref(footfall->notes);
  g_free(footfall);
}

GArray *footfall_curve(const Footfall *footfall, guint series, guint each, guint least,
                       GError **error) {
  static const double rounding = 1e-9; /* of the sums, which must not call in another person */
  const FootfallSeries *amounts = footfall_series(footfall, series);
  g_assert(each > 0);
  if (amounts->fault != NULL) {
    g_propagate_error(error, g_error_copy(amounts->fault));
    return NULL;
  }
  g_autoptr(GArray) curve = g_array_new(FALSE, TRUE, sizeof(guint));
  for (guint column = 0; column < footfall->columns; column++) {
    gboolean is_open = column % ROSTER_MAX_QUARTERS < footfall->open_quarters;
    double people = MAX(ceil(amounts->hourly[column] / each - rounding), is_open ? least : 0);
    if (people > ROSTER_MAX_PEOPLE) {
      roster_fail(error, SOURCE_ERROR_TOO_LARGE, _("That would need more than %u people at once."),
                  ROSTER_MAX_PEOPLE);
      return NULL;
    }
    g_array_append_vals(curve, &(guint){(guint)people}, 1);
  }
  return g_steal_pointer(&curve);
}
