/* The must that stands in the way of a change to a filled roster. */
#pragma once

#include "puzzles/roster/rules/parts.h"

/* New RosterItem: where a filled grid misses these parts (guint). */
GArray *roster_items_of_parts(const Board *board, const GArray *parts, const HnValue *values);

/* How late a part comes among the reasons that someone would give for the person in `row`: first
 * that they are away, then their requests, their other rules, the cover, and other people's. */
guint roster_obstacle_rank(const Board *board, guint part, guint row);

/* The first of these parts (guint) in that order. */
guint roster_plainest_obstacle(const Board *board, const GArray *parts, guint taker);

/* What the part asks, and what would be wrong if the grid `before` became `after`. */
char *roster_obstacle_text(const Board *board, guint part, const HnValue *before,
                           const HnValue *after);
