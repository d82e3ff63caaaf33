/* The two shapes of clause that support encodings are made of. */
#pragma once

#include <hence/graph.h>
#include <hence/solver.h>

static inline void encode_implies(HnSolver *solver, HnLiteral cause, HnLiteral effect) {
  if (cause != effect)
    hn_solver_add_clause(solver, (const HnLiteral[]){hn_not(cause), effect}, 2);
}

static inline GArray *encode_options_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(HnLiteral));
}

/* `cause` needs one of the options, which are then emptied for the next clause. */
static inline void encode_needs_option(HnSolver *solver, HnLiteral cause, GArray *options) {
  HnLiteral denial = hn_not(cause);
  g_array_append_val(options, denial);
  hn_solver_add_clause(solver, (const HnLiteral *)options->data, options->len);
  g_array_set_size(options, 0);
}

/* As hn_encode_graph(). Returns a new array with the literal of each node. */
HnLiteral *hn_encode_nodes(HnSolver *solver, const HnVariable *variables, const HnGraph *graph);
