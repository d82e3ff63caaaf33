/* A shortage read in a roster's own terms: what is needed against what is possible, in shifts,
 * hours or money. A day off counts as nothing throughout. */
#pragma once

#include "puzzles/roster/rules/parts.h"

#include <hence/counting.h>

typedef enum {
  ROSTER_IN_SHIFTS,
  ROSTER_IN_HOURS,
  ROSTER_IN_MONEY,
  ROSTER_IN_UNITS, /* where the shifts have weights that are none of those */
} RosterUnit;

/* A part of a rule, or a person. A positive amount is needed and a negative one possible. */
typedef struct {
  guint part, row; /* one is HN_NO_INDEX */
  gint64 amount;
  gint64 weight; /* of a part: positive for its least, negative for its most */
} RosterEntry;

typedef struct {
  const Board *board;
  GArray *parts, *people; /* RosterEntry */
  gint64 needed, possible;
  gint64 *gains; /* what each value of each cell counts for */
  RosterUnit unit;
  gint64 times, over; /* an amount × times ÷ over is in shifts, minutes, hundredths or units */
  gboolean is_plain;  /* every shift that counts does so for just what it is in that unit */
} RosterLedger;

/* `conflict` tells whether hours have any part in it. */
void roster_ledger_init(RosterLedger *ledger, const Board *board, const HnShortage *shortage,
                        const HnConflict *conflict);
void roster_ledger_clear(RosterLedger *ledger);

static inline const RosterEntry *roster_entry(const GArray *entries, guint index) {
  return &g_array_index(entries, RosterEntry, index);
}

static inline gint64 roster_ledger_gain(const RosterLedger *ledger, guint cell, guint value) {
  return ledger->gains[(gsize)cell * ledger->board->document->n_values + value];
}

/* The size of an amount, such as "948 hours". */
char *roster_ledger_text(const RosterLedger *ledger, gint64 amount);

/* A sentence on what the shifts count for, or NULL if that is plain. */
char *roster_ledger_key(const RosterLedger *ledger);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RosterLedger, roster_ledger_clear)
