/* The valid row nearest to a hand-made one. The person's musts stay as they are, and the row that
 * they wrote becomes a wish that costs its edit distance. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/solve/search.h"

#include <hence/distance.h>
#include <hence/load.h>

void roster_nearest_free(RosterNearest *nearest) {
  g_free(nearest->text);
  g_free(nearest->values);
  g_ptr_array_unref(nearest->edits);
  g_free(nearest);
}

/* In a rotation a week's rules are those of the whole cycle, with the other weeks as they stand. */
static HnModel *own_rules(const Board *board, guint row) {
  const Document *document = board->document;
  gboolean cycle = roster_of(document)->shape == ROSTER_ROTATING;
  HnModel *model = hn_model_new(cycle ? document->rows : 1, document->columns, document->n_values);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *posted = hn_model_rule(board->model, part);
    const RosterRule *rule = roster_part_rule(board, part);
    if (cycle && rule != NULL && !posted->soft && !roster_rule_is_cover(rule))
      hn_model_add_copy(model, posted);
    else if (!cycle && roster_part_is_own(board, part, row))
      hn_model_add_moved(model, posted, row * document->columns);
  }
  return model;
}

/* Of rows at the same distance, that with the fewest cells changed wins. Returns the first wish. */
static guint wish_for_row(HnModel *model, guint first_cell, const HnDomain *written) {
  guint columns = hn_model_columns(model);
  HnNfaBuilder *builder = hn_nfa_builder_new(hn_model_n_values(model));
  g_autofree guint *cells = g_new(guint, columns);
  g_autoptr(HnSum) changed = hn_sum_new();
  hn_nfa_builder_add_state(builder, FALSE);
  for (guint column = 0; column < columns; column++) {
    cells[column] = first_cell + column;
    hn_nfa_builder_add(builder, column, written[column],
                       hn_nfa_builder_add_state(builder, column + 1 == columns));
    hn_sum_add(changed, 1, cells[column], ~written[column]);
  }
  g_autoptr(HnNfa) nfa = hn_nfa_builder_finish(builder);
  guint wish = hn_model_add_soft_regular(model, cells, columns, nfa, HN_MEASURE_EDIT, columns + 1);
  hn_model_add_soft_sum(model, changed, HN_NO_LEAST, 0, 0, 1, 1);
  return wish;
}

/* If the row nearest to one automaton happens to meet the other rules, none can be nearer. That
 * settles a working day at once, where search could not prove it. */
static HnValue *nearest_by_one_rule(const HnModel *model, const HnDomain *domains,
                                    const HnDomain *written) {
  guint columns = hn_model_columns(model);
  for (guint number = 0; number < hn_model_n_rules(model); number++) {
    const HnRule *rule = hn_model_rule(model, number);
    if (rule->soft || rule->type != HN_RULE_REGULAR || rule->n_cells != columns)
      continue;
    g_autoptr(HnGraph) graph = hn_graph_unfold(rule->regular.nfa, columns, NULL);
    g_autoptr(HnNearest) nearest = hn_graph_nearest(graph, HN_MEASURE_EDIT, written);
    if (nearest != NULL && hn_model_is_solution(model, domains, nearest->word))
      return g_memdup2(nearest->word, columns);
  }
  return NULL;
}

static HnValue *nearest_by_search(const HnModel *model, const HnDomain *domains,
                                  const HnValue *hint, const HnOptions *options, HnStatus *status) {
  g_autoptr(HnLinear) cost = hn_linear_new();
  g_autoptr(HnSolver) solver = hn_load(model, domains, options, cost);
  hn_load_hint(solver, model, hint);
  *status =
      hn_solver_minimise(solver, cost, HN_NO_MOST, options ? &options->limits : NULL, NULL, NULL);
  return *status == HN_STATUS_SOLVED || *status == HN_STATUS_OPTIMAL
             ? hn_load_solution(solver, model)
             : NULL;
}

static void list_edits(const Board *board, guint row, const HnDomain *written,
                       RosterNearest *nearest) {
  const Roster *roster = roster_of_board(board);
  for (guint column = 0; column < board->document->columns; column++) {
    if (hn_domain_has(written[column], nearest->values[column]))
      continue;
    g_autofree char *cell =
        roster_kind.cell_name(board->document, row * board->document->columns + column);
    g_autofree char *before = roster_values_text(roster, row, written[column]);
    g_autofree char *after = roster_values_text(roster, row, hn_domain_of(nearest->values[column]));
    g_ptr_array_add(nearest->edits,
                    /* Translators: a cell ("Ann on Tue 2 Mar"), its new shift and its old one. */
                    g_strdup_printf(_("%s: %s instead of %s."), cell, after, before));
  }
}

static char *nearest_text(const RosterNearest *nearest, const char *name) {
  guint distance = nearest->distance;
  if (nearest->status == HN_STATUS_NONE)
    /* Translators: %s is a person's name, here and below. */
    return g_strdup_printf(_("No row at all meets the rules for %s."), name);
  if (nearest->values == NULL)
    return g_strdup_printf(_("Time ran out before a valid row for %s was found."), name);
  if (distance == 0)
    return g_strdup_printf(_("The row for %s can meet its rules as it is."), name);
  return g_strdup_printf(
      nearest->status == HN_STATUS_OPTIMAL
          ? ngettext("The row for %s would keep its rules after %u edit.",
                     "The row for %s would keep its rules after %u edits.", distance)
          : ngettext("The row for %s would keep its rules after %u edit, and perhaps fewer.",
                     "The row for %s would keep its rules after %u edits, and perhaps fewer.",
                     distance),
      name, distance);
}

RosterNearest *roster_nearest_row(Board *board, const Mark *marks, guint row,
                                  const HnOptions *options) {
  guint columns = board->document->columns;
  g_autofree HnDomain *known = board_known(board, marks);
  g_autofree HnValue *values = roster_values_of(board, marks);
  const HnDomain *written = known + (gsize)row * columns;
  g_autoptr(HnModel) model = own_rules(board, row);
  guint first_cell = hn_model_rows(model) > 1 ? row * columns : 0;
  guint wish = wish_for_row(model, first_cell, written);
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    if (cell / columns != first_cell / columns)
      domains[cell] = known[cell];
  HnDomain by_hand = roster_by_hand_values(roster_of_board(board), row);
  for (guint column = 0; by_hand != 0 && column < columns; column++) {
    HnDomain *domain = &domains[first_cell + column];
    *domain = (written[column] & by_hand) != 0 ? written[column] : *domain & ~by_hand;
  }

  RosterNearest *nearest = g_new0(RosterNearest, 1);
  nearest->edits = g_ptr_array_new_with_free_func(g_free);
  nearest->status = HN_STATUS_OPTIMAL;
  g_autofree HnValue *found =
      hn_model_rows(model) == 1 ? nearest_by_one_rule(model, domains, written) : NULL;
  if (found == NULL)
    found = nearest_by_search(model, domains, values + (row * columns - first_cell), options,
                              &nearest->status);
  if (found != NULL) {
    nearest->values = g_memdup2(found + first_cell, columns);
    nearest->distance = (guint)(hn_rule_cost(hn_model_rule(model, wish), found) / (columns + 1));
    list_edits(board, row, written, nearest);
  }
  g_autofree char *name = roster_row_text(roster_of_board(board), row);
  nearest->text = nearest_text(nearest, name);
  return nearest;
}
