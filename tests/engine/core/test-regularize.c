#include "tests/engine/core/seeded.h"
#include "tests/support/test.h"

#include <hence/automata.h>
#include <hence/load.h>
#include <hence/regularize.h>

#define AMPLE 100000

static void assert_size(const HnNfa *nfa, guint states, guint arcs) {
  g_assert_cmpuint(nfa->n_states, ==, states);
  g_assert_cmpuint(hn_nfa_count_arcs(nfa), ==, arcs);
}

TEST("/regularize/prefix-tree", prefix_tree) {
  static const char words[] = "ddddv"
                              "ddvdv"
                              "ddvev"
                              "dvddv"
                              "evddv";
  HnValue tuples[25];
  for (guint i = 0; i < sizeof tuples; i++)
    tuples[i] = (HnValue)strcspn("dev", (char[]){words[i], 0});
  g_autoptr(HnNfa) tree = hn_nfa_of_tuples(3, tuples, 5, 5);
  g_autoptr(HnNfa) minimal = hn_nfa_minimise(tree, AMPLE, NULL);
  assert_size(tree, 16, 19);
  assert_size(minimal, 9, 12);
}

TEST("/regularize/card-adjacency", card_adjacency) {
  g_autoptr(HnModel) model = hn_model_new(1, 2, 52);
  g_autoptr(HnSum) pairs = hn_sum_new();
  for (gint a = 0; a < 52; a++)
    for (gint b = 0; b < 52; b++)
      if (ABS(a - b) % 13 == 1 || ABS(a - b) % 13 == 12)
        hn_sum_add_all(pairs, 1, (HnFact[]){{0, hn_domain_of(a)}, {1, hn_domain_of(b)}}, 2);
  guint rule = hn_model_add_sum(model, pairs, 1, 1), n_tuples;
  g_autoptr(HnSubproblem) solved = hn_regularize(model, &rule, 1, NULL, AMPLE, NULL);
  g_assert_cmpuint(hn_graph_layer_size(solved->graph, 1), ==, 13);
  g_autofree HnValue *tuples = hn_tabulate(solved->graph, AMPLE, &n_tuples, NULL);
  g_assert_cmpuint(n_tuples, ==, 416);
  g_autoptr(HnNfa) tree = hn_nfa_of_tuples(52, tuples, 2, n_tuples);
  assert_size(tree, 54, 468);

  g_autoptr(GError) error = NULL;
  g_assert_null(hn_tabulate(solved->graph, 415, &n_tuples, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
  g_autoptr(HnReformulation) reformulation = hn_reformulation_new(model, NULL, 10);
  g_assert_false(hn_reformulation_merge(reformulation, &rule, 1, HN_FORM_AUTOMATON, NULL));
  g_assert_cmpuint(hn_reformulation_pick(reformulation, HN_FORM_COMBINED, NULL), ==, 0);
}

static guint count_solutions(HnSolver *solver, const HnModel *model) {
  HnVariable cells[64];
  guint count = 0;
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    cells[cell] = cell;
  for (; hn_solver_solve(solver, NULL, 0, NULL) == HN_STATUS_SOLVED; count++) {
    g_autofree HnValue *values = hn_load_solution(solver, model);
    g_assert_true(hn_model_holds(model, values));
    hn_solver_exclude_solution(solver, cells, hn_model_n_cells(model));
  }
  return count;
}

static HnDomain *seeded_domains(GRand *rand, const HnModel *model) {
  HnDomain *domains = hn_model_open_domains(model);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    if (g_rand_int_range(rand, 0, 4) == 0 && !hn_domain_is_single(domains[cell]))
      domains[cell] &= ~hn_domain_of(g_rand_int_range(rand, 0, (gint)hn_model_n_values(model)));
  return domains;
}

/* Merged into one, the rules leave exactly the values that some solution has, with no search. */
TEST("/regularize/whole-models", whole_models) {
  guint n_solvable = 0;
  for (guint seed = 0; seed < test_cases(120); seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(HnModel) model = seeded_model(rand, FALSE);
    if (hn_model_n_rules(model) == 0)
      continue;
    g_autofree HnDomain *domains = seeded_domains(rand, model);
    Enumeration truth = enumerate(model, domains);
    g_autofree guint *rules = g_new(guint, hn_model_n_rules(model));
    for (guint rule = 0; rule < hn_model_n_rules(model); rule++)
      rules[rule] = rule;
    g_autoptr(HnReformulation) reformulation = hn_reformulation_new(model, domains, AMPLE);
    g_assert_true(
        hn_reformulation_merge(reformulation, rules, hn_model_n_rules(model), seed % 3, NULL));
    g_autoptr(HnSolver) solver = hn_reformulation_load(reformulation, NULL, NULL);
    g_assert_cmpint(hn_solver_propagate(solver), ==, truth.count > 0);
    for (guint cell = 0; truth.count > 0 && cell < hn_model_n_cells(model); cell++)
      g_assert_cmphex(hn_solver_domain(solver, cell), ==, truth.possible[cell]);
    g_assert_cmpuint(count_solutions(solver, model), ==, truth.count);
    n_solvable += truth.count > 0;
  }
  g_assert_cmpuint(n_solvable, >, test_cases(10));
}

TEST("/regularize/picked", picked) {
  guint n_picked = 0;
  for (guint seed = 0; seed < test_cases(120); seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(HnModel) model = seeded_model(rand, seed % 2);
    guint budget = seed % 5 ? AMPLE : 12, count = enumerate(model, NULL).count;
    g_autoptr(HnReformulation) reformulation = hn_reformulation_new(model, NULL, budget);
    guint n = hn_reformulation_pick(reformulation, seed % 3, NULL);
    for (guint i = 0; i < n; i++)
      g_assert_cmpuint(hn_reformulation_subproblem(reformulation, i)->graph->n_nodes, <=, budget);
    g_autoptr(HnSolver) solver = hn_reformulation_load(reformulation, NULL, NULL);
    g_assert_cmpuint(count_solutions(solver, model), ==, count);

    g_autoptr(HnModel) stronger = hn_reformulation_model(reformulation);
    g_assert_cmpuint(hn_model_n_rules(stronger), ==, hn_model_n_rules(model) + n);
    for (guint rule = 0; rule < hn_model_n_rules(stronger); rule++)
      g_assert_cmpint(hn_model_rule(stronger, rule)->implied, ==, rule >= hn_model_n_rules(model));
    g_assert_cmpuint(enumerate(stronger, NULL).count, ==, count);
    n_picked += n;
  }
  g_assert_cmpuint(n_picked, >, test_cases(10));
}

TEST("/regularize/narrowing", narrowing) {
  for (guint seed = 0; seed < test_cases(300); seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(HnModel) model = seeded_model(rand, seed % 2);
    g_autofree HnDomain *domains = seeded_domains(rand, model);
    Enumeration truth = enumerate(model, domains);
    g_assert_cmpint(hn_narrow_by_merging(model, domains, NULL, NULL), ==,
                    truth.count > 0 ? HN_STATUS_SOLVED : HN_STATUS_NONE);
    for (guint cell = 0; truth.count > 0 && cell < hn_model_n_cells(model); cell++)
      g_assert_cmphex(domains[cell], ==, truth.possible[cell]);
  }
}
