/* The roster that breaks least, when none meets every must. Musts become dear wishes in stages, so
 * that what comes later gives way only if what comes earlier is not enough. */
#include "puzzles/board/simplify.h"
#include "puzzles/roster/solve/search.h"

#define COVER_WEIGHT 1000
#define RULE_WEIGHT 20000
#define LEAVE_WEIGHT 100000

typedef enum {
  SOFTEN_COVER,
  SOFTEN_RULES, /* and leave, and whatever else is a sum: a pin may fall on a day of sickness */
  SOFTEN_ALL,
} Stage;

/* A kind's own wish knows best how far a line is from meeting it. Leave stays a must here, as hours
 * and shares are worked out from it. */
static Board *board_with_wishes(const Board *board, Stage stage) {
  g_autoptr(Roster) softened = roster_copy(roster_of_board(board));
  for (guint i = 0; i < softened->rules->len; i++) {
    RosterRule *rule = roster_rule(softened, i);
    gboolean cover = roster_rule_is_cover(rule);
    gboolean may_be_wish = rule->kind->wish != NULL && rule->kind->away == ROSTER_NOT_AWAY;
    if (rule->weight == ROSTER_MUST && cover) /* it is still wanted where it was waived */
      roster_lift_waivers(softened, i);
    if (rule->weight == ROSTER_MUST && (cover || (stage != SOFTEN_COVER && may_be_wish)))
      rule->weight = rule->over_weight = cover ? COVER_WEIGHT : RULE_WEIGHT;
  }
  return board_new(&softened->document, NULL);
}

static HnModel *soften_the_rest(const Board *board, Stage stage) {
  HnModel *model = hn_model_new_like(board->model);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    HnRule rule = *hn_model_rule(board->model, part);
    if (rule.implied)
      continue;
    if (!rule.soft && (rule.type == HN_RULE_SUM || stage == SOFTEN_ALL)) {
      gboolean is_leave = roster_part_rule(board, part)->kind->harm == ROSTER_HARM_LEAVE;
      rule.soft = TRUE;
      rule.sum.unit = 1;
      rule.regular.measure = HN_MEASURE_HAMMING;
      rule.regular.weight = rule.sum.under = rule.sum.over =
          is_leave ? LEAVE_WEIGHT : ROSTER_MAX_WEIGHT;
    }
    hn_model_add_copy(model, &rule);
  }
  return model;
}

static HnResult *solve_softened(Board *board, const HnDomain *domains, Stage stage,
                                const HnOptions *options) {
  g_autoptr(Board) wished = board_with_wishes(board, stage);
  const Board *soft = wished != NULL ? wished : board;
  g_autoptr(HnModel) model =
      stage == SOFTEN_COVER ? hn_model_ref(soft->model) : soften_the_rest(soft, stage);
  /* With no must left, any grid is a solution to start from, however little time there is. */
  guint n_cells = hn_model_n_cells(model);
  g_autofree HnValue *start = stage == SOFTEN_ALL ? g_new(HnValue, n_cells + 1) : NULL;
  for (guint cell = 0; start != NULL && cell < n_cells; cell++)
    start[cell] = domains[cell] != 0 ? hn_domain_first(domains[cell]) : ROSTER_OFF;
  HnResult *result = hn_optimise(model, domains, start, options, NULL, NULL);
  Board as_solved = *soft;
  as_solved.model = model;
  board_simplify(&as_solved, domains, result);
  return result;
}

HnResult *roster_best_effort(Board *board, const Mark *marks, const HnOptions *options) {
  g_autofree HnDomain *domains = board_pinned(board, marks);
  HnResult *result = NULL;
  for (Stage stage = SOFTEN_COVER; stage <= SOFTEN_ALL; stage++) {
    HnOptions most = hn_share_of_time(options, stage == SOFTEN_ALL ? 1 : 0.7);
    g_clear_pointer(&result, hn_result_free);
    result = solve_softened(board, domains, stage, &most);
    if (result->values != NULL)
      break;
  }
  result->has_bound = FALSE;
  if (result->values != NULL) {
    result->status = HN_STATUS_SOLVED;
    result->cost = hn_model_cost(board->model, result->values);
  }
  return result;
}
