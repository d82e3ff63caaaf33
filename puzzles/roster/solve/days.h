/* A person's day, which is what swaps and repairs move and count: one cell on a calendar, and by
 * the hour all the shifts that they start on it. Grids are filled. */
#pragma once

#include "puzzles/roster/document/workday.h"

/* The columns that hold it. */
RosterRange roster_day_range(const Roster *roster, const HnValue *grid, guint row, guint day);

gboolean roster_day_is_off(const Roster *roster, const HnValue *grid, guint row, guint day);

/* Is one person's day in one grid the same as someone's, perhaps their own, in another? */
gboolean roster_days_match(const Roster *roster, guint day, const HnValue *grid, guint row,
                           const HnValue *other_grid, guint other_row);

/* Gives `to` the day that `from` has in `source`. FALSE if their cells cannot hold it. */
gboolean roster_copy_day(const Roster *roster, guint day, const HnValue *source, guint from,
                         HnValue *grid, guint to);

guint roster_count_changed_days(const Roster *roster, const HnValue *before, const HnValue *after);

/* A new string: "Night", or "09:00–17:00 Till". */
char *roster_worked_day_text(const Roster *roster, const HnValue *grid, guint row, guint day,
                             RosterSaying saying);
