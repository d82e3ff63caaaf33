#include "ui/roster/editor/days.h"

#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/workday-read.h"
#include "ui/roster/editor/parts.h"

#define DAY ROSTER_MAX_QUARTERS

DayEdit day_edit_begin(HenceRosterEditor *editor) {
  hence_work_settle(editor_work(editor));
  gsize size = document_n_cells(editor_document(editor)) * sizeof(Mark);
  return (DayEdit){editor, editor_roster(editor),
                   g_memdup2(hence_work_marks(editor_work(editor)), size)};
}

void day_edit_clear(DayEdit *edit) { g_clear_pointer(&edit->marks, g_free); }

HnValue *day_edit_line(const DayEdit *edit, guint row) {
  return roster_line_of_marks(edit->roster, edit->marks, row);
}

/* The closed hours are off whenever any of their day is set, so that a week typed in is finished.
 */
static void follow_with_closed_hours(const Roster *roster, Mark *day) {
  gboolean is_set = FALSE;
  for (guint quarter = 0; quarter < roster->open_quarters; quarter++)
    is_set |= day[quarter].excluded != 0;
  for (guint quarter = roster->open_quarters; quarter < DAY; quarter++)
    if (is_set != (day[quarter].excluded != 0))
      day[quarter] = is_set ? mark_of(ROSTER_OFF, MARK_BY_USER) : (Mark){0};
}

void day_edit_put(DayEdit *edit, guint row, const HnValue *line, gint column) {
  const Roster *roster = edit->roster;
  Mark *marks = edit->marks + (gsize)row * roster->document.columns;
  RosterRange own = roster_workday_columns(roster, line, (guint)column / DAY);
  for (gint at = 0; at < (gint)roster->document.columns; at++)
    if (roster_is_open(roster, at) && ((at >= own.first && at < own.end) ||
                                       line[at] != mark_value(&roster->document, &marks[at])))
      marks[at] = editor_mark_by_hand(edit->editor, line[at]);
  follow_with_closed_hours(roster, marks + column - column % DAY);
}

void day_edit_commit(const DayEdit *edit) {
  hence_work_set_marks(editor_work(edit->editor), edit->marks);
}

gboolean days_are_close_up(HenceRosterEditor *editor) {
  return (hence_grid_get_scene(editor_grid(editor))->options & SCENE_CLOSE_UP) != 0;
}

/* The selection's rows, and its days in place of its columns. */
static CellRange selected_days(HenceRosterEditor *editor) {
  CellRange range = hence_grid_get_selection(editor_grid(editor));
  guint last = days_are_close_up(editor) ? range.column : range.column + range.n_columns - 1;
  range.column /= DAY;
  range.n_columns = range.n_rows > 0 ? last / DAY + 1 - range.column : 0;
  return range;
}

/* In a week a turn goes to whole days. Close up it goes to the selected times, or to the bar. */
static gboolean assign(DayEdit *edit, guint row, guint day, RosterTurn turn, HnValue *line) {
  CellRange range = hence_grid_get_selection(editor_grid(edit->editor));
  RosterRange times = {(gint)range.column, (gint)(range.column + range.n_columns)};
  if (!days_are_close_up(edit->editor))
    return roster_assign_day(edit->roster, row, line, day, turn);
  if (range.n_columns > 1)
    return roster_assign_range(edit->roster, row, line, times, turn);
  return roster_assign_at(edit->roster, row, line, times.first, turn);
}

static gboolean has_shift(const Roster *roster, const HnValue *line, guint day) {
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  return shifts->len > 0;
}

static gboolean assign_to_selection(DayEdit *edit, RosterTurn turn, GError **error) {
  CellRange days = selected_days(edit->editor);
  gboolean any = FALSE;
  for (guint row = days.row; row < days.row + days.n_rows; row++) {
    g_autofree HnValue *line = day_edit_line(edit, row);
    for (guint day = days.column; day < days.column + days.n_columns; day++) {
      if (!assign(edit, row, day, turn, line))
        return field_fail(error, _("%s may not hold that post."),
                          roster_person(edit->roster, row)->name);
      if (has_shift(edit->roster, line, day) || days_are_close_up(edit->editor))
        day_edit_put(edit, row, line, (gint)(day * DAY));
      any |= has_shift(edit->roster, line, day);
    }
  }
  return any || field_fail(error, _("There is no shift here yet. Type its times, such as 9-5."));
}

static gboolean type_day(DayEdit *edit, guint row, guint day, const char *text,
                         RosterTextOrigin origin, GError **error) {
  g_autofree HnValue *line = day_edit_line(edit, row);
  if (!roster_workday_read(edit->roster, row, day, text, origin, line, error))
    return FALSE;
  day_edit_put(edit, row, line, (gint)(day * DAY));
  return TRUE;
}

gboolean day_edit_type(DayEdit *edit, const char *text, GError **error) {
  RosterTurn turn;
  if (roster_read_turn(edit->roster, text, &turn))
    return assign_to_selection(edit, turn, error);
  CellRange days = selected_days(edit->editor);
  for (guint row = days.row; row < days.row + days.n_rows; row++)
    for (guint day = days.column; day < days.column + days.n_columns; day++)
      if (!type_day(edit, row, day, text, ROSTER_TEXT_TYPED, error))
        return FALSE;
  return TRUE;
}

/* Time off, or nothing: in the selected times, or else all through the selected days. */
static void blank_selection(DayEdit *edit, HnValue value) {
  CellRange range = editor_selection(edit->editor);
  gboolean of_times = range.column % DAY != 0 || range.n_columns % DAY != 0;
  for (guint row = range.row; row < range.row + range.n_rows; row++) {
    g_autofree HnValue *line = day_edit_line(edit, row);
    for (guint column = range.column; column < range.column + range.n_columns; column += DAY) {
      RosterRange times = of_times ? (RosterRange){(gint)column, (gint)(column + range.n_columns)}
                                   : roster_workday_columns(edit->roster, line, column / DAY);
      memset(line + times.first, value, (gsize)(times.end - times.first));
      day_edit_put(edit, row, line, (gint)column);
    }
  }
}

void days_enter(HenceRosterEditor *editor, guint value) {
  g_auto(DayEdit) edit = day_edit_begin(editor);
  g_autoptr(GError) error = NULL;
  guint row = editor_cursor_row(editor);
  if (row == ROSTER_ANYONE)
    return;
  if (!roster_is_duty(value))
    blank_selection(&edit, value);
  else
    assign_to_selection(&edit, roster_duty(edit.roster, row, value)->turns[0], &error);
  if (error == NULL)
    day_edit_commit(&edit);
  else
    editor_toast(editor, "%s", error->message);
}

char *days_dup_selection(HenceRosterEditor *editor) {
  g_auto(DayEdit) edit = day_edit_begin(editor);
  CellRange days = selected_days(editor);
  GString *text = g_string_new(NULL);
  for (guint row = days.row; row < days.row + days.n_rows; row++) {
    g_autofree HnValue *line = day_edit_line(&edit, row);
    for (guint i = 0; i < days.n_columns; i++) {
      g_autofree char *said =
          roster_workday_text(edit.roster, row, line, days.column + i, ROSTER_SAY_FULL);
      delimited_append(text, said);
      g_string_append_c(text, i + 1 < days.n_columns ? '\t' : '\n');
    }
  }
  return g_string_free(text, FALSE);
}

/* A block goes in at the selection's corner, and is repeated if the selection is larger. */
static gboolean paste_block(DayEdit *edit, const GPtrArray *block, CellRange days, GError **error) {
  for (guint row = days.row; row < days.row + days.n_rows; row++) {
    GStrv texts = block->pdata[(row - days.row) % block->len];
    for (guint i = 0; i < days.n_columns; i++) {
      const char *text = texts[i % g_strv_length(texts)];
      if (type_day(edit, row, days.column + i, text, ROSTER_TEXT_STORED, error))
        continue;
      g_autofree char *date = roster_day_text(edit->roster, (gint)((days.column + i) * DAY));
      /* Translators: a person and a date, before a sentence on what is wrong there. */
      g_prefix_error(error, _("%s on %s: "), roster_person(edit->roster, row)->name, date);
      return FALSE;
    }
  }
  return TRUE;
}

void days_paste(HenceRosterEditor *editor, const char *text) {
  g_auto(DayEdit) edit = day_edit_begin(editor);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) block = roster_split_block(text, &error);
  CellRange days = selected_days(editor);
  guint width = block != NULL ? g_strv_length(block->pdata[0]) : 0;
  if (block != NULL) {
    days.n_rows = MIN(MAX(days.n_rows, block->len), edit.roster->document.rows - days.row);
    days.n_columns = MIN(MAX(days.n_columns, width), roster_n_days(edit.roster) - days.column);
  }
  if (block == NULL || !paste_block(&edit, block, days, &error)) {
    dialog_error(editor_front(editor), _("Nothing Was Pasted"), error->message);
    return;
  }
  day_edit_commit(&edit);
  if (days.n_rows < block->len || days.n_columns < width)
    editor_toast(editor, _("Some of the cells fell outside the roster and were left out."));
}
