/* A lesson's last page: how it went, the code to hand in, and the way on through the course. */
#include "ui/lesson/lesson-private.h"

#include "puzzles/lesson/course.h"
#include "ui/lesson/course-progress.h"

#include <glib/gi18n.h>

/* A new StopResult for each stop. */
static GByteArray *results_of(HenceLessonWindow *self) {
  GByteArray *results = g_byte_array_new();
  for (guint i = 0; i < self->lesson->steps->len; i++)
    if (lesson_step(self->lesson, i)->your_turn)
      g_byte_array_append(results, &self->results[i], 1);
  return results;
}

static void show_code(HenceLessonWindow *self, const guint8 *results) {
  g_autoptr(StopList) list = stop_list_of_lesson(self->lesson);
  g_autofree char *code = code_write(list, results);
  gtk_label_set_text(self->code, code);
}

void lesson_end_show(HenceLessonWindow *self) {
  g_autoptr(GByteArray) results = results_of(self);
  guint n_found = 0, next = self->course_place + 1;
  gboolean is_taken = !self->editing && !self->presenting;
  gboolean in_course = self->course_place != HN_NO_INDEX;
  for (guint i = 0; i < results->len; i++)
    n_found += stop_was_managed(results->data[i]);
  g_autofree char *text = lesson_score_text(n_found, results->len);
  label_show(self->heading, _("End of the Lesson"));
  label_show(self->text, results->len > 0 && is_taken ? text : NULL);
  gtk_widget_set_visible(self->hand_in, results->len > 0 && is_taken);
  if (results->len > 0 && is_taken)
    show_code(self, results->data);
  if (in_course && is_taken)
    course_note_done(self->course_place);
  gtk_widget_set_visible(self->next_lesson, in_course && next < course_length());
  if (in_course && next < course_length()) {
    g_autofree char *label = g_strdup_printf(_("Next Lesson: %s"), course_title(next));
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->next_lesson))), label);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->next_lesson), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, -1);
  }
}

static void copy_code(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->student)));
  g_autofree char *line =
      g_strconcat(name, *name != '\0' ? ": " : "", gtk_label_get_text(self->code), NULL);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), line);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(_("Copied")));
}

static gpointer make_lesson(Job *job, gpointer place) {
  return course_lesson(GPOINTER_TO_UINT(place));
}

/* A lesson that has been edited keeps its window. */
static void on_lesson_made(gpointer owner, gpointer lesson, gpointer place) {
  HenceLessonWindow *self = owner;
  if (self->modified || self->file != NULL)
    self = hence_lesson_window_show(gtk_window_get_application(owner), lesson_copy(lesson), FALSE);
  else
    lesson_window_replace(self, lesson_copy(lesson));
  hence_lesson_window_set_place(self, GPOINTER_TO_UINT(place));
}

static void go_on(GSimpleAction *action, GVariant *parameter, gpointer data) {
  static const JobType type = {
      .run = make_lesson, .done = on_lesson_made, .free_result = (GDestroyNotify)lesson_free};
  HenceLessonWindow *self = data;
  if (self->course_place != HN_NO_INDEX && self->course_place + 1 < course_length())
    job_start(&self->making, &type, self, GUINT_TO_POINTER(self->course_place + 1));
}

void hence_lesson_window_set_place(HenceLessonWindow *self, guint place) {
  g_autofree char *text = g_strdup_printf(_("Lesson %u of %u"), place + 1, course_length());
  self->course_place = place;
  adw_window_title_set_subtitle(self->title, text);
}

void lesson_end_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {{"copy-code", copy_code}, {"next-lesson", go_on}};
  self->course_place = HN_NO_INDEX;
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
}
