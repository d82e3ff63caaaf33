/* A web page's pictures. Hence's own painters draw each one, as SVG, and the album takes it apart
 * into shapes. The pictures of a lesson have most of their shapes in common, so each shape is kept
 * once, and a picture (a *layer*) is kept as its difference from an earlier one. */
#pragma once

#include "puzzles/io/json-print.h"

#include <cairo.h>

/* Layers of one series are alike, so each is compared with the last of its series. */
typedef enum { SERIES_GRIDS, SERIES_OVERLAYS, SERIES_OTHERS, N_SERIES } Series;

typedef struct Album Album;

Album *album_new(void);
void album_free(Album *album);

/* Paint between these two. The second takes the context, and returns the layer's number. */
cairo_t *album_begin(Album *album, double width, double height);
guint album_end(Album *album, cairo_t *cr, Series series);

/* As `Album` in types.d.ts. */
json_t *album_to_json(const Album *album);
