#include "puzzles/roster/rules/bank.h"

#include "puzzles/roster/rules/kinds.h"

#define BANK_POINTS 25 /* more than the usual wishes, and less than a gap in the usual cover */

gboolean roster_add_bank_wish(Roster *roster) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (roster_rule_is_on_bank(roster_rule(roster, i)))
      return FALSE;
  g_auto(RosterRule) rule = {0};
  roster_rule_init(&rule, roster, roster_rule_kind("bank-last"));
  rule.weight = BANK_POINTS;
  roster_add_rule(roster, &rule);
  return TRUE;
}
