/* Choosing how `regular` is propagated: the three ways that Gvozdiovas 2025 compares. */
#include <hence/automata.h>
#include <hence/clauses.h>
#include <hence/regular.h>

#include "engine/constraints/regular-chain.h"
#include "engine/constraints/scope.h"

/* An automaton whose states fit a machine word gains too little from being made smaller. */
#define SMALL_AUTOMATON 64

#define MAX_DFA_NODES (20 * HN_MAX_STATES)

static HnGraph *unfold_over(const HnSolver *solver, const HnVariable *variables, guint n_variables,
                            const HnNfa *nfa, guint max_nodes, GError **error) {
  g_auto(Scope) scope;
  hn_scope_init(&scope, solver, variables, n_variables);
  return hn_graph_unfold_within(nfa, n_variables, scope.initial, max_nodes, error);
}

static void post_graph_of(HnSolver *solver, const HnVariable *variables, const HnNfa *nfa,
                          HnGraph *graph) {
  hn_solver_stats(solver)->automaton_states += nfa->n_states;
  hn_solver_stats(solver)->automaton_transitions += nfa->n_transitions;
  hn_post_graph(solver, variables, graph);
}

static gboolean post_dfa(HnSolver *solver, const HnVariable *variables, guint n_variables,
                         const HnNfa *nfa, GError **error) {
  g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, error);
  if (dfa == NULL)
    return FALSE;
  g_autoptr(HnGraph) graph = unfold_over(solver, variables, n_variables, dfa, MAX_DFA_NODES, error);
  if (graph == NULL)
    return FALSE;
  g_autoptr(HnGraph) minimal = hn_graph_minimise(graph, G_MAXUINT, NULL);
  post_graph_of(solver, variables, dfa, minimal);
  return TRUE;
}

gboolean hn_regular_fits_dfa(const HnNfa *nfa, guint n_variables) {
  g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, NULL);
  if (dfa == NULL || (guint64)dfa->n_states * (n_variables + 1) <= MAX_DFA_NODES)
    return dfa != NULL;
  g_autoptr(HnGraph) graph = hn_graph_unfold_within(dfa, n_variables, NULL, MAX_DFA_NODES, NULL);
  return graph != NULL;
}

/* The reduced NFA's graph or the minimal DFA's, whichever has fewer edges. */
static void post_smallest(HnSolver *solver, const HnVariable *variables, guint n_variables,
                          const HnNfa *nfa) {
  g_autoptr(HnGraph) graph = unfold_over(solver, variables, n_variables, nfa, G_MAXUINT, NULL);
  g_autoptr(HnGraph) reduced =
      hn_nfa_is_deterministic(nfa) ? hn_graph_ref(graph) : hn_graph_reduce(graph);
  g_autoptr(HnGraph) minimal = hn_graph_minimise(reduced, 2 * reduced->n_nodes, NULL);
  post_graph_of(solver, variables, nfa,
                minimal != NULL && minimal->n_edges <= reduced->n_edges ? minimal : reduced);
}

gboolean hn_post_regular_as(HnSolver *solver, const HnVariable *variables, guint n_variables,
                            HnNfa *nfa, HnPropagatorChoice choice, GError **error) {
  if (choice == HN_PROPAGATOR_DFA) {
    if (!post_dfa(solver, variables, n_variables, nfa, error))
      return FALSE;
  } else if (choice == HN_PROPAGATOR_CNF) {
    hn_encode_regular(solver, variables, n_variables, nfa);
  } else if (choice == HN_PROPAGATOR_NFA || hn_chain_fits(nfa) ||
             nfa->n_states <= SMALL_AUTOMATON) {
    hn_post_regular(solver, variables, n_variables, nfa);
  } else {
    post_smallest(solver, variables, n_variables, nfa);
  }
  hn_solver_stats(solver)->expression_size += nfa->expression_size;
  return TRUE;
}
