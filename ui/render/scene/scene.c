#include "ui/render/scene/scene-private.h"

#include <math.h>

#define SMALL_SHARE 0.56
#define SWATCH_SIDE 26
#define LEAST_LINED_CELL 5
#define OVERHANG 8 /* of outlines and badges, past a board's bounds */

typedef void (*CellFunc)(const Canvas *canvas, const Painter *painter, guint cell, Box box);

Metrics scene_metrics(const Scene *scene) {
  Metrics metrics = {0};
  scene->painter->measure(scene, &metrics);
  metrics.fold = scene_fold(scene);
  if (scene->options & SCENE_BARE)
    memset(metrics.header, 0, sizeof metrics.header);
  if (scene->options & SCENE_FOOTLESS)
    metrics.header[SIDE_BOTTOM] = 0;
  for (Side side = 0; side < N_SIDES; side++)
    metrics.header[side] += overlay_margin(scene->overlay, side);
  if (scene->options & (SCENE_BARE | SCENE_UNWRAPPED))
    metrics.wrap_unit = 0;
  return metrics;
}

gboolean scene_is_numbered(const Scene *scene) {
  return !scene->theme->print || scene->overlay != NULL || (scene->options & SCENE_NUMBERED);
}

Metrics scene_swatch_metrics(const Scene *scene) {
  Metrics metrics = scene_metrics(scene);
  if (metrics.fold.count > 0)
    metrics.cell_width = metrics.cell_height = SWATCH_SIDE;
  return metrics;
}

Fold scene_fold(const Scene *scene) {
  return scene->painter->fold != NULL ? scene->painter->fold(scene) : (Fold){0};
}

CellRange scene_all_cells(const Scene *scene) {
  const Document *document = scene->board->document;
  guint count = scene_fold(scene).count;
  return (CellRange){0, 0, document->rows, count > 0 ? count : document->columns};
}

/* A canvas with the scene's own state, or with one made for the while. */
static Canvas begin_scene(const Scene *scene, cairo_t *cr, double scale) {
  const Painter *painter = scene->painter;
  Canvas canvas = canvas_begin(cr, scene->theme, scale);
  canvas.scene = scene;
  canvas.document = scene->board->document;
  canvas.state = scene->state;
  if (canvas.state == NULL && painter->prepare != NULL)
    canvas.state = painter->prepare(scene);
  cairo_save(cr);
  cairo_new_path(cr);
  return canvas;
}

static void end_scene(Canvas *canvas) {
  const Painter *painter = canvas->scene->painter;
  cairo_restore(canvas->cr);
  if (canvas->state != canvas->scene->state && painter->free_state != NULL)
    painter->free_state(canvas->state);
  canvas_end(canvas);
}

void canvas_clip(const Canvas *canvas, Box box) {
  cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
  cairo_clip(canvas->cr);
}

static gboolean says_something(const Canvas *canvas, HnDomain domain) {
  return domain != 0 && domain != hn_domain_full(canvas->document->n_values);
}

void paint_small(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  if (!says_something(canvas, domain))
    return;
  Canvas small = *canvas;
  small.row = cell / canvas->document->columns;
  small.scale *= SMALL_SHARE * 1.25;
  double across = round(box.width * (1 - SMALL_SHARE) / 2);
  double down = round(box.height * (1 - SMALL_SHARE) / 2);
  Box inner = {box.x + across, box.y + down, box.width - 2 * across, box.height - 2 * down};
  canvas->scene->painter->paint_cell(&small, HN_NO_INDEX, domain, inner);
}

static void each_cell(const Canvas *canvas, const Painter *painter, CellFunc paint) {
  const Layout *layout = canvas->layout;
  CellRange range = layout->visible;
  for (guint row = range.row; row < range.row + range.n_rows; row++)
    for (guint column = range.column; column < range.column + range.n_columns; column++)
      paint(canvas, painter, layout_cell(layout, row, column),
            layout_range_box(layout, (CellRange){row, column, 1, 1}));
}

static void paint_backdrop(const Canvas *canvas, const Painter *painter, guint cell, Box box) {
  painter->paint_backdrop(canvas, cell, box);
}

static void paint_marks(const Canvas *canvas, const Painter *painter, guint row) {
  const Layout *layout = canvas->layout;
  guint first = row * layout->columns, last = layout->visible.column + layout->visible.n_columns;
  for (guint start = layout->visible.column, end = start; start < last; start = end) {
    HnDomain domain = canvas_domain(canvas, first + start);
    while (end < last && canvas_domain(canvas, first + end) == domain)
      end++;
    Box run = layout_range_box(layout, (CellRange){row, start, 1, end - start});
    if (!says_something(canvas, domain) ||
        (painter->paint_run != NULL && painter->paint_run(canvas, domain, run)))
      continue;
    for (guint cell = first + start; cell < first + end; cell++)
      painter->paint_cell(canvas, cell, domain, layout_cell_box(layout, cell));
  }
}

static void paint_corner_mark(const Canvas *canvas, Box box, Colour colour) {
  double side = MIN(box.width, box.height) * 0.36;
  colour_use(canvas->cr, colour);
  cairo_move_to(canvas->cr, box.x, box.y);
  cairo_rel_line_to(canvas->cr, side, 0);
  cairo_rel_line_to(canvas->cr, -side, side);
  cairo_fill(canvas->cr);
}

void paint_pin(const Canvas *canvas, Box box) {
  double side = MAX(7 * canvas->scale, 3);
  Box head = {box.x + box.width - side * 1.2, box.y + side * 0.2, side, side};
  canvas_fill(canvas, head, side, canvas->theme->paper);
  canvas_fill(canvas, box_inset(head, side * 0.16), side, canvas->theme->ink);
}

void paint_flags(const Canvas *canvas, CellFlags flags, Box box) {
  const Theme *theme = canvas->theme;
  double width = MAX(2 * canvas->scale, 1.5);
  if (flags & CELL_AMBIGUOUS)
    canvas_hatch(canvas, box, colour_faded(theme->reason, 0.9));
  if (flags & CELL_WRONG) {
    canvas_frame(canvas, box_inset(box, width / 2), 0, width, theme->bad);
    paint_corner_mark(canvas, box, theme->bad);
  }
  if (flags & CELL_CHANGED) {
    canvas_frame(canvas, box_inset(box, width / 2), 0, width, theme->paper);
    cairo_set_dash(canvas->cr, (double[]){width * 2, width}, 2, 0);
    canvas_frame(canvas, box_inset(box, width / 2), 0, width, theme->accent);
    cairo_set_dash(canvas->cr, NULL, 0, 0);
  }
}

/* With patterns, heat is the area of a disc. */
static void paint_heat(const Canvas *canvas, double heat, Box box) {
  const Theme *theme = canvas->theme;
  canvas_fill(canvas, box, 0, colour_faded(theme->accent, (theme->patterns ? 0.3 : 0.85) * heat));
  if (!theme->patterns)
    return;
  double side = MIN(box.width, box.height) * 0.8 * sqrt(heat);
  Box disc = {box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side, side};
  canvas_fill(canvas, disc, side, theme->accent);
  canvas_frame(canvas, disc, side, side / 16, theme->paper);
}

void paint_forced_tint(const Canvas *canvas, Box box) {
  canvas_fill(canvas, box_inset(box, MIN(1.5, box.width / 10)), 4 * canvas->scale,
              colour_faded(canvas->theme->accent, 0.24));
}

static void paint_notes(const Canvas *canvas, const Painter *painter, guint cell, Box box) {
  const Scene *scene = canvas->scene;
  const Mark *mark = scene->marks != NULL ? &scene->marks[cell] : NULL;
  if (scene->heat != NULL && scene->heat[cell] >= 0)
    paint_heat(canvas, scene->heat[cell], box);
  HnDomain known = canvas_domain(canvas, cell);
  if (scene->forced != NULL && (known & ~scene->forced[cell]) != 0) {
    paint_forced_tint(canvas, box);
    paint_small(canvas, cell, scene->forced[cell], box);
  } else if (mark != NULL && mark->pencil) {
    paint_small(canvas, cell, mark_domain(canvas->document, mark), box);
  }
  if (mark != NULL && mark->pinned && !scene->theme->print && !painter->shows_givens)
    paint_pin(canvas, box);
  if (scene->flags != NULL && scene->flags[cell] != 0)
    paint_flags(canvas, scene->flags[cell], box);
}

static gboolean is_heavy(const Canvas *canvas, const Painter *painter, Side side, guint index) {
  guint count = side == SIDE_LEFT ? canvas->layout->rows : canvas->layout->columns;
  if (index == 0 || index == count)
    return TRUE;
  if (side == SIDE_TOP)
    index = layout_cell(canvas->layout, 0, index);
  return painter->is_heavy != NULL ? painter->is_heavy(canvas->document, side, index)
                                   : index % 5 == 0;
}

/* On a screen the lines are rectangles on whole pixels, which is both sharp and quick. */
static void paint_lines(const Canvas *canvas, const Painter *painter, gboolean heavy) {
  const Layout *layout = canvas->layout;
  const Theme *theme = canvas->theme;
  CellRange range = layout->visible;
  Box cells = layout->cells;
  double width = theme->print ? MAX(canvas->scale, 0.4) * (heavy ? 1.5 : 0.7)
                              : (heavy && layout->cell_height >= 30 ? 2 : 1);
  double back = theme->print ? width / 2 : 1;
  for (guint row = range.row; row <= range.row + range.n_rows; row++)
    if (is_heavy(canvas, painter, SIDE_LEFT, row) == heavy)
      cairo_rectangle(canvas->cr, cells.x - back,
                      layout->origin_y + row * layout->cell_height - back, cells.width + width,
                      width);
  /* Close up, the columns are too narrow for a line each, so only the heavy ones have a light one.
   */
  gboolean sparse = layout->fold.stride == 1;
  for (guint column = range.column; column <= range.column + range.n_columns; column++)
    if (sparse ? is_heavy(canvas, painter, SIDE_TOP, column) &&
                     heavy == (column % layout->columns == 0)
               : is_heavy(canvas, painter, SIDE_TOP, column) == heavy)
      cairo_rectangle(canvas->cr, layout->origin_x + column * layout->cell_width - back,
                      cells.y - back, width, cells.height + width);
  colour_use(canvas->cr, heavy ? theme->heavy : theme->line);
  cairo_fill(canvas->cr);
}

static gboolean has_cursor(const Canvas *canvas) {
  guint cursor = canvas->scene->cursor;
  return cursor < document_n_cells(canvas->document) && fold_has(canvas->layout->fold, cursor);
}

static void light_cursor_lines(const Canvas *canvas) {
  const Layout *layout = canvas->layout;
  Box cell = layout_cell_box(layout, canvas->scene->cursor), cells = layout->cells;
  Colour tint = colour_faded(canvas->theme->accent, 0.08);
  canvas_fill(canvas, (Box){cells.x, cell.y, cells.width, cell.height}, 0, tint);
  canvas_fill(canvas, (Box){cell.x, cells.y, cell.width, cells.height}, 0, tint);
}

static void paint_cells(const Canvas *canvas, const Painter *painter) {
  const Layout *layout = canvas->layout;
  const Scene *scene = canvas->scene;
  cairo_save(canvas->cr);
  canvas_clip(canvas, layout->cells);
  canvas_fill(canvas, layout->cells, 0,
              painter->paper != NULL ? painter->paper(canvas) : scene->theme->paper);
  if (painter->paint_backdrop != NULL)
    each_cell(canvas, painter, paint_backdrop);
  if (has_cursor(canvas) && scene->overlay == NULL)
    light_cursor_lines(canvas);
  /* A shape that spans a fold's columns would be cut up by the lines between them. */
  gboolean folds = layout->fold.count > 0;
  for (guint i = 0; i < layout->visible.n_rows && !folds; i++)
    paint_marks(canvas, painter, layout->visible.row + i);
  cairo_restore(canvas->cr);

  cairo_save(canvas->cr);
  canvas_clip(canvas, box_inset(layout->cells, -1));
  if (!(scene->options & SCENE_BARE)) {
    if (scene->theme->print || layout->cell_height >= LEAST_LINED_CELL)
      paint_lines(canvas, painter, FALSE);
    paint_lines(canvas, painter, TRUE);
  }
  if (painter->paint_borders != NULL)
    painter->paint_borders(canvas);
  for (guint i = 0; i < layout->visible.n_rows && folds; i++) {
    paint_folded_marks(canvas, layout->visible.row + i);
    paint_folded_notes(canvas, layout->visible.row + i);
  }
  if (!folds)
    each_cell(canvas, painter, paint_notes);
  cairo_restore(canvas->cr);
}

static void paint_headers(const Canvas *canvas, const Painter *painter, Side side) {
  const Layout *layout = canvas->layout;
  Box whole = layout->header[side];
  if (whole.width <= 0 || whole.height <= 0)
    return;
  gboolean of_rows = side_is_of_rows(side);
  guint first = of_rows ? layout->visible.row : layout->visible.column;
  guint count = of_rows ? layout->visible.n_rows : layout->visible.n_columns;
  cairo_save(canvas->cr);
  canvas_clip(canvas, whole);
  guint cursor = canvas->scene->cursor, lit = HN_NO_INDEX;
  if (has_cursor(canvas) && canvas->scene->overlay == NULL)
    lit = of_rows ? layout_row_of(layout, cursor) : layout_column_of(layout, cursor);
  for (guint index = first; index < first + count; index++) {
    Box box = layout_header_box(layout, side, index);
    (painter->paint_band != NULL ? painter->paint_band : painter->paint_header)(canvas, side, index,
                                                                                box);
    if (index == lit)
      canvas_fill(canvas, box, 4 * canvas->scale, colour_faded(canvas->theme->accent, 0.14));
    if (painter->paint_band != NULL)
      painter->paint_header(canvas, side, index, box);
  }
  cairo_restore(canvas->cr);
}

static void paint_corners(const Canvas *canvas, const Painter *painter) {
  for (Side across = SIDE_LEFT; across < N_SIDES; across += 2)
    for (Side down = SIDE_TOP; down < N_SIDES; down += 2) {
      Box beside = canvas->layout->header[across], above = canvas->layout->header[down];
      Box corner = {beside.x, above.y, beside.width, above.height};
      if (corner.width <= 0 || corner.height <= 0)
        continue;
      cairo_save(canvas->cr);
      canvas_clip(canvas, corner);
      painter->paint_corner(canvas, across, down, corner);
      cairo_restore(canvas->cr);
    }
}

static void paint_cursor(const Canvas *canvas) {
  const Layout *layout = canvas->layout;
  const Theme *theme = canvas->theme;
  CellRange selection = layout_fold_range(layout, canvas->scene->selection);
  cairo_save(canvas->cr);
  canvas_clip(canvas, box_inset(layout->cells, -2));
  if (selection.n_rows * selection.n_columns > 1) {
    Box box = layout_range_box(layout, selection);
    canvas_fill(canvas, box, 0, colour_faded(theme->accent, 0.18));
    canvas_frame(canvas, box, 2, 2, theme->accent);
  }
  SceneOptions options = canvas->scene->options;
  gboolean on_overlay = canvas->scene->overlay != NULL, resting = (options & SCENE_RESTING) != 0;
  guint cursor = canvas->scene->cursor;
  gboolean in_sight =
      has_cursor(canvas) && cell_range_has(layout->visible, layout_row_of(layout, cursor),
                                           layout_column_of(layout, cursor));
  if (in_sight && (!on_overlay || ((options & SCENE_KEYED) && !resting))) {
    Box box = layout_cell_box(layout, canvas->scene->cursor);
    gboolean narrow = layout->fold.stride == 1; /* a thick frame would hide what it is on */
    if (!narrow)
      canvas_frame(canvas, box_inset(box, resting ? 1 : 2), 2, 1.5, theme->paper);
    /* On an overlay the accent marks conclusions. */
    canvas_frame(canvas, box_inset(box, -0.5), 3,
                 resting  ? 1.5
                 : narrow ? 2
                          : 3,
                 resting      ? theme->faint
                 : on_overlay ? theme->ink
                              : theme->accent);
  }
  cairo_restore(canvas->cr);
}

static void paint_board(const Canvas *canvas, const Painter *painter) {
  for (Side side = 0; side < N_SIDES && painter->paint_header != NULL; side++)
    paint_headers(canvas, painter, side);
  if (painter->paint_corner != NULL)
    paint_corners(canvas, painter);
  paint_cells(canvas, painter);
}

static void paint_band(Canvas *canvas, Layout band) {
  const Painter *painter = canvas->scene->painter;
  gboolean has_board = !(canvas->scene->options & SCENE_OVERLAY_ONLY);
  Box margins[N_SIDES];
  overlay_take_margins(canvas->scene->overlay, &band, margins);
  if (painter->paint_legend != NULL && band.header[SIDE_BOTTOM].height > 0) {
    if (has_board)
      painter->paint_legend(canvas, band.header[SIDE_BOTTOM]);
    band.bounds.height -= band.header[SIDE_BOTTOM].height;
    band.header[SIDE_BOTTOM].height = 0;
    band.bounds.width -= band.header[SIDE_RIGHT].width; /* that is there to widen the legend */
  }
  canvas->layout = &band;
  if (has_board)
    paint_board(canvas, painter);
  if (canvas->scene->overlay != NULL) {
    paint_overlay(canvas);
    paint_shares(canvas, margins);
  }
  paint_cursor(canvas);
  canvas->layout = NULL;
}

void scene_paint(const Scene *scene, cairo_t *cr, const Layout *layout) {
  Canvas canvas = begin_scene(scene, cr, layout->scale);
  Box sight = layout->bounds;
  if (layout->band_columns > 0)
    canvas_clip(&canvas, box_inset(sight, -OVERHANG));
  for (guint index = 0; index < layout_n_bands(layout); index++) {
    Layout band = layout_band(layout, index);
    if (band.bounds.y <= sight.y + sight.height && band.bounds.y + band.bounds.height >= sight.y)
      paint_band(&canvas, band);
  }
  end_scene(&canvas);
}

Box scene_paint_fitted(const Scene *scene, cairo_t *cr, Box box, double most_scale) {
  Metrics metrics = scene_metrics(scene);
  CellRange all = scene_all_cells(scene);
  double scale = metrics_fit(&metrics, all, box.width, box.height), width, height;
  scale = MIN(scale, most_scale);
  metrics_size(&metrics, all, &width, &height);
  Layout layout = scene->theme->print || metrics.cell_height * scale < 3
                      ? layout_for_page(&metrics, all.n_rows, all.n_columns, all, scale,
                                        box.x + (box.width - width * scale) / 2,
                                        box.y + (box.height - height * scale) / 2)
                      : layout_for_screen(&metrics, all.n_rows, all.n_columns, scale, box, 0, 0);
  scene_paint(scene, cr, &layout);
  return layout.bounds;
}

void scene_paint_swatch(const Scene *scene, cairo_t *cr, HnDomain domain, Box box) {
  Metrics metrics = scene_swatch_metrics(scene);
  Canvas canvas = begin_scene(scene, cr, box.height / metrics.cell_height);
  cairo_save(cr);
  path_rounded(cr, box, 3);
  cairo_clip(cr);
  canvas_fill(&canvas, box, 0, scene->theme->paper);
  if (says_something(&canvas, domain))
    scene->painter->paint_cell(&canvas, HN_NO_INDEX, domain, box);
  cairo_restore(cr);
  canvas_frame(&canvas, box_inset(box, 0.5), 3, 1, colour_faded(scene->theme->ink, 0.3));
  end_scene(&canvas);
}

void scene_paint_values(const Scene *scene, cairo_t *cr, guint row, HnDomain domain, Box box) {
  Canvas canvas = begin_scene(scene, cr, 1);
  canvas.row = row;
  if (says_something(&canvas, domain))
    scene->painter->paint_cell(&canvas, HN_NO_INDEX, domain, box);
  end_scene(&canvas);
}

Mark *marks_from_domains(const Document *document, const HnDomain *domains, MarkSource source) {
  Mark *marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (domains[cell] != hn_domain_full(document->n_values))
      marks[cell] = (Mark){.excluded = ~domains[cell], .source = source};
  return marks;
}

Mark *marks_from_values(const Document *document, const HnValue *values, MarkSource source) {
  Mark *marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (values[cell] != HN_NO_VALUE)
      marks[cell] = mark_of(values[cell], source);
  return marks;
}
