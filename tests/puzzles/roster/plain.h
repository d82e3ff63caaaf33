/* Rules in rosters of version 3, against plain loops over a filled grid. Each family's test file
 * gives the loops for its kinds. They read the document's fields, and no code of the rules. */
#pragma once

#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

typedef struct {
  const char *kind;

  /* Gets a seeded_current_roster() and a rule that has its usual values, as a must or a wish. It
   * varies both, and may add other rules. */
  void (*vary)(GRand *random, Roster *roster, RosterRule *rule);

  /* What a wish costs on the grid; or for a must, anything above 0 if it is broken. */
  gint64 (*cost)(const Roster *roster, const RosterRule *rule, const HnValue *grid);

  enum { PLAIN_CALENDAR, PLAIN_DAY, PLAIN_WEEK } shape; /* the last two get their own rosters */
} PlainReading;

/* The model, the score and the plain reading must agree, on rosters that have been through a file;
 * a half-filled grid must be judged no worse; and every item and step must have its sentences. */
void compare_with_plain(const PlainReading *reading);
void register_plain(const char *kind);

/* What the rule's parts cost on a grid; or for a must, 1 if any is broken. */
gint64 cost_in_model(const Board *board, const RosterRule *rule, const HnValue *grid);

/* A day of version 3, perhaps across midnight, with a till at two sites and a kitchen. */
Roster *seeded_day(GRand *random, guint rows, guint columns);

/* Several such days, round the clock or not, and perhaps over the change to summer time. Each
 * person has some days of history. The second fills a row with a shift or two on most days. */
Roster *seeded_week(GRand *random, guint rows, guint days);
void fill_seeded_shifts(GRand *random, const Roster *roster, HnValue *row, guint days);

/* PLAIN_TEST(average_hours, "average-hours", vary_average, cost_of_average) */
#define PLAIN_TEST(name, kind, vary, cost)                                                         \
  __attribute__((constructor)) static void name##_is_read(void) { register_plain(kind); }          \
  TEST("/roster/plain/" #name, name) { compare_with_plain(&(PlainReading){kind, vary, cost}); }
