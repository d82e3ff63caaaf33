#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/spelling.h"
#include "tests/puzzles/exchange/samples.h"
#include "tests/support/test.h"

TEST("/exchange/table/separators", separators) {
  static const char *const cases[][2] = {
      {"a,b\n1,2\n", "1:a|b 2:1|2"},
      {"Name;Hours\r\nAda;37,5\r\nBo;20,5", "1:Name|Hours 2:Ada|37,5 3:Bo|20,5"},
      {"Ward 3, March\n\nName;Hours\nAda, L;1\n", "1:Ward 3, March 3:Name|Hours 4:Ada, L|1"},
      {"Zoe\u0308,b", "1:Zo\u00eb|b"},
      {"a,b \t\n\tc,\t\"d,e\"\t\n", "1:a|b 2:c|d,e"},
      {"\tb\t\td\n", "1:|b||d"},
      {"Jo\u00a0Park,b", "1:Jo Park|b"},
      {"sep=;\na,b;c\n", "2:a,b|c"},
      {"a,b,c,d\nx;y,1,2,3\n", "1:a|b|c|d 2:x;y|1|2|3"},
      {"\"two\nlines\",b\n,,\n c\u00a0, \"d\"\"e\"\n", "1:two\nlines|b 4:c|d\"e"},
      {"\"Ann\" Lee,E\nBen,L\n\"Cy\",N", "1:Ann Lee|E 2:Ben|L 3:Cy|N"},
      {"\"Ann \"Annie\" Lee\",E\n", "1:Ann \"Annie\" Lee|E"},
      {"a,b\n\"c,d\n\"e\" f,g\n", "t.csv:2: A quotation mark in this row is never closed."},
      {"a,b\n\"c,d\ne,f\n", "t.csv:2: A quotation mark in this row is never closed."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Source) source = sample_source(cases[i][0]);
    g_autofree char *found = sample_describe(source);
    g_assert_cmpstr(found, ==, cases[i][1]);
  }
}

TEST("/exchange/table/formulas-stay-text", formulas_stay_text) {
  static const char *const cases[][2] = {
      {"=1+1", "'=1+1"}, {"@x", "'@x"},          {"-2", "'-2"},        {"-", "-"},
      {"'=a", "''=a"},   {"'t Hart", "'t Hart"}, {"+a,b", "\"'+a,b\""}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) out = g_string_new(NULL);
    delimited_append(out, cases[i][0]);
    g_assert_cmpstr(out->str, ==, cases[i][1]);
    g_autoptr(Source) source = sample_source(out->str);
    g_autofree char *found = sample_describe(source);
    g_assert_cmpstr(found + strlen("1:"), ==, cases[i][0]);
  }
}

TEST("/exchange/table/too-wide", too_wide) {
  g_autofree char *commas = g_strnfill(TABLE_MAX_COLUMNS, ',');
  g_autofree char *text = g_strconcat("a\n", commas, "b\n", NULL);
  g_autoptr(Source) source = sample_source(text);
  g_autofree char *found = sample_describe(source);
  g_assert_cmpstr(found, ==, "t.csv:2: The table has more than 2048 columns.");
}

TEST("/exchange/table/workbook", workbook) {
  g_autoptr(Source) source = sample_workbook(
      "<worksheet><sheetData><row r='2'><c r='B2' t='s'><v>0</v></c><c s='1'><v>46447</v></c>"
      "<c s='2'><v>1.5625</v></c></row><row><c t='inlineStr'><is><t>x_x0041_</t></is></c>"
      "<c><f>1+1</f><v>2</v></c><c><v>37.125</v></c><c s='3'><v>0.8</v></c></row>"
      "</sheetData></worksheet>");
  g_autofree char *found = sample_describe(source);
  g_assert_cmpstr(found, ==, "2:|Ada L|2027-03-01|37:30 3:xA|2|37.1250|80%");
}

TEST("/exchange/table/bad-workbooks", bad_workbooks) {
  g_autofree char *padding = g_strnfill(TABLE_MAX_BYTES, ' ');
  const char *const cases[][2] = {
      {"<worksheet><row><c>", "damaged"},
      {"<w><d><row><c t='s'><v>7</v></c></row></d></w>", "damaged"},
      {"<!DOCTYPE w [<!ENTITY a 'b'>]><w><row><c t='str'><v>&a;</v></c></row></w>", "damaged"},
      {"<w><d><row><c r='XFD1'><v>1</v></c></row></d></w>", "more than 2048 columns"},
      {padding, "unpacks to more than 64 MB"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Source) source = sample_workbook(cases[i][0]);
    g_autofree char *found = sample_describe(source);
    g_assert_nonnull(strstr(found, cases[i][1]));
  }
}

static void assert_date(guint32 date, const char *expected) {
  g_autofree char *found = date != 0 ? date_to_iso(date) : NULL;
  g_assert_cmpstr(found, ==, expected);
}

TEST("/exchange/spelling/dates", dates) {
  static const char *const first_of_march[] = {"2027-03-01",
                                               "2027/3/1",
                                               "20270301",
                                               "1.3.2027",
                                               "01.03.27",
                                               "1-Mar-27",
                                               "Mon 1st March",
                                               "Mar 1, 2027",
                                               "2027-03-01T00:00:00",
                                               "46447",
                                               "46447.5",
                                               "MON. 01.03.",
                                               "2027年3月1日",
                                               "Mo., 1. März 2027",
                                               "Montag, den 1. Maerz 2027",
                                               "01. Mrz 27",
                                               "lundi 1er mars 2027",
                                               "lun. 1 MARS 2027 à 07h30",
                                               "lunes, 1 de marzo de 2027",
                                               "1.º de marzo",
                                               "1-mar-27",
                                               "Monday, 1 March 2027 00:00"};
  guint32 near = date_readings("2026-12-21", 0).day_first;
  for (guint i = 0; i < G_N_ELEMENTS(first_of_march); i++) {
    DateReadings readings = date_readings(first_of_march[i], near);
    assert_date(readings.day_first, "2027-03-01");
    assert_date(readings.month_first, "2027-03-01");
  }
  static const char *const others[][3] = {
      {"01/03/2027", "2027-03-01", "2027-01-03"},
      {"13/03/2027", "2027-03-13", NULL},
      {"3/13", NULL, "2027-03-13"},
      {"2027-02-29", NULL, NULL},
      {"March 2027", NULL, NULL},
      {"7", NULL, NULL},
      {"Ward 1/3", NULL, NULL},
      {"Mon 01/03/2027", "2027-03-01", NULL},
      {"So 01/03/2027", NULL, "2027-01-03"},
      {"mar. 02/03/2027", "2027-03-02", NULL},
      {"mar. 6 avr.", "2027-04-06", "2027-04-06"},
      {"mar 2 mar 2027", "2027-03-02", "2027-03-02"},
      {"miércoles 6 ene", "2027-01-06", "2027-01-06"},
      {"3 févr. 2027", "2027-02-03", "2027-02-03"},
      {"3 aout 2027", "2027-08-03", "2027-08-03"},
      {"3 juil. 2027", "2027-07-03", "2027-07-03"},
      {"24. Dez. 2026", "2026-12-24", "2026-12-24"},
      {"3 jui 2027", NULL, NULL},
      {"3-5 March", NULL, NULL},
      {"March 10-12", NULL, NULL},
      {"10 March 12 April", NULL, NULL},
      {"1/3/7", NULL, NULL},
  };
  for (guint i = 0; i < G_N_ELEMENTS(others); i++) {
    DateReadings readings = date_readings(others[i][0], near);
    assert_date(readings.day_first, others[i][1]);
    assert_date(readings.month_first, others[i][2]);
  }
}

TEST("/exchange/spelling/numbers", numbers) {
  static const char *const good[] = {"37.5",  "37,5",     "37:30", "37:30:00",  "37,50 h",
                                     "37.5%", "3.75E+01", "37h30", "37,5 Std.", "37,5 heures"};
  double number;
  for (guint i = 0; i < G_N_ELEMENTS(good); i++) {
    g_assert_cmpint(number_read(good[i], &number), ==, NUMBER_READ);
    g_assert_cmpfloat(number, ==, 37.5);
  }
  g_assert_cmpint(number_read("1,234", &number), ==, NUMBER_AMBIGUOUS);
  g_assert_cmpint(number_read("37:75", &number), ==, NUMBER_INVALID);
  g_assert_cmpint(number_read("3.75E+4294967296", &number), ==, NUMBER_INVALID);
  g_assert_cmpint(number_read("-3", &number), ==, NUMBER_INVALID);
  g_assert_cmpint(number_read("3 days", &number), ==, NUMBER_INVALID);
}
