/* The roster's own sheet is laid out to be handed round: a title, frozen names and dates, the
 * shifts' colours, each person's hours, each day's cover, and what is not met. */
#include "puzzles/roster/exchange/xlsx-writer.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/views/gaps.h"
#include "puzzles/roster/views/text.h"

#include <math.h>

#define MOST_COLUMNS_A_PAGE 35
#define UPRIGHT_HEADING_HEIGHT 84 /* points */
#define MOST_BREACHES 10          /* under the grid; the sheet of notes has them all */
#define WORKDAY_WIDTH 26          /* letters, for a day by the hour */
#define WORKDAY_LINE 22           /* of which a line has so many, as it breaks between words */
#define NOT_EMPLOYED 0xc4c4c4
#define BOXED (XLSX_FILLED | XLSX_CENTRED)

typedef struct {
  XlsxWriter *writer;
  const Roster *roster;
  const RosterReview *review;
  lxw_worksheet *sheet;
  guint first_day, columns; /* the sheet's, in which a day by the hour has one */
  lxw_format *text, *bold;
  GPtrArray *away_words; /* in the order of their colours */
} Grid;

/* With its headings upright, a month fits a screen and a page. */
static gboolean has_narrow_columns(const Roster *roster) {
  return roster->document.columns > 7 && !roster_has_days(roster);
}

/* The sheet's column for one of the grid's. */
static guint place_of(const Grid *grid, guint column) {
  return grid->first_day + column / roster_entry_columns(grid->roster);
}

static void write_day_heading(const Grid *grid, guint column) {
  const Roster *roster = grid->roster;
  gboolean gap = roster_entry_has_gap(roster, grid->review->coverage, column);
  gboolean dated = roster_goes_by_dates(roster);
  XlsxStyle style =
      BOXED | XLSX_BOLD | (has_narrow_columns(roster) ? XLSX_UPRIGHT : 0) | (gap ? XLSX_WARNS : 0);
  guint32 fill = gap ? XLSX_PALE_RED : roster_is_shaded(roster, column) ? XLSX_HEADING : XLSX_WHITE;
  lxw_format *format =
      xlsx_format(grid->writer, style, fill, dated ? language_date_format(DATE_CELL) : NULL);
  if (dated) {
    GDate date = roster_date(roster, (gint)column);
    lxw_datetime day = {g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date)};
    worksheet_write_datetime(grid->sheet, XLSX_HEADING_ROW, place_of(grid, column), &day, format);
  } else {
    g_autofree char *heading = heading_of_column(roster, column);
    xlsx_write_text(grid->sheet, XLSX_HEADING_ROW, grid->first_day + column, heading, format);
  }
}

static void write_headings(const Grid *grid) {
  lxw_worksheet *sheet = grid->sheet;
  if (grid->roster->document.title != NULL)
    xlsx_write_text(sheet, XLSX_TITLE_ROW, 0, grid->roster->document.title, grid->bold);
  if (grid->writer->has_grades)
    xlsx_write_text(sheet, XLSX_HEADING_ROW, 0, _("Grade"), grid->bold);
  if (grid->writer->has_ids)
    xlsx_write_text(sheet, XLSX_HEADING_ROW, grid->first_day - 2, _("ID"), grid->bold);
  xlsx_write_text(sheet, XLSX_HEADING_ROW, grid->first_day - 1, _("Name"), grid->bold);
  xlsx_write_text(sheet, XLSX_HEADING_ROW, grid->first_day + grid->columns, _("Hours"), grid->bold);
  EACH_ENTRY_COLUMN (grid->roster, column)
    write_day_heading(grid, column);
}

/* Any column has room for a plain shift, and for a longer duty only if it holds one. */
static glong longest_code(const Grid *grid, guint column) {
  const Roster *roster = grid->roster;
  glong code = 0;
  EACH_SHIFT (roster, shift)
    code = MAX(code, g_utf8_strlen(roster_shift(roster, shift)->id, -1));
  for (guint row = 0; row < roster->document.rows; row++) {
    HnValue value = roster_review_value(grid->review, row, column);
    code = MAX(code, g_utf8_strlen(roster_cell_code(roster, row, value), -1));
  }
  return code;
}

static void set_day_widths(const Grid *grid) {
  g_autofree glong *widths = g_new(glong, grid->columns);
  for (guint column = 0; column < grid->columns; column++) {
    glong needed = longest_code(grid, column) + 2;
    widths[column] = has_narrow_columns(grid->roster) ? CLAMP(needed, 5, 12)
                     : roster_has_days(grid->roster)  ? WORKDAY_WIDTH
                                                      : 12;
  }
  for (guint from = 0, to = 0; from < grid->columns; from = ++to) {
    while (to + 1 < grid->columns && widths[to + 1] == widths[from])
      to++;
    worksheet_set_column(grid->sheet, grid->first_day + from, grid->first_day + to,
                         (double)widths[from], NULL);
  }
}

static void lay_out(const Grid *grid) {
  const Roster *roster = grid->roster;
  lxw_worksheet *sheet = grid->sheet;
  guint names = grid->first_day - 1;
  glong id = 0;
  for (guint row = 0; row < roster->document.rows; row++)
    id = MAX(id, g_utf8_strlen(roster_person(roster, row)->id, -1));
  if (grid->writer->has_grades)
    worksheet_set_column(sheet, 0, 0, 16, NULL);
  if (grid->writer->has_ids)
    worksheet_set_column(sheet, names - 1, names - 1, (double)CLAMP(id + 2, 6, 24), NULL);
  worksheet_set_column(sheet, names, names, 24, NULL);
  set_day_widths(grid);
  if (has_narrow_columns(roster) && roster->shape == ROSTER_CALENDAR)
    worksheet_set_row(sheet, XLSX_HEADING_ROW, UPRIGHT_HEADING_HEIGHT, NULL);
  worksheet_freeze_panes(sheet, XLSX_FIRST_ROW, grid->first_day);
  worksheet_set_landscape(sheet);
  worksheet_set_margins(sheet, 0.4, 0.4, 0.5, 0.5);
  guint most = roster_has_days(roster) ? 7 : MOST_COLUMNS_A_PAGE;
  worksheet_fit_to_pages(sheet, (grid->columns + most - 1) / most, 0);
  worksheet_repeat_rows(sheet, XLSX_TITLE_ROW, XLSX_HEADING_ROW);
  worksheet_repeat_columns(sheet, 0, names);
}

/* Each kind of leave has a colour of its own, paler than any shift's. */
static guint32 away_colour(const Grid *grid, const RosterRule *leave) {
  static const guint32 colours[] = {0xdcf2dc, 0xe9e0f5, 0xd7f0f2, 0xf9e0ea, 0xf2ead3, 0xdfe6f5};
  const char *word = roster_away_word(leave);
  guint index = grid->away_words->len;
  if (!g_ptr_array_find_with_equal_func(grid->away_words, word, g_str_equal, &index))
    g_ptr_array_add(grid->away_words, (gpointer)word);
  return colours[index % G_N_ELEMENTS(colours)];
}

/* The word before the type is the one that a reader knows. It is left out if it names a shift. */
static char *away_text(const Roster *roster, const RosterRule *leave) {
  const char *word = leave->kind->away == ROSTER_ON_LEAVE ? _("Leave") : _("Absent");
  if (leave->label != NULL)
    return g_strconcat(word, ": ", leave->label, NULL);
  return g_strdup(roster_find_shift(roster, word) == HN_NO_VALUE ? word : "");
}

static void comment_on_cell(const Grid *grid, guint row, guint column) {
  const char *note = roster_cell_note(grid->roster, row, column);
  g_autofree char *change = roster_review_change_text(grid->review, row, column);
  g_autofree char *text = change != NULL ? g_strjoin("\n", change, note, NULL) : g_strdup(note);
  xlsx_write_comment(grid->sheet, XLSX_FIRST_ROW + row, place_of(grid, column), text);
}

/* What stands in the box of one entry. */
typedef struct {
  HnValue shift; /* whose colour it has; or ROSTER_OFF, or HN_NO_VALUE if it is empty */
  guint8 flags;
  const RosterRule *leave;
} Box;

static Box box_of_workday(const Grid *grid, guint row, const HnValue *line, guint day) {
  const Roster *roster = grid->roster;
  gint first = roster_first_column(roster, (gint)day);
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  RosterRange own = roster_workday_columns(roster, line, day);
  Box box = {memchr(line + own.first, HN_NO_VALUE, (gsize)(own.end - own.first)) != NULL
                 ? HN_NO_VALUE
                 : ROSTER_OFF,
             roster_review_flags_in(grid->review, row, (RosterRange){first, first}),
             roster_leave_on_day(roster, row, day)};
  for (guint i = shifts->len; i-- > 0;) {
    box.shift = roster_shift_activity(roster, row, line, g_array_index(shifts, RosterRange, i));
    box.flags |= roster_review_flags_in(grid->review, row, g_array_index(shifts, RosterRange, i));
  }
  return box;
}

/* Returns how many lines its text takes, if it is a day by the hour. */
static guint write_cell(const Grid *grid, guint row, const HnValue *line, guint column,
                        const RosterRule *leave) {
  const Roster *roster = grid->roster;
  Box box = {roster_is_duty(line[column]) ? roster_first_shift(roster, row, line[column])
                                          : line[column],
             grid->review->flags[row * roster->document.columns + column], leave};
  if (roster_has_days(roster))
    box = box_of_workday(grid, row, line, column / ROSTER_MAX_QUARTERS);
  XlsxStyle style = BOXED | (box.flags & ROSTER_CELL_CHANGED ? XLSX_CHANGED | XLSX_BOLD : 0) |
                    (box.flags & ROSTER_CELL_BROKEN ? XLSX_WARNS | XLSX_BOLD : 0) |
                    (roster_has_days(roster) ? XLSX_WRAPPED : 0);
  guint32 fill = roster_is_shaded(roster, column) ? XLSX_SHADED : XLSX_WHITE;
  g_autofree char *text = NULL;
  if (roster_is_duty(box.shift)) {
    fill = roster_shift_rgb(roster, box.shift);
  } else if (!roster_is_employed(roster, row, (gint)column)) {
    fill = NOT_EMPLOYED;
  } else if (box.shift == ROSTER_OFF && box.leave != NULL) {
    text = away_text(roster, box.leave);
    fill = away_colour(grid, box.leave);
    style |= box.leave->label != NULL ? XLSX_WRAPPED | XLSX_SMALL : 0;
  }
  if (text == NULL)
    text = roster_cell_text(roster, row, line, column, ROSTER_SAY_FULL);
  xlsx_write_text(grid->sheet, XLSX_FIRST_ROW + row, place_of(grid, column), text,
                  xlsx_format(grid->writer, style, fill, NULL));
  if (box.flags & (ROSTER_CELL_CHANGED | ROSTER_CELL_NOTED))
    comment_on_cell(grid, row, column);
  return roster_has_days(roster) ? xlsx_count_lines(text, WORKDAY_LINE) : 1;
}

static void write_person(const Grid *grid, guint row) {
  const RosterPerson *person = roster_person(grid->roster, row);
  guint line = XLSX_FIRST_ROW + row;
  g_autofree char *name = roster_row_text(grid->roster, row);
  g_autofree const RosterRule **leave = roster_leave_of_row(grid->roster, row);
  if (person->grade != NULL)
    xlsx_write_text(grid->sheet, line, 0, person->grade, grid->text);
  if (grid->writer->has_ids)
    xlsx_write_text(grid->sheet, line, grid->first_day - 2, person->id, grid->text);
  xlsx_write_text(grid->sheet, line, grid->first_day - 1, name, grid->text);
  g_autofree HnValue *values = roster_line_of_domains(grid->roster, grid->review->domains, row);
  guint n_lines = 1;
  EACH_ENTRY_COLUMN (grid->roster, column) {
    guint own = write_cell(grid, row, values, column, leave[column]);
    n_lines = MAX(n_lines, own);
  }
  if (roster_has_days(grid->roster))
    xlsx_set_lines(grid->sheet, line, n_lines);
  xlsx_write_figure(grid->sheet, line, grid->first_day + grid->columns,
                    xlsx_hours_formula(grid->writer, row),
                    round((double)grid->review->score->totals[row].minutes * 100 / 60) / 100,
                    xlsx_format(grid->writer, 0, 0, "General"));
}

static guint needed_by(const RosterHeadcount *count) {
  return count->missing > 0 ? count->present + count->missing : count->wanted;
}

static gboolean misses_a_wish(const RosterHeadcount *count) {
  return count->missing > 0 && !count->must;
}

/* A figure that is short reads "0/1" and is coloured, and stops doing so once it is made up. */
static void warn_if_short(const Grid *grid, guint line, guint first, guint last,
                          const RosterHeadcount *count) {
  if (needed_by(count) == 0)
    return;
  g_autofree char *digits = g_strdup_printf("0\"/%u\"", needed_by(count));
  g_autofree char *key = g_strdup_printf("short %d %s", misses_a_wish(count), digits);
  lxw_format *alarm = g_hash_table_lookup(grid->writer->formats, key);
  if (alarm == NULL) {
    alarm = workbook_add_format(grid->writer->book);
    format_set_num_format(alarm, digits);
    format_set_bold(alarm);
    format_set_bg_color(alarm, misses_a_wish(count) ? XLSX_PALE_AMBER : XLSX_PALE_RED);
    if (!misses_a_wish(count))
      format_set_font_color(alarm, XLSX_RED);
    g_hash_table_insert(grid->writer->formats, g_steal_pointer(&key), alarm);
  }
  lxw_conditional_format rule = {.type = LXW_CONDITIONAL_TYPE_CELL,
                                 .criteria = LXW_CONDITIONAL_CRITERIA_LESS_THAN,
                                 .value = needed_by(count),
                                 .format = alarm};
  worksheet_conditional_format_range(grid->sheet, line, grid->first_day + first, line,
                                     grid->first_day + last, &rule);
}

static void write_cover_line(const Grid *grid, guint line, guint index) {
  const RosterCoverage *coverage = grid->review->coverage;
  const RosterCoverLine *counted = roster_cover_line(coverage->lines, index);
  g_autofree char *name = roster_line_short_name(grid->roster, counted);
  guint32 fill = hn_domain_is_single(counted->shifts) && counted->type == ROSTER_LINE_COVER
                     ? roster_shift_rgb(grid->roster, hn_domain_first(counted->shifts))
                     : XLSX_SHADED;
  xlsx_write_text(grid->sheet, line, grid->first_day - 1, name,
                  xlsx_format(grid->writer, BOXED, fill, NULL));
  for (guint column = 0, first = 0; column < grid->columns; column++) {
    const RosterHeadcount *count = roster_headcount(coverage, index, column);
    guint needed = needed_by(count);
    xlsx_write_figure(grid->sheet, line, grid->first_day + column,
                      xlsx_cover_formula(grid->writer, counted, column), count->present,
                      xlsx_format(grid->writer, XLSX_CENTRED, 0, "0"));
    const RosterHeadcount *next =
        column + 1 < grid->columns ? roster_headcount(coverage, index, column + 1) : NULL;
    if (next != NULL && needed_by(next) == needed && misses_a_wish(next) == misses_a_wish(count))
      continue;
    warn_if_short(grid, line, first, column, count);
    first = column + 1;
  }
}

static void write_daily_hours(const Grid *grid, guint line) {
  const Roster *roster = grid->roster;
  guint minutes[ROSTER_MAX_HOURLY_DAYS] = {0};
  for (guint row = 0; row < roster->document.rows; row++) {
    g_autofree HnValue *values = roster_line_of_domains(roster, grid->review->domains, row);
    for (guint day = 0; day < grid->columns; day++)
      minutes[day] +=
          roster_minutes_in(roster, row, values, roster_workday_columns(roster, values, day));
  }
  xlsx_write_text(grid->sheet, line, grid->first_day - 1, _("Hours"), grid->bold);
  for (guint day = 0; day < grid->columns; day++)
    xlsx_write_figure(grid->sheet, line, grid->first_day + day, NULL, minutes[day] / 60.0,
                      xlsx_format(grid->writer, XLSX_CENTRED, 0, "General"));
}

/* By the hour a day has no one figure for its cover, so its gaps are listed under its hours. */
static guint write_gaps(const Grid *grid, guint line) {
  write_daily_hours(grid, line++);
  guint n_lines = 0;
  for (guint day = 0; day < grid->columns; day++) {
    g_autoptr(GArray) gaps = roster_gaps_of_day(grid->roster, grid->review->coverage, day);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < gaps->len; i++) {
      g_autofree char *gap =
          roster_gap_text(grid->roster, &g_array_index(gaps, RosterGap, i), TRUE);
      g_string_append_printf(text, i > 0 ? "\n%s" : "%s", gap);
    }
    if (gaps->len > 0)
      xlsx_write_text(
          grid->sheet, line, grid->first_day + day, text->str,
          xlsx_format(grid->writer, XLSX_FILLED | XLSX_WRAPPED | XLSX_WARNS, XLSX_PALE_RED, NULL));
    guint own = xlsx_count_lines(text->str, WORKDAY_LINE);
    n_lines = MAX(n_lines, own);
  }
  if (n_lines == 0)
    return line;
  xlsx_write_text(grid->sheet, line, grid->first_day - 1, _("Gaps"), grid->bold);
  xlsx_set_lines(grid->sheet, line, n_lines);
  return line + 1;
}

/* Returns the line after it. */
static guint write_cover(const Grid *grid, guint line) {
  if (roster_has_days(grid->roster))
    return write_gaps(grid, line);
  const GArray *lines = grid->review->coverage->lines;
  for (guint index = 0; index < lines->len; index++)
    if (roster_cover_line(lines, index)->type != ROSTER_LINE_SUMMARY)
      write_cover_line(grid, line++, index);
  return line;
}

static void write_breaches(const Grid *grid, guint line) {
  g_autofree char *warning = roster_review_warning(grid->review);
  if (warning == NULL)
    return;
  xlsx_write_text(grid->sheet, line++, 0, warning,
                  xlsx_format(grid->writer, XLSX_WARNS | XLSX_BOLD, 0, NULL));
  for (guint i = 0; i < MIN(roster_review_n_breaches(grid->review), MOST_BREACHES); i++) {
    g_autofree char *text = roster_review_breach_text(grid->review, i);
    xlsx_write_text(grid->sheet, line++, 0, text, xlsx_format(grid->writer, XLSX_WARNS, 0, NULL));
  }
}

void xlsx_add_roster(XlsxWriter *writer) {
  const Roster *roster = writer->roster;
  g_autoptr(GPtrArray) away_words = g_ptr_array_new();
  Grid grid = {
      .writer = writer,
      .roster = roster,
      .review = writer->review,
      .sheet = workbook_add_worksheet(writer->book, _("Roster")),
      .first_day = writer->first_day,
      .columns = roster->document.columns / roster_entry_columns(roster),
      .text = xlsx_format(writer, 0, 0, NULL),
      .bold = xlsx_format(writer, XLSX_BOLD, 0, NULL),
      .away_words = away_words,
  };
  lay_out(&grid);
  write_headings(&grid);
  for (guint row = 0; row < roster->document.rows; row++)
    write_person(&grid, row);
  write_breaches(&grid, write_cover(&grid, XLSX_FIRST_ROW + roster->document.rows + 1) + 1);
}

/* A split shift has a further start and end for each part. */
static void write_times(lxw_worksheet *sheet, guint line, const RosterShift *shift,
                        lxw_format *text) {
  for (guint i = 0; i < MAX(shift->n_parts, 1) && shift->start != ROSTER_NO_TIME; i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    g_autofree char *start = roster_time_text((shift->start + part.from) % ROSTER_DAY_MINUTES);
    g_autofree char *end = roster_time_text((shift->start + part.to) % ROSTER_DAY_MINUTES);
    xlsx_write_text(sheet, line, 2 + 2 * i, start, text);
    xlsx_write_text(sheet, line, 3 + 2 * i, end, text);
  }
}

void xlsx_add_key(XlsxWriter *writer) {
  const Roster *roster = writer->roster;
  lxw_worksheet *sheet = workbook_add_worksheet(writer->book, _("Shifts"));
  lxw_format *text = xlsx_format(writer, 0, 0, NULL);
  lxw_format *bold = xlsx_format(writer, XLSX_BOLD, 0, NULL);
  const char *headings[] = {_("ID"), _("Shift"),
                            /* Translators: a column's heading: the time at which a shift starts. */
                            _("Starts"), _("Ends")};
  for (guint column = 0; column < G_N_ELEMENTS(headings); column++)
    xlsx_write_text(sheet, 0, column, headings[column], bold);
  worksheet_set_column(sheet, 1, 1, 22, NULL);
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    xlsx_write_text(sheet, value, 0, shift->id,
                    xlsx_format(writer, BOXED, roster_shift_rgb(roster, value), NULL));
    xlsx_write_text(sheet, value, 1, shift->name, text);
    write_times(sheet, value, shift, text);
  }
  if (roster->posts->len == 0)
    return;
  guint heading = roster->shifts->len + 2;
  xlsx_write_text(sheet, heading, 0, _("ID"), bold);
  xlsx_write_text(sheet, heading, 1, _("Post"), bold);
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_autofree char *code = g_strconcat("@", roster_post(roster, post)->id, NULL);
    xlsx_write_text(sheet, heading + post, 0, code, text);
    xlsx_write_text(sheet, heading + post, 1, roster_post(roster, post)->name, text);
    if (roster_post(roster, post)->site != NULL)
      xlsx_write_text(sheet, heading + post, 2, roster_post(roster, post)->site, text);
  }
}
