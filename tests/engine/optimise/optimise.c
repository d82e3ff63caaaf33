/* Whole optimisations: costs and bounds against enumeration, limits, threads and starts. */
#include "engine/optimise/optimise.h"
#include "engine/optimise/master/branch-and-price.h"
#include "engine/optimise/master/lagrangian.h"
#include "models.h"
#include "tests/support/test.h"

typedef struct {
  const HnModel *model;
  gint64 optimum; /* or -1 if it is not known */
  gint64 cost, bound;
  guint n_reports;
} Watch;

static void watch_report(const HnResult *best, gpointer data) {
  Watch *watch = data;
  g_assert_true(hn_model_holds(watch->model, best->values));
  g_assert_cmpint(best->cost, ==, hn_model_cost(watch->model, best->values));
  g_assert_cmpint(best->bound, <=, watch->optimum < 0 ? best->cost : watch->optimum);
  if (watch->n_reports++ > 0) {
    g_assert_true(best->cost <= watch->cost && best->bound >= watch->bound);
    g_assert_true(best->cost < watch->cost || best->bound > watch->bound);
  }
  watch->cost = best->cost;
  watch->bound = best->bound;
}

static HnModel *small_model(GRand *random) {
  static const guint SHAPES[][3] = {{2, 4, 3}, {3, 4, 2}, {4, 3, 2}, {2, 6, 2}, {3, 2, 4}};
  const guint *shape = SHAPES[g_rand_int_range(random, 0, G_N_ELEMENTS(SHAPES))];
  return random_model(random, shape[0], shape[1], shape[2]);
}

static void check_proved(const HnResult *result, const HnModel *model, const HnDomain *domains,
                         gint64 optimum) {
  g_assert_cmpint(result->status, ==, optimum == NO_SOLUTION ? HN_STATUS_NONE : HN_STATUS_OPTIMAL);
  if (optimum == NO_SOLUTION) {
    g_assert_null(result->values);
    return;
  }
  g_assert_cmpint(result->cost, ==, optimum);
  g_assert_true(result->has_bound);
  g_assert_cmpint(result->bound, ==, optimum);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    g_assert_true(hn_domain_has(domains[cell], result->values[cell]));
}

TEST("/optimise/enumeration", enumeration) {
  for (guint seed = 0; seed < test_cases(80); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(HnModel) model = small_model(random);
    g_autofree HnDomain *domains = random_domains(random, model);
    Watch watch = {model, least_cost(model, domains)};
    HnOptions options = {.threads = 1 + seed % 3, .seed = seed};
    g_autoptr(HnResult) result = hn_optimise(model, domains, NULL, &options, watch_report, &watch);
    check_proved(result, model, domains, watch.optimum);
  }
}

static void branch_and_price(Run *run) {
  for (guint row = 0; row < run->problem->n_rows; row++) {
    hn_problem_compile_row(run->problem, row, NULL);
    run->problem->impossible |= run->problem->rows[row].impossible;
  }
  if (run->problem->impossible) {
    hn_run_prove(run, NO_COST);
    return;
  }
  Worker worker;
  hn_worker_init(&worker, run, 0);
  if (hn_fill_rows(&worker)) {
    g_auto(Region) region = hn_region_whole(run->problem);
    g_autoptr(Tree) tree = hn_tree_new(&worker, hn_master_new(&worker, &region, 1, TRUE));
    while (!run->finished)
      g_assert_true(hn_tree_search(tree, MILLISECOND) || run->finished);
  }
  hn_worker_clear(&worker);
}

/* In a whole run the other methods could hide a fault in this one. */
TEST("/optimise/tree-alone", tree_alone) {
  for (guint seed = 0; seed < test_cases(80); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1000000 + seed);
    g_autoptr(HnModel) model = small_model(random);
    g_autofree HnDomain *domains = random_domains(random, model);
    Watch watch = {model, least_cost(model, domains)};
    g_auto(Run) run;
    hn_run_init(&run, model, domains, NULL);
    run.problem = hn_problem_new(model, domains, NULL);
    run.improved = watch_report;
    run.data = &watch;
    branch_and_price(&run);
    check_proved(run.result, model, domains, watch.optimum);
  }
}

/* The other methods would make up for a dive that never got there, only slowly. */
TEST("/optimise/dive-ends-on-single-columns", dive_ends_on_single_columns) {
  g_autoptr(HnModel) model = ward_model(7, 16, 28, FALSE);
  g_auto(Run) run;
  hn_run_init(&run, model, NULL, NULL);
  run.problem = hn_problem_new(model, NULL, NULL);
  for (guint row = 0; row < run.problem->n_rows; row++)
    hn_problem_compile_row(run.problem, row, NULL);
  Worker worker;
  hn_worker_init(&worker, &run, 0);
  g_assert_true(hn_fill_rows(&worker));
  gint64 greedy = worker.candidate->cost;
  g_auto(Region) region = hn_region_whole(run.problem);
  g_autoptr(RestrictedMaster) master = hn_master_new(&worker, &region, 1, FALSE);
  hn_lagrangian_run(&worker, master, &(Schedule){30, 60, 1});
  double shares = 0;
  for (guint i = 0; i < master->n_subproblems; i++)
    shares += hn_subproblem_heaviest_column(&master->subproblems[i])->share;
  g_assert_cmpfloat(shares, >, 0.95 * master->n_subproblems);
  g_assert_cmpint(worker.candidate->cost, <, greedy);
  hn_worker_clear(&worker);
}

static HnResult *run_for(HnModel *model, const HnValue *start, guint64 work, guint threads) {
  Watch watch = {model, -1};
  HnOptions options = {.limits.work = work, .threads = threads, .seed = 7};
  HnResult *result = hn_optimise(model, NULL, start, &options, watch_report, &watch);
  g_assert_nonnull(result->values);
  g_assert_cmpint(result->cost, ==, watch.cost);
  return result;
}

TEST("/optimise/proves-a-fortnight", proves_a_fortnight) {
  g_autoptr(HnModel) model = ward_model(1, 8, 14, TRUE);
  g_autoptr(HnResult) alone = run_for(model, NULL, 0, 1), together = run_for(model, NULL, 0, 2);
  g_assert_cmpint(alone->status, ==, HN_STATUS_OPTIMAL);
  g_assert_cmpint(together->status, ==, HN_STATUS_OPTIMAL);
  g_assert_cmpint(alone->cost, ==, together->cost);
}

TEST("/optimise/repeatable", repeatable) {
  g_autoptr(HnModel) model = ward_model(2, 20, 56, TRUE);
  g_autoptr(HnResult) one = run_for(model, NULL, 5000, 1), other = run_for(model, NULL, 5000, 1);
  g_assert_cmpmem(one->values, 20 * 56, other->values, 20 * 56);
  g_autoptr(HnResult) resumed = run_for(model, one->values, 1, 1);
  g_assert_cmpint(resumed->cost, <=, one->cost);
}

TEST("/optimise/year-in-a-team", year_in_a_team) {
  g_autoptr(HnModel) model = ward_model(3, 16, 364, FALSE);
  g_autoptr(HnResult) result = run_for(model, NULL, 8000, 2);
  g_assert_cmpint(result->status, ==, HN_STATUS_SOLVED);
}

/* Each day could be covered, but the hours do not add up. The core alone would take ages. */
TEST("/optimise/too-few-hours", too_few_hours) {
  g_autoptr(HnModel) model = ward_model(4, 16, 28, FALSE);
  for (guint day = 0; day < 28; day++) {
    g_autoptr(HnSum) cover = hn_sum_new();
    for (guint person = 0; person < 16; person++)
      hn_sum_add(cover, 1, person * 28 + day, 6);
    hn_model_add_sum(model, cover, day % 7 < 5 ? 13 : 4, HN_NO_MOST);
  }
  g_autoptr(HnResult) result =
      hn_optimise_directly(model, NULL, NULL, &(HnOptions){.limits.work = 100000}, NULL, NULL);
  g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
}

static void note_found(const HnResult *best, gpointer data) {
  g_atomic_int_set((gint *)data, TRUE);
}

static gboolean is_found(gpointer data) { return g_atomic_int_get((gint *)data); }

TEST("/optimise/cancelled", cancelled) {
  g_autoptr(HnModel) model = ward_model(5, 40, 84, FALSE);
  gint found = FALSE;
  HnOptions options = {.limits = {.cancelled = is_found, .data = &found}, .threads = 2};
  g_autoptr(HnResult) stopped = hn_optimise(model, NULL, NULL, &options, note_found, &found);
  g_assert_cmpint(stopped->status, ==, HN_STATUS_SOLVED);
  g_autoptr(HnResult) unstarted = hn_optimise(model, NULL, NULL, &options, NULL, NULL);
  g_assert_cmpint(unstarted->status, ==, HN_STATUS_UNKNOWN);
  g_assert_null(unstarted->values);
}

TEST("/optimise/broken-start", broken_start) {
  g_autoptr(HnModel) model = ward_model(6, 8, 14, TRUE);
  HnValue start[8 * 14];
  for (guint cell = 0; cell < G_N_ELEMENTS(start); cell++)
    start[cell] = cell < 30 ? HN_NO_VALUE : cell % 3;
  g_autoptr(HnResult) result = run_for(model, start, 5000, 1);
  g_assert_true(hn_model_holds(model, result->values));
}
