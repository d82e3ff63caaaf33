#include "engine/optimise/pricing/interior-pricer.h"

#include "engine/optimise/pricing/vectorised.h"

#include <math.h>

void hn_interior_pricer_clear(InteriorPricer *pricer) {
  g_free(pricer->costs.at);
  g_free(pricer->reached.at);
}

INLINED void relax(float *restrict to, const float *restrict from, const float *restrict prices,
                   float cost) {
#pragma GCC unroll 1
  for (guint i = 0; i < STARTS; i++) {
    float sum = from[i] + prices[i] + cost;
    to[i] = sum < to[i] ? sum : to[i];
  }
}

INLINED void forget(float *costs) {
  for (guint i = 0; i < STARTS; i++)
    costs[i] = INFINITY;
}

/* Values that none of the starts can have at a layer are passed over, and so are the nodes that
 * only they lead to. So a stretch that is fixed costs next to nothing. */
VECTORISED static void sweep(InteriorPricer *pricer, const Interior *interior,
                             const ValuePrices *prices, guint first, guint longest, float *exits) {
  static const float nothing[STARTS];
  float *costs = pricer->costs.at;
  guint8 *reached = pricer->reached.at;
  guint64 n_arcs = 0;
  memset(costs, 0, STARTS * sizeof *costs);
  memset(reached, 0, interior->first_node.at[longest + 1]);
  reached[0] = TRUE;
  for (guint layer = 0; layer <= longest; layer++) {
    HnDomain possible = 0;
    for (guint i = 0; i < STARTS && layer < longest; i++)
      possible |= prices->domains[first + layer + i];
    const float *here = prices->prices + first + layer;
    for (guint n = interior->first_node.at[layer]; n < interior->first_node.at[layer + 1]; n++) {
      if (!reached[n])
        continue;
      const InnerNode *node = &interior->nodes.at[n];
      float own[STARTS];
      memcpy(own, &costs[(gsize)n * STARTS], sizeof own);
      for (After after = 0; after < N_AFTERS && exits != NULL; after++)
        if (node->leavings[after].exit != HN_NO_INDEX)
          relax(&exits[(gsize)node->leavings[after].exit * STARTS], own, nothing,
                node->leavings[after].cost);
      for (guint a = node->first_arc; a < node[1].first_arc; a++) {
        InnerArc arc = interior->arcs.at[a];
        if (!hn_domain_has(possible, arc.value))
          continue;
        if (!reached[arc.to])
          forget(&costs[(gsize)arc.to * STARTS]);
        reached[arc.to] = TRUE;
        relax(&costs[(gsize)arc.to * STARTS], own, here + arc.value * prices->stride, arc.cost);
      }
      n_arcs += 2 + node[1].first_arc - node->first_arc;
    }
  }
  pricer->effort +=
      3 * n_arcs / 2 + interior->first_node.at[longest + 1] / 2 + 10 * (guint64)longest;
}

void hn_price_interior(InteriorPricer *pricer, const Interior *interior, const ValuePrices *prices,
                       guint first, guint longest, float *exits) {
  VECTOR_RESERVE(pricer->costs, interior->nodes.size * STARTS);
  VECTOR_RESERVE(pricer->reached, interior->nodes.size);
  for (gsize exit = 0; exits != NULL && exit < interior->exits.size; exit++)
    forget(&exits[exit * STARTS]);
  sweep(pricer, interior, prices, first, MIN(longest, hn_interior_depth(interior)), exits);
}

static float cost_of(const InteriorPricer *pricer, guint node) {
  return pricer->reached.at[node] ? pricer->costs.at[(gsize)node * STARTS] : INFINITY;
}

void hn_trace_interior(InteriorPricer *pricer, const Interior *interior, const ValuePrices *prices,
                       guint start, guint exit, HnValue *row) {
  const Exit *wanted = &interior->exits.at[exit];
  const guint *first_node = interior->first_node.at;
  hn_price_interior(pricer, interior, prices, start, wanted->length, NULL);
  guint node = HN_NO_INDEX;
  float least = INFINITY;
  for (guint n = first_node[wanted->length]; n < first_node[wanted->length + 1]; n++) {
    const Leaving *leaving = &interior->nodes.at[n].leavings[wanted->after];
    if (leaving->exit == exit && cost_of(pricer, n) + leaving->cost < least)
      least = cost_of(pricer, n) + leaving->cost, node = n;
  }
  for (guint layer = wanted->length; layer-- > 0;) {
    guint to = node;
    g_assert(least < INFINITY);
    least = INFINITY;
    for (guint n = first_node[layer]; n < first_node[layer + 1]; n++) {
      float before = cost_of(pricer, n);
      for (guint a = interior->nodes.at[n].first_arc;
           before < INFINITY && a < interior->nodes.at[n + 1].first_arc; a++) {
        const InnerArc *arc = &interior->arcs.at[a];
        if (arc->to != to)
          continue;
        float cost =
            before + prices->prices[arc->value * prices->stride + start + layer] + arc->cost;
        if (cost < least)
          least = cost, node = n, row[start + layer] = (HnValue)arc->value;
      }
    }
  }
}
