/* Operations on automata and layered graphs. Each returns a new reference.
 *
 * Where the result can be exponentially large, the caller gives a limit, usually HN_MAX_STATES,
 * past which the result is NULL with HN_ERROR_TOO_LARGE. */
#pragma once

#include <hence/graph.h>

HN_BEGIN_DECLS

gboolean hn_nfa_is_deterministic(const HnNfa *nfa);

/* Transitions counted once for each of their letters, as the papers count them. */
guint64 hn_nfa_count_arcs(const HnNfa *nfa);

/* Without the states that are on no path from the start to acceptance. The start always stays. */
HnNfa *hn_nfa_trim(const HnNfa *nfa);

/* The subset construction. Costs are dropped. */
HnNfa *hn_nfa_determinise(const HnNfa *nfa, guint max_states, GError **error);

/* The minimal DFA, without a dead state and numbered breadth first, so that equal languages give
 * equal automata. A deterministic input keeps its costs, and is never refused. */
HnNfa *hn_nfa_minimise(const HnNfa *nfa, guint max_states, GError **error);

/* The words of both, trimmed, with costs added; and the words of either. */
HnNfa *hn_nfa_intersect(const HnNfa *a, const HnNfa *b, guint max_states, GError **error);
HnNfa *hn_nfa_union(const HnNfa *a, const HnNfa *b);

/* A DFA for all other words over the same letters. */
HnNfa *hn_nfa_complement(const HnNfa *nfa, guint max_states, GError **error);

/* An acyclic automaton with a state for each node, in order. */
HnNfa *hn_graph_to_nfa(const HnGraph *graph);

/* The paths that fit the domains. */
HnGraph *hn_graph_restrict(const HnGraph *graph, const HnDomain *domains);

/* Merges nodes that have the same edges out, or the same edges in, until there are none
 * (Katsirelos 2009). Words and costs stay. The result's `states` are those of hn_graph_to_nfa(). */
HnGraph *hn_graph_reduce(const HnGraph *graph);

/* The smallest deterministic graph with the same words. A deterministic input keeps its costs. */
HnGraph *hn_graph_minimise(const HnGraph *graph, guint max_nodes, GError **error);

/* The number of paths, an edge counting once for each letter: in a deterministic graph, the number
 * of words. The first stops at G_MAXUINT64; the second gives all its digits, to g_free(). */
guint64 hn_graph_count(const HnGraph *graph);
char *hn_graph_count_digits(const HnGraph *graph);

/* Writes `n_words` words one after another, each from a path drawn evenly. FALSE if none exists. */
gboolean hn_graph_sample(const HnGraph *graph, GRand *random, guint n_words, HnValue *words);

HN_END_DECLS
