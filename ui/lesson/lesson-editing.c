/* The teacher's side of a lesson: notes, stops and its extent. */
#include "ui/lesson/lesson-private.h"

#include "ui/base/dialogs.h"

#include <glib/gi18n.h>

/* The text that the note field edits, or NULL on the last page. */
static char **note_of_page(HenceLessonWindow *self) {
  LessonStep *entry = lesson_window_step(self);
  return entry ? &entry->note : self->page == 0 ? &self->lesson->introduction : NULL;
}

void lesson_editing_update(HenceLessonWindow *self) {
  const LessonStep *entry = lesson_window_step(self);
  char **note = note_of_page(self);
  gtk_widget_set_visible(self->editor, self->editing && note);
  if (!self->editing || !note)
    return;
  gtk_widget_set_visible(GTK_WIDGET(self->title_field), !entry);
  gtk_widget_set_visible(self->step_tools, entry != NULL);
  gtk_editable_set_text(self->title_field, self->lesson->title ? self->lesson->title : "");
  gtk_label_set_text(self->note_label,
                     entry ? _("Your note on this step") : _("Your introduction"));
  gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->note_field), *note ? *note : "", -1);
  gtk_check_button_set_active(self->stop, entry && entry->your_turn);
  gtk_widget_set_sensitive(GTK_WIDGET(self->stop),
                           entry && lesson_can_stop_at(self->lesson, self->page - 1));
  lesson_window_enable(self, "start-here", self->page > 1);
  lesson_window_enable(self, "end-here", self->page < self->lesson->steps->len);
}

static void note_change(HenceLessonWindow *self) {
  lesson_note_change(self);
  lesson_window_update_timeline(self);
}

static void on_note_changed(HenceLessonWindow *self, GtkTextBuffer *buffer) {
  if (self->updating)
    return;
  char **note = note_of_page(self);
  g_free(*note);
  g_object_get(buffer, "text", note, NULL);
  if (**note == '\0')
    g_clear_pointer(note, g_free);
  lesson_note_change(self);
}

static void on_title_changed(HenceLessonWindow *self) {
  if (self->updating)
    return;
  g_free(self->lesson->title);
  self->lesson->title = g_strdup(gtk_editable_get_text(self->title_field));
  label_show(self->heading, lesson_title(self->lesson));
  lesson_note_change(self);
}

static void on_stop_toggled(HenceLessonWindow *self) {
  if (self->updating)
    return;
  lesson_window_step(self)->your_turn = gtk_check_button_get_active(self->stop);
  note_change(self);
}

static void change_editing(GSimpleAction *action, GVariant *state, gpointer data) {
  HenceLessonWindow *self = data;
  g_simple_action_set_state(action, state);
  if (self->editing)
    lesson_window_forget_results(self);
  self->passed = self->editing ? self->page : self->passed;
  self->editing = g_variant_get_boolean(state);
  lesson_window_go_to(self, self->page);
}

static void trim(HenceLessonWindow *self, guint first, guint last) {
  lesson_trim(self->lesson, first, last);
  note_change(self);
}

static void start_here(gpointer data) {
  HenceLessonWindow *self = data;
  guint after = self->lesson->steps->len - self->page;
  trim(self, self->page - 1, self->lesson->steps->len - 1);
  lesson_window_go_to(self, self->lesson->steps->len - after);
}

static void end_here(gpointer data) {
  HenceLessonWindow *self = data;
  trim(self, 0, self->page - 1);
  lesson_window_go_to(self, self->page);
}

static void ask_to_start(GSimpleAction *action, GVariant *parameter, gpointer self) {
  dialog_confirm(self, _("Start the Lesson Here?"),
                 _("The earlier steps and their notes will be removed, and their cells will be "
                   "filled in from the start."),
                 _("_Remove"), start_here, self);
}

static void ask_to_end(GSimpleAction *action, GVariant *parameter, gpointer self) {
  dialog_confirm(self, _("End the Lesson Here?"),
                 _("The later steps and their notes will be removed."), _("_Remove"), end_here,
                 self);
}

void lesson_editing_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {
      {"edit", NULL, NULL, "false", change_editing},
      {"start-here", ask_to_start},
      {"end-here", ask_to_end},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_signal_connect_swapped(gtk_text_view_get_buffer(self->note_field), "changed",
                           G_CALLBACK(on_note_changed), self);
  g_signal_connect_swapped(self->title_field, "changed", G_CALLBACK(on_title_changed), self);
  g_signal_connect_swapped(self->stop, "toggled", G_CALLBACK(on_stop_toggled), self);
}
