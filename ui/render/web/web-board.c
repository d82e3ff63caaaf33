/* A board as the page's script needs it: its measures, its names, and its pictures. */
#include "ui/render/web/web-private.h"

#include "puzzles/board/kind.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/lesson/remark-overlay.h"
#include "ui/render/scene/strip.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 9 /* for the badge of a clash */
#define STRIP_HEIGHT 38
#define WIDEST_STRIP 420

/* As `Role` in types.d.ts. */
typedef enum { ROLE_REASON, ROLE_CONCLUSION, ROLE_SUPPOSED, ROLE_PENCIL } Role;

static Scene scene_for(const WebBoard *drawn, const Mark *marks) {
  Scene scene = scene_of(drawn->board, marks, drawn->page->style);
  scene.options |= SCENE_UNWRAPPED;
  return scene;
}

/* A new name for some of a row's values. */
static char *values_name(const Document *document, guint row, HnDomain values) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  if (values == hn_domain_full(document->n_values))
    return g_strdup(_("not marked"));
  for (; values != 0; values &= values - 1)
    g_ptr_array_add(names, document->kind->value_name(document, row, hn_domain_first(values)));
  return words_list_or(names);
}

guint web_board_look(WebBoard *drawn, guint cell, HnDomain values) {
  const Document *document = drawn->board->document;
  guint row = document->kind->all_values != NULL ? cell / document->columns : 0;
  g_autofree char *key = g_strdup_printf("%u %" G_GUINT64_FORMAT, row, (guint64)values);
  guint found = GPOINTER_TO_UINT(g_hash_table_lookup(drawn->known, key));
  if (found > 0)
    return found - 1;
  json_t *look = json_add(drawn->looks, json_object());
  json_t *list = json_put(look, "values", json_array());
  for (HnDomain rest = values; rest != 0; rest &= rest - 1)
    json_add_number(list, hn_domain_first(rest));
  g_autofree char *name = values_name(document, row, values);
  json_put_text(look, "name", name);
  Scene scene = scene_for(drawn, NULL);
  Box box = {0, 0, drawn->layout.cell_width, drawn->layout.cell_height};
  cairo_t *cr = album_begin(drawn->page->album, box.width, box.height);
  scene_paint_values(&scene, cr, row, values, box);
  json_put_number(look, "layer", album_end(drawn->page->album, cr, SERIES_OTHERS));
  guint count = (guint)json_array_size(drawn->looks);
  g_hash_table_insert(drawn->known, g_steal_pointer(&key), GUINT_TO_POINTER(count));
  return count - 1;
}

static guint paint_layer(WebBoard *drawn, const HnDomain *known, const Overlay *overlay,
                         SceneOptions options) {
  g_autofree Mark *marks = marks_from_domains(drawn->board->document, known, MARK_BY_STEP);
  Scene scene = scene_for(drawn, marks);
  scene.overlay = overlay;
  scene.options |= options;
  cairo_t *cr = album_begin(drawn->page->album, drawn->width, drawn->height);
  Metrics metrics = drawn->metrics;
  for (Side side = 0; side < N_SIDES; side++)
    metrics.header[side] += overlay_margin(overlay, side);
  Layout layout = layout_for_page(&metrics, drawn->layout.rows, drawn->layout.columns,
                                  scene_all_cells(&scene), 1, MARGIN, MARGIN);
  scene_paint(&scene, cr, &layout);
  return album_end(drawn->page->album, cr, overlay ? SERIES_OVERLAYS : SERIES_GRIDS);
}

guint web_board_grid(WebBoard *drawn, const HnDomain *known, SceneOptions options) {
  return paint_layer(drawn, known, NULL, options);
}

static void add_roles(WebBoard *drawn, json_t *roles, const HnDomain *known, const GArray *facts,
                      Role role) {
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    HnDomain values = known[fact->cell] & fact->values;
    json_add_number(roles, fact->cell);
    json_add_number(roles, role);
    json_add_number(roles, web_board_look(drawn, fact->cell, values ? values : fact->values));
  }
}

json_t *web_board_picture(WebBoard *drawn, const HnDomain *known, Overlay *overlay) {
  json_t *picture = json_object();
  json_put_number(picture, "layer", paint_layer(drawn, known, overlay, SCENE_OVERLAY_ONLY));
  json_t *roles = json_put(picture, "roles", json_array());
  add_roles(drawn, roles, known, overlay->hence, ROLE_CONCLUSION);
  add_roles(drawn, roles, known, overlay->supposed, ROLE_SUPPOSED);
  add_roles(drawn, roles, known, overlay->because, ROLE_REASON);
  add_roles(drawn, roles, known, overlay->pencil, ROLE_PENCIL);
  guint first, last, key;
  if (overlay_extent(overlay, drawn->layout.columns, &first, &last, &key))
    json_put_number(picture, "centre", key);
  overlay_free(overlay);
  return picture;
}

json_t *web_board_remark(WebBoard *drawn, const HnDomain *known, const Remark *remark) {
  json_t *object = json_object();
  json_put_text(object, "text", remark->text);
  json_put(object, "picture",
           web_board_picture(drawn, known, overlay_for_remark(drawn->board, remark)));
  return object;
}

json_t *web_board_strips(WebBoard *drawn, const Wording *wording) {
  json_t *strips = json_array();
  Scene scene = scene_for(drawn, NULL);
  for (guint i = 0; i < wording->strips->len; i++) {
    const LineStrip *strip = wording->strips->pdata[i];
    double width = ceil(MIN(strip_width(strip, &scene, STRIP_HEIGHT), WIDEST_STRIP));
    json_t *object = json_add(strips, json_object());
    cairo_t *cr = album_begin(drawn->page->album, width, STRIP_HEIGHT);
    strip_paint(strip, &scene, cr, (Box){0, 0, width, STRIP_HEIGHT});
    json_put_text(object, "label", strip->label);
    json_put_number(object, "layer", album_end(drawn->page->album, cr, SERIES_OTHERS));
    json_put_number(object, "width", (gint64)width);
    json_put_number(object, "height", STRIP_HEIGHT);
  }
  return strips;
}

/* What a screen reader says of each row or column. */
static json_t *headers_json(const WebBoard *drawn, const Scene *scene, Side near, guint count) {
  json_t *headers = json_array();
  for (guint index = 0; index < count; index++) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (Side side = near; side < N_SIDES && scene->painter->describe_header != NULL; side += 2) {
      g_autofree char *words = drawn->metrics.header[side] > 0
                                   ? scene->painter->describe_header(scene, side, index)
                                   : NULL;
      if (words != NULL && *words != '\0')
        sentence_add(text, "%s", words);
    }
    json_add_text(headers, text->str);
  }
  return headers;
}

static void put_words(WebBoard *drawn, const HnDomain *start) {
  const Document *document = drawn->board->document;
  g_autofree Mark *marks = marks_from_domains(document, start, MARK_BY_STEP);
  Scene scene = scene_for(drawn, marks);
  const Painter *painter = scene.painter;
  scene.state = painter->prepare != NULL ? painter->prepare(&scene) : NULL;
  json_put(drawn->object, "rowTexts", headers_json(drawn, &scene, SIDE_LEFT, document->rows));
  json_put(drawn->object, "columnTexts", headers_json(drawn, &scene, SIDE_TOP, document->columns));
  json_t *names = json_put(drawn->object, "cellNames", json_array());
  json_t *texts = json_put(drawn->object, "cellTexts", json_array());
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    g_autofree char *name = document->kind->cell_name(document, cell);
    g_autoptr(GString) text = g_string_new(NULL);
    HnValue given = document->kind->given ? document->kind->given(document, cell) : HN_NO_VALUE;
    g_autofree char *fact =
        given != HN_NO_VALUE
            ? document->kind->fact_text(document, &(HnFact){cell, hn_domain_of(given)})
            : NULL;
    if (fact != NULL)
      /* Translators: %s is a whole sentence about a cell. */
      sentence_add(text, _("The puzzle gives this: %s"), fact);
    if (painter->describe_cell != NULL)
      painter->describe_cell(&scene, cell, text);
    json_add_text(names, name);
    json_add_text(texts, text->str);
  }
  if (scene.state != NULL && painter->free_state != NULL)
    painter->free_state(scene.state);
}

/* On the page a mark is one value, so a pen that leaves several is not offered. */
static void put_pens(WebBoard *drawn) {
  const Document *document = drawn->board->document;
  HnDomain pens[HN_MAX_VALUES];
  json_t *list = json_put(drawn->object, "pens", json_array());
  for (guint i = 0, count = painter_pens(document, pens); i < count; i++)
    if (hn_domain_is_single(pens[i]))
      json_add_number(list, hn_domain_first(pens[i]));
  json_t *rows = json_put(drawn->object, "valueLooks", json_array());
  for (guint row = 0; row < (document->kind->all_values != NULL ? document->rows : 1); row++) {
    json_t *looks = json_add(rows, json_array());
    for (guint value = 0; value < document->n_values; value++)
      json_add_number(looks, web_board_look(drawn, row * document->columns, hn_domain_of(value)));
  }
}

/* Widens the picture by the largest margin that any count needs. */
static void make_room_for_counts(WebBoard *drawn, const Lesson *lesson) {
  double across = 0, down = 0;
  for (guint i = 0; i < lesson->steps->len; i++) {
    const HnStep *step = lesson_step(lesson, i)->step;
    g_autoptr(Overlay) overlay =
        hn_step_shading(step) ? overlay_for_step(drawn->board, step) : NULL;
    across = MAX(across, overlay_margin(overlay, SIDE_RIGHT));
    down = MAX(down, overlay_margin(overlay, SIDE_BOTTOM));
  }
  drawn->width += across;
  drawn->height += down;
}

WebBoard *web_board_new(WebPage *page, const Lesson *lesson) {
  const Board *board = lesson->board;
  const HnDomain *start = lesson->start;
  const Document *document = board->document;
  WebBoard *drawn = g_new(WebBoard, 1);
  *drawn = (WebBoard){page, board, .object = json_object(),
                      .known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  Scene scene = scene_for(drawn, NULL);
  /* On whole pixels, as the lines between cells expect. */
  Metrics *metrics = &drawn->metrics;
  *metrics = scene_metrics(&scene);
  metrics->cell_width = ceil(metrics->cell_width);
  metrics->cell_height = ceil(metrics->cell_height);
  for (Side side = 0; side < N_SIDES; side++)
    metrics->header[side] = ceil(metrics->header[side]);
  metrics_size(metrics, scene_all_cells(&scene), &drawn->width, &drawn->height);
  make_room_for_counts(drawn, lesson);
  drawn->width += 2 * MARGIN;
  drawn->height += 2 * MARGIN;
  drawn->layout = layout_for_page(metrics, document->rows, document->columns,
                                  scene_all_cells(&scene), 1, MARGIN, MARGIN);
  const struct {
    const char *name;
    double value;
  } measures[] = {
      {"rows", document->rows},
      {"columns", document->columns},
      {"width", drawn->width},
      {"height", drawn->height},
      {"left", drawn->layout.cells.x},
      {"top", drawn->layout.cells.y},
      {"cellWidth", metrics->cell_width},
      {"cellHeight", metrics->cell_height},
  };
  for (guint i = 0; i < G_N_ELEMENTS(measures); i++)
    json_put_number(drawn->object, measures[i].name, (gint64)measures[i].value);
  drawn->looks = json_put(drawn->object, "looks", json_array());
  put_words(drawn, start);
  put_pens(drawn);
  json_t *looks = json_put(drawn->object, "start", json_array());
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    json_add_number(looks, web_board_look(drawn, cell, start[cell]));
  return drawn;
}

void web_board_free(WebBoard *drawn) {
  json_decref(drawn->object);
  g_hash_table_unref(drawn->known);
  g_free(drawn);
}
