#include "ui/render/print/page-frame.h"

#include <glib/gi18n.h>

#define WARNING_SIZE 10
#define NUMBER_WIDTH 90

/* Returns the room that it takes. It is framed, to stand out in grey print too. */
static double paint_warning(const PageFrame *frame, const Canvas *canvas) {
  if (frame->warning == NULL)
    return 0;
  Colour bad = canvas->theme->bad;
  double width = MIN(text_width(frame->warning, WARNING_SIZE, TEXT_BOLD) + 16, frame->width / 2);
  Box box = {frame->width - width - 1, 1, width, 19};
  canvas_fill(canvas, box, 4, colour_faded(bad, 0.12));
  canvas_frame(canvas, box, 4, 1.2, bad);
  canvas_text(canvas, box_inset(box, 3), frame->warning, WARNING_SIZE, bad,
              TEXT_BOLD | TEXT_SHRINK);
  return width + 8;
}

void page_frame_paint(const PageFrame *frame, const Canvas *canvas) {
  const Theme *theme = canvas->theme;
  double taken = paint_warning(frame, canvas);
  canvas_text(canvas, (Box){0, 0, frame->width - taken, 20}, frame->title, 16, theme->ink,
              TEXT_START | TEXT_BOLD);
  canvas_text(canvas, (Box){0, 20, frame->width, 14}, frame->subtitle, 10, theme->faint,
              TEXT_START);
  Box foot = {0, frame->height - PAGE_FOOT_HEIGHT, frame->width, PAGE_FOOT_HEIGHT};
  g_autofree char *number = g_strdup_printf(_("Page %u of %u"), frame->page + 1, frame->n_pages);
  if (frame->n_pages > 1)
    canvas_text(canvas, foot, number, 8, theme->faint, TEXT_END);
  foot.width -= NUMBER_WIDTH;
  canvas_text(canvas, foot, frame->foot, 8, theme->faint, TEXT_START | TEXT_SHRINK);
}
