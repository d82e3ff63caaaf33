/* What the grid's drawing and its input share. */
#pragma once

#include "ui/grid/hence-grid.h"

typedef enum {
  DRAG_NONE,
  DRAG_STROKE,
  DRAG_SELECT,
  DRAG_CARRY, /* it began as DRAG_SELECT, and may turn back */
  DRAG_PAN,
} DragType;

struct _HenceGrid {
  GtkWidget parent;
  HenceWork *work;
  Board *board;
  Scene scene; /* its layers are the fields below */
  Mark *marks, *preview;
  HnDomain *forced;
  char *forced_text; /* from Painter.sift_forced */
  guint8 *flags;
  float *heat;
  Overlay *overlay;
  GDestroyNotify free_extra;
  char *badge;

  Metrics metrics;
  Layout layout;
  double zoom;    /* 0 to fit */
  gboolean whole; /* the user has asked to see all of it, however small */
  GtkAdjustment *adjustments[2];
  guint reveal_from, reveal_to; /* corners of what to show around the next, as far as it fits */
  guint reveal;                 /* a cell to scroll to once the grid has a size */

  GtkWidget *cell; /* stands at the cursor, for the focus and for screen readers */
  guint described; /* the cell that readers were last told of */
  char *name;      /* and what it was called */
  guint cursor, anchor, hovered;
  gboolean selects, large;
  gboolean keyed; /* the last input was a key, so even a picture shows the cursor */

  DragType drag;
  guint dragged; /* the cell that the drag was last over */
  guint grabbed; /* the cell that it could carry, or HN_NO_INDEX */
  double drag_scroll[2], pinch_scale;
  double pointer_x, pointer_y;
};

void grid_add_input(HenceGrid *self);
void grid_add_input_signals(HenceGridClass *class);

void grid_add_speech(HenceGrid *self);

/* Tells screen readers of the cursor's cell, if it or its value is new. */
void grid_describe_cursor(HenceGrid *self);

/* Reads out all about the cursor's cell; or the marks of its row (SIDE_LEFT) or column, as runs. */
void grid_say_cursor(HenceGrid *self);
void grid_say_line(HenceGrid *self, Side side);

/* The next cell that is flagged, has a part in the overlay or is forced; or HN_NO_INDEX. */
guint grid_next_noted_cell(HenceGrid *self, gboolean backwards);

/* The cell that stands for all those that are folded into one with this. */
guint grid_pick_cell(HenceGrid *self, guint cell);

/* Moves the cursor, with the selection's other corner at `anchor`. */
void grid_move_cursor(HenceGrid *self, guint cursor, guint anchor);

/* Keeps the point under (x, y) where it is. */
void grid_zoom_at(HenceGrid *self, double scale, double x, double y);
