/* Telling the engine what it cannot see in a roster's rules, so that it can count. */
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/machine.h"

#include <hence/structure.h>

static void declare_weekdays(HnModel *model, const Roster *roster, guint weekdays) {
  guint days = roster->document.columns;
  g_autofree guint8 *is_among = g_new(guint8, days);
  for (guint day = 0; day < days; day++)
    is_among[day] = weekdays >> roster_weekday(roster, (gint)day) & 1;
  hn_model_declare_band(model, days, is_among);
}

/* The shortest stretch makes the plainest reason. Those of two to six days are many, and seldom
 * show what a week does not, so they come last. */
static void declare_stretches(HnModel *model, const Roster *roster) {
  guint days = roster->document.columns;
  hn_model_declare_band(model, 1, NULL);
  hn_model_declare_band(model, ROSTER_WEEK, NULL);
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    declare_weekdays(model, roster, 1U << weekday);
  declare_weekdays(model, roster, roster->weekend);
  hn_model_declare_band(model, days, NULL);
  for (guint width = 2; width < ROSTER_WEEK; width++)
    hn_model_declare_band(model, width, NULL);
}

void roster_declare_structure(Board *board) {
  const Roster *roster = roster_of_board(board);
  if (roster->shape == ROSTER_CALENDAR)
    declare_stretches(board->model, roster);
  if (roster->shape == ROSTER_ROTATING)
    hn_model_declare_cycle(board->model);
  if (roster_has_days(roster))
    hn_model_declare_spells(board->model);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    /* Cover by the time of day counts only some of its shifts, and those of the day before too. */
    if (roster_part_is_must_cover(board, part) &&
        (rule->when.minutes == 0 || roster->shape == ROSTER_DAY)) {
      hn_model_declare_count(board->model, part, (guint)roster_part(board, part)->first,
                             roster_cover_values(roster, ROSTER_ANYONE, rule));
    } else if (roster->shape == ROSTER_ROTATING && rule != NULL && rule->weight == ROSTER_MUST &&
               roster_rule_has_machine(rule)) {
      g_autoptr(HnNfa) loop = roster_rule_automaton(roster, ROSTER_ANYONE, rule, NULL);
      if (loop != NULL)
        hn_model_declare_loop(board->model, part, loop);
    }
  }
}
