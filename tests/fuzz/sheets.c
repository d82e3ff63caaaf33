/* The targets for the files that tables come in, short of understanding them. */
#include "puzzles/roster/exchange/biff.h"
#include "puzzles/roster/exchange/workbook.h"
#include "tests/fuzz/target.h"

static void check_table(const Table *table) {
  for (guint r = 0; r < table->rows->len; r++) {
    const TableRow *row = table_row(table, r);
    g_assert_true(table_row_at_line(table, row->line) == row);
    g_assert_cmpstr(table_cell(row, row->cells->len - 1), !=, "");
    for (guint column = 0; column < row->cells->len; column++)
      g_assert_true(g_utf8_validate(table_shown_at(table, row->line, column), -1, NULL));
  }
  for (guint index = 0; index < table->omissions->len; index++) {
    const TableOmission *omission = &g_array_index(table->omissions, TableOmission, index);
    g_assert_nonnull(table_omission_at(table, omission->line, omission->column));
    g_assert_true(g_utf8_validate(omission->text, -1, NULL));
  }
}

static void check_tables(const GPtrArray *tables, const GError *error, const Source *source) {
  check_outcome(tables != NULL, error, source);
  for (guint sheet = 0; tables != NULL && sheet < tables->len; sheet++)
    check_table(tables->pdata[sheet]);
}

static void run_file(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) tables = tables_read(source, &error);
  check_tables(tables, error, source);
}

const Target xls_target = {"xls", run_file};
const Target markup_target = {"markup", run_file};
const Target calendar_target = {"calendar", run_file};

/* The records of an XLS file without their container, in which nothing can grow or shrink. */
static void run_records(GBytes *input) {
  const Source source = {"input", input};
  g_autoptr(Book) book = book_new(&source);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) tables =
      xls_read_records(&source, input, book, &error) ? book_finish(book, &error) : NULL;
  check_tables(tables, error, &source);
}

static void seed_records(GPtrArray *seeds) {
  g_autoptr(GBytes) file = seed_file("xls/features.xls");
  const Source source = {"seed", file};
  g_autoptr(Book) book = book_new(&source);
  g_ptr_array_add(seeds, biff_unpack(&source, book, NULL));
}

const Target records_target = {"records", run_records, seed_records};
