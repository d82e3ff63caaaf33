/* Minimal reasons for what any one rule forces. */
#pragma once

#include "engine/explain/smallest.h"
#include "engine/explain/step.h"

#include <hence/filter.h>

/* The line buffers hold one entry for each cell of a rule, in the rule's order. */
typedef struct {
  HnModel *model;
  HnFilter *filter;
  HnDomain full;
  HnDomain *known, *target; /* the caller fills these and `costs` before asking */
  guint *costs;
  HnDomain *reason; /* the answer: `known`, widened */
  HnDomain *trial;
  GHashTable *automata; /* HnNfa to its Smallest, or to NULL */
  guint64 effort;       /* a repeatable measure of the time spent, in about a cell of a clue */
} Reasoner;

Reasoner *hn_reasoner_new(HnModel *model);
void hn_reasoner_free(Reasoner *reasoner);

/* Loads `known` from the domains of all cells, with no target and equal costs. */
void hn_reasoner_load(Reasoner *reasoner, guint rule, const HnDomain *domains);

/* hn_filter_line(), counted as effort. */
gboolean hn_reasoner_filter(Reasoner *reasoner, guint rule, HnDomain *line);

/* Sets `reason` to a minimal part of `known` that rules out `target`, and where that is cheap to
 * the least costly one. With no target, it is one that the rule cannot be met with. */
void hn_reasoner_minimise(Reasoner *reasoner, guint rule);

/* A new step that concludes `target` from `reason`. */
HnStep *hn_reasoner_step(const Reasoner *reasoner, guint rule);

/* The values to rule out in order to state what is left of a cell: as an "is" if possible. */
static inline HnDomain target_between(HnDomain before, HnDomain after, HnDomain full) {
  if (before == after)
    return 0;
  return (hn_domain_is_single(after) ? full : before) & ~after;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reasoner, hn_reasoner_free)
