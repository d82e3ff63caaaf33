#include "tests/puzzles/roster/written.h"

#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/seeded.h"

Board *board_of(const char *text) {
  g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) roster = roster_from_text("x.roster", json, &error);
  g_assert_no_error(error);
  Board *board = board_new(&roster->document, &error);
  g_assert_no_error(error);
  return board;
}

RosterScore *score_of(const Board *board) {
  g_autofree HnDomain *domains = board_known(board, board->document->marks);
  return roster_score(board, domains);
}

RosterScore *solve(const Board *board) {
  g_autofree HnDomain *domains = board_kept(board, board->document->marks);
  HnOptions options = {.limits.work = 2000};
  g_autoptr(HnResult) result = hn_optimise(board->model, domains, NULL, &options, NULL, NULL);
  g_assert_nonnull(result->values);
  return roster_score_values(board, result->values);
}

void assert_broken(const Board *board, const char *expected) {
  g_autoptr(RosterScore) score = score_of(board);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < score->broken->len; i++) {
    g_autofree char *item = roster_item_text(board, &g_array_index(score->broken, RosterItem, i));
    g_string_append_printf(found, "%s\n", item);
  }
  g_assert_cmpstr(found->str, ==, expected);
}

void assert_conflict(Board *board, const char *expected) {
  g_autoptr(RosterConflict) conflict =
      roster_find_conflict(board, board->document->marks, &(HnOptions){0});
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < conflict->clashes->len; i++)
    g_string_append_printf(found, "%s\n", ((RosterClash *)conflict->clashes->pdata[i])->text);
  for (guint i = 0; i < conflict->mends->len; i++) {
    const RosterMend *mend = conflict->mends->pdata[i];
    if (mend->solves)
      g_string_append_printf(found, "> %s\n", mend->text);
  }
  g_assert_cmpstr(found->str, ==, expected);
}
