/* A roster is marked as a version. */
#include "ui/roster/issue/parts.h"

#include "puzzles/roster/issue/news.h"
#include "ui/manual/help.h"

G_DECLARE_FINAL_TYPE(HenceIssueForm, hence_issue_form, HENCE, ISSUE_FORM, HenceForm)

struct _HenceIssueForm {
  HenceForm parent;
  GtkWidget *explanation, *warnings, *note;
  HenceRosterEditor *editor;
};

static gboolean apply(HenceForm *form, GError **error) {
  HenceIssueForm *self = HENCE_ISSUE_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  g_autofree char *note = field_dup_text(self->note);
  if (!roster_issue(edited, note, error) || !editor_commit(self->editor, edited, error))
    return FALSE;
  editor_toast(self->editor, _("Version %u was issued. Use Hand Out to tell the staff."),
               roster_latest_version(edited));
  return TRUE;
}

static gpointer find_warnings(Job *job, gpointer roster) { return roster_issue_warnings(roster); }

static void on_warnings(gpointer owner, gpointer result, gpointer input) {
  HenceIssueForm *self = owner;
  const GPtrArray *warnings = result;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < warnings->len; i++)
    g_string_append_printf(text, i > 0 ? "\n%s" : "%s", (const char *)warnings->pdata[i]);
  hence_form_end_job(HENCE_FORM(self));
  gtk_label_set_text(GTK_LABEL(self->warnings), text->str);
  gtk_widget_set_visible(self->warnings, warnings->len > 0);
  hence_form_make_room(self->warnings);
  gtk_widget_grab_focus(self->note);
}

static void open_form(HenceRosterEditor *editor, guint unused) {
  static const JobType checking = {.run = find_warnings,
                                   .done = on_warnings,
                                   .free_input = (GDestroyNotify)roster_unref,
                                   .free_result = (GDestroyNotify)g_ptr_array_unref};
  g_autoptr(Roster) roster = editor_copy(editor);
  g_autoptr(GError) error = NULL;
  if (!roster_can_issue(roster, &error)) {
    editor_toast(editor, "%s", error->message);
    return;
  }
  guint latest = roster_latest_version(roster);
  g_autofree char *title = g_strdup_printf(_("Issue Version %u"), latest + 1);
  g_autofree char *summary = roster_changes_summary(roster, latest);
  HenceIssueForm *self = g_object_new(hence_issue_form_get_type(), "title", title, NULL);
  self->editor = editor;
  help_set_topic(self, "roster-issuing.md#issue-a-version");
  gtk_label_set_text(GTK_LABEL(self->explanation),
                     summary != NULL ? summary
                                     : _("This marks the roster as the one that the staff are "
                                         "given. Every later change is recorded, so that you can "
                                         "tell each person what has changed for them."));
  /* Translators: a verb: to publish a version of a roster. */
  editor_present(editor, self, _("Issue"), self->note);
  hence_form_start_job(HENCE_FORM(self), &checking, self, g_steal_pointer(&roster));
}

DEFINE_FORM(HenceIssueForm, hence_issue_form, "issue/hence-issue-form.ui", apply,
            CHILD(HenceIssueForm, explanation), CHILD(HenceIssueForm, warnings),
            CHILD(HenceIssueForm, note))

void issue_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"issue", open_form, N_("Issue…"), VIEW_MENU_KIND, NULL, ONLY_CALENDAR}, {0}};
  editor_add_actions(editor, actions);
}
