/* The rules that go by dates, on several days by the hour.
 *
 * Such a rule asks only on which days someone starts a shift. So it is built as it stands on a
 * calendar of the same people, whose cells say just that. Each part there is a *twin*: lifted to
 * a blind automaton over the quarter hours for the model, and asked again to judge and to word. */
#pragma once

#include "puzzles/roster/rules/deduction.h"

/* RosterRuleKind.hourly for a kind on runs or weekends, and for one that counts shifts. */
extern const RosterRuleKind roster_by_dates, roster_count_by_dates;

/* Is it such a calendar? Its one shift has no name, as it stands for a working day. */
static inline gboolean roster_is_of_days_worked(const Roster *roster) {
  return roster->shifts->len == 1 && *roster_nth_shift(roster, 0)->name == '\0';
}

/* The board of that calendar, if the part has a twin there; or NULL. */
const Board *roster_twin_board(const Board *board, guint part);

/* A new step over the twin that says the same in whole days, or NULL if whole days do not say it.
 */
HnStep *roster_twin_step(const RosterDeduction *deduction);
