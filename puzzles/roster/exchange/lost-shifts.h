/* The events that a person's calendar may still hold from an earlier file, so that a new file can
 * cancel those which are gone. */
#pragma once

#include "puzzles/roster/document/record.h"

typedef struct {
  guint n_changes; /* that the day is known to have had */
  guint n_spells;  /* the most events that it has had at once */
  const RosterEntrySpell *spells[ROSTER_MAX_STRETCHES]; /* the last in each place; the roster's */
} LostShifts;

/* A new array with one for each column. `for_staff` leaves out the shifts that are leave. */
LostShifts *lost_shifts_of(const Roster *roster, const char *id, gboolean for_staff);
