/* A pattern as a strip of chips and as an expression. Changing either changes the other. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"

#define MOST_SWATCHES 4

/* The kinds that a rule can be switched among, in the order of the template's choices. */
static const char *const uses[] = {"forbidden-pattern", "required-pattern", "whole-pattern"};

G_DECLARE_FINAL_TYPE(HencePatternEditor, hence_pattern_editor, HENCE, PATTERN_EDITOR, GtkBox)

struct _HencePatternEditor {
  GtkBox parent;
  GtkWidget *strip, *palette, *expression;
  GtkDropDown *use;
  HenceRuleEdit *edit;
  GPtrArray *chips; /* in the order of the strip; their buttons own them */
  gboolean writing; /* the expression is being set from the chips */
};

/* A button of the strip, or one of the palette, which adds its like to the strip. */
typedef struct {
  HencePatternEditor *editor;
  RosterChip chip;
  GtkWidget *button;
} Chip;

static Chip *chip_new(HencePatternEditor *self, RosterChip chip, GtkWidget *button) {
  return object_keep(button, g_memdup2(&(Chip){self, chip, button}, sizeof(Chip)), g_free);
}

static void write_expression(HencePatternEditor *self) {
  g_autoptr(GArray) chips = g_array_new(FALSE, FALSE, sizeof(RosterChip));
  const Roster *roster = self->edit->roster;
  for (guint i = 0; i < self->chips->len; i++) {
    RosterChip own = ((Chip *)self->chips->pdata[i])->chip;
    own.values &= roster_plain_values(roster);
    if (own.values != 0)
      g_array_append_val(chips, own);
  }
  g_autofree char *text =
      roster_pattern_from_chips(roster, (RosterChip *)(gpointer)chips->data, chips->len);
  self->writing = TRUE;
  gtk_editable_set_text(GTK_EDITABLE(self->expression), text);
  self->writing = FALSE;
}

static void show_chip(Chip *chip) {
  const Roster *roster = chip->editor->edit->roster;
  HnDomain all = roster_plain_values(roster), values = chip->chip.values & all;
  guint least = chip->chip.least, most = chip->chip.most;
  g_autofree char *names =
      values == all ? g_strdup(_("anything")) : roster_shifts_text(roster, values);
  g_autofree char *count = most == ROSTER_CHIP_UNLIMITED ? g_strdup_printf("×%u+", least)
                           : least < most                ? g_strdup_printf("×%u–%u", least, most)
                           : least != 1                  ? g_strdup_printf("×%u", least)
                                                         : NULL;
  GtkWidget *face = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  if (values == all || values == 0 || hn_domain_size(values) > MOST_SWATCHES)
    gtk_box_append(GTK_BOX(face),
                   g_object_new(GTK_TYPE_LABEL, "label", values ? names : "…", "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 16, NULL));
  else
    for (; values != 0; values &= values - 1)
      gtk_box_append(GTK_BOX(face), shift_swatch_new(roster, hn_domain_first(values)));
  if (count != NULL)
    gtk_box_append(GTK_BOX(face),
                   g_object_new(GTK_TYPE_LABEL, "label", count, "margin-start", 4, NULL));
  gtk_menu_button_set_child(GTK_MENU_BUTTON(chip->button), face);
  g_autofree char *label = g_strjoin(" ", names, count, NULL);
  control_set_name(chip->button, label);
}

static void on_chip_changed(Chip *chip) {
  show_chip(chip);
  write_expression(chip->editor);
}

static void on_chip_removed(Chip *chip) {
  HencePatternEditor *self = chip->editor;
  gtk_menu_button_popdown(GTK_MENU_BUTTON(chip->button));
  gtk_widget_grab_focus(self->expression);
  g_ptr_array_remove(self->chips, chip);
  gtk_box_remove(GTK_BOX(self->strip), chip->button);
  write_expression(self);
}

static void create_popup(GtkMenuButton *button, gpointer data) {
  Chip *chip = data;
  if (gtk_menu_button_get_popover(button) != NULL)
    return;
  GtkWidget *popover = chip_popover_new(chip->editor->edit->roster, &chip->chip);
  g_signal_connect_swapped(popover, "changed", G_CALLBACK(on_chip_changed), chip);
  g_signal_connect_swapped(popover, "removed", G_CALLBACK(on_chip_removed), chip);
  gtk_menu_button_set_popover(button, popover);
}

static void append_chip(HencePatternEditor *self, RosterChip own) {
  Chip *chip =
      chip_new(self, own, g_object_new(GTK_TYPE_MENU_BUTTON, "always-show-arrow", TRUE, NULL));
  g_ptr_array_add(self->chips, chip);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(chip->button), create_popup, chip, NULL);
  show_chip(chip);
  gtk_box_append(GTK_BOX(self->strip), chip->button);
}

static void read_expression(HencePatternEditor *self) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->expression));
  g_autoptr(GArray) chips = roster_pattern_chips(self->edit->roster, text);
  g_ptr_array_set_size(self->chips, 0);
  box_clear(self->strip);
  for (guint i = 0; chips != NULL && i < chips->len; i++)
    append_chip(self, g_array_index(chips, RosterChip, i));
  if (chips == NULL && *text != '\0')
    gtk_box_append(GTK_BOX(self->strip),
                   paragraph_new(_("This expression cannot be shown as chips."), "dim-label"));
}

static void on_expression_changed(HencePatternEditor *self) {
  RosterRule *rule = &self->edit->rule;
  g_free(rule->pattern);
  rule->pattern = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->expression))));
  if (!self->writing)
    read_expression(self);
  rule_edit_changed(self->edit);
}

static void on_add(const Chip *sample) {
  HencePatternEditor *self = sample->editor;
  if (self->chips->len == 0)
    box_clear(self->strip); /* of any note that stands in for chips */
  append_chip(self, sample->chip);
  write_expression(self);
}

/* Without a `face`, the button shows the name. */
static void add_to_palette(HencePatternEditor *self, HnDomain values, const char *name,
                           GtkWidget *face) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", face != NULL ? face : gtk_label_new(name), NULL);
  gtk_widget_set_css_classes(button, (const char *[]){"flat", "roster-chip", NULL});
  /* Translators: a chip is a button that stands for one part of a pattern; %s is a shift's name. */
  g_autofree char *label = g_strdup_printf(_("Add a chip: %s"), name);
  widget_set_label(button, label);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_add),
                           chip_new(self, (RosterChip){values, 1, 1}, button));
  gtk_widget_insert_before(button, self->palette, gtk_widget_get_last_child(self->palette));
}

static void fill_palette(HencePatternEditor *self) {
  const Roster *roster = self->edit->roster;
  HnDomain all = roster_plain_values(roster);
  EACH_SHIFT (roster, value)
    add_to_palette(self, hn_domain_of(value), roster_duty_name(roster, ROSTER_ANYONE, value),
                   shift_swatch_new(roster, value));
  add_to_palette(self, ROSTER_OFF_ONLY, _("Off"), shift_swatch_new(roster, ROSTER_OFF));
  add_to_palette(self, all & ROSTER_ANY_SHIFT, _("Any Shift"), NULL);
  add_to_palette(self, all, _("Anything"), NULL);
}

static void on_clear(HencePatternEditor *self) { field_set_text(self->expression, NULL); }

static void on_use_chosen(HencePatternEditor *self) {
  self->edit->rule.kind = roster_rule_kind(uses[gtk_drop_down_get_selected(self->use)]);
  rule_edit_reworded(self->edit);
}

GtkWidget *pattern_editor_new(HenceRuleEdit *edit) {
  HencePatternEditor *self = g_object_new(hence_pattern_editor_get_type(), NULL);
  g_autofree char *pattern = g_strdup(edit->rule.pattern);
  self->edit = rule_edit_keep(edit, self);
  self->chips = object_keep(self, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
  fill_palette(self);
  field_set_text(self->expression, pattern);
  guint use = 0;
  while (use < G_N_ELEMENTS(uses) && roster_rule_kind(uses[use]) != edit->rule.kind)
    use++;
  if (use < G_N_ELEMENTS(uses))
    gtk_drop_down_set_selected(self->use, use);
  hence_form_show_row(self->use, use < G_N_ELEMENTS(uses));
  return GTK_WIDGET(self);
}

DEFINE_WIDGET(HencePatternEditor, hence_pattern_editor, GTK_TYPE_BOX,
              "slots/hence-pattern-editor.ui", CHILD(HencePatternEditor, strip),
              CHILD(HencePatternEditor, palette), CHILD(HencePatternEditor, expression),
              CHILD(HencePatternEditor, use), HANDLER(on_clear), HANDLER(on_expression_changed),
              HANDLER(on_use_chosen))
