/* A pattern as a strip of chips and as an expression. Changing either changes the other. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "ui/chips/hence-chips.h"

/* The kinds that a rule can be switched among, in the order of the template's choices. */
static const char *const uses[] = {"forbidden-pattern", "required-pattern", "whole-pattern"};

G_DECLARE_FINAL_TYPE(HencePatternEditor, hence_pattern_editor, HENCE, PATTERN_EDITOR, GtkBox)

struct _HencePatternEditor {
  GtkBox parent;
  HenceChips *chips;
  GtkWidget *expression;
  GtkDropDown *use;
  HenceRuleEdit *edit;
};

static void on_expression_changed(HencePatternEditor *self) {
  RosterRule *rule = &self->edit->rule;
  g_free(rule->pattern);
  rule->pattern = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->expression))));
  rule_edit_changed(self->edit);
}

static char *name_shifts(gconstpointer roster, HnDomain values) {
  return hn_domain_is_single(values)
             ? g_strdup(roster_duty_name(roster, ROSTER_ANYONE, hn_domain_first(values)))
             : roster_shifts_text(roster, values);
}

static GtkWidget *swatch_of(gconstpointer roster, HnValue value) {
  return shift_swatch_new(roster, value);
}

static GArray *read_chips(gconstpointer roster, const char *expression) {
  return roster_pattern_chips(roster, expression);
}

static char *write_chips(gconstpointer roster, const Chip *chips, guint n_chips) {
  return roster_pattern_from_chips(roster, chips, n_chips);
}

static void set_up_chips(HencePatternEditor *self) {
  const Roster *roster = self->edit->roster;
  HnDomain all = roster_plain_values(roster);
  ChipAlphabet shifts = {all,       ROSTER_MAX_DAYS, TRUE,        name_shifts,
                         swatch_of, read_chips,      write_chips, roster};
  hence_chips_set_up(self->chips, &shifts, GTK_EDITABLE(self->expression));
  EACH_SHIFT (roster, value)
    hence_chips_offer(self->chips, hn_domain_of(value),
                      roster_duty_name(roster, ROSTER_ANYONE, value),
                      shift_swatch_new(roster, value));
  hence_chips_offer(self->chips, ROSTER_OFF_ONLY, _("Off"), shift_swatch_new(roster, ROSTER_OFF));
  hence_chips_offer(self->chips, all & ROSTER_ANY_SHIFT, _("Any Shift"), NULL);
  hence_chips_offer(self->chips, all, _("Anything"), NULL);
}

static void on_use_chosen(HencePatternEditor *self) {
  self->edit->rule.kind = roster_rule_kind(uses[gtk_drop_down_get_selected(self->use)]);
  rule_edit_reworded(self->edit);
}

GtkWidget *pattern_editor_new(HenceRuleEdit *edit) {
  g_type_ensure(HENCE_TYPE_CHIPS);
  HencePatternEditor *self = g_object_new(hence_pattern_editor_get_type(), NULL);
  g_autofree char *pattern = g_strdup(edit->rule.pattern);
  self->edit = rule_edit_keep(edit, self);
  set_up_chips(self);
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
              "slots/hence-pattern-editor.ui", CHILD(HencePatternEditor, chips),
              CHILD(HencePatternEditor, expression), CHILD(HencePatternEditor, use),
              HANDLER(on_expression_changed), HANDLER(on_use_chosen))
