#include "puzzles/roster/solve/flow.h"

#define NONE G_MAXUINT

/* Edges come in pairs, of which the second is the way back. */
typedef struct {
  guint to, next;
  gint room;
} Edge;

typedef struct {
  guint first, current; /* edges */
  guint level;          /* steps from the source over edges with room, or NONE */
} Node;

struct Flow {
  GArray *nodes, *edges;
};

static Node *node_at(const Flow *flow, guint node) {
  return &g_array_index(flow->nodes, Node, node);
}
static Edge *edge_at(const Flow *flow, guint edge) {
  return &g_array_index(flow->edges, Edge, edge);
}

Flow *flow_new(void) {
  Flow *flow = g_new(Flow, 1);
  *flow = (Flow){g_array_new(FALSE, FALSE, sizeof(Node)), g_array_new(FALSE, FALSE, sizeof(Edge))};
  flow_add_node(flow);
  flow_add_node(flow);
  return flow;
}

void flow_free(Flow *flow) {
  g_array_unref(flow->nodes);
  g_array_unref(flow->edges);
  g_free(flow);
}

guint flow_add_node(Flow *flow) { return g_array_append_val(flow->nodes, ((Node){NONE}))->len - 1; }

void flow_add_edge(Flow *flow, guint from, guint to, gint capacity) {
  guint edge = flow->edges->len;
  Edge pair[] = {{to, node_at(flow, from)->first, capacity}, {from, node_at(flow, to)->first, 0}};
  g_array_append_vals(flow->edges, pair, G_N_ELEMENTS(pair));
  node_at(flow, from)->first = edge;
  node_at(flow, to)->first = edge + 1;
}

static void find_levels(Flow *flow) {
  g_autofree guint *queue = g_new(guint, flow->nodes->len);
  for (guint node = 0; node < flow->nodes->len; node++)
    *node_at(flow, node) = (Node){node_at(flow, node)->first, node_at(flow, node)->first, NONE};
  node_at(flow, FLOW_SOURCE)->level = 0;
  queue[0] = FLOW_SOURCE;
  for (guint head = 0, tail = 1; head < tail; head++) {
    const Node *from = node_at(flow, queue[head]);
    for (guint e = from->first; e != NONE; e = edge_at(flow, e)->next) {
      const Edge *edge = edge_at(flow, e);
      if (edge->room > 0 && node_at(flow, edge->to)->level == NONE) {
        node_at(flow, edge->to)->level = from->level + 1;
        queue[tail++] = edge->to;
      }
    }
  }
}

static gint push(Flow *flow, guint node, gint most) {
  if (node == FLOW_SINK)
    return most;
  Node *from = node_at(flow, node);
  for (; from->current != NONE; from->current = edge_at(flow, from->current)->next) {
    Edge *edge = edge_at(flow, from->current);
    if (edge->room == 0 || node_at(flow, edge->to)->level != from->level + 1)
      continue;
    gint sent = push(flow, edge->to, MIN(most, edge->room));
    if (sent > 0) {
      edge->room -= sent;
      edge_at(flow, from->current ^ 1)->room += sent;
      return sent;
    }
  }
  return 0;
}

gint64 flow_maximise(Flow *flow) {
  gint64 total = 0;
  for (find_levels(flow); flow_reaches(flow, FLOW_SINK); find_levels(flow))
    for (gint sent; (sent = push(flow, FLOW_SOURCE, FLOW_UNLIMITED)) > 0;)
      total += sent;
  return total;
}

gboolean flow_reaches(const Flow *flow, guint node) { return node_at(flow, node)->level != NONE; }
