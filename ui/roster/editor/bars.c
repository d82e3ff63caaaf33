/* A day's shifts as bars, which the pointer or the keys take hold of. While one is held the grid
 * shows a preview, so cover, hours and wages follow it; letting go is one move. */
#include "ui/roster/editor/days.h"

#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"
#include "ui/roster/editor/parts.h"

#define NEW_BY_KEYS 15 /* the quarters after the first of a shift that Space starts */

typedef struct {
  HenceRosterEditor *editor;
  HnValue *line; /* the row as it was, or as the keys have left it; NULL while nothing is held */
  guint row, taker;
  gint column;
  RosterGrip grip;
  gboolean by_keys;
  gboolean leading; /* the cursor is being moved along with the bar */
  DayEdit edit;     /* what letting go would do; it has no marks if that is nothing */
} Bars;

static HenceGrid *grid_of(const Bars *self) { return editor_grid(self->editor); }

static void let_go(Bars *self) {
  if (self->line == NULL)
    return;
  g_clear_pointer(&self->line, g_free);
  day_edit_clear(&self->edit);
  hence_grid_set_preview(grid_of(self), NULL);
  hence_grid_set_badge(grid_of(self), NULL);
}

static void take_hold(Bars *self, guint cell, gboolean by_keys) {
  let_go(self);
  g_auto(DayEdit) edit = day_edit_begin(self->editor);
  self->row = self->taker = cell / edit.roster->document.columns;
  self->column = (gint)(cell % edit.roster->document.columns);
  self->line = day_edit_line(&edit, self->row);
  self->grip = roster_grip_at(edit.roster, self->row, self->line, self->column);
  self->by_keys = by_keys;
}

static void tell(const Bars *self, const char *badge, const char *speech) {
  hence_grid_set_badge(grid_of(self), badge);
  if (self->by_keys)
    speech_say(GTK_WIDGET(grid_of(self)), speech);
}

/* Shows the held row as `line`, and its shift with whoever it is held over. */
static void show(Bars *self, const HnValue *line, RosterRange shift) {
  const Roster *roster = editor_roster(self->editor);
  g_autoptr(GError) error = NULL;
  day_edit_clear(&self->edit);
  self->edit = day_edit_begin(self->editor);
  g_autofree HnValue *own = g_memdup2(line, roster->document.columns);
  g_autofree HnValue *theirs = day_edit_line(&self->edit, self->taker);
  gboolean hands_over = self->taker != self->row;
  if (shift.first == shift.end || (hands_over && !roster_hand_over(roster, self->row, own, shift,
                                                                   self->taker, theirs, &error))) {
    day_edit_clear(&self->edit);
    hence_grid_set_preview(grid_of(self), NULL);
    const char *why = error != NULL ? error->message : _("There is no activity to give.");
    tell(self, why, why);
    return;
  }
  day_edit_put(&self->edit, self->row, own, shift.first);
  if (hands_over)
    day_edit_put(&self->edit, self->taker, theirs, shift.first);
  hence_grid_set_preview(grid_of(self), self->edit.marks);
  g_autofree char *times = roster_range_text(roster, shift);
  g_autofree char *hours = roster_hours_text(roster_minutes_in(roster, self->row, line, shift));
  g_autofree char *whole = roster_shift_text(roster, self->row, line, shift, ROSTER_SAY_FULL);
  g_autofree char *badge = g_strjoin(" · ", times, hours, NULL);
  g_autofree char *speech =
      g_strjoin(", ", roster_person(roster, self->taker)->name, whole, hours, NULL);
  tell(self, badge, speech);
}

static void drop(Bars *self, gboolean completed) {
  g_auto(DayEdit) edit = self->edit;
  self->edit.marks = NULL;
  let_go(self);
  if (completed && edit.marks != NULL)
    day_edit_commit(&edit);
}

static gboolean on_grabbed(Bars *self, guint cell) {
  if (days_are_close_up(self->editor))
    take_hold(self, cell, FALSE);
  self->leading = self->line != NULL;
  return self->line != NULL;
}

/* Each move starts from the row as it was, so that going back undoes it. */
static void on_stroke_moved(Bars *self, guint cell) {
  if (self->line == NULL)
    return;
  const Roster *roster = editor_roster(self->editor);
  gint by = (gint)(cell % roster->document.columns) - self->column;
  if (self->grip == ROSTER_GRIP_WHOLE)
    self->taker = cell / roster->document.columns;
  if (by == 0 && self->taker == self->row) {
    day_edit_clear(&self->edit);
    hence_grid_set_preview(grid_of(self), NULL);
    hence_grid_set_badge(grid_of(self), NULL);
    return;
  }
  g_autofree HnValue *line = g_memdup2(self->line, roster->document.columns);
  show(self, line, roster_drag_shift(roster, self->row, line, self->column, self->grip, by));
}

static void on_stroke_ended(Bars *self, gboolean completed) {
  self->leading = FALSE;
  if (!self->by_keys)
    drop(self, completed);
}

static void on_hovered(Bars *self, guint cell) {
  static const char *const cursors[] = {
      [ROSTER_GRIP_NEW] = "cell",        [ROSTER_GRIP_WHOLE] = "grab",
      [ROSTER_GRIP_START] = "w-resize",  [ROSTER_GRIP_END] = "e-resize",
      [ROSTER_GRIP_BREAK] = "ew-resize", [ROSTER_GRIP_CHANGE] = "col-resize"};
  const Roster *roster = editor_roster(self->editor);
  const char *cursor = NULL;
  if (self->line != NULL && !self->by_keys)
    return;
  if (cell != HN_NO_INDEX && days_are_close_up(self->editor)) {
    guint row = cell / roster->document.columns;
    g_autofree HnValue *line =
        roster_line_of_marks(roster, hence_grid_get_scene(grid_of(self))->marks, row);
    cursor = cursors[roster_grip_at(roster, row, line, (gint)(cell % roster->document.columns))];
  }
  gtk_widget_set_cursor_from_name(GTK_WIDGET(grid_of(self)), cursor);
}

/* The cursor stays on what is held, so that the next key finds it there. */
static void nudge(Bars *self, RosterGrip grip, gint by) {
  const Roster *roster = editor_roster(self->editor);
  HnValue held = self->line[self->column];
  RosterRange before = roster_shift_around(roster, self->line, self->column);
  g_autofree HnValue *old = g_memdup2(self->line, roster->document.columns);
  RosterRange shift = roster_drag_shift(roster, self->row, self->line, self->column, grip, by);
  gboolean moved = memcmp(old, self->line, roster->document.columns) != 0;
  if (grip == ROSTER_GRIP_WHOLE)
    self->column += shift.first - before.first;
  else if (grip >= ROSTER_GRIP_BREAK && moved && self->line[self->column + by] == held)
    self->column += by;
  if (shift.end > shift.first)
    self->column = CLAMP(self->column, shift.first, shift.end - 1);
  self->leading = TRUE;
  hence_grid_set_cursor(grid_of(self),
                        self->taker * roster->document.columns + (guint)self->column);
  self->leading = FALSE;
  show(self, self->line, shift);
  if (shift.end == shift.first)
    let_go(self);
}

static void pick_up(Bars *self) {
  take_hold(self, hence_grid_get_cursor(grid_of(self)), TRUE);
  speech_say(GTK_WIDGET(grid_of(self)),
             _("The arrows move the shift, with Shift its end, and with Ctrl its start. Enter puts "
               "it down."));
  if (self->grip == ROSTER_GRIP_NEW)
    nudge(self, ROSTER_GRIP_NEW, NEW_BY_KEYS);
  else
    nudge(self, ROSTER_GRIP_WHOLE, 0);
}

/* Plain arrows move a break, or a change of activity, that was picked up and is still there. */
static RosterGrip grip_for_keys(const Bars *self, guint modifiers) {
  if (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
    return modifiers & GDK_SHIFT_MASK ? ROSTER_GRIP_END : ROSTER_GRIP_START;
  RosterGrip now = roster_grip_at(editor_roster(self->editor), self->row, self->line, self->column);
  return self->grip >= ROSTER_GRIP_BREAK && now == self->grip ? now : ROSTER_GRIP_WHOLE;
}

static gboolean on_key_while_held(Bars *self, guint keyval, guint modifiers) {
  gint across = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  gint down = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up);
  gint last_row = (gint)editor_document(self->editor)->rows - 1;
  if (across != 0 || down != 0) {
    self->taker = (guint)CLAMP((gint)self->taker + down, 0, last_row);
    nudge(self, down != 0 ? ROSTER_GRIP_WHOLE : grip_for_keys(self, modifiers), across);
    return TRUE;
  }
  gboolean drops =
      keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_space;
  if (drops || keyval == GDK_KEY_Escape)
    drop(self, drops);
  return drops || keyval == GDK_KEY_Escape;
}

static gboolean remove_bar(Bars *self) {
  CellRange range = hence_grid_get_selection(grid_of(self));
  g_auto(DayEdit) edit = day_edit_begin(self->editor);
  g_autofree HnValue *line = day_edit_line(&edit, range.row);
  if (range.n_rows * range.n_columns > 1 || !roster_is_duty(line[range.column]))
    return FALSE;
  gint first = roster_shift_around(edit.roster, line, (gint)range.column).first;
  roster_remove_at(edit.roster, range.row, line, (gint)range.column);
  day_edit_put(&edit, range.row, line, first);
  day_edit_commit(&edit);
  return TRUE;
}

static gboolean on_key(Bars *self, guint keyval, guint modifiers) {
  if (!days_are_close_up(self->editor))
    return FALSE;
  if (self->line != NULL)
    return on_key_while_held(self, keyval, modifiers);
  if (keyval == GDK_KEY_space && modifiers == 0) {
    pick_up(self);
    return TRUE;
  }
  return (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace) &&
         remove_bar(self);
}

static void on_cursor_moved(Bars *self) {
  if (!self->leading)
    let_go(self);
}

void bars_attach(HenceRosterEditor *editor) {
  static const KeyHelp keys[] = {
      {"space", N_("Pick up a shift or a break, or start a shift")},
      {"Left Right", N_("Move it by a quarter of an hour")},
      {"<Control>Left <Control>Right", N_("Move its start")},
      {"<Shift>Left <Shift>Right", N_("Move its end")},
      {"Up Down", N_("Give it to someone else")},
      {"Return", N_("Put it down")},
      {"Delete", N_("Remove a shift or a break")},
      {0},
  };
  if (!roster_has_days(editor_roster(editor)))
    return;
  Bars *self = object_keep(editor, g_new0(Bars, 1), g_free);
  HenceGrid *grid = editor_grid(editor);
  self->editor = editor;
  shortcuts_describe(gtk_widget_get_parent(GTK_WIDGET(grid)), _("Shifts in the Day View"), keys);
  g_signal_connect_swapped(grid, "grabbed", G_CALLBACK(on_grabbed), self);
  g_signal_connect_swapped(grid, "stroke-moved", G_CALLBACK(on_stroke_moved), self);
  g_signal_connect_swapped(grid, "stroke-ended", G_CALLBACK(on_stroke_ended), self);
  g_signal_connect_swapped(grid, "hovered", G_CALLBACK(on_hovered), self);
  g_signal_connect_swapped(grid, "key", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(grid, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
  g_signal_connect_swapped(grid, "turned", G_CALLBACK(on_cursor_moved), self);
  g_signal_connect_swapped(editor_view(editor), "solve-started", G_CALLBACK(let_go), self);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(let_go), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(let_go), self);
}
