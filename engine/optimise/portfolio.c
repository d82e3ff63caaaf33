#include "portfolio.h"

#include "blend.h"
#include "learner.h"
#include "tree.h"

#include <math.h>

typedef struct Portfolio Portfolio;

typedef struct {
  double share;        /* of the effort, while it gains nothing */
  double debt;         /* effort spent, over its share at the time */
  double gain, effort; /* of late */
  double size;         /* of its regions, in cells; or whatever else it lets grow */
  guint64 spent;
} Record;

typedef enum {
  METHOD_PRESS,
  METHOD_REFILL,
  METHOD_BLEND_WHOLE,
  METHOD_BLEND_REGION,
  METHOD_BRANCH_WHOLE,
  METHOD_BRANCH_REGION,
  METHOD_LEARN_WHOLE,
  METHOD_LEARN_REGION,
  N_METHODS,
} Method;

struct Portfolio {
  Worker *worker;
  const Problem *problem;
  guint number, n_searches;
  gboolean solved;
  Record records[N_METHODS];
  Tree *tree;
  gboolean tree_is_spent;
  Learner *learner;
  HnValue *base; /* the best grid when the present method began */
};

#define SLICE (5 * MILLISECOND)
#define WINDOW 42 /* columns */

static double penalty_of(const Problem *problem) { return 10 * problem->coarse; }

/* Sweeps until the draft is valid and no row can improve, or this has gone on for too long. */
static void polish(Worker *worker, const Region *region) {
  for (guint i = 0; i < 12 && !hn_worker_must_stop(worker); i++) {
    gboolean better = hn_sweep_rows(worker, region);
    if (worker->draft->n_missed)
      hn_draft_press(worker->draft);
    else if (!better || i >= 1)
      break;
  }
}

/* Another thread may have moved on meanwhile. The changes may still fit what it found. */
static void offer_changes(Portfolio *portfolio) {
  Worker *worker = portfolio->worker;
  guint n_cells = portfolio->problem->n_cells;
  if (hn_worker_offer(worker) || portfolio->n_searches == 1 || !portfolio->solved)
    return;
  g_autofree HnValue *merged = g_memdup2(worker->draft->values, n_cells);
  hn_worker_fetch(worker);
  for (guint cell = 0; cell < n_cells; cell++)
    if (merged[cell] == portfolio->base[cell])
      merged[cell] = worker->draft->values[cell];
  hn_draft_load(worker->draft, merged, worker->grid);
  hn_worker_offer(worker);
}

static void press(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  if (!hn_fill_rows(worker) || hn_worker_offer(worker))
    return;
  g_auto(Region) region =
      hn_region_pick(worker, G_MAXUINT, WINDOW + hn_worker_pick(worker, 4 * WINDOW));
  hn_sweep_rows(worker, &region);
  hn_draft_press(worker->draft);
  hn_worker_offer(worker);
}

static void refill(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  for (guint64 until = worker->effort + SLICE;
       worker->effort < until && !hn_worker_must_stop(worker);) {
    g_auto(Region) region =
        hn_region_pick(worker, 1 + hn_worker_pick(worker, 3), 7 << hn_worker_pick(worker, 5));
    if (hn_refill_rows(worker, &region) && portfolio->problem->loose.size &&
        !hn_worker_offer(worker))
      hn_worker_fetch(worker);
  }
  offer_changes(portfolio);
}

static void blend(Portfolio *portfolio, const Region *region, const Recipe *recipe) {
  Worker *worker = portfolio->worker;
  const Problem *problem = portfolio->problem;
  gboolean whole = region->n_rows * (region->end - region->first) == problem->n_cells;
  g_autoptr(Part) part =
      hn_part_new(worker, region, penalty_of(problem), whole && !problem->owned_links.size);
  if (!part)
    return;
  hn_blend(worker, part, recipe);
  polish(worker, region);
  offer_changes(portfolio);
}

static void blend_whole(Portfolio *portfolio, Record *record) {
  g_auto(Region) region = hn_region_whole(portfolio->problem);
  Recipe recipe = {(guint)(record->size * 0.5), (guint)record->size, 1};
  blend(portfolio, &region, &recipe);
  record->size = MIN(record->size * 2, 1000);
}

/* A region of about `n_cells`, of a random shape. */
static Region pick_region(Worker *worker, double n_cells, guint widest) {
  const Problem *problem = worker->problem;
  double most = MIN(MIN(problem->n_columns, widest), n_cells / 3);
  double least = MIN(most, MAX(7, n_cells / problem->n_rows));
  double n_columns = least * pow(1.5 * most / least, hn_worker_fraction(worker));
  n_columns = MIN(n_columns, MAX(most, 1));
  return hn_region_pick(worker, (guint)ceil(n_cells / n_columns), (guint)lrint(n_columns));
}

static void blend_region(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  g_auto(Region) region = hn_region_pick(worker, 1000, 21);
  Recipe recipe = {(guint)(40 * 0.5), 40, 1};
  blend(portfolio, &region, &recipe);
}

static void branch_whole(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  if (!portfolio->tree) {
    g_auto(Region) region = hn_region_whole(portfolio->problem);
    Part *part = hn_part_new(worker, &region, penalty_of(portfolio->problem), TRUE);
    if (!part)
      return;
    hn_blend(worker, part, &(Recipe){30, 0, 1});
    portfolio->tree = hn_tree_new(worker, part);
  }
  if (!hn_tree_search(portfolio->tree, SLICE + record->spent / 8))
    portfolio->tree_is_spent = TRUE;
}

static void resize(Record *record, gboolean too_easy, const Problem *problem) {
  record->size = CLAMP(record->size * (too_easy ? 1.03 : 0.92), 4, problem->n_cells);
}

static void branch_region(Portfolio *portfolio, Record *record) {
  Worker *worker = portfolio->worker;
  g_auto(Region) region = pick_region(worker, record->size, WINDOW);
  Part *part = hn_part_new(worker, &region, penalty_of(portfolio->problem), FALSE);
  if (!part)
    return;
  if (10)
    hn_blend(worker, part, &(Recipe){10, 0, 1});
  g_autoptr(Tree) tree = hn_tree_new(worker, part);
  resize(record, !hn_tree_search(tree, 100 * MILLISECOND), portfolio->problem);
}

static void learn_whole(Portfolio *portfolio, Record *record) {
  if (!portfolio->learner)
    portfolio->learner = hn_learner_new(portfolio->worker);
  hn_learner_search(portfolio->learner, SLICE + record->spent / 8);
}

static void learn_region(Portfolio *portfolio, Record *record) {
  g_auto(Region) region = pick_region(portfolio->worker, record->size, G_MAXUINT);
  resize(record, hn_learn_region(portfolio->worker, portfolio->base, &region, 500),
         portfolio->problem);
}

static const struct {
  void (*run)(Portfolio *portfolio, Record *record);
  double size;
} METHODS[N_METHODS] = {
    [METHOD_PRESS] = {press},
    [METHOD_REFILL] = {refill},
    [METHOD_BLEND_WHOLE] = {blend_whole, 30},
    [METHOD_BLEND_REGION] = {blend_region},
    [METHOD_BRANCH_WHOLE] = {branch_whole},
    [METHOD_BRANCH_REGION] = {branch_region, 150},
    [METHOD_LEARN_WHOLE] = {learn_whole},
    [METHOD_LEARN_REGION] = {learn_region, 60},
};

static void set_shares(Portfolio *portfolio) {
  const Problem *problem = portfolio->problem;
  Record *records = portfolio->records;
  gboolean filled = portfolio->worker->draft->n_unfilled == 0, solved = portfolio->solved;
  gboolean loose = problem->loose.size > 0;
  for (guint row = 0; row < problem->n_rows; row++)
    loose |= problem->rows[row].relaxed;
  gboolean small = problem->n_rows + problem->links.size <= 700;
  gboolean loadable = portfolio->worker->effort > hn_learner_start_effort(problem->model);
  records[METHOD_PRESS].share = !solved;
  records[METHOD_REFILL].share = solved * 0.05;
  records[METHOD_BLEND_WHOLE].share = filled * 2;
  records[METHOD_BLEND_REGION].share = filled * 1 * (problem->n_columns > 21);
  records[METHOD_BRANCH_WHOLE].share =
      filled * small * !portfolio->tree_is_spent * 0.3 * (portfolio->number == 0);
  records[METHOD_BRANCH_REGION].share = solved * 0.3;
  records[METHOD_LEARN_WHOLE].share =
      loadable * (!solved                  ? 1
                  : problem->n_cells < 200 ? 0.3
                                           : portfolio->tree_is_spent);
  records[METHOD_LEARN_REGION].share = solved * loose * 0.3;
}

static Method choose(Portfolio *portfolio) {
  Method chosen = N_METHODS;
  for (Method method = 0; method < N_METHODS; method++) {
    const Record *record = &portfolio->records[method];
    if (record->share > 0 &&
        (chosen == N_METHODS || record->debt < portfolio->records[chosen].debt))
      chosen = method;
  }
  /* A method that has had no share has saved nothing up. */
  for (Method method = 0; method < N_METHODS; method++)
    portfolio->records[method].debt =
        MAX(portfolio->records[method].debt, portfolio->records[chosen].debt);
  return chosen;
}

static void take_turn(Portfolio *portfolio) {
  Worker *worker = portfolio->worker;
  portfolio->solved = hn_worker_fetch(worker);
  memcpy(portfolio->base, worker->draft->values, portfolio->problem->n_cells);
  set_shares(portfolio);
  Method method = choose(portfolio);
  Record *record = &portfolio->records[method];
  guint64 effort = worker->effort;
  METHODS[method].run(portfolio, record);
  effort = (worker->effort += 1000) - effort;
  record->spent += effort;
  record->debt += (double)effort / record->share;
}

void hn_portfolio_run(Worker *worker, guint number, guint n_searches) {
  Portfolio portfolio = {worker, worker->problem, number, n_searches,
                         .base = g_new(HnValue, worker->problem->n_cells)};
  for (Method method = 0; method < N_METHODS; method++)
    portfolio.records[method].size = METHODS[method].size;
  while (!hn_worker_must_stop(worker)) {
    take_turn(&portfolio);
  }
  g_clear_pointer(&portfolio.tree, hn_tree_free);
  g_clear_pointer(&portfolio.learner, hn_learner_free);
  g_free(portfolio.base);
}
