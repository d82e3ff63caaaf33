/* The times of a shift, as people write them in a rota. */
#pragma once

#include "puzzles/roster/document/duty.h"
#include "puzzles/roster/exchange/clock-text.h"

#define USUAL_SHIFT_MINUTES (8 * 60)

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

/* Its minutes, without the gaps of a split shift. */
guint times_worked(const Times *times);

/* What stands for a shift where there is little room, and can be typed for it: its ID, or "9-5" if
 * that is "09:00-17:00". A new string. */
char *shift_short_code(const Roster *roster, HnValue shift);

/* A code such as "12-close", of which one end is a time and the other is not. */
typedef struct {
  char *ends[2];
  guint unknown; /* which of the two */

  /* The question whose reply is a time for that word, in every code. NULL if it is no word. */
  char *question;
} HalfTimes;

gboolean half_times_read(const char *text, HalfTimes *half);
void half_times_clear(HalfTimes *half);

/* Reads a start and an end that were written apart, so that "6" to "23:00" is an evening. */
gboolean times_between(const char *start, const char *end, Times *times);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HalfTimes, half_times_clear)
