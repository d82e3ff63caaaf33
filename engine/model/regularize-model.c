/* Choosing sub-problems, and putting them in place of their rules. */
#include "engine/model/regularize-private.h"

#include <hence/automata.h>
#include <hence/clauses.h>
#include <hence/load.h>
#include <hence/trace.h>

/* A table propagates by clauses alone, which is worth this many times the automaton's arcs. */
#define TABLE_ALLOWANCE 4

typedef struct {
  HnSubproblem *subproblem;
  HnValue *tuples; /* NULL for an automaton */
  guint n_tuples;
} Part;

struct HnReformulation {
  HnModel *model;
  HnDomain *domains;
  guint budget;
  GArray *parts;
  guint8 *merged; /* for each rule */
};

static void part_clear(gpointer data) {
  Part *part = data;
  hn_subproblem_free(part->subproblem);
  g_free(part->tuples);
}

HnReformulation *hn_reformulation_new(HnModel *model, const HnDomain *domains, guint budget) {
  HnReformulation *reformulation = g_new(HnReformulation, 1);
  *reformulation = (HnReformulation){
      .model = hn_model_ref(model),
      .domains = g_memdup2(domains, hn_model_n_cells(model) * sizeof(HnDomain)),
      .budget = budget,
      .parts = g_array_new(FALSE, FALSE, sizeof(Part)),
      .merged = g_new0(guint8, hn_model_n_rules(model) + 1),
  };
  g_array_set_clear_func(reformulation->parts, part_clear);
  return reformulation;
}

void hn_reformulation_free(HnReformulation *reformulation) {
  if (reformulation == NULL)
    return;
  hn_model_unref(reformulation->model);
  g_array_unref(reformulation->parts);
  g_free(reformulation->domains);
  g_free(reformulation->merged);
  g_free(reformulation);
}

static gboolean suits_table(const HnGraph *graph, guint budget) {
  guint64 arcs = 0, count = hn_graph_count(graph);
  for (guint e = 0; e < graph->n_edges; e++)
    arcs += hn_domain_size(graph->edges[e].letters);
  return count <= budget && count * graph->length <= TABLE_ALLOWANCE * arcs;
}

/* Takes the sub-problem. */
static gboolean add_part(HnReformulation *reformulation, HnSubproblem *subproblem, HnForm form,
                         GError **error) {
  Part part = {subproblem};
  if (form == HN_FORM_TABLE ||
      (form == HN_FORM_COMBINED && suits_table(subproblem->graph, reformulation->budget))) {
    part.tuples = hn_tabulate(subproblem->graph, reformulation->budget, &part.n_tuples, error);
    if (part.tuples == NULL) {
      part_clear(&part);
      return FALSE;
    }
  }
  g_array_append_val(reformulation->parts, part);
  for (guint r = 0; r < subproblem->n_rules; r++)
    reformulation->merged[subproblem->rules[r]] = TRUE;
  return TRUE;
}

gboolean hn_reformulation_merge(HnReformulation *reformulation, const guint *rules, guint n_rules,
                                HnForm form, GError **error) {
  HnSubproblem *subproblem = hn_regularize(reformulation->model, rules, n_rules,
                                           reformulation->domains, reformulation->budget, error);
  return subproblem != NULL && add_part(reformulation, subproblem, form, error);
}

/* Bounds reach domain consistency on a plain count, and on one bound of terms on single cells. */
static gboolean propagates_weakly(const HnRule *rule) {
  if (rule->type != HN_RULE_SUM)
    return FALSE;
  gboolean two_sided = rule->sum.least > HN_NO_LEAST && rule->sum.most < HN_NO_MOST;
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++)
    if (term->n_facts > 1 || (two_sided && term->weight != rule->sum.terms[0].weight))
      return TRUE;
  return FALSE;
}

static gboolean is_free(const HnReformulation *reformulation, guint rule) {
  return !reformulation->merged[rule] && !hn_model_rule(reformulation->model, rule)->soft;
}

static int compare_widths(gconstpointer a, gconstpointer b, gpointer model) {
  const HnRule *first = hn_model_rule(model, *(const guint *)a);
  const HnRule *second = hn_model_rule(model, *(const guint *)b);
  if (first->n_cells != second->n_cells)
    return first->n_cells > second->n_cells ? -1 : 1;
  return (int)first->type - (int)second->type; /* automata first: they keep the counters small */
}

/* The other free rules that lie within the cells of `host`. `shared` is scratch, all zero. */
static GArray *rules_within(const HnReformulation *reformulation, guint host, guint *shared) {
  const HnRule *outer = hn_model_rule(reformulation->model, host);
  GArray *within = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < outer->n_cells; i++) {
      guint n;
      const guint *rules = hn_model_rules_of_cell(reformulation->model, outer->cells[i], &n);
      for (const guint *rule = rules; rule < rules + n; rule++) {
        shared[*rule] = pass == 0 ? shared[*rule] + 1 : 0;
        if (shared[*rule] == hn_model_rule(reformulation->model, *rule)->n_cells && *rule != host &&
            is_free(reformulation, *rule))
          g_array_append_val(within, *rule);
      }
    }
  g_array_sort_with_data(within, compare_widths, reformulation->model);
  return within;
}

static void pick_around(HnReformulation *reformulation, guint host, HnForm form, guint *shared,
                        const HnLimits *limits) {
  const HnModel *model = reformulation->model;
  g_autoptr(GArray) within = rules_within(reformulation, host, shared);
  gboolean weak = propagates_weakly(hn_model_rule(model, host));
  if (within->len == 0 && !weak)
    return;
  g_autoptr(HnSubproblem) subproblem =
      hn_regularize(model, &host, 1, reformulation->domains, reformulation->budget, NULL);
  for (guint i = 0; subproblem != NULL && i < within->len && !hn_limits_interrupted(limits); i++)
    hn_subproblem_add(subproblem, model, g_array_index(within, guint, i), reformulation->domains,
                      reformulation->budget, NULL);
  if (subproblem != NULL && (weak || subproblem->n_rules > 1))
    add_part(reformulation, g_steal_pointer(&subproblem), form, NULL);
}

guint hn_reformulation_pick(HnReformulation *reformulation, HnForm form, const HnLimits *limits) {
  guint n_rules = hn_model_n_rules(reformulation->model), before = reformulation->parts->len;
  g_autoptr(GArray) hosts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint rule = 0; rule < n_rules; rule++)
    g_array_append_val(hosts, rule);
  g_array_sort_with_data(hosts, compare_widths, reformulation->model);
  g_autofree guint *shared = g_new0(guint, n_rules + 1);
  for (guint i = 0; i < n_rules && !hn_limits_interrupted(limits); i++)
    if (is_free(reformulation, g_array_index(hosts, guint, i)))
      pick_around(reformulation, g_array_index(hosts, guint, i), form, shared, limits);
  return reformulation->parts->len - before;
}

const HnSubproblem *hn_reformulation_subproblem(const HnReformulation *reformulation, guint index) {
  return index < reformulation->parts->len
             ? g_array_index(reformulation->parts, Part, index).subproblem
             : NULL;
}

/* The rule borrows the sub-problem's cells, and the caller owns its automaton. */
static HnRule rule_of(const HnSubproblem *subproblem) {
  return (HnRule){.type = HN_RULE_REGULAR,
                  .implied = TRUE,
                  .n_cells = subproblem->n_cells,
                  .cells = subproblem->cells,
                  .regular.nfa = hn_graph_to_nfa(subproblem->graph)};
}

HnSolver *hn_reformulation_load(const HnReformulation *reformulation, const HnOptions *options,
                                HnLinear *cost) {
  const HnModel *model = reformulation->model;
  HnOptions chosen = options != NULL ? *options : (HnOptions){0};
  HnSolver *solver = hn_load_cells(model, reformulation->domains, chosen.seed);
  guint n_rules = hn_model_n_rules(model);
  for (guint rule = 0; rule < n_rules; rule++) {
    hn_solver_set_label(solver, rule);
    if (!reformulation->merged[rule])
      hn_load_rule(solver, hn_model_rule(model, rule), chosen.propagator, cost);
  }
  for (guint i = 0; i < reformulation->parts->len; i++) {
    const Part *part = &g_array_index(reformulation->parts, Part, i);
    hn_solver_set_label(solver, n_rules + i);
    if (part->tuples != NULL) {
      hn_encode_table(solver, part->subproblem->cells, part->subproblem->n_cells, part->tuples,
                      part->n_tuples);
      continue;
    }
    HnRule rule = rule_of(part->subproblem);
    hn_load_rule(solver, &rule, chosen.propagator, NULL);
    hn_nfa_unref(rule.regular.nfa);
  }
  hn_solver_set_label(solver, HN_NO_INDEX);
  return solver;
}

HnModel *hn_reformulation_model(const HnReformulation *reformulation) {
  const HnModel *stated = reformulation->model;
  HnModel *model =
      hn_model_new(hn_model_rows(stated), hn_model_columns(stated), hn_model_n_values(stated));
  for (guint rule = 0; rule < hn_model_n_rules(stated); rule++)
    hn_model_add_copy(model, hn_model_rule(stated, rule));
  for (guint i = 0; i < reformulation->parts->len; i++) {
    HnRule rule = rule_of(hn_reformulation_subproblem(reformulation, i));
    hn_model_add_copy(model, &rule);
    hn_nfa_unref(rule.regular.nfa);
  }
  return model;
}
