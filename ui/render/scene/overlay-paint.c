/* Draws the why overlay: dims what does not matter, outlines what does, and joins the reason to the
 * conclusion with arrows. */
#include "puzzles/board/kind.h"
#include "ui/render/scene/scene-private.h"

#include <math.h>

#define MOST_ARROWS 10
#define MOST_OUTLINED_LINES 3
#define SMALL_BADGE 0.66

typedef enum {
  ROLE_LIT = 1 << 0,
  ROLE_BECAUSE = 1 << 1,
  ROLE_HENCE = 1 << 2,
  ROLE_SUPPOSED = 1 << 3,
  ROLE_PENCIL = 1 << 4,
  ROLE_KEPT = 1 << 5,
  ROLE_ASKED = 1 << 6,
} Role;

typedef struct {
  Role roles;
  HnDomain excluded; /* by the overlay's facts */
} Part;

typedef struct {
  double x, y;
} Point;

/* The part that each cell in sight plays. */
typedef struct {
  const Canvas *canvas;
  const Overlay *overlay;
  CellRange range;
  Part *parts;
  double pen;      /* the width of an outline */
  GArray *columns; /* guint: those of the overlay, as they are shown */
} Stage;

static Part *part_of(const Stage *stage, guint cell) {
  const Layout *layout = stage->canvas->layout;
  guint row = layout_row_of(layout, cell), column = layout_column_of(layout, cell);
  if (!cell_range_has(stage->range, row, column))
    return NULL;
  return &stage->parts[(row - stage->range.row) * stage->range.n_columns + column -
                       stage->range.column];
}

static void cast_facts(const Stage *stage, const GArray *facts, Role role) {
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    Part *part = part_of(stage, fact->cell);
    if (part != NULL)
      *part = (Part){part->roles | role, part->excluded | ~fact->values};
  }
}

static void cast_cell(const Stage *stage, guint cell, Role role) {
  Part *part = part_of(stage, cell);
  if (part != NULL)
    part->roles |= role;
}

static void cast_cells(const Stage *stage, const GArray *cells, Role role) {
  for (guint i = 0; i < cells->len; i++)
    cast_cell(stage, g_array_index(cells, guint, i), role);
}

static void cast(const Stage *stage) {
  const Overlay *overlay = stage->overlay;
  cast_cells(stage, overlay->lit, ROLE_LIT);
  cast_cells(stage, overlay->kept, ROLE_KEPT);
  cast_cells(stage, overlay->asked, ROLE_ASKED);
  for (guint i = 0; i < overlay->count.cells->len; i++)
    cast_cell(stage, g_array_index(overlay->count.cells, OverlayShade, i).cell, ROLE_KEPT);
  for (guint i = 0; i < overlay->chain->len; i++)
    cast_cell(stage, g_array_index(overlay->chain, OverlayLink, i).fact.cell, ROLE_KEPT);
  cast_facts(stage, overlay->because, ROLE_BECAUSE);
  cast_facts(stage, overlay->hence, ROLE_HENCE);
  cast_facts(stage, overlay->supposed, ROLE_SUPPOSED);
  cast_facts(stage, overlay->pencil, ROLE_PENCIL);
}

static gboolean all_open(const guint8 *open, guint count) { return memchr(open, 0, count) == NULL; }

/* The cells in sight that have a role, merged into few rectangles, as Boxes. */
static GArray *boxes_of(const Stage *stage, Role role) {
  CellRange range = stage->range;
  guint count = range.n_rows * range.n_columns;
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(Box));
  g_autofree guint8 *open = g_new(guint8, count + 1);
  for (guint i = 0; i < count; i++)
    open[i] = (stage->parts[i].roles & role) != 0;
  for (guint i = 0; i < count; i++) {
    if (!open[i])
      continue;
    CellRange found = {i / range.n_columns, i % range.n_columns, 0, 1};
    while (found.column + found.n_columns < range.n_columns && open[i + found.n_columns])
      found.n_columns++;
    for (guint at = i; at < count && all_open(open + at, found.n_columns); at += range.n_columns) {
      memset(open + at, 0, found.n_columns);
      found.n_rows++;
    }
    found.row += range.row;
    found.column += range.column;
    Box box = layout_range_box(stage->canvas->layout, found);
    g_array_append_val(boxes, box);
  }
  return boxes;
}

static const GArray *lines_of(const Stage *stage, Side side) {
  return side_is_of_rows(side) ? stage->overlay->rows : stage->columns;
}

static GArray *shown_columns(const Layout *layout, const Overlay *overlay) {
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint8 *taken = g_malloc0(layout->columns + 1);
  for (guint i = 0; i < overlay->columns->len; i++) {
    guint column = layout_column_of(layout, g_array_index(overlay->columns, guint, i));
    if (column == HN_NO_INDEX || taken[column])
      continue;
    taken[column] = TRUE;
    g_array_append_val(columns, column);
  }
  return columns;
}

static void add_box(cairo_t *cr, Box box) {
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
}

/* Veils `area` but for the holes that are in the path already. */
static void veil(const Canvas *canvas, Box area) {
  const Theme *theme = canvas->theme;
  add_box(canvas->cr, area);
  cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_EVEN_ODD);
  colour_use(canvas->cr, colour_faded(theme->print ? theme->paper : theme->ground, 0.66));
  cairo_fill(canvas->cr);
}

static gboolean has_line(const GArray *lines, guint index) {
  for (guint i = 0; i < lines->len; i++)
    if (g_array_index(lines, guint, i) == index)
      return TRUE;
  return FALSE;
}

static void dim_the_rest(const Stage *stage) {
  const Canvas *canvas = stage->canvas;
  const Layout *layout = canvas->layout;
  Side end = canvas->scene->painter->trails_numbers ? SIDE_RIGHT : N_SIDES;
  for (Side side = 0; side < end; side++) {
    const GArray *lines = lines_of(stage, side);
    cairo_save(canvas->cr);
    canvas_clip(canvas, layout->header[side]);
    for (guint i = 0; i < lines->len; i++)
      add_box(canvas->cr, layout_header_box(layout, side, g_array_index(lines, guint, i)));
    const GArray *kept =
        side_is_of_rows(side) ? stage->overlay->kept_rows : stage->overlay->kept_columns;
    for (guint i = 0; i < kept->len; i++)
      if (!has_line(lines, g_array_index(kept, guint, i)))
        add_box(canvas->cr, layout_header_box(layout, side, g_array_index(kept, guint, i)));
    veil(canvas, layout->header[side]);
    cairo_restore(canvas->cr);
  }
  g_autoptr(GArray) holes = boxes_of(stage, ~0);
  cairo_save(canvas->cr);
  canvas_clip(canvas, box_inset(layout->cells, -1));
  for (guint i = 0; i < holes->len; i++)
    add_box(canvas->cr, g_array_index(holes, Box, i));
  veil(canvas, box_inset(layout->cells, -1));
  cairo_restore(canvas->cr);
}

static Colour rule_colour(const Stage *stage) {
  return stage->overlay->clash ? stage->canvas->theme->bad : stage->canvas->theme->reason;
}

/* A row or a column from end to end, with its headers. */
static void outline_lines(const Stage *stage, Side side) {
  const Canvas *canvas = stage->canvas;
  const Layout *layout = canvas->layout;
  const GArray *lines = lines_of(stage, side);
  gboolean few = stage->overlay->rows->len + stage->columns->len <= MOST_OUTLINED_LINES;
  for (guint i = 0; i < lines->len; i++) {
    guint index = g_array_index(lines, guint, i);
    Box header = layout_header_box(layout, side, index), box = layout->bounds;
    if (side_is_of_rows(side) ? index - stage->range.row >= stage->range.n_rows
                              : index - stage->range.column >= stage->range.n_columns)
      continue;
    box = side_is_of_rows(side) ? (Box){box.x, header.y, box.width, header.height}
                                : (Box){header.x, box.y, header.width, box.height};
    canvas_fill(canvas, header, 5 * canvas->scale, colour_faded(rule_colour(stage), 0.17));
    canvas_frame(canvas, box_inset(box, -stage->pen / 4), 5 * canvas->scale,
                 stage->pen * (few ? 0.6 : 0.35),
                 colour_faded(rule_colour(stage), few ? 0.95 : 0.6));
  }
}

static void outline_regions(const Stage *stage) {
  const GPtrArray *regions = stage->overlay->regions;
  cairo_t *cr = stage->canvas->cr;
  gboolean few = regions->len <= MOST_OUTLINED_LINES;
  for (guint i = 0; i < regions->len; i++) {
    const GArray *cells = regions->pdata[i];
    canvas_path_around(stage->canvas, (const guint *)(gpointer)cells->data, cells->len, 0);
  }
  /* Wide enough to cover a border that the region has anyway. */
  cairo_set_line_width(cr, stage->pen * (few ? 1.3 : 0.8));
  colour_use(cr, rule_colour(stage));
  cairo_stroke(cr);
}

static void paint_badge(const Stage *stage, Point centre, const char *text, Colour colour,
                        double size) {
  Canvas canvas = *stage->canvas;
  canvas.scale = MAX(size * canvas.scale, canvas.theme->print ? 0.45 : 0.8);
  double radius = 7.5 * canvas.scale;
  Box box = {centre.x - radius, centre.y - radius, 2 * radius, 2 * radius};
  canvas_fill(&canvas, box_inset(box, -canvas.scale), 2 * radius, canvas.theme->paper);
  canvas_fill(&canvas, box, radius, colour);
  canvas_text(&canvas, box, text, 11.5, canvas.theme->paper, TEXT_BOLD | TEXT_SHRINK);
}

/* Draws what the facts say of a cell where the marks do not say it yet. */
static void paint_part(const Stage *stage, const Part *part, guint cell) {
  Canvas in_row = *stage->canvas;
  in_row.row = cell / in_row.document->columns;
  const Canvas *canvas = &in_row;
  const Theme *theme = canvas->theme;
  Box box = layout_cell_box(canvas->layout, cell), inside = box_inset(box, box.width / 40);
  HnDomain known = canvas_domain(canvas, cell), domain = known & ~part->excluded;
  /* A fact that goes against the mark, as in "why not?", is drawn in the mark's place. */
  if (domain == 0)
    domain = hn_domain_full(canvas->document->n_values) & ~part->excluded;
  gboolean pencilled = (part->roles & (ROLE_PENCIL | ROLE_SUPPOSED)) != 0;
  if (pencilled) {
    canvas_fill(canvas, inside, 0, colour_mix(theme->paper, theme->supposed, 0.2));
    paint_small(canvas, cell, domain, box);
  } else if ((part->roles & (ROLE_ASKED | ROLE_HENCE)) == ROLE_ASKED) {
    /* It may have been settled since, which is not yet known where the picture stands. */
    canvas_fill(canvas, inside, 0, theme->paper);
  } else if (domain != known && domain != 0) {
    canvas_fill(canvas, inside, 0, theme->paper);
    canvas->scene->painter->paint_cell(canvas, HN_NO_INDEX, domain, box);
    canvas_fill(canvas, box, 0, colour_faded(theme->paper, 0.3));
  }
  /* A tint would turn one colour of a puzzle into another. */
  const Painter *painter = canvas->scene->painter;
  if (!painter->is_table && !painter->is_lettered && canvas->document->n_values > 2 &&
      !hn_domain_has(domain, 0))
    return;
  if (part->roles & ROLE_HENCE)
    canvas_fill(canvas, box, 0, colour_faded(theme->accent, 0.2));
  else if ((part->roles & ROLE_LIT) && !pencilled)
    canvas_fill(canvas, box, 0, colour_faded(rule_colour(stage), 0.09));
}

static void narrow_line(const Canvas *canvas, guint row, const GArray *facts, HnDomain *line) {
  guint columns = canvas->document->columns;
  for (guint i = 0; i < facts->len; i++) {
    HnFact fact = g_array_index(facts, HnFact, i);
    HnDomain *domain = &line[fact.cell % columns];
    if (fact.cell / columns == row) /* one that goes against the mark takes its place */
      *domain = (*domain & fact.values) != 0 ? *domain & fact.values : fact.values;
  }
}

/* The same where cells are folded, and only make sense a row at a time. */
static void paint_folded_parts(const Stage *stage) {
  const Canvas *canvas = stage->canvas;
  const Overlay *overlay = stage->overlay;
  const GArray *const facts[] = {overlay->because, overlay->supposed, overlay->pencil,
                                 overlay->hence};
  for (guint row = stage->range.row; row < stage->range.row + stage->range.n_rows; row++) {
    g_autofree HnDomain *line = canvas_line(canvas, row);
    for (guint i = 0; i < G_N_ELEMENTS(facts); i++)
      narrow_line(canvas, row, facts[i], line);
    paint_folded_changes(canvas, row, line, FALSE);
  }
  const struct {
    Role role;
    Colour colour;
  } tints[] = {{ROLE_LIT, colour_faded(rule_colour(stage), 0.07)},
               {ROLE_PENCIL | ROLE_SUPPOSED, colour_faded(canvas->theme->supposed, 0.2)},
               {ROLE_HENCE, colour_faded(canvas->theme->accent, 0.2)}};
  for (guint i = 0; i < G_N_ELEMENTS(tints); i++) {
    g_autoptr(GArray) boxes = boxes_of(stage, tints[i].role);
    for (guint k = 0; k < boxes->len; k++)
      canvas_fill(canvas, g_array_index(boxes, Box, k), 0, tints[i].colour);
  }
}

static void paint_parts(const Stage *stage) {
  CellRange range = stage->range;
  for (guint i = 0; i < range.n_rows * range.n_columns; i++)
    if (stage->parts[i].roles != 0)
      paint_part(stage, &stage->parts[i],
                 (range.row + i / range.n_columns) * stage->canvas->layout->columns + range.column +
                     i % range.n_columns);
}

static Colour colour_of_way(const Theme *theme, guint way) {
  return way % 2 ? theme->good : theme->supposed;
}

static gboolean is_in_another_way(const GArray *chain, const OverlayLink *link) {
  for (guint i = 0; i < chain->len; i++) {
    const OverlayLink *other = &g_array_index(chain, OverlayLink, i);
    if (other->fact.cell == link->fact.cell && other->way != link->way)
      return TRUE;
  }
  return FALSE;
}

/* What a cell would be by the end of the link's case. */
static HnDomain domain_in_way(const Stage *stage, const OverlayLink *link) {
  const GArray *chain = stage->overlay->chain;
  HnDomain domain = hn_domain_full(stage->canvas->document->n_values);
  for (guint i = 0; i < chain->len; i++) {
    const OverlayLink *other = &g_array_index(chain, OverlayLink, i);
    if (other->fact.cell == link->fact.cell && other->way == link->way)
      domain &= other->fact.values;
  }
  HnDomain known = canvas_domain(stage->canvas, link->fact.cell);
  return domain & known ? domain & known : domain;
}

/* Two cases share a cell corner by corner. What they agree on is drawn as the conclusion. */
static void paint_link(const Stage *stage, const OverlayLink *link) {
  const Canvas *canvas = stage->canvas;
  const Part *part = part_of(stage, link->fact.cell);
  if (part == NULL || (part->roles & (ROLE_HENCE | ROLE_SUPPOSED)))
    return;
  Box box = layout_cell_box(canvas->layout, link->fact.cell);
  box = box_inset(box, box.width / 40);
  if (is_in_another_way(stage->overlay->chain, link)) {
    box.width *= 0.55, box.height *= 0.55;
    box.x += link->way % 2 ? box.width * 0.45 / 0.55 : 0;
    box.y += link->way % 2 ? 0 : box.height * 0.45 / 0.55;
  }
  canvas_fill(canvas, box, 0,
              colour_mix(canvas->theme->paper, colour_of_way(canvas->theme, link->way), 0.2));
  paint_small(canvas, link->fact.cell, domain_in_way(stage, link), box);
}

/* Each stretch of cells that one move leads to gets its number, at a corner. */
static void number_links(const Stage *stage) {
  const GArray *chain = stage->overlay->chain;
  const Layout *layout = stage->canvas->layout;
  for (guint i = 0; i < chain->len; i++) {
    const OverlayLink *link = &g_array_index(chain, OverlayLink, i);
    guint apart =
        i > 0 && link[-1].number == link->number ? link->fact.cell - link[-1].fact.cell : G_MAXUINT;
    if (apart <= 1 || apart == layout->columns || part_of(stage, link->fact.cell) == NULL)
      continue;
    Box box = box_inset(layout_cell_box(layout, link->fact.cell), layout->cell_height / 10);
    g_autofree char *text = g_strdup_printf("%u", link->number);
    paint_badge(stage,
                link->way % 2 ? (Point){box.x + box.width, box.y + box.height}
                              : (Point){box.x, box.y},
                text, colour_of_way(stage->canvas->theme, link->way), SMALL_BADGE);
  }
}

/* `roundness` is the corners' radius as a share of a cell: reasons are round, and with
 * patterns dotted; conclusions are square. */
static void outline_boxes(const Stage *stage, const GArray *boxes, double roundness,
                          Colour colour) {
  double radius = stage->canvas->layout->cell_height * roundness;
  for (guint i = 0; i < boxes->len; i++) {
    Box box = box_inset(g_array_index(boxes, Box, i), stage->pen * (roundness > 0.2 ? 0.6 : 0));
    canvas_frame(stage->canvas, box, radius, stage->pen * 1.8, stage->canvas->theme->paper);
    if (roundness > 0.2 && stage->canvas->theme->patterns)
      cairo_set_dash(stage->canvas->cr, (double[]){0, stage->pen * 1.7}, 2, 0);
    canvas_frame(stage->canvas, box, radius, stage->pen, colour);
    cairo_set_dash(stage->canvas->cr, NULL, 0, 0);
  }
}

static Point centre_of(Box box) { return (Point){box.x + box.width / 2, box.y + box.height / 2}; }

static double distance(Point a, Point b) { return hypot(a.x - b.x, a.y - b.y); }

/* The centre of the box's cell that is nearest to a point. */
static Point nearest_in(const Layout *layout, Box box, Point to) {
  double across = MIN(layout->cell_width, box.width) / 2;
  double down = MIN(layout->cell_height, box.height) / 2;
  return (Point){CLAMP(to.x, box.x + across, box.x + box.width - across),
                 CLAMP(to.y, box.y + down, box.y + box.height - down)};
}

/* An arc that leaves the line of its ends, so that it hides none of the cells between them. */
static void paint_arrow(const Stage *stage, Point from, Point to, Colour colour) {
  const Layout *layout = stage->canvas->layout;
  cairo_t *cr = stage->canvas->cr;
  double length = distance(from, to);
  if (length < 1)
    return;
  Point out = {(to.y - from.y) / length, (from.x - to.x) / length};
  double cell = fabs(out.x) > fabs(out.y) ? layout->cell_width : layout->cell_height;
  double bulge = MIN(cell * 0.62 + length * 0.13, cell * 2.4);
  /* It bends towards the middle of the cells, where there is room. */
  Point middle = centre_of(layout->cells);
  if (out.x * (middle.x - to.x) + out.y * (middle.y - to.y) < 0)
    out = (Point){-out.x, -out.y};
  Point start = {from.x + out.x * cell * 0.42, from.y + out.y * cell * 0.42};
  Point tip = {to.x + out.x * cell * 0.5, to.y + out.y * cell * 0.5};
  Point along = {(to.x - from.x) * 0.16, (to.y - from.y) * 0.16};
  tip = (Point){tip.x - along.x / length * cell, tip.y - along.y / length * cell};
  Point bend = {tip.x - along.x + out.x * bulge, tip.y - along.y + out.y * bulge};
  double head = stage->pen * 3.4, angle = atan2(tip.y - bend.y, tip.x - bend.x);

  for (int halo = 1; halo >= 0; halo--) {
    colour_use(cr, halo ? colour_faded(stage->canvas->theme->paper, 0.85) : colour);
    cairo_set_line_width(cr, stage->pen * (halo ? 1.7 : 0.75));
    cairo_move_to(cr, start.x, start.y);
    cairo_curve_to(cr, start.x + along.x + out.x * bulge, start.y + along.y + out.y * bulge, bend.x,
                   bend.y, tip.x - cos(angle) * head * 0.7, tip.y - sin(angle) * head * 0.7);
    cairo_stroke(cr);
    cairo_move_to(cr, tip.x, tip.y);
    cairo_line_to(cr, tip.x - cos(angle - 0.45) * head, tip.y - sin(angle - 0.45) * head);
    cairo_line_to(cr, tip.x - cos(angle + 0.45) * head, tip.y - sin(angle + 0.45) * head);
    cairo_close_path(cr);
    cairo_set_line_width(cr, stage->pen * (halo ? 1.1 : 0.2));
    cairo_fill_preserve(cr);
    cairo_stroke(cr);
  }
}

/* The end of the one lit line's header, next to the cells. */
static gboolean header_point(const Stage *stage, Point *point) {
  const Overlay *overlay = stage->overlay;
  const Layout *layout = stage->canvas->layout;
  if (overlay->rows->len + stage->columns->len != 1 || overlay->regions->len > 0)
    return FALSE;
  Side side = overlay->rows->len == 1 ? SIDE_LEFT : SIDE_TOP;
  Box box = layout_header_box(layout, side, g_array_index(lines_of(stage, side), guint, 0));
  *point = nearest_in(layout, box, centre_of(layout->cells));
  return box.width > 0 && box.height > 0;
}

static Point target_for(const Stage *stage, const GArray *targets, Point from) {
  const Layout *layout = stage->canvas->layout;
  const Part *focus =
      stage->overlay->focus != HN_NO_INDEX ? part_of(stage, stage->overlay->focus) : NULL;
  if (focus != NULL && (focus->roles & ROLE_HENCE))
    return centre_of(layout_cell_box(layout, stage->overlay->focus));
  Point best = from;
  for (guint i = 0; i < targets->len; i++) {
    Point point = nearest_in(layout, g_array_index(targets, Box, i), from);
    if (i == 0 || distance(point, from) < distance(best, from))
      best = point;
  }
  return best;
}

static void paint_arrows(const Stage *stage, const GArray *reasons, const GArray *conclusions) {
  const Layout *layout = stage->canvas->layout;
  Point header;
  gboolean has_header = header_point(stage, &header);
  /* With nothing cited, it is the rule alone that forces the cells. */
  if (stage->overlay->because->len + stage->overlay->chain->len == 0 && has_header)
    paint_arrow(stage, header, target_for(stage, conclusions, header), rule_colour(stage));
  /* More would hide what they point at; the rings still show every fact. */
  if (reasons->len > MOST_ARROWS)
    return;
  for (guint i = 0; i < reasons->len; i++) {
    Box box = g_array_index(reasons, Box, i);
    Point to = stage->overlay->clash && has_header ? header
                                                   : target_for(stage, conclusions, centre_of(box));
    paint_arrow(stage, nearest_in(layout, box, to), to, rule_colour(stage));
  }
}

static void paint_clash(const Stage *stage) {
  const Layout *layout = stage->canvas->layout;
  const Overlay *overlay = stage->overlay;
  Colour colour = stage->canvas->theme->bad;
  for (Side side = SIDE_LEFT; side <= SIDE_TOP; side++)
    for (guint i = 0; i < lines_of(stage, side)->len; i++) {
      Box box = layout_header_box(layout, side, g_array_index(lines_of(stage, side), guint, i));
      Point at = {box.x + (side == SIDE_TOP ? box.width / 2 : 0),
                  box.y + (side == SIDE_LEFT ? box.height / 2 : 0)};
      if (side == SIDE_LEFT ? at.y > layout->cells.y : at.x > layout->cells.x)
        paint_badge(stage, at, "!", colour, 1);
    }
  if (overlay->rows->len + stage->columns->len > 0)
    return;
  g_autoptr(GArray) lit = boxes_of(stage, ROLE_LIT);
  if (lit->len > 0)
    paint_badge(stage, (Point){g_array_index(lit, Box, 0).x, g_array_index(lit, Box, 0).y}, "!",
                colour, 1);
}

static void paint_outlines(const Stage *stage) {
  const Canvas *canvas = stage->canvas;
  const Overlay *overlay = stage->overlay;
  g_autoptr(GArray) lit = boxes_of(stage, ROLE_LIT);
  g_autoptr(GArray) reasons = boxes_of(stage, ROLE_BECAUSE);
  g_autoptr(GArray) conclusions = boxes_of(stage, ROLE_HENCE);
  g_autoptr(GArray) supposed = boxes_of(stage, ROLE_SUPPOSED);
  g_autoptr(GArray) asked = boxes_of(stage, ROLE_ASKED);
  g_array_append_vals(supposed, asked->data, asked->len);
  cairo_save(canvas->cr);
  canvas_clip(canvas, box_inset(canvas->layout->cells, -stage->pen));
  guint n_outlined = overlay->rows->len + overlay->columns->len + overlay->regions->len;
  outline_regions(stage);
  for (guint i = 0; i < lit->len && n_outlined == 0; i++)
    canvas_frame(canvas, g_array_index(lit, Box, i), 0, stage->pen * 0.5, rule_colour(stage));
  outline_boxes(stage, supposed, 0.1, canvas->theme->supposed);
  outline_boxes(stage, reasons, 0.38, rule_colour(stage));
  outline_boxes(stage, conclusions, 0.1, canvas->theme->accent);
  cairo_restore(canvas->cr);

  paint_arrows(stage, reasons, conclusions);
  number_links(stage);
  for (guint i = 0; i < supposed->len; i++) {
    Box box = g_array_index(supposed, Box, i);
    paint_badge(stage, (Point){box.x + box.width, box.y}, "?", canvas->theme->supposed, 1);
  }
  if (overlay->clash)
    paint_clash(stage);
}

void paint_overlay(const Canvas *canvas) {
  const Layout *layout = canvas->layout;
  g_autofree Part *parts = g_new0(Part, layout->visible.n_rows * layout->visible.n_columns + 1);
  g_autoptr(GArray) columns = shown_columns(layout, canvas->scene->overlay);
  Stage stage = {canvas,
                 canvas->scene->overlay,
                 layout->visible,
                 parts,
                 CLAMP(2.6 * canvas->scale, canvas->theme->print ? 0.8 : 1.6, 3.4),
                 columns};
  cast(&stage);
  cairo_save(canvas->cr);
  cairo_set_line_cap(canvas->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
  if (!stage.overlay->undimmed)
    dim_the_rest(&stage);

  cairo_save(canvas->cr);
  canvas_clip(canvas, layout->cells);
  (layout->fold.count > 0 ? paint_folded_parts : paint_parts)(&stage);
  for (guint i = 0; i < stage.overlay->chain->len; i++)
    paint_link(&stage, &g_array_index(stage.overlay->chain, OverlayLink, i));
  paint_shaded_cells(canvas);
  cairo_restore(canvas->cr);

  outline_lines(&stage, SIDE_LEFT);
  outline_lines(&stage, SIDE_TOP);
  paint_outlines(&stage);
  cairo_restore(canvas->cr);
}
