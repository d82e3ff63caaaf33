/* Notes on cells: writing one, and reading it under the pointer. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/record.h"
#include "ui/base/compat.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  guint hovered;
  GtkWidget *entry; /* of the open question */
  CellRange range;  /* that it is about */
} Notes;

static const char *note_at(const Roster *roster, guint cell) {
  guint columns = roster->document.columns;
  cell -= cell % (guint)roster_day_columns(roster); /* a note is on a day */
  return cell < document_n_cells(&roster->document)
             ? roster_cell_note(roster, cell / columns, cell % columns)
             : NULL;
}

static void on_response(Notes *self, const char *response) {
  if (g_str_equal(response, "close") || editor_view(self->editor) == NULL)
    return;
  g_autofree char *note = g_str_equal(response, "save") ? field_dup_text(self->entry) : NULL;
  g_autoptr(Roster) edited = editor_copy(self->editor);
  gboolean differs = FALSE;
  for (guint row = 0; row < edited->document.rows; row++) {
    for (guint column = 0; column < edited->document.columns; column++) {
      if (!cell_range_has(self->range, row, column) ||
          roster_quarter_of_day(edited, (gint)column) != 0)
        continue;
      differs |= g_strcmp0(roster_cell_note(edited, row, column), note) != 0;
      roster_set_cell_note(edited, row, column, note);
    }
  }
  if (differs)
    editor_commit_or_say(self->editor, edited);
}

static void edit_note(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Notes *self = data;
  const Roster *roster = editor_roster(self->editor);
  guint cell = hence_grid_get_cursor(editor_grid(self->editor));
  if (cell >= document_n_cells(&roster->document))
    return;
  guint day = (guint)roster_day_columns(roster);
  self->range = hence_grid_get_selection(editor_grid(self->editor));
  self->range.column -= self->range.column % day;
  guint count = self->range.n_rows * ((self->range.n_columns + day - 1) / day);
  g_autofree char *where = count > 1
                               ? g_strdup_printf(ngettext("%u cell", "%u cells", count), count)
                               : editor_day_name(self->editor, cell);
  g_autofree char *body =
      g_strjoin("\n", where,
                _("Notes are printed, and go into the spreadsheet and this person’s own message. "
                  "They stay off the page for phones, which everyone can read."),
                NULL);
  Alert *alert = alert_new(hence_view_get_window(editor_view(self->editor)), _("Note"), body);
  self->entry = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 36, NULL);
  field_set_text(self->entry, note_at(roster, cell));
  control_set_name(self->entry, _("Note"));
  alert_set_extra_child(alert, self->entry);
  alert_add_response(alert, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
  if (note_at(roster, cell) != NULL)
    alert_add_response(alert, "remove", _("_Remove"), ADW_RESPONSE_DESTRUCTIVE);
  alert_add_response(alert, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
  alert_set_default_response(alert, "save");
  object_keep(alert, g_object_ref(self->editor), g_object_unref);
  g_signal_connect_swapped(alert, "response", G_CALLBACK(on_response), self);
  alert_present(alert);
  gtk_widget_grab_focus(self->entry);
}

static void on_hovered(Notes *self, guint cell) { self->hovered = cell; }

static gboolean on_query_tooltip(Notes *self, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip) {
  const char *note = keyboard ? NULL : note_at(editor_roster(self->editor), self->hovered);
  gtk_tooltip_set_text(tooltip, note);
  return note != NULL;
}

static void on_closing(Notes *self) {
  g_signal_handlers_disconnect_by_data(editor_grid(self->editor), self);
}

void notes_attach(HenceRosterEditor *editor) {
  if (editor_lacks(editor, NOT_ROTATING | NOT_DAY))
    return;
  HenceView *view = editor_view(editor);
  Notes *self = object_keep(editor, g_new(Notes, 1), g_free);
  *self = (Notes){editor, HN_NO_INDEX};
  hence_view_add_actions(view, &(GActionEntry){"edit-note", edit_note}, 1, self);
  hence_view_add_menu_item(view, VIEW_MENU_CELL, _("Note…"), "win.edit-note");
  hence_view_add_shortcut(view, "<Shift>F2", "win.edit-note", _("Note"));
  g_signal_connect_swapped(editor_grid(editor), "hovered", G_CALLBACK(on_hovered), self);
  g_signal_connect_swapped(editor_grid(editor), "query-tooltip", G_CALLBACK(on_query_tooltip),
                           self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
}
