/* Runs of like suppositions: one value, tried along one line, that breaks the same rule each time.
 * A person sees those as one idea, so they are brought together. */
#include "engine/explain/planner.h"

#define LONGEST_RUN 8
#define LONGEST_CHAIN_OF_A_RUN 12

/* The one fact that a plain contradiction supposes, or NULL. */
static const HnFact *denied_by(const HnStep *step) {
  if (step->type != HN_STEP_CASES || step->cases->len != 1 || step->lemmas->len > 0 ||
      hn_step_depth(step) > 1 || hn_step_length(step) > LONGEST_CHAIN_OF_A_RUN)
    return NULL;
  const HnCase *supposition = step->cases->pdata[0];
  const HnStep *last = supposition->steps->pdata[supposition->steps->len - 1];
  return last->type == HN_STEP_RULE && last->contradiction
             ? &g_array_index(supposition->suppose, HnFact, 0)
             : NULL;
}

static guint broken_by(const HnStep *step) {
  const GPtrArray *steps = ((const HnCase *)step->cases->pdata[0])->steps;
  return g_array_index(((const HnStep *)steps->pdata[steps->len - 1])->rules, guint, 0);
}

static gboolean are_in_line(const HnModel *model, guint first, guint second) {
  guint columns = hn_model_columns(model);
  return first / columns == second / columns || first % columns == second % columns;
}

gboolean hn_steps_are_alike(const HnModel *model, const HnStep *first, const HnStep *second) {
  const HnFact *one = denied_by(first), *other = denied_by(second);
  return one && other && one->values == other->values &&
         are_in_line(model, one->cell, other->cell) && broken_by(first) == broken_by(second);
}

/* The shortest like step for a cell that single rules would leave open; or NULL. */
static HnStep *find_alike(HnPlanner *planner, const HnStep *first) {
  Trail *trail = planner->trail;
  const HnFact *denied = denied_by(first);
  guint mark = trail_mark(trail), longest = hn_step_length(first) + 1;
  Outcome outcome = hn_trail_propagate(trail, NO_GOAL, ANY_ROUNDS);
  g_autofree HnDomain *later = g_memdup2(trail->domains, trail->n_cells * sizeof *later);
  hn_trail_undo(trail, mark);
  HnStep *best = NULL;
  for (guint cell = 0; outcome == OUTCOME_FIXPOINT && cell < trail->n_cells; cell++) {
    if (!are_in_line(planner->model, cell, denied->cell) || !(later[cell] & denied->values) ||
        hn_domain_is_single(later[cell]))
      continue;
    HnFact fact = {cell, denied->values};
    hn_trail_suppose(trail, cell, fact.values);
    gboolean fails = hn_trail_propagate(trail, NO_GOAL, longest) == OUTCOME_CLASH;
    hn_trail_undo(trail, mark);
    g_autoptr(HnStep) step =
        fails ? hn_chain_denial(trail, &fact, hn_chain_follow(trail, &fact, NO_GOAL, TRUE)) : NULL;
    if (step && hn_step_length(step) <= longest &&
        hn_steps_are_alike(planner->model, first, step)) {
      longest = hn_step_length(step) - 1;
      hn_step_unref(best);
      best = g_steal_pointer(&step);
    }
  }
  return best;
}

void hn_queue_alike(HnPlanner *planner, HnStep *first) {
  Trail *trail = planner->trail;
  if (!(planner->habits & HN_HABIT_GATHER) || !denied_by(first) ||
      !hn_domain_is_single(denied_by(first)->values))
    return;
  HnStep *step = first;
  for (guint length = 1; step && length < LONGEST_RUN; length++) {
    hn_trail_add_step(trail, step);
    hn_trail_wake_all(trail);
    if ((step = find_alike(planner, first)))
      g_queue_push_tail(&planner->ready, step);
  }
  hn_trail_undo(trail, 0);
}
