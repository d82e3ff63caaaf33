/* What one part of a rule comes to on a grid that may be half filled. */
#pragma once

#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/rules/score.h"

#include <hence/distance.h>

struct RosterJudge {
  const Board *board;
  const Roster *roster;
  const RosterRule *rule;
  const RosterPart *part;
  const HnRule *posted;
  guint number; /* of the part */
  const HnDomain *domains;
  RosterLine line;
  GArray *items;
};

/* An item, with the words that most sentences about one need. */
struct RosterFinding {
  const Board *board;
  const Roster *roster;
  const RosterRule *rule;
  const RosterItem *item;
  const char *who, *stretch, *shifts;
  gint64 bound; /* of a sum, the one that is missed */
};

gint64 roster_bound_missed(const Board *board, const RosterItem *item); /* RosterFinding.bound */

/* Appends a RosterItem for each place where the part is broken or missed. On several days by the
 * hour, a miss in one quarter joins that in the quarter before, if that is the last of `items`. */
void roster_judge_part(const Board *board, guint part, const HnDomain *domains, GArray *items);

/* RosterRuleKind.judge for a sum, and for an automaton by the changes that would meet it. */
void roster_judge_sum(const RosterJudge *judge);
void roster_judge_distance(const RosterJudge *judge);

/* The pieces of those. Each of the first three returns a new item with no cells to show, and the
 * two that look for a miss return NULL if there is none. `nearest` gets the nearest word, or NULL.
 */
RosterItem *roster_add_item(const RosterJudge *judge, gint first, gint last, gint64 cost);
RosterItem *roster_miss_sum(const RosterJudge *judge);
RosterItem *roster_miss_automaton(const RosterJudge *judge, HnNearest **nearest);
void roster_show_cell(RosterItem *item, guint cell);
void roster_show_stretch(const RosterJudge *judge, RosterItem *item);
void roster_show_counted(const RosterJudge *judge, RosterItem *item);   /* if there are too many */
void roster_show_something(const RosterJudge *judge, RosterItem *item); /* all, if none is shown */
