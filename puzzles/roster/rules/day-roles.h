/* What others need to know of a day's roles and sites. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Does it keep its `shifts` for those in its `other`? */
gboolean roster_rule_is_on_skill(const RosterRule *rule);

/* Do the posts name more than one site? */
gboolean roster_has_sites(const Roster *roster);

/* Adds the must that nobody changes site, unless the day has such a rule. TRUE if it did. */
gboolean roster_add_one_site(Roster *roster);

/* RosterRuleKind.hourly for the rule of one site a day. */
extern const RosterRuleKind roster_hourly_site;
