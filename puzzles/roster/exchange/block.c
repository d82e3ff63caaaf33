/* On the clipboard a blank line is a day off, so the block is measured apart from its Table. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/exchange/delimited.h"

#include <glib/gi18n.h>

HnValue *roster_read_block(const Roster *roster, guint first_row, const char *text, guint *rows,
                           guint *columns, GError **error) {
  g_autofree char *tabbed = g_strconcat("sep=\t\n", text, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new(tabbed, strlen(tabbed));
  g_autoptr(Source) source = source_new(_("Clipboard"), bytes);
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  if (tables == NULL)
    return NULL;
  *rows = 0;
  *columns = 1;
  for (const char *at = strchr(source->text, '\n') + 1; *at != '\0' || *rows == 0; (*rows)++) {
    guint n_cells = 1;
    for (; *at != '\0' && *at != '\n'; at++)
      n_cells += *at == '\t';
    at += *at == '\n';
    *columns = MAX(*columns, n_cells);
  }
  *rows = MIN(*rows, ROSTER_MAX_PEOPLE + 1);
  *columns = MIN(*columns, ROSTER_MAX_DAYS + 1);

  const Table *table = tables->pdata[0];
  g_autofree HnValue *values = g_malloc0((gsize)*rows * *columns);
  for (guint r = 0; r < table->rows->len && table_row(table, r)->line - 2 < *rows; r++) {
    const TableRow *row = table_row(table, r);
    guint owner = first_row + row->line - 2;
    if (owner >= roster->people->len)
      owner = ROSTER_ANYONE;
    for (guint column = 0; column < *columns; column++) {
      const char *code = table_cell(row, column);
      if (!roster_value_of_code(roster, owner, code,
                                &values[(row->line - 2) * *columns + column])) {
        g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                    _("“%s”, in row %u and column %u, is not one of the roster’s shifts."), code,
                    row->line - 1, column + 1);
        return NULL;
      }
    }
  }
  return g_steal_pointer(&values);
}
