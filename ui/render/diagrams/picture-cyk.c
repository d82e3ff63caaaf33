/* The CYK table as a pyramid: each cell stands over the middle of its span. */
#include "puzzles/pattern/parsing.h"
#include "ui/render/diagrams/candidates.h"
#include "ui/render/diagrams/picture-private.h"

#include <glib/gi18n.h>

#define TEXT_SIZE 12.0
#define MARGIN 10.0
#define SIDE 24.0 /* for the lengths of the spans */
#define LINE 17.0
#define PADDING 3.0
#define FOOT (TILE_HEIGHT + LINE + 8)

enum { PER_LINE = 3, MOST_SYMBOLS = 12 };

typedef struct {
  Drawing drawing;
  Parsing *parsing;
  double name_width, column;
  double *bottoms; /* of each row from 1, and then the top of the last */
} Pyramid;

static const Pattern *pattern_of(const Pyramid *self) { return self->parsing->narrowing->pattern; }

/* Fills `symbols` with the first of those in a cell, and returns how many there are in all. */
static guint symbols_in(const Pyramid *self, HnSpan span, guint symbols[MOST_SYMBOLS]) {
  guint n = 0;
  for (guint symbol = 0; symbol < hn_grammar_n_names(pattern_of(self)->grammar); symbol++) {
    if (hn_chart_entry(self->parsing->chart, symbol, span) == HN_CHART_ABSENT)
      continue;
    if (n < MOST_SYMBOLS)
      symbols[n] = symbol;
    n++;
  }
  return n;
}

static Box cell_box(const Pyramid *self, HnSpan span) {
  return (Box){MARGIN + SIDE + (span.start + (span.length - 1) / 2.0) * self->column,
               self->bottoms[span.length + 1], self->column,
               self->bottoms[span.length] - self->bottoms[span.length + 1]};
}

static void paint_symbol(const Canvas *canvas, Box box, const char *name, gboolean marked,
                         gboolean used) {
  const Theme *theme = canvas->theme;
  if (marked && used)
    canvas_fill(canvas, box_inset(box, 0.5), 4, colour_faded(theme->accent, 0.22));
  canvas_text(canvas, box, name, TEXT_SIZE, marked && !used ? theme->faint : theme->ink,
              marked && used ? TEXT_BOLD : TEXT_CENTRE);
  if (marked && !used)
    canvas_fill(canvas, (Box){box.x + 2, box.y + box.height / 2, box.width - 4, 1}, 0,
                theme->faint);
}

static void paint_cell(const Pyramid *self, const Canvas *canvas, HnSpan span, ParsingStage stage) {
  const Theme *theme = canvas->theme;
  Box box = cell_box(self, span);
  gboolean filled = span.length <= stage.filled, in_hand = span.length == stage.row;
  canvas_fill(canvas, box_inset(box, 1), 3, colour_faded(theme->ink, filled ? 0.05 : 0));
  canvas_frame(canvas, box_inset(box, 1), 3, in_hand ? 1.6 : 0.7,
               in_hand ? theme->accent : theme->line);
  guint symbols[MOST_SYMBOLS], all = filled ? symbols_in(self, span, symbols) : 0;
  guint n = MIN(all, MOST_SYMBOLS), n_lines = (n + PER_LINE - 1) / PER_LINE;
  for (guint i = 0; i < n; i++) {
    guint line = i / PER_LINE, in_line = MIN(n - line * PER_LINE, PER_LINE);
    Box place = {box.x + box.width / 2 + (i % PER_LINE - in_line / 2.0) * self->name_width,
                 box.y + box.height / 2 + (line - n_lines / 2.0) * LINE, self->name_width, LINE};
    gboolean more = i + 1 == n && all > n;
    paint_symbol(canvas, place, more ? "…" : hn_grammar_name(pattern_of(self)->grammar, symbols[i]),
                 !more && span.length >= stage.marked,
                 hn_chart_entry(self->parsing->chart, symbols[i], span) == HN_CHART_USED);
  }
}

static void paint_number(const Canvas *canvas, Box box, guint number) {
  g_autofree char *text = g_strdup_printf("%u", number);
  canvas_text(canvas, box, text, 11, canvas->theme->faint, TEXT_CENTRE);
}

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const Pyramid *self = (const Pyramid *)drawing;
  const Pattern *pattern = pattern_of(self);
  ParsingStage stage = parsing_stage(self->parsing, drawing->step);
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  /* Translators: a heading over the numbers of a table's rows. */
  canvas_text(&canvas, (Box){MARGIN, MARGIN, 120, LINE}, _("span length"), 11, theme->faint,
              TEXT_START);
  for (guint row = 1; row <= pattern->length; row++) {
    Box first = cell_box(self, (HnSpan){0, row}), foot = cell_box(self, (HnSpan){row - 1, 1});
    paint_number(&canvas, (Box){MARGIN, first.y, SIDE - 4, first.height}, row);
    for (HnSpan span = {0, row}; span.start + row <= pattern->length; span.start++)
      paint_cell(self, &canvas, span, stage);
    Candidates letters = {self->parsing->narrowing->given[row - 1],
                          stage.marked == 0 ? ~hn_chart_supports(self->parsing->chart, row - 1)
                                            : 0};
    candidates_paint(&letters, pattern->letters, &canvas, foot.x + foot.width / 2,
                     self->bottoms[1] + 5);
    paint_number(&canvas, (Box){foot.x, self->bottoms[1] + FOOT - LINE, foot.width, LINE}, row);
  }
}

static void show_step(Drawing *drawing) {
  const Pyramid *self = (const Pyramid *)drawing;
  guint row = parsing_stage(self->parsing, drawing->step).row, length = pattern_of(self)->length;
  drawing->focus =
      row != HN_NO_INDEX ? cell_box(self, (HnSpan){(length - row) / 2, row}) : (Box){0};
}

static char *caption(const Drawing *drawing) {
  return parsing_text(((const Pyramid *)drawing)->parsing, drawing->step);
}

static void clear(Drawing *drawing) {
  parsing_free(((Pyramid *)drawing)->parsing);
  g_free(((Pyramid *)drawing)->bottoms);
}

static void measure(Pyramid *self) {
  const Pattern *pattern = pattern_of(self);
  for (guint symbol = 0; symbol < hn_grammar_n_names(pattern->grammar); symbol++) {
    double width = text_width(hn_grammar_name(pattern->grammar, symbol), TEXT_SIZE, TEXT_BOLD);
    self->name_width = MAX(self->name_width, MAX(width + 7, 17));
  }
  self->bottoms = g_new0(double, pattern->length + 2);
  self->bottoms[pattern->length + 1] = MARGIN + LINE;
  for (guint row = pattern->length; row > 0; row--) {
    guint symbols[MOST_SYMBOLS], most = 1;
    for (HnSpan span = {0, row}; span.start + row <= pattern->length; span.start++)
      most = MAX(most, symbols_in(self, span, symbols));
    guint n_lines = (MIN(most, MOST_SYMBOLS) + PER_LINE - 1) / PER_LINE;
    self->bottoms[row] = self->bottoms[row + 1] + n_lines * LINE + 2 * PADDING;
    double letters =
        candidates_width(&(Candidates){self->parsing->narrowing->given[row - 1]}, pattern->letters);
    self->column =
        MAX(self->column, MAX(letters, MIN(most, PER_LINE) * self->name_width) + 2 * PADDING + 2);
  }
  self->column = MAX(self->column, 48);
  self->drawing.width = 2 * MARGIN + SIDE + pattern->length * self->column;
  self->drawing.height = self->bottoms[1] + FOOT + MARGIN / 2;
}

Drawing *cyk_draw(Narrowing *narrowing, PatternFault **fault) {
  static const DrawingClass class = {paint, clear, caption, .show_step = show_step};
  Parsing *parsing = parsing_new(narrowing, fault);
  if (parsing == NULL)
    return NULL;
  Pyramid *self = drawing_new(&class, sizeof *self);
  self->parsing = parsing;
  self->drawing.last_step = parsing->last_step;
  self->drawing.halfway = narrowing->pattern->length;
  measure(self);
  return &self->drawing;
}
