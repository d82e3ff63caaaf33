/* Putting the people of each grade together, with the grades in the order in which they come. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* A new array of the rows in that order. */
guint *roster_rows_by_grade(const Roster *roster);

gboolean roster_grades_are_scattered(const Roster *roster);

/* Moves the people with their marks. It is for a copy. */
void roster_group_by_grade(Roster *roster);

/* A new reference to a board on which they are grouped: `board`, if they are already. `marks`,
 * which may be NULL, are moved to match it. */
Board *roster_grouped_board(Board *board, Mark *marks);

/* The same for paper, where people with no grades are put together by group, if that parts them. */
Board *roster_headed_board(Board *board, Mark *marks);

/* Do groups stand in for grades? They do if they part the people, and each stands together. */
gboolean roster_is_headed_by_group(const Roster *roster);

/* The person's grade or group; or NULL. */
const char *roster_heading(const Roster *roster, guint row, gboolean by_group);
