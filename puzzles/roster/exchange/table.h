/* Tables of text, read from CSV and XLSX as people really save them. */
#pragma once

#include "puzzles/board/format.h"

#define TABLE_MAX_BYTES (64 << 20) /* of a file, and of each unpacked part of a workbook */
#define TABLE_MAX_COLUMNS 2048
#define TABLE_MAX_CELLS 4000000

typedef struct {
  guint line;       /* in the file, or the row's number in its sheet; from 1 */
  GPtrArray *cells; /* strings, trimmed; the last is not empty */
  guint n_written;  /* cells in the file, with the empty ones at the end */
} TableRow;

/* Blank rows are left out. A workbook's dates and times are spelt as ISO 8601 has them. */
typedef struct {
  GPtrArray *rows; /* TableRow */
  gboolean ragged; /* the file does not store the empty cells at the end of a row */
  gsize n_cells;
  GStringChunk *strings;
} Table;

Table *table_new(void);
void table_free(Table *table);

/* For readers: sets a cell of the row at `line`. Lines, and columns within one, must rise. */
gboolean table_put(Table *table, const Source *source, guint line, guint column, const char *text,
                   GError **error);

static inline const TableRow *table_row(const Table *table, guint row) {
  return g_ptr_array_index(table->rows, row);
}

/* The empty string for a cell past the end of the row. */
static inline const char *table_cell(const TableRow *row, guint column) {
  return column < row->cells->len ? g_ptr_array_index(row->cells, column) : "";
}

/* The Table of a text file, or one for each visible sheet of a workbook; at least one. */
GPtrArray *tables_read(const Source *source, GError **error);

/* Is this one of the lines, such as "-----", that are drawn around a table in plain text? */
gboolean table_is_ruling(const char *text);

/* A new key under which spellings that differ only in case, spacing or composition are equal. */
char *table_key(const char *text);

/* Is the text, in any spelling, one of `words`, which are separated by "|"? */
gboolean table_is_one_of(const char *text, const char *words);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)
