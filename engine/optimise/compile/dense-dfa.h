/* A deterministic automaton as plain tables, for rows of spells, which read theirs very often. */
#pragma once

#include "engine/optimise/compile/weighted-dfa.h"

typedef struct {
  gint to, cost; /* `to` may be REJECTED */
} DenseStep;

typedef struct {
  guint n_values;
  DenseStep *steps; /* [state × n_values + value] */
  gint *ends;       /* for each state, the cost of ending there, or REJECTED */
  gboolean blind;   /* it tells idleness from the other values, and those not from each other */
  guint *entries;   /* unless it is blind: for each state, the first that begins a spell alike */
} DenseDfa;

/* One rule: its automaton reads the positions from `first` to `end` - 1. */
typedef struct {
  const DenseDfa *dfa;
  guint first, end;
  gint64 weight; /* 0 for a must */
} Reading;

/* NULL unless it is deterministic. It may still pay for its ending by guessing which move is the
 * last: such a move has a twin, which leads to a state that accepts and has no moves. */
DenseDfa *hn_dense_dfa_new(const HnNfa *nfa, guint n_values);
void hn_dense_dfa_free(DenseDfa *dfa);

/* Each adds to `cost`, and is FALSE if the automaton rejects. */
static inline gboolean hn_reading_step(const Reading *reading, guint *state, guint value,
                                       gint64 *cost) {
  DenseStep step = reading->dfa->steps[(gsize)*state * reading->dfa->n_values + value];
  *state = (guint)step.to;
  *cost += reading->weight * step.cost;
  return step.to != REJECTED;
}

static inline gboolean hn_reading_end(const Reading *reading, guint state, gint64 *cost) {
  *cost += reading->weight * reading->dfa->ends[state];
  return reading->dfa->ends[state] != REJECTED;
}
