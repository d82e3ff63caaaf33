/* What the grid's drawing and its input share. */
#pragma once

#include "ui/grid/hence-grid.h"

typedef enum {
  DRAG_NONE,
  DRAG_STROKE,
  DRAG_SELECT,
  DRAG_PAN,
} DragType;

struct _HenceGrid {
  GtkWidget parent;
  HenceWork *work;
  Board *board;
  Scene scene; /* its layers are the fields below */
  Mark *marks, *preview;
  HnDomain *forced;
  guint8 *flags;
  float *heat;
  Overlay *overlay;
  GDestroyNotify free_extra;
  char *badge;

  Metrics metrics;
  Layout layout;
  double zoom; /* 0 to fit */
  GtkAdjustment *adjustments[2];
  guint reveal; /* a cell to scroll to once the grid has a size */

  GtkWidget *cell; /* stands at the cursor, for the focus and for screen readers */
  guint cursor, anchor, hovered;
  gboolean selects, large;
  gboolean keyed; /* the last input was a key, so even a picture shows the cursor */

  DragType drag;
  guint dragged; /* the cell that the drag was last over */
  double drag_scroll[2], pinch_scale;
  double pointer_x, pointer_y;
};

void grid_add_input(HenceGrid *self);
void grid_add_input_signals(HenceGridClass *class);

/* Moves the cursor, with the selection's other corner at `anchor`. */
void grid_move_cursor(HenceGrid *self, guint cursor, guint anchor);

/* Keeps the point under (x, y) where it is. */
void grid_zoom_at(HenceGrid *self, double scale, double x, double y);
