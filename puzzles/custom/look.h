/* How a puzzle shows its rules: as labels beside its lines, as shapes on its cells, and as
 * sentences below it. Between them they tell a player every rule. */
#pragma once

#include "puzzles/custom/custom.h"

#define MOST_LABELS 2 /* of a line; its other rules are sentences */

typedef enum {
  SHAPE_BORDER, /* no two of these share a cell */
  SHAPE_CAGE,   /* a dashed line inside its cells */
  SHAPE_PATH,   /* through its cells in order, from a bulb */
} ShapeStyle;

typedef struct {
  ShapeStyle style;
  GArray *cells;
} Shape;

typedef struct {
  guint n_labels;
  char *texts[MOST_LABELS];
  guint rules[MOST_LABELS]; /* of the puzzle */
} Labels;

typedef struct {
  guint n_lines;
  Labels *lines;        /* the rows, and then the columns */
  GArray *shapes;       /* Shape */
  GPtrArray *key;       /* sentences */
  gboolean names_cells; /* some of those name a line or a cell */
} Look;

Look *look_new(const Custom *puzzle);
void look_free(Look *look);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Look, look_free)
