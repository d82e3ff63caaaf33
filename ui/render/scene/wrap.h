/* Wrapping a wide board into bands, one below the other, as text wraps into lines. Each band has
 * every row and its own headers, and holds a whole number of Metrics.wrap_unit columns. */
#pragma once

#include "ui/render/scene/layout.h"

typedef struct {
  const Metrics *metrics;
  guint rows, columns;
  Box area;
} Wrapping;

/* The largest scale at which some wrapping shows every band at once; 0 if it cannot wrap. */
double wrapping_whole_scale(const Wrapping *wrapping);

/* The scale, from `least` to `most`, at which bands fill the area's width and are scrolled down.
 * 0 if it does not wrap at `least`. */
double wrapping_scrolled_scale(const Wrapping *wrapping, double least, double most);

/* The columns of a band at this scale. 0 if they all fit on one, if a band does not fit, or if
 * scrolling sideways would show more of them. */
guint wrapping_band_columns(const Wrapping *wrapping, double scale);

/* As layout_for_screen(), with bands of so many columns. */
Layout wrapping_layout(const Wrapping *wrapping, double scale, guint band_columns, double scroll);
