#include "puzzles/roster/exchange/availability.h"

#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/exchange/workday-read.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/requests.h"

#include <glib/gi18n.h>

#define EVERY_DAY ((1 << ROSTER_WEEKDAYS) - 1)

static gboolean is_availability(const Roster *roster, const RosterRule *rule, guint row) {
  const RosterWhen *when = &rule->when;
  return roster_rule_bars_work(roster, rule) && rule->who.type == ROSTER_WHO_PERSON &&
         roster_who_includes(roster, &rule->who, row) &&

         when->first == ROSTER_NO_FIRST && when->last == ROSTER_NO_LAST && when->dates == NULL &&
         when->holidays == ROSTER_HOLIDAYS_TOO;
}

RosterAvailability roster_availability(const Roster *roster, guint row) {
  RosterAvailability availability = {0};
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (!is_availability(roster, rule, row))
      continue;
    for (gint column = 0; column < ROSTER_WEEKDAYS * ROSTER_MAX_QUARTERS; column++)
      availability.barred[roster_weekday(roster, column)][column % ROSTER_MAX_QUARTERS] |=
          roster_when_includes(roster, &rule->when, column);
  }
  return availability;
}

/* The stretch from `first` on that is all barred, or all free. */
static RosterRange stretch_from(const Roster *roster, const gboolean *barred, gint first) {
  RosterRange range = {first, first + 1};
  while (range.end < (gint)roster->open_quarters && barred[range.end] == barred[first])
    range.end++;
  return range;
}

void roster_when_set_times(RosterWhen *when, const Roster *roster, RosterRange range) {
  gint clock = roster_clock_of(roster, range.first);
  when->first =
      roster_first_column(roster, roster_day_of(roster, range.first) + clock / ROSTER_DAY_MINUTES);
  when->last = when->first + ROSTER_MAX_QUARTERS - 1;
  when->start = (guint)clock % ROSTER_DAY_MINUTES;
  when->minutes = (guint)(range.end - range.first) * ROSTER_QUARTER_MINUTES;
}

/* Weekdays with the same times share a rule. */
static void bar(const Roster *roster, GArray *whens, guint weekday, RosterRange range) {
  RosterWhen when = {0};
  if (range.end - range.first < (gint)roster->open_quarters)
    roster_when_set_times(&when, roster, range);
  when.weekdays = 1 << (weekday + (guint)roster_day_of(roster, when.first)) % ROSTER_WEEKDAYS;
  when.first = ROSTER_NO_FIRST;
  when.last = ROSTER_NO_LAST;
  for (guint i = 0; i < whens->len; i++) {
    RosterWhen *other = &g_array_index(whens, RosterWhen, i);
    if (other->start == when.start && other->minutes == when.minutes) {
      other->weekdays |= when.weekdays;
      return;
    }
  }
  g_array_append_val(whens, when);
}

void roster_set_availability(Roster *roster, guint row, const RosterAvailability *availability) {
  RosterAvailability present = roster_availability(roster, row);
  g_autoptr(GArray) whens = g_array_new(FALSE, FALSE, sizeof(RosterWhen));
  gboolean differs = FALSE;
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++) {
    const gboolean *barred = availability->barred[weekday];
    differs |= memcmp(barred, present.barred[weekday], roster->open_quarters * sizeof *barred) != 0;
    for (RosterRange range = {0}; range.end < (gint)roster->open_quarters;) {
      range = stretch_from(roster, barred, range.end);
      if (barred[range.first])
        bar(roster, whens, weekday, range);
    }
  }
  if (!differs)
    return;
  for (guint index = roster->rules->len; index-- > 0;)
    if (is_availability(roster, roster_rule(roster, index), row))
      roster_remove_rule(roster, index);
  for (guint i = 0; i < whens->len; i++) {
    g_auto(RosterRule) rule = {0};
    roster_rule_init(&rule, roster, roster_rule_kind("shift-off"));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, row)->id);
    roster_when_set(&rule.when, g_array_index(whens, RosterWhen, i));
    rule.when.weekdays = rule.when.weekdays == EVERY_DAY ? 0 : rule.when.weekdays;
    rule.weight = ROSTER_MUST;
    rule.shifts = ROSTER_ANY_SHIFT;
    roster_add_rule(roster, &rule);
  }
}

char *roster_availability_text(const Roster *roster, const RosterAvailability *availability,
                               guint weekday) {
  const gboolean *barred = availability->barred[weekday];
  if (stretch_from(roster, barred, 0).end == (gint)roster->open_quarters)
    return g_strdup(barred[0] ? "-" : "");
  GString *text = g_string_new(NULL);
  for (RosterRange range = {0}; range.end < (gint)roster->open_quarters;) {
    range = stretch_from(roster, barred, range.end);
    g_autofree char *times = barred[range.first] ? NULL : roster_range_text(roster, range);
    if (times != NULL)
      g_string_append_printf(text, text->len > 0 ? ", %s" : "%s", times);
  }
  return g_string_free(text, FALSE);
}

/* "after 16" as "16-", and "until 14" as "-14". */
static char *with_dash(const char *text) {
  /* Translators: words that may stand before a time in someone's availability, here and below. */
  static const char *const after = N_("after|from"), *const until = N_("until|before");
  g_auto(GStrv) words = g_strsplit(text, " ", 2);
  if (g_strv_length(words) == 2 &&
      (table_is_one_of(words[0], after) || table_is_one_of(words[0], _(after))) &&
      strchr(words[1], '-') == NULL)
    return g_strconcat(words[1], "-", NULL);
  if (g_strv_length(words) == 2 &&
      (table_is_one_of(words[0], until) || table_is_one_of(words[0], _(until))))
    return g_strconcat("-", words[1], NULL);
  return g_strdup(text);
}

static char *with_both_ends(const Roster *roster, const char *text) {
  g_autofree char *opens = roster_time_text(roster->opens);
  g_autofree char *closes =
      roster_time_text(roster->opens + roster->open_quarters * ROSTER_QUARTER_MINUTES);
  gboolean has_time = strpbrk(text, "0123456789") != NULL;
  gboolean from_opening = g_str_has_prefix(text, "-") || g_str_has_prefix(text, "–");
  gboolean to_closing = g_str_has_suffix(text, "-") || g_str_has_suffix(text, "–");
  return g_strconcat(has_time && from_opening ? opens : "", text,
                     has_time && to_closing ? closes : "", NULL);
}

gboolean roster_availability_read(const Roster *roster, guint row, guint weekday, const char *text,
                                  RosterAvailability *availability, GError **error) {
  g_autofree char *bare = g_strstrip(g_strdup(text));
  g_autofree char *dashed = with_dash(bare);
  g_autofree char *whole = with_both_ends(roster, dashed);
  g_autofree HnValue *line = g_malloc0(roster->document.columns);
  if (*bare != '\0' && !roster_workday_read(roster, row, 0, whole, ROSTER_TEXT_TYPED, line, error))
    return FALSE;
  /* Round the clock, the times may run on into the next day. */
  for (guint column = 0; column < 2 * ROSTER_MAX_QUARTERS; column++)
    if (*bare == '\0' ? column < ROSTER_MAX_QUARTERS : line[column] != ROSTER_OFF)
      availability->barred[(weekday + column / ROSTER_MAX_QUARTERS) % ROSTER_WEEKDAYS]
                          [column % ROSTER_MAX_QUARTERS] = FALSE;
  return TRUE;
}
