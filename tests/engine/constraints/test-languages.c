/* `regular` by every choice, soft and weighted `regular`, and `grammar`. */
#include "tests/engine/constraints/trial.h"
#include "tests/support/test.h"

#include <hence/load.h>
#include <hence/regular.h>
#include <hence/soft.h>

TEST("/constraints/regular-choices", regular_choices) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (guint round = test_cases(400); round > 0; round--) {
    guint length = pick(rand, 1, 5);
    HnPropagatorChoice choice = round % 4;
    g_autoptr(HnNfa) nfa = random_nfa(rand, 3, 6, 0);
    for (guint copies = 0; choice == HN_PROPAGATOR_AUTO && copies < 2; copies++) {
      g_autoptr(HnNfa) part = random_nfa(rand, 3, 60, 0);
      g_autoptr(HnNfa) smaller = nfa;
      nfa = hn_nfa_union(smaller, part);
    }
    g_autoptr(Trial) trial =
        trial_new(3, length, 0, NULL, slow_measures(nfa, HN_MEASURE_WEIGHTS, length));
    trial->minimal_reasons = TRUE;
    g_assert_true(hn_post_regular_as(trial->solver, trial->variables, length, nfa, choice, NULL));
    trial_check(trial, rand);
  }
}

TEST("/constraints/dfa-is-refused", dfa_is_refused) {
  g_autoptr(HnNfa) nfa = regex(".*(01|10).{30}", BITS);
  g_autoptr(Trial) trial = trial_new(2, 4, 0, NULL, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_false(
      hn_post_regular_as(trial->solver, trial->variables, 4, nfa, HN_PROPAGATOR_DFA, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
  trial_expect(trial, BITS, "....", "....");
}

TEST("/constraints/soft-regular", soft_regular) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  guint n_reasons = 0;
  for (guint round = test_cases(400); round > 0; round--) {
    guint n_letters = pick(rand, 2, 3), length = pick(rand, 1, n_letters == 2 ? 8 : 5);
    HnMeasure measure = MIN(round % 4, HN_MEASURE_EDIT);
    HnDomain domains[MAX_WORD];
    random_domains(rand, n_letters, length, domains);
    g_autoptr(HnNfa) nfa = random_nfa(rand, n_letters, 6, 2);
    g_autoptr(Trial) trial =
        trial_new(n_letters, length, measure == HN_MEASURE_WEIGHTS ? 2 * length : 4,
                  round % 3 == 0 ? domains : NULL, slow_measures(nfa, measure, length));
    trial->minimal_reasons = TRUE;
    hn_post_soft_regular(trial->solver, trial->variables, length, nfa, measure, trial->cost,
                         round % 5 == 0 ? HN_SOFT_WHOLE_TABLE : HN_SOFT_BANDED);
    n_reasons += trial_check(trial, rand);
  }
  g_assert_cmpuint(n_reasons, >, test_cases(1000));
}

TEST("/constraints/he-examples", he_examples) {
  static const struct {
    const char *domains;
    guint most;
    const char *expected;
  } cases[] = {
      {"eve[dv]d", 1, NULL}, {"eve[dv]d", 2, "evedd"}, {"eve[dv]d", 3, "eve[dv]d"},
      {".evdd", 2, ".evdd"}, {"vevdd", 2, "vevdd"},    {"devd", 2, "devd"},
      {".", 1, NULL},
  };
  g_autoptr(HnNfa) nfa = regex("(d+v|ev)*", DEV);
  for (guint i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    HnDomain domains[MAX_WORD];
    guint length = line(cases[i / 2].domains, DEV, domains);
    g_autoptr(Trial) trial = trial_new(3, length, cases[i / 2].most, NULL, NULL);
    hn_post_soft_regular(trial->solver, trial->variables, length, nfa, HN_MEASURE_EDIT, trial->cost,
                         i % 2);
    trial_expect(trial, DEV, cases[i / 2].domains, cases[i / 2].expected);
    if (cases[i / 2].expected != NULL)
      g_assert_cmpint(hn_solver_lower(trial->solver, trial->cost), ==, 2);
  }
}

TEST("/constraints/he-table-1", he_table_1) {
  static const guint rows[][3] = {{4, 2, 12}, {8, 4, 224}, {12, 6}};
  g_autoptr(HnNfa) first = regex("(dv|ev)*", DEV);
  g_autoptr(HnNfa) second = regex("(ddvv|eevv)*", DEV);
  for (guint i = 0; i < 2 * G_N_ELEMENTS(rows); i++) {
    guint length = rows[i / 2][0], optimum = rows[i / 2][1], n_words = 0;
    g_autoptr(Trial) trial = trial_new(3, length, 0, NULL, NULL);
    HnSolver *solver = trial->solver;
    g_autoptr(HnLinear) cost = hn_linear_new();
    hn_post_regular_cost(solver, trial->variables, length, first, HN_MEASURE_EDIT, 1, cost);
    hn_post_regular_cost(solver, trial->variables, length, second, HN_MEASURE_EDIT, 1, cost);
    if (i % 2 == 0) {
      g_assert_cmpint(hn_solver_minimise(solver, cost, G_MAXINT, NULL, NULL, NULL), ==,
                      HN_STATUS_OPTIMAL);
      g_assert_cmpint(hn_linear_solution(cost, solver), ==, optimum);
    } else if (length < 12) {
      hn_post_at_most(solver, cost, optimum);
      for (; hn_solver_solve(solver, NULL, 0, NULL) == HN_STATUS_SOLVED; n_words++)
        hn_solver_exclude_solution(solver, trial->variables, length);
      g_assert_cmpuint(n_words, ==, rows[i / 2][2]);
    }
  }
}

/* Costs up to a million take several digits. */
TEST("/constraints/wishes-cost-exactly", wishes_cost_exactly) {
  enum { LENGTH = 4 };
  static const guint cells[LENGTH] = {0, 1, 2, 3};
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (guint round = test_cases(150); round > 0; round--) {
    g_autoptr(HnModel) model = hn_model_new(1, LENGTH, 3);
    gint64 totals[81] = {0}, least = G_MAXINT64;
    for (guint rule = 0; rule < 2; rule++) {
      HnMeasure measure = rule == 0 ? HN_MEASURE_WEIGHTS : pick(rand, 0, 2);
      g_autoptr(HnNfa) nfa = random_nfa(rand, 3, 3, round % 2 == 0 ? 1000000 : 5);
      gint64 weight = pick(rand, 1, 9);
      hn_model_add_soft_regular(model, cells, LENGTH, nfa, measure, weight);
      g_autofree gint64 *costs = slow_measures(nfa, measure, LENGTH);
      for (guint w = 0; w < 81; w++)
        totals[w] = MIN(totals[w], costs[w]) < 0 ? -1 : totals[w] + weight * costs[w];
    }
    for (guint w = 0; w < 81; w++)
      least = totals[w] < 0 ? least : MIN(least, totals[w]);
    g_autoptr(HnLinear) cost = hn_linear_new();
    g_autoptr(HnSolver) solver = hn_load(model, NULL, NULL, cost);
    HnStatus status = hn_solver_minimise(solver, cost, G_MAXINT64, NULL, NULL, NULL);
    g_assert_cmpint(status, ==, least == G_MAXINT64 ? HN_STATUS_NONE : HN_STATUS_OPTIMAL);
    if (status == HN_STATUS_OPTIMAL)
      g_assert_cmpint(hn_linear_solution(cost, solver), ==, least);
  }
}

TEST("/constraints/grammar", grammar_methods) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  guint n_reasons = 0;
  for (guint round = test_cases(400); round > 0; round--) {
    guint n_letters = pick(rand, 2, 3), length = pick(rand, 1, n_letters == 2 ? 6 : 4);
    gint64 *table;
    g_autoptr(HnGrammar) rules = random_grammar(rand, n_letters, length, &table);
    g_autoptr(Trial) trial = trial_new(n_letters, length, 0, NULL, table);
    trial->minimal_reasons = TRUE;
    g_assert_true(hn_post_grammar(trial->solver, trial->variables, length, rules, round % 4, NULL));
    n_reasons += trial_check(trial, rand);
  }
  g_assert_cmpuint(n_reasons, >, test_cases(300));
}

TEST("/constraints/grammar-stays-with-cyk", grammar_stays_with_cyk) {
  enum { LENGTH = 80 };
  g_autoptr(HnGrammar) rules = grammar("S -> 0S0 | 1S1 | ()", BITS);
  g_autoptr(HnSolver) solver = hn_solver_new(0);
  HnVariable variables[LENGTH];
  for (guint i = 0; i < LENGTH; i++)
    variables[i] = hn_solver_new_variable(solver, hn_domain_full(2));
  g_assert_false(hn_post_grammar(solver, variables, LENGTH, rules, HN_GRAMMAR_AUTOMATON, NULL));
  g_assert_true(hn_post_grammar(solver, variables, LENGTH, rules, HN_GRAMMAR_AUTO, NULL));
  hn_solver_add_clause(solver, (HnLiteral[]){hn_solver_equals(solver, 3, 1)}, 1);
  g_assert_true(hn_solver_propagate(solver));
  g_assert_cmphex(hn_solver_domain(solver, LENGTH - 4), ==, hn_domain_of(1));
}
