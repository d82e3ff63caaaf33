/* Steps that suppose a value and follow single rules from it.
 *
 * A chain has at least as many steps as the rounds that it took to find. So all values are probed
 * for a few rounds, then for more, and only the shallowest failures are made into steps and
 * compared. */
#include "engine/explain/planner.h"

static const guint passes[] = {3, 4, 6, 9, 14, ANY_ROUNDS};

/* A pass ends with this many failures, or with any once it has spent this much for each cell. */
#define MOST_COMPARED 6
#define EFFORT_OF_A_CELL 150

/* Following every value of a cell is only for cells with this many at most. */
#define MOST_WAYS 3

/* A joint step is preferred to a chain that is longer than this, or if it cites this few facts. */
#define LENGTH_OF_A_JOINT_STEP 5
#define FACTS_OF_A_PLAIN_JOINT_STEP 2

/* Anything longer is easier to read as lemmas. */
#define LONGEST_NESTED 80
#define MOST_NESTED_TRIED 12
#define EFFORT_OF_NESTING 12000000

/* Either a value that fails or, if `goal` has a cell, something that every value leads to. */
typedef struct {
  HnFact fact;
  Goal goal;
  guint rounds, firings;
} Lead;

/* What the values of the present cell have done to another cell. */
typedef struct {
  guint owner; /* one more than the cell being probed */
  guint n_ways, rounds;
  HnDomain left;
} Effect;

typedef struct {
  HnPlanner *planner;
  GArray *leads;
  GArray *touched; /* guint: the cells that the first value changed */
  Effect *effects;
  guint8 *exhausted; /* for each cell, whether deeper probes would find no more */
  HnStep *best;
  guint least;
  guint64 enough; /* effort, past which a shorter chain is not worth the wait */
} Prober;

static gint shallower_first(gconstpointer a, gconstpointer b) {
  const Lead *first = a, *second = b;
  if (first->rounds != second->rounds)
    return first->rounds < second->rounds ? -1 : 1;
  return (first->firings > second->firings) - (first->firings < second->firings);
}

static void note_effects(Prober *prober, guint cell, guint mark, guint way) {
  const Trail *trail = prober->planner->trail;
  for (guint i = trail_firing(trail, mark)->first_event; i < trail->n_events; i++) {
    const Event *event = trail_event(trail, i);
    Effect *effect = &prober->effects[event->cell];
    if (event->cell == cell || trail->latest[event->cell] != i)
      continue;
    if (way == 0) {
      *effect = (Effect){.owner = cell + 1};
      g_array_append_val(prober->touched, event->cell);
    }
    if (effect->owner == cell + 1) {
      effect->n_ways++;
      effect->rounds += trail_firing(trail, event->firing)->round;
      effect->left |= trail->domains[event->cell];
    }
  }
}

static void add_common_effect(Prober *prober, guint cell) {
  const Trail *trail = prober->planner->trail;
  Lead lead = {{cell, trail->domains[cell]}, NO_GOAL, G_MAXUINT};
  for (guint i = 0; i < prober->touched->len; i++) {
    guint other = g_array_index(prober->touched, guint, i);
    const Effect *effect = &prober->effects[other];
    if (effect->n_ways == hn_domain_size(lead.fact.values) &&
        effect->left != trail->domains[other] && effect->rounds < lead.rounds) {
      lead.goal = (Goal){other, target_between(trail->domains[other], effect->left, trail->full)};
      lead.rounds = effect->rounds;
    }
  }
  if (lead.goal.cell != HN_NO_INDEX)
    g_array_append_val(prober->leads, lead);
}

static void probe_cell(Prober *prober, guint cell, guint most_rounds) {
  Trail *trail = prober->planner->trail;
  HnDomain values = hn_planner_doubtful(prober->planner, cell);
  gboolean all_ways = values && hn_domain_size(trail->domains[cell]) <= MOST_WAYS;
  guint mark = trail_mark(trail), way = 0;
  prober->exhausted[cell] = TRUE;
  g_array_set_size(prober->touched, 0);
  for (values = all_ways ? trail->domains[cell] : values; values; values &= values - 1) {
    if (!hn_planner_may_try(prober->planner))
      return;
    HnFact fact = {cell, values & -values};
    hn_trail_suppose(trail, cell, fact.values);
    Outcome outcome = hn_trail_propagate(trail, NO_GOAL, most_rounds);
    if (outcome == OUTCOME_CLASH) {
      Lead lead = {fact, NO_GOAL, trail->clash.round, trail_mark(trail) - mark};
      g_array_append_val(prober->leads, lead);
      all_ways = FALSE;
    } else if (all_ways) {
      note_effects(prober, cell, mark, way++);
    }
    prober->exhausted[cell] &= outcome != OUTCOME_CUT;
    hn_trail_undo(trail, mark);
  }
  if (all_ways)
    add_common_effect(prober, cell);
}

static HnStep *step_of_lead(Trail *trail, const Lead *lead) {
  if (lead->goal.cell == HN_NO_INDEX)
    return hn_chain_denial(trail, &lead->fact, hn_chain_follow(trail, &lead->fact, NO_GOAL, TRUE));
  HnStep *step = hn_step_new(HN_STEP_CASES);
  for (HnDomain values = lead->fact.values; values; values &= values - 1) {
    HnFact fact = {lead->fact.cell, values & -values};
    hn_step_add_case(step, &fact, 1, hn_chain_follow(trail, &fact, lead->goal, TRUE),
                     trail->domains);
  }
  hn_facts_exclude(step->because, lead->fact.cell, trail->full & ~lead->fact.values, trail->full);
  hn_facts_exclude(step->hence, lead->goal.cell, lead->goal.values, trail->full);
  hn_step_tidy(step);
  return step;
}

/* Takes the step, and keeps it if it is the shortest, then the plainest, then the nearest. */
static void compare(Prober *prober, HnStep *step) {
  guint distance = hn_planner_distance(prober->planner, g_array_index(step->hence, HnFact, 0).cell);
  guint score = 256 * hn_step_length(step) + 128 * (step->cases->len > 1) +
                MIN(4 * hn_planner_difficulty(prober->planner, step) + distance, 127);
  if (score < prober->least) {
    prober->least = score;
    hn_step_unref(prober->best);
    prober->best = step;
  } else {
    hn_step_unref(step);
  }
}

static guint best_length(const Prober *prober) {
  return prober->best ? hn_step_length(prober->best) : G_MAXUINT;
}

static gboolean has_spent_enough(const Prober *prober) {
  return prober->planner->trail->reasoner->effort > prober->enough;
}

static void run_pass(Prober *prober, guint most_rounds) {
  HnPlanner *planner = prober->planner;
  guint n_cells = planner->trail->n_cells;
  guint start = planner->focus == HN_NO_INDEX ? 0 : planner->focus;
  g_array_set_size(prober->leads, 0);
  /* Outwards from the focus. The failures that one pass adds are all about as deep. */
  for (guint i = 0; i < n_cells && !planner->interrupted; i++) {
    guint cell = (i % 2 ? start + n_cells - (i + 1) / 2 : start + i / 2) % n_cells;
    if ((most_rounds != ANY_ROUNDS && prober->leads->len >= MOST_COMPARED) ||
        (has_spent_enough(prober) && (prober->best || prober->leads->len > 0)))
      break;
    if (!prober->exhausted[cell])
      probe_cell(prober, cell, most_rounds);
  }
  g_array_sort(prober->leads, shallower_first);
  for (guint i = 0; i < MIN(prober->leads->len, planner->interrupted ? 1 : MOST_COMPARED); i++) {
    const Lead *lead = &g_array_index(prober->leads, Lead, i);
    if (lead->rounds + (i > MOST_COMPARED / 2) < best_length(prober))
      compare(prober, step_of_lead(planner->trail, lead));
  }
}

HnStep *hn_find_supposition(HnPlanner *planner) {
  g_autoptr(GArray) leads = g_array_new(FALSE, FALSE, sizeof(Lead));
  g_autoptr(GArray) touched = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree Effect *effects = g_new0(Effect, planner->trail->n_cells);
  g_autofree guint8 *exhausted = g_new0(guint8, planner->trail->n_cells);
  Prober prober = {planner, leads, touched, effects, exhausted, NULL, G_MAXUINT};
  prober.enough =
      planner->trail->reasoner->effort + (guint64)EFFORT_OF_A_CELL * planner->trail->n_cells;
  for (guint pass = 0; pass < G_N_ELEMENTS(passes) && !planner->interrupted; pass++) {
    run_pass(&prober, MIN(passes[pass], best_length(&prober) - 1));
    if (prober.best && best_length(&prober) - 1 <= passes[pass])
      break;
  }
  const HnGuide *guide = planner->guide;
  g_autoptr(HnStep) joint = guide && guide->find_joint && !planner->interrupted
                                ? guide->find_joint(planner->trail->domains, planner->guide_data)
                                : NULL;
  if (joint && best_length(&prober) <= LENGTH_OF_A_JOINT_STEP &&
      joint->because->len > FACTS_OF_A_PLAIN_JOINT_STEP)
    g_clear_pointer(&joint, hn_step_unref);
  if (joint || (joint = hn_find_count(planner, prober.best))) {
    hn_step_unref(prober.best);
    return g_steal_pointer(&joint);
  }
  return prober.best;
}

/* Denies the first value from `*cursor` on that fails within the rounds. */
static gboolean deny_a_failure(HnPlanner *planner, guint *cursor, guint most_rounds) {
  Trail *trail = planner->trail;
  guint mark = trail_mark(trail);
  for (guint i = 0; i < trail->n_cells; i++, *cursor = (*cursor + 1) % trail->n_cells) {
    if (hn_domain_is_single(trail->domains[*cursor]))
      continue;
    for (HnDomain values = trail->domains[*cursor]; values; values &= values - 1) {
      if (!hn_planner_may_try(planner))
        return FALSE;
      hn_trail_suppose(trail, *cursor, values & -values);
      Outcome outcome = hn_trail_propagate(trail, NO_GOAL, most_rounds);
      hn_trail_undo(trail, mark);
      if (outcome == OUTCOME_CLASH) {
        hn_trail_deny_by_probe(trail, *cursor, hn_domain_first(values));
        return TRUE;
      }
    }
  }
  return FALSE;
}

static HnStep *refute_by_nesting(HnPlanner *planner, const HnFact *fact) {
  Trail *trail = planner->trail;
  guint mark = trail_mark(trail), cursor = fact->cell;
  GPtrArray *steps = NULL;
  hn_trail_suppose(trail, fact->cell, fact->values);
  do {
    if (hn_trail_propagate(trail, NO_GOAL, ANY_ROUNDS) == OUTCOME_CLASH)
      steps = hn_chain_trim(trail, mark + 1, NO_GOAL);
  } while (!steps && (deny_a_failure(planner, &cursor, passes[0]) ||
                      deny_a_failure(planner, &cursor, passes[4])));
  hn_trail_undo(trail, mark);
  return steps ? hn_chain_denial(trail, fact, steps) : NULL;
}

/* The doubtful values, those that settle the most cells first: they are the likeliest to fail. */
static GArray *boldest_values(HnPlanner *planner, Goal goal) {
  Trail *trail = planner->trail;
  GArray *leads = g_array_new(FALSE, FALSE, sizeof(Lead));
  guint mark = trail_mark(trail);
  for (guint cell = 0; cell < trail->n_cells; cell++) {
    HnDomain values = hn_planner_doubtful(planner, cell);
    if (goal.cell != HN_NO_INDEX)
      values &= cell == goal.cell ? goal.values : 0;
    for (; values && hn_planner_may_try(planner); values &= values - 1) {
      hn_trail_suppose(trail, cell, values & -values);
      hn_trail_propagate(trail, NO_GOAL, ANY_ROUNDS);
      Lead lead = {{cell, values & -values}, NO_GOAL, G_MAXUINT - trail->n_events};
      g_array_append_val(leads, lead);
      hn_trail_undo(trail, mark);
    }
  }
  g_array_sort(leads, shallower_first);
  return leads;
}

HnStep *hn_find_nested(HnPlanner *planner, Goal goal) {
  Prober prober = {planner, .least = G_MAXUINT};
  g_autoptr(GArray) leads = boldest_values(planner, goal);
  planner->effort_limit = planner->trail->reasoner->effort + EFFORT_OF_NESTING;
  for (guint i = 0; i < MIN(leads->len, MOST_NESTED_TRIED) && !planner->interrupted; i++) {
    HnStep *step = refute_by_nesting(planner, &g_array_index(leads, Lead, i).fact);
    if (step)
      compare(&prober, step);
  }
  if (best_length(&prober) > LONGEST_NESTED)
    g_clear_pointer(&prober.best, hn_step_unref);
  return prober.best;
}
