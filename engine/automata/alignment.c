#include "engine/automata/alignment.h"

static inline void lower(gint64 *cost, gint64 offer) { *cost = MIN(*cost, offer); }

static void lay_out(Alignment *self) {
  const HnGraph *graph = self->graph;
  gsize size = 0;
  for (guint row = 0; row <= graph->length; row++) {
    guint first = graph->first_node[alignment_first_layer(self, row)];
    self->row[row] = (gssize)size - (gssize)first;
    size += graph->first_node[alignment_last_layer(self, row) + 1] - first;
  }
  if (size > self->room) {
    self->room = size;
    g_free(self->forward);
    self->forward = g_new(gint64, size);
    g_clear_pointer(&self->backward, g_free);
  }
}

void hn_alignment_init(Alignment *self, const HnGraph *graph, HnMeasure measure) {
  g_assert(graph->n_nodes > 0);
  *self = (Alignment){.graph = graph, .measure = measure, .row = g_new(gssize, graph->length + 1)};
  lay_out(self);
}

void hn_alignment_clear(Alignment *self) {
  g_clear_pointer(&self->row, g_free);
  g_clear_pointer(&self->forward, g_free);
  g_clear_pointer(&self->backward, g_free);
}

void hn_alignment_fit(Alignment *self, gint64 most) {
  guint band =
      self->measure == HN_MEASURE_EDIT ? (guint)CLAMP(most / 2, 0, (gint64)self->graph->length) : 0;
  if (band != self->band) {
    self->band = band;
    lay_out(self);
  }
}

static void fill_layers(const Alignment *self, gint64 *table, guint row, guint first, guint last,
                        gint64 cost) {
  gsize end = alignment_index(self, row, last + 1);
  for (gsize i = alignment_index(self, row, first); i < end; i++)
    table[i] = cost;
}

static void clear_row(const Alignment *self, gint64 *table, guint row) {
  fill_layers(self, table, row, alignment_first_layer(self, row), alignment_last_layer(self, row),
              ALIGNMENT_FAR);
}

/* Deleting `cell` keeps the node, in the layers that the rows on both sides of it hold. */
static void delete_cell(const Alignment *self, gint64 *table, guint cell, guint from, guint to) {
  guint first = alignment_first_layer(self, cell + 1), end = alignment_last_layer(self, cell) + 1;
  const gint64 *source = table + alignment_index(self, from, first);
  gint64 *target = table + alignment_index(self, to, first);
  guint n_nodes = self->graph->first_node[end] - self->graph->first_node[first];
  for (guint node = 0; node < n_nodes; node++)
    lower(&target[node], source[node] + 1);
}

static void insert_forwards(Alignment *self, guint row) {
  const HnGraph *graph = self->graph;
  guint last = alignment_last_layer(self, row);
  for (guint layer = alignment_first_layer(self, row); layer < last; layer++) {
    const gint64 *here = self->forward + alignment_index(self, row, layer);
    gint64 *next = self->forward + alignment_index(self, row, layer + 1);
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++)
      lower(&next[graph->edges[e].to], here[graph->edges[e].from] + 1);
  }
}

static void insert_backwards(Alignment *self, guint row) {
  const HnGraph *graph = self->graph;
  guint first = alignment_first_layer(self, row);
  for (guint layer = alignment_last_layer(self, row); layer-- > first;) {
    gint64 *here = self->backward + alignment_index(self, row, layer);
    const gint64 *next = self->backward + alignment_index(self, row, layer + 1);
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++)
      lower(&here[graph->edges[e].from], next[graph->edges[e].to] + 1);
  }
}

void hn_alignment_start(Alignment *self) {
  clear_row(self, self->forward, 0);
  self->forward[0] = 0;
  insert_forwards(self, 0);
}

void hn_alignment_advance(Alignment *self, guint cell, HnDomain letters) {
  const HnGraph *graph = self->graph;
  clear_row(self, self->forward, cell + 1);
  guint end = alignment_last_layer(self, cell + 1);
  for (guint layer = alignment_first_layer(self, cell); layer < end; layer++) {
    const gint64 *here = self->forward + alignment_index(self, cell, layer);
    gint64 *next = self->forward + alignment_index(self, cell + 1, layer + 1);
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      lower(&next[edge->to], here[edge->from] + alignment_match(self, edge, letters));
    }
  }
  delete_cell(self, self->forward, cell, cell, cell + 1);
  insert_forwards(self, cell + 1);
}

static void retreat(Alignment *self, guint cell, HnDomain letters) {
  const HnGraph *graph = self->graph;
  clear_row(self, self->backward, cell);
  guint end = alignment_last_layer(self, cell + 1);
  for (guint layer = alignment_first_layer(self, cell); layer < end; layer++) {
    gint64 *here = self->backward + alignment_index(self, cell, layer);
    const gint64 *next = self->backward + alignment_index(self, cell + 1, layer + 1);
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      lower(&here[edge->from], next[edge->to] + alignment_match(self, edge, letters));
    }
  }
  delete_cell(self, self->backward, cell, cell + 1, cell);
  insert_backwards(self, cell);
}

gint64 hn_alignment_forward(Alignment *self, const HnDomain *domains) {
  guint length = self->graph->length;
  hn_alignment_start(self);
  for (guint cell = 0; cell < length; cell++)
    hn_alignment_advance(self, cell, domains[cell]);
  const gint64 *ends = self->forward + alignment_index(self, length, length);
  gint64 least = ALIGNMENT_FAR;
  for (guint node = 0; node < hn_graph_layer_size(self->graph, length); node++)
    lower(&least, ends[node]);
  return least;
}

gint64 hn_alignment_backward(Alignment *self, const HnDomain *domains) {
  guint length = self->graph->length;
  if (self->backward == NULL)
    self->backward = g_new(gint64, self->room);
  clear_row(self, self->backward, length);
  fill_layers(self, self->backward, length, length, length, 0);
  insert_backwards(self, length);
  for (guint cell = length; cell-- > 0;)
    retreat(self, cell, domains[cell]);
  return self->backward[0];
}

static gboolean may_delete(const Alignment *self, guint cell, gint64 most) {
  guint first = alignment_first_layer(self, cell + 1), end = alignment_last_layer(self, cell) + 1;
  const gint64 *before = self->forward + alignment_index(self, cell, first);
  const gint64 *after = self->backward + alignment_index(self, cell + 1, first);
  guint n_nodes = self->graph->first_node[end] - self->graph->first_node[first];
  for (guint node = 0; node < n_nodes; node++)
    if (before[node] + after[node] < most)
      return TRUE;
  return FALSE;
}

HnDomain hn_alignment_supports(const Alignment *self, guint cell, gint64 most) {
  const HnGraph *graph = self->graph;
  gboolean weighted = self->measure == HN_MEASURE_WEIGHTS;
  HnDomain supports = 0;
  guint end = alignment_last_layer(self, cell + 1);
  for (guint layer = alignment_first_layer(self, cell); layer < end; layer++) {
    const gint64 *before = self->forward + alignment_index(self, cell, layer);
    const gint64 *after = self->backward + alignment_index(self, cell + 1, layer + 1);
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      gint64 total = before[edge->from] + after[edge->to] + (weighted ? edge->cost : 0);
      if (!weighted && total < most)
        return G_MAXUINT64; /* there is room to change whatever letter stands here */
      if (total <= most)
        supports |= edge->letters;
    }
  }
  return may_delete(self, cell, most) ? G_MAXUINT64 : supports;
}
