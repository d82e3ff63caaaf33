/* The core on plain formulas: against CaDiCaL, and its cores and limits. */
#include "tests/support/test.h"

#include <gio/gio.h>
#include <hence/solver.h>

#define WIDTH 3

static GArray *random_formula(GRand *rand, guint n_booleans, guint n_clauses) {
  GArray *formula = g_array_new(FALSE, FALSE, sizeof(HnLiteral));
  for (guint i = 0; i < WIDTH * n_clauses; i++) {
    HnLiteral literal = (HnLiteral)g_rand_int_range(rand, 2, 2 * (gint)n_booleans + 2);
    g_array_append_val(formula, literal);
  }
  return formula;
}

static HnSolver *load(const GArray *formula, guint n_booleans, guint64 seed) {
  HnSolver *solver = hn_solver_new(seed);
  for (guint i = 0; i < n_booleans; i++)
    hn_solver_new_literal(solver);
  for (guint i = 0; i < formula->len; i += WIDTH)
    hn_solver_add_clause(solver, &g_array_index(formula, HnLiteral, i), WIDTH);
  return solver;
}

static gboolean cadical_satisfies(const GArray *formula, guint n_booleans) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "p cnf %u %u\n", n_booleans, formula->len / WIDTH);
  for (guint i = 0; i < formula->len; i++) {
    HnLiteral literal = g_array_index(formula, HnLiteral, i);
    g_string_append_printf(text, "%s%u %s", literal & 1 ? "-" : "", literal >> 1,
                           i % WIDTH == WIDTH - 1 ? "0\n" : "");
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocess) cadical =
      g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE, &error,
                       "cadical", "-q", NULL);
  g_assert_no_error(error);
  g_subprocess_communicate_utf8(cadical, text->str, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  int status = g_subprocess_get_exit_status(cadical);
  g_assert_true(status == 10 || status == 20);
  return status == 10;
}

TEST("/core/agrees-with-cadical", agrees_with_cadical) {
  guint satisfiable = 0, cases = MAX(20, test_cases(60));
  guint64 most_conflicts = 0;
  for (guint seed = 0; seed < cases; seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    guint n = 10 + seed % 20 * 9;
    g_autoptr(GArray) formula = random_formula(rand, n, n * 43 / 10);
    g_autoptr(HnSolver) solver = load(formula, n, seed % 3);
    HnStatus status = hn_solver_solve(solver, NULL, 0, NULL);
    g_assert_cmpint(status, ==, cadical_satisfies(formula, n) ? HN_STATUS_SOLVED : HN_STATUS_NONE);
    satisfiable += status == HN_STATUS_SOLVED;
    most_conflicts = MAX(most_conflicts, hn_solver_stats(solver)->conflicts);
    for (guint i = 0; status == HN_STATUS_SOLVED && i < formula->len; i += WIDTH) {
      gboolean holds = FALSE;
      for (guint k = 0; k < WIDTH; k++)
        holds |= hn_solver_solution_holds(solver, g_array_index(formula, HnLiteral, i + k));
      g_assert_true(holds);
    }
  }
  g_assert_cmpuint(satisfiable, >, 0);
  g_assert_cmpuint(satisfiable, <, cases);
  g_assert_cmpuint(most_conflicts, >, 3000); /* so that restarts and reductions took part */
}

TEST("/core/cores-are-assumptions-that-clash", cores_clash) {
  guint cores = 0;
  for (guint seed = 0; seed < test_cases(200); seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(GArray) formula = random_formula(rand, 40, 140);
    g_autoptr(HnSolver) solver = load(formula, 40, 0);
    for (guint round = 0; round < 5; round++) {
      g_autoptr(GArray) assumed = random_formula(rand, 40, 3);
      const HnLiteral *assumptions = &g_array_index(assumed, HnLiteral, 0);
      if (hn_solver_solve(solver, assumptions, assumed->len, NULL) == HN_STATUS_SOLVED) {
        for (guint i = 0; i < assumed->len; i++)
          g_assert_true(hn_solver_solution_holds(solver, assumptions[i]));
        continue;
      }
      guint size;
      const HnLiteral *core = hn_solver_core(solver, &size);
      g_autoptr(HnSolver) fresh = load(formula, 40, 0);
      for (guint i = 0; i < size; i++) {
        gboolean was_assumed = FALSE;
        for (guint k = 0; k < assumed->len; k++)
          was_assumed |= assumptions[k] == core[i];
        g_assert_true(was_assumed);
        hn_solver_add_clause(fresh, &core[i], 1);
      }
      g_assert_cmpint(hn_solver_solve(fresh, NULL, 0, NULL), ==, HN_STATUS_NONE);
      cores += size > 0 && size < assumed->len;
    }
  }
  g_assert_cmpuint(cores, >, 0);
}

static gboolean after_three_looks(gpointer data) { return ++*(guint *)data > 3; }

TEST("/core/limits-stop-a-search-that-can-go-on", limits_stop) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(GArray) formula = random_formula(rand, 170, 780);
  g_autoptr(HnSolver) solver = load(formula, 170, 0);
  guint looks = 0;
  HnLimits limits[] = {{.work = 50}, {.deadline = 1}, {.cancelled = after_three_looks, &looks}};
  for (guint i = 0; i < G_N_ELEMENTS(limits); i++)
    g_assert_cmpint(hn_solver_solve(solver, NULL, 0, &limits[i]), ==, HN_STATUS_UNKNOWN);
  g_assert_cmpuint(looks, ==, 4);
  g_assert_cmpint(hn_solver_solve(solver, NULL, 0, NULL), ==, HN_STATUS_NONE);
}

TEST("/core/probing-denies-failed-literals", probing) {
  g_autoptr(HnSolver) solver = hn_solver_new(0);
  HnLiteral a = hn_solver_new_literal(solver), b = hn_solver_new_literal(solver);
  hn_solver_add_clause(solver, (HnLiteral[]){hn_not(a), b}, 2);
  hn_solver_add_clause(solver, (HnLiteral[]){hn_not(a), hn_not(b)}, 2);
  g_assert_true(hn_solver_propagate(solver));
  g_assert_false(hn_solver_is_true(solver, hn_not(a)));
  g_assert_true(hn_solver_probe(solver, (HnLiteral[]){b, hn_not(b)}, 2));
  g_assert_false(hn_solver_is_true(solver, hn_not(a)));
  g_assert_true(hn_solver_probe(solver, &a, 1));
  g_assert_true(hn_solver_is_true(solver, hn_not(a)));
}
