/* Reading a table where nobody can be asked, so that any question is an error. */
#include "puzzles/roster/layout/reading.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/exchange/spelling.h"

#include <glib/gi18n.h>

#define BYTES_TO_LOOK_AT 4096
#define LEAST_DATES 3

/* A spreadsheet saves its "text" and "Unicode text" as .txt, with tabs. */
static gboolean starts_with_dates(const Source *source) {
  g_autofree char *start =
      g_utf8_make_valid(source->text, (gssize)strnlen(source->text, BYTES_TO_LOOK_AT));
  g_strdelimit(start, "\"", ' '); /* one may be left open */
  g_autoptr(Table) table = delimited_read(&(Source){source->name, .text = start}, NULL);
  return table != NULL &&
         headings_of_dates(table, table->rows->len, reading_today()).length >= LEAST_DATES;
}

/* Text is less sure, as a puzzle may be saved under any name. */
static int recognise(const Source *source) {
  TableFile file = table_file_of(source);
  if (file != TABLE_FILE_TEXT)
    return file != TABLE_FILE_NONE ? 40 : 0;
  if (path_has_extension(source->name, "csv tsv"))
    return 20;
  return path_has_extension(source->name, "txt tab") && starts_with_dates(source) ? 20 : 0;
}

gboolean reading_suits(const Source *source) {
  gboolean is_json = source->text != NULL && source->text[strspn(source->text, " \t\n")] == '{';
  return !is_json && recognise(source) > 0;
}

static Reading *read_settled(const Source *source, const Roster *problem, GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  g_autoptr(Reading) reading = tables != NULL ? reading_new(tables, NULL, problem) : NULL;
  return reading != NULL && reading_is_settled(reading, source, error) ? g_steal_pointer(&reading)
                                                                       : NULL;
}

static gboolean read_table(const Source *source, GPtrArray *documents, GError **error) {
  g_autoptr(Reading) reading = read_settled(source, NULL, error);
  if (reading != NULL)
    g_ptr_array_add(documents, g_steal_pointer(&reading->roster));
  return reading != NULL;
}

const Format roster_table_format = {
    .id = "roster-table",
    .name = N_("Rota in a spreadsheet or a calendar"),
    .extensions = "csv tsv xlsx xlsm xls ods fods ics zip",
    .recognise = recognise,
    .read = read_table,
};

static guint line_of_cell(const Reading *reading, guint row, guint column) {
  guint32 date =
      g_date_get_julian(&reading->roster->start) + column / roster_entry_columns(reading->roster);
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    if (entry->date == date && g_array_index(reading->people, ReadPerson, entry->person).row == row)
      return entry->place.line;
  }
  return 0;
}

gboolean reading_is_complete(const Reading *reading, const Source *source, GError **error) {
  const Document *document = &reading->roster->document;
  const HnValue *open = memchr(reading->values, HN_NO_VALUE, document_n_cells(document));
  if (open == NULL)
    return TRUE;
  guint row = (open - reading->values) / document->columns;
  guint column = (open - reading->values) % document->columns;
  guint line = line_of_cell(reading, row, column);
  g_autofree char *when = roster_entry_heading(reading->roster, (gint)column);
  if (line != 0)
    return source_fail(source, line, SOURCE_ERROR_INVALID, error,
                       /* Translators: %s is a date or a time. */
                       _("The cell for %s is not filled in."), when);
  line = g_array_index(reading->people, ReadPerson, reading->people->len - 1).place.line;
  return source_fail(source, MAX(line, 1), SOURCE_ERROR_INVALID, error,
                     _("There is no row for “%s”."), roster_person(reading->roster, row)->id);
}

HnValue *roster_read_filled(const Roster *roster, const Source *source, gboolean partial,
                            GError **error) {
  g_autoptr(Reading) reading = read_settled(source, roster, error);
  return reading != NULL && (partial || reading_is_complete(reading, source, error))
             ? g_steal_pointer(&reading->values)
             : NULL;
}
