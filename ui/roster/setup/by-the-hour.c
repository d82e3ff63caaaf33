/* A calendar whose shifts stand in for times is opened anew as a week by the hour. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/exchange/by-the-hour.h"

static void on_opened(HenceView *view, gpointer notes) {
  hence_view_show_answer(view, _("Planned by the Hour"), notes, NULL, NULL);
}

void by_the_hour_open(HenceRosterEditor *editor, guint unused) {
  g_autoptr(Roster) calendar = editor_copy(editor);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) week = roster_by_the_hour(calendar, notes, &error);
  if (week == NULL) {
    dialog_error(editor_front(editor), _("The Roster Cannot Be Changed That Way"), error->message);
    return;
  }
  hence_host_open_document(HENCE_HOST(hence_view_get_window(editor_view(editor))), &week->document,
                           NULL, on_opened, g_strjoinv("\n\n", (GStrv)notes->pdata), g_free);
}
