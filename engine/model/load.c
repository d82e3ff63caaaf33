#include "engine/model/load-rules.h"

#include <hence/trace.h>

HnSolver *hn_load_cells(const HnModel *model, const HnDomain *domains, guint64 seed) {
  HnSolver *solver = hn_solver_new(seed);
  HnDomain full = hn_domain_full(hn_model_n_values(model));
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    hn_solver_new_variable(solver, domains != NULL ? domains[cell] & full : full);
  return solver;
}

void hn_load_rule(HnSolver *solver, const HnRule *rule, HnPropagatorChoice choice, HnLinear *cost) {
  if (rule->soft && cost == NULL)
    return;
  if (rule->type == HN_RULE_REGULAR)
    hn_load_regular(solver, rule, choice, cost);
  else
    hn_load_sum(solver, rule, cost);
}

HnSolver *hn_load(const HnModel *model, const HnDomain *domains, const HnOptions *options,
                  HnLinear *cost) {
  HnOptions chosen = options != NULL ? *options : (HnOptions){0};
  HnSolver *solver = hn_load_cells(model, domains, chosen.seed);
  for (guint rule = 0; rule < hn_model_n_rules(model); rule++) {
    hn_solver_set_label(solver, rule);
    hn_load_rule(solver, hn_model_rule(model, rule), chosen.propagator, cost);
  }
  hn_solver_set_label(solver, HN_NO_INDEX);
  return solver;
}

void hn_load_hint(HnSolver *solver, const HnModel *model, const HnValue *values) {
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++) {
    HnDomain domain = hn_solver_domain(solver, cell);
    if (values[cell] >= HN_MAX_VALUES || !hn_domain_has(domain, values[cell]))
      continue;
    for (; domain != 0; domain &= domain - 1) {
      HnLiteral equal = hn_solver_equals(solver, cell, hn_domain_first(domain));
      hn_solver_set_phase(solver, hn_domain_first(domain) == values[cell] ? equal : hn_not(equal));
    }
  }
}

HnValue *hn_load_solution(const HnSolver *solver, const HnModel *model) {
  HnValue *values = g_new(HnValue, hn_model_n_cells(model) + 1);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    values[cell] = hn_solver_solution_value(solver, cell);
  return values;
}
