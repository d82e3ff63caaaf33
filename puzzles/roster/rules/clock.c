/* Limits on working time: the average week, the longest shift, and an unbroken rest in each span.
 */
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/hourly-rest.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/rules/timeline.h"

/* The average week. */

static gint days_averaged(const RosterRule *rule) { return (gint)rule->numbers[1] * ROSTER_WEEK; }

/* A new array that says, for each of so many days from the day `first`, whether it is all leave. */
static guint8 *find_leave(const Roster *roster, guint row, gint first, gint days) {
  guint8 *on_leave = g_new0(guint8, days);
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (rule->kind->away != ROSTER_ON_LEAVE || rule->weight != ROSTER_MUST ||
        rule->when.minutes != 0 || !roster_who_includes(roster, &rule->who, row))
      continue;
    for (gint day = 0; day < days; day++) {
      gint opens = roster_first_column(roster, first + day);
      gint closes = roster_has_days(roster) ? opens + (gint)roster->open_quarters - 1 : opens;
      on_leave[day] |= roster_when_includes(roster, &rule->when, opens) &&
                       roster_when_includes(roster, &rule->when, closes);
    }
  }
  return on_leave;
}

static gint count_days_there(const guint8 *on_leave, gint days) {
  gint there = 0;
  for (gint day = 0; day < days; day++)
    there += !on_leave[day];
  return there;
}

static gint days_there_in(const Board *board, guint number) {
  const RosterPart *part = roster_part(board, number);
  const Roster *roster = roster_of_board(board);
  gint first = roster_day_of(roster, part->first),
       days = roster_day_of(roster, part->last) - first + 1;
  g_autofree guint8 *on_leave = find_leave(roster, part->row, first, days);
  return count_days_there(on_leave, days);
}

static gint64 minutes_allowed(const RosterRule *rule, gint days_there) {
  return (gint64)rule->numbers[0] * days_there / ROSTER_WEEK;
}

static void build_average(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  gint width = roster_day_columns(builder->roster), length = line->length / width;
  gint days = days_averaged(builder->rule), earliest = -MIN(line->n_history / width, days - 1);
  g_autofree guint8 *on_leave = find_leave(builder->roster, line->row, earliest, length - earliest);
  for (gint first = earliest; first + days <= length; first++) {
    gint there = count_days_there(&on_leave[first - earliest], days);
    roster_add_count(builder, first * width, (first + days) * width - 1, HN_NO_LEAST,
                     minutes_allowed(builder->rule, there));
  }
}

static double average_size(const RosterExtent *extent) {
  RosterExtent all = *extent;
  double width = roster_day_columns(extent->roster);
  all.spans = MAX(extent->days / width - days_averaged(extent->rule) / 2.0, 1);
  all.days =
      all.spans * MIN(days_averaged(extent->rule) * width, width > 1 ? extent->days : G_MAXINT);
  return roster_size_of_counts(&all);
}

static char *average_particulars(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  gint there = days_there_in(board, part);
  g_autofree char *most = roster_hours_text(minutes_allowed(rule, there));
  g_autofree char *days = roster_days_text((guint)there);
  /* Translators: two amounts, "144 hours" and "21 days". */
  return g_strdup_printf(_("That allows %s for %s without leave."), most, days);
}

static char *average_finding(const RosterFinding *finding) {
  gint there = days_there_in(finding->board, finding->item->part);
  if (there == 0)
    return roster_total_finding(finding, &(const guint){0});
  /* Rounded up, so that an average that is too high never reads the same as the most. */
  g_autofree char *found =
      roster_hours_text((finding->item->found * ROSTER_WEEK + there - 1) / there);
  g_autofree char *most = roster_hours_text(finding->rule->numbers[0]);
  /* Translators: who, an amount ("50 hours"), when ("from … to …"), and an amount. So too in the
   * next. */
  return g_strdup_printf(
      there < days_averaged(finding->rule)
          ? _("Leave aside, %s works an average of %s a week %s, and the most is %s.")
          : _("%s works an average of %s a week %s, and the most is %s."),
      finding->who, found, finding->stretch, most);
}

/* The longest shift. Each day is a part, so that the night when the clocks go back can be excused.
 */

static void init_any_shift(RosterRule *rule, const Roster *roster) {
  rule->shifts = ROSTER_ANY_SHIFT;
}

static HnDomain values_too_long(const RosterBuilder *builder, gint column) {
  const RosterRule *rule = builder->rule;
  GArray *kept = g_hash_table_lookup(builder->amounts, GINT_TO_POINTER(column));
  if (kept == NULL) {
    HnDomain values = 0;
    EACH_DUTY (builder->roster, value)
      if (roster_minutes_on_duty(builder->roster, builder->line.row, column, value, rule->shifts) >
          rule->numbers[0])
        values |= hn_domain_of(value);
    kept = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof values), &values, 1);
    g_hash_table_insert(builder->amounts, GINT_TO_POINTER(column), kept);
  }
  return g_array_index(kept, HnDomain, 0);
}

static void build_longest(RosterBuilder *builder) {
  for (gint column = 0; column < builder->line.length; column++) {
    HnDomain values = values_too_long(builder, column);
    if (values == 0)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), values);
    roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
  }
}

static void judge_longest(const RosterJudge *judge) {
  RosterItem *item = roster_miss_sum(judge);
  if (item == NULL)
    return;
  roster_show_stretch(judge, item);
  item->found = G_MAXINT;
  EACH_DUTY (judge->roster, value)
    if (hn_domain_has(judge->domains[judge->posted->cells[0]], value))
      item->found =
          MIN(item->found, roster_minutes_on_duty(judge->roster, judge->line.row, item->first,
                                                  value, judge->rule->shifts));
}

static char *longest_finding(const RosterFinding *finding) {
  if (!finding->item->certain)
    return NULL;
  g_autofree char *found = roster_hours_text(finding->item->found);
  g_autofree char *most = roster_hours_text(finding->rule->numbers[0]);
  /* Translators: who, an amount ("14 hours"), when ("on Tue 2 Mar"), and an amount. */
  return g_strdup_printf(_("%s is on duty for %s %s, and the most is %s."), finding->who, found,
                         finding->stretch, most);
}

/* An unbroken rest. Each span is a part, with a small automaton whose state is the moment since
 * which the person has been free. A day that nobody knows about is taken to be a day off. */

#define RESTED G_MININT /* in place of such a moment */

/* Moves `free_since` past a duty, and returns the longest rest in the window that it ends. */
static gint pass_duty(const RosterSpells *spells, RosterInterval window, gint *free_since) {
  gint longest = 0;
  EACH_SPELL(spells, spell) {
    longest = MAX(longest, MIN(spell->time.from, window.to) - *free_since);
    *free_since = MAX(*free_since, spell->time.to);
  }
  return longest;
}

typedef struct {
  RosterBuilder *builder;
  RosterInterval window;
  gint rest; /* that is needed */
} Search;

/* The state after a day. A rest that is long enough by the next midnight is safe. */
static gint pass_day(const Search *search, gint free_since, gint column, HnValue value,
                     gint next_midnight) {
  if (free_since == RESTED)
    return RESTED;
  const RosterSpells *spells = &roster_spells_of_column(search->builder, column)[value];
  gint longest = pass_duty(spells, search->window, &free_since);
  longest = MAX(longest, MIN(next_midnight, search->window.to) - free_since);
  return longest >= search->rest ? RESTED : free_since;
}

static gboolean is_too_late(const Search *search, gint free_since) {
  return free_since != RESTED && search->window.to - free_since < search->rest;
}

typedef struct {
  gint column, free_since;
} Place;

/* The automaton's state for a place, which is added unless it is there. */
static guint state_of(HnNfaBuilder *nfa, GArray *places, Place place, gint last) {
  for (guint i = places->len; i-- > 0 && g_array_index(places, Place, i).column == place.column;)
    if (g_array_index(places, Place, i).free_since == place.free_since)
      return i;
  g_array_append_val(places, place);
  return hn_nfa_builder_add_state(nfa, place.column > last);
}

/* For a wish, a span that can no longer have its rest costs 1 and then asks nothing. */
static HnNfa *rest_automaton(const Search *search, Place start, gint last) {
  const Roster *roster = search->builder->roster;
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
  HnNfaBuilder *nfa = hn_nfa_builder_new(roster->document.n_values);
  state_of(nfa, places, start, last);
  for (guint from = 0; from < places->len; from++) {
    Place place = g_array_index(places, Place, from);
    gint midnight = roster_midnight(roster, place.column + 1);
    HnTransition moves[HN_MAX_VALUES];
    guint n_moves = 0;
    for (guint value = 0; place.column <= last && value < roster->document.n_values; value++) {
      gint free_since = pass_day(search, place.free_since, place.column, value, midnight);
      gint faults = is_too_late(search, free_since);
      if (faults > 0 && search->builder->rule->weight == ROSTER_MUST)
        continue;
      Place next = {place.column + 1, faults > 0 ? RESTED : free_since};
      guint to = state_of(nfa, places, next, last);
      roster_merge_move(moves, &n_moves, (HnTransition){from, to, hn_domain_of(value), faults});
    }
    for (guint move = 0; move < n_moves; move++)
      hn_nfa_builder_add_weighted(nfa, from, moves[move].letters, moves[move].to, moves[move].cost);
  }
  return hn_nfa_builder_finish(nfa);
}

static void clear_automaton(gpointer data) { hn_nfa_unref(*(HnNfa **)data); }

/* Everyone whose past leaves them free from the same moment shares one. */
static HnNfa *shared_automaton(const Search *search, Place start, gint last) {
  typedef struct {
    HnNfa *nfa;
    gint free_since;
  } Kept;
  gpointer key = GINT_TO_POINTER(ROSTER_KEY_OF_AUTOMATA + search->window.from);
  GArray *all = g_hash_table_lookup(search->builder->amounts, key);
  if (all == NULL) {
    all = g_array_new(FALSE, FALSE, sizeof(Kept));
    g_array_set_clear_func(all, clear_automaton);
    g_hash_table_insert(search->builder->amounts, key, all);
  }
  for (guint i = 0; i < all->len; i++)
    if (g_array_index(all, Kept, i).free_since == start.free_since)
      return g_array_index(all, Kept, i).nfa;
  Kept kept = {rest_automaton(search, start, last), start.free_since};
  g_array_append_val(all, kept);
  return kept.nfa;
}

/* A span that the past has settled, either way, has no part. */
static void build_rest_within(RosterBuilder *builder, RosterInterval window) {
  const RosterLine *line = &builder->line;
  Search search = {builder, window, (gint)builder->rule->numbers[0]};
  RosterPart part = roster_part_within(builder->roster, window);
  part.dated = builder->rule->span.type != ROSTER_SPAN_PERIOD;
  Place start = {part.first - 1, window.from};
  for (; start.column < 0; start.column++) {
    HnValue past = roster_line_past(line, start.column);
    start.free_since =
        pass_day(&search, start.free_since, start.column, past != HN_NO_VALUE ? past : ROSTER_OFF,
                 roster_midnight(builder->roster, start.column + 1));
  }
  gint last = MIN(part.last, line->length - 1);
  if (start.free_since != RESTED && !is_too_late(&search, start.free_since) && start.column <= last)
    roster_add_regular_over(builder, part, start.column, last,
                            shared_automaton(&search, start, last), HN_MEASURE_WEIGHTS);
}

static void build_rest_in_days(RosterBuilder *builder, gint first, gint last) {
  build_rest_within(builder, (RosterInterval){roster_midnight(builder->roster, first),
                                              roster_midnight(builder->roster, last + 1)});
}

/* Going forwards, a window of hours loses a rest when it begins a minute too late to hold it, and
 * the rest ends as a shift starts. Those windows stand for all the others. */
static void build_unbroken(RosterBuilder *builder) {
  if (builder->rule->span.type != ROSTER_SPAN_HOURS) {
    roster_each_span(builder, build_rest_in_days);
    return;
  }
  g_autoptr(GArray) windows =
      roster_windows(builder, ROSTER_BEGINS_AT_START, (gint)builder->rule->numbers[0] - 1);
  for (guint i = 0; i < windows->len; i++)
    build_rest_within(builder, g_array_index(windows, RosterInterval, i));
}

static double unbroken_size(const RosterExtent *extent) {
  RosterExtent all = roster_extent_of_windows(extent);
  return roster_size_of_sums(&all);
}

static gboolean check_unbroken(const Roster *roster, const RosterRule *rule, GError **error) {
  const guint hours[] = {
      [ROSTER_SPAN_PERIOD] = roster->document.columns * 24,
      [ROSTER_SPAN_WEEK] = ROSTER_WEEK * 24,
      [ROSTER_SPAN_WINDOW] = rule->span.days * 24,
      [ROSTER_SPAN_HOURS] = rule->span.hours,
  };
  return roster_require(rule->numbers[0] <= hours[rule->span.type] * 60,
                        _("The rest is longer than the time that it must lie in."), error);
}

/* The longest rest in a part's window that the cells still allow. */
static gint longest_rest(const Roster *roster, const RosterPart *part, const RosterLine *line,
                         const HnDomain *domains) {
  RosterInterval window = roster_window_of(roster, part);
  gint free_since = window.from, longest = 0;
  for (gint column = part->first - 1; column <= part->last; column++) {
    HnDomain domain = roster_line_domain(line, domains, column);
    if (domain == 0 || hn_domain_has(domain, ROSTER_OFF))
      continue;
    gint soonest = G_MAXINT;
    EACH_DUTY (roster, value) {
      if (!hn_domain_has(domain, value))
        continue;
      RosterSpells spells = roster_spells(roster, line->row, column, value);
      gint after = free_since, rest = pass_duty(&spells, window, &after);
      longest = MAX(longest, rest);
      soonest = MIN(soonest, after);
    }
    free_since = soonest;
  }
  return MAX(longest, window.to - free_since);
}

static void judge_unbroken(const RosterJudge *judge) {
  const RosterPart *part = judge->part;
  gint longest = longest_rest(judge->roster, part, &judge->line, judge->domains);
  if (longest >= (gint)judge->rule->numbers[0])
    return;
  RosterItem *item = roster_add_item(judge, part->first, part->last, judge->rule->weight);
  item->found = longest;
  for (guint i = 0; i < judge->posted->n_cells; i++)
    if (!hn_domain_has(judge->domains[judge->posted->cells[i]], ROSTER_OFF))
      roster_show_cell(item, judge->posted->cells[i]);
  roster_show_something(judge, item);
}

static char *unbroken_finding(const RosterFinding *finding) {
  g_autofree char *window =
      finding->rule->span.type == ROSTER_SPAN_HOURS
          ? roster_window_text(finding->roster, roster_part(finding->board, finding->item->part))
          : g_strdup(finding->stretch);
  g_autofree char *found = roster_hours_text(finding->item->found);
  g_autofree char *least = roster_hours_text(finding->rule->numbers[0]);
  /* Translators: who, an amount ("30 hours"), when ("from … to …"), and an amount. */
  return g_strdup_printf(_("%s rests for at most %s on end %s, and the least is %s."), finding->who,
                         found, window, least);
}

/* The longest rest that `known` allows, plus one; or 0 if that is long enough. */
static gint64 faulty_rest(const RosterDeduction *deduction, gconstpointer data) {
  gint longest =
      longest_rest(deduction->roster, deduction->part, &deduction->line, deduction->known);
  return longest < (gint)deduction->rule->numbers[0] ? longest + 1 : 0;
}

static char *unbroken_reason(const RosterDeduction *deduction) {
  gint64 fault = roster_mildest_fault(deduction, faulty_rest, NULL, FALSE);
  return fault != 0 ? roster_short_rest_reason(deduction, fault - 1) : NULL;
}

/* The night before the span reaches into it. */
static guint recall_span_and_eve(const RosterDeduction *deduction) {
  return (guint)CLAMP(1 - deduction->part->first, 0, deduction->line.n_history);
}

// clang-format off
#define LIMIT .since = ROSTER_VERSION, .harm = ROSTER_HARM_RULE, .working_time = TRUE

const RosterRuleKind roster_clock_kinds[] = {
  {"average-hours", ROSTER_TOPIC_COUNTS, CALENDAR | HOURLY, N_("Most hours on average"),
   /* Translators: {weeks} is an amount ("17 weeks"). */
   .must = N_("{who} may work at most {hours} a week on average over any {weeks}, leave aside."),
   .wish = N_("{who} should work at most {hours} a week on average over any {weeks}, leave aside."),
   .unit = N_("for each hour too many"),
   .slots = {WHO, HOURS("hours", 0, 48),
             NUMBER("weeks", WEEKS, 1, 1, ROSTER_MAX_DAYS / ROSTER_WEEK, 4)},
   LIMIT, .quantity = &roster_time_worked, .build = build_average, .size = average_size,
   .judge = roster_judge_worst_window, .finding = average_finding, .particulars = average_particulars,
   .history = roster_recall_nothing, .reason = roster_total_reason, .loosening = ROSTER_LOOSEN_UP},

  {"longest-shift", ROSTER_TOPIC_COUNTS, CALENDAR, N_("Longest shift"),
   .must = N_("{who} may work {shifts} for at most {hours} at a time."),
   .wish = N_("{who} should work {shifts} for at most {hours} at a time."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, SHIFTS, NUMBER("hours", HOURS, 0, 0, 2 * ROSTER_DAY_MINUTES, 13 * 60)},
   LIMIT, .init = init_any_shift, .build = build_longest, .size = roster_size_of_days,
   .judge = judge_longest, .finding = longest_finding, .history = roster_recall_nothing,
   .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_UP},

  {"unbroken-rest", ROSTER_TOPIC_RUNS, CALENDAR | HOURLY, N_("Unbroken rest"),
   .hourly = &roster_hourly_unbroken_rest,
   .must = N_("{who} must have one unbroken rest of {hours} {span}."),
   .wish = N_("{who} should have one unbroken rest of {hours} {span}."),
   .unit = N_("for each rest that is missing"),
   .slots = {WHO, NUMBER("hours", HOURS, 0, 0, ROSTER_WEEK * ROSTER_DAY_MINUTES, 35 * 60),
             CLOCK_SPAN},
   LIMIT, .build = build_unbroken, .size = unbroken_size, .check = check_unbroken,
   .judge = judge_unbroken, .finding = unbroken_finding, .particulars = roster_window_particulars,
   .history = recall_span_and_eve, .reason = unbroken_reason, .loosening = ROSTER_LOOSEN_DOWN},
  {0},
};
// clang-format on
