/* The rules that go by the clock, against readings that walk through time by half hours. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"

#define TICK 30 /* minutes; every time in a seeded roster is a multiple */
#define DAY ROSTER_DAY_MINUTES

static guint pick(GRand *random, guint least, guint most) {
  return (guint)g_rand_int_range(random, (gint)least, (gint)most + 1);
}

/* One person's days. */
typedef struct {
  const Roster *roster;
  const RosterRule *rule;
  const HnValue *grid;
  guint row;
  gint first, end; /* the columns that are known */
} Row;

static Row row_of(const Roster *roster, const RosterRule *rule, const HnValue *grid, guint row) {
  return (Row){roster,
               rule,
               grid,
               row,
               -(gint)roster_person(roster, row)->history->len,
               (gint)roster->document.columns};
}

static HnValue value_at(const Row *row, gint column) {
  if (column < row->first || column >= row->end)
    return ROSTER_OFF;
  return column < 0 ? roster_person(row->roster, row->row)->history->data[column - row->first]
                    : row->grid[row->row * (guint)row->end + (guint)column];
}

static gint64 moment(const Row *row, gint column, guint clock) {
  return roster_moment(row->roster, column, clock) / 60;
}

static gboolean is_named(const Row *row, RosterTurn turn) {
  return (row->rule->shifts == 0 || hn_domain_has(row->rule->shifts, turn.shift)) &&
         (row->rule->post == NULL || turn.post != ROSTER_NO_POST);
}

/* The minutes between two moments that a day's duty spends on the rule's shifts. */
static gint64 time_on(const Row *row, gint column, gint64 from, gint64 to) {
  RosterStretch all[ROSTER_MAX_STRETCHES];
  gint64 minutes = 0;
  for (guint i = roster_stretches(row->roster, ROSTER_ANYONE, column, value_at(row, column), all);
       i-- > 0;)
    if (is_named(row, all[i].turn))
      minutes += MAX(MIN(all[i].end / 60, to) - MAX(all[i].start / 60, from), 0);
  return minutes;
}

static gboolean is_on(const Row *row, gint first, gint last, gint64 from, gint64 to) {
  for (gint column = first; column <= last; column++)
    if (time_on(row, column, from, to) > 0)
      return TRUE;
  return FALSE;
}

static gint64 hours_begun(gint64 minutes) { return (MAX(minutes, 0) + 59) / 60; }

static gint64 cost_of_rows(const Roster *roster, const RosterRule *rule, const HnValue *grid,
                           gint64 (*faults)(const Row *)) {
  gint64 total = 0;
  for (guint index = 0; index < roster->people->len; index++) {
    Row row = row_of(roster, rule, grid, index);
    total += roster_who_includes(roster, &rule->who, index) ? faults(&row) : 0;
  }
  return total * MAX(rule->weight, 1);
}

#define ROW_TEST(name, kind, vary, faults)                                                         \
  static gint64 cost_of_##name(const Roster *roster, const RosterRule *rule,                       \
                               const HnValue *grid) {                                              \
    return cost_of_rows(roster, rule, grid, faults);                                               \
  }                                                                                                \
  PLAIN_TEST(name, kind, vary, cost_of_##name)

static void for_one(GRand *random, const Roster *roster, RosterRule *rule) {
  roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, pick(random, 0, 2))->id);
}

static void shorten_history(Roster *roster, guint days) {
  for (guint row = 0; row < roster->people->len; row++) {
    GByteArray *history = roster_person(roster, row)->history;
    g_byte_array_set_size(history, MIN(history->len, days));
  }
}

/* Leave and requests. */

static void vary_times(GRand *random, Roster *roster, RosterRule *rule) {
  rule->when.first = (gint)pick(random, 0, roster->document.columns + 1) - 1;
  rule->when.last = rule->when.first + (gint)pick(random, 0, 2);
  if (pick(random, 0, 2) > 0) {
    rule->when.start = 60 * pick(random, 3, 23);
    rule->when.minutes = 60 * pick(random, 1, 3) * 4;
    rule->when.minutes += (rule->when.start + rule->when.minutes) % DAY == 60 ? 120 : 0;
  }
}

static void vary_leave(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  vary_times(random, roster, rule);
}

static void vary_request(GRand *random, Roster *roster, RosterRule *rule) {
  vary_leave(random, roster, rule);
  rule->when.start = 60 * pick(random, 3, 23);
  rule->when.minutes = 60 * pick(random, 1, 14);
  rule->shifts = pick(random, 0, 1) ? ROSTER_ANY_SHIFT : hn_domain_of(pick(random, 1, 2));
  if (roster->posts->len > 0 && pick(random, 0, 2) == 0)
    rule->post = g_strdup("p");
}

/* Does a duty dated from `first` to `last` overlap the rule's times on this day? */
static gboolean meets_day(const Row *row, gint day, gint first, gint last) {
  const RosterWhen *when = &row->rule->when;
  return is_on(row, first, last, moment(row, day, when->start),
               moment(row, day, when->start + (when->minutes != 0 ? when->minutes : DAY)));
}

static gint64 days_of_leave_worked(const Row *row) {
  gint64 days = 0;
  for (gint day = row->rule->when.first; day <= row->rule->when.last; day++)
    days += row->rule->kind->away == ROSTER_ABSENT && row->rule->when.minutes == 0
                ? day >= 0 && value_at(row, day) != ROSTER_OFF
                : meets_day(row, day, 0, row->end);
  return days;
}

static gint64 duties_refused(const Row *row) {
  gint64 duties = 0;
  for (gint column = 0; column < row->end; column++) {
    gboolean refused = FALSE;
    for (gint day = row->rule->when.first; day <= row->rule->when.last; day++)
      refused |= meets_day(row, day, column, column);
    duties += refused;
  }
  return duties;
}

static gboolean is_employed(const Row *row, gint column) {
  const RosterPerson *person = roster_person(row->roster, row->row);
  GDate date = roster_date(row->roster, column);
  return (!g_date_valid(&person->from) || g_date_compare(&person->from, &date) <= 0) &&
         (!g_date_valid(&person->until) || g_date_compare(&date, &person->until) <= 0);
}

static gint64 days_not_given(const Row *row) {
  gint64 days = 0;
  for (gint day = MAX(row->rule->when.first, 0); day <= MIN(row->rule->when.last, row->end - 1);
       day++)
    days += is_employed(row, day) && !meets_day(row, day, row->first, row->end);
  return days;
}

ROW_TEST(leave_by_the_clock, "leave", vary_leave, days_of_leave_worked)
ROW_TEST(absence_by_the_clock, "absence", vary_leave, days_of_leave_worked)
ROW_TEST(shift_off_by_the_clock, "shift-off", vary_request, duties_refused)
ROW_TEST(shift_on_by_the_clock, "shift-on", vary_request, days_not_given)

/* Hours. */

static void vary_days_counted(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->when.weekdays = pick(random, 0, 1) ? pick(random, 1, 126) : 0;
  if (roster->posts->len > 0 && pick(random, 0, 2) == 0)
    rule->post = g_strdup("p");
}

/* A history of one day cannot break the rule by itself. Windows overlap, so only musts are read. */
static void vary_window(GRand *random, Roster *roster, RosterRule *rule) {
  vary_days_counted(random, roster, rule);
  shorten_history(roster, 1);
  rule->weight = ROSTER_MUST;
  rule->span = (RosterSpan){ROSTER_SPAN_HOURS, .hours = pick(random, 40, 100)};
  rule->numbers[0] = 60 * pick(random, 19, 34);
}

static gint64 worked_between(const Row *row, gint64 from, gint64 to) {
  gint64 total = 0;
  gint near = (gint)((from - moment(row, 0, 0)) / DAY);
  for (gint column = near - 3; column <= near + 2 + (to - from) / DAY; column++) {
    double minutes = 0;
    EACH_TURN (row->roster, ROSTER_ANYONE, value_at(row, column), turn) {
      RosterStretch all[ROSTER_MAX_STRETCHES];
      double inside = 0, whole = 0;
      for (guint i = roster_stretches(row->roster, ROSTER_ANYONE, column, turn->shift, all);
           i-- > 0;) {
        gint64 start = all[i].start / 60, end = all[i].end / 60;
        inside += MAX(MIN(end, to) - MAX(start, from), 0);
        whole += end - start;
      }
      if (is_named(row, *turn) && roster_when_includes(row->roster, &row->rule->when, column))
        minutes +=
            roster_minutes_worked(row->roster, ROSTER_ANYONE, column, turn->shift) * inside / whole;
    }
    total += (gint64)(minutes + 0.5);
  }
  return total;
}

static gint64 windows_too_full(const Row *row) {
  gint64 length = 60 * row->rule->span.hours, end = moment(row, row->end, 0);
  for (gint64 from = moment(row, -2, 0); from < end; from += TICK)
    if (worked_between(row, from, from + length) > row->rule->numbers[0])
      return 1;
  return 0;
}

static void employ_throughout(Roster *roster) {
  for (guint row = 0; row < roster->people->len; row++) {
    g_date_clear(&roster_person(roster, row)->from, 1);
    g_date_clear(&roster_person(roster, row)->until, 1);
  }
}

/* No day that is unknown counts. */
static void vary_least_window(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  employ_throughout(roster);
  shorten_history(roster, 0);
  rule->when.first = 1;
  rule->when.last = (gint)roster->document.columns - 1;
  rule->weight = ROSTER_MUST;
  rule->span = (RosterSpan){ROSTER_SPAN_HOURS, .hours = pick(random, 90, 140)};
  rule->numbers[0] = 60 * pick(random, 4, 24);
}

/* The last moment that a shift of the period can reach. */
static gint64 last_moment(const Row *row) {
  gint64 last = moment(row, row->end, 0), start, end;
  EACH_SHIFT (row->roster, shift)
    if (roster_shift_times(row->roster, ROSTER_ANYONE, row->end - 1, shift, &start, &end))
      last = MAX(last, end / 60);
  return last;
}

static gint64 windows_too_empty(const Row *row) {
  gint64 length = 60 * row->rule->span.hours, end = last_moment(row);
  for (gint64 from = moment(row, 0, 0); from + length <= end; from += TICK)
    if (worked_between(row, from, from + length) < row->rule->numbers[0])
      return 1;
  return 0;
}

static void vary_some_days(GRand *random, Roster *roster, RosterRule *rule) {
  vary_days_counted(random, roster, rule);
  rule->span.type = ROSTER_SPAN_PERIOD;
  rule->numbers[0] = pick(random, 1, 6) * (rule->shifts != 0 ? 1 : 500);
}

static gint64 amount_on(const Row *row, gint column) {
  gint64 amount = 0;
  EACH_TURN (row->roster, ROSTER_ANYONE, value_at(row, column), turn)
    if (is_named(row, *turn) && roster_when_includes(row->roster, &row->rule->when, column))
      amount += row->rule->shifts
                    ? 1
                    : roster_minutes_worked(row->roster, ROSTER_ANYONE, column, turn->shift);
  return amount;
}

static gint64 too_many_on_some_days(const Row *row) {
  gint64 excess = -(gint64)row->rule->numbers[0];
  for (gint column = 0; column < row->end; column++)
    excess += amount_on(row, column);
  return row->rule->shifts != 0 ? MAX(excess, 0) : hours_begun(excess);
}

static void vary_average(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = 60 * pick(random, 25, 55);
  rule->numbers[1] = pick(random, 1, 3);
  g_auto(RosterRule) leave;
  roster_rule_init(&leave, roster, roster_rule_kind("leave"));
  roster_who_set(&leave.who, rule->who.type, rule->who.name);
  vary_times(random, roster, &leave);
  roster_add_rule(roster, &leave);
}

static gint64 hours_over_average(const Row *row) {
  const RosterWhen *leave = &roster_rule(row->roster, 0)->when;
  gint days = 7 * (gint)row->rule->numbers[1];
  gint64 hours = 0;
  for (gint first = row->first; first + days <= row->end; first++) {
    gint64 past = 0, present = 0, there = 0;
    for (gint column = first; column < first + days; column++) {
      *(column < 0 ? &past : &present) += amount_on(row, column);
      there += leave->minutes != 0 || column < leave->first || column > leave->last;
    }
    hours += hours_begun(MIN(present, past + present - row->rule->numbers[0] * there / 7));
  }
  return hours;
}

static void vary_longest(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = 60 * pick(random, 7, 12);
  rule->shifts = pick(random, 0, 1) ? ROSTER_ANY_SHIFT : hn_domain_of(pick(random, 1, 2));
}

static gint64 days_too_long(const Row *row) {
  gint64 days = 0;
  for (gint column = 0; column < row->end; column++) {
    gint64 minutes = time_on(row, column, 0, G_MAXINT64);
    EACH_TURN (row->roster, ROSTER_ANYONE, value_at(row, column), turn) {
      const RosterShift *shift = roster_shift(row->roster, turn->shift);
      gint64 start, end;
      roster_shift_times(row->roster, ROSTER_ANYONE, column, turn->shift, &start, &end);
      if (shift->on_call && row->rule->shifts == ROSTER_ANY_SHIFT)
        minutes += shift->counted - (end - start) / 60;
    }
    days += minutes > row->rule->numbers[0];
  }
  return days;
}

ROW_TEST(most_hours_by_the_clock, "most-hours", vary_window, windows_too_full)
ROW_TEST(least_hours_by_the_clock, "least-hours", vary_least_window, windows_too_empty)
ROW_TEST(most_hours_on_some_days, "most-hours", vary_some_days, too_many_on_some_days)
ROW_TEST(most_shifts_on_some_days, "most-shifts", vary_some_days, too_many_on_some_days)
ROW_TEST(average_hours, "average-hours", vary_average, hours_over_average)
ROW_TEST(longest_shift, "longest-shift", vary_longest, days_too_long)

/* Rests and runs. */

static gboolean has_rest(const Row *row, gint last_column, gint64 from, gint64 to) {
  gint64 rest = row->rule->numbers[0], start, end;
  gint near = (gint)((from - moment(row, 0, 0)) / DAY);
  gint first = near - 3, last = MIN(near + 2 + (gint)((to - from) / DAY), last_column);
  gboolean found = !is_on(row, first, last, from, from + rest);
  for (gint column = first; column <= last && !found; column++)
    if (roster_shift_times(row->roster, ROSTER_ANYONE, column, value_at(row, column), &start, &end))
      found = end / 60 >= from && end / 60 + rest <= to &&
              !is_on(row, first, last, end / 60, end / 60 + rest);
  return found;
}

/* A span is not held against the period if the history alone leaves it no rest. */
static gboolean lacks_rest(const Row *row, gint64 from, gint64 to) {
  return !has_rest(row, row->end, from, to) && has_rest(row, -1, from, to);
}

static void vary_unbroken(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = TICK * pick(random, 30, 96);
  rule->span = (RosterSpan){pick(random, 0, 3), pick(random, 3, 8), pick(random, 100, 170)};
  if (rule->span.type != ROSTER_SPAN_HOURS)
    return;
  rule->weight = ROSTER_MUST;
  shorten_history(roster, 1);
}

static gint64 spans_without_rest(const Row *row) {
  const RosterSpan *span = &row->rule->span;
  gint64 count = 0, length = 60 * span->hours;
  if (span->type == ROSTER_SPAN_PERIOD)
    return lacks_rest(row, moment(row, 0, 0), moment(row, row->end, 0));
  if (span->type == ROSTER_SPAN_HOURS) {
    for (gint64 from = moment(row, row->first, 0); from + length <= last_moment(row) && count == 0;
         from += TICK / 2)
      count += lacks_rest(row, from, from + length);
    return count;
  }
  gboolean weeks = span->type == ROSTER_SPAN_WEEK;
  gint days = weeks ? 7 : (gint)span->days;
  for (gint first = 1 - days; first < row->end; first++)
    if (weeks ? roster_day_of_week(row->roster, first) == 0
              : first >= row->first && first + days <= row->end)
      count += lacks_rest(row, moment(row, first, 0), moment(row, first + days, 0));
  return count;
}

static gboolean is_long(const Row *row, gint column, guint over) {
  guint minutes = 0;
  EACH_TURN (row->roster, ROSTER_ANYONE, value_at(row, column), turn) {
    const RosterShift *shift = roster_shift(row->roster, turn->shift);
    guint gap = shift->n_parts > 0 ? shift->parts[1].from - shift->parts[0].to : 0;
    minutes += shift->on_call ? shift->counted : shift->minutes - gap;
  }
  return minutes > over;
}

static gint long_run_to(const Row *row, gint column, guint over) {
  gint days = 0;
  while (is_long(row, column - days, over))
    days++;
  return days;
}

static gint64 short_rests(const Row *row, gboolean (*is_owed)(const Row *, gint before, gint)) {
  gint64 count = 0, start, end, unused;
  for (gint column = 0; column < row->end; column++) {
    gint before = column - 1;
    while (before >= row->first && value_at(row, before) == ROSTER_OFF)
      before--;
    if (roster_shift_times(row->roster, ROSTER_ANYONE, before, value_at(row, before), &unused,
                           &end) &&
        roster_shift_times(row->roster, ROSTER_ANYONE, column, value_at(row, column), &start,
                           &unused))
      count += is_owed(row, before, column) && (start - end) / 60 < row->rule->numbers[0];
  }
  return count;
}

static gboolean ends_run(const Row *row, gint before, gint column) {
  return time_on(row, before, 0, G_MAXINT64) > 0 &&
         (column > before + 1 || time_on(row, column, 0, G_MAXINT64) == 0);
}

static gboolean completes_run(const Row *row, gint before, gint column) {
  return long_run_to(row, before, row->rule->numbers[2]) >= (gint)row->rule->numbers[1];
}

static gint64 short_rests_after(const Row *row) { return short_rests(row, ends_run); }
static gint64 short_rests_after_run(const Row *row) { return short_rests(row, completes_run); }

static void vary_rest_after(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = TICK * pick(random, 16, 130);
  rule->shifts = hn_domain_of(pick(random, 1, 2));
}

static void vary_rest_after_run(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = TICK * pick(random, 16, 130);
  rule->numbers[1] = pick(random, 1, 5);
  rule->numbers[2] = pick(random, 0, 1) * 8 * 60;
}

static void vary_long_run(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  employ_throughout(roster);
  rule->numbers[0] = pick(random, 1, 3);
  rule->numbers[1] = 60 * pick(random, 7, 10);
}

static gint64 long_days_too_many(const Row *row) {
  gint64 days = 0;
  for (gint column = 0; column < row->end; column++)
    days += long_run_to(row, column, row->rule->numbers[1]) > (gint)row->rule->numbers[0];
  return days;
}

static void vary_rest_on_call(GRand *random, Roster *roster, RosterRule *rule) {
  for_one(random, roster, rule);
  rule->numbers[0] = TICK * pick(random, 16, 90);
  roster_shift(roster, roster_find_shift(roster, "N"))->on_call = pick(random, 0, 3) > 0;
}

static gint64 short_rests_between_work(const Row *row) {
  gint64 count = 0, last_end = 0, start, end;
  for (gint column = row->first; column < row->end; column++) {
    gint64 first_start = G_MAXINT64, eve_end = last_end;
    EACH_TURN (row->roster, ROSTER_ANYONE, value_at(row, column), turn) {
      if (!roster_shift(row->roster, turn->shift)->on_call &&
          roster_shift_times(row->roster, ROSTER_ANYONE, column, turn->shift, &start, &end)) {
        first_start = MIN(first_start, start);
        last_end = MAX(last_end, end);
      }
    }
    count += column >= 0 && (first_start - eve_end) / 60 < row->rule->numbers[0];
  }
  return count;
}

ROW_TEST(rest_hours_worked, "rest-hours-worked", vary_rest_on_call, short_rests_between_work)
ROW_TEST(unbroken_rest, "unbroken-rest", vary_unbroken, spans_without_rest)
ROW_TEST(rest_hours_after, "rest-hours-after", vary_rest_after, short_rests_after)
ROW_TEST(rest_hours_after_run, "rest-hours-after-run", vary_rest_after_run, short_rests_after_run)
ROW_TEST(most_long_run, "most-long-run", vary_long_run, long_days_too_many)

/* Cover. */

/* The days on either side lie in the period, and the clocks do not change. */
static void vary_cover(GRand *random, Roster *roster, RosterRule *rule) {
  g_clear_pointer(&roster->time_zone, g_free);
  vary_request(random, roster, rule);
  roster_who_set(&rule->who, pick(random, 0, 2) ? ROSTER_WHO_EVERYONE : ROSTER_WHO_GROUP, "Nurses");
  roster_person(roster, 0)->supernumerary = pick(random, 0, 1);
  rule->when.first = rule->when.last = (gint)pick(random, 1, roster->document.columns - 2);
  rule->numbers[0] = pick(random, 0, 2);
  rule->over_weight = pick(random, 1, 3);
}

/* A bit for each shift that would be on at this moment, for each of the three days around. */
static guint shifts_on(const Roster *roster, const RosterRule *rule, gint64 now) {
  guint on = 0;
  for (gint day = 0; day < 3; day++) {
    EACH_SHIFT (roster, shift) {
      RosterStretch all[ROSTER_MAX_STRETCHES];
      gboolean named = hn_domain_has(rule->shifts, shift) && (rule->post == NULL || shift == 1);
      for (guint i =
               roster_stretches(roster, ROSTER_ANYONE, rule->when.first + day - 1, shift, all);
           i-- > 0;)
        on |= (guint)(named && all[i].start <= 60 * now && 60 * now < all[i].end)
              << (8 * day + shift);
    }
  }
  return on;
}

static gint64 cost_of_cover(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint64 from = roster_moment(roster, rule->when.first, rule->when.start) / 60, cost = 0;
  for (gint64 now = from; now < from + rule->when.minutes; now += TICK) {
    if (now > from && shifts_on(roster, rule, now) == shifts_on(roster, rule, now - TICK))
      continue;
    gint64 surplus = -(gint64)rule->numbers[0];
    for (guint index = 0; index < roster->people->len; index++) {
      Row row = row_of(roster, rule, grid, index);
      if (roster_who_includes(roster, &rule->who, index) &&
          (rule->who.type != ROSTER_WHO_EVERYONE || !roster_person(roster, index)->supernumerary))
        surplus += is_on(&row, 0, row.end, now, now + 1);
    }
    if (rule->kind != roster_rule_kind("most-cover"))
      cost += MAX(-surplus, 0) * MAX(rule->weight, 1);
    if (rule->kind != roster_rule_kind("least-cover"))
      cost += MAX(surplus, 0) * (rule->kind->exact ? rule->over_weight : MAX(rule->weight, 1));
  }
  return cost;
}

PLAIN_TEST(least_cover_by_the_clock, "least-cover", vary_cover, cost_of_cover)
PLAIN_TEST(ideal_cover_by_the_clock, "ideal-cover", vary_cover, cost_of_cover)
PLAIN_TEST(most_cover_by_the_clock, "most-cover", vary_cover, cost_of_cover)

/* Small rosters, and what is said about them. Single quotes stand for double ones. */

#define SHIFTS                                                                                     \
  "'shifts': [{'id': 'D', 'name': 'Day', 'start': '08:00', 'end': '20:00'},"                       \
  "{'id': 'E', 'start': '07:00', 'end': '15:00'},"                                                 \
  "{'id': 'N', 'name': 'Night', 'start': '20:00', 'end': '08:00'}, {'id': 'S', 'minutes': 450}],"
#define ANN(cells) "'people': [{'id': 'Ann', 'cells': [" cells "]}],"
#define FROM(start, days) "'start': '" start "', 'days': " #days ","

static void assert_broken(guint version, const char *fields, const char *expected) {
  g_autofree char *json = g_strdelimit(
      g_strdup_printf("{'format': 'hence-roster', 'version': %u, %s}", version, fields), "'", '"');
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) roster = roster_from_text("x.roster", json, &error);
  g_assert_no_error(error);
  g_autoptr(Board) board = board_new(&roster->document, &error);
  g_assert_no_error(error);
  g_autofree HnDomain *domains = board_known(board, roster->document.marks);
  g_autoptr(RosterScore) score = roster_score(board, domains);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < score->broken->len; i++) {
    g_autofree char *text = roster_item_text(board, &g_array_index(score->broken, RosterItem, i));
    g_string_append_printf(found, "%s%s", i > 0 ? "\n" : "", text);
  }
  g_assert_cmpstr(found->str, ==, expected);
}

TEST("/roster/clock/window", a_window_of_hours_sees_what_whole_days_miss) {
#define WEEK FROM("2027-04-05", 8) SHIFTS ANN("'N', 'N', 'N', '', 'D', 'D', 'D', 'D'")
  assert_broken(3, WEEK "'rules': [{'kind': 'most-hours', 'hours': 72, 'span': 7}]", "");
  assert_broken(3, WEEK "'rules': [{'kind': 'most-hours', 'hours': 72, 'span': {'hours': 168}}]",
                "Ann works 84 hours from 20:00 on Mon 5 Apr to 20:00 on Mon 12 Apr, and the most "
                "is 72 hours.");
}

TEST("/roster/clock/average", leave_does_not_lower_an_average) {
#define FIVE_DAYS "'D', 'D', 'D', 'D', 'D', '', ''"
  assert_broken(
      3,
      FROM("2027-03-01", 28) SHIFTS ANN("'', '', '', '', '', '', ''," FIVE_DAYS "," FIVE_DAYS
                                        "," FIVE_DAYS) "'rules': [{'kind': 'average-hours', "
                                                       "'hours': 48, 'weeks': 4}, {'kind': 'leave',"
                                                       "'who': {'person': 'Ann'}, 'when': {'from': "
                                                       "'2027-03-01', 'to': '2027-03-07'}}]",
      "Leave aside, Ann works an average of 60 hours a week from Mon 1 Mar to Sun 28 Mar, "
      "and the most is 48 hours.");
}

TEST("/roster/clock/night-before-leave", the_night_before_breaks_leave_from_version_3) {
#define NIGHT_THEN_LEAVE(days)                                                                     \
  FROM("2027-03-01", 2)                                                                            \
  SHIFTS days "'rules': [{'kind': 'leave', 'who': {'person': 'Ann'}, 'when': '2027-03-02'}]"
  assert_broken(1, NIGHT_THEN_LEAVE(ANN("'N', ''")), "");
  assert_broken(3, NIGHT_THEN_LEAVE(ANN("'D', ''")), "");
  assert_broken(3, NIGHT_THEN_LEAVE(ANN("'N', ''")),
                "Ann has a shift on Mon 1 Mar that overlaps their leave on Tue 2 Mar.");
}

TEST("/roster/clock/two-shifts", one_person_covers_two_shifts_of_a_day) {
#define BOTH(first, second)                                                                        \
  FROM("2027-03-01", 1)                                                                            \
  "'shifts': [{'id': 'A', " first "}, {'id': 'B', " second "}], 'combinations': [['A', 'B']],"     \
  "'people': [{'id': 'Ann', 'cells': ['A+B']}], 'rules': [{'kind': 'least-cover', 'people': 1,"    \
  "'shifts': ['A']}, {'kind': 'least-cover', 'people': 1, 'shifts': ['B']}, {'kind':"              \
  "'least-cover', 'people': 1, 'shifts': ['A', 'B'], 'when': {'start': '09:00', 'end': '19:00'}}]"
  assert_broken(3, BOTH("'start': '08:30', 'end': '16:30'", "'start': '16:30', 'end': '08:30'"),
                "");
  assert_broken(3, BOTH("'start': '07:00', 'end': '11:00'", "'start': '16:00', 'end': '20:00'"),
                "The cover for A or B on Mon 1 Mar between 11:00 and 16:00 has 0 of the staff, and "
                "needs 1.");
}

TEST("/roster/clock/cover-from-history", cover_counts_the_night_before_the_period) {
#define DAWN(people)                                                                               \
  FROM("2027-03-01", 1)                                                                            \
  SHIFTS "'people': [" people "], 'rules': [{'kind': 'most-cover',"                                \
         "'people': 1, 'shifts': ['N', 'E'], 'when': {'start': '06:00', 'end': '08:00'}}]"
  assert_broken(
      3, DAWN("{'id': 'Ann', 'history': ['N'], 'cells': ['']}, {'id': 'Bo', 'cells': ['E']}"),
      "The cover for E or Night on Mon 1 Mar between 07:00 and 08:00 has 2 of the staff, "
      "and wants at most 1.");
  assert_broken(
      3, DAWN("{'id': 'Ann', 'history': [''], 'cells': ['']}, {'id': 'Bo', 'cells': ['E']}"), "");
}

TEST("/roster/clock/no-times", a_shift_with_no_times_fills_its_date) {
  assert_broken(
      3,
      FROM("2027-03-01", 3) SHIFTS ANN(
          "'N', '', 'S'") "'rules': [{'kind': 'rest-hours-after', 'shifts': ['N'], 'hours': 24}]",
      "Ann has 16 hours off between Night on Mon 1 Mar and S on Wed 3 Mar, and the least "
      "is 24 hours.");
}

TEST("/roster/clock/clocks-go-back", a_night_is_longer_when_the_clocks_go_back) {
  assert_broken(
      3,
      FROM("2027-10-29", 2) "'time_zone': 'Europe/London'," SHIFTS ANN(
          "'N', 'N'") "'rules': [{'kind': 'longest-shift', 'shifts': ['N'], 'hours': 12}]",
      "Ann is on duty for 13 hours on Sat 30 Oct, and the most is 12 hours.");
}

TEST("/roster/clock/starter", a_starter_owes_a_share_of_the_least) {
  assert_broken(3,
                FROM("2027-03-01", 4) SHIFTS
                "'people': [{'id': 'Ann', 'from': '2027-03-03', 'cells': ['', '', 'E', '']}],"
                "'rules': [{'kind': 'least-hours', 'hours': 24, 'span': 'period'}]",
                "Ann works 8 hours from Mon 1 Mar to Thu 4 Mar, and the least is 12 hours.");
}
