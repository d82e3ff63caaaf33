#include "engine/optimise/pricing/restricted-mdd.h"

#include <math.h>

#define FAR (1 << 28)
#define DEAD G_MAXUINT16

typedef struct {
  RestrictedMdd *mdd;
  const Row *row;
  const Counter *counters;
  const HnDomain *domains;
  guint16 *
      numbers; /* for each node from the restricted MDD's first layer on: DEAD, or its new number */
  gint *offsets; /* for each counter */
} Builder;

static guint16 *numbers_at(const Builder *builder, guint position) {
  const guint *first_node = builder->row->first_node;
  return &builder->numbers[first_node[position] - first_node[builder->mdd->first]];
}

/* Follows fixed cells, and returns the node reached or HN_NO_INDEX. */
static guint walk(Builder *builder, guint node, guint first, guint end) {
  const Row *row = builder->row;
  gint64 cost = 0;
  for (guint position = first; position < end; position++) {
    guint letter = builder->mdd->values.at[position];
    const Arc *arc = hn_row_arc(row, position, node, letter);
    if (!arc)
      return HN_NO_INDEX;
    node = arc->to;
    cost += row->moves.at[row->first_move[position] + arc->move].cost +
            row->costs[position * row->n_values + letter];
    const gint *counts = hn_row_counts(row, position, arc->move);
    for (guint slot = 0; slot < row->n_slots; slot++)
      if (counts[slot])
        builder->offsets[row->owners[position * row->n_slots + slot]] += counts[slot];
  }
  builder->mdd->constant += (double)cost;
  return node;
}

/* Marks the nodes that can be reached, up to where the paths have met again after the window.
 * Returns the node at which they meet. */
static guint reach_forwards(Builder *builder, guint start) {
  RestrictedMdd *mdd = builder->mdd;
  const Row *row = builder->row;
  memset(builder->numbers, 0xff,
         (row->first_node[mdd->first + 1] - row->first_node[mdd->first]) * sizeof(guint16));
  builder->numbers[start] = 0;
  for (guint position = mdd->first;; position++) {
    const guint16 *here = numbers_at(builder, position);
    guint width = row->first_node[position + 1] - row->first_node[position];
    mdd->n_layers = position - mdd->first;
    if (mdd->n_layers >= mdd->n_open) {
      guint n_reached = 0, last = HN_NO_INDEX;
      for (guint node = 0; node < width; node++)
        if (here[node] != DEAD)
          n_reached++, last = node;
      if (n_reached <= 1)
        return last;
    }
    guint16 *next = numbers_at(builder, position + 1);
    memset(next, 0xff,
           (row->first_node[position + 2] - row->first_node[position + 1]) * sizeof *next);
    const Move *moves = &row->moves.at[row->first_move[position]];
    const guint *first_arc = &row->first_arc.at[row->first_node[position]];
    for (guint node = 0; node < width; node++)
      for (guint i = first_arc[node]; here[node] != DEAD && i < first_arc[node + 1]; i++)
        if (moves[row->arcs.at[i].move].letters & builder->domains[position])
          next[row->arcs.at[i].to] = 0;
  }
}

static void find_letters(Builder *builder) {
  RestrictedMdd *mdd = builder->mdd;
  const Row *row = builder->row;
  mdd->letters.size = 0;
  for (guint position = mdd->first; position < mdd->first + mdd->n_layers; position++)
    for (guint move = row->first_move[position]; move < row->first_move[position + 1]; move++)
      VECTOR_PUSH(mdd->letters, row->moves.at[move].letters & builder->domains[position]);
}

static Reach range_of_layer(const RestrictedMdd *mdd, guint layer, guint slot) {
  Reach range = {FAR, -FAR};
  guint first = hn_restricted_first_move(mdd, layer),
        end = hn_restricted_first_move(mdd, layer + 1);
  const gint *counts = hn_row_counts(mdd->row, mdd->first + layer, 0) + slot;
  for (guint move = first; move < end; move++, counts += mdd->row->n_slots) {
    if (mdd->letters.at[move]) {
      range.low = MIN(range.low, *counts);
      range.high = MAX(range.high, *counts);
    }
  }
  return range.low > range.high ? (Reach){0} : range;
}

static float round_down(double number) {
  float nearest = (float)number;
  return nearest > number ? nextafterf(nearest, -INFINITY) : nearest;
}

/* All is rounded towards a lower cost. A least that came out too high by one part in ten million
 * would, times a large weight, lift a bound by several points. */
static void set_demand(Resource *resource) {
  const Counter *counter = resource->counter;
  const Demand *demand = &counter->demand;
  double step = (double)counter->step, units = step / (double)demand->unit;
  double least = CLAMP((double)(demand->least - counter->base) / step, -FAR, FAR);
  double most = CLAMP((double)(demand->most - counter->base) / step, -FAR, FAR);
  resource->least = round_down(demand->soft ? least : ceil(least));
  resource->most = -round_down(demand->soft ? -most : -floor(most));
  resource->under = demand->soft ? round_down((double)demand->under * units) : INFINITY;
  resource->over = demand->soft ? round_down((double)demand->over * units) : INFINITY;
}

/* Fills in the reaches from each layer's own range. */
static void measure_resource(RestrictedMdd *mdd, Resource *resource) {
  guint span = resource->end - resource->first;
  VECTOR_RESERVE(mdd->reaches, resource->reaches + span + 1);
  Reach *reaches = &mdd->reaches.at[resource->reaches];
  reaches[0].low = reaches[0].high = resource->offset;
  for (guint i = 0; i < span; i++) {
    Reach range = range_of_layer(mdd, resource->first + i, resource->counter->slot);
    reaches[i + 1].low = reaches[i].low + range.low;
    reaches[i + 1].high = reaches[i].high + range.high;
    resource->largest = MAX(resource->largest, MAX(range.high, -range.low));
  }
  for (guint i = 0; i <= span; i++) {
    reaches[i].rest_least = reaches[span].low - reaches[i].low;
    reaches[i].rest_most = reaches[span].high - reaches[i].high;
  }
}

/* Drops the moves that alone would take a must's count too high. FALSE if none can. */
static gboolean drop_excessive_moves(RestrictedMdd *mdd, const Resource *resource) {
  const Reach *reaches = &mdd->reaches.at[resource->reaches];
  gint room = (gint)resource->most - reaches[resource->end - resource->first].low;
  if (resource->counter->demand.soft || room >= 2 * resource->largest || room < 0)
    return FALSE;
  for (guint layer = resource->first; layer < resource->end; layer++, reaches++) {
    guint first = hn_restricted_first_move(mdd, layer);
    for (guint move = first; move < hn_restricted_first_move(mdd, layer + 1); move++)
      if (hn_row_counts(mdd->row, mdd->first + layer, move - first)[resource->counter->slot] >
          reaches[1].low - reaches[0].low + room)
        mdd->letters.at[move] = 0;
  }
  return TRUE;
}

static void add_resource(Builder *builder, guint number) {
  RestrictedMdd *mdd = builder->mdd;
  const Counter *counter = &builder->counters[number];
  guint end = mdd->first + mdd->n_layers;
  Resource resource = {counter, CLAMP(counter->first, mdd->first, end) - mdd->first,
                       CLAMP(counter->end, mdd->first, end) - mdd->first, builder->offsets[number],
                       .reaches = mdd->reaches.size};
  set_demand(&resource);
  measure_resource(mdd, &resource);
  if (drop_excessive_moves(mdd, &resource))
    measure_resource(mdd, &resource);
  Reach last = *hn_restricted_reach(mdd, &resource, resource.end);
  gint64 low = hn_counter_cost(counter, last.low), high = hn_counter_cost(counter, last.high);
  /* A cost that is 0 at both ends of the range is 0 between them. */
  if (last.low == last.high || (low == 0 && high == 0)) {
    mdd->empty |= low == REJECTED;
    mdd->constant += (double)low;
    return;
  }
  mdd->reaches.size += resource.end - resource.first + 1;
  VECTOR_PUSH(mdd->resources, resource);
}

/* From the last layer back, keeps the reached nodes that lead on; then copies their arcs. */
static void copy_graph(Builder *builder) {
  RestrictedMdd *mdd = builder->mdd;
  const Row *row = builder->row;
  VECTOR_RESERVE(mdd->first_node, mdd->n_layers + 2);
  guint *first_node = mdd->first_node.at;
  for (guint layer = mdd->n_layers; layer-- > 0;) {
    guint position = mdd->first + layer, n_kept = 0;
    guint16 *here = numbers_at(builder, position), *next = numbers_at(builder, position + 1);
    const HnDomain *letters = &mdd->letters.at[hn_restricted_first_move(mdd, layer)];
    const guint *first_arc = &row->first_arc.at[row->first_node[position]];
    for (guint node = 0; node < row->first_node[position + 1] - row->first_node[position]; node++) {
      gboolean leads_on = FALSE;
      for (guint i = first_arc[node]; here[node] != DEAD && !leads_on && i < first_arc[node + 1];
           i++)
        leads_on = letters[row->arcs.at[i].move] && next[row->arcs.at[i].to] != DEAD;
      here[node] = leads_on ? n_kept++ : DEAD;
    }
    mdd->empty |= n_kept == 0;
  }
  mdd->arcs.size = mdd->first_arc.size = 0;
  for (guint layer = 0; layer < mdd->n_layers; layer++) {
    guint position = mdd->first + layer,
          width = row->first_node[position + 1] - row->first_node[position];
    const guint16 *here = numbers_at(builder, position), *next = numbers_at(builder, position + 1);
    const HnDomain *letters = &mdd->letters.at[hn_restricted_first_move(mdd, layer)];
    const guint *first_arc = &row->first_arc.at[row->first_node[position]];
    first_node[layer] = mdd->first_arc.size;
    VECTOR_RESERVE(mdd->arcs, mdd->arcs.size + first_arc[width] - first_arc[0]);
    for (guint node = 0; node < width; node++) {
      if (here[node] == DEAD)
        continue;
      VECTOR_PUSH(mdd->first_arc, mdd->arcs.size);
      for (guint i = first_arc[node]; i < first_arc[node + 1]; i++) {
        Arc arc = {next[row->arcs.at[i].to], row->arcs.at[i].move};
        /* Written in any case and kept or not, as a branch here would be mispredicted. */
        mdd->arcs.at[mdd->arcs.size] = arc;
        mdd->arcs.size += (letters[arc.move] != 0) & (arc.to != DEAD);
      }
    }
  }
  first_node[mdd->n_layers] = mdd->first_arc.size;
  first_node[mdd->n_layers + 1] = mdd->first_arc.size + 1;
  VECTOR_PUSH(mdd->first_arc, mdd->arcs.size);
}

/* A must's demand narrows what its count can be. */
static Reach narrowed(const Resource *resource, Reach reach) {
  if (!resource->counter->demand.soft) {
    reach.low = MAX(reach.low, (gint)resource->least - reach.rest_most);
    reach.high = MIN(reach.high, (gint)resource->most - reach.rest_least);
  }
  return reach;
}

/* Measures the first resource again along the graph's paths, which is much tighter. */
static void measure_leader(RestrictedMdd *mdd) {
  const Resource *resource = &mdd->resources.at[0];
  const guint *first_node = mdd->first_node.at, *first_arc = mdd->first_arc.at;
  guint n_nodes = first_node[mdd->n_layers + 1], n_slots = mdd->row->n_slots;
  VECTOR_RESERVE(mdd->node_reaches, n_nodes);
  Reach *nodes = mdd->node_reaches.at;
  for (guint node = first_node[resource->end]; node < first_node[resource->end + 1]; node++)
    nodes[node] = (Reach){FAR, -FAR, 0, 0};
  for (guint layer = resource->end; layer-- > resource->first;) {
    const gint *counts = hn_row_counts(mdd->row, mdd->first + layer, 0) + resource->counter->slot;
    for (guint node = first_node[layer]; node < first_node[layer + 1]; node++) {
      Reach reach = {FAR, -FAR, FAR, -FAR};
      for (guint i = first_arc[node]; i < first_arc[node + 1]; i++) {
        const Reach *to = &nodes[first_node[layer + 1] + mdd->arcs.at[i].to];
        gint count = counts[mdd->arcs.at[i].move * n_slots];
        reach.rest_least = MIN(reach.rest_least, to->rest_least + count);
        reach.rest_most = MAX(reach.rest_most, to->rest_most + count);
      }
      if (layer == resource->first)
        reach.low = reach.high = resource->offset;
      nodes[node] = reach;
    }
  }
  for (guint layer = resource->first; layer <= resource->end; layer++) {
    Reach *all = &mdd->reaches.at[resource->reaches + layer - resource->first];
    *all = (Reach){FAR, -FAR, FAR, -FAR};
    for (guint node = first_node[layer]; node < first_node[layer + 1]; node++) {
      Reach reach = narrowed(resource, nodes[node]);
      if (reach.low > reach.high)
        continue;
      *all = (Reach){MIN(all->low, reach.low), MAX(all->high, reach.high),
                     MIN(all->rest_least, reach.rest_least), MAX(all->rest_most, reach.rest_most)};
      for (guint i = first_arc[node]; layer < resource->end && i < first_arc[node + 1]; i++) {
        Reach *to = &nodes[first_node[layer + 1] + mdd->arcs.at[i].to];
        gint count = hn_row_counts(mdd->row, mdd->first + layer,
                                   mdd->arcs.at[i].move)[resource->counter->slot];
        to->low = MIN(to->low, reach.low + count);
        to->high = MAX(to->high, reach.high + count);
      }
    }
  }
}

static void narrow_resource(RestrictedMdd *mdd, Resource *resource) {
  resource->width = 1;
  for (guint i = 0; i <= resource->end - resource->first; i++) {
    Reach *reach = &mdd->reaches.at[resource->reaches + i];
    if (reach->low <= reach->high)
      *reach = narrowed(resource, *reach);
    mdd->empty |= reach->low > reach->high;
    resource->width = MAX(resource->width, reach->high - reach->low + 1);
  }
}

/* A beam walks into dead ends with a high least that it cannot see coming, so those come first. A
 * multiplier stands in well for a loose most, and badly for a tight one. */
static gint rank(const RestrictedMdd *mdd, const Resource *resource) {
  const Counter *counter = resource->counter;
  const Reach *reach = hn_restricted_reach(mdd, resource, 0);
  gboolean long_enough = 2 * (resource->end - resource->first) > mdd->n_layers;
  /* A least is high if it lies above the first quarter of what the count can come to. */
  gboolean has_least = (float)(reach->rest_least + resource->offset) +
                           0.25F * (float)(reach->rest_most - reach->rest_least) <
                       resource->least;
  if (!long_enough)
    return 4;
  if (!counter->demand.soft)
    return has_least ? 0 : counter->joint ? 1 : 2;
  return 3;
}

static gint compare_resources(gconstpointer a, gconstpointer b, gpointer mdd) {
  const Resource *one = a, *other = b;
  gint first = rank(mdd, one), second = rank(mdd, other);
  if (first != second)
    return first - second;
  return first == 0 ? other->width - one->width : one->width - other->width;
}

static void order_resources(RestrictedMdd *mdd) {
  gsize n_places = (gsize)mdd->n_layers * mdd->row->n_slots;
  for (gsize i = 0; i < mdd->resources.size; i++)
    narrow_resource(mdd, &mdd->resources.at[i]);
  g_sort_array(mdd->resources.at, mdd->resources.size, sizeof(Resource), compare_resources, mdd);
  VECTOR_RESERVE(mdd->resource_at, n_places + 1);
  memset(mdd->resource_at.at, 0xff, n_places * sizeof(guint16));
  for (gsize i = 0; i < mdd->resources.size; i++) {
    Resource *resource = &mdd->resources.at[i];
    resource->wanted = rank(mdd, resource) <= 1;
    for (guint layer = resource->first; layer < resource->end; layer++)
      mdd->resource_at.at[layer * mdd->row->n_slots + resource->counter->slot] = i;
  }
  if (mdd->resources.size && !mdd->empty) {
    measure_leader(mdd);
    narrow_resource(mdd, &mdd->resources.at[0]);
  }
}

static void read_backwards(const Track *track, guint position, HnDomain domain,
                           const SideLayer *layer, float *rests) {
  const WeightedDfa *dfa = track->dfa;
  const SideLayer *next = layer + 1;
  float *here = &rests[layer->rests];
  for (guint state = layer->states.first; state < layer->states.end; state++, here++) {
    if (!track->reads[position]) {
      *here = rests[next->rests + state - next->states.first];
      continue;
    }
    *here = INFINITY;
    for (guint i = dfa->first.at[state]; i < dfa->first.at[state + 1]; i++) {
      const Step *step = &dfa->steps.at[i];
      gint64 end = position == track->last ? dfa->ends.at[step->to] : 0;
      if (end == REJECTED || !(step->letters & domain))
        continue;
      float rest = position == track->last ? 0 : rests[next->rests + step->to - next->states.first];
      *here = MIN(*here, (float)((step->cost + end) * track->weight) + rest);
    }
  }
}

static void add_side(Builder *builder, const Track *track) {
  RestrictedMdd *mdd = builder->mdd;
  guint state = 0, n_read = 0, n_left = builder->row->n_positions - mdd->first;
  for (guint position = 0; position < mdd->first; n_read += track->reads[position++]) {
    gint64 cost = hn_track_read(track, position, mdd->values.at[position], &state);
    mdd->empty |= cost == REJECTED;
    mdd->constant += (double)cost;
  }
  VECTOR_RESERVE(mdd->side_layers, mdd->side_layers.size + n_left + 1);
  SideLayer *layers = &mdd->side_layers.at[mdd->side_layers.size];
  gsize size = mdd->side_rests.size;
  for (guint layer = 0, position = mdd->first; layer <= n_left; layer++, position++) {
    gboolean over = position > track->last;
    layers[layer] = (SideLayer){over ? (StateRange){0, 1} : track->dfa->after[n_read], size};
    size += layers[layer].states.end - layers[layer].states.first;
    n_read += !over && track->reads[position];
    if (layer == mdd->n_layers)
      mdd->side_rests.size = size;
  }
  VECTOR_RESERVE(mdd->side_rests, size);
  mdd->side_rests.at[layers[n_left].rests] = 0;
  for (guint layer = n_left; layer-- > 0;)
    read_backwards(track, mdd->first + layer, builder->domains[mdd->first + layer], &layers[layer],
                   mdd->side_rests.at);
  mdd->side_layers.size += mdd->n_layers + 1;
  mdd->empty |= isinf(hn_restricted_side_rest(mdd, mdd->side_states.size, 0, state)) != 0;
  VECTOR_PUSH(mdd->side_states, state);
}

static gboolean find_ends(Builder *builder) {
  RestrictedMdd *mdd = builder->mdd;
  VECTOR_RESERVE(mdd->values, builder->row->n_positions);
  for (guint position = 0; position < builder->row->n_positions; position++) {
    if (!builder->domains[position])
      return FALSE;
    mdd->values.at[position] = hn_domain_first(builder->domains[position]);
  }
  guint node = walk(builder, 0, 0, mdd->first);
  if (node != HN_NO_INDEX)
    node = reach_forwards(builder, node);
  if (node != HN_NO_INDEX)
    node = walk(builder, node, mdd->first + mdd->n_layers, builder->row->n_positions);
  return node != HN_NO_INDEX;
}

/* A row of spells is pruned as it is priced, so it needs only the domains. */
static guint64 set_spells(RestrictedMdd *mdd, const HnDomain *domains) {
  mdd->letters.size = 0;
  mdd->empty = FALSE;
  for (guint position = 0; position < mdd->row->n_positions; position++) {
    VECTOR_PUSH(mdd->letters, domains[position]);
    mdd->empty |= domains[position] == 0;
  }
  return 2 * (guint64)mdd->row->n_positions;
}

guint64 hn_restricted_set(RestrictedMdd *mdd, const Row *row, const Counter *counters,
                          const HnDomain *domains, guint first, guint end) {
  g_assert(!row->impossible && first < end && end <= row->n_positions);
  for (guint position = 0; CHECKED && position < row->n_positions; position++)
    g_assert((position >= first && position < end) || hn_domain_size(domains[position]) <= 1);
  mdd->row = row;
  mdd->first = first;
  mdd->n_open = end - first;
  if (row->spells)
    return set_spells(mdd, domains);
  g_autofree guint16 *numbers =
      g_new(guint16, row->first_node[row->n_positions + 1] - row->first_node[first]);
  g_autofree gint *offsets = g_new0(gint, row->counters.size);
  Builder builder = {mdd, row, counters, domains, numbers, offsets};
  mdd->constant = (double)row->constant;
  mdd->resources.size = mdd->reaches.size = 0;
  mdd->side_states.size = mdd->side_layers.size = mdd->side_rests.size = 0;
  mdd->empty = !find_ends(&builder);
  if (mdd->empty)
    return 1000;
  find_letters(&builder);
  for (guint i = 0; i < row->counters.size; i++)
    add_resource(&builder, i);
  copy_graph(&builder);
  order_resources(mdd);
  for (gsize i = 0; i < row->sides.size; i++)
    add_side(&builder, row->sides.at[i]);
  return 1000 + 30 * (guint64)row->n_positions + 14 * mdd->arcs.size +
         3 * mdd->letters.size * row->n_slots + 10 * mdd->side_rests.size;
}

void hn_restricted_clear(RestrictedMdd *mdd) {
  gpointer arrays[] = {mdd->values.at,      mdd->first_node.at,  mdd->first_arc.at,
                       mdd->arcs.at,        mdd->letters.at,     mdd->resources.at,
                       mdd->reaches.at,     mdd->resource_at.at, mdd->node_reaches.at,
                       mdd->side_states.at, mdd->side_layers.at, mdd->side_rests.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  *mdd = (RestrictedMdd){0};
}
