#include "app/cli/days.h"

#include "app/cli/command.h"
#include "puzzles/io/text.h"
#include "puzzles/roster/document/entry.h"

#include <glib/gi18n.h>

gboolean day_parse(const Roster *roster, const char *text, guint *column) {
  GDate date;
  guint minutes;
  gint64 number = 0, count = roster->document.columns / roster_entry_columns(roster);
  if (!roster_is_one_day(roster) && roster_parse_date(text, &date))
    number = roster_day_of(roster, roster_column_of_date(roster, &date)) + 1;
  else if (roster_is_one_day(roster) && roster_parse_time(text, &minutes))
    number = (minutes + ROSTER_DAY_MINUTES - roster->opens) % ROSTER_DAY_MINUTES /
                 ROSTER_QUARTER_MINUTES +
             1;
  else if (!text_to_number(text, 1, count, &number))
    number = 0;
  *column = (guint)(number - 1) * roster_entry_columns(roster);
  if (number >= 1 && number <= count)
    return TRUE;

  GDate end = roster_date(roster, (gint)roster->document.columns - 1);
  g_autofree char *first = roster_iso_date(&roster->start);
  g_autofree char *last = roster_iso_date(&end);
  fail_call(
      _("“%s” is not a day of the roster. Give a date from %s to %s, or a number from 1 to %u."),
      text, first, last, (guint)count);
  return FALSE;
}

gboolean days_parse(const Roster *roster, const char *text, guint *first, guint *last) {
  g_auto(GStrv) ends = g_strsplit(*text != '\0' ? text : " ", "..", 2);
  if (!day_parse(roster, ends[0], first) || !day_parse(roster, ends[ends[1] != NULL], last))
    return FALSE;
  *last += roster_entry_columns(roster) - 1;
  return TRUE;
}
