/* `regular`: the variables, read in order, spell a word that the automaton accepts. */
#pragma once

#include <hence/graph.h>
#include <hence/solver.h>

HN_BEGIN_DECLS

/* Domain-consistent on the NFA itself, with subset-minimal reasons built on demand (Gvozdiovas
 * 2025). The variables are all different. */
void hn_post_regular(HnSolver *solver, const HnVariable *variables, guint n_variables, HnNfa *nfa);

/* The same for an automaton that is already unfolded, over graph->length variables. */
void hn_post_graph(HnSolver *solver, const HnVariable *variables, HnGraph *graph);

HN_END_DECLS
