#include "puzzles/roster/rules/waived.h"

#include "puzzles/roster/rules/judge.h"

const Board *roster_unwaived_board(const Board *board) {
  RosterOrigins *origins = board->origins;
  if (roster_of_board(board)->waived->len == 0)
    return board;
  if (g_atomic_pointer_get(&origins->unwaived) == NULL) {
    g_autoptr(Roster) strict = roster_copy(roster_of_board(board));
    g_ptr_array_set_size(strict->waived, 0);
    Board *made = board_new(&strict->document, NULL);
    if (made == NULL) /* its job has been abandoned */
      return board;
    if (!g_atomic_pointer_compare_and_exchange(&origins->unwaived, NULL, made))
      board_unref(made);
  }
  return g_atomic_pointer_get(&origins->unwaived);
}

GArray *roster_waived_musts(const Board *board) {
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(guint));
  const Board *strict = roster_unwaived_board(board);
  if (strict == board)
    return parts;
  g_autoptr(GHashTable) applied = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint part = 0; part < board->rule_names->len; part++)
    if (roster_part_rule(board, part) != NULL)
      g_hash_table_add(applied, board->rule_names->pdata[part]);
  for (guint part = 0; part < strict->rule_names->len; part++) {
    const RosterRule *rule = roster_part_rule(strict, part);
    if (rule != NULL && rule->weight == ROSTER_MUST &&
        !g_hash_table_contains(applied, strict->rule_names->pdata[part]))
      g_array_append_val(parts, part);
  }
  return parts;
}

GArray *roster_waived_breaches(const Board *board, const HnDomain *domains,
                               const HnLimits *limits) {
  GArray *items = roster_items_new();
  g_autoptr(GArray) parts = roster_waived_musts(board);
  for (guint i = 0; i < parts->len && !hn_limits_interrupted(limits); i++)
    roster_judge_part(roster_unwaived_board(board), g_array_index(parts, guint, i), domains, items);
  return items;
}
