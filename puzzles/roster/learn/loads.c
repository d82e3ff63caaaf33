/* How much each person works: their contract, an equal share, or what they worked before. */
#include "puzzles/roster/learn/habit.h"

#define LONG_WEEK (48 * HOUR)
#define LEEWAY (2 * HOUR) /* about hours that never varied */
#define UNLIKE 0.15       /* of the usual hours: someone further from them has other terms */

/* Above overtime and a cover that varied, and below one that was steady. */
#define WEIGHT_SPARE 70

static int compare_minutes(gconstpointer a, gconstpointer b) {
  return (int)*(const guint *)a - (int)*(const guint *)b;
}

static guint minutes_in(const Learner *learner, guint row, guint first, guint end) {
  guint minutes = 0;
  for (guint column = first; column < end; column++)
    EACH_OF (learner_line(learner, row)[column] & ROSTER_ANY_SHIFT, shift)
      minutes += learner->minutes[shift];
  return minutes;
}

/* The minutes of each seven days in which the person was there throughout, rising. */
static GArray *weeks_worked(const Learner *learner, guint row) {
  GArray *weeks = g_array_new(FALSE, FALSE, sizeof(guint));
  guint length = MIN(learner->columns, ROSTER_WEEK);
  guint start = (learner->roster->week_start + ROSTER_WEEK - learner->weekdays[0]) % ROSTER_WEEK;
  for (guint first = start + length <= learner->columns ? start : 0;
       first + length <= learner->columns; first += ROSTER_WEEK) {
    guint minutes = minutes_in(learner, row, first, first + length);
    gboolean whole = TRUE;
    for (guint column = first; column < first + length; column++)
      whole &=
          is_work(learner_line(learner, row)[column]) || !learner_is_fixed(learner, row, column);
    if (whole)
      g_array_append_val(weeks, minutes);
  }
  g_array_sort(weeks, compare_minutes);
  return weeks;
}

/* Leave may have taken the place of days off, so it never makes a week more than five shifts. */
static guint mean_week(const Learner *learner, guint row) {
  const Worker *worker = &learner->workers[row];
  guint minutes = minutes_in(learner, row, 0, learner->columns);
  guint days = MAX(worker->present, MIN(worker->worked * ROSTER_WEEK / 5, learner->columns));
  return minutes * MIN(learner->columns, ROSTER_WEEK) / MAX(days, 1);
}

/* The mean weeks of the regular staff who worked, rising. */
static GArray *find_loads(const Learner *learner) {
  GArray *loads = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < learner->rows; row++) {
    guint minutes = mean_week(learner, row);
    if (minutes > 0 && !learner_is_extra(learner, row))
      g_array_append_val(loads, minutes);
  }
  g_array_sort(loads, compare_minutes);
  return loads;
}

static guint median_of(const GArray *loads) {
  return loads->len > 0 ? g_array_index(loads, guint, loads->len / 2) : 0;
}

/* Do all work about the same hours, so that a fair share is an equal one? One shift more or less in
 * the period is only how the turns fell. */
static gboolean are_alike(const Learner *learner, const GArray *loads, guint shift_minutes) {
  double usual = median_of(loads);
  double leeway = MAX(usual * UNLIKE,
                      (double)shift_minutes * ROSTER_WEEK / MAX(learner->columns, 3 * ROSTER_WEEK));
  return loads->len >= 2 && g_array_index(loads, guint, 0) >= usual - leeway &&
         g_array_index(loads, guint, loads->len - 1) <= usual + leeway;
}

static void propose_hours(Learner *learner, guint row, RosterSpanType span, guint least, guint most,
                          const char *evidence) {
  RosterRule *rule =
      &learner_propose_usual(learner, row, "hours-between", WEIGHT_MUCH, g_strdup(evidence))->rule;
  rule->span.type = span;
  rule->numbers[0] = least / HOUR * HOUR;
  rule->numbers[1] = (most + HOUR - 1) / HOUR * HOUR;
}

/* For someone with no contract, the hours that they worked stand in for one. Where their weeks
 * differed much, every week could be the lightest, so the period has a rule too. */
static void add_own_hours(Learner *learner, guint row, guint usual, guint within) {
  g_autoptr(GArray) weeks = weeks_worked(learner, row);
  guint own = mean_week(learner, row), mean = own > 0 ? own : usual, trimmed = weeks->len / 5;
  g_autofree char *hours = roster_hours_text((gint64)(mean + HOUR / 4) / (HOUR / 2) * (HOUR / 2));
  /* Translators: %s is an amount, such as "20 hours", here and in the next. */
  g_autofree char *evidence =
      g_strdup_printf(own > 0 ? _("They have no contract, and worked %s a week.")
                              : _("They have no contract, and others worked %s a week."),
                      hours);
  if (weeks->len == 0 || own == 0) {
    guint least = mean - MIN(mean / 2, 2 * within); /* as the mean is only a guess */
    propose_hours(learner, row, ROSTER_SPAN_WEEK, least, mean + LEEWAY, evidence);
    return;
  }
  guint least = g_array_index(weeks, guint, trimmed);
  guint most = g_array_index(weeks, guint, weeks->len - 1 - trimmed);
  guint leeway = least == most ? LEEWAY : 0;
  propose_hours(learner, row, ROSTER_SPAN_WEEK, least - MIN(least, leeway),
                MAX(most, mean) + leeway, evidence);
  guint total = mean * roster_draft_days(learner->roster) / ROSTER_WEEK;
  if (most - least > 2 * within || least == 0)
    propose_hours(learner, row, ROSTER_SPAN_PERIOD, total - MIN(total / 2, within), total + within,
                  evidence);
}

static void keep_for_gaps(Learner *learner, guint row) {
  guint worked = learner->workers[row].worked;
  char *evidence =
      g_strdup_printf(ngettext("They worked %u shift, so they only fill gaps.",
                               "They worked %u shifts, so they only fill gaps.", worked),
                      worked);
  learner_propose_usual(learner, row, "shift-off", WEIGHT_SPARE, evidence)->rule.shifts =
      ROSTER_ANY_SHIFT;
}

/* Whether it is more than a safeguard is seen once the scorer has counted who kept it. */
static RosterRule *add_for_each_person(Learner *learner, const char *kind, guint weight,
                                       guint within) {
  RosterRule *rule = &learner_propose(learner, kind, weight, NULL)->rule;
  rule->numbers[0] = within;
  return rule;
}

/* An equal share of the period's hours could all be worked in one part of it. */
static void add_long_week(Learner *learner) {
  Habit habit = {"most-hours", tally_weekly_hours, ROSTER_ANY_SHIFT, .number = LONG_WEEK,
                 .weight = WEIGHT_SOME};
  if (learner_find(learner, habit.kind, habit.shifts) != NULL)
    return;
  while (habit.found = habit_tally(learner, &habit),
         habit.found.faults > 0 && !was_nearly_kept(habit.found))
    habit.number += HOUR;
  habit_propose(learner, &habit)->safeguard = TRUE;
}

void learn_loads(Learner *learner) {
  guint longest = 0, n_contracts = 0, n_unshared = 0;
  EACH_OF (learner->regular != 0 ? learner->regular : learner->shifts, shift)
    longest = MAX(longest, learner->minutes[shift]);
  for (guint row = 0; row < learner->rows; row++) {
    const RosterPerson *person = roster_person(learner->roster, row);
    n_contracts += person->contract != 0;
    /* A fair share would give them as much as anyone, or nothing at all. */
    n_unshared += !person->bank && learner_is_extra(learner, row);
  }
  /* Half a shift either way is as near as whole shifts can be sure to come. */
  guint within = MAX((longest / 2 + HOUR - 1) / HOUR, 1) * HOUR;
  g_autoptr(GArray) loads = find_loads(learner);
  gboolean equal = n_contracts + n_unshared == 0 && learner->rows <= MOST_SHARERS &&
                   are_alike(learner, loads, longest);
  if (n_contracts > 0)
    add_for_each_person(learner, "contract-hours", WEIGHT_SOME, within)->span.type =
        ROSTER_SPAN_PERIOD;
  /* Or a part-timer's month might all be worked in its first fortnight. */
  if (n_contracts > 0 && learner->columns > ROSTER_WEEK)
    add_for_each_person(learner, "contract-hours", WEIGHT_SLIGHT, 2 * within)->span.type =
        ROSTER_SPAN_WEEK;
  if (equal)
    add_for_each_person(learner, "fair-hours", WEIGHT_SOME, 2 * within);
  if (equal && ROSTER_WEEK * longest > LONG_WEEK)
    add_long_week(learner);
  for (guint row = 0; row < learner->rows; row++) {
    const RosterPerson *person = roster_person(learner->roster, row);
    if (learner->workers[row].is_spare)
      keep_for_gaps(learner, row);
    else if (!equal && person->contract == 0 && !person->bank)
      add_own_hours(learner, row, median_of(loads), within);
  }
  learner->loads_are_known = equal || 2 * n_contracts > loads->len;
}
