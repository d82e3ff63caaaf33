/* Setting up from the grid: what the selected cells, and a double click on a header, lead to. */
#include "puzzles/roster/exchange/availability.h"
#include "puzzles/roster/rules/kinds.h"
#include "ui/roster/editor/parts.h"
#include "ui/roster/setup/forms.h"

/* Part of a day in a week by the hour is that day and times on the clock, as its form has them. */
static void set_when(RosterWhen *when, const Roster *roster, CellRange range) {
  when->first = (gint)range.column;
  when->last = (gint)(range.column + range.n_columns - 1);
  if (!roster_has_days(roster) || range.n_columns % ROSTER_MAX_QUARTERS == 0)
    return;
  roster_when_set_times(when, roster, (RosterRange){when->first, when->last + 1});
}

/* Leave is a rule for each selected person. Their shifts in it are cleared, pinned or not. */
static void add_leave(HenceRosterEditor *editor, guint unused) {
  CellRange range = editor_selection(editor);
  g_autoptr(Roster) edited = editor_copy(editor);
  for (guint row = range.row; row < MIN(range.row + range.n_rows, edited->document.rows); row++) {
    g_auto(RosterRule) leave = {0};
    roster_rule_init(&leave, edited, roster_rule_kind("leave"));
    roster_who_set(&leave.who, ROSTER_WHO_PERSON, roster_person(edited, row)->id);
    set_when(&leave.when, edited, range);
    roster_add_rule(edited, &leave);
    for (guint column = 0; column < range.n_columns && edited->document.marks != NULL; column++) {
      Mark *mark = &edited->document.marks[row * edited->document.columns + range.column + column];
      if (mark->excluded != 0)
        *mark = mark_of(ROSTER_OFF, MARK_BY_USER);
    }
  }
  editor_commit_or_say(editor, edited);
}

static void open_request(HenceRosterEditor *editor, guint wants_shift) {
  const Roster *roster = editor_roster(editor);
  CellRange range = editor_selection(editor);
  if (range.row >= roster->document.rows)
    return;
  g_auto(RosterRule) rule = {0};
  rule_init_usual(&rule, roster, roster_rule_kind(wants_shift ? "shift-on" : "leave"));
  roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, range.row)->id);
  rule.weight = USUAL_WEIGHT;
  set_when(&rule.when, roster, range);
  rule_form_open(editor, &rule, HN_NO_INDEX);
}

static void edit_person(HenceRosterEditor *editor, guint unused) {
  if (editor_roster(editor)->document.rows > 0)
    person_form_open(editor, hence_grid_get_cursor(editor_grid(editor)) /
                                 editor_roster(editor)->document.columns);
}

static void edit_availability(HenceRosterEditor *editor, guint unused) {
  availability_form_open(editor, editor_cursor_row(editor));
}

static void on_header_pressed(HenceRosterEditor *editor, Side side, guint index, guint n_presses) {
  if (n_presses == 2 && side == SIDE_LEFT)
    person_form_open(editor, index);
  else if (n_presses == 2 && side == SIDE_BOTTOM)
    gtk_widget_activate_action(GTK_WIDGET(editor_view(editor)), "win.set-up-page", "s", "cover");
}

void cell_forms_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"add-leave", add_leave, N_("Mark as Leave"), VIEW_MENU_CELL, NULL, NOT_ROTATING},
      {"availability", edit_availability, N_("Availability…"), VIEW_MENU_CELL_MORE, NULL,
       ~NOT_DAYS},
      {"request-off", open_request, N_("Request Time Off…"), VIEW_MENU_CELL_MORE, NULL,
       NOT_ROTATING},
      {"request-shift", open_request, N_("Request a Shift…"), VIEW_MENU_CELL_MORE, NULL,
       NOT_ROTATING, TRUE},
      {"edit-person", edit_person, N_("Edit the Person…"), VIEW_MENU_CELL_MORE, "F2", NOT_ROTATING},
      {0},
  };
  editor_add_actions(editor, actions);
  g_signal_connect_swapped(editor_grid(editor), "header-pressed", G_CALLBACK(on_header_pressed),
                           editor);
}
