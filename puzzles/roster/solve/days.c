#include "puzzles/roster/solve/days.h"

static const HnValue *line_of(const Roster *roster, const HnValue *grid, guint row) {
  return &grid[(gsize)row * roster->document.columns];
}

RosterRange roster_day_range(const Roster *roster, const HnValue *grid, guint row, guint day) {
  return roster->shape == ROSTER_DAY
             ? roster_workday_columns(roster, line_of(roster, grid, row), day)
             : (RosterRange){(gint)day, (gint)day + 1};
}

gboolean roster_day_is_off(const Roster *roster, const HnValue *grid, guint row, guint day) {
  RosterRange range = roster_day_range(roster, grid, row, day);
  for (gint column = range.first; column < range.end; column++)
    if (line_of(roster, grid, row)[column] != ROSTER_OFF)
      return FALSE;
  return TRUE;
}

static HnValue value_within(const HnValue *line, RosterRange range, gint column) {
  return column >= range.first && column < range.end ? line[column] : ROSTER_OFF;
}

gboolean roster_days_match(const Roster *roster, guint day, const HnValue *grid, guint row,
                           const HnValue *other_grid, guint other_row) {
  RosterRange one = roster_day_range(roster, grid, row, day);
  RosterRange other = roster_day_range(roster, other_grid, other_row, day);
  for (gint column = MIN(one.first, other.first); column < MAX(one.end, other.end); column++) {
    HnValue value = value_within(line_of(roster, grid, row), one, column);
    if (roster_value_in_row(roster, row, value, other_row) !=
        value_within(line_of(roster, other_grid, other_row), other, column))
      return FALSE;
  }
  return TRUE;
}

gboolean roster_copy_day(const Roster *roster, guint day, const HnValue *source, guint from,
                         HnValue *grid, guint to) {
  RosterRange given = roster_day_range(roster, source, from, day),
              own = roster_day_range(roster, grid, to, day);
  HnValue *line = &grid[(gsize)to * roster->document.columns];
  memset(line + own.first, ROSTER_OFF, (gsize)MAX(own.end - own.first, 0));
  for (gint column = given.first; column < given.end; column++) {
    HnValue value = roster_value_in_row(roster, from, line_of(roster, source, from)[column], to);
    if (value == HN_NO_VALUE)
      return FALSE;
    line[column] = value != ROSTER_OFF ? value : line[column];
  }
  return TRUE;
}

guint roster_count_changed_days(const Roster *roster, const HnValue *before, const HnValue *after) {
  guint count = 0;
  for (guint row = 0; row < roster->document.rows; row++)
    if (memcmp(line_of(roster, before, row), line_of(roster, after, row),
               roster->document.columns) != 0)
      for (guint day = 0; day < roster_n_days(roster); day++)
        count += !roster_days_match(roster, day, before, row, after, row);
  return count;
}

char *roster_worked_day_text(const Roster *roster, const HnValue *grid, guint row, guint day,
                             RosterSaying saying) {
  const HnValue *line = line_of(roster, grid, row);
  return roster->shape == ROSTER_DAY ? roster_workday_text(roster, row, line, day, saying)
                                     : g_strdup(roster_duty_name(roster, row, line[day]));
}
