/* Draws a count: the shaded cells, each line's share in the margin at its end, and where the two
 * margins meet their totals. The lines that need have one colour, and those that give another. */
#include "ui/render/scene/scene-private.h"

#include <math.h>

#define SHARE_SIZE 11.5
#define FOOT_DEPTH 21.0

static char *bound_text(gint64 bound, gboolean needs) {
  return g_strdup_printf("%s%" G_GINT64_FORMAT, needs ? "≥" : "≤", bound);
}

static char *total_text(const OverlayCount *count, gboolean of_rows) {
  gboolean needs = of_rows == count->rows_need;
  return bound_text(needs ? count->needed : count->most, needs);
}

double overlay_margin(const Overlay *overlay, Side side) {
  if (overlay == NULL || overlay->count.shares->len == 0 || side < SIDE_RIGHT)
    return 0;
  g_autofree char *widest = bound_text(MAX(overlay->count.needed, overlay->count.most), TRUE);
  /* The columns' total stands in the right margin too, and the rows' below it. */
  return side == SIDE_RIGHT ? ceil(text_width(widest, SHARE_SIZE, TEXT_BOLD)) + 16 : FOOT_DEPTH;
}

void overlay_take_margins(const Overlay *overlay, Layout *band, Box margins[N_SIDES]) {
  for (Side side = SIDE_RIGHT; side < N_SIDES; side++) {
    Box *header = &band->header[side];
    double depth = overlay_margin(overlay, side) * band->scale;
    margins[side] = *header;
    if (side == SIDE_RIGHT) {
      margins[side].width = MIN(depth, header->width);
      margins[side].x += header->width -= margins[side].width;
      band->bounds.width -= margins[side].width;
    } else {
      margins[side].height = MIN(depth, header->height);
      margins[side].y += header->height -= margins[side].height;
      band->bounds.height -= margins[side].height;
    }
  }
}

static Colour colour_of_side(const Canvas *canvas, gboolean of_rows) {
  return of_rows == canvas->scene->overlay->count.rows_need ? canvas->theme->reason
                                                            : canvas->theme->good;
}

void paint_shaded_cells(const Canvas *canvas) {
  const GArray *cells = canvas->scene->overlay->count.cells;
  const Layout *layout = canvas->layout;
  Colour colour = canvas->theme->supposed;
  for (guint i = 0; i < cells->len; i++) {
    const OverlayShade *shade = &g_array_index(cells, OverlayShade, i);
    if (!cell_range_has(layout->visible, shade->cell / layout->columns,
                        shade->cell % layout->columns))
      continue;
    Box box = layout_cell_box(layout, shade->cell);
    canvas_fill(canvas, box, 0, colour_faded(colour, 0.24));
    canvas_hatch(canvas, box, colour_faded(colour, 0.55));
    if (shade->weight == 0)
      continue;
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, shade->weight);
    Box patch = {box.x + 1, box.y + 1, box.width * 0.55, box.height * 0.55};
    canvas_fill(canvas, patch, 2, canvas->theme->paper);
    canvas_text(canvas, patch, text, SHARE_SIZE, canvas->theme->ink, TEXT_BOLD | TEXT_SHRINK);
  }
}

static void paint_bound(const Canvas *canvas, Box box, const char *text, Colour colour,
                        gboolean is_total) {
  Box pill = box_inset(box, MIN(1.2 * canvas->scale, box.width / 20));
  canvas_fill(canvas, pill, 5 * canvas->scale, is_total ? colour : colour_faded(colour, 0.2));
  canvas_text(canvas, pill, text, SHARE_SIZE, is_total ? canvas->theme->paper : canvas->theme->ink,
              TEXT_BOLD | TEXT_SHRINK);
}

static void paint_margin(const Canvas *canvas, Box margin, gboolean of_rows) {
  const OverlayCount *count = &canvas->scene->overlay->count;
  cairo_save(canvas->cr);
  canvas_clip(canvas, margin);
  for (guint i = 0; i < count->shares->len; i++) {
    const HnShare *share = &g_array_index(count->shares, HnShare, i);
    if (share->is_row != of_rows)
      continue;
    Box line = layout_header_box(canvas->layout, of_rows ? SIDE_RIGHT : SIDE_BOTTOM, share->index);
    g_autofree char *text = bound_text(share->bound, of_rows == count->rows_need);
    paint_bound(canvas,
                of_rows ? (Box){margin.x, line.y, margin.width, line.height}
                        : (Box){line.x, margin.y, line.width, margin.height},
                text, colour_of_side(canvas, of_rows), FALSE);
  }
  cairo_restore(canvas->cr);
}

void paint_shares(const Canvas *canvas, const Box margins[N_SIDES]) {
  const OverlayCount *count = &canvas->scene->overlay->count;
  Box right = margins[SIDE_RIGHT], foot = margins[SIDE_BOTTOM];
  if (count->shares->len == 0)
    return;
  paint_margin(canvas, right, TRUE);
  paint_margin(canvas, foot, FALSE);
  /* The rows' total is at the foot of their shares, and the columns' at the end of theirs. */
  double top = right.y + right.height, room = foot.y + foot.height - top;
  double height = MIN(foot.height, room / 2);
  for (gboolean of_rows = FALSE; of_rows <= TRUE; of_rows++) {
    g_autofree char *total = total_text(count, of_rows);
    g_autofree char *text = g_strconcat("Σ", total, NULL);
    Box box = of_rows ? (Box){right.x, top, right.width, height}
                      : (Box){foot.x + foot.width, top + room - height, right.width, height};
    paint_bound(canvas, box, text, colour_of_side(canvas, of_rows), TRUE);
  }
}
