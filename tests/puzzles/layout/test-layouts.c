/* Small tables, and what each is read as: the first date and everyone's cells, or the ID of the
 * first question. A form feed starts another sheet, whose name is its first line. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/layout/reading.h"
#include "tests/support/test.h"

#include <glib/gstdio.h>

typedef const char *const Case[2];

static GPtrArray *tables_of(const char *text) {
  g_setenv(READING_TODAY_VARIABLE, "2027-02-10", TRUE);
  GPtrArray *tables = g_ptr_array_new_with_free_func((GDestroyNotify)table_free);
  g_auto(GStrv) sheets = g_strsplit(text + (*text == '\f'), "\f", -1);
  for (char **sheet = sheets; *sheet != NULL; sheet++) {
    gsize name = *text == '\f' ? strcspn(*sheet, "\n") + 1 : 0;
    g_autofree char *cells = g_strconcat("sep=,\n", *sheet + name, NULL);
    Table *table = delimited_read(&(Source){"t.csv", .text = cells}, NULL);
    if (name > 0)
      table->name = g_string_chunk_insert_len(table->strings, *sheet, (gssize)name - 1);
    g_ptr_array_add(tables, table);
  }
  return tables;
}

static void assert_accounted_for(const Reading *reading) {
  for (guint sheet = 0; sheet < reading->tables->len; sheet++) {
    const Table *table = reading->tables->pdata[sheet];
    for (guint r = 0; r < table->rows->len; r++) {
      const TableRow *row = table_row(table, r);
      for (guint column = 0; column < row->cells->len; column++) {
        const char *reason;
        CellRole role = reading_role(reading, (Place){sheet, row->line, column}, &reason);
        g_assert_cmpint(role == CELL_EMPTY, ==, *table_cell(row, column) == '\0');
        g_assert_cmpint(role == CELL_LEFT_OUT, ==, reason != NULL);
      }
    }
  }
}

static char *outcome_of(const Reading *reading) {
  assert_accounted_for(reading);
  if (reading->questions->len > 0)
    return g_strconcat("?", g_array_index(reading->questions, ReadQuestion, 0).id, NULL);
  const Roster *roster = reading->roster;
  g_autofree char *start = roster_iso_date(&roster->start);
  GString *text = g_string_new(start);
  guint columns = roster->document.columns;
  for (guint row = 0; row < roster->people->len; row++) {
    g_string_append_printf(text, " %s", roster_person(roster, row)->name);
    for (guint column = 0; column < columns; column++) {
      const char *code = roster_cell_code(roster, row, reading->values[row * columns + column]);
      g_string_append_printf(text, "%c%s", column == 0 ? ':' : ',',
                             roster_leave_at(roster, row, column) != NULL ? "~" : code);
    }
  }
  return g_string_free(text, FALSE);
}

static void assert_cases(Case *cases, guint n_cases) {
  for (guint i = 0; i < n_cases; i++) {
    g_autoptr(GPtrArray) tables = tables_of(cases[i][0]);
    g_autoptr(Reading) reading = reading_new(tables, NULL, NULL);
    g_autofree char *outcome = outcome_of(reading);
    if (!g_str_equal(outcome, cases[i][1]))
      g_test_fail_printf("%s\nis read as\n%s\nand not as\n%s", cases[i][0], outcome, cases[i][1]);
  }
}

#define DAYS "Name,2027-03-01,2027-03-02,2027-03-03\n"
#define TWO "Ann,E,,L\nBen,L,E,E\n"
#define READ "2027-03-01 Ann:E,,L Ben:L,E,E"

TEST("/layout/dates", dates) {
  static Case cases[] = {
      {"Name,1/3/27,2/3/27,3/3/27\n" TWO, READ},
      {"Name,3/1/27,3/2/27,3/3/27\n" TWO, READ},
      {"Name,01.03.,02.03.,03.03.\n" TWO, READ},
      {"Name,1-Mar,2-Mar,3-Mar\n" TWO, READ},
      {"Name,46447,46448,46449\n" TWO, READ},
      {"Март 2027\n,1,2,3\n,пн,вт,ср\n" TWO, READ},
      {"2027年3月\n氏名,1日,2日,3日\n,月,火,水\n" TWO, READ},
      {"Marzo 2027\n,lun 1,mar 2,mié 3\n" TWO, READ},
      {"Month:,March,Year:,2027\nName,1,2,3\n" TWO, READ},
      {"Name,1 Mar,2,3\n" TWO, READ},
      {"\fMarch 2027\nName,1,2,3\n" TWO, READ},
      {"Week commencing:,01/03/2027\nName,Mon,Tue,Wed\n" TWO, READ},
      {"Week ending 7 March 2027\nName,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nAnn,E,,,,,,L\n",
       "2027-03-01 Ann:E,,,,,,L"},
      {"Printed 12 Feb 2027\nRota 1-3 March 2027\nName,Mon,Tue,Wed\n" TWO, READ},
      {"Name,30 Dec,31 Dec,1 Jan\n" TWO, "2026-12-30 Ann:E,,L Ben:L,E,E"},
      {"January 2027\n,30,31,1\n,Wed,Thu,Fri\n" TWO, "2026-12-30 Ann:E,,L Ben:L,E,E"},
      {"February 2027\nName,26,27,28,29,30,31\n" TWO, "2027-02-26 Ann:E,,L Ben:L,E,E"},
      {"February 2027\nName,26,27,28,29\nAnn,E,E,E,E\n", "?no-date:29"},
      {"August 2027\nName,30,31,1,2\nAnn,E,E,L,L\n", "?dates:B3"},
      {"Name,1,2,3\n" TWO, "?dates:B2"},
      {"Name,Mon,Tue,Wed\n" TWO, "?dates:B2"},
      {"w/c 3 March 2027\nName,Mon,Tue,Wed\n" TWO, "?dates:B3"},
      {"March 2027\nName,1,2,3\n,Sun,Mon,Tue\n" TWO, "?weekday:2027-03-01"},
      {DAYS ",Mon,Tue,Thu\n" TWO, "?weekday:2027-03-03"},
      {"Name,Mon 1 Mar,Wed 2 Mar,Wed 3 Mar\n" TWO, "?weekday:2027-03-02"},
      {"Name,1 Mar 2027,2 Mar 2027,2 Mar 2027,4 Mar 2027,5 Mar 2027\nAnn,E,E,L,L,E\n",
       "?order:4 Mar 2027"},
      {"Name,1 Mar 2027,2 Mar 2027,3 Mar 2027,4 Mar 2026\nAnn,E,E,L,L\n", "?order:4 Mar 2026"},
      {"Date,Name,Shift\n01/03/2027,Ann,E\n01/03/2027,Ben,L\n", "?dates:A3"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

#define DUTIES "Date,Early,Late\n1 Mar 2027,Ann,Ben\n2 Mar 2027,Ben,Ann\n3 Mar 2027,Ann,Ben\n"
#define DONE "2027-03-01 Ann:Early,Late,Early,"

TEST("/layout/only-people-become-people", only_people) {
  static Case cases[] = {
      {DUTIES "4 Mar 2027,\"\"\"\",ditto\n", DONE "Early Ben:Late,Early,Late,Late"},
      {DUTIES "4 Mar 2027,Ann - in at ten,Ben sick\n", DONE "Early Ben:Late,Early,Late,~"},
      {DUTIES "4 Mar 2027,Ann (holiday),locum TBC\n", DONE "~ Ben:Late,Early,Late,"},
      {"Date,Early,Leave\n1 Mar 2027,Ann,Ben - wedding\n2 Mar 2027,Ben,Ann (AL)\n",
       "2027-03-01 Ann:Early,~ Ben:~,Early"},
      {"Date,Name,Shift\n1 Mar 2027,Ann,E\n2 Mar 2027,ditto,L\n", "2027-03-01 Ann:E,L"},
      {DUTIES "4 Mar 2027,Ann Again,Ben\n", "?name:ann again"},
      {DUTIES "4 Mar 2027,Ann - Ben,\n", "?name:ann - ben"},
      {DUTIES "4 Mar 2027,>>,Ben\n", "?name:>>"},
      {DUTIES "4 Mar 2027,Fair on Green,Ben\n", "?name:fair on green"},
      {DUTIES "4 Mar 2027,Room 4,Ben\n", "?name:room 4"},
      {DUTIES "4 Mar 2027,Jo van Dam,\n", DONE " Ben:Late,Early,Late, Jo van Dam:,,,Early"},
      {DUTIES "4 Mar 2027,Cy Day,\n5 Mar 2027,Day Cy,\n", "?name:day cy"},
      {"Date,Early,Late,,Staff,Initials\n1 Mar 2027,Ann,Ben,,Ann,AB\n2 Mar 2027,Ben,Ann,,Ben,BC\n",
       "2027-03-01 Ann:Early,Late Ben:Late,Early"},
      {"Date,Ann,Ben,,E,,12\n1/3/27,E,L,`,1,,Slots\n2/3/27,,E,,1,,Month\n3/3/27,L,E,,1\n", READ},
      {DAYS "Ann,E,,L\nManagement,,1910\nBen,L,E,E\nVacancy,-,-,-\n", READ},
      {"\f1 Mar 2027\n9-10,10-11,11-12\nAnn,Ann,Ben\n,Ben,\f2 Mar "
       "2027\n9-10,10-11,11-12\nBen,Ann,Ben\n",
       "2027-03-01 Ann:09:00-11:00,10:00-11:00 Ben:10:00-12:00,09:00-10:00+11:00-12:00"},
      {"\f1 Mar 2027\n9-10,Ann\n10-11,Ann,Ben\n11-12,Ben\n",
       "2027-03-01 Ann:09:00-11:00 Ben:10:00-12:00"},
      {DUTIES "4 Mar 2027,Ann-sick,假期\n", DONE "~ Ben:Late,Early,Late,"},
      {"Date,Late\n1 Mar 2027,张三 李四 王五\n2 Mar 2027,李四 张三\n3 Mar 2027,山田 太郎\n",
       "2027-03-01 张三:Late,Late, 李四:Late,Late, 王五:Late,, 山田 太郎:,,Late"},
      {"Name,ID,2027-03-01,2027-03-02,2027-03-03\nAnn,a,E,,L\nBen,b,L,E,E\n\n,E,1,1,1\n,L,1,0,"
       "1\nCheck,Month\nOk,May\n",
       READ},
      {",,2027-03-01,2027-03-02,2027-03-03\nName,Usual "
       "shift,Mon,Tue,Wed\nAnn,E,E,,L\nBen,L,L,E,E\n",
       READ},
      {"Name,Dates,Shift\nAnn,15/03/2027-17/03/2027,E\nBen,16/03/2027,L\n",
       "2027-03-15 Ann:E,E,E Ben:,L,"},
      {"Dates,Early,Late\n1-2 March 2027,Ann,Ben\n3 March to 4 March 2027,Ben,Ann\nMarch "
       "5-6,Ann,\n",
       "2027-03-01 Ann:Early,Early,Late,Late,Early,Early Ben:Late,Late,Early,Early,,"},
      {"Name,Reach,Date,Where\nAnn,5500000000001,1 Mar 2027,Door\nBen,5500000000002,1 Mar "
       "2027,Hall\n",
       "2027-03-01 Ann:Door Ben:Hall"},
      {DAYS "Ann,E,None,L\nBen,L,E,E\n", READ},
      {"Date,Late\n1 Mar 2027,\"山田 太郎\n佐藤 花子\"\n2 Mar 2027,佐藤 花子\n",
       "2027-03-01 山田 太郎:Late, 佐藤 花子:Late,Late"},
      {"Date,Early,Late\n1 Mar 2027,Ann,Day C.\n2 Mar 2027,Ann,Day C.\n3 Mar 2027,Ann,Day C.\n",
       "2027-03-01 Ann:Early,Early,Early Day C.:Late,Late,Late"},
      {"Date,Evening,Night watch,,Staff,Evening,Night watch\n1 Mar 2027,Ann,Ben,,Ann,1,1\n2 Mar "
       "2027,Ben,Ann,,Ben,1,1\n",
       "2027-03-01 Ann:Evening,Night watch Ben:Night watch,Evening"},
      {"09/27,01.03.27-03.03.27\n,1,2,3\n" TWO, READ},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/layout/roles-and-bank", roles_and_bank) {
  g_autoptr(GPtrArray) tables = tables_of(
      "Name,Role,2027-03-01,2027-03-02\nTom Bank,RN,E,L\nAgency RN 2,,L,E\nCy (bank),HCA,E,\n");
  g_autoptr(Reading) reading = reading_new(tables, NULL, NULL);
  g_assert_cmpuint(reading->left_out->len, ==, 0);
  g_assert_cmpstr(roster_person(reading->roster, 0)->groups[0], ==, "RN");
  for (guint row = 0; row < 3; row++)
    g_assert_cmpint(roster_person(reading->roster, row)->bank, ==, row > 0);
}

TEST("/layout/filtered-list", filtered_list) {
  g_autoptr(GPtrArray) tables =
      tables_of("Date,Name,Shift\n1 Mar 2027,Ann,E\n\n2 Mar 2027,Ann,L\n");
  TableOmission hidden = {4, 1, TABLE_HIDDEN_ROW, "Ben"};
  g_array_append_val(((Table *)tables->pdata[0])->omissions, hidden);
  g_autoptr(Reading) reading = reading_new(tables, NULL, NULL);
  g_autofree char *outcome = outcome_of(reading);
  g_assert_cmpstr(outcome, ==, "?hidden");
}

TEST("/layout/own-comments", own_comments) {
  g_autoptr(GPtrArray) tables =
      tables_of("\fRota\n" DAYS TWO "\fNotes\nHence · Notes\nNote,Dentist\nChanged,Late → Early\n");
  const TableOmission comments[] = {{3, 1, TABLE_COMMENT, "Dentist"},
                                    {3, 3, TABLE_COMMENT, "Was Late\nDentist"},
                                    {4, 2, TABLE_COMMENT, "Swap?"}};
  g_array_append_vals(((Table *)tables->pdata[0])->omissions, comments, G_N_ELEMENTS(comments));
  g_autoptr(Reading) reading = reading_new(tables, NULL, NULL);
  g_assert_cmpuint(reading->left_out->len, ==, 1);
  g_assert_nonnull(strstr(g_array_index(reading->left_out, Remark, 0).text, "Swap?"));
}

TEST("/layout/clutter", clutter) {
  static Case cases[] = {
      {DAYS TWO "Total,2,1,2\nE,1,1,1\nLate,1,0,1\n", READ},
      {DAYS TWO ",2,1,2\n\nKey\nE,Early,07:00,15:00\nL,Late,13:00,21:00\n", READ},
      {DAYS "Nurses\nAnn,E,,L\n\nHelpers\nBen,L,E,E\n\nAsk before you swap.\n", READ},
      {DAYS "Notes,Audit,,Fire drill\n" TWO "On call,Ann,Ben,Ann\n", READ},
      {"No.,Name,,2027-03-01,,2027-03-02,2027-03-03,E,L\n1,Ann,,E,,,L,1,1\n2,Ben,,L,,E,E,2,1\n",
       READ},
      {"2027-03-03,2027-03-02,2027-03-01,الاسم\nL,,E,Ann\nE,E,L,Ben\n", READ},
      {DAYS "Ann,E,,L\nCy\nBen,L,E,E\n", "2027-03-01 Ann:E,,L Cy:,, Ben:L,E,E"},
      {DAYS "Ann,8,8,\nBen,,12,8\nTotal,8,20,8\n", "2027-03-01 Ann:8,8, Ben:,12,8"},
      {DAYS "Ann,E,,L\n,8,,8\nBen,L,E,E\n,8,8,8\n", READ},
      {DAYS "Ann,E,,L\n,7-3,,1-9\nBen,L,E,E\n,1-9,7-3,7-3\n", READ},
      {"Rota\n" DAYS "Name\nAnn,E,(/),L\nRota\n" DAYS "Ben,L,E,E\n", READ},
      {"Date,Ann,Ben\n1/3/27,E,L\n2/3/27,Q,E\n3/3/27,L,E\n\nE,Early,7-3\nQ,Day off\n", READ},
      {"Name,2027-03-01,2027-03-02,2027-03-03,,Key\nAnn,E,Q,L,,E,Early\nBen,L,E,E,,Q,Day off\n",
       READ},
      {"Key: E = 7-3\nQ,Day off\n\n" DAYS "Ann,E,Q,L\nBen,L,E,E\n", READ},
      {"Team,Name,2027-03-01,2027-03-02,2027-03-03\nRed,Ann,E,,L\n,Subtotal,1,0,1\nBlue,Ben,L,E,"
       "E\n,Subtotal,1,1,1\n",
       READ},
      {",Red,Blue\nDate,Ann,Ben\nGrade,RN,HCA\n1/3/27,E,L\n2/3/27,,E\n3/3/27,L,E\n", READ},
      {",Week 9\n,March 2027\n,Mon,Tue,Wed\n,1,2,3\nMay,E,,L\nAl,L,E,E\nDay,N,,\n",
       "2027-03-01 May:E,,L Al:L,E,E Day:N,,"},
      {"March\nDate,May Li,Day K.\n1,7-3,\n2,,7-3\n3,,\n4,,\n5,,\n",
       "2027-03-01 May Li:07:00-15:00,,,, Day K.:,07:00-15:00,,,"},
      {"March 2027\n,Grade,Hours,1,2,3,4,5,6,7\nAnn,RN,30,E,,,,,,L\n", "2027-03-01 Ann:E,,,,,,L"},
      {"w/c 1 March "
       "2027\n,Ann\nMon,E\nTue,L\nWed,D\nThu,\nFri,N\n\nE,Early\nL,Late\nN,Night\nD,Day\n",
       "2027-03-01 Ann:E,L,D,,N"},
      {"w/c 1 March 2027\n,Mon,Tue,Wed,Thu,Fri,,L,D\nAnn,L,D,,,L,,2,1\n", "2027-03-01 Ann:L,D,,,L"},
      {"ID,2027-03-01\nAnn,E\nBen,L\n", "2027-03-01 Ann:E Ben:L"},
      {DAYS TWO "Against plan,-1,+1,0\n", READ},
      {"w/c 1 March 2027\n,Mon,Tue,Wed\n9,E,,L\n10,L,E,E\n", "?row:9"},
      {DAYS "Ann,E,-,L\nBen,L,E,E\nFiction\nCy,E,E,-\nDi,-,L,L\n", READ " Cy:E,E, Di:,L,L"},
      {DAYS TWO "Cy,8,8,8\n", "?row:cy"},
      {DAYS TWO "Ann,,N,\n", "?twice:ann"},
      {DAYS TWO ",E,E,L\n", "?second-rows"},
      {DAYS TWO "\n,E,E,L\n", "?unread:B6"},
      {DAYS "Ann,E,,L,E\nBen,L,E,E\n", "?unread:E3"},
      {"Name,Nonsense\nAnn,E\n", "?layout"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/layout/blocks", blocks) {
  static Case cases[] = {
      {"w/c 1 March 2027\n,Mon,Tue,Wed\n" TWO "\nWeek 2\n,Mon,Tue,Wed\nBen,N,,\nAnn,,,N\n",
       "2027-03-01 Ann:E,,L,,,,,,,N Ben:L,E,E,,,,,N,,"},
      {"w/c 1 March 2027\nNurses,Mon,Tue,Wed\nAnn,E,,L\n\nHelpers,Mon,Tue,Wed\nBen,L,E,E\n", READ},
      {"Week,Name,Mon,Tue,Wed\n1/3/27,Ann,E,,L\n,Ben,L,E,E\n8/3/27,Ann,,,N\n,Ben,N,,\n",
       "2027-03-01 Ann:E,,L,,,,,,,N Ben:L,E,E,,,,,N,,"},
      {"Name,1 Mar 2027,2 Mar 2027,Name,3 Mar 2027,4 Mar 2027\nAnn,E,,Ben,E,N\nBen,L,E,Ann,L,\n",
       "2027-03-01 Ann:E,,L, Ben:L,E,E,N"},
      {"\fw/c 8 March 2027\n,Mon,Tue,Wed\nAnn,N,,\n\fw/c 1 March 2027\n,Mon,Tue,Wed\nAnn,E,,L\n",
       "2027-03-01 Ann:E,,L,,,,,N,,"},
      {"\fRota\n" DAYS TWO "\fHours\n" DAYS "Ann,8,,8\nBen,8,8,8\n\fStaff\nName,Phone\nAnn,123\n",
       READ},
      {"\fPlan\n" DAYS TWO "\fWorked\n" DAYS "Ann,E,,\nBen,L,E,E\n", "?overlap"},
      {DAYS TWO "Name,2027-05-01,2027-05-02,2027-05-03\n" TWO, "?gap:2027-03-04"},
      {"Date,Day,Ann,Ben,Total\n1/3/27,Mon,E,L,2\n2/3/27,Tue,,E,1\n3/3/27,Wed,L,E,2\nTotal,,2,3\n",
       READ},
      {"March 2027\n,,Ann,Ben\n1,Mon,E,L\n2,Tue,,E\n3,Wed,L,E\n", READ},
      {"Name,,2027-03-01,2027-03-02,2027-03-03\nAnn,Start,9:00,,9:00\n,End,17:00,,17:00\n",
       "2027-03-01 Ann:09:00-17:00,,09:00-17:00"},
      {",1 Mar 2027,,2 Mar 2027,,3 Mar 2027,\n,AM,PM,AM,PM,AM,PM\nAnn,x,,,x,x,x\n",
       "2027-03-01 Ann:AM,PM,AM+PM"},
      {"Date,Ann,,Ben,\n,In,Out,In,Out\n1/3/27,9:00,17:00,,\n2/3/27,,,9:00,17:00\n3/3/"
       "27,OFF,,AL,\n",
       "2027-03-01 Ann:09:00-17:00,, Ben:,09:00-17:00,~"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/layout/names-in-cells", names_in_cells) {
  static Case cases[] = {
      {",1 Mar 2027,2 Mar 2027,3 Mar 2027\nEarly,Ann,Ben,Ben\n,Cy,,\nLate,Ben,TBC,Ann & "
       "Cy\nLeave,,Ann,\n",
       "2027-03-01 Ann:Early,~,Late Ben:Late,Early,Early Cy:Early,,Late"},
      {"Date,On call,Clinic\n1/3/27,AB,CD\n2/3/27,CD,EF\n3/3/27,EF,AB\n",
       "2027-03-01 AB:On call,,Clinic CD:Clinic,On call, EF:,Clinic,On call"},
      {"Date,Early,Late,Notes\n1/3/27,Ann,Ben,Audit\n,Cy,\n2/3/27,Ben,Ann\n3/3/27,Ann,\n",
       "2027-03-01 Ann:Early,Late,Early Cy:Early,, Ben:Late,Early,"},
      {"From,To,Primary,Backup\n1 Mar 2027,2 Mar 2027,Ann,Ben\n3 Mar 2027,4 Mar 2027,Ben,Ann\n",
       "2027-03-01 Ann:Primary,Primary,Backup,Backup Ben:Backup,Backup,Primary,Primary"},
      {"Week commencing,On call\n1 Mar 2027,Ann\n8 Mar 2027,Ben\n",
       "2027-03-01 Ann:On call,On call,On call,On call,On call,On call,On call,,,,,,, "
       "Ben:,,,,,,,On call,On call,On call,On call,On call,On call,On call"},
      {"May "
       "2027\nMon,Tue,Wed,Thu,Fri,Sat,Sun\n,,,,,1,2\n,,,,,Ann,Ben\n3,4,5,6,7,8,9\nAnn,Ben,,,,,"
       "Ann\n",
       "2027-05-01 Ann:Duty,,Duty,,,,,,Duty Ben:,Duty,,Duty,,,,,"},
      {"Mon 1 Mar 2027,Tue 2 Mar 2027,Wed 3 Mar 2027\nAnn (E),Ben (E),\"L: Ann\nE: Ben\"\nBen "
       "(L),,\n",
       READ},
      {"Week of,Duty,Mon,Tue,Wed\n1 Mar 2027,E,Ann,Ben,Ben\n,L,Ben,,Ann\n", READ},
      {"Date,Shift,Ward A,Ward "
       "B\n1/3/27,Day,Ann,Ben\n,Night,Cy,\n2/3/27,Day,Ben,Cy\n,Night,Ann,\n3/3/"
       "27,Day,Ben,\n,Night,,Ann\n",
       "2027-03-01 Ann:Ward A Day,Ward A Night,Ward B Night Cy:Ward A Night,Ward B Day, Ben:Ward B "
       "Day,Ward A Day,Ward A Day"},
      {"Date,E,L\n1 Mar 2027,Ann,Ben\n2 Mar 2027,Ben,\n3 Mar 2027,Ben.,Ann\n",
       "2027-03-01 Ann:E,,L Ben:L,E,E"},
      {"Date,Early,Late\n2 Mar 2027,Ben,\n3 Mar 2027,Ben,Ann\n4 Mar 2027,Ann,\nsoon,Ann,Ben\n",
       "?unread:B6"},
      {"Date,Night\n1/3/27,William\n2/3/27,William\n3/3/27,Wiliam\n4/3/27,William\n",
       "?name:wiliam"},
      {",1 Mar 2027,2 Mar 2027\nKassa,Aaro,Ilkka\nVarasto,Ilkka,Aaro\n", "?layout"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/layout/lists", lists) {
  static Case cases[] = {
      {"Employee,Date,Shift\nAnn,1/3/27,E\n,3/3/27,L\nBen,1/3/27,L\n,2/3/27,E\n,3/3/27,E\n", READ},
      {"Date,Shift,Name\n1/3/27,E,Ann\n,L,Ben\n2/3/27,E,Ben\n3/3/27,L,Ann\n,E,Ben\n", READ},
      {"2027-03-01,Ann,E\n2027-03-01,Ben,L\n2027-03-02,Ben,E\n2027-03-03,Ann,L\n2027-03-03,Ben,E\n",
       READ},
      {"Name,Shift\nMon 1 March 2027\nAnn,E\nBen,L\nTue 2 March 2027\nBen,E\nWed 3 March "
       "2027\nAnn,L\nBen,E\n",
       READ},
      {"Name,Start,End\nAnn,2027-03-01 22:00,2027-03-02 06:00\nBen,2027-03-02 22:00,2027-03-03 "
       "06:00\n",
       "2027-03-01 Ann:22:00-06:00, Ben:,22:00-06:00"},
      {"Name,Date,From,To\nAnn,2027-03-01,07:00,11:00\nAnn,2027-03-01,16:00,19:00\n",
       "2027-03-01 Ann:07:00-11:00, 16:00-19:00"},
      {"Nome,Dal,Al,Turno\nAnn,1/3/27,2/3/27,E\nBen,2/3/27,3/3/27,L\n\nAsk first\nE,,,Early\n",
       "2027-03-01 Ann:E,E, Ben:,L,L"},
      {"row_id,date,shift_id,staff_id\n1,2027-03-01,S1,P1\n2,2027-03-01,S2,P2\n3,2027-03-02,S1,"
       "P2\n",
       "2027-03-01 P1:S1, P2:S2,S1"},
      {"Name,Date,Shift,Role\nAnn,2027-03-01,D,Till\nAnn,2027-03-02,D,Bar\n",
       "2027-03-01 Ann:D@Till,D@Bar"},
      {"Date,Day,Name,Shift\n2027-03-01,Mon,Ann,E\n2027-03-02,Wed,Ann,E\n", "?weekday:2027-03-02"},
      {"Date,Name,Shift\n2027-03-01,Ann,E\n2027-03-02,Ann,E\nsoon,Ben,E\n2027-03-03,Ann,E\n",
       "?no-date:soon"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/layout/codes", codes) {
  static Case cases[] = {
      {DAYS "Ann,E,X,L\nBen,L,E,E\n", READ},
      {DAYS "Ann,x,,x\nBen,,x,x\n", "2027-03-01 Ann:x,,x Ben:,x,x"},
      {DAYS "Ann,E,X,L\nBen,,E,E\n", "?code:x"},
      {DAYS "Ann,F,U,S\nBen,K,frei,F\n", "2027-03-01 Ann:F,~,S Ben:~,,F"},
      {DAYS "Ann,E,Q,H\nBen,AL,E,E\n\nQ: day off; H - Holiday\nAL = 07:00-15:00\n",
       "2027-03-01 Ann:E,,~ Ben:AL,E,E"},
      {DAYS "Ann,E,Q,H\nBen,L,E,E\n\nE=Early L=Late Q=Rest day H=Study leave\n",
       "2027-03-01 Ann:E,,~ Ben:L,E,E"},
      {DAYS "Ann,e,,L*\nBen,L (swap),E,E 7-3\n", READ},
      {DAYS "Ann,D@charge,C+OC,?\nBen,D,C,OC\n", "2027-03-01 Ann:D@charge,C+OC,? Ben:D,C,OC"},
      {DAYS "Ann,AL,→,→\nBen,L,E,E\n", "?code:→"},
      {DAYS TWO "Cy,E,E,E\nDi,L,dentist,L\n", "?code:dentist"},
  };
  assert_cases(cases, G_N_ELEMENTS(cases));
}

/* Whichever choice is taken, its question is not asked again. */
TEST("/layout/choices-answer", choices_answer) {
  static const char *const texts[] = {
      "Name,1,2,3\n" TWO,
      "w/c 3 March 2027\nName,Mon,Tue,Wed\n" TWO,
      "March 2027\nName,1,2,3\n,Sun,Mon,Tue\n" TWO,
      "Date,Name,Shift\n01/03/2027,Ann,E\n01/03/2027,Ben,L\n",
      "\fPlan\n" DAYS TWO "\fWorked\n" DAYS "Ann,E,,\nBen,L,E,E\n",
      ",1 Mar 2027,2 Mar 2027\nKassa,Aaro,Ilkka\nVarasto,Ilkka,Aaro\n",
      DAYS TWO "Name,2027-05-01,2027-05-02,2027-05-03\n" TWO,
      DAYS TWO "Cy,8,8,8\n",
      DAYS TWO "Ann,,N,\n",
      DAYS TWO ",E,E,L\n",
      DAYS TWO "Cy,E/L,,\n",
  };
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(GPtrArray) tables = tables_of(texts[i]);
    g_autoptr(Reading) reading = reading_new(tables, NULL, NULL);
    g_assert_cmpuint(reading->questions->len, >, 0);
    const GArray *choices = g_array_index(reading->questions, ReadQuestion, 0).choices;
    g_assert_cmpuint(choices->len, >, 0);
    for (guint c = 0; c < choices->len; c++) {
      g_autofree char *json = answers_write(g_array_index(choices, Choice, c).answers);
      g_autoptr(GBytes) bytes = g_bytes_new(json, strlen(json));
      g_autoptr(Source) source = source_new("answers.json", bytes);
      g_autoptr(Answers) answers = answers_read(source, NULL);
      g_autoptr(Reading) again = reading_new(tables, answers, NULL);
      g_autofree char *outcome = outcome_of(again);
      if (*outcome == '?')
        g_test_fail_printf("%s\nwith %s still asks %s", texts[i], json, outcome);
    }
  }
}

static void remove_folder(const char *path) {
  g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);
  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *inner = g_build_filename(path, name, NULL);
    remove_folder(inner);
  }
  g_assert_cmpint(g_remove(path), ==, 0);
}

TEST("/layout/kept-for-next-month", kept_for_next_month) {
  g_autofree char *home = g_dir_make_tmp("hence-XXXXXX", NULL);
  g_setenv("XDG_DATA_HOME", home, TRUE);
  g_assert_cmpstr(g_get_user_data_dir(), ==, home);
  g_autoptr(GPtrArray) march = tables_of(DAYS TWO "Agency,E,E,E\nCy,E/L,,\n");
  g_autoptr(Answers) answers = answers_new();
  answers_point(answers, &(Pointer){NULL, FALSE, 5, CELL_LEFT_OUT});
  answers_set_code(answers, &(Code){"E/L", CODE_SPELLING, .same_as = "L"});
  answers->first_date = reading_today();
  g_assert_true(answers_keep(answers, march, NULL));

  g_autoptr(GPtrArray) april =
      tables_of("Name,2027-04-01,2027-04-02,2027-04-03\n" TWO "Cy,,E/L,\nAgency,E,E,E\n");
  g_autoptr(Answers) kept = answers_kept_for(april);
  g_autoptr(Reading) reading = reading_new(april, kept, NULL);
  g_autofree char *outcome = outcome_of(reading);
  g_assert_cmpstr(outcome, ==, "2027-04-01 Ann:E,,L Ben:L,E,E Cy:,L,");
  g_autoptr(GPtrArray) other = tables_of(DAYS "Uma,F,S,N\nVic,S,F,N\n");
  g_assert_null(answers_kept_for(other));
  remove_folder(home);
}
