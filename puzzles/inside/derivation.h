/* How a conflict's clause is learned: the clause of the broken rule is resolved with the reason of
 * its latest fact, again and again, until one fact of the conflict's level is left.
 *
 * A clause is given by the entries that it denies. Facts of level 0 always hold, and are left out.
 */
#pragma once

#include "puzzles/inside/recording.h"

typedef struct {
  const Recording *recording;
  guint conflict, uip; /* entries */
  guint level;         /* of the UIP; a rule may have been broken before it was seen to be */
  GArray *pivots;      /* guint: the entries that are resolved away, in that order */
} Derivation;

/* It borrows the recording. NULL if the conflict rests on no decision. */
Derivation *derivation_new(const Recording *recording, guint conflict);
void derivation_free(Derivation *derivation);

static inline guint derivation_pivot(const Derivation *derivation, guint index) {
  return g_array_index(derivation->pivots, guint, index);
}

/* New arrays of entries, the latest first: the clause after so many resolutions; the causes of an
 * entry; and what the engine's minimising drops from the last clause, at a moment that has it. */
GArray *derivation_clause(const Derivation *derivation, guint n_resolved);
GArray *derivation_causes(const Recording *recording, guint entry);
GArray *derivation_dropped(const Derivation *derivation, const Moment *moment);

gboolean entries_have(const GArray *entries, guint entry);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Derivation, derivation_free)
