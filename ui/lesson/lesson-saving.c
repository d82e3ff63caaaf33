/* Saving a lesson, keeping its draft, and asking before it is lost. */
#include "ui/lesson/lesson-private.h"

#include "puzzles/io/disk.h"
#include "ui/base/autosaver.h"

#include <glib/gi18n.h>

static gpointer capture(gpointer window, Autosave *draft) {
  const Lesson *lesson = HENCE_LESSON_WINDOW(window)->lesson;
  draft->title = g_strdup(lesson_title(lesson));
  draft->summary =
      g_strdup_printf(ngettext("A lesson of %u step", "A lesson of %u steps", lesson->steps->len),
                      lesson->steps->len);
  return lesson_copy(lesson);
}

static GBytes *write_draft(gpointer lesson, GError **error) { return lesson_write(lesson, error); }

void lesson_note_change(HenceLessonWindow *self) {
  self->modified = TRUE;
  lesson_window_update_title(self);
  autosaver_note_change(self);
}

void hence_lesson_window_set_file(HenceLessonWindow *self, const char *path, const char *stamp) {
  g_clear_object(&self->file);
  self->file = path != NULL && stamp != NULL ? g_file_new_for_path(path) : NULL;
  autosaver_note_file(self, path, stamp);
}

void hence_lesson_window_adopt(HenceLessonWindow *self, const Autosave *draft) {
  hence_lesson_window_set_file(self, draft->origin, draft->stamp);
  autosaver_adopt(self, draft);
  self->modified = TRUE;
  lesson_window_update_title(self);
}

static void write_now(gpointer data) {
  HenceLessonWindow *self = data;
  GFile *file = self->saving_to;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = lesson_write(self->lesson, &error);
  if (!bytes)
    dialog_error(GTK_WIDGET(self), _("Could Not Save the Lesson"), error->message);
  if (!bytes || !dialog_write(GTK_WIDGET(self), file, bytes))
    return;
  g_autofree char *stamp = file_stamp(g_file_peek_path(file));
  self->modified = FALSE;
  autosaver_drop_draft(self);
  hence_lesson_window_set_file(self, g_file_peek_path(file), stamp);
  lesson_window_update_title(self);
  if (self->closing)
    gtk_window_destroy(GTK_WINDOW(self));
  else
    toast_saved(self->toasts, file);
}

static void choose_where(gpointer self);

static void save_to(GFile *file, gpointer self) {
  g_set_object(&HENCE_LESSON_WINDOW(self)->saving_to, file);
  autosaver_check_file(self, file, write_now, choose_where);
}

static void choose_where(gpointer self) {
  g_autofree char *name =
      g_strconcat(lesson_title(HENCE_LESSON_WINDOW(self)->lesson), "." LESSON_EXTENSION, NULL);
  dialog_save(self, _("Save the Lesson"), name, save_to, self);
}

static void save_in_place(HenceLessonWindow *self, gboolean closing) {
  self->closing = closing;
  if (self->file != NULL)
    save_to(self->file, self);
  else
    choose_where(self);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer self) {
  save_in_place(self, FALSE);
}

static void save_as(GSimpleAction *action, GVariant *parameter, gpointer self) {
  HENCE_LESSON_WINDOW(self)->closing = FALSE;
  choose_where(self);
}

static void on_close_answered(HenceLessonWindow *self, const char *response) {
  if (g_str_equal(response, "save")) {
    save_in_place(self, TRUE);
  } else if (g_str_equal(response, "discard")) {
    autosaver_drop_draft(self);
    gtk_window_destroy(GTK_WINDOW(self));
  }
}

static gboolean on_close_request(HenceLessonWindow *self) {
  if (!self->modified)
    return FALSE;
  Alert *dialog = dialog_unsaved_new(GTK_WIDGET(self), _("Save the Lesson?"),
                                     _("Your changes will be lost if you do not."));
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answered), self,
                          G_CONNECT_SWAPPED);
  alert_present(dialog);
  return TRUE;
}

void lesson_saving_init(HenceLessonWindow *self) {
  static const DraftType type = {LESSON_DRAFT_TYPE, capture, write_draft,
                                 (GDestroyNotify)lesson_free};
  static const GActionEntry actions[] = {{"save", save}, {"save-as", save_as}};
  autosaver_attach(self, &type);
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
}
