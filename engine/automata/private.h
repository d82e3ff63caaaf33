/* What the files that make automata and graphs share. */
#pragma once

#include <hence/graph.h>

/* A new graph, with its arrays open for writing. Its maker fills them, and sets the width. */
typedef struct {
  HnGraph *graph;
  guint *first_node, *first_edge, *states;
  HnEdge *edges;
} GraphDraft;

GraphDraft hn_graph_draft(guint length, guint n_letters, guint n_nodes, guint n_edges);

/* Adds a transition that costs `cost`, as more letters on one to the same place if there is one
 * among those just added from the same state. This takes time in their number. */
void hn_nfa_builder_merge(HnNfaBuilder *builder, guint from, HnDomain letters, guint to, gint cost);

/* Parts the letters into the sets that no transition tells apart, ordered by their least letters,
 * and returns how many there are. */
guint hn_nfa_letter_classes(const HnNfa *nfa, HnDomain classes[HN_MAX_VALUES]);

/* Items grouped by a key below `n_keys`: key k has items[first[k]] to items[first[k + 1] - 1], in
 * rising order. The key of item i is the guint at `keys` plus i × `stride` bytes. */
typedef struct {
  guint *first, *items;
} Groups;

Groups hn_groups_new(const guint *keys, gsize stride, guint n_items, guint n_keys);
void hn_groups_clear(Groups *groups);

/* Sets HN_ERROR_TOO_LARGE, and returns NULL. */
gpointer hn_refuse_size(GError **error, guint64 limit, const char *unit);

/* For sorting guints. */
static inline int hn_rising(const void *a, const void *b) {
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static inline guint64 saturating_add(guint64 a, guint64 b) {
  return a + b < a ? G_MAXUINT64 : a + b;
}

static inline guint64 saturating_multiply(guint64 a, guint64 b) {
  guint64 product;
  return __builtin_mul_overflow(a, b, &product) ? G_MAXUINT64 : product;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Groups, hn_groups_clear)
