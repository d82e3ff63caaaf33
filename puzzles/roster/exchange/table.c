#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define MAX_MERGED_LINES 2048

static void row_free(gpointer data) {
  TableRow *row = data;
  g_ptr_array_unref(row->cells);
  g_free(row);
}

Table *table_new(void) {
  Table *table = g_new0(Table, 1);
  table->rows = g_ptr_array_new_with_free_func(row_free);
  table->merges = g_array_new(FALSE, FALSE, sizeof(TableRange));
  table->omissions = g_array_new(FALSE, FALSE, sizeof(TableOmission));
  table->assumptions = g_ptr_array_new_with_free_func(g_free);
  table->strings = g_string_chunk_new(4096);
  return table;
}

void table_free(Table *table) {
  g_ptr_array_unref(table->rows);
  g_array_unref(table->merges);
  g_ptr_array_unref(table->assumptions);
  g_array_unref(table->omissions);
  g_clear_pointer(&table->merged, g_hash_table_unref);
  g_string_chunk_free(table->strings);
  g_free(table);
}

/* Text pasted from the web or a word processor brings spaces that cannot be seen. */
static gboolean is_blank(const char *at) {
  gunichar letter = g_utf8_get_char(at);
  return g_unichar_isspace(letter) || letter == 0x200b || letter == 0xfeff;
}

static char *trimmed(const char *text) {
  const char *end = text + strlen(text);
  while (text < end && is_blank(text))
    text = g_utf8_next_char(text);
  while (text < end && is_blank(g_utf8_prev_char(end)))
    end = g_utf8_prev_char(end);
  if (g_str_is_ascii(text))
    return g_strndup(text, end - text);
  /* A Mac may store "é" as two characters. */
  g_autofree char *composed = g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
  GString *plain = g_string_new(composed);
  g_string_replace(plain, "\u00a0", " ", 0);
  return g_string_free(plain, FALSE);
}

gboolean table_check_room(const Table *table, const Source *source, guint line, gsize count,
                          GError **error) {
  return table->n_cells + count <= TABLE_MAX_CELLS ||
         source_fail(source, line, SOURCE_ERROR_TOO_LARGE, error,
                     _("The table has more than %u cells."), TABLE_MAX_CELLS);
}

static gboolean count_cells(Table *table, const Source *source, guint line, gsize count,
                            GError **error) {
  table->n_cells += count;
  return table_check_room(table, source, line, 0, error);
}

gboolean table_put(Table *table, const Source *source, guint line, guint column, const char *text,
                   GError **error) {
  g_autofree char *value = trimmed(text);
  TableRow *row = table->rows->len > 0 ? table->rows->pdata[table->rows->len - 1] : NULL;
  if (row != NULL && row->line != line)
    row = NULL;
  if (row != NULL)
    row->n_written = column + 1;
  if (*value == '\0')
    return TRUE;
  if (column >= TABLE_MAX_COLUMNS)
    return source_fail(source, line, SOURCE_ERROR_TOO_LARGE, error,
                       _("The table has more than %u columns."), TABLE_MAX_COLUMNS);
  if (row == NULL) {
    row = g_new(TableRow, 1);
    *row = (TableRow){line, g_ptr_array_new(), column + 1};
    g_ptr_array_add(table->rows, row);
  }
  if (column < row->cells->len)
    return source_fail(source, line, SOURCE_ERROR_INVALID, error,
                       _("The cells of this row are out of order."));
  if (!count_cells(table, source, line, column + 1 - row->cells->len, error))
    return FALSE;
  while (row->cells->len < column)
    g_ptr_array_add(row->cells, (gpointer) "");
  g_ptr_array_add(row->cells, g_string_chunk_insert_const(table->strings, value));
  return TRUE;
}

gboolean table_omit(Table *table, const Source *source, TableOmission omission, GError **error) {
  g_autofree char *text = trimmed(omission.text);
  if (*text == '\0')
    return TRUE;
  omission.text = g_string_chunk_insert_const(table->strings, text);
  g_array_append_val(table->omissions, omission);
  return count_cells(table, source, MAX(omission.line, 1), 1, error);
}

gboolean table_merge(Table *table, const Source *source, TableRange range, GError **error) {
  /* A banner may be merged across all of a sheet's 16,384 columns, or down all of its rows. */
  range.last_column = MIN(range.last_column, TABLE_MAX_COLUMNS - 1);
  range.last_line = MIN(range.last_line, range.first_line + MAX_MERGED_LINES - 1);
  if (range.first_line == 0 || range.last_line < range.first_line ||
      range.last_column < range.first_column ||
      (range.last_line == range.first_line && range.last_column == range.first_column))
    return TRUE;
  g_array_append_val(table->merges, range);
  return count_cells(table, source, range.first_line, range.last_line - range.first_line + 1,
                     error);
}

static int compare_places(guint line, guint column, guint other_line, guint other_column) {
  if (line != other_line)
    return line < other_line ? -1 : 1;
  return (column > other_column) - (column < other_column);
}

static int compare_merges(const void *a, const void *b) {
  const TableRange *one = a, *other = b;
  return compare_places(one->first_line, one->first_column, other->first_line, other->first_column);
}

static int compare_omissions(const void *a, const void *b) {
  const TableOmission *one = a, *other = b;
  return compare_places(one->line, one->column, other->line, other->column);
}

static int compare_first_columns(const void *a, const void *b) {
  const TableRange *one = *(const TableRange *const *)a, *other = *(const TableRange *const *)b;
  return compare_places(0, one->first_column, 0, other->first_column);
}

static void sort_by_first_column(gpointer line, gpointer ranges, gpointer data) {
  g_ptr_array_sort(ranges, compare_first_columns);
}

void table_sort_omissions(Table *table) { g_array_sort(table->omissions, compare_omissions); }

void table_index_merges(Table *table) {
  g_assert(table->merged == NULL);
  g_array_sort(table->merges, compare_merges);
  table->merged = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  for (guint index = 0; index < table->merges->len; index++) {
    TableRange *range = &g_array_index(table->merges, TableRange, index);
    for (guint down = 0; down <= range->last_line - range->first_line; down++) {
      gpointer line = GUINT_TO_POINTER(range->first_line + down);
      if (!g_hash_table_contains(table->merged, line))
        g_hash_table_insert(table->merged, line, g_ptr_array_new());
      g_ptr_array_add(g_hash_table_lookup(table->merged, line), range);
    }
  }
  g_hash_table_foreach(table->merged, sort_by_first_column, NULL);
}

static int compare_line_to_row(const void *line, const void *row) {
  return compare_places(*(const guint *)line, 0, (*(const TableRow *const *)row)->line, 0);
}

const TableRow *table_row_at_line(const Table *table, guint line) {
  if (table->rows->len == 0)
    return NULL;
  const TableRow *const *found =
      bsearch(&line, table->rows->pdata, table->rows->len, sizeof(gpointer), compare_line_to_row);
  return found != NULL ? *found : NULL;
}

static int compare_column_to_range(const void *key, const void *item) {
  guint column = *(const guint *)key;
  const TableRange *range = *(const TableRange *const *)item;
  return (column > range->last_column) - (column < range->first_column);
}

const TableRange *table_merge_at(const Table *table, guint line, guint column) {
  const GPtrArray *ranges =
      table->merged != NULL ? g_hash_table_lookup(table->merged, GUINT_TO_POINTER(line)) : NULL;
  if (ranges == NULL)
    return NULL;
  const TableRange *const *found =
      bsearch(&column, ranges->pdata, ranges->len, sizeof(gpointer), compare_column_to_range);
  return found != NULL ? *found : NULL;
}

const char *table_shown_at(const Table *table, guint line, guint column) {
  const TableRange *range = table_merge_at(table, line, column);
  const TableRow *row = table_row_at_line(table, range != NULL ? range->first_line : line);
  return row != NULL ? table_cell(row, range != NULL ? range->first_column : column) : "";
}

const TableOmission *table_omission_at(const Table *table, guint line, guint column) {
  if (table->omissions->len == 0)
    return NULL;
  const TableOmission key = {line, column},
                      *first = &g_array_index(table->omissions, TableOmission, 0);
  const TableOmission *found =
      bsearch(&key, first, table->omissions->len, sizeof key, compare_omissions);
  while (found != NULL && found > first && compare_omissions(found - 1, &key) == 0)
    found--;
  return found;
}

const char *table_flaw_reason(TableFlaw flaw) {
  static const char *const reasons[] = {
      [TABLE_HIDDEN_SHEET] = N_("The sheet is hidden."),
      [TABLE_HIDDEN_ROW] = N_("The row is hidden."),
      [TABLE_HIDDEN_COLUMN] = N_("The column is hidden."),
      [TABLE_ERROR_VALUE] = N_("The cell shows an error."),
      [TABLE_UNSAVED_FORMULA] = N_("The formula was saved without its result."),
      [TABLE_STRUCK_OUT] = N_("The text is struck out."),
      [TABLE_COMMENT] = N_("This is a comment on the cell."),
      [TABLE_CANCELLED] = N_("The event is cancelled."),
      [TABLE_COVERED] = N_("The cell is hidden under merged cells."),
  };
  g_assert(flaw < G_N_ELEMENTS(reasons));
  return _(reasons[flaw]);
}

char *table_cell_name(guint line, guint column) {
  GString *name = g_string_new(NULL);
  for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / 26)
    g_string_prepend_c(name, (char)('A' + (rest - 1) % 26));
  g_string_append_printf(name, "%u", line);
  return g_string_free(name, FALSE);
}

gboolean table_is_ruling(const char *text) {
  return g_str_has_prefix(text, "```") ||
         (strlen(text) >= 3 && text[strspn(text, "-=_~+:*| ")] == '\0');
}

char *table_key(const char *text) {
  g_autofree char *folded = g_str_is_ascii(text) ? NULL : g_utf8_casefold(text, -1);
  g_autofree char *composed = folded != NULL ? g_utf8_normalize(folded, -1, G_NORMALIZE_ALL_COMPOSE)
                                             : g_ascii_strdown(text, -1);
  GString *key = g_string_new(NULL);
  gboolean gap = FALSE;
  for (const char *at = composed; *at != '\0'; at = g_utf8_next_char(at)) {
    if (is_blank(at) || *at == '_') {
      gap = key->len > 0;
      continue;
    }
    if (gap)
      g_string_append_c(key, ' ');
    gap = FALSE;
    /* Spreadsheets curl the apostrophe of O'Brien as it is typed. */
    gunichar letter = g_utf8_get_char(at);
    g_string_append_unichar(key, letter == 0x2019 ? '\'' : letter);
  }
  return g_string_free(key, FALSE);
}

char *table_plain_digits(const char *text) {
  GString *plain = g_string_new(NULL);
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    g_string_append_unichar(plain, g_unichar_isdigit(letter)
                                       ? (gunichar)('0' + g_unichar_digit_value(letter))
                                       : letter);
  }
  return g_string_free(plain, FALSE);
}

gboolean table_is_one_of(const char *text, const char *words) {
  g_autofree char *key = table_key(text);
  g_autofree char *keys = table_key(words);
  gsize length = strlen(key);
  for (const char *word = keys; *word != '\0'; word += *word == '|') {
    gsize span = strcspn(word, "|");
    if (span == length && memcmp(word, key, length) == 0)
      return TRUE;
    word += span;
  }
  return FALSE;
}
