/* A clash among the musts of several days by the hour, found with the optimiser. */
#pragma once

#include "puzzles/roster/solve/search.h"

/* NULL unless `status` is set to NONE, which it always is if that `is_proved` already. The clash is
 * narrowed by whole rules, people and days for as long as there is time. */
HnConflict *roster_narrow_clash(const Board *board, const HnDomain *domains, gboolean is_proved,
                                const HnOptions *options, HnStatus *status);
