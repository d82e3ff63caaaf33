/* A rule is made by filling in its sentence, and saying whether it is a must or a wish. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/rules/cover.h"
#include "puzzles/roster/rules/growth.h"
#include "puzzles/roster/rules/ideal.h"
#include "puzzles/roster/rules/rotation.h"
#include "puzzles/roster/rules/sessions.h"
#include "ui/roster/slots/slots.h"

/* How a type of slot is filled in: by its blank in the sentence, or by a panel below. */
typedef struct {
  GtkWidget *(*blank_new)(HenceRuleEdit *edit, const RosterSlot *slot);
  GtkWidget *(*panel_new)(HenceRuleEdit *edit); /* may be NULL */
} SlotEditor;

static const SlotEditor slot_editors[] = {
    [ROSTER_SLOT_WHO] = {who_blank_new},
    [ROSTER_SLOT_POOL] = {who_blank_new},
    [ROSTER_SLOT_PERSON] = {who_blank_new},
    [ROSTER_SLOT_SHIFTS] = {shifts_blank_new},
    [ROSTER_SLOT_NUMBER] = {number_blank_new},
    [ROSTER_SLOT_DAYS] = {number_blank_new},
    [ROSTER_SLOT_TIMES] = {number_blank_new},
    [ROSTER_SLOT_WEEKENDS] = {number_blank_new},
    [ROSTER_SLOT_SHIFT_COUNT] = {number_blank_new},
    [ROSTER_SLOT_WEEKS] = {number_blank_new},
    [ROSTER_SLOT_PERCENT] = {number_blank_new},
    [ROSTER_SLOT_MONEY] = {number_blank_new},
    [ROSTER_SLOT_CLOCK] = {number_blank_new},
    [ROSTER_SLOT_HOURS] = {number_blank_new},
    [ROSTER_SLOT_WHEN] = {words_blank_new, when_editor_new},
    [ROSTER_SLOT_DATE] = {date_blank_new},
    [ROSTER_SLOT_SPAN] = {span_blank_new},
    [ROSTER_SLOT_PATTERN] = {words_blank_new, pattern_editor_new},
    [ROSTER_SLOT_CURVE] = {words_blank_new, curve_editor_new},
    [ROSTER_SLOT_POST] = {post_blank_new},
    [ROSTER_SLOT_LABEL] = {label_blank_new},
    [ROSTER_SLOT_WEEKDAYS] = {weekdays_blank_new},
};

enum { IN_ALL, ON_EACH_SHIFT }; /* how cover for several shifts is counted */

G_DECLARE_FINAL_TYPE(HenceRuleForm, hence_rule_form, HENCE, RULE_FORM, HenceForm)

struct _HenceRuleForm {
  HenceForm parent;
  GtkWidget *sentence, *asides, *panels, *strength, *rare_panels;
  GtkListBox *common, *rare; /* rows for the optional slots */
  GtkExpander *more;
  GtkSwitch *squared;
  GtkToggleButton *wish;
  AdwActionRow *weight_row;
  GtkSpinButton *weight, *over_weight;
  GtkDropDown *measure, *counted;
  GtkWidget *counting; /* the list that has `counted` */
  HenceRosterEditor *editor;
  HenceRuleEdit *edit;
  guint n_phrases; /* of its sentence, without the asides */
  guint index;     /* of the rule, or HN_NO_INDEX if it is new */
};

static const SlotEditor *editor_of(const RosterSlot *slot) {
  g_assert(slot->type < G_N_ELEMENTS(slot_editors) && slot_editors[slot->type].blank_new != NULL);
  return &slot_editors[slot->type];
}

void rule_init_usual(RosterRule *rule, const Roster *roster, const RosterRuleKind *kind) {
  roster_rule_init(rule, roster, kind);
  if (kind->usually_wish && rule->weight == ROSTER_MUST)
    rule->weight = USUAL_WEIGHT;
  const RosterSlot *post = roster_rule_slot(rule, ROSTER_SLOT_POST);
  if (post != NULL && !post->optional && rule->post == NULL && roster->posts->len > 0)
    rule->post = g_strdup(roster_post(roster, 1)->id);
  roster_suggest_cycle(rule, roster);
  /* A request is nearly always one person's. */
  if (kind->topic == ROSTER_TOPIC_REQUESTS && roster->shape != ROSTER_ROTATING &&
      roster->people->len > 0)
    roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
}

/* The phrases of the kind's own sentence. Those of the asides would follow them. */
static GArray *main_phrases(const HenceRuleEdit *edit) {
  RosterRule bare = edit->rule;
  if (roster_cover_pooled(edit->roster, &bare) != 0) /* the form says how those are counted */
    bare.shifts = hn_domain_of(hn_domain_first(bare.shifts));
  for (const RosterSlot *slot = bare.kind->slots; slot->key != NULL; slot++) {
    gpointer field = roster_slot_field(&bare, slot);
    if (!slot->optional)
      continue;
    if (roster_slot_is_number(slot))
      *(guint *)field = slot->usual;
    else if (slot->type == ROSTER_SLOT_WHEN)
      bare.when = (RosterWhen){.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST};
    else if (slot->type == ROSTER_SLOT_WEEKDAYS)
      *(guint8 *)field = 0;
    else
      *(char **)field = NULL;
  }
  return roster_rule_phrases(edit->roster, &bare);
}

/* The shifts that are each to get a rule of their own, or 0. */
static HnDomain shifts_apart(HenceRuleForm *self) {
  gboolean each = gtk_drop_down_get_selected(self->counted) == ON_EACH_SHIFT;
  return each ? roster_cover_pooled(self->edit->roster, &self->edit->rule) : 0;
}

static void show_counting(HenceRuleForm *self) {
  HnDomain pooled = roster_cover_pooled(self->edit->roster, &self->edit->rule);
  gtk_widget_set_visible(self->counting, pooled != 0);
  adw_action_row_set_subtitle(
      ADW_ACTION_ROW(gtk_widget_get_ancestor(GTK_WIDGET(self->counted), ADW_TYPE_ACTION_ROW)),
      shifts_apart(self) != 0 ? _("Each shift gets a rule of its own, with this many people.")
                              : _("This many people in the day, on whichever of the shifts."));
}

static void show_asides(HenceRuleForm *self) {
  show_counting(self);
  g_autoptr(GArray) phrases = roster_rule_phrases(self->edit->roster, &self->edit->rule);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = self->n_phrases; i < phrases->len; i++)
    g_string_append(text, g_array_index(phrases, RosterPhrase, i).text);
  gtk_label_set_text(GTK_LABEL(self->asides), g_strchug(text->str));
  gtk_widget_set_visible(self->asides, text->len > 0);
}

static void fill_sentence(HenceRuleForm *self) {
  g_autoptr(GArray) phrases = main_phrases(self->edit);
  self->n_phrases = phrases->len;
  box_clear(self->sentence);
  for (guint i = 0; i < phrases->len; i++) {
    const RosterPhrase *phrase = &g_array_index(phrases, RosterPhrase, i);
    if (phrase->slot != NULL) {
      gtk_box_append(GTK_BOX(self->sentence),
                     editor_of(phrase->slot)->blank_new(self->edit, phrase->slot));
      continue;
    }
    g_auto(GStrv) words = g_strsplit(phrase->text, " ", -1);
    for (char **word = words; *word != NULL; word++)
      if (**word != '\0' && (i + 1 < phrases->len || strcmp(*word, ".") != 0))
        gtk_box_append(GTK_BOX(self->sentence), gtk_label_new(*word));
  }
}

static void show_rule(HenceRuleForm *self) {
  const RosterRule *rule = &self->edit->rule;
  gboolean wish = rule->weight != ROSTER_MUST;
  gtk_window_set_title(GTK_WINDOW(self), _(rule->kind->title));
  fill_sentence(self);
  hence_form_show_row(self->weight, wish);
  hence_form_show_row(self->over_weight, wish && rule->kind->exact);
  /* A pattern that is counted is missed by so many times, not by so many cells. */
  hence_form_show_row(self->measure, wish && roster_rule_slot(rule, ROSTER_SLOT_PATTERN) != NULL &&
                                         roster_rule_slot(rule, ROSTER_SLOT_TIMES) == NULL &&
                                         !roster_rule_is_cycle(rule));
  gboolean can_square =
      wish && roster_has_dates(self->edit->roster) && roster_kind_can_square(rule->kind);
  gboolean has_rows = can_square || gtk_list_box_get_row_at_index(self->rare, 1) != NULL;
  hence_form_show_row(self->squared, can_square);
  gtk_widget_set_visible(GTK_WIDGET(self->rare), has_rows);
  gtk_widget_set_visible(GTK_WIDGET(self->more), has_rows);
  show_asides(self);
}

/* A field that is being taken down with the form may still tell of a change. */
static void on_changed(HenceRuleForm *self) {
  if (!gtk_widget_get_realized(GTK_WIDGET(self)))
    return;
  show_asides(self);
  hence_form_show_error(HENCE_FORM(self), NULL);
}

static void read_strength(HenceRuleForm *self) {
  RosterRule *rule = &self->edit->rule;
  if (!gtk_toggle_button_get_active(self->wish)) {
    rule->weight = ROSTER_MUST;
    rule->squared = FALSE;
    return;
  }
  rule->weight = gtk_spin_button_get_value_as_int(self->weight);
  rule->squared = gtk_switch_get_active(self->squared);
  rule->over_weight = gtk_spin_button_get_value_as_int(self->over_weight);
  rule->measure = gtk_drop_down_get_selected(self->measure) ? HN_MEASURE_EDIT : HN_MEASURE_HAMMING;
}

static void on_wish_toggled(HenceRuleForm *self) {
  read_strength(self);
  rule_edit_reworded(self->edit);
}

static void show_strength(HenceRuleForm *self, const RosterRule *rule) {
  /* Translators: %s is such as "for each day too many". */
  g_autofree char *unit = g_markup_printf_escaped(_("Counted against the roster %s."),
                                                  roster_rule_unit(self->edit->roster, rule->kind));
  adw_action_row_set_subtitle(self->weight_row, unit);
  gtk_spin_button_set_range(self->weight, 1, ROSTER_MAX_WEIGHT);
  gtk_spin_button_set_range(self->over_weight, 0, ROSTER_MAX_WEIGHT);
  gtk_spin_button_set_value(self->weight,
                            rule->weight != ROSTER_MUST ? rule->weight : USUAL_WEIGHT);
  gtk_spin_button_set_value(self->over_weight, rule->over_weight);
  gtk_drop_down_set_selected(self->measure, rule->measure == HN_MEASURE_EDIT);
  gtk_switch_set_active(self->squared, rule->squared);
  gtk_toggle_button_set_active(self->wish, rule->weight != ROSTER_MUST);
  gtk_widget_set_visible(self->strength, rule->kind->wish != NULL);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceRuleForm *self = HENCE_RULE_FORM(form);
  read_strength(self);
  if (!rule_edit_check(self->edit, error))
    return FALSE;
  g_autoptr(Roster) edited = editor_copy(self->editor);
  RosterRule rule = self->edit->rule;
  HnDomain apart = shifts_apart(self);
  if (apart != 0)
    rule.shifts = hn_domain_of(hn_domain_first(apart));
  guint n_before = edited->rules->len;
  if (self->index == HN_NO_INDEX)
    roster_add_rule(edited, &rule);
  else
    roster_replace_rule(edited, self->index, &rule);
  for (apart &= apart - 1; apart != 0; apart &= apart - 1) {
    rule.shifts = hn_domain_of(hn_domain_first(apart));
    roster_add_rule(edited, &rule);
  }
  g_autoptr(GString) said = g_string_new(NULL);
  for (guint i = 0; i < edited->rules->len; i++) {
    gboolean is_edited = i == self->index || i >= n_before;
    g_autofree char *moved = is_edited ? roster_keep_ideals_in_step(edited, i) : NULL;
    if (moved != NULL)
      sentence_add(said, "%s", moved);
  }
  gboolean has_new_wish =
      roster_add_spare_wish(editor_roster(self->editor), edited, roster_rule_post(edited, &rule));
  if (!editor_commit(self->editor, edited, error))
    return FALSE;
  if (has_new_wish)
    sentence_add(said, "%s", _("A wish was added that keeps the post to where it is needed."));
  if (said->len > 0)
    editor_toast(self->editor, "%s", said->str);
  return TRUE;
}

/* A post and a type of leave are in plain sight, and the rest under More. */
static void offer_slot(HenceRuleForm *self, const RosterSlot *slot) {
  HenceRuleEdit *edit = self->edit;
  gboolean common = slot->type == ROSTER_SLOT_POST || slot->type == ROSTER_SLOT_LABEL;
  if (slot->type == ROSTER_SLOT_POST && edit->roster->posts->len == 0)
    return;
  if (!common && roster_slot_is_set(&edit->rule, slot))
    gtk_expander_set_expanded(self->more, TRUE);
  if (editor_of(slot)->panel_new != NULL) {
    gtk_box_append(GTK_BOX(self->rare_panels), paragraph_new(_(slot->title), "heading"));
    gtk_box_append(GTK_BOX(self->rare_panels), editor_of(slot)->panel_new(edit));
    gtk_widget_set_visible(self->rare_panels, TRUE);
    return;
  }
  GtkWidget *control = roster_slot_is_number(slot) ? optional_number_new(edit, slot)
                                                   : editor_of(slot)->blank_new(edit, slot);
  gtk_list_box_append(common ? self->common : self->rare,
                      hence_form_row_new(_(slot->title), control));
}

static void offer_more(HenceRuleForm *self) {
  gboolean is_hourly = roster_has_days(self->edit->roster); /* then times are nothing rare */
  const RosterRule *rule = &self->edit->rule;
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++) {
    if (slot->optional && roster_has_slot(self->edit->roster, slot))
      offer_slot(self, slot);
    if (slot->type == ROSTER_SLOT_WHEN && roster_has_dates(self->edit->roster))
      when_details_add(is_hourly && !slot->optional ? self->common : self->rare, self->rare,
                       self->edit, slot);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->common),
                         gtk_list_box_get_row_at_index(self->common, 0) != NULL);
  if (rule->squared || rule->when.dates != NULL || (rule->when.minutes != 0 && !is_hourly))
    gtk_expander_set_expanded(self->more, TRUE);
}

void rule_form_open(HenceRosterEditor *editor, const RosterRule *rule, guint index) {
  const RosterRuleKind *kind = rule->kind;
  HenceRuleForm *self = g_object_new(hence_rule_form_get_type(), NULL);
  g_autoptr(HenceRuleEdit) edit = hence_rule_edit_new(editor_roster(editor), rule);
  self->editor = editor;
  self->edit = rule_edit_keep(edit, self);
  self->index = index;
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++)
    if (!slot->optional && editor_of(slot)->panel_new != NULL)
      gtk_box_append(GTK_BOX(self->panels), editor_of(slot)->panel_new(edit));
  if ((kind->topic == ROSTER_TOPIC_RUNS || kind->topic == ROSTER_TOPIC_PATTERNS) &&
      kind->automaton != NULL && !roster_has_days(edit->roster))
    gtk_box_append(GTK_BOX(self->panels), rule_samples_new(edit));
  gtk_widget_set_visible(self->panels, gtk_widget_get_first_child(self->panels) != NULL);
  if (roster_is_recent(edit->roster))
    offer_more(self);
  hence_form_follow_expander(HENCE_FORM(self), self->more);
  /* Where people work several shifts in a day, a number for all of them is seldom what is meant. */
  if (roster_has_sessions(edit->roster) && roster_cover_pooled(edit->roster, rule) == 0)
    gtk_drop_down_set_selected(self->counted, ON_EACH_SHIFT);
  show_strength(self, rule);
  show_rule(self);
  g_signal_connect_object(edit, "reworded", G_CALLBACK(show_rule), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(edit, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  editor_present(editor, self, index == HN_NO_INDEX ? _("Add") : _("Apply"), self->sentence);
}

DEFINE_FORM(HenceRuleForm, hence_rule_form, "setup/hence-rule-form.ui", apply,
            CHILD(HenceRuleForm, sentence), CHILD(HenceRuleForm, asides),
            CHILD(HenceRuleForm, panels), CHILD(HenceRuleForm, common), CHILD(HenceRuleForm, more),
            CHILD(HenceRuleForm, rare), CHILD(HenceRuleForm, rare_panels),
            CHILD(HenceRuleForm, squared), CHILD(HenceRuleForm, strength),
            CHILD(HenceRuleForm, wish), CHILD(HenceRuleForm, weight_row),
            CHILD(HenceRuleForm, weight), CHILD(HenceRuleForm, over_weight),
            CHILD(HenceRuleForm, measure), CHILD(HenceRuleForm, counted),
            CHILD(HenceRuleForm, counting), HANDLER(on_changed), HANDLER(on_wish_toggled))
