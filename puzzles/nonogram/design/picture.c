#include "puzzles/nonogram/design/picture.h"

#include <stdlib.h>

typedef struct {
  int top, left, bottom, right; /* inclusive */
} Rectangle;

static Rectangle rectangle_of(const Nonogram *nonogram, guint from, guint to) {
  int columns = (int)nonogram->document.columns, a = (int)from, b = (int)to;
  return (Rectangle){MIN(a / columns, b / columns), MIN(a % columns, b % columns),
                     MAX(a / columns, b / columns), MAX(a % columns, b % columns)};
}

static guint cell_at(const Nonogram *nonogram, int row, int column) {
  return (guint)row * nonogram->document.columns + (guint)column;
}

static gboolean is_inside(const Nonogram *nonogram, int row, int column) {
  return (guint)row < nonogram->document.rows && (guint)column < nonogram->document.columns;
}

static HnValue value_at(const Nonogram *nonogram, int row, int column) {
  return nonogram->goal && is_inside(nonogram, row, column)
             ? nonogram->goal[cell_at(nonogram, row, column)]
             : NONOGRAM_EMPTY;
}

static HnValue *copy_picture(const Nonogram *nonogram) {
  guint n_cells = document_n_cells(&nonogram->document);
  return nonogram->goal ? g_memdup2(nonogram->goal, n_cells) : g_new0(HnValue, n_cells);
}

/* The marks and the stated difficulty were those of the old puzzle. */
static Nonogram *copy_for_edit(const Nonogram *nonogram) {
  Nonogram *copy = nonogram_copy(nonogram);
  g_clear_pointer(&copy->document.marks, g_free);
  g_clear_pointer(&copy->difficulty, g_free);
  return copy;
}

/* With empty clues and no goal. */
static Nonogram *copy_at_size(const Nonogram *nonogram, guint rows, guint columns) {
  Nonogram *copy = copy_for_edit(nonogram);
  for (guint line = 0; line < nonogram_n_lines(copy); line++)
    g_free(copy->clues[line].blocks);
  g_free(copy->clues);
  g_clear_pointer(&copy->goal, g_free);
  copy->clues = g_new0(Clue, rows + columns);
  copy->document.rows = rows;
  copy->document.columns = columns;
  return copy;
}

Nonogram *picture_replace(const Nonogram *nonogram, const HnValue *picture) {
  Nonogram *copy = copy_for_edit(nonogram);
  nonogram_set_picture(copy, picture);
  return copy;
}

static void add_cell(GArray *cells, guint cell) { g_array_append_val(cells, cell); }

GArray *picture_line_cells(const Nonogram *nonogram, guint from, guint to) {
  int columns = (int)nonogram->document.columns;
  int row = (int)from / columns, column = (int)from % columns;
  int down = (int)to / columns - row, right = (int)to % columns - column;
  int steps = MAX(abs(down), abs(right));
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  add_cell(cells, from);
  for (int step = 1; step <= steps; step++)
    add_cell(cells, cell_at(nonogram, (2 * (row * steps + down * step) + steps) / (2 * steps),
                            (2 * (column * steps + right * step) + steps) / (2 * steps)));
  return cells;
}

GArray *picture_rectangle_cells(const Nonogram *nonogram, guint from, guint to, gboolean filled) {
  Rectangle area = rectangle_of(nonogram, from, to);
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (int row = area.top; row <= area.bottom; row++)
    for (int column = area.left; column <= area.right; column++)
      if (filled || row == area.top || row == area.bottom || column == area.left ||
          column == area.right)
        add_cell(cells, cell_at(nonogram, row, column));
  return cells;
}

GArray *picture_fill_cells(const Nonogram *nonogram, guint cell) {
  static const int steps[][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
  guint columns = nonogram->document.columns;
  g_autofree HnValue *picture = copy_picture(nonogram);
  HnValue value = picture[cell];
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  add_cell(cells, cell);
  picture[cell] = HN_NO_VALUE;
  for (guint next = 0; next < cells->len; next++) {
    guint reached = g_array_index(cells, guint, next);
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
      int row = (int)(reached / columns) + steps[i][0];
      int column = (int)(reached % columns) + steps[i][1];
      if (is_inside(nonogram, row, column) && picture[cell_at(nonogram, row, column)] == value) {
        picture[cell_at(nonogram, row, column)] = HN_NO_VALUE;
        add_cell(cells, cell_at(nonogram, row, column));
      }
    }
  }
  return cells;
}

Nonogram *picture_paint(const Nonogram *nonogram, const guint *cells, guint n_cells,
                        HnValue value) {
  g_autofree HnValue *picture = copy_picture(nonogram);
  for (guint i = 0; i < n_cells; i++)
    picture[cells[i]] = value;
  return picture_replace(nonogram, picture);
}

Nonogram *picture_move(const Nonogram *nonogram, guint from, guint to, int down, int right) {
  Rectangle area = rectangle_of(nonogram, from, to);
  g_autofree HnValue *picture = copy_picture(nonogram);
  for (int row = area.top; row <= area.bottom; row++)
    for (int column = area.left; column <= area.right; column++)
      picture[cell_at(nonogram, row, column)] = NONOGRAM_EMPTY;
  for (int row = area.top; row <= area.bottom; row++) {
    for (int column = area.left; column <= area.right; column++) {
      HnValue value = value_at(nonogram, row, column);
      if (value != NONOGRAM_EMPTY && is_inside(nonogram, row + down, column + right))
        picture[cell_at(nonogram, row + down, column + right)] = value;
    }
  }
  return picture_replace(nonogram, picture);
}

Nonogram *picture_flip(const Nonogram *nonogram, guint from, guint to, gboolean left_to_right) {
  Rectangle area = rectangle_of(nonogram, from, to);
  g_autofree HnValue *picture = copy_picture(nonogram);
  for (int row = area.top; row <= area.bottom; row++)
    for (int column = area.left; column <= area.right; column++)
      picture[cell_at(nonogram, row, column)] =
          left_to_right ? value_at(nonogram, row, area.left + area.right - column)
                        : value_at(nonogram, area.top + area.bottom - row, column);
  return picture_replace(nonogram, picture);
}

/* A picture of the given size whose first cell is the old one's at (top, left). */
static Nonogram *reframe(const Nonogram *nonogram, int top, int left, guint rows, guint columns) {
  Nonogram *copy = copy_at_size(nonogram, rows, columns);
  g_autofree HnValue *picture = copy_picture(copy);
  for (int row = 0; row < (int)rows; row++)
    for (int column = 0; column < (int)columns; column++)
      picture[cell_at(copy, row, column)] = value_at(nonogram, top + row, left + column);
  nonogram_set_picture(copy, picture);
  return copy;
}

Nonogram *picture_crop(const Nonogram *nonogram, guint from, guint to) {
  Rectangle area = rectangle_of(nonogram, from, to);
  return reframe(nonogram, area.top, area.left, (guint)(area.bottom - area.top + 1),
                 (guint)(area.right - area.left + 1));
}

Nonogram *picture_rotate(const Nonogram *nonogram) {
  int rows = (int)nonogram->document.columns, columns = (int)nonogram->document.rows;
  Nonogram *copy = copy_at_size(nonogram, (guint)rows, (guint)columns);
  g_autofree HnValue *picture = copy_picture(copy);
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++)
      picture[cell_at(copy, row, column)] = value_at(nonogram, columns - 1 - column, row);
  nonogram_set_picture(copy, picture);
  return copy;
}

static Nonogram *scale(const Nonogram *nonogram, guint rows, guint columns) {
  Nonogram *copy = copy_at_size(nonogram, rows, columns);
  g_autofree HnValue *picture = copy_picture(copy);
  for (guint cell = 0; cell < rows * columns; cell++) {
    guint row = (2 * (cell / columns) + 1) * nonogram->document.rows / (2 * rows);
    guint column = (2 * (cell % columns) + 1) * nonogram->document.columns / (2 * columns);
    picture[cell] = value_at(nonogram, (int)row, (int)column);
  }
  nonogram_set_picture(copy, picture);
  return copy;
}

static Nonogram *resize_clues(const Nonogram *nonogram, guint rows, guint columns) {
  Nonogram *copy = copy_at_size(nonogram, rows, columns);
  for (guint number = 0; number < nonogram_n_lines(nonogram); number++) {
    Line line = nonogram_line(nonogram, number);
    const Clue *clue = &nonogram->clues[number];
    if (line.index < (line.is_row ? rows : columns))
      nonogram_set_clue(copy, (line.is_row ? 0 : rows) + line.index, clue->blocks, clue->n_blocks);
  }
  return copy;
}

Nonogram *picture_resize(const Nonogram *nonogram, guint rows, guint columns, ResizeMode mode) {
  g_assert(MIN(rows, columns) >= 1 && MAX(rows, columns) <= NONOGRAM_MAX_SIDE);
  if (!nonogram->goal)
    return resize_clues(nonogram, rows, columns);
  if (mode == RESIZE_SCALE)
    return scale(nonogram, rows, columns);
  int top = ((int)nonogram->document.rows - (int)rows) / 2;
  int left = ((int)nonogram->document.columns - (int)columns) / 2;
  return mode == RESIZE_FROM_CENTRE ? reframe(nonogram, top, left, rows, columns)
                                    : reframe(nonogram, 0, 0, rows, columns);
}

Nonogram *palette_add(const Nonogram *nonogram, guint32 rgb) {
  g_autoptr(Nonogram) copy = copy_for_edit(nonogram);
  return nonogram_add_colour(copy, rgb, NULL) != HN_NO_VALUE ? g_steal_pointer(&copy) : NULL;
}

Nonogram *palette_set(const Nonogram *nonogram, HnValue value, guint32 rgb) {
  Nonogram *copy = copy_for_edit(nonogram);
  if (copy->palette[value].rgb != rgb)
    g_clear_pointer(&copy->palette[value].name, g_free);
  copy->palette[value].rgb = rgb;
  return copy;
}

static HnValue value_after_removal(HnValue value, HnValue removed) {
  return value == removed ? NONOGRAM_EMPTY : value - (value > removed);
}

Nonogram *palette_remove(const Nonogram *nonogram, HnValue colour) {
  if (colour == NONOGRAM_EMPTY || !nonogram_has_colours(nonogram))
    return NULL;
  Nonogram *copy = copy_for_edit(nonogram);
  Document *document = &copy->document;
  g_free(copy->palette[colour].name);
  document->n_values--;
  memmove(&copy->palette[colour], &copy->palette[colour + 1],
          (document->n_values - colour) * sizeof *copy->palette);
  document->marks = g_new0(Mark, document_n_cells(document));

  for (guint cell = 0; copy->goal && cell < document_n_cells(document); cell++)
    copy->goal[cell] = value_after_removal(copy->goal[cell], colour);
  for (guint line = 0; line < nonogram_n_lines(copy); line++) {
    Clue *clue = &copy->clues[line];
    guint kept = 0;
    for (guint i = 0; i < clue->n_blocks; i++)
      if (clue->blocks[i].colour != colour)
        clue->blocks[kept++] =
            (Block){clue->blocks[i].length, value_after_removal(clue->blocks[i].colour, colour)};
    clue->n_blocks = kept;
  }
  return copy;
}
