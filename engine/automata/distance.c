/* Running one word through an automaton: acceptance, the measures, and the nearest word. */
#include <hence/distance.h>

#include "engine/automata/alignment.h"

/* The states that the letters so far can lead to, each with its least cost. */
typedef struct {
  guint n_states;
  guint *states;
  gint64 *costs; /* for each state of the automaton, one more than its cost, or 0 */
} Frontier;

static void step(const HnNfa *nfa, HnMeasure measure, HnValue letter, Frontier *here,
                 Frontier *next) {
  next->n_states = 0;
  for (guint i = 0; i < here->n_states; i++) {
    guint state = here->states[i];
    for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
      const HnTransition *transition = &nfa->transitions[t];
      gboolean matches = letter < HN_MAX_VALUES && hn_domain_has(transition->letters, letter);
      if (measure == HN_MEASURE_WEIGHTS && !matches)
        continue;
      gint64 cost =
          here->costs[state] + (measure == HN_MEASURE_WEIGHTS ? transition->cost : !matches);
      gint64 *best = &next->costs[transition->to];
      if (*best == 0)
        next->states[next->n_states++] = transition->to;
      if (*best == 0 || cost < *best)
        *best = cost;
    }
    here->costs[state] = 0;
  }
}

/* Weights and Hamming distance need no graph, since the word and the path keep in step. */
static gint64 measure_in_step(const HnNfa *nfa, HnMeasure measure, const HnValue *word,
                              guint length) {
  gsize n_states = nfa->n_states;
  g_autofree gint64 *costs = g_new0(gint64, 2 * n_states);
  g_autofree guint *states = g_new(guint, 2 * n_states);
  Frontier frontiers[2] = {{1, states, costs}, {0, states + n_states, costs + n_states}};
  states[0] = 0;
  costs[0] = 1;
  for (guint i = 0; i < length; i++)
    step(nfa, measure, word[i], &frontiers[i % 2], &frontiers[(i + 1) % 2]);

  const Frontier *last = &frontiers[length % 2];
  gint64 least = 0;
  for (guint i = 0; i < last->n_states; i++) {
    guint state = last->states[i];
    if (nfa->accepts[state] && (least == 0 || last->costs[state] < least))
      least = last->costs[state];
  }
  return least - 1;
}

/* One state is enough for as long as each letter has only one move. */
gboolean hn_nfa_accepts(const HnNfa *nfa, const HnValue *word, guint length) {
  guint state = 0;
  for (guint i = 0; i < length; i++) {
    if (word[i] >= HN_MAX_VALUES)
      return FALSE;
    guint n_moves = 0, next = 0;
    for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
      guint matches = nfa->transitions[t].letters >> word[i] & 1;
      n_moves += matches;
      next += matches * nfa->transitions[t].to;
    }
    if (n_moves != 1)
      return n_moves > 1 && measure_in_step(nfa, HN_MEASURE_WEIGHTS, word, length) >= 0;
    state = next;
  }
  return nfa->accepts[state] != 0;
}

gint64 hn_nfa_measure(const HnNfa *nfa, HnMeasure measure, const HnValue *word, guint length) {
  gint64 cost = measure_in_step(nfa, measure, word, length);
  if (measure != HN_MEASURE_EDIT || cost <= 2) /* a shift takes a deletion and an insertion */
    return cost;
  g_autoptr(HnNearest) nearest = hn_nfa_nearest(nfa, measure, word, length, NULL);
  return nearest->distance;
}

void hn_nearest_free(HnNearest *nearest) {
  if (nearest == NULL)
    return;
  g_free(nearest->given);
  g_free(nearest->word);
  g_free(nearest->edits);
  g_free(nearest);
}

/* A place on a cheapest way through the backward table. */
typedef struct {
  const Alignment *alignment;
  const HnDomain *candidates;
  HnNearest *nearest;
  guint cell, layer, node;
} Walk;

static gint64 cost_from(const Walk *walk, guint cell, guint layer, guint node) {
  const Alignment *alignment = walk->alignment;
  if (cell > alignment->graph->length || layer < alignment_first_layer(alignment, cell) ||
      layer > alignment_last_layer(alignment, cell))
    return ALIGNMENT_FAR;
  return alignment->backward[alignment_index(alignment, cell, layer) + node];
}

static void note_edit(Walk *walk, HnEditType type, HnValue letter) {
  walk->nearest->edits[walk->nearest->n_edits++] = (HnEdit){type, walk->cell, letter};
}

/* Takes an edge on a cheapest way, with the next cell or without, if there is one. */
static gboolean take_edge(Walk *walk, gboolean with_cell) {
  const HnGraph *graph = walk->alignment->graph;
  if (walk->layer == graph->length || (with_cell && walk->cell == graph->length))
    return FALSE;
  gint64 left = cost_from(walk, walk->cell, walk->layer, walk->node);
  HnDomain candidates = with_cell ? walk->candidates[walk->cell] : 0;
  for (guint e = graph->first_edge[walk->layer]; e < graph->first_edge[walk->layer + 1]; e++) {
    const HnEdge *edge = &graph->edges[e];
    if (edge->from != walk->node ||
        left != alignment_match(walk->alignment, edge, candidates) +
                    cost_from(walk, walk->cell + (guint)with_cell, walk->layer + 1, edge->to))
      continue;
    HnDomain shared = edge->letters & candidates;
    HnValue letter = hn_domain_first(shared != 0 ? shared : edge->letters);
    if (shared == 0)
      note_edit(walk, with_cell ? HN_EDIT_CHANGE : HN_EDIT_INSERT, letter);
    if (with_cell)
      walk->nearest->given[walk->cell++] = shared != 0 ? letter : hn_domain_first(candidates);
    walk->nearest->word[walk->layer++] = letter;
    walk->node = edge->to;
    return TRUE;
  }
  return FALSE;
}

static HnNearest *trace_nearest(const Alignment *alignment, const HnDomain *candidates) {
  guint length = alignment->graph->length;
  HnNearest *nearest = g_new0(HnNearest, 1);
  nearest->distance = alignment->backward[0];
  nearest->length = length;
  nearest->given = g_new0(HnValue, length + 1);
  nearest->word = g_new0(HnValue, length + 1);
  nearest->edits = g_new(HnEdit, length + 1);
  Walk walk = {.alignment = alignment, .candidates = candidates, .nearest = nearest};
  while (walk.cell < length || walk.layer < length) {
    if (take_edge(&walk, TRUE) || take_edge(&walk, FALSE))
      continue;
    nearest->given[walk.cell] = hn_domain_first(candidates[walk.cell]);
    note_edit(&walk, HN_EDIT_DELETE, nearest->given[walk.cell]);
    walk.cell++;
  }
  return nearest;
}

HnNearest *hn_graph_nearest(const HnGraph *graph, HnMeasure measure, const HnDomain *candidates) {
  if (graph->n_nodes == 0)
    return NULL;
  for (guint cell = 0; cell < graph->length; cell++)
    if (candidates[cell] == 0)
      return NULL;
  g_auto(Alignment) alignment;
  hn_alignment_init(&alignment, graph, measure);
  if (hn_alignment_least(&alignment, candidates, ALIGNMENT_FAR) >= ALIGNMENT_FAR)
    return NULL;
  return trace_nearest(&alignment, candidates);
}

HnNearest *hn_nfa_nearest(const HnNfa *nfa, HnMeasure measure, const HnValue *word, guint length,
                          const HnDomain *allowed) {
  g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, length, allowed);
  g_autofree HnDomain *candidates = g_new(HnDomain, length + 1);
  for (guint cell = 0; cell < length; cell++)
    candidates[cell] = hn_domain_of(word[cell]);
  return hn_graph_nearest(graph, measure, candidates);
}

gint64 hn_graph_narrow(const HnGraph *graph, HnMeasure measure, gint64 most, HnDomain *domains) {
  if (graph->n_nodes == 0)
    return -1;
  g_auto(Alignment) alignment;
  hn_alignment_init(&alignment, graph, measure);
  gint64 least = hn_alignment_narrow(&alignment, domains, most);
  return least <= most && least < ALIGNMENT_FAR ? least : -1;
}

void hn_graph_relax(const HnGraph *graph, HnMeasure measure, gint64 most, HnDomain *domains,
                    guint fixed) {
  if (graph->n_nodes == 0) {
    for (guint cell = 0; cell < graph->length; cell++)
      if (cell != fixed)
        domains[cell] = G_MAXUINT64;
    return;
  }
  g_auto(Alignment) alignment;
  hn_alignment_init(&alignment, graph, measure);
  hn_alignment_relax(&alignment, domains, most, fixed, NULL);
}
