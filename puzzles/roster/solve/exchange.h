/* One way to pass duties round, before it has been judged or put into words. */
#pragma once

#include "puzzles/roster/solve/days.h"
#include "puzzles/roster/solve/swaps.h"

typedef struct {
  guint first, n_days; /* days, which by the hour are not columns */
} RosterDaysRun;

char *roster_days_run_text(const Roster *roster, RosterDaysRun days);

/* On each of the days, everyone's duty goes to the next of `rows`, and the last one's to the first.
 */
typedef struct {
  RosterSwapKind kind;
  guint rows[3], n_rows;
  RosterDaysRun days[2]; /* the second may have none */
} RosterExchange;

/* Two people's duties on these days. */
RosterExchange roster_exchange_of(const RosterBaseline *baseline, guint giver, guint taker,
                                  RosterDaysRun days);

/* Replaces `settings` with the exchange's. FALSE if someone's cells cannot hold their new duty. */
gboolean roster_exchange_settings(const RosterBaseline *baseline, const RosterExchange *exchange,
                                  GArray *settings);

/* The first cell of the others, or of the giver's outside `asked`, whose duty is given by hand and
 * would be moved; or HN_NO_INDEX. */
guint roster_cell_by_hand(const RosterBaseline *baseline, const GArray *settings,
                          RosterSwapRequest asked);

/* Judges it and puts it into words. One that breaks a must has an offer only if `regardless`. */
RosterSwap *roster_swap_new(const RosterBaseline *baseline, const RosterExchange *exchange,
                            gboolean regardless);
