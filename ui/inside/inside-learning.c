/* A conflict's analysis: its implication graph, and the clause after each resolution. */
#include "ui/inside/inside-private.h"

#include "puzzles/board/wording.h"
#include "ui/base/dialogs.h"
#include "ui/base/speech.h"
#include "ui/render/diagrams/implication.h"

#include <glib/gi18n.h>

enum { MOST_BUTTONS = 40 };

static void choose_entry(HenceInside *self, guint entry) {
  if (entry == HN_NO_INDEX || inside_moment(self) == NULL)
    return;
  Drawing *graph = hence_figure_get_drawing(self->figure);
  g_autoptr(Overlay) overlay = recording_entry_overlay(self->recording, entry);
  g_autofree char *text = entry_reason(self->recording, recording_entry(self->recording, entry));
  inside_show_overlay(self, overlay);
  gtk_label_set_text(self->fact, text);
  speech_read(GTK_WIDGET(self->fact));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->fact), text);
  implication_choose(graph, entry);
  hence_figure_show(self->figure, graph, hence_figure_get_name(self->figure));
}

static void on_graph_pressed(HenceInside *self, double x, double y) {
  const Drawing *graph = hence_figure_get_drawing(self->figure);
  if (graph != NULL)
    choose_entry(self, implication_entry_at(graph, x, y));
}

static void activate_fact(GtkWidget *widget, const char *action, GVariant *direction) {
  HenceInside *self = HENCE_INSIDE(widget);
  const Drawing *graph = hence_figure_get_drawing(self->figure);
  if (graph != NULL)
    choose_entry(self, implication_entry_beside(graph, g_variant_get_int32(direction)));
}

static void on_literal_clicked(GtkWidget *button, HenceInside *self) {
  const Moment *moment = inside_moment(self);
  if (moment == NULL)
    return;
  guint entry = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "entry"));
  g_autoptr(Derivation) derivation = derivation_new(self->recording, moment->first);
  g_autofree char *objection = derivation_objection(derivation, moment->n_resolved, entry);
  if (objection == NULL) {
    gtk_widget_grab_focus(self->forward); /* the button is about to go */
    gtk_adjustment_set_value(self->position, inside_position(self) + 1);
    gtk_widget_child_focus(self->literals, GTK_DIR_TAB_FORWARD);
    return;
  }
  gtk_label_set_text(self->prompt, objection);
  speech_read(GTK_WIDGET(self->prompt));
  choose_entry(self, entry);
}

static gint by_label(GtkFlowBoxChild *a, GtkFlowBoxChild *b, gpointer data) {
  return strcmp(gtk_button_get_label(GTK_BUTTON(gtk_flow_box_child_get_child(a))),
                gtk_button_get_label(GTK_BUTTON(gtk_flow_box_child_get_child(b))));
}

static void show_literals(HenceInside *self, const Derivation *derivation, guint n_resolved) {
  g_autoptr(GArray) clause = derivation_clause(derivation, n_resolved);
  for (guint i = 0; i < MIN(clause->len, MOST_BUTTONS); i++) {
    guint index = g_array_index(clause, guint, i);
    const Entry *entry = recording_entry(self->recording, index);
    g_autofree char *name = entry_denial(self->recording, entry);
    g_autofree char *label = g_strdup_printf("%s @%u", name, entry->level);
    GtkWidget *button = gtk_button_new_with_label(label);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_MIDDLE);
    gtk_widget_add_css_class(button, "literal");
    g_object_set_data(G_OBJECT(button), "entry", GUINT_TO_POINTER(index));
    g_signal_connect(button, "clicked", G_CALLBACK(on_literal_clicked), self);
    GtkWidget *child =
        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", button, "focusable", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_flow_box_append(GTK_FLOW_BOX(self->literals), child);
  }
  guint n_of_level = 0;
  for (guint i = 0; i < clause->len; i++)
    n_of_level += recording_entry(self->recording, g_array_index(clause, guint, i))->level ==
                  derivation->level;
  g_autoptr(GString) prompt = g_string_new(NULL);
  if (clause->len > MOST_BUTTONS)
    sentence_add(prompt, _("These are the latest %u of its %u literals."), MOST_BUTTONS,
                 clause->len);
  if (n_of_level == 1)
    sentence_add(prompt, _("Only one literal of level %u is left, so resolution stops."),
                 derivation->level);
  else
    sentence_add(
        prompt,
        _("More than one literal is of level %u. Pick the one to resolve next, or press Step."),
        derivation->level);
  gtk_label_set_text(self->prompt, prompt->str);
}

static void show_working(HenceInside *self, const Moment *moment) {
  g_autoptr(Derivation) derivation = derivation_new(self->recording, moment->first);
  guint n = moment->n_resolved;
  gtk_widget_set_visible(self->premises, n > 0);
  gtk_widget_set_visible(self->skip, n + 1 < derivation->pivots->len);
  gtk_label_set_text(self->clause_heading, n > 0 ? _("Resolvent") : _("Conflict clause"));
  show_literals(self, derivation, n);
  if (n == 0)
    return;
  g_autofree char *earlier = derivation_clause_text(derivation, n - 1, LIST_DENIALS);
  g_autofree char *reason =
      derivation_reason_text(derivation, derivation_pivot(derivation, n - 1), LIST_DENIALS);
  gtk_label_set_text(self->earlier, earlier);
  gtk_label_set_text(self->reason, reason);
}

void inside_learning_update(HenceInside *self) {
  const Moment *moment = inside_moment(self);
  gboolean analysing = moment != NULL && moment_is_analysis(moment);
  gboolean resolving = analysing && moment->type < MOMENT_CUT;
  if (gtk_widget_get_focus_child(self->working) != NULL)
    gtk_widget_grab_focus(self->forward);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(self->literals)) != NULL;)
    gtk_flow_box_remove(GTK_FLOW_BOX(self->literals), child);
  gtk_widget_set_visible(self->working, resolving);
  if (resolving) {
    show_working(self, moment);
    speech_read(self->working);
  }
  g_autoptr(Drawing) graph = analysing ? implication_new(self->recording, moment) : NULL;
  hence_figure_show(self->figure, graph, "implication");
  gtk_widget_set_visible(self->graph_box, analysing);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->fact), NULL);
  gtk_label_set_text(self->fact, _("@ gives a fact’s level, a square box is a decision, and bold "
                                   "facts are those that the clause denies. Pick a fact to see it "
                                   "on the grid."));
}

static void write_proof(GFile *file, gpointer data) {
  HenceInside *self = data;
  g_autoptr(GBytes) bytes = g_bytes_new(self->proof, strlen(self->proof));
  dialog_write(GTK_WIDGET(self), file, bytes);
}

static void activate_proof(GtkWidget *widget, const char *action, GVariant *parameter) {
  HenceInside *self = HENCE_INSIDE(widget);
  const Moment *moment = inside_moment(self);
  if (moment == NULL || !moment_is_analysis(moment))
    return;
  g_autoptr(Derivation) derivation = derivation_new(self->recording, moment->first);
  g_free(self->proof);
  self->proof = derivation_proof(derivation, moment);
  dialog_save(widget, _("Export the Derivation"), "derivation.txt", write_proof, self);
}

void inside_learning_class_init(GtkWidgetClass *class) {
  gtk_widget_class_install_action(class, "inside.proof", NULL, activate_proof);
  gtk_widget_class_install_action(class, "inside.fact", "i", activate_fact);
  gtk_widget_class_add_binding_action(class, GDK_KEY_bracketleft, 0, "inside.fact", "i", -1);
  gtk_widget_class_add_binding_action(class, GDK_KEY_bracketright, 0, "inside.fact", "i", 1);
}

void inside_learning_init(HenceInside *self) {
  g_menu_append(hence_figure_offer_export(self->figure, self->export),
                _("The Derivation as _Text…"), "inside.proof");
  /* In the order of the trail, the first button would always be the answer. */
  gtk_flow_box_set_sort_func(GTK_FLOW_BOX(self->literals), by_label, NULL, NULL);
  g_signal_connect_swapped(self->figure, "pressed", G_CALLBACK(on_graph_pressed), self);
}
