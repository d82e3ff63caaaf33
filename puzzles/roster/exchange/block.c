/* On the clipboard a blank line is a day off, so the block is measured apart from its Table. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/exchange/delimited.h"

#include <glib/gi18n.h>

GPtrArray *roster_split_block(const char *text, GError **error) {
  g_autofree char *tabbed = g_strconcat("sep=\t\n", text, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new(tabbed, strlen(tabbed));
  g_autoptr(Source) source = source_new(_("Clipboard"), bytes);
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  if (tables == NULL)
    return NULL;
  guint rows = 0, columns = 1;
  for (const char *at = strchr(source->text, '\n') + 1; *at != '\0' || rows == 0; rows++) {
    guint n_cells = 1;
    for (; *at != '\0' && *at != '\n'; at++)
      n_cells += *at == '\t';
    at += *at == '\n';
    columns = MAX(columns, n_cells);
  }
  rows = MIN(rows, ROSTER_MAX_PEOPLE + 1);
  columns = MIN(columns, ROSTER_MAX_DAYS + 1);

  /* The table leaves out the lines that are blank. */
  const Table *table = tables->pdata[0];
  GPtrArray *block = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  for (guint line = 0, next = 0; line < rows; line++) {
    gboolean listed = next < table->rows->len && table_row(table, next)->line - 2 == line;
    GStrv cells = g_new0(char *, columns + 1);
    for (guint column = 0; column < columns; column++)
      cells[column] = g_strdup(listed ? table_cell(table_row(table, next), column) : "");
    next += listed;
    g_ptr_array_add(block, cells);
  }
  return block;
}

HnValue *roster_read_block(const Roster *roster, guint first_row, const char *text, guint *rows,
                           guint *columns, GError **error) {
  g_autoptr(GPtrArray) block = roster_split_block(text, error);
  if (block == NULL)
    return NULL;
  *rows = block->len;
  *columns = g_strv_length(block->pdata[0]);
  g_autofree HnValue *values = g_malloc0((gsize)*rows * *columns);
  for (guint row = 0; row < *rows; row++) {
    guint owner = first_row + row < roster->people->len ? first_row + row : ROSTER_ANYONE;
    for (guint column = 0; column < *columns; column++) {
      const char *code = ((GStrv)block->pdata[row])[column];
      if (!roster_value_of_code(roster, owner, code, &values[row * *columns + column])) {
        g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                    _("“%s”, in row %u and column %u, is not one of the roster’s shifts."), code,
                    row + 1, column + 1);
        return NULL;
      }
    }
  }
  return g_steal_pointer(&values);
}
