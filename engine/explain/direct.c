/* The simplest step over one rule. Each rule's best offer is kept until one of its cells changes.
 */
#include "engine/explain/planner.h"

/* A very large grid is searched outwards from the focus, only until this much is spent. */
#define EFFORT_OF_A_STEP 600000
#define EFFORT_OF_A_RULE 300000
#define EFFORT_OF_CHOOSING 32 /* for each cell */

/* Scores are in these parts of one fact. */
enum { SCORE_OF_A_FACT = 8, MOST_FOR_DISTANCE = 7, MOST_FOR_CELLS = 4 };

static guint score_of(const HnPlanner *planner, const HnStep *step) {
  guint difficulty = hn_planner_difficulty(planner, step);
  return SCORE_OF_A_FACT * difficulty + MOST_FOR_CELLS - MIN(step->hence->len, MOST_FOR_CELLS);
}

/* Finds a reason for the reasoner's target, and offers everything new that this reason forces. */
static void offer_target(HnPlanner *planner, guint rule, guint length) {
  Reasoner *reasoner = planner->trail->reasoner;
  Offer *offer = &planner->offers[rule];
  hn_reasoner_minimise(reasoner, rule);
  memcpy(reasoner->trial, reasoner->reason, length * sizeof(HnDomain));
  hn_reasoner_filter(reasoner, rule, reasoner->trial);
  for (guint i = 0; i < length; i++) {
    HnDomain left = reasoner->trial[i], news = reasoner->known[i] & ~left;
    reasoner->target[i] = news && hn_domain_is_single(left) ? reasoner->full & ~left : news;
  }
  guint n_cited = 0;
  for (guint i = 0; i < length; i++)
    n_cited += reasoner->reason[i] != reasoner->full;
  /* Only the reason of the whole line, which is offered first, may be easier than its size. */
  if (offer->step && SCORE_OF_A_FACT * n_cited >= offer->score)
    return;
  g_autoptr(HnStep) step = hn_reasoner_step(reasoner, rule);
  guint score = score_of(planner, step);
  if (!offer->step || score < offer->score) {
    hn_step_unref(offer->step);
    offer->score = score;
    offer->cell = g_array_index(step->hence, HnFact, 0).cell;
    offer->step = g_steal_pointer(&step);
  }
}

/* Tries the reason of all that the rule forces, and then of its cells one by one. */
static void find_offer(HnPlanner *planner, guint rule) {
  Reasoner *reasoner = planner->trail->reasoner;
  guint length = hn_model_rule(planner->model, rule)->n_cells, n_forced = 0;
  guint64 enough = reasoner->effort + EFFORT_OF_A_RULE;
  hn_reasoner_load(reasoner, rule, planner->trail->domains);
  g_autofree HnDomain *forced = g_memdup2(reasoner->known, length * sizeof(HnDomain));
  g_autofree guint8 *covered = g_new0(guint8, length);
  hn_reasoner_filter(reasoner, rule, forced);
  for (guint i = 0; i < length; i++) {
    forced[i] = target_between(reasoner->known[i], forced[i], reasoner->full);
    reasoner->target[i] = forced[i];
    n_forced += forced[i] != 0;
  }
  planner->offers[rule].state = OFFER_READY;
  offer_target(planner, rule, length);
  if (n_forced == 1 || planner->offers[rule].step->because->len == 0)
    return;
  for (guint seed = 0; seed < length && reasoner->effort < enough; seed++) {
    /* In a run of cells with one reason, only the ends may have a simpler one. */
    if (!forced[seed] || (covered[seed] && seed + 1 < length && covered[seed + 1]))
      continue;
    for (guint i = 0; i < length; i++)
      reasoner->target[i] = i == seed ? forced[i] : 0;
    offer_target(planner, rule, length);
    for (guint i = 0; i < length; i++)
      covered[i] = reasoner->target[i] != 0;
  }
}

void hn_planner_set_chooser(HnPlanner *planner, HnChooser choose, gconstpointer data) {
  planner->choose = choose;
  planner->choose_data = data;
}

/* Leaves what the chooser takes as the reasoner's target. */
static void choose_offer(HnPlanner *planner, guint rule) {
  Reasoner *reasoner = planner->trail->reasoner;
  const HnRule *line = hn_model_rule(planner->model, rule);
  Offer *offer = &planner->offers[rule];
  hn_reasoner_load(reasoner, rule, planner->trail->domains);
  memcpy(reasoner->trial, reasoner->known, line->n_cells * sizeof(HnDomain));
  hn_reasoner_filter(reasoner, rule, reasoner->trial);
  offer->score = planner->choose(
      &(HnChoice){rule, reasoner->known, reasoner->trial, reasoner->costs}, planner->choose_data);
  offer->state = offer->score == HN_NO_INDEX ? OFFER_DECLINED : OFFER_READY;
  reasoner->effort += EFFORT_OF_CHOOSING * (guint64)line->n_cells;
  for (guint i = line->n_cells; i-- > 0;) {
    reasoner->target[i] = target_between(reasoner->known[i], reasoner->trial[i], reasoner->full);
    if (reasoner->target[i])
      offer->cell = line->cells[i];
  }
}

static HnStep *take_offer(HnPlanner *planner, guint rule) {
  if (!planner->choose)
    return hn_step_ref(planner->offers[rule].step);
  choose_offer(planner, rule);
  hn_reasoner_minimise(planner->trail->reasoner, rule);
  return hn_reasoner_step(planner->trail->reasoner, rule);
}

/* The first cell to be left one value as single rules go on, or HN_NO_INDEX if none is. */
static guint first_to_settle(Trail *trail) {
  guint cell = HN_NO_INDEX;
  hn_trail_wake_all(trail);
  for (guint round = 1, next = 0; cell == HN_NO_INDEX; round++) {
    Outcome outcome = hn_trail_propagate(trail, NO_GOAL, round);
    for (; next < trail->n_events && cell == HN_NO_INDEX; next++)
      if (hn_domain_is_single(trail->domains[trail_event(trail, next)->cell]))
        cell = trail_event(trail, next)->cell;
    if (outcome != OUTCOME_CUT)
      break;
  }
  return cell;
}

/* All that is left are values to rule out, which clutter the grid. So the step is the first of
 * those that settle a cell, if any do; otherwise all that `rule` forces. */
static HnStep *narrow_sparingly(HnPlanner *planner, guint rule) {
  Trail *trail = planner->trail;
  guint cell = first_to_settle(trail);
  if (cell == HN_NO_INDEX && trail->clash.cause == CAUSE_NONE) {
    hn_trail_undo(trail, 0);
    return hn_explain_rule(planner->model, rule, trail->domains, NULL);
  }
  g_autoptr(GPtrArray) steps =
      hn_chain_trim(trail, 0, cell == HN_NO_INDEX ? NO_GOAL : (Goal){cell, ~trail->domains[cell]});
  return hn_step_ref(steps->pdata[0]);
}

/* Finds out whether a changed rule forces anything. FALSE if it cannot be met. */
static gboolean refresh(HnPlanner *planner, guint rule) {
  Reasoner *reasoner = planner->trail->reasoner;
  const HnRule *line = hn_model_rule(planner->model, rule);
  Offer *offer = &planner->offers[rule];
  g_clear_pointer(&offer->step, hn_step_unref);
  offer->score = HN_NO_INDEX;
  hn_reasoner_load(reasoner, rule, planner->trail->domains);
  memcpy(reasoner->trial, reasoner->known, line->n_cells * sizeof(HnDomain));
  if (!hn_reasoner_filter(reasoner, rule, reasoner->trial))
    return FALSE;
  offer->state = OFFER_READY;
  for (guint i = 0; i < line->n_cells; i++)
    if (reasoner->trial[i] != reasoner->known[i] &&
        (offer->state == OFFER_READY || hn_planner_distance(planner, line->cells[i]) <
                                            hn_planner_distance(planner, offer->cell))) {
      offer->state = OFFER_PENDING;
      offer->cell = line->cells[i];
    }
  return TRUE;
}

static gint nearer_first(gconstpointer a, gconstpointer b, gpointer data) {
  const HnPlanner *planner = data;
  return (gint)hn_planner_distance(planner, planner->offers[*(const guint *)a].cell) -
         (gint)hn_planner_distance(planner, planner->offers[*(const guint *)b].cell);
}

HnStep *hn_find_direct(HnPlanner *planner) {
  Trail *trail = planner->trail;
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint rule = 0; rule < trail->n_rules; rule++) {
    if (trail->active[rule] && planner->offers[rule].state == OFFER_STALE) {
      if ((planner->interrupted = hn_limits_interrupted(planner->limits)))
        return NULL;
      if (!refresh(planner, rule)) {
        hn_reasoner_minimise(trail->reasoner, rule);
        return hn_reasoner_step(trail->reasoner, rule);
      }
    }
    if (planner->offers[rule].state == OFFER_PENDING)
      g_array_append_val(pending, rule);
  }
  g_array_sort_with_data(pending, nearer_first, planner);
  guint64 enough = trail->reasoner->effort + EFFORT_OF_A_STEP;
  for (guint i = 0; i < pending->len && trail->reasoner->effort < enough; i++)
    (planner->choose ? choose_offer : find_offer)(planner, g_array_index(pending, guint, i));

  guint best = HN_NO_INDEX, declined = HN_NO_INDEX, least = G_MAXUINT;
  for (guint rule = 0; rule < trail->n_rules; rule++) {
    const Offer *offer = &planner->offers[rule];
    if (offer->state == OFFER_DECLINED)
      declined = MIN(declined, rule);
    if (offer->state != OFFER_READY || offer->score == HN_NO_INDEX)
      continue;
    guint distance = hn_planner_distance(planner, offer->cell);
    guint score = offer->score + MIN(distance / 2, MOST_FOR_DISTANCE);
    if (score < least) {
      least = score;
      best = rule;
    }
  }
  if (best != HN_NO_INDEX)
    return take_offer(planner, best);
  return declined != HN_NO_INDEX ? narrow_sparingly(planner, declined) : NULL;
}

HnStep *hn_find_direct_to(HnPlanner *planner, Goal goal) {
  Reasoner *reasoner = planner->trail->reasoner;
  HnStep *best = NULL;
  guint n_rules = 0;
  if (goal.cell == HN_NO_INDEX || trail_reached(planner->trail, goal))
    return NULL;
  const guint *rules = hn_model_rules_of_cell(planner->model, goal.cell, &n_rules);
  for (guint i = 0; i < n_rules; i++) {
    const HnRule *line = hn_model_rule(planner->model, rules[i]);
    guint at = 0;
    while (line->cells[at] != goal.cell)
      at++;
    hn_reasoner_load(reasoner, rules[i], planner->trail->domains);
    memcpy(reasoner->trial, reasoner->known, line->n_cells * sizeof(HnDomain));
    if (!planner->trail->active[rules[i]] ||
        !hn_reasoner_filter(reasoner, rules[i], reasoner->trial) ||
        (reasoner->trial[at] & goal.values))
      continue;
    reasoner->target[at] = goal.values;
    hn_reasoner_minimise(reasoner, rules[i]);
    g_autoptr(HnStep) step = hn_reasoner_step(reasoner, rules[i]);
    if (!best || score_of(planner, step) < score_of(planner, best)) {
      hn_step_unref(best);
      best = g_steal_pointer(&step);
    }
  }
  return best;
}
