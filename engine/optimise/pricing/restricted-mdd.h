/* A row's graph as some domains leave it, over a window of positions outside which all is fixed. */
#pragma once

#include "engine/optimise/compile/row.h"

#include <math.h>

/* What a resource can be at one layer. */
typedef struct {
  gint low, high;             /* its count so far */
  gint rest_least, rest_most; /* what the later layers add */
} Reach;

/* A counter that still matters in the restricted MDD. */
typedef struct {
  const Counter *counter;
  guint first, end;               /* its layers */
  gint offset;                    /* what the fixed cells outside the restricted MDD count */
  float least, most, under, over; /* its demand in counts; a must's slopes are infinite */
  gint width, largest; /* the most counts at one layer, and the most that one move adds */
  gsize reaches;       /* where its end - first + 1 reaches begin */

  /* What the searches have learnt so far. */
  gboolean wanted; /* it has been in the way, so it should be a dimension of the table */
  float multiplier, stride;
  gint direction;
} Resource;

/* The states that a side track may be in at one layer. */
typedef struct {
  StateRange states;
  gsize rests; /* where their least costs from there begin */
} SideLayer;

/* Layer i carries position `first` + i. The first and the last layer have one node each. */
typedef struct {
  const Row *row;
  guint first, n_open, n_layers; /* the layers after the open ones have fixed letters */
  gboolean empty;
  double constant;            /* the own cost of all that lies outside */
  VECTOR(HnValue) values;     /* the fixed cells */
  VECTOR(guint) first_node;   /* for each layer */
  VECTOR(guint) first_arc;    /* for each node */
  VECTOR(Arc) arcs;           /* moves keep their numbers */
  VECTOR(HnDomain) letters;   /* for each move, none if it is not used; of spells, each domain */
  VECTOR(Resource) resources; /* those first that most deserve a dimension */
  VECTOR(Reach) reaches;
  VECTOR(guint16) resource_at;   /* [layer × n_slots + slot]: a resource or NO_COUNTER */
  VECTOR(Reach) node_reaches;    /* of resource 0, for each node */
  VECTOR(guint) side_states;     /* at layer 0 */
  VECTOR(SideLayer) side_layers; /* [side × (n_layers + 1) + layer] */
  VECTOR(float) side_rests;
} RestrictedMdd;

/* Points a restricted MDD, zeroed or used before, at a row. `domains` has the row's positions, and
 * those outside `first` to `end` - 1 are single. `counters` are the row's or a copy with other
 * demands, and have to last. Returns the effort. */
guint64 hn_restricted_set(RestrictedMdd *mdd, const Row *row, const Counter *counters,
                          const HnDomain *domains, guint first, guint end);
void hn_restricted_clear(RestrictedMdd *mdd);

/* Where a layer's moves begin in arrays over the restricted MDD's moves. */
static inline guint hn_restricted_first_move(const RestrictedMdd *mdd, guint layer) {
  return mdd->row->first_move[mdd->first + layer] - mdd->row->first_move[mdd->first];
}

/* The least that a side track still costs from a state. */
static inline float hn_restricted_side_rest(const RestrictedMdd *mdd, gsize side, guint layer,
                                            guint state) {
  const SideLayer *at = &mdd->side_layers.at[side * (mdd->n_layers + 1) + layer];
  return state >= at->states.first && state < at->states.end
             ? mdd->side_rests.at[at->rests + state - at->states.first]
             : INFINITY;
}

static inline const Reach *hn_restricted_reach(const RestrictedMdd *mdd, const Resource *resource,
                                               guint layer) {
  return &mdd->reaches.at[resource->reaches + CLAMP(layer, resource->first, resource->end) -
                          resource->first];
}
