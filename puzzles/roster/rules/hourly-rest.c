/* Rest on several days by the hour: between two days' shifts, and one long rest in each span. Both
 * are in real time, so that the night on which the clocks go forward is an hour shorter. */
#include "puzzles/roster/rules/hourly-rest.h"

#include "puzzles/roster/rules/blind.h"
#include "puzzles/roster/rules/deduction.h"

#define HOUR_IN_QUARTERS 4

static gint64 moment_of(const Roster *roster, gint column) {
  return roster_moment(roster, column, roster_clock_of(roster, column)) / 60;
}

/* When a column begins, in real minutes from any fixed moment. Those that the clocks skip take no
 * time. */
static gint64 minute_of(const Roster *roster, gint column) {
  gint64 minute = moment_of(roster, column);
  if (moment_of(roster, column + HOUR_IN_QUARTERS) < minute + 60)
    for (gint later = 1; later <= HOUR_IN_QUARTERS; later++)
      minute = MIN(minute, moment_of(roster, column + later));
  return minute;
}

/* Real time from the start of one column to that of another. */
static gint64 minutes_between(const Roster *roster, gint from, gint to) {
  return MAX(minute_of(roster, to) - minute_of(roster, from), 0);
}

static gint quarters_of_rest(const RosterRule *rule) {
  return (gint)(rule->numbers[0] + ROSTER_QUARTER_MINUTES - 1) / ROSTER_QUARTER_MINUTES;
}

/* Rest before a day. Each day is a part, which is about the first shift that starts on it. The gap
 * in a split shift is no such rest. */

/* The plan goes on with a number for each column that is read: the quarter of the day from which
 * the person is rested if they last worked in that column, or CLOSED. */
enum { PLAN_LEAD, PLAN_LENGTH, PLAN_RESTED };

#define CLOSED (-1)
#define SETTLED (-1) /* in place of a column */

/* The memory is twice the quarter from which the person is rested, plus 1 while they work. */
static gint step_rest(const gint *plan, BlindState *state, gboolean at_work) {
  if (state->column == SETTLED)
    return 0;
  gint quarter = state->column - plan[PLAN_LEAD], after = plan[PLAN_RESTED + state->column];
  at_work = at_work && after != CLOSED;
  gint rested = state->memory / 2;
  gboolean starts = quarter >= 0 && at_work && state->memory % 2 == 0;
  *state = (BlindState){state->column + 1, at_work ? 2 * after + 1 : 2 * rested};
  if (starts || state->column == plan[PLAN_LENGTH] ||
      (quarter >= -1 && !at_work && quarter + 1 >= rested))
    *state = (BlindState){SETTLED};
  return starts && quarter < rested;
}

static gint rested_after(const RosterBuilder *builder, gint day, gint column) {
  const Roster *roster = builder->roster;
  if (!roster_is_open(roster, column))
    return CLOSED;
  gint quarter = CLAMP(column + 1 + quarters_of_rest(builder->rule) - HOUR_IN_QUARTERS - day, 0,
                       (gint)roster->open_quarters);
  while (quarter < (gint)roster->open_quarters &&
         minutes_between(roster, column + 1, day + quarter) < builder->rule->numbers[0])
    quarter++;
  return quarter;
}

/* The first quarter of the day from which the rest after this column, and any before it, is over.
 * One table serves everyone. It starts so many columns before the day. */
static const GArray *rests_before(RosterBuilder *builder, gint day, gint lead) {
  GArray *rested = g_hash_table_lookup(builder->amounts, GINT_TO_POINTER(day));
  if (rested != NULL)
    return rested;
  rested = g_array_new(FALSE, FALSE, sizeof(gint));
  for (gint column = day - lead; column < day + (gint)builder->roster->open_quarters; column++)
    g_array_append_vals(rested, &(gint){rested_after(builder, day, column)}, 1);
  g_hash_table_insert(builder->amounts, GINT_TO_POINTER(day), rested);
  return rested;
}

static void build_rest_before(RosterBuilder *builder, gint day) {
  const Roster *roster = builder->roster;
  gint open = (gint)roster->open_quarters;
  gint lead = quarters_of_rest(builder->rule) + HOUR_IN_QUARTERS;
  const gint *rested = &g_array_index(rests_before(builder, day, lead), gint, 0);
  gint first = day - lead; /* the column that `rested` points to */
  for (; first < day && *rested <= 0; first++)
    rested++;
  if (first == day) /* the night is long enough by itself */
    return;
  BlindReader reader = {step_rest};
  for (; first < 0; first++, rested++) {
    gboolean worked = blind_domain(roster, &builder->line, NULL, first) == BLIND_AT_WORK;
    reader.start.memory = worked ? 2 * *rested + 1 : reader.start.memory & ~1;
  }
  if (day == 0 && reader.start.memory == 0)
    return;
  gint head[] = {[PLAN_LEAD] = day - first, [PLAN_LENGTH] = day + open - first};
  g_autoptr(GArray) plan = g_array_new(FALSE, FALSE, sizeof(gint));
  g_array_append_vals(plan, head, G_N_ELEMENTS(head));
  reader.plan = g_array_append_vals(plan, rested, (guint)head[PLAN_LENGTH]);
  RosterPart part = {.first = day, .last = day + ROSTER_MAX_QUARTERS - 1, .dated = TRUE};
  blind_add_part(builder, part, first, day + open - 1, &reader);
}

static void build_rest(RosterBuilder *builder) {
  for (gint day = 0; day < builder->line.length; day += ROSTER_MAX_QUARTERS)
    build_rest_before(builder, day);
}

static double rest_size(const RosterExtent *extent) {
  RosterExtent all = *extent;
  all.spans = roster_n_days(extent->roster);
  all.days += all.spans * quarters_of_rest(extent->rule);
  return roster_size_of_automata(&all);
}

/* From the last column in which the person surely works before a day's first shift, to the first
 * in which they surely work in that shift. FALSE if the cells show no such two. */
static gboolean find_gap(const Roster *roster, const RosterLine *line, const HnDomain *domains,
                         gint day, gint *before, gint *after) {
  gint end = day + (gint)roster->open_quarters, off = day - 1;
  while (off < end && !(blind_domain(roster, line, domains, off) & BLIND_OFF))
    off++;
  for (*after = off + 1; *after < end; ++*after)
    if (blind_domain(roster, line, domains, *after) == BLIND_AT_WORK)
      break;
  for (*before = off - 1; *before >= -line->n_history; --*before)
    if (blind_domain(roster, line, domains, *before) == BLIND_AT_WORK)
      return *after < end;
  return FALSE;
}

static gint end_of_shift(const RosterJudge *judge, gint column, gint direction) {
  while (blind_domain(judge->roster, &judge->line, judge->domains, column + direction) ==
         BLIND_AT_WORK)
    column += direction;
  return column;
}

/* The item is the rest, and shows the shifts on either side. */
static void judge_rest(const RosterJudge *judge) {
  if (blind_least_faults(judge) == 0)
    return;
  const RosterPart *part = judge->part;
  RosterItem *item = roster_add_item(judge, part->first, part->last, judge->rule->weight);
  gint before, after;
  item->certain =
      find_gap(judge->roster, &judge->line, judge->domains, part->first, &before, &after);
  if (item->certain) {
    item->first = before + 1;
    item->last = after - 1;
    item->found = minutes_between(judge->roster, before + 1, after);
    item->certain = item->found < judge->rule->numbers[0];
    blind_show_work(judge, item, end_of_shift(judge, before, -1), end_of_shift(judge, after, 1));
  }
  roster_show_something(judge, item);
}

static char *rest_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  if (!item->certain)
    return NULL;
  g_autofree char *rest = roster_hours_text(item->found);
  g_autofree char *least = roster_hours_text(finding->rule->numbers[0]);
  g_autofree char *ends = roster_column_text(finding->roster, item->first);
  g_autofree char *starts = roster_column_text(finding->roster, item->last + 1);
  /* Translators: who, a rest ("9 hours"), twice a day and a time ("Tue 2 Mar, 22:00"), and the
   * least rest. */
  return g_strdup_printf(_("%s has %s off from %s to %s, and the least is %s."), finding->who, rest,
                         ends, starts, least);
}

/* The history from the last quarter that was worked, if that is near enough to matter. */
static guint recall_last_shift(const RosterDeduction *deduction) {
  gint earliest = deduction->part->first - quarters_of_rest(deduction->rule) - HOUR_IN_QUARTERS;
  gint column = -1;
  while (column >= earliest &&
         blind_domain(deduction->roster, &deduction->line, NULL, column) != BLIND_AT_WORK)
    column--;
  if (column < earliest)
    return 0;
  while (blind_domain(deduction->roster, &deduction->line, NULL, column - 1) == BLIND_AT_WORK)
    column--;
  return (guint)-column;
}

/* The longest that the rest can be which `known` makes too short, plus one; or 0. */
static gint64 faulty_rest(const RosterDeduction *deduction, gconstpointer data) {
  gint before, after;
  if (!find_gap(deduction->roster, &deduction->line, deduction->known, deduction->part->first,
                &before, &after))
    return 0;
  gint64 rest = minutes_between(deduction->roster, before + 1, after);
  return rest < deduction->rule->numbers[0] ? rest + 1 : 0;
}

static char *rest_reason(const RosterDeduction *deduction) {
  gint64 fault = roster_mildest_fault(deduction, faulty_rest, NULL, FALSE);
  return fault > 1 ? roster_short_rest_reason(deduction, fault - 1) : NULL;
}

static const char *rest_sentence(const Roster *roster, const RosterRule *rule) {
  return rule->weight == ROSTER_MUST
             ? _("{who} must rest at least {hours} between one day’s work and the next.")
             : _("{who} should rest at least {hours} between one day’s work and the next.");
}

const RosterRuleKind roster_hourly_rest = {
    .build = build_rest,
    .size = rest_size,
    .judge = judge_rest,
    .finding = rest_finding,
    .history = recall_last_shift,
    .reason = rest_reason,
    .sentence = rest_sentence,
};

/* An unbroken rest. Each span is a part, from one opening time to another. */

/* The plan goes on with two numbers for each column, and for the one after the last: whether it is
 * open, and the quarters of real time that are left of the span as it begins. */
enum { PLAN_NEEDED, PLAN_COLUMNS, PLAN_TIMES };

/* The memory is the rest so far. A span that can no longer have its rest is at fault at once, which
 * keeps the states few. Time after the period is taken to be time off. */
static gint step_unbroken(const gint *plan, BlindState *state, gboolean at_work) {
  if (state->column == SETTLED)
    return 0;
  const gint *times = &plan[PLAN_TIMES + 2 * state->column];
  gboolean is_open = times[0];
  gint left = times[1], left_after = times[3];
  state->memory = at_work && is_open ? 0 : MAX(state->memory + left - left_after, 0);
  state->column++;
  gboolean is_lost = state->memory + left_after < plan[PLAN_NEEDED];
  if (is_lost || state->memory >= plan[PLAN_NEEDED] || state->column == plan[PLAN_COLUMNS])
    *state = (BlindState){SETTLED};
  return is_lost;
}

static const GArray *plan_of_span(RosterBuilder *builder, gint first, gint last) {
  const Roster *roster = builder->roster;
  GArray *plan = g_hash_table_lookup(builder->amounts, GINT_TO_POINTER(first));
  if (plan != NULL)
    return plan;
  gint from = MAX(first, 0), end = MIN(last + 1, builder->line.length);
  gint head[] = {[PLAN_NEEDED] = quarters_of_rest(builder->rule), [PLAN_COLUMNS] = end - from};
  plan = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(gint)), head, G_N_ELEMENTS(head));
  for (gint column = from; column <= end; column++) {
    gint times[] = {roster_is_open(roster, column),
                    (gint)(minutes_between(roster, column, last + 1) / ROSTER_QUARTER_MINUTES)};
    g_array_append_vals(plan, times, G_N_ELEMENTS(times));
  }
  g_hash_table_insert(builder->amounts, GINT_TO_POINTER(first), plan);
  return plan;
}

/* The longest rest between two columns that the cells still allow, and where the last one begins.
 */
static gint64 longest_rest(const Roster *roster, const RosterLine *line, const HnDomain *domains,
                           gint first, gint last, gint *free_since) {
  gint64 longest = 0;
  *free_since = first;
  for (gint column = first; column <= last + 1; column++) {
    if (column <= last && blind_domain(roster, line, domains, column) != BLIND_AT_WORK)
      continue;
    if (column > *free_since)
      longest = MAX(longest, minutes_between(roster, *free_since, column));
    if (column <= last)
      *free_since = column + 1;
  }
  return longest;
}

/* A span that the past has settled, either way, has no part. */
static void build_unbroken_span(RosterBuilder *builder, gint first, gint last) {
  const Roster *roster = builder->roster;
  gint64 needed = builder->rule->numbers[0];
  gint free_since = first;
  if (needed == 0 ||
      (first < 0 && longest_rest(roster, &builder->line, NULL, first, -1, &free_since) >= needed) ||
      minutes_between(roster, free_since, last + 1) < needed)
    return;
  gint from = MAX(first, 0);
  BlindReader reader = {step_unbroken, plan_of_span(builder, first, last)};
  reader.start.memory = (gint)(minutes_between(roster, free_since, from) / ROSTER_QUARTER_MINUTES);
  RosterPart part = {
      .first = first, .last = last, .dated = builder->rule->span.type != ROSTER_SPAN_PERIOD};
  blind_add_part(builder, part, from, MIN(last, builder->line.length - 1), &reader);
}

static void build_unbroken(RosterBuilder *builder) {
  roster_each_span(builder, build_unbroken_span);
}

static gboolean check_unbroken(const Roster *roster, const RosterRule *rule, GError **error) {
  guint days = rule->span.type == ROSTER_SPAN_PERIOD ? roster_n_days(roster)
               : rule->span.type == ROSTER_SPAN_WEEK ? ROSTER_WEEK
                                                     : rule->span.days;
  return roster_require(rule->span.type != ROSTER_SPAN_HOURS,
                        _("This rule goes by whole days, and cannot have a window of hours."),
                        error) &&
         roster_require(rule->numbers[0] <= days * ROSTER_DAY_MINUTES,
                        _("The rest is longer than the time that it must lie in."), error);
}

static void judge_unbroken(const RosterJudge *judge) {
  const RosterPart *part = judge->part;
  gint free_since;
  gint64 longest = longest_rest(judge->roster, &judge->line, judge->domains, part->first,
                                part->last, &free_since);
  if (longest >= judge->rule->numbers[0])
    return;
  RosterItem *item = roster_add_item(judge, part->first, part->last, judge->rule->weight);
  item->found = longest;
  blind_show_work(judge, item, part->first, part->last);
  roster_show_something(judge, item);
}

static char *unbroken_finding(const RosterFinding *finding) {
  return finding->rule->kind->finding(finding);
}

static gint64 faulty_span(const RosterDeduction *deduction, gconstpointer data) {
  gint free_since;
  gint64 longest = longest_rest(deduction->roster, &deduction->line, deduction->known,
                                deduction->part->first, deduction->part->last, &free_since);
  return longest < deduction->rule->numbers[0] ? longest + 1 : 0;
}

static char *unbroken_reason(const RosterDeduction *deduction) {
  gint64 fault = roster_mildest_fault(deduction, faulty_span, NULL, FALSE);
  return fault != 0 ? roster_short_rest_reason(deduction, fault - 1) : NULL;
}

const RosterRuleKind roster_hourly_unbroken_rest = {
    .build = build_unbroken,
    .size = roster_size_of_automata,
    .judge = judge_unbroken,
    .finding = unbroken_finding,
    .history = roster_recall_span,
    .reason = unbroken_reason,
    .check = check_unbroken,
};
