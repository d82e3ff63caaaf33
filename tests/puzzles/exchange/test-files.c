/* The kinds of file that a table comes in. */
#include "puzzles/library/library.h"
#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/exchange/zip.h"
#include "tests/puzzles/exchange/samples.h"
#include "tests/support/test.h"

#define INPUTS "tests/fuzz/inputs/"
#define WORKBOOKS "tests/puzzles/exchange/workbooks/"
#define HEADINGS "1:Name|Date|Shift|Start|End|Location"
#define CALENDAR(events) "BEGIN:VCALENDAR\r\n" events "END:VCALENDAR\r\n"
#define EVENT(lines) "BEGIN:VEVENT\r\n" lines "\r\nEND:VEVENT\r\n"

static Source *open_sample(const char *relative) {
  g_autofree char *path = test_source_path(relative);
  return source_open(path, NULL);
}

static char *describe_file(const char *relative) {
  g_autoptr(Source) source = open_sample(relative);
  return sample_describe(source);
}

static void assert_has(const char *text, const char *part) {
  if (strstr(text, part) == NULL)
    g_assert_cmpstr(text, ==, part);
}

/* LibreOffice saved one workbook in each format. Its last cell is too long for one XLS record. */
TEST("/exchange/files/workbooks-agree", workbooks_agree) {
  static const char *const files[][2] = {{INPUTS "workbook/features.xlsx", "Monday"},
                                         {INPUTS "xls/features.xls", "Monday"},
                                         {INPUTS "workbook/features.ods", "Mon"}};
  g_autoptr(GString) long_cell = g_string_new(NULL);
  for (guint n = 0; n < 9000; n++)
    g_string_append(long_cell, n < 5000 ? "é" : "ж");
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *found = describe_file(files[i][0]);
    g_autofree char *expected = g_strdup_printf(
        "1:Made-up staff 2:ID|2027-03-01|2027-03-02||2027-03-04 3:00042|𠮷田|7:30 6:37.5||L||left "
        "7:37:30|2027-03-01 22:00|80%%||AL 8:07:00|%s|TRUE||7 9:%s A1:C1 E7:F7 D2 (column) "
        "2027-03-03 "
        "D3 (column) hid E3 (error) #DIV/0! A4 (row) Left B4 (row) E B6 (struck) N C6 (struck) E "
        "E6 (comment) Swapped A0 (sheet) Old",
        files[i][1], long_cell->str);
    g_assert_cmpstr(found, ==, expected);
  }
}

TEST("/exchange/files/odd-workbooks", odd_workbooks) {
  static const char *const cases[][2] = {
      {WORKBOOKS "date-1904-month-format.xlsx", "1:Name|2027-03-01|2027-03-02|"},
      {WORKBOOKS "date-just-below-midnight.xlsx", "1:Name|2027-03-01|2027-03-02|"},
      {WORKBOOKS "title-date-cell.xlsx", "1:2027-03-01 2:Name|1|2|"},
      {WORKBOOKS "part-sharedstrings-name.xlsx", "2:Ann|E|L||N"},
      {WORKBOOKS "part-workbook-name.xlsx", "2:Ann|E|L||N"},
      {WORKBOOKS "surrogate-escape.xlsx", "2:𠮷田|E"},
      {WORKBOOKS "id-leading-zeros.xlsx", "2:00042|E|L||N 3:00007|"},
      {WORKBOOKS "time-cells.xlsx", "2:Ann|7:00|14:00||22:00"},
      {WORKBOOKS "hidden-row.xlsx", "2:Ann|E|L||N 4:Ben|L||E|E A3 (row) Left in 2025"},
      {WORKBOOKS "error-cell.xlsx", "2:Ann|E|||N 3:Ben|L||E|E C2 (error) #N/A"},
      {WORKBOOKS "formula-no-value.xlsx", "2:Ann|E|||N 3:Ben|L||E|E C2 (formula) =B2"},
      {WORKBOOKS "leave-merged-name.xlsx", "2:Ann|2027-03-01 3:|2027-03-03 A2:A3"},
      {INPUTS "markup/flat.fods",
       "1:E 1|E 1|7:30 2:E 1|E 1|7:30 3:2027-03-01 A3:B3 B3 (covered) old C3 (formula) =[.A1]"},
      {INPUTS "markup/page.html",
       "1:March 2027 2:Name|Days 3:|1|2 4:Zoë|L|9-5\nTill A2:A3 B2:C2 B4 (struck) E A5 (row) Ben"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *found = describe_file(cases[i][0]);
    assert_has(found, cases[i][1]);
  }
}

TEST("/exchange/files/people", people) {
  static const struct {
    const char *file;
    guint contract;
    const char *group;
  } cases[] = {{WORKBOOKS "people-hours-elapsed-minutes.xlsx", 2250},
               {WORKBOOKS "people-hours-id-32.xlsx", 450},
               {WORKBOOKS "people-merged-group.xlsx", 0, "Nurses"}};
  g_autoptr(Document) clinic = library_document("rosters/small-clinic.roster", NULL);
  guint count;
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Roster) roster = roster_copy(roster_of(clinic));
    g_autoptr(Source) source = open_sample(cases[i].file);
    g_assert_true(roster_import_people(roster, source, &count, NULL));
    g_autoptr(GHashTable) directory = directory_new(roster);
    const RosterPerson *last =
        roster_person(roster, directory_find(directory, cases[i].group != NULL ? "Ben" : "Ann"));
    if (cases[i].group != NULL)
      g_assert_cmpstr(last->groups[0], ==, cases[i].group);
    else
      g_assert_cmpuint(last->contract, ==, cases[i].contract);
  }
  g_autoptr(Source) hiding = open_sample(WORKBOOKS "hidden-row.xlsx");
  g_autofree char *left_out = roster_people_left_out(roster_of(clinic), hiding);
  g_assert_cmpstr(left_out, ==, "5 cells were left out, starting with A3. The row is hidden.");
  g_autoptr(Roster) roster = roster_copy(roster_of(clinic));
  g_autoptr(Source) broken =
      sample_workbook("<w><d><row><c t='s'><v>0</v></c><c t='e'><v>#REF!</v></c></row></d></w>");
  g_autoptr(GError) error = NULL;
  g_assert_false(roster_import_people(roster, broken, &count, &error));
  g_assert_cmpstr(error->message, ==, "t.xlsx:1: B1: The cell shows an error.");
}

/* The clocks go forward on 28 March. */
TEST("/exchange/files/calendar", calendar) {
  g_autofree char *found = describe_file(INPUTS "calendar/repeats.ics");
  g_assert_cmpstr(
      found, ==,
      HEADINGS
      " 2:Ann|2027-03-22|Night|22:00|07:00 3:Ann|2027-03-30|Night|22:00|07:00 "
      "4:Ann|2027-04-05|Night|22:00|07:00 5:Ben|2027-03-23|Night|22:00|07:00 "
      "6:Ann|2027-04-01|Early|07:00|15:00|Ward 3, north "
      "7:Ann|2027-04-03|Early|07:00|15:00|Ward 3, north 9:Cy|2027-04-01|Leave "
      "10:Cy|2027-04-02|Leave A8 (cancelled) 2027-04-02 Ben Early "
      "In titles such as “Night: Ann”, “Ann” was taken for the person and “Night” for the duty.");
  static const char *const cases[][2] = {
      {CALENDAR(
           EVENT("SUMMARY:Zo\xc3\r\n \xab\r\nDTSTART:20270301T090000\r\nDTEND:20270302T170000")),
       "2:|2027-03-01|Zoë|09:00|09:00 3:|2027-03-02|Zoë|09:00|17:00"},
      {CALENDAR(EVENT("SUMMARY:E\r\nDTSTART:20270301\r\nRRULE:FREQ=MONTHLY;INTERVAL=6")),
       "3:|2027-09-01|E Events that repeat without end were read up to 2028-02-27."},
      {CALENDAR(EVENT("SUMMARY:E\r\nDTSTART:20270301T090000Z")), "names no time zone"},
      {CALENDAR(EVENT("DTSTART:20270301T090000\r\nRRULE:FREQ=SECONDLY")),
       "t.csv:2: Hence cannot follow"},
      {CALENDAR(EVENT("DTSTART:20270301") EVENT("DTSTART:20270301\r\nDTEND:soon")),
       "t.csv:5: The dates and times"},
      {CALENDAR(EVENT("DTSTART:20270230")), "t.csv:2: The dates and times"},
      {"BEGIN:VCALENDAR\r\n" EVENT("DTSTART:20270301"), "t.csv:4: The calendar is damaged"},
      {"BEGIN:VCALENDAR\rBEGIN:VEVENT\rDTSTART:20270301\rEND:VEVENT\rEND:VCALENDAR",
       "2:|2027-03-01"},
      {CALENDAR(""), "no events"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Source) source = sample_source(cases[i][0]);
    g_autofree char *described = sample_describe(source);
    assert_has(described, cases[i][1]);
  }
}

TEST("/exchange/files/archive-of-calendars", archive_of_calendars) {
  static const char *const parts[][2] = {
      {"team/Ann.ics", CALENDAR(EVENT("SUMMARY:Early\r\nDTSTART:20270301"))},
      {"Ben-O.ics", CALENDAR(EVENT("SUMMARY:Late\r\nDTSTART:20270301\r\nX-HENCE-PERSON:O\\, "
                                   "Ben\r\nX-HENCE-ID:7\r\nX-HENCE-DUTY:L"))},
  };
  Zip *zip = zip_begin(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    g_assert_true(zip_add(zip, parts[i][0], parts[i][1], strlen(parts[i][1])));
  g_autoptr(GBytes) bytes = zip_end(zip);
  g_autoptr(Source) source = source_new("t.zip", bytes);
  g_autofree char *found = sample_describe(source);
  g_assert_cmpstr(found, ==, HEADINGS "|ID 2:Ann|2027-03-01|Early 3:O, Ben|2027-03-01|L||||7");
}
