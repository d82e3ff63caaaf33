/* Who can take this shift? Exchanges of duties between people, which leave every day with the
 * duties that it had. */
#pragma once

#include "puzzles/roster/solve/offer.h"

/* Duties to be rid of. By the hour they are all those of the columns' days. */
typedef struct {
  guint row, first, last; /* the columns are inclusive */
  guint from;             /* the columns before this one stay as they are; at most `first` */
} RosterSwapRequest;

typedef enum {
  ROSTER_SWAP_GIVE,      /* to someone who is off */
  ROSTER_SWAP_EXCHANGE,  /* for someone's duty on the same days */
  ROSTER_SWAP_RETURN,    /* either of those, with a duty taken back on other days */
  ROSTER_SWAP_STRETCH,   /* the days around it are exchanged too */
  ROSTER_SWAP_THREE_WAY, /* three people pass on their duties of that day */
} RosterSwapKind;

static inline gboolean roster_swap_is_longer(RosterSwapKind kind) {
  return kind >= ROSTER_SWAP_RETURN;
}

typedef struct {
  RosterSwapKind kind;
  guint taker;        /* the row that gets the duty */
  RosterOffer *offer; /* NULL if there is nothing to exchange, or a cell cannot hold it */
  char *obstacle;     /* why it cannot be done; NULL if it breaks no must */
  guint part;         /* the must that stops it, or HN_NO_INDEX */
} RosterSwap;

typedef struct {
  char *heading, *text;
  gint64 cost;         /* as the roster stands */
  GPtrArray *offers;   /* RosterSwap, best first: every plain exchange, and the best longer ones */
  GPtrArray *refusals; /* RosterSwap with no offer, for each other person with no plain exchange */
  gboolean complete;   /* no limit cut the search for longer ones short */
  gboolean are_stand_ins; /* the person is away, so nothing is exchanged */
} RosterSwaps;

/* For days on which the person is away, the answer is that of stand-ins.h.
 * Fails on a rotating roster, or one with an empty cell. `limits` may be NULL. */
RosterSwaps *roster_find_swaps(const Board *board, const Mark *marks, RosterSwapRequest request,
                               const HnLimits *limits, GError **error);
RosterSwaps *roster_swaps_from(const RosterBaseline *baseline, RosterSwapRequest request,
                               const HnLimits *limits);
void roster_swaps_free(RosterSwaps *swaps);

/* One duty dropped on a cell of another row: the two people exchange the days of both cells. It has
 * its offer even if that breaks a must. */
RosterSwap *roster_swap_cells(const RosterBaseline *baseline, guint cell, guint target);
void roster_swap_free(RosterSwap *swap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterSwaps, roster_swaps_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterSwap, roster_swap_free)
