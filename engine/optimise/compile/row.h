/* One row's own rules, compiled for the cheapest-row search.
 *
 * As many rules as fit become one deterministic layered graph. Each other sum is a counter, which
 * the graph's moves add to, and each other automaton is followed beside the graph. What fits none
 * of these is left out of the search, which is then a relaxation, and is judged afterwards. */
#pragma once

#include "engine/optimise/compile/spell-row.h"

#define ROW_BROKEN G_MAXINT64
#define NO_COUNTER G_MAXUINT16

typedef struct {
  guint16 to, move; /* counted from 0 within the next layer, and within this one */
} Arc;

/* Letters that cost the same in the graph, and that no counter or side track tells apart. */
typedef struct {
  HnDomain letters;
  gint64 cost;
} Move;

typedef struct {
  Demand demand;
  gint64 base, step; /* the sum's total is base + step × count */
  guint first, end;  /* its positions */
  guint slot;        /* counters that do not overlap may share one */
  gboolean joint;    /* it has terms over several positions, as a count of weekends has */
  guint link;        /* as in its piece */
  guint twin;        /* the first counter that counts the same, as two rules on hours do */
} Counter;

/* A rule that the search leaves out, or reads by a rough DFA. */
typedef struct {
  const HnRule *rule;
  Track track; /* without a DFA if it is left out */
} RelaxedRule;

typedef struct {
  /* Filled in before compiling. */
  guint n_positions, n_values, first_cell;
  gint64 *costs;          /* [position × n_values + value] */
  const SpellRow *spells; /* if so, it stands for all that follows */
  VECTOR(Piece) pieces;
  VECTOR(Track) tracks;
  VECTOR(RelaxedRule) relaxed_rules;

  gboolean impossible, owns_links;
  gboolean relaxed; /* the search misses a rule or part of its cost */
  gint64 constant;
  guint *first_node, *first_move; /* for each layer */
  VECTOR(guint) first_arc;        /* for each node */
  VECTOR(Arc) arcs;
  VECTOR(Move) moves;
  guint n_slots;
  VECTOR(gint) counts; /* [move × n_slots + slot] */
  guint16 *owners;     /* [position × n_slots + slot]: a counter or NO_COUNTER */
  VECTOR(Counter) counters;
  VECTOR(const Track *) sides;
  VECTOR(Piece) left_out;
} Row;

/* Narrows the row's part of `domains`, which has every cell. The graph gets at most about
 * `max_arcs`. */
void hn_row_compile(Row *row, HnDomain *domains, gsize max_arcs);
void hn_row_clear(Row *row);

/* The arc by which a letter leaves a node, counted within its layer; NULL if there is none. */
static inline const Arc *hn_row_arc(const Row *row, guint position, guint node, guint letter) {
  const Move *moves = &row->moves.at[row->first_move[position]];
  const guint *first = &row->first_arc.at[row->first_node[position] + node];
  for (guint i = first[0]; i < first[1]; i++)
    if (hn_domain_has(moves[row->arcs.at[i].move].letters, letter))
      return &row->arcs.at[i];
  return NULL;
}

static inline const gint *hn_row_counts(const Row *row, guint position, guint move) {
  return &row->counts.at[(gsize)(row->first_move[position] + move) * row->n_slots];
}

static inline gint64 hn_counter_cost(const Counter *counter, gint count) {
  return hn_demand_cost(&counter->demand, counter->base + counter->step * count);
}

/* The exact cost of the row's own rules, or ROW_BROKEN. `grid` is scratch space for every cell. */
gint64 hn_row_cost(const Row *row, const HnValue *values, HnValue *grid);

/* What those of `counters`, a copy of the row's, that belong to links cost in a valid row. */
gint64 hn_row_link_cost(const Row *row, const Counter *counters, const HnValue *values);
