/* Opening files, folders and documents. All reading is done in the background. */
#include "ui/shell/window-private.h"

#include "puzzles/io/disk.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/storage/progress.h"
#include "ui/base/dialogs.h"
#include "ui/base/recent.h"
#include "ui/shell/extensions.h"
#include "ui/shell/recovery.h"

#include <glib/gi18n.h>

#define MOST_PROBLEMS_SHOWN 6

/* Filled in by stages: a source or a folder, then a document or entries, then a work. */
typedef struct {
  GFile *origin; /* where it was read, for the recent files; or NULL */
  Source *source;
  Document *document;
  GFile *file; /* where Save writes, or NULL */
  char *stamp; /* of that file, from before it was read */
  gboolean from_library, from_draft;
  Document *solved;     /* for Next Puzzle: the one to go on from, */
  GPtrArray *following; /* among these, or if NULL among the bundled ones */
  HenceWork *work;
  GPtrArray *entries, *problems;
  GError *error;

  ViewOpenedFunc opened;
  gpointer data;
  GDestroyNotify free_data;
} Opening;

static void opening_clear(gpointer data) {
  Opening *opening = data;
  g_clear_object(&opening->origin);
  g_clear_pointer(&opening->source, source_free);
  g_clear_pointer(&opening->document, document_unref);
  g_clear_object(&opening->file);
  g_free(opening->stamp);
  g_clear_pointer(&opening->solved, document_unref);
  g_clear_pointer(&opening->following, g_ptr_array_unref);
  g_clear_object(&opening->work);
  g_clear_pointer(&opening->entries, g_ptr_array_unref);
  g_clear_pointer(&opening->problems, g_ptr_array_unref);
  g_clear_error(&opening->error);
  if (opening->free_data != NULL)
    opening->free_data(opening->data);
}

static void opening_unref(gpointer opening) { g_rc_box_release_full(opening, opening_clear); }

/* Save must not write one format over another, as when the extension misleads. */
static gboolean can_save_back(const Document *document, const Format *format, const char *path) {
  return format_for_writing(document->kind, path, NULL) == format;
}

/* A draft may have begun as a spreadsheet, which holds more than Hence would write into it. */
static gboolean is_export(const Document *document, GFile *file) {
  const Format *format = format_for_writing(document->kind, g_file_peek_path(file), NULL);
  return format == NULL || format->read == NULL;
}

static void read_source(Opening *opening) {
  const Format *format = NULL;
  g_autoptr(GPtrArray) documents = documents_read(opening->source, &format, &opening->error);
  if (documents != NULL && documents->len > 1 && opening->origin != NULL)
    opening->entries = library_of(opening->source->name, documents);
  if (documents == NULL || opening->entries != NULL)
    return;
  opening->document = document_ref(documents->pdata[0]);
  if (opening->from_draft && opening->file != NULL && is_export(opening->document, opening->file))
    g_clear_object(&opening->file);
  if (opening->origin != NULL &&
      can_save_back(opening->document, format, g_file_peek_path(opening->origin)))
    opening->file = g_object_ref(opening->origin);
}

static GPtrArray *bundled_puzzles(const Kind *kind) {
  g_autoptr(GPtrArray) entries = library_bundled(kind);
  GPtrArray *puzzles = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  for (guint i = 0; i < entries->len; i++)
    g_ptr_array_add(puzzles, document_ref(((LibraryEntry *)entries->pdata[i])->document));
  return puzzles;
}

/* Goes round from the solved one, which is known by its title. NULL if all are solved. */
static Document *next_unsolved(Opening *opening) {
  g_autoptr(GPtrArray) puzzles = opening->following != NULL
                                     ? g_ptr_array_ref(opening->following)
                                     : bundled_puzzles(opening->solved->kind);
  guint first = 0;
  for (guint i = 0; i < puzzles->len && opening->solved->title != NULL; i++)
    if (g_strcmp0(((Document *)puzzles->pdata[i])->title, opening->solved->title) == 0)
      first = i + 1;
  for (guint i = 0; i < puzzles->len; i++) {
    Document *puzzle = puzzles->pdata[(first + i) % puzzles->len];
    g_autoptr(Progress) progress = progress_load(puzzle);
    if (progress == NULL || !progress->solved)
      return document_ref(puzzle);
  }
  return NULL;
}

static gpointer read_all(Job *job, gpointer input) {
  Opening *opening = input;
  if (opening->solved != NULL)
    opening->document = next_unsolved(opening);
  if (opening->source != NULL)
    read_source(opening);
  if (opening->document != NULL) {
    opening->work = hence_work_new(opening->document, &opening->error);
  } else if (opening->source == NULL && opening->origin != NULL) {
    opening->problems = g_ptr_array_new_with_free_func(g_free);
    opening->entries =
        library_open(g_file_peek_path(opening->origin), opening->problems, &opening->error);
  } else if (opening->source == NULL) {
    opening->entries = library_bundled(NULL);
  }
  return NULL;
}

static void tell_of_problems(HenceWindow *self, GPtrArray *problems) {
  g_autofree char *heading = g_strdup_printf(
      ngettext("%u File Could Not Be Read", "%u Files Could Not Be Read", problems->len),
      problems->len);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < MIN(problems->len, MOST_PROBLEMS_SHOWN); i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "\n\n" : "", (char *)problems->pdata[i]);
  dialog_error(GTK_WIDGET(self), heading, text->str);
}

static void show_opened(HenceWindow *self, gpointer data) {
  Opening *opening = data;
  if (opening->origin != NULL)
    recent_files_add(opening->origin);
  if (opening->work != NULL) {
    hence_work_set_file(opening->work, opening->file);
    GFile *origin = opening->file != NULL ? opening->file : opening->origin;
    window_show_work(self, opening->work);
    autosaver_note_file(self, origin != NULL ? g_file_peek_path(origin) : NULL,
                        opening->file != NULL ? opening->stamp : NULL);
    window_keep_draft(self, origin == NULL && !opening->from_library);
    if (opening->opened != NULL)
      opening->opened(self->view, opening->data);
    else
      hence_view_resume_progress(self->view);
    return;
  }
  g_autofree char *name = opening->origin != NULL
                              ? g_filename_display_basename(g_file_peek_path(opening->origin))
                              : g_strdup(_("Library"));
  window_show_library(self, name, opening->entries);
  if (opening->problems != NULL && opening->problems->len > 0)
    tell_of_problems(self, opening->problems);
}

static void on_read(gpointer owner, gpointer result, gpointer input) {
  HenceWindow *self = owner;
  Opening *opening = input;
  gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
  if (opening->error != NULL)
    dialog_error(GTK_WIDGET(self),
                 opening->from_draft ? _("Could Not Restore the Draft")
                                     : _("Could Not Open the File"),
                 opening->error->message);
  else
    window_after_saving(self, (Sequel){show_opened, g_rc_box_acquire(opening), opening_unref});
}

static void start_opening(HenceWindow *self, Opening opening) {
  static const JobType type = {.run = read_all, .done = on_read, .free_input = opening_unref};
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "progress");
  job_start(&self->opening, &type, self, g_rc_box_dup(sizeof opening, &opening));
}

static char *stamp_of(GFile *file) {
  const char *path = file != NULL ? g_file_peek_path(file) : NULL;
  return path != NULL ? file_stamp(path) : NULL;
}

void window_open_document(HenceHost *host, Document *document, GFile *file, ViewOpenedFunc opened,
                          gpointer data, GDestroyNotify free_data) {
  start_opening(HENCE_WINDOW(host), (Opening){.document = document_ref(document),
                                              .file = file != NULL ? g_object_ref(file) : NULL,
                                              .stamp = stamp_of(file),
                                              .opened = opened,
                                              .data = data,
                                              .free_data = free_data});
}

void hence_window_restore(HenceWindow *self, Autosave *draft) {
  gboolean has_file = draft->origin != NULL && draft->stamp != NULL;
  start_opening(self, (Opening){.source = source_new(draft->path, draft->contents),
                                .file = has_file ? g_file_new_for_path(draft->origin) : NULL,
                                .from_draft = TRUE,
                                .opened = window_take_up_draft,
                                .data = draft,
                                .free_data = (GDestroyNotify)autosave_free});
}

static void on_file_read(Source *taken, const char *stamp, gpointer self) {
  g_autoptr(Source) source = taken;
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if ((*each)->open != NULL && (*each)->open(HENCE_HOST(self), source))
      return;
  GFile *origin = g_file_new_for_path(source->name);
  start_opening(
      self,
      (Opening){.origin = origin, .source = g_steal_pointer(&source), .stamp = g_strdup(stamp)});
}

static void open_as_saved(HenceWindow *self, GFile *file) {
  const char *path = g_file_peek_path(file);
  if (path != NULL && g_file_test(path, G_FILE_TEST_IS_DIR))
    start_opening(self, (Opening){.origin = g_object_ref(file)});
  else
    dialog_read(GTK_WIDGET(self), file, on_file_read, self);
}

void window_open_file(HenceHost *host, GFile *file) {
  recovery_offer(HENCE_WINDOW(host), file, open_as_saved);
}

static void open_text(HenceWindow *self, const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new(_("Pasted text"), bytes);
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if ((*each)->opens_pasted && (*each)->open(HENCE_HOST(self), source))
      return;
  start_opening(self, (Opening){.source = g_steal_pointer(&source)});
}

static void activate_library(GSimpleAction *action, GVariant *parameter, gpointer self) {
  start_opening(self, (Opening){0});
}

/* The next that is not solved, of those that the library was showing or else of the bundled ones.
 */
static void activate_next_puzzle(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceWindow *self = data;
  if (self->view == NULL)
    return;
  start_opening(
      self,
      (Opening){
          .solved = document_ref((Document *)hence_work_document(hence_view_get_work(self->view))),
          .following =
              self->came_from_library ? hence_library_page_list_puzzles(self->library_page) : NULL,
          .from_library = TRUE});
}

/* A user's file is read afresh, since it may have been saved since its card was made. One of
 * several in a file has no file to be saved in, or it would replace the rest. */
void window_open_entry(HenceWindow *self, const LibraryEntry *entry, gboolean alone_in_file) {
  if (entry->bundled || !alone_in_file) {
    const Extension *extension = extension_of_kind(entry->document->kind);
    gboolean copies = entry->bundled && extension != NULL && extension->copy_example != NULL;
    Document *document =
        copies ? extension->copy_example(entry->document) : document_ref(entry->document);
    start_opening(self, (Opening){.document = document, .from_library = TRUE});
    return;
  }
  g_autoptr(GFile) file = g_file_new_for_path(entry->location);
  hence_host_open_file(HENCE_HOST(self), file);
}

static void on_file_chosen(GFile *file, gpointer self) {
  hence_host_open_file(HENCE_HOST(self), file);
}

static void activate_open(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(GString) suffixes = g_string_new(NULL);
  for (const Kind *const *kind = kinds(); *kind != NULL; kind++)
    for (const Format *const *format = (*kind)->formats; *format != NULL; format++)
      if ((*format)->read != NULL)
        g_string_append_printf(suffixes, " %s", (*format)->extensions);
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if ((*each)->extensions != NULL)
      g_string_append_printf(suffixes, " %s", (*each)->extensions);
  dialog_open(GTK_WIDGET(self), _("Open"), _("All That Hence Opens"), suffixes->str, on_file_chosen,
              self);
}

static void activate_open_folder(GSimpleAction *action, GVariant *parameter, gpointer self) {
  dialog_folder(GTK_WIDGET(self), _("Open a Folder as a Library"), on_file_chosen, self);
}

static void activate_open_file(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));
  hence_host_open_file(HENCE_HOST(self), file);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(HenceWindow) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  if (text != NULL)
    open_text(self, text);
  else
    hence_window_toast(self, _("There is no text to paste"));
}

static void activate_paste(GSimpleAction *action, GVariant *parameter, gpointer self) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(self), NULL, on_pasted,
                                g_object_ref(self));
}

void window_add_open_actions(HenceWindow *self) {
  static const GActionEntry actions[] = {
      {"open", activate_open},
      {"open-folder", activate_open_folder},
      {"open-file", activate_open_file, "s"},
      {"open-pasted", activate_paste},
      {"library", activate_library},
      {"next-puzzle", activate_next_puzzle},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
