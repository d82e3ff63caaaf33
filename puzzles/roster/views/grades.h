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
