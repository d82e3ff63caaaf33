/* The cover and the rules that a filled roster kept, proposed as ordinary rules to tick. */
#pragma once

#include "puzzles/roster/document/roster.h"

#define LEARN_MIN_DAYS 5
#define LEARN_MAX_EXCEPTIONS 8 /* that are put in words, for one proposal */

typedef struct {
  RosterRule rule;
  gboolean ticked;
  char *evidence;        /* a sentence or two, with the numbers */
  guint n_exceptions;    /* places where the roster missed it; 0 for a must */
  GPtrArray *exceptions; /* the first of those, a sentence each */
} Proposal;

/* Is it a roster by dates, with enough days and shifts to learn from? If not, `error` says why. */
gboolean roster_can_learn(const Roster *roster, GError **error);

/* Proposal *, topic by topic, from the roster's marks. Rules that it has already are not among
 * them. `limits` may be NULL. */
GPtrArray *roster_learn(const Roster *roster, const HnLimits *limits, GError **error);

/* Adds the ticked ones to a roster_copy() of the roster that they were learnt from. */
void roster_take_proposals(Roster *roster, const GPtrArray *proposals);
