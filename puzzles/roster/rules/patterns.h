/* What the rules on patterns share with those that count a pattern's matches. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* RosterRuleKind.check for a pattern that is looked for within a line. */
gboolean roster_check_occurring(const Roster *roster, const RosterRule *rule, GError **error);

/* Does the automaton accept any word of this length? */
gboolean roster_has_word(const HnNfa *nfa, gint length);
