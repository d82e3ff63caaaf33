#include "ui/roster/import/requests.h"

#include "puzzles/roster/requests/requests.h"
#include "ui/roster/import/preview.h"

#define SHORT_TABLE 16384 /* bytes; it is read without keeping the window waiting */

static Reading *read_requests(GPtrArray *tables, const Answers *answers, const Roster *problem,
                              gpointer *result) {
  return requests_read(tables, answers, problem, (RequestChanges **)result);
}

static GPtrArray *list_changes(gconstpointer result) {
  return g_ptr_array_ref(((const RequestChanges *)result)->sentences);
}

static gboolean take_requests(gpointer editor, const Taken *taken, GError **error) {
  const RequestChanges *changes = taken->result;
  g_autoptr(Roster) edited = roster_copy(taken->reading->roster);
  if (changes->n_added + changes->n_removed > 0 && !editor_commit(editor, edited, error))
    return FALSE;
  g_autofree char *summary = request_changes_summary(changes);
  editor_toast(editor, "%s", summary);
  return TRUE;
}

static void show_first(HenceRosterEditor *editor, const Source *source) {
  static const PreviewPurpose purpose = {.title = N_("Import Requests"),
                                         .verb = N_("Import"),
                                         .refusal = N_("Nothing Was Imported"),
                                         .outcome = N_("What will be added to the roster"),
                                         .read = read_requests,
                                         .free_result = (GDestroyNotify)request_changes_free,
                                         .sentences = list_changes,
                                         .take = take_requests};
  g_autoptr(Roster) problem = editor_copy(editor);
  GtkWindow *preview = preview_open(editor_front(editor), &purpose, editor, source, problem, NULL);
  g_signal_connect_object(editor, "closing", G_CALLBACK(gtk_window_destroy), preview,
                          G_CONNECT_SWAPPED);
}

static gboolean take_if_plain(HenceRosterEditor *editor, const Source *source) {
  g_autoptr(GPtrArray) tables = source->text != NULL && strlen(source->text) <= SHORT_TABLE
                                    ? tables_read(source, NULL)
                                    : NULL;
  if (tables == NULL)
    return FALSE;
  g_autoptr(Roster) problem = editor_copy(editor);
  g_autoptr(RequestChanges) changes = NULL;
  g_autoptr(Reading) reading = requests_read(tables, NULL, problem, &changes);
  return changes->only_leave && reading->questions->len + reading->left_out->len == 0 &&
         take_requests(editor, &(Taken){reading, changes}, NULL);
}

void requests_import_leave(HenceRosterEditor *editor, const Source *source) {
  if (!take_if_plain(editor, source))
    show_first(editor, source);
}

static void on_read(Source *taken, const char *stamp, gpointer editor) {
  g_autoptr(Source) source = taken;
  show_first(editor, source);
}

static void choose_file(HenceRosterEditor *editor, guint unused) {
  dialog_open_and_read(editor_front(editor), _("Import Requests"), _("Spreadsheets"),
                       TABLE_EXTENSIONS, on_read, editor);
}

void requests_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"import-requests", choose_file,
                                          N_("Import Requests from a Form…"), VIEW_MENU_EXPORT,
                                          NULL, NOT_ROTATING | NOT_DAY},
                                         {0}};
  editor_add_actions(editor, actions);
}
