/* Making a layered graph by hand. */
#pragma once

#include <hence/graph.h>

/* A new graph, with its arrays open for writing. Its maker fills them, and sets the width. */
typedef struct {
  HnGraph *graph;
  guint *first_node, *first_edge, *states;
  HnEdge *edges;
} GraphDraft;

GraphDraft hn_graph_draft(guint length, guint n_letters, guint n_nodes, guint n_edges);
