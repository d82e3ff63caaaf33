/* Which reader a file is for. Its contents say: programs put any name on what they export. */
#include "puzzles/roster/exchange/table.h"

#include "puzzles/roster/exchange/biff.h"
#include "puzzles/roster/exchange/calendar-table.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/events.h"
#include "puzzles/roster/exchange/package.h"
#include "puzzles/roster/exchange/workbook.h"

#include <glib/gi18n.h>

#define BYTES_TO_LOOK_AT 16384

static TableFile kind_of_archive(const Source *source) {
  g_auto(GStrv) paths = package_list(source);
  if (g_strv_contains((const char *const *)paths, "META-INF/manifest.xml") ||
      g_strv_contains((const char *const *)paths, "content.xml"))
    return TABLE_FILE_ODS;
  for (char **path = paths; *path != NULL; path++)
    if (path_has_extension(*path, "ics"))
      return TABLE_FILE_CALENDAR;
  return TABLE_FILE_XLSX;
}

static TableFile kind_of_markup(const char *text) {
  g_autofree char *start = g_ascii_strdown(text, (gssize)strnlen(text, BYTES_TO_LOOK_AT));
  if (strstr(start, "application/vnd.oasis.opendocument.spreadsheet") != NULL)
    return TABLE_FILE_ODS;
  if (strstr(start, "<html") != NULL)
    return TABLE_FILE_HTML;
  if (strstr(start, "urn:schemas-microsoft-com:office:spreadsheet") != NULL)
    return TABLE_FILE_NONE;
  return strstr(start, "<table") != NULL ? TABLE_FILE_HTML : TABLE_FILE_TEXT;
}

TableFile table_file_of(const Source *source) {
  if (package_is_archive(source))
    return kind_of_archive(source);
  if (biff_is_container(source))
    return TABLE_FILE_XLS;
  if (source->text == NULL)
    return TABLE_FILE_NONE;
  if (events_suit(source))
    return TABLE_FILE_CALENDAR;
  return source->text[strspn(source->text, " \t\n")] == '<' ? kind_of_markup(source->text)
                                                            : TABLE_FILE_TEXT;
}

static GPtrArray *only(Table *table) {
  if (table == NULL)
    return NULL;
  GPtrArray *tables = g_ptr_array_new_with_free_func((GDestroyNotify)table_free);
  g_ptr_array_add(tables, table);
  return tables;
}

static GPtrArray *read_book(const Source *source,
                            gboolean (*read)(const Source *, Book *, GError **), GError **error) {
  g_autoptr(Book) book = book_new(source);
  return read(source, book, error) ? book_finish(book, error) : NULL;
}

GPtrArray *tables_read(const Source *source, GError **error) {
  if (g_bytes_get_size(source->bytes) > TABLE_MAX_BYTES) {
    source_fail(source, 1, SOURCE_ERROR_TOO_LARGE, error, _("The table is larger than %u MB."),
                TABLE_MAX_BYTES >> 20);
    return NULL;
  }
  switch (table_file_of(source)) {
  case TABLE_FILE_TEXT:
    return only(delimited_read(source, error));
  case TABLE_FILE_CALENDAR:
    return only(calendar_table_read(source, error));
  case TABLE_FILE_XLSX:
    return read_book(source, xlsx_read, error);
  case TABLE_FILE_XLS:
    return read_book(source, xls_read, error);
  case TABLE_FILE_ODS:
    return read_book(source, ods_read, error);
  case TABLE_FILE_HTML:
    return read_book(source, html_table_read, error);
  default:
    source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                _("This is not a table that Hence can read. Save it as XLSX or CSV."));
    return NULL;
  }
}
