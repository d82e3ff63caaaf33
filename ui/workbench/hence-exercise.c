#include "ui/workbench/hence-exercise.h"

#include "ui/base/job.h"
#include "ui/base/speech.h"
#include "ui/figure/hence-figure.h"
#include "ui/render/diagrams/picture.h"
#include "ui/workbench/hence-letters.h"
#include "ui/workbench/hence-workbench.h"

#include <glib/gi18n.h>

struct _HenceExercise {
  AdwBin parent;
  GtkLabel *note, *question, *pattern, *feedback, *caption;
  GtkWidget *asking, *explore;
  HenceLetters *letters;
  HenceFigure *figure;

  Exercise *exercise;
  HnDomain *struck;
  guint n_hints; /* given so far */
  gboolean solved;
  Job *drawing;
};

G_DEFINE_FINAL_TYPE(HenceExercise, hence_exercise, ADW_TYPE_BIN)

static void set_text(GtkLabel *label, const char *text) {
  gtk_label_set_text(label, text != NULL ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL && *text != '\0');
}

/* `marked` is the index of a letter to frame, or HN_NO_INDEX. */
static void show_letters(HenceExercise *self, guint marked) {
  const Narrowing *narrowing = self->exercise->narrowing;
  hence_letters_show(self->letters,
                     &(LetterTable){narrowing->pattern, narrowing->given, self->struck,
                                    .by_hand = !self->solved, .asked = marked});
}

static gpointer draw_open(Job *job, gpointer exercise) {
  return exercise_draw_picture(exercise, FALSE);
}

static gpointer draw_solved(Job *job, gpointer exercise) {
  return exercise_draw_picture(exercise, TRUE);
}

static void on_drawn(gpointer owner, gpointer result, gpointer input) {
  HenceExercise *self = owner;
  Drawing *drawing = result;
  /* Halfway through, a step's sentences could give letters away. */
  g_autofree char *caption = drawing != NULL && drawing->last_step > 0 && self->solved
                                 ? drawing->class->caption(drawing)
                                 : NULL;
  hence_figure_show(self->figure, drawing, NULL);
  set_text(self->caption, caption);
}

static void show_state(HenceExercise *self, gboolean solved, const char *feedback) {
  static const JobType types[] = {
      {draw_open, NULL, on_drawn, (GDestroyNotify)exercise_unref, NULL,
       (GDestroyNotify)drawing_unref},
      {draw_solved, NULL, on_drawn, (GDestroyNotify)exercise_unref, NULL,
       (GDestroyNotify)drawing_unref},
  };
  const Narrowing *narrowing = self->exercise->narrowing;
  self->solved = solved;
  for (guint i = 0; i < narrowing->pattern->length; i++)
    self->struck[i] = solved ? narrowing->given[i] & ~narrowing->domains[i] : 0;
  show_letters(self, HN_NO_INDEX);
  set_text(self->feedback, feedback);
  gtk_widget_set_visible(self->explore, solved);
  gtk_widget_set_visible(self->asking, !solved);
  job_start(&self->drawing, &types[solved], self, exercise_ref(self->exercise));
}

void hence_exercise_show(HenceExercise *self, Exercise *exercise, gboolean solved) {
  exercise_ref(exercise);
  exercise_unref(self->exercise);
  self->exercise = exercise;
  self->struck = g_renew(HnDomain, self->struck, exercise->narrowing->pattern->length);
  self->n_hints = 0;
  set_text(self->note, exercise->bench->note);
  set_text(self->question, exercise->question);
  set_text(self->pattern, exercise->bench->text);
  on_drawn(self, NULL, NULL);
  show_state(self, solved, solved ? exercise->answer : NULL);
}

static void finish(HenceExercise *self, gboolean found) {
  g_autofree char *text =
      g_strjoin(" ", found ? _("That is right.") : "", self->exercise->answer, NULL);
  show_state(self, TRUE, g_strstrip(text));
  g_signal_emit_by_name(self, "finished", found);
}

void hence_exercise_reveal(HenceExercise *self) {
  if (!self->solved)
    finish(self, FALSE);
}

static void check(HenceExercise *self) {
  g_autofree char *text = NULL;
  guint wrong;
  if (exercise_judge(self->exercise, self->struck, &text, &wrong)) {
    finish(self, TRUE);
    return;
  }
  set_text(self->feedback, text);
  show_letters(self, wrong);
}

static void give_hint(HenceExercise *self) {
  self->n_hints += self->exercise->hints[self->n_hints] != NULL;
  set_text(self->feedback, self->exercise->hints[self->n_hints - 1]);
}

/* Once it is solved, a letter says why it stays or goes. */
static void on_letter(HenceExercise *self, guint position, guint letter) {
  guint index = position * self->exercise->narrowing->pattern->n_letters + letter;
  if (self->exercise->fates[index] == FATE_OUT)
    return;
  if (self->solved)
    set_text(self->feedback, self->exercise->whys[index]);
  else
    self->struck[position] ^= hn_domain_of(letter);
  show_letters(self, self->solved ? index : HN_NO_INDEX);
}

static void on_letter_chosen(HenceExercise *self, guint position, guint letter) {
  if (self->solved)
    return;
  self->struck[position] = self->exercise->narrowing->given[position] & ~hn_domain_of(letter);
  show_letters(self, HN_NO_INDEX);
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
  g_signal_new("finished", HENCE_TYPE_EXERCISE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_BOOLEAN);
  g_type_ensure(HENCE_TYPE_FIGURE);
  g_type_ensure(HENCE_TYPE_LETTERS);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/workbench/hence-exercise.ui");
  gtk_widget_class_bind_template_child(widget, HenceExercise, note);
  gtk_widget_class_bind_template_child(widget, HenceExercise, question);
  gtk_widget_class_bind_template_child(widget, HenceExercise, pattern);
  gtk_widget_class_bind_template_child(widget, HenceExercise, feedback);
  gtk_widget_class_bind_template_child(widget, HenceExercise, caption);
  gtk_widget_class_bind_template_child(widget, HenceExercise, asking);
  gtk_widget_class_bind_template_child(widget, HenceExercise, explore);
  gtk_widget_class_bind_template_child(widget, HenceExercise, letters);
  gtk_widget_class_bind_template_child(widget, HenceExercise, figure);
  gtk_widget_class_bind_template_callback(widget, check);
  gtk_widget_class_bind_template_callback(widget, give_hint);
  gtk_widget_class_bind_template_callback(widget, hence_exercise_reveal);
  gtk_widget_class_bind_template_callback(widget, on_letter);
  gtk_widget_class_bind_template_callback(widget, on_letter_chosen);
  gtk_widget_class_bind_template_callback_full(widget, "on_explore", G_CALLBACK(explore));
}

static void hence_exercise_init(HenceExercise *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  speech_follow(self->feedback);
}
