/* Making, copying and checking a rule, slot by slot. */
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/private.h"

const RosterSlot *roster_rule_slot(const RosterRule *rule, RosterSlotType type) {
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++)
    if (slot->type == type)
      return slot;
  return NULL;
}

const RosterRuleKind *roster_methods(const Roster *roster, const RosterRule *rule) {
  return roster->shape == ROSTER_DAY && rule->kind->hourly != NULL ? rule->kind->hourly
                                                                   : rule->kind;
}

gboolean roster_rule_is_cover(const RosterRule *rule) {
  return rule->kind->harm == ROSTER_HARM_COVER;
}

const char *roster_rule_unit(const Roster *roster, const RosterRuleKind *kind) {
  return _(roster->shape == ROSTER_DAY && kind->day_unit != NULL ? kind->day_unit : kind->unit);
}

const char *roster_topic_title(RosterTopic topic) {
  static const char *const titles[ROSTER_N_TOPICS] = {
      [ROSTER_TOPIC_RUNS] = N_("Runs and Rest"),
      [ROSTER_TOPIC_COUNTS] = N_("Shifts and Hours"),
      [ROSTER_TOPIC_WEEKENDS] = N_("Weekends"),
      /* Translators: a noun: how many people are at work, against how many are needed. */
      [ROSTER_TOPIC_COVER] = N_("Cover"),
      [ROSTER_TOPIC_PAIRS] = N_("Pairs"),
      [ROSTER_TOPIC_FAIRNESS] = N_("Fair Shares"),
      [ROSTER_TOPIC_PATTERNS] = N_("Patterns"),
      [ROSTER_TOPIC_REQUESTS] = N_("Leave and Requests"),
      [ROSTER_TOPIC_DAY] = N_("The Working Day"),
      [ROSTER_TOPIC_PAY] = N_("Pay"),
  };
  return _(titles[topic]);
}

static gboolean when_is_set(const RosterWhen *when) {
  return when->weekdays != 0 || when->holidays != ROSTER_HOLIDAYS_TOO ||
         when->first != ROSTER_NO_FIRST || when->last != ROSTER_NO_LAST || when->dates != NULL ||
         when->minutes != 0;
}

gboolean roster_slot_is_set(const RosterRule *rule, const RosterSlot *slot) {
  gconstpointer field = roster_slot_field(rule, slot);
  g_assert(slot->optional);
  if (roster_slot_is_number(slot))
    return *(const guint *)field != slot->usual;
  if (slot->type == ROSTER_SLOT_WHEN)
    return when_is_set(field);
  if (slot->type == ROSTER_SLOT_WEEKDAYS)
    return *(const guint8 *)field != 0;
  g_assert(slot->type == ROSTER_SLOT_POST || slot->type == ROSTER_SLOT_LABEL);
  return *(char *const *)field != NULL;
}

gboolean roster_has_slot(const Roster *roster, const RosterSlot *slot) {
  guint shape = roster_has_days(roster) ? ROSTER_HOURLY_SHAPES : 1U << roster->shape;
  if (slot->only != 0 && !(slot->only & shape))
    return FALSE;
  return slot->type == ROSTER_SLOT_POST ? roster_is_recent(roster) : roster_has_dates(roster);
}

static gboolean has_recent_details(const RosterRule *rule) {
  return rule->squared || rule->when.dates != NULL || rule->when.minutes != 0 ||
         rule->span.type == ROSTER_SPAN_HOURS;
}

static gboolean says_too_much(const Roster *roster, const RosterRule *rule) {
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++)
    if (slot->optional && roster_slot_is_set(rule, slot) && !roster_has_slot(roster, slot))
      return TRUE;
  return (rule->kind->since == ROSTER_VERSION && !roster_is_recent(roster)) ||
         (has_recent_details(rule) && !roster_has_dates(roster));
}

gboolean roster_rule_is_recent(const RosterRule *rule) {
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++)
    if (slot->optional && roster_slot_is_set(rule, slot))
      return TRUE;
  return rule->kind->since == ROSTER_VERSION || has_recent_details(rule);
}

void roster_when_set(RosterWhen *when, RosterWhen value) {
  g_clear_pointer(&when->dates, g_array_unref);
  *when = value;
}

static int compare_dates(gconstpointer a, gconstpointer b) { return g_date_compare(a, b); }

gboolean roster_when_has_date(const RosterWhen *when, GDate date) {
  return g_array_binary_search(when->dates, &date, compare_dates, NULL);
}

void roster_who_set(RosterWho *who, RosterWhoType type, const char *name) {
  char *copy = type == ROSTER_WHO_EVERYONE ? NULL : g_strdup(name);
  g_free(who->name);
  *who = (RosterWho){type, copy};
}

/* Most rules that name a shift are about nights, which come last. */
static HnDomain usual_shifts(const Roster *roster, const RosterRule *rule, gboolean is_next) {
  HnDomain work = roster_work_values(roster);
  if (work == 0)
    return ROSTER_ANY_SHIFT;
  if (is_next || roster_rule_is_cover(rule))
    return hn_domain_of(hn_domain_first(work));
  return hn_domain_of(HN_MAX_VALUES - 1 - (guint)__builtin_clzll(work));
}

static void init_slot(RosterRule *rule, const Roster *roster, const RosterSlot *slot) {
  gpointer field = roster_slot_field(rule, slot);
  if (roster_slot_is_number(slot)) {
    *(guint *)field = slot->usual;
  } else if (slot->type == ROSTER_SLOT_PERSON) {
    guint row = field == &rule->other;
    roster_who_set(field, ROSTER_WHO_PERSON,
                   row < roster->people->len ? roster_person(roster, row)->id : NULL);
  } else if (slot->type == ROSTER_SLOT_SHIFTS) {
    *(HnDomain *)field = usual_shifts(roster, rule, field == &rule->next);
  } else if (slot->type == ROSTER_SLOT_CURVE) {
    rule->curve = g_array_new(FALSE, TRUE, sizeof(guint));
    g_array_set_size(rule->curve, roster->document.columns);
  }
}

void roster_rule_init(RosterRule *rule, const Roster *roster, const RosterRuleKind *kind) {
  *rule = (RosterRule){
      .kind = kind,
      .over_weight = 1,
      .measure = HN_MEASURE_HAMMING,
      .when = {.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST},
      .span = {roster_is_one_day(roster) ? ROSTER_SPAN_PERIOD : ROSTER_SPAN_WEEK, ROSTER_WEEK},
  };
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++)
    init_slot(rule, roster, slot);
  if (kind->init != NULL)
    kind->init(rule, roster);
}

void roster_rule_copy(RosterRule *to, const RosterRule *from) {
  *to = *from;
  to->id = g_strdup(from->id);
  to->who.name = g_strdup(from->who.name);
  to->other.name = g_strdup(from->other.name);
  to->pattern = g_strdup(from->pattern);
  to->post = g_strdup(from->post);
  to->label = g_strdup(from->label);
  if (from->when.dates != NULL)
    g_array_ref(from->when.dates);
  if (from->curve != NULL)
    to->curve = g_array_append_vals(g_array_new(FALSE, TRUE, sizeof(guint)), from->curve->data,
                                    from->curve->len);
}

void roster_rule_clear(RosterRule *rule) {
  g_clear_pointer(&rule->id, g_free);
  g_clear_pointer(&rule->who.name, g_free);
  g_clear_pointer(&rule->other.name, g_free);
  g_clear_pointer(&rule->pattern, g_free);
  g_clear_pointer(&rule->post, g_free);
  g_clear_pointer(&rule->label, g_free);
  g_clear_pointer(&rule->when.dates, g_array_unref);
  g_clear_pointer(&rule->curve, g_array_unref);
}

static gboolean invalid(GError **error, const char *sentence) {
  return roster_require(FALSE, sentence, error);
}

static gboolean check_who(const Roster *roster, const RosterWho *who, const RosterSlot *slot,
                          GError **error) {
  if (roster->shape == ROSTER_ROTATING && who->type != ROSTER_WHO_EVERYONE)
    return invalid(error, _("In a rotating roster every rule is for everyone."));
  if (slot->type == ROSTER_SLOT_PERSON && (who->type != ROSTER_WHO_PERSON || who->name == NULL))
    return invalid(error, _("The rule must name a person."));
  if (who->type != ROSTER_WHO_EVERYONE && who->name == NULL)
    return invalid(error, _("The rule must say whom it is for."));
  if (who->type == ROSTER_WHO_PERSON && roster_find_person(roster, who->name) == HN_NO_INDEX)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("There is nobody called “%s”."), who->name);
  return TRUE;
}

static gboolean check_number(const Roster *roster, const RosterRule *rule, const RosterSlot *slot,
                             GError **error) {
  guint number = *(guint *)roster_slot_field(rule, slot);
  if ((number >= slot->least && number <= slot->most) || (slot->optional && number == slot->usual))
    return TRUE;
  RosterRule bound = *rule;
  *(guint *)roster_slot_field(&bound, slot) = CLAMP(number, slot->least, slot->most);
  g_autofree char *given = roster_slot_text(roster, rule, slot);
  g_autofree char *limit = roster_slot_text(roster, &bound, slot);
  return roster_fail(error, SOURCE_ERROR_INVALID,
                     /* Translators: two amounts, such as "5 days", here and below. */
                     number < slot->least ? _("The rule says %s, and the least it can say is %s.")
                                          : _("The rule says %s, and the most it can say is %s."),
                     given, limit);
}

static gboolean check_span(const RosterSpan *span, const RosterSlot *slot, GError **error) {
  if (span->type == ROSTER_SPAN_HOURS && !slot->by_clock)
    return invalid(error, _("This rule goes by whole days, and cannot have a window of hours."));
  if (span->type == ROSTER_SPAN_HOURS && (span->hours < 1 || span->hours > ROSTER_MAX_DAYS * 24))
    return roster_fail(error, SOURCE_ERROR_INVALID, _("A window must have from 1 to %u hours."),
                       ROSTER_MAX_DAYS * 24);
  return span->type != ROSTER_SPAN_WINDOW || (span->days >= 1 && span->days <= ROSTER_MAX_DAYS) ||
         roster_fail(error, SOURCE_ERROR_INVALID, _("A window must have from 1 to %u days."),
                     ROSTER_MAX_DAYS);
}

static gboolean check_post(const Roster *roster, const RosterRule *rule, GError **error) {
  if (rule->post != NULL && roster_rule_post(roster, rule) == ROSTER_NO_POST)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("There is no post called “%s”."), rule->post);
  return TRUE;
}

static gboolean check_slot(const Roster *roster, const RosterRule *rule, const RosterSlot *slot,
                           GError **error) {
  gconstpointer field = roster_slot_field(rule, slot);
  switch (slot->type) {
  case ROSTER_SLOT_WHO:
  case ROSTER_SLOT_POOL:
  case ROSTER_SLOT_PERSON:
    return check_who(roster, field, slot, error);
  case ROSTER_SLOT_SHIFTS:
    return (*(const HnDomain *)field & ROSTER_ANY_SHIFT) != 0 ||
           invalid(error, _("The rule must name at least one shift."));
  case ROSTER_SLOT_WHEN:
    return roster_require(rule->when.first <= rule->when.last, _("It ends before it begins."),
                          error) &&
           roster_require(slot->by_clock || rule->when.minutes == 0,
                          _("This rule goes by whole days, and cannot have times."), error);
  case ROSTER_SLOT_SPAN:
    return check_span(&rule->span, slot, error);
  case ROSTER_SLOT_POST:
    return check_post(roster, rule, error);
  case ROSTER_SLOT_WEEKDAYS:
    return roster_require(!slot->optional || hn_domain_size(*(const guint8 *)field) < ROSTER_WEEK,
                          _("A weekend cannot be the whole week."), error);
  case ROSTER_SLOT_LABEL:
    return TRUE;
  case ROSTER_SLOT_PATTERN:
    return TRUE; /* what it may match is for its kind to say */
  case ROSTER_SLOT_CURVE:
    return (rule->curve != NULL && rule->curve->len == roster->document.columns) ||
           invalid(error, _("The curve must have one number for each quarter of an hour."));
  default:
    return check_number(roster, rule, slot, error);
  }
}

gboolean roster_rule_check(const Roster *roster, const RosterRule *rule, GError **error) {
  const RosterRuleKind *kind = rule->kind;
  if (!roster_takes_kind(roster, kind))
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("A roster of this shape cannot have the rule “%s”."), _(kind->title));
  if (roster->shape == ROSTER_DAY && kind->since == ROSTER_VERSION && !roster_is_recent(roster))
    return invalid(error, _("Only a roster in version 3 of the format can have this rule."));
  if (says_too_much(roster, rule))
    return invalid(error,
                   _("Only a roster of dates in version 3 of the format can have this rule."));
  if (rule->weight != ROSTER_MUST && kind->wish == NULL)
    return invalid(error, _("This rule can only be a must."));
  if (MAX(rule->weight, rule->over_weight) > ROSTER_MAX_WEIGHT)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("A weight can be at most %u."),
                       ROSTER_MAX_WEIGHT);
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++)
    if (!check_slot(roster, rule, slot, error))
      return FALSE;
  kind = roster_methods(roster, rule);
  return kind->check == NULL || kind->check(roster, rule, error);
}
