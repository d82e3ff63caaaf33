#include "ui/render/print/remark-lines.h"

#define TEXT_SIZE 8.5
#define SIGN_WIDTH 9

static gboolean touches(const RosterRemark *remark, CellRange range) {
  return (remark->row == HN_NO_INDEX || remark->row - range.row < range.n_rows) &&
         remark->last >= range.column && remark->first < range.column + range.n_columns;
}

GArray *remark_lines_new(const Canvas *canvas, const Roster *roster, const GArray *remarks,
                         CellRange range, double width) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(RemarkLine));
  for (guint i = 0; i < remarks->len; i++) {
    const RosterRemark *remark = &g_array_index(remarks, RosterRemark, i);
    if (remark->type == ROSTER_REMARK_CHANGE || !touches(remark, range))
      continue;
    g_autofree char *text = roster_remark_text(roster, remark);
    const char *const *wrapped = canvas_wrap(canvas, text, TEXT_SIZE, 0, width - SIGN_WIDTH);
    for (guint k = 0; wrapped[k] != NULL; k++) {
      RemarkLine line = {wrapped[k], remark->type == ROSTER_REMARK_BREACH, k == 0};
      g_array_append_val(lines, line);
    }
  }
  return lines;
}

void remark_lines_paint(const Canvas *canvas, const GArray *lines, guint first, Box box) {
  guint room = (guint)MAX(box.height / REMARK_LINE_HEIGHT + 0.01, 0);
  for (guint i = first; i < MIN(first + room, lines->len); i++) {
    const RemarkLine *line = &g_array_index(lines, RemarkLine, i);
    Colour colour = line->warns ? canvas->theme->bad : canvas->theme->ink;
    Box sign = {box.x, box.y + (i - first) * REMARK_LINE_HEIGHT, SIGN_WIDTH, REMARK_LINE_HEIGHT};
    if (line->opens)
      canvas_text(canvas, sign, line->warns ? "!" : "•", TEXT_SIZE, colour, TEXT_START | TEXT_BOLD);
    canvas_text(canvas, (Box){sign.x + SIGN_WIDTH, sign.y, box.width - SIGN_WIDTH, sign.height},
                line->text, TEXT_SIZE, colour, TEXT_START);
  }
}
