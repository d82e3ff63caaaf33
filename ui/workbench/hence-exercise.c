#include "ui/workbench/hence-exercise.h"

#include "ui/base/job.h"
#include "ui/figure/hence-figure.h"
#include "ui/workbench/hence-letters.h"
#include "ui/workbench/hence-workbench.h"

struct _HenceExercise {
  AdwBin parent;
  GtkLabel *pattern, *caption;
  GtkWidget *explore;
  HenceLetters *letters;
  HenceFigure *figure;

  Exercise *exercise;
  HnDomain *struck;
  ExerciseView view;
  Job *drawing;
};

G_DEFINE_FINAL_TYPE(HenceExercise, hence_exercise, ADW_TYPE_BIN)

/* `marked` is the index of a letter to frame, or HN_NO_INDEX. */
static void show_letters(HenceExercise *self, guint marked) {
  const Narrowing *narrowing = self->exercise->narrowing;
  hence_letters_show(self->letters,
                     &(LetterTable){narrowing->pattern, narrowing->given, self->struck,
                                    .by_hand = self->view == EXERCISE_OPEN, .asked = marked});
}

typedef struct {
  Exercise *exercise;
  ExerciseView view;
} Request;

static void request_free(gpointer request) {
  exercise_unref(((Request *)request)->exercise);
  g_free(request);
}

static gpointer draw(Job *job, gpointer request) {
  return exercise_draw_picture(((Request *)request)->exercise, ((Request *)request)->view);
}

static void on_drawn(gpointer owner, gpointer drawing, gpointer input) {
  HenceExercise *self = owner;
  g_autofree char *caption = exercise_caption(drawing, self->view);
  hence_figure_show(self->figure, drawing, NULL);
  gtk_label_set_text(self->caption, caption != NULL ? caption : "");
  gtk_widget_set_visible(GTK_WIDGET(self->caption), caption != NULL);
}

void hence_exercise_show(HenceExercise *self, Exercise *exercise, ExerciseView view) {
  static const JobType type = {draw, .done = on_drawn, .free_input = request_free,
                               .free_result = (GDestroyNotify)drawing_unref};
  const Narrowing *narrowing = exercise_ref(exercise)->narrowing;
  exercise_unref(self->exercise);
  self->exercise = exercise;
  self->view = view;
  self->struck = g_renew(HnDomain, self->struck, narrowing->pattern->length);
  for (guint i = 0; i < narrowing->pattern->length; i++)
    self->struck[i] = view == EXERCISE_OPEN ? 0 : narrowing->given[i] & ~narrowing->domains[i];
  gtk_label_set_text(self->pattern, exercise->bench->text);
  gtk_widget_set_visible(self->explore, view != EXERCISE_OPEN);
  show_letters(self, HN_NO_INDEX);
  on_drawn(self, NULL, NULL);
  Request request = {exercise_ref(exercise), view};
  job_start(&self->drawing, &type, self, g_memdup2(&request, sizeof request));
}

gboolean hence_exercise_judge(HenceExercise *self, char **text, gboolean *is_wrong) {
  guint wrong;
  gboolean right = exercise_judge(self->exercise, self->struck, text, &wrong);
  *is_wrong = wrong != HN_NO_INDEX;
  show_letters(self, wrong);
  return right;
}

static void strike(HenceExercise *self, guint position, HnDomain letters) {
  self->struck[position] = letters & self->exercise->narrowing->given[position];
  show_letters(self, HN_NO_INDEX);
  g_signal_emit_by_name(self, "told", NULL);
}

/* Once it is solved, a letter says why it stays or goes. */
static void on_letter(HenceExercise *self, guint position, guint letter) {
  guint index = position * self->exercise->narrowing->pattern->n_letters + letter;
  if (self->view == EXERCISE_OPEN) {
    strike(self, position, self->struck[position] ^ hn_domain_of(letter));
  } else {
    show_letters(self, index);
    g_signal_emit_by_name(self, "told", self->exercise->whys[index]);
  }
}

static void on_letter_chosen(HenceExercise *self, guint position, guint letter) {
  if (self->view == EXERCISE_OPEN)
    strike(self, position, ~hn_domain_of(letter));
}

static gboolean grab_focus(GtkWidget *widget) {
  GtkWidget *letters = GTK_WIDGET(HENCE_EXERCISE(widget)->letters);
  return gtk_widget_get_focus_child(letters) != NULL ||
         gtk_widget_child_focus(letters, GTK_DIR_TAB_FORWARD);
}

static void explore(HenceExercise *self) {
  hence_workbench_show(GTK_APPLICATION(g_application_get_default()), self->exercise->bench);
}

static void dispose(GObject *object) {
  HenceExercise *self = HENCE_EXERCISE(object);
  job_drop(&self->drawing);
  G_OBJECT_CLASS(hence_exercise_parent_class)->dispose(object);
  g_clear_pointer(&self->exercise, exercise_unref);
  g_clear_pointer(&self->struck, g_free);
}

static void hence_exercise_class_init(HenceExerciseClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  widget->grab_focus = grab_focus;
  g_signal_new("told", HENCE_TYPE_EXERCISE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
  g_type_ensure(HENCE_TYPE_FIGURE);
  g_type_ensure(HENCE_TYPE_LETTERS);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/workbench/hence-exercise.ui");
  gtk_widget_class_bind_template_child(widget, HenceExercise, pattern);
  gtk_widget_class_bind_template_child(widget, HenceExercise, caption);
  gtk_widget_class_bind_template_child(widget, HenceExercise, explore);
  gtk_widget_class_bind_template_child(widget, HenceExercise, letters);
  gtk_widget_class_bind_template_child(widget, HenceExercise, figure);
  gtk_widget_class_bind_template_callback(widget, on_letter);
  gtk_widget_class_bind_template_callback(widget, on_letter_chosen);
  gtk_widget_class_bind_template_callback_full(widget, "on_explore", G_CALLBACK(explore));
}

static void hence_exercise_init(HenceExercise *self) { gtk_widget_init_template(GTK_WIDGET(self)); }
