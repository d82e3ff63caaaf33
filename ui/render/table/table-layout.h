/* A roster's table laid out for one width, as strips one below the other. A screen scrolls through
 * them, and paper breaks between them. Lengths are at scale 1, where text of size 13 is ordinary.
 */
#pragma once

#include "puzzles/roster/views/table.h"
#include "ui/render/scene/canvas.h"

#define TABLE_TEXT 12.5
#define TABLE_DETAIL 10.5
#define TABLE_LINE 17.0
#define TABLE_PADDING 6.0 /* beside a box's text; above and below it there is half as much */
#define TABLE_SWATCH 9.0  /* the room that a shift's colour takes before a row's heading */

typedef enum {
  STRIP_HEADINGS, /* of a band's columns */
  STRIP_GROUP,    /* before the first row of a group */
  STRIP_ROW,      /* a row, or so many lines of one that is too tall for a page */
} StripType;

typedef struct {
  StripType type;
  guint first_column, n_columns; /* its band: columns that do not fit go on below, weeks whole */
  guint row;
  guint first_line, n_lines;
  double y, height;
} TableStrip;

/* What is written on one line of a box for one label. */
typedef struct {
  const RosterLabel *label;
  const char *text;
  guint line;
  double x, width; /* within the box's padding */
} TablePiece;

typedef struct {
  const RosterTable *table;
  double heading_width; /* of the rows' headings */
  double *xs, *widths;  /* of each column; one that is left out has no width */
  GArray *strips;       /* TableStrip */
  double width, height;
  Canvas ruler; /* measures text */
} TableLayout;

/* It takes the scale from `least` to `most` at which the table best suits `width`, and sets
 * `scale`. It keeps a pointer to the table. */
TableLayout *table_layout_new(const RosterTable *table, double width, double least, double most,
                              double *scale);
void table_layout_free(TableLayout *layout);

static inline const TableStrip *table_strip(const TableLayout *layout, guint index) {
  return &g_array_index(layout->strips, TableStrip, index);
}

TextStyle table_label_style(const RosterLabel *label);

/* A new array of TablePiece. Their texts are the layout's. */
GArray *table_layout_pieces(const TableLayout *layout, guint row, guint column);

/* The lines of a row's title, or of its detail. They are the layout's. */
const char *const *table_layout_heading(const TableLayout *layout, guint row, gboolean detail);

/* The headings that a strip comes under, and the first strip that reaches below `y`. */
const TableStrip *table_layout_headings_of(const TableLayout *layout, const TableStrip *strip);
guint table_layout_strip_at(const TableLayout *layout, double y);

/* Where a box is. It has no size if it is left out. */
Box table_layout_box(const TableLayout *layout, guint row, guint column);

/* Finds the box at a point, and in it the label, which may be NULL. FALSE if there is none. */
gboolean table_layout_find(const TableLayout *layout, double x, double y, guint *row, guint *column,
                           const RosterLabel **label);

/* A new array of guint: the first strip of each page of this height, and then the number of strips.
 * A page that starts inside a band has room to repeat its headings. */
GArray *table_layout_pages(const TableLayout *layout, double height);

/* table-paint.c. `today` is a column of the grid to point out, or HN_NO_INDEX. */
void table_paint_strip(const TableLayout *layout, const Canvas *canvas, const TableStrip *strip,
                       double y, guint today);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TableLayout, table_layout_free)
