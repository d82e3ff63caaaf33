/* Why several days by the hour have no roster, where adding up shows it: too few people are free,
 * they have too few hours, or the budget cannot pay for the demand. It takes a moment, where a
 * search might never end, and what it finds is proved. */
#pragma once

#include "puzzles/roster/solve/search.h"

typedef struct {
  HnConflict *conflict; /* of whole stretches of time, so it is not minimal */
  char *text;
  RosterSum *sum; /* may be NULL */
} RosterShortage;

/* NULL if it finds none, as for a roster of any other shape. */
RosterShortage *roster_find_shortage(const Board *board, const HnDomain *domains);
void roster_shortage_free(RosterShortage *shortage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterShortage, roster_shortage_free)
