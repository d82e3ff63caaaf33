/* A grid for a known roster, whose headings give no dates: a rotation, a day, or days that are only
 * counted. The roster's people show where the grid is, and its length how far it goes. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/headings.h"

#include <glib/gi18n.h>

#define MAX_LEADING_COLUMNS 6

typedef struct {
  Survey *survey;
  Facing facing;
  guint who_column, n_people; /* the column that names most people, and how many */
  guint first_row;            /* that names one */
  guint day_column;           /* of the roster's first day */
  guint heading_line;         /* of headings that show where the days end, or 0 */
} Grid;

static Grid find_people(Survey *survey, const WordSheet *sheet) {
  const Roster *roster = survey->problem;
  Facing facing = {sheet};
  Grid best = {survey, facing};
  guint n_rows = MIN(facing_rows(facing), 4 * ROSTER_MAX_PEOPLE);
  for (guint column = 0; column < MAX_LEADING_COLUMNS && best.n_people < roster->people->len;
       column++) {
    g_autofree guint *rows = g_new0(guint, roster->people->len);
    Grid found = {survey, facing, column};
    guint first = NOWHERE;
    for (guint row = 0; row < n_rows; row++) {
      guint person = survey_row_of(survey, word_at(facing, row, column)->text);
      if (person == NOWHERE)
        continue;
      /* A title may happen to be somebody's name. */
      const TableRow *top = table_row(sheet->table, 0);
      if (row == 0 && top->cells->len == 1 && top->n_written <= roster->document.columns &&
          survey_row_of(survey, word_at(facing, 1, column)->text) == NOWHERE)
        continue;
      found.n_people += rows[person]++ == 0;
      first = MIN(first, row);
    }
    found.first_row = first;
    if (found.n_people > best.n_people)
      best = found;
  }
  return best;
}

static gboolean ask_about_length(Survey *survey, Place place, guint found, guint wanted) {
  reading_ask(survey->reading, QUESTION_CELLS, "row-length", place,
              ngettext("This row has %u cell for the days, and the roster has %u.",
                       "This row has %u cells for the days, and the roster has %u.", found),
              found, wanted);
  return FALSE;
}

/* Some programs leave out the empty cells that end a row; then no row ends in one. In any other
 * file, a short row has lost something. */
gboolean survey_check_length(Survey *survey, const WordSheet *sheet, guint row, guint first_column,
                             guint end_column) {
  const Table *table = sheet->table;
  const TableRow *cells = table_row_at_line(table, sheet->lines[row]);
  if (cells == NULL || cells->n_written >= end_column)
    return TRUE;
  gboolean keeps_empty = FALSE;
  guint widest = 0;
  for (guint r = 0; r < table->rows->len; r++) {
    const TableRow *other = table_row(table, r);
    keeps_empty |= !table->ragged && other->n_written > other->cells->len &&
                   other->n_written >= end_column &&
                   survey_row_of(survey, table_cell(other, 0)) != NOWHERE;
    widest = MAX(widest, other->n_written);
  }
  return (!keeps_empty && widest >= end_column) ||
         ask_about_length(survey, place_at((Facing){sheet}, row, 0),
                          cells->n_written - MIN(first_column, cells->n_written),
                          end_column - first_column);
}

static Place place_of_heading(const Grid *grid, Headings found) {
  const WordSheet *sheet = grid->facing.sheet;
  return (Place){sheet->index, table_row(sheet->table, found.row)->line, found.column};
}

static const char *heading_text(const Grid *grid, Headings found, guint index) {
  return table_cell(table_row(grid->facing.sheet->table, found.row), found.column + index);
}

static gboolean ask_about_headings(const Grid *grid, Headings found) {
  const Roster *roster = grid->survey->problem;
  g_autofree char *first = heading_of_column(roster, 0);
  g_autofree char *last = heading_of_column(roster, roster->document.columns - 1);
  ReadQuestion *question = reading_ask(
      grid->survey->reading, QUESTION_DATES, "period", place_of_heading(grid, found),
      _("The headings run from %s to %s, but the roster runs from %s to %s."),
      heading_text(grid, found, 0), heading_text(grid, found, found.length - 1), first, last);
  g_autofree char *label = g_strdup_printf(_("It starts on %s"), first);
  if (roster->shape == ROSTER_CALENDAR)
    question_offer(question, label)->first_date = g_date_get_julian(&roster->start);
  return FALSE;
}

static gboolean check_days(const Grid *grid, Headings numbers, Headings weekdays) {
  const Roster *roster = grid->survey->problem;
  guint columns = roster->document.columns;
  if (roster->shape != ROSTER_DAY && weekdays.length == columns && columns > 1 &&
      weekdays.first != roster_weekday(roster, 0)) {
    g_autofree char *first = roster_weekday_text(roster_weekday(roster, 0));
    reading_ask(grid->survey->reading, QUESTION_DATES, "period", place_of_heading(grid, weekdays),
                _("The headings start with “%s”, but the roster’s first day is %s."),
                heading_text(grid, weekdays, 0), first);
    return FALSE;
  }
  /* Numbers count the days from 0 or 1, or else they are days of the month. */
  gboolean is_other_month = roster->shape == ROSTER_CALENDAR && numbers.length > 1 &&
                            numbers.length >= columns && numbers.first > 1 &&
                            numbers.first != g_date_get_day(&roster->start);
  return !is_other_month || ask_about_headings(grid, numbers);
}

static gboolean find_days(Grid *grid) {
  const Roster *roster = grid->survey->problem;
  const Table *table = grid->facing.sheet->table;
  guint columns = roster->document.columns, end = 0;
  while (end < table->rows->len &&
         table_row(table, end)->line < grid->facing.sheet->lines[grid->first_row])
    end++;
  Headings found = roster->shape == ROSTER_DAY ? headings_of_times(table, end) : (Headings){0};
  if (found.length > 1) {
    guint skipped = (roster->opens - found.first) / ROSTER_QUARTER_MINUTES;
    grid->heading_line = table_row(table, found.row)->line;
    grid->day_column = found.column + skipped;
    return (roster->opens >= found.first && skipped + columns <= found.length) ||
           ask_about_headings(grid, found);
  }
  Headings numbers = headings_of_numbers(table, end), weekdays = headings_of_weekdays(table, end);
  found = weekdays.length > numbers.length ? weekdays : numbers;
  gboolean is_headed = found.length == columns && found.column > grid->who_column;
  grid->heading_line = is_headed ? table_row(table, found.row)->line : 0;
  grid->day_column = is_headed ? found.column : grid->who_column + 1;
  return check_days(grid, numbers, weekdays) &&
         (is_headed || found.length <= columns ||
          ask_about_length(grid->survey, place_of_heading(grid, found), found.length, columns));
}

static gboolean holds_shifts(const Grid *grid, guint row) {
  const Roster *roster = grid->survey->problem;
  gboolean any = FALSE;
  for (guint day = 0; day < roster->document.columns; day++) {
    const Word *word = word_at(grid->facing, row, grid->day_column + day);
    RosterDuty duty;
    gboolean is_duty =
        !word_is_blank(word) && (roster_find_shift(roster, word->text) != HN_NO_VALUE ||
                                 roster_parse_duty(roster, word->text, &duty));
    if (!is_duty && !word_is_blank(word) && !(word->has & (TERMS_OF_REST | TERM_OPEN)))
      return FALSE;
    any |= is_duty;
  }
  return any;
}

static void read_row(const Grid *grid, guint row, guint person) {
  Survey *survey = grid->survey;
  const Roster *roster = survey->problem;
  const WordSheet *sheet = grid->facing.sheet;
  guint columns = roster->document.columns, end = grid->day_column + columns;
  guint32 start = g_date_get_julian(&roster->start);
  const TableRow *headings = table_row_at_line(sheet->table, grid->heading_line);
  const Word *beyond = own_word_at(grid->facing, row, end);
  if (survey_check_length(survey, sheet, row, grid->day_column, end) && !word_is_blank(beyond) &&
      (headings == NULL || headings->cells->len <= end) &&
      (roster_find_shift(roster, beyond->text) != HN_NO_VALUE || (beyond->is & TERMS_OF_REST)))
    ask_about_length(
        survey, place_at(grid->facing, row, end),
        table_row_at_line(sheet->table, place_at(grid->facing, row, end).line)->cells->len -
            grid->day_column,
        columns);
  mark_at(grid->facing, row, grid->who_column, CELL_PERSON);
  for (guint day = 0; day < columns; day++) {
    guint column = grid->day_column + day;
    const Word *word = is_unknown_at(grid->facing, row, column)
                           ? words_get(survey->words, "?")
                           : word_at(grid->facing, row, column);
    mark_at(grid->facing, row, column, CELL_DUTY);
    survey_list_day(survey, person, start + day, word, sheet->index);
    survey_enter(survey, person, start + day, start + day, word,
                 place_at(grid->facing, row, column));
  }
}

static void read_rows(const Grid *grid) {
  Survey *survey = grid->survey;
  g_autofree guint *lines = g_new0(guint, survey->problem->people->len);
  for (guint row = 0; row < facing_rows(grid->facing); row++) {
    const Word *name = word_at(grid->facing, row, grid->who_column);
    Place place = place_at(grid->facing, row, grid->who_column);
    guint known = row >= grid->first_row ? survey_row_of(survey, name->text) : NOWHERE;
    for (guint column = 0;
         column < facing_columns(grid->facing) && place.line == grid->heading_line; column++)
      mark_at(grid->facing, row, column,
              column - grid->day_column < survey->problem->document.columns ? CELL_DATE
                                                                            : CELL_HEADING);
    /* A key or a total may be for a shift that has the same ID as a person. */
    if ((known == NOWHERE || lines[known] != 0) &&
        (row == 0 || word_is_blank(name) || !holds_shifts(grid, row)))
      continue;
    if (known != NOWHERE && lines[known] != 0) {
      reading_ask(survey->reading, QUESTION_CELLS, name->text, place,
                  _("“%s” already has a row, on line %u."), name->text, lines[known]);
      continue;
    }
    if (known != NOWHERE)
      lines[known] = place.line;
    guint person = survey_person(survey, &(PersonSeen){name->text, .place = place});
    if (person != NOWHERE)
      read_row(grid, row, person);
  }
}

/* Of several sheets, it is the first that has all the people. Others may only list them. */
void survey_read_undated(Survey *survey) {
  Grid best = {0};
  for (guint i = 0; i < survey->sheets->len; i++) {
    const WordSheet *sheet = survey->sheets->pdata[i];
    Grid grid = sheet->is_wanted ? find_people(survey, sheet) : (Grid){0};
    gboolean is_wide = facing_columns((Facing){sheet}) > survey->problem->document.columns;
    gboolean was_wide =
        best.n_people > 0 && facing_columns(best.facing) > survey->problem->document.columns;
    if (grid.n_people > 0 && (is_wide != was_wide ? is_wide : grid.n_people > best.n_people))
      best = grid;
  }
  if (best.n_people == 0) {
    reading_ask(survey->reading, QUESTION_LAYOUT, "layout", (Place){0}, "%s",
                _("None of the roster’s people is in this table. Each row should start with a "
                  "person’s ID or name."));
    return;
  }
  survey->reading->layout = LAYOUT_PEOPLE_DOWN;
  if (find_days(&best))
    read_rows(&best);
}
