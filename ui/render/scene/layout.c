#include "ui/render/scene/layout.h"

#include <math.h>

/* The most of a scrolled screen that the headers on one axis may take. */
#define HEADER_SHARE 0.42

/* One axis of a layout. */
typedef struct {
  double start, before, room, after; /* where it begins, and the lengths of its three parts */
  double cell, origin;
  guint first, count;
} Axis;

void metrics_size(const Metrics *metrics, CellRange range, double *width, double *height) {
  const double *header = metrics->header;
  *width = header[SIDE_LEFT] + range.n_columns * metrics->cell_width + header[SIDE_RIGHT];
  *height = header[SIDE_TOP] + range.n_rows * metrics->cell_height + header[SIDE_BOTTOM];
}

double metrics_fit(const Metrics *metrics, CellRange range, double width, double height) {
  double natural_width, natural_height;
  metrics_size(metrics, range, &natural_width, &natural_height);
  return MIN(width / MAX(natural_width, 1), height / MAX(natural_height, 1));
}

static Layout layout_of_axes(guint rows, guint columns, double scale, Axis x, Axis y) {
  Box cells = {x.start + x.before, y.start + y.before, x.room, y.room};
  return (Layout){
      .rows = rows,
      .columns = columns,
      .scale = scale,
      .cell_width = x.cell,
      .cell_height = y.cell,
      .origin_x = x.origin,
      .origin_y = y.origin,
      .bounds = {x.start, y.start, x.before + x.room + x.after, y.before + y.room + y.after},
      .cells = cells,
      .header[SIDE_LEFT] = {x.start, cells.y, x.before, y.room},
      .header[SIDE_TOP] = {cells.x, y.start, x.room, y.before},
      .header[SIDE_RIGHT] = {cells.x + x.room, cells.y, x.after, y.room},
      .header[SIDE_BOTTOM] = {cells.x, cells.y + y.room, x.room, y.after},
      .visible = {y.first, x.first, y.count, x.count},
  };
}

static Axis page_axis(double start, double before, double cell, double after, guint first,
                      guint count) {
  return (Axis){start, before, count * cell, after, cell, start + before - first * cell,
                first, count};
}

static Layout folded(const Metrics *metrics, Layout layout) {
  layout.fold = metrics->fold;
  if (layout.fold.count > 0)
    layout.columns = layout.fold.count;
  return layout;
}

Layout layout_for_page(const Metrics *metrics, guint rows, guint columns, CellRange range,
                       double scale, double x, double y) {
  const double *header = metrics->header;
  return folded(metrics,
                layout_of_axes(rows, columns, scale,
                               page_axis(x, header[SIDE_LEFT] * scale, metrics->cell_width * scale,
                                         header[SIDE_RIGHT] * scale, range.column, range.n_columns),
                               page_axis(y, header[SIDE_TOP] * scale, metrics->cell_height * scale,
                                         header[SIDE_BOTTOM] * scale, range.row, range.n_rows)));
}

static Axis screen_axis(double start, double length, double before, double cell, double after,
                        guint count, double scroll) {
  Axis axis = {.before = floor(before), .cell = MAX(floor(cell + 0.001), 1), .after = floor(after)};
  double content = axis.cell * count, headers = axis.before + axis.after;
  double allowed = MAX(length * HEADER_SHARE, length - content);
  if (headers > allowed && headers > 0) {
    /* A narrow margin of line numbers has nothing to spare. */
    axis.after = floor(MAX(axis.after * allowed / headers, MIN(axis.after, allowed / 4)));
    axis.before = floor(allowed - axis.after);
    headers = axis.before + axis.after;
  }
  axis.room = CLAMP(floor(length - headers), 0, content);
  axis.start = floor(start + (length - headers - axis.room) / 2);
  scroll = floor(CLAMP(scroll, 0, content - axis.room));
  axis.origin = axis.start + axis.before - scroll;
  axis.first = (guint)(scroll / axis.cell);
  axis.count = MIN((guint)ceil((scroll + axis.room) / axis.cell), count) - axis.first;
  return axis;
}

Layout layout_for_screen(const Metrics *metrics, guint rows, guint columns, double scale, Box area,
                         double scroll_x, double scroll_y) {
  const double *header = metrics->header;
  if (metrics->fold.count > 0)
    columns = metrics->fold.count;
  double width = metrics->cell_width;
  if (metrics->widest_cell > 0)
    width = CLAMP((area.width / scale - header[SIDE_LEFT] - header[SIDE_RIGHT]) / columns, width,
                  metrics->widest_cell);
  return folded(
      metrics,
      layout_of_axes(rows, columns, scale,
                     screen_axis(area.x, MAX(area.width, 0), header[SIDE_LEFT] * scale,
                                 width * scale, header[SIDE_RIGHT] * scale, columns, scroll_x),
                     screen_axis(area.y, MAX(area.height, 0), header[SIDE_TOP] * scale,
                                 metrics->cell_height * scale, header[SIDE_BOTTOM] * scale, rows,
                                 scroll_y)));
}

guint layout_n_bands(const Layout *layout) {
  return layout->band_columns > 0 ? (layout->columns - 1) / layout->band_columns + 1 : 1;
}

Layout layout_band(const Layout *layout, guint index) {
  if (layout->band_columns == 0)
    return *layout;
  const Box *header = layout->header;
  guint first = index * layout->band_columns;
  double top = layout->origin_y - header[SIDE_TOP].height + index * layout->band_pitch;
  return layout_of_axes(layout->rows, layout->columns, layout->scale,
                        page_axis(layout->bounds.x, header[SIDE_LEFT].width, layout->cell_width,
                                  header[SIDE_RIGHT].width, first,
                                  MIN(layout->band_columns, layout->columns - first)),
                        page_axis(top, header[SIDE_TOP].height, layout->cell_height,
                                  header[SIDE_BOTTOM].height, 0, layout->rows));
}

Layout layout_band_of_column(const Layout *layout, guint column) {
  return layout_band(layout, layout->band_columns > 0 ? column / layout->band_columns : 0);
}

static guint index_near(double offset, double cell, guint count) {
  double index = floor(offset / cell);
  return (guint)CLAMP(index, 0, count - 1.0);
}

static Layout band_near(const Layout *layout, double y) {
  if (layout->band_columns == 0)
    return *layout;
  double top = layout->origin_y - layout->header[SIDE_TOP].height;
  return layout_band(layout, index_near(y - top, layout->band_pitch, layout_n_bands(layout)));
}

Box layout_range_box(const Layout *layout, CellRange range) {
  guint band = layout->band_columns > 0 ? range.column / layout->band_columns : 0;
  return (Box){layout->origin_x + (range.column - band * layout->band_columns) * layout->cell_width,
               layout->origin_y + band * layout->band_pitch + range.row * layout->cell_height,
               range.n_columns * layout->cell_width, range.n_rows * layout->cell_height};
}

guint layout_row_of(const Layout *layout, guint cell) {
  return cell / (layout->fold.count > 0 ? layout->fold.of : layout->columns);
}

guint layout_column_of(const Layout *layout, guint cell) {
  Fold fold = layout->fold;
  if (fold.count == 0)
    return cell % layout->columns;
  return fold_has(fold, cell) ? (cell % fold.of - fold.first) / fold.stride : HN_NO_INDEX;
}

guint layout_cell(const Layout *layout, guint row, guint column) {
  Fold fold = layout->fold;
  return fold.count > 0 ? row * fold.of + fold.first + column * fold.stride
                        : row * layout->columns + column;
}

CellRange layout_fold_range(const Layout *layout, CellRange range) {
  Fold fold = layout->fold;
  if (fold.count == 0)
    return range;
  guint first = MAX(range.column, fold.first);
  guint end = MIN(range.column + range.n_columns, fold_end(fold));
  if (first >= end)
    return (CellRange){0};
  range.column = layout_column_of(layout, first);
  range.n_columns = layout_column_of(layout, end - 1) + 1 - range.column;
  return range;
}

/* A cell outside the fold lies just past its last column. */
Box layout_cell_box(const Layout *layout, guint cell) {
  guint column = MIN(layout_column_of(layout, cell), layout->columns);
  return layout_range_box(layout, (CellRange){layout_row_of(layout, cell), column, 1, 1});
}

Box layout_header_box(const Layout *layout, Side side, guint index) {
  Layout band = side_is_of_rows(side) ? band_near(layout, layout->bounds.y + layout->band_pitch / 2)
                                      : layout_band_of_column(layout, index);
  Box box = band.header[side];
  if (side_is_of_rows(side))
    return (Box){box.x, band.origin_y + index * band.cell_height, box.width, band.cell_height};
  return (Box){band.origin_x + index * band.cell_width, box.y, band.cell_width, box.height};
}

guint layout_cell_near(const Layout *layout, double x, double y) {
  if (layout->rows == 0 || layout->columns == 0)
    return HN_NO_INDEX;
  Layout band = band_near(layout, y);
  guint column = index_near(x - band.origin_x, band.cell_width, band.columns);
  if (layout->band_columns > 0)
    column = CLAMP(column, band.visible.column, band.visible.column + band.visible.n_columns - 1);
  return layout_cell(layout, index_near(y - band.origin_y, band.cell_height, band.rows), column);
}

guint layout_cell_at(const Layout *layout, double x, double y) {
  gboolean on_cell = box_has(layout->cells, x, y) && box_has(band_near(layout, y).cells, x, y);
  return on_cell ? layout_cell_near(layout, x, y) : HN_NO_INDEX;
}

gboolean layout_header_at(const Layout *layout, double x, double y, Side *side, guint *index) {
  Layout band = band_near(layout, y);
  for (Side each = 0; each < N_SIDES && box_has(layout->bounds, x, y); each++) {
    if (!box_has(band.header[each], x, y))
      continue;
    *side = each;
    *index = side_is_of_rows(each) ? index_near(y - band.origin_y, band.cell_height, band.rows)
                                   : index_near(x - band.origin_x, band.cell_width, band.columns);
    return TRUE;
  }
  return FALSE;
}

CellRange cell_range_between(guint columns, guint from, guint to) {
  guint top = MIN(from, to) / columns, bottom = MAX(from, to) / columns;
  guint left = MIN(from % columns, to % columns), right = MAX(from % columns, to % columns);
  return (CellRange){top, left, bottom - top + 1, right - left + 1};
}
