/* The dynamic programme behind every violation measure (He 2013).
 *
 * Row i of a table has a cost for each node of the graph: that of matching the first i cells (or,
 * backwards, the others) with a path to that node (or from it). A cell is matched with an edge, or,
 * under edit distance, deleted; and an edge may be inserted. Row i holds only the layers within
 * `band` of i. Both words have one length, so leaving the band costs at least 2 × (band + 1), and
 * every total below that is exact. Weights and Hamming distance have band 0. */
#pragma once

#include <hence/graph.h>
#include <hence/model.h>

#define ALIGNMENT_FAR (G_MAXINT64 / 4)

typedef struct {
  const HnGraph *graph; /* has a word */
  HnMeasure measure;
  gboolean whole; /* the band stays as wide as the word */
  guint band;
  gssize *row; /* the cost of node v, numbered across layers, is at row[i] + v */
  gint64 *forward, *backward;
  gsize room;
} Alignment;

void hn_alignment_init(Alignment *self, const HnGraph *graph, HnMeasure measure);
void hn_alignment_clear(Alignment *self);
void hn_alignment_use_whole_table(Alignment *self);

/* The least total over the domains, which is exact if at most `most`. Fills the backward table. */
gint64 hn_alignment_least(Alignment *self, const HnDomain *domains, gint64 most);

/* As hn_graph_narrow(), but returns something above `most` on failure. */
gint64 hn_alignment_narrow(Alignment *self, HnDomain *domains, gint64 most);

/* As hn_graph_relax(), but within `widest` unless that is NULL. Returns a total, above `most`, that
 * no word in the wider domains is below. */
gint64 hn_alignment_relax(Alignment *self, HnDomain *domains, gint64 most, guint fixed,
                          const HnDomain *widest);

static inline guint alignment_first_layer(const Alignment *self, guint row) {
  return row > self->band ? row - self->band : 0;
}

static inline guint alignment_last_layer(const Alignment *self, guint row) {
  return MIN(row + self->band, self->graph->length);
}

/* Where a layer's nodes start in a table. */
static inline gsize alignment_index(const Alignment *self, guint row, guint layer) {
  return (gsize)(self->row[row] + (gssize)self->graph->first_node[layer]);
}

/* The cost of matching an edge with a cell that has these letters. */
static inline gint64 alignment_match(const Alignment *self, const HnEdge *edge, HnDomain letters) {
  if (self->measure == HN_MEASURE_WEIGHTS)
    return (edge->letters & letters) != 0 ? edge->cost : ALIGNMENT_FAR;
  return (edge->letters & letters) == 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Alignment, hn_alignment_clear)
