/* The cheapest grid, by branch and bound on the learning core. */
#include <hence/load.h>
#include <hence/optimise.h>

typedef struct {
  HnModel *model;
  HnResult *result;
  HnImprovedFunc improved;
  gpointer data;
} Run;

static void keep(HnSolver *solver, gint64 cost, gpointer data) {
  Run *run = data;
  g_free(run->result->values);
  run->result->values = hn_load_solution(solver, run->model);
  run->result->cost = hn_model_cost(run->model, run->result->values);
  if (run->improved)
    run->improved(run->result, run->data);
}

HnResult *hn_optimise(HnModel *model, const HnDomain *domains, const HnValue *start,
                      const HnOptions *options, HnImprovedFunc improved, gpointer data) {
  HnResult *result = hn_solve(model, domains, start, options);
  if (!result->values)
    return result;
  result->cost = hn_model_cost(model, result->values);
  if (improved)
    improved(result, data);

  Run run = {model, result, improved, data};
  g_autoptr(HnLinear) cost = hn_linear_new();
  g_autoptr(HnSolver) solver = hn_load(model, domains, options, cost);
  hn_load_hint(solver, model, result->values);
  HnStatus status =
      hn_solver_minimise(solver, cost, result->cost, options ? &options->limits : NULL, keep, &run);
  if (status == HN_STATUS_OPTIMAL || status == HN_STATUS_NONE) {
    result->status = HN_STATUS_OPTIMAL;
    result->has_bound = TRUE;
    result->bound = result->cost;
  }
  hn_stats_add(&result->stats, hn_solver_stats(solver));
  return result;
}
