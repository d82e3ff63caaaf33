#include "ui/render/table/table-layout.h"

#include "puzzles/roster/document/calendar.h"

#include <math.h>

#define WEEK 7
#define MOST_LINES 20 /* of a strip, so that one fits on any page */
#define BAND_GAP 16
#define GROUP_HEIGHT 24
#define MOST_HEADING_WIDTH 170
#define LEAST_WIDTH 44
#define MOST_LEAST_WIDTH 124 /* a longer name is wrapped */
#define MOST_STRETCH 1.8     /* of a table of figures, or of less than a week */
#define MOST_SQUEEZE 0.75    /* of a day, to keep a week whole */
#define TEXT_ROOM 1.4        /* for names that run on, against their least width */
#define WORD_GAP 4
#define MOST_HOURLY_WIDTH 170 /* in place of MOST_LEAST_WIDTH, where labels start with times */

static double width_of(const TableLayout *layout, const char *text, double size, TextStyle style) {
  return text != NULL ? canvas_text_width(&layout->ruler, text, size, style) : 0;
}

TextStyle table_label_style(const RosterLabel *label) {
  return label->flags & (ROSTER_LABEL_GAP | ROSTER_LABEL_CHANGED | ROSTER_LABEL_UNEVEN |
                         ROSTER_LABEL_STRONG)
             ? TEXT_BOLD
             : 0;
}

/* Each flag has a sign as well as a colour. */
static char *label_text(const RosterLabel *label, gboolean comma) {
  gboolean warns = (label->flags & ROSTER_LABEL_BROKEN) != 0;
  return g_strconcat(warns ? "! " : "", label->text, label->flags & ROSTER_LABEL_CHANGED ? "*" : "",
                     label->flags & ROSTER_LABEL_NOTED ? "†" : "", comma ? "," : "", NULL);
}

GArray *table_layout_pieces(const TableLayout *layout, guint row, guint column) {
  guint n_labels, line = 0;
  const RosterLabel *labels = roster_table_box(layout->table, row, column, &n_labels);
  GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(TablePiece), n_labels);
  double room = layout->widths[column] - 2 * TABLE_PADDING, x = 0;
  for (guint i = 0; i < n_labels; i++) {
    const RosterLabel *label = &labels[i];
    gboolean runs_on = layout->table->style == ROSTER_TABLE_TEXT && i + 1 < n_labels &&
                       !((label->flags | labels[i + 1].flags) & ROSTER_LABEL_ALONE);
    g_autofree char *text = label_text(label, runs_on);
    const char *const *lines =
        canvas_wrap(&layout->ruler, text, TABLE_TEXT, table_label_style(label), room);
    for (guint k = 0; lines[k] != NULL; k++) {
      double width = MIN(width_of(layout, lines[k], TABLE_TEXT, table_label_style(label)), room);
      if (x > 0 && (k > 0 || x + width > room)) {
        x = 0;
        line++;
      }
      TablePiece piece = {label, lines[k], line, x, width};
      g_array_append_val(pieces, piece);
      x += width + WORD_GAP;
    }
    if (!runs_on)
      x = INFINITY;
  }
  return pieces;
}

const char *const *table_layout_heading(const TableLayout *layout, guint row, gboolean detail) {
  const RosterHeading *heading = roster_table_row(layout->table, row);
  const char *text = detail ? heading->detail : heading->title;
  return canvas_wrap(&layout->ruler, text != NULL ? text : "", detail ? TABLE_DETAIL : TABLE_TEXT,
                     detail ? 0 : TEXT_BOLD,
                     layout->heading_width - 2 * TABLE_PADDING - TABLE_SWATCH);
}

static void measure_row_headings(TableLayout *layout) {
  double width = LEAST_WIDTH;
  for (guint row = 0; row < layout->table->rows->len; row++) {
    const RosterHeading *heading = roster_table_row(layout->table, row);
    width = MAX(width, width_of(layout, heading->title, TABLE_TEXT, TEXT_BOLD));
    width = MAX(width, width_of(layout, heading->detail, TABLE_DETAIL, 0));
  }
  layout->heading_width = MIN(ceil(width) + 2 * TABLE_PADDING + TABLE_SWATCH, MOST_HEADING_WIDTH);
}

static guint count_in_group(const RosterTable *table, const char *group) {
  guint count = 0;
  for (guint column = 0; column < table->columns->len; column++)
    count += roster_table_column(table, column)->group == group;
  return count;
}

/* Sets the least width of a column, and returns how much text it holds. */
static double measure_column(TableLayout *layout, guint column) {
  const RosterTable *table = layout->table;
  const RosterHeading *heading = roster_table_column(table, column);
  double widest = width_of(layout, heading->title, TABLE_TEXT, TEXT_BOLD), amount = 0;
  if (heading->group != NULL)
    widest = MAX(widest, width_of(layout, heading->group, TABLE_TEXT, TEXT_BOLD) /
                                 count_in_group(table, heading->group) -
                             TABLE_PADDING);
  for (guint row = 0; row < table->rows->len; row++) {
    guint n_labels;
    const RosterLabel *labels = roster_table_box(table, row, column, &n_labels);
    for (guint i = 0; i < n_labels; i++) {
      g_autofree char *text = label_text(&labels[i], table->style == ROSTER_TABLE_TEXT);
      double width = width_of(layout, text, TABLE_TEXT, table_label_style(&labels[i]));
      amount += width;
      if (!(labels[i].flags & ROSTER_LABEL_ALONE) || table->style == ROSTER_TABLE_TEXT)
        widest = MAX(widest, width);
    }
  }
  if (amount > 0 || !heading->optional)
    layout->widths[column] =
        CLAMP(ceil(widest) + 2 * TABLE_PADDING, LEAST_WIDTH,
              roster_has_days(table->roster) ? MOST_HOURLY_WIDTH : MOST_LEAST_WIDTH);
  return amount;
}

static guint count_lines(const TableLayout *layout, const TableStrip *band, guint row) {
  guint n_lines = g_strv_length((char **)table_layout_heading(layout, row, FALSE)) +
                  g_strv_length((char **)table_layout_heading(layout, row, TRUE));
  for (guint column = band->first_column; column < band->first_column + band->n_columns; column++) {
    g_autoptr(GArray) pieces = table_layout_pieces(layout, row, column);
    if (pieces->len > 0)
      n_lines = MAX(n_lines, g_array_index(pieces, TablePiece, pieces->len - 1).line + 1);
  }
  return MAX(n_lines, 1);
}

static void add_strip(TableLayout *layout, TableStrip strip, double height) {
  strip.y = layout->height;
  strip.height = height;
  g_array_append_val(layout->strips, strip);
  layout->height += height;
}

static void add_band(TableLayout *layout, guint first, guint end) {
  const RosterTable *table = layout->table;
  TableStrip strip = {STRIP_HEADINGS, first, end - first, .n_lines = 1};
  for (guint column = first; column < end; column++) {
    const RosterHeading *heading = roster_table_column(table, column);
    if (heading->group != NULL || heading->detail != NULL)
      strip.n_lines = 2;
    layout->width = MAX(layout->width, layout->xs[column] + layout->widths[column]);
  }
  layout->height += layout->strips->len > 0 ? BAND_GAP : 0;
  add_strip(layout, strip, strip.n_lines * TABLE_LINE + 2 * TABLE_PADDING);
  const char *group = NULL;
  for (strip.row = 0; strip.row < table->rows->len; strip.row++) {
    const RosterHeading *heading = roster_table_row(table, strip.row);
    if (heading->optional && !roster_table_has_any(table, strip.row, first, end - first))
      continue;
    strip.type = STRIP_GROUP;
    if (heading->group != NULL && heading->group != group)
      add_strip(layout, strip, GROUP_HEIGHT);
    group = heading->group;
    strip.type = STRIP_ROW;
    guint n_lines = count_lines(layout, &strip, strip.row);
    for (strip.first_line = 0; strip.first_line < n_lines; strip.first_line += MOST_LINES) {
      strip.n_lines = MIN(n_lines - strip.first_line, MOST_LINES);
      add_strip(layout, strip, strip.n_lines * TABLE_LINE + TABLE_PADDING);
    }
  }
}

static double widest_column(const TableLayout *layout) {
  double widest = LEAST_WIDTH;
  for (guint column = 0; column < layout->table->columns->len; column++)
    widest = MAX(widest, layout->widths[column]);
  return widest;
}

/* Each weekday keeps its place from band to band, so the first band may start late. Where a week
 * would break most names, a band has fewer days. */
static void wrap_weeks(TableLayout *layout, double room) {
  guint n_days = layout->table->columns->len;
  double least = widest_column(layout);
  guint fitting = (guint)(room / least);
  gboolean by_weeks = room >= WEEK * least * MOST_SQUEEZE;
  guint late = by_weeks && n_days > WEEK ? roster_day_of_week(layout->table->roster, 0) : 0;
  guint places = MIN(by_weeks ? MAX(fitting / WEEK, 1) * WEEK : MAX(fitting, 1), n_days + late);
  double width = places < WEEK ? MIN(room / places, MOST_STRETCH * least) : room / places;
  for (guint day = 0; day < n_days; day++) {
    layout->widths[day] = width;
    layout->xs[day] = layout->heading_width + (day + late) % places * width;
  }
  for (guint first = 0, end; first < n_days; first = end) {
    end = MIN(first + places - (first + late) % places, n_days);
    add_band(layout, first, end);
  }
}

/* The column after as many from `first` as fit, with each group whole where it can be. */
static guint band_end(const TableLayout *layout, guint first, double room) {
  const RosterTable *table = layout->table;
  guint end = first + 1;
  double used = layout->widths[first];
  while (end < table->columns->len && used + layout->widths[end] <= room + 1)
    used += layout->widths[end++];
  guint whole = end;
  while (whole > first && whole < table->columns->len && roster_table_column(table, whole)->group &&
         roster_table_column(table, whole)->group == roster_table_column(table, whole - 1)->group)
    whole--;
  return whole > first ? whole : end;
}

/* Room to spare goes to the columns with the most text, and among figures to all alike. */
static void wrap_columns(TableLayout *layout, double room, const double *amounts) {
  gboolean figures = layout->table->style == ROSTER_TABLE_FIGURES;
  for (guint first = 0, end; first < layout->table->columns->len; first = end) {
    end = band_end(layout, first, room);
    double used = 0, all = 0, x = layout->heading_width;
    for (guint column = first; column < end; column++) {
      used += layout->widths[column];
      all += sqrt(amounts[column]);
    }
    if (used == 0)
      continue;
    for (guint column = first; column < end; column++) {
      if (figures || all == 0 || used > room)
        layout->widths[column] *= MIN(room / used, MOST_STRETCH);
      else
        layout->widths[column] += (room - used) * sqrt(amounts[column]) / all;
      layout->xs[column] = x;
      x += layout->widths[column];
    }
    add_band(layout, first, end);
  }
}

static double natural_width(const TableLayout *layout) {
  if (layout->table->style == ROSTER_TABLE_WEEKS)
    return layout->heading_width + WEEK * widest_column(layout);
  double width = layout->heading_width;
  for (guint column = 0; column < layout->table->columns->len; column++)
    width += layout->widths[column];
  /* Names read best several to a line. */
  return layout->table->style == ROSTER_TABLE_TEXT ? width * TEXT_ROOM : width;
}

TableLayout *table_layout_new(const RosterTable *table, double width, double least, double most,
                              double *scale) {
  guint n_columns = table->columns->len;
  TableLayout *layout = g_new(TableLayout, 1);
  *layout = (TableLayout){
      .table = table,
      .xs = g_new0(double, n_columns + 1),
      .widths = g_new0(double, n_columns + 1),
      .strips = g_array_new(FALSE, FALSE, sizeof(TableStrip)),
      .ruler = canvas_begin(NULL, NULL, 1),
  };
  measure_row_headings(layout);
  g_autofree double *amounts = g_new0(double, n_columns + 1);
  for (guint column = 0; column < n_columns; column++)
    amounts[column] = measure_column(layout, column);
  *scale = CLAMP(width / natural_width(layout), least, most);
  double room = MAX(width / *scale - layout->heading_width, 2 * LEAST_WIDTH);
  if (table->style == ROSTER_TABLE_WEEKS)
    wrap_weeks(layout, room);
  else
    wrap_columns(layout, room, amounts);
  return layout;
}

void table_layout_free(TableLayout *layout) {
  g_free(layout->xs);
  g_free(layout->widths);
  g_array_unref(layout->strips);
  canvas_end(&layout->ruler);
  g_free(layout);
}

const TableStrip *table_layout_headings_of(const TableLayout *layout, const TableStrip *strip) {
  while (strip->type != STRIP_HEADINGS)
    strip--;
  return strip;
}

guint table_layout_strip_at(const TableLayout *layout, double y) {
  guint low = 0, high = layout->strips->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (table_strip(layout, middle)->y + table_strip(layout, middle)->height <= y)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

Box table_layout_box(const TableLayout *layout, guint row, guint column) {
  Box box = {0};
  for (guint i = 0; i < layout->strips->len; i++) {
    const TableStrip *strip = table_strip(layout, i);
    if (strip->type != STRIP_ROW || strip->row != row ||
        column - strip->first_column >= strip->n_columns || layout->widths[column] == 0)
      continue;
    if (strip->first_line == 0)
      box = (Box){layout->xs[column], strip->y, layout->widths[column]};
    box.height += strip->height;
  }
  return box;
}

gboolean table_layout_find(const TableLayout *layout, double x, double y, guint *row, guint *column,
                           const RosterLabel **label) {
  guint index = table_layout_strip_at(layout, y);
  if (index == layout->strips->len || table_strip(layout, index)->type != STRIP_ROW)
    return FALSE;
  const TableStrip *strip = table_strip(layout, index);
  guint end = strip->first_column + strip->n_columns, found = strip->first_column;
  while (found < end && x >= layout->xs[found] + layout->widths[found])
    found++;
  if (found == end || x < layout->xs[found])
    return FALSE;
  *row = strip->row;
  *column = found;
  *label = NULL;
  double line = strip->first_line + floor((y - strip->y - TABLE_PADDING / 2) / TABLE_LINE);
  g_autoptr(GArray) pieces = table_layout_pieces(layout, *row, *column);
  for (guint i = 0; i < pieces->len; i++) {
    const TablePiece *piece = &g_array_index(pieces, TablePiece, i);
    if (piece->line == line && x >= layout->xs[found] + piece->x)
      *label = piece->label;
  }
  return TRUE;
}

/* The foot of what must share a page with this strip: a band that fits on one, and otherwise a
 * heading's first row. */
static double foot_to_keep(const TableLayout *layout, guint index, double page_height) {
  const TableStrip *strip = table_strip(layout, index);
  guint last = index, n_strips = layout->strips->len;
  while (strip->type == STRIP_HEADINGS && last + 1 < n_strips &&
         table_strip(layout, last + 1)->type != STRIP_HEADINGS)
    last++;
  if (table_strip(layout, last)->y + table_strip(layout, last)->height - strip->y > page_height)
    last = index;
  while (table_strip(layout, last)->type != STRIP_ROW && last + 1 < n_strips)
    last++;
  return table_strip(layout, last)->y + table_strip(layout, last)->height;
}

GArray *table_layout_pages(const TableLayout *layout, double height) {
  GArray *starts = g_array_new(FALSE, FALSE, sizeof(guint));
  guint index = 0;
  g_array_append_val(starts, index);
  for (double top = 0; ++index < layout->strips->len;) {
    const TableStrip *strip = table_strip(layout, index);
    gboolean follows_heading = strip[-1].type != STRIP_ROW && strip->type != STRIP_HEADINGS;
    if (follows_heading || foot_to_keep(layout, index, height) - top <= height)
      continue;
    g_array_append_val(starts, index);
    const TableStrip *headings = table_layout_headings_of(layout, strip);
    top = strip->y - (headings != strip ? headings->height : 0);
  }
  g_array_append_val(starts, layout->strips->len);
  return starts;
}
