/* The roster that departs least from what is laid down cell by cell: pins, and repeating patterns
 * that are musts. A clash is about one day, while a spell of leave needs a stand-in on each. */
#pragma once

#include "puzzles/roster/solve/search.h"

/* Is it a day of a repeating pattern? */
gboolean roster_part_is_cycle(const Board *board, guint part);

/* Every other must holds in it, and so do the pins on shifts that are given by hand. */
HnResult *roster_depart_least(const Board *board, const Mark *marks, const HnOptions *options);
