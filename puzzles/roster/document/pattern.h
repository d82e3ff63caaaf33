/* Drawn rules. A pattern is kept as an expression over the shifts' IDs, in which "-" is a day off
 * and an ID of several letters is written <Night>. A strip of chips is the plainest sort. */
#pragma once

#include "puzzles/roster/document/roster.h"

#define ROSTER_CHIP_UNLIMITED G_MAXUINT

/* Any of `values`, from `least` to `most` days in a row. */
typedef struct {
  HnDomain values;
  guint least, most;
} RosterChip;

char *roster_pattern_from_chips(const Roster *roster, const RosterChip *chips, guint n_chips);

/* RosterChip, or NULL if the expression is more than a strip of chips. */
GArray *roster_pattern_chips(const Roster *roster, const char *pattern);

/* The automaton of the words that match. The error is a sentence, and `column`, which may be NULL,
 * is set to the character at fault, from 1, or to 0. */
HnNfa *roster_pattern_compile(const Roster *roster, guint row, const char *pattern, guint *column,
                              GError **error);
