#include "puzzles/roster/exchange/book.h"

#include <glib/gi18n.h>
#include <stdlib.h>

typedef struct {
  guint line, column;
  const char *text; /* in the table's strings */
} Cell;

struct Book {
  const Source *source;
  GPtrArray *tables, *hidden_sheets;
  gsize budget;  /* bytes that may still be unpacked */
  gsize n_cells; /* on the sheets that are done */
  guint line;    /* the last that was given, for messages */

  Table *table; /* the sheet being read, to which the rest belong */
  GArray *cells;
  GByteArray *hidden_lines, *hidden_columns;
};

Book *book_new(const Source *source) {
  Book *book = g_new(Book, 1);
  *book = (Book){source,
                 g_ptr_array_new_with_free_func((GDestroyNotify)table_free),
                 g_ptr_array_new_with_free_func((GDestroyNotify)table_free),
                 TABLE_MAX_BYTES,
                 .line = 1,
                 .cells = g_array_new(FALSE, FALSE, sizeof(Cell)),
                 g_byte_array_new(),
                 g_byte_array_new()};
  return book;
}

void book_free(Book *book) {
  g_clear_pointer(&book->tables, g_ptr_array_unref);
  g_clear_pointer(&book->hidden_sheets, g_ptr_array_unref);
  g_array_unref(book->cells);
  g_byte_array_unref(book->hidden_lines);
  g_byte_array_unref(book->hidden_columns);
  g_free(book);
}

gboolean book_spend(Book *book, gsize size, GError **error) {
  if (size > book->budget)
    return source_fail(book->source, book->line, SOURCE_ERROR_TOO_LARGE, error,
                       _("The workbook unpacks to more than %u MB."), TABLE_MAX_BYTES >> 20);
  book->budget -= size;
  return TRUE;
}

gboolean book_fail_damaged(const Book *book, GError **error) {
  return source_fail(
      book->source, book->line, SOURCE_ERROR_INVALID, error,
      _("The file is damaged, or is not a workbook in the XLSX, XLS or ODS format."));
}

gboolean book_fail_locked(const Book *book, GError **error) {
  return source_fail(book->source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                     _("The workbook is encrypted. Save a copy without a password."));
}

static Table *add_sheet(Book *book, GPtrArray *sheets, const char *name, GError **error) {
  if (book->tables->len + book->hidden_sheets->len == TABLE_MAX_SHEETS) {
    source_fail(book->source, 1, SOURCE_ERROR_TOO_LARGE, error,
                _("The workbook has more than %u sheets."), TABLE_MAX_SHEETS);
    return NULL;
  }
  Table *table = table_new();
  g_autofree char *number = g_strdup_printf("%u", book->tables->len + book->hidden_sheets->len + 1);
  table->name = g_string_chunk_insert(table->strings, *name != '\0' ? name : number);
  table->ragged = TRUE;
  table->n_cells = book->n_cells; /* the limit is on the whole workbook */
  g_ptr_array_add(sheets, table);
  return table;
}

gboolean book_begin_sheet(Book *book, const char *name, GError **error) {
  g_assert(book->table == NULL);
  book->line = 1;
  book->table = add_sheet(book, book->tables, name, error);
  return book->table != NULL;
}

gboolean book_add_hidden_sheet(Book *book, const char *name, GError **error) {
  Table *table = add_sheet(book, book->hidden_sheets, name, error);
  return table != NULL && table_omit(table, book->source,
                                     (TableOmission){0, 0, TABLE_HIDDEN_SHEET, table->name}, error);
}

static gboolean check_line(Book *book, guint line, GError **error) {
  book->line = CLAMP(line, 1, BOOK_MAX_LINES);
  return line == book->line || book_fail_damaged(book, error);
}

gboolean book_put(Book *book, guint line, guint column, const char *text, GError **error) {
  if (*text == '\0')
    return TRUE;
  if (!check_line(book, line, error) ||
      !table_check_room(book->table, book->source, line, book->cells->len + 1, error))
    return FALSE;
  Cell cell = {line, column, g_string_chunk_insert_const(book->table->strings, text)};
  g_array_append_val(book->cells, cell);
  return TRUE;
}

gboolean book_omit(Book *book, TableOmission omission, GError **error) {
  return *omission.text == '\0' || (check_line(book, omission.line, error) &&
                                    table_omit(book->table, book->source, omission, error));
}

void rich_text_clear(RichText *text) {
  g_string_free(text->kept, TRUE);
  g_string_free(text->struck, TRUE);
}

gboolean book_put_string(Book *book, guint line, guint column, const CellString *string,
                         CellStyle style, GError **error) {
  gsize n_struck = style.struck ? string->n_inherited : 0;
  if (n_struck > 0 || *string->struck != '\0') {
    g_autofree char *struck =
        g_strdup_printf("%.*s%s", (int)n_struck, string->kept, string->struck);
    if (!book_omit(book, (TableOmission){line, column, TABLE_STRUCK_OUT, struck}, error))
      return FALSE;
  }
  return book_put(book, line, column, string->kept + n_struck, error);
}

gboolean book_join_surrogates(gunichar *letter, gunichar next) {
  gboolean is_pair = *letter >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10;
  if (is_pair)
    *letter = 0x10000 + ((*letter & 0x3ff) << 10 | (next & 0x3ff));
  else if (!g_unichar_validate(*letter))
    *letter = 0xfffd;
  return is_pair;
}

gboolean book_merge(Book *book, TableRange range, GError **error) {
  return range.first_line > BOOK_MAX_LINES || table_merge(book->table, book->source, range, error);
}

static void hide(GByteArray *hidden, guint first, guint count, guint limit) {
  if (first >= limit)
    return;
  guint known = hidden->len, end = first + MIN(count, limit - first);
  if (end > known) {
    g_byte_array_set_size(hidden, end);
    memset(hidden->data + known, FALSE, end - known);
  }
  if (end > first)
    memset(hidden->data + first, TRUE, end - first);
}

void book_hide_lines(Book *book, guint first, guint count) {
  hide(book->hidden_lines, first, count, BOOK_MAX_LINES + 1);
}

void book_hide_columns(Book *book, guint first, guint count) {
  hide(book->hidden_columns, first, count, TABLE_MAX_COLUMNS);
}

static gboolean is_hidden(const GByteArray *hidden, guint index) {
  return index < hidden->len && hidden->data[index];
}

static int compare_cells(const void *a, const void *b) {
  const Cell *one = a, *other = b;
  if (one->line != other->line)
    return one->line < other->line ? -1 : 1;
  return (one->column > other->column) - (one->column < other->column);
}

static void sort_cells(GArray *cells) {
  for (guint index = 1; index < cells->len; index++) {
    if (compare_cells(&g_array_index(cells, Cell, index - 1), &g_array_index(cells, Cell, index)) >
        0) {
      g_array_sort(cells, compare_cells);
      return;
    }
  }
}

static Cell *find_cell(const Book *book, guint line, guint column) {
  return book->cells->len > 0 ? bsearch(&(Cell){line, column}, book->cells->data, book->cells->len,
                                        sizeof(Cell), compare_cells)
                              : NULL;
}

/* Merged cells show their text as long as one of them can be seen, so it is moved to that one. */
static void move_into_sight(Book *book) {
  g_autoptr(GArray) moved = g_array_new(FALSE, FALSE, sizeof(Cell));
  for (guint index = 0; index < book->table->merges->len; index++) {
    TableRange *range = &g_array_index(book->table->merges, TableRange, index);
    guint line = range->first_line, column = range->first_column;
    while (line <= range->last_line && is_hidden(book->hidden_lines, line))
      line++;
    while (column <= range->last_column && is_hidden(book->hidden_columns, column))
      column++;
    if (line > range->last_line || column > range->last_column ||
        (line == range->first_line && column == range->first_column))
      continue;
    Cell *first = find_cell(book, range->first_line, range->first_column);
    if (first != NULL && find_cell(book, line, column) == NULL) {
      g_array_append_val(moved, ((Cell){line, column, first->text}));
      first->text = "";
    }
    range->first_line = line;
    range->first_column = column;
  }
  g_array_append_vals(book->cells, moved->data, moved->len);
}

static gboolean place_cell(Book *book, const Cell *cell, GError **error) {
  TableOmission omission = {cell->line, cell->column, TABLE_COVERED, cell->text};
  const TableRange *range = table_merge_at(book->table, cell->line, cell->column);
  if (is_hidden(book->hidden_lines, cell->line)) {
    omission.flaw = TABLE_HIDDEN_ROW;
  } else if (is_hidden(book->hidden_columns, cell->column)) {
    omission.flaw = TABLE_HIDDEN_COLUMN;
  } else if (range == NULL ||
             (range->first_line == cell->line && range->first_column == cell->column)) {
    return table_put(book->table, book->source, cell->line, cell->column, cell->text, error);
  } else {
    const Cell *first = find_cell(book, range->first_line, range->first_column);
    if (first != NULL && first->text == cell->text) /* some programs repeat it in each */
      return TRUE;
  }
  return table_omit(book->table, book->source, omission, error);
}

gboolean book_end_sheet(Book *book, GError **error) {
  sort_cells(book->cells);
  move_into_sight(book);
  sort_cells(book->cells);
  table_index_merges(book->table);
  for (guint index = 0; index < book->cells->len; index++)
    if (!place_cell(book, &g_array_index(book->cells, Cell, index), error))
      return FALSE;
  table_sort_omissions(book->table);
  book->n_cells = book->table->n_cells;
  book->table = NULL;
  g_array_set_size(book->cells, 0);
  g_byte_array_set_size(book->hidden_lines, 0);
  g_byte_array_set_size(book->hidden_columns, 0);
  return TRUE;
}

GPtrArray *book_finish(Book *book, GError **error) {
  g_assert(book->table == NULL);
  if (book->tables->len == 0) {
    book_fail_damaged(book, error);
    return NULL;
  }
  g_ptr_array_extend_and_steal(book->tables, g_steal_pointer(&book->hidden_sheets));
  return g_steal_pointer(&book->tables);
}
