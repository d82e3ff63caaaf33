/* Who has what claim to a fair share of some work. */
#pragma once

#include "puzzles/roster/rules/parts.h"

typedef struct {
  gint64 *claims; /* for each row, in small whole numbers; 0 for those who have no share */
  gint64 total;
  double *past; /* for each row, its fair share of all that was carried from earlier periods */
} RosterClaims;

void roster_claims_init(RosterClaims *claims, const Board *board, const RosterRule *rule);
void roster_claims_clear(RosterClaims *claims);

/* A new array: for each column, the values that a must or a post keeps the person from. */
HnDomain *roster_ruled_out(const Roster *roster, guint row);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RosterClaims, roster_claims_clear)
