/* Rows of spells: the cheapest-row search and the optimum, against enumeration. */
#include "engine/optimise/compile/problem.h"
#include "engine/optimise/pricing/pricer.h"
#include "models.h"
#include "tests/support/test.h"

#include <hence/optimise.h>
#include <hence/structure.h>

#include <math.h>

#define VALUES 3
#define MAX_LENGTH 8
#define WALL 4 /* the position that is idle for everyone, in the models that have one */

static guint pick(GRand *random, guint count) {
  return (guint)g_rand_int_range(random, 0, (gint)count);
}

/* A wish accepts every word, and may pay for its ending by guessing it. */
static HnNfa *random_dfa(GRand *random, gboolean is_wish) {
  guint n_states = 1 + pick(random, 4), ends[4];
  gboolean is_blind = g_rand_boolean(random), guesses = is_wish && g_rand_boolean(random);
  HnNfaBuilder *builder = hn_nfa_builder_new(VALUES);
  for (guint state = 0; state < n_states; state++) {
    hn_nfa_builder_add_state(builder, is_wish ? !guesses : pick(random, 5) > 0);
    ends[state] = pick(random, 3);
  }
  if (guesses)
    hn_nfa_builder_add_state(builder, TRUE);
  for (guint state = 0; state < n_states; state++) {
    for (guint value = 0; value < (is_blind ? 2 : VALUES); value++) {
      HnDomain letters =
          is_blind && value > 0 ? hn_domain_full(VALUES) & ~hn_domain_of(0) : hn_domain_of(value);
      guint to = pick(random, n_states), cost = is_wish ? pick(random, 3) : 0;
      if (is_wish || pick(random, 6) > 0)
        hn_nfa_builder_add_weighted(builder, state, letters, to, (gint)cost);
      if (guesses)
        hn_nfa_builder_add_weighted(builder, state, letters, n_states, (gint)(cost + ends[to]));
    }
  }
  return hn_nfa_builder_finish(builder);
}

/* Over the whole row, one side of the wall, or anywhere. */
static void add_row_rule(GRand *random, HnModel *model, guint row) {
  guint length = hn_model_columns(model), place = pick(random, 6), cells[MAX_LENGTH];
  guint first = place == 0 ? WALL + 1 : place == 1 ? pick(random, length) : 0;
  guint end = place == 2 ? WALL : place == 1 ? first + 1 + pick(random, length - first) : length;
  gboolean is_wish = g_rand_boolean(random);
  g_autoptr(HnSum) sum = hn_sum_new();
  HnDomain counted = pick(random, 4) > 0 ? hn_domain_of(1) : hn_domain_of(1) | hn_domain_of(2);
  for (guint i = first; i < end; i++)
    hn_sum_add(sum, 15, cells[i - first] = row * length + i, counted);
  gint64 least = 10 * (gint64)pick(random, 4), most = least + 10 + 10 * (gint64)pick(random, 5);
  g_autoptr(HnNfa) nfa = pick(random, 3) > 0 ? random_dfa(random, is_wish) : NULL;
  if (nfa != NULL && is_wish)
    hn_model_add_soft_regular(model, cells, end - first, nfa, HN_MEASURE_WEIGHTS,
                              1 + pick(random, 3));
  else if (nfa != NULL)
    hn_model_add_regular(model, cells, end - first, nfa);
  else if (is_wish)
    hn_model_add_soft_sum(model, sum, least, most, 3, 2, 20);
  else
    hn_model_add_sum(model, sum, least, most);
}

/* A least, or a most whose cost is the square. */
static void add_cover(GRand *random, HnModel *model, guint position) {
  guint rows = hn_model_rows(model), most = pick(random, 2), cells[3];
  HnDomain values = hn_domain_of(1 + pick(random, 2));
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint row = 0; row < rows; row++)
    hn_sum_add(sum, 1, cells[row] = row * hn_model_columns(model) + position, values);
  if (pick(random, 3) == 0) {
    hn_model_add_soft_sum(model, sum, 2, HN_NO_MOST, 9, 0, 1);
    hn_model_add_sum(model, sum, pick(random, 2), HN_NO_MOST);
  }
  HnNfaBuilder *builder = hn_nfa_builder_new(VALUES);
  for (guint count = 0; count <= rows; count++) {
    hn_nfa_builder_add_state(builder, TRUE);
    hn_nfa_builder_add(builder, count, hn_domain_full(VALUES) & ~values, count);
    hn_nfa_builder_add_weighted(builder, count, count < rows ? values : 0, MIN(count + 1, rows),
                                count > most ? 2 * (gint)(count - most) : 0);
  }
  g_autoptr(HnNfa) surge = hn_nfa_builder_finish(builder);
  hn_model_add_soft_sum(model, sum, HN_NO_LEAST, most, 0, 2, 1);
  hn_model_add_soft_regular(model, cells, rows, surge, HN_MEASURE_WEIGHTS, 2);
}

static HnModel *random_spells(GRand *random, guint rows, guint length, HnDomain **domains) {
  HnModel *model = hn_model_new(rows, length, VALUES);
  hn_model_declare_spells(model);
  for (guint row = 0; row < rows; row++)
    for (guint i = pick(random, 4); i < 4; i++)
      add_row_rule(random, model, row);
  for (guint position = 0; rows > 1 && position < length; position++)
    add_cover(random, model, position);
  *domains = random_domains(random, model);
  for (guint row = 0, walled = rows > 1 || g_rand_boolean(random); walled && row < rows; row++)
    (*domains)[row * length + WALL] = hn_domain_of(0);
  return model;
}

static double priced_cost(const Problem *problem, const float *prices, guint first, guint end,
                          const HnValue *values) {
  double cost = (double)(hn_model_cost(problem->model, values) - problem->constant);
  for (guint position = first; position < end; position++)
    cost += prices[(position - first) * VALUES + values[position]];
  return cost;
}

/* Says whether the row had any word. */
static gboolean check_window(GRand *random, Pricer *pricer, const Problem *problem) {
  guint first = pick(random, 2) * pick(random, 3),
        end = MAX_LENGTH - pick(random, 2) * pick(random, 3);
  HnDomain domains[MAX_LENGTH];
  float prices[MAX_LENGTH * VALUES];
  for (guint position = 0; position < MAX_LENGTH; position++) {
    HnDomain one = problem->domains[position] & hn_domain_of(pick(random, VALUES));
    domains[position] = position >= first && position < end ? problem->domains[position]
                        : one != 0                          ? one
                                   : hn_domain_of(hn_domain_first(problem->domains[position]));
  }
  for (guint i = 0; i < G_N_ELEMENTS(prices); i++)
    prices[i] = (float)g_rand_double_range(random, -4, 4);
  double least = INFINITY;
  g_autofree HnValue *values = first_grid(domains, MAX_LENGTH);
  do {
    gboolean holds = hn_model_holds(problem->model, values);
    g_assert_cmpint(hn_row_cost(problem->rows, values, NULL), ==,
                    holds ? hn_model_cost(problem->model, values) - problem->constant : ROW_BROKEN);
    least = holds ? fmin(least, priced_cost(problem, prices, first, end, values)) : least;
  } while (next_grid(values, domains, MAX_LENGTH));

  RestrictedMdd mdd = {0};
  hn_restricted_set(&mdd, problem->rows, NULL, domains, first, end);
  Answer answer =
      hn_find_cheapest(pricer, &mdd, &(Query){prices, INFINITY, NULL, PRICING_BOUNDED}, values);
  hn_restricted_clear(&mdd);
  g_assert_cmpint(answer.found, ==, !isinf(least));
  g_assert_true(answer.bound <= least &&
                (isinf(least) ? answer.bound > 0 : answer.bound > least - 0.01));
  if (answer.found) {
    g_assert_true(hn_model_is_solution(problem->model, domains, values));
    g_assert_cmpfloat_with_epsilon(priced_cost(problem, prices, first, end, values), least, 1e-3);
    g_assert_cmpfloat_with_epsilon(answer.cost, least, 1e-3);
  }
  return answer.found;
}

TEST("/spells/cheapest-row", cheapest_row_of_spells) {
  guint64 effort = 0;
  Pricer *pricer = hn_pricer_new(&effort);
  guint n_cases = test_cases(1000), n_found = 0;
  for (guint seed = 0; seed < n_cases; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree HnDomain *domains = NULL;
    g_autoptr(HnModel) model = random_spells(random, 1, MAX_LENGTH, &domains);
    Problem *problem = hn_problem_new(model, domains, NULL);
    /* The row is the whole model only if it has taken every rule. */
    if (!problem->impossible && problem->loose.size == 0 && problem->links.size == 0) {
      g_assert_true(hn_problem_compile_row(problem, 0, NULL));
      n_found += check_window(random, pricer, problem);
    }
    hn_problem_free(problem);
  }
  g_assert_cmpuint(n_found, >, n_cases / 5);
  hn_pricer_free(pricer);
}

TEST("/spells/optimum", optimum_of_spells) {
  guint n_cases = test_cases(120), n_solved = 0;
  for (guint seed = 0; seed < n_cases; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree HnDomain *domains = NULL;
    g_autoptr(HnModel) model = random_spells(random, 2, WALL + 2, &domains);
    gint64 least = least_cost(model, domains);
    HnOptions options = {.threads = 1 + seed % 2, .seed = seed};
    g_autoptr(HnResult) result = hn_optimise(model, domains, NULL, &options, NULL, NULL);
    g_assert_cmpint(result->status, ==, least == NO_SOLUTION ? HN_STATUS_NONE : HN_STATUS_OPTIMAL);
    if (least == NO_SOLUTION)
      continue;
    g_assert_true(hn_model_is_solution(model, domains, result->values));
    g_assert_cmpint(hn_model_cost(model, result->values), ==, least);
    g_assert_cmpint(result->cost, ==, least);
    n_solved++;
  }
  g_assert_cmpuint(n_solved, >, n_cases / 5);
}
