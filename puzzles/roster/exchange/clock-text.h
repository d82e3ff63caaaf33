/* Times of day as people type them. */
#pragma once

#include <glib.h>

typedef struct {
  guint start;      /* minutes after midnight */
  guint end;        /* later, by at most a day: past 1440 if it runs overnight */
  gboolean guessed; /* it did not say which half of the day, and is taken as a working day has it */
} ClockSpan;

/* Reads "9:30", "0930", "9.30", "9h30", "9:30pm", "9時30分", "noon" and "9" as minutes after
 * midnight. "24:00" is 1440. */
gboolean clock_read(const char *text, guint *minutes);

/* Finds up to `most` spans, such as "07:30-20:00", "7-3", "9am to 5pm", "0700–1500" and the two of
 * "7-11, 4-7", and returns how many. `rest` may be NULL; it is set to a new string of what else the
 * text says, which is "Early" for "Early (7-3)". */
guint clock_spans_read(const char *text, ClockSpan *spans, guint most, char **rest);

#define CLOCK_MOST_READINGS 4

/* What the span with which a text starts may mean, likeliest first: "7-11" may be in the morning or
 * in the evening. Returns how many readings there are, and sets `length` to the span's bytes. The
 * text's digits are those of table_plain_digits(). */
guint clock_span_readings(const char *text, gsize *length, ClockSpan readings[CLOCK_MOST_READINGS]);
