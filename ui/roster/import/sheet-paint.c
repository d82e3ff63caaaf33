#include "ui/roster/import/sheet-paint.h"

#include "puzzles/roster/document/calendar.h"

#include <math.h>

#define TEXT_SIZE 12
#define PADDING 5.0
#define CHARACTER_WIDTH 7.2 /* an estimate: laying every text out would be slow */
#define LEAST_WIDTH 26.0
#define MOST_CHARACTERS 20    /* that a column is made wide enough for */
#define MOST_ROWS_MEASURED 60 /* spread over the sheet */
#define MOST_SHRUNK 4         /* characters of a code that is made to fit its column */
#define MOST_BYTES_DRAWN 400
#define MOST_SPILL 12 /* empty cells that a long text runs over */

static gint compare_numbers(gconstpointer a, gconstpointer b) {
  guint one = *(const guint *)a, other = *(const guint *)b;
  return (one > other) - (one < other);
}

static GArray *list_lines(const Table *table) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < table->rows->len; row++)
    g_array_append_val(lines, table_row(table, row)->line);
  guint last = 0;
  for (guint i = 0; i < table->omissions->len; i++) {
    guint line = g_array_index(table->omissions, TableOmission, i).line;
    if (line != last && table_row_at_line(table, line) == NULL)
      g_array_append_val(lines, line);
    last = line;
  }
  if (lines->len == 0)
    g_array_append_val(lines, (guint){1});
  if (lines->len > table->rows->len)
    g_array_sort(lines, compare_numbers);
  return lines;
}

static guint count_columns(const Table *table) {
  guint count = 1;
  for (guint row = 0; row < table->rows->len; row++)
    count = MAX(count, table_row(table, row)->cells->len);
  for (guint i = 0; i < table->omissions->len; i++)
    count = MAX(count, g_array_index(table->omissions, TableOmission, i).column + 1);
  return count;
}

static guint count_characters(const char *text) {
  guint count = 0;
  for (; *text != '\0' && count < MOST_CHARACTERS; text = g_utf8_next_char(text))
    count += g_unichar_iswide(g_utf8_get_char(text)) ? 2 : 1;
  return count;
}

/* Wide enough for all but the longest tenth of its texts, as a title or a remark would otherwise
 * push the days out of sight. A text with nothing after it in its row has room anyway. */
static double column_width(const Table *table, guint column) {
  guint lengths[MOST_ROWS_MEASURED], count = 0;
  guint n_measured = MIN(table->rows->len, MOST_ROWS_MEASURED);
  for (guint i = 0; i < n_measured; i++) {
    const TableRow *row = table_row(table, (guint)((guint64)i * table->rows->len / n_measured));
    const TableRange *merge = table_merge_at(table, row->line, column);
    if (*table_cell(row, column) != '\0' && (row->cells->len > 1 || n_measured == 1) &&
        (merge == NULL || merge->first_column == merge->last_column))
      lengths[count++] = count_characters(table_cell(row, column));
  }
  if (count == 0)
    return LEAST_WIDTH;
  qsort(lengths, count, sizeof *lengths, compare_numbers);
  guint characters = lengths[count - 1 - count / 10];
  return MAX(LEAST_WIDTH, ceil((characters + 0.5) * CHARACTER_WIDTH) + 2 * PADDING);
}

SheetPlan *sheet_plan_new(const Table *table) {
  SheetPlan *plan = g_new(SheetPlan, 1);
  *plan = (SheetPlan){table, list_lines(table), g_array_new(FALSE, FALSE, sizeof(double))};
  guint n_columns = count_columns(table);
  double edge = 0;
  g_array_append_val(plan->edges, edge);
  for (guint column = 0; column < n_columns; column++) {
    edge += column_width(table, column);
    g_array_append_val(plan->edges, edge);
  }
  return plan;
}

void sheet_plan_free(SheetPlan *plan) {
  g_array_unref(plan->lines);
  g_array_unref(plan->edges);
  g_free(plan);
}

guint sheet_row_of_line(const SheetPlan *plan, guint line) {
  guint low = 0, high = sheet_n_rows(plan) - 1;
  while (low < high) {
    guint middle = low + (high - low) / 2;
    if (sheet_line(plan, middle) < line)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

guint sheet_row_at(const SheetPlan *plan, double y) {
  return (guint)CLAMP(y / SHEET_ROW_HEIGHT, 0, sheet_n_rows(plan) - 1);
}

guint sheet_column_at(const SheetPlan *plan, double x) {
  guint column = 0;
  while (column + 1 < sheet_n_columns(plan) && sheet_edge(plan, column + 1) <= x)
    column++;
  return column;
}

const char *sheet_text(const Table *table, guint line, guint column) {
  const TableRow *row = table_row_at_line(table, line);
  if (row != NULL && *table_cell(row, column) != '\0')
    return table_cell(row, column);
  const TableOmission *omission = table_omission_at(table, line, column);
  return omission != NULL && omission->text != NULL ? omission->text : "";
}

char *sheet_column_name(guint column) {
  char *name = table_cell_name(1, column);
  name[strcspn(name, "1")] = '\0';
  return name;
}

Box sheet_cell_box(const SheetPort *port, guint row, guint column) {
  double start = sheet_edge(port->plan, column);
  return (Box){SHEET_NUMBERS_WIDTH + start - port->scroll_x,
               (row + 1) * SHEET_ROW_HEIGHT - port->scroll_y,
               sheet_edge(port->plan, column + 1) - start, SHEET_ROW_HEIGHT};
}

static void paint_corner(const Canvas *canvas, Box box, Colour colour) {
  colour_use(canvas->cr, colour);
  cairo_move_to(canvas->cr, box.x, box.y);
  cairo_rel_line_to(canvas->cr, 7, 0);
  cairo_rel_line_to(canvas->cr, -7, 7);
  cairo_fill(canvas->cr);
}

static void paint_mark(const Canvas *canvas, Box box, Look look) {
  const Theme *theme = canvas->theme;
  const Colour colours[N_LOOKS] = {
      [LOOK_PERSON] = theme->accent, [LOOK_DATE] = theme->supposed,  [LOOK_DUTY] = theme->good,
      [LOOK_OTHER] = theme->reason,  [LOOK_LEFT_OUT] = theme->heavy, [LOOK_QUESTION] = theme->bad};
  Colour colour = colours[look], tint = colour_mix(theme->paper, colour, 0.13);
  if (look == LOOK_DUTY) {
    canvas_fill(canvas, box_inset(box, 2), 5, tint);
    canvas_frame(canvas, box_inset(box, 2), 5, 1, colour_faded(colour, 0.7));
    return;
  }
  canvas_fill(canvas, box, 0, look == LOOK_PLAIN ? theme->paper : tint);
  if (look == LOOK_PERSON)
    canvas_fill(canvas, (Box){box.x, box.y, 3, box.height}, 0, colour);
  else if (look == LOOK_DATE)
    canvas_fill(canvas, (Box){box.x, box.y + box.height - 3, box.width, 3}, 0, colour);
  else if (look == LOOK_OTHER)
    paint_corner(canvas, box, colour);
  else if (look == LOOK_QUESTION)
    canvas_frame(canvas, box_inset(box, 1), 0, 2, colour);
}

static void paint_text(const Canvas *canvas, Box box, const char *whole, Look look) {
  const Theme *theme = canvas->theme;
  g_autofree char *text =
      g_strdelimit(g_utf8_make_valid(whole, (gssize)strnlen(whole, MOST_BYTES_DRAWN)), "\n\t", ' ');
  Box room = {box.x + PADDING, box.y, box.width - 2 * PADDING + 2, box.height};
  /* A workbook's narrow column shows only the day of a date that the table spells in full. */
  GDate date;
  if (room.width < (double)strlen(text) * CHARACTER_WIDTH - PADDING &&
      roster_parse_date(text, &date))
    g_snprintf(text, strlen(text), "%u", g_date_get_day(&date));
  TextStyle style = look == LOOK_PERSON ? TEXT_START | TEXT_BOLD : TEXT_START;
  if (g_utf8_strlen(text, -1) <= MOST_SHRUNK)
    style |= TEXT_SHRINK;
  canvas_text(canvas, room, text, TEXT_SIZE, look == LOOK_LEFT_OUT ? theme->faint : theme->ink,
              style);
  if (look == LOOK_LEFT_OUT)
    canvas_fill(canvas, (Box){box.x + 2, box.y + floor(box.height / 2), box.width - 4, 1}, 0,
                colour_faded(theme->faint, 0.5));
  if (look == LOOK_QUESTION) {
    Box badge = {box.x + box.width - 9, box.y - (*text != '\0' ? 6 : 0), 9, 12};
    canvas_fill(canvas, badge, 0, theme->bad);
    canvas_text(canvas, badge, "?", 10, theme->paper, TEXT_BOLD);
  }
}

void sheet_paint_cell(const Canvas *canvas, Box box, const char *text, Look look) {
  paint_mark(canvas, box, look);
  paint_text(canvas, box, text, look);
}

/* The last column that a cell is drawn over: as in a spreadsheet, merged cells are one, and a long
 * text runs on over empty ones. Names, dates and duties keep to their own columns. */
static guint last_column_covered(const SheetPort *port, guint line, guint column, Look look) {
  const SheetPlan *plan = port->plan;
  const TableRange *merge = table_merge_at(plan->table, line, column);
  if (merge != NULL)
    return MIN(merge->last_column, sheet_n_columns(plan) - 1);
  const TableRow *row = table_row_at_line(plan->table, line);
  gboolean ends_row = row != NULL && row->cells->len == column + 1;
  if (look == LOOK_DUTY || look == LOOK_QUESTION || (look == LOOK_PERSON && !ends_row))
    return column;
  const char *text = sheet_text(plan->table, line, column);
  double needed = (double)g_utf8_strlen(text, MOST_BYTES_DRAWN) * CHARACTER_WIDTH + PADDING;
  guint last = column;
  while (last + 1 < MIN(sheet_n_columns(plan), column + MOST_SPILL) &&
         sheet_edge(plan, last + 1) - sheet_edge(plan, column) < needed &&
         *sheet_text(plan->table, line, last + 1) == '\0' &&
         table_merge_at(plan->table, line, last + 1) == NULL)
    last++;
  return last;
}

static void paint_row(const Canvas *canvas, const SheetPort *port, guint row, CellRange sight) {
  const Table *table = port->plan->table;
  guint line = sheet_line(port->plan, row);
  for (guint column = sight.column - MIN(sight.column, MOST_SPILL);
       column < sight.column + sight.n_columns; column++) {
    const TableRange *merge = table_merge_at(table, line, column);
    guint own_line = merge != NULL ? merge->first_line : line;
    guint first = merge != NULL ? merge->first_column : column;
    const char *text = sheet_text(table, own_line, first);
    Look look = port->look(own_line, first, port->data);
    if (*text == '\0' && look != LOOK_QUESTION)
      continue;
    column = last_column_covered(port, line, column, look);
    Box box = sheet_cell_box(port, row, first);
    box.width = sheet_edge(port->plan, column + 1) - sheet_edge(port->plan, first);
    box = (Box){box.x, box.y, box.width - 1, box.height - 1};
    canvas_fill(canvas, box, 0, canvas->theme->paper);
    sheet_paint_cell(canvas, box, text, look);
  }
}

static void paint_lines(const Canvas *canvas, const SheetPort *port, CellRange sight) {
  Box last = sheet_cell_box(port, sight.row + sight.n_rows - 1, sight.column + sight.n_columns - 1);
  double right = last.x + last.width, bottom = last.y + last.height;
  canvas_fill(canvas, (Box){0, 0, right, bottom}, 0, canvas->theme->paper);
  for (guint column = sight.column; column < sight.column + sight.n_columns; column++) {
    Box box = sheet_cell_box(port, 0, column);
    canvas_fill(canvas, (Box){box.x + box.width - 1, 0, 1, bottom}, 0, canvas->theme->line);
  }
  for (guint row = sight.row; row < sight.row + sight.n_rows; row++) {
    gboolean before_gap = row + 1 < sheet_n_rows(port->plan) &&
                          sheet_line(port->plan, row + 1) > sheet_line(port->plan, row) + 1;
    canvas_fill(canvas, (Box){0, sheet_cell_box(port, row, 0).y + SHEET_ROW_HEIGHT - 1, right, 1},
                0, before_gap ? canvas->theme->heavy : canvas->theme->line);
  }
}

static void paint_heading(const Canvas *canvas, Box box, const char *text, gboolean at_cursor) {
  const Theme *theme = canvas->theme;
  if (at_cursor)
    canvas_fill(canvas, box, 0, theme->line);
  canvas_text(canvas, box, text, TEXT_SIZE - 1, at_cursor ? theme->ink : theme->faint,
              TEXT_SHRINK | (at_cursor ? TEXT_BOLD : 0));
}

static void paint_headings(const Canvas *canvas, const SheetPort *port, CellRange sight) {
  Colour band = canvas->theme->band;
  canvas_fill(canvas, (Box){0, 0, SHEET_NUMBERS_WIDTH, port->height}, 0, band);
  for (guint row = sight.row; row < sight.row + sight.n_rows; row++) {
    g_autofree char *number = g_strdup_printf("%u", sheet_line(port->plan, row));
    Box box = {0, sheet_cell_box(port, row, 0).y, SHEET_NUMBERS_WIDTH, SHEET_ROW_HEIGHT};
    paint_heading(canvas, box, number, row == port->row);
  }
  canvas_fill(canvas, (Box){0, 0, port->width, SHEET_ROW_HEIGHT}, 0, band);
  for (guint column = sight.column; column < sight.column + sight.n_columns; column++) {
    g_autofree char *name = sheet_column_name(column);
    Box box = sheet_cell_box(port, 0, column);
    box.y = 0;
    paint_heading(canvas, box, name, column == port->column);
  }
  canvas_fill(canvas, (Box){0, 0, SHEET_NUMBERS_WIDTH, SHEET_ROW_HEIGHT}, 0, band);
}

void sheet_paint(const Canvas *canvas, const SheetPort *port) {
  const SheetPlan *plan = port->plan;
  CellRange sight = {sheet_row_at(plan, port->scroll_y), sheet_column_at(plan, port->scroll_x)};
  sight.n_rows = sheet_row_at(plan, port->scroll_y + port->height) + 1 - sight.row;
  sight.n_columns = sheet_column_at(plan, port->scroll_x + port->width) + 1 - sight.column;
  paint_lines(canvas, port, sight);
  for (guint row = sight.row; row < sight.row + sight.n_rows; row++)
    paint_row(canvas, port, row, sight);
  canvas_frame(canvas, box_inset(sheet_cell_box(port, port->row, port->column), -0.5), 2,
               port->focused ? 3 : 2, port->focused ? canvas->theme->accent : canvas->theme->ink);
  paint_headings(canvas, port, sight);
}
