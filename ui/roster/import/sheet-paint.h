/* A sheet of a workbook as the preview draws it. Only the cells in sight are ever looked at. */
#pragma once

#include "puzzles/roster/exchange/table.h"
#include "ui/render/scene/canvas.h"

/* How a cell is marked. Each has a shape of its own as well as a colour. */
typedef enum {
  LOOK_PLAIN,
  LOOK_PERSON,   /* bold, with a bar before it */
  LOOK_DATE,     /* with a bar below it */
  LOOK_DUTY,     /* in a rounded frame */
  LOOK_OTHER,    /* used in some other way: a corner */
  LOOK_LEFT_OUT, /* struck through */
  LOOK_QUESTION, /* in a heavy frame, with a question mark */
  N_LOOKS,
} Look;

typedef Look (*LookFunc)(guint line, guint column, gpointer data);

/* Its rows are the lines that hold anything, so a long run of blank ones takes no room. Lengths are
 * at scale 1, and count from the first cell. */
typedef struct {
  const Table *table;
  GArray *lines; /* guint, rising; at least one */
  GArray *edges; /* double: where each column starts, and where the last ends */
} SheetPlan;

#define SHEET_ROW_HEIGHT 22.0
#define SHEET_NUMBERS_WIDTH 34.0

SheetPlan *sheet_plan_new(const Table *table);
void sheet_plan_free(SheetPlan *plan);

static inline guint sheet_n_rows(const SheetPlan *plan) { return plan->lines->len; }
static inline guint sheet_n_columns(const SheetPlan *plan) { return plan->edges->len - 1; }

static inline guint sheet_line(const SheetPlan *plan, guint row) {
  return g_array_index(plan->lines, guint, row);
}

static inline double sheet_edge(const SheetPlan *plan, guint column) {
  return g_array_index(plan->edges, double, column);
}

/* Each gives the nearest if there is no such row or column. */
guint sheet_row_of_line(const SheetPlan *plan, guint line);
guint sheet_row_at(const SheetPlan *plan, double y);
guint sheet_column_at(const SheetPlan *plan, double x);

/* What a cell holds, even if the table has left that out. */
const char *sheet_text(const Table *table, guint line, guint column);

char *sheet_column_name(guint column); /* a new string such as "AB" */

/* What is in sight of a sheet, under the letters and numbers, which stay put. */
typedef struct {
  const SheetPlan *plan;
  double scroll_x, scroll_y, width, height; /* at scale 1 */
  guint row, column;                        /* of the cursor */
  gboolean focused;
  LookFunc look;
  gpointer data;
} SheetPort;

Box sheet_cell_box(const SheetPort *port, guint row, guint column);

/* Both take a canvas of scale 1. */
void sheet_paint(const Canvas *canvas, const SheetPort *port);
void sheet_paint_cell(const Canvas *canvas, Box box, const char *text, Look look);
