#include "puzzles/roster/exchange/workday-edit.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/exchange/workday-read.h"
#include "puzzles/roster/rules/day-shifts.h"

#include <glib/gi18n.h>

#define NEW_SHIFT_QUARTERS 16 /* of one that is started with no end */
#define LUNCH_QUARTERS 2

typedef struct {
  const Roster *roster;
  guint row;
  HnValue *line;
} Line;

static gint length_of(RosterRange range) { return range.end - range.first; }

static RosterRole role_of(const Line *self, HnValue value) {
  return roster_shift(self->roster, roster_first_shift(self->roster, self->row, value))->role;
}

static gboolean is_work(const Line *self, gint column) {
  return roster_is_duty(self->line[column]) &&
         role_of(self, self->line[column]) == ROSTER_ROLE_WORK;
}

static void fill(const Line *self, RosterRange range, HnValue value) {
  for (gint column = range.first; column < range.end; column++)
    self->line[column] = value;
}

static void close_day(const Line *self, gint column) {
  RosterRange own =
      roster_workday_columns(self->roster, self->line, (guint)roster_day_of(self->roster, column));
  for (gint at = own.first; at < own.end; at++)
    if (self->line[at] == HN_NO_VALUE)
      self->line[at] = ROSTER_OFF;
}

/* The columns of a shift around `column` that have the same value. */
static RosterRange run_around(const Line *self, RosterRange shift, gint column) {
  RosterRange run = {column, column + 1};
  while (run.first > shift.first && self->line[run.first - 1] == self->line[column])
    run.first--;
  while (run.end < shift.end && self->line[run.end] == self->line[column])
    run.end++;
  return run;
}

/* How far `range` can spread before it meets closing time or another shift. */
static RosterRange room_around(const Line *self, RosterRange range) {
  const Roster *roster = self->roster;
  while (range.first > 0 && roster_is_open(roster, range.first - 1) &&
         !roster_is_duty(self->line[range.first - 1]))
    range.first--;
  while (range.end < (gint)roster->document.columns && roster_is_open(roster, range.end) &&
         !roster_is_duty(self->line[range.end]))
    range.end++;
  return range;
}

RosterGrip roster_grip_at(const Roster *roster, guint row, const HnValue *line, gint column) {
  const Line self = {roster, row, (HnValue *)line};
  if (!roster_is_duty(line[column]))
    return ROSTER_GRIP_NEW;
  RosterRange shift = roster_shift_around(roster, line, column);
  if (column == shift.end - 1)
    return ROSTER_GRIP_END;
  if (column == shift.first)
    return ROSTER_GRIP_START;
  if (!is_work(&self, column))
    return ROSTER_GRIP_BREAK;
  gboolean changes = (is_work(&self, column - 1) && line[column - 1] != line[column]) ||
                     (is_work(&self, column + 1) && line[column + 1] != line[column]);
  return changes ? ROSTER_GRIP_CHANGE : ROSTER_GRIP_WHOLE;
}

/* The work before a break runs on through it, or failing that the work after it. */
static void work_through(const Line *self, RosterRange shift, RosterRange range) {
  for (gint column = range.first; column < range.end; column++)
    if (!is_work(self, column) && column > shift.first && is_work(self, column - 1))
      self->line[column] = self->line[column - 1];
  for (gint column = range.end - 1; column >= range.first; column--)
    if (!is_work(self, column) && column + 1 < shift.end && is_work(self, column + 1))
      self->line[column] = self->line[column + 1];
}

static gboolean breaks_differ(const Line *self, gint length, gint other) {
  for (RosterRole role = ROSTER_ROLE_BREAK; role <= ROSTER_ROLE_LUNCH; role++) {
    RosterBreakDue a = roster_break_due(self->roster, self->row, (guint)length, role);
    RosterBreakDue b = roster_break_due(self->roster, self->row, (guint)other, role);
    if (a.times * a.quarters != b.times * b.quarters)
      return TRUE;
  }
  return FALSE;
}

/* Would cutting the shift down to `to` take a break, or the work that must lie beside one? */
static gboolean crowds_a_break(const Line *self, RosterRange from, RosterRange to) {
  for (gint column = from.first; column < from.end; column++) {
    if (is_work(self, column))
      continue;
    RosterBreakDue due = roster_break_due(self->roster, self->row, (guint)length_of(to),
                                          role_of(self, self->line[column]));
    gint margin = MAX((gint)due.margin, 1);
    if ((to.first > from.first && column < to.first + margin) ||
        (to.end < from.end && column >= to.end - margin))
      return TRUE;
  }
  return FALSE;
}

static RosterRange stretch(const Line *self, RosterRange from, RosterRange to) {
  gboolean refits =
      breaks_differ(self, length_of(from), length_of(to)) || crowds_a_break(self, from, to);
  if (refits)
    work_through(self, from, from);
  fill(self, (RosterRange){to.first, from.first}, self->line[from.first]);
  fill(self, (RosterRange){from.end, to.end}, self->line[from.end - 1]);
  fill(self, (RosterRange){from.first, to.first}, ROSTER_OFF);
  fill(self, (RosterRange){to.end, from.end}, ROSTER_OFF);
  if (refits)
    roster_add_breaks(self->roster, self->row, self->line, to);
  return to;
}

static RosterRange slide(const Line *self, RosterRange shift, gint by) {
  RosterRange room = room_around(self, shift);
  by = CLAMP(by, room.first - shift.first, room.end - shift.end);
  g_autofree HnValue *values = g_memdup2(self->line + shift.first, (gsize)length_of(shift));
  fill(self, shift, ROSTER_OFF);
  memcpy(self->line + shift.first + by, values, (gsize)length_of(shift));
  return (RosterRange){shift.first + by, shift.end + by};
}

static void slide_break(const Line *self, RosterRange shift, gint column, gint by) {
  RosterRange run = run_around(self, shift, column), room = run;
  HnValue value = self->line[column];
  while (room.first - 1 > shift.first && is_work(self, room.first - 1))
    room.first--;
  while (room.end + 1 < shift.end && is_work(self, room.end))
    room.end++;
  by = CLAMP(by, room.first - run.first, room.end - run.end);
  if (by == 0)
    return;
  work_through(self, shift, run);
  fill(self, (RosterRange){run.first + by, run.end + by}, value);
}

/* Breaks stay where they are, and each of the two activities keeps a quarter of an hour. */
static void slide_change(const Line *self, RosterRange shift, gint column, gint by) {
  gboolean is_after = is_work(self, column - 1) && self->line[column - 1] != self->line[column];
  gint join = is_after ? column : column + 1, step = by < 0 ? -1 : 1;
  gint at = by < 0 ? join - 1 : join;
  HnValue gains = self->line[by < 0 ? join : join - 1], loses = self->line[at];
  for (; by != 0 && at > shift.first && at < shift.end - 1; at += step, by -= step) {
    if (!is_work(self, at))
      continue;
    if (self->line[at] != loses || (is_work(self, at + step) && self->line[at + step] != loses))
      return;
    self->line[at] = gains;
  }
}

/* It gets the activity, the site and the breaks that typing its times would give it. */
static RosterRange draw(const Line *self, gint column, gint by) {
  const Roster *roster = self->roster;
  RosterRange room = room_around(self, (RosterRange){column, column + 1});
  by = CLAMP(by, 1 - ROSTER_MAX_QUARTERS, ROSTER_MAX_QUARTERS - 1);
  RosterRange shift = {MAX(column + MIN(by, 0), room.first),
                       MIN(column + MAX(by, 0) + 1, room.end)};
  g_autofree char *times = roster_range_text(roster, shift);
  g_autofree HnValue *typed = g_memdup2(self->line, roster->document.columns);
  if (!roster_workday_read(roster, self->row, (guint)roster_day_of(roster, shift.first), times,
                           ROSTER_TEXT_TYPED, typed, NULL))
    return (RosterRange){column, column};
  memcpy(self->line + shift.first, typed + shift.first, (gsize)length_of(shift));
  return shift;
}

RosterRange roster_drag_shift(const Roster *roster, guint row, HnValue *line, gint column,
                              RosterGrip grip, gint by) {
  const Line self = {roster, row, line};
  g_assert((grip == ROSTER_GRIP_NEW) == !roster_is_duty(line[column]));
  RosterRange shift = roster_shift_around(roster, line, column), room = room_around(&self, shift);
  room.first = MAX(room.first, shift.end - ROSTER_MAX_QUARTERS);
  room.end = MIN(room.end, shift.first + ROSTER_MAX_QUARTERS);
  if (grip == ROSTER_GRIP_NEW)
    shift = draw(&self, column, by);
  else if (grip == ROSTER_GRIP_WHOLE)
    shift = slide(&self, shift, by);
  else if (grip == ROSTER_GRIP_START)
    shift = stretch(&self, shift,
                    (RosterRange){CLAMP(shift.first + by, room.first, shift.end - 1), shift.end});
  else if (grip == ROSTER_GRIP_END)
    shift = stretch(&self, shift,
                    (RosterRange){shift.first, CLAMP(shift.end + by, shift.first + 1, room.end)});
  else
    (grip == ROSTER_GRIP_BREAK ? slide_break : slide_change)(&self, shift, column, by);
  if (length_of(shift) > 0)
    close_day(&self, shift.first);
  return shift;
}

void roster_remove_at(const Roster *roster, guint row, HnValue *line, gint column) {
  const Line self = {roster, row, line};
  RosterRange shift = roster_shift_around(roster, line, column);
  if (length_of(shift) == 0)
    return;
  RosterRange run = run_around(&self, shift, column);
  if (!is_work(&self, column) && length_of(run) < length_of(shift))
    work_through(&self, shift, run);
  else
    fill(&self, shift, ROSTER_OFF);
  close_day(&self, shift.first);
}

gboolean roster_hand_over(const Roster *roster, guint row, HnValue *line, RosterRange shift,
                          guint taker, HnValue *takers_line, GError **error) {
  const char *name = roster_person(roster, taker)->name;
  for (gint column = shift.first; column < shift.end; column++) {
    gboolean busy = roster_is_duty(takers_line[column]);
    if (busy || roster_value_in_row(roster, row, line[column], taker) == HN_NO_VALUE) {
      /* Translators: in both, %s is a person's name. */
      g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                  busy ? _("%s is at work then.") : _("%s may not hold that post."), name);
      return FALSE;
    }
  }
  for (gint column = shift.first; column < shift.end; column++)
    takers_line[column] = roster_value_in_row(roster, row, line[column], taker);
  fill(&(Line){roster, row, line}, shift, ROSTER_OFF);
  close_day(&(Line){roster, taker, takers_line}, shift.first);
  return TRUE;
}

gboolean roster_read_turn(const Roster *roster, const char *text, RosterTurn *turn) {
  g_auto(GStrv) parts = g_strsplit(text, "@", 2);
  if (parts[0] == NULL)
    return FALSE;
  gboolean names_shift = *g_strstrip(parts[0]) != '\0', names_post = parts[1] != NULL;
  turn->shift = names_shift ? roster_find_shift(roster, parts[0]) : ROSTER_OFF;
  turn->post = names_post ? roster_find_post(roster, g_strstrip(parts[1])) : ROSTER_NO_POST;
  if (turn->shift == HN_NO_VALUE && !names_post) /* a site needs no @ when it stands alone */
    *turn = (RosterTurn){ROSTER_OFF, roster_find_post(roster, parts[0])};
  return turn->shift != HN_NO_VALUE && (!names_post || turn->post != ROSTER_NO_POST) &&
         (turn->shift != ROSTER_OFF || turn->post != ROSTER_NO_POST);
}

/* The post of the day's work nearest to a column. */
static guint post_near(const Line *self, gint column) {
  gint first = roster_first_column(self->roster, roster_day_of(self->roster, column));
  gint end = first + (gint)roster_open_quarters(self->roster);
  for (gint far = 0; far < end - first; far++)
    for (gint at = column - far; at <= column + far; at += MAX(2 * far, 1))
      if (at >= first && at < end && is_work(self, at))
        return roster_duty(self->roster, self->row, self->line[at])->turns[0].post;
  return ROSTER_NO_POST;
}

/* An activity that has sites is worked at one: that of the day, or else the first that has it. */
static HnValue value_for(const Line *self, gint column, RosterTurn turn) {
  const Roster *roster = self->roster;
  if (turn.shift == ROSTER_OFF && !is_work(self, column))
    return self->line[column];
  if (turn.shift == ROSTER_OFF)
    turn.shift = roster_first_shift(roster, self->row, self->line[column]);
  if (turn.post != ROSTER_NO_POST)
    return roster_value_of_turns(roster, self->row, &turn, 1);
  HnDomain barred = roster_barred_values(roster, self->row);
  for (guint post = 0; post <= roster->posts->len; post++) {
    turn.post = post == 0 ? post_near(self, column) : post;
    HnValue value = roster_value_of_turns(roster, self->row, &turn, 1);
    if (value != HN_NO_VALUE && roster_site_of_post(roster, turn.post) != NULL &&
        (post == 0 || !hn_domain_has(barred, value)))
      return value;
  }
  return turn.shift;
}

/* To the columns of the range that have `only`, or any work if that is ROSTER_OFF, or to all if it
 * is HN_NO_VALUE. */
static gboolean assign(const Line *self, RosterRange range, HnValue only, RosterTurn turn) {
  g_autofree HnValue *line = g_memdup2(self->line, self->roster->document.columns);
  for (gint column = range.first; column < range.end; column++) {
    gboolean chosen = only == ROSTER_OFF ? is_work(self, column)
                                         : only == HN_NO_VALUE || self->line[column] == only;
    if (!chosen || !roster_is_open(self->roster, column))
      continue;
    line[column] = value_for(self, column, turn);
    if (line[column] == HN_NO_VALUE && (turn.shift != ROSTER_OFF || is_work(self, column)))
      return FALSE;
  }
  memcpy(self->line, line, self->roster->document.columns);
  close_day(self, range.first);
  return TRUE;
}

gboolean roster_assign_range(const Roster *roster, guint row, HnValue *line, RosterRange range,
                             RosterTurn turn) {
  return assign(&(Line){roster, row, line}, range, HN_NO_VALUE, turn);
}

static gboolean is_a_break(const Roster *roster, RosterTurn turn) {
  return turn.shift != ROSTER_OFF && roster_shift(roster, turn.shift)->role != ROSTER_ROLE_WORK;
}

gboolean roster_assign_day(const Roster *roster, guint row, HnValue *line, guint day,
                           RosterTurn turn) {
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  if (shifts->len == 0)
    return TRUE;
  RosterRange first = g_array_index(shifts, RosterRange, 0);
  if (is_a_break(roster, turn))
    return roster_assign_at(roster, row, line, (first.first + first.end) / 2, turn);
  return assign(&(Line){roster, row, line}, roster_workday_columns(roster, line, day), ROSTER_OFF,
                turn);
}

gboolean roster_assign_at(const Roster *roster, guint row, HnValue *line, gint column,
                          RosterTurn turn) {
  const Line self = {roster, row, line};
  if (is_a_break(roster, turn)) {
    gint length = roster_shift(roster, turn.shift)->role == ROSTER_ROLE_LUNCH ? LUNCH_QUARTERS : 1;
    gint end = MIN(column + length, roster_shift_around(roster, line, column).end);
    return end == column || assign(&self, (RosterRange){column, end}, HN_NO_VALUE, turn);
  }
  if (!roster_is_duty(line[column]))
    roster_drag_shift(roster, row, line, column, ROSTER_GRIP_NEW, NEW_SHIFT_QUARTERS - 1);
  RosterRange shift = roster_shift_around(roster, line, column);
  if (length_of(shift) == 0)
    return FALSE;
  if (!is_work(&self, column))
    return assign(&self, run_around(&self, shift, column), HN_NO_VALUE, turn);
  /* A site is for the whole shift. */
  return assign(&self, shift, line[column], turn) &&
         (roster_site_of_post(roster, turn.post) == NULL ||
          assign(&self, shift, ROSTER_OFF, (RosterTurn){ROSTER_OFF, turn.post}));
}
