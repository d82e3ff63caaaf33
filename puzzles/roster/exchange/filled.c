/* Reading a filled grid for a known roster. Its people show where the grid is: whatever stands
 * above the first of them is title and headings, and other rows may be captions or totals. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/exchange/spelling.h"

#include <glib/gi18n.h>

#define MAX_LEADING_COLUMNS 6

/* In any language that a workbook may have been written in. */
static gboolean is_leave(const char *word) {
  return table_is_one_of(word, "leave|urlaub|congé|permiso") ||
         /* Translators: a noun: time off that has been granted. One short word, for a cell. */
         table_is_one_of(word, _("Leave"));
}

gboolean roster_value_of_code(const Roster *roster, guint row, const char *code, HnValue *value) {
  *value = *code == '\0' ? ROSTER_OFF : roster_find_duty(roster, row, code);
  if (*value != HN_NO_VALUE || strcmp(code, "?") == 0)
    return TRUE;
  *value = ROSTER_OFF;
  gsize length = strlen(code);
  g_autofree char *word =
      length > 1 && code[length - 1] == '.' ? g_strndup(code, length - 1) : NULL;
  code = word != NULL ? word : code;
  g_autofree char *before_type = g_strndup(code, strcspn(code, ":")); /* of "Leave: study" */
  return table_is_one_of(code, "-|–|—|/|off|day off|rest|absent|sick") || is_leave(before_type) ||
         /* Translators: the words that stand for a day off in a spreadsheet. */
         table_is_one_of(code, _("off|day off|rest")) || table_is_one_of(code, _("Absent"));
}

HnValue roster_marked_value(const Roster *roster, guint row, guint column) {
  const Document *document = &roster->document;
  const Mark *mark = document->marks ? &document->marks[row * document->columns + column] : NULL;
  return mark != NULL && !mark->pencil ? mark_value(document, mark) : HN_NO_VALUE;
}

typedef struct {
  const Roster *roster;
  const Source *source;
  GHashTable *directory;
  const Table *table;
  guint who_column, n_people; /* the column that names most people, and how many */
  guint first_row;            /* that names one */
  guint day_column;           /* of the roster's first day */
  gboolean headed;            /* the headings show where the days end */
} Grid;

static guint person_in(const Grid *grid, guint row, guint column) {
  return directory_find(grid->directory, table_cell(table_row(grid->table, row), column));
}

static Grid find_people(const Roster *roster, const Source *source, GHashTable *directory,
                        const Table *table) {
  Grid best = {roster, source, directory, table};
  guint n_rows = MIN(table->rows->len, 2 * ROSTER_MAX_PEOPLE);
  for (guint column = 0; column < MAX_LEADING_COLUMNS && best.n_people < roster->people->len;
       column++) {
    g_autofree guint8 *seen = g_new0(guint8, roster->people->len);
    Grid found = {roster, source, directory, table, column};
    for (guint row = 0; row < n_rows; row++) {
      guint person = person_in(&found, row, column);
      if (person == HN_NO_INDEX || seen[person])
        continue;
      seen[person] = TRUE;
      if (found.n_people++ == 0)
        found.first_row = row;
    }
    if (found.n_people > best.n_people)
      best = found;
  }
  return best;
}

static gboolean fail_days(const Grid *grid, guint row, guint found, GError **error) {
  return source_fail(grid->source, table_row(grid->table, row)->line, SOURCE_ERROR_INVALID, error,
                     ngettext("This row has %u cell for the days, and the roster has %u.",
                              "This row has %u cells for the days, and the roster has %u.", found),
                     found, grid->roster->document.columns);
}

/* The table may cover more than the roster does, but not less. */
static gboolean place_by_calendar(Grid *grid, Headings found, guint32 start, guint step,
                                  GError **error) {
  const Roster *roster = grid->roster;
  guint columns = roster->document.columns, skipped = (start - found.first) / step;
  grid->headed = TRUE;
  grid->day_column = found.column + skipped;
  if (start >= found.first && skipped + columns <= found.length)
    return TRUE;
  const TableRow *row = table_row(grid->table, found.row);
  g_autofree char *first = heading_of_column(roster, 0);
  g_autofree char *last = heading_of_column(roster, columns - 1);
  return source_fail(grid->source, row->line, SOURCE_ERROR_INVALID, error,
                     _("The headings run from %s to %s, but the roster runs from %s to %s."),
                     table_cell(row, found.column),
                     table_cell(row, found.column + found.length - 1), first, last);
}

static gboolean find_days(Grid *grid, GError **error) {
  const Roster *roster = grid->roster;
  guint columns = roster->document.columns, end = grid->first_row;
  guint32 start = g_date_get_julian(&roster->start);
  Headings found = {0};
  if (roster->shape == ROSTER_CALENDAR &&
      (found = headings_of_dates(grid->table, end, start)).length > 1)
    return place_by_calendar(grid, found, start, 1, error);
  if (roster->shape == ROSTER_DAY && (found = headings_of_times(grid->table, end)).length > 1)
    return place_by_calendar(grid, found, roster->opens, ROSTER_QUARTER_MINUTES, error);

  Headings numbers = headings_of_numbers(grid->table, end);
  Headings weekdays = headings_of_weekdays(grid->table, end);
  found = weekdays.length > numbers.length ? weekdays : numbers;
  grid->headed = found.length == columns && found.column > grid->who_column;
  grid->day_column = grid->headed ? found.column : grid->who_column + 1;
  if (roster->shape != ROSTER_DAY && weekdays.length == columns && columns > 1 &&
      weekdays.first != roster_weekday(roster, 0)) {
    const TableRow *row = table_row(grid->table, weekdays.row);
    g_autofree char *first = roster_weekday_text(roster_weekday(roster, 0));
    return source_fail(grid->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("The headings start with “%s”, but the roster’s first day is %s."),
                       table_cell(row, weekdays.column), first);
  }
  return grid->headed || found.length <= columns || fail_days(grid, found.row, found.length, error);
}

/* Some programs leave out the empty cells that end a row; then no row ends in one. In any other
 * file, a short row has lost something. */
static gboolean drops_empty_cells(const Grid *grid) {
  for (guint row = grid->first_row; row < grid->table->rows->len && !grid->table->ragged; row++)
    if (table_row(grid->table, row)->n_written > table_row(grid->table, row)->cells->len)
      return FALSE;
  guint widest = 0;
  for (guint row = 0; row < grid->table->rows->len; row++)
    widest = MAX(widest, table_row(grid->table, row)->n_written);
  return widest >= grid->day_column + grid->roster->document.columns;
}

static gboolean holds_shifts(const Grid *grid, const TableRow *row) {
  gboolean any = FALSE;
  for (guint day = 0; day < grid->roster->document.columns; day++) {
    HnValue value;
    if (!roster_value_of_code(grid->roster, ROSTER_ANYONE, table_cell(row, grid->day_column + day),
                              &value))
      return FALSE;
    any |= value != ROSTER_OFF;
  }
  return any;
}

static gboolean read_row(const Grid *grid, guint index, guint owner, gboolean partial,
                         gboolean may_be_short, HnValue *values, GError **error) {
  const TableRow *row = table_row(grid->table, index);
  guint columns = grid->roster->document.columns, end = grid->day_column + columns;
  HnValue beyond;
  if (row->n_written < end && !may_be_short)
    return fail_days(grid, index, row->n_written - MIN(grid->day_column, row->n_written), error);
  gboolean unheaded =
      !grid->headed || table_row(grid->table, grid->first_row - 1)->cells->len <= end;
  if (unheaded && *table_cell(row, end) != '\0' &&
      roster_value_of_code(grid->roster, owner, table_cell(row, end), &beyond))
    return fail_days(grid, index, row->cells->len - grid->day_column, error);
  for (guint day = 0; day < columns; day++) {
    const char *code = table_cell(row, grid->day_column + day);
    gboolean known = roster_value_of_code(grid->roster, owner, code, &values[day]);
    if (known && (partial || values[day] != HN_NO_VALUE))
      continue;
    g_autofree char *when = roster_column_text(grid->roster, (gint)day);
    if (known)
      return source_fail(grid->source, row->line, SOURCE_ERROR_INVALID, error,
                         /* Translators: %s is a date or a time. */
                         _("The cell for %s is not filled in."), when);
    return source_fail(grid->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("“%s”, in the cell for %s, is not one of the roster’s shifts."), code,
                       when);
  }
  return TRUE;
}

static gboolean read_rows(const Grid *grid, gboolean partial, HnValue *values, GError **error) {
  const Roster *roster = grid->roster;
  g_autofree guint *lines = g_new0(guint, roster->people->len);
  gboolean may_be_short = drops_empty_cells(grid);
  guint line = 1;
  for (guint index = 0; index < grid->table->rows->len; index++) {
    const TableRow *row = table_row(grid->table, index);
    const char *name = table_cell(row, grid->who_column);
    guint person = person_in(grid, index, grid->who_column);
    line = row->line;
    if (person == HN_NO_INDEX) {
      if (index > 0 && *name != '\0' && holds_shifts(grid, row))
        return source_fail(grid->source, line, SOURCE_ERROR_INVALID, error,
                           _("“%s” is not one of the roster’s people."), name);
      continue;
    }
    if (lines[person] != 0 && !holds_shifts(grid, row))
      continue; /* a key or a total, for a shift that has the same ID as a person */
    if (lines[person] != 0)
      return source_fail(grid->source, line, SOURCE_ERROR_INVALID, error,
                         _("“%s” already has a row, on line %u."), name, lines[person]);
    lines[person] = line;
    if (!read_row(grid, index, person, partial, may_be_short,
                  values + (gsize)person * roster->document.columns, error))
      return FALSE;
  }
  for (guint person = 0; person < roster->people->len && !partial; person++)
    if (lines[person] == 0)
      return source_fail(grid->source, line, SOURCE_ERROR_INVALID, error,
                         _("There is no row for “%s”."), roster_person(roster, person)->id);
  return TRUE;
}

static HnValue *read_grid(const Grid *grid, gboolean partial, GError **error) {
  guint n_cells = document_n_cells(&grid->roster->document);
  g_autofree HnValue *values = memset(g_malloc(n_cells), HN_NO_VALUE, n_cells);
  return read_rows(grid, partial, values, error) ? g_steal_pointer(&values) : NULL;
}

HnValue *roster_read_filled(const Roster *roster, const Source *source, gboolean partial,
                            GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  if (tables == NULL)
    return NULL;
  /* A workbook may have a sheet for each month, and others that only list the people. */
  g_autoptr(GError) first_error = NULL;
  g_autoptr(GHashTable) directory = directory_new(roster);
  Grid best = {0};
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    Grid grid = find_people(roster, source, directory, tables->pdata[sheet]);
    if (grid.n_people > 0 && find_days(&grid, first_error ? NULL : &first_error) &&
        (best.n_people == 0 || grid.headed > best.headed))
      best = grid;
  }
  if (best.n_people > 0 && (best.headed || first_error == NULL))
    return read_grid(&best, partial, error);
  if (first_error != NULL)
    g_propagate_error(error, g_steal_pointer(&first_error));
  else
    source_fail(source, 1, SOURCE_ERROR_INVALID, error,
                _("None of the roster’s people is in this table. Each row should start with a "
                  "person’s ID or name."));
  return NULL;
}
