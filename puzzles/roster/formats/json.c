/* Our own format's entry in the table, and rule sets. */
#include "puzzles/roster/formats/json.h"

#include "puzzles/io/text.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/formats/formats.h"

const char *const roster_shape_words[] = {"calendar", "rotating", "day", NULL};
const char *const roster_role_words[] = {"work", "break", "lunch", NULL};
const char *const roster_who_words[] = {"everyone", "group", "skill", "person", NULL};
const char *const roster_holidays_words[] = {"too", "only", "not", NULL};
const char *const roster_span_words[] = {"period", "week", NULL};
const char *const roster_measure_words[] = {"weights", "hamming", "edit", NULL};
const char *const roster_growth_words[] = {"linear", "square", NULL};
const char *const roster_source_words[] = {"user", "step", "choice", "solver", NULL};
const char *const roster_weekday_words[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL};

static int recognise(const Source *source) {
  if (source->text == NULL ||
      *text_skip_spaces(source->text + strspn(source->text, " \t\n")) != '{')
    return 0;
  g_autofree char *lower = g_ascii_strdown(source->text, -1);
  return strstr(lower, "\"" ROSTER_FORMAT_NAME "\"") ||
                 strstr(lower, "\"" ROSTER_RULE_SET_NAME "\"")
             ? 90
             : 0;
}

static gboolean read_roster(const Source *source, GPtrArray *documents, GError **error) {
  Roster *roster = roster_json_read(source, FALSE, error);
  if (roster != NULL)
    g_ptr_array_add(documents, roster);
  return roster != NULL;
}

static GBytes *write_roster(Document *const *documents, guint n_documents, GPtrArray *losses,
                            GError **error) {
  g_autoptr(Roster) roster = roster_copy(roster_of(documents[0]));
  roster_record_rest(roster);
  return roster_json_write(roster, FALSE);
}

const Format roster_json_format = {
    .id = "roster",
    .name = N_("Hence roster"),
    .extensions = "roster json",
    .recognise = recognise,
    .read = read_roster,
    .write = write_roster,
};

static gboolean is_general(const RosterRule *rule) {
  gboolean dated = rule->when.first != ROSTER_NO_FIRST || rule->when.last != ROSTER_NO_LAST;
  return rule->who.type != ROSTER_WHO_PERSON && rule->curve == NULL && rule->post == NULL &&
         rule->when.dates == NULL && rule->other.type != ROSTER_WHO_PERSON &&
         !(dated && roster_rule_slot(rule, ROSTER_SLOT_WHEN) != NULL);
}

GBytes *roster_rule_set_write(const Roster *roster) {
  g_autoptr(Roster) set = roster_copy(roster);
  for (guint i = set->rules->len; i-- > 0;)
    if (!is_general(roster_rule(set, i)))
      g_array_remove_index(set->rules, i);
  return roster_json_write(set, TRUE);
}

static gboolean rule_names_shift(const Roster *set, const RosterRule *rule, HnValue value) {
  g_autofree char *renamed =
      rule->pattern != NULL ? roster_pattern_rename(set, rule->pattern, value, "-") : NULL;
  HnDomain named = (rule->shifts == ROSTER_ANY_SHIFT ? 0 : rule->shifts) |
                   (rule->next == ROSTER_ANY_SHIFT ? 0 : rule->next);
  return renamed != NULL || hn_domain_has(named, value);
}

/* The roster's value for a shift of the set, which is added if need be; HN_NO_VALUE if it cannot
 * be. A name says more than an ID: one ward's L is Late and another's is Long. */
static HnValue adopt_shift(Roster *roster, const RosterShift *shift, GPtrArray *notes) {
  HnValue value = shift->role != ROSTER_ROLE_WORK ? roster_value_of_role(roster, shift->role)
                                                  : roster_find_shift(roster, shift->name);
  if (value != HN_NO_VALUE)
    return value;
  gboolean id_is_free = roster_find_shift(roster, shift->id) == HN_NO_VALUE;
  RosterShift *added = roster_add_shift(roster, id_is_free ? shift->id : NULL, shift->name,
                                        shift->start, shift->minutes);
  if (added == NULL)
    return HN_NO_VALUE;
  added->unpaid = shift->unpaid;
  added->colour = g_strdup(shift->colour);
  if (roster_is_current(roster)) {
    RosterShift copy = *shift;
    copy.id = added->id;
    copy.name = added->name;
    copy.colour = added->colour;
    *added = copy;
  }
  g_ptr_array_add(notes, g_strdup_printf(_("The shift %s was added."), shift->name));
  return roster_value_of_shift(roster, added);
}

static HnDomain translate(HnDomain values, const HnValue *map) {
  if (values == ROSTER_ANY_SHIFT)
    return values;
  HnDomain result = 0;
  for (; values != 0; values &= values - 1)
    result |= hn_domain_of(map[hn_domain_first(values)]);
  return result;
}

/* Gives the set's shifts the roster's IDs, by way of IDs that neither has. */
static void align_ids(Roster *set, const Roster *roster, const HnValue *map) {
  EACH_SHIFT (set, value) {
    g_autofree char *passing = g_strdup_printf("\x01%u", value);
    roster_set_shift_id(set, value, passing);
  }
  EACH_SHIFT (set, value)
    if (map[value] != ROSTER_OFF)
      roster_set_shift_id(set, value, roster_shift(roster, map[value])->id);
}

static gboolean has_rule(const Roster *roster, const RosterRule *rule, const char *sentence) {
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *other = roster_rule(roster, i);
    g_autofree char *text = other->kind == rule->kind ? roster_rule_sentence(roster, other) : NULL;
    if (g_strcmp0(text, sentence) == 0)
      return TRUE;
  }
  return FALSE;
}

static void adopt_rule(Roster *roster, const RosterRule *rule, GPtrArray *notes) {
  g_autofree char *sentence = roster_rule_sentence(roster, rule);
  g_autoptr(GError) fault = NULL;
  if (has_rule(roster, rule, sentence))
    return;
  if (!roster_rule_check(roster, rule, &fault)) {
    /* Translators: a rule's sentence, and a sentence that says why. */
    g_ptr_array_add(notes, g_strdup_printf(_("“%s” was left out. %s"), sentence, fault->message));
    return;
  }
  roster_add_rule(roster, rule);
  gboolean applies = rule->who.type == ROSTER_WHO_EVERYONE;
  for (guint row = 0; row < roster->people->len; row++)
    applies |= roster_who_includes(roster, &rule->who, row);
  if (!applies)
    /* Translators: %s is a rule's sentence. */
    g_ptr_array_add(notes, g_strdup_printf(_("“%s” is about nobody yet."), sentence));
}

gboolean roster_rule_set_read(Roster *roster, const Source *source, GPtrArray *notes,
                              GError **error) {
  g_autoptr(Roster) set = roster_json_read(source, TRUE, error);
  if (set == NULL)
    return FALSE;
  if ((set->shape == ROSTER_DAY) != (roster->shape == ROSTER_DAY))
    return source_fail(source, 1, SOURCE_ERROR_INVALID, error, "%s",
                       _("These rules are for a roster of another shape."));
  HnValue map[HN_MAX_VALUES] = {0};
  EACH_SHIFT (set, value) {
    gboolean needed = FALSE;
    for (guint i = 0; i < set->rules->len; i++)
      needed |= rule_names_shift(set, roster_rule(set, i), value);
    if (needed &&
        (map[value] = adopt_shift(roster, roster_shift(set, value), notes)) == HN_NO_VALUE)
      return source_fail(source, 1, SOURCE_ERROR_TOO_LARGE, error,
                         _("A roster can have at most %u shifts."), ROSTER_MAX_SHIFTS);
  }
  align_ids(set, roster, map);
  for (guint i = 0; i < set->rules->len; i++) {
    RosterRule *rule = roster_rule(set, i);
    rule->shifts = translate(rule->shifts, map);
    rule->next = translate(rule->next, map);
    adopt_rule(roster, rule, notes);
  }
  return TRUE;
}
