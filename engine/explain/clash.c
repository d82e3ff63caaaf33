/* The shortest way from one fact to a contradiction. Propagation finds the shallowest, which may
 * take several rules side by side where a single file of fewer would do; so shorter orders of rules
 * are then searched, for a fixed effort. */
#include "engine/explain/planner.h"

#define EFFORT_OF_SHORTENING 4000000

typedef struct {
  Trail *trail;
  guint first_event; /* the fact's */
  guint64 effort_limit;
} Hunt;

/* The rules over the cells that have changed, each once, and the most recent first. */
static GArray *rules_touched(const Hunt *hunt, guint first_event) {
  const Trail *trail = hunt->trail;
  g_autofree guint8 *listed = g_new0(guint8, trail->n_rules);
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = trail->n_events; i-- > first_event;) {
    CellRules over = trail->rules_of_cell[trail_event(trail, i)->cell];
    for (guint j = 0; j < over.count; j++) {
      if (trail->active[over.rules[j]] && !listed[over.rules[j]])
        g_array_append_vals(rules, &over.rules[j], 1);
      listed[over.rules[j]] = TRUE;
    }
  }
  return rules;
}

/* Fires up to `left` more rules, and leaves the trail at a clash if it finds one. `recent` is the
 * first event of the last firing: a rule that clashes has a cell among those, or it would have
 * clashed a step sooner. */
static gboolean hunt_clash(const Hunt *hunt, guint left, guint recent) {
  Trail *trail = hunt->trail;
  guint mark = trail_mark(trail), n_events = trail->n_events;
  g_autoptr(GArray) rules = rules_touched(hunt, left == 1 ? recent : hunt->first_event);
  for (guint i = 0; i < rules->len && trail->reasoner->effort < hunt->effort_limit; i++) {
    if (!hn_trail_fire_rule(trail, g_array_index(rules, guint, i), mark))
      return TRUE;
    if (left > 1 && trail->n_events > n_events && hunt_clash(hunt, left - 1, n_events))
      return TRUE;
    hn_trail_undo(trail, mark);
  }
  return FALSE;
}

/* Takes steps that reach a clash, and returns those or fewer. */
static GPtrArray *shortest_chain(Trail *trail, const HnFact *fact, GPtrArray *steps) {
  Hunt hunt = {trail, trail->n_events, trail->reasoner->effort + EFFORT_OF_SHORTENING};
  guint mark = trail_mark(trail);
  hn_trail_suppose(trail, fact->cell, fact->values);
  for (guint length = 1; length < steps->len; length++) {
    if (hunt_clash(&hunt, length, hunt.first_event)) {
      g_ptr_array_unref(steps);
      steps = hn_chain_trim(trail, mark + 1, NO_GOAL);
    }
  }
  hn_trail_undo(trail, mark);
  return steps;
}

static gboolean cites(const HnStep *step, guint cell) {
  for (guint i = 0; i < step->because->len; i++)
    if (g_array_index(step->because, HnFact, i).cell == cell)
      return TRUE;
  return FALSE;
}

static gboolean can_be_taken(const HnStep *step, const HnDomain *known) {
  for (guint i = 0; i < step->because->len; i++)
    if (!fact_holds(&g_array_index(step->because, HnFact, i), known))
      return FALSE;
  return step->type == HN_STEP_RULE && !step->contradiction;
}

/* Brings forward a step that starts from the cell, if one needs none of those before it. */
static void lead_with(GPtrArray *steps, guint cell, const HnDomain *known) {
  for (guint i = 0; i < steps->len; i++) {
    if (cites(steps->pdata[i], cell) && can_be_taken(steps->pdata[i], known)) {
      g_ptr_array_insert(steps, 0, g_ptr_array_steal_index(steps, i));
      return;
    }
  }
}

GPtrArray *hn_planner_refute(HnPlanner *planner, const HnFact *fact, const HnLimits *limits) {
  Trail *trail = planner->trail;
  g_autofree HnDomain *known = g_memdup2(trail->domains, trail->n_cells * sizeof *known);
  known[fact->cell] &= fact->values;
  g_assert(known[fact->cell] != 0 && known[fact->cell] != trail->domains[fact->cell]);
  GPtrArray *steps = hn_chain_follow(trail, fact, NO_GOAL, TRUE);
  if (!steps) {
    g_autoptr(HnPlanner) own = hn_planner_new(planner->model, known);
    hn_planner_set_guide(own, planner->guide, planner->guide_data);
    own->reach = planner->reach;
    own->habits = planner->habits;
    own->focus = fact->cell;
    own->n_stated = planner->n_stated;
    steps = hn_planner_rule_out(own, HN_NO_INDEX, 0, limits);
    planner->state = own->state;
    planner->n_stated = own->n_stated;
  }
  if (!steps)
    return NULL;
  steps = shortest_chain(trail, fact, steps);
  lead_with(steps, fact->cell, known);
  hn_steps_observe(planner->model, steps, known);
  return steps;
}
