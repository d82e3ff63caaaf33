/* `regular` as clauses over position literals: "the node at this layer is at least the j-th". */
#pragma once

#include <hence/graph.h>
#include <hence/solver.h>

/* Posts the graph if its nodes are ordered so that paths never cross, as a clue's are, and returns
 * FALSE, having posted nothing, if not. */
gboolean hn_post_positions(HnSolver *solver, const HnVariable *variables, const HnGraph *graph);
