#include "ui/render/scene/strip.h"

#include "ui/render/scene/painter.h"

#include <math.h>

#define BAR_SHARE 0.14
#define NAME_SHARE 0.27 /* the size of a name's type */
#define LEAST_LINED_WIDTH 4

/* With room to spare. Names are about equally long, and the last is one of the longest. */
static double name_width(const LineStrip *strip, double height) {
  double size = height * NAME_SHARE;
  return text_width(strip->cells[strip->length - 1].name, size, TEXT_CENTRE) + size / 3;
}

double strip_width(const LineStrip *strip, const Scene *scene, double height) {
  Metrics metrics = scene_swatch_metrics(scene);
  double natural = height * STRIP_CELL_SHARE * metrics.cell_width / metrics.cell_height;
  return 1 + strip->length * MAX(natural, 1.1 * name_width(strip, height));
}

static void paint_cell(const Canvas *canvas, const StripCell *cell, Box box) {
  const Theme *theme = canvas->theme;
  canvas_fill(canvas, box, 0, theme->paper);
  Canvas in_row = *canvas;
  in_row.row = cell->row;
  if (cell->values != 0 && cell->values != hn_domain_full(canvas->document->n_values))
    canvas->scene->painter->paint_cell(&in_row, HN_NO_INDEX, cell->values, box);
  if (cell->faded)
    canvas_fill(canvas, box, 0, colour_faded(theme->paper, 0.62));
  if (box.width >= LEAST_LINED_WIDTH || cell->begins_group)
    canvas_fill(canvas, (Box){box.x, box.y, MIN(1, box.width / 10), box.height}, 0,
                cell->begins_group ? theme->heavy : theme->line);
}

/* A block's length, on a patch of paper in its middle, so that it shows on any colour. */
static void paint_length(const Canvas *names, guint length, Box block) {
  g_autofree char *text = g_strdup_printf("%u", length);
  double size = block.height * 0.62, width = text_width(text, size, TEXT_BOLD) + size / 3;
  Box patch = {block.x + (block.width - width) / 2, block.y + block.height * 0.14, width,
               block.height * 0.72};
  if (width + size / 3 > block.width)
    return;
  canvas_fill(names, patch, size / 4, names->theme->paper);
  canvas_text(names, patch, text, size, names->theme->ink, TEXT_BOLD);
}

/* A conclusion has a bar under it, and a cited cell a dot. */
static void paint_role(const Canvas *canvas, const StripCell *cell, Box box) {
  if (cell->concluded)
    canvas_fill(canvas, box, 0, canvas->theme->accent);
  else if (cell->cited)
    canvas_fill(canvas, (Box){box.x + box.width / 4, box.y, box.width / 2, box.height}, box.height,
                canvas->theme->reason);
}

void strip_paint(const LineStrip *strip, const Scene *scene, cairo_t *cr, Box box) {
  const Theme *theme = scene->theme;
  const Painter *painter = scene->painter;
  Metrics metrics = scene_swatch_metrics(scene);
  double width = (MIN(box.width, strip_width(strip, scene, box.height)) - 1) / strip->length;
  if (!theme->print && width >= 2 * LEAST_LINED_WIDTH)
    width = floor(width);
  /* A long line is squeezed, and not shrunk, so that its blocks can still be seen. */
  double most = box.height * STRIP_CELL_SHARE, bar = box.height * BAR_SHARE;
  double height = CLAMP(width * metrics.cell_height / metrics.cell_width, 0.6 * most, most);
  height = theme->print ? height : floor(height);
  double needed = name_width(strip, box.height), size = box.height * NAME_SHARE;
  guint every = width >= needed ? 1 : 5 * (guint)ceil(needed / MAX(5 * width, 0.1));

  g_auto(Canvas) names = canvas_begin(cr, theme, 1);
  g_auto(Canvas) canvas =
      canvas_begin(cr, theme, MIN(width / metrics.cell_width, height / metrics.cell_height));
  canvas.scene = scene;
  canvas.document = scene->board->document;
  canvas.state = painter->prepare != NULL ? painter->prepare(scene) : NULL;
  cairo_save(cr);
  for (guint i = 0; i < strip->length; i++) {
    const StripCell *cell = &strip->cells[i];
    double x = box.x + i * width, below = box.y + height;
    paint_cell(&canvas, cell, (Box){x, box.y, width, height});
    paint_role(&canvas, cell, (Box){x, below + 0.3 * bar, width, 0.6 * bar});
    double room = MAX(width, needed);
    double start = MIN(x + (width - room) / 2, box.x + width * strip->length - room);
    if ((i + 1) % every == 0)
      canvas_text(&names, (Box){start, below + bar, room, size}, cell->name, size,
                  cell->cited || cell->concluded ? theme->ink : theme->faint, TEXT_SHRINK);
  }
  for (guint i = 0; i < strip->length; i++) {
    guint length = strip->cells[i].block;
    if (length > 1)
      paint_length(&names, length, (Box){box.x + i * width, box.y, length * width, height});
  }
  canvas_frame(&canvas, box_inset((Box){box.x, box.y, width * strip->length, height}, 0.5), 0,
               theme->print ? 0.6 : 1, theme->heavy);
  cairo_restore(cr);
  if (canvas.state != NULL && painter->free_state != NULL)
    painter->free_state(canvas.state);
}
