/* The times of a shift, as people write them in a rota. */
#pragma once

#include "puzzles/roster/document/duty.h"
#include "puzzles/roster/exchange/clock-text.h"

/* A shift on the clock. It has two parts or more if it is split. */
typedef struct {
  guint start, minutes; /* as in RosterShift */
  guint n_parts;
  RosterShiftPart parts[ROSTER_MAX_PARTS];
} Times;

/* Reads "07:30-20:00", "7-3", "9am to 5pm", "0700–1500" and "7-11, 4-7". Hours that do not say
 * which half of the day they are in are taken as a working day would have them. */
gboolean times_read(const char *text, Times *times);

/* Finds such times within a text, and sets `rest` to a new string of what else it says. */
gboolean times_find(const char *text, Times *times, char **rest);

/* A new string such as "07:00-11:00, 16:00-19:00". */
char *times_text(const Times *times);
