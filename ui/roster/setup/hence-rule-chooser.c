/* The kinds of rule that can be added to a page, each with a sentence to go by. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/rules/sessions.h"
#include "ui/roster/fields/listing.h"

G_DECLARE_FINAL_TYPE(HenceRuleChooser, hence_rule_chooser, HENCE, RULE_CHOOSER, HenceForm)

struct _HenceRuleChooser {
  HenceForm parent;
  GtkEditable *search;
  GtkWidget *groups;
  GtkWidget *first; /* of the rows that match, or NULL */
  HenceRosterEditor *editor;
  Section section;
};

Section section_of(const Roster *roster, const RosterRuleKind *kind) {
  RosterTopic topic = kind->topic;
  if (roster_rule_is_cover(&(RosterRule){.kind = kind}) || roster_kind_is_closure(kind))
    return SECTION_COVER;
  /* A rotation has no page for leave. */
  return topic == ROSTER_TOPIC_REQUESTS && roster->shape != ROSTER_ROTATING ? SECTION_LEAVE
                                                                            : SECTION_RULES;
}

/* Does the roster have the people, posts or pay that such a rule is about? */
static gboolean has_subject(const Roster *roster, const RosterRuleKind *kind) {
  guint n_named = 0;
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++) {
    n_named += slot->type == ROSTER_SLOT_PERSON;
    if (!slot->optional && ((slot->type == ROSTER_SLOT_POST && roster->posts->len == 0) ||
                            (slot->type == ROSTER_SLOT_MONEY && !roster_anyone_is_paid(roster))))
      return FALSE;
  }
  return n_named <= roster->people->len && (kind->is_offered == NULL || kind->is_offered(roster));
}

static gboolean is_offered(const Roster *roster, const RosterRuleKind *kind, Section section) {
  return section_of(roster, kind) == section && roster_takes_kind(roster, kind) &&
         (kind->since < ROSTER_VERSION || roster_is_recent(roster)) && has_subject(roster, kind);
}

static void add_rule(HenceRosterEditor *editor, guint index) {
  g_auto(RosterRule) rule = {0};
  rule_init_usual(&rule, editor_roster(editor), roster_rule_kinds()[index]);
  rule_form_open(editor, &rule, HN_NO_INDEX);
}

static void hide(GtkWidget *chooser) { gtk_widget_set_visible(chooser, FALSE); }

static void list_kind(HenceRuleChooser *self, Listing *listing, guint index) {
  const Roster *roster = editor_roster(self->editor);
  const RosterRuleKind *kind = roster_rule_kinds()[index];
  g_auto(RosterRule) rule = {0};
  rule_init_usual(&rule, roster, kind);
  g_autofree char *example = roster_rule_sentence(roster, &rule);
  GtkWidget *row = listing_add(listing, _(kind->title), example);
  if (row == NULL)
    return;
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  /* The chooser hides before the rule's form opens, and goes after it has. */
  g_signal_connect_swapped(row, "activated", G_CALLBACK(hide), self);
  editor_connect(self->editor, row, add_rule, index);
  g_signal_connect_swapped(row, "activated", G_CALLBACK(gtk_window_destroy), self);
  if (self->first == NULL)
    self->first = row;
}

typedef enum { IS_TITLE, STARTS_TITLE, IN_TITLE, NOT_IN_TITLE, N_MATCHES } Match;

static Match match_of(const char *wanted, const RosterRuleKind *kind) {
  g_autofree char *typed = g_strstrip(g_utf8_casefold(wanted, -1));
  g_autofree char *title = g_utf8_casefold(_(kind->title), -1);
  if (g_str_has_prefix(title, typed))
    return g_str_equal(title, typed) ? IS_TITLE : STARTS_TITLE;
  return g_str_match_string(wanted, _(kind->title), TRUE) ? IN_TITLE : NOT_IN_TITLE;
}

/* They come by topic, or in a search with the best match first. */
static void list_kinds(HenceRuleChooser *self) {
  Listing listing = listing_begin(self->groups, self->search);
  gboolean is_search = *listing.wanted != '\0';
  self->first = NULL;
  for (guint place = 0; place < (is_search ? N_MATCHES : ROSTER_N_TOPICS); place++) {
    if (!is_search)
      listing_start_group(&listing, roster_topic_title(place));
    for (guint index = 0; index < roster_n_rule_kinds(); index++) {
      const RosterRuleKind *kind = roster_rule_kinds()[index];
      guint own = is_search ? (guint)match_of(listing.wanted, kind) : (guint)kind->topic;
      if (own == place && is_offered(editor_roster(self->editor), kind, self->section))
        list_kind(self, &listing, index);
    }
  }
  listing_end(&listing);
}

static void choose_first(HenceRuleChooser *self) {
  if (self->first != NULL)
    adw_action_row_activate(ADW_ACTION_ROW(self->first));
}

void rule_chooser_open(HenceRosterEditor *editor, guint section) {
  const char *titles[] = {[SECTION_COVER] = _("Add Cover"),
                          [SECTION_RULES] = _("Add a Rule"),
                          [SECTION_LEAVE] = _("Add Leave or a Request")};
  HenceRuleChooser *self =
      g_object_new(hence_rule_chooser_get_type(), "title", titles[section], NULL);
  self->editor = editor;
  self->section = section;
  list_kinds(self);
  editor_present(editor, self, NULL, self->search);
}

DEFINE_FORM(HenceRuleChooser, hence_rule_chooser, "setup/hence-rule-chooser.ui", NULL,
            CHILD(HenceRuleChooser, search), CHILD(HenceRuleChooser, groups), HANDLER(list_kinds),
            HANDLER(choose_first), HANDLER(gtk_window_destroy))
