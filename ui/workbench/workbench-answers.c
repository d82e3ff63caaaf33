#include "ui/workbench/workbench-private.h"

#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"

#include <glib/gi18n.h>

const Narrowing *workbench_narrowing(const HenceWorkbench *self) {
  return self->inquiry != NULL && self->inquiry->pattern == self->study->pattern
             ? self->inquiry->narrowing
             : NULL;
}

static char *edge_heading(const HnGraph *graph, guint edge, gboolean dead) {
  guint layer = 0;
  while (edge >= graph->first_edge[layer + 1])
    layer++;
  if (!dead)
    return g_strdup(_("This edge is alive"));
  return g_strdup_printf(_("Why is the edge from %u to %u at position %u dead?"),
                         graph->states[graph->first_node[layer] + graph->edges[edge].from],
                         graph->states[graph->first_node[layer + 1] + graph->edges[edge].to],
                         layer + 1);
}

static void show_reason(HenceWorkbench *self, const Inquiry *inquiry) {
  const PatternReason *reason = inquiry->reason;
  const Topic *topic = &inquiry->topic;
  g_autofree char *heading =
      topic->edge != HN_NO_INDEX
          ? edge_heading(inquiry->pattern->graph, topic->edge, reason != NULL)
      : reason == NULL ? g_strdup("")
      : !inquiry->narrowing->consistent
          ? g_strdup(_("Why does nothing fit?"))
          : g_strdup_printf(_("Why not “%s” at position %u?"),
                            inquiry->pattern->letters[topic->letter], topic->position + 1);
  gtk_label_set_text(self->why_heading, heading);
  gtk_label_set_text(self->why,
                     reason ? reason->text : _("A word that fits the line passes along it."));
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->why)),
                         reason != NULL || topic->edge != HN_NO_INDEX);
  gtk_label_set_text(self->clause, reason ? reason->clause : "");
  gtk_widget_set_visible(GTK_WIDGET(self->clause), reason != NULL);
  if (reason != NULL || topic->edge != HN_NO_INDEX) {
    speech_read(GTK_WIDGET(self->why_heading));
    speech_read(GTK_WIDGET(self->why));
  }
}

static void show_nearest(HenceWorkbench *self, const Narrowing *narrowing) {
  const HnNearest *nearest = narrowing->nearest;
  gtk_widget_set_visible(self->nearest_box, nearest != NULL && nearest->distance > 0);
  if (nearest == NULL)
    return;
  g_autofree char *given = pattern_spell_word(narrowing->pattern, nearest->given);
  g_autofree char *word = pattern_spell_word(narrowing->pattern, nearest->word);
  g_autofree char *both = g_strdup_printf("%s → %s", given, word);
  g_auto(GStrv) edits = narrowing_edits(narrowing);
  g_autofree char *lines = g_strjoinv("\n", edits);
  gtk_label_set_text(self->nearest, both);
  gtk_label_set_text(self->edits, lines);
}

static void show_letters(HenceWorkbench *self, const Inquiry *inquiry) {
  const Narrowing *narrowing = inquiry->narrowing;
  const Pattern *pattern = inquiry->pattern;
  Topic topic = inquiry->topic;
  g_autofree HnDomain *struck = g_new0(HnDomain, pattern->length);
  /* When no word fits, the letters stay as given, so that the user can take a step back. */
  for (guint i = 0; narrowing->consistent && i < pattern->length; i++)
    struck[i] = ~narrowing->domains[i];
  LetterTable table = {
      pattern, narrowing->given, struck, inquiry->reason != NULL ? inquiry->reason->cited : NULL,
      .asked = topic.position != HN_NO_INDEX ? topic.position * pattern->n_letters + topic.letter
                                             : HN_NO_INDEX};
  hence_letters_show(self->letters, &table);
}

static void on_answered(gpointer owner, gpointer result, gpointer input) {
  HenceWorkbench *self = owner;
  Inquiry *inquiry = input;
  workbench_show_fault(self, inquiry->fault, NULL);
  if (inquiry->fault != NULL)
    return;
  g_clear_pointer(&self->inquiry, inquiry_unref);
  self->inquiry = g_atomic_rc_box_acquire(inquiry);
  g_autofree char *summary = narrowing_summary(inquiry->narrowing);
  g_autofree char *samples = g_strjoinv("\n", inquiry->samples);
  gtk_label_set_text(self->summary, summary);
  gtk_label_set_text(self->samples, samples);
  gtk_widget_set_visible(self->samples_box, *samples != '\0');
  show_letters(self, inquiry);
  show_reason(self, inquiry);
  show_nearest(self, inquiry->narrowing);
  workbench_show_picture(self);
}

void workbench_ask(HenceWorkbench *self, Topic topic) {
  static const JobType type = {inquiry_answer, .done = on_answered, .free_input = inquiry_unref};
  if (self->given == NULL || self->compiling != NULL || self->study == NULL)
    return;
  Inquiry *inquiry = inquiry_new(self->study->pattern, self->given,
                                 self->inquiry ? self->inquiry->narrowing : NULL);
  g_autoptr(Bench) bench = workbench_capture(self);
  inquiry->tolerant = bench->tolerant;
  inquiry->tolerance = bench->tolerance;
  inquiry->topic = topic;
  inquiry->seed = self->seed;
  job_start(&self->asking, &type, self, inquiry);
}

static void activate_sample(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceWorkbench *self = data;
  self->seed++;
  workbench_ask(self, workbench_narrowing(self) != NULL ? self->inquiry->topic : NO_TOPIC);
}

void workbench_answers_init(HenceWorkbench *self) {
  static const GActionEntry sample = {"sample", activate_sample};
  static const KeyHelp keys[] = {
      {"Left Right Up Down", N_("Move among the letters")},
      {"Return", N_("Take a letter out, put it back, or ask why it is struck")},
      {"<Shift>Return", N_("Keep a letter alone")},
      {"<Alt>Left <Alt>Right", N_("Go back or forward")},
      {"<Control>o", N_("Open a file")},
      {"<Control>s", N_("Save")},
      {"<Control>plus <Control>minus", N_("Zoom in or out")},
      {"<Control>w", N_("Close the window")},
      {0},
  };
  shortcuts_describe(self, _("Pattern Workbench"), keys);
  shortcuts_offer(self);
  speech_follow(self->summary);
  speech_follow(self->fault);
  g_action_map_add_action_entries(G_ACTION_MAP(self), &sample, 1, self);
}
