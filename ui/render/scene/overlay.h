/* What the why overlay shows. It is drawn alike on every kind of board, and on every surface. */
#pragma once

#include "puzzles/board/board.h"

#include <hence/shading.h>

/* What one move of a supposition leads to, where all of its moves are shown at once. */
typedef struct {
  HnFact fact;
  guint number; /* of the move, from 1 and on through the cases */
  guint way;    /* which case it is in, from 0 */
} OverlayLink;

typedef struct {
  guint cell;
  gint64 weight; /* written in it, unless it is 0 */
} OverlayShade;

typedef struct {
  GArray *cells;  /* OverlayShade */
  GArray *shares; /* HnShare: in a margin of their own, which scene_metrics() allows for */
  gboolean rows_need;
  gint64 needed, most;
} OverlayCount;

/* Everything that is in none of these is dimmed. */
typedef struct {
  GArray *lit;        /* guint: the cells of the rules */
  GArray *rows;       /* guint: rows that are outlined, with their headers lit */
  GArray *columns;    /* guint: likewise */
  GPtrArray *regions; /* GArray of guint: sets of cells that are outlined, each as one shape */
  GArray *because;    /* HnFact: ringed, with arrows to `hence` or to the clash */
  GArray *hence;      /* HnFact: outlined, and drawn in if the marks do not have them yet */
  GArray *supposed;   /* HnFact: drawn in pencil, with a question mark */
  GArray *pencil;     /* HnFact: drawn in pencil, as following from what is supposed */
  GArray *asked;      /* guint: cells that only get a question mark */
  GArray *chain;      /* OverlayLink: drawn in pencil, and numbered */
  GArray *kept;       /* guint: cells that are merely not dimmed */
  GArray *kept_rows, *kept_columns; /* guint: likewise for headers */
  OverlayCount count;
  gboolean clash;    /* the lit rules cannot be met */
  gboolean undimmed; /* the rest stays as it is */
  guint focus;       /* the cell that was asked about, where the arrows end; or HN_NO_INDEX */
} Overlay;

Overlay *overlay_new(void);
Overlay *overlay_copy(const Overlay *overlay);
void overlay_free(Overlay *overlay);

/* Lights a rule's cells, and the row, the column or the region that they lie in. */
void overlay_light_rule(Overlay *overlay, const Board *board, guint index);

/* A step as a whole. Of the many rules of a supposition, only the one that breaks is lit. */
Overlay *overlay_for_step(const Board *board, const HnStep *step);

/* Where to look for a step and, `with_facts`, what to use, without giving away what it finds. */
Overlay *overlay_for_hint(const Board *board, const HnStep *step, gboolean with_facts);

/* Two opposite corners of all the cells that it is about, and the one that matters most. FALSE if
 * there are none. */
gboolean overlay_extent(const Overlay *overlay, guint columns, guint *first, guint *last,
                        guint *key);

/* A step that supposes is also shown move by move: each supposition, then each step under it,
 * nested ones included. A step without cases has no moves. */
typedef struct {
  const HnCase *within; /* the innermost case */
  const HnStep *step;   /* NULL for the move that makes the supposition */
  guint depth;          /* from 1 */
} OverlayMove;

guint overlay_n_moves(const HnStep *step);

/* `move`, if not NULL, is set to what is being shown; it points into `step`. */
Overlay *overlay_for_move(const Board *board, const HnStep *step, guint index, OverlayMove *move);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Overlay, overlay_free)
