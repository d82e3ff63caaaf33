/* Tables as forms give them, and the rules and questions that each comes to. */
#include "puzzles/roster/requests/requests.h"
#include "tests/support/test.h"

#define HOUR 60

/* March 2027, which starts on a Monday. */
static Roster *ward(void) {
  GDate start = {0};
  g_date_set_dmy(&start, 1, G_DATE_MARCH, 2027);
  Roster *roster = roster_new(ROSTER_CALENDAR, &start, 31);
  roster->version = ROSTER_VERSION;
  roster_add_shift(roster, "E", "Early", 7 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "L", "Late", 14 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "N", "Night", 22 * HOUR, 9 * HOUR);
  roster_add_person(roster, "a", "Ada Lee");
  roster_add_person(roster, "b", "Bo Kim");
  return roster;
}

/* Every cell must have a role, or a reason of this reader's own. */
static void assert_accounted_for(const Reading *reading) {
  const Table *table = reading->tables->pdata[0];
  for (guint r = 0; r < table->rows->len && reading->questions->len == 0; r++) {
    const TableRow *row = table_row(table, r);
    for (guint column = 0; column < row->cells->len; column++) {
      const char *reason;
      CellRole role = reading_role(reading, (Place){0, row->line, column}, &reason);
      g_assert_true((role == CELL_EMPTY) == (*table_cell(row, column) == '\0'));
      g_assert_cmpstr(reason, !=, "It is not part of the rota.");
    }
  }
}

static Reading *read_text(const char *text, const Answers *answers, const Roster *roster,
                          char **outcome) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("t.csv", bytes);
  g_autoptr(GPtrArray) tables = tables_read(source, NULL);
  g_autoptr(RequestChanges) changes = NULL;
  Reading *reading = requests_read(tables, answers, roster, &changes);
  assert_accounted_for(reading);
  g_autoptr(GError) error = NULL;
  g_ptr_array_add(changes->sentences, NULL);
  *outcome = reading_is_settled(reading, source, &error)
                 ? g_strjoinv("\n", (char **)changes->sentences->pdata)
                 : g_strdup(error->message);
  return reading;
}

typedef struct {
  const char *text, *expected;
} Case;

static void check_cases(const Case *cases, guint count) {
  g_autoptr(Roster) roster = ward();
  for (guint i = 0; i < count; i++) {
    g_autofree char *outcome = NULL;
    reading_free(read_text(cases[i].text, NULL, roster, &outcome));
    if (!g_str_equal(outcome, cases[i].expected))
      g_test_fail_printf("A table was misread");
    if (!g_str_equal(outcome, cases[i].expected))
      g_test_message("%s\n  gives\n%s", cases[i].text, outcome);
  }
}

TEST("/requests/plain-leave", plain_leave) {
  static const Case cases[] = {
      {"Ada Lee,2027-03-02,3 March", "Ada Lee is on leave from Tue 2 Mar to Wed 3 Mar."},
      {"To;Who;From\n13/03/2027;bo kim;02/03/2027\n",
       "Bo Kim is on leave from Tue 2 Mar to Sat 13 Mar."},
      {"a\t2 Mar\na\t2 Mar\n",
       "Ada Lee is on leave on Tue 2 Mar.\n1 request is in the roster already."},
      {"Urlaub\na;Di 02/03/2027;04/03/2027\n", "Ada Lee is on leave from Tue 2 Mar to Thu 4 Mar."},
      {"Name,From,To,Days,Hours\na,8 Mar,12 Mar,5,37.5",
       "Ada Lee is on leave from Mon 8 Mar to Fri 12 Mar."},
      {"a,8 Mar,12", "t.csv:1: What does the column with “12” hold?"},
      {"a,3-5 March", "Ada Lee is on leave from Wed 3 Mar to Fri 5 Mar."},
      {"Name,Type,From\na,Study,2027-03-02\n",
       "Ada Lee is on leave on Tue 2 Mar. Its type is Study."},
      {"Name,Leave type,From\na,Jury service,2 Mar\n",
       "Ada Lee is on leave on Tue 2 Mar. Its type is Jury service."},
      {"a,02/03/2027", "t.csv:1: “02/03/2027” could be 2027-03-02 or 2027-02-03."},
      {"a,13/3/27,3/14/27",
       "t.csv:1: “3/14/27” has its day and month in another order than the other dates."},
      {"a,Fri 2 March 2027",
       "t.csv:1: The date in “Fri 2 March 2027” does not fall on that day of the week."},
      {"Name,Dates\na,1-9 March except 4th",
       "t.csv:2: “1-9 March except 4th” is not a date, such as 2027-03-01."},
      {"Nom,From,To\na,3 Mar,4 Mar", "t.csv:2: What does the column with “Nom” hold?"},
      {"Name,From\n,3 Mar", "t.csv:2: This row has no name."},
      {"a,3 Mar,2 Mar", "t.csv:1: These days end before they start, or are not one range."},
      {"Zed,3 Mar", "t.csv:1: “Zed” is not one of the roster’s people."},
      {"Name,From,To,Status\na,2 Mar,,Approved\na,4 Mar,,Not approved\nb,5 Mar,,Pending",
       "Ada Lee is on leave on Tue 2 Mar.\nBo Kim would like to be off on Fri 5 Mar."},
  };
  check_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/requests/work-is-never-leave", work_is_never_leave) {
  const char *wish = "Ada Lee would like to work any shift on Tue 2 Mar.";
  const Case cases[] = {
      {"Name,Type,From\na,Would like to work,2 Mar", wish},
      {"Name,Type of leave,From\na,Would like to work,2 Mar", wish},
      {"Name,From,To,Request\na,2 Mar,2 Mar,Would like to work", wish},
      {"a,2 Mar,2 Mar,Would like to work", wish},
      {"a,Would like to work,2 Mar", wish},
      {"Name,Dates you would like to work\na,2 Mar", wish},
      {"Name,Date,Notes\na,2 Mar,Would like to work",
       "t.csv:2: What does “Would like to work” ask for?"},
      {"Name,Type,Date\na,Work the bank holiday,2 Mar",
       "t.csv:2: What does “Work the bank holiday” ask for?"},
      {"Name,Type,Date\na,Leave early,2 Mar", "t.csv:2: What does “Leave early” ask for?"},
      {"Name,Type,Date\na,Swap,2 Mar", "t.csv:2: What does “Swap” ask for?"},
      {"Timestamp,Name,Date\n2027-02-01 10:00,a,2 Mar",
       "t.csv:2: What is asked for in the rows that give days and do not say?"},
      {"Name,Date,Shift\na,2 Mar,Night",
       "t.csv:2: What is asked for in the rows that give days and do not say?"},
  };
  check_cases(cases, G_N_ELEMENTS(cases));
}

#define GOOGLE                                                                                     \
  "Timestamp,Email Address,What is your name?,What are you asking for?,First day,Last day,"        \
  "Which shift? (optional),Any comments?\n"

TEST("/requests/forms", forms) {
  static const Case cases[] = {
      {GOOGLE
       "2/15/2027 9:12:01,x@example.org,\"Lee, Ada\",Annual leave,3/8/2027,3/12/2027,,Spain\n"
       "2/15/2027 9:30:00,bo.kim@example.org,,I'd prefer not to work,3/2/2027,,Nights,\n"
       "2/16/2027 8:00:00,,Bo Kim,Would like to work,3/2/2027,,Early,\n"
       "2/16/2027 8:05:00,,Bo Kim,Day off,3/6/2027,3/7/2027,Any,\n"
       "2/16/2027 8:09:00,,Bo Kim,Can't work,3/9/2027,,after 4pm,\n",
       "Ada Lee is on leave from Mon 8 Mar to Fri 12 Mar. Its type is Annual leave.\n"
       "Bo Kim would like to be kept off Night on Tue 2 Mar.\n"
       "Bo Kim would like to work Early on Tue 2 Mar.\n"
       "Bo Kim would like to be off from Sat 6 Mar to Sun 7 Mar.\n"
       "Bo Kim must be kept off any shift on Tue 9 Mar between 16:00 and 24:00."},
      {"ID,Start time,Completion time,Email,Name,Your name,Request type,Which dates?\n"
       "1,2027-02-01 10:00,2027-02-01 10:02,anonymous,,Ada Lee,Day off,\"3, 4 and 9-10 March\"\n"
       "2,2027-02-01 11:00,2027-02-01 11:02,anonymous,,Bo Kim,Unavailable,Mondays;Sat-Sun;\n"
       "3,2027-02-01 12:00,2027-02-01 12:02,anonymous,,Bo Kim,Study day,\"Friday, March 5, "
       "2027\"\n",
       "Ada Lee would like to be off on Wed 3 Mar.\n"
       "Ada Lee would like to be off on Thu 4 Mar.\n"
       "Ada Lee would like to be off from Tue 9 Mar to Wed 10 Mar.\n"
       "Bo Kim must be kept off any shift every Monday, Saturday and Sunday.\n"
       "Bo Kim is on leave on Fri 5 Mar. Its type is Study day."},
      {"Timestamp,Name,Annual leave dates,Dates you cannot work,Dates you'd like to work\n"
       "2027-02-01 10:00,a,1 Mar to 3 Mar,None,20th\n",
       "Ada Lee is on leave from Mon 1 Mar to Wed 3 Mar.\n"
       "Ada Lee would like to work any shift on Sat 20 Mar."},
      {"Name,Type,Date,Start time,End time\na,Training,2 Mar,09:00,13:00\nb,Unavailable,3 "
       "Mar,6pm,\n",
       "Ada Lee is on leave on Tue 2 Mar between 09:00 and 13:00. Its type is Training.\n"
       "Bo Kim must be kept off any shift on Wed 3 Mar between 18:00 and 24:00."},
      /* The later answer wins, wherever its row is. */
      {GOOGLE "2027/02/03 1:00:00 PM GMT,,a,Would like to work,10 Mar,,,\n"
              "2027/02/03 9:00:00 AM GMT,,a,Leave,8 Mar,12 Mar,,\n"
              "2027/02/04 9:00:00 AM GMT,,b,Leave,1 Mar,5 Mar,,\n"
              "2027/02/05 9:00:00 AM GMT,,b,Leave,2 Mar,6 Mar,,\n"
              "2027/02/06 9:00:00 AM GMT,,b,Day off,20 Mar,,,\n"
              "2027/02/07 9:00:00 AM GMT,,b,Cancel my request,20 Mar,,,\n",
       "Ada Lee is on leave from Mon 8 Mar to Tue 9 Mar.\n"
       "Ada Lee is on leave from Thu 11 Mar to Fri 12 Mar.\n"
       "Ada Lee would like to work any shift on Wed 10 Mar.\n"
       "Bo Kim is on leave from Tue 2 Mar to Sat 6 Mar."},
  };
  check_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/requests/availability", availability) {
  static const Case cases[] = {
      {"Timestamp,Name,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday\n"
       "2027-02-01 10:00,a,any,any,any,any,any,any,no\n"
       "2027-02-02 10:00,a,after 16:00,9-5,Not available,after 4,All day,prefer not,\n"
       "2027-02-02 11:00,b,22:00-07:00,until 3pm,not after 6pm,\"7-11, 4-7\",Earlies only,AL,off\n",
       "Ada Lee would like to be kept off any shift every Saturday.\n"
       "Ada Lee must be kept off any shift every Monday and Thursday between 00:00 and 16:00.\n"
       "Ada Lee must be kept off any shift every Tuesday between 00:00 and 09:00.\n"
       "Ada Lee must be kept off any shift every Tuesday between 17:00 and 24:00.\n"
       "Ada Lee must be kept off any shift every Wednesday.\n"
       "Bo Kim must be kept off any shift every Wednesday between 18:00 and 24:00.\n"
       "Bo Kim is on leave every Saturday from Mon 1 Mar to Wed 31 Mar. Its type is AL.\n"
       "Bo Kim must be kept off any shift every Monday between 00:00 and 22:00.\n"
       "Bo Kim must be kept off any shift every Tuesday between 15:00 and 24:00.\n"
       "Bo Kim must be kept off any shift every Thursday between 00:00 and 07:00.\n"
       "Bo Kim must be kept off any shift every Thursday between 11:00 and 16:00.\n"
       "Bo Kim must be kept off any shift every Thursday between 19:00 and 24:00.\n"
       "Bo Kim must be kept off Late or Night every Friday.\n"
       "Bo Kim must be kept off any shift every Sunday."},
      {"Name,When can you work? [Monday],When can you work? [Tuesday],When can you work? "
       "[Wednesday]\n"
       "a,\"Morning, Evening\",Morning,\n",
       "Ada Lee must be kept off Night every Monday.\n"
       "Ada Lee must be kept off Late or Night every Tuesday.\n"
       "Ada Lee must be kept off any shift every Wednesday."},
      {"Name,Availability [Morning (7am-3pm)],Availability [Night]\na,\"Monday, "
       "Tuesday\",Tuesday\n",
       "Ada Lee must be kept off any shift every Monday and Tuesday between 00:00 and 07:00.\n"
       "Ada Lee must be kept off any shift every Monday between 15:00 and 24:00.\n"
       "Ada Lee must be kept off any shift every Tuesday between 15:00 and 22:00.\n"
       "Ada Lee must be kept off any shift every Wednesday, Thursday, Friday, Saturday and "
       "Sunday."},
      {"Availability\nName,Mon 1 March,Tue 2 March,Wed 3 March\na,✓,,yes\n",
       "Ada Lee must be kept off any shift on Tue 2 Mar."},
      {"Name,Days you cannot work [Mon],Days you cannot work [Tue]\na,x,\nb,no,morning\n",
       "Ada Lee must be kept off any shift every Monday.\n"
       "Bo Kim must be kept off any shift every Tuesday between 06:00 and 12:00."},
      {"Name,Which days can you work?\na,Mon-Fri\n",
       "Ada Lee must be kept off any shift at weekends."},
      {"Name,Mon,Tue,Wed\na,9-5,,9-5\n",
       "t.csv:2: Can people work on the days that they say nothing of?"},
      {"Name,Mon,Tue,Wed\na,x,9-5,yes\n", "t.csv:2: What does “x” ask for?"},
      {"Name,1 Mar,2 Mar\na,E,\n", "t.csv:2: What does a tick or a shift under a day say?"},
      {"Name,Shift you would like [1 Mar],Shift you would like [2 Mar]\na,E,\n",
       "Ada Lee would like to work Early on Mon 1 Mar."},
      {"Name,Available [Mon 9-10],Available [Mon 10-11],Available [Mon 11-12]\na,yes,yes,no\n",
       "Ada Lee must be kept off any shift every Monday between 00:00 and 09:00.\n"
       "Ada Lee must be kept off any shift every Monday between 11:00 and 24:00."},
      {"Name,Mon,Tue,Wed\na,after school,9-5,yes\n", "t.csv:2: What does “after school” ask for?"},
  };
  check_cases(cases, G_N_ELEMENTS(cases));
}

TEST("/requests/answers-settle-it", answers_settle_it) {
  g_autoptr(Roster) roster = ward();
  g_autoptr(Answers) answers = answers_new();
  const char *text = "Name,Type,Date,Colour\nAda,Swap,02/03/2027,blue\nb,Leave,soon,red\n";
  for (guint n_asked = 0;; n_asked++) {
    g_autofree char *outcome = NULL;
    g_autoptr(Reading) reading = read_text(text, answers, roster, &outcome);
    if (reading->questions->len == 0) {
      g_assert_cmpstr(outcome, ==, "Ada Lee would like to be off on Tue 2 Mar.");
      g_assert_cmpuint(n_asked, ==, 6);
      return;
    }
    g_assert_cmpuint(n_asked, <, 6);
    const GArray *choices = g_array_index(reading->questions, ReadQuestion, 0).choices;
    answers_merge(answers, g_array_index(choices, Choice, 0).answers);
  }
}

TEST("/requests/shifts-in-words", shifts_in_words) {
  g_autoptr(Roster) roster = ward();
  g_free(roster_shift(roster, 1)->name);
  roster_shift(roster, 1)->name = g_strdup("E");
  g_free(roster_shift(roster, 2)->name);
  roster_shift(roster, 2)->name = g_strdup("Late shift (30 min break)");
  const char *text =
      "Name,Type,Date\na,No lates please,2 Mar\nb,Prefer an early,3 Mar\nb,Graveyard,4 Mar";
  g_autoptr(Answers) answers = answers_new();
  static const char *const replies[] = {"A wish to work", "Night"};
  for (guint i = 0; i < G_N_ELEMENTS(replies); i++) {
    g_autofree char *asked = NULL;
    g_autoptr(Reading) reading = read_text(text, answers, roster, &asked);
    g_assert_cmpuint(reading->questions->len, ==, 1);
    const GArray *choices = g_array_index(reading->questions, ReadQuestion, 0).choices;
    for (guint j = 0; j < choices->len; j++)
      if (g_str_equal(g_array_index(choices, Choice, j).label, replies[i]))
        answers_merge(answers, g_array_index(choices, Choice, j).answers);
  }
  g_autofree char *outcome = NULL;
  reading_free(read_text(text, answers, roster, &outcome));
  g_assert_cmpstr(outcome, ==,
                  "Ada Lee would like to be kept off Late shift (30 min break) on Tue 2 Mar.\n"
                  "Bo Kim would like to work E on Wed 3 Mar.\n"
                  "Bo Kim would like to work Night on Thu 4 Mar.");
}

/* The sheet of answers grows, and is imported again. */
TEST("/requests/imported-again", imported_again) {
  static const char *const tables[][3] = {
      {"Timestamp,Name,Type,Dates\n2027-02-01,a,Leave,1-5 March\n2027-02-01,b,Leave,9 March\n",
       "2027-02-02,a,Leave,2-6 March\n",
       "No longer: Ada Lee is on leave from Mon 1 Mar to Fri 5 Mar.\n"
       "Ada Lee is on leave from Tue 2 Mar to Sat 6 Mar.\n1 request is in the roster already."},
      {"Availability\nName,Mon,Tue,Wed\na,no,yes,yes\n", "a,yes,no,yes\n",
       "No longer: Ada Lee must be kept off any shift every Monday.\n"
       "Ada Lee must be kept off any shift every Tuesday."},
  };
  g_autoptr(Roster) roster = ward();
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autofree char *first = NULL, *second = NULL;
    g_autofree char *grown = g_strconcat(tables[i][0], tables[i][1], NULL);
    g_autoptr(Reading) before = read_text(tables[i][0], NULL, roster, &first);
    reading_free(read_text(grown, NULL, before->roster, &second));
    g_assert_cmpstr(second, ==, tables[i][2]);
  }
}

TEST("/requests/older-roster", older_roster) {
  g_autoptr(Roster) roster = ward();
  roster->version = 1;
  g_autofree char *outcome = NULL;
  reading_free(read_text("Name,Type,Date\na,Study,2 Mar\nb,Unavailable after 4pm,3 Mar", NULL,
                         roster, &outcome));
  g_assert_cmpstr(outcome, ==,
                  "Ada Lee is on leave on Tue 2 Mar.\n"
                  "Bo Kim must be kept off Late or Night on Wed 3 Mar.");
}

TEST("/requests/too-many-rows", too_many_rows) {
  g_autoptr(Roster) roster = ward();
  g_autoptr(GString) text = g_string_new("Name,Date\n");
  for (guint row = 0; row < REQUESTS_MAX_ROWS; row++)
    g_string_append(text, "a,2 Mar\n");
  g_autofree char *outcome = NULL;
  reading_free(read_text(text->str, NULL, roster, &outcome));
  g_assert_cmpstr(outcome, ==, "t.csv:1: A table of requests can have at most 5000 rows.");
}
