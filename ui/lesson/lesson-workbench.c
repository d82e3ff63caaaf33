/* A page of a lesson that is a state of the workbench: taking it as a stop, and preparing it. */
#include "ui/lesson/lesson-private.h"

#include "ui/base/dialogs.h"
#include "ui/workbench/hence-workbench.h"

#include <glib/gi18n.h>

Exercise *lesson_window_exercise(HenceLessonWindow *self) {
  const LessonStep *entry = lesson_window_step(self);
  return entry != NULL ? entry->exercise : NULL;
}

void lesson_workbench_show(HenceLessonWindow *self) {
  const LessonStep *entry = lesson_window_step(self);
  g_autoptr(Wording) wording = exercise_wording(entry->exercise);
  hence_exercise_show(self->exercise, entry->exercise,
                      entry->your_turn ? EXERCISE_SOLVED : EXERCISE_SHOWN);
  g_autofree char *text =
      g_strjoin("\n\n", wording->text, _("Pick a letter to see why it stays or goes."), NULL);
  label_show(self->heading, wording->title);
  label_show(self->text, text);
}

void lesson_workbench_ask(HenceLessonWindow *self) {
  Exercise *exercise = lesson_window_exercise(self);
  self->hints_in_phase = 0;
  hence_exercise_show(self->exercise, exercise, EXERCISE_OPEN);
  label_show(self->text, exercise->question);
  label_show(self->feedback, NULL);
  gtk_widget_set_visible(self->choices, FALSE);
  gtk_widget_set_visible(self->pens, FALSE);
  gtk_widget_set_visible(self->check, TRUE);
  lesson_window_enable(self, "hint", TRUE);
}

gboolean lesson_workbench_check(HenceLessonWindow *self) {
  g_autofree char *text = NULL;
  gboolean is_wrong, is_right = hence_exercise_judge(self->exercise, &text, &is_wrong);
  self->n_mistakes += is_wrong != FALSE;
  label_show(self->feedback, is_right ? NULL : text);
  return is_right;
}

void lesson_workbench_hint(HenceLessonWindow *self) {
  const Exercise *exercise = lesson_window_exercise(self);
  g_autofree char *text =
      g_strjoin("\n\n", exercise->question, exercise->hints[self->hints_in_phase++], NULL);
  self->n_hints++;
  if (exercise->hints[self->hints_in_phase] == NULL)
    lesson_turn_take_focus(self); /* the button is about to go out of use */
  lesson_window_enable(self, "hint", exercise->hints[self->hints_in_phase] != NULL);
  label_show(self->text, text);
  label_show(self->feedback, NULL);
}

static void on_told(HenceLessonWindow *self, const char *text) {
  if (text == NULL)
    label_show(self->feedback, NULL);
  else if (*text != '\0')
    label_show(self->text, text);
}

static void go_to_changed(HenceLessonWindow *self, guint page) {
  lesson_window_forget_results(self);
  lesson_note_change(self);
  lesson_window_update_timeline(self);
  lesson_window_go_to(self, page);
}

static void on_added(HenceLessonWindow *self, Exercise *exercise) {
  guint index = MIN(self->page, self->lesson->steps->len);
  if (lesson_insert_exercise(self->lesson, index, exercise) != NULL) {
    go_to_changed(self, index + 1);
    return;
  }
  g_autofree char *cause = lesson_too_many_exercises();
  dialog_error(GTK_WIDGET(self), _("This Cannot Be a Stop"), cause);
}

/* The workbench is modal, so the page is still the one that it was opened from. */
static void on_changed(HenceLessonWindow *self, Exercise *exercise) {
  LessonStep *entry = lesson_window_step(self);
  exercise_unref(entry->exercise);
  entry->exercise = exercise_ref(exercise);
  go_to_changed(self, self->page);
}

static void add_stop(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_signal_connect_object(hence_workbench_prepare_stop(self, NULL), "chosen", G_CALLBACK(on_added),
                          self, G_CONNECT_SWAPPED);
}

static void change_stop(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_signal_connect_object(hence_workbench_prepare_stop(self, lesson_window_exercise(self)->bench),
                          "chosen", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
}

static void remove_stop(gpointer data) {
  HenceLessonWindow *self = data;
  g_array_remove_index(self->lesson->steps, self->page - 1);
  go_to_changed(self, self->page - 1);
}

static void ask_to_remove(GSimpleAction *action, GVariant *parameter, gpointer self) {
  dialog_confirm(self, _("Remove This Workbench Stop?"),
                 _("Its pattern and its note will be lost."), _("_Remove"), remove_stop, self);
}

void lesson_workbench_update(HenceLessonWindow *self) {
  gboolean is_exercise = lesson_window_exercise(self) != NULL;
  gtk_widget_set_visible(GTK_WIDGET(self->exercise), is_exercise);
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->grid)), !is_exercise);
  gtk_widget_set_visible(self->workbench_tools, is_exercise);
  lesson_window_enable(self, "add-workbench", self->editing);
  lesson_window_enable(self, "change-workbench", self->editing && is_exercise);
  lesson_window_enable(self, "remove-workbench",
                       self->editing && is_exercise && self->lesson->steps->len > 1);
}

void lesson_workbench_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {{"add-workbench", add_stop},
                                         {"change-workbench", change_stop},
                                         {"remove-workbench", ask_to_remove}};
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_signal_connect_swapped(self->exercise, "told", G_CALLBACK(on_told), self);
}
