/* Any automaton over a line, seen as layers of nodes with one bit for each node.
 *
 * A small automaton stands for all of its own layers, so a year-long row costs no more memory than
 * its bits. A large one is unfolded, as each layer then holds few of its states. */
#pragma once

#include <hence/graph.h>

typedef struct {
  const guint *first; /* node q leaves by arcs first[q] to first[q + 1] - 1 */
  guint n_nodes;
  guint word; /* where its bits begin in a set of nodes */
} HnLayer;

typedef struct {
  guint length;
  guint n_words, widest; /* in a set of nodes, and in its widest layer */
  HnLayer *layers;       /* length + 1, and one more that marks the end */
  const HnTransition *arcs;
  guint64 *trimmed; /* the nodes that are on some path; none if there is no word */
  guint n_nodes, n_edges;
  HnNfa *nfa;
  guint *own_first;
  HnTransition *own_arcs;
} HnLayers;

HnLayers *hn_layers_of_nfa(HnNfa *nfa, guint length);
HnLayers *hn_layers_of_graph(const HnGraph *graph);
void hn_layers_free(HnLayers *layers);

static inline guint hn_layers_words(const HnLayers *layers, guint layer) {
  return layers->layers[layer + 1].word - layers->layers[layer].word;
}

static inline gboolean hn_bit(const guint64 *bits, guint index) {
  return (gboolean)(bits[index / 64] >> index % 64 & 1);
}

/* Follows the arcs of a layer that read one of `letters` and join a node of `from` to one of `to`.
 * Sets `used_from` and `used_to` to their ends, and returns the letters that they read. */
HnDomain hn_layers_follow(const HnLayers *layers, guint layer, HnDomain letters,
                          const guint64 *from, const guint64 *to, guint64 *used_from,
                          guint64 *used_to);

/* The words of scratch space that the next two need. */
static inline gsize hn_layers_scratch(const HnLayers *layers) {
  return layers->n_words + 3 * (gsize)layers->widest;
}

/* As hn_chain_narrow(). It leaves the nodes that are still on a path at the start of `scratch`. */
gboolean hn_layers_narrow(const HnLayers *layers, HnDomain *line, guint64 *scratch);

/* As hn_chain_blame(). */
void hn_layers_blame(const HnLayers *layers, const HnDomain *line, HnDomain *lost,
                     guint64 *scratch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnLayers, hn_layers_free)
