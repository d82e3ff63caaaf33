/* Finding the forced values of a model whose rules fall into groups, as a roster's do by person.
 * A merged group shows all the values that it allows at a glance. If no other rule reaches into it,
 * that is the whole truth about its cells, and the search is left with only the rest. */
#include "engine/model/regularize-private.h"

#include <hence/search.h>

#define BUDGET 20000

static void keep_supported(const HnSubproblem *subproblem, HnDomain *domains) {
  const HnGraph *graph = subproblem->graph;
  for (guint i = 0; i < graph->length; i++) {
    HnDomain supported = 0;
    for (guint e = graph->first_edge[i]; e < graph->first_edge[i + 1]; e++)
      supported |= graph->edges[e].letters;
    domains[subproblem->cells[i]] &= supported;
  }
}

/* `group` has, for each rule, one more than the index of the sub-problem that holds it. */
static gboolean stands_alone(const HnModel *model, const HnSubproblem *subproblem,
                             const guint *group) {
  for (guint i = 0; i < subproblem->n_cells; i++) {
    guint n;
    const guint *rules = hn_model_rules_of_cell(model, subproblem->cells[i], &n);
    for (guint r = 0; r < n; r++)
      if (!hn_model_rule(model, rules[r])->soft && group[rules[r]] != group[subproblem->rules[0]])
        return FALSE;
  }
  return TRUE;
}

/* Searches with each settled cell fixed and its rules left out. */
static HnStatus narrow_rest(const HnModel *model, const guint8 *settled, HnDomain *domains,
                            const HnValue *hint, const HnOptions *options) {
  guint n_cells = hn_model_n_cells(model);
  g_autoptr(HnModel) rest =
      hn_model_new(hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model));
  for (guint index = 0; index < hn_model_n_rules(model); index++) {
    const HnRule *rule = hn_model_rule(model, index);
    if (!rule->soft && (rule->n_cells == 0 || !settled[rule->cells[0]]))
      hn_model_add_copy(rest, rule);
  }
  g_autofree HnDomain *start = g_new(HnDomain, n_cells), *possible = g_new(HnDomain, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    start[cell] = settled[cell] ? domains[cell] & -domains[cell] : domains[cell];
  HnStatus status = hn_possible_values(rest, start, hint, options, possible);
  for (guint cell = 0; status == HN_STATUS_SOLVED && cell < n_cells; cell++)
    domains[cell] = settled[cell] ? domains[cell] : possible[cell];
  return status;
}

HnStatus hn_narrow_by_merging(HnModel *model, HnDomain *domains, const HnValue *hint,
                              const HnOptions *options) {
  g_autoptr(HnReformulation) reformulation = hn_reformulation_new(model, domains, BUDGET);
  guint n =
      hn_reformulation_pick(reformulation, HN_FORM_AUTOMATON, options ? &options->limits : NULL);
  g_autofree guint *group = g_new0(guint, hn_model_n_rules(model) + 1);
  g_autofree guint8 *settled = g_new0(guint8, hn_model_n_cells(model));
  for (guint index = 0; index < n; index++) {
    const HnSubproblem *subproblem = hn_reformulation_subproblem(reformulation, index);
    if (subproblem->graph->n_nodes == 0)
      return HN_STATUS_NONE;
    keep_supported(subproblem, domains);
    for (guint r = 0; r < subproblem->n_rules; r++)
      group[subproblem->rules[r]] = index + 1;
    gboolean alone = stands_alone(model, subproblem, group);
    for (guint i = 0; alone && i < subproblem->n_cells; i++)
      settled[subproblem->cells[i]] = TRUE;
  }
  return narrow_rest(model, settled, domains, hint, options);
}
