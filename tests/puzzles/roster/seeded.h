/* Small random rosters, and the link between the checker's faults and a board's parts. */
#pragma once

#include "tests/puzzles/roster/checker.h"

/* Two shifts, and dates around a clock change, with history, contracts and holidays. No rules. */
Roster *seeded_roster(GRand *random, RosterShape shape, guint rows, guint columns);
void add_seeded_rule(GRand *random, Roster *roster, const RosterRuleKind *kind, gboolean wish);

/* The kinds that a roster of version 1 can have, in their order. */
const GPtrArray *first_kinds(void);

/* A calendar of version 3, with no rules. Beside E and N it has, by chance, a post "p" on E, the
 * combination E+N, a split shift S, on-call hours, another weekend, and people who start, leave,
 * work other days or are on the bank. Anyone may hold the post, and no shift is given by hand. */
Roster *seeded_current_roster(GRand *random, guint rows, guint columns);

/* Mostly in runs, and in a day often of a proper shape. */
void fill_seeded_grid(GRand *random, const Roster *roster, HnValue *grid);

/* Fails the test if the board has no such part. */
guint part_of_fault(const Board *board, const Fault *fault);

/* The only document of a text. */
Roster *roster_from_text(const char *name, const char *text, GError **error);
char *roster_to_text(const Roster *roster);

/* Records that a repair has changed a cell from this value; and that value again, or HN_NO_VALUE.
 */
void repair_cell(Roster *roster, guint row, guint column, HnValue was);
HnValue original_of(const Roster *roster, guint row, guint column);
