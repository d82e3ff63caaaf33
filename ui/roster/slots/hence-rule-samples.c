/* What a rule means, by example: lines that pass and lines that fail, and on request the
 * automaton. They are worked out in the background, as a pattern can be large. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/rules/kinds.h"
#include "ui/base/accessible.h"
#include "ui/grid/hence-grid.h"
#include "ui/render/diagrams/diagram.h"

#include <math.h>

#define N_SAMPLES 3
#define WEEK 7
#define MOST_SAMPLE_DAYS 56
#define MOST_IN_A_STRIP 16 /* that can still be read */

G_DECLARE_FINAL_TYPE(HenceRuleSamples, hence_rule_samples, HENCE, RULE_SAMPLES, GtkBox)

struct _HenceRuleSamples {
  GtkBox parent;
  GtkWidget *lines;
  GtkExpander *automaton;
  HenceRuleEdit *edit;
  Job *job;
};

typedef struct {
  Roster *roster;
  RosterRule rule;
  gboolean wants_diagram;

  guint days;
  GPtrArray *lines[2]; /* that pass, and that fail */
  Diagram *diagram;
  GError *error;
} Sampling;

static void sampling_free(gpointer data) {
  Sampling *sampling = data;
  roster_unref(sampling->roster);
  roster_rule_clear(&sampling->rule);
  g_clear_pointer(&sampling->lines[0], g_ptr_array_unref);
  g_clear_pointer(&sampling->lines[1], g_ptr_array_unref);
  g_clear_pointer(&sampling->diagram, diagram_free);
  g_clear_error(&sampling->error);
  g_free(sampling);
}

static Diagram *diagram_new(const Roster *roster, const RosterRule *rule, GError **error) {
  g_autoptr(HnNfa) nfa = roster_rule_automaton(roster, ROSTER_ANYONE, rule, error);
  const char *letters[HN_MAX_VALUES] = {"–"};
  EACH_DUTY (roster, value)
    letters[value] = roster_cell_code(roster, ROSTER_ANYONE, value);
  return nfa != NULL ? diagram_of_automaton(nfa, letters) : NULL;
}

/* TRUE if some pass and some fail. A sample that takes several strips is shown alone. */
static gboolean find_samples(Sampling *sampling, guint days) {
  sampling->days = days;
  for (guint fails = 0; fails < 2; fails++) {
    g_clear_pointer(&sampling->lines[fails], g_ptr_array_unref);
    sampling->lines[fails] = roster_rule_samples(sampling->roster, &sampling->rule, days, !fails,
                                                 days > MOST_IN_A_STRIP ? 1 : N_SAMPLES);
  }
  return sampling->lines[0]->len > 0 && sampling->lines[1]->len > 0;
}

static gpointer run(Job *job, gpointer input) {
  Sampling *sampling = input;
  const Roster *roster = sampling->roster;
  if (!roster_rule_check(roster, &sampling->rule, &sampling->error))
    return NULL;
  /* A week may be too short to break the rule, or to keep it. Where no length is, the shortest is
   * shown. */
  guint shortest = roster->shape == ROSTER_DAY ? 16 : WEEK, days = shortest;
  while (days <= MOST_SAMPLE_DAYS && !find_samples(sampling, days))
    days *= 2;
  if (days > MOST_SAMPLE_DAYS)
    find_samples(sampling, shortest);
  if (sampling->wants_diagram)
    sampling->diagram = diagram_new(roster, &sampling->rule, &sampling->error);
  return NULL;
}

static void draw_diagram(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                         gpointer diagram) {
  diagram_paint(diagram, cr, theme_get(theme_style_of_desktop()));
}

/* Takes the diagram. */
static GtkWidget *diagram_widget_new(Diagram *diagram) {
  double width, height;
  diagram_size(diagram, &width, &height);
  g_autofree char *summary = diagram_summary(diagram);
  GtkWidget *area =
      g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                   "content-width", (int)ceil(width), "content-height", (int)ceil(height), NULL);
  widget_set_label(area, summary);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_diagram, diagram,
                                 (GDestroyNotify)diagram_free);
  GtkWidget *box = column_new(6);
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, "child",
                   area, "min-content-height", (int)MIN(height + 12, 300), NULL);
  control_set_name(scroller, summary);
  gtk_box_append(GTK_BOX(box), scroller);
  gtk_box_append(GTK_BOX(box), paragraph_new(summary, "dim-label"));
  return box;
}

static void add_sample(GtkWidget *column, const Sampling *sampling, const HnValue *line) {
  guint length = sampling->days;
  while (length > MOST_IN_A_STRIP)
    length /= 2;
  for (guint day = 0; day < sampling->days; day += length)
    gtk_box_append(GTK_BOX(column), shift_strip_new(sampling->roster, line + day, length));
}

static void on_done(gpointer owner, gpointer result, gpointer input) {
  HenceRuleSamples *self = owner;
  Sampling *sampling = input;
  box_clear(self->lines);
  gtk_expander_set_child(self->automaton,
                         sampling->diagram ? diagram_widget_new(g_steal_pointer(&sampling->diagram))
                                           : NULL);
  if (sampling->error != NULL) {
    gtk_box_append(GTK_BOX(self->lines), paragraph_new(sampling->error->message, "error"));
    return;
  }
  for (guint fails = 0; fails < 2; fails++) {
    GtkWidget *column = column_new(2);
    /* Translators: "These" are sample weeks. */
    gtk_box_append(GTK_BOX(column), paragraph_new(fails ? _("✗ These fail") : _("✓ These pass"),
                                                  fails ? "error" : "success"));
    for (guint i = 0; i < sampling->lines[fails]->len; i++)
      add_sample(column, sampling, sampling->lines[fails]->pdata[i]);
    if (sampling->lines[fails]->len == 0)
      gtk_box_append(GTK_BOX(column), paragraph_new(_("None was found."), "dim-label"));
    gtk_box_append(GTK_BOX(self->lines), column);
  }
  hence_form_make_room(self);
}

static void update(HenceRuleSamples *self) {
  static const JobType type = {.run = run, .done = on_done, .free_input = sampling_free};
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  Sampling *sampling = g_new0(Sampling, 1);
  sampling->roster = (Roster *)document_ref(&self->edit->roster->document);
  sampling->wants_diagram = gtk_expander_get_expanded(self->automaton);
  roster_rule_copy(&sampling->rule, &self->edit->rule);
  job_start(&self->job, &type, self, sampling);
}

GtkWidget *rule_samples_new(HenceRuleEdit *edit) {
  HenceRuleSamples *self = g_object_new(hence_rule_samples_get_type(), NULL);
  self->edit = rule_edit_keep(edit, self);
  accessible_follow_expander(self->automaton);
  g_signal_connect_object(edit, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self, "unmap", G_CALLBACK(job_drop), &self->job);
  return GTK_WIDGET(self);
}

DEFINE_WIDGET(HenceRuleSamples, hence_rule_samples, GTK_TYPE_BOX, "slots/hence-rule-samples.ui",
              CHILD(HenceRuleSamples, lines), CHILD(HenceRuleSamples, automaton), HANDLER(update))
