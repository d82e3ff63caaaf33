/* The costs behind soft `regular` (He 2013), on the pattern's layered graph, a position at a time.
 * An exact match counts as Hamming distance 0. */
#pragma once

#include "puzzles/pattern/narrowing.h"

#define COSTS_MAX_TABLE 1000000 /* nodes times positions */
#define COST_NONE (G_MAXINT / 4)

typedef struct {
  Narrowing *narrowing;
  const HnGraph *graph;
  /* At [i × n_nodes + node]: the least cost of turning the line's first i positions into a path to
   * the node, and the others into a path from it to the end; or COST_NONE. */
  gint *forward, *backward;
  gint
      *letters; /* at [position × n_letters + letter]: the least cost of a word that has it there */
  guint last_step; /* after the start come the positions forward, then backward, then the result */
} Costs;

Costs *costs_new(Narrowing *narrowing, PatternFault **fault);
void costs_free(Costs *costs);

/* The position that a step is about, or HN_NO_INDEX; and the first whose letters it has priced. */
guint costs_position(const Costs *costs, guint step);
guint costs_first_priced(const Costs *costs, guint step);

/* What is shown after a step. A cost that is not known yet is COST_NONE. */
typedef struct {
  gint before, after;
} NodeCost;

typedef struct {
  gint own;   /* 1 if taking it means changing or inserting a letter */
  gint total; /* of the cheapest word that takes it */
} EdgeCost;

NodeCost costs_of_node(const Costs *costs, guint step, guint layer, guint node);
EdgeCost costs_of_edge(const Costs *costs, guint step, guint layer, guint edge);

/* New sentences on what a step does. */
char *costs_text(const Costs *costs, guint step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Costs, costs_free)
