/* People and leave from a spreadsheet: pasted into a form, or read from a file. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/exchange/import.h"

G_DECLARE_FINAL_TYPE(HenceImportForm, hence_import_form, HENCE, IMPORT_FORM, HenceForm)

struct _HenceImportForm {
  HenceForm parent;
  GtkLabel *explanation;
  GtkWidget *lines, *dates;
  GtkTextView *rows;
  GtkDropDown *order;
  HenceRosterEditor *editor;
  ImportSubject subject;
  Source *file; /* whose dates can be read in two ways; NULL for pasted text */
};

static gboolean take(HenceRosterEditor *editor, ImportSubject subject, const Source *source,
                     DateOrder order, GError **error) {
  g_autoptr(Roster) edited = editor_copy(editor);
  gboolean leave = subject == IMPORT_LEAVE;
  guint count;
  if (!(leave ? roster_import_leave(edited, source, order, &count, error)
              : roster_import_people(edited, source, &count, error)) ||
      !editor_commit(editor, edited, error))
    return FALSE;
  editor_toast(
      editor,
      leave
          ? ngettext("%u period of leave was added.", "%u periods of leave were added.", count)
          : ngettext("%u person was added or updated.", "%u people were added or updated.", count),
      count);
  g_autofree char *left_out = leave ? NULL : roster_people_left_out(edited, source);
  if (left_out != NULL)
    dialog_error(editor_front(editor), _("Some Cells Were Left Out"), left_out);
  return TRUE;
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceImportForm *self = HENCE_IMPORT_FORM(form);
  g_autoptr(Source) pasted = lines_to_source(self->rows, _("Pasted text"));
  if (take(self->editor, self->subject, self->file != NULL ? self->file : pasted,
           gtk_drop_down_get_selected(self->order), error))
    return TRUE;
  if (g_error_matches(*error, IMPORT_ERROR, IMPORT_ERROR_DATE_ORDER)) {
    g_prefix_error(error, "%s\n", _("Choose the order of the dates below."));
    gtk_widget_child_focus(GTK_WIDGET(self->order), GTK_DIR_TAB_FORWARD);
  }
  return FALSE;
}

static HenceImportForm *form_new(HenceRosterEditor *editor, ImportSubject subject,
                                 const char *title) {
  HenceImportForm *self = g_object_new(hence_import_form_get_type(), "title", title, NULL);
  self->editor = editor;
  self->subject = subject;
  gtk_widget_set_visible(self->dates, subject == IMPORT_LEAVE);
  return self;
}

void import_pasted(HenceRosterEditor *editor, guint subject) {
  gboolean leave = subject == IMPORT_LEAVE;
  HenceImportForm *self = form_new(editor, subject, leave ? _("Paste Leave") : _("Paste People"));
  gtk_label_set_text(
      self->explanation,
      leave ? _("Copy rows from a spreadsheet and paste them here: a name, the first day and "
                "the last day. With headings such as Name, From and To, any order will do.")
            : _("Copy rows from a spreadsheet and paste them here: a name, then perhaps hours a "
                "week, groups and skills. With headings, any order will do."));
  editor_present(editor, self, _("Add"), self->rows);
}

/* Takes `file`. */
static void import_source(HenceRosterEditor *editor, ImportSubject subject, Source *file) {
  g_autoptr(Source) source = file;
  g_autoptr(GError) error = NULL;
  if (take(editor, subject, source, DATE_ORDER_UNKNOWN, &error))
    return;
  if (!g_error_matches(error, IMPORT_ERROR, IMPORT_ERROR_DATE_ORDER)) {
    dialog_error(editor_front(editor), _("Nothing Was Imported"), error->message);
    return;
  }
  HenceImportForm *self = form_new(editor, subject, _("Import Leave"));
  self->file = object_keep(self, g_steal_pointer(&source), (GDestroyNotify)source_free);
  gtk_widget_set_visible(self->lines, FALSE);
  editor_present(editor, self, _("Add"), self->order);
  hence_form_show_error(HENCE_FORM(self), error->message);
}

static void on_people_read(Source *source, const char *stamp, gpointer editor) {
  import_source(editor, IMPORT_PEOPLE, source);
}
static void on_leave_read(Source *source, const char *stamp, gpointer editor) {
  import_source(editor, IMPORT_LEAVE, source);
}

void import_file(HenceRosterEditor *editor, guint subject) {
  gboolean leave = subject == IMPORT_LEAVE;
  dialog_open_and_read(editor_front(editor), leave ? _("Import Leave") : _("Import People"),
                       _("Spreadsheets"), TABLE_EXTENSIONS, leave ? on_leave_read : on_people_read,
                       editor);
}

DEFINE_FORM(HenceImportForm, hence_import_form, "setup/hence-import-form.ui", apply,
            CHILD(HenceImportForm, explanation), CHILD(HenceImportForm, lines),
            CHILD(HenceImportForm, rows), CHILD(HenceImportForm, dates),
            CHILD(HenceImportForm, order))
