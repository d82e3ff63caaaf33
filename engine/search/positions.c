/* A position literal cuts a layer in two. Where no edge crosses from one side to the other, the
 * same literal cuts the next layer too, so a clue needs just one for each place where a block may
 * start. Clauses learned over these speak of where blocks lie, which rules out far more than
 * clauses over cells.
 *
 * The encoding is exact when each node leads to a run of neighbouring nodes, the runs never go
 * back, and all edges into a node read the same letters. */
#include "engine/search/positions.h"

/* One layer of edges: node j leads to nodes low[j] to high[j], and node k is entered by letters[k].
 */
typedef struct {
  guint n_from, n_to;
  guint *low, *high;
  HnDomain *letters;
} Band;

static gboolean read_band(const HnGraph *graph, guint layer, Band *band) {
  band->n_from = hn_graph_layer_size(graph, layer);
  band->n_to = hn_graph_layer_size(graph, layer + 1);
  for (guint k = 0; k < band->n_to; k++)
    band->letters[k] = 0;
  const HnEdge *edge = graph->edges + graph->first_edge[layer];
  const HnEdge *end = graph->edges + graph->first_edge[layer + 1];
  for (guint j = 0; j < band->n_from; j++) {
    guint low = edge->to, high = edge->to;
    guint64 seen = 0;
    for (; edge < end && edge->from == j; edge++) {
      if (band->letters[edge->to] != 0 && band->letters[edge->to] != edge->letters)
        return FALSE;
      band->letters[edge->to] = edge->letters;
      seen |= (guint64)1 << edge->to % 64;
      low = MIN(low, edge->to);
      high = MAX(high, edge->to);
    }
    if ((high > low && hn_domain_size(seen) != high - low + 1) ||
        (j > 0 && (low < band->low[j - 1] || high < band->high[j - 1])))
      return FALSE;
    band->low[j] = low;
    band->high[j] = high;
  }
  return TRUE;
}

typedef struct {
  HnLiteral literal;
  gboolean fresh;
  guint implies;  /* the highest cut of the layer before that it is known to imply */
  guint given_by; /* the lowest cut of the layer before that is known to imply it */
} Cut;

static void imply(HnSolver *solver, HnLiteral premise, HnLiteral conclusion) {
  hn_solver_add_clause(solver, (HnLiteral[]){hn_not(premise), conclusion}, 2);
}

/* Cut 0 is always true and the last always false. Clauses that others imply are left out. */
static void cut_next_layer(HnSolver *solver, const Band *band, const Cut *here, Cut *next) {
  for (guint k = 0; k <= band->n_to; k++)
    next[k] = (Cut){HN_FALSE, TRUE, 0, HN_NO_INDEX};
  next[0] = (Cut){HN_TRUE, FALSE, 0, 0};
  next[band->n_to] = (Cut){HN_FALSE, FALSE, band->n_from, band->n_from};
  for (guint j = 1; j < band->n_from; j++)
    if (band->high[j - 1] < band->low[j])
      next[band->low[j]] = (Cut){here[j].literal, FALSE, j, j};
  for (guint k = 1; k < band->n_to; k++)
    if (next[k].fresh)
      next[k].literal = hn_solver_new_literal(solver);

  for (guint j = 1; j < band->n_from; j++) {
    Cut *forward = &next[band->low[j]], *backward = &next[band->high[j - 1] + 1];
    if (forward->fresh && forward->given_by == HN_NO_INDEX) {
      forward->given_by = j;
      imply(solver, here[j].literal, forward->literal);
    }
    if (backward->fresh) {
      backward->implies = j;
      imply(solver, backward->literal, here[j].literal);
    }
  }
  for (guint k = 1; k + 1 < band->n_to; k++)
    if (next[k].given_by > next[k + 1].implies)
      imply(solver, next[k + 1].literal, next[k].literal);
}

static void tie_letters(HnSolver *solver, HnVariable variable, const Band *band, const Cut *cuts) {
  for (guint first = 0, end = 1; first < band->n_to; first = end++) {
    while (end < band->n_to && band->letters[end] == band->letters[first])
      end++;
    HnLiteral reads = hn_solver_member(solver, variable, band->letters[first]);
    if (reads != HN_TRUE)
      hn_solver_add_clause(solver,
                           (HnLiteral[]){hn_not(cuts[first].literal), cuts[end].literal, reads}, 3);
  }
}

gboolean hn_post_positions(HnSolver *solver, const HnVariable *variables, const HnGraph *graph) {
  gsize room = graph->width + 1;
  g_autofree guint *ends = g_new(guint, 2 * room);
  g_autofree HnDomain *letters = g_new(HnDomain, room);
  Band band = {.low = ends, .high = ends + room, .letters = letters};
  for (guint layer = 0; layer < graph->length; layer++)
    if (!read_band(graph, layer, &band))
      return FALSE;

  g_autofree Cut *cuts = g_new(Cut, 2 * room);
  for (guint layer = 0; layer < graph->length; layer++) {
    Cut *here = cuts + layer % 2 * room, *next = cuts + (layer + 1) % 2 * room;
    read_band(graph, layer, &band);
    cut_next_layer(solver, &band, here, next);
    tie_letters(solver, variables[layer], &band, next);
  }
  hn_solver_stats(solver)->graph_nodes += graph->n_nodes;
  hn_solver_stats(solver)->graph_edges += graph->n_edges;
  return TRUE;
}
