/* Grids that wrap by weeks, and tables that break between pages. */
#include "tests/support/test.h"
#include "ui/render/scene/wrap.h"
#include "ui/render/table/table-layout.h"

static const Metrics metrics = {24, 26, {100, 50, 90, 47}, .wrap_unit = 7};

TEST("/render/wrap/cells", every_cell_is_found_where_it_is_drawn) {
  Wrapping wrapping = {&metrics, 3, 60, {10, 10, 800, 700}};
  double scale = wrapping_whole_scale(&wrapping);
  guint band = wrapping_band_columns(&wrapping, scale);
  g_assert_cmpuint(band, ==, 21);
  Layout layout = wrapping_layout(&wrapping, scale, band, 0);
  g_assert_cmpfloat(layout.length, <=, 700);
  for (guint cell = 0; cell < 3 * 60; cell++) {
    Box box = layout_cell_box(&layout, cell);
    g_assert_cmpuint(layout_cell_at(&layout, box.x + 1, box.y + 1), ==, cell);
    Box date = layout_header_box(&layout, SIDE_TOP, cell % 60);
    Side side;
    guint index;
    g_assert_true(layout_header_at(&layout, box.x + 1, date.y + 1, &side, &index));
    g_assert_cmpuint(index, ==, cell % 60);
    g_assert_cmpuint(layout_cell_at(&layout, box.x + 1, date.y + 1), ==, HN_NO_INDEX);
  }
}

TEST("/render/wrap/tall", rows_that_fill_the_window_do_not_wrap) {
  Wrapping wrapping = {&metrics, 40, 182, {0, 0, 800, 700}};
  g_assert_cmpfloat(wrapping_scrolled_scale(&wrapping, 0.76, 1), ==, 0);
  wrapping.rows = 10;
  g_assert_cmpfloat(wrapping_scrolled_scale(&wrapping, 0.76, 1), >=, 0.76);
}

static Board *crowd_on_one_shift(guint people, guint days) {
  GDate start = {0};
  g_date_set_dmy(&start, 3, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster = roster_new(ROSTER_CALENDAR, &start, days);
  HnValue shift = roster_value_of_shift(roster, roster_add_shift(roster, "D", NULL, 0, 60));
  for (guint row = 0; row < people; row++) {
    g_autofree char *id = g_strdup_printf("Person %u", row);
    roster_add_person(roster, id, NULL);
  }
  g_autofree HnValue *values = memset(g_malloc((gsize)people * days), shift, (gsize)people * days);
  g_autoptr(Roster) filled = roster_with_values(roster, values);
  return board_new(&filled->document, NULL);
}

static guint count_pieces_in(const TableLayout *layout, const TableStrip *strip) {
  guint count = 0;
  for (guint i = 0; i < strip->n_columns && strip->type == STRIP_ROW; i++) {
    g_autoptr(GArray) pieces = table_layout_pieces(layout, strip->row, strip->first_column + i);
    for (guint k = 0; k < pieces->len; k++)
      count += g_array_index(pieces, TablePiece, k).line - strip->first_line < strip->n_lines;
  }
  return count;
}

TEST("/render/table/pages", a_box_taller_than_a_page_loses_no_name) {
  enum { PEOPLE = 90, DAYS = 9, HEIGHT = 500 };
  g_autoptr(Board) board = crowd_on_one_shift(PEOPLE, DAYS);
  g_autoptr(RosterReview) review =
      roster_review_new(board, board->document->marks, ROSTER_REVIEW_HANDED_OUT, NULL);
  for (RosterView view = ROSTER_VIEW_POSTS; view <= ROSTER_VIEW_DAYS; view++) {
    g_autoptr(RosterTable) table = roster_table_new(review, view);
    double scale;
    g_autoptr(TableLayout) layout = table_layout_new(table, 1000, 1, 1, &scale);
    g_autoptr(GArray) starts = table_layout_pages(layout, HEIGHT);
    g_assert_cmpuint(starts->len, >, 3);
    guint names = 0;
    for (guint page = 0; page + 1 < starts->len; page++) {
      const TableStrip *first = table_strip(layout, g_array_index(starts, guint, page));
      const TableStrip *last = table_strip(layout, g_array_index(starts, guint, page + 1) - 1);
      const TableStrip *headings = table_layout_headings_of(layout, first);
      double repeated = headings != first ? headings->height : 0;
      g_assert_cmpfloat(repeated + last->y + last->height - first->y, <=, HEIGHT);
      for (const TableStrip *strip = first; strip <= last; strip++)
        names += count_pieces_in(layout, strip);
    }
    g_assert_cmpuint(names, ==, (guint64)PEOPLE * DAYS);
  }
}
