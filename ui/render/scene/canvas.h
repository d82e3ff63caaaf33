/* What a painter draws on, and the shapes and text that all painters share. */
#pragma once

#include "ui/render/scene/scene.h"

typedef struct {
  cairo_t *cr;
  const Theme *theme;
  double scale;       /* multiply lengths by it; text sizes are multiplied for you */
  const Scene *scene; /* this and the next two are NULL on a canvas that has no board */
  const Document *document;
  gpointer state;          /* from Painter.prepare */
  const Layout *layout;    /* NULL for a swatch or a strip */
  struct TextCache *texts; /* each is laid out once */
  guint row;               /* whose values they are that are painted with no cell */
} Canvas;

/* A canvas without a board, for titles, legends and diagrams. Use it with g_auto(Canvas). */
Canvas canvas_begin(cairo_t *cr, const Theme *theme, double scale);
void canvas_end(Canvas *canvas);

typedef enum {
  TEXT_CENTRE = 0,
  TEXT_START = 1 << 0,
  TEXT_END = 1 << 1,
  TEXT_BOLD = 1 << 2,
  TEXT_SHRINK = 1 << 3, /* made smaller to fit, where it would otherwise end in an ellipsis */
} TextStyle;

/* One line of plain text, centred vertically in `box` and never wider than it. */
void canvas_text(const Canvas *canvas, Box box, const char *text, double size, Colour colour,
                 TextStyle style);

/* The width of such a line at scale 1, for Painter.measure. */
double text_width(const char *text, double size, TextStyle style);

/* The same, remembered by the canvas. */
double canvas_text_width(const Canvas *canvas, const char *text, double size, TextStyle style);

/* A text broken into lines that are no wider than `width` at scale 1; none if it is empty. They end
 * with NULL, and belong to the canvas. */
const char *const *canvas_wrap(const Canvas *canvas, const char *text, double size, TextStyle style,
                               double width);

void canvas_fill(const Canvas *canvas, Box box, double radius, Colour colour);
void canvas_frame(const Canvas *canvas, Box box, double radius, double width, Colour colour);
void canvas_cross(const Canvas *canvas, Box box, double width, Colour colour);
void canvas_hatch(const Canvas *canvas, Box box, Colour colour);

/* Parallel lines through the box's centre, at an angle. */
void canvas_stripes(const Canvas *canvas, Box box, double angle, Colour colour);

/* Adds a rounded rectangle to the path. */
void path_rounded(cairo_t *cr, Box box, double radius);

/* Adds to the path the edges between these cells of the canvas's layout and all others, moved
 * inwards by `inset`. Stroke it with square or round caps. */
void canvas_path_around(const Canvas *canvas, const guint *cells, guint n_cells, double inset);

/* A cairo_write_func_t for a GByteArray. */
cairo_status_t append_to_bytes(void *array, const unsigned char *data, unsigned length);

/* What the scene's marks say of a cell, pencil aside. */
HnDomain canvas_domain(const Canvas *canvas, guint cell);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Canvas, canvas_end)
