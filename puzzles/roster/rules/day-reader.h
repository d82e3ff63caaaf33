/* The sentences on a working day, each a regular grammar over a line of quarter hours.
 *
 * A shift is an unbroken stretch of work and breaks. A reader goes along the line and counts
 * faults, and the line ends as if time off followed. Each sentence is an automaton of its own, so
 * that a reason or a clash names just that one; the optimiser multiplies them into one graph for a
 * row. Of several days, each is a line of its own unless they run round the clock. */
#pragma once

#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/machine.h"

/* What a reader remembers. It starts as zeros, and each kind uses only the fields that it needs. */
typedef struct {
  guint8 length;   /* quarters of the present shift, or since the day's first began */
  guint8 run;      /* quarters of the present role, break or gap */
  guint8 worked;   /* quarters of work since the last break that counted */
  guint8 count;    /* of shifts, or of breaks */
  guint8 last;     /* role or site */
  guint8 rests[2]; /* quarters of break and of lunch in the present shift */
  guint8 column;
} DayState;

typedef struct {
  const Roster *roster;
  const RosterRule *rule;
  guint row;
  const GArray *others; /* guint: what it needs to know of other rules; may be NULL */
  gboolean is_daily;    /* it starts afresh on each day of a longer line */
} DayReader;

/* Moves the state on by one value, and returns the faults that the value makes. */
typedef guint (*DayStep)(const DayReader *reader, DayState *state, HnValue value);

/* Adds the part for the builder's line. Lines with equal `others` share their automata. */
void day_build(RosterBuilder *builder, DayStep step, const GArray *others);

/* The same for a rule on the day as a whole. Round the clock, its reader starts afresh each day,
 * once any shift from the day before has ended, and `column` tells it the quarter of the day. */
void day_build_daily(RosterBuilder *builder, DayStep step, const GArray *others);

/* RosterRuleKind.judge: an item for each shift that has faults. Its `share` says which shift of the
 * day that is, from 1, and its `found` the minutes since the one before it ended. */
void day_judge_shifts(const RosterJudge *judge);

/* One of the rule's lengths of time. */
static inline guint day_quarters(const DayReader *reader, guint number) {
  return reader->rule->numbers[number] / ROSTER_QUARTER_MINUTES;
}

/* Counting stops where more would make no difference, which keeps the states few. */
static inline guint8 day_count_up(guint8 count, guint most) {
  return (guint8)MIN(count + 1U, most);
}

/* RosterRuleKind.check: the rule's lengths and times are whole quarters of an hour. */
gboolean day_check_quarters(const Roster *roster, const RosterRule *rule, GError **error);

// clang-format off
#define DAY_LENGTH(key, index, minutes) \
  NUMBER(key, HOURS, index, ROSTER_QUARTER_MINUTES, ROSTER_DAY_MINUTES, minutes)
#define DAY_READER \
  .since = ROSTER_VERSION, .size = roster_size_of_automata, .judge = day_judge_shifts, \
  .history = roster_recall_nothing, .reason = roster_reason_is_plain, .harm = ROSTER_HARM_RULE
// clang-format on
