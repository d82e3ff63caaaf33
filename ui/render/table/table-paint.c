#include "ui/render/table/table-layout.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/render/kinds/roster-painter.h"

#define THIN 0.8
#define HEAVY 1.2
#define TINT 0.5 /* how much of the paper shows through a shift's colour behind text */

/* One strip at the place where it is painted. */
typedef struct {
  const TableLayout *layout;
  const RosterTable *table;
  const Canvas *canvas;
  const Theme *theme;
  const TableStrip *strip;
  Box box; /* with the rows' headings */
  guint today;
} Painting;

static Box column_box(const Painting *self, guint column) {
  return (Box){self->layout->xs[column], self->box.y, self->layout->widths[column],
               self->box.height};
}

static Box line_of(Box box, guint line) {
  return (Box){box.x + TABLE_PADDING, box.y + TABLE_PADDING / 2 + line * TABLE_LINE,
               box.width - 2 * TABLE_PADDING, TABLE_LINE};
}

static void rule_above(const Painting *self, double y, gboolean heavy) {
  double width = heavy ? HEAVY : THIN;
  canvas_fill(self->canvas, (Box){0, y, self->box.width, width}, 0,
              heavy ? self->theme->heavy : self->theme->line);
}

static gboolean is_today(const Painting *self, const RosterHeading *heading) {
  const Roster *roster = self->table->roster;
  return heading->is_day && self->today != HN_NO_INDEX &&
         roster_day_of(roster, (gint)heading->index) == roster_day_of(roster, (gint)self->today);
}

static void shade(const Painting *self, const RosterHeading *heading, Box box) {
  if (heading->shaded)
    canvas_fill(self->canvas, box, 0, colour_faded(self->theme->ink, 0.055));
  if (is_today(self, heading))
    canvas_fill(self->canvas, box, 0, colour_faded(self->theme->accent, 0.12));
}

static Colour heading_colour(const Painting *self, const RosterHeading *heading) {
  return heading->has_gap          ? self->theme->bad
         : is_today(self, heading) ? self->theme->accent
                                   : self->theme->ink;
}

static gboolean starts_a_week(const Painting *self, const RosterHeading *heading) {
  return heading->is_day && roster_day_of_week(self->table->roster, (gint)heading->index) == 0;
}

static gboolean opens_group(const Painting *self, guint column) {
  return column == self->strip->first_column ||
         roster_table_column(self->table, column)->group !=
             roster_table_column(self->table, column - 1)->group;
}

static void rule_before(const Painting *self, guint column, Box box) {
  const RosterHeading *heading = roster_table_column(self->table, column);
  gboolean heavy = opens_group(self, column) || starts_a_week(self, heading);
  if (heavy || self->table->style != ROSTER_TABLE_FIGURES)
    canvas_fill(self->canvas, (Box){box.x, box.y, THIN, box.height}, 0,
                heavy ? self->theme->heavy : self->theme->line);
}

static void paint_column_heading(const Painting *self, guint column) {
  const RosterHeading *heading = roster_table_column(self->table, column);
  Box box = column_box(self, column), text = box;
  text.y += TABLE_PADDING / 2;
  shade(self, heading, box);
  if (heading->shift != ROSTER_OFF)
    canvas_fill(self->canvas, (Box){box.x, box.y + box.height - 4, box.width, 4}, 0,
                roster_value_colour(self->theme, self->table->roster, heading->shift));
  rule_before(self, column, box);
  if (heading->group == NULL) {
    canvas_text(self->canvas, line_of(text, 0), heading->title, TABLE_TEXT,
                heading_colour(self, heading), TEXT_START | TEXT_BOLD | TEXT_SHRINK);
    canvas_text(self->canvas, line_of(text, 1), heading->detail, TABLE_DETAIL, self->theme->faint,
                TEXT_START);
    return;
  }
  canvas_text(self->canvas, line_of(text, 1), heading->title, TABLE_TEXT, self->theme->faint,
              TEXT_END | TEXT_SHRINK);
  if (!opens_group(self, column))
    return;
  guint end = self->strip->first_column + self->strip->n_columns;
  for (guint next = column + 1; next < end && !opens_group(self, next); next++)
    text.width += self->layout->widths[next];
  canvas_text(self->canvas, line_of(text, 0), heading->group, TABLE_TEXT, self->theme->ink,
              TEXT_BOLD | TEXT_SHRINK);
}

/* Where the rows are people, it says how many the group has. */
static void paint_group(const Painting *self) {
  const char *group = roster_table_row(self->table, self->strip->row)->group;
  guint count = 0;
  for (guint row = 0; row < self->table->rows->len; row++)
    count += roster_table_row(self->table, row)->group == group;
  g_autofree char *counted = g_strdup_printf("%s (%u)", group, count);
  canvas_fill(self->canvas, self->box, 0, colour_faded(self->theme->ink, 0.08));
  canvas_text(self->canvas, line_of(self->box, 0),
              self->table->style == ROSTER_TABLE_FIGURES ? counted : group, TABLE_TEXT,
              self->theme->ink, TEXT_START | TEXT_BOLD);
  rule_above(self, self->box.y, TRUE);
}

static void paint_row_heading(const Painting *self, const RosterHeading *heading) {
  const TableStrip *strip = self->strip;
  Box box = {TABLE_SWATCH, self->box.y, self->layout->heading_width - TABLE_SWATCH,
             self->box.height};
  if (heading->shift != ROSTER_OFF)
    canvas_fill(self->canvas, (Box){2, box.y + 3, TABLE_SWATCH - 2, box.height - 5}, 2,
                roster_value_colour(self->theme, self->table->roster, heading->shift));
  gboolean is_person = self->table->style == ROSTER_TABLE_FIGURES;
  guint line = 0;
  for (gboolean detail = FALSE; detail <= TRUE; detail++)
    for (const char *const *text = table_layout_heading(self->layout, strip->row, detail);
         *text != NULL && line < strip->n_lines; text++)
      canvas_text(self->canvas, line_of(box, line++), *text, detail ? TABLE_DETAIL : TABLE_TEXT,
                  detail ? self->theme->faint : heading_colour(self, heading),
                  TEXT_START | (detail || is_person ? 0 : TEXT_BOLD));
}

static Colour label_colour(const Theme *theme, RosterLabelFlags flags) {
  if (flags & ROSTER_LABEL_BROKEN)
    return theme->bad;
  if (flags & ROSTER_LABEL_UNEVEN)
    return colour_mix(theme->reason, theme->ink, 0.25);
  if (flags & ROSTER_LABEL_CHANGED)
    return theme->accent;
  return flags & ROSTER_LABEL_FAINT ? theme->faint : theme->ink;
}

static void paint_box(const Painting *self, guint column) {
  const TableStrip *strip = self->strip;
  Box box = column_box(self, column);
  shade(self, roster_table_column(self->table, column), box);
  rule_before(self, column, box);
  g_autoptr(GArray) pieces = table_layout_pieces(self->layout, strip->row, column);
  for (guint i = 0; i < pieces->len; i++) {
    const TablePiece *piece = &g_array_index(pieces, TablePiece, i);
    if (piece->line - strip->first_line >= strip->n_lines)
      continue;
    Colour colour = label_colour(self->theme, piece->label->flags);
    Box line = line_of(box, piece->line - strip->first_line);
    if (piece->label->flags & ROSTER_LABEL_GAP)
      canvas_fill(self->canvas, (Box){box.x + 2, line.y, box.width - 3, line.height}, 0,
                  colour_faded(colour, 0.16));
    if (piece->label->shift != ROSTER_OFF)
      canvas_fill(
          self->canvas, (Box){box.x + 2, line.y - 0.2, box.width - 3, line.height + 0.4}, 0,
          colour_mix(roster_value_colour(self->theme, self->table->roster, piece->label->shift),
                     self->theme->paper, TINT));
    line.x += piece->x;
    line.width -= piece->x;
    canvas_text(self->canvas, line, piece->text, TABLE_TEXT, colour,
                table_label_style(piece->label) |
                    (self->table->style == ROSTER_TABLE_FIGURES ? TEXT_END : TEXT_START));
  }
}

static void paint_row(const Painting *self) {
  const TableStrip *strip = self->strip;
  const RosterHeading *heading = roster_table_row(self->table, strip->row);
  shade(self, heading, self->box);
  paint_row_heading(self, heading);
  for (guint column = strip->first_column; column < strip->first_column + strip->n_columns;
       column++)
    if (self->layout->widths[column] > 0)
      paint_box(self, column);
  gboolean leaves_group = strip[-1].type == STRIP_ROW &&
                          roster_table_row(self->table, strip[-1].row)->group != heading->group;
  if (strip->first_line == 0)
    rule_above(self, self->box.y, leaves_group || starts_a_week(self, heading));
  rule_above(self, self->box.y + self->box.height, FALSE);
}

void table_paint_strip(const TableLayout *layout, const Canvas *canvas, const TableStrip *strip,
                       double y, guint today) {
  guint end = strip->first_column + strip->n_columns;
  Box box = {0, y, layout->xs[end - 1] + layout->widths[end - 1], strip->height};
  Painting self = {layout, layout->table, canvas, canvas->theme, strip, box, today};
  canvas_fill(canvas, box, 0, strip->type == STRIP_HEADINGS ? self.theme->band : self.theme->paper);
  if (strip->type == STRIP_ROW) {
    paint_row(&self);
  } else if (strip->type == STRIP_GROUP) {
    paint_group(&self);
  } else {
    for (guint column = strip->first_column; column < end; column++)
      if (layout->widths[column] > 0)
        paint_column_heading(&self, column);
    rule_above(&self, y + strip->height - HEAVY, TRUE);
  }
}
