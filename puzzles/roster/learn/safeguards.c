/* Rules that the roster is no proof of, but without which a draft would be refused. People keep
 * them without thinking, or miss them without meaning to; Solve would do neither. Each is set by
 * what this roster did, and left out where the roster plainly works another way. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/learn/habit.h"

#define USUALLY 0.6 /* of the times that it applied */
#define DAILY_REST (11 * HOUR)
#define SHORTEST_REST (8 * HOUR)
#define FEWEST_RUNS 3 /* to show how long they get */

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

static gboolean is_firm(const RosterRule *rule) {
  return rule->weight == ROSTER_MUST || rule->weight == WEIGHT_VITAL;
}

static gboolean is_ruled_out(const Learner *learner, HnValue shift, HnValue next) {
  for (guint i = 0; i < learner->proposals->len; i++) {
    const RosterRule *rule = &((Proposal *)learner->proposals->pdata[i])->rule;
    if (is_firm(rule) && hn_domain_has(rule->shifts, shift) && hn_domain_has(rule->next, next))
      return TRUE;
  }
  const Proposal *rest = learner_find(learner, "rest-after", hn_domain_of(shift));
  return rest != NULL && is_firm(&rest->rule) && shift != next;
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

/* Where shifts have no times, only what never followed them can show that it would leave no rest.
 */
static void add_untimed_successions(Learner *learner) {
  EACH_OF (learner->regular, shift) {
    Habit habit = {"succession", tally_succession, hn_domain_of(shift), .weight = WEIGHT_CUSTOM};
    if (end_of(learner, shift) != ROSTER_NO_TIME || learner->turns[shift] < 2 * learner->columns)
      continue;
    HnDomain never = 0;
    EACH_OF (learner->regular & ~habit.shifts, next) {
      habit.next = hn_domain_of(next);
      if (learner->turns[next] >= learner->columns && !is_ruled_out(learner, shift, next) &&
          habit_tally(learner, &habit).faults == 0)
        never |= habit.next;
    }
    habit.next = never;
    if (never != 0)
      add_habit(learner, habit, 1);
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
  HnDomain nights = learner_nights(learner);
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

/* The longest run of these shifts in a line, and how many there were. */
static guint longest_run(const Learner *learner, guint row, HnDomain shifts, guint *n_runs) {
  guint longest = 0, run = 0;
  for (guint column = 0; column < learner->columns; column++) {
    run = (learner_line(learner, row)[column] & shifts) != 0 ? run + 1 : 0;
    *n_runs += run == 1;
    longest = MAX(longest, run);
  }
  return longest;
}

/* Five earlies running do not show that five long days would do, nor one person's five another's.
 */
static void add_longest_runs(Learner *learner) {
  if (learner->columns < 2 * ROSTER_WEEK)
    return;
  guint by_shift[HN_MAX_VALUES] = {0}, of_all = 0, unused = 0;
  for (guint row = 0; row < learner->rows; row++) {
    guint own = longest_run(learner, row, ROSTER_ANY_SHIFT, &unused);
    of_all = MAX(of_all, own);
  }
  EACH_OF (learner->regular & ~learner->rare, shift) {
    Habit habit = {"most-shift-run", tally_long_runs, hn_domain_of(shift), .weight = WEIGHT_CUSTOM};
    guint n_runs = 0;
    for (guint row = 0; row < learner->rows; row++) {
      guint own = longest_run(learner, row, habit.shifts, &n_runs);
      habit.number = MAX(habit.number, own);
    }
    if (n_runs < FEWEST_RUNS || habit.number >= of_all)
      continue;
    add_habit(learner, habit, 1);
    by_shift[shift] = habit.number;
  }
  for (guint row = 0; row < learner->rows; row++) {
    HnDomain shifts = learner->workers[row].shifts;
    guint n_runs = 0, own = longest_run(learner, row, ROSTER_ANY_SHIFT, &n_runs);
    gboolean is_said = hn_domain_is_single(shifts) && by_shift[hn_domain_first(shifts)] == own;
    if (n_runs >= FEWEST_RUNS && own < of_all && !is_said)
      learner_propose_usual(learner, row, "most-work-run", 2 * WEIGHT_MOST,
                            learner_times_evidence(n_runs, n_runs))
          ->rule.numbers[0] = own;
  }
}

void learn_safeguards(Learner *learner) {
  add_runs(learner);
  add_successions(learner);
  add_untimed_successions(learner);
  add_no_doubles(learner);
  add_bank(learner);
  add_longest_runs(learner);
}
