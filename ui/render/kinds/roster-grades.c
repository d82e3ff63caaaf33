#include "ui/render/kinds/roster-grades.h"

#include "puzzles/roster/views/grades.h"

#define UPRIGHT_WIDTH 20 /* of a band whose text runs up it */
#define MOST_WIDTH 78
#define TEXT_SIZE 10.5
#define LETTERS_A_ROW 4 /* about as many as fit beside one */

/* The row after the last that has this one's heading, and at most `limit`. */
static guint run_end(const Roster *roster, gboolean by_group, guint row, guint limit) {
  guint end = row + 1;
  while (end < limit && g_strcmp0(roster_heading(roster, end, by_group),
                                  roster_heading(roster, row, by_group)) == 0)
    end++;
  return end;
}

/* Upright text leaves more room for the days, but needs every run to be as tall as its name. */
double roster_grade_band_width(const Roster *roster) {
  glong longest = 0;
  gboolean all_fit = TRUE, by_group = roster_is_headed_by_group(roster);
  for (guint row = 0, end; row < roster->document.rows; row = end) {
    end = run_end(roster, by_group, row, roster->document.rows);
    const char *heading = roster_heading(roster, row, by_group);
    glong letters = heading != NULL ? g_utf8_strlen(heading, -1) : 0;
    longest = MAX(longest, letters);
    all_fit &= letters <= (glong)(end - row) * LETTERS_A_ROW;
  }
  if (longest == 0)
    return 0;
  return all_fit ? UPRIGHT_WIDTH : CLAMP(6.2 * (double)longest + 12, 2 * UPRIGHT_WIDTH, MOST_WIDTH);
}

void roster_paint_grade_band(const Canvas *canvas, guint row, Box box) {
  const Roster *roster = roster_of(canvas->document);
  gboolean by_group = roster_is_headed_by_group(roster);
  const char *grade = roster_heading(roster, row, by_group);
  CellRange visible = canvas->layout->visible;
  if (grade == NULL ||
      (row > visible.row && g_strcmp0(roster_heading(roster, row - 1, by_group), grade) == 0))
    return;
  double scale = canvas->scale;
  Box cells = canvas->layout->cells;
  guint n_rows = run_end(roster, by_group, row, visible.row + visible.n_rows) - row;
  double top = MAX(box.y, cells.y),
         bottom = MIN(box.y + n_rows * box.height, cells.y + cells.height);
  Box band = box_inset((Box){box.x, top, box.width, bottom - top}, 1.5 * scale);
  if (band.height <= 0 || band.width <= 0)
    return;
  canvas_fill(canvas, band, 4 * scale, colour_faded(canvas->theme->ink, 0.1));
  if (box.width > 1.5 * UPRIGHT_WIDTH * scale) {
    Box line = {band.x + 4 * scale, band.y, band.width - 6 * scale, box.height - 3 * scale};
    canvas_text(canvas, line, grade, TEXT_SIZE, canvas->theme->ink, TEXT_START | TEXT_BOLD);
    return;
  }
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, band.x, band.y + band.height);
  cairo_rotate(canvas->cr, -G_PI_2);
  canvas_text(canvas, (Box){0, 0, band.height, band.width}, grade, TEXT_SIZE, canvas->theme->ink,
              TEXT_BOLD);
  cairo_restore(canvas->cr);
}
