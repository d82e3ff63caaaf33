/* Reading steps off a trail: backwards from the outcome, keeping only what it needs. */
#pragma once

#include "engine/explain/trail.h"

/* In each call, `floor` is the trail's mark below which facts count as given. */

/* The new step for the trail's clash, whose facts are then needed. */
HnStep *hn_chain_clash(Trail *trail, guint floor);

/* Undoes the last firing. If it was needed, returns its new step, whose facts are then needed. */
HnStep *hn_chain_unwind(Trail *trail, guint floor);

/* Undoes the trail to `floor`, and returns the new steps behind its clash or else the goal. */
GPtrArray *hn_chain_trim(Trail *trail, guint floor, Goal goal);

/* Takes steps that lead from the trail's present state to a clash or the goal, and returns steps
 * that do the same with no use of a rule to spare. */
GPtrArray *hn_chain_shorten(Trail *trail, GPtrArray *steps, Goal goal);

/* Supposes the fact, and returns the new steps by which single rules then reach a clash or the
 * goal, or NULL if they do not. The trail is left as it was. */
GPtrArray *hn_chain_follow(Trail *trail, const HnFact *fact, Goal goal, gboolean shorten);

/* The new step that denies the fact, taking the steps that lead from it to a clash. */
HnStep *hn_chain_denial(Trail *trail, const HnFact *fact, GPtrArray *steps);

/* Reverses an array in place and returns it. */
GPtrArray *hn_chain_reverse(GPtrArray *steps);
