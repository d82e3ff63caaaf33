/* Drawn rules. A pattern is kept as an expression over the shifts' IDs, in which "-" is a day off
 * and an ID of several letters is written <Night>. A strip of chips is the plainest sort. */
#pragma once

#include "puzzles/pattern/chips.h"
#include "puzzles/roster/document/roster.h"

char *roster_pattern_from_chips(const Roster *roster, const Chip *chips, guint n_chips);

/* Chip, or NULL if the expression is more than a strip of chips. */
GArray *roster_pattern_chips(const Roster *roster, const char *pattern);

/* The automaton of the words that match. The error is a sentence, and `column`, which may be NULL,
 * is set to the character at fault, from 1, or to 0. */
HnNfa *roster_pattern_compile(const Roster *roster, guint row, const char *pattern, guint *column,
                              GError **error);
