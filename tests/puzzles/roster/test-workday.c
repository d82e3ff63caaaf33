/* A person's day by the hour, as text both ways. */
#include "puzzles/roster/exchange/workday-read.h"
#include "tests/puzzles/roster/written.h"
#include "tests/support/test.h"

static Board *shop(const char *opens, const char *closes, const char *activities) {
  g_autofree char *text = g_strdup_printf(
      "{'format':'hence-roster','version':3,'shape':'day','start':'2027-03-01','days':3,"
      "'opens':'%s','closes':'%s','shifts':[{'id':'b','name':'Break','role':'break'},"
      "{'id':'l','name':'Lunch','role':'lunch'},%s],"
      "'posts':[{'id':'H','name':'High Street','site':'High Street'},"
      "{'id':'S','name':'Station','site':'Station'}],'people':[{'id':'Ana'}],'rules':["
      "{'kind':'shift-break','shifts':['l'],'over':6,'times':1,'hours':0.5,'margin':2.5},"
      "{'kind':'shift-break','shifts':['b'],'over':8,'times':2,'hours':0.25,'margin':1},"
      "{'kind':'least-activity-length','hours':1},"
      "{'kind':'least-cover','shifts':['T'],'post':'S','people':1,'weight':1}]}",
      opens, closes, activities);
  return board_of(text);
}

#define CAFE "{'id':'K','name':'Kitchen'},{'id':'T','name':'Till'},{'id':'A','name':'Tables'}"

/* Texts for one day after another, split by "|". Gives the last in full, or the error. */
static char *typed(const Roster *roster, const char *texts) {
  g_autofree HnValue *line = roster_line_of_marks(roster, NULL, 0);
  g_auto(GStrv) days = g_strsplit(texts, "|", -1);
  guint day = 0;
  for (; days[day] != NULL; day++) {
    g_autoptr(GError) error = NULL;
    if (!roster_workday_read(roster, 0, day, days[day], ROSTER_TEXT_TYPED, line, &error))
      return g_strdup(error->message);
  }
  return roster_workday_text(roster, 0, line, day - 1, ROSTER_SAY_FULL);
}

static void assert_typed(const Board *board, const char *const cases[][2], guint n_cases) {
  for (guint i = 0; i < n_cases; i++) {
    g_autofree char *said = typed(roster_of(board->document), cases[i][0]);
    g_assert_cmpstr(said, ==, cases[i][1]);
  }
}

TEST("/roster/workday/typed", what_people_type_is_read) {
  static const char *const cases[][2] = {
      {"9-5 till", "09:00–17:00 Till @Station (13:00–13:30 Lunch)"},
      {"7-11, 4-7", "07:00–11:00 Till @Station, 16:00–19:00 Till @Station"},
      {"9-1 till 1-5 kitchen @high",
       "09:00–13:30 Till, 13:30–17:00 Kitchen @High Street (13:00–13:30 Lunch)"},
      {"Till 9-11 kit 11-2 at High Street", "09:00–11:00 Till, 11:00–14:00 Kitchen @High Street"},
      {"9-5 lunch 12-1", "09:00–17:00 Till @Station (12:00–13:00 Lunch)"},
      {"12 till 8 till, 4-4:15 break", "12:00–20:00 Till @Station (16:00–16:15 Break)"},
      {"9am-5pm T no break", "09:00–17:00 Till @Station"},
      {"9-1 a@h", "09:00–13:00 Tables @High Street"},
      {"6-close", "18:00–22:00 Till @Station"},
      {"open-10.30", "07:00–10:30 Till @Station"},
      {"6-9", "18:00–21:00 Till @Station"},
      {"0800–1100 ?", "08:00–11:00 Till @Station, ?"},
      {"OFF", ""},
      {"?", "?"},
      {"6-2", "“6-2” is not within the opening hours, 07:00–22:00."},
      {"9:10-5", "In “9:10-5”, give times on the hour or at 15, 30 or 45 minutes past."},
      {"09:00-13:00, 12:00-15:00", "“09:00-13:00” and “12:00-15:00” overlap."},
      {"9-5 bar", "There is no activity called “bar”. The roster has Kitchen, Till and Tables."},
      {"9-5 @pier",
       "There is no site or post called “pier”. The roster has High Street and Station."},
      {"9-5 till/kitchen", "“Kitchen” needs times of its own, such as “9-1”."},
      {"9",
       "“9” cannot be read. Give a start and an end, such as “9-5” or “09:00-17:30”, or “off”."},
  };
  g_autoptr(Board) board = shop("07:00", "22:00", CAFE);
  assert_typed(board, cases, G_N_ELEMENTS(cases));
}

TEST("/roster/workday/overnight", shifts_cross_midnight) {
  static const char *const cases[][2] = {
      {"22-6", "22:00–06:00 Till @Station (02:00–02:30 Lunch)"},
      {"22-2 till 2-4 kitchen @s", "22:00–02:00 Till, 02:00–04:00 Kitchen @Station"},
      {"22-6|off", ""},
      {"22-6|?", "?"},
      {"22-6|05:00-09:00", "“05:00-09:00” starts before the shift of the day before has ended."},
      {"off|off|22-6", "“22-6” runs past the end of the roster, Thu 4 Mar, 00:00."},
  };
  g_autoptr(Board) board = shop("00:00", "00:00", CAFE);
  assert_typed(board, cases, G_N_ELEMENTS(cases));
}

TEST("/roster/workday/breaks", added_breaks_meet_the_rules) {
  g_autoptr(Board) board = shop("07:00", "22:00", CAFE);
  const Roster *roster = roster_of(board->document);
  for (guint quarters = 4; quarters <= 56; quarters++) {
    g_autofree HnValue *line = g_new0(HnValue, roster->document.columns);
    memset(line + 3, roster_find_shift(roster, "T"), quarters);
    roster_add_breaks(roster, 0, line, (RosterRange){3, 3 + (gint)quarters});
    g_autoptr(RosterScore) score = roster_score_values(board, line);
    g_assert_cmpuint(score->broken->len, ==, 0);
    g_assert_cmpint(score->totals[0].minutes, ==, 15 * (gint64)quarters - (quarters > 24 ? 30 : 0));
  }
}

static void fill_at_random(const Roster *roster, GRand *random, HnValue *line) {
  gint longest = g_rand_int_range(random, 2, 70), off = g_rand_int_range(random, 0, 6);
  gboolean has_empty = g_rand_int_range(random, 0, 4) == 0;
  HnValue value = ROSTER_OFF;
  for (gint column = 0, left = 0; column < (gint)roster->document.columns; column++, left--) {
    if (left == 0) {
      left = g_rand_int_range(random, 1, longest);
      value = g_rand_int_range(random, 0, 8) >= off
                  ? (HnValue)g_rand_int_range(random, 1, (gint)roster->document.n_values)
              : has_empty && g_rand_boolean(random) ? HN_NO_VALUE
                                                    : ROSTER_OFF;
    }
    line[column] = roster_is_open(roster, column) ? value : HN_NO_VALUE;
  }
}

TEST("/roster/workday/exact", the_full_form_comes_back) {
  static const char *const shops[][3] = {
      {"07:00", "22:00", CAFE},
      {"00:00", "00:00", CAFE},
      {"06:00", "06:00", "{'id':'T','name':'Work'}"},
      {"18:00", "11:30",
       "{'id':'T','name':'9-5'},{'id':'1'},{'id':'p','name':'Bar, upstairs (2)'},"
       "{'id':'t','name':'Twin'},{'id':'to','name':'Twin'},{'id':'Q','name':'Bar'}"},
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(18);
  for (guint i = 0; i < G_N_ELEMENTS(shops); i++) {
    g_autoptr(Board) board = shop(shops[i][0], shops[i][1], shops[i][2]);
    const Roster *roster = roster_of(board->document);
    for (guint left = test_cases(40); left > 0; left--) {
      g_autofree HnValue *line = roster_line_of_marks(roster, NULL, 0);
      g_autofree HnValue *back = roster_line_of_marks(roster, NULL, 0);
      fill_at_random(roster, random, line);
      for (guint day = 0; day < roster_n_days(roster); day++) {
        g_autofree char *text = roster_workday_text(roster, 0, line, day, ROSTER_SAY_FULL);
        g_autoptr(GError) error = NULL;
        roster_workday_read(roster, 0, day, text, ROSTER_TEXT_STORED, back, &error);
        g_assert_no_error(error);
        g_autofree char *again = roster_workday_text(roster, 0, back, day, ROSTER_SAY_FULL);
        g_assert_cmpstr(again, ==, text);
      }
      g_assert_cmpmem(line, roster->document.columns, back, roster->document.columns);
    }
  }
}
