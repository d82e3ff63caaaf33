/* The most and the fewest shifts or hours of one person in a span. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/contract.h"
#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/quantity.h"

#define NONE (-1)
#define WORKING_DAYS 6 /* in a week, to turn its usual hours into those of one day */

/* Which of the rule's numbers its bounds are. */
typedef struct {
  gint least, most;
} Bounds;

static const Bounds *bounds_of(const RosterRule *rule) { return rule->kind->data; }

static void init_shifts(RosterRule *rule, const Roster *roster) { rule->shifts = ROSTER_ANY_SHIFT; }

static void init_hours(RosterRule *rule, const Roster *roster) {
  for (guint i = 0; roster_is_one_day(roster) && i < ROSTER_MAX_NUMBERS; i++)
    rule->numbers[i] /= WORKING_DAYS;
}

static void init_contract(RosterRule *rule, const Roster *roster) {
  rule->span.type = ROSTER_SPAN_PERIOD;
}

static gboolean check_range(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require(rule->numbers[0] <= rule->numbers[1], _("The least is more than the most."),
                        error);
}

/* Someone who is employed for part of a span owes that share of the least, if they can reach it. */
static gint64 least_between(const RosterBuilder *builder, gint first, gint last) {
  const RosterRule *rule = builder->rule;
  if (bounds_of(rule)->least == NONE)
    return HN_NO_LEAST;
  gint64 least = rule->numbers[bounds_of(rule)->least], days = 0, employed = 0, possible = 0;
  for (gint column = first; column <= last && roster_has_dates(builder->roster); column++) {
    if (!roster_when_includes(builder->roster, &rule->when, column))
      continue;
    days++;
    if (roster_is_employed(builder->roster, builder->line.row, column)) {
      employed++;
      possible += roster_add_amount(builder, NULL, 1, 0, column);
    }
  }
  if (roster_has_dates(builder->roster) && days == 0)
    return 0; /* none of the rule's days lies in the span */
  return employed == days ? least : MIN(least * employed / days, possible);
}

static gint64 most_of(const RosterRule *rule) {
  return bounds_of(rule)->most != NONE ? rule->numbers[bounds_of(rule)->most] : HN_NO_MOST;
}

static void build_count_span(RosterBuilder *builder, gint first, gint last) {
  roster_add_count(builder, first, last, least_between(builder, first, last),
                   most_of(builder->rule));
}

/* As a window slides, the hours inside it stop rising only where it begins as a shift starts or
 * ends as one ends, and stop falling only at the other two edges. No other window can be worst. */
static void build_windows(RosterBuilder *builder) {
  const Bounds *bounds = bounds_of(builder->rule);
  RosterEdges edges = (bounds->most != NONE ? ROSTER_BEGINS_AT_START | ROSTER_ENDS_AT_END : 0) |
                      (bounds->least != NONE ? ROSTER_BEGINS_AT_END | ROSTER_ENDS_AT_START : 0);
  g_autoptr(GArray) windows = roster_windows(builder, edges, 0);
  for (guint i = 0; i < windows->len; i++) {
    RosterInterval window = g_array_index(windows, RosterInterval, i);
    RosterPart part = roster_part_within(builder->roster, window);
    roster_add_count_within(builder, window, least_between(builder, part.first, part.last),
                            most_of(builder->rule));
  }
}

/* By the hour, a window that slides through closed time only gains or only loses. */
static void build_hourly_windows(RosterBuilder *builder) {
  gint width = (gint)builder->rule->span.hours * 60 / ROSTER_QUARTER_MINUTES;
  gint earliest = -MIN(builder->line.n_history, width - 1);
  gint latest = MAX(earliest, builder->line.length - width);
  for (gint first = earliest; first <= latest; first++)
    if (first == latest || first == earliest || roster_is_open(builder->roster, first) ||
        roster_is_open(builder->roster, first - 1))
      build_count_span(builder, first, first + width - 1);
}

static void build_count(RosterBuilder *builder) {
  if (builder->rule->span.type == ROSTER_SPAN_HOURS && roster_has_days(builder->roster))
    build_hourly_windows(builder);
  else if (builder->rule->span.type == ROSTER_SPAN_HOURS)
    build_windows(builder);
  else
    roster_each_span(builder, build_count_span);
}

/* A part's days are its span, and the rule's `when` still picks among them. */
static void keep_when(RosterRule *rule, const Roster *roster, const RosterPart *part) {
  rule->when = roster_rule(roster, part->rule)->when;
}

static void judge_count(const RosterJudge *judge) {
  if (judge->rule->span.type == ROSTER_SPAN_HOURS)
    roster_judge_worst_window(judge);
  else
    roster_judge_sum(judge);
}

static char *count_finding(const RosterFinding *finding) {
  const RosterRule *rule = finding->rule;
  RosterFinding exact = *finding;
  g_autofree char *window = NULL;
  if (rule->span.type == ROSTER_SPAN_HOURS)
    exact.stretch = window =
        roster_window_text(finding->roster, roster_part(finding->board, finding->item->part));
  gint most = bounds_of(rule)->most;
  GString *text = g_string_new(NULL);
  roster_append_sentence(text,
                         roster_total_finding(&exact, most != NONE ? &rule->numbers[most] : NULL));
  const RosterSlot *slot = roster_rule_slot(rule, ROSTER_SLOT_WHEN);
  if (slot != NULL && roster_slot_is_set(rule, slot)) {
    g_autofree char *when = roster_when_text(finding->roster, &rule->when);
    /* Translators: %s says when: "at weekends", "on holidays". */
    roster_append_sentence(text, g_strdup_printf(_("That counts only work %s."), when));
  }
  return g_string_free(text, FALSE);
}

// clang-format off
#define TIMES(usual) NUMBER("times", TIMES, 0, 0, ROSTER_WEEK * ROSTER_MAX_PEOPLE, usual)
#define ONLY_WHEN \
  {"when", ROSTER_SLOT_WHEN, offsetof(RosterRule, when), .optional = TRUE, \
   .title = N_("Only some days"), .aside = N_("Only work {when} counts.")}
#define SHIFT_POST \
  {"post", ROSTER_SLOT_POST, offsetof(RosterRule, post), .optional = TRUE, .title = N_("Post"), \
   .only = WEEKS}
#define ONLY_POST \
  {"post", ROSTER_SLOT_POST, offsetof(RosterRule, post), .optional = TRUE, .title = N_("Post"), \
   .aside = N_("Only hours as {post} count.")}
#define COUNT(what, least, most) \
  .quantity = &(what), .data = &(const Bounds){least, most}, .size = roster_size_of_counts, \
  .judge = judge_count, .finding = count_finding, .history = roster_recall_nothing, \
  .reason = roster_total_reason, .harm = ROSTER_HARM_RULE
#define OF_SHIFTS(least, most) \
  COUNT(roster_shifts_worked, least, most), .build = build_count, .init = init_shifts, \
  .narrow = keep_when
#define OF_HOURS(least, most) \
  COUNT(roster_time_worked, least, most), .build = build_count, .init = init_hours, \
  .narrow = keep_when, .particulars = roster_window_particulars

const RosterRuleKind roster_count_kinds[] = {
  {"most-shifts", ROSTER_TOPIC_COUNTS, WEEKS | HOURLY, N_("Most shifts"),
   .hourly = &roster_count_by_dates,
   .must = N_("{who} may work {shifts} at most {times} {span}."),
   .wish = N_("{who} should work {shifts} at most {times} {span}."),
   .unit = N_("for each shift too many"), .day_unit = N_("for each day too many"),
   .slots = {WHO, SHIFTS, TIMES(5), SPAN, SHIFT_POST, ONLY_WHEN},
   OF_SHIFTS(NONE, 0), .loosening = ROSTER_LOOSEN_UP, .working_time = TRUE},

  {"least-shifts", ROSTER_TOPIC_COUNTS, WEEKS | HOURLY, N_("Fewest shifts"),
   .hourly = &roster_count_by_dates,
   .must = N_("{who} must work {shifts} at least {times} {span}."),
   .wish = N_("{who} should work {shifts} at least {times} {span}."),
   .unit = N_("for each shift too few"), .day_unit = N_("for each day too few"),
   .slots = {WHO, SHIFTS, TIMES(2), SPAN, SHIFT_POST, ONLY_WHEN},
   OF_SHIFTS(0, NONE), .loosening = ROSTER_LOOSEN_DOWN},

  {"most-hours", ROSTER_TOPIC_COUNTS, WEEKS | QUARTERLY, N_("Most hours"),
   .must = N_("{who} may work at most {hours} {span}."),
   .wish = N_("{who} should work at most {hours} {span}."),
   .unit = N_("for each hour too many"),
   .slots = {WHO, HOURS("hours", 0, 48), CLOCK_SPAN, ONLY_POST, ONLY_WHEN},
   OF_HOURS(NONE, 0), .loosening = ROSTER_LOOSEN_UP, .working_time = TRUE},

  {"least-hours", ROSTER_TOPIC_COUNTS, WEEKS | QUARTERLY, N_("Fewest hours"),
   .must = N_("{who} must work at least {hours} {span}."),
   .wish = N_("{who} should work at least {hours} {span}."),
   .unit = N_("for each hour too few"),
   .slots = {WHO, HOURS("hours", 0, 24), CLOCK_SPAN, ONLY_POST, ONLY_WHEN},
   OF_HOURS(0, NONE), .loosening = ROSTER_LOOSEN_DOWN},

  {"hours-between", ROSTER_TOPIC_COUNTS, WEEKS | QUARTERLY, N_("Fewest and most hours"),
   .must = N_("{who} must work between {least} and {most} {span}."),
   .wish = N_("{who} should work between {least} and {most} {span}."),
   .unit = N_("for each hour too few or too many"),
   .slots = {WHO, HOURS("least", 0, 24), HOURS("most", 1, 48), CLOCK_SPAN, ONLY_POST, ONLY_WHEN},
   OF_HOURS(0, 1), .loosening = ROSTER_LOOSEN_NEVER, .check = check_range, .working_time = TRUE},

  {"contract-hours", ROSTER_TOPIC_COUNTS, CALENDAR | HOURLY, N_("Contracted hours"),
   .must = N_("{who} must work their contracted hours {span}, give or take {within}."),
   .wish = N_("{who} should work their contracted hours {span}, give or take {within}."),
   .unit = N_("for each hour too few or too many"),
   .slots = {WHO, SPAN, HOURS("within", 0, 8)},
   COUNT(roster_time_worked, NONE, NONE), .build = roster_build_contract,
   .loosening = ROSTER_LOOSEN_UP, .init = init_contract, .particulars = roster_contract_particulars},
  {0},
};
// clang-format on
