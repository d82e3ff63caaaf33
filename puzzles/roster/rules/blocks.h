/* Days of the week that belong together, such as a weekend, and automata over each week's. */
#pragma once

#include "puzzles/roster/rules/builder.h"

/* A block begins after the longest gap between its weekdays, so it may cross the week's end. */
typedef struct {
  gint first;                /* where the first block begins that has a day in the period */
  gint last;                 /* of a block's days, counted from its first */
  guint n_days;              /* not `last` + 1 if they have gaps */
  gint offsets[ROSTER_WEEK]; /* each day, counted likewise */
} RosterBlocks;

/* Those of the rule's own weekdays, or else of the roster's weekend. */
RosterBlocks roster_blocks(const Roster *roster, const RosterRule *rule);

/* Reads the days of one block, and then says by how much they miss the rule. */
typedef struct {
  guint64 start;
  guint64 (*step)(const Roster *roster, guint row, const RosterRule *rule, guint64 state,
                  HnValue value);
  guint (*faults)(guint64 state);
} RosterBlockReader;

/* The methods of a kind whose `data` is a reader. There is a part for each block, over those of its
 * days that are known and employed, unless the history alone has missed it. */
void roster_build_blocks(RosterBuilder *builder);
void roster_judge_block(const RosterJudge *judge);
double roster_size_of_blocks(const RosterExtent *extent);
