#include "ui/roster/import/spreadsheets.h"

#include "puzzles/kinds/kinds.h"
#include "ui/base/recent.h"
#include "ui/base/speech.h"
#include "ui/roster/editor/actions.h"
#include "ui/roster/import/preview.h"

#define BAR_KEY "import-bar"

/* What was read, so that the preview can be shown again. */
typedef struct {
  Source *source;
  Answers *answers;
  char *news;
  HenceRosterEditor *editor; /* that it was imported into, or NULL if it was opened */
} Import;

static const PreviewPurpose opening, filling;

static void import_clear(gpointer data) {
  Import *import = data;
  source_free(import->source);
  answers_free(import->answers);
  g_free(import->news);
}

static void import_unref(gpointer import) { g_rc_box_release_full(import, import_clear); }

static Import *import_new(const Taken *taken, HenceRosterEditor *editor) {
  g_autofree char *name = g_filename_display_basename(taken->source->name);
  g_autofree char *summary = preview_summary(taken->reading);
  /* Translators: a file's name, and what it holds: "24 people, 1 Feb 2027 to 28 Feb 2027". */
  const char *format = taken->unseen ? _("“%s” was read with your answers from last time: %s.")
                                     : _("“%s” was read: %s.");
  GString *news = g_string_new(NULL);
  g_string_printf(news, format, name, summary);
  /* Without the preview, this is the only place for a warning. */
  for (guint i = 0; i < taken->reading->assumptions->len && taken->unseen; i++) {
    const Remark *remark = &g_array_index(taken->reading->assumptions, Remark, i);
    if (remark->is_warning)
      g_string_append_printf(news, "\n%s", remark->text);
  }
  Import import = {source_copy(taken->source), answers_copy(taken->answers),
                   g_string_free(news, FALSE), editor};
  return g_rc_box_dup(sizeof import, &import);
}

static void fill_from(HenceRosterEditor *editor, const Source *source, const Answers *answers) {
  g_autoptr(Roster) problem = editor_copy(editor);
  GtkWindow *preview =
      preview_open(editor_front(editor), &filling, editor, source, problem, answers);
  g_signal_connect_object(editor, "closing", G_CALLBACK(gtk_window_destroy), preview,
                          G_CONNECT_SWAPPED);
}

static void on_review(GtkWidget *button, const Import *import) {
  if (import->editor != NULL)
    fill_from(import->editor, import->source, import->answers);
  else
    preview_open(button, &opening, gtk_widget_get_root(button), import->source, NULL,
                 import->answers);
}

static void remove_bar(HenceView *view) {
  GtkWidget *bar = g_object_steal_data(G_OBJECT(view), BAR_KEY);
  if (bar == NULL)
    return;
  gtk_widget_grab_focus(GTK_WIDGET(hence_view_get_grid(view)));
  gtk_box_remove(GTK_BOX(gtk_widget_get_parent(bar)), bar);
}

/* Says where the roster came from, and offers what is usually wanted next. */
static void show_bar(HenceView *view, Import *import) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(ROSTER_UI "import/import-bar.ui");
  GObject *bar = gtk_builder_get_object(builder, "bar");
  remove_bar(view);
  g_object_set_data(G_OBJECT(view), BAR_KEY, bar);
  object_keep(bar, g_rc_box_acquire(import), import_unref);
  g_object_set(gtk_builder_get_object(builder, "news"), "label", import->news, NULL);
  g_signal_connect(gtk_builder_get_object(builder, "review"), "clicked", G_CALLBACK(on_review),
                   import);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "close"), "clicked",
                           G_CALLBACK(remove_bar), view);
  hence_view_add_widget(view, VIEW_PLACE_ABOVE_GRID, GTK_WIDGET(bar));
  if (import->editor != NULL)
    g_object_set(gtk_builder_get_object(builder, "report"), "visible", FALSE, NULL);
  if (import->editor != NULL ||
      roster_has_days(roster_of(hence_work_document(hence_view_get_work(view)))))
    g_object_set(gtk_builder_get_object(builder, "learn"), "visible", FALSE, NULL);
  speech_say(GTK_WIDGET(view), import->news);
}

/* It has no file, so Save asks for one and the spreadsheet stays as it is. Until it is changed
 * there is nothing to lose. */
static void on_opened(HenceView *view, gpointer import) {
  hence_work_set_saved(hence_view_get_work(view));
  show_bar(view, import);
}

static char *name_without_extension(const char *path) {
  char *name = g_filename_display_basename(path);
  char *dot = strrchr(name, '.');
  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

static gboolean take_as_new(gpointer host, const Taken *taken, GError **error) {
  g_autoptr(Roster) roster = roster_copy(taken->reading->roster);
  if (roster->document.title == NULL)
    roster->document.title = name_without_extension(taken->source->name);
  roster_give_identity(roster);
  hence_host_open_document(host, &roster->document, NULL, on_opened, import_new(taken, NULL),
                           import_unref);
  return TRUE;
}

static const PreviewPurpose opening = {.title = N_("Open a Spreadsheet"),
                                       .verb = N_("Open Roster"),
                                       .refusal = N_("Could Not Open the File"),
                                       .outcome = N_("The roster that you will get"),
                                       .take = take_as_new};

/* Cells from the clipboard have no file's name to tell what they are. */
static gboolean is_pasted_table(const Source *source) {
  return !g_path_is_absolute(source->name) && source->text != NULL &&
         g_regex_match_simple("[\\t,;].*\\n.*[\\t,;]", source->text, 0, 0) &&
         format_for_reading(source) == NULL;
}

gboolean spreadsheet_open(HenceHost *host, const Source *source) {
  if (!reading_suits(source) && !is_pasted_table(source))
    return FALSE;
  if (g_path_is_absolute(source->name)) {
    g_autoptr(GFile) file = g_file_new_for_path(source->name);
    recent_files_add(file);
  }
  preview_open(GTK_WIDGET(host), &opening, host, source, NULL, NULL);
  return TRUE;
}

static void on_spreadsheet_chosen(GFile *file, gpointer host) { hence_host_open_file(host, file); }

void spreadsheet_choose(HenceHost *host) {
  dialog_open(GTK_WIDGET(host), _("Open a Spreadsheet"), _("Spreadsheets"), TABLE_EXTENSIONS,
              on_spreadsheet_chosen, host);
}

/* Cells that the file leaves open keep what they have, and a pin stays where it agrees. */
static gboolean take_as_filling(gpointer editor, const Taken *taken, GError **error) {
  const Document *document = editor_document(editor), *read = &taken->reading->roster->document;
  if (read->rows != document->rows || read->columns != document->columns ||
      read->n_values != document->n_values)
    return field_fail(error, _("The roster has changed since the file was read."));
  hence_work_settle(editor_work(editor));
  guint n_cells = document_n_cells(document), count = 0;
  g_autofree Mark *marks = g_memdup2(hence_work_marks(editor_work(editor)), n_cells * sizeof(Mark));
  for (guint cell = 0; cell < n_cells; cell++) {
    HnValue value = taken->reading->values[cell];
    if (value != HN_NO_VALUE && value != mark_value(document, &marks[cell])) {
      marks[cell] = mark_of(value, MARK_BY_USER);
      count++;
    }
  }
  hence_work_set_marks(editor_work(editor), marks);
  editor_toast(editor, ngettext("%u cell was changed.", "%u cells were changed.", count), count);
  if (taken->unseen) {
    Import *import = import_new(taken, editor);
    show_bar(editor_view(editor), import);
    import_unref(import);
  }
  return TRUE;
}

static const PreviewPurpose filling = {.title = N_("Import a Filled Roster"),
                                       .verb = N_("Import"),
                                       .refusal = N_("Nothing Was Imported"),
                                       .outcome = N_("The cells that will be filled in"),
                                       .take = take_as_filling};

static void on_filled_read(Source *taken, const char *stamp, gpointer editor) {
  g_autoptr(Source) source = taken;
  fill_from(editor, source, NULL);
}

static void import_filled(HenceRosterEditor *editor, guint unused) {
  dialog_open_and_read(editor_front(editor), _("Import a Filled Roster"), _("Spreadsheets"),
                       TABLE_EXTENSIONS, on_filled_read, editor);
}

void spreadsheets_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"import-filled", import_filled, N_("Import a Filled Roster…"), VIEW_MENU_EXPORT}, {0}};
  editor_add_actions(editor, actions);
}
