#include "tests/puzzles/exchange/samples.h"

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
