#include "engine/constraints/regular-layers.h"

#include <string.h>

#define MAX_FOLDED_STATES 256

static void set_bit(guint64 *bits, guint index) { bits[index / 64] |= (guint64)1 << index % 64; }

static HnLayers *allocate(guint length) {
  HnLayers *layers = g_new0(HnLayers, 1);
  layers->length = length;
  layers->layers = g_new0(HnLayer, length + 2);
  return layers;
}

/* Gives each layer its place in a set of nodes, and puts all nodes in `trimmed`. */
static void lay_out(HnLayers *layers) {
  for (guint i = 0; i <= layers->length; i++) {
    guint words = MAX(1, (layers->layers[i].n_nodes + 63) / 64);
    layers->widest = MAX(layers->widest, words);
    layers->n_words = layers->layers[i + 1].word = layers->layers[i].word + words;
  }
  layers->trimmed = g_new0(guint64, layers->n_words);
  for (guint i = 0; i <= layers->length; i++)
    for (guint node = 0; node < layers->layers[i].n_nodes; node += 64)
      layers->trimmed[layers->layers[i].word + node / 64] =
          hn_domain_full(layers->layers[i].n_nodes - node);
}

HnLayers *hn_layers_of_graph(const HnGraph *graph) {
  HnLayers *layers = allocate(graph->length);
  layers->n_nodes = graph->n_nodes;
  layers->n_edges = graph->n_edges;
  layers->arcs = layers->own_arcs = g_new(HnTransition, graph->n_edges + 1);
  guint *first = layers->own_first = g_new0(guint, graph->n_nodes + 1);
  for (guint i = 0; i <= graph->length && graph->n_nodes > 0; i++) {
    layers->layers[i].first = first + graph->first_node[i];
    layers->layers[i].n_nodes = hn_graph_layer_size(graph, i);
    if (i == graph->length)
      break;
    for (guint e = graph->first_edge[i]; e < graph->first_edge[i + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      layers->own_arcs[e] = (HnTransition){edge->from, edge->to, edge->letters, edge->cost};
      first[graph->first_node[i] + edge->from + 1] = e + 1;
    }
  }
  lay_out(layers);
  return layers;
}

static void count_trimmed(HnLayers *layers) {
  for (guint i = 0; i <= layers->length; i++) {
    const guint64 *here = layers->trimmed + layers->layers[i].word;
    const guint64 *next = layers->trimmed + layers->layers[i + 1].word;
    for (guint w = 0; w < layers->widest; w++)
      layers->n_nodes += hn_domain_size(here[w]);
    for (guint a = 0; i < layers->length && a < layers->nfa->n_transitions; a++)
      layers->n_edges += hn_bit(here, layers->arcs[a].from) & hn_bit(next, layers->arcs[a].to);
  }
}

HnLayers *hn_layers_of_nfa(HnNfa *nfa, guint length) {
  if (nfa->n_states > MAX_FOLDED_STATES) {
    g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, length, NULL);
    return hn_layers_of_graph(graph);
  }
  HnLayers *layers = allocate(length);
  layers->nfa = hn_nfa_ref(nfa);
  layers->arcs = nfa->transitions;
  for (guint i = 0; i <= length; i++)
    layers->layers[i] = (HnLayer){nfa->first, nfa->n_states};
  lay_out(layers);
  guint64 *last = layers->trimmed + layers->layers[length].word;
  for (guint state = 0; state < nfa->n_states; state++)
    last[state / 64] &= ~((guint64)!nfa->accepts[state] << state % 64);

  g_autofree guint64 *scratch = g_new(guint64, hn_layers_scratch(layers));
  g_autofree HnDomain *line = g_new(HnDomain, length + 1);
  memset(line, 0xff, length * sizeof *line);
  if (hn_layers_narrow(layers, line, scratch))
    memcpy(layers->trimmed, scratch, layers->n_words * sizeof *scratch);
  else
    memset(layers->trimmed, 0, layers->n_words * sizeof *scratch);
  count_trimmed(layers);
  return layers;
}

void hn_layers_free(HnLayers *layers) {
  if (layers == NULL)
    return;
  g_clear_pointer(&layers->nfa, hn_nfa_unref);
  g_free(layers->own_first);
  g_free(layers->own_arcs);
  g_free(layers->trimmed);
  g_free(layers->layers);
  g_free(layers);
}

HnDomain hn_layers_follow(const HnLayers *layers, guint layer, HnDomain letters,
                          const guint64 *from, const guint64 *to, guint64 *used_from,
                          guint64 *used_to) {
  const guint *first = layers->layers[layer].first;
  HnDomain read = 0;
  used_to[0] = 0;
  for (guint w = 1; w < hn_layers_words(layers, layer + 1); w++)
    used_to[w] = 0;
  for (guint w = 0; w < hn_layers_words(layers, layer); w++) {
    guint64 used = 0;
    for (guint64 nodes = from[w]; nodes != 0; nodes &= nodes - 1) {
      guint node = 64 * w + hn_domain_first(nodes);
      for (guint a = first[node]; a < first[node + 1]; a++) {
        const HnTransition *arc = &layers->arcs[a];
        if ((arc->letters & letters) == 0 || !hn_bit(to, arc->to))
          continue;
        read |= arc->letters;
        used |= nodes & -nodes;
        set_bit(used_to, arc->to);
      }
    }
    used_from[w] = used;
  }
  return read & letters;
}

gboolean hn_layers_narrow(const HnLayers *layers, HnDomain *line, guint64 *scratch) {
  const HnLayer *at = layers->layers;
  guint64 *unused = scratch + layers->n_words;
  memset(scratch, 0, hn_layers_words(layers, 0) * sizeof *scratch);
  scratch[0] = layers->trimmed[0] & 1;
  if (scratch[0] == 0)
    return FALSE;
  for (guint i = 0; i < layers->length; i++)
    if (hn_layers_follow(layers, i, line[i], scratch + at[i].word, layers->trimmed + at[i + 1].word,
                         unused, scratch + at[i + 1].word) == 0)
      return FALSE;
  for (guint i = layers->length; i-- > 0;)
    line[i] = hn_layers_follow(layers, i, line[i], scratch + at[i].word, scratch + at[i + 1].word,
                               scratch + at[i].word, unused);
  return TRUE;
}

void hn_layers_blame(const HnLayers *layers, const HnDomain *line, HnDomain *lost,
                     guint64 *scratch) {
  const HnLayer *at = layers->layers;
  guint64 *finishing = scratch, *unused = scratch + layers->n_words;
  guint64 *reached = unused + layers->widest, *next = reached + layers->widest;
  memcpy(finishing, layers->trimmed, layers->n_words * sizeof *scratch);
  for (guint i = layers->length; i-- > 0;)
    hn_layers_follow(layers, i, line[i], finishing + at[i].word, finishing + at[i + 1].word,
                     finishing + at[i].word, unused);
  memset(reached, 0, layers->widest * sizeof *scratch);
  reached[0] = layers->trimmed[0] & 1;
  for (guint i = 0; i < layers->length; i++) {
    HnDomain allowed = line[i] | lost[i];
    if (lost[i] != 0)
      lost[i] =
          hn_layers_follow(layers, i, lost[i], reached, finishing + at[i + 1].word, unused, next);
    hn_layers_follow(layers, i, allowed & ~lost[i], reached, layers->trimmed + at[i + 1].word,
                     unused, next);
    guint64 *spare = reached;
    reached = next;
    next = spare;
  }
}
