/* What the stages of a repair share. */
#pragma once

#include "puzzles/roster/solve/repair.h"
#include "puzzles/roster/solve/search.h"

/* A cover rule in a column that may change. It is made good once it has what it needs or, if
 * it was short already and is not asked about, what it had. By the hour, a keyholder who is
 * lost is one too. */
typedef struct {
  guint part;
  gint64 target;
} Demand;

/* How far other musts give way before cover that is a must does. Each includes those before it. */
typedef enum {
  LEEWAY_SHARES, /* always: an absence moves everyone's share, whatever is done about it */
  LEEWAY_BLOCKS, /* days that go together, such as a weekend on call */
  LEEWAY_HABITS, /* all others that protect nobody's rest, leave or hours */
  N_LEEWAYS,
} Leeway;

typedef struct {
  Board *board; /* with the absences among its rules */
  const Roster *roster;
  const RosterRepairRequest *request;
  guint budget; /* of changes */
  HnOptions options;
  HnValue *before, *emptied;
  HnDomain *domains;
  guint8 *kept; /* for each part: it is a must that the repair is held to, cover's least aside */
  GPtrArray *tolerated; /* names of cover that an earlier repair waived; `board` has it */
  HnModel *remnants;    /* what still holds of the others */
  GArray *given_up;     /* guint: those others, as far as the emptied roster breaks them */
  GArray *demands;      /* Demand */
  GArray *unreachable;  /* guint: parts of the cover that no number of changes makes good */
  gboolean reachable;   /* all of the cover was seen to be */
  HnStats stats;
} Repairer;

/* repair-waiving.c */

/* The part as the repair is held to it: cover may fall short. */
HnRule repairer_held_part(const Repairer *repairer, guint part);

/* A part of the cover as a valid roster must meet it. A gap that was waived before may stay, but it
 * may not grow. */
HnRule repairer_cover_part(const Repairer *repairer, guint part);

/* Sets `kept`, `remnants` and `given_up`, and may add to `demands`. */
void repairer_give_up_the_impossible(Repairer *repairer);

/* Sets `unreachable` and `reachable`. */
void repairer_test_the_cover(Repairer *repairer);

/* The least leeway at which a part gives way, or N_LEEWAYS if it never does. */
Leeway repairer_leeway_of(const Repairer *repairer, guint part);

/* A new model of the musts that hold at this leeway. */
HnModel *repairer_model(const Repairer *repairer, Leeway leeway);

/* repair-days.c */

/* For several days by the hour: a new grid of the model, which prices the gaps, that changes at
 * most `budget` days of people; or NULL if none is found. It is sought from `start`. */
HnValue *repairer_search_days(Repairer *repairer, HnModel *model, guint budget,
                              const HnValue *start, const HnOptions *options);

/* repair-trading.c */

/* How many people a grid lacks for a demand. */
gint64 repairer_demand_gap(const Repairer *repairer, const Demand *demand, const HnValue *values);

typedef struct {
  HnValue *values;
  Leeway leeway;
  gboolean proved;
  guint n_changes;
  guint missing;                      /* places in the cover */
  gint64 must_gaps, wish_gaps, bends; /* people short by each rule, and musts that gave way */
  gboolean bends_shares;
} Trade;

/* Rules that overlap, such as a least and an ideal, miss the same people. */
guint repairer_count_missing(const Repairer *repairer, const HnValue *values);

/* New Trade, from the most cover down. None is as bad as another in every way. */
GArray *repairer_trade(Repairer *repairer, gboolean *proved);
