/* Hours against the contracts, which are usually only a wish: a valid roster may be far from them.
 */
#pragma once

#include "puzzles/roster/rules/score.h"

/* 1 if the person is far over their contract, and -1 if far under it; otherwise 0. Nobody is under
 * it until the roster is filled. */
int roster_far_from_contract(const Roster *roster, const RosterScore *score, guint row);

/* A new sentence if the cover asks for more hours than the contracts give, or far fewer; or NULL.
 */
char *roster_workload_text(const Board *board);
