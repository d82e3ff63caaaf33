#include "ui/render/scene/canvas.h"

#include <math.h>
#include <pango/pangocairo.h>

#define FONT_FAMILY "Cantarell, Sans"

struct TextCache {
  PangoContext *context; /* made with the first text */
  GHashTable *layouts, *wrapped;
};

Canvas canvas_begin(cairo_t *cr, const Theme *theme, double scale) {
  struct TextCache *texts = g_new0(struct TextCache, 1);
  texts->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
  texts->wrapped =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
  return (Canvas){.cr = cr, .theme = theme, .scale = scale, .texts = texts};
}

void canvas_end(Canvas *canvas) {
  if (canvas->texts == NULL)
    return;
  g_hash_table_unref(canvas->texts->layouts);
  g_hash_table_unref(canvas->texts->wrapped);
  g_clear_object(&canvas->texts->context);
  g_clear_pointer(&canvas->texts, g_free);
}

/* Without hinting, a text's width is in proportion to its size, on every surface. */
static PangoContext *context_new(void) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  return context;
}

static PangoLayout *text_layout_new(PangoContext *context, const char *text, double size,
                                    TextStyle style) {
  PangoLayout *layout = pango_layout_new(context);
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family_static(font, FONT_FAMILY);
  pango_font_description_set_absolute_size(font, MAX(size, 0.5) * PANGO_SCALE);
  pango_font_description_set_weight(font,
                                    style & TEXT_BOLD ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_text(layout, text, -1);
  return layout;
}

/* `most_width` is negative for none. */
static PangoLayout *cached_layout(const Canvas *canvas, const char *text, double size,
                                  TextStyle style, int most_width) {
  struct TextCache *texts = canvas->texts;
  g_autofree char *key =
      g_strdup_printf("%d %d %d %s", (int)(size * 16), style & TEXT_BOLD, most_width, text);
  PangoLayout *layout = g_hash_table_lookup(texts->layouts, key);
  if (layout != NULL)
    return layout;
  if (texts->context == NULL)
    texts->context = context_new();
  layout = text_layout_new(texts->context, text, size, style);
  if (most_width >= 0) {
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(layout, most_width * PANGO_SCALE);
  }
  g_hash_table_insert(texts->layouts, g_steal_pointer(&key), layout);
  return layout;
}

static Box text_extents(PangoLayout *layout) {
  PangoRectangle logical;
  pango_layout_get_extents(layout, NULL, &logical);
  return (Box){pango_units_to_double(logical.x), pango_units_to_double(logical.y),
               pango_units_to_double(logical.width), pango_units_to_double(logical.height)};
}

void canvas_text(const Canvas *canvas, Box box, const char *text, double size, Colour colour,
                 TextStyle style) {
  if (text == NULL || *text == '\0' || box.width <= 0)
    return;
  size *= canvas->scale;
  PangoLayout *layout = cached_layout(canvas, text, size, style, -1);
  Box extents = text_extents(layout);
  if (extents.width > box.width + 0.5) {
    double shrunk = floor(size * box.width / extents.width * 4) / 4;
    layout = style & TEXT_SHRINK ? cached_layout(canvas, text, shrunk, style, -1)
                                 : cached_layout(canvas, text, size, style, (int)box.width);
    extents = text_extents(layout);
  }
  double spare = box.width - extents.width;
  double x = box.x - extents.x + (style & TEXT_START ? 0 : style & TEXT_END ? spare : spare / 2);
  colour_use(canvas->cr, colour);
  cairo_move_to(canvas->cr, x, box.y + (box.height - extents.height) / 2);
  pango_cairo_show_layout(canvas->cr, layout);
  cairo_new_path(canvas->cr);
}

double text_width(const char *text, double size, TextStyle style) {
  PangoContext *context = context_new();
  g_autoptr(PangoLayout) layout = text_layout_new(context, text != NULL ? text : "", size, style);
  g_object_unref(context);
  return ceil(text_extents(layout).width);
}

double canvas_text_width(const Canvas *canvas, const char *text, double size, TextStyle style) {
  return text_extents(cached_layout(canvas, text, size, style, -1)).width;
}

static GStrv break_lines(const Canvas *canvas, const char *text, double size, TextStyle style,
                         double width) {
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  g_autoptr(PangoLayout) layout = pango_layout_copy(cached_layout(canvas, text, size, style, -1));
  pango_layout_set_single_paragraph_mode(layout, FALSE);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width(layout, pango_units_from_double(MAX(width, size)));
  for (GSList *each = pango_layout_get_lines_readonly(layout); each != NULL; each = each->next) {
    const PangoLayoutLine *line = each->data;
    g_autofree char *words = g_strndup(text + line->start_index, (gsize)line->length);
    if (*g_strstrip(words) != '\0')
      g_strv_builder_add(lines, words);
  }
  return g_strv_builder_end(lines);
}

const char *const *canvas_wrap(const Canvas *canvas, const char *text, double size, TextStyle style,
                               double width) {
  g_autofree char *key =
      g_strdup_printf("%d %d %d %s", (int)(size * 16), style & TEXT_BOLD, (int)width, text);
  GStrv lines = g_hash_table_lookup(canvas->texts->wrapped, key);
  if (lines == NULL) {
    lines = break_lines(canvas, text, size, style, width);
    g_hash_table_insert(canvas->texts->wrapped, g_steal_pointer(&key), lines);
  }
  return (const char *const *)lines;
}

cairo_status_t append_to_bytes(void *array, const unsigned char *data, unsigned length) {
  g_byte_array_append(array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

void path_rounded(cairo_t *cr, Box box, double radius) {
  radius = MIN(radius, MIN(box.width, box.height) / 2);
  if (radius <= 0) {
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    return;
  }
  double right = box.x + box.width, bottom = box.y + box.height;
  cairo_new_sub_path(cr);
  cairo_arc(cr, right - radius, box.y + radius, radius, -G_PI_2, 0);
  cairo_arc(cr, right - radius, bottom - radius, radius, 0, G_PI_2);
  cairo_arc(cr, box.x + radius, bottom - radius, radius, G_PI_2, G_PI);
  cairo_arc(cr, box.x + radius, box.y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path(cr);
}

void canvas_fill(const Canvas *canvas, Box box, double radius, Colour colour) {
  colour_use(canvas->cr, colour);
  path_rounded(canvas->cr, box, radius);
  cairo_fill(canvas->cr);
}

void canvas_frame(const Canvas *canvas, Box box, double radius, double width, Colour colour) {
  colour_use(canvas->cr, colour);
  cairo_set_line_width(canvas->cr, width);
  path_rounded(canvas->cr, box, radius);
  cairo_stroke(canvas->cr);
}

void canvas_cross(const Canvas *canvas, Box box, double width, Colour colour) {
  cairo_t *cr = canvas->cr;
  colour_use(cr, colour);
  cairo_set_line_width(cr, width);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_move_to(cr, box.x, box.y);
  cairo_rel_line_to(cr, box.width, box.height);
  cairo_move_to(cr, box.x + box.width, box.y);
  cairo_rel_line_to(cr, -box.width, box.height);
  cairo_stroke(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
}

void canvas_stripes(const Canvas *canvas, Box box, double angle, Colour colour) {
  cairo_t *cr = canvas->cr;
  double gap = MAX(MIN(box.width, box.height) / 4, canvas->theme->print ? 1 : 3),
         reach = hypot(box.width, box.height) / 2;
  gap = MIN(gap, 8 * MAX(canvas->scale, 1));
  cairo_save(cr);
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_clip(cr);
  cairo_translate(cr, box.x + box.width / 2, box.y + box.height / 2);
  cairo_rotate(cr, angle);
  for (int i = -(int)(reach / gap); i * gap < reach; i++) {
    cairo_move_to(cr, -reach, i * gap);
    cairo_line_to(cr, reach, i * gap);
  }
  colour_use(cr, colour);
  cairo_set_line_width(cr, gap / 3.5);
  cairo_stroke(cr);
  cairo_restore(cr);
}

void canvas_hatch(const Canvas *canvas, Box box, Colour colour) {
  canvas_stripes(canvas, box, -G_PI_4, colour);
}

HnDomain canvas_domain(const Canvas *canvas, guint cell) {
  const Mark *marks = canvas->scene->marks;
  if (marks == NULL || marks[cell].pencil)
    return hn_domain_full(canvas->document->n_values);
  return mark_domain(canvas->document, &marks[cell]);
}

static gboolean is_among(const Layout *layout, GHashTable *cells, guint row, guint column) {
  return row < layout->rows && column < layout->columns &&
         g_hash_table_contains(cells, GUINT_TO_POINTER(row * layout->columns + column));
}

/* One side of a cell, whose outward direction is `down` and `across`. At each end it stops short at
 * an outer corner, and goes further at an inner one. */
static void path_side(const Canvas *canvas, GHashTable *cells, guint cell, int down, int across,
                      double inset) {
  const Layout *layout = canvas->layout;
  guint row = cell / layout->columns, column = cell % layout->columns;
  if (is_among(layout, cells, row + (guint)down, column + (guint)across))
    return;
  Box box = layout_cell_box(layout, cell);
  for (int end = -1; end <= 1; end += 2) {
    int along_down = across != 0 ? end : 0, along_across = down != 0 ? end : 0;
    guint next_row = row + (guint)along_down, next_column = column + (guint)along_across;
    double beyond = !is_among(layout, cells, next_row, next_column) ? -inset
                    : is_among(layout, cells, next_row + (guint)down, next_column + (guint)across)
                        ? inset
                        : 0;
    double x = box.x + box.width / 2 + across * (box.width / 2 - inset) +
               along_across * (box.width / 2 + beyond);
    double y = box.y + box.height / 2 + down * (box.height / 2 - inset) +
               along_down * (box.height / 2 + beyond);
    (end < 0 ? cairo_move_to : cairo_line_to)(canvas->cr, x, y);
  }
}

void canvas_path_around(const Canvas *canvas, const guint *cells, guint n_cells, double inset) {
  static const int sides[][2] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
  g_autoptr(GHashTable) among = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < n_cells; i++)
    g_hash_table_add(among, GUINT_TO_POINTER(cells[i]));
  for (guint i = 0; i < n_cells; i++)
    for (guint side = 0; side < G_N_ELEMENTS(sides); side++)
      path_side(canvas, among, cells[i], sides[side][0], sides[side][1], inset);
}
