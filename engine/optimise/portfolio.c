/* No one method is best on every roster, so they take turns. Each has a share of the effort, which
 * depends on the problem's shape and grows while the method is the one that gains. */
#include "engine/optimise/portfolio.h"

#include "engine/optimise/master/branch-and-price.h"
#include "engine/optimise/master/lagrangian.h"
#include "engine/optimise/search/learner.h"

#include <math.h>

#define SLICE (5 * MILLISECOND)
#define EFFORT_OF_REFILLING (MILLISECOND / 50) /* at most, in one turn, for each cell */
/* Widths of regions, in positions. In a narrower one the fixed cells on either side leave a row
 * hardly any choice, and a wider one makes the linear programme too slow to branch on. */
#define NARROW_REGION 8
#define WIDE_REGION 44
#define PENALTY 10 /* for missing a must by one, in large wishes */
#define SWINGS 50  /* sweeps of one oscillation */
#define SWEEPS_BEFORE_DIVING 30
#define FIRST_DIVE (800 * MILLISECOND) /* what the first dive should take at most */
#define MAX_LINES 700                  /* of a linear programme over the whole problem */
#define FEW_CELLS 400                  /* open ones: the core may prove the optimum of so few */

typedef struct {
  double share;        /* of the effort, while it gains nothing */
  double debt;         /* effort spent, over its share at the time */
  double gain, effort; /* of late */
  double size;         /* of its regions in cells, or of its dives in passes */
  guint64 spent;
} Record;

typedef enum {
  METHOD_PRESS,
  METHOD_REFILL,
  METHOD_OSCILLATE,
  METHOD_DIVE_WHOLE,
  METHOD_DIVE_REGION,
  METHOD_BRANCH_WHOLE,
  METHOD_BRANCH_REGION,
  METHOD_LEARN_WHOLE,
  METHOD_LEARN_REGION,
  N_METHODS,
} Method;

typedef struct {
  Worker *worker;
  const Problem *problem;
  guint number, n_searches;
  guint narrow, wide;      /* regions */
  guint n_open;            /* cells with a choice */
  gboolean relaxed;        /* the row search misses a rule */
  guint64 load_efforts[2]; /* of the core, without the wishes and with them */
  guint64 sweep_effort;
  gboolean solved;
  HnValue *base; /* the best grid when the present turn began */
  Record records[N_METHODS];
  Tree *tree;
  gboolean tree_is_spent;
  Learner *learner;
} Portfolio;

static RestrictedMaster *new_master(const Portfolio *portfolio, const Region *region,
                                    gboolean proves) {
  return hn_master_new(portfolio->worker, region, PENALTY * portfolio->problem->coarse, proves);
}

/* Between `least` and `most`, evenly on a logarithmic scale. */
static double pick_between(Worker *worker, double least, double most) {
  return least * pow(most / least, hn_worker_fraction(worker));
}

/* Sweeps up to `times` times while rows improve, and some more while musts are missed. */
static void polish(Worker *worker, const Region *region, guint times) {
  for (guint i = 1; i <= times + 6 && !hn_worker_must_stop(worker); i++) {
    gboolean better = hn_sweep_rows(worker, region);
    if (worker->candidate->n_missed)
      hn_candidate_press(worker->candidate);
    else if (!better || i >= times)
      break;
  }
}

/* Another thread may have moved on meanwhile. The changes may still fit what it found. */
static void offer_changes(Portfolio *portfolio) {
  Worker *worker = portfolio->worker;
  guint n_cells = portfolio->problem->n_cells;
  if (hn_worker_offer(worker) || portfolio->n_searches == 1 || !portfolio->solved)
    return;
  g_autofree HnValue *merged = g_memdup2(worker->candidate->values, n_cells);
  hn_worker_fetch(worker);
  for (guint cell = 0; cell < n_cells; cell++)
    if (merged[cell] == portfolio->base[cell])
      merged[cell] = worker->candidate->values[cell];
  hn_candidate_load(worker->candidate, merged, worker->grid);
  hn_worker_offer(worker);
}

/* Looks for a first solution, by making the musts that stay missed ever dearer. */
static void press(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  if (!hn_fill_rows(worker) || hn_worker_offer(worker))
    return;
  g_auto(Region) region = hn_region_pick(
      worker, G_MAXUINT, portfolio->wide + hn_worker_pick(worker, 4 * portfolio->wide));
  hn_sweep_rows(worker, &region);
  hn_candidate_press(worker->candidate);
  hn_worker_offer(worker);
}

static void refill(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  /* A grid of a few cells is done with long before a slice is. */
  guint64 until = worker->effort + MIN(SLICE, EFFORT_OF_REFILLING * portfolio->problem->n_cells);
  while (worker->effort < until && !hn_worker_must_stop(worker)) {
    guint n_rows = 1 + hn_worker_pick(worker, 3);
    g_auto(Region) region =
        hn_region_pick(worker, n_rows, portfolio->narrow << hn_worker_pick(worker, 5));
    if (hn_refill_rows(worker, &region) && portfolio->problem->loose.size &&
        !hn_worker_offer(worker))
      hn_worker_fetch(worker);
  }
  offer_changes(portfolio);
}

/* Where cover is fine-grained, no single row can move without leaving a gap for another to close.
 * So the musts start cheap, and their penalties find the level at which rows trade places. */
static void oscillate(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  Candidate *candidate = worker->candidate;
  double width = portfolio->solved ? pick_between(worker, portfolio->narrow, 2 * portfolio->wide)
                                   : portfolio->problem->n_positions;
  g_auto(Region) region = hn_region_pick(worker, G_MAXUINT, (guint)width);
  if (portfolio->solved)
    hn_candidate_set_penalties(candidate, 1);
  /* It goes on a while longer rather than end on a grid that is of no use. */
  for (guint i = 0;
       i < (candidate->n_missed ? 3 * SWINGS / 2 : SWINGS) && !hn_worker_must_stop(worker); i++) {
    hn_sweep_rows(worker, &region);
    if (hn_worker_offer(worker) && !portfolio->solved)
      return;
    hn_candidate_oscillate(candidate);
    worker->effort += 5 * portfolio->problem->links.size;
  }
}

static void dive(Portfolio *portfolio, const Region *region, double passes, double stiffness,
                 gboolean proves) {
  Worker *worker = portfolio->worker;
  g_autoptr(RestrictedMaster) master = new_master(portfolio, region, proves);
  if (!master)
    return;
  hn_lagrangian_run(worker, master, &(Schedule){(guint)(passes * 0.5), (guint)passes, stiffness});
  polish(worker, region, 1);
  offer_changes(portfolio);
}

/* Each dive is slower than the last, and the slower ones can do with softer penalties. */
static void dive_whole(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  g_auto(Region) region = hn_region_whole(portfolio->problem);
  double stiffness = 1;
  if (record->spent == 0)
    record->size =
        CLAMP((double)FIRST_DIVE / (double)(portfolio->sweep_effort + 1), 9, record->size);
  else
    stiffness = pick_between(worker, 0.3, 1.3);
  dive(portfolio, &region, record->size, stiffness, !portfolio->problem->owned_links.size);
  record->size = record->size > 600 ? 100 : record->size * 2;
}

/* A region of about `n_cells`, of a random shape. */
static Region pick_region(const Portfolio *portfolio, double n_cells, guint widest) {
  Worker *worker = portfolio->worker;
  const Problem *problem = worker->problem;
  double most = MIN(MIN(problem->n_positions, widest), n_cells / 3);
  double least = MIN(most, MAX(portfolio->narrow, n_cells / problem->n_rows));
  /* Drawn past the most and cut back, so that the widest shape comes up often. */
  double n_positions = pick_between(worker, least, 1.5 * most);
  n_positions = MIN(n_positions, MAX(most, 1));
  return hn_region_pick(worker, (guint)ceil(n_cells / n_positions), (guint)lrint(n_positions));
}

static void dive_region(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  const Problem *problem = portfolio->problem;
  double most = MIN(0.7 * problem->n_cells, 1.5 * portfolio->wide * problem->n_rows);
  g_auto(Region) region =
      pick_region(portfolio, pick_between(worker, most / 3, most), 3 * portfolio->wide);
  double passes = pick_between(worker, 20, 60);
  dive(portfolio, &region, passes, pick_between(worker, 0.3, 1.3), FALSE);
}

/* The first-order method finds most of the columns that the simplex method needs, and sooner. */
static Tree *plant(Portfolio *portfolio, const Region *region, guint passes, gboolean proves) {
  RestrictedMaster *master = new_master(portfolio, region, proves);
  if (!master)
    return NULL;
  hn_lagrangian_run(portfolio->worker, master, &(Schedule){passes, 0, 1});
  return hn_tree_new(portfolio->worker, master);
}

static void branch_whole(Portfolio *portfolio, Record *record) {
  g_auto(Region) region = hn_region_whole(portfolio->problem);
  if (!portfolio->tree)
    portfolio->tree = plant(portfolio, &region, 30, TRUE);
  if (portfolio->tree && !hn_tree_search(portfolio->tree, SLICE + record->spent / 8))
    portfolio->tree_is_spent = TRUE;
}

/* Regions settle at the size at which about two searches in three get to their end. */
static void resize(Record *record, gboolean too_easy, const Problem *problem) {
  record->size = CLAMP(record->size * (too_easy ? 1.06 : 0.88), 4, problem->n_cells);
}

static void branch_region(Portfolio *portfolio, Record *record) {
  g_auto(Region) region = pick_region(portfolio, record->size, portfolio->wide);
  g_autoptr(Tree) tree = plant(portfolio, &region, 10, FALSE);
  if (tree)
    resize(record, !hn_tree_search(tree, 100 * MILLISECOND), portfolio->problem);
}

static void learn_whole(Portfolio *portfolio, Record *record) {
  if (!portfolio->learner)
    portfolio->learner = hn_learner_new(portfolio->worker);
  hn_learner_search(portfolio->learner, SLICE + record->spent / 8);
}

static void learn_region(Portfolio *portfolio, Record *record) {
  g_auto(Region) region = pick_region(portfolio, record->size, G_MAXUINT);
  resize(record, hn_learn_region(portfolio->worker, portfolio->base, &region, 500),
         portfolio->problem);
}

static const struct {
  void (*run)(Portfolio *portfolio, Record *record);
  double size;
} METHODS[N_METHODS] = {
    [METHOD_PRESS] = {press},
    [METHOD_REFILL] = {refill},
    [METHOD_OSCILLATE] = {oscillate},
    [METHOD_DIVE_WHOLE] = {dive_whole, 30},
    [METHOD_DIVE_REGION] = {dive_region},
    [METHOD_BRANCH_WHOLE] = {branch_whole},
    [METHOD_BRANCH_REGION] = {branch_region, 200},
    [METHOD_LEARN_WHOLE] = {learn_whole},
    [METHOD_LEARN_REGION] = {learn_region, 60},
};

static double share_of_tree(const Portfolio *portfolio) {
  const Problem *problem = portfolio->problem;
  gsize n_lines = problem->n_rows + problem->links.size - problem->owned_links.size;
  if (portfolio->number != 0 || portfolio->tree_is_spent || n_lines > MAX_LINES)
    return 0;
  if (!portfolio->solved)
    return 1;
  gboolean can_finish =
      !problem->owned_links.size && !portfolio->relaxed && n_lines < MAX_LINES / 3;
  return (can_finish ? 1 : 0.15) * MIN(portfolio->n_searches, 3);
}

static double share_of_core(const Portfolio *portfolio) {
  gboolean last = portfolio->number + 1 == portfolio->n_searches;
  gboolean only_hope =
      portfolio->relaxed || portfolio->problem->owned_links.size || portfolio->tree_is_spent;
  if (!portfolio->solved) {
    gboolean stuck = portfolio->worker->candidate->n_unfilled > 0;
    return last && (stuck || portfolio->worker->effort > portfolio->load_efforts[FALSE]);
  }
  if (!last || portfolio->worker->effort < portfolio->load_efforts[TRUE])
    return 0;
  if (portfolio->n_open <= FEW_CELLS)
    return (only_hope ? 1.5 : 0.2) * MIN(portfolio->n_searches, 3);
  return portfolio->tree_is_spent ? 0.2 : 0;
}

static double share_of_core_regions(const Portfolio *portfolio) {
  if (portfolio->worker->effort < portfolio->load_efforts[TRUE])
    return 0;
  return portfolio->relaxed ? 0.3 : 0;
}

static void set_shares(Portfolio *portfolio) {
  Record *records = portfolio->records;
  gboolean filled = portfolio->worker->candidate->n_unfilled == 0, solved = portfolio->solved;
  gboolean swings = filled && portfolio->problem->spells && portfolio->problem->has_must_links;
  records[METHOD_PRESS].share = !solved * (swings ? 0.1 : 1);
  records[METHOD_REFILL].share = solved * 0.05;
  records[METHOD_OSCILLATE].share = swings * 2.5;
  records[METHOD_DIVE_WHOLE].share = filled;
  records[METHOD_DIVE_REGION].share = solved * (swings ? 0.25 : 1);
  records[METHOD_BRANCH_WHOLE].share = filled * share_of_tree(portfolio);
  records[METHOD_BRANCH_REGION].share = solved * (swings ? 0.15 : 0.4);
  records[METHOD_LEARN_WHOLE].share = share_of_core(portfolio);
  records[METHOD_LEARN_REGION].share = solved * share_of_core_regions(portfolio);
}

static Method choose(Portfolio *portfolio) {
  Record *records = portfolio->records;
  Method chosen = portfolio->solved ? METHOD_REFILL : METHOD_PRESS;
  for (Method method = 0; method < N_METHODS; method++)
    if (records[method].share > 0 && records[method].debt < records[chosen].debt)
      chosen = method;
  /* A method that has had no share has saved nothing up. */
  for (Method method = 0; method < N_METHODS; method++)
    records[method].debt = MAX(records[method].debt, records[chosen].debt);
  return chosen;
}

/* Gain and effort fade as more is spent. The method with the best gain for its effort is charged
 * half as much as one that gains nothing. */
static void charge(Portfolio *portfolio, Record *record, guint64 effort, double gain) {
  record->spent += effort;
  double kept = exp(-3 * (double)effort / (double)record->spent), best_rate = 1e-30;
  record->gain = kept * record->gain + gain;
  record->effort = kept * record->effort + (double)effort;
  for (Method method = 0; method < N_METHODS; method++)
    best_rate =
        MAX(best_rate, portfolio->records[method].gain / (portfolio->records[method].effort + 1));
  record->debt +=
      (double)effort / (record->share * (1 + record->gain / record->effort / best_rate));
}

static void take_turn(Portfolio *portfolio) {
  Worker *worker = portfolio->worker;
  portfolio->solved = hn_worker_fetch(worker);
  memcpy(portfolio->base, worker->candidate->values, portfolio->problem->n_cells);
  if (portfolio->solved)
    hn_candidate_set_penalties(worker->candidate, PENALTY);
  set_shares(portfolio);
  Method method = choose(portfolio);
  Record *record = &portfolio->records[method];
  g_assert(record->share > 0);
  gint64 cost = hn_run_cost(worker->run);
  guint64 effort = worker->effort;
  METHODS[method].run(portfolio, record);
  worker->effort += 1000 + 5 * portfolio->problem->links.size;
  /* Whichever method comes first gains most, so large gains count for little more. */
  double gain = portfolio->solved
                    ? log1p((double)(cost - hn_run_cost(worker->run)) / portfolio->problem->fine)
                    : 0;
  charge(portfolio, record, worker->effort - effort, gain);
}

/* A fair grid soon matters more to someone watching than the best one late. */
static void begin(Portfolio *portfolio) {
  Worker *worker = portfolio->worker;
  g_auto(Region) region = hn_region_whole(worker->problem);
  if (!hn_worker_fetch(worker) && !hn_fill_rows(worker))
    return;
  hn_worker_offer(worker);
  for (guint i = 0; i < 2; i++) {
    guint64 effort = worker->effort;
    hn_sweep_rows(worker, &region);
    portfolio->sweep_effort = worker->effort - effort;
    hn_worker_offer(worker);
  }
}

/* Where there are more hands than work, every wish against too many is missed, and its weight is
 * its price. The first-order method is slow to get there on very many links. */
static void try_slopes(Portfolio *portfolio) {
  const Problem *problem = portfolio->problem;
  if (!problem->spells || portfolio->worker->candidate->n_unfilled > 0 ||
      hn_worker_must_stop(portfolio->worker))
    return;
  g_auto(Region) region = hn_region_whole(problem);
  g_autoptr(RestrictedMaster) master = new_master(portfolio, &region, TRUE);
  if (master)
    hn_lagrangian_try_slopes(portfolio->worker, master);
}

void hn_portfolio_run(Worker *worker, guint number, guint n_searches) {
  const Problem *problem = worker->problem;
  Portfolio portfolio = {
      .worker = worker,
      .problem = problem,
      .number = number,
      .n_searches = n_searches,
      .narrow = NARROW_REGION * problem->grain,
      .wide = WIDE_REGION * problem->grain,
      .relaxed = problem->loose.size > 0,
      .load_efforts = {hn_learner_start_effort(problem->model, FALSE),
                       hn_learner_start_effort(problem->model, TRUE)},
      .base = g_new(HnValue, problem->n_cells),
  };
  for (guint row = 0; row < problem->n_rows; row++)
    portfolio.relaxed |= problem->rows[row].relaxed;
  for (guint cell = 0; cell < problem->n_cells; cell++)
    portfolio.n_open += !hn_domain_is_single(problem->domains[cell]);
  for (Method method = 0; method < N_METHODS; method++)
    portfolio.records[method].size = METHODS[method].size;
  portfolio.records[METHOD_BRANCH_REGION].size *= problem->grain;
  begin(&portfolio);
  try_slopes(&portfolio);
  /* On many spells, a dive that is short enough to afford gains less than oscillating does. */
  if (problem->spells && problem->has_must_links)
    portfolio.records[METHOD_DIVE_WHOLE].debt = portfolio.records[METHOD_DIVE_REGION].debt =
        SWEEPS_BEFORE_DIVING * (double)portfolio.sweep_effort;
  while (!hn_worker_must_stop(worker))
    take_turn(&portfolio);
  g_clear_pointer(&portfolio.tree, hn_tree_free);
  g_clear_pointer(&portfolio.learner, hn_learner_free);
  g_free(portfolio.base);
}
