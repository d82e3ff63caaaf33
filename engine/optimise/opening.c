/* The opening of an optimisation. Where musts add up across the rows, the first question is whether
 * there is any solution, and a glance answers it sooner than prices do. */
#include "engine/model/structure.h"
#include "engine/optimise/optimise.h"

#include <hence/counting.h>

#define MAX_GLANCED_VALUES 200000 /* cells × values; past this, loading the core takes too long */
#define PATIENCE_FOR_SPELLS (600 * MILLISECOND)
#define QUICKLY_GLANCED_VALUES 20000

static guint64 size_of(const HnModel *model) {
  return (guint64)hn_model_n_cells(model) * hn_model_n_values(model);
}

/* There is nothing to search for, and the one empty grid either meets the rules or does not. */
static HnResult *judge_empty_grid(const HnModel *model) {
  HnResult *result = g_new0(HnResult, 1);
  g_autofree HnValue *values = g_new0(HnValue, 1);
  result->status = HN_STATUS_NONE;
  if (hn_model_holds(model, values)) {
    result->status = HN_STATUS_OPTIMAL;
    result->cost = result->bound = hn_model_cost(model, values);
    result->has_bound = TRUE;
    result->values = g_steal_pointer(&values);
  }
  return result;
}

/* A glance at a large grid takes seconds, and is needless if the rows soon fall into place. */
static HnValue *optimise_briefly(HnModel *model, const HnDomain *domains, const HnValue *start,
                                 const HnOptions *options) {
  if (size_of(model) <= QUICKLY_GLANCED_VALUES || hn_model_structure(model)->is_cycle)
    return NULL;
  HnOptions brief = hn_share_of_time(options, 0.25);
  guint64 work = size_of(model) / 2;
  brief.limits.work = brief.limits.work != 0 ? MIN(brief.limits.work, work) : work;
  g_autoptr(HnResult) result = hn_optimise_directly(model, domains, start, &brief, NULL, NULL);
  return g_steal_pointer(&result->values);
}

/* Rows of spells take a while to compile, so a search that does find a grid goes straight on. NULL
 * if it gave up. */
static HnResult *optimise_unless_stuck(HnModel *model, const HnDomain *domains,
                                       const HnValue *start, const HnOptions *options,
                                       HnImprovedFunc improved, gpointer data) {
  g_auto(Run) run;
  hn_run_init(&run, model, domains, options);
  run.start = start;
  run.improved = improved;
  run.data = data;
  run.patience = PATIENCE_FOR_SPELLS;
  hn_run_optimise(&run);
  gboolean is_over =
      run.result->status != HN_STATUS_UNKNOWN || hn_limits_interrupted(&run.options.limits) ||
      (run.options.limits.work != 0 && run.options.limits.work <= run.patience / EFFORT_OF_WORK);
  return is_over ? g_steal_pointer(&run.result) : NULL;
}

HnResult *hn_optimise(HnModel *model, const HnDomain *domains, const HnValue *start,
                      const HnOptions *options, HnImprovedFunc improved, gpointer data) {
  if (hn_model_n_cells(model) == 0)
    return judge_empty_grid(model);
  if (size_of(model) > MAX_GLANCED_VALUES || !hn_model_links_rows(model) ||
      hn_model_is_solution(model, domains, start))
    return hn_optimise_directly(model, domains, start, options, improved, data);
  gboolean has_spells = hn_model_structure(model)->has_spells;
  HnResult *found =
      has_spells ? optimise_unless_stuck(model, domains, start, options, improved, data) : NULL;
  if (found != NULL)
    return found;
  g_autofree HnValue *early = has_spells ? NULL : optimise_briefly(model, domains, start, options);
  if (early != NULL)
    return hn_optimise_directly(model, domains, early, options, improved, data);
  HnOptions half = hn_share_of_time(options, 0.5);
  g_autoptr(HnResult) glance = hn_glance(model, domains, start, &half);
  g_assert(glance->values == NULL || hn_model_is_solution(model, domains, glance->values));
  if (glance->values != NULL && glance->cost == 0) { /* no wish costs less than nothing */
    glance->status = HN_STATUS_OPTIMAL;
    glance->has_bound = TRUE;
    if (improved != NULL)
      improved(glance, data);
  }
  if (glance->status == HN_STATUS_NONE || glance->status == HN_STATUS_OPTIMAL)
    return g_steal_pointer(&glance);
  HnResult *result = hn_optimise_directly(model, domains, glance->values ? glance->values : start,
                                          options, improved, data);
  hn_stats_add(&result->stats, &glance->stats);
  return result;
}
