/* What the questions about a roster share, and the best effort at one that has no solution. */
#include "puzzles/roster/solve/search.h"

#include "puzzles/board/simplify.h"
#include "puzzles/roster/rules/kinds.h"

#define COVER_WEIGHT 1000
#define RULE_WEIGHT 20000

HnValue *roster_values_of(const Board *board, const Mark *marks) {
  guint n_cells = document_n_cells(board->document);
  HnValue *values = g_new(HnValue, n_cells + 1);
  for (guint cell = 0; cell < n_cells; cell++)
    values[cell] =
        marks && !marks[cell].pencil ? mark_value(board->document, &marks[cell]) : HN_NO_VALUE;
  return values;
}

Roster *roster_with_marks(const Board *board, const Mark *marks) {
  Roster *roster = roster_copy(roster_of_board(board));
  gsize n_cells = document_n_cells(board->document);
  g_free(roster->document.marks);
  roster->document.marks =
      marks ? g_memdup2(marks, n_cells * sizeof *marks) : g_new0(Mark, n_cells);
  return roster;
}

gboolean roster_part_is_own(const Board *board, guint part, guint row) {
  const HnRule *rule = hn_model_rule(board->model, part);
  gboolean own = !rule->soft && roster_part(board, part)->row == row;
  for (guint i = 0; own && i < rule->n_cells; i++)
    own = rule->cells[i] / board->document->columns == row;
  return own;
}

static HnDomain pin_of(const Board *board, const Mark *marks, guint cell) {
  gboolean pinned = marks != NULL && marks[cell].pinned && !marks[cell].pencil;
  return mark_domain(board->document, pinned ? &marks[cell] : &(Mark){0});
}

HnDomain roster_fact_withheld(const Board *board, const Mark *marks, const HnFact *fact) {
  return pin_of(board, marks, fact->cell) & ~fact->values;
}

HnDomain roster_fact_pinned(const Board *board, const Mark *marks, const HnFact *fact) {
  HnDomain values = fact->values | roster_fact_withheld(board, marks, fact);
  return (hn_domain_full(board->document->n_values) & ~values) != 0 ? values : 0;
}

/* The cover gives way first, and with `all` every must that can be a wish. */
static HnResult *solve_softened(const Board *board, const HnDomain *domains, gboolean all,
                                const HnOptions *options) {
  g_autoptr(Roster) softened = roster_copy(roster_of_board(board));
  for (guint i = 0; i < softened->rules->len; i++) {
    RosterRule *rule = roster_rule(softened, i);
    gboolean cover = roster_rule_is_cover(rule);
    if (all && rule->kind->away == ROSTER_ABSENT) { /* only a pin can make it give way */
      rule->kind = roster_rule_kind("leave");
      rule->numbers[0] = ROSTER_NOT_GIVEN; /* its hours */
      rule->weight = ROSTER_MAX_WEIGHT;
    }
    if (rule->weight == ROSTER_MUST && (cover || (all && rule->kind->wish != NULL)))
      rule->weight = rule->over_weight = cover ? COVER_WEIGHT : RULE_WEIGHT;
  }
  g_autoptr(Board) soft = board_new(&softened->document, NULL);
  if (soft == NULL)
    return g_new0(HnResult, 1);
  HnResult *result = hn_optimise(soft->model, domains, NULL, options, NULL, NULL);
  board_simplify(soft, domains, result);
  return result;
}

HnResult *roster_best_effort(Board *board, const Mark *marks, const HnOptions *options) {
  g_autofree HnDomain *domains = board_pinned(board, marks);
  HnOptions most = hn_share_of_time(options, 0.7);
  HnResult *result = solve_softened(board, domains, FALSE, &most);
  if (result->values == NULL) {
    hn_result_free(result);
    result = solve_softened(board, domains, TRUE, options);
  }
  result->has_bound = FALSE;
  if (result->values != NULL) {
    result->status = HN_STATUS_SOLVED;
    result->cost = hn_model_cost(board->model, result->values);
  }
  return result;
}
