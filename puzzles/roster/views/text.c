#include "puzzles/roster/views/text.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/views/accounts.h"

char *roster_shift_hours_text(const RosterShift *shift) {
  if (shift->start == ROSTER_NO_TIME)
    return NULL;
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MAX(shift->n_parts, 1); i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    g_autofree char *start = roster_time_text(shift->start + part.from);
    g_autofree char *end = roster_time_text(shift->start + part.to);
    g_string_append_printf(text, "%s%s–%s", i > 0 ? ", " : "", start, end);
  }
  return g_string_free(text, FALSE);
}

char *roster_figure_text(gint64 minutes) {
  gint64 hundredths = (minutes * 100 + 30) / 60;
  return g_strdup_printf("%.10g", (double)hundredths / 100);
}

char *roster_period_text(const Roster *roster, guint first, guint last) {
  if (roster->shape == ROSTER_ROTATING)
    return g_strdup_printf(
        ngettext("A cycle of %u week", "A cycle of %u weeks", roster->document.rows),
        roster->document.rows);
  g_autofree char *from = roster_date_text(roster, (gint)first, language_date_format(DATE_FULL));
  g_autofree char *to = roster_date_text(roster, (gint)last, language_date_format(DATE_FULL));
  /* Translators: two whole dates. */
  return strcmp(from, to) == 0 ? g_strdup(from) : g_strdup_printf(_("%s to %s"), from, to);
}

char *roster_balance_text(gint64 minutes) {
  g_autofree char *figure = roster_figure_text(ABS(minutes));
  return g_strconcat(minutes > 0 ? "+" : minutes < 0 ? "−" : "", figure, NULL);
}

char *roster_excused_text(const Roster *roster, guint row, gint64 worked) {
  gint64 minutes = roster_absence_makes_up(roster, row, worked);
  g_autofree char *hours = roster_hours_text(minutes);
  /* Translators: %s is an amount, such as "20 hours", that someone who was sick does not owe. */
  return minutes > 0 ? g_strdup_printf(_("Absence excuses %s."), hours) : NULL;
}

const char *roster_away_word(const RosterRule *leave) {
  if (leave->label != NULL)
    return leave->label;
  return leave->kind->away == ROSTER_ON_LEAVE ? _("Leave") : _("Absent");
}

gboolean roster_is_shaded(const Roster *roster, guint column) {
  return !roster_is_one_day(roster) &&
         (roster_is_weekend(roster, (gint)column) || roster_holiday(roster, (gint)column) != NULL);
}

guint roster_column_of_today(const Roster *roster) {
  GDate today = {0};
  g_date_set_time_t(&today, time(NULL));
  guint column = (guint)roster_column_of_date(roster, &today);
  return column < roster->document.columns ? column : HN_NO_INDEX;
}
