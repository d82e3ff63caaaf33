/* Anything that a figure shows and exports: a diagram, a table or a tree. One may go through the
 * steps of an algorithm. */
#pragma once

#include "ui/render/scene/layout.h"
#include "ui/render/scene/theme.h"

typedef struct Drawing Drawing;

/* The last four may be NULL. */
typedef struct {
  void (*paint)(const Drawing *drawing, cairo_t *cr, const Theme *theme);
  void (*clear)(Drawing *drawing);
  char *(*caption)(const Drawing *drawing);  /* with `in_words`, it may return NULL */
  char *(*in_words)(const Drawing *drawing); /* for screen readers, where a caption says less */
  void (*write_dot)(const Drawing *drawing, GString *dot);
  void (*show_step)(Drawing *drawing);
  guint (*step_at)(const Drawing *drawing, double x, double y); /* or HN_NO_INDEX */
} DrawingClass;

/* The start of each class's own structure. It is counted. Any thread may make one, and then only
 * one may use it. It paints from the origin, and leaves the background as it is. */
struct Drawing {
  const DrawingClass *class;
  double width, height; /* these and `focus` may change with the step */
  Box focus;            /* what to keep in sight; may be empty */
  guint step, last_step;
  guint halfway; /* the last step that does not yet tell which letters go */
};

/* A zeroed structure of this size. */
gpointer drawing_new(const DrawingClass *class, gsize size);
Drawing *drawing_ref(Drawing *drawing);
void drawing_unref(Drawing *drawing);

/* Past the end stands for the last step. Returns the drawing. */
Drawing *drawing_go_to(Drawing *drawing, guint step);

/* New text. */
char *drawing_in_words(const Drawing *drawing);

typedef enum {
  DRAWING_SVG,
  DRAWING_PDF,
  DRAWING_PNG,
  DRAWING_DOT,
  N_DRAWING_FORMATS,
} DrawingFormat;

/* Each one's extension; it ends with NULL. */
extern const char *const drawing_formats[];

/* Only a graph can be written as DOT. */
gboolean drawing_exports_as(const Drawing *drawing, DrawingFormat format);

/* The present step, on white. */
GBytes *drawing_export(const Drawing *drawing, DrawingFormat format);

/* Appends plain text as a string of the DOT language, with its quotes. */
void dot_append_string(GString *dot, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Drawing, drawing_unref)
