/* The cover and the rules that a filled roster kept, proposed as ordinary rules to tick. */
#pragma once

#include "puzzles/roster/document/roster.h"

#define LEARN_MIN_DAYS 5
#define LEARN_MAX_EXCEPTIONS 5 /* that are put in words, for one proposal */

typedef struct {
  RosterRule rule;
  gboolean ticked;
  gboolean safeguard;    /* the roster is no proof of it, but a draft would be poor without it */
  gboolean noted;        /* it comes from a note about the person */
  GDate from, until;     /* if one is valid, it sets that day of employment in place of the rule */
  gboolean afresh;       /* a fair share for which this period is not counted in the next */
  GStrv sharers;         /* the IDs of those who are given the skill that the rule names; or NULL */
  char *evidence;        /* a sentence or two, with the numbers */
  guint n_exceptions;    /* places where the roster missed it; 0 for a must */
  GPtrArray *exceptions; /* the first of those, a sentence each */
} Proposal;

/* Is it a roster by dates, with enough days and shifts to learn from? If not, `error` says why. */
gboolean roster_can_learn(const Roster *roster, GError **error);

/* Proposal *, heading by heading, from the roster's marks. What its own rules already speak of is
 * left alone. The same roster always gives the same proposals. `limits` may be NULL. */
GPtrArray *roster_learn(const Roster *roster, const HnLimits *limits, GError **error);

/* New lines, "Name: note", for the notes about people that the proposals do not wholly cover. */
GStrv roster_notes_to_act_on(const Roster *roster);

const char *proposal_heading(const Proposal *proposal); /* translated */

/* Its rule's sentence, without what only says how a miss is weighed; a new string. */
char *proposal_sentence(const Roster *roster, const Proposal *proposal);

/* New lines: its exceptions, and then how many more there are. */
GStrv proposal_exceptions(const Proposal *proposal);

/* Adds the ticked ones to a roster_copy() of the roster that they were learnt from. */
void roster_take_proposals(Roster *roster, const GPtrArray *proposals);

/* The empty period that follows, with the ticked proposals: a month after a month, and otherwise as
 * many days again, in whole weeks. */
Roster *roster_draft_with(const Roster *roster, const GPtrArray *proposals);
guint roster_draft_days(const Roster *roster);
