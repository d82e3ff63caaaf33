/* Putting breaks into a shift that someone has typed or dragged. */
#include "puzzles/roster/exchange/workday-read.h"

#include "puzzles/roster/rules/day-shifts.h"

#define SHORT_STINT                                                                                \
  4 /* quarters; a break leaves no shorter piece of an activity if it can help it */

typedef struct {
  HnValue *line;
  RosterRange shift;
  HnDomain work; /* values */
} Placing;

static gint work_in(const Placing *placing, gint first, gint end) {
  gint quarters = 0;
  for (gint column = first; column < end; column++)
    quarters += hn_domain_has(placing->work, placing->line[column]);
  return quarters;
}

/* How much too short the piece of work is that a break leaves from `column`, one way or the other.
 */
static gint shortfall(const Placing *placing, gint column, gint step) {
  const HnValue *line = placing->line;
  gint length = 0;
  for (gint at = column; at >= placing->shift.first && at < placing->shift.end &&
                         line[at] == line[column] && hn_domain_has(placing->work, line[at]);
       at += step)
    length++;
  return length > 0 && line[column] != line[column - step] ? 0 : MAX(SHORT_STINT - length, 0);
}

/* The break with `later` more to follow, which starts at `from` or after. Returns where it ends. */
static gint place_break(const Placing *placing, const RosterBreakDue *due, gint from, gint later) {
  RosterRange shift = placing->shift;
  gint length = (gint)due->quarters, margin = (gint)due->margin, times = (gint)due->times;
  gint ideal =
      shift.first + (shift.end - shift.first) * (times - later) / (times + 1) - (length - 1) / 2;
  gint best = -1, least = G_MAXINT;
  for (gint first = MAX(from, shift.first + 1); first + length < shift.end; first++) {
    gint end = first + length, room = margin + later * (margin + length);
    if (work_in(placing, first, end) < length)
      continue;
    gint lacking = MAX(margin - work_in(placing, from, first), 0) +
                   MAX(room - work_in(placing, end, shift.end), 0);
    gint scraps = shortfall(placing, first - 1, -1) + shortfall(placing, end, 1);
    gint is_odd = (first - shift.first) % 2; /* people like breaks on the half hour */
    gint cost = (lacking * 2 * SHORT_STINT + scraps) * 4 * ROSTER_MAX_QUARTERS +
                2 * ABS(first - ideal) + 3 * is_odd;
    if (cost < least)
      best = first, least = cost;
  }
  for (gint column = best; best >= 0 && column < best + length; column++)
    placing->line[column] = due->shift;
  return best >= 0 ? best + length : shift.end;
}

void roster_add_breaks(const Roster *roster, guint row, HnValue *line, RosterRange shift) {
  Placing placing = {line, shift,
                     roster_values_with(roster, row, roster_work_values(roster), ROSTER_NO_POST)};
  if (work_in(&placing, shift.first, shift.end) < shift.end - shift.first)
    return;
  static const RosterRole roles[] = {ROSTER_ROLE_LUNCH, ROSTER_ROLE_BREAK};
  for (guint i = 0; i < G_N_ELEMENTS(roles); i++) {
    RosterBreakDue due = roster_break_due(roster, row, (guint)(shift.end - shift.first), roles[i]);
    gint from = shift.first;
    for (gint later = (gint)due.times - 1; later >= 0; later--)
      from = place_break(&placing, &due, from, later);
  }
}
