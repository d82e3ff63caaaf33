/* The rule that keeps bank staff for the gaps. */
#pragma once

#include "puzzles/roster/document/presence.h"

static inline gboolean roster_rule_is_on_bank(const RosterRule *rule) {
  return rule->kind->is_offered == roster_has_bank;
}

/* Without that wish, Solve would give them as much work as anyone. FALSE if the rule is there. */
gboolean roster_add_bank_wish(Roster *roster);
