#include "puzzles/roster/solve/nearby.h"

#include "puzzles/roster/solve/trial.h"

#include <hence/counting.h>
#include <hence/load.h>
#include <hence/optimise.h>

#define WORK_IN_A_SECOND 40000 /* of the optimiser, roughly */
#define SLOWEST_MACHINE 5      /* how many times as long that may take, before the clock ends it */
#define CONFLICTS_TO_PROVE 5000

static HnSum *changes_among(const HnValue *before, guint first, guint end) {
  HnSum *sum = hn_sum_new();
  for (guint cell = first; cell < end; cell++)
    hn_sum_add(sum, 1, cell, ~hn_domain_of(before[cell]));
  return sum;
}

/* Priced row by row, the changes are each row's own business, which the optimiser is quick at. */
void roster_limit_changes(HnModel *model, const HnValue *before, guint budget, gint64 price) {
  guint columns = hn_model_columns(model);
  for (guint row = 0; row < hn_model_rows(model) && price > 0; row++) {
    g_autoptr(HnSum) own = changes_among(before, row * columns, (row + 1) * columns);
    hn_model_add_soft_sum(model, own, HN_NO_LEAST, 0, 0, price, 1);
  }
  g_autoptr(HnSum) all = changes_among(before, 0, hn_model_n_cells(model));
  hn_model_add_sum(model, all, HN_NO_LEAST, budget);
}

void roster_add_wishes(HnModel *model, const HnModel *from, gint64 times) {
  for (guint number = 0; number < hn_model_n_rules(from); number++) {
    HnRule wish = *hn_model_rule(from, number);
    wish.regular.weight *= times;
    wish.sum.under *= times;
    wish.sum.over *= times;
    if (wish.soft)
      hn_model_add_copy(model, &wish);
  }
}

HnOptions roster_brief_options(const HnOptions *options, double share, double seconds) {
  HnOptions brief = hn_share_of_time(options, share);
  if (brief.limits.deadline == 0)
    return brief;
  guint64 work = (guint64)(seconds * WORK_IN_A_SECOND);
  brief.limits.work = brief.limits.work != 0 ? MIN(brief.limits.work, work) : work;
  gint64 soon = g_get_monotonic_time() + (gint64)(SLOWEST_MACHINE * seconds * G_USEC_PER_SEC);
  brief.limits.deadline = MIN(brief.limits.deadline, soon);
  return brief;
}

typedef struct {
  RosterTrial *trial;
  const HnDomain *domains;
  GArray *settings, *best;
  gint64 least;
} Descent;

static void try_settings(Descent *descent) {
  gint64 cost;
  if (!roster_trial_allows(descent->trial, descent->settings, &cost) || cost >= descent->least)
    return;
  descent->least = cost;
  g_array_set_size(descent->best, 0);
  g_array_append_vals(descent->best, descent->settings->data, descent->settings->len);
}

/* Each other value of a cell, together with the settings so far. */
static void try_cell(Descent *descent, guint cell) {
  HnDomain others =
      descent->domains[cell] & ~hn_domain_of(roster_trial_values(descent->trial)[cell]);
  for (; others != 0; others &= others - 1) {
    g_array_append_val(descent->settings, ((RosterSetting){cell, hn_domain_first(others)}));
    try_settings(descent);
    g_array_set_size(descent->settings, descent->settings->len - 1);
  }
}

/* One step: any one cell changes, or a change goes to someone else on the same day. FALSE if none
 * is cheaper. */
static gboolean step_down(Descent *descent, const HnModel *model, const HnValue *before,
                          const HnLimits *limits) {
  guint columns = hn_model_columns(model), n_cells = hn_model_n_cells(model);
  const HnValue *values = roster_trial_values(descent->trial);
  for (guint cell = 0; cell < n_cells && !hn_limits_interrupted(limits); cell++) {
    if (values[cell] == before[cell] || !hn_domain_has(descent->domains[cell], before[cell]))
      continue;
    g_array_append_val(descent->settings, ((RosterSetting){cell, before[cell]}));
    for (guint other = cell % columns; other < n_cells; other += columns)
      if (other != cell)
        try_cell(descent, other);
    g_array_set_size(descent->settings, 0);
  }
  gboolean found = descent->least < roster_trial_cost(descent->trial);
  for (guint cell = 0; cell < n_cells && !found && !hn_limits_interrupted(limits); cell++)
    try_cell(descent, cell);
  if (descent->least == roster_trial_cost(descent->trial))
    return FALSE;
  roster_trial_take(descent->trial, descent->best);
  return TRUE;
}

static HnValue *descend(const HnModel *model, const HnDomain *domains, const HnValue *before,
                        const HnValue *start, const HnLimits *limits) {
  g_autoptr(RosterTrial) trial = roster_trial_new(model, start);
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  g_autoptr(GArray) best = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  Descent descent = {trial, domains, settings, best, roster_trial_cost(trial)};
  while (step_down(&descent, model, before, limits))
    continue;
  return g_memdup2(roster_trial_values(trial), hn_model_n_cells(model));
}

/* Where only a few cells may change, the learning core often has a proof at once. */
static void try_to_prove(const HnModel *model, const HnDomain *domains, HnResult *result,
                         const HnOptions *options) {
  HnLimits limits = options->limits;
  limits.work = CONFLICTS_TO_PROVE;
  g_autoptr(HnLinear) cost = hn_linear_new();
  g_autoptr(HnSolver) solver = hn_load(model, domains, options, cost);
  hn_load_hint(solver, model, result->values);
  HnStatus status = hn_solver_minimise(solver, cost, result->cost, &limits, NULL, NULL);
  if (status == HN_STATUS_SOLVED || status == HN_STATUS_OPTIMAL) {
    g_free(result->values);
    result->values = hn_load_solution(solver, model);
    result->cost = hn_model_cost(model, result->values);
  }
  if (status == HN_STATUS_NONE || status == HN_STATUS_OPTIMAL)
    result->status = HN_STATUS_OPTIMAL;
}

/* The descent does most of the good, and on a large roster it is all that there is time for. */
HnResult *roster_improve(HnModel *model, const HnDomain *domains, const HnValue *before,
                         const HnValue *start, const HnOptions *options) {
  g_autoptr(HnResult) result = g_new0(HnResult, 1);
  result->status = HN_STATUS_SOLVED;
  result->values = descend(model, domains, before, start, &options->limits);
  result->cost = hn_model_cost(model, result->values);
  HnOptions first = hn_share_of_time(options, 0.3);
  if (!hn_limits_interrupted(&options->limits))
    try_to_prove(model, domains, result, &first);
  if (result->status == HN_STATUS_OPTIMAL || hn_limits_interrupted(&options->limits))
    return g_steal_pointer(&result);
  g_autoptr(HnResult) best = hn_optimise(model, domains, result->values, options, NULL, NULL);
  return best->values != NULL && best->cost <= result->cost ? g_steal_pointer(&best)
                                                            : g_steal_pointer(&result);
}
