/* Tables of text, read from CSV, workbooks and calendars as people really save them. */
#pragma once

#include "puzzles/board/format.h"

#define TABLE_MAX_BYTES (64 << 20) /* of a file, and of each unpacked part of a workbook */
#define TABLE_MAX_COLUMNS 2048
#define TABLE_MAX_CELLS 4000000 /* in a file, with those that are merged or left out */
#define TABLE_MAX_SHEETS 256

typedef struct {
  guint line;       /* in the file, or the row's number in its sheet; from 1 */
  GPtrArray *cells; /* strings, trimmed; the last is not empty */
  guint n_written;  /* cells in the file, with the empty ones at the end */
} TableRow;

/* Cells that are merged into one. Only the first holds the text. Columns count from 0. */
typedef struct {
  guint first_line, last_line, first_column, last_column;
} TableRange;

typedef enum {
  TABLE_HIDDEN_SHEET, /* line 0 stands for all of it, and the text is its name */
  TABLE_HIDDEN_ROW,
  TABLE_HIDDEN_COLUMN,
  TABLE_ERROR_VALUE,     /* such as #REF!: what the cell should hold is not known */
  TABLE_UNSAVED_FORMULA, /* likewise; the text is the formula */
  TABLE_STRUCK_OUT,      /* all of the cell's text, or the part that is missing from the row */
  TABLE_COMMENT,         /* attached to a cell, which is itself in its row as usual */
  TABLE_CANCELLED,       /* an event of a calendar; its line has no row */
  TABLE_COVERED,         /* by the cell that it is merged with */
} TableFlaw;

/* Something in the file that is not in the rows, and that the user must be told of. */
typedef struct {
  guint line, column;
  TableFlaw flaw;
  const char *text;
} TableOmission;

/* Blank rows are left out. A workbook's dates and times are spelt as ISO 8601 has them:
 * "2027-03-01", "7:30" and "2027-03-01 07:30". */
typedef struct {
  const char *name;       /* of the sheet; NULL for a text file */
  GPtrArray *rows;        /* TableRow */
  GArray *merges;         /* TableRange, by first line and then first column */
  GArray *omissions;      /* TableOmission, by line and then column */
  GPtrArray *assumptions; /* translated sentences on what its reader had to assume */
  gboolean ragged;        /* the file does not store the empty cells at the end of a row */
  gsize n_cells;
  GStringChunk *strings;
  GHashTable *merged; /* each line to the merges that cross it, from the left */
} Table;

Table *table_new(void);
void table_free(Table *table);

/* For readers: sets a cell of the row at `line`. Lines, and columns within one, must rise. */
gboolean table_put(Table *table, const Source *source, guint line, guint column, const char *text,
                   GError **error);

/* For readers: these two may come in any order, until they are sorted by the next two. */
gboolean table_omit(Table *table, const Source *source, TableOmission omission, GError **error);
gboolean table_merge(Table *table, const Source *source, TableRange range, GError **error);
void table_sort_omissions(Table *table);
void table_index_merges(Table *table);

/* Would so many more cells be within the limit? */
gboolean table_check_room(const Table *table, const Source *source, guint line, gsize count,
                          GError **error);

static inline const TableRow *table_row(const Table *table, guint row) {
  return g_ptr_array_index(table->rows, row);
}

/* The empty string for a cell past the end of the row. */
static inline const char *table_cell(const TableRow *row, guint column) {
  return column < row->cells->len ? g_ptr_array_index(row->cells, column) : "";
}

/* NULL if that line is blank. */
const TableRow *table_row_at_line(const Table *table, guint line);

/* The merged cells that a cell is among, or NULL. */
const TableRange *table_merge_at(const Table *table, guint line, guint column);

/* The text that a spreadsheet shows over a cell: its own, or that of the cells it is merged with.
 */
const char *table_shown_at(const Table *table, guint line, guint column);

/* The first thing that was left out of a cell, or NULL. */
const TableOmission *table_omission_at(const Table *table, guint line, guint column);

/* Why, as a translated sentence: "The row is hidden." */
const char *table_flaw_reason(TableFlaw flaw);

/* A new string such as "AB12". */
char *table_cell_name(guint line, guint column);

typedef enum {
  TABLE_FILE_NONE,
  TABLE_FILE_TEXT, /* any that is none of the others */
  TABLE_FILE_XLSX,
  TABLE_FILE_XLS,
  TABLE_FILE_ODS,
  TABLE_FILE_HTML,
  TABLE_FILE_CALENDAR,
} TableFile;

/* By its contents, whatever its name. */
TableFile table_file_of(const Source *source);

/* The Table of a text file, or one for each sheet of a workbook; at least one. Hidden sheets come
 * last and have no rows. A calendar has the headings Name, Date, Shift, Start, End, Location and
 * perhaps ID on line 1, and then a row for each day of each event. */
GPtrArray *tables_read(const Source *source, GError **error);

/* Is this one of the lines, such as "-----", that are drawn around a table in plain text? */
gboolean table_is_ruling(const char *text);

/* A new key under which spellings that differ only in case, spacing or composition are equal. */
char *table_key(const char *text);

/* A new string in which Arabic, Indian, Thai and full-width digits are the ASCII ones. */
char *table_plain_digits(const char *text);

/* Is the text, in any spelling, one of `words`, which are separated by "|"? */
gboolean table_is_one_of(const char *text, const char *words);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)
