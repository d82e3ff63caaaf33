/* The targets for tables, and for all that is read from one: rosters and people. */
#include "puzzles/library/library.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/exchange/zip.h"
#include "puzzles/roster/layout/reading.h"
#include "tests/fuzz/target.h"

#include <archive.h>
#include <archive_entry.h>

/* A small roster with every cell filled. */
static Roster *clinic(void) {
  static Roster *roster;
  if (!roster) {
    g_autoptr(Document) document = library_document("rosters/small-clinic.roster", NULL);
    g_autofree HnValue *values = g_new(HnValue, document_n_cells(document));
    for (guint cell = 0; cell < document_n_cells(document); cell++)
      values[cell] = cell % document->n_values;
    roster = roster_with_values(roster_of(document), values);
  }
  return roster;
}

static void check_imports(const Source *source) {
  g_autoptr(Roster) roster = roster_copy(clinic());
  g_autoptr(GError) error = NULL;
  guint count = 0;
  gboolean succeeded = roster_import_people(roster, source, &count, &error);
  check_outcome(succeeded, error, source);
  if (succeeded && count < 4)
    check_document(&roster->document);
  g_clear_error(&error);
  g_autofree HnValue *values = roster_read_filled(clinic(), source, TRUE, &error);
  check_outcome(values != NULL, error, source);
  for (guint cell = 0; values && cell < document_n_cells(&clinic()->document); cell++)
    g_assert_true(values[cell] < clinic()->document.n_values || values[cell] == HN_NO_VALUE);
}

static void run_table(GBytes *input) {
  check_formats(input, (const Format *const[]){&roster_table_format, NULL});
  g_autoptr(Source) source = source_new("input", input);
  check_imports(source);
  guint rows = 0, columns = 0;
  if (source->text)
    g_free(roster_read_block(clinic(), 0, source->text, &rows, &columns, NULL));
}

static void seed_table(GPtrArray *seeds) {
  seed_written(seeds, &clinic()->document, &roster_csv_format);
}

const Target table_target = {"table", run_table, seed_table};

/* Hardly any change to a ZIP archive gets past its checksums. So the input is a workbook's parts,
 * each as a form feed, its path, a line break and its text, and they are packed here. */

static GBytes *packed(const char *text) {
  Zip *zip = zip_begin("compression=store");
  g_auto(GStrv) parts = g_strsplit(text, "\f", 16);
  for (GStrv part = parts; *part; part++) {
    char *body = strchr(*part, '\n');
    if (!body || body == *part)
      continue;
    *body++ = '\0';
    zip_add(zip, *part, body, strlen(body));
  }
  return zip_end(zip);
}

static GBytes *unpacked(GBytes *workbook) {
  GString *text = g_string_new(NULL);
  struct archive *archive = archive_read_new();
  archive_read_support_format_zip(archive);
  archive_read_open_memory(archive, g_bytes_get_data(workbook, NULL), g_bytes_get_size(workbook));
  for (struct archive_entry *entry; archive_read_next_header(archive, &entry) == ARCHIVE_OK;) {
    const char *path = archive_entry_pathname(entry);
    if ((!g_str_has_prefix(path, "xl/") && !g_str_equal(path, "content.xml")) ||
        strstr(path, "theme"))
      continue;
    g_string_append_printf(text, "\f%s\n", path);
    char block[4096];
    for (la_ssize_t length; (length = archive_read_data(archive, block, sizeof block)) > 0;)
      g_string_append_len(text, block, length);
  }
  archive_read_free(archive);
  return g_string_free_to_bytes(text);
}

static void run_workbook(GBytes *input) {
  g_autofree char *text = input_text(input);
  g_autoptr(GBytes) bytes = text ? packed(text) : g_bytes_ref(input);
  check_formats(bytes, (const Format *const[]){&roster_table_format, NULL});
}

static void seed_workbook(GPtrArray *seeds) {
  seed_written(seeds, &clinic()->document, &roster_xlsx_format);
  g_ptr_array_add(seeds, unpacked(seeds->pdata[seeds->len - 1]));
  g_autoptr(GBytes) xlsx = seed_file("workbook/features.xlsx"),
                    ods = seed_file("workbook/features.ods");
  g_ptr_array_add(seeds, unpacked(xlsx));
  g_ptr_array_add(seeds, unpacked(ods));
}

const Target workbook_target = {"workbook", run_workbook, seed_workbook};
