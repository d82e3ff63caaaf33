/* A repeating pattern that is tied to the calendar. Each person's day is a part of its own, so that
 * a wish counts the departures from it and an exception can be for one day. */
#include "puzzles/roster/rules/rotation.h"

#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/requests.h"

#define FIRST_JULIAN 693596 /* 1 January 1900 and 31 December 2999, as for any date in a file */
#define LAST_JULIAN 1095362

/* Two of the first shift, two of the last, and four days off. */
static void init_cycle(RosterRule *rule, const Roster *roster) {
  guint last = roster->shifts->len;
  const Chip chips[] = {
      {hn_domain_of(MIN(last, 1)), 2, 2}, {hn_domain_of(last), 2, 2}, {ROSTER_OFF_ONLY, 4, 4}};
  rule->pattern = roster_pattern_from_chips(roster, chips, G_N_ELEMENTS(chips));
  rule->numbers[0] = g_date_get_julian(&roster->start);
}

/* The latest such rule that has this person, or anyone if the row is HN_NO_INDEX; or NULL. */
static const RosterRule *latest_cycle(const Roster *roster, guint row) {
  for (guint i = roster->rules->len; i-- > 0;) {
    const RosterRule *rule = roster_rule(roster, i);
    if (roster_rule_is_cycle(rule) &&
        (row == HN_NO_INDEX || roster_who_includes(roster, &rule->who, row)))
      return rule;
  }
  return NULL;
}

void roster_suggest_cycle(RosterRule *rule, const Roster *roster) {
  if (!roster_rule_is_cycle(rule))
    return;
  g_autoptr(GHashTable) teams = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint row = roster->people->len; row-- > 0;) {
    const RosterPerson *person = roster_person(roster, row);
    if (person->groups[0] == NULL || person->bank)
      continue;
    g_hash_table_add(teams, person->groups[0]);
    if (latest_cycle(roster, row) == NULL)
      roster_who_set(&rule->who, ROSTER_WHO_GROUP, person->groups[0]);
  }
  const RosterRule *latest = latest_cycle(roster, HN_NO_INDEX);
  g_autoptr(GArray) days = latest != NULL ? roster_cycle_days(roster, latest) : NULL;
  if (days == NULL)
    return;
  g_free(rule->pattern);
  rule->pattern = g_strdup(latest->pattern);
  rule->weight = latest->weight;
  rule->numbers[0] = latest->numbers[0] + days->len / MAX(g_hash_table_size(teams), 1);
}

static gboolean check_cycle(const Roster *roster, const RosterRule *rule, GError **error) {
  g_autoptr(GArray) days = roster_cycle_days(roster, rule);
  if (days != NULL)
    return TRUE;
  /* A fault in the expression is told with its place. */
  g_autoptr(HnNfa) nfa = roster_pattern_compile(roster, ROSTER_ANYONE, rule->pattern, NULL, error);
  return nfa != NULL &&
         roster_fail(error, SOURCE_ERROR_INVALID,
                     _("A repeating pattern is a row of chips, each for a fixed number of days, "
                       "with from 1 to %u days in all."),
                     ROSTER_MAX_DAYS);
}

/* A duty is each of its shifts, so a post or a call on top of the day's shift is no departure. */
static HnDomain duties_of(const Roster *roster, guint row, HnDomain plain) {
  return (plain & ROSTER_OFF_ONLY) | roster_values_with(roster, row, plain, ROSTER_NO_POST);
}

/* Whoever cannot work the pattern's shift for being away, as on the night before leave, is off. */
static void build_cycle(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  g_autoptr(GArray) days = roster_cycle_days(roster, builder->rule);
  g_autofree HnDomain *lost = roster_values_lost_to_absence(roster, line->row);
  HnDomain by_hand = roster_by_hand_values(roster, line->row);
  HnDomain all = hn_domain_full(roster->document.n_values);
  for (gint column = 0; column < line->length; column++) {
    HnDomain given = roster_cycle_at(roster, builder->rule, days, column);
    if (given == 0 || !roster_is_employed(roster, line->row, column) ||
        lost[column] == ROSTER_ANY_SHIFT)
      continue;
    HnDomain allowed = duties_of(roster, line->row, given) | by_hand;
    if ((given & ~lost[column]) == 0)
      allowed |= ROSTER_OFF_ONLY;
    if ((all & ~allowed) == 0)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    hn_sum_add(sum, 1, roster_line_cell(line, column), all & ~allowed);
    roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
  }
}

static char *given_text(const Roster *roster, const RosterRule *rule, gint column) {
  g_autoptr(GArray) days = roster_cycle_days(roster, rule);
  return roster_shifts_text(roster, roster_cycle_at(roster, rule, days, column));
}

static char *cycle_finding(const RosterFinding *finding) {
  g_autofree char *given = given_text(finding->roster, finding->rule, finding->item->first);
  /* Translators: who, when ("on Tue 2 Mar"), and a shift or "a day off". */
  return g_strdup_printf(_("%s departs from their repeating pattern %s, when it gives %s."),
                         finding->who, finding->stretch, given);
}

static char *cycle_particulars(const Board *board, guint part) {
  const Roster *roster = roster_of_board(board);
  gint column = roster_part(board, part)->first;
  g_autofree char *given = given_text(roster, roster_part_rule(board, part), column);
  /* Translators: "it" is a repeating pattern, and %s a shift or "a day off". */
  return g_strdup_printf(_("On that day it gives %s."), given);
}

// clang-format off
const RosterRuleKind roster_rotation_kinds[] = {
  {"repeating-pattern", ROSTER_TOPIC_PATTERNS, CALENDAR,
   N_("Repeating rotation of a team or watch"),
   .must = N_("{who} must repeat the pattern {pattern}, counted from {start}, unless away."),
   .wish = N_("{who} should repeat the pattern {pattern}, counted from {start}, unless away."),
   .unit = N_("for each day that departs from it"),
   .slots = {WHO, SLOT("pattern", PATTERN, pattern),
             NUMBER("start", DATE, 0, FIRST_JULIAN, LAST_JULIAN, FIRST_JULIAN),
             {"when", ROSTER_SLOT_WHEN, offsetof(RosterRule, when), .optional = TRUE,
              .title = N_("Only some days"), .aside = N_("That holds {when}.")}},
   .since = 3, .init = init_cycle, .check = check_cycle, .build = build_cycle,
   .size = roster_size_of_days, .judge = roster_judge_sum, .finding = cycle_finding,
   .particulars = cycle_particulars, .history = roster_recall_nothing,
   .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE,
   .usually_wish = TRUE},
  {0},
};
// clang-format on
