#include "ui/render/diagrams/drawing.h"

#include "ui/render/scene/canvas.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#define PNG_DENSITY 3 /* sharp on a slide */
#define PNG_MOST_PIXELS 40e6
#define PNG_LONGEST_SIDE 30000 /* Cairo's limit is 32,767 */

const char *const drawing_formats[] = {"svg", "pdf", "png", "dot", NULL};

gpointer drawing_new(const DrawingClass *class, gsize size) {
  Drawing *drawing = g_atomic_rc_box_alloc0(size);
  drawing->class = class;
  return drawing;
}

Drawing *drawing_ref(Drawing *drawing) { return g_atomic_rc_box_acquire(drawing); }

static void drawing_clear(gpointer drawing) { ((Drawing *)drawing)->class->clear(drawing); }

void drawing_unref(Drawing *drawing) {
  if (drawing != NULL)
    g_atomic_rc_box_release_full(drawing, drawing_clear);
}

Drawing *drawing_go_to(Drawing *drawing, guint step) {
  drawing->step = MIN(step, drawing->last_step);
  if (drawing->class->show_step != NULL)
    drawing->class->show_step(drawing);
  return drawing;
}

char *drawing_in_words(const Drawing *drawing) {
  const DrawingClass *class = drawing->class;
  return (class->in_words != NULL ? class->in_words : class->caption)(drawing);
}

gboolean drawing_exports_as(const Drawing *drawing, DrawingFormat format) {
  return format != DRAWING_DOT || drawing->class->write_dot != NULL;
}

void dot_append_string(GString *dot, const char *text) {
  g_string_append_c(dot, '"');
  for (; *text; text++) {
    if (*text == '"' || *text == '\\')
      g_string_append_c(dot, '\\');
    if (*text == '&')
      g_string_append(dot, "&amp;");
    else
      g_string_append_c(dot, *text);
  }
  g_string_append_c(dot, '"');
}

static GBytes *export_dot(const Drawing *drawing) {
  GString *dot = g_string_new("digraph {\n");
  drawing->class->write_dot(drawing, dot);
  return g_string_free_to_bytes(g_string_append(dot, "}\n"));
}

GBytes *drawing_export(const Drawing *drawing, DrawingFormat format) {
  g_assert(drawing_exports_as(drawing, format));
  if (format == DRAWING_DOT)
    return export_dot(drawing);
  double width = ceil(drawing->width), height = ceil(drawing->height);
  double scale = format != DRAWING_PNG
                     ? 1
                     : fmin(fmin(PNG_DENSITY, PNG_LONGEST_SIDE / fmax(width, height)),
                            sqrt(PNG_MOST_PIXELS / (width * height)));
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface =
      format == DRAWING_PNG
          ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(width * scale),
                                       (int)ceil(height * scale))
          : (format == DRAWING_SVG
                 ? cairo_svg_surface_create_for_stream
                 : cairo_pdf_surface_create_for_stream)(append_to_bytes, bytes, width, height);
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  drawing->class->paint(drawing, cr, theme_get(THEME_LIGHT));
  cairo_destroy(cr);
  if (format == DRAWING_PNG)
    cairo_surface_write_to_png_stream(surface, append_to_bytes, bytes);
  cairo_surface_destroy(surface);
  return g_byte_array_free_to_bytes(bytes);
}
