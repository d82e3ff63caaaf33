/* The shifts and the weekdays that a person or a group never worked, and pairs of people. Days in a
 * row are one decision and not several, so the evidence is counted in runs. */
#include "puzzles/roster/learn/learner.h"

#include <math.h>

#define FALSE_FINDS 0.15 /* how many of a sort chance may give, among all the people together */
#define MOST_APART 3     /* more pairs than this are teams that take turns */
#define FEWEST_SHARED 6
#define SURE_SHIFTS 40 /* of a group, or half as many of one person */
#define SURE_WEEKS 8   /* for one person */

typedef struct {
  const Learner *learner;
  guint (*runs)[HN_MAX_VALUES]; /* by row and shift */
  guint all_runs[HN_MAX_VALUES];
  guint (*worked)[ROSTER_WEEK]; /* by row and weekday */
  guint all_worked[ROSTER_WEEK], dates[ROSTER_WEEK];
} Census;

static void census_clear(Census *census) {
  g_free(census->runs);
  g_free(census->worked);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Census, census_clear)

static void census_init(Census *census, const Learner *learner) {
  *census = (Census){learner, .runs = g_malloc0_n(learner->rows, sizeof *census->runs),
                     .worked = g_malloc0_n(learner->rows, sizeof *census->worked)};
  for (guint column = 0; column < learner->columns; column++)
    census->dates[learner->weekdays[column]]++;
  for (guint row = 0; row < learner->rows; row++) {
    const HnDomain *line = learner_line(learner, row);
    for (guint column = 0; column < learner->columns; column++) {
      HnDomain day = line[column] & learner->shifts;
      census->worked[row][learner->weekdays[column]] += day != 0;
      census->all_worked[learner->weekdays[column]] += day != 0;
      EACH_OF (day & ~(column > 0 ? line[column - 1] : 0), shift) {
        census->runs[row][shift]++;
        census->all_runs[shift]++;
      }
    }
  }
}

static guint count_worked(const Census *census, guint row, guint8 weekdays) {
  guint days = 0;
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    days += (weekdays >> weekday & 1) * census->worked[row][weekday];
  return days;
}

/* One person's month is a few decisions, and may be only how their pattern fell. */
static gboolean is_sure(const Learner *learner, const RosterWho *who, guint worked) {
  if (who->type != ROSTER_WHO_PERSON)
    return worked >= SURE_SHIFTS;
  return 2 * worked >= SURE_SHIFTS && learner->columns >= SURE_WEEKS * ROSTER_WEEK;
}

static void propose_off(Learner *learner, const RosterWho *who, HnDomain shifts, guint8 weekdays,
                        guint kept, guint worked) {
  char *evidence = kept == worked
                       ? g_strdup_printf(_("It was so for all %u shifts worked."), worked)
                       : g_strdup_printf(_("It was so for %u of %u shifts worked."), kept, worked);
  /* Other days are less of a change than other shifts. */
  guint weight = kept == worked && is_sure(learner, who, worked) ? ROSTER_MUST
                 : weekdays == ALL_WEEK                          ? WEIGHT_CUSTOM
                                                                 : 2 * WEIGHT_MOST;
  RosterRule *rule = &learner_propose(learner, "shift-off", weight, evidence)->rule;
  roster_who_set(&rule->who, who->type, who->name);
  rule->shifts = shifts;
  rule->when.weekdays = weekdays == ALL_WEEK ? 0 : weekdays;
  for (guint row = 0; row < learner->rows; row++)
    if (roster_who_includes(learner->roster, who, row))
      learner_bar(learner, row, shifts, weekdays);
}

/* By chance, each of their runs would be of each shift as often as everyone else's are. */
static void learn_shifts_of(Learner *learner, const Census *census, const RosterWho *who,
                            double limit) {
  guint runs[HN_MAX_VALUES] = {0}, own = 0, worked = 0;
  HnDomain allowed = 0, never = 0;
  for (guint row = 0; row < learner->rows; row++) {
    if (!roster_who_includes(learner->roster, who, row))
      continue;
    allowed |= learner->shifts & ~learner_always_barred(learner, row);
    worked += count_worked(census, row, ALL_WEEK);
    EACH_OF (learner->shifts, shift)
      runs[shift] += census->runs[row][shift];
  }
  double others = 0, avoided = 0;
  EACH_OF (allowed, shift) {
    own += runs[shift];
    others += census->all_runs[shift] - runs[shift];
    if (runs[shift] == 0 && hn_domain_has(learner->regular, shift)) {
      never |= hn_domain_of(shift);
      avoided += census->all_runs[shift];
    }
  }
  /* The added one keeps a few runs of the others from making anything certain. */
  if (never != 0 && pow(1 - avoided / (others + 1), own) <= limit)
    propose_off(learner, who, never, ALL_WEEK, worked, worked);
}

/* That a run of this length falls wholly on these weekdays, if it goes where others' work does. */
static double chance_to_fit(const Census *census, guint row, guint length, guint8 weekdays) {
  double fitting = 0, all = 0;
  for (guint first = 0; first < ROSTER_WEEK; first++) {
    double weight = 1;
    gboolean fits = TRUE;
    for (guint day = first; day < first + length; day++) {
      guint weekday = day % ROSTER_WEEK;
      double others = census->all_worked[weekday] - census->worked[row][weekday];
      weight *= pow((others + 1) / MAX(census->dates[weekday], 1), 1.0 / length);
      weight *= census->learner->open >> weekday & 1;
      fits &= weekdays >> weekday & 1;
    }
    all += weight;
    fitting += fits * weight;
  }
  return all > 0 ? fitting / all : 1;
}

/* That so few of a row's runs stray from these weekdays: none, or one. */
static double chance_to_keep_to(const Census *census, guint row, guint8 weekdays) {
  const Learner *learner = census->learner;
  const HnDomain *line = learner_line(learner, row);
  double none = 1, one = 0;
  guint strayed = 0;
  for (guint first = 0, end; first < learner->columns; first = end + 1) {
    gboolean strays = FALSE;
    for (end = first; end < learner->columns && (line[end] & learner->shifts) != 0; end++)
      strays |= (weekdays >> learner->weekdays[end] & 1) == 0;
    if (end == first)
      continue;
    double fits = chance_to_fit(census, row, end - first, weekdays);
    one = one * fits + none * (1 - fits);
    none *= fits;
    strayed += strays;
  }
  return strayed == 0 ? none : strayed == 1 ? none + one : 1;
}

/* The weekdays on which the person was free to work more than once, and worked at most so often. */
static guint8 days_shunned(const Census *census, guint row, guint most) {
  const Learner *learner = census->learner;
  guint free_days[ROSTER_WEEK] = {0};
  for (guint column = 0; column < learner->columns; column++)
    free_days[learner->weekdays[column]] += !learner_is_fixed(learner, row, column);
  guint8 weekdays = 0;
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    if (census->worked[row][weekday] <= most && free_days[weekday] >= 2 + 2 * most)
      weekdays |= 1 << weekday;
  return weekdays & learner->open;
}

/* That all of a row's weeks are free of these weekdays, if each is as often as others' weeks are.
 * Where weekends are worked whole, this is far likelier than the runs make it seem. */
static double chance_by_weeks(const Learner *learner, guint row, guint8 shunned) {
  guint weeks = learner->columns / ROSTER_WEEK, free_weeks = 0;
  for (guint other = 0; other < learner->rows; other++) {
    for (guint week = 0; week < weeks && other != row; week++) {
      gboolean worked = FALSE;
      for (guint column = week * ROSTER_WEEK; column < (week + 1) * ROSTER_WEEK; column++)
        worked |= is_work(learner_line(learner, other)[column]) &&
                  (shunned >> learner->weekdays[column] & 1);
      free_weeks += !worked;
    }
  }
  return pow((free_weeks + 1.0) / (weeks * (learner->rows - 1) + 2), weeks);
}

/* Are the other weekdays all worked, as by someone who has set days? */
static gboolean has_set_days(const Learner *learner, guint row, guint8 shunned) {
  guint days = 0, worked = 0;
  for (guint column = 0; column < learner->columns; column++) {
    if (((learner->open & ~shunned) >> learner->weekdays[column] & 1) &&
        !learner_is_fixed(learner, row, column)) {
      days++;
      worked += is_work(learner_line(learner, row)[column]);
    }
  }
  return worked > NEARLY_ALWAYS * days;
}

/* The weekend is the set that one would look for. Any other was picked from several like it. */
static gboolean try_weekdays(Learner *learner, const Census *census, guint row, guint8 shunned) {
  double limit = FALSE_FINDS / learner->rows;
  double choices = shunned == (learner->roster->weekend & learner->open) ? 1 : ROSTER_WEEK / 2.0;
  if (shunned == 0 || shunned == learner->open ||
      chance_to_keep_to(census, row, ~shunned) * choices > limit ||
      (!has_set_days(learner, row, shunned) && chance_by_weeks(learner, row, shunned) > limit))
    return FALSE;
  guint worked = count_worked(census, row, ALL_WEEK);
  RosterWho who = {ROSTER_WHO_PERSON, roster_person(learner->roster, row)->id};
  propose_off(learner, &who, ROSTER_ANY_SHIFT, shunned, worked - count_worked(census, row, shunned),
              worked);
  return TRUE;
}

static void learn_group_weekdays(Learner *learner, const Census *census, const RosterWho *who,
                                 double limit) {
  guint8 shunned = learner->open;
  guint worked = 0;
  for (guint row = 0; row < learner->rows; row++)
    for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
      if (roster_who_includes(learner->roster, who, row) && census->worked[row][weekday] > 0)
        shunned &= ~(1 << weekday);
  double chance = ROSTER_WEEK;
  for (guint row = 0; row < learner->rows && shunned != 0; row++) {
    if (roster_who_includes(learner->roster, who, row)) {
      chance *= chance_to_keep_to(census, row, ~shunned);
      worked += count_worked(census, row, ALL_WEEK);
    }
  }
  if (chance <= limit)
    propose_off(learner, who, ROSTER_ANY_SHIFT, shunned, worked, worked);
}

static guint8 days_barred(const Learner *learner, guint row) {
  guint8 weekdays = 0;
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    weekdays |= (learner->barred[row * ROSTER_WEEK + weekday] == ROSTER_ANY_SHIFT) << weekday;
  return weekdays;
}

void learn_people(Learner *learner) {
  g_auto(Census) census;
  census_init(&census, learner);
  g_auto(GStrv) groups = learner_groups(learner);
  for (char **group = groups; *group != NULL; group++) {
    RosterWho who = {ROSTER_WHO_GROUP, *group};
    double limit = FALSE_FINDS / MAX(g_strv_length(groups), ROSTER_WEEK) / 2;
    learn_shifts_of(learner, &census, &who, limit);
    learn_group_weekdays(learner, &census, &who, limit);
  }
  for (guint row = 0; row < learner->rows && learner->rows > 1; row++) {
    RosterWho who = {ROSTER_WHO_PERSON, roster_person(learner->roster, row)->id};
    learn_shifts_of(learner, &census, &who, FALSE_FINDS / learner->rows);
    if (days_barred(learner, row) == 0 &&
        !try_weekdays(learner, &census, row, days_shunned(&census, row, 0)))
      try_weekdays(learner, &census, row, days_shunned(&census, row, 1));
  }
}

/* Of the days on which both were there. `met` counts runs of days on a shift that they shared. */
typedef struct {
  guint days, differed, shared, met;
} Meetings;

/* With the second person's row moved on by so many days, round the end. */
static Meetings count_meetings(const Learner *learner, guint a, guint b, guint moved) {
  Meetings meetings = {0};
  const HnDomain *first = learner_line(learner, a), *second = learner_line(learner, b);
  gboolean were_together = FALSE;
  for (guint column = 0; column < learner->columns; column++) {
    guint other = (column + moved) % learner->columns;
    if (learner_is_fixed(learner, a, column) || learner_is_fixed(learner, b, other))
      continue;
    gboolean together = (first[column] & second[other] & learner->shifts) != 0;
    meetings.days++;
    meetings.differed += first[column] != second[other];
    meetings.shared += together;
    meetings.met += together && !were_together;
    were_together = together;
  }
  return meetings;
}

/* What chance gives is seen by moving one row by whole weeks, which keeps everyone's weekdays. */
static void count_by_chance(const Learner *learner, guint a, guint b, double *differed,
                            double *met) {
  guint weeks = learner->columns / ROSTER_WEEK, tried = MIN(weeks - 1, 4);
  *differed = *met = 0;
  for (guint week = 1; week <= tried; week++) {
    Meetings meetings = count_meetings(learner, a, b, week * ROSTER_WEEK);
    *differed += (double)meetings.differed / tried;
    *met += (double)meetings.met / tried;
  }
}

static void propose_pair(Learner *learner, const char *kind, guint a, guint b, guint kept,
                         guint days) {
  RosterRule *rule =
      &learner_propose(learner, kind, WEIGHT_MOST, learner_days_evidence(kept, days))->rule;
  roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(learner->roster, a)->id);
  roster_who_set(&rule->other, ROSTER_WHO_PERSON, roster_person(learner->roster, b)->id);
}

/* Pairs are wishes: as a must, one person's leave or hours could leave no roster for both. */
void learn_pairs(Learner *learner) {
  if (learner->columns < 2 * ROSTER_WEEK)
    return;
  double limit = FALSE_FINDS / learner->rows / learner->rows;
  g_autofree guint8 *follows = g_new0(guint8, learner->rows);
  guint apart[MOST_APART][3], n_apart = 0;
  for (guint a = 0; a < learner->rows && !hn_limits_interrupted(learner->limits); a++) {
    for (guint b = a + 1; b < learner->rows && !follows[a]; b++) {
      Meetings found = count_meetings(learner, a, b, 0);
      gboolean alike = found.shared >= FEWEST_SHARED && found.differed * 10 <= found.days;
      if (follows[b] || (!alike && found.shared > 0))
        continue;
      double differed, met;
      count_by_chance(learner, a, b, &differed, &met);
      if (alike && chance_of_so_few(found.differed, differed) <= limit) {
        follows[b] = TRUE;
        propose_pair(learner, "together", a, b, found.days - found.differed, found.days);
      } else if (!alike && chance_of_so_few(0, met) <= limit && n_apart++ < MOST_APART) {
        memcpy(apart[n_apart - 1], (guint[]){a, b, found.days}, sizeof *apart);
      }
    }
  }
  for (guint i = 0; i < n_apart && n_apart <= MOST_APART; i++)
    propose_pair(learner, "apart", apart[i][0], apart[i][1], apart[i][2], apart[i][2]);
}
