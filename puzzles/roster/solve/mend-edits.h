/* The edits that may mend a clash. Each gives a new mend of a copy of `roster`, which is the
 * board's with the user's marks, and does not say yet whether it solves. */
#pragma once

#include "puzzles/roster/solve/search.h"

typedef struct {
  const Board *board;
  const Roster *roster;
} RosterEditing;

void roster_mend_free(RosterMend *mend);

RosterMend *roster_mend_unpin(const RosterEditing *editing, guint cell);
RosterMend *roster_mend_pin(const RosterEditing *editing, guint cell, HnValue value);
RosterMend *roster_mend_hand_out(const RosterEditing *editing, HnValue shift);

/* Some parts of one rule are given up. If they are all of it, it becomes a wish or goes. */
RosterMend *roster_mend_drop(const RosterEditing *editing, const guint *parts, guint n_parts);

/* How many steps looser the rule's first number can be made: 0 if it has none to move. */
guint roster_mend_room(const RosterRule *rule);

/* The rule is so many steps looser: on the days of those parts if it is cover, for their person if
 * they have just one, and otherwise throughout. */
RosterMend *roster_mend_loosen(const RosterEditing *editing, const guint *parts, guint n_parts,
                               guint steps);

/* On several days by the hour, the curves of these parts (guint) become what a grid gives there. */
RosterMend *roster_mend_demand(const RosterEditing *editing, const GArray *parts,
                               const HnValue *values);

/* A new grid that meets every must but these sums (guint), and misses those by as little as was
 * found; or NULL. */
HnValue *roster_breach_least(const RosterEditing *editing, const GArray *parts,
                             const HnOptions *options);

/* Each of these rules of leave moves by whole weeks, to where the fewest others are away and clear
 * of the days from `first` to `last`. */
gboolean roster_leave_can_move(const Roster *roster, const RosterRule *rule);
RosterMend *roster_mend_move_leave(const RosterEditing *editing, const guint *rules, guint n_rules,
                                   gint first, gint last);

/* So many more people are called in from `first` to `last`, with the groups and skills that these
 * parts of the cover ask for. NULL if that is past a limit. */
RosterMend *roster_mend_call_in(const RosterEditing *editing, const GArray *cover, guint n_people,
                                gint first, gint last);

/* Every part that this grid breaks is waived, and every pin that it does not keep is lifted. NULL
 * if a part cannot be waived. */
RosterMend *roster_mend_excuse(const RosterEditing *editing, const HnValue *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterMend, roster_mend_free)
