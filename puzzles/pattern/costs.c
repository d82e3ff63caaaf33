/* The engine keeps only the band of these tables that can matter, and stops as soon as it can. A
 * student needs every number, so here they are filled in whole. */
#include "puzzles/pattern/costs.h"

#include "puzzles/board/wording.h"
#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>

typedef struct {
  guint from, to; /* nodes, numbered across layers */
  HnDomain letters;
} Ends;

static gboolean by_edits(const Costs *costs) {
  return costs->narrowing->tolerance.measure == HN_MEASURE_EDIT;
}

static gint *row(const Costs *costs, gint *table, guint index) {
  return table + (gsize)index * costs->graph->n_nodes;
}

static void lower(gint *cost, gint offer) { *cost = MIN(*cost, offer); }

static Ends ends_of(const HnGraph *graph, guint layer, guint edge) {
  return (Ends){graph->first_node[layer] + graph->edges[edge].from,
                graph->first_node[layer + 1] + graph->edges[edge].to, graph->edges[edge].letters};
}

/* Every edge in the order of a pass, and for the backward one turned round. */
static Ends *list_edges(const HnGraph *graph, gboolean backward) {
  Ends *list = g_new0(Ends, graph->n_edges + 1);
  for (guint layer = 0; layer < graph->length; layer++)
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      Ends ends = ends_of(graph, layer, e);
      list[backward ? graph->n_edges - 1 - e : e] =
          backward ? (Ends){ends.to, ends.from, ends.letters} : ends;
    }
  return list;
}

static gint *fill_table(const Costs *costs, gboolean backward) {
  const HnGraph *graph = costs->graph;
  g_autofree Ends *edges = list_edges(graph, backward);
  gint *table = g_new0(gint, ((gsize)graph->length + 1) * graph->n_nodes);
  const gint *last = NULL;
  for (guint i = 0; i <= graph->length; i++) {
    guint index = backward ? graph->length - i : i;
    gint *here = row(costs, table, index);
    for (guint node = 0; node < graph->n_nodes; node++) {
      gboolean starts = backward ? node >= graph->first_node[graph->length] : node == 0;
      /* Deleting a position leaves the path where it was. */
      here[node] = last == NULL      ? (starts ? 0 : COST_NONE)
                   : by_edits(costs) ? MIN(last[node] + 1, COST_NONE)
                                     : COST_NONE;
    }
    for (const Ends *edge = edges; edge < edges + graph->n_edges; edge++) {
      if (last != NULL) {
        HnDomain given = costs->narrowing->given[backward ? index : index - 1];
        lower(&here[edge->to], last[edge->from] + ((edge->letters & given) == 0));
      }
      if (by_edits(costs)) /* inserting the edge's letter */
        lower(&here[edge->to], here[edge->from] + 1);
    }
    last = here;
  }
  return table;
}

static void price_letters(Costs *costs, const Ends *edges, guint position) {
  const HnGraph *graph = costs->graph;
  const gint *before = row(costs, costs->forward, position);
  const gint *after = row(costs, costs->backward, position + 1);
  gint deleted = COST_NONE;
  for (guint node = 0; by_edits(costs) && node < graph->n_nodes; node++)
    lower(&deleted, before[node] + 1 + after[node]);
  for (guint letter = 0; letter < graph->n_letters; letter++) {
    gint *price = &costs->letters[position * graph->n_letters + letter];
    *price = deleted;
    for (const Ends *edge = edges; edge < edges + graph->n_edges; edge++)
      lower(price, before[edge->from] + !hn_domain_has(edge->letters, letter) + after[edge->to]);
  }
}

Costs *costs_new(Narrowing *narrowing, PatternFault **fault) {
  g_autoptr(HnGraph) graph = pattern_graph(narrowing->pattern, fault);
  if (graph == NULL)
    return NULL;
  if (graph->n_nodes == 0)
    return pattern_fail(fault, NULL, 0, 0, "%s", _("No word of this length is accepted."));
  if ((guint64)MAX(graph->n_nodes, graph->n_edges) * graph->length > COSTS_MAX_TABLE)
    return pattern_fail(fault, NULL, 0, 0, "%s",
                        _("The table of costs is too large to draw. Try a shorter line."));
  Costs *costs = g_new(Costs, 1);
  *costs = (Costs){narrowing_ref(narrowing), narrowing->pattern->graph,
                   .letters = g_new(gint, graph->length * graph->n_letters + 1),
                   .last_step = 2 * graph->length + 1};
  costs->forward = fill_table(costs, FALSE);
  costs->backward = fill_table(costs, TRUE);
  g_autofree Ends *edges = list_edges(graph, FALSE);
  for (guint position = 0; position < graph->length; position++)
    price_letters(costs, edges, position);
  return costs;
}

void costs_free(Costs *costs) {
  narrowing_unref(costs->narrowing);
  g_free(costs->forward);
  g_free(costs->backward);
  g_free(costs->letters);
  g_free(costs);
}

static gboolean is_forward(const Costs *costs, guint step) { return step <= costs->graph->length; }

guint costs_position(const Costs *costs, guint step) {
  g_assert(step <= costs->last_step);
  if (step == 0 || step == costs->last_step)
    return HN_NO_INDEX;
  return is_forward(costs, step) ? step - 1 : costs->last_step - 1 - step;
}

guint costs_first_priced(const Costs *costs, guint step) {
  return step == costs->last_step  ? 0
         : is_forward(costs, step) ? costs->graph->length
                                   : costs_position(costs, step);
}

static NodeCost node_between(const Costs *costs, guint node, guint before, guint after) {
  return (NodeCost){row(costs, costs->forward, before)[node],
                    row(costs, costs->backward, after)[node]};
}

NodeCost costs_of_node(const Costs *costs, guint step, guint layer, guint node) {
  NodeCost cost = node_between(costs, node, layer, layer);
  if (step == costs->last_step) {
    for (guint i = 0; i <= costs->graph->length; i++) {
      NodeCost other = node_between(costs, node, i, i);
      if (other.before + other.after < cost.before + cost.after)
        cost = other;
    }
    return cost;
  }
  /* With edits a position may be matched in any layer, so a step has a number for every node. */
  if (is_forward(costs, step))
    return (NodeCost){by_edits(costs) ? row(costs, costs->forward, step)[node]
                      : layer <= step ? cost.before
                                      : COST_NONE,
                      COST_NONE};
  guint position = costs_position(costs, step);
  return by_edits(costs) ? node_between(costs, node, position, position + 1)
                         : (NodeCost){cost.before, layer >= position ? cost.after : COST_NONE};
}

static EdgeCost edge_between(const Costs *costs, Ends ends, guint before, guint after) {
  gint own = before == after || (ends.letters & costs->narrowing->given[before]) == 0;
  return (EdgeCost){own, MIN(COST_NONE, row(costs, costs->forward, before)[ends.from] + own +
                                            row(costs, costs->backward, after)[ends.to])};
}

EdgeCost costs_of_edge(const Costs *costs, guint step, guint layer, guint edge) {
  Ends ends = ends_of(costs->graph, layer, edge);
  EdgeCost cost = edge_between(costs, ends, layer, layer + 1);
  guint length = costs->graph->length, position = costs_position(costs, step);
  if (!by_edits(costs))
    return (EdgeCost){cost.own, layer >= costs_first_priced(costs, step) ? cost.total : COST_NONE};
  if (step == 0)
    return (EdgeCost){1, COST_NONE};
  if (position != HN_NO_INDEX) {
    cost = edge_between(costs, ends, position, position + 1);
    return (EdgeCost){cost.own, is_forward(costs, step) ? COST_NONE : cost.total};
  }
  for (guint i = 0; i <= 2 * length; i++) { /* inserted before each position, and matched with it */
    EdgeCost other = edge_between(costs, ends, i / 2, (i + 1) / 2);
    if (other.total < cost.total)
      cost = other;
  }
  return cost;
}

static void tell_start(const Costs *costs, GString *text) {
  sentence_add(text, "%s",
               by_edits(costs)
                   ? _("The number over a node is the least cost of turning the positions read so "
                       "far into a path to it. None is read yet, so each edge is an insertion, at "
                       "a cost of 1.")
                   : _("An edge costs 1 if the line does not allow its letter, which would have to "
                       "be changed. The forward pass writes over each node the least cost of "
                       "reaching it."));
}

static void tell_forward(const Costs *costs, guint position, GString *text) {
  g_autofree char *letters =
      listing_of_letters(costs->narrowing->pattern, costs->narrowing->given[position], TRUE);
  sentence_add(text, _("Forward pass, position %u."), position + 1);
  sentence_add(text,
               by_edits(costs)
                   ? _("Each node takes the cheapest of three ways: match the position with an "
                       "edge into it, which is free if that reads %s and otherwise costs 1; delete "
                       "the position, for 1; or insert an edge’s letter, for 1.")
                   : _("An edge is free if it reads %s, and otherwise costs 1. Each node takes the "
                       "cheapest way in."),
               letters);
  if (position + 1 == costs->graph->length)
    sentence_add(text, _("The least cost in the last layer is the distance, %d."),
                 costs->backward[0]);
}

static void tell_backward(const Costs *costs, guint position, GString *text) {
  const Narrowing *narrowing = costs->narrowing;
  const Pattern *pattern = narrowing->pattern;
  g_autoptr(GPtrArray) prices = g_ptr_array_new_with_free_func(g_free);
  HnDomain removed = 0;
  for (HnDomain rest = narrowing->given[position]; rest != 0; rest &= rest - 1) {
    HnValue letter = hn_domain_first(rest);
    gint price = costs->letters[position * pattern->n_letters + letter];
    /* Translators: a cost and a letter, as one item of the list in the next sentence. */
    g_ptr_array_add(prices, g_strdup_printf(_("%d with “%s”"), price, pattern->letters[letter]));
    removed |= (guint)price > narrowing->tolerance.most ? hn_domain_of(letter) : 0;
  }
  g_autofree char *list = listing_of(prices);
  sentence_add(text, _("Backward pass, position %u."), position + 1);
  sentence_add(text, "%s",
               by_edits(costs)
                   ? _("Over each node are the costs of the positions before this one and of those "
                       "after it. Join them by an edge, or for 1 by deleting the position.")
                   : _("Add the cost before an edge, its own, and the cost after it."));
  sentence_add(text, _("The cheapest word costs %s, and the limit is %u."), list,
               narrowing->tolerance.most);
  listing_tell_removed(text, pattern, removed);
}

static void tell_result(const Costs *costs, GString *text) {
  const Narrowing *narrowing = costs->narrowing;
  sentence_add(text,
               _("The two numbers over a node add up to the cost of the cheapest word through it. "
                 "The least is %d, and the limit is %u."),
               costs->backward[0], narrowing->tolerance.most);
  sentence_add(text, "%s",
               narrowing->consistent
                   ? _("Under each position is the least cost with each of its letters. A letter "
                       "above the limit is removed.")
                   : _("So no word fits."));
  if (by_edits(costs)) {
    sentence_add(text, "%s", _("A deletion costs 1 too, and takes no edge."));
    sentence_add(text, "%s",
                 _("Only words of this length count, so each deletion goes with an insertion."));
  }
}

char *costs_text(const Costs *costs, guint step) {
  GString *text = g_string_new(NULL);
  guint position = costs_position(costs, step);
  if (position == HN_NO_INDEX)
    (step == 0 ? tell_start : tell_result)(costs, text);
  else
    (is_forward(costs, step) ? tell_forward : tell_backward)(costs, position, text);
  return g_string_free(text, FALSE);
}
