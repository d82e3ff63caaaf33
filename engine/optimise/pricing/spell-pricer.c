/* A forward pass finds the arcs that the domains leave, prices them, and notes which counts each
 * node can have. A backward pass then gives the least cost from each node for each of those counts.
 * They lie side by side, so an arc is a shifted vector addition and a minimum. */
#include "engine/optimise/pricing/spell-pricer.h"

#include "engine/optimise/pricing/interior-pricer.h"
#include "engine/optimise/pricing/vectorised.h"

#include <float.h>

#define CHUNK 16 /* counts that are taken at once */
#define PADDING (MAX_SPELL + 1 + STARTS)
#define LARGE_COUNT 220 /* past this, a quick search keeps to a band round its guide's count */
#define BAND 44         /* on either side; somewhat more than a spell */

/* An arc that the domains leave, with its whole cost. */
typedef struct {
  guint arc, to;
  gint amount;
  float cost;
  gboolean closes; /* it leaves its segment */
} LiveArc;

typedef struct {
  gint low, high;  /* its counts; none if low > high */
  guint first_arc; /* among the live ones */
  gsize rests;     /* where its least costs begin. CHUNK more follow, each infinite or true. */
} Label;

typedef struct {
  guint first, end; /* the starts that are priced */
  gsize exits;      /* where their costs begin */
} Block;

struct SpellPricer {
  guint64 *effort;
  InteriorPricer inner;
  VECTOR(float) prices, exits, rests;
  VECTOR(HnDomain) domains;
  VECTOR(guint) next_busy; /* for each position, the first from there on that cannot be idle */
  VECTOR(guint) segment_of;
  VECTOR(gint) guide_counts;
  VECTOR(Block) blocks; /* for each interior */
  VECTOR(Label) labels; /* for each node, and then one for the end of each segment */
  VECTOR(LiveArc) arcs;

  /* Of the present query. */
  const RestrictedMdd *mdd;
  const Query *query;
  const SpellRow *row;
  const SpellGraph *graph;
  ValuePrices by_value;
  guint priced; /* positions before this one have their prices, if anything is going to ask */
  gboolean banded;
  double constant, credit;
};

SpellPricer *hn_spell_pricer_new(guint64 *effort) {
  SpellPricer *pricer = g_new0(SpellPricer, 1);
  pricer->effort = effort;
  return pricer;
}

void hn_spell_pricer_free(SpellPricer *pricer) {
  hn_interior_pricer_clear(&pricer->inner);
  g_free(pricer->prices.at);
  g_free(pricer->exits.at);
  g_free(pricer->rests.at);
  g_free(pricer->domains.at);
  g_free(pricer->next_busy.at);
  g_free(pricer->segment_of.at);
  g_free(pricer->guide_counts.at);
  g_free(pricer->blocks.at);
  g_free(pricer->labels.at);
  g_free(pricer->arcs.at);
  g_free(pricer);
}

static double price_of(const SpellPricer *pricer, guint position, guint value) {
  const RestrictedMdd *mdd = pricer->mdd;
  guint layer = position - mdd->first, n_values = mdd->row->n_values;
  return (double)mdd->row->costs[position * n_values + value] +
         (layer < mdd->n_open ? pricer->query->prices[layer * n_values + value] : 0);
}

/* Each position's first value goes into the constant, which makes idleness free. */
static double base_price(const SpellPricer *pricer, guint position) {
  return price_of(pricer, position, hn_domain_first(pricer->domains.at[position]));
}

static void set_prices(SpellPricer *pricer, guint first, guint end) {
  const Row *row = pricer->mdd->row;
  gsize stride = pricer->by_value.stride;
  first = MAX(first, pricer->priced);
  for (guint value = 1; value < row->n_values; value++)
    for (guint position = first; position < end; position++)
      pricer->prices.at[value * stride + position] = INFINITY;
  for (guint position = first; position < MIN(end, row->n_positions); position++) {
    double base = base_price(pricer, position), least = 0;
    FOR_EACH_VALUE (value, pricer->domains.at[position] & ~hn_domain_of(0)) {
      double price = price_of(pricer, position, value) - base;
      pricer->prices.at[value * stride + position] = (float)price;
      least = MIN(least, price);
    }
    pricer->credit -= least;
    *pricer->effort += 5 + 2 * row->n_values;
  }
  pricer->priced = MAX(pricer->priced, end);
}

static void read_domains(SpellPricer *pricer) {
  const Row *row = pricer->mdd->row;
  guint n = row->n_positions;
  VECTOR_RESERVE(pricer->domains, n + PADDING);
  VECTOR_RESERVE(pricer->prices, (gsize)(n + PADDING) * row->n_values);
  VECTOR_RESERVE(pricer->next_busy, n + 1);
  memcpy(pricer->domains.at, pricer->mdd->letters.at, n * sizeof(HnDomain));
  memset(pricer->domains.at + n, 0, PADDING * sizeof(HnDomain));
  pricer->by_value = (ValuePrices){pricer->prices.at, pricer->domains.at, n + PADDING};
  pricer->priced = 0;
  pricer->credit = pricer->constant = 0;
  pricer->next_busy.at[n] = n;
  for (guint position = n; position-- > 0;) {
    gboolean can_idle = hn_domain_has(pricer->domains.at[position], 0);
    pricer->next_busy.at[position] = can_idle ? pricer->next_busy.at[position + 1] : position;
    pricer->constant += base_price(pricer, position);
  }
}

/* A segment's end gets a label too, whose costs are those of its counts. */
static void read_segments(SpellPricer *pricer) {
  const SpellRow *row = pricer->row;
  const HnValue *guide = pricer->query->level == PRICING_QUICK ? pricer->query->guide : NULL;
  guint n = pricer->mdd->row->n_positions;
  VECTOR_RESERVE(pricer->segment_of, n + 1);
  VECTOR_RESERVE(pricer->guide_counts, n + 1);
  pricer->segment_of.at[n] = (guint)row->segments.size;
  pricer->guide_counts.at[n] = 0;
  pricer->banded = FALSE;
  pricer->rests.size = 0;
  for (guint s = 0; s < row->segments.size; s++) {
    const Segment *segment = &row->segments.at[s];
    gint count = 0;
    for (guint position = segment->first; position < segment->end; position++) {
      pricer->segment_of.at[position] = s;
      pricer->guide_counts.at[position] = count;
      count +=
          guide != NULL && segment->costs != NULL && hn_domain_has(row->counted, guide[position]);
    }
    pricer->banded |= count > LARGE_COUNT;
    Label *label = &pricer->labels.at[pricer->graph->nodes.size + s];
    *label = (Label){0, (gint)segment->most, 0, pricer->rests.size};
    while (segment->costs != NULL && label->low <= label->high &&
           segment->costs[label->low] == REJECTED)
      label->low++;
    for (gint at = label->low; at <= label->high + CHUNK; at++) {
      gint64 cost = at > label->high ? REJECTED : segment->costs != NULL ? segment->costs[at] : 0;
      VECTOR_PUSH(pricer->rests, cost == REJECTED ? INFINITY : (float)cost);
    }
  }
}

static float price_spell(SpellPricer *pricer, const SpellArc *arc, guint start) {
  Block *block = &pricer->blocks.at[arc->interior];
  if (start >= block->end) {
    const Interior *interior = pricer->graph->interiors->pdata[arc->interior];
    guint longest = MIN(hn_interior_depth(interior), MAX_SPELL);
    *block = (Block){start, start + STARTS, block->exits};
    set_prices(pricer, start, start + STARTS + longest);
    hn_price_interior(&pricer->inner, interior, &pricer->by_value, start, longest,
                      &pricer->exits.at[block->exits]);
  }
  return pricer->exits.at[block->exits + (gsize)arc->exit * STARTS + start - block->first];
}

/* What the segments cost that an arc passes over in idleness. */
static float price_skipped(const SpellPricer *pricer, guint from, guint to) {
  float cost = 0;
  for (guint s = from + 1; s < to; s++) {
    const Label *label = &pricer->labels.at[pricer->graph->nodes.size + s];
    cost += label->low == 0 ? pricer->rests.at[label->rests] : INFINITY;
  }
  return cost;
}

static void expand(SpellPricer *pricer, guint number) {
  const SpellGraph *graph = pricer->graph;
  const SpellNode *node = &graph->nodes.at[number];
  Label label = pricer->labels.at[number];
  guint start = node->position, own = pricer->segment_of.at[start];
  const Segment *segment = &pricer->row->segments.at[own];
  gboolean can_start = (pricer->domains.at[start] & ~hn_domain_of(0)) != 0;
  VECTOR_RESERVE(pricer->arcs, pricer->arcs.size + node[1].first_arc - node->first_arc);
  /* The arc of idleness, if there is one, is the last. */
  for (guint a = can_start ? node->first_arc : node[1].first_arc - 1; a < node[1].first_arc; a++) {
    const SpellArc *arc = &graph->arcs.at[a];
    guint end = graph->nodes.at[arc->to].position;
    LiveArc live = {a, arc->to, segment->costs != NULL ? arc->amount : 0, arc->cost,
                    end >= segment->end};
    if (pricer->next_busy.at[start + arc->length] < end ||
        label.low + live.amount > (gint)segment->most)
      continue;
    if (arc->length > 0)
      live.cost += can_start ? price_spell(pricer, arc, start) : INFINITY;
    if (live.closes)
      live.cost += price_skipped(pricer, own, pricer->segment_of.at[end]);
    if (live.cost == INFINITY)
      continue;
    Label *next = &pricer->labels.at[arc->to];
    next->low = MIN(next->low, live.closes ? 0 : label.low + live.amount);
    next->high =
        MAX(next->high, live.closes ? 0 : MIN(label.high + live.amount, (gint)segment->most));
    pricer->arcs.at[pricer->arcs.size++] = live;
  }
  *pricer->effort += 10 + 3 * (guint64)(can_start ? node[1].first_arc - node->first_arc : 1);
}

static void go_forward(SpellPricer *pricer) {
  const SpellGraph *graph = pricer->graph;
  gsize n_exits = 0;
  pricer->blocks.size = pricer->arcs.size = 0;
  for (guint i = 0; i < graph->interiors->len; i++) {
    VECTOR_PUSH(pricer->blocks, (Block){0, 0, n_exits * STARTS});
    n_exits += ((const Interior *)graph->interiors->pdata[i])->exits.size;
  }
  VECTOR_RESERVE(pricer->exits, n_exits * STARTS + 1);
  for (gsize number = 0; number < graph->nodes.size; number++)
    pricer->labels.at[number] = number == 0 ? (Label){0, 0} : (Label){G_MAXINT, -1};
  for (guint number = 0; number + 1 < graph->nodes.size; number++) {
    Label *label = &pricer->labels.at[number];
    label->first_arc = (guint)pricer->arcs.size;
    if (pricer->banded) {
      gint guided = pricer->guide_counts.at[graph->nodes.at[number].position];
      label->low = MAX(label->low, guided - BAND);
      label->high = MIN(label->high, guided + BAND);
    }
    if (label->low <= label->high && number + 2 < graph->nodes.size)
      expand(pricer, number);
  }
  *pricer->effort += 3 * (guint64)graph->nodes.size;
}

INLINED float rest_of(const SpellPricer *pricer, const Label *label, gint count) {
  return label->low <= label->high && count >= label->low && count < label->high + CHUNK
             ? pricer->rests.at[label->rests + (gsize)(count - label->low)]
             : INFINITY;
}

/* The label in which an arc's rest is looked up by its count. An arc that leaves its segment looks
 * in that one's end, and `cost` gets what follows, with a count of 0. */
INLINED const Label *follow(const SpellPricer *pricer, guint from, const LiveArc *arc,
                            float *cost) {
  const Label *next = &pricer->labels.at[arc->to];
  *cost = arc->cost;
  if (!arc->closes || next->low > next->high)
    return next;
  *cost += rest_of(pricer, next, 0);
  const SpellGraph *graph = pricer->graph;
  return &pricer->labels
              .at[graph->nodes.size + pricer->segment_of.at[graph->nodes.at[from].position]];
}

INLINED void relax(float *restrict to, const float *restrict from, float cost) {
#pragma GCC unroll 1
  for (guint i = 0; i < CHUNK; i++) {
    float sum = from[i] + cost;
    to[i] = sum < to[i] ? sum : to[i];
  }
}

INLINED void settle(SpellPricer *pricer, guint number) {
  Label *label = &pricer->labels.at[number];
  const LiveArc *first = &pricer->arcs.at[label->first_arc],
                *end = &pricer->arcs.at[label[1].first_arc];
  gint low = G_MAXINT, high = -1;
  float cost;
  for (const LiveArc *arc = first; arc < end; arc++) {
    const Label *next = follow(pricer, number, arc, &cost);
    low = next->low <= next->high ? MIN(low, next->low - arc->amount) : low;
    high = next->low <= next->high ? MAX(high, next->high - arc->amount) : high;
  }
  label->low = low = MAX(low, label->low);
  label->high = high = MIN(high, label->high);
  if (low > high)
    return;
  gsize width = (gsize)((high - low) / CHUNK + 2) * CHUNK;
  VECTOR_RESERVE(pricer->rests, pricer->rests.size + width);
  label->rests = pricer->rests.size;
  pricer->rests.size += width;
  float *own = &pricer->rests.at[label->rests];
  for (float *chunk = own; chunk < own + width; chunk += CHUNK)
    for (guint i = 0; i < CHUNK; i++)
      chunk[i] = INFINITY;
  for (const LiveArc *arc = first; arc < end; arc++) {
    const Label *next = follow(pricer, number, arc, &cost);
    if (next->low > next->high)
      continue;
    const float *rests = &pricer->rests.at[next->rests];
    gint shift = next->low - arc->amount, last = MIN(high, next->high - arc->amount);
    for (gint count = MAX(low, shift); count <= last; count += CHUNK)
      relax(&own[count - low], &rests[count - shift], cost);
  }
  *pricer->effort += (guint64)(end - first) * (3 + width / CHUNK);
}

VECTORISED static void go_backward(SpellPricer *pricer) {
  guint last = (guint)pricer->graph->nodes.size - 2;
  pricer->labels.at[last].rests = pricer->rests.size;
  for (guint i = 0; i < CHUNK; i++)
    VECTOR_PUSH(pricer->rests, i == 0 ? 0 : INFINITY);
  for (guint number = last; number-- > 0;)
    if (pricer->labels.at[number].low <= pricer->labels.at[number].high)
      settle(pricer, number);
}

static void write_spell(SpellPricer *pricer, const SpellArc *arc, guint start, HnValue *values) {
  gboolean is_fixed = TRUE;
  for (guint position = start; position < start + arc->length; position++) {
    HnDomain busy = pricer->domains.at[position] & ~hn_domain_of(0);
    values[position] = hn_domain_first(busy);
    is_fixed &= hn_domain_is_single(busy);
  }
  if (!is_fixed)
    hn_trace_interior(&pricer->inner, pricer->graph->interiors->pdata[arc->interior],
                      &pricer->by_value, start, arc->exit, values);
}

static void trace(SpellPricer *pricer, HnValue *values) {
  const SpellGraph *graph = pricer->graph;
  memset(values, 0, pricer->mdd->row->n_positions);
  gint count = 0;
  for (guint number = 0; number + 2 < graph->nodes.size;) {
    const Label *label = &pricer->labels.at[number];
    const LiveArc *best = NULL;
    float least = INFINITY, cost;
    for (guint a = label->first_arc; a < label[1].first_arc; a++) {
      const LiveArc *arc = &pricer->arcs.at[a];
      float rest = rest_of(pricer, follow(pricer, number, arc, &cost), count + arc->amount);
      if (rest + cost < least)
        least = rest + cost, best = arc;
    }
    g_assert(best != NULL);
    write_spell(pricer, &graph->arcs.at[best->arc], graph->nodes.at[number].position, values);
    count = best->closes ? 0 : count + best->amount;
    number = best->to;
  }
}

Answer hn_find_cheapest_spells(SpellPricer *pricer, const RestrictedMdd *mdd, const Query *query,
                               HnValue *values) {
  pricer->mdd = mdd;
  pricer->query = query;
  pricer->row = mdd->row->spells;
  const SpellGraph *graph = pricer->graph = pricer->row->graph;
  if (graph->nodes.size == 0)
    return (Answer){FALSE, INFINITY, graph->inexact ? -INFINITY : INFINITY};
  VECTOR_RESERVE(pricer->labels, graph->nodes.size + pricer->row->segments.size);
  read_domains(pricer);
  read_segments(pricer);
  go_forward(pricer);
  go_backward(pricer);
  double least = rest_of(pricer, pricer->labels.at, 0);
  Answer answer = {pricer->constant + least < query->below, pricer->constant + least};
  if (answer.found)
    trace(pricer, values);
  /* Each rounding may add half a unit in the last place of the largest partial sum. */
  double n_roundings = 3.0 * (MAX_SPELL + graph->n_additions + pricer->row->segments.size);
  double error =
      isinf(least) ? 0 : FLT_EPSILON / 2 * n_roundings * (2 * pricer->credit + MAX(least, 0));
  answer.bound = graph->inexact || pricer->banded ? -INFINITY : answer.cost - error;
  *pricer->effort += pricer->inner.effort + 8 * (guint64)mdd->row->n_positions;
  pricer->inner.effort = 0;
  return answer;
}
