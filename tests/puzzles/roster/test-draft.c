/* Solve under waivers and after days that are past, the days that a mend splits off, and hours
 * against the contracts. */
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/rules/ideal.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/solve/draft.h"
#include "puzzles/roster/solve/mend-edits.h"
#include "puzzles/roster/views/workload.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

enum { DAY = ROSTER_OFF + 1, NIGHT };

/* Seven days from a Monday. In the arguments, ' stands for ". */
static Board *week_new(const char *people, const char *rules, const char *waived) {
  g_autofree char *text = g_strdup_printf(
      "{'format':'hence-roster','version':3,'start':'2027-03-01','days':7,'shifts':["
      "{'id':'D','start':'08:00','end':'16:00'},{'id':'N','start':'22:00','end':'08:00'}],"
      "'people':[%s],'rules':[%s],'waived':[%s]}",
      people, rules, waived);
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) roster = roster_from_text("week.roster", g_strdelimit(text, "'", '"'), &error);
  g_assert_no_error(error);
  return board_new(&roster->document, NULL);
}

static HnResult *draft(const Board *board, guint past) {
  HnResult *result = roster_draft(board, board->document->marks, past, &(HnOptions){0}, NULL, NULL);
  g_assert_nonnull(result->values);
  g_assert_cmpint(result->cost, ==, hn_model_cost(board->model, result->values));
  return result;
}

static guint count_in_row(const HnResult *result, guint row, HnValue value) {
  guint count = 0;
  for (guint column = 0; column < ROSTER_WEEK; column++)
    count += result->values[row * ROSTER_WEEK + column] == value;
  return count;
}

TEST("/roster/draft/waived-cover", no_wish_widens_a_gap) {
  g_autoptr(Board) board =
      week_new("{'id':'Ann'}",
               "{'id':'nights','kind':'least-cover','people':2,'shifts':['N']},"
               "{'kind':'least-cover','people':1,'shifts':['D'],'weight':1000000}",
               "'nights'");
  g_autoptr(HnResult) result = draft(board, 0);
  g_assert_cmpuint(count_in_row(result, 0, NIGHT), ==, 7);
  g_assert_cmpint(result->cost, ==, 7000000);
  /* A valid roster has fewer points, so nothing else may be claimed. */
  g_assert_cmpint(result->status, ==, HN_STATUS_SOLVED);
  g_assert_false(result->has_bound);
}

TEST("/roster/draft/waived-run", a_waived_run_is_kept_where_it_can_be) {
  g_autoptr(Board) board = week_new("{'id':'Ann'}",
                                    "{'id':'run','kind':'most-work-run','days':3},"
                                    "{'kind':'least-cover','people':1,'shifts':['D'],'weight':50}",
                                    "'run/Ann'");
  g_autoptr(HnResult) result = draft(board, 0);
  g_assert_true(hn_model_holds(roster_unwaived_board(board)->model, result->values));
  g_assert_cmpint(result->cost, ==, 50);
}

TEST("/roster/draft/past", the_past_stays_even_where_it_broke_a_must) {
  g_autoptr(Board) board =
      week_new("{'id':'Ann','by':'solver','cells':['N','','N','N','N','N','N']}",
               "{'kind':'least-cover','people':1,'shifts':['D']}", "");
  g_autoptr(HnResult) result = draft(board, 3);
  const HnValue expected[] = {NIGHT, ROSTER_OFF, NIGHT, DAY, DAY, DAY, DAY};
  g_assert_cmpmem(result->values, ROSTER_WEEK, expected, ROSTER_WEEK);
}

static void note_best(const HnResult *best, gpointer shown) {
  if (best->values != NULL)
    memcpy(shown, best->values, (gsize)3 * ROSTER_WEEK);
}

TEST("/roster/draft/shown", the_last_grid_shown_is_the_one_kept) {
  g_autoptr(Board) board = week_new("{'id':'Ann'},{'id':'Bo'},{'id':'Cy'}",
                                    "{'kind':'least-cover','people':3,'shifts':['D'],'weight':5},"
                                    "{'kind':'most-work-run','days':2}",
                                    "");
  HnValue shown[3 * ROSTER_WEEK];
  g_autoptr(HnResult) result =
      roster_draft(board, NULL, 0, &(HnOptions){.threads = 2}, note_best, shown);
  g_assert_cmpmem(result->values, sizeof shown, shown, sizeof shown);
}

/* The rules and the number of waivers after cover of 3 is lowered on two days. */
static void assert_lowered(guint first, const char *waived, const char *expected) {
  g_autoptr(Board) board =
      week_new("{'id':'Ann'}", "{'id':'c','kind':'least-cover','people':3,'shifts':['D']}", waived);
  g_autoptr(RosterMend) mend = roster_mend_loosen(&(RosterEditing){board, roster_of_board(board)},
                                                  (guint[]){first, first + 1}, 2, 1);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < mend->mended->rules->len; i++) {
    const RosterRule *rule = roster_rule(mend->mended, i);
    g_string_append_printf(found, "%u:%d..%d ", rule->numbers[0], CLAMP(rule->when.first, -9, 99),
                           CLAMP(rule->when.last, -9, 99));
  }
  g_string_append_printf(found, "%u", mend->mended->waived->len);
  g_assert_cmpstr(found->str, ==, expected);
}

TEST("/roster/draft/split", a_mend_leaves_no_rule_outside_the_period) {
  assert_lowered(0, "", "3:2..99 2:0..1 0");
  assert_lowered(2, "", "3:-9..1 3:4..99 2:2..3 0");
  assert_lowered(5, "", "3:-9..99 2:5..6 2");               /* the next period still needs 3 */
  assert_lowered(0, "'c/2027-03-05'", "3:-9..99 2:0..1 3"); /* Friday is still waived */
}

#define ANN_AND_BO                                                                                 \
  "{'id':'Ann','contract_hours':20,'cells':['D','D','D','D','D','','']},"                          \
  "{'id':'Bo','contract_hours':40,'groups':['RN'],'cells':['D','','','','','','']}"

TEST("/roster/draft/workload", the_cover_is_set_against_the_contracts) {
  g_autoptr(Board) board =
      week_new(ANN_AND_BO,
               "{'kind':'least-cover','people':1,'shifts':['N']},"
               "{'kind':'least-cover','people':1,'shifts':['N'],'who':{'group':'RN'}},"
               "{'kind':'ideal-cover','people':1,'shifts':['D'],'weight':5}",
               "");
  g_autofree char *more = roster_workload_text(board);
  g_assert_cmpstr(
      more, ==, "The cover asks for 126 hours, but after leave the contracts give only 60 hours.");
  g_autofree HnValue *values = document_marked_values(board->document);
  g_autoptr(RosterScore) score = roster_score_values(board, values);
  g_assert_cmpint(roster_far_from_contract(roster_of_board(board), score, 0), ==, 1);
  g_assert_cmpint(roster_far_from_contract(roster_of_board(board), score, 1), ==, -1);

  g_autoptr(Board) matched =
      week_new(ANN_AND_BO, "{'kind':'least-cover','people':1,'shifts':['D']}", "");
  g_assert_null(roster_workload_text(matched));
  g_autoptr(Board) quiet =
      week_new(ANN_AND_BO,
               "{'kind':'least-cover','people':1,'shifts':['D'],'when':{'weekdays':['mon']}}", "");
  g_autofree char *fewer = roster_workload_text(quiet);
  g_assert_cmpstr(fewer, ==,
                  "The cover asks for only 8 hours, but after leave the contracts give 60 hours.");
}

TEST("/roster/draft/ideal", only_the_same_cover_follows_a_must) {
  g_autoptr(Board) board = week_new(ANN_AND_BO,
                                    "{'kind':'least-cover','people':4,'shifts':['D']},"
                                    "{'kind':'ideal-cover','people':3,'shifts':['D'],'weight':5},"
                                    "{'kind':'ideal-cover','people':3,'shifts':['N'],'weight':5}",
                                    "");
  g_autoptr(Roster) roster = roster_copy(roster_of_board(board));
  g_autofree char *said = roster_keep_ideals_in_step(roster, 0);
  g_assert_cmpstr(said, ==, "Changed to match: Ideally 4 of the staff should work D every day.");
  g_assert_cmpuint(roster_rule(roster, 2)->numbers[0], ==, 3);
  g_assert_null(roster_keep_ideals_in_step(roster, 0));
}
