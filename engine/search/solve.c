/* Solving and checking: line logic first, and the learning core for what is left. */
#include <hence/filter.h>
#include <hence/load.h>
#include <hence/search.h>

void hn_result_free(HnResult *result) {
  if (result == NULL)
    return;
  g_free(result->values);
  g_free(result->other);
  g_free(result);
}

static HnResult *run(HnModel *model, const HnDomain *domains, const HnValue *hint,
                     const HnOptions *options, gboolean second) {
  HnResult *result = g_new0(HnResult, 1);
  guint n_cells = hn_model_n_cells(model);
  g_autofree HnDomain *known = hn_model_open_domains(model);
  for (guint cell = 0; domains != NULL && cell < n_cells; cell++)
    known[cell] &= domains[cell];
  g_autoptr(HnFilter) filter = hn_filter_new(model);
  result->status = HN_STATUS_NONE;
  if (hn_filter_all(filter, known, HN_NO_INDEX) != HN_NO_INDEX)
    return result;
  result->line_solvable = TRUE;
  for (guint cell = 0; cell < n_cells; cell++)
    result->line_solvable &= hn_domain_is_single(known[cell]);
  g_autoptr(HnSolver) solver = hn_load(model, known, options, NULL);
  if (hint != NULL)
    hn_load_hint(solver, model, hint);
  const HnLimits *limits = options != NULL ? &options->limits : NULL;
  result->status = hn_solver_solve(solver, NULL, 0, limits);
  if (result->status == HN_STATUS_SOLVED) {
    result->values = hn_load_solution(solver, model);
    result->cost = hn_model_cost(model, result->values);
  }
  if (result->values != NULL && second) {
    g_autofree HnVariable *cells = g_new(HnVariable, n_cells);
    for (guint cell = 0; cell < n_cells; cell++)
      cells[cell] = cell;
    hn_solver_exclude_solution(solver, cells, n_cells);
    HnStatus status = hn_solver_solve(solver, NULL, 0, limits);
    result->unique = status == HN_STATUS_NONE;
    if (status == HN_STATUS_SOLVED)
      result->other = hn_load_solution(solver, model);
  }
  result->stats = *hn_solver_stats(solver);
  return result;
}

HnResult *hn_solve(HnModel *model, const HnDomain *domains, const HnValue *hint,
                   const HnOptions *options) {
  return run(model, domains, hint, options, FALSE);
}

HnResult *hn_check(HnModel *model, const HnDomain *domains, const HnValue *hint,
                   const HnOptions *options) {
  return run(model, domains, hint, options, TRUE);
}

HnStatus hn_possible_values(HnModel *model, const HnDomain *domains, const HnValue *hint,
                            const HnOptions *options, HnDomain *possible) {
  guint n_cells = hn_model_n_cells(model);
  for (guint cell = 0; cell < n_cells; cell++)
    possible[cell] = 0;
  g_autoptr(HnSolver) solver = hn_load(model, domains, options, NULL);
  if (hint != NULL)
    hn_load_hint(solver, model, hint);
  const HnLimits *limits = options != NULL ? &options->limits : NULL;
  HnStatus status = hn_solver_solve(solver, NULL, 0, limits);
  if (status != HN_STATUS_SOLVED)
    return status;
  for (guint cell = 0;;) {
    for (guint other = 0; status == HN_STATUS_SOLVED && other < n_cells; other++)
      possible[other] |= hn_domain_of(hn_solver_solution_value(solver, other));
    while (cell < n_cells && (hn_solver_domain(solver, cell) & ~possible[cell]) == 0)
      cell++;
    if (cell == n_cells)
      return HN_STATUS_SOLVED;
    HnLiteral untried = hn_solver_equals(
        solver, cell, hn_domain_first(hn_solver_domain(solver, cell) & ~possible[cell]));
    status = hn_solver_solve(solver, &untried, 1, limits);
    if (status == HN_STATUS_UNKNOWN)
      return status;
    if (status == HN_STATUS_NONE)
      hn_solver_add_clause(solver, &(HnLiteral){hn_not(untried)}, 1);
  }
}
