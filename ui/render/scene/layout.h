/* Where a board's cells and headers fall on a surface. Headers stay put while the cells scroll. */
#pragma once

#include <hence/base.h>

typedef struct {
  double x, y, width, height;
} Box;

typedef enum {
  SIDE_LEFT,   /* before each row: its clue, or its person */
  SIDE_TOP,    /* above each column */
  SIDE_RIGHT,  /* after each row: its totals */
  SIDE_BOTTOM, /* below each column */
  N_SIDES,
} Side;

/* A rectangle of cells. It is empty if either count is 0. */
typedef struct {
  guint row, column, n_rows, n_columns;
} CellRange;

/* A board with too many columns to see at once shows `count` of its own making. Each stands for
 * `stride` of the board's, from `first` on: days for quarter hours, or the open hours of one day.
 * Cells are still known by their numbers on the board. With a count of 0 nothing is folded. */
typedef struct {
  guint first, stride, count;
  guint of;   /* all the board's columns */
  guint leap; /* the columns that Ctrl with an arrow moves by */
} Fold;

static inline guint fold_end(Fold fold) { return fold.first + fold.count * fold.stride; }

static inline gboolean fold_has(Fold fold, guint cell) {
  return fold.count == 0 || cell % fold.of - fold.first < fold.count * fold.stride;
}

/* A board's sizes at scale 1, in pixels or points. Text of size 13 is ordinary at that scale. */
typedef struct {
  double cell_width, cell_height;
  double header[N_SIDES]; /* the depth of each; 0 for none */
  guint wrap_unit;        /* a screen may wrap it after each so many columns; 0 if it may not */
  double widest_cell;     /* a screen widens the cells up to this to fill its room; or 0 */
  Fold fold;
} Metrics;

typedef struct {
  guint rows, columns; /* columns, ranges and headers are those shown, where there is a fold */
  Fold fold;
  double scale, cell_width, cell_height;
  double origin_x, origin_y; /* the corner of the first cell, which may be scrolled out of sight */
  Box bounds;                /* the cells in sight with their headers */
  Box cells;                 /* the cells in sight */
  Box header[N_SIDES];
  CellRange visible;

  /* For one that wraps (wrap.h), whose `bounds` and `cells` span the bands in sight. The functions
   * below know about bands. Painters get one band at a time, which is an ordinary layout. */
  guint band_columns; /* 0 if it does not wrap */
  double band_pitch;  /* from the top of one band to that of the next */
  double length;      /* from the top of the first to the foot of the last */
} Layout;

/* The size of `range` with its headers, at scale 1. */
void metrics_size(const Metrics *metrics, CellRange range, double *width, double *height);

/* The scale at which `range` with its headers just fits. */
double metrics_fit(const Metrics *metrics, CellRange range, double width, double height);

/* For a page: all of `range` with whole headers, its top left corner at (x, y). */
Layout layout_for_page(const Metrics *metrics, guint rows, guint columns, CellRange range,
                       double scale, double x, double y);

/* For a screen: on whole pixels, centred in `area` if it fits and scrolled if not. When it does not
 * fit, a header may get less than its depth, so that the cells keep most of the room. */
Layout layout_for_screen(const Metrics *metrics, guint rows, guint columns, double scale, Box area,
                         double scroll_x, double scroll_y);

/* A layout that does not wrap is its own one band. */
guint layout_n_bands(const Layout *layout);
Layout layout_band(const Layout *layout, guint index);
Layout layout_band_of_column(const Layout *layout, guint column);

/* From a cell of the board to its row and column, which is HN_NO_INDEX outside the fold; and back,
 * to the first of the cells that lie there. */
guint layout_row_of(const Layout *layout, guint cell);
guint layout_column_of(const Layout *layout, guint cell);
guint layout_cell(const Layout *layout, guint row, guint column);

/* As much of a range of the board as the fold has. */
CellRange layout_fold_range(const Layout *layout, CellRange range);

Box layout_cell_box(const Layout *layout, guint cell);
Box layout_range_box(const Layout *layout, CellRange range);
Box layout_header_box(const Layout *layout, Side side, guint index);

/* The cell in sight at a point, or HN_NO_INDEX; and the nearest cell to any point. */
guint layout_cell_at(const Layout *layout, double x, double y);
guint layout_cell_near(const Layout *layout, double x, double y);
gboolean layout_header_at(const Layout *layout, double x, double y, Side *side, guint *index);

static inline gboolean side_is_of_rows(Side side) {
  return side == SIDE_LEFT || side == SIDE_RIGHT;
}

static inline Box box_inset(Box box, double by) {
  return (Box){box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by};
}

static inline gboolean box_has(Box box, double x, double y) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

static inline gboolean cell_range_has(CellRange range, guint row, guint column) {
  return row - range.row < range.n_rows && column - range.column < range.n_columns;
}

/* The range with two cells at opposite corners. */
CellRange cell_range_between(guint columns, guint from, guint to);
