#include "ui/render/diagrams/diagram-private.h"
#include "ui/render/scene/canvas.h"

#include <math.h>

#define ARROW 7.0

typedef struct {
  const Diagram *diagram;
  cairo_t *cr;
  PangoLayout *text;
  const Theme *theme;
  const Canvas *canvas;
  double left, right; /* of what can be seen */
} Brush;

static void use_ink(const Brush *brush, Colour ink, double alpha) {
  colour_use(brush->cr, colour_faded(ink, alpha));
}

static gboolean is_hidden(const Brush *brush, double x1, double x2) {
  return MAX(x1, x2) + 80 < brush->left || MIN(x1, x2) - 80 > brush->right;
}

static void use_arc_style(const Brush *brush, ArcState state, gboolean focused) {
  static const double dashes[N_ARC_STATES][2] = {{0, 0}, {5, 3}, {1.5, 2.5}};
  cairo_set_dash(brush->cr, dashes[state], state == ARC_LIVE ? 0 : 2, 0);
  cairo_set_line_width(brush->cr, focused ? 2.2 : state == ARC_LIVE ? 1.3 : 1.1);
  const Colour inks[N_ARC_STATES] = {brush->theme->ink, brush->theme->bad, brush->theme->faint};
  use_ink(brush, focused ? brush->theme->accent : inks[state], 1);
}

static void show_centred(const Brush *brush, double x, double y) {
  int width, height;
  pango_layout_get_size(brush->text, &width, &height);
  cairo_move_to(brush->cr, x - width / 2.0 / PANGO_SCALE, y - height / 2.0 / PANGO_SCALE);
  pango_cairo_show_layout(brush->cr, brush->text);
  cairo_new_path(brush->cr);
}

/* A head whose tip is at (x, y) and whose tail lies in the direction `angle`. */
static void paint_head(cairo_t *cr, double x, double y, double angle) {
  cairo_move_to(cr, x, y);
  cairo_line_to(cr, x + ARROW * cos(angle - 0.4), y + ARROW * sin(angle - 0.4));
  cairo_line_to(cr, x + ARROW * cos(angle + 0.4), y + ARROW * sin(angle + 0.4));
  cairo_fill(cr);
}

static void paint_cross(cairo_t *cr, double x, double y) {
  cairo_set_dash(cr, NULL, 0, 0);
  cairo_set_line_width(cr, 1.8);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, x - 3.5, y - 3.5 * side);
    cairo_line_to(cr, x + 3.5, y + 3.5 * side);
  }
  cairo_stroke(cr);
}

/* Where an arc meets a node on its way to (x, y), and the control point that leads it out. */
typedef struct {
  double angle, x, y, control_x, control_y;
} Port;

static Port port_towards(const Diagram *diagram, guint index, double x, double y) {
  const PlacedNode *node = &diagram->placing.nodes[index];
  double centre = node->x + (x > node->x ? 1 : -1) * diagram->nodes[index].stretch;
  double slope = CLAMP(atan2(y - node->y, fabs(x - centre)), -0.95, 0.95);
  double angle = x > centre ? slope : G_PI - slope;
  double reach = diagram->radius + 0.45 * (fabs(x - centre) - diagram->radius) / cos(slope);
  return (Port){angle, centre + diagram->radius * cos(angle),
                node->y + diagram->radius * sin(angle), centre + reach * cos(angle),
                node->y + reach * sin(angle)};
}

static void paint_route(const Brush *brush, const PlacedArc *arc) {
  cairo_t *cr = brush->cr;
  const PlacedNode *from = &brush->diagram->placing.nodes[arc->from];
  const PlacedNode *to = &brush->diagram->placing.nodes[arc->to];
  gboolean forward = from->rank < to->rank;
  const PlacedRun *run = (const PlacedRun *)arc->runs->data, *last = run + arc->runs->len - 1;
  Port left = port_towards(brush->diagram, forward ? arc->from : arc->to, run->left, run->y);
  Port right = port_towards(brush->diagram, forward ? arc->to : arc->from, last->right, last->y);
  cairo_move_to(cr, left.x, left.y);
  cairo_curve_to(cr, left.control_x, left.control_y, (left.x + 2 * run->left) / 3, run->y,
                 run->left, run->y);
  placing_follow(cr, run, arc->runs->len);
  cairo_curve_to(cr, (right.x + 2 * last->right) / 3, last->y, right.control_x, right.control_y,
                 right.x, right.y);
  cairo_stroke(cr);
  const Port *head = forward ? &right : &left;
  paint_head(cr, head->x, head->y, head->angle);
}

static void paint_loop(const Brush *brush, const PlacedNode *node) {
  double dx = 0.45 * brush->diagram->radius, y = node->y - 0.89 * brush->diagram->radius;
  double top = y - 1.4 * DIAGRAM_LOOP;
  cairo_move_to(brush->cr, node->x - dx, y);
  cairo_curve_to(brush->cr, node->x - 3 * dx, top, node->x + 3 * dx, top, node->x + dx, y);
  cairo_stroke(brush->cr);
  paint_head(brush->cr, node->x + dx, y, -1.3);
}

static void paint_arc(const Brush *brush, const PlacedArc *ends, const DiagramArc *arc) {
  const PlacedNode *from = &brush->diagram->placing.nodes[ends->from];
  double x = from->x;
  double y = from->y - brush->diagram->radius - DIAGRAM_LOOP - (ends->label + 0.5) * DIAGRAM_LINE;
  use_arc_style(brush, arc->state, arc->focused);
  if (ends->runs) {
    const PlacedRun *run = &g_array_index(ends->runs, PlacedRun, ends->label);
    x = (run->left + run->right) / 2;
    y = run->y;
    /* The line breaks for its label, so the picture needs no particular background. */
    cairo_save(brush->cr);
    cairo_set_fill_rule(brush->cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_rectangle(brush->cr, -100, -100, ceil(brush->diagram->drawing.width) + 200,
                    ceil(brush->diagram->drawing.height) + 200);
    cairo_rectangle(brush->cr, round(x - ends->label_width / 2), round(y - 5),
                    round(ends->label_width), 10);
    cairo_clip(brush->cr);
    paint_route(brush, ends);
    cairo_restore(brush->cr);
  } else {
    paint_loop(brush, from);
  }
  if (arc->state == ARC_CUT)
    paint_cross(brush->cr, x + ends->label_width / 2 + 3, y);
  g_autofree char *markup = diagram_arc_markup(brush->diagram, arc);
  pango_layout_set_markup(brush->text, markup, -1);
  show_centred(brush, x, y);
  pango_layout_set_attributes(brush->text, NULL);
}

static void paint_node(const Brush *brush, const PlacedNode *place, const DiagramNode *node) {
  cairo_t *cr = brush->cr;
  double radius = brush->diagram->radius, half = radius + node->stretch;
  Box box = {place->x - half, place->y - radius, 2 * half, 2 * radius};
  path_rounded(cr, box, radius);
  use_ink(brush, brush->theme->accent, node->dead ? 0 : node->focused ? 0.34 : 0.14);
  cairo_fill_preserve(cr);
  if (node->accepts)
    path_rounded(cr, box_inset(box, 2.7), radius - 2.7);
  use_arc_style(brush, node->dead ? ARC_STRANDED : ARC_LIVE, node->focused);
  if (node->focused && node->accepts)
    cairo_set_line_width(cr, 1.6);
  cairo_stroke(cr);
  g_autofree char *number = g_strdup_printf("%u", node->number);
  pango_layout_set_text(brush->text, node->label != NULL ? node->label : number, -1);
  use_ink(brush, node->dead ? brush->theme->faint : brush->theme->ink, 1);
  show_centred(brush, place->x, place->y);
  if (node->badge != NULL)
    canvas_text(brush->canvas, (Box){place->x - 30, box.y - DIAGRAM_BADGE, 60, DIAGRAM_BADGE},
                node->badge, 11, brush->theme->supposed, TEXT_BOLD);
}

static void paint_headings(const Brush *brush) {
  const Diagram *diagram = brush->diagram;
  for (guint i = 0; i < diagram->n_positions; i++) {
    double left = diagram->layers[i], right = diagram->layers[i + 1];
    if (is_hidden(brush, left, right))
      continue;
    gboolean focused = diagram->focus[i] != 0;
    Colour ink = focused ? brush->theme->accent : brush->theme->ink;
    use_ink(brush, ink, focused ? 0.14 : i % 2 ? 0.02 : 0.05);
    cairo_rectangle(brush->cr, left, DIAGRAM_MARGIN / 2 - diagram->top, right - left,
                    diagram->key_top - DIAGRAM_MARGIN);
    cairo_fill(brush->cr);
    use_ink(brush, ink, 1);
    g_autofree char *markup =
        g_markup_printf_escaped(focused ? "<u>%s</u>" : "%s", diagram->positions[i]);
    pango_layout_set_markup(brush->text, markup, -1);
    show_centred(brush, (left + right) / 2, DIAGRAM_MARGIN + DIAGRAM_LINE / 2 - diagram->top);
    if (diagram->candidates != NULL)
      candidates_paint(&diagram->candidates[i], diagram->short_letters, brush->canvas,
                       (left + right) / 2, DIAGRAM_MARGIN + DIAGRAM_LINE + 2 - diagram->top);
  }
  pango_layout_set_attributes(brush->text, NULL);
}

static void paint_paragraph(const Brush *brush, const char *words, double y) {
  use_ink(brush, brush->theme->ink, 1);
  pango_layout_set_width(brush->text,
                         (int)((brush->diagram->drawing.width - 2 * DIAGRAM_MARGIN) * PANGO_SCALE));
  pango_layout_set_text(brush->text, words, -1);
  cairo_move_to(brush->cr, DIAGRAM_MARGIN, y);
  pango_cairo_show_layout(brush->cr, brush->text);
}

static void paint_key(const Brush *brush) {
  const Diagram *diagram = brush->diagram;
  double x = DIAGRAM_MARGIN, y = diagram->key_top + DIAGRAM_LINE / 2;
  for (ArcState state = 0; state < N_ARC_STATES; state++) {
    if (diagram->state_names[state] == NULL)
      continue;
    use_arc_style(brush, state, FALSE);
    cairo_move_to(brush->cr, x, y);
    cairo_line_to(brush->cr, x + DIAGRAM_SAMPLE - 6, y);
    cairo_stroke(brush->cr);
    if (state == ARC_CUT)
      paint_cross(brush->cr, x + DIAGRAM_SAMPLE / 2 - 3, y);
    int width;
    pango_layout_set_text(brush->text, diagram->state_names[state], -1);
    pango_layout_get_pixel_size(brush->text, &width, NULL);
    use_ink(brush, brush->theme->ink, 1);
    show_centred(brush, x + DIAGRAM_SAMPLE + width / 2.0, y);
    x += DIAGRAM_SAMPLE + width + 2 * DIAGRAM_MARGIN;
  }
  if (diagram->badge_key != NULL)
    canvas_text(brush->canvas, (Box){x, diagram->key_top, diagram->drawing.width - x, DIAGRAM_LINE},
                diagram->badge_key, 11, brush->theme->supposed, TEXT_BOLD | TEXT_START);
  if (diagram->key)
    paint_paragraph(brush, diagram->key,
                    diagram->key_top + (diagram->positions ? DIAGRAM_LINE + 2 : 0));
}

static void paint_picture(Brush *brush) {
  const Diagram *diagram = brush->diagram;
  const Placing *placing = &diagram->placing;
  cairo_t *cr = brush->cr;
  double top, bottom;
  cairo_save(cr);
  cairo_translate(cr, DIAGRAM_MARGIN + DIAGRAM_ENTRY, diagram->top);
  cairo_clip_extents(cr, &brush->left, &top, &brush->right, &bottom);
  if (diagram->positions)
    paint_headings(brush);
  for (ArcState state = N_ARC_STATES; state-- > 0;) /* so that live arcs lie on top */
    for (guint a = 0; a < placing->n_arcs; a++) {
      const PlacedArc *ends = &placing->arcs[a];
      if (diagram->arcs[a].state == state && !diagram->arcs[a].hidden &&
          !is_hidden(brush, placing->nodes[ends->from].x, placing->nodes[ends->to].x))
        paint_arc(brush, ends, &diagram->arcs[a]);
    }
  for (guint i = 0; i < placing->n_nodes; i++)
    if (!diagram->nodes[i].hidden && !is_hidden(brush, placing->nodes[i].x, placing->nodes[i].x))
      paint_node(brush, &placing->nodes[i], &diagram->nodes[i]);
  double entry = placing->nodes[0].x - diagram->radius - diagram->nodes[0].stretch;
  use_arc_style(brush, ARC_LIVE, FALSE);
  cairo_move_to(cr, entry - DIAGRAM_ENTRY, placing->nodes[0].y);
  cairo_line_to(cr, entry, placing->nodes[0].y);
  cairo_stroke(cr);
  paint_head(cr, entry, placing->nodes[0].y, G_PI);
  cairo_restore(cr);
  paint_key(brush);
}

void diagram_paint(const Diagram *diagram, cairo_t *cr, const Theme *theme) {
  g_autoptr(PangoLayout) text = diagram_text_new();
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  Brush brush = {diagram, cr, text, theme, &canvas};
  cairo_save(cr);
  cairo_new_path(cr);
  if (diagram->notice)
    paint_paragraph(&brush, diagram->notice, DIAGRAM_MARGIN);
  else
    paint_picture(&brush);
  cairo_new_path(cr);
  cairo_restore(cr);
}
