#include "engine/optimise/pricing/table.h"

#include "engine/optimise/pricing/vectorised.h"

#include <math.h>

#define BLOCK 16
#define MIN_BAND 4          /* in the resource's largest moves */
#define MAX_FLOATS 12000000 /* in one table */
#define NOWHERE (-(1 << 29))

/* The counts that a band should follow: those of the guide, or else an even pace. */
static void find_course(const RestrictedMdd *mdd, const Resource *resource, const HnValue *guide,
                        gint *course) {
  const Row *row = mdd->row;
  course[0] = resource->offset;
  for (guint position = 0, node = 0; guide && position < mdd->first + mdd->n_layers; position++) {
    const Arc *arc = hn_row_arc(row, position, node, guide[position]);
    node = arc->to;
    if (position < mdd->first)
      continue;
    guint layer = position - mdd->first;
    gboolean counts = layer >= resource->first && layer < resource->end;
    course[layer + 1] =
        course[layer] +
        (counts ? hn_row_counts(row, position, arc->move)[resource->counter->slot] : 0);
  }
  if (guide)
    return;
  const Reach *last = hn_restricted_reach(mdd, resource, resource->end);
  float low = CLAMP(resource->least, (float)last->low, (float)last->high);
  float high = CLAMP(resource->most, (float)last->low, (float)last->high);
  float goal =
      (resource->least > (float)last->low - 1 ? (low + high) / 2 : high) - (float)resource->offset;
  float whole = (float)MAX(hn_restricted_reach(mdd, resource, 0)->rest_most, 1);
  for (guint layer = 0; layer <= mdd->n_layers; layer++)
    course[layer] =
        resource->offset +
        (gint)lrintf(goal *
                     (1 - (float)hn_restricted_reach(mdd, resource, layer)->rest_most / whole));
}

static void add_dimension(Table *table, const RestrictedMdd *mdd, guint number, guint width,
                          const HnValue *guide) {
  const Resource *resource = &mdd->resources.at[number];
  gint *lows = &table->lows.at[table->n_dimensions * (mdd->n_layers + 1)];
  gboolean banded = (gint)width < resource->width;
  if (banded)
    find_course(mdd, resource, guide, lows);
  for (guint layer = 0; layer <= mdd->n_layers; layer++) {
    const Reach *reach = hn_restricted_reach(mdd, resource, layer);
    gint centred = banded ? MIN(lows[layer] - (gint)width / 2, reach->high - (gint)width + 1) : 0;
    lows[layer] = banded ? MAX(centred, reach->low) : reach->low;
  }
  g_assert(table->n_dimensions < MAX_DIMENSIONS);
  checked_assert(banded || (guint)(resource->offset - lows[0]) < width);
  table->start += (guint)(resource->offset - lows[0]) * table->n_lanes;
  table->dimensions[table->n_dimensions++] = (Dimension){number, width, table->n_lanes};
  table->n_lanes *= width;
  table->banded |= banded;
  /* One dimension serves every resource that has the same count. */
  for (gsize i = 0; i < mdd->resources.size; i++)
    if (mdd->resources.at[i].counter->twin == resource->counter->twin)
      table->dense.at[i] = table->n_dimensions;
}

static void number_lanes(Table *table) {
  guint used = table->n_lanes;
  if (used > 1)
    table->n_lanes = (used + BLOCK - 1) / BLOCK * BLOCK;
  VECTOR_RESERVE(table->places, table->n_dimensions * table->n_lanes);
  for (guint d = 0; d < table->n_dimensions; d++) {
    const Dimension *dimension = &table->dimensions[d];
    for (guint lane = 0, place = 0, within = 0; lane < table->n_lanes; lane++) {
      table->places.at[d * table->n_lanes + lane] = lane < used ? (gint)place : NOWHERE;
      if (++within == dimension->stride) {
        within = 0;
        place = place + 1 == dimension->width ? 0 : place + 1;
      }
    }
  }
}

void hn_table_choose_dimensions(Table *table, const RestrictedMdd *mdd, guint max_lanes,
                                gboolean may_band, const HnValue *guide) {
  guint most_lanes = MAX(1, MAX_FLOATS / mdd->first_node.at[mdd->n_layers + 1]);
  max_lanes = MIN(max_lanes, most_lanes);
  table->n_dimensions = table->start = table->banded = 0;
  table->n_lanes = 1;
  VECTOR_RESERVE(table->dense, mdd->resources.size + 1);
  VECTOR_RESERVE(table->lows, MAX_DIMENSIONS * (mdd->n_layers + 1));
  memset(table->dense.at, 0, mdd->resources.size);
  for (guint i = 0; i < mdd->resources.size && table->n_dimensions < MAX_DIMENSIONS; i++) {
    const Resource *resource = &mdd->resources.at[i];
    guint width = resource->width, room = max_lanes / table->n_lanes;
    guint narrowest = MIN_BAND * resource->largest;
    if (!resource->wanted || width < 2 || table->dense.at[i])
      continue;
    /* The first resource leaves the second a few lanes. */
    if (i == 0 && may_band && mdd->resources.size > 1 && mdd->resources.at[1].wanted) {
      guint share = max_lanes / MIN(mdd->resources.at[1].width, MIN_BAND);
      width = MIN(width, MAX(share, narrowest));
    }
    /* If it is a must, a row can hardly be found without it, so it may take more than its due. */
    if (i == 0 && !resource->counter->demand.soft)
      room = MIN(MAX(room, MIN(narrowest, 4 * max_lanes)), most_lanes);
    if (i < 2 && may_band && room >= narrowest)
      width = MIN(width, room);
    if (width <= room)
      add_dimension(table, mdd, i, width, guide);
  }
  number_lanes(table);
}

/* What a move does to the resources. */
static void guide_offer(const Table *table, const RestrictedMdd *mdd, guint layer,
                        const gint *counts, Offer *offer) {
  for (guint d = 0; d < table->n_dimensions; d++) {
    const Dimension *dimension = &table->dimensions[d];
    const Resource *resource = &mdd->resources.at[dimension->resource];
    const gint *lows = &table->lows.at[d * (mdd->n_layers + 1) + layer];
    gint count =
        layer >= resource->first && layer < resource->end ? counts[resource->counter->slot] : 0;
    offer->shifts[d] = lows[0] + count - lows[1];
    offer->shift += offer->shifts[d] * (gint)dimension->stride;
    if (ABS(offer->shifts[d]) >= (gint)dimension->width)
      offer->guided = INFINITY;
  }
  if (isinf(offer->guided))
    offer->shift = 0;
}

static void make_offers(Table *table, const RestrictedMdd *mdd, guint layer, const float *prices) {
  const Row *row = mdd->row;
  guint position = mdd->first + layer, first = hn_restricted_first_move(mdd, layer);
  const gint64 *costs = &row->costs[position * row->n_values];
  guint n_priced = 0, slots[64];
  float multipliers[64], lowest = INFINITY, highest = -INFINITY, credit = 0;
  for (guint slot = 0; slot < row->n_slots; slot++) {
    guint resource = mdd->resource_at.at[layer * row->n_slots + slot];
    if (resource != NO_COUNTER && !table->dense.at[resource] &&
        mdd->resources.at[resource].multiplier != 0) {
      slots[n_priced] = slot;
      multipliers[n_priced++] = mdd->resources.at[resource].multiplier;
    }
  }
  for (guint move = 0; first + move < hn_restricted_first_move(mdd, layer + 1); move++) {
    Offer *offer = &table->offers.at[first + move];
    *offer = (Offer){INFINITY, INFINITY};
    if (!mdd->letters.at[first + move])
      continue;
    FOR_EACH_VALUE (letter, mdd->letters.at[first + move]) {
      float own = (float)costs[letter], price = prices ? prices[letter] : 0, cost = own + price;
      credit = MAX(credit, MAX(-own, 0) + MAX(-price, 0));
      offer->letter = cost < offer->cost ? letter : offer->letter;
      offer->cost = MIN(cost, offer->cost);
    }
    offer->cost += (float)row->moves.at[row->first_move[position] + move].cost;
    offer->guided = offer->cost;
    const gint *counts = hn_row_counts(row, position, move);
    for (guint i = 0; i < n_priced; i++)
      offer->guided += multipliers[i] * (float)counts[slots[i]];
    lowest = MIN(lowest, offer->cost);
    highest = MAX(highest, offer->cost);

    guide_offer(table, mdd, layer, counts, offer);
  }
  table->spread += (highest - lowest) / (float)mdd->n_layers;
  table->credit += credit;
}

/* A move's cost in each lane, infinite where it would leave the table. */
INLINED void spread_offer(const Table *table, const Offer *offer, float *restrict addends) {
  for (gsize block = 0; block < table->n_lanes; block += BLOCK) {
    float costs[BLOCK];
    for (guint k = 0; k < BLOCK; k++)
      costs[k] = offer->guided;
    for (gsize d = 0; d < table->n_dimensions; d++) {
      const gint *restrict places = &table->places.at[d * table->n_lanes + block];
      guint width = table->dimensions[d].width, shift = (guint)offer->shifts[d];
#pragma GCC unroll 1
      for (guint k = 0; k < BLOCK; k++)
        costs[k] = (guint)places[k] + shift < width ? costs[k] : INFINITY;
    }
    memcpy(&addends[block], costs, sizeof costs);
  }
}

INLINED void relax_lanes(const Arc *arc, const Arc *end, const Offer *offers, const float *addends,
                         const float *next, gssize n_lanes, float *restrict out, guint size) {
  float best[4 * BLOCK];
  for (guint k = 0; k < size; k++)
    best[k] = INFINITY;
  for (; arc < end; arc++) {
    const float *restrict addend = &addends[arc->move * n_lanes];
    const float *restrict rest = &next[arc->to * n_lanes + offers[arc->move].shift];
    for (gsize block = 0; block < size; block += BLOCK) {
#pragma GCC unroll 1
      for (gsize k = 0; k < BLOCK; k++) {
        float sum = addend[block + k] + rest[block + k];
        best[block + k] = sum < best[block + k] ? sum : best[block + k];
      }
    }
  }
  for (guint k = 0; k < size; k++)
    out[k] = best[k];
}

VECTORISED static void relax_layer(Table *table, const RestrictedMdd *mdd, guint layer) {
  guint first = hn_restricted_first_move(mdd, layer);
  const Offer *offers = &table->offers.at[first];
  gssize n_lanes = table->n_lanes;
  for (guint move = 0; first + move < hn_restricted_first_move(mdd, layer + 1); move++)
    if (mdd->letters.at[first + move])
      spread_offer(table, &offers[move], &table->addends.at[move * n_lanes]);
  const float *next = &table->rests[mdd->first_node.at[layer + 1] * n_lanes];
  for (guint node = mdd->first_node.at[layer]; node < mdd->first_node.at[layer + 1]; node++) {
    const Arc *arc = &mdd->arcs.at[mdd->first_arc.at[node]];
    const Arc *end = &mdd->arcs.at[mdd->first_arc.at[node + 1]];
    const float *addends = table->addends.at;
    float *out = &table->rests[node * n_lanes];
    gssize at = 0;
    for (; at + 4 * BLOCK <= n_lanes; at += 4 * BLOCK)
      relax_lanes(arc, end, offers, addends + at, next + at, n_lanes, out + at, 4 * BLOCK);
    if (n_lanes - at == 3 * BLOCK)
      relax_lanes(arc, end, offers, addends + at, next + at, n_lanes, out + at, 3 * BLOCK);
    else if (n_lanes - at == 2 * BLOCK)
      relax_lanes(arc, end, offers, addends + at, next + at, n_lanes, out + at, 2 * BLOCK);
    else if (n_lanes - at == BLOCK)
      relax_lanes(arc, end, offers, addends + at, next + at, n_lanes, out + at, BLOCK);
  }
}

static void relax_single_lane(Table *table, const RestrictedMdd *mdd, guint layer) {
  const Offer *offers = &table->offers.at[hn_restricted_first_move(mdd, layer)];
  const float *next = &table->rests[mdd->first_node.at[layer + 1]];
  for (guint node = mdd->first_node.at[layer]; node < mdd->first_node.at[layer + 1]; node++) {
    float best = INFINITY;
    for (guint i = mdd->first_arc.at[node]; i < mdd->first_arc.at[node + 1]; i++)
      best = MIN(best, offers[mdd->arcs.at[i].move].guided + next[mdd->arcs.at[i].to]);
    table->rests[node] = best;
  }
}

/* A shifted read may stray by a node's lanes to either side. What it finds there is added to an
 * infinite cost, so it only has to be a number. */
static void make_room(Table *table, gsize n_nodes) {
  gsize margin = (table->n_lanes + BLOCK - 1) / BLOCK * BLOCK;
  gsize wanted = n_nodes * table->n_lanes + 2 * margin;
  if (wanted > table->capacity) {
    g_aligned_free(table->memory);
    table->capacity = wanted + wanted / 4;
    table->memory = g_aligned_alloc0(table->capacity, sizeof(float), BLOCK * sizeof(float));
  }
  table->rests = table->memory + margin;
}

static void fill_last_layer(Table *table, const RestrictedMdd *mdd) {
  float *rests = &table->rests[(gsize)mdd->first_node.at[mdd->n_layers] * table->n_lanes];
  memset(rests, 0, table->n_lanes * sizeof *rests);
  for (gsize i = 0; i < mdd->resources.size; i++) {
    if (!table->dense.at[i])
      continue;
    guint d = table->dense.at[i] - 1;
    const Counter *counter = mdd->resources.at[i].counter;
    gint low = table->lows.at[d * (mdd->n_layers + 1) + mdd->n_layers];
    for (guint lane = 0; lane < table->n_lanes; lane++) {
      gint place = table->places.at[d * table->n_lanes + lane];
      gint64 cost = place == NOWHERE ? REJECTED : hn_counter_cost(counter, low + place);
      rests[lane] += cost == REJECTED ? INFINITY : (float)cost;
    }
  }
}

guint64 hn_table_fill(Table *table, const RestrictedMdd *mdd, const float *prices) {
  make_room(table, mdd->first_node.at[mdd->n_layers + 1]);
  VECTOR_RESERVE(table->offers, mdd->letters.size);
  fill_last_layer(table, mdd);
  table->spread = table->credit = 0;
  for (guint layer = mdd->n_layers; layer-- > 0;) {
    gsize n_moves = hn_restricted_first_move(mdd, layer + 1) - hn_restricted_first_move(mdd, layer);
    make_offers(table, mdd, layer,
                layer < mdd->n_open ? &prices[layer * mdd->row->n_values] : NULL);
    VECTOR_RESERVE(table->addends, n_moves * table->n_lanes);
    if (table->n_lanes == 1)
      relax_single_lane(table, mdd, layer);
    else
      relax_layer(table, mdd, layer);
  }
  gsize blocks = table->n_lanes / BLOCK;
  return 1000 + mdd->arcs.size * (3 + 3 * blocks / 2) + mdd->letters.size * (25 + 3 * blocks);
}

void hn_table_clear(Table *table) {
  g_free(table->dense.at);
  g_free(table->lows.at);
  g_free(table->places.at);
  g_free(table->offers.at);
  g_free(table->addends.at);
  g_aligned_free(table->memory);
}
