/* A rule as its sentence. */
#include "puzzles/board/language.h"
#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"

#define EVERY_DAY 0x7f

static char *who_text(const Roster *roster, const RosterWho *who, RosterSlotType type) {
  gboolean pool = type == ROSTER_SLOT_POOL;
  if (who->type == ROSTER_WHO_EVERYONE)
    /* Translators: this, "the group %s" and "those with the skill %s" always follow "of" or "from".
     * You may move that word from the sentences into these three, if it contracts with the article.
     */
    return g_strdup(pool ? _("the staff") : _("Everyone"));
  if (who->name == NULL)
    /* Translators: the subject of a rule whose person is not chosen yet. */
    return g_strdup(_("Someone"));
  if (who->type == ROSTER_WHO_GROUP)
    return g_strdup_printf(
        pool ? _("the group %s") :
             /* Translators: %s is a group's name. It needs a singular verb, as "Everyone" does. */
            _("Everyone in %s"),
        who->name);
  if (who->type == ROSTER_WHO_SKILL)
    return g_strdup_printf(pool ? _("those with the skill %s") : _("Everyone with the skill %s"),
                           who->name);
  guint row = roster_find_person(roster, who->name);
  return g_strdup(row == HN_NO_INDEX ? who->name : roster_person(roster, row)->name);
}

static char *weekday_names(const Roster *roster, guint8 weekdays) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint place = 0; place < ROSTER_WEEK; place++) {
    guint weekday = (roster->week_start + place) % ROSTER_WEEK;
    if (weekdays >> weekday & 1)
      g_ptr_array_add(names, roster_weekday_text(weekday));
  }
  return words_list(names);
}

static char *weekdays_text(const Roster *roster, guint8 weekdays) {
  if (weekdays == (EVERY_DAY & ~roster->weekend))
    return g_strdup(_("on weekdays"));
  if (weekdays == roster->weekend)
    return g_strdup(_("at weekends"));
  g_autofree char *list = weekday_names(roster, weekdays);
  /* Translators: %s is one or more weekdays, such as "Monday and Friday". */
  return g_strdup_printf(_("every %s"), list);
}

static char *dates_text(const Roster *roster, const RosterWhen *when) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < when->dates->len; i++) {
    gint column = roster_column_of_date(roster, &g_array_index(when->dates, GDate, i));
    if (column >= when->first && column <= when->last)
      g_ptr_array_add(names, roster_day_text(roster, column));
  }
  g_autofree char *list = words_list(names);
  return g_strdup_printf(C_("a day", "on %s"), list);
}

static char *range_text(const Roster *roster, const RosterWhen *when) {
  gboolean begins = when->first != ROSTER_NO_FIRST;
  gboolean ends = when->last != ROSTER_NO_LAST;
  if (when->dates != NULL)
    return dates_text(roster, when);
  if (roster->shape == ROSTER_ROTATING || (!begins && !ends))
    return NULL;
  if (begins && ends)
    return roster_stretch_text(roster, when->first, when->last);
  gint bound = begins ? when->first : when->last + 1;
  gboolean is_time = roster_is_one_day(roster) || roster_quarter_of_day(roster, bound) != 0;
  g_autofree char *edge =
      is_time ? roster_column_text(roster, bound) : roster_day_text(roster, bound - !begins);
  if (is_time)
    return g_strdup_printf(begins ? C_("times", "from %s on") : C_("times", "until %s"), edge);
  return g_strdup_printf(begins ? C_("days", "from %s on") : C_("days", "until %s"), edge);
}

static char *days_text(const Roster *roster, const RosterWhen *when) {
  g_autofree char *range = range_text(roster, when);
  if (roster_is_one_day(roster))
    return g_strdup(range != NULL ? range : _("all day"));
  g_autofree char *days = NULL;
  if (when->weekdays != 0 && when->weekdays != EVERY_DAY)
    days = weekdays_text(roster, when->weekdays);
  g_autofree char *text = NULL;
  if (days != NULL && range != NULL)
    /* Translators: as in "at weekends" and "from Mon 1 Mar to Sun 14 Mar". */
    text = g_strdup_printf(C_("weekdays and dates", "%s %s"), days, range);
  else
    text = g_strdup(days != NULL ? days : range);
  if (roster->shape == ROSTER_ROTATING || when->holidays == ROSTER_HOLIDAYS_TOO)
    return g_strdup(text != NULL ? text : _("every day"));
  if (when->holidays == ROSTER_HOLIDAYS_ONLY)
    /* Translators: %s says when: "at weekends", "from Mon 1 Mar to Sun 14 Mar". */
    return text ? g_strdup_printf(_("on holidays that fall %s"), text) : g_strdup(_("on holidays"));
  /* Translators: %s says when: "every day", "on weekdays". */
  return g_strdup_printf(_("%s, except on holidays"), text != NULL ? text : _("every day"));
}

char *roster_when_text(const Roster *roster, const RosterWhen *when) {
  g_autofree char *days = days_text(roster, when);
  if (when->minutes == 0)
    return g_steal_pointer(&days);
  g_autofree char *start = roster_time_text(when->start);
  guint ends = when->start + when->minutes;
  g_autofree char *end = ends == ROSTER_DAY_MINUTES ? g_strdup("24:00") : roster_time_text(ends);
  /* Translators: which days ("every Tuesday"), and two times of day. */
  return g_strdup_printf(_("%s between %s and %s"), days, start, end);
}

/* A roster's weeks are the same in every locale, which a reader whose week differs must be told. */
static char *week_text(const Roster *roster) {
  if (roster->week_start == language_first_weekday())
    return g_strdup(_("each week"));
  g_autofree char *weekday = roster_weekday_text(roster->week_start);
  /* Translators: %s is the weekday on which the weeks start. */
  return g_strdup_printf(_("each week from %s"), weekday);
}

static char *span_text(const Roster *roster, const RosterSpan *span) {
  if (roster_is_one_day(roster))
    /* Translators: over the whole of a one-day roster; not "in the daytime". */
    return g_strdup(_("in the day"));
  if (span->type == ROSTER_SPAN_WEEK)
    return week_text(roster);
  if (span->type == ROSTER_SPAN_HOURS)
    return g_strdup_printf(ngettext("in any %u hour", "in any %u hours", span->hours), span->hours);
  if (span->type == ROSTER_SPAN_WINDOW)
    return g_strdup_printf(ngettext("in any %u day", "in any %u days", span->days), span->days);
  return g_strdup(roster->shape == ROSTER_ROTATING ? _("in the cycle") : _("in the period"));
}

static char *curve_text(const GArray *curve) {
  guint peak = 0;
  for (guint column = 0; curve != NULL && column < curve->len; column++)
    peak = MAX(peak, g_array_index(curve, guint, column));
  return g_strdup_printf(_("a curve that peaks at %u"), peak);
}

static char *post_text(const Roster *roster, const RosterRule *rule) {
  guint post = roster_rule_post(roster, rule);
  return g_strdup(post != ROSTER_NO_POST ? roster_post(roster, post)->name : _("any post"));
}

char *roster_slot_text(const Roster *roster, const RosterRule *rule, const RosterSlot *slot) {
  gconstpointer field = roster_slot_field(rule, slot);
  guint number = roster_slot_is_number(slot) ? *(const guint *)field : 0;
  switch (slot->type) {
  case ROSTER_SLOT_WHO:
  case ROSTER_SLOT_POOL:
  case ROSTER_SLOT_PERSON:
    return who_text(roster, field, slot->type);
  case ROSTER_SLOT_SHIFTS:
    return field == &rule->shifts ? roster_rule_shifts_text(roster, rule)
                                  : roster_shifts_text(roster, *(const HnDomain *)field);
  case ROSTER_SLOT_NUMBER:
    return roster_people_text(number);
  case ROSTER_SLOT_DAYS:
    return roster_days_text(number);
  case ROSTER_SLOT_TIMES:
    if (roster_methods(roster, rule) != rule->kind) /* by the hour, shifts are counted by the day */
      return roster_days_text(number);
    if (number == 1)
      return g_strdup(_("once"));
    return g_strdup_printf(ngettext("%u time", "%u times", number), number);
  case ROSTER_SLOT_WEEKENDS:
    return g_strdup_printf(ngettext("%u weekend", "%u weekends", number), number);
  case ROSTER_SLOT_SHIFT_COUNT:
    return g_strdup_printf(ngettext("%u shift", "%u shifts", number), number);
  case ROSTER_SLOT_WEEKS:
    return g_strdup_printf(ngettext("%u week", "%u weeks", number), number);
  case ROSTER_SLOT_PERCENT:
    /* Translators: a percentage. */
    return g_strdup_printf(_("%u%%"), number);
  case ROSTER_SLOT_DATE:
    return roster_column_text(roster, (gint)number - (gint)g_date_get_julian(&roster->start));
  case ROSTER_SLOT_MONEY:
    return roster_money_text(number);
  case ROSTER_SLOT_CLOCK:
    return roster_time_text(number);
  case ROSTER_SLOT_POST:
    return post_text(roster, rule);
  case ROSTER_SLOT_LABEL:
    return g_strdup(rule->label != NULL ? rule->label : "");
  case ROSTER_SLOT_WEEKDAYS:
    return weekday_names(roster, rule->weekend != 0 ? rule->weekend : roster->weekend);
  case ROSTER_SLOT_HOURS:
    return roster_hours_text(number);
  case ROSTER_SLOT_WHEN:
    return roster_when_text(roster, field);
  case ROSTER_SLOT_SPAN:
    return span_text(roster, field);
  case ROSTER_SLOT_PATTERN:
    return roster_pattern_text(roster, rule->pattern != NULL ? rule->pattern : "");
  case ROSTER_SLOT_CURVE:
    return curve_text(rule->curve);
  }
  g_return_val_if_reached(NULL);
}

static void phrase_clear(gpointer data) { g_free(((RosterPhrase *)data)->text); }

/* The slot whose {key} stands at `at`, or NULL. */
static const RosterSlot *slot_at(const RosterRuleKind *kind, const char *at) {
  for (const RosterSlot *slot = kind->slots; *at == '{' && slot->key != NULL; slot++)
    if (g_str_has_prefix(at + 1, slot->key) && at[1 + strlen(slot->key)] == '}')
      return slot;
  return NULL;
}

static void append_phrases(GArray *phrases, const Roster *roster, const RosterRule *rule,
                           const char *at) {
  while (*at != '\0') {
    RosterPhrase phrase = {.slot = slot_at(rule->kind, at)};
    gsize length = phrase.slot != NULL ? strlen(phrase.slot->key) + 2 : 1 + strcspn(at + 1, "{");
    phrase.text = phrase.slot ? roster_slot_text(roster, rule, phrase.slot) : g_strndup(at, length);
    g_array_append_val(phrases, phrase);
    at += length;
  }
}

GArray *roster_rule_phrases(const Roster *roster, const RosterRule *rule) {
  const RosterRuleKind *kind = rule->kind;
  GArray *phrases = g_array_new(FALSE, FALSE, sizeof(RosterPhrase));
  g_array_set_clear_func(phrases, phrase_clear);
  gboolean is_wish = rule->weight != ROSTER_MUST && kind->wish != NULL;
  const RosterRuleKind *methods = roster_methods(roster, rule);
  const char *own = methods->sentence != NULL ? methods->sentence(roster, rule) : NULL;
  append_phrases(phrases, roster, rule, own != NULL ? own : _(is_wish ? kind->wish : kind->must));
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++) {
    if (slot->aside != NULL && roster_slot_is_set(rule, slot)) {
      append_phrases(phrases, roster, rule, " ");
      append_phrases(phrases, roster, rule, _(slot->aside));
    }
  }
  if (rule->squared && is_wish) {
    append_phrases(phrases, roster, rule, " ");
    append_phrases(phrases, roster, rule,
                   _("Missing it by twice as much counts four times as much."));
  }
  return phrases;
}

char *roster_rule_sentence(const Roster *roster, const RosterRule *rule) {
  g_autoptr(GArray) phrases = roster_rule_phrases(roster, rule);
  GString *sentence = g_string_new(NULL);
  for (guint i = 0; i < phrases->len; i++)
    g_string_append(sentence, g_array_index(phrases, RosterPhrase, i).text);
  return g_string_free(sentence, FALSE);
}

/* The parts of a waiver after the rule's ID are a person's ID, a date or a time, or two of those.
 */
static char *exception_text(const Roster *roster, const char *rest) {
  g_auto(GStrv) parts = g_strsplit(rest, "/", -1);
  for (GStrv part = parts; *part != NULL; part++) {
    GDate date;
    guint row = roster->shape != ROSTER_ROTATING ? roster_find_person(roster, *part) : HN_NO_INDEX;
    gint64 day = roster->shape == ROSTER_ROTATING ? g_ascii_strtoll(*part, NULL, 10) : 0;
    g_autofree char *plain = *part;
    if (roster_parse_date(plain, &date))
      *part = roster_column_text(roster, roster_column_of_date(roster, &date));
    else if (day > 0 && roster->people->len > 0)
      *part = roster_position_text(roster, (gint)((day - 1) % document_n_cells(&roster->document)));
    else
      *part = g_strdup(row != HN_NO_INDEX ? roster_person(roster, row)->name : plain);
  }
  return g_strjoinv(" · ", parts);
}

char *roster_rule_exceptions(const Roster *roster, const RosterRule *rule) {
  g_autoptr(GPtrArray) cases = g_ptr_array_new_with_free_func(g_free);
  gsize length = strlen(rule->id);
  for (guint i = 0; i < roster->waived->len; i++) {
    const char *name = roster->waived->pdata[i];
    if (g_str_equal(name, rule->id))
      return g_strdup(_("Waived."));
    if (g_str_has_prefix(name, rule->id) && name[length] == '/')
      g_ptr_array_add(cases, exception_text(roster, name + length + 1));
  }
  g_autofree char *list = words_list(cases);
  /* Translators: %s is a list of people and dates. */
  return cases->len > 0 ? g_strdup_printf(_("Waived for %s."), list) : NULL;
}
