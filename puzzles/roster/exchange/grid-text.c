#include "puzzles/roster/exchange/grid-text.h"

#include "puzzles/roster/document/calendar.h"

#define LINE_WIDTH 100 /* past which a grid of long codes goes on below, between weeks */

typedef struct {
  const Roster *roster;
  const HnDomain *domains;
  glong margin;  /* for the names */
  glong *starts; /* where each column starts after the margin, and where the last ends */
  GString *text;
} Drawing;

static const char *code_at(const Drawing *drawing, guint row, guint column) {
  HnDomain domain = drawing->domains[row * drawing->roster->document.columns + column];
  HnValue value = hn_domain_is_single(domain) ? hn_domain_first(domain) : HN_NO_VALUE;
  return value == ROSTER_OFF ? "·" : roster_cell_code(drawing->roster, row, value);
}

/* Any column has room for a plain shift, and for a longer duty only if it holds one. */
static glong column_width(const Drawing *drawing, guint column) {
  const Roster *roster = drawing->roster;
  glong width = 1;
  EACH_SHIFT (roster, value)
    width = MAX(width, g_utf8_strlen(roster_cell_code(roster, ROSTER_ANYONE, value), -1));
  for (guint row = 0; row < roster->document.rows; row++)
    width = MAX(width, g_utf8_strlen(code_at(drawing, row, column), -1));
  return roster->shape == ROSTER_DAY ? width + (width > 1) : MAX(width, 2) + 1;
}

static void append_padded(GString *text, const char *word, glong width) {
  g_string_append_printf(text, "%s%*s", word, (int)MAX(width - g_utf8_strlen(word, -1), 0), "");
}

static void end_line(GString *text) {
  while (text->len > 0 && text->str[text->len - 1] == ' ')
    g_string_truncate(text, text->len - 1);
  g_string_append_c(text, '\n');
}

/* Hours stand over their first quarter; dates are a line of weekdays over one of numbers. */
static void append_heading(const Drawing *drawing, guint first, guint end) {
  const Roster *roster = drawing->roster;
  GString *text = drawing->text;
  for (guint line = 0; line < (roster->shape == ROSTER_CALENDAR ? 2 : 1); line++) {
    gsize start = text->len;
    for (guint column = first; column < end; column++) {
      GDate date = roster_date(roster, (gint)column);
      g_autofree char *name = roster_column_text(roster, (gint)column);
      g_autofree char *word =
          line == 1 ? g_strdup_printf("%u", g_date_get_day(&date)) : g_utf8_substring(name, 0, 2);
      if (roster->shape == ROSTER_DAY && !g_str_has_suffix(name, ":00"))
        continue;
      glong place = drawing->margin + drawing->starts[column] - drawing->starts[first];
      append_padded(text, "", place - g_utf8_strlen(text->str + start, -1));
      g_string_append(text, word);
    }
    end_line(text);
  }
}

static void append_rows(const Drawing *drawing, guint first, guint end) {
  for (guint row = 0; row < drawing->roster->document.rows; row++) {
    g_autofree char *name = roster_row_text(drawing->roster, row);
    append_padded(drawing->text, name, drawing->margin);
    for (guint column = first; column < end; column++)
      append_padded(drawing->text, code_at(drawing, row, column),
                    drawing->starts[column + 1] - drawing->starts[column]);
    end_line(drawing->text);
  }
}

/* The column after as many weeks from `first` as fit on a line, and at least one. */
static guint block_end(const Drawing *drawing, guint first) {
  const Roster *roster = drawing->roster;
  guint columns = roster->document.columns, end = first;
  if (roster->document.n_values == roster->shifts->len + 1)
    return columns;
  for (guint next = first + 1; next <= columns; next++) {
    gboolean fits = drawing->margin + drawing->starts[next] - drawing->starts[first] <= LINE_WIDTH;
    if ((next == columns || roster_day_of_week(roster, (gint)next) == 0) && (fits || end == first))
      end = next;
  }
  return end;
}

char *roster_grid_text(const Document *document, const HnDomain *domains) {
  if (roster_has_days(roster_of(document)))
    return roster_week_text(roster_of(document), domains);
  g_autofree glong *starts = g_new0(glong, document->columns + 1);
  Drawing drawing = {roster_of(document), domains, 0, starts, g_string_new(NULL)};
  for (guint row = 0; row < document->rows; row++) {
    g_autofree char *name = roster_row_text(drawing.roster, row);
    drawing.margin = MAX(drawing.margin, g_utf8_strlen(name, -1) + 2);
  }
  for (guint column = 0; column < document->columns; column++)
    starts[column + 1] = starts[column] + column_width(&drawing, column);
  for (guint first = 0, end; first < document->columns; first = end) {
    end = block_end(&drawing, first);
    if (first > 0)
      g_string_append_c(drawing.text, '\n');
    append_heading(&drawing, first, end);
    append_rows(&drawing, first, end);
  }
  return g_string_free(drawing.text, FALSE);
}
