/* Searching among the rosters that are a few changes away from one. */
#pragma once

#include <hence/search.h>

/* Allows at most `budget` changes, each at a price, which may be 0. */
void roster_limit_changes(HnModel *model, const HnValue *before, guint budget, gint64 price);

/* Adds the wishes of another model, at so many times their weights. */
void roster_add_wishes(HnModel *model, const HnModel *from, gint64 times);

/* `options` with this share of the time that is left, but no more work than about `seconds` take,
 * so that a busy machine gives the same answer. Options with no deadline get no limit. */
HnOptions roster_brief_options(const HnOptions *options, double share, double seconds);

/* The cheapest solution that can be found in the time, from `start`, which is one that differs from
 * `before` in a few cells. */
HnResult *roster_improve(HnModel *model, const HnDomain *domains, const HnValue *before,
                         const HnValue *start, const HnOptions *options);
