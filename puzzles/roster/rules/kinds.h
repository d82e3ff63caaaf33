/* The kinds of rule that there are. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* In the order in which they are offered; it ends with NULL. */
const RosterRuleKind *const *roster_rule_kinds(void);
guint roster_n_rule_kinds(void);

/* By its ID in files, which must be that of a kind. */
const RosterRuleKind *roster_rule_kind(const char *id);

/* Declares `kind`, and runs through them all. */
#define EACH_RULE_KIND(kind)                                                                       \
  for (const RosterRuleKind *const *each = roster_rule_kinds(), *kind = *each; (kind) != NULL;     \
       (kind) = *++each)

/* The automaton of the lines that meet a rule on runs or a pattern, to show on request. */
HnNfa *roster_rule_automaton(const Roster *roster, guint row, const RosterRule *rule,
                             GError **error);

/* Up to `count` different lines of `days` values that meet such a rule, or that break it: an array
 * of HnValue *, empty if there are none or the rule is faulty. They look like real weeks. */
GPtrArray *roster_rule_samples(const Roster *roster, const RosterRule *rule, guint days,
                               gboolean passing, guint count);
