#include "app/cli/filled.h"

#include "app/cli/tables.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/formats/formats.h"

#include <glib/gi18n.h>

Board *roster_board_open(const char *path, GError **error) {
  g_autoptr(Board) board = board_open(path, error);
  if (board == NULL || roster_of(board->document) != NULL)
    return g_steal_pointer(&board);
  source_fail(&(Source){.name = path}, 1, SOURCE_ERROR_UNSUPPORTED, error, "%s",
              _("This is a puzzle, not a roster."));
  return NULL;
}

Board *roster_board_open_for(const char *path, const char *output, GError **error) {
  make_way_for(output);
  g_autoptr(Board) board = roster_board_open(path, error);
  if (board == NULL || (output != NULL && !can_save(&roster_kind, output, error)))
    return NULL;
  return g_steal_pointer(&board);
}

/* A saved roster is read through its own table, which matches people, dates and shifts. */
static Source *as_table(const Source *source, GError **error) {
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, error);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GBytes) bytes =
      documents ? roster_csv_format.write((Document **)documents->pdata, 1, losses, error) : NULL;
  return bytes != NULL ? source_new(source->name, bytes) : NULL;
}

HnValue *filled_open(const Roster *roster, const char *path, GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  if (source == NULL)
    return NULL;
  gboolean is_roster = roster_json_format.recognise(source) != 0;
  g_autoptr(Source) table = is_roster ? as_table(source, error) : NULL;
  if (is_roster)
    return table != NULL ? roster_read_filled(roster, table, FALSE, error) : NULL;
  g_autoptr(Reading) reading = table_open(source, roster, error);
  return reading != NULL && reading_is_complete(reading, source, error)
             ? g_steal_pointer(&reading->values)
             : NULL;
}
