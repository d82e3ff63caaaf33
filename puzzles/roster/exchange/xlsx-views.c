#include "puzzles/roster/exchange/xlsx-writer.h"

#include "puzzles/roster/document/entry.h"

#include <glib/gi18n.h>

/* How the second line of such a sheet starts in every language, so that readers pass it over. */
#define DERIVED "Hence · "

#define TOP 3 /* the first line under the title */
#define WEEK 7
#define HEADING_WIDTH 22 /* letters */
#define LINE_HEIGHT 14.5 /* points */
#define MOST_HEIGHT 409  /* of a row, in Excel */
#define HEADING (XLSX_FILLED | XLSX_BOLD | XLSX_WRAPPED)

typedef struct {
  XlsxWriter *writer;
  const RosterTable *table;
  lxw_worksheet *sheet;
  guint left;   /* the first column after the rows' headings */
  double width; /* of each of those, in letters */
} Sheet;

static lxw_worksheet *add_sheet(XlsxWriter *writer, const char *name, gboolean is_live) {
  lxw_worksheet *sheet = workbook_add_worksheet(writer->book, name);
  g_autofree char *title = g_strjoin(" · ", name, writer->roster->document.title, NULL);
  g_autofree char *origin =
      g_strdup_printf(is_live ? _("These totals follow the sheet “%s”.")
                              : _("This sheet does not follow changes to the sheet “%s”."),
                      _("Roster"));
  g_autofree char *marked = g_strconcat(DERIVED, origin, NULL);
  xlsx_write_text(sheet, 0, 0, title, xlsx_format(writer, XLSX_BOLD, 0, NULL));
  xlsx_write_text(sheet, 1, 0, marked, xlsx_format(writer, 0, 0, NULL));
  worksheet_set_landscape(sheet);
  worksheet_set_margins(sheet, 0.4, 0.4, 0.5, 0.5);
  worksheet_fit_to_pages(sheet, 1, 0);
  return sheet;
}

/* Not every program makes a row as tall as its text, so that is estimated here. */
guint xlsx_count_lines(const char *text, double width) {
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  guint count = 0;
  for (char **line = lines; *line != NULL; line++)
    count += (guint)((double)g_utf8_strlen(*line, -1) / width) + 1;
  return count;
}

void xlsx_set_lines(lxw_worksheet *sheet, guint line, guint n_lines) {
  worksheet_set_row(sheet, line, MIN(MAX(n_lines, 1) * LINE_HEIGHT + 2, MOST_HEIGHT), NULL);
}

/* Returns how many lines of text it has. */
static guint write_heading(const Sheet *self, guint line, guint column,
                           const RosterHeading *heading, double width) {
  guint32 fill = heading->shift != ROSTER_OFF
                     ? roster_shift_rgb(self->table->roster, heading->shift)
                 : heading->has_gap ? XLSX_PALE_RED
                 : heading->shaded  ? XLSX_HEADING
                                    : XLSX_SHADED;
  g_autofree char *text = g_strjoin("\n", heading->title, heading->detail, NULL);
  xlsx_write_text(
      self->sheet, line, column, text,
      xlsx_format(self->writer, HEADING | (heading->has_gap ? XLSX_WARNS : 0), fill, NULL));
  return xlsx_count_lines(text, width);
}

static guint write_row_heading(const Sheet *self, guint line, guint row) {
  const RosterHeading *heading = roster_table_row(self->table, row);
  if (heading->group != NULL)
    write_heading(self, line, 0, &(RosterHeading){heading->group}, self->width);
  return write_heading(self, line, self->left - 1, heading, HEADING_WIDTH);
}

static guint write_box(const Sheet *self, guint line, guint place, guint row, guint column) {
  const RosterTable *table = self->table;
  guint n_labels;
  const RosterLabel *labels = roster_table_box(table, row, column, &n_labels);
  RosterLabelFlags flags = 0;
  for (guint i = 0; i < n_labels; i++)
    flags |= labels[i].flags;
  gboolean shaded =
      roster_table_row(table, row)->shaded || roster_table_column(table, column)->shaded;
  guint32 fill = flags & ROSTER_LABEL_BROKEN   ? XLSX_PALE_RED
                 : flags & ROSTER_LABEL_UNEVEN ? XLSX_PALE_AMBER
                 : shaded                      ? XLSX_SHADED
                                               : XLSX_WHITE;
  XlsxStyle style = XLSX_FILLED | XLSX_WRAPPED | (flags & ROSTER_LABEL_CHANGED ? XLSX_CHANGED : 0);
  g_autofree char *text =
      roster_table_box_text(table, row, column, table->style == ROSTER_TABLE_WEEKS ? "\n" : ", ");
  xlsx_write_text(self->sheet, line, self->left + place, text,
                  xlsx_format(self->writer, style, fill, NULL));
  return xlsx_count_lines(text, self->width);
}

/* Writes the columns from `first` to before `end`, after so many empty places. Returns the line
 * after it. */
static guint write_band(const Sheet *self, guint line, guint first, guint end, guint indent) {
  const RosterTable *table = self->table;
  guint n_lines = 1;
  for (guint column = first; column < end; column++) {
    guint own = write_heading(self, line, self->left + indent + column - first,
                              roster_table_column(table, column), self->width);
    n_lines = MAX(n_lines, own);
  }
  xlsx_set_lines(self->sheet, line++, n_lines);
  for (guint row = 0; row < table->rows->len; row++) {
    if (roster_table_row(table, row)->optional &&
        !roster_table_has_any(table, row, first, end - first))
      continue;
    n_lines = write_row_heading(self, line, row);
    for (guint column = first; column < end; column++) {
      guint own = write_box(self, line, indent + column - first, row, column);
      n_lines = MAX(n_lines, own);
    }
    xlsx_set_lines(self->sheet, line++, n_lines);
  }
  return line;
}

static void write_weeks(const Sheet *self) {
  guint n_days = self->table->columns->len, line = TOP;
  for (guint first = 0, end; first < n_days; first = end) {
    guint late = n_days > WEEK
                     ? roster_day_of_week(self->table->roster,
                                          (gint)roster_table_column(self->table, first)->index)
                     : 0;
    end = MIN(first + WEEK - late, n_days);
    line = write_band(self, line, first, end, late) + 1;
  }
}

static void write_figure(const Sheet *self, const RosterAccount *accounts, guint row, guint column,
                         guint top) {
  const RosterHeading *heading = roster_table_column(self->table, column);
  guint person = roster_table_row(self->table, row)->index;
  const char *digits = heading->figure == ROSTER_FIGURE_BALANCE     ? "+0.0#;-0.0#;0.0"
                       : heading->figure == ROSTER_FIGURE_PAY       ? "#,##0.00"
                       : heading->figure == ROSTER_FIGURE_SHARE     ? "0.0"
                       : heading->figure <= ROSTER_FIGURE_ALLOWANCE ? "0.0#"
                                                                    : "0";
  lxw_format *format = xlsx_format(self->writer, XLSX_FILLED, XLSX_WHITE, digits);
  double figure;
  if (person == HN_NO_INDEX)
    xlsx_write_figure(self->sheet, top + row, self->left + column, NULL,
                      roster_accounts_sum(self->table->roster, accounts, heading), format);
  else if (roster_account_figure(roster_person(self->table->roster, person), &accounts[person],
                                 heading, &figure))
    xlsx_write_figure(
        self->sheet, top + row, self->left + column,
        xlsx_total_formula(self->writer, self->table, accounts, row, column, top, self->left),
        figure, format);
  else
    worksheet_write_blank(self->sheet, top + row, self->left + column, format);
}

static void write_totals(const Sheet *self) {
  const RosterTable *table = self->table;
  const RosterReview *review = self->writer->review;
  g_autofree RosterAccount *accounts = roster_accounts(review->board, review->domains);
  guint n_lines = 1;
  for (guint column = 0; column < table->columns->len; column++) {
    const RosterHeading *heading = roster_table_column(table, column);
    guint own = write_heading(self, TOP, self->left + column,
                              &(RosterHeading){heading->group, heading->title}, self->width);
    n_lines = MAX(n_lines, own);
  }
  xlsx_set_lines(self->sheet, TOP, n_lines);
  for (guint row = 0; row < table->rows->len; row++) {
    write_row_heading(self, TOP + 1 + row, row);
    for (guint column = 0; column < table->columns->len; column++)
      write_figure(self, accounts, row, column, TOP + 1);
  }
}

void xlsx_add_view(XlsxWriter *writer, RosterView view) {
  static const double widths[] = {
      [ROSTER_TABLE_WEEKS] = 18, [ROSTER_TABLE_TEXT] = 36, [ROSTER_TABLE_FIGURES] = 11};
  g_autoptr(RosterTable) table = roster_table_new(writer->review, view);
  Sheet self = {writer, table,
                add_sheet(writer, roster_view_title(writer->roster, view),
                          view == ROSTER_VIEW_TOTALS && !roster_has_days(writer->roster)),
                1, widths[table->style]};
  if (table->style == ROSTER_TABLE_WEEKS && roster_has_days(writer->roster))
    self.width += (double)strlen("09:00-17:00");
  for (guint row = 0; row < table->rows->len; row++)
    if (roster_table_row(table, row)->group != NULL)
      self.left = 2;
  gboolean by_weeks = table->style == ROSTER_TABLE_WEEKS;
  worksheet_set_column(self.sheet, 0, self.left - 1, HEADING_WIDTH, NULL);
  worksheet_set_column(self.sheet, self.left, self.left + (by_weeks ? WEEK : table->columns->len),
                       self.width, NULL);
  if (by_weeks) {
    write_weeks(&self);
    return;
  }
  worksheet_freeze_panes(self.sheet, TOP + 1, self.left);
  worksheet_repeat_rows(self.sheet, TOP, TOP);
  if (table->style == ROSTER_TABLE_FIGURES)
    write_totals(&self);
  else
    write_band(&self, TOP, 0, table->columns->len, 0);
}

void xlsx_add_remarks(XlsxWriter *writer) {
  static const char *const kinds[] = {[ROSTER_REMARK_BREACH] = N_("A rule is not met"),
                                      [ROSTER_REMARK_NOTE] = N_("Note"),
                                      [ROSTER_REMARK_CHANGE] = N_("Changed")};
  static const double widths[] = {HEADING_WIDTH, HEADING_WIDTH, HEADING_WIDTH, 90};
  g_autoptr(GArray) remarks = roster_review_remarks(writer->review);
  if (remarks->len == 0)
    return;
  lxw_worksheet *sheet = add_sheet(writer, _("Notes"), FALSE);
  for (guint column = 0; column < G_N_ELEMENTS(widths); column++)
    worksheet_set_column(sheet, column, column, widths[column], NULL);
  for (guint i = 0; i < remarks->len; i++) {
    const RosterRemark *remark = &g_array_index(remarks, RosterRemark, i);
    g_autofree char *day = roster_entry_heading(writer->roster, (gint)remark->first);
    g_autofree char *who =
        remark->row != HN_NO_INDEX ? roster_row_text(writer->roster, remark->row) : g_strdup("");
    const char *fields[] = {_(kinds[remark->type]), day, who, remark->text};
    XlsxStyle style = XLSX_WRAPPED | (remark->type == ROSTER_REMARK_BREACH ? XLSX_WARNS : 0);
    for (guint column = 0; column < G_N_ELEMENTS(fields); column++)
      xlsx_write_text(sheet, TOP + i, column, fields[column],
                      xlsx_format(writer, XLSX_FILLED | style, XLSX_WHITE, NULL));
    xlsx_set_lines(sheet, TOP + i, xlsx_count_lines(remark->text, widths[3]));
  }
}
