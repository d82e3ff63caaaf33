/* What others need of the rules for a place that works in sessions, at sites, and closes. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Can someone work two shifts on one date, other than on call or by hand? */
gboolean roster_has_sessions(const Roster *roster);

gboolean roster_kind_is_closure(const RosterRuleKind *kind);

/* The values that a rule on closed days takes from a cell; none for any other kind. */
HnDomain roster_values_closed(const Roster *roster, guint row, const RosterRule *rule, gint column);

/* Adds the must that a shift is worked in a post, if an edit has just made the posts a choice of
 * sites and there is no such rule. TRUE if it did. */
gboolean roster_add_in_post(const Roster *before, Roster *edited);

/* A post that is handed out needlessly can even out its shares. So an edit that gives one both
 * least cover and a fair share brings a wish against that. TRUE if it was added. */
gboolean roster_add_spare_wish(const Roster *before, Roster *edited, guint post);
