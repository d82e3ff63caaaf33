/* The events of iCalendar files, each time that they happen, by the clock of one time zone. */
#pragma once

#include "puzzles/roster/exchange/table.h"

#define EVENTS_MAX_BYTES (32 << 20) /* of one calendar */
#define EVENTS_MAX 400000           /* in all, with their repeats */
#define EVENTS_MAX_RULES 2000       /* of repetition */
#define EVENTS_MAX_YEARS 10         /* of one event and its repeats */
#define EVENTS_ENDLESS_DAYS 364     /* for which an event without a last repeat is followed */

/* No string is NULL. */
typedef struct {
  const char *summary, *location;
  const char *person, *id; /* if the event or its calendar names them */
  const char *owner;       /* the name of its file in an archive */
  gint64 start, end;       /* minutes since day 0 of spelling.h; both 0 for someone with no event */
  gboolean all_day, cancelled;
} Event;

typedef struct {
  GArray *list; /* Event */
  GStringChunk *strings;
  guint n_rules;
  guint32 horizon;  /* if some never stop repeating, the last day that they were read for */
  char *local_zone; /* if times in UTC were taken by this computer's clock, for want of a zone */
} Events;

Events *events_new(void);
void events_free(Events *events);

/* Does the text start as a calendar does? */
gboolean events_suit(const Source *source);

gboolean events_read(Events *events, const Source *source, const char *owner, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Events, events_free)
