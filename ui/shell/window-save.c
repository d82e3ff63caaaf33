/* Saving, and asking before anything is lost. */
#include "ui/shell/window-private.h"

#include "puzzles/board/kind.h"
#include "puzzles/io/disk.h"
#include "ui/base/dialogs.h"
#include "ui/base/recent.h"
#include "ui/shell/extensions.h"

#include <glib/gi18n.h>

void window_drop_sequel(HenceWindow *self) {
  Sequel sequel = self->sequel;
  self->sequel = (Sequel){0};
  if (sequel.free_data != NULL)
    sequel.free_data(sequel.data);
}

static void run_sequel(HenceWindow *self) {
  Sequel sequel = self->sequel;
  self->sequel = (Sequel){0};
  if (sequel.proceed != NULL)
    sequel.proceed(self, sequel.data);
  if (sequel.free_data != NULL)
    sequel.free_data(sequel.data);
}

static void write_now(gpointer data) {
  HenceWindow *self = data;
  g_autoptr(GFile) file = g_steal_pointer(&self->saving_to);
  g_autoptr(GBytes) bytes = g_steal_pointer(&self->saving);
  if (file == NULL || self->view == NULL || !dialog_write(GTK_WIDGET(self), file, bytes))
    return;
  HenceWork *work = hence_view_get_work(self->view);
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
  g_autofree char *text = g_strdup_printf(_("Saved as %s"), name);
  g_autofree char *stamp = file_stamp(g_file_peek_path(file));
  autosaver_note_file(self, g_file_peek_path(file), stamp);
  hence_work_set_file(work, file);
  hence_work_set_saved(work);
  recent_files_add(file);
  hence_window_toast(self, text);
  run_sequel(self);
}

static void choose_again(gpointer data) {
  HenceWindow *self = data;
  if (self->view != NULL)
    window_save(self, TRUE);
}

static void write_unless_changed(gpointer data) {
  HenceWindow *self = data;
  if (self->saving_to != NULL)
    autosaver_check_file(self, self->saving_to, write_now, choose_again);
}

static char *usual_name(const char *name, const Kind *kind) {
  const char *extensions = kind->formats[0]->extensions;
  if (path_has_extension(name, extensions))
    return g_strdup(name);
  return g_strdup_printf("%s.%.*s", name, (int)strcspn(extensions, " "), extensions);
}

/* A name without an extension gets the usual one, unless that would replace a file unasked. */
static GFile *with_extension(GFile *file, const Kind *kind) {
  g_autofree char *base = g_file_get_basename(file);
  if (g_file_peek_path(file) == NULL || strchr(base, '.') != NULL)
    return g_object_ref(file);
  g_autofree char *path = usual_name(g_file_peek_path(file), kind);
  return g_file_test(path, G_FILE_TEST_EXISTS) ? g_object_ref(file) : g_file_new_for_path(path);
}

static void save_to(GFile *chosen, gpointer data) {
  HenceWindow *self = data;
  if (self->view == NULL)
    return;
  hence_work_settle(hence_view_get_work(self->view));
  g_autoptr(Document) document = work_snapshot(hence_work_get(hence_view_get_work(self->view)));
  g_autoptr(GFile) file = with_extension(chosen, document->kind);
  g_autofree char *name = g_file_get_parse_name(file);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  const Format *format = format_for_writing(document->kind, name, &error);
  g_clear_pointer(&self->saving, g_bytes_unref);
  self->saving = format != NULL ? format->write(&document, 1, losses, &error) : NULL;
  if (self->saving == NULL) {
    dialog_error(GTK_WIDGET(self), _("Could Not Save the File"), error->message);
    return;
  }
  g_set_object(&self->saving_to, file);
  dialog_warn_of_losses(GTK_WIDGET(self), losses, write_unless_changed, self);
}

void window_save(HenceWindow *self, gboolean choosing) {
  HenceWork *work = hence_view_get_work(self->view);
  if (!choosing && hence_work_get_file(work) != NULL) {
    save_to(hence_work_get_file(work), self);
    return;
  }
  const Extension *extension = extension_of_kind(hence_work_document(work)->kind);
  g_autofree char *title = extension != NULL && extension->name_file != NULL
                               ? extension->name_file(hence_work_document(work))
                               : hence_work_dup_name(work);
  g_autofree char *name = usual_name(title, hence_work_document(work)->kind);
  dialog_save(GTK_WIDGET(self), _("Save As"), name, save_to, self);
}

static void on_unsaved_response(HenceWindow *self, const char *response) {
  if (g_str_equal(response, "save") && self->view != NULL)
    window_save(self, FALSE);
  else if (g_str_equal(response, "discard"))
    run_sequel(self);
  else
    window_drop_sequel(self);
}

void window_after_saving(HenceWindow *self, Sequel sequel) {
  window_drop_sequel(self);
  self->sequel = sequel;
  if (self->view != NULL)
    hence_work_settle(hence_view_get_work(self->view));
  if (self->view == NULL || !hence_work_get_modified(hence_view_get_work(self->view))) {
    run_sequel(self);
    return;
  }
  g_autofree char *name = hence_work_dup_name(hence_view_get_work(self->view));
  g_autofree char *body = g_strdup_printf(
      _("“%s” has changes that are not saved. If they are discarded, they are lost for good."),
      name);
  Alert *dialog = dialog_unsaved_new(GTK_WIDGET(self), _("Save Changes?"), body);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_unsaved_response), self,
                          G_CONNECT_SWAPPED);
  alert_present(dialog);
}
