#include "puzzles/roster/exchange/clock-text.h"

#include "puzzles/roster/exchange/table.h"

#define DAY 1440U
#define HALF_DAY 720U
#define LONGEST_TEXT 1024 /* bytes */
#define LATEST_HOUR 36    /* Japanese rosters end a night at "30:00" */

/* Its groups are the hour, the minutes, a mark of the 24-hour clock, "a" or "p", and a word. */
#define CLOCK                                                                                      \
  "(?:(\\d{1,2}?)(?:(?:[.:\\x{ff1a}]|[hu時时点시]\\s?)?(\\d\\d)(?::\\d\\d)?[分분]?)?(?!\\d)" \
  "(?:\\s?(h|hrs?|hs|uhr|uur|u)(?![a-z])|\\s?([ap])(?:\\.?m\\.?)?(?![a-z])|[時时点시])?"       \
  "|(noon|midday|midnight))"
#define GROUPS_IN_A_CLOCK 5
#define UNTIL                                                                                          \
  "\\s*(?:[\\p{Pd}~\\x{ff5e}−→]{1,2}>?|(?:to|till?|until|bis|à|a|às|hasta|tot|до|至|到)(?=[" \
  "\\s\\d]))\\s*"

typedef struct {
  guint minutes;
  gboolean settled; /* it says which half of the day it is in */
  gboolean has_meridiem, has_minutes;
} Clock;

static GRegex *compiled(gsize *once, const char *pattern) {
  if (g_once_init_enter(once))
    g_once_init_leave(once, (gsize)g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL));
  return GSIZE_TO_POINTER(*once);
}

static char *group(const GMatchInfo *match, int number) {
  char *text = g_match_info_fetch(match, number);
  return text != NULL ? text : g_strdup("");
}

static gboolean clock_of_match(const GMatchInfo *match, int first_group, Clock *clock) {
  g_autofree char *hour = group(match, first_group), *minute = group(match, first_group + 1);
  g_autofree char *unit = group(match, first_group + 2), *half = group(match, first_group + 3);
  g_autofree char *word = group(match, first_group + 4);
  if (*word != '\0') {
    *clock = (Clock){g_ascii_strcasecmp(word, "midnight") == 0 ? 0 : HALF_DAY, TRUE, TRUE};
    return TRUE;
  }
  guint hours = g_ascii_strtoull(hour, NULL, 10), minutes = g_ascii_strtoull(minute, NULL, 10);
  *clock = (Clock){.has_meridiem = *half != '\0', .has_minutes = *minute != '\0'};
  clock->settled = clock->has_meridiem || *unit != '\0' || *hour == '0' || hours > 12;
  if (clock->has_meridiem && hours <= 12)
    hours = hours % 12 + (g_ascii_tolower(*half) == 'p' ? 12 : 0);
  clock->minutes = hours * 60 + minutes;
  return minutes < 60 && hours <= (clock->has_minutes ? LATEST_HOUR : 24);
}

gboolean clock_read(const char *text, guint *minutes) {
  static gsize once;
  if (strlen(text) > LONGEST_TEXT)
    return FALSE;
  g_autofree char *plain = table_plain_digits(text);
  g_autoptr(GMatchInfo) match = NULL;
  Clock clock;
  if (!g_regex_match(compiled(&once, "^\\s*" CLOCK "\\s*$"), plain, 0, &match) ||
      !clock_of_match(match, 1, &clock) || clock.minutes > DAY)
    return FALSE;
  *minutes = clock.minutes;
  return TRUE;
}

/* The first time after `start` that a clock with a dial of `period` minutes shows `minutes`. */
static guint next_showing(guint start, guint minutes, guint period) {
  return start + (minutes % period + period - start % period - 1) % period + 1;
}

/* Nobody starts at three in the morning without saying so, nor before their last span has ended. */
static guint likely_start(Clock start, Clock end, const ClockSpan *before) {
  if (before != NULL)
    return next_showing(before->end - 1, start.minutes, HALF_DAY) % DAY;
  gboolean is_early_shift =
      start.has_minutes && start.minutes >= 4 * 60 && end.minutes >= start.minutes + 6 * 60;
  return start.minutes < 5 * 60 + 30 && !is_early_shift ? start.minutes + HALF_DAY : start.minutes;
}

static ClockSpan span_between(Clock start, Clock end, const ClockSpan *before) {
  guint from = start.minutes % DAY, dial = DAY;
  gboolean guessed = !start.settled && !end.settled;
  if (guessed) {
    from = likely_start(start, end, before);
    dial = start.has_minutes && start.minutes == end.minutes ? DAY : HALF_DAY;
  } else if (!start.settled && end.has_meridiem) { /* "9-5pm" and "1-5pm" */
    from = (next_showing(end.minutes - 1 + DAY, start.minutes, HALF_DAY) - HALF_DAY) % DAY;
  } else if (!end.settled && start.has_meridiem) {
    dial = HALF_DAY;
  }
  return (ClockSpan){from, next_showing(from, end.minutes, dial), guessed};
}

/* Without the brackets and marks that stood around the spans. */
static char *tidied(const char *text) {
  static gsize once;
  GRegex *litter = compiled(
      &once,
      "\\s*[(\\[][\\s,;/&+]*[)\\]]|^[\\s,;:/&+=\\p{Pd}]+|[\\s,;:/&+=\\p{Pd}]+$|(?<=\\s)\\s+");
  char *rest = g_regex_replace_literal(litter, text, -1, 0, "", 0, NULL);
  return g_strstrip(rest != NULL ? rest : g_strdup(text));
}

guint clock_spans_read(const char *text, ClockSpan *spans, guint most, char **rest) {
  static gsize once;
  g_autofree char *plain = table_plain_digits(text);
  g_autoptr(GString) other = g_string_new(NULL);
  g_autoptr(GMatchInfo) match = NULL;
  guint n_spans = 0;
  int done = 0;
  /* It is no part of a date, nor of a code such as "E7-3". */
  GRegex *regex = compiled(
      &once, "(?<![\\d.])(?<!\\d[-:])(?:(?<![a-z])|(?=\\d\\d?:))" CLOCK UNTIL CLOCK "(?![-.:]\\d)");
  if (strlen(plain) <= LONGEST_TEXT)
    g_regex_match(regex, plain, 0, &match);
  for (; match != NULL && g_match_info_matches(match) && n_spans < most;
       g_match_info_next(match, NULL)) {
    Clock start, end;
    if (!clock_of_match(match, 1, &start) || !clock_of_match(match, 1 + GROUPS_IN_A_CLOCK, &end) ||
        start.minutes > DAY)
      continue;
    spans[n_spans] = span_between(start, end, n_spans > 0 ? &spans[n_spans - 1] : NULL);
    n_spans++;
    int from, to;
    g_match_info_fetch_pos(match, 0, &from, &to);
    g_string_append_len(other, plain + done, from - done);
    done = to;
  }
  if (rest != NULL)
    *rest = n_spans > 0 ? tidied(g_string_append(other, plain + done)->str) : g_strdup(text);
  return n_spans;
}

guint clock_span_readings(const char *text, gsize *length,
                          ClockSpan readings[CLOCK_MOST_READINGS]) {
  static gsize once;
  g_autoptr(GMatchInfo) match = NULL;
  Clock start, end;
  if (strlen(text) > LONGEST_TEXT ||
      !g_regex_match(compiled(&once, "^" CLOCK UNTIL CLOCK "(?![-.:]\\d)"), text, 0, &match) ||
      !clock_of_match(match, 1, &start) || !clock_of_match(match, 1 + GROUPS_IN_A_CLOCK, &end) ||
      start.minutes > DAY)
    return 0;
  g_autofree char *whole = group(match, 0);
  *length = strlen(whole);
  guint count = 0, from = start.minutes % DAY;
  if (g_regex_match_simple("^\\d\\d:\\d\\d\\D+\\d\\d:\\d\\d$", whole, 0, 0) && !start.has_meridiem)
    readings[count++] = (ClockSpan){from, next_showing(from, end.minutes, DAY)};
  ClockSpan likely = readings[count++] = span_between(start, end, NULL);
  for (guint half = 0; half < (start.settled ? 1U : 2U); half++) {
    from = (likely.start + half * HALF_DAY) % DAY;
    guint to = next_showing(from, end.minutes, end.settled ? DAY : HALF_DAY);
    readings[count++] = (ClockSpan){from, to, TRUE};
  }
  return count;
}
