/* Reading one person's day by the hour, as it is typed or stands in a table:
 *
 *   9-5 till     7-11, 4-7     9-1 till 1-5 kitchen @station     22-6     8-close     off     ?
 *   9-5 till, lunch 12:30-1    9-5 no break
 *
 * The opening hours settle which half of the day is meant. An activity or a site that is not named
 * is the one that the person has that day or mostly works, or else the one in most demand. A shift
 * with no break gets those that the rules ask for. */
#pragma once

#include "puzzles/roster/document/workday.h"

#define ROSTER_LONGEST_WORKDAY_TEXT 16384 /* bytes */

typedef enum {
  ROSTER_TEXT_TYPED,  /* nothing is added to the text that the day has already */
  ROSTER_TEXT_STORED, /* nothing is added to any text in the form of ROSTER_SAY_FULL */
} RosterTextOrigin;

/* Puts the day that `text` says into `line`, in place of what it had. Round the clock that may
 * change cells of the next day, so compare the whole line. Closed hours are left alone. On failure
 * the line is as it was, and the error is a sentence for the user. */
gboolean roster_workday_read(const Roster *roster, guint row, guint day, const char *text,
                             RosterTextOrigin origin, HnValue *line, GError **error);

/* Gives a shift that has no break those that the rules ask of its length, as after a drag. */
void roster_add_breaks(const Roster *roster, guint row, HnValue *line, RosterRange shift);
