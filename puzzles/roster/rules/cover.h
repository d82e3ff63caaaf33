/* Whom and what a rule on cover counts. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Those in its `who`; but the supernumerary only if that is a group, a skill or a person. */
gboolean roster_cover_counts(const Roster *roster, const RosterRule *rule, guint row);

/* The shifts whose people a rule on cover adds together, or 0 unless there are several. */
HnDomain roster_cover_pooled(const Roster *roster, const RosterRule *rule);

/* How many people a rule on cover asks for in a column, at the least. */
guint roster_cover_least(const Roster *roster, const RosterRule *rule, gint column);
