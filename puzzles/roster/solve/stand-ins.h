/* Who can cover for someone who is away? They have no duty to give, so it is the duty for want of
 * which the cover is short. */
#pragma once

#include "puzzles/roster/solve/swaps.h"

/* Is the person on leave or absent, and so off, on all the days that are asked about? */
gboolean roster_asks_for_stand_in(const RosterBaseline *baseline, RosterSwapRequest request);

/* Each offer is one person, on as many of those days as they can take. */
RosterSwaps *roster_find_stand_ins(const RosterBaseline *baseline, RosterSwapRequest request);
