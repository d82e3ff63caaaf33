#include "puzzles/roster/learn/habit.h"

#include <math.h>

/* For a must: the faults that chance would have made, or for a safeguard the times that it applied.
 */
#define SURE_FAULTS 8
#define SURE_CHANCES 20

/* The end of the run of these shifts, or of the lack of them, that starts at `first`. */
static guint run_end(const Learner *learner, const HnDomain *line, HnDomain shifts, guint first) {
  gboolean inside = (line[first] & shifts) != 0;
  guint end = first + 1;
  while (end < learner->columns && ((line[end] & shifts) != 0) == inside)
    end++;
  return end;
}

/* Declares `first` and `end`, for each run and each gap between runs. */
#define EACH_STRETCH(learner, line, shifts, first, end)                                            \
  for (guint first = 0, end = 0;                                                                   \
       (first) < (learner)->columns && ((end) = run_end(learner, line, shifts, first), TRUE);      \
       (first) = (end))

static void note(Tally *tally, gboolean fault) {
  tally->chances++;
  tally->faults += fault;
}

void tally_long_runs(const Learner *learner, const Habit *habit, const HnDomain *line,
                     Tally *tally) {
  EACH_STRETCH (learner, line, habit->shifts, first, end)
    if (line[first] & habit->shifts)
      note(tally, end - first > habit->number);
}

/* A run at either end of the roster may have gone on beyond it. */
void tally_short_runs(const Learner *learner, const Habit *habit, const HnDomain *line,
                      Tally *tally) {
  EACH_STRETCH (learner, line, habit->shifts, first, end)
    if ((line[first] & habit->shifts) && first > 0 && end < learner->columns)
      note(tally, end - first < habit->number);
}

void tally_spread(const Learner *learner, const Habit *habit, const HnDomain *line, Tally *tally) {
  EACH_STRETCH (learner, line, habit->shifts, first, end)
    if (!(line[first] & habit->shifts) && first > 0 && end < learner->columns)
      note(tally, end - first < habit->number);
}

void tally_succession(const Learner *learner, const Habit *habit, const HnDomain *line,
                      Tally *tally) {
  for (guint column = 1; column < learner->columns; column++)
    if (line[column - 1] & habit->shifts)
      note(tally, (line[column] & habit->next) != 0);
}

void tally_rest_after(const Learner *learner, const Habit *habit, const HnDomain *line,
                      Tally *tally) {
  EACH_STRETCH (learner, line, habit->shifts, first, end) {
    if (!(line[first] & habit->shifts) || end == learner->columns)
      continue;
    gboolean worked = FALSE;
    for (guint column = end; column < MIN(end + habit->number, learner->columns); column++)
      worked |= is_work(line[column]);
    note(tally, worked);
  }
}

static guint first_column_on(const Learner *learner, guint weekday) {
  return (weekday + ROSTER_WEEK - learner->weekdays[0]) % ROSTER_WEEK;
}

static guint count_days(const Learner *learner, const HnDomain *line, HnDomain shifts, guint first,
                        guint length) {
  guint days = 0;
  for (guint column = first; column < MIN(first + length, learner->columns); column++)
    days += (line[column] & shifts) != 0;
  return days;
}

void tally_block(const Learner *learner, const Habit *habit, const HnDomain *line, Tally *tally) {
  for (guint first = first_column_on(learner, habit->first_weekday);
       first + habit->number <= learner->columns; first += ROSTER_WEEK) {
    guint days = count_days(learner, line, habit->shifts, first, habit->number);
    if (days > 0)
      note(tally, days < habit->number);
  }
}

guint learner_first_weekend_day(const Learner *learner) {
  guint weekend = learner->roster->weekend, weekday = 0;
  while (!(weekend >> weekday & 1) || (weekend >> (weekday + ROSTER_WEEK - 1) % ROSTER_WEEK & 1))
    weekday++;
  return weekday;
}

/* How many weekends are worked, and how many of those make a run longer than `most`. */
static Tally count_weekends(const Learner *learner, const HnDomain *line, guint most) {
  Tally tally = {0};
  guint length = hn_domain_size(learner->roster->weekend), run = 0;
  for (guint first = first_column_on(learner, learner_first_weekend_day(learner));
       first < learner->columns; first += ROSTER_WEEK) {
    run = count_days(learner, line, ROSTER_ANY_SHIFT, first, length) > 0 ? run + 1 : 0;
    if (run > 0)
      note(&tally, run > most);
  }
  return tally;
}

void tally_weekends(const Learner *learner, const Habit *habit, const HnDomain *line,
                    Tally *tally) {
  note(tally, count_weekends(learner, line, 0).chances > habit->number);
}

void tally_weekend_runs(const Learner *learner, const Habit *habit, const HnDomain *line,
                        Tally *tally) {
  Tally own = count_weekends(learner, line, habit->number);
  tally->faults += own.faults;
  tally->chances += own.chances;
}

/* The weeks at either end count too, with the days of them that are known. */
static void tally_weeks(const Learner *learner, const Habit *habit, const HnDomain *line,
                        gboolean in_minutes, Tally *tally) {
  guint total = 0;
  for (guint column = 0; column < learner->columns; column++) {
    EACH_OF (line[column] & habit->shifts, shift)
      total += in_minutes ? learner->minutes[shift] : 1;
    if (column + 1 < learner->columns &&
        learner->weekdays[column + 1] != learner->roster->week_start)
      continue;
    if (total > 0)
      note(tally, total > habit->number);
    total = 0;
  }
}

void tally_weekly_shifts(const Learner *learner, const Habit *habit, const HnDomain *line,
                         Tally *tally) {
  tally_weeks(learner, habit, line, FALSE, tally);
}

void tally_weekly_hours(const Learner *learner, const Habit *habit, const HnDomain *line,
                        Tally *tally) {
  tally_weeks(learner, habit, line, TRUE, tally);
}

Tally habit_tally(const Learner *learner, const Habit *habit) {
  Tally tally = {0};
  for (guint row = 0; row < learner->rows; row++)
    habit->count(learner, habit, learner_line(learner, row), &tally);
  return tally;
}

static char *habit_evidence(const Habit *habit) {
  guint chances = habit->found.chances;
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, learner_times_evidence(chances - habit->found.faults, chances));
  /* A habit is not proposed on the strength of one or two, so there is no singular. */
  if (habit->expected > 0)
    roster_append_sentence(text, g_strdup_printf(_("Chance would have broken it about %u times."),
                                                 (guint)lround(habit->expected)));
  return g_string_free(text, FALSE);
}

Proposal *habit_propose(Learner *learner, const Habit *habit) {
  guint weight = habit->weight;
  if (weight == ROSTER_MUST && habit->found.faults > 0)
    weight = 2 * WEIGHT_MOST;
  else if (weight == ROSTER_MUST && (habit->expected > 0 ? habit->expected < SURE_FAULTS
                                                         : habit->found.chances < SURE_CHANCES))
    weight = WEIGHT_VITAL;
  Proposal *proposal = learner_propose(learner, habit->kind, weight, habit_evidence(habit));
  RosterRule *rule = &proposal->rule;
  if (roster_rule_slot(rule, ROSTER_SLOT_SHIFTS) != NULL) {
    rule->shifts = habit->shifts;
    rule->next = habit->next;
  }
  if (habit->count != tally_block)
    rule->numbers[0] = habit->number;
  if (habit->count == tally_block && rule->shifts != 0) {
    guint days = ((1U << habit->number) - 1) << habit->first_weekday;
    rule->weekend = (days | days >> ROSTER_WEEK) & ALL_WEEK;
  }
  return proposal;
}
