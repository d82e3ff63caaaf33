#include "engine/optimise/pricing/interior-pricer.h"

#include "engine/optimise/pricing/vectorised.h"

#include <math.h>

#define LANES 8 /* loops of this length stay in registers */
#define EACH_START(i)                                                                              \
  _Pragma("GCC unroll 3") for (guint i##_base = 0; i##_base < STARTS; i##_base += LANES)           \
      _Pragma("GCC unroll 1") for (guint i = i##_base; i < i##_base + LANES; i++)

void hn_interior_pricer_clear(InteriorPricer *pricer) { g_free(pricer->costs.at); }

INLINED float lesser(float a, float b) { return a < b ? a : b; }

/* A node's cost is the least over its bundles. Those of a value that none of the starts can have
 * here are passed over. Returns how many arcs it took. */
INLINED guint settle(const Interior *interior, guint node, const float *restrict costs,
                     const float *restrict prices, gsize stride, HnDomain possible,
                     float *restrict own) {
  const Bundle *bundle = &interior->bundles.at[interior->nodes.at[node].first_arc];
  const Bundle *end = &interior->bundles.at[interior->nodes.at[node + 1].first_arc];
  guint n_arcs = 0;
  EACH_START (i)
    own[i] = INFINITY;
  for (; bundle < end; bundle++) {
    if (!hn_domain_has(possible, bundle->value))
      continue;
    const guint *source = &interior->sources.at[bundle->first_source];
    const guint *last = &interior->sources.at[bundle[1].first_source - 1];
    const float *price = prices + bundle->value * stride;
    float least[STARTS];
    n_arcs += 3 + last - source;
    /* A plain copy would go through memory, in pieces that the wide loads then wait for. */
    EACH_START (i)
      least[i] = lesser(costs[(gsize)*source * STARTS + i], costs[(gsize)*last * STARTS + i]);
    while (++source < last)
      EACH_START (i)
        least[i] = lesser(costs[(gsize)*source * STARTS + i], least[i]);
    EACH_START (i)
      own[i] = lesser(least[i] + price[i] + bundle->cost, own[i]);
  }
  return n_arcs;
}

INLINED void leave(float *restrict exit, const float *restrict own, float cost) {
  EACH_START (i)
    exit[i] = lesser(own[i] + cost, exit[i]);
}

VECTORISED static void sweep(InteriorPricer *pricer, const Interior *interior,
                             const ValuePrices *prices, guint first, guint longest, float *exits) {
  float *costs = pricer->costs.at;
  guint64 n_arcs = 0;
  memset(costs, 0, STARTS * sizeof *costs);
  for (guint layer = 1; layer <= longest; layer++) {
    HnDomain possible = 0;
    for (guint i = 0; i < STARTS; i++)
      possible |= prices->domains[first + layer - 1 + i];
    if ((possible & ~hn_domain_of(0)) == 0)
      break;
    for (guint n = interior->first_node.at[layer]; n < interior->first_node.at[layer + 1]; n++) {
      float *own = &costs[(gsize)n * STARTS];
      guint taken = settle(interior, n, costs, prices->prices + first + layer - 1, prices->stride,
                           possible, own);
      const Leaving *leavings = interior->nodes.at[n].leavings;
      for (After after = 0; after < N_AFTERS && exits != NULL && taken > 0; after++)
        if (leavings[after].exit != HN_NO_INDEX)
          leave(&exits[(gsize)leavings[after].exit * STARTS], own, leavings[after].cost);
      n_arcs += 2 + taken;
    }
  }
  pricer->effort += n_arcs + 20 * (guint64)longest;
}

void hn_price_interior(InteriorPricer *pricer, const Interior *interior, const ValuePrices *prices,
                       guint first, guint longest, float *exits) {
  VECTOR_RESERVE(pricer->costs, interior->nodes.size * STARTS);
  for (gsize i = 0; exits != NULL && i < interior->exits.size * STARTS; i++)
    exits[i] = INFINITY;
  sweep(pricer, interior, prices, first, MIN(longest, hn_interior_depth(interior)), exits);
}

static float cost_of(const InteriorPricer *pricer, guint node) {
  return pricer->costs.at[(gsize)node * STARTS];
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
  for (guint position = start + wanted->length; position-- > start;) {
    g_assert(least < INFINITY);
    least = INFINITY;
    const Bundle *end = &interior->bundles.at[interior->nodes.at[node + 1].first_arc];
    for (const Bundle *bundle = &interior->bundles.at[interior->nodes.at[node].first_arc];
         bundle < end; bundle++) {
      float price = prices->prices[bundle->value * prices->stride + position];
      for (guint i = bundle->first_source; i < bundle[1].first_source; i++) {
        float cost = cost_of(pricer, interior->sources.at[i]) + price + bundle->cost;
        if (cost < least)
          least = cost, node = interior->sources.at[i], row[position] = (HnValue)bundle->value;
      }
    }
  }
}
