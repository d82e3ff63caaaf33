#include "engine/explain/planner.h"

#include "engine/base/check.h"

#include <hence/conflict.h>
#include <hence/search.h>

#define EFFORT_OF_A_GLANCE 3000000
#define ANY_EFFORT G_MAXUINT64
#define FREE_CHECKING 1000000 /* enough for every step of a small problem */

HnPlanner *hn_planner_new(HnModel *model, const HnDomain *domains) {
  HnPlanner *planner = g_new0(HnPlanner, 1);
  planner->model = hn_model_ref(model);
  planner->trail = hn_trail_new(model, domains);
  planner->focus = HN_NO_INDEX;
  planner->recount_at = G_MAXUINT;
  planner->offers = g_new0(Offer, hn_model_n_rules(model));
  planner->supported = g_new0(HnDomain, hn_model_n_cells(model));
  planner->activity = g_new0(double, hn_model_n_cells(model));
  return planner;
}

void hn_planner_free(HnPlanner *planner) {
  if (!planner)
    return;
  g_queue_clear_full(&planner->ready, (GDestroyNotify)hn_step_unref);
  for (guint rule = 0; rule < planner->trail->n_rules; rule++)
    hn_step_unref(planner->offers[rule].step);
  g_free(planner->offers);
  g_free(planner->supported);
  g_free(planner->activity);
  hn_trail_free(planner->trail);
  hn_model_unref(planner->model);
  g_free(planner);
}

void hn_planner_set_guide(HnPlanner *planner, const HnGuide *guide, gconstpointer data) {
  planner->guide = guide;
  planner->guide_data = data;
}

void hn_planner_set_shortcut(HnPlanner *planner, HnShortcut shortcut) {
  planner->shortcut = shortcut;
}

void hn_planner_set_reach(HnPlanner *planner, HnReach reach) { planner->reach = reach; }

void hn_planner_set_habits(HnPlanner *planner, HnHabits habits) { planner->habits = habits; }

gboolean hn_planner_has_ready(const HnPlanner *planner) { return planner->ready.length > 0; }

void hn_planner_set_focus(HnPlanner *planner, guint cell) { planner->focus = cell; }

void hn_planner_add_solution(HnPlanner *planner, const HnValue *values) {
  for (guint cell = 0; cell < planner->trail->n_cells; cell++) {
    checked_assert(values[cell] < hn_model_n_values(planner->model));
    planner->supported[cell] |= hn_domain_of(values[cell]);
  }
}

HnPlanState hn_planner_state(const HnPlanner *planner) { return planner->state; }

const HnDomain *hn_planner_domains(const HnPlanner *planner) { return planner->trail->domains; }

gboolean hn_planner_may_try(HnPlanner *planner) {
  const HnLimits *limits = planner->limits;
  planner->tried++;
  if (planner->trail->reasoner->effort > planner->effort_limit ||
      (limits && limits->work && planner->tried > limits->work) ||
      (planner->tried % 16 == 0 && hn_limits_interrupted(limits)))
    planner->interrupted = TRUE;
  return !planner->interrupted;
}

guint hn_planner_distance(const HnPlanner *planner, guint cell) {
  if (planner->focus == HN_NO_INDEX)
    return 0;
  gint columns = (gint)hn_model_columns(planner->model), from = (gint)planner->focus;
  return (guint)(ABS((gint)cell / columns - from / columns) +
                 ABS((gint)cell % columns - from % columns));
}

guint hn_planner_difficulty(const HnPlanner *planner, const HnStep *step) {
  return planner->guide && planner->guide->difficulty
             ? planner->guide->difficulty(step, planner->guide_data)
             : step->because->len;
}

HnDomain hn_planner_doubtful(const HnPlanner *planner, guint cell) {
  HnDomain values = planner->trail->domains[cell];
  return hn_domain_is_single(values) ? 0 : values & ~planner->supported[cell];
}

/* Starts a stage with its own limit on effort. FALSE if a limit of the call has run out. */
static gboolean begin_stage(HnPlanner *planner, guint64 effort) {
  const HnLimits *limits = planner->limits;
  planner->effort_limit = effort == ANY_EFFORT ? effort : planner->trail->reasoner->effort + effort;
  planner->interrupted =
      hn_limits_interrupted(limits) || (limits && limits->work && planner->tried >= limits->work);
  return !planner->interrupted;
}

static void begin_call(HnPlanner *planner, const HnLimits *limits) {
  planner->limits = limits;
  planner->tried = 0;
  planner->state = HN_PLAN_GOING;
  begin_stage(planner, ANY_EFFORT);
}

static HnOptions options_of(const HnLimits *limits) {
  return (HnOptions){.limits = limits ? *limits : (HnLimits){0}};
}

gboolean hn_planner_settle(HnPlanner *planner, const HnLimits *limits) {
  if (!planner->settled) {
    HnOptions options = options_of(limits);
    HnStatus status = hn_possible_values(planner->model, planner->trail->domains, NULL, &options,
                                         planner->supported);
    if (status == HN_STATUS_NONE)
      memset(planner->supported, 0, planner->trail->n_cells * sizeof(HnDomain));
    planner->settled = status != HN_STATUS_UNKNOWN;
  }
  return planner->settled;
}

static gboolean any_open(const HnPlanner *planner, gboolean doubtful) {
  for (guint cell = 0; cell < planner->trail->n_cells; cell++)
    if (doubtful ? hn_planner_doubtful(planner, cell) != 0
                 : !hn_domain_is_single(planner->trail->domains[cell]))
      return TRUE;
  return FALSE;
}

static HnStep *find_deep_step(HnPlanner *planner, Goal goal) {
  HnStep *step = planner->reach != HN_REACH_LEMMAS && begin_stage(planner, ANY_EFFORT)
                     ? hn_find_nested(planner, goal)
                     : NULL;
  if (!step && begin_stage(planner, ANY_EFFORT))
    step = hn_find_by_learning(planner, goal);
  return step;
}

/* The simplest step over one rule, or the shortcut that takes its place. */
static HnStep *find_plain_step(HnPlanner *planner) {
  g_autoptr(HnStep) direct = hn_find_direct(planner);
  HnStep *joint = NULL;
  if (planner->shortcut != NULL && !planner->interrupted && (!direct || !direct->contradiction))
    joint = planner->shortcut(planner->trail->domains, direct, planner->focus, planner->guide_data);
  return joint ? joint : g_steal_pointer(&direct);
}

/* Sets the state if there is no step. */
static HnStep *find_step(HnPlanner *planner) {
  HnStep *step = planner->interrupted ? NULL : find_plain_step(planner);
  if (step)
    return step;
  if (!planner->interrupted && !any_open(planner, FALSE)) {
    planner->state = HN_PLAN_SOLVED;
    return NULL;
  }
  if (begin_stage(planner, planner->reach == HN_REACH_GLANCE ? EFFORT_OF_A_GLANCE : ANY_EFFORT))
    step = hn_find_supposition(planner);
  if (!step && !planner->interrupted && planner->reach <= HN_REACH_LEMMAS &&
      hn_planner_settle(planner, planner->limits) && any_open(planner, TRUE)) {
    step = hn_find_count_of_doubt(planner);
    step = step ? step : find_deep_step(planner, NO_GOAL);
  }
  if (!step)
    planner->state = any_open(planner, TRUE) || (planner->interrupted && !planner->settled)
                         ? HN_PLAN_INTERRUPTED
                         : HN_PLAN_OPEN;
  return step;
}

/* Queues the step after those of its lemmas that have not been stated. */
static void queue_step(HnPlanner *planner, HnStep *step) {
  for (guint i = 0; i < step->lemmas->len; i++) {
    HnStep *lemma = step->lemmas->pdata[i];
    if (lemma->number == 0) {
      queue_step(planner, lemma);
      lemma->number = ++planner->n_stated;
    }
  }
  g_queue_push_tail(&planner->ready, hn_step_ref(step));
}

/* Verifying goes over the whole grid for a step and for each within it, so on a large problem it
 * takes a sample, which costs about as much as finding the steps did. Of a joint step that rests on
 * an argument of the guide's, only the facts can be checked. */
static void check_step(HnPlanner *planner, const HnStep *step, const HnDomain *known) {
  const Trail *trail = planner->trail;
  for (guint i = 0; i < step->because->len; i++)
    g_assert(fact_holds(&g_array_index(step->because, HnFact, i), known));
  if ((step->type == HN_STEP_JOINT && !hn_step_shading(step)) ||
      planner->checking > FREE_CHECKING + trail->reasoner->effort)
    return;
  planner->checking += trail->n_rules + (guint64)trail->n_cells * (1 + hn_step_length(step));
  g_assert(hn_step_verify(planner->model, step, known));
}

/* Each step follows from those before it, and they end in a contradiction or at the goal. */
static void check_steps(HnPlanner *planner, const GPtrArray *steps, Goal goal) {
  const Trail *trail = planner->trail;
  g_autofree HnDomain *known = g_memdup2(trail->domains, trail->n_cells * sizeof *known);
  gboolean contradiction = FALSE;
  for (guint i = 0; i < steps->len; i++) {
    const HnStep *step = steps->pdata[i];
    check_step(planner, step, known);
    hn_step_apply(step, known);
    contradiction = step->contradiction;
  }
  g_assert(contradiction || (goal.cell != HN_NO_INDEX && (known[goal.cell] & goal.values) == 0));
}

static void apply(HnPlanner *planner, const HnStep *step) {
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    guint cell = fact->cell, n_rules;
    hn_trail_set(planner->trail, cell, planner->trail->domains[cell] & fact->values);
    const guint *rules = hn_model_rules_of_cell(planner->model, cell, &n_rules);
    for (guint j = 0; j < n_rules; j++)
      planner->offers[rules[j]].state = OFFER_STALE;
    if (i == step->hence->len / 2)
      planner->focus = cell;
  }
  if (step->contradiction)
    planner->state = HN_PLAN_IMPOSSIBLE;
}

HnStep *hn_planner_next(HnPlanner *planner, const HnLimits *limits) {
  if (planner->state == HN_PLAN_IMPOSSIBLE)
    return NULL;
  if (g_queue_is_empty(&planner->ready)) {
    begin_call(planner, limits);
    g_autoptr(HnStep) found = find_step(planner);
    g_assert(found != NULL || planner->state != HN_PLAN_GOING);
    if (!found)
      return NULL;
    queue_step(planner, found);
    hn_queue_alike(planner, found);
  }
  HnStep *step = g_queue_pop_head(&planner->ready);
  if (CHECKED)
    check_step(planner, step, planner->trail->domains);
  hn_step_observe(planner->model, step, planner->trail->domains);
  apply(planner, step);
  return step;
}

static HnStep *refute_goal(Trail *trail, Goal goal) {
  if (goal.cell == HN_NO_INDEX)
    return NULL;
  for (HnDomain values = trail->domains[goal.cell] & goal.values; values; values &= values - 1) {
    HnFact fact = {goal.cell, values & -values};
    GPtrArray *steps = hn_chain_follow(trail, &fact, NO_GOAL, TRUE);
    if (steps)
      return hn_chain_denial(trail, &fact, steps);
  }
  return NULL;
}

/* Sets aside the rules that the goal does not need, and the cells that only they are about. FALSE,
 * with the state set, if the goal does not follow. */
static gboolean narrow_to_conflict(HnPlanner *planner, Goal goal) {
  Trail *trail = planner->trail;
  g_autofree HnDomain *domains = g_memdup2(trail->domains, trail->n_cells * sizeof(HnDomain));
  HnOptions options = options_of(planner->limits);
  HnStatus status;
  if (goal.cell != HN_NO_INDEX)
    domains[goal.cell] &= goal.values;
  g_autoptr(HnConflict) conflict =
      hn_find_clashing_rules(planner->model, domains, &options, &status);
  if (!conflict) {
    planner->state = status == HN_STATUS_UNKNOWN ? HN_PLAN_INTERRUPTED : HN_PLAN_OPEN;
    return FALSE;
  }
  memset(trail->active, 0, trail->n_rules);
  memset(planner->supported, 0xff, trail->n_cells * sizeof(HnDomain));
  for (guint i = 0; i < conflict->rules->len; i++) {
    guint rule = g_array_index(conflict->rules, guint, i);
    const HnRule *line = hn_model_rule(planner->model, rule);
    trail->active[rule] = TRUE;
    for (guint j = 0; j < line->n_cells; j++) {
      planner->supported[line->cells[j]] = 0;
      planner->activity[line->cells[j]] = 1;
    }
  }
  return TRUE;
}

/* Adds to the trail until it has a clash or the goal. FALSE, with the state set, if it cannot. */
static gboolean pursue(HnPlanner *planner, Goal goal) {
  Trail *trail = planner->trail;
  gboolean glance = planner->reach == HN_REACH_GLANCE, narrowed = !glance, flat = TRUE,
           first = TRUE;
  g_autoptr(HnStep) direct = hn_find_direct_to(planner, goal);
  if (direct)
    hn_trail_add_step(trail, direct);
  hn_trail_wake_all(trail);
  while (hn_trail_propagate(trail, goal, ANY_ROUNDS) == OUTCOME_FIXPOINT) {
    if (goal.cell != HN_NO_INDEX && (trail->domains[goal.cell] & ~goal.values) == 0)
      goal = NO_GOAL; /* only a contradiction can rule out all that the cell has left */
    g_autoptr(HnStep) step = refute_goal(trail, goal);
    /* A count is aimed at the goal at the start, against a chain, and before the last resort. */
    HnStep *count =
        goal.cell != HN_NO_INDEX && (step || first) ? hn_find_count_to(planner, goal, step) : NULL;
    first = FALSE;
    if (count) {
      hn_step_unref(step);
      step = count;
    }
    if (!step && !narrowed) {
      if (!narrow_to_conflict(planner, goal))
        return FALSE;
      narrowed = TRUE;
    }
    if (!step && flat && begin_stage(planner, glance ? EFFORT_OF_A_GLANCE : ANY_EFFORT))
      step = hn_find_supposition(planner);
    flat = flat && (step || !glance);
    if (!step)
      step = hn_find_count_to(planner, goal, NULL);
    if (!step)
      step = find_deep_step(planner, goal);
    if (!step) {
      planner->state = planner->interrupted ? HN_PLAN_INTERRUPTED : HN_PLAN_OPEN;
      return FALSE;
    }
    hn_trail_add_step(trail, step);
    if (step->contradiction)
      break;
  }
  return TRUE;
}

GPtrArray *hn_planner_rule_out(HnPlanner *planner, guint cell, HnDomain values,
                               const HnLimits *limits) {
  g_assert(cell == HN_NO_INDEX || cell < planner->trail->n_cells);
  /* A planner of its own may set rules aside, and learn from facts that this one will not have. */
  g_autoptr(HnPlanner) own = hn_planner_new(planner->model, planner->trail->domains);
  Goal goal = {cell, values & own->trail->full};
  hn_planner_set_guide(own, planner->guide, planner->guide_data);
  own->reach = planner->reach;
  own->habits = planner->habits;
  own->focus = cell == HN_NO_INDEX ? planner->focus : cell;
  memcpy(own->supported, planner->supported, own->trail->n_cells * sizeof(HnDomain));
  begin_call(own, limits);
  gboolean reached = pursue(own, goal);
  planner->state = own->state;
  if (!reached)
    return NULL;
  g_autoptr(GPtrArray) steps =
      hn_chain_shorten(own->trail, hn_chain_trim(own->trail, 0, goal), goal);
  GPtrArray *all = hn_steps_with_lemmas(steps);
  for (guint i = 0; i < all->len; i++)
    if (((HnStep *)all->pdata[i])->type == HN_STEP_LEMMA)
      ((HnStep *)all->pdata[i])->number = ++planner->n_stated;
  if (CHECKED)
    check_steps(own, all, goal);
  g_autofree HnDomain *known = g_memdup2(own->trail->domains, own->trail->n_cells * sizeof *known);
  hn_steps_observe(planner->model, all, known);
  return all;
}
