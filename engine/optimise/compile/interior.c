#include "engine/optimise/compile/interior.h"

#define MAX_LAYER 6000 /* nodes; each start pays for all of them */

Interior *hn_interior_new(const Reading *readings, const guint *states, guint n_readings,
                          guint n_values, HnDomain counted) {
  g_assert(n_readings <= MAX_READINGS);
  Interior *interior = g_new0(Interior, 1);
  guint root[MAX_READINGS + 1] = {0};
  for (guint i = 0; i < n_readings; i++) {
    interior->readings[i] = readings[i];
    root[i] = states[i];
  }
  interior->n_readings = n_readings;
  interior->n_values = n_values;
  interior->counted = counted;
  hn_intern_list(&interior->frontier, root, n_readings + 1);
  VECTOR_PUSH(interior->nodes, (InnerNode){0, {{HN_NO_INDEX}, {HN_NO_INDEX}}});
  for (guint i = 0; i < 2; i++) {
    VECTOR_PUSH(interior->first_node, i);
    VECTOR_PUSH(interior->first_exit, 0);
  }
  return interior;
}

void hn_interior_free(Interior *interior) {
  g_free(interior->first_node.at);
  g_free(interior->first_exit.at);
  g_free(interior->nodes.at);
  g_free(interior->arcs.at);
  g_free(interior->bundles.at);
  g_free(interior->sources.at);
  g_free(interior->exits.at);
  hn_interner_clear(&interior->tuples);
  hn_interner_clear(&interior->frontier);
  g_free(interior);
}

static gboolean step_all(const Interior *interior, guint *states, guint value, gint64 *cost) {
  for (guint i = 0; i < interior->n_readings; i++)
    if (!hn_reading_step(&interior->readings[i], &states[i], value, cost))
      return FALSE;
  return TRUE;
}

/* `exits` numbers those of the node's layer. */
static Leaving leave(Interior *interior, const guint *node, After after, Interner *exits) {
  guint n = interior->n_readings, states[MAX_READINGS + 1] = {0};
  gint64 cost = 0;
  gboolean can = TRUE;
  if (after == AFTER_IDLENESS)
    can = step_all(interior, memcpy(states, node, n * sizeof *node), 0, &cost);
  for (guint i = 0; after == AFTER_NOTHING && i < n; i++)
    can &= hn_reading_end(&interior->readings[i], node[i], &cost);
  if (!can)
    return (Leaving){HN_NO_INDEX};
  Exit exit = {hn_interior_depth(interior), node[n], after,
               hn_intern_list(&interior->tuples, states, n + 1)};
  guint number = interior->first_exit.at[exit.length] +
                 hn_intern_list(exits, (guint[]){exit.amount, after, exit.states}, 3);
  if (number == interior->exits.size)
    VECTOR_PUSH(interior->exits, exit);
  return (Leaving){number, (float)cost};
}

static void add_layer(Interior *interior) {
  guint n = interior->n_readings, base = (guint)interior->nodes.size;
  Interner layer = {0};
  for (guint from = 0; from < interior->frontier.size; from++) {
    interior->nodes.at[base - interior->frontier.size + from].first_arc =
        (guint)interior->arcs.size;
    for (guint value = 1; value < interior->n_values; value++) {
      guint next[MAX_READINGS + 1];
      gint64 cost = 0;
      memcpy(next, interned_list(&interior->frontier, from), (n + 1) * sizeof *next);
      next[n] += hn_domain_has(interior->counted, value);
      if (!step_all(interior, next, value, &cost))
        continue;
      interior->truncated |= layer.size == MAX_LAYER;
      if (layer.size < MAX_LAYER)
        VECTOR_PUSH(interior->arcs,
                    (InnerArc){base + hn_intern_list(&layer, next, n + 1), value, (float)cost});
    }
  }
  hn_interner_clear(&interior->frontier);
  interior->frontier = layer;
  VECTOR_PUSH(interior->first_node, base + layer.size);
  g_auto(Interner) exits = {0};
  for (guint i = 0; i < layer.size; i++) {
    InnerNode node = {(guint)interior->arcs.size};
    for (After after = 0; after < N_AFTERS; after++)
      node.leavings[after] = leave(interior, interned_list(&layer, i), after, &exits);
    VECTOR_PUSH(interior->nodes, node);
  }
  VECTOR_PUSH(interior->first_exit, (guint)interior->exits.size);
}

gboolean hn_interior_reach(Interior *interior, guint length) {
  while (hn_interior_depth(interior) < length && interior->frontier.size > 0)
    add_layer(interior);
  return length <= hn_interior_depth(interior) &&
         interior->first_node.at[length] < interior->first_node.at[length + 1];
}

G_STATIC_ASSERT(sizeof(InnerArc) == 3 * sizeof(guint) && sizeof(Leaving) == 2 * sizeof(guint));
#define LEAVING_WORDS (2 * N_AFTERS)

/* A node's future as a list: its leavings, and then its arcs to the merged nodes. Returns its
 * number among `futures`, or HN_NO_INDEX if it has none. */
static guint merge_node(const Interior *interior, guint number, const guint *merged,
                        Interner *futures) {
  const InnerNode *node = &interior->nodes.at[number];
  guint list[LEAVING_WORDS + 3 * HN_MAX_VALUES], length = LEAVING_WORDS;
  gboolean can_leave = FALSE;
  for (After after = 0; after < N_AFTERS; after++) {
    Leaving leaving = node->leavings[after];
    gboolean is_used = leaving.exit != HN_NO_INDEX && interior->exits.at[leaving.exit].used;
    memcpy(&list[2 * after], is_used ? &leaving : &(Leaving){HN_NO_INDEX}, sizeof leaving);
    can_leave |= is_used;
  }
  for (guint i = node->first_arc; i < node[1].first_arc; i++) {
    InnerArc arc = interior->arcs.at[i];
    if ((arc.to = merged[arc.to]) == HN_NO_INDEX)
      continue;
    memcpy(&list[length], &arc, sizeof arc);
    length += 3;
  }
  /* The root is kept even if it leads nowhere. */
  return can_leave || length > LEAVING_WORDS || number == 0 ? hn_intern_list(futures, list, length)
                                                            : HN_NO_INDEX;
}

typedef struct {
  InnerArc arc;
  guint from;
} Incoming;

static int compare_arcs(const InnerArc *a, const InnerArc *b) {
  if (a->to != b->to)
    return a->to < b->to ? -1 : 1;
  return a->value != b->value ? (gint)a->value - (gint)b->value
                              : (a->cost > b->cost) - (a->cost < b->cost);
}

static int compare_incoming(const void *one, const void *other) {
  const Incoming *a = one, *b = other;
  int order = compare_arcs(&a->arc, &b->arc);
  return order != 0 ? order : (gint)a->from - (gint)b->from;
}

/* Futures were numbered from the last layer back, and no two layers share one, as exits have
 * lengths. So counting them backwards puts the layers in order. */
static void rebuild(Interior *interior, const Interner *futures) {
  guint last = futures->size - 1;
  VECTOR(Incoming) arcs = {0};
  interior->nodes.size = 0;
  for (guint number = futures->size; number-- > 0;) {
    const guint *list = interned_list(futures, number);
    InnerNode node = {0};
    memcpy(node.leavings, list, sizeof node.leavings);
    VECTOR_PUSH(interior->nodes, node);
    for (guint i = LEAVING_WORDS; i < interned_length(futures, number); i += 3) {
      Incoming incoming = {.from = last - number};
      memcpy(&incoming.arc, &list[i], sizeof incoming.arc);
      incoming.arc.to = last - incoming.arc.to;
      VECTOR_PUSH(arcs, incoming);
    }
  }
  VECTOR_PUSH(interior->nodes, (InnerNode){0});
  if (arcs.size > 0)
    qsort(arcs.at, arcs.size, sizeof *arcs.at, compare_incoming);
  for (guint node = 0, i = 0; node < interior->nodes.size; node++) {
    interior->nodes.at[node].first_arc = (guint)interior->bundles.size;
    for (; i < arcs.size && arcs.at[i].arc.to == node; i++) {
      const InnerArc *arc = &arcs.at[i].arc;
      if (i == 0 || compare_arcs(arc, &arcs.at[i - 1].arc) != 0)
        VECTOR_PUSH(interior->bundles, (Bundle){i, arc->value, arc->cost});
      VECTOR_PUSH(interior->sources, arcs.at[i].from);
    }
  }
  VECTOR_PUSH(interior->bundles, (Bundle){(guint)arcs.size});
  g_free(arcs.at);
}

void hn_interior_finish(Interior *interior) {
  g_autofree guint *merged = g_new(guint, interior->nodes.size);
  g_auto(Interner) futures = {0};
  guint *first_node = interior->first_node.at, end = (guint)interior->nodes.size;
  VECTOR_PUSH(interior->nodes, (InnerNode){(guint)interior->arcs.size});
  first_node[interior->first_node.size - 1] = 0;
  for (guint layer = hn_interior_depth(interior) + 1; layer-- > 0;) {
    while (end > first_node[layer]) {
      end--;
      merged[end] = merge_node(interior, end, merged, &futures);
    }
    first_node[layer] = futures.size;
  }
  for (gsize layer = 0; layer < interior->first_node.size; layer++)
    first_node[layer] = futures.size - first_node[layer];
  rebuild(interior, &futures);
  g_clear_pointer(&interior->arcs.at, g_free);
  hn_interner_clear(&interior->tuples);
  hn_interner_clear(&interior->frontier);
  interior->tuples = interior->frontier = (Interner){0};
}
