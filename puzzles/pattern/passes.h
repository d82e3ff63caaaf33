/* The two passes by which `regular` narrows a line, a layer at a time. The forward
 * pass builds all that the line's letters reach, and the backward pass keeps what leads on to
 * acceptance. A tolerance plays no part. */
#pragma once

#include "puzzles/pattern/narrowing.h"

#define PASSES_MAX_EDGES 3000

typedef struct {
  guint layer, state;
  gboolean alive; /* it outlasts the backward pass */
} PassNode;

typedef struct {
  guint from, to; /* nodes; the edge outlasts the backward pass if `to` does */
  HnDomain letters;
} PassEdge;

typedef struct {
  Narrowing *narrowing;
  GArray *nodes;       /* PassNode, by layer and then by state */
  GArray *edges;       /* PassEdge, by `from` */
  guint depth;         /* the last layer with a node; below the length if the pass gets stuck */
  HnDomain *supported; /* for each position, the letters of the edges that are left */
  guint last_step;
} Passes;

Passes *passes_new(Narrowing *narrowing, PatternFault **fault);
void passes_free(Passes *passes);

/* How far the passes have come after a step, from 0 to `last_step`. */
typedef struct {
  guint built;    /* the layers up to this one are there */
  guint swept;    /* the backward pass has been through those from this one on, or HN_NO_INDEX */
  guint position; /* what the step is about, or HN_NO_INDEX */
} PassStage;

PassStage passes_stage(const Passes *passes, guint step);

/* New sentences on what a step does. */
char *passes_text(const Passes *passes, guint step);

static inline PassNode *passes_node(const Passes *passes, guint node) {
  return &g_array_index(passes->nodes, PassNode, node);
}

static inline const PassEdge *passes_edge(const Passes *passes, guint edge) {
  return &g_array_index(passes->edges, PassEdge, edge);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Passes, passes_free)
