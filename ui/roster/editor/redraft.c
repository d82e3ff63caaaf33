#include "ui/roster/editor/redraft.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/layout/reading.h"
#include "puzzles/roster/solve/draft.h"
#include "ui/roster/editor/parts.h"
#include "ui/view/optimiser.h"

#define DRAFT_FUNC "draft"

guint editor_past_columns(HenceRosterEditor *editor) {
  const Roster *roster = editor_roster(editor);
  if (roster_latest_version(roster) == 0)
    return 0;
  GDate today = {0};
  g_date_set_julian(&today, reading_today());
  gint column = roster_column_of_date(roster, &today);
  return (guint)CLAMP(column, 0, (gint)roster->document.columns);
}

static void on_response(Alert *dialog, const char *response, HenceRosterEditor *editor) {
  const EditorFunc *draft = g_object_get_data(G_OBJECT(dialog), DRAFT_FUNC);
  if (editor_view(editor) == NULL)
    return;
  if (g_str_equal(response, "draft"))
    (*draft)(editor, editor_past_columns(editor));
  else if (g_str_equal(response, "repair"))
    gtk_widget_activate_action(GTK_WIDGET(editor_view(editor)), "win.repair", NULL);
}

static char *warning_text(const Roster *roster, guint past) {
  if (past == roster->document.columns)
    return g_strdup(_("All of its days are past, so Solve leaves them as they are."));
  const char *warning = _("A new draft may change everyone’s shifts. Repair covers for someone who "
                          "is away with as few changes as it can.");
  if (past == 0)
    return g_strdup(warning);
  g_autofree char *today = roster_day_text(roster, (gint)past);
  /* Translators: %s is a date. */
  g_autofree char *kept = g_strdup_printf(_("A new draft keeps the days before %s."), today);
  return g_strjoin("\n\n", warning, kept, NULL);
}

void editor_redraft(HenceRosterEditor *editor, EditorFunc draft) {
  const Roster *roster = editor_roster(editor);
  if (roster_latest_version(roster) == 0) {
    draft(editor, 0);
    return;
  }
  guint past = editor_past_columns(editor);
  g_autofree char *body = warning_text(roster, past);
  Alert *dialog = dialog_message_new(editor_front(editor), _("This Roster Has Been Issued"), body);
  alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
  if (past < roster->document.columns)
    alert_add_response(dialog, "draft", _("_Draft Again"), ADW_RESPONSE_DESTRUCTIVE);
  if (past < roster->document.columns && editor_is_filled(editor))
    alert_add_response(dialog, "repair", _("_Repair…"), ADW_RESPONSE_SUGGESTED);
  alert_set_default_response(dialog, "close");
  g_object_set_data_full(G_OBJECT(dialog), DRAFT_FUNC, g_memdup2(&draft, sizeof draft), g_free);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), editor, 0);
  alert_present(dialog);
}

static void solve(HenceRosterEditor *editor, guint past) {
  hence_view_solve(editor_view(editor), past);
}

static gboolean on_solve_requested(HenceRosterEditor *editor) {
  editor_redraft(editor, solve);
  return TRUE;
}

void redraft_attach(HenceRosterEditor *editor) {
  hence_view_set_optimiser(editor_view(editor), roster_draft);
  g_signal_connect_swapped(editor_view(editor), "solve-requested", G_CALLBACK(on_solve_requested),
                           editor);
}
