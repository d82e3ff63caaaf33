/* Who works from when to when, as calendars and scripts want it. */
#pragma once

#include "puzzles/roster/document/calendar.h"

/* An unbroken stretch of one shift, or in a day of one activity. */
typedef struct {
  guint column; /* in which it starts */
  RosterTurn turn;
  gboolean timed;    /* or else its shift has no time, and the next two say nothing */
  gint64 start, end; /* in seconds since 1970 */
} RosterSpell;

/* New arrays of RosterSpell, in the order in which they start: those of one value in a column, and
 * those of a row's values. Cells that are HN_NO_VALUE have none. */
GArray *roster_spells_of_cell(const Roster *roster, guint row, guint column, HnValue value);
GArray *roster_spells_of_row(const Roster *roster, guint row, const HnValue *values);

/* Sets a spell's times from those on the clock, in minutes after its column's midnight. */
void roster_spell_set_times(const Roster *roster, RosterSpell *spell, gint from, gint to);

/* Kind.solution_json: the member "duties", or NULL for a rotation, which has no dates. */
char *roster_duties_json(const Document *document, const HnValue *values);
