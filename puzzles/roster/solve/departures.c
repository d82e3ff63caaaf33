#include "puzzles/roster/solve/departures.h"

#include "puzzles/roster/document/cycle.h"
#include "puzzles/roster/document/presence.h"

gboolean roster_part_is_cycle(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  return rule != NULL && roster_rule_is_cycle(rule);
}

static void add_musts(HnModel *model, const Board *board) {
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    HnRule rule = *hn_model_rule(board->model, part);
    if (rule.soft)
      continue;
    if (roster_part_is_cycle(board, part)) {
      rule.soft = TRUE;
      rule.sum.unit = rule.sum.under = rule.sum.over = 1;
    }
    hn_model_add_copy(model, &rule);
  }
}

HnResult *roster_depart_least(const Board *board, const Mark *marks, const HnOptions *options) {
  const Document *document = board->document;
  g_autoptr(HnModel) model = hn_model_new_like(board->model);
  g_autofree HnDomain *domains = board_pinned(board, marks);
  g_autofree HnDomain *open = board_pinned(board, NULL);
  add_musts(model, board);
  for (guint row = 0, cell = 0; row < document->rows; row++) {
    HnDomain by_hand = roster_by_hand_values(roster_of_board(board), row);
    g_autoptr(HnSum) lifted = hn_sum_new();
    gboolean any = FALSE;
    for (guint column = 0; column < document->columns; column++, cell++) {
      HnDomain others = open[cell] & ~domains[cell];
      if (others == 0 || (domains[cell] & by_hand) != 0)
        continue;
      hn_sum_add(lifted, 1, cell, others);
      domains[cell] |= others;
      any = TRUE;
    }
    if (any)
      hn_model_add_soft_sum(model, lifted, HN_NO_LEAST, 0, 0, 1, 1);
  }
  return hn_optimise(model, domains, NULL, options, NULL, NULL);
}
