/* The table solves a relaxation exactly. If its best row pays nothing for the resources and tracks
 * that it ignored, that row is the answer. Otherwise a beam search follows all of them, with the
 * table as its estimate of the rest. The estimate never overshoots, so the cheapest label that the
 * beam had to drop is a lower bound, and a beam that drops none is exact. */
#include "engine/optimise/pricing/pricer.h"

#include "engine/optimise/pricing/spell-pricer.h"

#include <float.h>
#include <math.h>

#define PATIENCE 3            /* times that a search for any row at all is widened */
#define ROUNDINGS_OF_A_TERM 8 /* as it becomes a float and joins its layer's others, at most */

static const struct {
  guint lanes, beam;
} BREADTHS[] = {
    [PRICING_QUICK] = {128, 6},
    [PRICING_BOUNDED] = {256, 12},
    [PRICING_WIDE] = {1024, 12},
    [PRICING_THOROUGH] = {1024, 200},
};

typedef struct {
  guint parent, node, lane;
  float cost, estimate; /* so far, and in all */
  HnValue letter;
} Label;

typedef struct {
  float estimate;
  gboolean exact; /* else it is only a lower bound on the estimate */
  guint parent, arc;
} Extension;

struct Pricer {
  guint64 *effort;
  SpellPricer *spells;
  Table table;
  RestrictedMdd *mdd;
  guint state_size;  /* a label's state: the count in each slot, then each side track's state */
  float credit;      /* the most that all terms below 0 can take off a row, with the multipliers' */
  guint n_roundings; /* that one estimate can go through */
  float tolerance;   /* estimates that are closer than this count as equal */
  VECTOR(Label) labels;
  VECTOR(gint) states;
  VECTOR(Extension) heap;
  VECTOR(float) unstarted; /* for each layer: the estimate for the resources yet to start */
  VECTOR(gint) totals;     /* for each resource, along the table's best row */
  VECTOR(HnValue) word;
  Interner seen;
};

Pricer *hn_pricer_new(guint64 *effort) {
  Pricer *pricer = g_new0(Pricer, 1);
  pricer->effort = effort;
  pricer->spells = hn_spell_pricer_new(effort);
  return pricer;
}

void hn_pricer_free(Pricer *pricer) {
  hn_spell_pricer_free(pricer->spells);
  hn_table_clear(&pricer->table);
  hn_interner_clear(&pricer->seen);
  g_free(pricer->labels.at);
  g_free(pricer->states.at);
  g_free(pricer->heap.at);
  g_free(pricer->unstarted.at);
  g_free(pricer->totals.at);
  g_free(pricer->word.at);
  g_free(pricer);
}

/* The least that a resource at `count` can still cost, less what the table charges for its rest. */
static inline float estimate_resource(const Resource *resource, gint count, const Reach *reach) {
  /* A multiplier is no steeper than the demand's slopes, so the least is at the corner that it
   * leans towards, or as near to that as the rest can come. */
  checked_assert(resource->multiplier >= -resource->under &&
                 resource->multiplier <= resource->over);
  float ideal = resource->multiplier >= 0 ? resource->most : resource->least;
  float total = CLAMP(ideal, (float)(count + reach->rest_least), (float)(count + reach->rest_most));
  float penalty = total > resource->most    ? resource->over * (total - resource->most)
                  : total < resource->least ? resource->under * (resource->least - total)
                                            : 0;
  return penalty - resource->multiplier * (total - (float)count);
}

static inline float cost_of_resource(const Resource *resource, gint count) {
  gint64 cost = hn_counter_cost(resource->counter, count);
  return cost == REJECTED ? INFINITY : (float)cost;
}

static float estimate_start(Pricer *pricer) {
  const RestrictedMdd *mdd = pricer->mdd;
  VECTOR_RESERVE(pricer->unstarted, mdd->n_layers + 1);
  float *unstarted = memset(pricer->unstarted.at, 0, (mdd->n_layers + 1) * sizeof(float));
  for (gsize i = 0; i < mdd->resources.size; i++) {
    const Resource *resource = &mdd->resources.at[i];
    if (!pricer->table.dense.at[i])
      unstarted[resource->first] +=
          estimate_resource(resource, resource->offset, hn_restricted_reach(mdd, resource, 0));
  }
  for (guint layer = mdd->n_layers; layer-- > 0;)
    unstarted[layer] += unstarted[layer + 1];
  float estimate = pricer->table.rests[pricer->table.start] + unstarted[0];
  for (gsize i = 0; i < mdd->side_states.size; i++)
    estimate += hn_restricted_side_rest(mdd, i, 0, mdd->side_states.at[i]);
  return estimate;
}

static inline float rest_after(const Pricer *pricer, guint layer, Arc arc, const Offer *offer,
                               guint lane) {
  const Table *table = &pricer->table;
  if (isinf(offer->guided) || !hn_table_allows(table, offer, lane))
    return INFINITY;
  gsize node = pricer->mdd->first_node.at[layer + 1] + arc.to;
  return table->rests[node * table->n_lanes + (guint)((gint)lane + offer->shift)];
}

static float cost_of_sides(const RestrictedMdd *mdd, const HnValue *word) {
  float total = 0;
  for (gsize i = 0; i < mdd->side_states.size; i++) {
    guint state = mdd->side_states.at[i];
    for (guint layer = 0; layer < mdd->n_layers; layer++) {
      gint64 cost = hn_track_read(mdd->row->sides.at[i], mdd->first + layer, word[layer], &state);
      total += cost == REJECTED ? INFINITY : (float)cost;
    }
    total += hn_restricted_side_rest(mdd, i, mdd->n_layers, state);
  }
  return total;
}

/* Follows the table's best row, and returns what it really costs. */
static float trace(Pricer *pricer) {
  const RestrictedMdd *mdd = pricer->mdd;
  guint n_slots = mdd->row->n_slots;
  for (gsize i = 0; i < mdd->resources.size; i++)
    pricer->totals.at[i] = mdd->resources.at[i].offset;
  float cost = 0;
  for (guint layer = 0, node = 0, lane = pricer->table.start; layer < mdd->n_layers; layer++) {
    const Offer *offers = &pricer->table.offers.at[hn_restricted_first_move(mdd, layer)];
    const guint *first_arc = &mdd->first_arc.at[mdd->first_node.at[layer] + node];
    Arc best = {0};
    float least = INFINITY;
    for (guint i = first_arc[0]; i < first_arc[1]; i++) {
      Arc arc = mdd->arcs.at[i];
      float rest =
          offers[arc.move].guided + rest_after(pricer, layer, arc, &offers[arc.move], lane);
      if (rest < least)
        least = rest, best = arc;
    }
    checked_assert(least < INFINITY);
    const gint *counts = hn_row_counts(mdd->row, mdd->first + layer, best.move);
    for (guint slot = 0; slot < n_slots; slot++)
      if (mdd->resource_at.at[layer * n_slots + slot] != NO_COUNTER)
        pricer->totals.at[mdd->resource_at.at[layer * n_slots + slot]] += counts[slot];
    cost += offers[best.move].cost;
    pricer->word.at[layer] = offers[best.move].letter;
    lane += offers[best.move].shift;
    node = best.to;
  }
  for (gsize i = 0; i < mdd->resources.size; i++)
    cost += cost_of_resource(&mdd->resources.at[i], pricer->totals.at[i]);
  *pricer->effort += 60 * (guint64)mdd->n_layers;
  return cost + cost_of_sides(mdd, pricer->word.at);
}

/* Marks the resources that the traced row missed as wanted, and says whether one may fit. */
static gboolean want_missed_resources(Pricer *pricer, guint max_lanes) {
  gboolean may_fit = FALSE;
  for (gsize i = 0; i < pricer->mdd->resources.size; i++) {
    Resource *resource = &pricer->mdd->resources.at[i];
    if (resource->wanted || cost_of_resource(resource, pricer->totals.at[i]) == 0)
      continue;
    resource->wanted = TRUE;
    may_fit |= pricer->table.n_dimensions < MAX_DIMENSIONS &&
               pricer->table.n_lanes * (guint)resource->width <= max_lanes;
  }
  return may_fit;
}

/* Moves each multiplier against its resource's miss, by strides that grow until they overshoot. */
static void correct_multipliers(Pricer *pricer) {
  for (gsize i = 0; i < pricer->mdd->resources.size; i++) {
    Resource *resource = &pricer->mdd->resources.at[i];
    float total = (float)pricer->totals.at[i], before = resource->multiplier;
    float top = before < 0 ? resource->least : resource->most;
    float bottom = before > 0 ? resource->most : resource->least;
    gint direction = (total > top) - (total < bottom);
    if (pricer->table.dense.at[i] || direction == 0)
      continue;
    float usual = (0.05F * pricer->table.spread + 0.01F) / (float)MAX(resource->largest, 1);
    resource->stride = resource->direction == 0
                           ? usual
                           : resource->stride * (direction == resource->direction ? 1.6F : 0.4F);
    resource->stride = CLAMP(resource->stride, 0.01F * usual, 20 * usual);
    resource->direction = direction;
    float after = before + (float)direction * resource->stride;
    resource->multiplier = after * before < 0 ? 0 : CLAMP(after, -resource->under, resource->over);
  }
}

static void sift_down(Extension *heap, gsize size, gsize at) {
  Extension moved = heap[at];
  for (gsize child; (child = 2 * at + 1) < size; at = child) {
    child += child + 1 < size && heap[child + 1].estimate < heap[child].estimate;
    if (heap[child].estimate >= moved.estimate)
      break;
    heap[at] = heap[child];
  }
  heap[at] = moved;
}

static void gather_extensions(Pricer *pricer, guint layer, guint first_label, float cutoff) {
  const RestrictedMdd *mdd = pricer->mdd;
  const Offer *offers = &pricer->table.offers.at[hn_restricted_first_move(mdd, layer)];
  pricer->heap.size = 0;
  for (guint parent = first_label; parent < pricer->labels.size; parent++) {
    const Label *label = &pricer->labels.at[parent];
    gsize node = mdd->first_node.at[layer] + label->node;
    float before =
        label->estimate - pricer->table.rests[node * pricer->table.n_lanes + label->lane];
    for (guint i = mdd->first_arc.at[node]; i < mdd->first_arc.at[node + 1]; i++) {
      const Offer *offer = &offers[mdd->arcs.at[i].move];
      float estimate =
          before + offer->guided + rest_after(pricer, layer, mdd->arcs.at[i], offer, label->lane);
      if (estimate < cutoff)
        VECTOR_PUSH(pricer->heap, (Extension){estimate, FALSE, parent, i});
    }
    *pricer->effort += 10 * (guint64)(mdd->first_arc.at[node + 1] - mdd->first_arc.at[node]);
  }
  for (gsize at = pricer->heap.size / 2; at-- > 0;)
    sift_down(pricer->heap.at, pricer->heap.size, at);
}

/* Writes an extension's label and state after the last ones, and returns its fingerprint. */
static guint64 extend(Pricer *pricer, guint layer, const Extension *extension) {
  const RestrictedMdd *mdd = pricer->mdd;
  guint n_slots = mdd->row->n_slots;
  const Label *parent = &pricer->labels.at[extension->parent];
  const gint *before = &pricer->states.at[(gsize)extension->parent * pricer->state_size];
  gint *state = &pricer->states.at[pricer->labels.size * pricer->state_size];
  Arc arc = mdd->arcs.at[extension->arc];
  const Offer *offer = &pricer->table.offers.at[hn_restricted_first_move(mdd, layer) + arc.move];
  const gint *counts = hn_row_counts(mdd->row, mdd->first + layer, arc.move);
  Label label = {extension->parent, arc.to, parent->lane + offer->shift, parent->cost + offer->cost,
                 .letter = offer->letter};
  float rest =
      rest_after(pricer, layer, arc, offer, parent->lane) + pricer->unstarted.at[layer + 1];
  guint64 hash = hn_mix(1, (guint64)label.node << 32 | label.lane);
  for (guint slot = 0; slot < n_slots; slot++) {
    guint number = mdd->resource_at.at[layer * n_slots + slot];
    if (number == NO_COUNTER || pricer->table.dense.at[number])
      continue;
    const Resource *resource = &mdd->resources.at[number];
    state[slot] = (layer == resource->first ? resource->offset : before[slot]) + counts[slot];
    if (layer + 1 == resource->end) {
      label.cost += cost_of_resource(resource, state[slot]);
      continue;
    }
    const Reach *reach = number == 0 ? &mdd->node_reaches.at[mdd->first_node.at[layer + 1] + arc.to]
                                     : hn_restricted_reach(mdd, resource, layer + 1);
    rest += estimate_resource(resource, state[slot], reach);
    /* Counts that can no longer miss are all alike. */
    gboolean safe = resource->multiplier == 0 &&
                    hn_counter_cost(resource->counter, state[slot] + reach->rest_most) == 0 &&
                    hn_counter_cost(resource->counter, state[slot] + reach->rest_least) == 0;
    hash = hn_mix(hash, safe ? G_MAXUINT64 : (guint)state[slot]);
  }
  for (guint i = 0; i < mdd->side_states.size; i++) {
    guint side = (guint)before[n_slots + i];
    gint64 cost = hn_track_read(mdd->row->sides.at[i], mdd->first + layer, label.letter, &side);
    label.cost += cost == REJECTED ? INFINITY : (float)cost;
    rest += hn_restricted_side_rest(mdd, i, layer + 1, side);
    state[n_slots + i] = (gint)side;
    hash = hn_mix(hash, side);
  }
  label.estimate = label.cost + rest;
  pricer->labels.at[pricer->labels.size] = label;
  *pricer->effort += 50 + 6 * pricer->state_size;
  return hash;
}

/* Keeps the label just written, unless this layer has one as cheap in the same state. Labels come
 * cheapest first, but only to within the tolerance, so it may have to replace one. */
static void keep_label(Pricer *pricer, guint64 fingerprint) {
  gsize last = pricer->labels.size, first = last - pricer->seen.size;
  gsize same = first + hn_intern(&pricer->seen, fingerprint);
  if (same == last) {
    pricer->labels.size++;
  } else if (pricer->labels.at[last].cost < pricer->labels.at[same].cost) {
    pricer->labels.at[same] = pricer->labels.at[last];
    memcpy(&pricer->states.at[same * pricer->state_size],
           &pricer->states.at[last * pricer->state_size], pricer->state_size * sizeof(gint));
  }
}

/* Keeps the best extensions as the next layer's labels, and returns the least estimate dropped. */
static float choose_labels(Pricer *pricer, guint layer, guint width, float cutoff) {
  VECTOR_RESERVE(pricer->labels, pricer->labels.size + width + 1);
  VECTOR_RESERVE(pricer->states, (pricer->labels.size + width + 1) * pricer->state_size);
  hn_interner_reset(&pricer->seen);
  Extension *heap = pricer->heap.at;
  while (pricer->heap.size && pricer->seen.size < width) {
    guint64 hash = extend(pricer, layer, &heap[0]);
    float estimate = pricer->labels.at[pricer->labels.size].estimate;
    /* The heap's estimate left out what the move does to the resources and sides. If that is much,
     * the extension waits for its turn again. */
    if (estimate < cutoff && !heap[0].exact && estimate > heap[0].estimate + pricer->tolerance) {
      heap[0].estimate = estimate;
      heap[0].exact = TRUE;
    } else {
      if (estimate < cutoff)
        keep_label(pricer, hash);
      heap[0] = heap[--pricer->heap.size];
    }
    sift_down(heap, pricer->heap.size, 0);
  }
  return pricer->heap.size ? heap[0].estimate : INFINITY;
}

/* Looks for a row below `*best`, and returns a lower bound. */
static float search_beam(Pricer *pricer, float start, guint width, float *best) {
  const RestrictedMdd *mdd = pricer->mdd;
  float cutoff = *best - pricer->tolerance, dropped = INFINITY;
  pricer->labels.size = 0;
  VECTOR_PUSH(pricer->labels, (Label){0, 0, pricer->table.start, 0, start});
  VECTOR_RESERVE(pricer->states, pricer->state_size);
  for (guint i = 0; i < mdd->side_states.size; i++)
    pricer->states.at[mdd->row->n_slots + i] = (gint)mdd->side_states.at[i];
  guint first = 0;
  for (guint layer = 0; layer < mdd->n_layers; layer++) {
    gather_extensions(pricer, layer, first, cutoff);
    first = pricer->labels.size;
    float least = choose_labels(pricer, layer, layer + 1 < mdd->n_layers ? width : 1, cutoff);
    dropped = MIN(dropped, least);
    if (first == pricer->labels.size)
      return MIN(dropped, cutoff);
  }
  *best = pricer->labels.at[first].estimate;
  for (guint layer = mdd->n_layers; layer-- > 0; first = pricer->labels.at[first].parent)
    pricer->word.at[layer] = pricer->labels.at[first].letter;
  return MIN(dropped, *best);
}

typedef struct {
  const Query *query;
  guint lanes, beam;
  float best;
  double bound;
  gboolean found;
  HnValue *values;
} Attempt;

static void keep_word(const Pricer *pricer, Attempt *attempt, float cost) {
  const RestrictedMdd *mdd = pricer->mdd;
  if (cost >= attempt->best)
    return;
  attempt->best = cost;
  attempt->found = TRUE;
  memcpy(attempt->values, mdd->values.at, mdd->row->n_positions);
  memcpy(&attempt->values[mdd->first], pricer->word.at, mdd->n_layers);
}

/* Terms of 0 and infinity, which are all that a must adds without a multiplier, do not round. */
static void measure_rounding(Pricer *pricer) {
  const RestrictedMdd *mdd = pricer->mdd;
  pricer->credit = pricer->table.credit;
  pricer->n_roundings = ROUNDINGS_OF_A_TERM + mdd->n_layers * (1 + mdd->side_states.size);
  for (gsize i = 0; i < mdd->resources.size; i++) {
    const Resource *resource = &mdd->resources.at[i];
    float multiplier = pricer->table.dense.at[i] ? 0 : fabsf(resource->multiplier);
    pricer->credit +=
        multiplier * (float)resource->largest * (float)(resource->end - resource->first);
    pricer->n_roundings += resource->counter->demand.soft || multiplier > 0;
  }
}

/* No partial sum of a row that comes to `total` or less is further from 0 than this. */
static float magnitude_of(const Pricer *pricer, float total) {
  return pricer->credit + (isinf(total) ? 0 : MAX(total, 0));
}

/* Each rounding may add half a unit in the last place of the largest partial sum. The bound's own
 * size counts, as the beam may find a far dearer row than the table knew of. */
static void note_bound(const Pricer *pricer, Attempt *attempt, float bound) {
  double error = FLT_EPSILON / 2.0 * pricer->n_roundings * magnitude_of(pricer, bound);
  if (!pricer->table.banded)
    attempt->bound = MAX(attempt->bound, bound - error);
}

static void attempt_search(Pricer *pricer, Attempt *attempt) {
  const Query *query = attempt->query;
  Table *table = &pricer->table;
  for (guint round = 0;;) {
    hn_table_choose_dimensions(table, pricer->mdd, attempt->lanes, query->level == PRICING_QUICK,
                               query->guide);
    *pricer->effort += hn_table_fill(table, pricer->mdd, query->prices);
    float start = estimate_start(pricer);
    measure_rounding(pricer);
    pricer->tolerance = 4 * FLT_EPSILON * magnitude_of(pricer, start);
    note_bound(pricer, attempt, start);
    if (start >= attempt->best)
      return;
    keep_word(pricer, attempt, trace(pricer));
    if (attempt->best <= start + pricer->tolerance)
      return;
    if (want_missed_resources(pricer, attempt->lanes))
      continue;
    gboolean last = round++ >= query->rounds;
    if (last) {
      float cost = attempt->best;
      note_bound(pricer, attempt, search_beam(pricer, start, attempt->beam, &cost));
      keep_word(pricer, attempt, cost);
    }
    correct_multipliers(pricer);
    if (last)
      return;
  }
}

Answer hn_find_cheapest(Pricer *pricer, RestrictedMdd *mdd, const Query *query, HnValue *values) {
  if (mdd->empty)
    return (Answer){FALSE, INFINITY, INFINITY};
  if (mdd->row->spells)
    return hn_find_cheapest_spells(pricer->spells, mdd, query, values);
  pricer->mdd = mdd;
  pricer->state_size = mdd->row->n_slots + mdd->side_states.size;
  VECTOR_RESERVE(pricer->word, mdd->n_layers);
  VECTOR_RESERVE(pricer->totals, mdd->resources.size);
  Attempt attempt = {query,
                     BREADTHS[query->level].lanes,
                     BREADTHS[query->level].beam,
                     (float)(query->below - mdd->constant),
                     -INFINITY,
                     .values = values};
  attempt_search(pricer, &attempt);
  for (guint i = 0; i < PATIENCE && isinf(attempt.best) && attempt.bound < INFINITY; i++) {
    attempt.lanes *= 2;
    attempt.beam *= 4;
    attempt_search(pricer, &attempt);
  }
  /* The row's cost is rounded too, so it may fall below the bound, but only by a little. */
  checked_assert(!attempt.found ||
                 attempt.bound <= attempt.best + pricer->tolerance * (float)pricer->n_roundings);
  return (Answer){attempt.found, mdd->constant + attempt.best, mdd->constant + attempt.bound};
}
