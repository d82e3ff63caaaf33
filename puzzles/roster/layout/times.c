#include "puzzles/roster/layout/times.h"

#include "puzzles/roster/document/calendar.h"

/* Parts that touch become one. FALSE if they do not fit into a day. */
static gboolean join_spans(const ClockSpan *spans, guint n_spans, Times *times) {
  *times = (Times){spans[0].start % ROSTER_DAY_MINUTES};
  for (guint i = 0; i < n_spans; i++) {
    guint from = (spans[i].start + ROSTER_DAY_MINUTES - times->start) % ROSTER_DAY_MINUTES;
    if (from < times->minutes)
      return FALSE;
    if (i == 0 || from > times->minutes)
      times->parts[times->n_parts++].from = from;
    times->minutes = times->parts[times->n_parts - 1].to = from + spans[i].end - spans[i].start;
  }
  if (times->n_parts == 1)
    *times = (Times){times->start, times->minutes};
  return times->minutes > 0 && times->minutes <= ROSTER_DAY_MINUTES;
}

gboolean times_find(const char *text, Times *times, char **rest) {
  ClockSpan spans[ROSTER_MAX_PARTS];
  g_autofree char *words = NULL;
  guint n_spans = clock_spans_read(text, spans, G_N_ELEMENTS(spans), &words);
  if (n_spans == 0 || !join_spans(spans, n_spans, times))
    return FALSE;
  *rest = g_steal_pointer(&words);
  return TRUE;
}

gboolean times_read(const char *text, Times *times) {
  g_autofree char *rest = NULL;
  return times_find(text, times, &rest) && *rest == '\0';
}

char *times_text(const Times *times) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MAX(times->n_parts, 1); i++) {
    RosterShiftPart part =
        times->n_parts > 0 ? times->parts[i] : (RosterShiftPart){0, times->minutes};
    g_autofree char *from = roster_time_text((times->start + part.from) % ROSTER_DAY_MINUTES);
    g_autofree char *to = roster_time_text((times->start + part.to) % ROSTER_DAY_MINUTES);
    g_string_append_printf(text, "%s%s-%s", i > 0 ? ", " : "", from, to);
  }
  return g_string_free(text, FALSE);
}
