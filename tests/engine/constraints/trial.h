/* Checks one constraint on a solver against a table of its words. */
#pragma once

#include "tests/engine/automata/words.h"

#include <hence/solver.h>

/* Variables 0 to length - 1 and a cost from 0 to `max_cost`, under the constraint that the word's
 * entry in `costs` is from 0 to that cost. */
typedef struct {
  HnSolver *solver;
  HnVariable variables[MAX_WORD];
  HnInteger cost;
  guint length, n_letters, max_cost;
  HnDomain initial[MAX_WORD];
  gint64 *costs;
  gboolean minimal_reasons;
  gboolean only_detects_failure; /* it is not domain-consistent */
} Trial;

/* Takes over `costs`, which may be NULL if nothing is checked. `domains` may be NULL. */
Trial *trial_new(guint n_letters, guint length, guint max_cost, const HnDomain *domains,
                 gint64 *costs);
void trial_free(Trial *trial);

/* Under several random domains and bounds in turn, checks the outcome, the domains at every node,
 * and every reason of a propagator. Then it counts the solutions. Returns the reasons seen. */
guint trial_check(Trial *trial, GRand *rand);

/* Narrows to the line `domains`, propagates, and expects the line `expected`, or NULL to fail. */
void trial_expect(Trial *trial, const char *const *letters, const char *domains,
                  const char *expected);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)
