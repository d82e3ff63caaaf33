/* How many people each shift had, and each post and each group on it; or, where shifts come in too
 * many lengths for that, each time of day. */
#include "puzzles/roster/learn/learner.h"

#include <math.h>

#define NOISE 0.1   /* a variance so small that no finer sorting of the days is better */
#define RARE 0.15   /* of the days: a shift that is worked on fewer is left to the user */
#define STEADY 0.75 /* of the days had the same number, for that to be the cover */
#define GROUP_CHANCE 0.01
#define STEP_MINUTES 30 /* between the moments at which people are counted */
#define DAY_STARTS (4 * HOUR)
#define MOST_SHARING 4 /* shifts */
#define FEWEST_ODD_SHIFTS 4
#define SURE_DAYS 8 /* for a must; twice as many where the weekdays were picked by looking */

/* What is counted, and the count in each column. */
typedef struct {
  HnDomain shifts;
  guint post;
  const char *group;    /* or NULL */
  guint start, minutes; /* 0 minutes is by the shift */
  guint *counts;
  gboolean is_shared; /* it is one of several shifts that make up a steady cover between them */
} Series;

/* The counts on some weekdays. */
typedef struct {
  guint8 weekdays;
  guint days, least, most, median;
  guint at_median, staffed; /* days */
  double mean, squares;     /* the sum of the squares of the distances from the mean */
} Level;

/* A sorting of the weekdays into sets that each have a level of their own. */
typedef struct {
  Level levels[ROSTER_WEEK];
  guint n_levels;
} Week;

static int compare_counts(const void *a, const void *b) {
  return (int)*(const guint *)a - (int)*(const guint *)b;
}

static Level level_of(const Learner *learner, const guint *counts, guint8 weekdays) {
  guint sorted[ROSTER_MAX_DAYS];
  Level level = {weekdays};
  for (guint column = 0; column < learner->columns; column++)
    if (weekdays >> learner->weekdays[column] & 1)
      sorted[level.days++] = counts[column];
  if (level.days == 0)
    return level;
  qsort(sorted, level.days, sizeof *sorted, compare_counts);
  level.least = sorted[0];
  level.most = sorted[level.days - 1];
  level.median = sorted[level.days / 2];
  for (guint i = 0; i < level.days; i++)
    level.mean += (double)sorted[i] / level.days;
  for (guint i = 0; i < level.days; i++) {
    level.squares += pow(sorted[i] - level.mean, 2);
    level.at_median += sorted[i] == level.median;
    level.staffed += sorted[i] > 0;
  }
  return level;
}

/* Sets of weekdays that have the same median are one. */
static void add_days(const Learner *learner, const guint *counts, Week *week, guint8 weekdays) {
  Level level = level_of(learner, counts, weekdays);
  if (level.days == 0)
    return;
  for (Level *known = week->levels; known < week->levels + week->n_levels; known++) {
    if (known->median == level.median) {
      *known = level_of(learner, counts, known->weekdays | weekdays);
      return;
    }
  }
  week->levels[week->n_levels++] = level;
}

/* Schwarz's criterion: what is left unexplained, and a price for each number that was fitted. */
static double misfit(const Learner *learner, const Week *week, guint n_fitted) {
  double squares = 0, days = learner->columns;
  for (guint i = 0; i < week->n_levels; i++)
    squares += week->levels[i].squares;
  return days * log(squares / days + NOISE) + 1.5 * n_fitted * log(days);
}

/* One level all week; or another at the weekend; or one for each weekday. */
static Week sort_weekdays(const Learner *learner, const guint *counts) {
  guint8 open = learner->open, weekend = learner->roster->weekend;
  Week whole = {0}, halves = {0}, each = {0};
  add_days(learner, counts, &whole, open);
  add_days(learner, counts, &halves, open & ~weekend);
  add_days(learner, counts, &halves, open & weekend);
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    add_days(learner, counts, &each, open & 1 << weekday);
  double by_whole = misfit(learner, &whole, 1), by_halves = misfit(learner, &halves, 2);
  /* Which weekdays go together was chosen by looking, and that counts as one number more. */
  if (misfit(learner, &each, each.n_levels + 1) < MIN(by_whole, by_halves))
    return each;
  return by_halves < by_whole ? halves : whole;
}

static RosterRule *propose_for(Learner *learner, const Series *series, guint8 weekdays,
                               const char *kind, guint weight, guint people, char *evidence) {
  RosterRule *rule = &learner_propose(learner, kind, weight, evidence)->rule;
  rule->shifts = series->shifts;
  rule->numbers[0] = people;
  rule->when.weekdays = weekdays == ALL_WEEK ? 0 : weekdays;
  rule->when.start = series->start;
  rule->when.minutes = series->minutes;
  if (series->post != ROSTER_NO_POST)
    rule->post = g_strdup(roster_post(learner->roster, series->post)->id);
  if (series->group != NULL)
    roster_who_set(&rule->who, ROSTER_WHO_GROUP, series->group);
  return rule;
}

static char *range_evidence(const Level *level) {
  if (level->least == level->most)
    return learner_days_evidence(level->days, level->days);
  /* Translators: numbers of people. */
  return g_strdup_printf(_("There were from %u to %u, and %.1f on average."), level->least,
                         level->most, level->mean);
}

/* A must, or on thin evidence a wish that little outweighs. */
static guint firm_weight(const Learner *learner, const Level *level) {
  guint8 weekend = learner->roster->weekend & learner->open, weekdays = level->weekdays;
  gboolean is_plain = (weekdays & learner->open) == learner->open || weekdays == weekend ||
                      weekdays == (learner->open & ~weekend);
  return level->days >= (is_plain ? SURE_DAYS : 2 * SURE_DAYS) ? ROSTER_MUST : WEIGHT_VITAL;
}

/* Is it much of somebody's work, so that they would be left idle without it? */
static gboolean is_a_staple(const Learner *learner, const Series *series) {
  for (guint row = 0; row < learner->rows && series->post == ROSTER_NO_POST; row++) {
    const Worker *worker = &learner->workers[row];
    guint turns = 0;
    EACH_OF (series->shifts, shift)
      turns += worker->turns[shift];
    if (!worker->is_spare && turns > 0 && 3 * turns >= worker->worked)
      return TRUE;
  }
  return FALSE;
}

/* With no rule at all, Solve would give such a shift out freely to make up hours. */
static void propose_none(Learner *learner, const Series *series, const Level *level) {
  char *evidence = learner_days_evidence(level->days - level->staffed, level->days);
  gboolean never_then = level->staffed == 0 && level->weekdays != ALL_WEEK;
  propose_for(learner, series, level->weekdays, "shift-off",
              never_then ? firm_weight(learner, level) : WEIGHT_VITAL, 0, evidence);
  if (level->weekdays == ALL_WEEK && series->post == ROSTER_NO_POST)
    learner->rare |= series->shifts;
}

static void propose_level(Learner *learner, const Series *series, const Level *level) {
  guint8 weekdays = level->weekdays;
  gboolean steady = level->at_median >= STEADY * level->days;
  guint usual = steady ? level->median : (guint)lround(level->mean);
  if (usual == 0 && level->staffed > 0 && is_a_staple(learner, series)) {
    propose_for(learner, series, weekdays, "most-cover", WEIGHT_CUSTOM, level->most,
                range_evidence(level));
  } else if (level->staffed < RARE * level->days && !(series->is_shared && level->staffed > 0)) {
    propose_none(learner, series, level);
  } else if (usual == 0) {
    /* A cap would be filled every day to make up hours. */
    if (!series->is_shared)
      propose_for(learner, series, weekdays, "shift-off", 2 * WEIGHT_MOST, 0,
                  range_evidence(level));
  } else if (level->least == level->most) {
    RosterRule *exact =
        propose_for(learner, series, weekdays, "ideal-cover", firm_weight(learner, level), usual,
                    learner_days_evidence(level->days, level->days));
    if (exact->weight != ROSTER_MUST)
      exact->over_weight = exact->weight;
  } else {
    if (level->least > 0)
      propose_for(learner, series, weekdays, "least-cover", firm_weight(learner, level),
                  level->least, learner_days_evidence(level->days, level->days));
    RosterRule *ideal = propose_for(
        learner, series, weekdays, "ideal-cover", steady ? 3 * WEIGHT_MOST : WEIGHT_MOST, usual,
        steady ? learner_days_evidence(level->at_median, level->days) : range_evidence(level));
    ideal->over_weight = ideal->weight;
    /* Otherwise whoever is spare might all be put on one day. */
    ideal->squared = roster_is_current(learner->roster);
  }
}

static gboolean counts_towards(const Learner *learner, const Series *series, guint row) {
  return series->group != NULL ? learner_in_group(learner, series->group, row)
                               : !roster_person(learner->roster, row)->supernumerary;
}

static guint *count_by_shift(const Learner *learner, const Series *series) {
  guint *counts = g_new0(guint, learner->columns);
  for (guint row = 0; row < learner->rows; row++) {
    if (!counts_towards(learner, series, row))
      continue;
    HnDomain values = roster_values_with(learner->roster, row, series->shifts, series->post);
    for (guint column = 0; column < learner->columns; column++) {
      HnValue value = learner->values[row * learner->columns + column];
      counts[column] += value != HN_NO_VALUE && hn_domain_has(values, value);
    }
  }
  return counts;
}

static void learn_series(Learner *learner, Series series) {
  g_autofree guint *counts = count_by_shift(learner, &series);
  Week week = sort_weekdays(learner, counts);
  if (week.n_levels == 1 && week.levels[0].staffed < RARE * week.levels[0].days)
    week.levels[0] = level_of(learner, counts, ALL_WEEK);
  for (guint i = 0; i < week.n_levels; i++)
    propose_level(learner, &series, &week.levels[i]);
}

/* Was the number nearly always that of its weekday, on the weekdays that had any? */
static gboolean is_steady(const Learner *learner, HnDomain shifts) {
  g_autofree guint *counts = count_by_shift(learner, &(Series){shifts});
  Week week = sort_weekdays(learner, counts);
  guint days = 0, at_median = 0;
  for (const Level *level = week.levels; level < week.levels + week.n_levels; level++) {
    days += level->median > 0 ? level->days : level->staffed;
    at_median += level->median > 0 ? level->at_median : 0;
  }
  return days >= 2 * ROSTER_WEEK && at_median >= NEARLY_ALWAYS * days;
}

/* Shifts that each come and go may add up to a steady cover, as an early and a long day do in the
 * morning. The smallest such sets are proposed. Returns all the shifts that are in one. */
static HnDomain learn_shared_cover(Learner *learner) {
  HnDomain unsteady = 0, shared = 0;
  EACH_OF (learner->regular, shift)
    unsteady |= is_steady(learner, hn_domain_of(shift)) ? 0 : hn_domain_of(shift);
  for (guint size = 2; size <= MOST_SHARING; size++) {
    HnDomain left = unsteady & ~shared;
    for (HnDomain set = left; set != 0; set = (set - 1) & left) {
      if (hn_domain_size(set) == size && (set & ~shared) != 0 && is_steady(learner, set)) {
        learn_series(learner, (Series){set});
        shared |= set;
      }
    }
  }
  return shared;
}

/* That at least `people` of `drawn` are of a group that does this share of the work. */
static double chance_of_enough(guint people, guint drawn, double share) {
  double too_few = 0, ways = 1;
  for (guint k = 0; k < people && k <= drawn; k++) {
    too_few += ways * pow(share, k) * pow(1 - share, drawn - k);
    ways = ways * (drawn - k) / (k + 1);
  }
  return 1 - too_few;
}

/* Proposes that there are so many of the group, if there nearly always were. With `needs_proof`,
 * only if chance would not have given as much. */
static gboolean try_group(Learner *learner, const Series *series, const guint *all, guint people,
                          gboolean needs_proof) {
  double own = 0, everyones = 0, expected = 0;
  guint days = 0, missed = 0;
  guint8 weekdays = 0;
  for (guint column = 0; column < learner->columns; column++) {
    own += series->counts[column];
    everyones += all[column];
    weekdays |= (all[column] > 0) << learner->weekdays[column];
  }
  for (guint column = 0; column < learner->columns; column++) {
    if ((weekdays >> learner->weekdays[column] & 1) == 0)
      continue;
    days++;
    missed += series->counts[column] < people;
    expected += 1 - chance_of_enough(people, all[column], MIN(own / everyones, 1));
  }
  /* A shift that only this group works is covered by them anyway. */
  if (own >= everyones || days - missed < (needs_proof ? NEARLY_ALWAYS : STEADY) * days ||
      (needs_proof && chance_of_so_few(missed, expected) > GROUP_CHANCE))
    return FALSE;
  propose_for(learner, series, weekdays, "least-cover",
              missed == 0 && needs_proof ? ROSTER_MUST : 2 * WEIGHT_MOST, people,
              learner_days_evidence(days - missed, days));
  Proposal *proposal = learner->proposals->pdata[learner->proposals->len - 1];
  proposal->safeguard = !needs_proof;
  return TRUE;
}

/* A mix of grades that was usual is kept up even if chance explains it, as Solve is not chance. */
static void learn_groups(Learner *learner, char **groups, HnDomain shift) {
  g_autofree guint *all = count_by_shift(learner, &(Series){shift});
  if (level_of(learner, all, ALL_WEEK).most == 0)
    return;
  for (char **group = groups; *group != NULL; group++) {
    Series series = {shift, .group = *group};
    g_autofree guint *counts = series.counts = count_by_shift(learner, &series);
    guint people = level_of(learner, counts, learner->open).median;
    while (people > 0 && !try_group(learner, &series, all, people, TRUE))
      people--;
    if (people == 0 && learner_is_grade(learner, *group))
      try_group(learner, &series, all, 1, FALSE);
  }
}

static gboolean is_on_at(const RosterShift *shift, gint moment) {
  gint since = moment - shift->start;
  for (guint part = 0; part < shift->n_parts; part++)
    if (since >= (gint)shift->parts[part].from && since < (gint)shift->parts[part].to)
      return TRUE;
  return shift->n_parts == 0 && since >= 0 && since < (gint)shift->minutes;
}

static gboolean is_odd(const Learner *learner, HnValue shift) {
  return learner->turns[shift] * 2 * ROSTER_WEEK < learner->columns * hn_domain_size(learner->open);
}

static HnDomain timed_shifts(const Learner *learner) {
  HnDomain timed = 0;
  EACH_OF (learner->shifts, shift)
    if (roster_shift(learner->roster, shift)->start != ROSTER_NO_TIME)
      timed |= hn_domain_of(shift);
  return timed;
}

/* Is much of the work in shifts that most days do without, as in a shop? */
static gboolean goes_by_the_clock(const Learner *learner) {
  guint all = 0, odd = 0, n_odd = 0;
  HnDomain timed = timed_shifts(learner);
  EACH_OF (learner->shifts, value) {
    all += learner->turns[value];
    if (hn_domain_has(timed, value) && learner->turns[value] > 0 && is_odd(learner, value)) {
      odd += learner->turns[value];
      n_odd++;
    }
  }
  return roster_is_current(learner->roster) && n_odd >= FEWEST_ODD_SHIFTS && odd * 4 >= all;
}

/* Adds those whose shift is dated `days` later. Beyond either end of the roster, the same weekday
 * inside it stands in. */
static void add_on_at(const Learner *learner, gint moment, gint days, guint *counts) {
  HnDomain on = 0;
  EACH_OF (timed_shifts(learner), shift)
    if (is_on_at(roster_shift(learner->roster, shift), moment - days * ROSTER_DAY_MINUTES))
      on |= hn_domain_of(shift);
  gint columns = (gint)learner->columns;
  for (gint column = 0; column < columns && on != 0; column++) {
    gint dated = column + days;
    dated += dated < 0 ? ROSTER_WEEK : dated >= columns ? -ROSTER_WEEK : 0;
    for (guint row = 0; row < learner->rows && dated >= 0 && dated < columns; row++)
      counts[column] += (learner_line(learner, row)[dated] & on) != 0 &&
                        !roster_person(learner->roster, row)->supernumerary;
  }
}

/* The people at both ends of a step: a shift until 17:15 is no cover until 17:30. */
static Level level_at(const Learner *learner, gint moment, guint8 weekdays) {
  guint counts[ROSTER_MAX_DAYS] = {0}, at_end[ROSTER_MAX_DAYS] = {0};
  for (gint days = -1; days <= 1; days++) {
    add_on_at(learner, moment, days, counts);
    add_on_at(learner, moment + STEP_MINUTES - 1, days, at_end);
  }
  for (guint column = 0; column < learner->columns; column++)
    counts[column] = MIN(counts[column], at_end[column]);
  return level_of(learner, counts, weekdays);
}

/* These are paid for again wherever a shift starts or ends, so the usual number weighs little. */
static void propose_stretch(Learner *learner, Series series, const Level *stretch,
                            gboolean fewest) {
  guint8 weekdays = stretch->weekdays;
  if (series.start >= ROSTER_DAY_MINUTES) {
    series.start -= ROSTER_DAY_MINUTES;
    weekdays = (weekdays << 1 | weekdays >> (ROSTER_WEEK - 1)) & ALL_WEEK;
  }
  series.minutes %= ROSTER_DAY_MINUTES;
  if (fewest && stretch->least > 0)
    propose_for(learner, &series, weekdays, "least-cover", WEIGHT_VITAL, stretch->least,
                learner_days_evidence(stretch->days, stretch->days));
  else if (!fewest && stretch->median > 0)
    propose_for(learner, &series, weekdays, "ideal-cover", 2 * WEIGHT_MUCH, stretch->median,
                range_evidence(stretch))
        ->over_weight = WEIGHT_SOME;
}

/* One rule for each stretch of the day through which the usual number, or the fewest, stays the
 * same. The day runs on past midnight until DAY_STARTS. */
static void learn_times(Learner *learner, guint8 weekdays, gboolean fewest) {
  guint end = DAY_STARTS + ROSTER_DAY_MINUTES;
  Series series = {ROSTER_ANY_SHIFT, .start = DAY_STARTS};
  Level stretch = level_at(learner, DAY_STARTS, weekdays);
  for (guint moment = DAY_STARTS + STEP_MINUTES; moment <= end; moment += STEP_MINUTES) {
    Level level = level_at(learner, (gint)moment, weekdays);
    if (moment < end && (fewest ? level.least == stretch.least : level.median == stretch.median)) {
      stretch.least = MIN(stretch.least, level.least);
      stretch.most = MAX(stretch.most, level.most);
      stretch.mean +=
          (level.mean - stretch.mean) * STEP_MINUTES / (moment - series.start + STEP_MINUTES);
      continue;
    }
    series.minutes = moment - series.start;
    propose_stretch(learner, series, &stretch, fewest);
    series.start = moment;
    stretch = level;
  }
}

static void learn_by_the_clock(Learner *learner) {
  g_autofree guint *counts = count_by_shift(learner, &(Series){learner->shifts});
  Week week = sort_weekdays(learner, counts);
  for (guint i = 0; i < week.n_levels; i++) {
    learn_times(learner, week.levels[i].weekdays, TRUE);
    learn_times(learner, week.levels[i].weekdays, FALSE);
  }
  /* Such a shift is only somebody's hours that day, and nobody has a habit about it. */
  EACH_OF (learner->shifts, shift)
    if (is_odd(learner, shift))
      learner->regular &= ~hn_domain_of(shift);
}

static void learn_closed_days(Learner *learner) {
  guint8 closed = ALL_WEEK & ~learner->open;
  g_autofree guint *counts = g_new0(guint, learner->columns);
  guint days = level_of(learner, counts, closed).days;
  /* One quiet week does not show that the doors are shut. */
  guint weight = learner->columns < 2 * ROSTER_WEEK ? WEIGHT_VITAL : ROSTER_MUST;
  if (days > 0)
    propose_for(learner, &(Series){ROSTER_ANY_SHIFT}, closed, "shift-off", weight, 0,
                learner_days_evidence(days, days));
  else if (closed != 0) /* a table of five days has no weekend, as nobody works then */
    propose_for(learner, &(Series){ROSTER_ANY_SHIFT}, closed, "shift-off", ROSTER_MUST, 0,
                g_strdup(_("The roster has no such days.")));
}

void learn_cover(Learner *learner) {
  const Roster *roster = learner->roster;
  g_auto(GStrv) groups = learner_groups(learner);
  gboolean by_the_clock = goes_by_the_clock(learner);
  learn_closed_days(learner);
  if (by_the_clock)
    learn_by_the_clock(learner);
  HnDomain shared = by_the_clock ? 0 : learn_shared_cover(learner);
  EACH_OF (learner->shifts, value) {
    HnDomain shift = hn_domain_of(value);
    if (!by_the_clock || !hn_domain_has(timed_shifts(learner), value)) {
      learn_series(learner, (Series){shift, .is_shared = (shared & shift) != 0});
      learn_groups(learner, groups, shift);
    }
    for (guint post = 1; post <= roster->posts->len && learner->turns[value] > 0; post++)
      if ((roster_post(roster, post)->shifts & shift) != 0)
        learn_series(learner, (Series){shift, post});
  }
}
