#include "puzzles/roster/exchange/table.h"

#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/workbook.h"

#include <glib/gi18n.h>

static void row_free(gpointer data) {
  TableRow *row = data;
  g_ptr_array_unref(row->cells);
  g_free(row);
}

Table *table_new(void) {
  Table *table = g_new0(Table, 1);
  table->rows = g_ptr_array_new_with_free_func(row_free);
  table->strings = g_string_chunk_new(4096);
  return table;
}

void table_free(Table *table) {
  g_ptr_array_unref(table->rows);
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
  /* A Mac may store "é" as two characters. */
  return g_str_is_ascii(text) ? g_strndup(text, end - text)
                              : g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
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
  table->n_cells += column + 1 - row->cells->len;
  if (table->n_cells > TABLE_MAX_CELLS)
    return source_fail(source, line, SOURCE_ERROR_TOO_LARGE, error,
                       _("The table has more than %u cells."), TABLE_MAX_CELLS);
  while (row->cells->len < column)
    g_ptr_array_add(row->cells, (gpointer) "");
  g_ptr_array_add(row->cells, g_string_chunk_insert_const(table->strings, value));
  return TRUE;
}

GPtrArray *tables_read(const Source *source, GError **error) {
  if (g_bytes_get_size(source->bytes) > TABLE_MAX_BYTES) {
    source_fail(source, 1, SOURCE_ERROR_TOO_LARGE, error, _("The table is larger than %u MB."),
                TABLE_MAX_BYTES >> 20);
    return NULL;
  }
  if (workbook_is_archive(source))
    return workbook_read(source, error);
  if (source->text == NULL) {
    source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                _("This is not a table that Hence can read. Save it as XLSX or CSV."));
    return NULL;
  }
  Table *table = delimited_read(source, error);
  if (table == NULL)
    return NULL;
  GPtrArray *tables = g_ptr_array_new_with_free_func((GDestroyNotify)table_free);
  g_ptr_array_add(tables, table);
  return tables;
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
