#include "puzzles/roster/layout/breaks.h"

#include "puzzles/roster/exchange/clock-text.h"

#include <string.h>

#define LONGEST_TEXT 400 /* bytes */
#define LONGEST_BREAK 240
#define DAY (24 * 60)

#define HOURS "(?:hours?|hrs?|h|std|stunden?|heures?|horas?|ore|uur)"
#define MINUTES "(?:minut\\p{L}*|mins?|mn|m|['’分])"
/* Neither end of a span, such as "7h-15h", is a length. */
#define LENGTH                                                                                     \
  "(?<![\\w.,:])(?<![\\dh]\\p{Pd})(?:(?<times>\\d)\\s?[x×]\\s?)?"                                 \
  "(?:(?:(?<hours>\\d\\d?(?:[.,]\\d\\d?)?)|(?<half>½|1/2|half(?:[ -]an)?)|(?<one>an|one))"        \
  "[ -]?" HOURS "(?:\\s?(?<minutes>\\d\\d)(?:\\s?" MINUTES ")?)?"                                  \
  "|(?<minutes>\\d{1,3})[ -]?" MINUTES ")(?!\\w|\\s?\\p{Pd}\\s?\\d\\d?[h:])\\.?"
#define SPAN "(?<span>\\d[\\d.:hapm]*\\s?\\p{Pd}\\s?\\d[\\d.:hapm]*)"
#define BREAK                                                                                      \
  "(?:(?:lunch|meal|tea|rest) )?(?:breaks?|(?:mittags)?pausen?|pausa|pauze|descanso|休憩)"
#define UNPAID "(?:unpaid|unbezahlte?|non payée|no pagado)"
#define PAID "(?<paid>paid|bezahlte?|payée?s?|pagad[oa]s?)"
#define EITHER "(?:" UNPAID "|" PAID ")"
#define WITH                                                                                       \
  "(?:\\b(?:incl?\\.?|includ\\w+|inkl\\.?|with|w/|less|minus|mit|dont|avec|con) (?:an? )?)?"
#define AFTERWARDS "(?:,? " EITHER "| \\(" EITHER "\\))?"

/* clang-format off */
static const char break_pattern[] =
    WITH "(?:" LENGTH "\\s?(?:de |of |for )?"
             "(?:(?:" EITHER " )?(?:" BREAK "|lunch|meal)" AFTERWARDS "|" UNPAID ")"
    "|(?:" EITHER " )?(?:" BREAK "|(?<=[(,;] |[(,;]|paid )lunch)(?: " EITHER ")?"
        "(?: of| de| von)?[\\s:=]*(?:" LENGTH "|" SPAN "|(?<hours>[0-3]):(?<minutes>\\d\\d))"
        AFTERWARDS
    "|\\b(?:no|ohne|sans|sin) " BREAK ")";

/* Hours that are not called paid must stand alone, unlike those of "11 hours of rest". */
static const char paid_pattern[] =
    "\\b" PAID "(?: for| hours)?[\\s:=]*" LENGTH
    "|" LENGTH " " PAID
    "|(?:^|(?<=[(,;=]|[(,;=] |\\d |[ap]m ))" LENGTH "(?=\\s*(?:[),;]|$))";
/* clang-format on */

static GRegex *compiled(gsize *once, const char *pattern) {
  if (g_once_init_enter(once))
    g_once_init_leave(once,
                      (gsize)g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL));
  return GSIZE_TO_POINTER(*once);
}

static gboolean has_group(const GMatchInfo *match, const char *name) {
  g_autofree char *text = g_match_info_fetch_named(match, name);
  return text != NULL && *text != '\0';
}

static double number_in(const GMatchInfo *match, const char *name) {
  g_autofree char *text = g_match_info_fetch_named(match, name);
  return text != NULL ? g_ascii_strtod(g_strdelimit(text, ",", '.'), NULL) : 0;
}

static guint minutes_in(const GMatchInfo *match) {
  g_autofree char *text = g_match_info_fetch_named(match, "span");
  ClockSpan span;
  if (text != NULL && clock_spans_read(text, &span, 1, NULL) == 1)
    return span.end - span.start;
  double hours =
      number_in(match, "hours") + has_group(match, "one") + 0.5 * has_group(match, "half");
  double minutes = 60 * hours + number_in(match, "minutes");
  return (guint)(MAX(number_in(match, "times"), 1) * minutes + 0.5);
}

/* Takes out all that matches and lasts at most so long, and returns its minutes. */
static guint take_out(GString *text, GRegex *regex, guint longest, gboolean counts_paid) {
  g_autofree char *whole = g_strdup(text->str);
  g_autoptr(GMatchInfo) match = NULL;
  guint sum = 0;
  int from, to, n_gone = 0;
  for (g_regex_match(regex, whole, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    guint minutes = minutes_in(match);
    if (minutes > longest)
      continue;
    sum += counts_paid || !has_group(match, "paid") ? minutes : 0;
    g_match_info_fetch_pos(match, 0, &from, &to);
    g_string_erase(text, from - n_gone, to - from);
    n_gone += to - from;
  }
  return sum;
}

char *pay_take_from(const char *text, Pay *pay) {
  static gsize breaks, hours, litter;
  *pay = (Pay){0};
  if (strlen(text) > LONGEST_TEXT)
    return g_strdup(text);
  g_autoptr(GString) rest = g_string_new(text);
  pay->unpaid = take_out(rest, compiled(&breaks, break_pattern), LONGEST_BREAK, FALSE);
  pay->paid = take_out(rest, compiled(&hours, paid_pattern), DAY, TRUE);
  if (rest->len == strlen(text))
    return g_strdup(text);
  GRegex *marks = compiled(&litter, "\\s*[(\\[][\\s,;+]*(?:[)\\]]|$)|[\\s,;+=\\p{Pd}]+(?=\\)|$)|"
                                    "(?<=\\()[\\s,;]+|^[\\s,;)]+");
  char *tidy = g_regex_replace_literal(marks, rest->str, -1, 0, "", 0, NULL);
  return tidy != NULL ? tidy : g_strdup(rest->str);
}

guint pay_unpaid_of(Pay pay, guint minutes) {
  guint unpaid = pay.unpaid == 0 && pay.paid > 0 ? minutes - MIN(pay.paid, minutes) : pay.unpaid;
  return unpaid < minutes ? unpaid : 0;
}
