/* The gaps that some changes open in the cover, in words. */
#pragma once

#include "puzzles/roster/views/cover.h"

/* New sentences on where the grid `after` is short and `before` was less so, the gravest first:
 * "Night on Tue 12 Jan has no RN." NULL if there is no such place. */
char *roster_new_gaps_text(const Board *board, const HnValue *before, const HnValue *after);

/* A line of the cover that is as short in each of some columns. */
typedef struct {
  const RosterCoverLine *line; /* the coverage's */
  guint first, last, missing;
  gboolean must, empty;
} RosterGap;

/* A new array of RosterGap: those of a day by the hour that no empty cell could fill, by time. */
GArray *roster_gaps_of_day(const Roster *roster, const RosterCoverage *coverage, guint day);

/* "11:00–12:00 Till at Station: 1 short", or that without the line's name. A new string. */
char *roster_gap_text(const Roster *roster, const RosterGap *gap, gboolean with_line);
