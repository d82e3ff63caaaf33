/* Posts, combinations and split shifts: what a cell can hold, and what becomes of it in an edit. */
#include "puzzles/board/simplify.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

#define HEAD "{'format': 'hence-roster', 'version': 3, 'start': '2027-03-01', 'days': 3,\n"
#define SHIFTS                                                                                     \
  "'shifts': [{'id': 'C', 'name': 'Day', 'start': '09:00', 'end': '17:00'},"                       \
  "{'id': 'OC', 'name': 'On Call', 'start': '17:00', 'end': '09:00', 'counts_hours': 4},"          \
  "{'id': 'S', 'parts': [{'start': '07:00', 'end': '11:00'}, {'start': '16:00', 'end': "           \
  "'19:00'}]}],\n"
#define DUTIES                                                                                     \
  "'posts': [{'id': 'clinic', 'name': 'Clinic', 'shifts': ['C']},"                                 \
  "{'id': 'ward', 'name': 'Ward', 'shifts': ['C', 'S']}], 'combinations': [['C', 'OC']],\n"
#define PEOPLE                                                                                     \
  "'people': [{'id': 'ann', 'history': ['S@ward', 'OC'], 'cells': ['C@ward+OC', 'S', "             \
  "'C@clinic']},"                                                                                  \
  "{'id': 'bo', 'cells': ['C@ward', {'not': ['C@clinic']}, 'OC']}],\n"
#define PRACTICE(rules) HEAD SHIFTS DUTIES PEOPLE "'rules': [" rules "]}"

/* Single quotes stand for double ones. */
static Roster *try_reading(const char *text, GError **error) {
  g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
  return roster_from_text("x.roster", json, error);
}

static Roster *read_roster(const char *text) {
  g_autoptr(GError) error = NULL;
  Roster *roster = try_reading(text, &error);
  g_assert_no_error(error);
  return roster;
}

static void assert_codes(const Roster *roster, const HnValue *values, guint count,
                         const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < count; i++)
    g_string_append_printf(text, "%s|", roster_cell_code(roster, ROSTER_ANYONE, values[i]));
  g_assert_cmpstr(text->str, ==, expected);
}

static void assert_cells(const Roster *roster, const char *cells, const char *history) {
  g_autofree HnValue *values = document_marked_values(&roster->document);
  const GByteArray *past = roster_person(roster, 0)->history;
  assert_codes(roster, values, document_n_cells(&roster->document), cells);
  assert_codes(roster, past->data, past->len, history);
}

static void assert_broken(const char *text, const char *expected) {
  g_autoptr(Roster) roster = read_roster(text);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autofree HnDomain *domains = board_known(board, roster->document.marks);
  g_autoptr(RosterScore) score = roster_score(board, domains);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < score->broken->len; i++) {
    g_autofree char *item = roster_item_text(board, &g_array_index(score->broken, RosterItem, i));
    g_string_append(found, item);
  }
  g_assert_cmpstr(found->str, ==, expected);
}

TEST("/roster/duties/order", plain_shifts_come_first) {
  g_autoptr(Roster) roster = read_roster(PRACTICE(""));
  const HnValue values[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  g_assert_cmpuint(roster->document.n_values, ==, G_N_ELEMENTS(values));
  assert_codes(roster, values, G_N_ELEMENTS(values),
               "|C|OC|S|C@clinic|C@ward|S@ward|C+OC|C@clinic+OC|C@ward+OC|");
  g_assert_cmpuint(roster_find_duty(roster, ROSTER_ANYONE, "on call + day @ WARD"), ==, 9);
  g_assert_cmpuint(roster_find_duty(roster, ROSTER_ANYONE, "OC@ward"), ==, HN_NO_VALUE);
  g_assert_cmpuint(roster_find_duty(roster, ROSTER_ANYONE, "C+C"), ==, HN_NO_VALUE);
  g_assert_cmpstr(roster_duty_name(roster, ROSTER_ANYONE, 9), ==, "Day as Ward + On Call");
  g_assert_cmpuint(roster_minutes_worked(roster, ROSTER_ANYONE, 0, 9), ==, 720);
  g_assert_cmpuint(roster_minutes_worked(roster, ROSTER_ANYONE, 0, 3), ==, 420);
}

TEST("/roster/duties/rules", each_shift_counts_as_itself) {
  assert_broken(PRACTICE("{'kind': 'least-cover', 'people': 1, 'shifts': ['C'], 'post': 'clinic', "
                         "'when': '2027-03-01'}"),
                "The cover for Day as Clinic on Mon 1 Mar has 0 of the staff, and needs 1.");
  assert_broken(PRACTICE("{'kind': 'least-cover', 'people': 2, 'shifts': ['C'], 'when': {'dates': "
                         "['2027-03-01']}}"),
                "");
  assert_broken(
      PRACTICE("{'kind': 'most-shifts', 'shifts': 'any', 'times': 3, 'who': {'person': 'ann'}}"),
      "ann works 4 shifts from Mon 1 Mar to Wed 3 Mar, and the most is 3 shifts.");
  assert_broken(PRACTICE("{'kind': 'succession', 'shifts': ['OC'], 'next': ['S']}"),
                "ann works S on Tue 2 Mar, the day after Day as Ward + On Call.");
  assert_broken(
      PRACTICE("{'kind': 'forbidden-pattern', 'pattern': '<OC>S', 'who': {'person': 'ann'}}"),
      "ann has the forbidden pattern “On Call → S” from Mon 1 Mar to Tue 2 Mar.");
  assert_broken(
      PRACTICE("{'kind': 'forbidden-pattern', 'pattern': '[^<OC>]SC', 'who': {'person': 'ann'}}"),
      "");
  assert_broken(PRACTICE("{'kind': 'apart', 'who': {'person': 'ann'}, 'other': {'person': 'bo'}}"),
                "ann and bo work together on Mon 1 Mar.");
}

TEST("/roster/duties/edits", cells_follow_their_duties) {
  g_autoptr(Roster) roster = read_roster(PRACTICE(""));
  roster_add_shift(roster, "N", NULL, ROSTER_NO_TIME, 600);
  assert_cells(roster, "C@ward+OC|S|C@clinic|C@ward|?|OC|", "S@ward|OC|");
  g_assert_cmphex(roster->document.marks[4].excluded, ==,
                  hn_domain_of(roster_find_duty(roster, ROSTER_ANYONE, "C@clinic")));
  roster_remove_post(roster, roster_find_post(roster, "clinic"));
  assert_cells(roster, "C@ward+OC|S|C|C@ward|?|OC|", "S@ward|OC|");
  guint32 colour = roster_shift_rgb(roster, roster_find_shift(roster, "S"));
  roster_remove_shift(roster, roster_find_shift(roster, "OC"));
  assert_cells(roster, "C@ward|S|C|C@ward|?|?|", "S@ward||");
  g_assert_cmphex(roster_shift_rgb(roster, roster_find_shift(roster, "S")), ==, colour);
  g_assert_cmpuint(roster->combinations->len, ==, 0);
}

TEST("/roster/duties/holder-removed", a_post_goes_with_its_only_holder) {
  g_autoptr(Roster) roster = read_roster(PRACTICE(""));
  roster_who_set(&roster_post(roster, roster_find_post(roster, "clinic"))->who, ROSTER_WHO_PERSON,
                 "bo");
  roster_remove_person(roster, roster_find_person(roster, "bo"));
  g_autofree char *text = roster_to_text(roster);
  g_autoptr(Roster) again = read_roster(text);
  g_assert_cmpuint(again->posts->len, ==, 1);
  assert_cells(again, "C@ward+OC|S|C|", "S@ward|OC|");
}

TEST("/roster/duties/file", a_file_keeps_its_duties) {
  g_autoptr(Roster) roster = read_roster(PRACTICE(""));
  g_autofree char *once = roster_to_text(roster);
  g_autoptr(Roster) again = read_roster(once);
  g_autofree char *twice = roster_to_text(again);
  g_assert_cmpstr(once, ==, twice);
  assert_cells(again, "C@ward+OC|S|C@clinic|C@ward|?|OC|", "S@ward|OC|");
  g_assert_cmpuint(
      roster_minutes_worked(again, ROSTER_ANYONE, 0, roster_find_duty(again, ROSTER_ANYONE, "S")),
      ==, 420);
}

TEST("/roster/duties/refusals", bad_duties_are_refused) {
  static const char *const cases[][2] = {
      {HEAD SHIFTS "'combinations': [['C']]}", "x.roster:3: A combination must have"},
      {HEAD SHIFTS "'posts': [{'id': 'a+b'}]}", "x.roster:3: “a+b” is used twice"},
      {HEAD SHIFTS "'posts': [{'id': 'a', 'who': {'person': 'z'}}]}",
       "x.roster:3: There is nobody"},
      {HEAD "'shifts': [{'id': 'S', 'parts': [{'start': '07:00', 'end': '12:00'}, {'start': "
            "'11:00', 'end': '13:00'}]}]}",
       "x.roster:2: The parts of a shift"},
      {PRACTICE("{'kind': 'shift-off', 'shifts': ['C@ward']}"),
       "x.roster:5: “shifts” should have plain"},
      {PRACTICE("{'kind': 'shift-off', 'shifts': 'any', 'post': 'till'}"),
       "x.roster:5: There is no post"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(try_reading(cases[i][0], &error));
    if (!g_str_has_prefix(error->message, cases[i][1]))
      g_assert_cmpstr(error->message, ==, cases[i][1]);
  }
}

static char *simplified(const char *text, gint64 cost) {
  g_autoptr(Roster) roster = read_roster(text);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autofree HnDomain *domains = board_pinned(board, roster->document.marks);
  g_autofree HnValue *values = document_marked_values(&roster->document);
  HnResult result = {.values = values, .cost = hn_model_cost(board->model, values)};
  board_simplify(board, domains, &result);
  g_assert_true(hn_model_holds(board->model, values));
  g_assert_cmpint(result.cost, ==, cost);
  g_assert_cmpint(hn_model_cost(board->model, values), ==, cost);
  GString *codes = g_string_new(NULL);
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++)
    g_string_append_printf(codes, "%s|", roster_cell_code(roster, cell / 3, values[cell]));
  return g_string_free(codes, FALSE);
}

#define OVERDONE(first, rules)                                                                     \
  HEAD SHIFTS DUTIES "'people': [{'id': 'ann', 'cells': [" first ", 'C@ward+OC', 'C@ward+OC']},"   \
                     "{'id': 'bo', 'cells': ['C@ward+OC', 'C@ward+OC', 'C@ward+OC']}],"            \
                     "'rules': [{'kind': 'least-cover', 'people': 2, 'shifts': ['C']}," rules "]}"

TEST("/roster/duties/needless", needless_posts_and_second_shifts_go_and_the_rest_are_shared) {
  g_autofree char *posts = simplified(
      OVERDONE(
          "'C@ward+OC'",
          "{'kind': 'least-cover', 'people': 1, 'shifts': ['C'], 'post': 'ward'},"
          "{'kind': 'most-shifts', 'shifts': ['OC'], 'times': 0, 'span': 'period', 'weight': 5}"),
      0);
  g_assert_cmpstr(posts, ==, "C|C@ward|C@ward|C@ward|C|C|");
  g_autofree char *calls =
      simplified(OVERDONE("{'is': 'C@ward+OC', 'pinned': true}",
                          "{'kind': 'least-shift-run', 'shifts': ['OC'], 'days': 2},"
                          "{'kind': 'least-shifts', 'who': {'person': 'bo'}, 'shifts': ['OC'], "
                          "'times': 4, 'span': 'period', 'weight': 2}"),
                 2);
  g_assert_cmpstr(calls, ==, "C@ward+OC|C|C|C+OC|C+OC|C+OC|");
}
