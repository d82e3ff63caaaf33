#include "tests/puzzles/exchange/samples.h"

#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/exchange/zip.h"

Source *sample_source(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return source_new("t.csv", bytes);
}

Source *sample_workbook(const char *sheet) {
  const char *const parts[][2] = {
      {"xl/sheet.xml", sheet},
      {"xl/_rels/workbook.xml.rels", "<R><Relationship Id='a' Target='sheet.xml'/></R>"},
      {"xl/workbook.xml", "<w xmlns:r='r'><sheet r:id='a'/></w>"},
      {"xl/sharedStrings.xml", "<s><si><r><t>Ada</t></r><r><t> L</t></r></si></s>"},
      {"xl/styles.xml", "<s><numFmts><numFmt numFmtId='164' formatCode='[$-809]d mmm'/></numFmts>"
                        "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='46'/><xf numFmtId='9'/>"
                        "</cellXfs></s>"},
  };
  Zip *zip = zip_begin("compression-level=1");
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    g_assert_true(zip_add(zip, parts[i][0], parts[i][1], strlen(parts[i][1])));
  g_autoptr(GBytes) bytes = zip_end(zip);
  return source_new("t.xlsx", bytes);
}

static void describe_table(const Table *table, GString *out) {
  static const char *const flaws[] = {"sheet",  "row",     "column",    "error",  "formula",
                                      "struck", "comment", "cancelled", "covered"};
  for (guint r = 0; r < table->rows->len; r++) {
    const TableRow *row = table_row(table, r);
    g_string_append_printf(out, " %u:", row->line);
    for (guint c = 0; c < row->cells->len; c++)
      g_string_append_printf(out, "%s%s", c > 0 ? "|" : "", table_cell(row, c));
  }
  for (guint index = 0; index < table->merges->len; index++) {
    TableRange range = g_array_index(table->merges, TableRange, index);
    g_autofree char *first = table_cell_name(range.first_line, range.first_column);
    g_autofree char *last = table_cell_name(range.last_line, range.last_column);
    g_string_append_printf(out, " %s:%s", first, last);
  }
  for (guint index = 0; index < table->omissions->len; index++) {
    TableOmission omission = g_array_index(table->omissions, TableOmission, index);
    g_autofree char *name = table_cell_name(omission.line, omission.column);
    g_string_append_printf(out, " %s (%s) %s", name, flaws[omission.flaw], omission.text);
  }
  for (guint index = 0; index < table->assumptions->len; index++)
    g_string_append_printf(out, " %s", (const char *)table->assumptions->pdata[index]);
}

char *sample_describe(const Source *source) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) tables = tables_read(source, &error);
  if (tables == NULL)
    return g_strdup(error->message);
  GString *out = g_string_new(NULL);
  for (guint sheet = 0; sheet < tables->len; sheet++)
    describe_table(tables->pdata[sheet], out);
  return g_strchug(g_string_free(out, FALSE));
}
