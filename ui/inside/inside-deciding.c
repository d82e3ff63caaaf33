/* The student's own decisions. The search is repeatable, so to change one decision it is simply run
 * again, with the earlier ones as they were. */
#include "ui/inside/inside-private.h"

#include "puzzles/inside/example.h"
#include "ui/base/dialogs.h"

#include <glib/gi18n.h>

static gboolean has_own_guess(const HenceInside *self) {
  for (guint i = 0; i < self->guesses->len; i++)
    if (g_array_index(self->guesses, Guess, i).own)
      return TRUE;
  return FALSE;
}

static void set_deciding(HenceInside *self, gboolean deciding) {
  self->setting = TRUE;
  gtk_toggle_button_set_active(self->deciding, deciding);
  self->setting = FALSE;
}

static void reset_guesses(HenceInside *self) {
  g_clear_pointer(&self->guesses, g_array_unref);
  self->guesses = gtk_toggle_button_get_active(self->document_button)
                      ? g_array_new(FALSE, FALSE, sizeof(Guess))
                      : inside_example_guesses();
}

void inside_start_afresh(HenceInside *self) {
  reset_guesses(self);
  set_deciding(self, FALSE);
  inside_record(self, 0);
}

/* Keeps the decisions that have been made by the moment shown, whoever made them. */
static void keep_guesses_so_far(HenceInside *self) {
  guint n = inside_moment(self)->n_decisions;
  while (self->guesses->len < n)
    g_array_append_val(self->guesses, ENGINE_GUESS);
  g_array_set_size(self->guesses, n);
}

static void on_deciding_toggled(HenceInside *self) {
  if (self->setting)
    return;
  gboolean deciding = gtk_toggle_button_get_active(self->deciding);
  if (deciding && inside_moment(self) != NULL) {
    keep_guesses_so_far(self);
    /* Where no decision is still to come, the student gets the last one. */
    if (self->guesses->len > 0 &&
        recording_find(self->recording, inside_position(self), 1, MOMENT_DECISION) == HN_NO_INDEX)
      g_array_set_size(self->guesses, self->guesses->len - 1);
  } else if (!deciding && !has_own_guess(self)) {
    reset_guesses(self);
  }
  inside_record(self, deciding ? G_MAXUINT : inside_position(self));
}

static void decide(HenceInside *self, Guess guess) {
  const Moment *moment = inside_moment(self);
  if (moment == NULL || !recording_awaits_decision(self->recording, inside_position(self)))
    return;
  guint position = inside_position(self) + (moment->type != MOMENT_CHOICE);
  keep_guesses_so_far(self);
  g_array_append_val(self->guesses, guess);
  set_deciding(self, TRUE);
  inside_record(self, position);
}

static void leave_to_engine(HenceInside *self) { decide(self, ENGINE_GUESS); }

static void on_fact_clicked(GtkWidget *button, HenceInside *self) {
  gtk_popover_popdown(GTK_POPOVER(self->choices));
  decide(self, (Guess){*(HnFact *)g_object_get_data(G_OBJECT(button), "fact"), TRUE});
}

static void add_choice(HenceInside *self, GtkWidget *box, HnFact fact) {
  g_autofree char *name = fact_name(self->recording->board->document, fact);
  /* Translators: %s is a fact, such as "r2c3=filled". */
  g_autofree char *label = g_strdup_printf(_("Decide %s"), name);
  GtkWidget *button = gtk_button_new_with_label(label);
  gtk_widget_add_css_class(button, "flat");
  g_object_set_data_full(G_OBJECT(button), "fact", g_memdup2(&fact, sizeof fact), g_free);
  g_signal_connect(button, "clicked", G_CALLBACK(on_fact_clicked), self);
  gtk_box_append(GTK_BOX(box), button);
}

static GtkWidget *choices_new(HenceInside *self, guint cell) {
  g_autofree HnDomain *domains = recording_domains(self->recording, inside_moment(self));
  HnDomain open = domains[cell];
  const char *obstacle = !recording_awaits_decision(self->recording, inside_position(self))
                             ? _("No decision is due at this step. One is made only when the rules "
                                 "have no more to say.")
                         : hn_domain_is_single(open)
                             ? _("This cell has its value already. Pick an open one.")
                             : NULL;
  if (obstacle != NULL) {
    GtkWidget *label = paragraph_new(obstacle, "padded");
    g_object_set(label, "max-width-chars", 30, "selectable", FALSE, "focusable", TRUE, NULL);
    return label;
  }
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  for (HnDomain rest = open; rest != 0; rest &= rest - 1)
    add_choice(self, box, (HnFact){cell, hn_domain_of(hn_domain_first(rest))});
  for (HnDomain rest = open; hn_domain_size(open) > 2 && rest != 0; rest &= rest - 1)
    add_choice(self, box, (HnFact){cell, ~hn_domain_of(hn_domain_first(rest))});
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", box, "hscrollbar-policy", GTK_POLICY_NEVER,
                      "propagate-natural-height", TRUE, "max-content-height", 300, NULL);
}

static void offer_choices(HenceInside *self, guint cell) {
  if (inside_moment(self) == NULL)
    return;
  g_clear_pointer(&self->choices, gtk_widget_unparent);
  self->choices = g_object_new(GTK_TYPE_POPOVER, "child", choices_new(self, cell), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->choices), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Decision"), -1);
  hence_grid_pop_up(self->grid, GTK_POPOVER(self->choices), cell);
}

static void on_stroke_ended(HenceInside *self, gboolean completed) {
  if (completed)
    offer_choices(self, hence_grid_get_cursor(self->grid));
}

void inside_deciding_update(HenceInside *self) {
  const Moment *moment = inside_moment(self);
  gtk_widget_set_visible(self->leave, moment != NULL && moment->type == MOMENT_CHOICE);
  gtk_widget_set_visible(self->forget, has_own_guess(self));
}

void inside_deciding_init(HenceInside *self) {
  g_signal_connect_swapped(self->grid, "activated", G_CALLBACK(offer_choices), self);
  g_signal_connect_swapped(self->grid, "stroke-ended", G_CALLBACK(on_stroke_ended), self);
  g_signal_connect_swapped(self->deciding, "toggled", G_CALLBACK(on_deciding_toggled), self);
  g_signal_connect_swapped(self->leave, "clicked", G_CALLBACK(leave_to_engine), self);
  g_signal_connect_swapped(self->forget, "clicked", G_CALLBACK(inside_start_afresh), self);
}
