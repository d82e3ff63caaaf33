/* What the files that search share. */
#pragma once

#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/words/words.h"

#include <hence/counting.h>
#include <hence/optimise.h>

/* A new grid of the marks' values, with HN_NO_VALUE where a cell is not set. */
HnValue *roster_values_of(const Board *board, const Mark *marks);

/* A copy of the board's roster with these marks, which may be NULL. */
Roster *roster_with_marks(const Board *board, const Mark *marks);

/* Kind.solve. On several days by the hour it adds up first, and then asks the optimiser. */
HnResult *roster_find_any(const Board *board, const HnDomain *domains, const HnValue *hint,
                          const HnOptions *options);

/* The optimiser on the musts alone. With no wish to weigh, it stops at its first roster. */
HnResult *roster_meet_musts(const Board *board, const HnDomain *domains, const HnValue *hint,
                            const HnOptions *options);

/* Adds a wish for as little work as can be. By the hour, a search with no such guide wanders among
 * rosters that are far too full. The second adds it, and stops at the first solution. */
void roster_add_thrift(HnModel *model);
HnResult *roster_first_thrifty(HnModel *musts, const HnDomain *domains, const HnValue *hint,
                               const HnOptions *options);

HnConflict *roster_empty_conflict(void);

/* The day that a column belongs to, which for the end of a night's shift is the day before. */
guint roster_workday_of(const Roster *roster, const HnValue *line, gint column);

/* Is the part a must about this row and no other? */
gboolean roster_part_is_own(const Board *board, guint part, guint row);

/* A fact of a clash comes from a pin, from shifts that are given by hand, or from both. These are
 * the values that its cell's pin leaves, if that rules out any that matter, or else 0; and the
 * values that matter and are only ruled out because nobody has pinned them. `marks` may be NULL. */
HnDomain roster_fact_pinned(const Board *board, const Mark *marks, const HnFact *fact);
HnDomain roster_fact_withheld(const Board *board, const Mark *marks, const HnFact *fact);
