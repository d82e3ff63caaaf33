#include "puzzles/roster/rules/judge.h"

#include "puzzles/roster/rules/growth.h"

static gboolean must_hold(const HnFact *fact, const HnDomain *domains) {
  return (domains[fact->cell] & ~fact->values) == 0;
}

/* 1 if the term counts, 0 if it does not, and -1 if that is still open. */
static gint term_truth(const HnTerm *term, const HnDomain *domains) {
  gboolean all = TRUE;
  for (guint f = 0; f < term->n_facts; f++) {
    if ((domains[term->facts[f].cell] & term->facts[f].values) == 0)
      return term->negated != FALSE;
    all &= must_hold(&term->facts[f], domains);
  }
  return all ? !term->negated : -1;
}

RosterItem *roster_add_item(const RosterJudge *judge, gint first, gint last, gint64 cost) {
  RosterItem item = {
      .rule = judge->part->rule,
      .part = judge->number,
      .row = judge->part->row,
      .cost = judge->posted->soft ? cost : 0,
      .cells = g_array_new(FALSE, FALSE, sizeof(guint)),
      .certain = TRUE,
      .first = first,
      .last = last,
  };
  g_array_append_val(judge->items, item);
  return &g_array_index(judge->items, RosterItem, judge->items->len - 1);
}

void roster_show_cell(RosterItem *item, guint cell) {
  if (item->cells->len == 0 || g_array_index(item->cells, guint, item->cells->len - 1) != cell)
    g_array_append_val(item->cells, cell);
}

void roster_show_stretch(const RosterJudge *judge, RosterItem *item) {
  const RosterLine *line = &judge->line;
  gint first = roster_line_is_cycle(line) ? item->first : MAX(item->first, 0);
  for (gint position = first; position <= MIN(item->last, first + line->length - 1); position++) {
    guint cell = roster_line_cell(line, position);
    roster_show_cell(item, cell);
    item->certain &= hn_domain_is_single(judge->domains[cell]);
  }
}

void roster_show_counted(const RosterJudge *judge, RosterItem *item) {
  const HnRule *sum = judge->posted;
  if (!item->too_many)
    return;
  for (const HnTerm *term = sum->sum.terms; term < sum->sum.terms + sum->sum.n_terms; term++) {
    if (term->weight <= 0 || term_truth(term, judge->domains) != 1)
      continue;
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++)
      if (!term->negated || (judge->domains[fact->cell] & fact->values) == 0)
        roster_show_cell(item, fact->cell);
  }
}

void roster_show_something(const RosterJudge *judge, RosterItem *item) {
  if (item->cells->len == 0)
    for (guint i = 0; i < judge->posted->n_cells; i++)
      roster_show_cell(item, judge->posted->cells[i]);
}

gint64 roster_bound_missed(const Board *board, const RosterItem *item) {
  const HnRule *sum = hn_model_rule(board->model, item->part);
  return (item->too_many ? sum->sum.most : sum->sum.least) + roster_part(board, item->part)->fixed;
}

RosterItem *roster_miss_sum(const RosterJudge *judge) {
  const HnRule *sum = judge->posted;
  gint64 low, high;
  hn_rule_range(sum, judge->domains, &low, &high);
  if (low <= sum->sum.most && high >= sum->sum.least)
    return NULL;
  gint64 total = low > sum->sum.most ? low : high;
  gint64 cost = sum->soft ? hn_rule_cost_of_total(sum, total) : 0;
  if (sum->soft && cost == 0)
    return NULL;
  gint64 weight = low > sum->sum.most ? sum->sum.over : sum->sum.under;
  if (roster_rule_is_squared(judge->rule))
    cost = weight * roster_grown(judge->rule, cost / weight);
  RosterItem *item = roster_add_item(judge, judge->part->first, judge->part->last, cost);
  item->too_many = low > sum->sum.most;
  item->certain = low == high;
  item->found = total + judge->part->fixed;
  return item;
}

void roster_judge_sum(const RosterJudge *judge) {
  RosterItem *item = roster_miss_sum(judge);
  if (item == NULL)
    return;
  roster_show_counted(judge, item);
  roster_show_something(judge, item);
}

RosterItem *roster_miss_automaton(const RosterJudge *judge, HnNearest **nearest) {
  const HnRule *posted = judge->posted;
  g_autofree HnDomain *line = g_new(HnDomain, posted->n_cells);
  for (guint i = 0; i < posted->n_cells; i++)
    line[i] = judge->domains[posted->cells[i]];
  g_autoptr(HnGraph) fitting = hn_graph_unfold(posted->regular.nfa, posted->n_cells, line);
  if (fitting->n_nodes > 0)
    return NULL;
  g_autoptr(HnGraph) graph = hn_graph_unfold(posted->regular.nfa, posted->n_cells, NULL);
  HnMeasure measure = posted->soft ? posted->regular.measure : HN_MEASURE_HAMMING;
  *nearest = hn_graph_nearest(graph, measure, line);
  gint64 distance = *nearest != NULL ? (*nearest)->distance : 0;
  RosterItem *item = roster_add_item(judge, judge->part->first, judge->part->last,
                                     distance * posted->regular.weight);
  item->found = distance;
  return item;
}

void roster_judge_distance(const RosterJudge *judge) {
  const HnRule *posted = judge->posted;
  g_autoptr(HnNearest) nearest = NULL;
  RosterItem *item = roster_miss_automaton(judge, &nearest);
  if (item != NULL && nearest == NULL)
    roster_show_stretch(judge, item);
  for (guint e = 0; nearest != NULL && e < nearest->n_edits; e++)
    roster_show_cell(item, posted->cells[MIN(nearest->edits[e].position, posted->n_cells - 1)]);
}

static gint64 missed_by(const Board *board, const RosterItem *item) {
  return ABS(item->found - roster_bound_missed(board, item));
}

/* Makes the last item part of the one before, if that is about the quarter hours leading up to it.
 * The joint item has the numbers and the part of its worst quarter. */
static void join_quarters(const Board *board, GArray *items) {
  RosterItem *next = &g_array_index(items, RosterItem, items->len - 1), *item = next - 1;
  if (item->rule != next->rule || item->row != next->row || item->too_many != next->too_many ||
      item->last + 1 != next->first || next->first % ROSTER_MAX_QUARTERS == 0)
    return;
  item->varies |= item->found != next->found || missed_by(board, item) != missed_by(board, next);
  if (missed_by(board, next) > missed_by(board, item)) {
    item->part = next->part;
    item->found = next->found;
  }
  item->last = next->last;
  item->cost += next->cost;
  item->certain &= next->certain;
  g_array_append_vals(item->cells, next->cells->data, next->cells->len);
  g_array_set_size(items, items->len - 1);
}

void roster_judge_part(const Board *board, guint part, const HnDomain *domains, GArray *items) {
  const Roster *roster = roster_of_board(board);
  const RosterPart *origin = roster_part(board, part);
  RosterJudge judge = {
      board, roster,  roster_part_rule(board, part),    origin, hn_model_rule(board->model, part),
      part,  domains, roster_line(roster, origin->row), items};
  /* What a surcharge adds is in the item of the part that it belongs to. */
  if (judge.rule == NULL || origin->surcharge)
    return;
  guint n_before = items->len;
  roster_methods(roster, judge.rule)->judge(&judge);
  if (roster_has_days(roster) && origin->dated && origin->first == origin->last && n_before > 0 &&
      items->len > n_before)
    join_quarters(board, items);
}
