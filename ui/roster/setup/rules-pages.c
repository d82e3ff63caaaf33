/* The three pages that list rules: cover, leave and requests, and all the others. */
#include "ui/roster/setup/hence-setup-page.h"

#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/rules/ideal.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/repair.h"
#include "ui/roster/setup/forms.h"

static void edit_rule(HenceRosterEditor *editor, guint index) {
  rule_form_open(editor, roster_rule(editor_roster(editor), index), index);
}

static void remove_rule(HenceRosterEditor *editor, guint index) {
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_remove_rule(edited, index);
  setup_commit_removal(editor, edited, NULL, NULL);
}

/* A rule's row, with a number that can be changed there. */
typedef struct {
  HenceSetupPage *page;
  GtkWidget *row, *spin;
  guint index;
} Needed;

#define NEEDED "needed" /* on its row */

static void show_needed(Needed *needed, const Roster *roster) {
  const RosterRule *rule = roster_rule(roster, needed->index);
  g_autofree char *sentence = roster_rule_sentence(roster, rule);
  g_autofree char *title = g_markup_escape_text(sentence, -1);
  g_object_set(needed->row, "title", title, NULL);
  g_signal_handlers_block_matched(needed->spin, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, needed);
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(needed->spin), rule->numbers[0]);
  g_signal_handlers_unblock_matched(needed->spin, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, needed);
}

static void on_people_changed(GtkSpinButton *spin, const Needed *needed) {
  if (!gtk_widget_get_realized(needed->row))
    return;
  g_autoptr(Roster) edited = editor_copy(setup_page_editor(needed->page));
  RosterRule *rule = roster_rule(edited, needed->index);
  rule->numbers[0] = gtk_spin_button_get_value_as_int(spin);
  g_autofree char *moved = roster_keep_ideals_in_step(edited, needed->index);
  if (!setup_page_commit_in_place(needed->page, edited))
    return;
  for (GtkWidget *row = gtk_widget_get_first_child(gtk_widget_get_parent(needed->row)); row != NULL;
       row = gtk_widget_get_next_sibling(row))
    if (g_object_get_data(G_OBJECT(row), NEEDED) != NULL)
      show_needed(g_object_get_data(G_OBJECT(row), NEEDED), edited);
  if (moved != NULL)
    editor_toast(setup_page_editor(needed->page), "%s", moved);
}

static void lift_waivers(HenceRosterEditor *editor, guint index) {
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_lift_waivers(edited, index);
  if (editor_commit_or_say(editor, edited))
    editor_toast(editor, _("The rule applies in full again."));
}

static void offer_lifting(HenceRosterEditor *editor, GtkWidget *row, const char *sentence,
                          guint index) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", gtk_label_new(_("Lift Waiver")),
                                   "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *name = g_strdup_printf(_("Lift the Waiver of “%s”"), sentence);
  widget_set_label(button, name);
  gtk_widget_add_css_class(button, "text-button");
  editor_connect(editor, button, lift_waivers, index);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
  /* It goes before Edit and Remove, which stay in line with those of the other rows. */
  gtk_box_reorder_child_after(GTK_BOX(gtk_widget_get_parent(button)), button, NULL);
}

static gboolean starts_with_people(const RosterRule *rule) {
  const RosterSlot *slot = roster_rule_slot(rule, ROSTER_SLOT_NUMBER);
  return slot != NULL && roster_slot_field(rule, slot) == &rule->numbers[0];
}

static void list_rule(HenceSetupPage *page, const Roster *roster, guint index) {
  const RosterRule *rule = roster_rule(roster, index);
  g_autofree char *sentence = roster_rule_sentence(roster, rule);
  g_autofree char *wish =
      rule->weight == ROSTER_MUST
          ? NULL
          /* Translators: %s is such as "for each day too many". */
          : g_strdup_printf(ngettext("A wish: %u point %s", "A wish: %u points %s", rule->weight),
                            rule->weight, roster_rule_unit(roster, rule->kind));
  g_autofree char *waived = roster_rule_exceptions(roster, rule);
  GtkWidget *row =
      setup_page_add(page, sentence, waived != NULL ? waived : wish, index, edit_rule, remove_rule);
  if (row != NULL && waived != NULL)
    offer_lifting(setup_page_editor(page), row, sentence, index);
  if (row == NULL || rule->kind->topic != ROSTER_TOPIC_COVER || !starts_with_people(rule))
    return;
  /* How many are needed is the first thing that everyone changes, so it takes no form. */
  GtkWidget *spin = GTK_WIDGET(spin_new(0, ROSTER_MAX_PEOPLE, 1, rule->numbers[0]));
  widget_set_label(spin, sentence);
  g_object_set(spin, "width-chars", 2, "max-width-chars", 2, NULL);
  Needed *needed =
      object_keep(spin, g_memdup2(&(Needed){page, row, spin, index}, sizeof(Needed)), g_free);
  g_object_set_data(G_OBJECT(row), NEEDED, needed);
  g_signal_connect(spin, "value-changed", G_CALLBACK(on_people_changed), needed);
  adw_action_row_add_prefix(ADW_ACTION_ROW(row), spin);
}

static void fill_section(HenceSetupPage *page, const Roster *roster, Section section) {
  for (RosterTopic topic = 0; topic < ROSTER_N_TOPICS; topic++) {
    setup_page_start_group(page, section == SECTION_RULES ? roster_topic_title(topic) : NULL);
    for (guint index = 0; index < roster->rules->len; index++) {
      const RosterRuleKind *kind = roster_rule(roster, index)->kind;
      if (kind->topic == topic && section_of(roster, kind) == section)
        list_rule(page, roster, index);
    }
  }
}

static void fill_cover(HenceSetupPage *page, const Roster *roster) {
  fill_section(page, roster, SECTION_COVER);
}
static void fill_rules(HenceSetupPage *page, const Roster *roster) {
  fill_section(page, roster, SECTION_RULES);
}
static void fill_leave(HenceSetupPage *page, const Roster *roster) {
  fill_section(page, roster, SECTION_LEAVE);
}

static void on_rule_set_named(GFile *file, gpointer editor) {
  g_autoptr(GBytes) bytes = roster_rule_set_write(editor_roster(editor));
  if (dialog_write(editor_front(editor), file, bytes))
    editor_toast(editor, _("The rules that name no person and no date were saved."));
}

static void save_rule_set(HenceRosterEditor *editor, guint unused) {
  dialog_save(editor_front(editor), _("Save Rule Set"),
              /* Translators: a file's name. */
              _("Rules.json"), on_rule_set_named, editor);
}

static void on_rule_set_read(Source *taken, const char *stamp, gpointer editor) {
  g_autoptr(Source) source = taken;
  g_autoptr(Roster) edited = editor_copy(editor);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GError) error = NULL;
  guint n_before = edited->rules->len;
  if (!roster_rule_set_read(edited, source, notes, &error) ||
      !editor_commit(editor, edited, &error)) {
    dialog_error(editor_front(editor), _("No Rules Were Loaded"), error->message);
    return;
  }
  guint count = edited->rules->len - n_before;
  g_autofree char *summary =
      g_strdup_printf(ngettext("%u rule was added.", "%u rules were added.", count), count);
  g_autofree char *details = g_strjoinv("\n", (GStrv)notes->pdata);
  if (notes->len > 0)
    dialog_error(editor_front(editor), summary, details);
  else
    editor_toast(editor, "%s", summary);
}

static void load_rule_set(HenceRosterEditor *editor, guint unused) {
  dialog_open_and_read(editor_front(editor), _("Load Rule Set"), _("Rule sets"), "json rules",
                       on_rule_set_read, editor);
}

static gboolean has_demand_for(const Roster *roster, HnValue shift, const char *post) {
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->curve != NULL && hn_domain_has(rule->shifts, shift) &&
        g_strcmp0(rule->post, post) == 0)
      return TRUE;
  }
  return FALSE;
}

/* It starts with the first activity and site that have no curve yet. */
static void add_demand(HenceRosterEditor *editor, guint unused) {
  const Roster *roster = editor_roster(editor);
  g_auto(RosterRule) rule = {0};
  rule_init_usual(&rule, roster, roster_rule_kind("least-demand"));
  for (guint post = roster->posts->len + 1; post-- > (roster->posts->len > 0);) {
    const char *id = post != ROSTER_NO_POST ? roster_post(roster, post)->id : NULL;
    for (HnValue shift = roster->shifts->len; shift > ROSTER_OFF; shift--) {
      if (!hn_domain_has(roster_work_values(roster), shift) || has_demand_for(roster, shift, id) ||
          (id != NULL && !hn_domain_has(roster_post(roster, post)->shifts, shift)))
        continue;
      rule.shifts = hn_domain_of(shift);
      g_free(rule.post);
      rule.post = g_strdup(id);
    }
  }
  rule_form_open(editor, &rule, HN_NO_INDEX);
}

const SetupPageInfo cover_page = {
    "cover",
    N_("Cover"),
    N_("How many people are needed, and when."),
    fill_cover,
    {{N_("Add Cover…"), rule_chooser_open, SECTION_COVER},
     {N_("Add Demand…"), add_demand, .not_for = ~NOT_DAYS}},
};

const SetupPageInfo rules_page = {
    "rules",
    N_("Rules"),
    N_("A must is never broken. A wish that is missed adds points, and Solve keeps their total as "
       "low as it can."),
    fill_rules,
    {{N_("Add Rule…"), rule_chooser_open, SECTION_RULES},
     {N_("Add Legal Rules…"), law_form_open, .is_offered = roster_has_dates},
     {N_("Load Rule Set…"), load_rule_set},
     {N_("Save Rule Set…"), save_rule_set}},
};

const SetupPageInfo leave_page = {
    "leave",
    N_("Leave and Requests"),
    N_("You can also select cells in the grid and use their menu."),
    fill_leave,
    {{N_("Add Leave or Request…"), rule_chooser_open, SECTION_LEAVE},
     {N_("Availability…"), availability_form_open, 0, .is_offered = availability_is_offered},
     {N_("Paste Leave…"), import_pasted, IMPORT_LEAVE, NOT_DAY},
     {N_("Import Leave…"), import_file, IMPORT_LEAVE, NOT_DAY}},
    NOT_ROTATING,
};
