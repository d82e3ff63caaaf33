#include "app/cli/days.h"

#include "app/cli/command.h"
#include "puzzles/io/text.h"
#include "puzzles/roster/document/calendar.h"

#include <glib/gi18n.h>

gboolean day_parse(const Roster *roster, const char *text, guint *column) {
  GDate date;
  guint minutes;
  gint64 number = 0;
  if (roster->shape != ROSTER_DAY && roster_parse_date(text, &date))
    number = roster_column_of_date(roster, &date) + 1;
  else if (roster->shape == ROSTER_DAY && roster_parse_time(text, &minutes))
    number = (minutes + ROSTER_DAY_MINUTES - roster->opens) % ROSTER_DAY_MINUTES /
                 ROSTER_QUARTER_MINUTES +
             1;
  else if (!text_to_number(text, 1, roster->document.columns, &number))
    number = 0;
  *column = (guint)(number - 1);
  if (*column < roster->document.columns)
    return TRUE;
  GDate end = roster_date(roster, (gint)roster->document.columns - 1);
  g_autofree char *first = roster_iso_date(&roster->start);
  g_autofree char *last = roster_iso_date(&end);
  fail_call(
      _("“%s” is not a day of the roster. Give a date from %s to %s, or a number from 1 to %u."),
      text, first, last, roster->document.columns);
  return FALSE;
}

gboolean days_parse(const Roster *roster, const char *text, guint *first, guint *last) {
  g_auto(GStrv) ends = g_strsplit(*text != '\0' ? text : " ", "..", 2);
  return day_parse(roster, ends[0], first) && day_parse(roster, ends[ends[1] != NULL], last);
}
