/* What others need to know of the rules on a day's shifts. */
#pragma once

#include "puzzles/roster/document/roster.h"

typedef struct {
  HnValue shift;          /* the break or the lunch */
  guint times;            /* 0 if none is due */
  guint quarters, margin; /* of each, and of the work before and after it */
} RosterBreakDue;

/* The most of one sort of break that any rule asks of a person's shift of so many quarters. */
RosterBreakDue roster_break_due(const Roster *roster, guint row, guint quarters, RosterRole role);
