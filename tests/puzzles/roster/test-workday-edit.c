/* Shifts by the hour as bars, what they cost, and when someone can work. */
#include "puzzles/roster/exchange/availability.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/exchange/workday-edit.h"
#include "puzzles/roster/exchange/workday-read.h"
#include "puzzles/roster/views/bill.h"
#include "tests/puzzles/roster/written.h"
#include "tests/support/test.h"

/* Ten days from a Friday. */
static Board *shop(const char *opens, const char *closes) {
  g_autofree char *text = g_strdup_printf(
      "{'format':'hence-roster','version':3,'shape':'day','start':'2027-03-05','days':10,"
      "'opens':'%s','closes':'%s','shifts':[{'id':'b','name':'Break','role':'break'},"
      "{'id':'l','name':'Lunch','role':'lunch'},{'id':'T','name':'Till'},{'id':'K','name':'Kitchen'"
      "}],"
      "'posts':[{'id':'H','name':'High','site':'High'},{'id':'S','name':'Station','site':'Station'}"
      "],"
      "'people':[{'id':'Ana','rate':10},{'id':'Bo'}],'rules':["
      "{'kind':'shift-break','shifts':['l'],'over':6,'times':1,'hours':0.5,'margin':2},"
      "{'kind':'weekend-premium','percent':50,'weekdays':['sat','sun']},"
      "{'kind':'most-pay','amount':120,'span':'week'},{'kind':'most-pay','amount':500},"
      "{'kind':'least-cover','shifts':['T'],'post':'H','people':1,'weight':1}]}",
      opens, closes);
  return board_of(text);
}

static HnValue *line_with(const Roster *roster, const char *text) {
  HnValue *line = roster_line_of_marks(roster, NULL, 0);
  g_assert_true(roster_workday_read(roster, 0, 0, text, ROSTER_TEXT_TYPED, line, NULL));
  return line;
}

static gint column_at(const Roster *roster, double hour) {
  return (gint)(hour * 4) - (gint)roster->opens / ROSTER_QUARTER_MINUTES;
}

static void assert_day(const Roster *roster, const HnValue *line, const char *expected) {
  g_autofree char *said = roster_workday_text(roster, 0, line, 0, ROSTER_SAY_FULL);
  g_assert_cmpstr(said, ==, expected);
}

TEST("/roster/workday/drags", a_drag_does_what_its_grip_says) {
  static const struct {
    const char *before;
    double at, by;
    const char *after;
  } cases[] = {
      {"?", 9, 2.75, "09:00–12:00 Till @High"},
      {"?", 11.75, -20, "07:00–12:00 Till @High"},
      {"9-12", 10, 2, "11:00–14:00 Till @High"},
      {"9-12", 10, 20, "16:00–19:00 Till @High"},
      {"9-12", 9, -1, "08:00–12:00 Till @High"},
      {"9-12", 11.75, -9, "09:00–09:15 Till @High"},
      {"9-12", 11.75, 5, "09:00–17:00 Till @High (13:00–13:30 Lunch)"},
      {"9-5", 16.75, -4, "09:00–13:00 Till @High"},
      {"9-5 lunch 12-12:30", 16.75, 1, "09:00–18:00 Till @High (12:00–12:30 Lunch)"},
      {"7-4 lunch 9-9:30", 7, 1, "08:00–16:00 Till @High (12:00–12:30 Lunch)"},
      {"9-5", 13, -1, "09:00–17:00 Till @High (12:00–12:30 Lunch)"},
      {"9-11 till 11-2 kitchen", 11, 1, "09:00–12:00 Till, 12:00–14:00 Kitchen @High"},
      {"9-11 till 11-2 kitchen", 10.75, -5, "09:00–09:15 Till, 09:15–14:00 Kitchen @High"},
      {"7-9, 13-15", 8, 3, "10:00–12:00 Till @High, 13:00–15:00 Till @High"},
      {"7-9, 13-15", 8, 9, "11:00–15:00 Till @High"},
  };
  g_autoptr(Board) board = shop("07:00", "19:00");
  const Roster *roster = roster_of(board->document);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree HnValue *line = line_with(roster, cases[i].before);
    gint column = column_at(roster, cases[i].at);
    roster_drag_shift(roster, 0, line, column, roster_grip_at(roster, 0, line, column),
                      (gint)(cases[i].by * 4));
    assert_day(roster, line, cases[i].after);
  }
}

TEST("/roster/workday/any-drag", no_drag_leaves_the_opening_hours_or_loses_its_shift) {
  static const char *const closing[] = {"02:00", "07:00"};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint i = 0; i < G_N_ELEMENTS(closing); i++) {
    g_autoptr(Board) board = shop("07:00", closing[i]);
    const Roster *roster = roster_of(board->document);
    g_autofree HnValue *line = roster_line_of_marks(roster, NULL, 0);
    gint columns = (gint)roster->document.columns;
    for (guint turn = 0; turn < 1500; turn++) {
      gint column = g_rand_int_range(random, 0, columns);
      if (!roster_is_open(roster, column))
        continue;
      RosterRange shift =
          roster_drag_shift(roster, 0, line, column, roster_grip_at(roster, 0, line, column),
                            g_rand_int_range(random, -40, 40));
      g_assert_cmpint(shift.first, <, shift.end);
      for (gint at = 0; at < columns; at++)
        g_assert_true(roster_is_duty(line[at]) ? roster_is_open(roster, at)
                                               : at < shift.first || at >= shift.end);
      if (turn % 3 == 0)
        roster_remove_at(roster, 0, line, shift.first);
    }
  }
}

TEST("/roster/workday/assign", a_bar_is_given_an_activity_a_site_or_a_break) {
  static const struct {
    const char *before;
    double at;
    const char *turn, *after;
  } cases[] = {
      {"9-5 @station", 10, "kitchen", "09:00–17:00 Kitchen @Station (13:00–13:30 Lunch)"},
      {"9-11 till 11-2 kitchen", 10, "station", "09:00–11:00 Till, 11:00–14:00 Kitchen @Station"},
      {"9-1", 11, "lunch", "09:00–13:00 Till @High (11:00–11:30 Lunch)"},
      {"off", 10, "K @S", "10:00–14:00 Kitchen @Station"},
  };
  g_autoptr(Board) board = shop("07:00", "19:00");
  const Roster *roster = roster_of(board->document);
  RosterTurn turn;
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree HnValue *line = line_with(roster, cases[i].before);
    g_assert_true(roster_read_turn(roster, cases[i].turn, &turn));
    g_assert_true(roster_assign_at(roster, 0, line, column_at(roster, cases[i].at), turn));
    assert_day(roster, line, cases[i].after);
  }
  g_assert_false(roster_read_turn(roster, "9-5", &turn));
  g_assert_false(roster_read_turn(roster, "till @pier", &turn));
}

TEST("/roster/workday/bill", wages_are_set_against_the_budget_of_their_own_week) {
  static const struct {
    RosterDays days;
    const char *text;
  } cases[] = {{{0, 1}, "7.5 hours, wages 75"},
               {{0, 3}, "11.5 hours, wages 135: 15 over budget"},
               {{3, 7}, "0 hours, wages 0 of 120"},
               {{0, 10}, "11.5 hours, wages 135 of 500"}};
  g_autoptr(Board) board = shop("07:00", "19:00");
  const Roster *roster = roster_of(board->document);
  g_autofree HnValue *line = line_with(roster, "9-5");
  g_assert_true(roster_workday_read(roster, 0, 1, "9-1", ROSTER_TEXT_TYPED, line, NULL));
  g_autofree Mark *marks = g_new0(Mark, document_n_cells(board->document));
  for (guint column = 0; column < roster->document.columns; column++)
    marks[column] = line[column] != HN_NO_VALUE ? mark_of(line[column], MARK_BY_USER) : (Mark){0};
  g_assert_cmpuint(roster_week_around(roster, 2).count, ==, 3);
  g_assert_cmpuint(roster_week_around(roster, 9).first, ==, 3);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    gboolean over;
    g_autofree char *text = roster_bill_text(roster, marks, cases[i].days, &over);
    g_assert_cmpstr(text, ==, cases[i].text);
    g_assert_cmpint(over, ==, i == 1);
  }
}

TEST("/roster/workday/availability", availability_comes_back_from_its_rules) {
  static const char *const days[ROSTER_WEEKDAYS][2] = {{"", ""},
                                                       {"16-", "16:00–02:00"},
                                                       {"until 14", "07:00–14:00"},
                                                       {"-", "-"},
                                                       {"after 4pm", "16:00–02:00"},
                                                       {"9-12, 18-22", "09:00–12:00, 18:00–22:00"},
                                                       {"20:00-01:00", "20:00–01:00"}};
  g_autoptr(Board) board = shop("07:00", "02:00");
  g_autoptr(Roster) roster = roster_copy(roster_of(board->document));
  guint n_rules = roster->rules->len;
  RosterAvailability typed;
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++) {
    for (guint quarter = 0; quarter < ROSTER_MAX_QUARTERS; quarter++)
      typed.barred[weekday][quarter] = TRUE;
    g_assert_true(roster_availability_read(roster, 0, weekday, days[weekday][0], &typed, NULL));
  }
  g_assert_false(roster_availability_read(roster, 0, 0, "soon", &typed, NULL));
  roster_set_availability(roster, 0, &typed);
  RosterAvailability kept = roster_availability(roster, 0), others = roster_availability(roster, 1);
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++) {
    g_autofree char *text = roster_availability_text(roster, &kept, weekday);
    g_assert_cmpstr(text, ==, days[weekday][1]);
  }
  roster_set_availability(roster, 0, &others);
  g_assert_cmpuint(roster->rules->len, ==, n_rules);
}

TEST("/roster/workday/rates", rates_come_in_with_the_people) {
  static const struct {
    const char *cell;
    guint hundredths; /* 0 if it is refused */
  } cases[] = {{"12.5", 1250}, {"£11.44", 1144}, {"13,20 €", 1320}, {"lots", 0}, {"-3", 0}};
  g_autoptr(Board) board = shop("07:00", "19:00");
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Roster) roster = roster_copy(roster_of(board->document));
    g_autofree char *text = g_strdup_printf("Name\tHourly rate\nBo\t%s\n", cases[i].cell);
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(Source) source = source_new("staff", bytes);
    guint count;
    g_assert_cmpint(roster_import_people(roster, source, &count, NULL), ==,
                    cases[i].hundredths > 0);
    g_assert_cmpuint(roster_person(roster, 1)->rate, ==, cases[i].hundredths);
  }
}
