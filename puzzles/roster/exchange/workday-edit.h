/* Changing a shift by the hour as a bar on a line (document/workday.h): moving it, stretching it,
 * and saying what is done in it. Whatever is left empty of a day that is changed becomes time off.
 */
#pragma once

#include "puzzles/roster/document/workday.h"

/* What a drag takes hold of. */
typedef enum {
  ROSTER_GRIP_NEW, /* nothing: it draws a shift */
  ROSTER_GRIP_WHOLE,
  ROSTER_GRIP_START,
  ROSTER_GRIP_END,
  ROSTER_GRIP_BREAK,  /* which moves within its shift */
  ROSTER_GRIP_CHANGE, /* from one activity to the next */
} RosterGrip;

RosterGrip roster_grip_at(const Roster *roster, guint row, const HnValue *line, gint column);

/* Drags what is at `column` by so many columns, or as far as the opening hours and the person's
 * other shifts allow. A shift whose new length asks for other breaks gets them. Returns the shift
 * as it now is, which is empty if none could be drawn. */
RosterRange roster_drag_shift(const Roster *roster, guint row, HnValue *line, gint column,
                              RosterGrip grip, gint by);

/* Takes away the break at a column, or else the shift. */
void roster_remove_at(const Roster *roster, guint row, HnValue *line, gint column);

/* Gives a shift to another row. On failure both lines are as they were. */
gboolean roster_hand_over(const Roster *roster, guint row, HnValue *line, RosterRange shift,
                          guint taker, HnValue *takers_line, GError **error);

/* Reads "till", "Kitchen @station" or "@station". What is left out is ROSTER_OFF or ROSTER_NO_POST.
 */
gboolean roster_read_turn(const Roster *roster, const char *text, RosterTurn *turn);

/* Each gives such a turn to some columns, where what it leaves out stays as it is; and is FALSE if
 * the person cannot have it. The first fills the whole range, the second changes the work in a
 * day's shifts, and the third that at a column, for as long as it goes on in its shift. A break
 * goes in at the column, and outside a shift an activity starts one. */
gboolean roster_assign_range(const Roster *roster, guint row, HnValue *line, RosterRange range,
                             RosterTurn turn);
gboolean roster_assign_day(const Roster *roster, guint row, HnValue *line, guint day,
                           RosterTurn turn);
gboolean roster_assign_at(const Roster *roster, guint row, HnValue *line, gint column,
                          RosterTurn turn);
