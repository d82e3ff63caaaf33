#include "ui/chips/hence-chip-popover.h"

#define MOST_LIST_HEIGHT 260

G_DECLARE_FINAL_TYPE(HenceChipPopover, hence_chip_popover, HENCE, CHIP_POPOVER, GtkPopover)

struct _HenceChipPopover {
  GtkPopover parent;
  GtkBox *values;
  GtkSpinButton *least, *most;
  GtkCheckButton *unlimited;
  guint most_repeats;
  Chip *chip; /* NULL until the controls have been set */
};

G_DEFINE_FINAL_TYPE(HenceChipPopover, hence_chip_popover, GTK_TYPE_POPOVER)

static void on_changed(gpointer data) {
  HenceChipPopover *self = data;
  Chip *chip = self->chip;
  if (chip == NULL)
    return;
  chip->least = gtk_spin_button_get_value_as_int(self->least);
  gtk_spin_button_set_range(self->most, MAX(chip->least, 1), self->most_repeats);
  chip->most = gtk_check_button_get_active(self->unlimited)
                   ? CHIP_UNLIMITED
                   : (guint)gtk_spin_button_get_value_as_int(self->most);
  g_signal_emit_by_name(self, "changed");
}

static void on_remove(HenceChipPopover *self) { g_signal_emit_by_name(self, "removed"); }

static void on_value_toggled(GtkCheckButton *button, HenceChipPopover *self) {
  self->chip->values ^=
      hn_domain_of(GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "value")));
  on_changed(self);
}

static GtkWidget *checks_new(HenceChipPopover *self, const ChipAlphabet *alphabet,
                             HnDomain ticked) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  for (guint place = 0; place < HN_MAX_VALUES; place++) {
    guint value = (place + (alphabet->lists_zero_last ? 1 : 0)) % HN_MAX_VALUES;
    if (!hn_domain_has(alphabet->values, value))
      continue;
    g_autofree char *name = alphabet->name(alphabet->data, hn_domain_of(value));
    GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", name, "active",
                                     hn_domain_has(ticked, value), NULL);
    g_object_set_data(G_OBJECT(button), "value", GUINT_TO_POINTER(value));
    g_signal_connect(button, "toggled", G_CALLBACK(on_value_toggled), self);
    gtk_box_append(GTK_BOX(box), button);
  }
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", box, NULL);
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                      TRUE, "focusable", FALSE, "propagate-natural-height", TRUE,
                      "max-content-height", MOST_LIST_HEIGHT, "child", viewport, NULL);
}

GtkWidget *chip_popover_new(const ChipAlphabet *alphabet, Chip *chip) {
  HenceChipPopover *self = g_object_new(hence_chip_popover_get_type(), NULL);
  gboolean unlimited = chip->most == CHIP_UNLIMITED;
  self->most_repeats = MAX(alphabet->most_repeats, unlimited ? chip->least : chip->most);
  gtk_box_append(self->values, checks_new(self, alphabet, chip->values));
  gtk_spin_button_set_range(self->least, 0, self->most_repeats);
  gtk_spin_button_set_range(self->most, MAX(chip->least, 1), self->most_repeats);
  gtk_spin_button_set_value(self->least, chip->least);
  gtk_spin_button_set_value(self->most, unlimited ? chip->least : chip->most);
  gtk_check_button_set_active(self->unlimited, unlimited);
  self->chip = chip;
  return GTK_WIDGET(self);
}

static void hence_chip_popover_class_init(HenceChipPopoverClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/chips/hence-chip-popover.ui");
  gtk_widget_class_bind_template_child(widget, HenceChipPopover, values);
  gtk_widget_class_bind_template_child(widget, HenceChipPopover, least);
  gtk_widget_class_bind_template_child(widget, HenceChipPopover, most);
  gtk_widget_class_bind_template_child(widget, HenceChipPopover, unlimited);
  gtk_widget_class_bind_template_callback(widget, on_changed);
  gtk_widget_class_bind_template_callback(widget, on_remove);
  GType type = G_TYPE_FROM_CLASS(class);
  g_signal_new("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("removed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void hence_chip_popover_init(HenceChipPopover *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
