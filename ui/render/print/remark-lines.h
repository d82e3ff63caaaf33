/* A roster's gaps and notes as lines of small print. */
#pragma once

#include "puzzles/roster/views/review.h"
#include "ui/render/scene/canvas.h"

#define REMARK_LINE_HEIGHT 11.5

typedef struct {
  const char *text;      /* the canvas's */
  gboolean warns, opens; /* it is of a breach; it is the first of its remark */
} RemarkLine;

/* A new array of RemarkLine, wrapped to `width`, for those of the remarks (RosterRemark) that touch
 * the range. A change is left out, as its cell has a star. */
GArray *remark_lines_new(const Canvas *canvas, const Roster *roster, const GArray *remarks,
                         CellRange range, double width);

/* As many from the first as the box has room for. */
void remark_lines_paint(const Canvas *canvas, const GArray *lines, guint first, Box box);
