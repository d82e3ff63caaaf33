/* Rules that the roster is no proof of, but without which a draft would be refused. People keep
 * them without thinking, or miss them without meaning to; Solve would do neither. Each is set by
 * what this roster did, and left out where the roster plainly works another way. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/learn/habit.h"

#define USUALLY 0.6 /* of the times that it applied */
#define DAILY_REST (11 * HOUR)
#define LONG_WEEK (48 * HOUR)
#define LEEWAY (2 * HOUR) /* about hours that never varied */
#define SHORTEST_REST (8 * HOUR)
#define MOST_SHARERS 100 /* each fair share is a sum over everyone */
#define UNLIKE 0.25      /* of the usual hours: someone further from them has other terms */

static Proposal *add_habit(Learner *learner, Habit habit, double kept) {
  habit.found = habit_tally(learner, &habit);
  if (learner_find(learner, habit.kind, habit.shifts) != NULL ||
      habit.found.chances - habit.found.faults < kept * habit.found.chances)
    return NULL;
  Proposal *proposal = habit_propose(learner, &habit);
  proposal->safeguard = TRUE;
  return proposal;
}

/* The tightest limit that was kept so often. */
static void add_limit(Learner *learner, Habit habit, guint step, double kept) {
  if (learner_find(learner, habit.kind, habit.shifts) != NULL)
    return;
  while (add_habit(learner, habit, kept) == NULL)
    habit.number += step;
}

static gint end_of(const Learner *learner, HnValue value) {
  const RosterShift *shift = roster_shift(learner->roster, value);
  return shift->start == ROSTER_NO_TIME ? ROSTER_NO_TIME : shift->start + (gint)shift->minutes;
}

static HnDomain find_nights(const Learner *learner) {
  HnDomain nights = 0;
  EACH_OF (learner->regular, shift)
    if (end_of(learner, shift) > ROSTER_DAY_MINUTES + 3 * HOUR)
      nights |= hn_domain_of(shift);
  return nights == learner->regular ? 0 : nights;
}

static gboolean is_ruled_out(const Learner *learner, HnValue shift, HnValue next) {
  for (guint i = 0; i < learner->proposals->len; i++) {
    const RosterRule *rule = &((Proposal *)learner->proposals->pdata[i])->rule;
    if (rule->weight == ROSTER_MUST && hn_domain_has(rule->shifts, shift) &&
        hn_domain_has(rule->next, next))
      return TRUE;
  }
  const Proposal *rest = learner_find(learner, "rest-after", hn_domain_of(shift));
  return rest != NULL && rest->rule.weight == ROSTER_MUST && shift != next;
}

/* From the end of a day's shifts to the start of the next day's, or G_MAXINT. */
static gint rest_between(const Learner *learner, HnDomain day, HnDomain next_day) {
  gint rest = G_MAXINT;
  EACH_OF (day &ROSTER_ANY_SHIFT, shift) {
    EACH_OF (next_day &ROSTER_ANY_SHIFT, next) {
      gint start = roster_shift(learner->roster, next)->start, end = end_of(learner, shift);
      if (start != ROSTER_NO_TIME && end != ROSTER_NO_TIME)
        rest = MIN(rest, ROSTER_DAY_MINUTES + start - end);
    }
  }
  return rest;
}

static void tally_short_rests(const Learner *learner, const Habit *habit, const HnDomain *line,
                              Tally *tally) {
  for (guint column = 1; column < learner->columns; column++) {
    gint rest = rest_between(learner, line[column - 1], line[column]);
    tally->chances += rest != G_MAXINT;
    tally->faults += rest < (gint)habit->number;
  }
}

/* Only if some pair of shifts could still come so close. */
static gboolean add_rest(Learner *learner, guint minutes) {
  gboolean needed = FALSE;
  EACH_OF (learner->shifts, shift)
    EACH_OF (learner->shifts, next)
      needed |= rest_between(learner, hn_domain_of(shift), hn_domain_of(next)) < (gint)minutes &&
                !is_ruled_out(learner, shift, next);
  Habit habit = {"rest-hours", tally_short_rests, ROSTER_ANY_SHIFT, .number = minutes};
  /* Short rests that did happen may be called for by a learnt rule, which must weigh more. */
  if (habit_tally(learner, &habit).faults > 0)
    habit.weight = 2 * WEIGHT_MUCH;
  return !needed || add_habit(learner, habit, NEARLY_ALWAYS) != NULL;
}

/* An early after a late may leave enough rest, and still be what nobody was asked to do. */
static void add_successions(Learner *learner) {
  EACH_OF (learner->regular, shift) {
    Habit habit = {"succession", tally_succession, hn_domain_of(shift), .weight = WEIGHT_MOST};
    HnDomain earlier = 0;
    EACH_OF (learner->regular, next) {
      gint start = roster_shift(learner->roster, next)->start;
      habit.next = hn_domain_of(next);
      if (2 * learner->turns[next] >= learner->columns && start != ROSTER_NO_TIME &&
          start + 3 * HOUR <= roster_shift(learner->roster, shift)->start &&
          rest_between(learner, habit.shifts, habit.next) >= DAILY_REST &&
          !is_ruled_out(learner, shift, next) && was_nearly_kept(habit_tally(learner, &habit)))
        earlier |= habit.next;
    }
    habit.next = earlier;
    if (earlier != 0)
      add_habit(learner, habit, NEARLY_ALWAYS);
  }
}

static void add_runs(Learner *learner) {
  HnDomain any = ROSTER_ANY_SHIFT;
  if (learner->open == ALL_WEEK) {
    /* One week is too short to show the longest run that is allowed. */
    guint shortest = learner->columns < 2 * ROSTER_WEEK ? 5 : 3;
    add_limit(learner, (Habit){"most-work-run", tally_long_runs, any, .number = shortest}, 1, 1);
  }
  add_habit(learner, (Habit){"least-work-run", tally_short_runs, any, 0, 2, .weight = WEIGHT_MOST},
            USUALLY);
  add_habit(
      learner,
      (Habit){"least-rest-run", tally_short_runs, ROSTER_OFF_ONLY, 0, 2, .weight = WEIGHT_MUCH},
      USUALLY);
  if (!add_rest(learner, DAILY_REST))
    add_rest(learner, SHORTEST_REST);
  HnDomain nights = find_nights(learner);
  if (nights == 0)
    return;
  const Proposal *longest = learner_find(learner, "most-work-run", any);
  Habit run = {"most-shift-run", tally_long_runs, nights, .number = 1};
  while (habit_tally(learner, &run).faults > 0)
    run.number++;
  if (longest == NULL || longest->rule.numbers[0] > run.number)
    add_habit(learner, run, 1);
  add_habit(learner,
            (Habit){"least-shift-run", tally_short_runs, nights, 0, 2, .weight = WEIGHT_MUCH},
            USUALLY);
}

static int compare_minutes(gconstpointer a, gconstpointer b) {
  return (int)*(const guint *)a - (int)*(const guint *)b;
}

/* The minutes of each seven days in which the person was there throughout, rising. */
static GArray *weeks_worked(const Learner *learner, guint row) {
  GArray *weeks = g_array_new(FALSE, FALSE, sizeof(guint));
  guint length = MIN(learner->columns, ROSTER_WEEK);
  guint start = (learner->roster->week_start + ROSTER_WEEK - learner->weekdays[0]) % ROSTER_WEEK;
  for (guint first = start + length <= learner->columns ? start : 0;
       first + length <= learner->columns; first += ROSTER_WEEK) {
    guint minutes = 0;
    gboolean whole = TRUE;
    for (guint column = first; column < first + length; column++) {
      HnDomain day = learner_line(learner, row)[column];
      whole &= is_work(day) || !learner_is_fixed(learner, row, column);
      EACH_OF (day &ROSTER_ANY_SHIFT, shift)
        minutes += learner->minutes[shift];
    }
    if (whole)
      g_array_append_val(weeks, minutes);
  }
  g_array_sort(weeks, compare_minutes);
  return weeks;
}

static guint mean_week(const Learner *learner, guint row) {
  g_autoptr(GArray) weeks = weeks_worked(learner, row);
  guint total = 0;
  for (guint i = 0; i < weeks->len; i++)
    total += g_array_index(weeks, guint, i);
  return total / MAX(weeks->len, 1);
}

static gboolean is_extra(const Learner *learner, guint row) {
  const RosterPerson *person = roster_person(learner->roster, row);
  return person->bank || person->supernumerary;
}

/* Do all work about the same hours, so that a fair share is an equal one? */
static gboolean loads_are_alike(const Learner *learner) {
  g_autoptr(GArray) loads = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < learner->rows; row++) {
    guint minutes = mean_week(learner, row);
    if (minutes > 0 && !is_extra(learner, row))
      g_array_append_val(loads, minutes);
  }
  if (loads->len < 2)
    return FALSE;
  g_array_sort(loads, compare_minutes);
  guint usual = g_array_index(loads, guint, loads->len / 2);
  return g_array_index(loads, guint, 0) >= usual * (1 - UNLIKE) &&
         g_array_index(loads, guint, loads->len - 1) <= usual * (1 + UNLIKE);
}

/* For someone with no contract, the hours that they worked stand in for one. */
static void add_own_hours(Learner *learner, guint row) {
  g_autoptr(GArray) weeks = weeks_worked(learner, row);
  if (weeks->len == 0)
    return;
  guint trimmed = weeks->len / 5, mean = mean_week(learner, row);
  guint least = g_array_index(weeks, guint, trimmed);
  guint most = g_array_index(weeks, guint, weeks->len - 1 - trimmed);
  if (least == most) {
    least -= MIN(least, LEEWAY);
    most += LEEWAY;
  }
  g_autofree char *hours = roster_hours_text((gint64)(mean + HOUR / 4) / (HOUR / 2) * (HOUR / 2));
  /* Translators: %s is an amount, such as "20 hours". */
  char *evidence = g_strdup_printf(_("They have no contract, and worked %s a week."), hours);
  Proposal *proposal = learner_propose(learner, "hours-between", WEIGHT_SOME, evidence);
  proposal->safeguard = TRUE;
  roster_who_set(&proposal->rule.who, ROSTER_WHO_PERSON, roster_person(learner->roster, row)->id);
  proposal->rule.numbers[0] = least / HOUR * HOUR;
  proposal->rule.numbers[1] = (most + HOUR - 1) / HOUR * HOUR;
}

/* Whether it is more than a safeguard is seen once the scorer has counted who kept it. */
static RosterRule *add_for_each_person(Learner *learner, const char *kind, guint weight,
                                       guint within) {
  RosterRule *rule = &learner_propose(learner, kind, weight, NULL)->rule;
  rule->numbers[0] = within;
  return rule;
}

/* Returns whether fair shares can be worked out: by contracts, or as equal. */
static gboolean add_hours(Learner *learner) {
  guint longest = 0, n_contracts = 0, n_regulars = 0;
  EACH_OF (learner->regular != 0 ? learner->regular : learner->shifts, shift)
    longest = MAX(longest, learner->minutes[shift]);
  for (guint row = 0; row < learner->rows; row++) {
    n_contracts += roster_person(learner->roster, row)->contract != 0;
    n_regulars += !is_extra(learner, row);
  }
  /* Half a shift either way is as near as whole shifts can be sure to come. */
  guint within = MAX((longest / 2 + HOUR - 1) / HOUR, 1) * HOUR;
  gboolean equal = n_contracts == 0 && n_regulars <= MOST_SHARERS && loads_are_alike(learner);
  if (n_contracts > 0)
    add_for_each_person(learner, "contract-hours", WEIGHT_SOME, within)->span.type =
        ROSTER_SPAN_PERIOD;
  /* Or a part-timer's month might all be worked in its first fortnight. */
  if (n_contracts > 0 && learner->columns > ROSTER_WEEK)
    add_for_each_person(learner, "contract-hours", WEIGHT_SLIGHT, 2 * within)->span.type =
        ROSTER_SPAN_WEEK;
  if (equal)
    add_for_each_person(learner, "fair-hours", WEIGHT_SOME, 2 * within);
  for (guint row = 0; row < learner->rows && !equal; row++) {
    const RosterPerson *person = roster_person(learner->roster, row);
    if (person->contract == 0 && !person->bank)
      add_own_hours(learner, row);
  }
  if (equal && ROSTER_WEEK * longest > LONG_WEEK)
    add_limit(learner,
              (Habit){"most-hours", tally_weekly_hours, ROSTER_ANY_SHIFT, .number = LONG_WEEK,
                      .weight = WEIGHT_SOME},
              HOUR, NEARLY_ALWAYS);
  return equal || 2 * n_contracts > n_regulars;
}

static void add_shares(Learner *learner) {
  if (learner->rows > MOST_SHARERS || learner->rows < 2)
    return;
  if ((learner->open & learner->roster->weekend) != 0)
    add_for_each_person(learner, "fair-weekends", WEIGHT_MUCH, 1);
  HnDomain nights = find_nights(learner);
  if (nights != 0)
    add_for_each_person(learner, "fair-shifts", WEIGHT_MUCH, 1)->shifts = nights;
  /* Duties that one person has at a time, as doctors do, go round. */
  EACH_OF (nights == 0 && hn_domain_size(learner->regular) > 1 ? learner->regular : 0, shift)
    if (learner->turns[shift] <= learner->columns && learner->turns[shift] >= learner->rows)
      add_for_each_person(learner, "fair-shifts", WEIGHT_SOME, 1)->shifts = hn_domain_of(shift);
}

static void tally_doubles(const Learner *learner, const Habit *habit, const HnDomain *line,
                          Tally *tally) {
  for (guint column = 0; column < learner->columns; column++) {
    tally->chances += (line[column] & habit->shifts) != 0;
    tally->faults += hn_domain_size(line[column] & habit->shifts) > 1;
  }
}

/* Two shifts in a day that were worked once in a pinch would be a cheap way to cover both. */
static void add_no_doubles(Learner *learner) {
  const GArray *combinations = learner->roster->combinations;
  for (guint i = 0; i < combinations->len; i++) {
    Habit habit = {"most-shifts", tally_doubles, g_array_index(combinations, HnDomain, i),
                   .number = 1, .weight = WEIGHT_VITAL};
    habit.found = habit_tally(learner, &habit);
    guint fewest = G_MAXUINT;
    EACH_OF (habit.shifts, shift)
      fewest = MIN(fewest, learner->turns[shift]);
    if (habit.found.faults >= (1 - NEARLY_ALWAYS) * fewest)
      continue;
    Proposal *proposal = habit_propose(learner, &habit);
    proposal->safeguard = TRUE;
    proposal->rule.span = (RosterSpan){ROSTER_SPAN_WINDOW, 1};
  }
}

static void add_bank(Learner *learner) {
  if (!roster_is_current(learner->roster) || !roster_has_bank(learner->roster))
    return;
  learner_propose(learner, "bank-last", WEIGHT_MUCH, g_strdup(_("The roster has bank staff.")))
      ->safeguard = TRUE;
}

void learn_safeguards(Learner *learner) {
  add_runs(learner);
  add_successions(learner);
  if (add_hours(learner))
    add_shares(learner);
  add_no_doubles(learner);
  add_bank(learner);
}
