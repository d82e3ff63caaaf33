/* Finding the rules on runs, rest, weeks and weekends. Every habit that the roster always or nearly
 * always kept is doubted. The one that chance explains least is believed, and the rest are tried
 * again in the light of it, until chance explains all that are left. */
#include "puzzles/roster/learn/habit.h"

#include <math.h>

#define LUCK 0.005 /* the chance below which a habit is believed */
#define LIKELY_LUCK 0.1
#define HOPELESS 0.2      /* the chance above which it is not tried again */
#define FEWEST_EXPECTED 2 /* faults, for a shift to be named in a succession */
#define FRIDAY 4

/* A kind of rule with a number, and the numbers to try, from the strictest. */
typedef struct {
  const char *kind;
  TallyFunc count;
  HnDomain shifts; /* or 0 for each shift in turn */
  gint strictest, loosest, step;
  guint weight;
  gboolean recent; /* only a current roster can have it */
} Family;

/* A floor is a wish even if it was always kept, since leave can put it out of reach. */
static const Family families[] = {
    {"most-work-run", tally_long_runs, ROSTER_ANY_SHIFT, 1, 12, 1, ROSTER_MUST},
    {"least-work-run", tally_short_runs, ROSTER_ANY_SHIFT, 5, 2, -1, WEIGHT_MOST},
    {"least-rest-run", tally_short_runs, ROSTER_OFF_ONLY, 4, 2, -1, WEIGHT_MOST},
    {"rest-after", tally_rest_after, 0, 4, 1, -1, ROSTER_MUST},
    {"most-shift-run", tally_long_runs, 0, 1, 7, 1, ROSTER_MUST},
    {"least-shift-run", tally_short_runs, 0, 5, 2, -1, WEIGHT_MOST},
    {"spread", tally_spread, 0, 14, 3, -1, WEIGHT_MUCH, TRUE},
    {"most-weekend-run", tally_weekend_runs, ROSTER_ANY_SHIFT, 1, 3, 1, WEIGHT_MOST},
    {"most-weekends", tally_weekends, ROSTER_ANY_SHIFT, 1, 8, 1, WEIGHT_MOST},
    {"most-shifts", tally_weekly_shifts, ROSTER_ANY_SHIFT, 1, 6, 1, ROSTER_MUST},
    {"most-hours", tally_weekly_hours, ROSTER_ANY_SHIFT, 20 * HOUR, 72 * HOUR, HOUR, ROSTER_MUST},
};

static void doubt(const Learner *learner, GArray *doubted, Habit habit) {
  habit.found = habit_tally(learner, &habit);
  if (was_nearly_kept(habit.found))
    g_array_append_val(doubted, habit);
}

/* The strictest number that was always kept, and the one before it if that nearly was. */
static void doubt_numbers(const Learner *learner, GArray *doubted, const Family *family,
                          HnDomain shifts) {
  Habit habit = {family->kind, family->count, shifts, .weight = family->weight};
  guint first = doubted->len;
  for (gint number = family->strictest; number != family->loosest + family->step;
       number += family->step) {
    habit.number = (guint)number;
    guint before = doubted->len;
    doubt(learner, doubted, habit);
    if (doubted->len == before)
      continue;
    guint faults = g_array_index(doubted, Habit, before).found.faults;
    if (faults == 0)
      return;
    if (before > first && faults == g_array_index(doubted, Habit, before - 1).found.faults)
      g_array_set_size(doubted, before); /* it says less, and was kept no better */
  }
}

static void doubt_blocks(const Learner *learner, GArray *doubted) {
  guint weekend = learner_first_weekend_day(learner);
  doubt(learner, doubted,
        (Habit){"whole-weekends", tally_block, ROSTER_ANY_SHIFT, .first_weekday = weekend,
                .number = hn_domain_size(learner->roster->weekend), .weight = WEIGHT_MOST});
  /* The long weekend, the rest of the week, and the working week. */
  static const guint blocks[][2] = {{FRIDAY, 3}, {0, FRIDAY}, {0, FRIDAY + 1}};
  EACH_OF (roster_is_current(learner->roster) ? learner->regular : 0, shift)
    for (guint i = 0; i < G_N_ELEMENTS(blocks); i++)
      doubt(learner, doubted,
            (Habit){"block", tally_block, hn_domain_of(shift), .first_weekday = blocks[i][0],
                    .number = blocks[i][1], .weight = 2 * WEIGHT_MOST});
}

static GArray *find_doubted(const Learner *learner) {
  GArray *doubted = g_array_new(FALSE, FALSE, sizeof(Habit));
  gboolean several = hn_domain_size(learner->shifts) > 1;
  for (const Family *family = families; family < families + G_N_ELEMENTS(families); family++) {
    if (family->recent && !roster_is_current(learner->roster))
      continue;
    if (family->shifts != 0)
      doubt_numbers(learner, doubted, family, family->shifts);
    EACH_OF (family->shifts == 0 && several ? learner->regular : 0, shift)
      doubt_numbers(learner, doubted, family, hn_domain_of(shift));
  }
  doubt_blocks(learner, doubted);
  EACH_OF (learner->regular, shift)
    EACH_OF (learner->regular & ~hn_domain_of(shift), next)
      doubt(learner, doubted,
            (Habit){"succession", tally_succession, hn_domain_of(shift), hn_domain_of(next)});
  return doubted;
}

/* A succession that never happened is judged along with the others from the same shift. */
static Habit with_its_like(const GArray *doubted, const Habit *habit) {
  Habit joined = *habit;
  for (guint i = 0; habit->count == tally_succession && i < doubted->len; i++) {
    const Habit *other = &g_array_index(doubted, Habit, i);
    if (other != habit && other->count == habit->count && other->shifts == habit->shifts &&
        other->found.faults + habit->found.faults == 0 &&
        MIN(other->expected, habit->expected) >= FEWEST_EXPECTED) {
      joined.next |= other->next;
      joined.expected += other->expected;
    }
  }
  return joined;
}

/* A rule that was broken a third as often as chance would have it is a leaning, not a rule. */
static double luck_of(const Habit *habit) {
  if (3 * habit->found.faults > habit->expected)
    return 1;
  return chance_of_so_few(habit->found.faults, habit->expected);
}

/* The faults that it prevents, less some for each that it lets through. */
static double strength_of(const Habit *habit) {
  return habit->expected - 3.0 * habit->found.faults;
}

/* Nearly every workplace has a rule against going back to an earlier shift, so it takes less to
 * believe in one. */
static double luck_allowed(const Learner *learner, const Habit *habit) {
  if (habit->count != tally_succession || habit->found.faults > 0)
    return LUCK;
  gint start = roster_shift(learner->roster, hn_domain_first(habit->shifts))->start;
  EACH_OF (habit->next, next) {
    gint next_start = roster_shift(learner->roster, next)->start;
    if (next_start == ROSTER_NO_TIME || next_start >= start)
      return LUCK;
  }
  return LIKELY_LUCK;
}

/* FALSE if chance explains them all. Those that it explains with ease are dropped. */
static gboolean take_strongest(const Learner *learner, GArray *doubted, Habit *strongest) {
  *strongest = (Habit){0};
  for (guint i = 0; i < doubted->len; i++) {
    Habit habit = with_its_like(doubted, &g_array_index(doubted, Habit, i));
    if (luck_of(&habit) <= luck_allowed(learner, &habit) &&
        strength_of(&habit) > strength_of(strongest))
      *strongest = habit;
  }
  for (guint i = doubted->len; i-- > 0;)
    if (luck_of(&g_array_index(doubted, Habit, i)) > HOPELESS)
      g_array_remove_index(doubted, i);
  return strongest->kind != NULL;
}

/* "Early after Late" and "Early after Night" are one rule. */
static void join_successions(const Learner *learner, GArray *known) {
  for (guint i = 0; i < known->len; i++) {
    for (guint j = known->len; j-- > i + 1;) {
      Habit *habit = &g_array_index(known, Habit, i), *other = &g_array_index(known, Habit, j);
      if (habit->count != tally_succession || other->count != tally_succession ||
          habit->found.faults + other->found.faults > 0 ||
          (habit->shifts != other->shifts && habit->next != other->next))
        continue;
      habit->shifts |= other->shifts;
      habit->next |= other->next;
      habit->expected += other->expected;
      habit->found = habit_tally(learner, habit);
      g_array_remove_index(known, j);
    }
  }
}

/* One that was believed early may follow from those that came after it. */
static void drop_implied(const Learner *learner, GArray *known, GRand *random) {
  g_autoptr(GArray) doubted = g_array_new(FALSE, FALSE, sizeof(Habit));
  for (guint i = MAX(known->len, 1) - 1; i-- > 0 && !hn_limits_interrupted(learner->limits);) {
    Habit habit = g_array_index(known, Habit, i);
    g_array_remove_index(known, i);
    g_array_append_val(g_array_set_size(doubted, 0), habit);
    shuffle_expect(learner, known, doubted, random);
    if (g_array_index(doubted, Habit, 0).expected > habit.found.faults + 1)
      g_array_insert_val(known, i, habit);
  }
}

void learn_habits(Learner *learner) {
  g_autoptr(GArray) doubted = find_doubted(learner);
  g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(Habit));
  g_autoptr(GRand) random = g_rand_new_with_seed(0);
  while (known->len < MOST_HABITS && !hn_limits_interrupted(learner->limits)) {
    shuffle_expect(learner, known, doubted, random);
    Habit strongest;
    if (!take_strongest(learner, doubted, &strongest))
      break;
    g_array_append_val(known, strongest);
  }
  drop_implied(learner, known, random);
  join_successions(learner, known);
  for (guint i = 0; i < known->len; i++)
    habit_propose(learner, &g_array_index(known, Habit, i));
}
