#include "tests/puzzles/exchange/samples.h"

#include <archive.h>
#include <archive_entry.h>

Source *sample_source(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return source_new("t.csv", bytes);
}

static la_ssize_t collect(struct archive *archive, void *out, const void *data, size_t length) {
  g_byte_array_append(out, data, length);
  return (la_ssize_t)length;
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
  GByteArray *out = g_byte_array_new();
  struct archive *archive = archive_write_new();
  archive_write_set_format_zip(archive);
  archive_write_set_options(archive, "compression-level=1");
  archive_write_set_bytes_in_last_block(archive, 1);
  archive_write_open(archive, out, NULL, collect, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, parts[i][0]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(archive, entry);
    archive_write_data(archive, parts[i][1], strlen(parts[i][1]));
    archive_entry_free(entry);
  }
  archive_write_free(archive);
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(out);
  return source_new("t.xlsx", bytes);
}
