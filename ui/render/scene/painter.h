/* How one kind of board looks. A painter draws single cells and headers; the scene does the rest:
 * what is in sight, lines, the cursor, pins, pencil, forced cells and the why overlay. */
#pragma once

#include "ui/render/scene/canvas.h"

/* Only `kind`, `measure` and `paint_cell` are required. */
struct Painter {
  const char *kind; /* Kind.id */

  /* For one that paints only some of its kind's documents. It is listed before the other. */
  gboolean (*suits)(const Document *document);

  /* Its cells hold text. They stay near the size of the text around them, and may be tinted. */
  gboolean is_table;

  gboolean is_lettered;  /* its values are told by their shapes, so a tint changes none of them */
  gboolean shows_givens; /* it tells them from marks itself, so they need no pin */

  void (*measure)(const Scene *scene, Metrics *metrics);

  /* Whatever is worth working out once for a board and its marks, such as totals. It is kept until
   * either changes, and may be filled in lazily while painting. */
  gpointer (*prepare)(const Scene *scene);
  GDestroyNotify free_state;
  gboolean state_follows_marks; /* it notices new marks itself, so it is kept with the board */

  /* What the cells lie on; by default the theme's paper. */
  Colour (*paper)(const Canvas *canvas);

  /* Under every cell in sight, known or not. */
  void (*paint_backdrop)(const Canvas *canvas, guint cell, Box box);

  /* What is known of a cell: `domain` is neither full nor empty. `cell` is HN_NO_INDEX for a
   * swatch, a strip, a pencil mark or a forced value, which must not look at neighbours. */
  void (*paint_cell)(const Canvas *canvas, guint cell, HnDomain domain, Box box);

  /* Paints like cells side by side as one shape, which keeps a large drawing quick and small.
   * Returns FALSE if they need paint_cell(). */
  gboolean (*paint_run)(const Canvas *canvas, HnDomain domain, Box box);

  /* Over the lines between the cells in sight, for borders of its own. */
  void (*paint_borders)(const Canvas *canvas);

  /* For a board that folds its columns, which has the next four too. Its headers are then painted
   * by the number among the columns that are shown, and paint_backdrop gets the first cell of each.
   */
  Fold (*fold)(const Scene *scene);

  /* Paints `count` of a row's cells from the column `first`, in place of paint_cell. `line` has a
   * domain for each column of the board. They are one shown column, or a run of them one to one. */
  void (*paint_line)(const Canvas *canvas, guint row, const HnDomain *line, guint first,
                     guint count, Box box);

  /* Of the cells that are folded into one with `cell`, the one that a question is about. */
  guint (*pick_cell)(const Scene *scene, guint cell);

  /* What is shown at a cell, or in all of its row, in new sentences for screen readers. */
  char *(*name_cells)(const Scene *scene, guint cell, gboolean whole_row);

  /* Takes from `forced` what is not worth showing, and sums up the rest in a new string; or NULL
   * if nothing is left. */
  char *(*sift_forced)(const Scene *scene, HnDomain *forced);

  /* Under a header. With this, the cursor's light goes between the two, and tints no colour. */
  void (*paint_band)(const Canvas *canvas, Side side, guint index, Box box);

  /* One row's or column's header, on each side that has a depth. */
  void (*paint_header)(const Canvas *canvas, Side side, guint index, Box box);

  /* Takes the whole room of the bottom headers, for something that belongs to no one column. */
  void (*paint_legend)(const Canvas *canvas, Box box);

  gboolean trails_numbers; /* the right and bottom headers number the lines, so are never dimmed */

  /* Where two headers meet: `across` is left or right, and `down` top or bottom. */
  void (*paint_corner)(const Canvas *canvas, Side across, Side down, Box box);

  /* Is the line before this row (SIDE_LEFT) or column (SIDE_TOP) heavy? By default every fifth. */
  gboolean (*is_heavy)(const Document *document, Side side, guint index); /* on the board */

  /* How to read the board, for someone who meets it on a web page; marked with N_(), or NULL. */
  const char *how_to_play;

  /* The header of one of the board's rows or columns in words, for screen readers and tooltips; a
   * new string, or NULL. */
  char *(*describe_header)(const Scene *scene, Side side, guint index);

  /* Adds a sentence for each thing that the cell shows besides its value, for screen readers. */
  void (*describe_cell)(const Scene *scene, guint cell, GString *text);

  /* Fills `pens` with what a player marks cells with, and returns how many, at most HN_MAX_VALUES.
   * The first is the main one and the last that of the other mouse button. By default these are
   * each value from 1 up, and then 0. */
  guint (*list_pens)(const Document *document, HnDomain *pens);
};
