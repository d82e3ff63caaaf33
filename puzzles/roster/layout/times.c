#include "puzzles/roster/layout/times.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>

#define HALF_DAY (ROSTER_DAY_MINUTES / 2)
#define LONGEST_LIKELY_SHIFT (14 * 60)
#define SHORTEST_WORD 4 /* before a time: "E-7" is a code */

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

guint times_worked(const Times *times) {
  guint minutes = times->n_parts == 0 ? times->minutes : 0;
  for (guint i = 0; i < times->n_parts; i++)
    minutes += times->parts[i].to - times->parts[i].from;
  return minutes;
}

/* Six in the evening as "6", "6p" and "18". */
typedef enum { DIAL_12, DIAL_12_MARKED, DIAL_24, N_DIALS } Dial;

static void append_short_clock(GString *text, guint minutes, Dial dial) {
  guint hours = dial == DIAL_24 ? 24 : 12;
  guint hour = minutes / 60 % hours;
  g_string_append_printf(text, "%u",
                         hour == 0 && (minutes >= 60 || dial != DIAL_24) ? hours : hour);
  if (minutes % 60 != 0)
    g_string_append_printf(text, ":%02u", minutes % 60);
  if (dial == DIAL_12_MARKED)
    g_string_append_c(text, minutes % ROSTER_DAY_MINUTES < HALF_DAY ? 'a' : 'p');
}

/* NULL if that would be read as other times. */
static char *times_on_dial(const Times *times, Dial dial) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < MAX(times->n_parts, 1); i++) {
    RosterShiftPart part =
        times->n_parts > 0 ? times->parts[i] : (RosterShiftPart){0, times->minutes};
    g_string_append(text, i > 0 ? "," : "");
    append_short_clock(text, (times->start + part.from) % ROSTER_DAY_MINUTES, dial);
    g_string_append_c(text, '-');
    append_short_clock(text, (times->start + part.to - 1) % ROSTER_DAY_MINUTES + 1, dial);
  }
  Times back;
  g_autofree char *meant = times_text(times);
  g_autofree char *read = times_read(text->str, &back) ? times_text(&back) : NULL;
  return g_strcmp0(meant, read) == 0 ? g_strdup(text->str) : NULL;
}

char *shift_short_code(const Roster *roster, HnValue shift) {
  const char *id = roster_shift(roster, shift)->id;
  Times times;
  if (!g_ascii_isdigit(*id) || !times_read(id, &times))
    return g_strdup(id);
  /* Translators: nine to five, as it is written in a rota. Use "9-17" for the 24-hour clock. */
  Dial dial = g_str_equal(_("9-5"), "9-5") ? DIAL_12 : DIAL_24;
  g_autofree char *code = NULL;
  for (; dial < N_DIALS && code == NULL; dial++)
    code = times_on_dial(&times, dial);
  gboolean helps =
      code != NULL && strlen(code) < strlen(id) && roster_find_shift(roster, code) == HN_NO_VALUE;
  return g_strdup(helps ? code : id);
}

gboolean half_times_read(const char *text, HalfTimes *half) {
  *half = (HalfTimes){0};
  if (strpbrk(text, "0123456789") == NULL)
    return FALSE;
  g_auto(GStrv) ends = g_regex_split_simple("\\s*\\p{Pd}\\s*|\\s+(?:to|till?|until|bis)\\s+", text,
                                            G_REGEX_CASELESS, 0);
  guint minutes;
  if (g_strv_length(ends) != 2 || *ends[0] == '\0')
    return FALSE;
  if (clock_read(ends[0], &minutes))
    half->unknown = 1;
  else if (!clock_read(ends[1], &minutes) || g_utf8_strlen(ends[0], -1) < SHORTEST_WORD)
    return FALSE;
  half->ends[0] = g_strdup(ends[0]);
  half->ends[1] = g_strdup(ends[1]);
  g_autofree char *word = table_key(ends[half->unknown]);
  if (*word != '\0' && strpbrk(word, "0123456789?") == NULL)
    half->question = g_strconcat("time:", word, NULL);
  return TRUE;
}

void half_times_clear(HalfTimes *half) {
  g_clear_pointer(&half->ends[0], g_free);
  g_clear_pointer(&half->ends[1], g_free);
  g_clear_pointer(&half->question, g_free);
}

/* "6" and "6.30" may be in either half of the day, unlike "06:00" and "6am". */
static gboolean may_be_afternoon(const char *clock) {
  guint minutes;
  return *clock != '0' && clock[strspn(clock, "0123456789.:")] == '\0' &&
         clock_read(clock, &minutes) && minutes < HALF_DAY + 60;
}

gboolean times_between(const char *start, const char *end, Times *times) {
  g_autofree char *text = g_strconcat(start, "-", end, NULL);
  if (!times_read(text, times) || times->n_parts > 0)
    return FALSE;
  if (times->minutes <= LONGEST_LIKELY_SHIFT || !(may_be_afternoon(start) || may_be_afternoon(end)))
    return TRUE;
  if (may_be_afternoon(start) && times->start < HALF_DAY)
    times->start += HALF_DAY;
  else if (!may_be_afternoon(end))
    return TRUE;
  times->minutes -= HALF_DAY;
  return TRUE;
}
