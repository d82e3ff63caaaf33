/* An automaton unfolded over a line of cells: a layered graph whose paths are its words. */
#pragma once

#include <hence/nfa.h>

HN_BEGIN_DECLS

typedef struct {
  guint from, to; /* each counted from 0 within its own layer */
  HnDomain letters;
  gint cost;
} HnEdge;

/* Immutable and counted. There are length + 1 layers of nodes; the edges of layer i carry cell i.
 * It is trimmed: every node is on a path from the one node of layer 0 to a node of the last layer,
 * all of which accept. A graph with no word has no nodes. */
typedef struct {
  guint length, n_letters, n_nodes, n_edges;
  guint width;             /* nodes in the widest layer */
  const guint *first_node; /* layer i has nodes first_node[i] to first_node[i + 1] - 1 */
  const guint *first_edge; /* and edges first_edge[i] to first_edge[i + 1] - 1, sorted by `from` */
  const HnEdge *edges;
  const guint *states; /* for each node, the automaton's state; rising within a layer */
} HnGraph;

/* `domains` gives each position's letters, or is NULL for all of them. */
HnGraph *hn_graph_unfold(const HnNfa *nfa, guint length, const HnDomain *domains);

/* The same, but fails with HN_ERROR_TOO_LARGE once it meets more than `max_nodes`, untrimmed. */
HnGraph *hn_graph_unfold_within(const HnNfa *nfa, guint length, const HnDomain *domains,
                                guint max_nodes, GError **error);

HnGraph *hn_graph_ref(HnGraph *graph);
void hn_graph_unref(HnGraph *graph);

static inline guint hn_graph_layer_size(const HnGraph *graph, guint layer) {
  return graph->first_node[layer + 1] - graph->first_node[layer];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnGraph, hn_graph_unref)

HN_END_DECLS
