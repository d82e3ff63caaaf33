/* What the files of this folder share: the filled roster in a form that is quick to count in, and
 * the proposals so far. */
#pragma once

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/learn/learn.h"

/* How much a wish matters, on the scale of the rules that a new roster starts with. */
enum {
  WEIGHT_SLIGHT = 2,
  WEIGHT_SOME = 5,
  WEIGHT_MUCH = 10,
  WEIGHT_MOST = 30,
  WEIGHT_CUSTOM = 190, /* what someone is used to: it outweighs moving a long shift between two */
  WEIGHT_VITAL = 200,
};

#define ALL_WEEK 0x7f
#define HOUR 60
#define NEARLY_ALWAYS 0.85 /* of the times that a rule applied */

#define MOST_SHARERS 100 /* each fair share is a sum over everyone */

/* What one person did. */
typedef struct {
  guint present, worked;      /* days */
  guint turns[HN_MAX_VALUES]; /* by shift */
  HnDomain shifts;            /* that they worked, of those that Solve can give out */
  gboolean is_spare;          /* they hardly worked, and have no contract that says otherwise */
} Worker;

typedef struct {
  const Roster *roster;
  const HnLimits *limits;
  guint rows, columns;
  HnValue *values; /* for each cell */
  HnDomain *days;  /* for each cell, its shifts, or ROSTER_OFF_ONLY */
  guint8 *fixed;   /* for each cell, that it was no choice: leave, a shift given by hand, unknown */
  guint8 *weekdays;           /* for each column */
  guint turns[HN_MAX_VALUES]; /* by shift, how often it was worked */
  guint minutes[HN_MAX_VALUES];
  HnDomain shifts;          /* those that Solve can give out */
  HnDomain regular;         /* those of them that were worked often enough to show a habit */
  HnDomain rare;            /* those that a proposal keeps everyone from */
  Worker *workers;          /* by row */
  guint8 open;              /* the weekdays on which anyone worked */
  HnDomain *barred;         /* [row × 7 + weekday]: shifts that a proposal keeps the person from */
  gboolean loads_are_known; /* by contracts, or as equal, so that fair shares can be worked out */
  GPtrArray *proposals;
} Learner;

/* Declares `shift`, and runs through a set of shifts. */
#define EACH_OF(shifts, shift)                                                                     \
  for (HnDomain shift##_left = (shifts), shift = 0;                                                \
       shift##_left != 0 && ((shift) = hn_domain_first(shift##_left), TRUE);                       \
       shift##_left &= shift##_left - 1)

void learner_init(Learner *learner, const Roster *roster, const HnLimits *limits);
void learner_clear(Learner *learner);

static inline HnDomain *learner_line(const Learner *learner, guint row) {
  return learner->days + (gsize)row * learner->columns;
}

static inline gboolean learner_is_fixed(const Learner *learner, guint row, guint column) {
  return learner->fixed[row * learner->columns + column];
}

static inline gboolean is_work(HnDomain day) { return day != ROSTER_OFF_ONLY; }

/* Appends a ticked proposal for everyone, with the kind's usual values. A must that turns out to
 * have exceptions, or to leave no roster, is made a wish later. Takes `evidence`, which may be NULL
 * for a rule that each person keeps or does not. */
Proposal *learner_propose(Learner *learner, const char *kind, guint weight, char *evidence);

/* The same for a safeguard that is about one person. */
Proposal *learner_propose_usual(Learner *learner, guint row, const char *kind, guint weight,
                                char *evidence);

/* Notes that a proposal keeps the person from these shifts on these weekdays; and the shifts that
 * they are kept from all week. */
void learner_bar(Learner *learner, guint row, HnDomain shifts, guint8 weekdays);
HnDomain learner_always_barred(const Learner *learner, guint row);

/* Appends its rule, and gives the sharers their skill. */
RosterRule *proposal_add_rule(const Proposal *proposal, Roster *roster);

/* The regular shifts that run through the night, unless all do. */
HnDomain learner_nights(const Learner *learner);

/* Bank and supernumerary staff, and whoever hardly worked. */
gboolean learner_is_extra(const Learner *learner, guint row);

/* So much, in the days that the person was there, comes to this in the whole of the next period. */
double learner_scale(const Learner *learner, guint row, double amount);

char *learner_days_evidence(guint kept, guint days); /* "It was so on 26 of 28 days." */

char *learner_times_evidence(guint kept, guint times);

/* The first proposal of this kind that is about any of these shifts, or NULL. */
Proposal *learner_find(const Learner *learner, const char *kind, HnDomain shifts);

/* Grades and groups, but no two with the same people and none that is everyone or one person. */
GStrv learner_groups(const Learner *learner);
gboolean learner_is_grade(const Learner *learner, const char *group);
gboolean learner_in_group(const Learner *learner, const char *group, guint row);

/* The chance of at most `found` events, where `expected` happen on average. */
double chance_of_so_few(guint found, double expected);

/* Has the user said their own piece about the same thing? */
gboolean has_rule_like(const Roster *roster, const RosterRule *rule);

/* In the order in which they must run. */
void learn_notes(Learner *learner);
void learner_count_work(Learner *learner);
void learn_cover(Learner *learner);
void learn_people(Learner *learner);
void learn_habits(Learner *learner);
void learn_pairs(Learner *learner);
void learn_safeguards(Learner *learner);
void learn_loads(Learner *learner);
void learn_mix(Learner *learner);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Learner, learner_clear)
