#include "ui/render/scene/wrap.h"

#include <math.h>

#define BAND_GAP 14
#define ROUNDING 0.001

static guint parts(guint whole, guint part) { return (whole + part - 1) / part; }

static guint count_units(const Wrapping *wrapping) {
  guint unit = wrapping->metrics->wrap_unit;
  return unit > 0 && wrapping->rows > 0 ? parts(wrapping->columns, unit) : 0;
}

/* The columns of each band when the units are shared out evenly among so many. */
static guint columns_of_bands(const Wrapping *wrapping, guint n_bands) {
  return parts(count_units(wrapping), n_bands) * wrapping->metrics->wrap_unit;
}

static Box band_size(const Wrapping *wrapping, guint columns) {
  Box size = {0};
  metrics_size(wrapping->metrics, (CellRange){0, 0, wrapping->rows, columns}, &size.width,
               &size.height);
  return size;
}

double wrapping_whole_scale(const Wrapping *wrapping) {
  double best = 0;
  for (guint n_bands = 2; n_bands <= count_units(wrapping); n_bands++) {
    Box band = band_size(wrapping, columns_of_bands(wrapping, n_bands));
    double height = n_bands * (band.height + BAND_GAP) - BAND_GAP;
    best = MAX(best, MIN(wrapping->area.width / band.width, wrapping->area.height / height));
  }
  return best;
}

double wrapping_scrolled_scale(const Wrapping *wrapping, double least, double most) {
  const Box *area = &wrapping->area;
  guint columns = wrapping_band_columns(wrapping, least);
  if (columns == 0)
    return 0;
  Box band = band_size(wrapping, columns);
  double scale = MIN(MIN(area->width / band.width, area->height / band.height), most);
  return wrapping_band_columns(wrapping, scale) > 0 ? scale : least;
}

guint wrapping_band_columns(const Wrapping *wrapping, double scale) {
  const Metrics *metrics = wrapping->metrics;
  Box headers = band_size(wrapping, 0);
  double fitting = (wrapping->area.width / scale - headers.width) / metrics->cell_width + ROUNDING;
  if (count_units(wrapping) == 0 || fitting >= wrapping->columns || fitting < metrics->wrap_unit ||
      headers.height * scale > wrapping->area.height + ROUNDING)
    return 0;
  guint n_bands = parts(count_units(wrapping), (guint)fitting / metrics->wrap_unit);
  guint columns = columns_of_bands(wrapping, n_bands);
  double bands_in_sight = (wrapping->area.height / scale + BAND_GAP) / (headers.height + BAND_GAP);
  return columns * bands_in_sight >= fitting ? columns : 0;
}

Layout wrapping_layout(const Wrapping *wrapping, double scale, guint band_columns, double scroll) {
  const Box *area = &wrapping->area;
  Layout layout =
      layout_for_screen(wrapping->metrics, wrapping->rows, band_columns, scale, *area, 0, 0);
  layout.columns = layout.visible.n_columns = wrapping->columns;
  layout.band_columns = band_columns;
  layout.band_pitch = layout.bounds.height + floor(BAND_GAP * scale);
  layout.length = (layout_n_bands(&layout) - 1) * layout.band_pitch + layout.bounds.height;
  double height = MIN(layout.length, floor(area->height));
  layout.bounds.y = layout.cells.y = floor(area->y + (area->height - height) / 2);
  layout.bounds.height = layout.cells.height = height;
  layout.origin_y = layout.bounds.y + layout.header[SIDE_TOP].height -
                    floor(CLAMP(scroll, 0, layout.length - height));
  return layout;
}
