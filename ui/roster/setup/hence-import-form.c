/* People and leave from a spreadsheet: pasted into a form, or read from a file. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/exchange/import.h"
#include "ui/roster/import/requests.h"

G_DECLARE_FINAL_TYPE(HenceImportForm, hence_import_form, HENCE, IMPORT_FORM, HenceForm)

struct _HenceImportForm {
  HenceForm parent;
  GtkLabel *explanation;
  GtkTextView *rows;
  HenceRosterEditor *editor;
  ImportSubject subject;
};

static gboolean take_people(HenceRosterEditor *editor, const Source *source, GError **error) {
  g_autoptr(Roster) edited = editor_copy(editor);
  guint count;
  if (!roster_import_people(edited, source, &count, error) || !editor_commit(editor, edited, error))
    return FALSE;
  editor_toast(
      editor,
      ngettext("%u person was added or updated.", "%u people were added or updated.", count),
      count);
  g_autofree char *left_out = roster_people_left_out(edited, source);
  if (left_out != NULL)
    dialog_error(editor_front(editor), _("Some Cells Were Left Out"), left_out);
  return TRUE;
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceImportForm *self = HENCE_IMPORT_FORM(form);
  g_autoptr(Source) pasted = lines_to_source(self->rows, _("Pasted text"));
  if (self->subject == IMPORT_PEOPLE)
    return take_people(self->editor, pasted, error);
  requests_import_leave(self->editor, pasted);
  return TRUE;
}

void import_pasted(HenceRosterEditor *editor, guint subject) {
  gboolean leave = subject == IMPORT_LEAVE;
  HenceImportForm *self = g_object_new(hence_import_form_get_type(), "title",
                                       leave ? _("Paste Leave") : _("Paste People"), NULL);
  self->editor = editor;
  self->subject = subject;
  gtk_label_set_text(
      self->explanation,
      leave ? _("Copy rows from a spreadsheet and paste them here: a name, the first day and "
                "the last day. With headings such as Name, From and To, any order will do.")
            : _("Copy rows from a spreadsheet and paste them here: a name, then perhaps hours a "
                "week, groups and skills. With headings, any order will do."));
  editor_present(editor, self, _("Add"), self->rows);
}

static void on_people_read(Source *taken, const char *stamp, gpointer editor) {
  g_autoptr(Source) source = taken;
  g_autoptr(GError) error = NULL;
  if (!take_people(editor, source, &error))
    dialog_error(editor_front(editor), _("Nothing Was Imported"), error->message);
}

static void on_leave_read(Source *taken, const char *stamp, gpointer editor) {
  g_autoptr(Source) source = taken;
  requests_import_leave(editor, source);
}

void import_file(HenceRosterEditor *editor, guint subject) {
  gboolean leave = subject == IMPORT_LEAVE;
  dialog_open_and_read(editor_front(editor), leave ? _("Import Leave") : _("Import People"),
                       _("Spreadsheets"), TABLE_EXTENSIONS, leave ? on_leave_read : on_people_read,
                       editor);
}

DEFINE_FORM(HenceImportForm, hence_import_form, "setup/hence-import-form.ui", apply,
            CHILD(HenceImportForm, explanation), CHILD(HenceImportForm, rows))
