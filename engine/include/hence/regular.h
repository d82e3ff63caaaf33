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

/* `regular` on the NFA, on the minimised graph of its minimal DFA, or as clauses. AUTO takes a
 * small or chain-shaped NFA as it is, and otherwise the smaller of its reduced graph and the
 * minimal one. Only DFA can fail: with HN_ERROR_TOO_LARGE past HN_MAX_STATES, or twenty
 * times as many nodes, having posted nothing. */
gboolean hn_post_regular_as(HnSolver *solver, const HnVariable *variables, guint n_variables,
                            HnNfa *nfa, HnPropagatorChoice choice, GError **error);

/* Would HN_PROPAGATOR_DFA take this automaton over so many variables with every value open? */
gboolean hn_regular_fits_dfa(const HnNfa *nfa, guint n_variables);

HN_END_DECLS
