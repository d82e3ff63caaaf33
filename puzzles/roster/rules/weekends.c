/* How many weekends someone works, how many in a row, and whether they and other blocks of weekdays
 * are whole. */
#include "puzzles/roster/rules/blocks.h"
#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/quantity.h"

#define FRIDAY_TO_SUNDAY 0x70

static gboolean worked_before(const RosterLine *line, gint position) {
  HnValue value = position < 0 ? roster_line_past(line, position) : ROSTER_OFF;
  return roster_is_duty(value);
}

static gboolean worked_weekend_before(const RosterLine *line, const RosterBlocks *weekends,
                                      gint start) {
  for (guint i = 0; i < weekends->n_days; i++)
    if (worked_before(line, start + weekends->offsets[i]))
      return TRUE;
  return FALSE;
}

static void add_weekend(const RosterLine *line, HnSum *sum, const RosterBlocks *weekends,
                        gint start) {
  HnFact days[ROSTER_WEEK];
  guint n_days = 0;
  for (guint i = 0; i < weekends->n_days; i++) {
    gint day = start + weekends->offsets[i];
    if (roster_line_is_cycle(line) || (day >= 0 && day < line->length))
      days[n_days++] = (HnFact){roster_line_cell(line, day), ROSTER_ANY_SHIFT};
  }
  if (n_days > 0)
    hn_sum_add_any(sum, 1, days, n_days);
}

static void build_most_weekends(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  RosterBlocks weekends = roster_blocks(builder->roster, builder->rule);
  g_autoptr(HnSum) sum = hn_sum_new();
  guint count = 0;
  for (gint day = weekends.first; day < line->length; day += ROSTER_WEEK) {
    add_weekend(line, sum, &weekends, day);
    count++;
  }
  if (count > builder->rule->numbers[0])
    roster_add_sum(builder, (RosterPart){.last = line->length - 1}, sum, HN_NO_LEAST,
                   builder->rule->numbers[0], 1);
}

static void build_weekend_run(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  RosterBlocks weekends = roster_blocks(builder->roster, builder->rule);
  gint most = (gint)builder->rule->numbers[0];
  gint reach = roster_line_is_cycle(line) ? 0 : most * ROSTER_WEEK;
  for (gint day = weekends.first; day < line->length; day += ROSTER_WEEK) {
    g_autoptr(HnSum) sum = hn_sum_new();
    gint first = day - reach, fixed = 0, open = 0;
    for (gint start = first; start <= first + most * ROSTER_WEEK; start += ROSTER_WEEK) {
      if (worked_weekend_before(line, &weekends, start)) {
        fixed++;
      } else if (start + weekends.last >= 0) {
        add_weekend(line, sum, &weekends, start);
        open++;
      }
    }
    RosterPart part = {.first = first,
                       .last = first + most * ROSTER_WEEK + weekends.last,
                       .fixed = fixed,
                       .dated = TRUE};
    if (open > 0 && fixed + open > most)
      roster_add_sum(builder, part, sum, HN_NO_LEAST, most - fixed, 1);
  }
}

static double weekend_run_size(const RosterExtent *extent) {
  guint days = roster_blocks(extent->roster, extent->rule).n_days;
  return extent->people * extent->days / ROSTER_WEEK *
         (days * (extent->rule->numbers[0] + 1) + ROSTER_TERMS_FOR_A_PART);
}

/* Before version 3, and in a cycle, a weekend is Saturday and Sunday, and one equals the other. */
static void build_equal_days(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  gint end = roster_line_is_cycle(line) ? line->length : line->length - 1;
  for (gint day = roster_blocks(builder->roster, builder->rule).first; day < end;
       day += ROSTER_WEEK) {
    if (day < 0 && line->n_history == 0)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    gint64 fixed = worked_before(line, day);
    if (day >= 0)
      hn_sum_add(sum, 1, roster_line_cell(line, day), ROSTER_ANY_SHIFT);
    hn_sum_add(sum, -1, roster_line_cell(line, day + 1), ROSTER_ANY_SHIFT);
    roster_add_sum(builder,
                   (RosterPart){.first = day, .last = day + 1, .fixed = fixed, .dated = TRUE}, sum,
                   -fixed, -fixed, 1);
  }
}

static void build_whole_weekends(RosterBuilder *builder) {
  if (roster_is_current(builder->roster))
    roster_build_blocks(builder);
  else
    build_equal_days(builder);
}

/* The day off is as much at fault as the day worked. */
static void judge_whole_weekend(const RosterJudge *judge) {
  if (judge->posted->type == HN_RULE_REGULAR) {
    roster_judge_block(judge);
    return;
  }
  RosterItem *item = roster_miss_sum(judge);
  if (item != NULL)
    roster_show_something(judge, item);
}

/* For all days or none, the state says whether one is worked, and how many are left out. */
#define ONE_WORKED 1
#define ONE_LEFT_OUT 2

static guint64 note_day(guint64 state, gboolean worked) {
  return worked ? state | ONE_WORKED : state + ONE_LEFT_OUT;
}

static guint64 step_any_shift(const Roster *roster, guint row, const RosterRule *rule,
                              guint64 state, HnValue value) {
  return note_day(state, value != ROSTER_OFF);
}

static guint64 step_own_shifts(const Roster *roster, guint row, const RosterRule *rule,
                               guint64 state, HnValue value) {
  return note_day(state, roster_count_turns(roster, row, value, rule->shifts,
                                            roster_rule_post(roster, rule)) > 0);
}

static guint days_left_out(guint64 state) {
  return state & ONE_WORKED ? (guint)(state / ONE_LEFT_OUT) : 0;
}

static guint is_split(guint64 state) { return days_left_out(state) > 0; }

/* The state is the shifts that all the days worked have in common. */
static guint64 step_common_shifts(const Roster *roster, guint row, const RosterRule *rule,
                                  guint64 state, HnValue value) {
  return value == ROSTER_OFF ? state : state & roster_shifts_of(roster, row, value);
}

static guint has_none_in_common(guint64 state) { return state == 0; }

static const char *whole_sentence(const Roster *roster, const RosterRule *rule) {
  if (roster_blocks(roster, rule).n_days == 2)
    return NULL;
  return rule->weight == ROSTER_MUST ? _("{who} must work all the days of a weekend or none.")
                                     : _("{who} should work all the days of a weekend or none.");
}

static void init_block(RosterRule *rule, const Roster *roster) { rule->weekend = FRIDAY_TO_SUNDAY; }

static char *weekends_text(gint64 count) {
  return g_strdup_printf(ngettext("%d weekend", "%d weekends", (int)count), (int)count);
}

static char *too_many_finding(const RosterFinding *finding) {
  return roster_total_finding(finding, &finding->rule->numbers[0]);
}

static char *split_finding(const RosterFinding *finding) {
  if (roster_blocks(finding->roster, finding->rule).n_days > 2)
    /* Translators: who, and when ("from Fri 5 Mar to Sun 7 Mar"), here and in the next but one. */
    return g_strdup_printf(_("%s works only part of the weekend %s."), finding->who,
                           finding->stretch);
  /* Translators: who, and when ("from Sat 6 Mar to Sun 7 Mar"). */
  return g_strdup_printf(_("%s works only one day of the weekend %s."), finding->who,
                         finding->stretch);
}

static char *mixed_finding(const RosterFinding *finding) {
  return g_strdup_printf(_("%s changes shift during the weekend %s."), finding->who,
                         finding->stretch);
}

static char *block_finding(const RosterFinding *finding) {
  /* Translators: who, shifts ("On Call"), and when ("from Fri 5 Mar to Sun 7 Mar"). */
  return g_strdup_printf(_("%s works %s for only part of the block %s."), finding->who,
                         finding->shifts, finding->stretch);
}

// clang-format off
#define OWN_WEEKEND \
  {"weekend", ROSTER_SLOT_WEEKDAYS, offsetof(RosterRule, weekend), .optional = TRUE, \
   .title = N_("Days of the weekend"), .aside = N_("The weekend here is {weekend}.")}
#define BY_BLOCK(...) \
  .data = &(const RosterBlockReader){__VA_ARGS__}, .history = roster_recall_span, \
  .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE
#define ONLY_BLOCKS \
  .build = roster_build_blocks, .size = roster_size_of_blocks, .judge = roster_judge_block, \
  .since = ROSTER_VERSION
#define WEEKENDS(least, usual) NUMBER("weekends", WEEKENDS, 0, least, ROSTER_MAX_PEOPLE, usual)
#define AT_MOST \
  .quantity = &(const RosterQuantity){weekends_text}, .judge = roster_judge_sum, \
  .finding = too_many_finding, .history = roster_recall_nothing, .reason = roster_total_reason, \
  .loosening = ROSTER_LOOSEN_UP, .harm = ROSTER_HARM_RULE

const RosterRuleKind roster_weekend_kinds[] = {
  {"most-weekends", ROSTER_TOPIC_WEEKENDS, WEEKS | HOURLY, N_("Most weekends"),
   .hourly = &roster_by_dates,
   .must = N_("{who} may work at most {weekends}."),
   .wish = N_("{who} should work at most {weekends}."),
   .unit = N_("for each weekend too many"),
   .slots = {WHO, WEEKENDS(0, 2), OWN_WEEKEND},
   AT_MOST, .build = build_most_weekends, .size = roster_size_of_sums, .working_time = TRUE},

  {"whole-weekends", ROSTER_TOPIC_WEEKENDS, WEEKS | HOURLY, N_("Whole weekends"),
   .hourly = &roster_by_dates,
   .must = N_("{who} must work both days of a weekend or neither."),
   .wish = N_("{who} should work both days of a weekend or neither."),
   .unit = N_("for each split weekend"),
   .slots = {WHO, OWN_WEEKEND},
   .build = build_whole_weekends, .size = roster_size_of_sums, .judge = judge_whole_weekend,
   .finding = split_finding, .sentence = whole_sentence, BY_BLOCK(0, step_any_shift, is_split)},

  {"most-weekend-run", ROSTER_TOPIC_WEEKENDS, WEEKS | HOURLY, N_("Most weekends in a row"),
   .hourly = &roster_by_dates,
   .must = N_("{who} may work at most {weekends} in a row."),
   .wish = N_("{who} should work at most {weekends} in a row."),
   .unit = N_("for each weekend too many"),
   .slots = {WHO, WEEKENDS(1, 2), OWN_WEEKEND},
   AT_MOST, .build = build_weekend_run, .size = weekend_run_size, .working_time = TRUE},

  {"same-weekend-shift", ROSTER_TOPIC_WEEKENDS, CALENDAR, N_("The same shift all weekend"),
   .must = N_("{who} must keep to one shift on the days worked of a weekend."),
   .wish = N_("{who} should keep to one shift on the days worked of a weekend."),
   .unit = N_("for each weekend with a change"),
   .slots = {WHO, OWN_WEEKEND},
   ONLY_BLOCKS, .finding = mixed_finding,
   BY_BLOCK(ROSTER_ANY_SHIFT, step_common_shifts, has_none_in_common)},

  {"block", ROSTER_TOPIC_RUNS, CALENDAR, N_("A block of days, such as Friday to Sunday"),
   /* Translators: {weekdays} is a list, such as "Friday, Saturday and Sunday". */
   .must = N_("{who} must work {shifts} on all of {weekdays}, or on none of them."),
   .wish = N_("{who} should work {shifts} on all of {weekdays}, or on none of them."),
   .unit = N_("for each day left out of a block"),
   .slots = {WHO, SHIFTS, SLOT("weekdays", WEEKDAYS, weekend), POST},
   ONLY_BLOCKS, .finding = block_finding, .init = init_block,
   BY_BLOCK(0, step_own_shifts, days_left_out)},
  {0},
};
// clang-format on
