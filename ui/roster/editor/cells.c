/* Changing the selected cells by hand, as in a spreadsheet: entering, pinning, copy and paste. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/exchange.h"
#include "ui/roster/editor/days.h"
#include "ui/roster/editor/parts.h"

Mark editor_mark_by_hand(HenceRosterEditor *editor, HnValue value) {
  if (value == HN_NO_VALUE)
    return (Mark){0};
  Mark mark = mark_of(value, MARK_BY_USER);
  mark.pinned = editor_get_pinning(editor);
  return mark;
}

/* MarkChange for each cell of a range, with the mark that it has now. */
static GArray *changes_of(HenceRosterEditor *editor, CellRange range) {
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(MarkChange));
  hence_work_settle(editor_work(editor));
  const Document *document = editor_document(editor);
  for (guint row = range.row; row < MIN(range.row + range.n_rows, document->rows); row++) {
    for (guint column = range.column; column < range.column + range.n_columns; column++) {
      guint cell = row * document->columns + column;
      g_array_append_val(changes,
                         ((MarkChange){cell, hence_work_marks(editor_work(editor))[cell]}));
    }
  }
  return changes;
}

static void make_changes(HenceRosterEditor *editor, GArray *changes) {
  hence_work_mark(editor_work(editor), (MarkChange *)(gpointer)changes->data, changes->len);
}

/* Gives a cell a value of the row `from`. FALSE, with the cell as it was, if its own row has none
 * for that duty. */
static gboolean set_change(HenceRosterEditor *editor, MarkChange *change, guint from,
                           HnValue value) {
  const Roster *roster = editor_roster(editor);
  HnValue own = roster_value_in_row(roster, from, value, change->cell / roster->document.columns);
  if (own == HN_NO_VALUE && value != HN_NO_VALUE)
    return FALSE;
  change->mark = editor_mark_by_hand(editor, own);
  return TRUE;
}

static void say_post_is_closed(HenceRosterEditor *editor) {
  editor_toast(editor, _("Those who may not hold the post were left as they were."));
}

guint editor_cursor_row(HenceRosterEditor *editor) {
  const Document *document = editor_document(editor);
  guint row = hence_grid_get_cursor(editor_grid(editor)) / document->columns;
  return row < document->rows ? row : ROSTER_ANYONE;
}

char *editor_day_name(HenceRosterEditor *editor, guint cell) {
  const Roster *roster = editor_roster(editor);
  guint columns = roster->document.columns;
  if (!roster_has_days(roster))
    return roster_kind.cell_name(&roster->document, cell);
  g_autofree char *date = roster_day_text(roster, (gint)(cell % columns));
  /* Translators: a person and a date. */
  return g_strdup_printf(_("%s on %s"), roster_person(roster, cell / columns)->name, date);
}

CellRange editor_selection(HenceRosterEditor *editor) {
  CellRange range = hence_grid_get_selection(editor_grid(editor));
  if (range.n_columns == 1 && roster_has_days(editor_roster(editor))) {
    range.column -= range.column % ROSTER_MAX_QUARTERS;
    range.n_columns = ROSTER_MAX_QUARTERS;
  }
  return range;
}

void cells_enter(HenceRosterEditor *editor, guint value) {
  if (roster_has_days(editor_roster(editor))) {
    days_enter(editor, value);
    return;
  }
  g_autoptr(GArray) changes = changes_of(editor, hence_grid_get_selection(editor_grid(editor)));
  gboolean all = TRUE;
  for (guint i = 0; i < changes->len; i++)
    all &= set_change(editor, &g_array_index(changes, MarkChange, i), editor_cursor_row(editor),
                      value);
  make_changes(editor, changes);
  if (!all)
    say_post_is_closed(editor);
}

/* Closed hours are off anyway. */
static GArray *pinnable_cells(HenceRosterEditor *editor) {
  const Roster *roster = editor_roster(editor);
  g_autoptr(GArray) selected = changes_of(editor, editor_selection(editor));
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(MarkChange));
  for (guint i = 0; i < selected->len; i++) {
    MarkChange change = g_array_index(selected, MarkChange, i);
    if (roster_is_open(roster, (gint)(change.cell % roster->document.columns)))
      g_array_append_val(changes, change);
  }
  return changes;
}

static void toggle_pins(HenceRosterEditor *editor, guint unused) {
  g_autoptr(GArray) changes = pinnable_cells(editor);
  gboolean any_loose = FALSE;
  for (guint i = 0; i < changes->len; i++) {
    const Mark *mark = &g_array_index(changes, MarkChange, i).mark;
    any_loose |= mark->excluded != 0 && !mark->pinned;
  }
  for (guint i = 0; i < changes->len; i++) {
    Mark *mark = &g_array_index(changes, MarkChange, i).mark;
    mark->pinned = any_loose && mark->excluded != 0;
  }
  make_changes(editor, changes);
}

static void clear_unpinned(HenceRosterEditor *editor, guint unused) {
  const Document *document = editor_document(editor);
  g_autoptr(GArray) changes =
      changes_of(editor, (CellRange){0, 0, document->rows, document->columns});
  for (guint i = 0; i < changes->len; i++)
    if (!g_array_index(changes, MarkChange, i).mark.pinned)
      g_array_index(changes, MarkChange, i).mark = (Mark){0};
  make_changes(editor, changes);
}

static char *dup_selection(HenceRosterEditor *editor) {
  const Roster *roster = editor_roster(editor);
  CellRange range = hence_grid_get_selection(editor_grid(editor));
  g_autoptr(GArray) cells = changes_of(editor, range);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < cells->len; i++) {
    HnValue value = mark_value(&roster->document, &g_array_index(cells, MarkChange, i).mark);
    delimited_append(text, roster_cell_code(roster, range.row + i / range.n_columns, value));
    g_string_append_c(text, (i + 1) % range.n_columns != 0 ? '\t' : '\n');
  }
  return g_string_free(text, FALSE);
}

static void copy_selection(HenceRosterEditor *editor, guint unused) {
  g_autofree char *text =
      (roster_has_days(editor_roster(editor)) ? days_dup_selection : dup_selection)(editor);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(editor_grid(editor))), text);
}

/* A block goes in at the selection's corner, and is repeated if the selection is larger. */
static void paste_text(HenceRosterEditor *editor, const char *text) {
  const Roster *roster = editor_roster(editor);
  guint rows, columns;
  g_autoptr(GError) error = NULL;
  CellRange range = hence_grid_get_selection(editor_grid(editor));
  g_autofree HnValue *block = roster_read_block(roster, range.row, text, &rows, &columns, &error);
  if (block == NULL) {
    dialog_error(editor_front(editor), _("Nothing Was Pasted"), error->message);
    return;
  }
  range.n_rows = MIN(MAX(range.n_rows, rows), roster->document.rows - range.row);
  range.n_columns = MIN(MAX(range.n_columns, columns), roster->document.columns - range.column);
  g_autoptr(GArray) changes = changes_of(editor, range);
  gboolean all = TRUE;
  for (guint i = 0; i < changes->len; i++) {
    guint row = i / range.n_columns % rows;
    all &= set_change(editor, &g_array_index(changes, MarkChange, i), range.row + row,
                      block[row * columns + i % range.n_columns % columns]);
  }
  make_changes(editor, changes);
  if (!all)
    say_post_is_closed(editor);
  hence_grid_set_selection(editor_grid(editor), range);
  if (range.n_rows < rows || range.n_columns < columns)
    editor_toast(editor, _("Some of the cells fell outside the roster and were left out."));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  g_autoptr(HenceRosterEditor) editor = data;
  if (text != NULL && editor_view(editor) != NULL && editor_roster(editor)->document.rows > 0)
    (roster_has_days(editor_roster(editor)) ? days_paste : paste_text)(editor, text);
}

static void paste(HenceRosterEditor *editor, guint unused) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(editor_grid(editor))), NULL,
                                on_pasted, g_object_ref(editor));
}

static void cut_selection(HenceRosterEditor *editor, guint unused) {
  copy_selection(editor, 0);
  cells_enter(editor, HN_NO_VALUE);
}

static void select_all(HenceRosterEditor *editor, guint unused) {
  const Document *document = editor_document(editor);
  hence_grid_set_selection(editor_grid(editor),
                           (CellRange){0, 0, document->rows, document->columns});
}

/* A click on a header selects its row or its column. */
static void on_header_pressed(HenceRosterEditor *editor, Side side, guint index) {
  const Document *document = editor_document(editor);
  hence_grid_set_selection(editor_grid(editor), side_is_of_rows(side)
                                                    ? (CellRange){index, 0, 1, document->columns}
                                                    : (CellRange){0, index, document->rows, 1});
}

void cells_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"pin", toggle_pins, N_("Pin or Unpin"), VIEW_MENU_CELL, "<Control>k"},
      /* Translators: a verb: empty the selected cells. */
      {"clear-cells", cells_enter, N_("Clear"), VIEW_MENU_CELL_MORE, .argument = HN_NO_VALUE},
      {"cut-cells", cut_selection, N_("Cut"), N_VIEW_MENUS, "<Control>x"},
      {"copy-cells", copy_selection, N_("Copy"), VIEW_MENU_CELL_MORE, "<Control>c"},
      {"paste-cells", paste, N_("Paste"), VIEW_MENU_CELL_MORE, "<Control>v"},
      {"select-cells", select_all, N_("Select All"), N_VIEW_MENUS, "<Control>a"},
      {"clear-unpinned", clear_unpinned, N_("Clear All but the Pins"), VIEW_MENU_KIND},
      {0},
  };
  hence_view_set_marking(editor_view(editor), FALSE);
  hence_grid_set_selects(editor_grid(editor), TRUE);
  editor_add_actions(editor, actions);
  g_signal_connect_swapped(editor_grid(editor), "header-pressed", G_CALLBACK(on_header_pressed),
                           editor);
}
