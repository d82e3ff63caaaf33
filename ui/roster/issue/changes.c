/* What has changed since a version: a button that counts it, and the list with its notes. */
#include "ui/roster/issue/parts.h"

#include "puzzles/roster/issue/news.h"
#include "ui/roster/issue/hence-list-window.h"

G_DECLARE_FINAL_TYPE(HenceChangeForm, hence_change_form, HENCE, CHANGE_FORM, HenceForm)

struct _HenceChangeForm {
  HenceForm parent;
  GtkWidget *explanation, *note;
  HenceRosterEditor *editor;
  guint index;
};

static gboolean apply(HenceForm *form, GError **error) {
  HenceChangeForm *self = HENCE_CHANGE_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  g_autofree char *note = field_dup_text(self->note);
  roster_set_amendment_note(edited, self->index, note);
  return editor_commit(self->editor, edited, error);
}

DEFINE_FORM(HenceChangeForm, hence_change_form, "issue/hence-change-form.ui", apply,
            CHILD(HenceChangeForm, explanation), CHILD(HenceChangeForm, note))

static void on_change_activated(GtkWidget *row, gpointer index) {
  HenceListWindow *window = HENCE_LIST_WINDOW(gtk_widget_get_root(row));
  HenceChangeForm *self = g_object_new(hence_change_form_get_type(), NULL);
  self->editor = hence_list_window_get_editor(window);
  self->index = GPOINTER_TO_UINT(index);
  g_autoptr(Roster) roster = editor_copy(self->editor);
  const RosterAmendment *amendment = roster_amendment(roster, self->index);
  g_autofree char *change = roster_amendment_text(roster, amendment);
  g_autofree char *text = g_strjoin("\n", roster_amendment_name(roster, amendment), change, NULL);
  gtk_label_set_text(GTK_LABEL(self->explanation), text);
  field_set_text(self->note, amendment->note);
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(window), _("Save Note"), self->note);
}

static void list_amendment(Listing *listing, const Roster *roster, guint index) {
  const RosterAmendment *amendment = roster_amendment(roster, index);
  g_autofree char *text = roster_amendment_text(roster, amendment);
  g_autofree char *occasion = roster_amendment_occasion(roster, amendment);
  GtkWidget *row = listing_add(listing, text, occasion);
  if (row == NULL)
    return;
  gtk_widget_set_tooltip_text(row, _("Note on a Change"));
  adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                            gtk_image_new_from_icon_name("document-edit-symbolic"));
  g_signal_connect(row, "activated", G_CALLBACK(on_change_activated), GUINT_TO_POINTER(index));
}

static void list_versions(Listing *listing, const Roster *roster) {
  listing_start_group(listing, _("Versions"));
  for (guint version = roster_latest_version(roster); version > 0; version--) {
    g_autofree char *text = roster_version_text(roster, version);
    GtkWidget *row = listing_add(listing, text, roster_issue_of(roster, version)->note);
    if (row != NULL)
      gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), FALSE);
  }
}

static char *list_changes(HenceListWindow *window, Listing *listing, const Roster *roster,
                          guint since) {
  g_autoptr(GArray) indexes = roster_amendments_by_person(roster, since);
  const char *wanted = listing->wanted;
  guint person = HN_NO_INDEX;
  for (guint i = 0; i < indexes->len; i++) {
    guint index = g_array_index(indexes, guint, i);
    if (roster_amendment(roster, index)->person != person) {
      const char *name = roster_amendment_name(roster, roster_amendment(roster, index));
      person = roster_amendment(roster, index)->person;
      listing_start_group(listing, name);
      /* A search for a name finds all of that person's changes. */
      listing->wanted = g_str_match_string(wanted, name, TRUE) ? "" : wanted;
    }
    list_amendment(listing, roster, index);
  }
  listing->wanted = wanted;
  list_versions(listing, roster);
  return roster_changes_summary(roster, since);
}

static void open_changes(HenceRosterEditor *editor, guint unused) {
  hence_list_window_open(editor, _("Changes"), "roster-issuing.md#see-what-has-changed",
                         list_changes);
}

static void show_version(HenceRosterEditor *editor, GtkWidget *button) {
  const Roster *roster = editor_roster(editor);
  guint latest = roster_latest_version(roster);
  hence_view_enable_action(editor_view(editor), "changes", latest > 0);
  gtk_widget_set_visible(button, latest > 0);
  if (latest == 0)
    return;
  g_autoptr(GArray) changes =
      roster_cell_changes(roster, hence_work_marks(editor_work(editor)), latest, ROSTER_NOW);
  g_autofree char *label = changes->len == 0
                               ? g_strdup_printf(_("Version %u"), latest)
                               : g_strdup_printf(ngettext("Version %u + %u Change",
                                                          "Version %u + %u Changes", changes->len),
                                                 latest, changes->len);
  gtk_button_set_label(GTK_BUTTON(button), label);
  gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), PANGO_ELLIPSIZE_END);
}

void changes_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"changes", open_changes, NULL, N_VIEW_MENUS}, {0}};
  if (editor_lacks(editor, ONLY_CALENDAR))
    return;
  editor_add_actions(editor, actions);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "action-name", "win.changes", "has-frame",
                                   FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_TOOLS_END, button);
  g_signal_connect(editor, "changed", G_CALLBACK(show_version), button);
  show_version(editor, button);
}
