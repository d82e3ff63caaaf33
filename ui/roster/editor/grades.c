/* Putting the people of each grade together, so that each grade has one band. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/views/grades.h"
#include "ui/roster/editor/parts.h"

static void group_by_grade(HenceRosterEditor *editor, guint unused) {
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_group_by_grade(edited);
  editor_commit_or_say(editor, edited);
}

static void offer_if_needed(HenceRosterEditor *editor, GtkWidget *button) {
  gboolean needed = roster_grades_are_scattered(editor_roster(editor));
  hence_view_enable_action(editor_view(editor), "group-by-grade", needed);
  gtk_widget_set_visible(button, needed);
}

void grades_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"group-by-grade", group_by_grade,
                                          N_("Group People by Grade"), VIEW_MENU_KIND,
                                          .optional = TRUE},
                                         {0}};
  editor_add_actions(editor, actions);
  GtkWidget *button = action_button_new(_(actions->label), "win.group-by-grade");
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_TOOLS, button);
  offer_if_needed(editor, button);
  g_signal_connect(editor, "roster-changed", G_CALLBACK(offer_if_needed), button);
}
