#include "puzzles/roster/exchange/adopt.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/exchange/spelling.h"

#include <glib/gi18n.h>

#define USUAL_SHIFT_MINUTES (8 * 60)

/* Headings such as 1, 2, 3 get their month from a title such as "March 2027". */
static Headings dates_from_title(const Table *table) {
  Headings days = headings_of_numbers(table, table->rows->len);
  for (guint r = 0; r <= days.row && days.length > 1; r++) {
    const TableRow *row = table_row(table, r);
    for (guint column = 0; column < MIN(row->cells->len, 8); column++) {
      g_auto(GStrv) words = g_strsplit(table_cell(row, column), " ", 16);
      for (guint i = 0; words[i] != NULL && words[i + 1] != NULL; i++) {
        const char *year = words[i + 1];
        if (words[i + 2] != NULL && table_is_one_of(year, "de|del|of|-|–"))
          year = words[i + 2];
        g_autofree char *text = g_strdup_printf("%u %s %s", days.first, words[i], year);
        gboolean fits = !g_ascii_isdigit(words[i][0]) && strspn(year, "0123456789") == 4;
        guint32 date = fits ? date_readings(text, 0).day_first : 0;
        if (date != 0)
          return (Headings){days.row, days.column, days.length, date};
      }
    }
  }
  return (Headings){0};
}

static Headings find_dates(const Table *table) {
  GDate today;
  g_date_clear(&today, 1);
  g_date_set_time_t(&today, time(NULL));
  Headings dates = headings_of_dates(table, table->rows->len, g_date_get_julian(&today));
  return dates.length > 1 ? dates : dates_from_title(table);
}

/* Totals hold only numbers, a second row of headings only weekdays, and a caption nothing. */
static gboolean is_person(const TableRow *row, Headings dates, gboolean adjoins) {
  guint n_filled = 0, n_numbers = 0, n_weekdays = 0;
  for (guint day = 0; day < dates.length; day++) {
    const char *text = table_cell(row, dates.column + day);
    double number;
    n_filled += *text != '\0';
    n_numbers += number_read(text, &number) != NUMBER_INVALID;
    n_weekdays += weekday_of_name(text) != G_DATE_BAD_WEEKDAY;
  }
  return n_filled == 0 ? adjoins : n_numbers < n_filled && n_weekdays < dates.length;
}

static gboolean add_row(Roster *roster, const Source *source, const TableRow *row, Headings dates,
                        GByteArray *values, GError **error) {
  for (guint day = 0; day < dates.length; day++) {
    const char *code = table_cell(row, dates.column + day);
    HnValue value;
    if (!roster_value_of_code(roster, ROSTER_ANYONE, code, &value)) {
      RosterShift *shift =
          roster_add_shift(roster, code, NULL, ROSTER_NO_TIME, USUAL_SHIFT_MINUTES);
      if (shift == NULL)
        return source_fail(source, row->line, SOURCE_ERROR_TOO_LARGE, error,
                           _("“%s” cannot be added as a shift: a roster has at most %u kinds."),
                           code, ROSTER_MAX_SHIFTS);
      value = roster_value_of_shift(roster, shift);
    }
    g_byte_array_append(values, &value, 1);
  }
  return TRUE;
}

static gboolean add_people(Roster *roster, const Source *source, const Table *table, Headings dates,
                           GByteArray *values, GError **error) {
  const TableRow *headings = table_row(table, dates.row);
  guint id_column = HN_NO_INDEX, name_column = HN_NO_INDEX;
  for (guint column = 0; column < dates.column; column++) {
    const char *heading = table_cell(headings, column);
    if (table_is_one_of(heading, "id") || table_is_one_of(heading, _("ID")))
      id_column = column;
    else if (table_is_one_of(heading, "name|nom|nombre") || table_is_one_of(heading, _("Name")))
      name_column = column;
  }
  guint last_line = headings->line;
  for (guint r = dates.row + 1; r < table->rows->len; r++) {
    const TableRow *row = table_row(table, r);
    const char *id = table_cell(row, id_column), *name = table_cell(row, name_column);
    for (guint column = 0; column < dates.column && *id == '\0' && *name == '\0'; column++)
      id = table_cell(row, column);
    if (*id == '\0')
      id = name;
    if (*id == '\0' || table_is_ruling(id) || !is_person(row, dates, row->line == last_line + 1))
      continue;
    last_line = row->line;
    if (roster->people->len == ROSTER_MAX_PEOPLE)
      return source_fail(source, row->line, SOURCE_ERROR_TOO_LARGE, error,
                         _("A roster can have at most %u people."), ROSTER_MAX_PEOPLE);
    if (roster_add_person(roster, id, *name != '\0' ? name : NULL) == NULL)
      return source_fail(source, row->line, SOURCE_ERROR_INVALID, error,
                         _("“%s” has more than one row."), id);
    if (!add_row(roster, source, row, dates, values, error))
      return FALSE;
  }
  return roster->people->len > 0 || source_fail(source, headings->line, SOURCE_ERROR_INVALID, error,
                                                _("There are no people below these dates."));
}

static Roster *adopt(const Source *source, const Table *table, Headings dates, GError **error) {
  if (dates.length > ROSTER_MAX_DAYS) {
    source_fail(source, table_row(table, dates.row)->line, SOURCE_ERROR_TOO_LARGE, error,
                _("A roster has at most %u days."), ROSTER_MAX_DAYS);
    return NULL;
  }
  GDate start;
  g_date_clear(&start, 1);
  g_date_set_julian(&start, dates.first);
  g_autoptr(Roster) roster = roster_new(ROSTER_CALENDAR, &start, dates.length);
  roster_set_week_start(roster, language_first_weekday());
  g_autoptr(GByteArray) values = g_byte_array_new();
  if (!add_people(roster, source, table, dates, values, error))
    return NULL;
  if (dates.row > 0 && table_row(table, 0)->cells->len == 1 &&
      !table_is_ruling(table_cell(table_row(table, 0), 0)))
    roster->document.title = g_strdup(table_cell(table_row(table, 0), 0));
  g_free(roster->document.marks);
  roster->document.marks = g_new0(Mark, values->len);
  for (guint cell = 0; cell < values->len; cell++)
    if (values->data[cell] != HN_NO_VALUE)
      roster->document.marks[cell] = mark_of(values->data[cell], MARK_BY_USER);
  return g_steal_pointer(&roster);
}

gboolean adopt_table(const Source *source, GPtrArray *documents, GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  if (tables == NULL)
    return FALSE;
  guint n_before = documents->len;
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    Headings dates = find_dates(tables->pdata[sheet]);
    if (dates.length < 2 || dates.column == 0)
      continue;
    Roster *roster = adopt(source, tables->pdata[sheet], dates, error);
    if (roster == NULL)
      return FALSE;
    g_ptr_array_add(documents, roster);
  }
  return documents->len > n_before ||
         source_fail(source, 1, SOURCE_ERROR_INVALID, error,
                     _("This table has no row of dates, with people’s names to the left of the "
                       "days. A table without dates can only be imported into its own roster."));
}
