/* The fields that give a code such as "12-close" its times. */
#include "ui/roster/import/preview-private.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/layout/times.h"
#include "ui/base/speech.h"

#define FIELDS_KEY "times-fields"

typedef struct {
  HencePreview *preview;
  char *code;
  HalfTimes half;
  GtkWidget *ends[2], *fault;
  GtkWidget *for_all; /* NULL if the code has no word for a time */
} TimesFields;

static void fields_free(gpointer data) {
  TimesFields *self = data;
  half_times_clear(&self->half);
  g_free(self->code);
  g_free(self);
}

static gboolean is_same_times(const char *start, const char *end, const Times *times) {
  Times other;
  return times_between(start, end, &other) && other.start == times->start &&
         other.minutes == times->minutes;
}

static void apply(TimesFields *self) {
  const HalfTimes *half = &self->half;
  g_autofree char *start = field_dup_text(self->ends[0]), *end = field_dup_text(self->ends[1]);
  Times times;
  if (start == NULL || end == NULL || !times_between(start, end, &times)) {
    gtk_widget_set_visible(self->fault, TRUE);
    speech_say(self->fault, gtk_label_get_text(GTK_LABEL(self->fault)));
    return;
  }
  Answers *answers = preview_change(self->preview);
  gboolean for_all =
      self->for_all != NULL && gtk_check_button_get_active(GTK_CHECK_BUTTON(self->for_all));
  g_autofree char *time =
      roster_time_text((times.start + half->unknown * times.minutes) % ROSTER_DAY_MINUTES);
  const char *ends[] = {half->ends[0], half->ends[1]};
  ends[half->unknown] = time;
  if (for_all)
    answers_set_reply(answers, half->question, time);
  g_autofree char *when = times_text(&times);
  if (!for_all || !is_same_times(ends[0], ends[1], &times))
    answers_set_code(answers, &(Code){self->code, CODE_SHIFT, .times = when});
  preview_read(self->preview);
}

static void add_field(TimesFields *self, GtkWidget *row, guint which, const char *title) {
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 6, NULL);
  self->ends[which] = entry;
  field_set_text(entry, which != self->half.unknown ? self->half.ends[which] : NULL);
  control_set_name(entry, title);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(apply), self);
  GtkWidget *column = column_new(2);
  gtk_box_append(GTK_BOX(column), paragraph_new(title, "dim-label"));
  gtk_box_append(GTK_BOX(column), entry);
  gtk_box_append(GTK_BOX(row), column);
}

gboolean times_fields_focus(GtkWidget *box) {
  const TimesFields *self = g_object_get_data(G_OBJECT(box), FIELDS_KEY);
  return self != NULL && gtk_widget_grab_focus(self->ends[self->half.unknown]);
}

GtkWidget *times_fields_new(HencePreview *preview, const char *code) {
  GtkWidget *box = column_new(6), *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  TimesFields *self = g_new0(TimesFields, 1);
  g_object_set_data_full(G_OBJECT(box), FIELDS_KEY, self, fields_free);
  self->preview = preview;
  self->code = g_strdup(code);
  half_times_read(code, &self->half);
  add_field(self, row, 0, _("Starts"));
  add_field(self, row, 1, _("Ends"));
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Apply"), "valign", GTK_ALIGN_END, NULL);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(apply), self);
  gtk_box_append(GTK_BOX(row), button);
  gtk_box_append(GTK_BOX(box), row);
  self->fault = paragraph_new(_("Give two times, such as 16:00 and 23:00."), "error");
  gtk_widget_set_visible(self->fault, FALSE);
  gtk_box_append(GTK_BOX(box), self->fault);
  if (self->half.question == NULL)
    return box;
  /* Translators: a word such as "close". */
  g_autofree char *label =
      g_strdup_printf(_("“%s” is this time in every code"), self->half.ends[self->half.unknown]);
  self->for_all = preview_check_new(label, TRUE);
  gtk_box_append(GTK_BOX(box), self->for_all);
  return box;
}
