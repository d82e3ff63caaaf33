#include "puzzles/roster/law/sets.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/rules/kinds.h"

#define HOUR 60
#define AIM 5 /* the weight of what a law asks for without insisting */

/* One rule of a set. */
struct RosterClause {
  const char *id, *kind;
  guint numbers[3]; /* as the kind has them; 0 keeps its usual one */
  RosterSpan span;  /* read only by a kind that has one */

  /* Which shifts it is about, if not all. Where there are none, it is left out. */
  gboolean (*concerns)(const Roster *roster, HnValue shift);
  void (*fit)(RosterRule *rule, const Roster *roster); /* to the period; may be NULL */
  guint weight;

  /* By the hour: the kind that says the same, if it is another; or what it is about, marked with
   * N_(), if none does. */
  const char *hourly_kind, *not_hourly;
};

static gboolean is_on_call(const Roster *roster, HnValue shift) {
  return roster_shift(roster, shift)->on_call;
}

/* Naming every shift counts time on call whole, for a set that takes none of it for rest. */
static gboolean is_not_rest(const Roster *roster, HnValue shift) { return TRUE; }

static gboolean is_worked(const Roster *roster, HnValue shift) {
  return !is_on_call(roster, shift);
}

/* How much of a shift lies between 23:00 and 06:00. */
static gint minutes_at_night(const RosterShift *shift) {
  gint total = 0;
  for (guint i = 0; shift->start != ROSTER_NO_TIME && i < MAX(shift->n_parts, 1); i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    gint from = shift->start + (gint)part.from, to = shift->start + (gint)part.to;
    for (gint midnight = 0; midnight - HOUR < to; midnight += ROSTER_DAY_MINUTES)
      total += MAX(MIN(to, midnight + 6 * HOUR) - MAX(from, midnight - HOUR), 0);
  }
  return total;
}

static gboolean is_night(const Roster *roster, HnValue shift) {
  return is_worked(roster, shift) && minutes_at_night(roster_shift(roster, shift)) >= 3 * HOUR;
}

/* A day and a night in the hospital: as one shift, or as a night on top of a day's work. */
static gboolean is_call_in_house(const Roster *roster, HnValue shift) {
  gboolean combined = FALSE;
  for (guint i = 0; i < roster->combinations->len; i++)
    combined |= hn_domain_has(g_array_index(roster->combinations, HnDomain, i), shift);
  return is_night(roster, shift) &&
         (combined || roster_shift(roster, shift)->minutes >= ROSTER_DAY_MINUTES);
}

/* A rota that is shorter than the longest reference period is averaged over its own length. */
static void fit_weeks(RosterRule *rule, const Roster *roster) {
  guint *weeks = roster_slot_field(rule, roster_rule_slot(rule, ROSTER_SLOT_WEEKS));
  *weeks = CLAMP(roster_n_days(roster) / ROSTER_WEEK, 1, *weeks);
}

static void fit_third_of_weekends(RosterRule *rule, const Roster *roster) {
  guint weekends = 0;
  for (gint column = 0; column < (gint)roster->document.columns; column++)
    weekends += roster_is_weekend(roster, column) &&
                (column == 0 || !roster_is_weekend(roster, column - 1));
  rule->numbers[0] = (weekends + 2) / 3;
}

static void fit_sundays(RosterRule *rule, const Roster *roster) {
  rule->when.weekdays = 1 << (ROSTER_SATURDAY + 1);
}

// clang-format off
#define SHIFT_LENGTH .hourly_kind = "most-shift-length"
#define IN_DAYS(count) {ROSTER_SPAN_WINDOW, .days = (count)}

static const RosterClause eu[] = {
  {"daily-rest", "rest-hours", {11 * HOUR}},
  {"longest-shift", "longest-shift", {13 * HOUR}, .concerns = is_not_rest, SHIFT_LENGTH},
  {"weekly-rest", "unbroken-rest", {35 * HOUR}, {ROSTER_SPAN_WEEK, ROSTER_WEEK}},
  {"average", "average-hours", {48 * HOUR, 17}},
  {0},
};

static const RosterClause england[] = {
  {"average", "average-hours", {48 * HOUR, 26}, .fit = fit_weeks},
  {"168-hours", "most-hours", {72 * HOUR}, {ROSTER_SPAN_HOURS, ROSTER_WEEK, 168}},
  {"longest-shift", "longest-shift", {13 * HOUR}, .concerns = is_worked, SHIFT_LENGTH},
  {"longest-call", "longest-shift", {24 * HOUR}, .concerns = is_on_call,
   /* Translators: this and the others like it are items of a list of what is left out. */
   .not_hourly = N_("the length of on-call")},
  {"daily-rest", "rest-hours-worked", {11 * HOUR}, .hourly_kind = "rest-hours"},
  {"nights", "most-shift-run", {4}, .concerns = is_night, .not_hourly = N_("nights in a row")},
  {"rest-after-nights", "rest-hours-after", {46 * HOUR}, .concerns = is_night,
   .not_hourly = N_("the rest after nights")},
  {"long-shifts", "most-long-run", {4, 10 * HOUR}, .not_hourly = N_("long shifts in a row")},
  {"rest-after-long-shifts", "rest-hours-after-run", {48 * HOUR, 4, 10 * HOUR},
   .not_hourly = N_("the rest after long shifts")},
  {"days", "most-work-run", {7}},
  {"rest-after-days", "rest-hours-after-run", {48 * HOUR, 7},
   .not_hourly = N_("the rest after 7 days of work")},
  {"weekends", "most-weekend-run", {1}},
  {"weekends-aim", "most-weekends", .fit = fit_third_of_weekends, .weight = AIM},
  {0},
};

static const RosterClause germany[] = {
  {"day", "most-hours", {10 * HOUR}, IN_DAYS(1)},
  {"average", "average-hours", {48 * HOUR, 24}},
  {"daily-rest", "rest-hours", {11 * HOUR}},
  {"sundays", "most-shifts", {52 - 15}, IN_DAYS(52 * ROSTER_WEEK), .fit = fit_sundays},
  {0},
};

static const RosterClause acgme[] = {
  {"average", "average-hours", {80 * HOUR, 4}},
  {"free-days", "most-shifts", {24}, IN_DAYS(28)},
  {"longest-duty", "longest-shift", {28 * HOUR}, .not_hourly = N_("the length of a duty")},
  {"rest-after-call", "rest-hours-after", {14 * HOUR}, .concerns = is_call_in_house,
   .not_hourly = N_("the rest after a call")},
  {"calls", "most-shifts", {28 / 3}, IN_DAYS(28), .concerns = is_call_in_house,
   .not_hourly = N_("the number of calls")},
  {"daily-rest", "rest-hours", {8 * HOUR}, .weight = AIM},
  {0},
};

static const RosterLaw laws[] = {
  {"eu", N_("EU Working Time Directive"),
   N_("It covers 11 hours of rest between shifts, and so shifts of at most 13 hours; 35 hours of unbroken rest each week; and an average of 48 hours a week over 17 weeks."),
   N_("It leaves out breaks, the average of night workers, annual leave, opt-outs, and whatever national law adds or allows. Its figures come from summaries of the directive."),
   eu},
  {"england", N_("Resident Doctors in England"),
   N_("It covers an average of 48 hours a week, 72 hours in any 168, the length of shifts and of on-call, 11 hours of rest, runs of nights, long shifts and working days with the rest after each, and weekends. A night is a shift with at least 3 hours between 23:00 and 06:00."),
   N_("It leaves out breaks, opt-outs, local agreements, the limits on how often on-call comes, and rest during and after it. A shift counts on the day on which it starts, so a Friday night is not weekend work. Its figures come from summaries and quotations of the 2016 contract as revised in 2019."),
   england},
  {"germany", N_("German Working Time Act"),
   N_("It covers 10 hours of work a day, an average of 48 hours a week over 24 weeks, 11 hours of rest, and 15 Sundays in 52 weeks on which no shift starts."),
   N_("It leaves out breaks, days in lieu of Sundays and holidays, Saturday nights that run into Sunday, the shorter average of night workers, and what collective agreements and the exceptions for hospitals allow."),
   germany},
  {"acgme", N_("Residents in the United States (ACGME)"),
   N_("It covers an average of 80 hours a week, 24 shifts and 9 calls in house in any 4 weeks, duties of at most 28 hours with the handover, 14 hours free after a call, and as a wish 8 hours between duties. A call in house is a shift of 24 hours, or a night that can be combined with another shift."),
   N_("It leaves out moonlighting, what may be done during the handover, and the rules of single specialties. Its figures come from quotations of the Common Program Requirements."),
   acgme},
  {0},
};
// clang-format on

const RosterLaw *roster_laws(void) { return laws; }

const RosterLaw *roster_law_find(const char *id) {
  for (const RosterLaw *law = laws; law->id != NULL; law++)
    if (g_ascii_strcasecmp(law->id, id) == 0)
      return law;
  return NULL;
}

static char *not_hourly_text(const RosterLaw *law) {
  g_autoptr(GPtrArray) topics = g_ptr_array_new();
  for (const RosterClause *clause = law->clauses; clause->id != NULL; clause++)
    if (clause->not_hourly != NULL)
      g_ptr_array_add(topics, _(clause->not_hourly));
  g_autofree char *list = words_list(topics);
  /* Translators: %s is a list, such as "nights in a row and the rest after nights". */
  return topics->len > 0
             ? g_strdup_printf(_("In a roster by the hour it also leaves out %s."), list)
             : NULL;
}

char *roster_law_text(const RosterLaw *law, const Roster *roster) {
  GString *text = g_string_new(_(law->covers));
  sentence_add(text, "%s", _(law->leaves_out));
  if (roster_has_days(roster))
    roster_append_sentence(text, not_hourly_text(law));
  sentence_add(text, _("It is not legal advice."));
  return g_string_free(text, FALSE);
}

static char *clause_id(const RosterLaw *law, const RosterClause *clause) {
  return g_strdup_printf("%s-%s", law->id, clause->id);
}

/* Where the roster has a clause's rule, or HN_NO_INDEX. */
static guint find_clause(const Roster *roster, const RosterLaw *law, const RosterClause *clause) {
  g_autofree char *id = clause_id(law, clause);
  for (guint i = 0; i < roster->rules->len; i++)
    if (g_str_equal(roster_rule(roster, i)->id, id))
      return i;
  return HN_NO_INDEX;
}

/* FALSE if the roster has no shift that it is about, or cannot have it by the hour. The rule is to
 * be cleared either way. */
static gboolean clause_to_rule(const Roster *roster, const RosterLaw *law,
                               const RosterClause *clause, RosterRule *rule) {
  gboolean is_hourly = roster_has_days(roster);
  roster_rule_init(rule, roster,
                   roster_rule_kind(is_hourly && clause->hourly_kind != NULL ? clause->hourly_kind
                                                                             : clause->kind));
  if (is_hourly && clause->not_hourly != NULL)
    return FALSE;
  rule->id = clause_id(law, clause);
  rule->weight = clause->weight;
  for (guint i = 0; i < G_N_ELEMENTS(clause->numbers); i++)
    if (clause->numbers[i] != 0)
      rule->numbers[i] = clause->numbers[i];
  if (roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL)
    rule->span = clause->span;
  if (clause->fit != NULL)
    clause->fit(rule, roster);
  if (roster_rule_slot(rule, ROSTER_SLOT_SHIFTS) == NULL)
    return TRUE;
  rule->shifts = clause->concerns != NULL ? 0 : ROSTER_ANY_SHIFT;
  EACH_SHIFT (roster, shift)
    if (clause->concerns != NULL && clause->concerns(roster, shift))
      rule->shifts |= hn_domain_of(shift);
  return rule->shifts != 0;
}

gboolean roster_add_law(Roster *roster, const RosterLaw *law, GError **error) {
  if (!roster_has_dates(roster))
    return roster_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s",
                       roster->shape == ROSTER_CALENDAR
                           ? _("Bring the roster up to date before you add a set of rules.")
                           : _("Only a roster of dates can have a set of rules."));
  for (const RosterClause *clause = law->clauses; clause->id != NULL; clause++) {
    g_auto(RosterRule) rule;
    gboolean applies = clause_to_rule(roster, law, clause, &rule);
    guint index = find_clause(roster, law, clause);
    if (index == HN_NO_INDEX && applies)
      roster_add_rule(roster, &rule);
    else if (index != HN_NO_INDEX && applies)
      roster_replace_rule(roster, index, &rule);
    else if (index != HN_NO_INDEX)
      roster_remove_rule(roster, index);
  }
  return TRUE;
}

gboolean roster_has_law(const Roster *roster, const RosterLaw *law) {
  for (const RosterClause *clause = law->clauses; clause->id != NULL; clause++)
    if (find_clause(roster, law, clause) != HN_NO_INDEX)
      return TRUE;
  return FALSE;
}

char *roster_law_lacking(const Roster *roster, const RosterLaw *law) {
  g_autoptr(GString) quoted = g_string_new(NULL);
  for (const RosterClause *clause = law->clauses; clause->id != NULL; clause++) {
    g_auto(RosterRule) rule;
    if (!clause_to_rule(roster, law, clause, &rule))
      continue;
    guint index = find_clause(roster, law, clause);
    g_autofree char *asked = roster_rule_sentence(roster, &rule);
    g_autofree char *present =
        index != HN_NO_INDEX ? roster_rule_sentence(roster, roster_rule(roster, index)) : NULL;
    if (g_strcmp0(asked, present) != 0)
      roster_append_sentence(quoted, g_steal_pointer(&asked));
  }
  if (quoted->len == 0)
    return NULL;
  /* Translators: the name of a set of rules, and the sentences of one or more rules. */
  return g_strdup_printf(_("The roster lacks part of the set “%s”, or has it in another form: %s"),
                         _(law->name), quoted->str);
}
