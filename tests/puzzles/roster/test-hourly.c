/* The rules on several days by the hour, against plain loops over the shifts of a filled grid. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "tests/puzzles/roster/plain.h"

#define DAY 96
#define WEEK (7 * DAY)
#define UNKNOWN (-1)

enum { BREAK = 1, LUNCH, TILL, KITCHEN }; /* the shifts of a seeded_week() */

/* One person's history and period. */
typedef struct {
  const Roster *roster;
  const RosterRule *rule;
  const HnValue *grid;
  guint row;
  gint past, end; /* the columns that are known */
} Life;

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static gint day_of(gint column) { return (column + 100 * DAY) / DAY - 100; }
static gint number(const Life *life, guint index) { return (gint)life->rule->numbers[index]; }

static gboolean is_open(const Life *life, gint column) {
  return column - day_of(column) * DAY < (gint)life->roster->open_quarters;
}

static HnValue value_at(const Life *life, gint column) {
  if (column < life->past || column >= life->end || !is_open(life, column))
    return ROSTER_OFF;
  const GByteArray *history = roster_person(life->roster, life->row)->history;
  return column < 0 ? history->data[column - life->past]
                    : life->grid[(gint)life->row * life->end + column];
}

static gboolean at_work(const Life *life, gint column) {
  return value_at(life, column) != ROSTER_OFF;
}

static gint minutes_in(const Life *life, gint first, gint end) {
  gint minutes = 0;
  for (gint column = first; column < end; column++)
    minutes += at_work(life, column) && value_at(life, column) != LUNCH ? 15 : 0;
  return minutes;
}

static gint first_start(const Life *life, gint day) {
  for (gint column = day * DAY; column < (day + 1) * DAY; column++)
    if (at_work(life, column) && !at_work(life, column - 1))
      return column;
  return G_MININT;
}

static gint days_from_start(const Life *life, const GDate *date, gint otherwise) {
  return g_date_valid(date) ? g_date_days_between(&life->roster->start, date) : otherwise;
}

static gboolean is_employed(const Life *life, gint day) {
  const RosterPerson *person = roster_person(life->roster, life->row);
  return day >= days_from_start(life, &person->from, day) &&
         day <= days_from_start(life, &person->until, day);
}

static gboolean works_on(const Life *life, gint day) { return first_start(life, day) != G_MININT; }

static gint state_of(const Life *life, gint day) {
  gboolean known = day * DAY >= life->past && day * DAY < life->end && is_employed(life, day);
  return known ? works_on(life, day) : UNKNOWN;
}

static gint weekday_of(const Life *life, gint day) {
  return ((gint)g_date_get_weekday(&life->roster->start) - 1 + day + 700) % 7;
}

static gint run_before(const Life *life, gint day, gint state) {
  gint length = 0;
  while (state_of(life, day - length - 1) == state)
    length++;
  return length;
}

static gint long_runs(const Life *life, gint state) {
  gint faults = 0;
  for (gint day = 0; day * DAY < life->end; day++)
    faults += run_before(life, day + 1, state) > number(life, 0);
  return faults;
}

static gint short_runs(const Life *life, gint state) {
  gint faults = 0;
  for (gint day = 0; day * DAY < life->end; day++) {
    gint length = run_before(life, day, state);
    if (length > 0 && state_of(life, day) == !state && state_of(life, day - length - 1) == !state)
      faults += MAX(number(life, 0) - length, 0);
  }
  return faults;
}

static gint long_work(const Life *life) { return long_runs(life, TRUE); }
static gint long_rest(const Life *life) { return long_runs(life, FALSE); }
static gint short_work(const Life *life) { return short_runs(life, TRUE); }
static gint short_rest(const Life *life) { return short_runs(life, FALSE); }

/* Adds up the faults of the rule's spans, each from one column to before another. */
static gint each_span(const Life *life, gint (*faults_in)(const Life *, gint, gint)) {
  const RosterSpan *span = &life->rule->span;
  if (span->type == ROSTER_SPAN_PERIOD)
    return faults_in(life, 0, life->end);
  gint faults = 0;
  if (span->type == ROSTER_SPAN_WEEK) {
    for (gint first = -weekday_of(life, 0) * DAY; first < life->end; first += WEEK)
      faults += faults_in(life, first, first + WEEK);
    return faults;
  }
  gint step = span->type == ROSTER_SPAN_HOURS ? 1 : DAY;
  gint width = step == 1 ? 4 * (gint)span->hours : DAY * (gint)span->days;
  gint earliest = MAX(life->past, step - width);
  for (gint first = earliest; first == earliest || first + width <= life->end; first += step)
    faults += faults_in(life, first, first + width);
  return faults;
}

static gint days_in(const Life *life, gint first, gint end) {
  gint days = 0;
  for (gint column = first; column < end; column += DAY)
    days += works_on(life, day_of(column));
  return days;
}

static gint excess_days(const Life *life, gint first, gint end) {
  gint room = MAX(number(life, 0) - days_in(life, first, 0), 0);
  return MAX(days_in(life, MAX(first, 0), end) - room, 0);
}

static gint missing_days(const Life *life, gint first, gint end) {
  gint unknown = (MAX(life->past - first, 0) + MAX(end - life->end, 0)) / DAY;
  gint wanted = number(life, 0) - unknown - days_in(life, first, 0);
  if (first < 0)
    wanted = MIN(wanted, MIN(end, life->end) / DAY);
  return MAX(wanted - days_in(life, MAX(first, 0), end), 0);
}

static gint too_many_days(const Life *life) { return each_span(life, excess_days); }
static gint too_few_days(const Life *life) { return each_span(life, missing_days); }

static gint too_many_weekends(const Life *life) {
  gint weekends = 0;
  for (gint day = -1; day * DAY < life->end; day++)
    weekends += weekday_of(life, day) == 5 &&
                ((day >= 0 && works_on(life, day)) || works_on(life, day + 1));
  return MAX(weekends - number(life, 0), 0);
}

static gint split_weekends(const Life *life) {
  gint faults = 0;
  for (gint day = -1; day * DAY < life->end; day++)
    faults += weekday_of(life, day) == 5 && state_of(life, day) != UNKNOWN &&
              state_of(life, day + 1) == !state_of(life, day);
  return faults;
}

/* A weekend that the history has settled is not held against the period. */
static gint weekends_in_a_row(const Life *life) {
  gint faults = 0;
  for (gint day = -1; day * DAY < life->end; day++) {
    gboolean all = weekday_of(life, day) == 5 && !(day < 0 && works_on(life, day));
    for (gint back = 0; back <= number(life, 0); back++)
      all &= works_on(life, day - 7 * back) || works_on(life, day - 7 * back + 1);
    faults += all;
  }
  return faults;
}

/* The real minute at which a column begins. */
static gint64 minute_of(const Life *life, gint column) {
  gint minutes = (gint)life->roster->opens + 15 * column;
  g_autoptr(GDateTime) start = g_date_time_new_utc(g_date_get_year(&life->roster->start),
                                                   g_date_get_month(&life->roster->start),
                                                   g_date_get_day(&life->roster->start), 0, 0, 0);
  g_autoptr(GDateTime) spring = g_date_time_new_utc(2027, 3, 28, 1, 0, 0);
  gint64 since_change = g_date_time_difference(start, spring) / G_TIME_SPAN_MINUTE + minutes;
  return minutes - (life->roster->time_zone != NULL ? CLAMP(since_change, 0, 60) : 0);
}

static gint short_nights(const Life *life) {
  gint faults = 0;
  for (gint day = 0; day * DAY < life->end; day++) {
    gint start = first_start(life, day), end = start;
    while (end > life->past && !at_work(life, end - 1))
      end--;
    faults += end > life->past && minute_of(life, start) - minute_of(life, end) < number(life, 0);
  }
  return faults;
}

/* Whether there is such a rest, if all time from `free` on is off. */
static gboolean has_rest(const Life *life, gint first, gint end, gint free) {
  for (gint from = first, to; from < end; from = to + 1) {
    for (to = from; to < end && (to >= free || !at_work(life, to));)
      to++;
    if (to > from && minute_of(life, to) - minute_of(life, from) >= number(life, 0))
      return TRUE;
  }
  return FALSE;
}

static gint lacks_rest(const Life *life, gint first, gint end) {
  return has_rest(life, first, end, 0) && !has_rest(life, first, end, end);
}

static gint missing_rests(const Life *life) { return each_span(life, lacks_rest); }

static gint hours_over(const Life *life, gint first, gint end, gint most) {
  gint room = MAX(most - minutes_in(life, first, 0), 0);
  return (MAX(minutes_in(life, MAX(first, 0), end) - room, 0) + 59) / 60;
}

static gint excess_hours(const Life *life, gint first, gint end) {
  return hours_over(life, first, end, number(life, 0));
}

static gint too_many_hours(const Life *life) { return each_span(life, excess_hours); }

static gboolean is_on_leave(const Life *life, gint day) {
  const RosterRule *leave = roster_rule(life->roster, 0);
  return life->row == 0 && leave->kind->away != ROSTER_NOT_AWAY && day * DAY >= leave->when.first &&
         day * DAY <= leave->when.last;
}

static gint high_average(const Life *life) {
  gint faults = 0;
  for (gint first = MAX(life->past, DAY - WEEK); first + WEEK <= life->end; first += DAY) {
    gint there = 0;
    for (gint day = 0; day < 7; day++)
      there += !is_on_leave(life, day_of(first) + day);
    faults += hours_over(life, first, first + WEEK, number(life, 0) * there / 7);
  }
  return faults;
}

static gint off_contract(const Life *life) {
  gint contract = (gint)roster_person(life->roster, life->row)->contract, days = 0, credited = 0;
  for (gint day = 0; day * DAY < life->end; day++) {
    days += is_employed(life, day);
    credited += is_employed(life, day) && is_on_leave(life, day) && weekday_of(life, day) < 5;
  }
  gint due = contract * days / 7 - contract * credited / 5, worked = minutes_in(life, 0, life->end);
  gint missed = MAX(worked - MAX(due + number(life, 0), 0), due - number(life, 0) - worked);
  return days > 0 ? (MAX(missed, 0) + 59) / 60 : 0;
}

static gboolean is_in_times(const Life *life, gint column) {
  const RosterWhen *when = &life->rule->when;
  gint clock = (gint)life->roster->opens + 15 * column - (gint)when->start;
  gint day = when->minutes != 0 ? (clock + 1440) / 1440 - 1 : day_of(column);
  return is_open(life, column) &&
         (when->minutes == 0 || clock - day * 1440 < (gint)when->minutes) &&
         (when->weekdays == 0 || when->weekdays >> weekday_of(life, day) & 1);
}

static gint work_in_times(const Life *life) {
  gint quarters = 0;
  for (gint column = 0; column < life->end; column++)
    quarters += is_in_times(life, column) && at_work(life, column);
  return quarters;
}

static gint minutes_in_times(const Life *life, guint row) {
  Life other = *life;
  other.row = row;
  gint minutes = 0;
  for (gint column = 0; column < life->end; column++)
    minutes += is_in_times(life, column) ? minutes_in(&other, column, column + 1) : 0;
  return minutes;
}

/* The two people have equal claims. */
static gint unfair_hours(const Life *life) {
  gint twice = ABS(minutes_in_times(life, 0) - minutes_in_times(life, 1)) - 2 * number(life, 0);
  return (MAX(twice, 0) + 119) / 120;
}

static gint other_hours(const Life *life) {
  gint faults = 0;
  for (gint column = 0; column < life->end; column++) {
    gint then = column % WEEK - WEEK;
    if (then >= life->past && !is_on_leave(life, day_of(column)) &&
        !is_on_leave(life, day_of(then)))
      faults += at_work(life, column) != at_work(life, then);
  }
  return faults;
}

/* The first rule is the demand. Counts the day's quarters with any, up to a column and from it on,
 * and gives the fewer. */
static gint depth_in_demand(const Life *life, gint column) {
  const guint *curve = &g_array_index(roster_rule(life->roster, 0)->curve, guint, 0);
  gint before = 0, after = 0, day = day_of(column) * DAY;
  for (gint other = day; other < day + DAY; other++) {
    before += other <= column && curve[other] > 0;
    after += other >= column && curve[other] > 0;
  }
  return MIN(before, after);
}

/* The rule is about the first person. */
static gint work_while_shut(const Life *life) {
  gint faults = 0;
  for (gint column = 0; life->row == 0 && column < life->end; column++)
    faults += at_work(life, column) && depth_in_demand(life, column) == 0;
  return faults;
}

/* The first person has the keys. */
static gint keyless(const Life *life) {
  const guint *curve = &g_array_index(roster_rule(life->roster, 0)->curve, guint, 0);
  gint faults = 0;
  for (gint column = 0; column < life->end; column++) {
    gint depth = depth_in_demand(life, column);
    gboolean serves = value_at(life, column) >= TILL;
    if (life->row == 0)
      faults += curve[column] > 0 && depth == 1 && !serves;
    else
      faults += depth == 0 && serves;
  }
  return faults;
}

/* How each is varied. */

static void vary_days(GRand *random, Roster *roster, RosterRule *rule) {
  rule->numbers[0] = 1 + below(random, 3);
}

static void vary_span(GRand *random, RosterRule *rule, guint n_types) {
  rule->span = (RosterSpan){below(random, n_types), 1 + below(random, 4), 10 + below(random, 60)};
}

static void vary_count(GRand *random, Roster *roster, RosterRule *rule) {
  vary_days(random, roster, rule);
  vary_span(random, rule, ROSTER_SPAN_HOURS);
}

static void vary_weekends(GRand *random, Roster *roster, RosterRule *rule) {
  rule->numbers[0] = rule->kind == roster_rule_kind("most-weekend-run");
}

static void vary_employment(GRand *random, Roster *roster) {
  RosterPerson *person = roster_person(roster, 0);
  if (below(random, 3) == 0)
    person->from = roster_date(roster, ((gint)below(random, 4) - 2) * DAY);
  if (below(random, 3) == 0)
    person->until = roster_date(roster, (1 + (gint)below(random, 6)) * DAY);
}

static void vary_run(GRand *random, Roster *roster, RosterRule *rule) {
  vary_days(random, roster, rule);
  vary_employment(random, roster);
}

static void vary_night(GRand *random, Roster *roster, RosterRule *rule) {
  rule->numbers[0] = 60 * 6 + 10 * below(random, 150);
}

static void vary_unbroken(GRand *random, Roster *roster, RosterRule *rule) {
  vary_span(random, rule, ROSTER_SPAN_HOURS);
  rule->span.days++;
  rule->numbers[0] = 60 * 16 + 10 * below(random, 6 * 32);
}

/* A wish pays for each window, and only a must says which windows there are. */
static void vary_hours(GRand *random, Roster *roster, RosterRule *rule) {
  vary_span(random, rule, ROSTER_SPAN_HOURS + (rule->weight == ROSTER_MUST));
  rule->numbers[0] = 60 * (4 + below(random, 20));
}

static void add_leave(GRand *random, Roster *roster) {
  g_auto(RosterRule) leave;
  roster_rule_init(&leave, roster, roster_rule_kind("leave"));
  leave.when.first = ((gint)below(random, 12) - 8) * DAY;
  leave.when.last = leave.when.first + (1 + (gint)below(random, 4)) * DAY - 1;
  roster_add_rule(roster, &leave);
}

static void vary_average(GRand *random, Roster *roster, RosterRule *rule) {
  add_leave(random, roster);
  rule->numbers[0] = 60 * (10 + below(random, 30));
  rule->numbers[1] = 1;
}

static void vary_contract(GRand *random, Roster *roster, RosterRule *rule) {
  add_leave(random, roster);
  vary_employment(random, roster);
  for (guint row = 0; row < roster->people->len; row++)
    roster_person(roster, row)->contract = 60 * (10 + below(random, 20));
  rule->numbers[0] = 60 * below(random, 20);
}

static void vary_times(GRand *random, Roster *roster, RosterRule *rule) {
  rule->when.weekdays = (guint8)(below(random, 2) << below(random, 7));
  if (below(random, 3) > 0) {
    rule->when.start = 15 * below(random, DAY);
    rule->when.minutes = 15 * (1 + below(random, 40));
  }
  rule->numbers[0] = 60 * below(random, 3);
}

static void vary_same(GRand *random, Roster *roster, RosterRule *rule) {
  add_leave(random, roster);
}

static void vary_keys(GRand *random, Roster *roster, RosterRule *rule) {
  g_auto(RosterRule) demand;
  roster_rule_init(&demand, roster, roster_rule_kind("least-demand"));
  for (guint day = 0; day < roster_n_days(roster); day++)
    for (guint i = below(random, 4); i > 0; i--)
      g_array_index(demand.curve, guint, day * DAY + 1 + below(random, roster->open_quarters - 2)) =
          1;
  roster_add_rule(roster, &demand);
  if (below(random, 3) == 0) /* or it is seldom met */
    memset(roster_rule(roster, 0)->curve->data, 0, demand.curve->len * sizeof(guint));
  roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
}

static const struct {
  const char *kind;
  void (*vary)(GRand *random, Roster *roster, RosterRule *rule);
  gint (*faults)(const Life *life);
} readings[] = {
    {"most-work-run", vary_run, long_work},
    {"least-work-run", vary_run, short_work},
    {"most-rest-run", vary_run, long_rest},
    {"least-rest-run", vary_run, short_rest},
    {"most-shifts", vary_count, too_many_days},
    {"least-shifts", vary_count, too_few_days},
    {"most-weekends", vary_weekends, too_many_weekends},
    {"whole-weekends", vary_run, split_weekends},
    {"most-weekend-run", vary_weekends, weekends_in_a_row},
    {"rest-hours", vary_night, short_nights},
    {"unbroken-rest", vary_unbroken, missing_rests},
    {"most-hours", vary_hours, too_many_hours},
    {"average-hours", vary_average, high_average},
    {"contract-hours", vary_contract, off_contract},
    {"fair-hours", vary_times, unfair_hours},
    {"closed", vary_times, work_in_times},
    {"same-hours", vary_same, other_hours},
    {"open-and-close", vary_keys, keyless},
    {"while-open", vary_keys, work_while_shut},
};

static gint64 cost_of_week(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  guint i = 0;
  while (!g_str_equal(readings[i].kind, rule->kind->id))
    i++;
  gint64 faults = 0;
  for (guint row = 0; row < roster->document.rows; row++)
    faults += readings[i].faults(&(Life){roster, rule, grid, row,
                                         -(gint)roster_person(roster, row)->history->len,
                                         (gint)roster->document.columns});
  return faults * MAX(rule->weight, 1);
}

__attribute__((constructor)) static void shop_kinds_are_read(void) {
  register_plain("same-hours");
  register_plain("open-and-close");
  register_plain("while-open");
}

TEST("/roster/hourly/plain", each_rule_agrees_with_a_plain_reading_by_the_hour) {
  for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
    compare_with_plain(
        &(PlainReading){readings[i].kind, readings[i].vary, cost_of_week, PLAIN_WEEK});
}
