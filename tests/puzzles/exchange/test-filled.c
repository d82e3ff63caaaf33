#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/layout/reading.h"
#include "tests/puzzles/exchange/samples.h"
#include "tests/support/test.h"

/* Three days from Monday 1 March 2027. One person's ID is also a shift's. */
static Roster *small_roster(void) {
  GDate start;
  roster_parse_date("2027-03-01", &start);
  Roster *roster = roster_new(ROSTER_CALENDAR, &start, 3);
  roster_add_shift(roster, "E", "Early", 7 * 60, 8 * 60);
  roster_add_shift(roster, "N", "Night", 22 * 60, 9 * 60);
  roster_add_person(roster, "a", "Ada");
  roster_add_person(roster, "E", "Eve");
  return roster;
}

static char *codes(const HnValue *values, guint length) {
  char *text = g_malloc0(length + 1);
  for (guint i = 0; i < length; i++)
    text[i] = values[i] == HN_NO_VALUE ? '?' : "-EN"[values[i]];
  return text;
}

static void assert_filled(const char *text, gboolean partial, const char *expected) {
  g_autoptr(Roster) roster = small_roster();
  g_autoptr(Source) source = sample_source(text);
  g_autoptr(GError) error = NULL;
  g_autofree HnValue *values = roster_read_filled(roster, source, partial, &error);
  g_autofree char *found = values != NULL ? codes(values, 6) : g_strdup(error->message);
  g_assert_cmpstr(found, ==, expected);
}

TEST("/exchange/filled/as-people-save-it", as_people_save_it) {
  static const char *const files[] = {
      "id,0,1,2\na,E,,N\nE,,N,\n",
      "E,,N,\na,E,,N",
      "E,Off.,N,Leave.\na,E,,N",
      "Name;Team;Mo;Di;Mi\nAda;x;E;;N\nEve;x;;N;\n",
      "Nom;lun. 1 mars;mar. 2 mars;mer. 3 mars\nAda;E;;N\nEve;;N;\n",
      "id,1,2,3\na,E,,N\nE,,N\n",
      "Ward 7, March\n\nName;1/3/27;2/3/27;3/3/27;Hours\nADA;e;off;night;17,5\n\neve;-;N;;9\n",
      "\tName\t2/28\t3/1\t3/2\t3/3\nDays\n\tAda\tN\tE\t\tN\n\tEve\t\t\tN\t\nTotal\t\t1\t1\t1\t1\n",
      "ID,Name,Mon,Tue,Wed\na,Ada,E,,N\nE,Eve,,N,\nE,Early,1,0,0\n",
  };
  for (guint i = 0; i < G_N_ELEMENTS(files); i++)
    assert_filled(files[i], FALSE, "E-N-N-");
  assert_filled("id,1,2,3\na,?,,N\n", TRUE, "?-N???");
}

TEST("/exchange/filled/refused", filled_refused) {
  static const char *const cases[][2] = {
      {"id,1,2,3\na,E,X,N\nE,,,\n",
       "t.csv:2: “X”, in the cell for Tue 2 Mar, is not one of the roster’s shifts."},
      {"id,1,2,3\na,E,N\nE,,,\n",
       "t.csv:2: This row has 2 cells for the days, and the roster has 3."},
      {"id,1,2,3\na,E,N,E,N\nE,,,\n",
       "t.csv:2: This row has 4 cells for the days, and the roster has 3."},
      {"id,di,lu,ma\na,E,,\nE,,,\n",
       "t.csv:1: The headings start with “di”, but the roster’s first day is Monday."},
      {"id,1,2,3\na,E,,\n", "t.csv:2: There is no row for “E”."},
      {"id,1,2,3\nzed,E,,\na,,,\nE,,,\n", "t.csv:2: “zed” is not one of the roster’s people."},
      {"id,1,2,3\na,E,,\nE,,,\na,N,,\n", "t.csv:4: “a” already has a row, on line 2."},
      {"id,1,2,3\na,?,,\nE,,,\n", "t.csv:2: The cell for Mon 1 Mar is not filled in."},
      {"id,1 Apr,2 Apr,3 Apr\na,E,,\nE,,,\n", "t.csv:1: The headings run from 1 Apr to 3 Apr, but "
                                              "the roster runs from 2027-03-01 to 2027-03-03."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_filled(cases[i][0], FALSE, cases[i][1]);
}

TEST("/exchange/filled/round-trip", round_trip) {
  g_autoptr(Roster) empty = small_roster();
  g_assert_true(roster_set_person_id(empty, 0, "=1+1;é"));
  g_assert_true(roster_set_shift_id(empty, 2, "@N"));
  g_autoptr(Roster) roster = roster_with_values(empty, (HnValue[]){1, 0, 2, HN_NO_VALUE, 2, 0});
  const Format *formats[] = {&roster_csv_format, &roster_xlsx_format};
  for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = formats[i]->write((Document *[]){&roster->document}, 1, losses, NULL);
    g_autoptr(Source) source = source_new("t", bytes);
    g_autofree HnValue *values = roster_read_filled(roster, source, TRUE, NULL);
    g_autofree char *found = codes(values, 6);
    g_assert_cmpstr(found, ==, "E-N?N-");

    g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
    g_assert_true(roster_table_format.read(source, documents, NULL));
    const Roster *adopted = documents->pdata[0];
    g_assert_cmpuint(documents->len, ==, 1);
    g_assert_cmpuint(adopted->people->len, ==, 2);
    g_assert_cmpint(g_date_compare(&adopted->start, &roster->start), ==, 0);
    g_assert_cmpstr(roster_person(adopted, 0)->id, ==, "=1+1;é");
    g_assert_cmpstr(roster_cell_code(adopted, ROSTER_ANYONE, roster_marked_value(adopted, 1, 1)),
                    ==, "@N");
  }
}

TEST("/exchange/filled/on-its-own", on_its_own) {
  static const char *const files[][2] = {
      {"t.csv", "Rota for March 2027\n,1,2,3\n,Mon,Tue,Wed\nAda,E,,N\n"},
      {"t.csv", "Turnos de marzo de 2027\n;1;2;3\nDía;lun;mar;mié\nAda;E;;N\n"},
      {"t.csv",
       "```\n|Name|1 Mar 2027|2 Mar 2027|3 Mar 2027|\n|---|---|---|---|\n|Ada|E||N|\n```\n"},
      {"t.txt", "Name\t01.03.2027\t02.03.2027\t03.03.2027\nAda\tE\t\tN\n"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(files[i][1], strlen(files[i][1]));
    g_autoptr(Source) source = source_new(files[i][0], bytes);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) documents = documents_read(source, NULL, &error);
    g_assert_no_error(error);
    const Roster *roster = documents->pdata[0];
    g_autofree char *start = roster_iso_date(&roster->start);
    g_assert_cmpstr(start, ==, "2027-03-01");
    g_assert_cmpuint(roster->people->len, ==, 1);
    g_assert_cmpuint(roster->shifts->len, ==, 2);
  }
}

TEST("/exchange/block", block) {
  g_autoptr(Roster) roster = small_roster();
  guint rows, columns;
  g_autofree HnValue *values =
      roster_read_block(roster, 0, "E\t?\r\n\r\n\tn\r\n", &rows, &columns, NULL);
  g_assert_cmpuint(rows, ==, 3);
  g_assert_cmpuint(columns, ==, 2);
  g_autofree char *found = codes(values, 6);
  g_assert_cmpstr(found, ==, "E?---N");
  g_assert_null(roster_read_block(roster, 0, "E\tX", &rows, &columns, NULL));
}

TEST("/exchange/import/people", people) {
  static const char *const files[] = {
      "Bo Li\t37,5\tNurses\tLead; IV\nAda\t20\nTotal\t57,5\n",
      "Bo Li, 37.5, Nurses, Lead, IV\nAda, 20\n",
      "Ward 7;;;\n;;;\nBo Li;37,5;Nurses;Lead, IV\n-----\nAda;20;;\n",
      ("Staff list\n\nSkills;Hours (weekly);Team;First name;Surname\n"
       "\"Lead, IV\";37:30;Nurses;Bo;Li\n;20;;Ada;\n"),
  };
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autoptr(Roster) roster = small_roster();
    g_autoptr(Source) source = sample_source(files[i]);
    guint count;
    g_assert_true(roster_import_people(roster, source, &count, NULL));
    g_assert_cmpuint(count, ==, 2);
    g_assert_cmpuint(roster->people->len, ==, 3);
    g_assert_cmpuint(roster_person(roster, 0)->contract, ==, 1200);
    const RosterPerson *added = roster_person(roster, 2);
    g_assert_cmpstr(added->name, ==, "Bo Li");
    g_assert_cmpuint(added->contract, ==, 2250);
    g_assert_cmpstrv(added->groups, ((const char *[]){"Nurses", NULL}));
    g_assert_cmpstrv(added->skills, ((const char *[]){"Lead", "IV", NULL}));
  }
}

TEST("/exchange/import/grades", grades) {
  g_autoptr(Source) people = sample_source("Name,Grade,Team\nAda,Sister,Red\nEve,sister,Red\n");
  for (guint current = FALSE; current <= TRUE; current++) {
    g_autoptr(Roster) roster = small_roster();
    roster->version = current ? ROSTER_VERSION : 1;
    guint count;
    g_assert_true(roster_import_people(roster, people, &count, NULL));
    g_assert_cmpstr(roster_person(roster, 1)->grade, ==, current ? "Sister" : NULL);
    g_assert_cmpstr(roster_person(roster, 1)->groups[0], ==, current ? "Red" : "Sister");
  }
}

TEST("/exchange/import/split-decimal", split_decimal) {
  g_autoptr(Roster) roster = small_roster();
  g_autoptr(Source) source = sample_source("Name,Hours,Team\nBo,37,5\nAda,37,5,Nurses\n");
  g_autoptr(GError) error = NULL;
  guint count;
  g_assert_false(roster_import_people(roster, source, &count, &error));
  g_assert_true(g_str_has_prefix(error->message, "t.csv:3: This row has more cells"));
}

TEST("/exchange/import/names-match-loosely", names_match_loosely) {
  g_autoptr(Roster) roster = small_roster();
  roster_add_person(roster, NULL, "Zoë O'Hara");
  g_autoptr(Source) source = sample_source("ID,Name\n7,zoe\u0308\u00a0O’Hara\n");
  guint count;
  g_assert_true(roster_import_people(roster, source, &count, NULL));
  g_assert_cmpuint(roster->people->len, ==, 3);
  g_assert_cmpstr(roster_person(roster, 2)->id, ==, "7");
}
