/* The inside of a spell: a layered graph of what the automata that are not blind accept together,
 * from some states. It is the same wherever the spell starts, so many starts are priced at once. */
#pragma once

#include "engine/optimise/compile/dense-dfa.h"

#define MAX_READINGS 64 /* over one position */

/* What follows a spell. */
typedef enum {
  AFTER_IDLENESS,
  AFTER_NOTHING, /* the automata end with it */
  N_AFTERS,
} After;

/* A way to leave: all that the rest of the row needs to know of a spell. */
typedef struct {
  guint length, amount; /* the second counts its values that are among the counted ones */
  After after;
  guint states; /* of the automata once it is left: a list in the interior's `tuples` */
  gboolean used;
} Exit;

typedef struct {
  guint to, value;
  float cost;
} InnerArc;

typedef struct {
  guint exit; /* or HN_NO_INDEX */
  float cost;
} Leaving;

/* The arcs into one node that have the same value and cost. */
typedef struct {
  guint first_source, value;
  float cost;
} Bundle;

typedef struct {
  guint
      first_arc; /* out of it while the graph is built; once it is finished, the first bundle in */
  Leaving leavings[N_AFTERS];
} InnerNode;

/* Layer k has the nodes after k values, and node 0 alone is layer 0. Once it is finished,
 * `nodes` and `bundles` each end with a spare. */
typedef struct {
  VECTOR(guint) first_node, first_exit; /* for each layer, and one more */
  VECTOR(InnerNode) nodes;
  VECTOR(Bundle) bundles;
  VECTOR(guint) sources;
  VECTOR(Exit) exits;
  gboolean truncated; /* it grew too large, and lacks some spells */

  /* Only until it is finished. */
  VECTOR(InnerArc) arcs;
  Reading readings[MAX_READINGS];
  guint n_readings, n_values;
  HnDomain counted;
  Interner tuples;
  Interner frontier; /* the last layer: each node's states, and then its amount */
} Interior;

Interior *hn_interior_new(const Reading *readings, const guint *states, guint n_readings,
                          guint n_values, HnDomain counted);
void hn_interior_free(Interior *interior);

static inline guint hn_interior_depth(const Interior *interior) {
  return (guint)interior->first_node.size - 2;
}

/* Adds layers until it has the exits of spells of this length. FALSE if none is so long. */
gboolean hn_interior_reach(Interior *interior, guint length);

/* Drops what leads to no exit that is used, and merges nodes that have the same future. */
void hn_interior_finish(Interior *interior);
