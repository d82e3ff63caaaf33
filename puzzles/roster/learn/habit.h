/* Rules about one person's line of days, as counts that are quick enough to take many thousands of
 * times. They only choose what to propose: the exceptions that are shown come from the scorer. */
#pragma once

#include "puzzles/roster/learn/learner.h"

#define MOST_HABITS 24 /* that are learnt from one roster */

typedef struct {
  guint faults, chances; /* the times that it was broken, and that it applied */
} Tally;

static inline gboolean was_nearly_kept(Tally tally) {
  return tally.chances > 0 && tally.chances - tally.faults >= NEARLY_ALWAYS * tally.chances;
}

typedef struct Habit Habit;
typedef void (*TallyFunc)(const Learner *learner, const Habit *habit, const HnDomain *line,
                          Tally *tally);

struct Habit {
  const char *kind;
  TallyFunc count;       /* adds to the tally */
  HnDomain shifts, next; /* `shifts` may be ROSTER_OFF_ONLY */
  guint number;          /* the rule's first; for a block, its length */
  guint first_weekday;   /* of a block */
  guint weight;          /* if it was always kept */
  Tally found;           /* in the roster */
  double expected;       /* faults, by chance */
};

void tally_long_runs(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_short_runs(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_succession(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_rest_after(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_spread(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_block(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_weekends(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_weekend_runs(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_weekly_shifts(const Learner *, const Habit *, const HnDomain *, Tally *);
void tally_weekly_hours(const Learner *, const Habit *, const HnDomain *, Tally *);

/* Over all the rows of the roster. */
Tally habit_tally(const Learner *learner, const Habit *habit);

guint learner_first_weekend_day(const Learner *learner);

/* Appends it as a rule, with its tally as evidence. */
Proposal *habit_propose(Learner *learner, const Habit *habit);

/* Sets `expected` for each Habit in `doubted`: its faults in rosters that have the same cover, the
 * same leave and about the same load for everyone, and that keep the habits in `known` as well as
 * this one did, but are otherwise left to chance. */
void shuffle_expect(const Learner *learner, const GArray *known, GArray *doubted, GRand *random);
