/* Each subproblem is a mixture of columns, and the constraints are held by an augmented Lagrangian:
 * a constraint's price is its multiplier plus a penalty on what it misses. Subproblems take turns
 * to move share from dear columns to the cheapest, and to look for a cheaper one; the multipliers
 * follow the prices. That converges to the linear optimum with no matrix to factorise.
 *
 * The dive fixes nothing. It pays each subproblem a growing reward for the values that it already
 * leans to, which drives every mixture to a single column while prices still resolve clashes. */
#include "engine/optimise/master/lagrangian.h"

#include <math.h>

#define STIFFNESS 0.02     /* of a penalty, in large wishes for each unit missed */
#define FIRST_STIFFNESS 15 /* times that when settling begins, to move the multipliers fast */
#define LAST_STIFFNESS 1.5 /* and when the dive ends */
#define FOLLOWING 0.3      /* how far a multiplier moves towards its price in one round of turns */
#define FIRST_REWARD 0.03  /* times the stiffness */
#define MAX_REWARD 10
#define TURNS 12               /* among the columns at hand, for each search for a new one */
#define MIN_PASSES_TO_PROVE 15 /* after fewer, the bound is not worth what it costs */
#define MAX_IDLE 4             /* passes that a column is kept without a share */

typedef struct {
  float total, multiplier, stiffness;
  float least, most, lowest, highest, surge;
} Penalty;

typedef struct {
  RestrictedMaster *master;
  Penalty *penalties;
  float *prices;
  float reward;
  GMutex lock; /* over all the above and the columns' shares */
  guint *order, cursor;
  guint8 *busy;         /* for each subproblem: a thread is changing its pool */
  VECTOR(Entry) change; /* between two columns */
  VECTOR(float) scores;
  const float *fixed_prices;
  double bound;
} Lagrangian;

/* The slope of the augmented Lagrangian: 0 while the total is well within its limits. */
static inline float price_at(const Penalty *penalty, float total) {
  float above = penalty->multiplier + penalty->stiffness * (total - penalty->most);
  float below = penalty->multiplier + penalty->stiffness * (total - penalty->least);
  float price = MAX(above, 0) + MIN(below, 0);
  price = MAX(price, penalty->lowest);
  if (price <= penalty->highest || penalty->surge == 0)
    return MIN(price, penalty->highest);
  /* A staircase: level across each unit, and rising to the next unit's cost at its end. */
  float rise = 2 * penalty->surge, beyond = price - penalty->highest;
  float stairs = (float)(gint)(beyond / (penalty->stiffness + rise));
  float rest = beyond - stairs * (penalty->stiffness + rise) - penalty->stiffness;
  return penalty->highest + stairs * rise + MAX(rest, 0);
}

/* Merges the two columns' entries, which rise, into their difference. */
static void find_change(Lagrangian *lagrangian, const Column *from, const Column *to) {
  VECTOR_RESERVE(lagrangian->change, from->n_entries + to->n_entries);
  const Entry *a = from->entries, *a_end = a + from->n_entries;
  const Entry *b = to->entries, *b_end = b + to->n_entries;
  Entry *out = lagrangian->change.at;
  while (a < a_end && b < b_end) {
    gboolean take_a = a->link <= b->link, take_b = b->link <= a->link;
    *out = (Entry){MIN(a->link, b->link), take_b * b->weight - take_a * a->weight};
    out += out->weight != 0;
    a += take_a;
    b += take_b;
  }
  for (; a < a_end; a++)
    *out++ = (Entry){a->link, -a->weight};
  while (b < b_end)
    *out++ = *b++;
  lagrangian->change.size = out - lagrangian->change.at;
}

static float slope_at(const Lagrangian *lagrangian, float own, float share) {
  for (gsize i = 0; i < lagrangian->change.size; i++) {
    const Penalty *penalty = &lagrangian->penalties[lagrangian->change.at[i].link];
    float weight = (float)lagrangian->change.at[i].weight;
    own += weight * price_at(penalty, penalty->total + share * weight);
  }
  return own;
}

/* Moves the share that does most good, found by one step of the secant method or two. */
static void move_share(Lagrangian *lagrangian, Column *from, Column *to) {
  find_change(lagrangian, from, to);
  float own = (float)(to->cost - from->cost) + to->leaning - from->leaning, start = own;
  for (gsize i = 0; i < lagrangian->change.size; i++)
    start +=
        (float)lagrangian->change.at[i].weight * lagrangian->prices[lagrangian->change.at[i].link];
  if (start >= 0)
    return;
  float share = (float)from->share;
  for (guint step = 0; step < 2; step++) {
    float slope = slope_at(lagrangian, own, share);
    if (slope <= 0)
      break;
    share *= start / (start - slope);
  }
  /* A crumb left behind would keep the column in the pool. */
  share = from->share - share < 1e-4 ? (float)from->share : share;
  to->share += share;
  from->share = share == (float)from->share ? 0 : from->share - share;
  for (gsize i = 0; i < lagrangian->change.size; i++) {
    Penalty *penalty = &lagrangian->penalties[lagrangian->change.at[i].link];
    penalty->total += share * (float)lagrangian->change.at[i].weight;
    lagrangian->prices[lagrangian->change.at[i].link] = price_at(penalty, penalty->total);
  }
}

static void rebalance(Lagrangian *lagrangian, Worker *worker, const Subproblem *subproblem) {
  if (subproblem->columns.size < 2)
    return;
  VECTOR_RESERVE(lagrangian->scores, subproblem->columns.size);
  float *scores = lagrangian->scores.at, worst = -INFINITY;
  gsize best = 0;
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    const Column *column = subproblem->columns.at[i];
    scores[i] = (float)hn_column_score(column, lagrangian->prices);
    best = scores[i] < scores[best] ? i : best;
    worst = column->share > 0 ? MAX(worst, scores[i]) : worst;
    worker->effort += 15 + column->n_entries;
  }
  /* Only the dearest columns give up share: moving from the others gains too little. */
  float threshold = scores[best] + (float)0.7 * (worst - scores[best]) + 1e-4F;
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    if (subproblem->columns.at[i]->share > 0 && scores[i] > threshold) {
      move_share(lagrangian, subproblem->columns.at[i], subproblem->columns.at[best]);
      worker->effort +=
          50 + 8 * subproblem->columns.at[i]->n_entries + 12 * lagrangian->change.size;
    }
  }
}

static void follow_prices(Lagrangian *lagrangian, Worker *worker) {
  for (gsize i = 0; i < lagrangian->master->constraints.size; i++) {
    Penalty *penalty = &lagrangian->penalties[i];
    penalty->multiplier += (float)FOLLOWING * (lagrangian->prices[i] - penalty->multiplier);
    lagrangian->prices[i] = price_at(penalty, penalty->total);
  }
  worker->effort += 3 * lagrangian->master->constraints.size;
}

/* Turns among the columns at hand cost far less than a search for a new one. */
static void take_turns(Lagrangian *lagrangian, Worker *worker) {
  for (guint turn = 0; turn < TURNS; turn++) {
    if (++lagrangian->cursor >= lagrangian->master->n_subproblems) {
      lagrangian->cursor = 0;
      follow_prices(lagrangian, worker);
    }
    if (!lagrangian->busy[lagrangian->cursor])
      rebalance(lagrangian, worker, &lagrangian->master->subproblems[lagrangian->cursor]);
  }
}

static void drop_idle_columns(Subproblem *subproblem) {
  gsize kept = 0;
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    Column *column = subproblem->columns.at[i];
    column->idle = column->share > 0 ? 0 : column->idle + 1;
    if (column->idle > MAX_IDLE)
      g_free(column);
    else
      subproblem->columns.at[kept++] = column;
  }
  subproblem->columns.size = kept;
}

static float leaning_of(const RestrictedMaster *master, const float *rewards,
                        const HnValue *values) {
  float leaning = 0;
  for (guint position = master->first; position < master->end; position++)
    leaning -= rewards[(position - master->first) * master->problem->n_values + values[position]];
  return leaning;
}

/* Rewards each value by its share in the mixture, and returns the least score of a column. */
static double lean(const Lagrangian *lagrangian, Worker *worker, Subproblem *subproblem,
                   float *rewards) {
  const RestrictedMaster *master = lagrangian->master;
  gsize n_values = master->problem->n_values, n_positions = master->end - master->first;
  for (gsize i = 0; i < subproblem->columns.size && lagrangian->reward > 0; i++) {
    const Column *column = subproblem->columns.at[i];
    for (guint position = 0; position < n_positions && column->share > 0; position++)
      rewards[position * n_values + column->values[master->first + position]] +=
          lagrangian->reward * (float)column->share;
  }
  for (gsize i = 0; i < n_positions * n_values; i++)
    worker->prices[i] -= rewards[i];
  double least = INFINITY;
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    Column *column = subproblem->columns.at[i];
    column->leaning = leaning_of(master, rewards, column->values);
    least = MIN(least, (double)column->cost - leaning_of(master, worker->prices, column->values));
  }
  worker->effort += n_positions * (n_values + 4 * subproblem->columns.size);
  return least;
}

static void visit(Worker *worker, guint index, gpointer data) {
  Lagrangian *lagrangian = data;
  RestrictedMaster *master = lagrangian->master;
  Subproblem *subproblem = &master->subproblems[lagrangian->order[index]];
  gsize size = (gsize)(master->end - master->first) * master->problem->n_values;
  g_autofree float *rewards = g_new0(float, size);
  memset(worker->prices, 0, size * sizeof(float));
  g_mutex_lock(&lagrangian->lock);
  lagrangian->busy[lagrangian->order[index]] = TRUE;
  hn_master_set_prices(master, worker, subproblem, lagrangian->prices);
  g_mutex_unlock(&lagrangian->lock);

  drop_idle_columns(subproblem);
  Query query = {worker->prices, lean(lagrangian, worker, subproblem, rewards) - 1e-3,
                 hn_subproblem_heaviest_column(subproblem)->values, PRICING_QUICK};
  if (hn_find_cheapest(worker->pricer, &subproblem->mdd, &query, worker->word).found) {
    Column *column = hn_master_add_column(master, worker, subproblem, worker->word);
    if (column)
      column->leaning = leaning_of(master, rewards, column->values);
  }

  g_mutex_lock(&lagrangian->lock);
  lagrangian->busy[lagrangian->order[index]] = FALSE;
  rebalance(lagrangian, worker, subproblem);
  take_turns(lagrangian, worker);
  g_mutex_unlock(&lagrangian->lock);
}

static gboolean is_mixture(const Subproblem *subproblem) {
  double total = 0;
  for (gsize i = 0; i < subproblem->columns.size; i++)
    total += subproblem->columns.at[i]->share;
  return fabs(total - 1) < 0.01;
}

/* Adding small shares to the totals lets rounding errors grow. */
static void recount(Lagrangian *lagrangian) {
  const RestrictedMaster *master = lagrangian->master;
  for (guint m = 0; CHECKED && m < master->n_subproblems; m++)
    g_assert(is_mixture(&master->subproblems[m]));
  for (gsize i = 0; i < master->constraints.size; i++)
    lagrangian->penalties[i].total = 0;
  for (guint m = 0; m < master->n_subproblems; m++) {
    for (gsize p = 0; p < master->subproblems[m].columns.size; p++) {
      const Column *column = master->subproblems[m].columns.at[p];
      for (guint i = 0; i < column->n_entries && column->share > 0; i++)
        lagrangian->penalties[column->entries[i].link].total +=
            (float)column->share * (float)column->entries[i].weight;
    }
  }
  for (gsize i = 0; i < master->constraints.size; i++)
    lagrangian->prices[i] = price_at(&lagrangian->penalties[i], lagrangian->penalties[i].total);
}

static gboolean pass(Lagrangian *lagrangian, Worker *worker, double stiffness) {
  for (gsize i = 0; i < lagrangian->master->constraints.size; i++) {
    float scale = lagrangian->master->constraints.at[i].scale;
    lagrangian->penalties[i].stiffness = (float)stiffness / (scale * scale);
  }
  recount(lagrangian);
  g_free(lagrangian->order);
  lagrangian->order = hn_worker_shuffle(worker, lagrangian->master->n_subproblems);
  return hn_worker_for_each(worker, lagrangian->master->n_subproblems, visit, lagrangian);
}

static void bound_subproblem(Worker *worker, guint index, gpointer data) {
  Lagrangian *lagrangian = data;
  Column *added;
  double bound =
      hn_master_price(lagrangian->master, worker, &lagrangian->master->subproblems[index],
                      lagrangian->fixed_prices, PRICING_WIDE, &added);
  g_mutex_lock(&lagrangian->lock);
  lagrangian->bound += bound;
  g_mutex_unlock(&lagrangian->lock);
}

static void prove_bound(Lagrangian *lagrangian, Worker *worker, float *prices) {
  lagrangian->fixed_prices = prices;
  lagrangian->bound = lagrangian->master->constant;
  for (gsize i = 0; i < lagrangian->master->constraints.size; i++)
    lagrangian->bound += hn_constraint_worth(&lagrangian->master->constraints.at[i], &prices[i]);
  if (!hn_worker_for_each(worker, lagrangian->master->n_subproblems, bound_subproblem, lagrangian))
    return;
  g_autoptr(Proof) proof = hn_proof_new();
  hn_master_write_proof(lagrangian->master, prices, lagrangian->bound, proof);
  hn_run_prove_by(worker->run, proof->claimed, proof, worker->effort);
}

static void settle(Lagrangian *lagrangian, Worker *worker, const Schedule *schedule,
                   double stiffness) {
  const RestrictedMaster *master = lagrangian->master;
  g_autofree float *means = g_new0(float, master->constraints.size + 1);
  for (guint i = 0; i < schedule->n_settling; i++) {
    double progress = (double)i / schedule->n_settling;
    if (!pass(lagrangian, worker, stiffness * pow(FIRST_STIFFNESS, 1 - progress)))
      return;
    /* The multipliers swing about the optimum, and a mean of the later ones is nearer to it. */
    float weight = MIN(1, 5.0F / (float)(i + 1));
    for (gsize t = 0; t < master->constraints.size; t++)
      means[t] += weight * (lagrangian->penalties[t].multiplier - means[t]);
  }
  for (gsize t = 0; t < master->constraints.size; t++) {
    const Penalty *penalty = &lagrangian->penalties[t];
    means[t] = CLAMP(means[t], penalty->lowest, penalty->surge > 0 ? INFINITY : penalty->highest);
    worker->multipliers[master->constraints.at[t].link] = means[t];
  }
  if (master->proves && schedule->n_settling >= MIN_PASSES_TO_PROVE)
    prove_bound(lagrangian, worker, means);
}

/* 0 once every subproblem has a single column. */
static double measure_mixing(const RestrictedMaster *master) {
  double mixing = 0;
  for (guint i = 0; i < master->n_subproblems; i++)
    mixing += 1 - hn_subproblem_heaviest_column(&master->subproblems[i])->share;
  return mixing / master->n_subproblems;
}

/* Mixtures tend to hold out and then collapse all at once, and the time is best spent just before
 * that. So the reward is steered, to make the mixing fall off along a set curve. */
static void dive(Lagrangian *lagrangian, Worker *worker, const Schedule *schedule,
                 double stiffness) {
  Candidate *candidate = worker->candidate;
  g_autofree HnValue *best = g_memdup2(candidate->values, worker->problem->n_cells);
  double least = INFINITY, first = measure_mixing(lagrangian->master), mixing = first;
  double reward = FIRST_REWARD, rate = MIN(10.0 / schedule->n_diving, 0.4);
  gboolean going = TRUE;
  for (guint i = 0, calm = 0; going && i < schedule->n_diving * 5 / 4 && calm < 3; i++) {
    double progress = MIN((i + 1.0) / (0.9 * schedule->n_diving), 1);
    double aim = first * pow(1 - progress, 0.7);
    double present = stiffness * pow(LAST_STIFFNESS, progress);
    /* The reward rises while the mixing lags behind its aim, and twice as fast once time is up. It
     * falls only gently, so that rows that have settled stay so. */
    double lag = (mixing - aim) / (0.2 * first + 1e-3);
    reward *= exp(rate * CLAMP(lag, -0.5, progress < 1 ? 1 : 2));
    lagrangian->reward = (float)(present * MIN(reward, MAX_REWARD));
    going = pass(lagrangian, worker, present);
    mixing = measure_mixing(lagrangian->master);
    hn_master_round(lagrangian->master, worker);
    /* A few passes with single columns and no gain end the dive. */
    calm = mixing < 1e-3 && hn_candidate_merit(candidate) >= least ? calm + 1 : 0;
    if (hn_candidate_merit(candidate) < least) {
      least = hn_candidate_merit(candidate);
      memcpy(best, candidate->values, worker->problem->n_cells);
      if (candidate->cost < hn_run_cost(worker->run))
        hn_worker_offer(worker);
    }
    /* The other rows' part in the owned links has moved: take it afresh, five times a dive. */
    if (going && worker->problem->owned_links.size && i % (schedule->n_diving / 5 + 1) == 0)
      going = hn_master_anchor(lagrangian->master, worker);
  }
  hn_candidate_load(candidate, best, worker->grid);
}

void hn_lagrangian_run(Worker *worker, RestrictedMaster *master, const Schedule *schedule) {
  Lagrangian lagrangian = {
      .master = master,
      .penalties = g_new(Penalty, master->constraints.size + 1),
      .prices = g_new(float, master->constraints.size + 1),
      .busy = g_new0(guint8, master->n_subproblems),
  };
  g_mutex_init(&lagrangian.lock);
  for (gsize i = 0; i < master->constraints.size; i++) {
    const LinkingConstraint *constraint = &master->constraints.at[i];
    lagrangian.penalties[i] = (Penalty){0,
                                        worker->multipliers[constraint->link],
                                        0,
                                        (float)constraint->least,
                                        (float)constraint->most,
                                        (float)constraint->lowest,
                                        (float)constraint->highest,
                                        (float)constraint->surge};
  }
  double stiffness = schedule->stiffness * STIFFNESS * worker->problem->coarse;
  settle(&lagrangian, worker, schedule, stiffness);
  if (schedule->n_diving)
    dive(&lagrangian, worker, schedule, stiffness);
  g_mutex_clear(&lagrangian.lock);
  g_free(lagrangian.penalties);
  g_free(lagrangian.prices);
  g_free(lagrangian.order);
  g_free(lagrangian.busy);
  g_free(lagrangian.change.at);
  g_free(lagrangian.scores.at);
}

void hn_lagrangian_try_slopes(Worker *worker, RestrictedMaster *master) {
  Lagrangian lagrangian = {.master = master};
  g_autofree float *prices = g_new0(float, master->constraints.size + 1);
  gboolean has_slope = FALSE;
  for (gsize i = 0; i < master->constraints.size; i++) {
    const LinkingConstraint *constraint = &master->constraints.at[i];
    prices[i] = constraint->must || constraint->lowest < 0 ? 0 : (float)constraint->highest;
    has_slope |= prices[i] > 0;
  }
  if (!has_slope)
    return;
  g_mutex_init(&lagrangian.lock);
  prove_bound(&lagrangian, worker, prices);
  g_mutex_clear(&lagrangian.lock);
  for (gsize i = 0; lagrangian.bound > 0 && i < master->constraints.size; i++)
    worker->multipliers[master->constraints.at[i].link] = prices[i];
}
