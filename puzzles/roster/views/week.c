/* Several days by the hour as people pin them up: a row for each person, and times in the boxes.
 * It has nobody's pay, which is in the totals. */
#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/views/grades.h"
#include "puzzles/roster/views/table-private.h"
#include "puzzles/roster/views/text.h"

#include <glib/gi18n.h>

static void put_shift(RosterTable *table, const RosterReview *review, guint place, guint day,
                      const HnValue *line, RosterRange shift) {
  const Roster *roster = review->roster;
  guint row = roster_table_row(table, place)->index;
  g_autofree char *times = roster_range_text(roster, shift);
  g_autofree char *roles = roster_shift_text(roster, row, line, shift, ROSTER_SAY_ROLES);
  RosterLabel label = {times, row * roster->document.columns + (guint)shift.first,
                       (RosterLabelFlags)roster_review_flags_in(review, row, shift) |
                           ROSTER_LABEL_STRONG,
                       roster_shift_activity(roster, row, line, shift)};
  table_add_label(table, place, day, label);
  if (*roles != '\0')
    table_add_label(table, place, day, (RosterLabel){roles, label.cell, .shift = label.shift});
}

/* Colleagues read it, so it does not say why someone is away. */
static void put_day_off(RosterTable *table, const RosterReview *review, guint place, guint day,
                        const HnValue *line) {
  const Roster *roster = review->roster;
  guint row = roster_table_row(table, place)->index;
  gint first = roster_first_column(roster, (gint)day);
  g_autofree char *text = roster_workday_text(roster, row, line, day, ROSTER_SAY_TIMES);
  const char *word = !roster_is_employed(roster, row, first)         ? _("Not employed")
                     : roster_leave_on_day(roster, row, day) != NULL ? _("Away")
                     : *text == '\0'                                 ? _("Off")
                                                                     : NULL;
  RosterLabelFlags flags =
      (RosterLabelFlags)roster_review_flags_in(review, row, (RosterRange){first, first}) |
      ROSTER_LABEL_FAINT;
  if (word != NULL)
    table_add_label(table, place, day,
                    (RosterLabel){word, row * roster->document.columns + (guint)first, flags});
}

/* Adds the minutes of the person's shifts to those of the days on which they start. */
static void put_person(RosterTable *table, const RosterReview *review, guint place,
                       gint64 *minutes) {
  const Roster *roster = review->roster;
  guint row = roster_table_row(table, place)->index;
  g_autofree HnValue *line = roster_line_of_domains(roster, review->domains, row);
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
    for (guint i = 0; i < shifts->len; i++)
      put_shift(table, review, place, day, line, g_array_index(shifts, RosterRange, i));
    if (shifts->len == 0)
      put_day_off(table, review, place, day, line);
    minutes[day] += roster_minutes_in(roster, row, line, roster_workday_columns(roster, line, day));
  }
}

RosterTable *table_of_week(const RosterReview *review) {
  const Roster *roster = review->roster;
  g_assert(roster_has_days(roster));
  RosterTable *table = table_begin(roster, ROSTER_TABLE_WEEKS);
  g_autofree guint *order = roster_rows_by_grade(roster);
  for (guint place = 0; place < roster->document.rows; place++) {
    const RosterPerson *person = roster_person(roster, order[place]);
    g_autofree char *hours = roster_hours_text(review->score->totals[order[place]].minutes);
    table_add_heading(table, table->rows,
                      (RosterHeading){person->name, hours, person->grade, .index = order[place]});
  }
  guint sums =
      table_add_heading(table, table->rows, (RosterHeading){_("Hours"), .index = HN_NO_INDEX});
  guint short_of = table_add_heading(
      table, table->rows, (RosterHeading){_("Gaps"), .index = HN_NO_INDEX, .optional = TRUE});
  EACH_ENTRY_COLUMN (roster, column)
    table_add_day(table, table->columns, review, column);
  gint64 minutes[ROSTER_MAX_HOURLY_DAYS] = {0};
  for (guint place = 0; place < roster->document.rows; place++)
    put_person(table, review, place, minutes);
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autofree char *hours = roster_figure_text(minutes[day]);
    table_add_label(table, sums, day, (RosterLabel){hours, HN_NO_INDEX});
    g_autoptr(GArray) gaps = roster_gaps_of_day(roster, review->coverage, day);
    for (guint i = 0; i < gaps->len; i++)
      table_add_gap(table, short_of, day, &g_array_index(gaps, RosterGap, i), TRUE);
  }
  return table;
}
