/* The arguments that hn_refute() and hn_glance() try. `options` is never NULL here. */
#pragma once

#include "engine/model/structure.h"

#include <hence/counting.h>

static inline HnConflict *hn_conflict_new(void) {
  HnConflict *conflict = g_new(HnConflict, 1);
  *conflict = (HnConflict){g_array_new(FALSE, FALSE, sizeof(guint)),
                           g_array_new(FALSE, FALSE, sizeof(HnFact))};
  return conflict;
}

/* Every stated must of the model, and every narrowed domain. */
HnConflict *hn_list_premises(const HnModel *model, const HnDomain *domains);

/* A copy without `count` premises from `first` on, the facts coming after the rules. */
HnConflict *hn_conflict_without(const HnConflict *conflict, guint first, guint count);

/* A new model of just these rules, and new domains of just these facts. */
HnModel *hn_model_of_premises(const HnModel *model, const HnConflict *premises, HnDomain **domains);

void hn_shortage_free(HnShortage *shortage);

/* For a cycle: SOLVED, NONE, or UNKNOWN with perhaps a grid that nearly does. And the rules behind
 * NONE, or NULL; they may not yet be minimal. */
HnResult *hn_circulate(const HnModel *model, const HnDomain *domains, const HnOptions *options);
HnConflict *hn_find_cycle_clash(const HnModel *model, const HnOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnShortage, hn_shortage_free)
