/* A waived must is still wanted. A first search narrows the gaps under waivers alone. In the
 * second, each unit of a gap weighs more than all the points of what the first found, so no wish
 * can be bought with one. */
#include "puzzles/roster/solve/draft.h"

#include "puzzles/board/simplify.h"
#include "puzzles/roster/rules/patterns.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/shortage.h"

#define SHARE_FOR_GAPS 0.3
#define SECONDS_FOR_GAPS 4.0

/* A person too few, against a day or a shift by which another rule is missed. */
#define COVER_GAP 2

typedef struct {
  const Board *board;
  const HnDomain *domains;
  guint8 *conceded; /* for each of the board's parts: the past breaks it */
  GArray *waived;   /* guint: parts of the unwaived board */
  HnImprovedFunc improved;
  gpointer data;

  /* Of the present search. */
  HnModel *model;
  gint64 latest; /* the lowest cost that it has told of */

  HnValue *best;
} Drafter;

Mark *roster_pin_past(const Board *board, const Mark *marks, guint past) {
  const Document *document = board->document;
  Mark *pinned = g_new0(Mark, document_n_cells(document) + 1);
  for (guint cell = 0; marks != NULL && cell < document_n_cells(document); cell++) {
    pinned[cell] = marks[cell];
    if (cell % document->columns < past && mark_value(document, &marks[cell]) != HN_NO_VALUE)
      pinned[cell].pinned = TRUE;
  }
  return pinned;
}

/* Returns whether there is any. Pins on later days are no excuse, as they can be taken out. */
static gboolean concede_to_past(Drafter *drafter, guint past) {
  const Board *board = drafter->board;
  if (past == 0)
    return FALSE;
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    if (cell % board->document->columns < past)
      domains[cell] = drafter->domains[cell];
  g_autoptr(RosterScore) score = roster_score_musts(board, domains, NULL);
  for (guint i = 0; i < score->broken->len; i++)
    drafter->conceded[g_array_index(score->broken, RosterItem, i).part] = TRUE;
  return score->broken->len > 0;
}

static void add_gap_in_sum(HnModel *model, HnRule rule, gboolean is_cover, gint64 weight) {
  rule.sum.unit = 1; /* hours and pay are missed by so many shifts */
  for (guint term = 0; term < rule.sum.n_terms; term++)
    rule.sum.unit = MAX(rule.sum.unit, ABS(rule.sum.terms[term].weight));
  rule.sum.under = rule.sum.over = is_cover ? COVER_GAP * weight : weight;
  hn_model_add_copy(model, &rule);
  /* Two shifts that are one short are better than one that is two short. */
  if (is_cover && rule.sum.least > 1) {
    rule.sum.least--;
    rule.sum.most = HN_NO_MOST;
    hn_model_add_copy(model, &rule);
  }
}

/* Adds a must as a wish. */
static void add_gap(HnModel *model, const Board *board, guint part, gint64 weight) {
  HnRule rule = *hn_model_rule(board->model, part);
  HnNfa *faults = roster_part(board, part)->faults;
  rule.soft = TRUE;
  if (rule.type == HN_RULE_SUM) {
    add_gap_in_sum(model, rule, roster_part_is_must_cover(board, part), weight);
  } else if (faults != NULL) {
    hn_model_add_soft_regular(model, rule.cells, rule.n_cells, faults, HN_MEASURE_WEIGHTS, weight);
  } else if (roster_has_word(rule.regular.nfa, (gint)rule.n_cells)) {
    hn_model_add_soft_regular(model, rule.cells, rule.n_cells, rule.regular.nfa, HN_MEASURE_HAMMING,
                              weight);
  }
}

/* The musts that hold, and the gaps at this weight. */
static HnModel *model_of_gaps(const Drafter *drafter, gint64 weight) {
  const Board *board = drafter->board;
  HnModel *model = hn_model_new_like(board->model);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *rule = hn_model_rule(board->model, part);
    if (drafter->conceded[part])
      add_gap(model, board, part, weight);
    else if (!rule->soft && !rule->implied)
      hn_model_add_copy(model, rule);
  }
  for (guint i = 0; i < drafter->waived->len; i++)
    add_gap(model, roster_unwaived_board(board), g_array_index(drafter->waived, guint, i), weight);
  return model;
}

/* Only a better grid takes the place of the best, so that what is on show is what Stop keeps. */
static void consider(Drafter *drafter, const HnResult *found) {
  if (found->values == NULL || found->cost >= drafter->latest)
    return;
  drafter->latest = found->cost;
  Board as_solved = *drafter->board;
  as_solved.model = drafter->model;
  HnResult plain = *found;
  plain.values = g_memdup2(found->values, MAX(hn_model_n_cells(drafter->model), 1));
  board_simplify(&as_solved, drafter->domains, &plain);
  if (drafter->best == NULL || plain.cost < hn_model_cost(drafter->model, drafter->best)) {
    g_free(drafter->best);
    drafter->best = g_steal_pointer(&plain.values);
  }
  g_free(plain.values);
}

/* Makes a result of the present search tell of the best grid, in the board's own terms. */
static void restate(const Drafter *drafter, HnResult *result) {
  result->values = drafter->best;
  if (drafter->best != NULL)
    result->cost = hn_model_cost(drafter->board->model, drafter->best);
  if (drafter->model == drafter->board->model)
    return;
  result->has_bound = FALSE;
  if (drafter->best != NULL && (result->status != HN_STATUS_OPTIMAL || result->cost > 0))
    result->status = HN_STATUS_SOLVED;
}

static void on_improved(const HnResult *found, gpointer data) {
  Drafter *drafter = data;
  HnResult told = *found;
  consider(drafter, found);
  restate(drafter, &told);
  drafter->improved(&told, drafter->data);
}

/* The result has no grid of its own. */
static HnResult *search(Drafter *drafter, HnModel *model, const HnValue *marked,
                        const HnOptions *options) {
  g_autofree HnValue *start =
      g_memdup2(drafter->best != NULL ? drafter->best : marked, MAX(hn_model_n_cells(model), 1));
  drafter->model = model;
  drafter->latest = G_MAXINT64;
  HnResult *result = hn_optimise(model, drafter->domains, start, options,
                                 drafter->improved != NULL ? on_improved : NULL, drafter);
  consider(drafter, result);
  g_free(result->values);
  restate(drafter, result);
  result->values = NULL;
  return result;
}

static HnResult *search_gaps_first(Drafter *drafter, const HnValue *marked,
                                   const HnOptions *options) {
  g_autoptr(HnModel) gaps = model_of_gaps(drafter, 1);
  HnOptions brief = roster_brief_options(options, SHARE_FOR_GAPS, SECONDS_FOR_GAPS);
  g_autoptr(HnResult) first = search(drafter, gaps, marked, &brief);
  if (first->status == HN_STATUS_NONE || hn_limits_interrupted(&options->limits))
    return g_steal_pointer(&first);
  g_autoptr(HnModel) all =
      model_of_gaps(drafter, drafter->best != NULL ? first->cost + 1 : ROSTER_MAX_WEIGHT);
  roster_add_wishes(all, drafter->board->model, 1);
  HnResult *result = search(drafter, all, marked, options);
  hn_stats_add(&result->stats, &first->stats);
  return result;
}

HnResult *roster_draft(const Board *board, const Mark *marks, guint past, const HnOptions *options,
                       HnImprovedFunc improved, gpointer data) {
  g_autofree Mark *pinned = roster_pin_past(board, marks, past);
  g_autofree HnDomain *domains = board_pinned(board, pinned);
  g_autofree HnValue *marked = marks != NULL ? roster_values_of(board, marks) : NULL;
  g_autofree guint8 *conceded = g_new0(guint8, hn_model_n_rules(board->model) + 1);
  g_autoptr(GArray) waived = roster_waived_musts(board);
  Drafter drafter = {board, domains, conceded, waived, improved, data};
  gboolean may_have_gaps = concede_to_past(&drafter, past) || waived->len > 0;
  g_autoptr(RosterShortage) shortage = past == 0 ? roster_find_shortage(board, domains) : NULL;
  if (shortage != NULL)
    return g_memdup2(&(HnResult){HN_STATUS_NONE}, sizeof(HnResult));
  HnResult *result = may_have_gaps ? search_gaps_first(&drafter, marked, options)
                                   : search(&drafter, board->model, marked, options);
  result->values = drafter.best;
  return result;
}
