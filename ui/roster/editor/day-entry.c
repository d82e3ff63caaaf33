/* Typing a person's day, such as "9-5 till", in a field at its cell. A line under the field says
 * how the text is read, and the grid shows it before it is entered. */
#include "ui/roster/editor/days.h"

#include "puzzles/roster/exchange/table.h"
#include "ui/base/speech.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  GtkWidget *popover, *entry, *reading;
} DayEntry;

static guint cursor_day(const DayEntry *self) {
  guint cell = hence_grid_get_cursor(editor_grid(self->editor));
  return cell % editor_document(self->editor)->columns / ROSTER_MAX_QUARTERS;
}

static char *reading_of(const DayEntry *self, const DayEdit *edit) {
  guint row = editor_cursor_row(self->editor), day = cursor_day(self);
  g_autofree HnValue *line = day_edit_line(edit, row);
  g_autofree char *said = roster_workday_text(edit->roster, row, line, day, ROSTER_SAY_FULL);
  guint minutes =
      roster_minutes_in(edit->roster, row, line, roster_workday_columns(edit->roster, line, day));
  g_autofree char *hours = roster_hours_text(minutes);
  if (minutes == 0)
    return g_strdup(*said == '\0' ? _("A day off") : _("Left for Solve to fill"));
  return g_strjoin(" · ", said, hours, NULL);
}

/* An empty field clears the day, as Delete does. */
static gboolean read_entry(const DayEntry *self, DayEdit *edit, GError **error) {
  g_autofree char *text = field_dup_text(self->entry);
  return day_edit_type(edit, text != NULL ? text : "?", error);
}

/* What is only half typed is no error yet. */
static void on_typed(DayEntry *self) {
  g_auto(DayEdit) edit = day_edit_begin(self->editor);
  gboolean readable = read_entry(self, &edit, NULL);
  g_autofree char *reading = readable ? reading_of(self, &edit) : NULL;
  gtk_label_set_text(GTK_LABEL(self->reading),
                     readable ? reading
                              : _("Type times and perhaps an activity, such as 9-5 till."));
  gtk_widget_set_css_classes(self->reading, (const char *[]){"caption", NULL});
  hence_grid_set_preview(editor_grid(self->editor), readable ? edit.marks : NULL);
}

static void close_entry(DayEntry *self) {
  if (self->popover == NULL)
    return;
  GtkWidget *popover = g_steal_pointer(&self->popover);
  g_signal_handlers_disconnect_by_data(self->entry, self);
  g_signal_handlers_disconnect_by_data(popover, self);
  hence_grid_set_preview(editor_grid(self->editor), NULL);
  gtk_popover_popdown(GTK_POPOVER(popover));
}

/* Enters the text, and moves as `key` would. */
static void accept(DayEntry *self, guint key) {
  HenceGrid *grid = editor_grid(self->editor);
  g_auto(DayEdit) edit = day_edit_begin(self->editor);
  g_autoptr(GError) error = NULL;
  if (!read_entry(self, &edit, &error)) {
    gtk_label_set_text(GTK_LABEL(self->reading), error->message);
    gtk_widget_add_css_class(self->reading, "error");
    speech_say(self->entry, error->message);
    return;
  }
  g_autofree char *reading = reading_of(self, &edit);
  close_entry(self);
  day_edit_commit(&edit);
  CellRange range = hence_grid_get_selection(grid);
  if (!days_are_close_up(self->editor) && range.n_rows * range.n_columns == ROSTER_MAX_QUARTERS)
    hence_grid_set_cursor(grid, hence_grid_cell_after_key(grid, key, 0));
  speech_say(GTK_WIDGET(grid), reading);
}

static gboolean on_entry_key(DayEntry *self, guint keyval) {
  if (self->popover == NULL)
    return FALSE;
  if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_Tab)
    accept(self, GDK_KEY_Right);
  else if (keyval == GDK_KEY_ISO_Left_Tab)
    accept(self, GDK_KEY_Left);
  else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
    accept(self, keyval);
  else
    return FALSE;
  return TRUE;
}

static void drop_popovers(HenceGrid *grid) { g_object_set_data(G_OBJECT(grid), "day-entry", NULL); }

static void open_entry(DayEntry *self, const char *text, gboolean selected) {
  HenceGrid *grid = editor_grid(self->editor);
  hence_work_settle(editor_work(self->editor));
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(ROSTER_UI "editor/day-entry.ui");
  g_autofree char *date =
      roster_day_text(editor_roster(self->editor), (gint)(cursor_day(self) * ROSTER_MAX_QUARTERS));
  const char *person =
      roster_person(editor_roster(self->editor), editor_cursor_row(self->editor))->name;
  /* Translators: a person and a date. */
  g_autofree char *name = g_strdup_printf(_("Shifts for %s on %s"), person, date);
  self->popover = GTK_WIDGET(gtk_builder_get_object(builder, "popover"));
  self->entry = GTK_WIDGET(gtk_builder_get_object(builder, "entry"));
  self->reading = GTK_WIDGET(gtk_builder_get_object(builder, "reading"));
  control_set_name(self->entry, name);
  field_set_text(self->entry, text);
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "keys"), "key-pressed",
                           G_CALLBACK(on_entry_key), self);
  g_signal_connect_swapped(self->popover, "closed", G_CALLBACK(close_entry), self);
  on_typed(self);
  /* The last one goes only now, as it may have been closed from within its own key handler. */
  g_object_set_data_full(G_OBJECT(grid), "day-entry", self->popover,
                         (GDestroyNotify)gtk_widget_unparent);
  hence_grid_pop_up(grid, GTK_POPOVER(self->popover), hence_grid_get_cursor(grid));
  gtk_widget_grab_focus(self->entry);
  gtk_editable_select_region(GTK_EDITABLE(self->entry), selected ? 0 : -1, -1);
}

static void edit_day(DayEntry *self) {
  guint row = editor_cursor_row(self->editor);
  if (row == ROSTER_ANYONE)
    return;
  g_auto(DayEdit) edit = day_edit_begin(self->editor);
  g_autofree HnValue *line = day_edit_line(&edit, row);
  g_autofree char *said =
      roster_workday_text(edit.roster, row, line, cursor_day(self), ROSTER_SAY_FULL);
  open_entry(self, *said == '\0' ? "-" : g_str_equal(said, "?") ? "" : said, TRUE);
}

static gboolean begins(const char *word, const char *letter) {
  g_autofree char *key = table_key(word);
  return g_str_has_prefix(key, letter);
}

/* Other letters stay the window's own keys, such as W for why. */
static gboolean can_begin_a_day(const Roster *roster, const char *typed) {
  g_autofree char *letter = table_key(typed);
  if (g_ascii_isdigit(*typed) || *typed == '@')
    return TRUE;
  if (!g_unichar_isalpha(g_utf8_get_char(typed)))
    return FALSE;
  EACH_SHIFT (roster, shift)
    if (begins(roster_shift(roster, shift)->name, letter) ||
        begins(roster_shift(roster, shift)->id, letter))
      return TRUE;
  for (guint post = 1; post <= roster->posts->len; post++)
    if (begins(roster_post(roster, post)->name, letter))
      return TRUE;
  return begins("off", letter) ||
         begins(roster_duty_name(roster, ROSTER_ANYONE, ROSTER_OFF), letter);
}

static gboolean on_key(DayEntry *self, guint keyval, guint modifiers) {
  HenceGrid *grid = editor_grid(self->editor);
  char typed[8] = {0};
  g_unichar_to_utf8(gdk_keyval_to_unicode(keyval), typed);
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace) {
    days_enter(self->editor, HN_NO_VALUE);
  } else if (*typed == '-' || *typed == ' ') {
    CellRange range = hence_grid_get_selection(grid);
    days_enter(self->editor, ROSTER_OFF);
    if (!days_are_close_up(self->editor) && range.n_rows * range.n_columns == ROSTER_MAX_QUARTERS)
      hence_grid_set_cursor(grid, hence_grid_cell_after_key(grid, GDK_KEY_Right, 0));
  } else if (can_begin_a_day(editor_roster(self->editor), typed)) {
    open_entry(self, typed, FALSE);
  } else {
    return FALSE;
  }
  return TRUE;
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer self) { edit_day(self); }

static void on_closing(DayEntry *self) {
  close_entry(self);
  drop_popovers(editor_grid(self->editor));
}

void day_entry_attach(HenceRosterEditor *editor) {
  if (!roster_has_days(editor_roster(editor)))
    return;
  DayEntry *self = object_keep(editor, g_new0(DayEntry, 1), g_free);
  HenceView *view = editor_view(editor);
  self->editor = editor;
  hence_view_add_actions(view, &(GActionEntry){"edit-day", on_action}, 1, self);
  hence_view_add_menu_item(view, VIEW_MENU_CELL, _("Type the Times…"), "win.edit-day");
  g_signal_connect_swapped(editor_grid(editor), "key", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(editor_grid(editor), "activated", G_CALLBACK(edit_day), self);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(close_entry), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
}
