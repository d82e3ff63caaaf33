/* A roster's own first day of the week. test-rules.c tries every rule with each. */
#include "engine/counting/arguments.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/search.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

#define MONDAY 0
#define SUNDAY 6

static gboolean is_valid(Roster *roster, const HnValue *grid) {
  g_autoptr(Checker) checker = checker_new(roster);
  gboolean valid = checker_faults(checker, grid)->len == 0;
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_assert_cmpint(hn_model_holds(board->model, grid), ==, valid);
  return valid;
}

static void assert_in_file(const Roster *roster, const char *part, gboolean present) {
  g_autofree char *text = roster_to_text(roster);
  g_assert_cmpint(strstr(text, part) != NULL, ==, present);
}

TEST("/roster/week/version-2", a_roster_of_version_2) {
  g_autoptr(Roster) shop = roster_from_text(
      "shop.roster",
      "{\"format\": \"hence-roster\", \"version\": 2, \"start\": \"2027-03-06\", \"days\": 3,"
      "\"week_start\": \"sun\", \"shifts\": [{\"id\": \"E\", \"start\": \"07:00\", \"minutes\": "
      "480}],"
      "\"people\": [{\"id\": \"a\"}, {\"id\": \"b\"}],"
      "\"rules\": [{\"id\": \"once\", \"kind\": \"most-shifts\", \"shifts\": \"any\", \"times\": 1,"
      "\"span\": \"week\"}], \"waived\": [\"once/b/2027-02-28\", \"gone/b\"]}",
      NULL);
  const HnValue weekend[6] = {1, 1, 0}, sunday_and_monday[6] = {0, 1, 1};
  g_assert_true(is_valid(shop, weekend));
  g_assert_false(is_valid(shop, sunday_and_monday));
  assert_in_file(shop, "\"version\": 2", TRUE);
  g_autoptr(Roster) next = roster_next_period(shop, 7);
  g_assert_cmpuint(next->week_start, ==, SUNDAY);

  roster_set_week_start(shop, MONDAY);
  g_assert_false(is_valid(shop, weekend));
  g_assert_true(is_valid(shop, sunday_and_monday));
  assert_in_file(shop, "\"version\": 1", TRUE);
  assert_in_file(shop, "week_start", FALSE);
  assert_in_file(shop, "once/b", FALSE);
  assert_in_file(shop, "gone/b", TRUE);
}

/* A number that changes if a cell's value or a missed part moves to another date. */
static gint64 dated_sum(Roster *roster) {
  Document *document = &roster->document;
  guint length = document_n_cells(document), start = g_date_get_julian(&roster->start);
  g_autofree HnValue *grid = g_new(HnValue, length);
  gint64 sum = 0;
  for (guint cell = 0; cell < length; cell++) {
    grid[cell] = mark_value(document, &document->marks[cell]);
    guint original = original_of(roster, cell / 7, cell % 7);
    sum += (gint64)((start + cell) % length) * (grid[cell] + 3 * original);
  }
  g_autoptr(Board) board = board_new(document, NULL);
  return sum + 100000 * hn_model_cost(board->model, grid);
}

TEST("/roster/week/recut", a_rotation_is_the_same_cycle_from_any_weekday) {
  const RosterRuleKind *kinds[] = {
      roster_rule_kind("least-cover"), roster_rule_kind("whole-weekends"),
      roster_rule_kind("most-weekend-run"), roster_rule_kind("most-work-run")};
  g_autoptr(GRand) random = g_rand_new_with_seed(21);
  for (guint i = 0; i < test_cases(20); i++) {
    g_autoptr(Roster) empty = seeded_roster(random, ROSTER_ROTATING, 3, 7);
    for (guint k = 0; k < G_N_ELEMENTS(kinds); k++)
      add_seeded_rule(random, empty, kinds[k], TRUE);
    g_autoptr(Board) board = board_new(&empty->document, NULL);
    for (guint part = i % 3; part < hn_model_n_rules(board->model); part += 3)
      g_ptr_array_add(empty->waived, g_strdup(board->rule_names->pdata[part]));
    HnValue grid[21];
    fill_seeded_grid(random, empty, grid);
    g_autoptr(Roster) before = roster_with_values(empty, grid);
    repair_cell(before, i % 3, i % 7, grid[i % 3 * 7 + i % 7] == 1 ? ROSTER_OFF : 1);
    g_autofree char *text = roster_to_text(before);
    for (guint weekday = MONDAY; weekday <= SUNDAY; weekday++) {
      g_autoptr(Roster) after = roster_copy(before);
      roster_set_week_start(after, weekday);
      g_assert_cmpuint(roster_weekday(after, 0), ==, weekday);
      g_assert_cmpint(dated_sum(after), ==, dated_sum(before));
      roster_set_week_start(after, before->week_start);
      g_autofree char *restored = roster_to_text(after);
      g_assert_cmpstr(restored, ==, text);
    }
  }
}

TEST("/roster/week/circulation", weekends_may_span_two_rows) {
  const RosterRuleKind *kinds[] = {roster_rule_kind("whole-weekends"),
                                   roster_rule_kind("most-weekend-run"),
                                   roster_rule_kind("most-shifts")};
  g_autoptr(GRand) random = g_rand_new_with_seed(22);
  guint solved = 0, refuted = 0;
  for (guint i = 0; i < MAX(test_cases(60), 60); i++) {
    g_autoptr(Roster) roster = seeded_roster(random, ROSTER_ROTATING, 2 + i % 2, 7);
    add_seeded_rule(random, roster, kinds[i % G_N_ELEMENTS(kinds)], FALSE);
    roster_rule(roster, 0)->span.type = ROSTER_SPAN_WEEK;
    for (guint k = 0; k < 2; k++) {
      add_seeded_rule(random, roster, roster_rule_kind("ideal-cover"), FALSE);
      roster_rule(roster, k + 1)->when.weekdays = (guint8)(1 << (SUNDAY - k));
    }
    g_autoptr(Board) board = board_new(&roster->document, NULL);
    g_autofree HnDomain *open = hn_model_open_domains(board->model);
    g_autoptr(HnResult) searched = hn_solve(board->model, open, NULL, NULL);
    g_autoptr(HnResult) walked = hn_circulate(board->model, open, &(HnOptions){0});
    g_assert_cmpint(walked->status, ==, searched->values ? HN_STATUS_SOLVED : HN_STATUS_NONE);
    g_assert_true(walked->values == NULL || is_valid(roster, walked->values));
    ++*(walked->values != NULL ? &solved : &refuted);
  }
  g_assert_true(solved > 0 && refuted > 0);
}
