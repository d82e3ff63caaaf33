#include "ui/chips/hence-chips.h"

#include "ui/base/dialogs.h"
#include "ui/base/hence-flow.h"
#include "ui/base/hence-form-row.h"
#include "ui/chips/hence-chip-popover.h"

#include <glib/gi18n.h>

#define MOST_SWATCHES 4

struct _HenceChips {
  GtkBox parent;
  GtkWidget *strip, *palette;
  GtkEditable *expression;
  ChipAlphabet alphabet;
  gboolean writing; /* the expression is being set from the chips */
};

G_DEFINE_FINAL_TYPE(HenceChips, hence_chips, GTK_TYPE_BOX)

/* A button of the strip, or one of the palette, which adds its like to the strip. */
typedef struct {
  HenceChips *owner;
  Chip chip;
  GtkWidget *button;
} ChipButton;

static ChipButton *chip_button_new(HenceChips *self, Chip chip, GtkWidget *button) {
  ChipButton *made = g_memdup2(&(ChipButton){self, chip, button}, sizeof *made);
  g_object_set_data_full(G_OBJECT(button), "chip", made, g_free);
  return made;
}

/* NULL for the note that may stand in for the chips. */
static ChipButton *chip_button_of(GtkWidget *child) {
  return g_object_get_data(G_OBJECT(child), "chip");
}

static void write_expression(HenceChips *self) {
  g_autoptr(GArray) chips = g_array_new(FALSE, FALSE, sizeof(Chip));
  for (GtkWidget *child = gtk_widget_get_first_child(self->strip); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    if ((chip_button_of(child)->chip.values & self->alphabet.values) != 0)
      g_array_append_val(chips, chip_button_of(child)->chip);
  g_autofree char *text =
      self->alphabet.write(self->alphabet.data, (Chip *)(gpointer)chips->data, chips->len);
  self->writing = TRUE;
  gtk_editable_set_text(self->expression, text);
  self->writing = FALSE;
}

static void show_chip(ChipButton *chip) {
  const ChipAlphabet *alphabet = &chip->owner->alphabet;
  HnDomain all = alphabet->values, values = chip->chip.values & all;
  guint least = chip->chip.least, most = chip->chip.most;
  g_autofree char *names =
      values == all ? g_strdup(_("anything")) : alphabet->name(alphabet->data, values);
  g_autofree char *count = most == CHIP_UNLIMITED ? g_strdup_printf("×%u+", least)
                           : least < most         ? g_strdup_printf("×%u–%u", least, most)
                           : least != 1           ? g_strdup_printf("×%u", least)
                                                  : NULL;
  GtkWidget *face = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  if (alphabet->swatch == NULL || values == all || values == 0 ||
      hn_domain_size(values) > MOST_SWATCHES)
    gtk_box_append(GTK_BOX(face),
                   g_object_new(GTK_TYPE_LABEL, "label", values ? names : "…", "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 16, NULL));
  else
    for (; values != 0; values &= values - 1)
      gtk_box_append(GTK_BOX(face), alphabet->swatch(alphabet->data, hn_domain_first(values)));
  if (count != NULL)
    gtk_box_append(GTK_BOX(face),
                   g_object_new(GTK_TYPE_LABEL, "label", count, "margin-start", 4, NULL));
  gtk_menu_button_set_child(GTK_MENU_BUTTON(chip->button), face);
  g_autofree char *label = g_strjoin(" ", names, count, NULL);
  control_set_name(chip->button, label);
}

static void on_chip_changed(ChipButton *chip) {
  show_chip(chip);
  write_expression(chip->owner);
}

static void on_chip_removed(ChipButton *chip) {
  HenceChips *self = chip->owner;
  gtk_menu_button_popdown(GTK_MENU_BUTTON(chip->button));
  gtk_widget_grab_focus(GTK_WIDGET(self->expression));
  gtk_box_remove(GTK_BOX(self->strip), chip->button);
  write_expression(self);
}

static void create_popup(GtkMenuButton *button, gpointer data) {
  ChipButton *chip = data;
  if (gtk_menu_button_get_popover(button) != NULL)
    return;
  GtkWidget *popover = chip_popover_new(&chip->owner->alphabet, &chip->chip);
  g_signal_connect_swapped(popover, "changed", G_CALLBACK(on_chip_changed), chip);
  g_signal_connect_swapped(popover, "removed", G_CALLBACK(on_chip_removed), chip);
  gtk_menu_button_set_popover(button, popover);
}

static void append_chip(HenceChips *self, Chip own) {
  ChipButton *chip = chip_button_new(
      self, own, g_object_new(GTK_TYPE_MENU_BUTTON, "always-show-arrow", TRUE, NULL));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(chip->button), create_popup, chip, NULL);
  show_chip(chip);
  gtk_box_append(GTK_BOX(self->strip), chip->button);
}

static void read_expression(HenceChips *self) {
  if (self->writing)
    return;
  const char *text = gtk_editable_get_text(self->expression);
  g_autoptr(GArray) chips = self->alphabet.read(self->alphabet.data, text);
  box_clear(self->strip);
  for (guint i = 0; chips != NULL && i < chips->len; i++)
    append_chip(self, g_array_index(chips, Chip, i));
  if (chips == NULL && *text != '\0')
    gtk_box_append(GTK_BOX(self->strip),
                   paragraph_new(_("This expression cannot be shown as chips."), "dim-label"));
}

static void on_add(const ChipButton *sample) {
  HenceChips *self = sample->owner;
  GtkWidget *first = gtk_widget_get_first_child(self->strip);
  if (first != NULL && chip_button_of(first) == NULL)
    box_clear(self->strip);
  append_chip(self, sample->chip);
  write_expression(self);
}

static void on_clear(HenceChips *self) {
  box_clear(self->strip);
  write_expression(self);
}

void hence_chips_offer(HenceChips *self, HnDomain values, const char *name, GtkWidget *face) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", face != NULL ? face : gtk_label_new(name), NULL);
  gtk_widget_set_css_classes(button, (const char *[]){"flat", "chip", NULL});
  /* Translators: a chip is a button that stands for one part of a pattern; %s is a shift's name. */
  g_autofree char *label = g_strdup_printf(_("Add a chip: %s"), name);
  widget_set_label(button, label);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_add),
                           chip_button_new(self, (Chip){values, 1, 1}, button));
  gtk_widget_insert_before(button, self->palette, gtk_widget_get_last_child(self->palette));
}

void hence_chips_set_up(HenceChips *self, const ChipAlphabet *alphabet, GtkEditable *expression) {
  g_assert(self->expression == NULL);
  self->alphabet = *alphabet;
  self->expression = expression;
  g_signal_connect_object(expression, "changed", G_CALLBACK(read_expression), self,
                          G_CONNECT_SWAPPED);
  read_expression(self);
}

static void hence_chips_class_init(HenceChipsClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  g_type_ensure(HENCE_TYPE_FLOW);
  gtk_widget_class_set_template_from_resource(widget, "/org/hence/Hence/chips/hence-chips.ui");
  gtk_widget_class_bind_template_child(widget, HenceChips, strip);
  gtk_widget_class_bind_template_child(widget, HenceChips, palette);
  gtk_widget_class_bind_template_callback(widget, on_clear);
}

static void hence_chips_init(HenceChips *self) { gtk_widget_init_template(GTK_WIDGET(self)); }
