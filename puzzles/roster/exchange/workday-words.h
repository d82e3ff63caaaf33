/* The text of a day by the hour, cut into its pieces. Only workday-read.c needs this. */
#pragma once

#include "puzzles/roster/document/roster.h"
#include "puzzles/roster/exchange/clock-text.h"

#define PIECE_NO_POST_NAMED HN_NO_INDEX

/* Some times, and what is said of them. */
typedef struct {
  char *times; /* as they were written */
  ClockSpan readings[CLOCK_MOST_READINGS];
  guint n_readings;
  HnValue shift; /* an activity, a break or ROSTER_OFF; HN_NO_VALUE if none is named */
  guint post;
} DayPiece;

typedef struct {
  GArray *pieces;      /* DayPiece, as they are written */
  gboolean is_partial; /* the rest of the day is empty, and not off */
  gboolean wants_no_break;
} DayWords;

/* `words` is to be cleared whether this succeeds or not. */
gboolean day_words_read(const Roster *roster, const char *text, DayWords *words, GError **error);
void day_words_clear(DayWords *words);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DayWords, day_words_clear)
