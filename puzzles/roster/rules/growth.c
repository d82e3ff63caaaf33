/* A squared sum is the engine's own, which pays for n units, and surcharges for the n² - n left. */
#include "puzzles/roster/rules/growth.h"

#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/machine.h"

#define MAX_TOTALS 20000 /* the states of one automaton */

gboolean roster_kind_can_square(const RosterRuleKind *kind) {
  return kind->wish != NULL && (kind->automaton == NULL || roster_kind_is_about_runs(kind));
}

/* Is it a total of one row's cells, each by itself, that pays the same on both sides? */
static gboolean is_row_total(const HnModel *model, const HnRule *wish) {
  for (guint t = 0; t < wish->sum.n_terms; t++)
    if (wish->sum.terms[t].n_facts != 1 || wish->sum.terms[t].negated)
      return FALSE;
  guint columns = hn_model_columns(model);
  return wish->n_cells > 0 && wish->sum.under == wish->sum.over &&
         wish->cells[0] / columns == wish->cells[wish->n_cells - 1] / columns;
}

static void find_amounts(const HnRule *wish, guint cell, guint n_values, gint64 *amounts) {
  for (const HnTerm *term = wish->sum.terms; term < wish->sum.terms + wish->sum.n_terms; term++)
    for (guint value = 0; term->facts[0].cell == cell && value < n_values; value++)
      amounts[value] += hn_domain_has(term->facts[0].values, value) ? term->weight : 0;
}

/* The state for a total in the layer that is being made, which `states` has under their totals. */
static guint state_of_total(GArray *totals, GHashTable *states, gint64 total) {
  guint state = GPOINTER_TO_UINT(g_hash_table_lookup(states, &total));
  if (state != 0)
    return state;
  g_hash_table_insert(states, g_memdup2(&total, sizeof total), GUINT_TO_POINTER(totals->len));
  g_array_append_val(totals, total);
  return totals->len - 1;
}

/* A layer of running totals for each cell, and the surcharge on the last moves. NULL if there are
 * too many totals, or the surcharge is too high for a move to bear. */
static HnNfa *count_up(const HnRule *wish, guint n_values) {
  g_autoptr(HnNfaBuilder) builder = hn_nfa_builder_new(n_values);
  g_autoptr(GArray) totals = g_array_new(FALSE, TRUE, sizeof(gint64));
  g_array_set_size(totals, 1);
  guint layer = 0;
  for (guint i = 0; i < wish->n_cells; i++) {
    gboolean is_last = i + 1 == wish->n_cells;
    gint64 amounts[HN_MAX_VALUES] = {0};
    find_amounts(wish, wish->cells[i], n_values, amounts);
    g_autoptr(GHashTable) states = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint next_layer = totals->len; layer < next_layer; layer++) {
      HnTransition moves[HN_MAX_VALUES];
      guint n_moves = 0;
      for (guint value = 0; value < n_values; value++) {
        gint64 total = g_array_index(totals, gint64, layer) + amounts[value];
        gint64 units = is_last ? hn_rule_cost_of_total(wish, total) / wish->sum.over : 0;
        if (units > G_MAXINT16 || totals->len > MAX_TOTALS)
          return NULL;
        guint to = state_of_total(totals, states, is_last ? 0 : total);
        roster_merge_move(
            moves, &n_moves,
            (HnTransition){layer, to, hn_domain_of(value), (gint)(units * (units - 1))});
      }
      for (guint m = 0; m < n_moves; m++)
        hn_nfa_builder_add_weighted(builder, layer, moves[m].letters, moves[m].to, moves[m].cost);
    }
  }
  for (guint state = 0; state < totals->len; state++)
    hn_nfa_builder_add_state(builder, state >= layer);
  return hn_nfa_builder_finish(g_steal_pointer(&builder));
}

/* n² - n is twice each of n - 1, n - 2 and so on down to 1. So the same sum is wished for again at
 * twice the weight, with its bounds a unit wider each time, for as long as it can miss them. */
static void add_wider_sums(RosterBuilder *builder, const HnRule *wish, const HnSum *sum) {
  HnModel *model = builder->board->model;
  if (builder->open == NULL)
    builder->open = hn_model_open_domains(model);
  gint64 low, high;
  hn_rule_range(wish, builder->open, &low, &high);
  for (gint64 wider = wish->sum.unit;; wider += wish->sum.unit) {
    gint64 least = wish->sum.least - wider, most = wish->sum.most + wider;
    gboolean can_lack = low < least && wish->sum.under > 0;
    gboolean can_exceed = high > most && wish->sum.over > 0;
    if (!(can_lack || can_exceed) ||
        !roster_spend(builder, wish->sum.n_terms + ROSTER_TERMS_FOR_A_PART))
      return;
    hn_model_add_soft_sum(model, sum, can_lack ? least : HN_NO_LEAST,
                          can_exceed ? most : HN_NO_MOST, 2 * wish->sum.under, 2 * wish->sum.over,
                          wish->sum.unit);
  }
}

/* Is it a most on how many cells of a column have some values, the same in each? */
static gboolean is_most_heads(const HnRule *wish) {
  const HnTerm *terms = wish->sum.terms;
  for (guint t = 0; t < wish->sum.n_terms; t++)
    if (terms[t].n_facts != 1 || terms[t].negated || terms[t].weight != 1 ||
        terms[t].facts[0].values != terms[0].facts[0].values)
      return FALSE;
  return wish->sum.least == HN_NO_LEAST && wish->sum.most >= 0 && wish->sum.unit == 1 &&
         wish->n_cells > 0 && wish->n_cells == wish->sum.n_terms;
}

/* A state for each count, so all the columns with one most share it. It lasts as long as the
 * builder's rule. */
static HnNfa *count_heads(RosterBuilder *builder, const HnRule *wish) {
  HnDomain values = wish->sum.terms[0].facts[0].values;
  guint64 shape[] = {values, (guint64)wish->sum.most, wish->n_cells};
  g_autoptr(GBytes) key = g_bytes_new(shape, sizeof shape);
  HnNfa *nfa = g_hash_table_lookup(builder->automata, key);
  if (nfa != NULL)
    return nfa;
  guint n_values = hn_model_n_values(builder->board->model);
  HnNfaBuilder *counter = hn_nfa_builder_new(n_values);
  for (guint count = 0; count <= wish->n_cells; count++)
    hn_nfa_builder_add_state(counter, TRUE);
  for (guint count = 0; count < wish->n_cells; count++) {
    hn_nfa_builder_add(counter, count, hn_domain_full(n_values) & ~values, count);
    hn_nfa_builder_add_weighted(counter, count, values, count + 1,
                                (gint)(2 * MAX(count - wish->sum.most, 0)));
  }
  nfa = hn_nfa_builder_finish(counter);
  g_hash_table_insert(builder->automata, g_steal_pointer(&key), nfa);
  return nfa;
}

/* The optimiser follows one automaton far better than a hundred sums. */
void roster_add_surcharges(RosterBuilder *builder, guint part, const HnSum *sum) {
  HnModel *model = builder->board->model;
  const HnRule *wish = hn_model_rule(model, part);
  if (roster_has_days(builder->roster) && !is_row_total(model, wish) && is_most_heads(wish)) {
    hn_model_add_soft_regular(model, wish->cells, wish->n_cells, count_heads(builder, wish),
                              HN_MEASURE_WEIGHTS, wish->sum.over);
    return;
  }
  g_autoptr(HnNfa) nfa = is_row_total(model, wish) && !roster_has_days(builder->roster)
                             ? count_up(wish, hn_model_n_values(model))
                             : NULL;
  if (nfa == NULL)
    add_wider_sums(builder, wish, sum);
  else if (roster_spend(builder, nfa->n_transitions))
    hn_model_add_soft_regular(model, wish->cells, wish->n_cells, nfa, HN_MEASURE_WEIGHTS,
                              wish->sum.over);
}
