#include "engine/optimise/search/run.h"

void hn_run_init(Run *run, HnModel *model, const HnDomain *domains, const HnOptions *options) {
  *run = (Run){model, domains, .result = g_new0(HnResult, 1)};
  if (options)
    run->options = *options;
  g_mutex_init(&run->lock);
  g_mutex_init(&run->checker_lock);
}

void hn_run_clear(Run *run) {
  g_clear_pointer(&run->result, hn_result_free);
  g_clear_pointer(&run->problem, hn_problem_free);
  g_clear_pointer(&run->checker, hn_checker_free);
  g_clear_pointer(&run->postponed, hn_proof_unref);
  g_mutex_clear(&run->lock);
  g_mutex_clear(&run->checker_lock);
}

void hn_worker_init(Worker *worker, Run *run, guint number) {
  const Problem *problem = run->problem;
  *worker = (Worker){
      .run = run,
      .problem = problem,
      .n_team = 1,
      .random = hn_mix(hn_mix(1, run->options.seed), number),
      .pricer = hn_pricer_new(&worker->effort),
      .candidate = hn_candidate_new(problem),
      .whole_mdds = g_new0(RestrictedMdd, problem->n_rows),
      .prices = g_new0(float, (gsize)problem->n_positions * problem->n_values),
      .domains = g_new(HnDomain, problem->n_positions),
      .word = g_new(HnValue, problem->n_positions),
      .grid = g_new0(HnValue, problem->n_cells),
      .multipliers = g_new0(float, problem->links.size + 1),
  };
}

void hn_worker_clear(Worker *worker) {
  hn_stats_add(&worker->run->result->stats, &worker->stats);
  hn_pricer_free(worker->pricer);
  hn_candidate_free(worker->candidate);
  hn_restricted_clear(&worker->mdd);
  for (guint row = 0; row < worker->problem->n_rows; row++)
    hn_restricted_clear(&worker->whole_mdds[row]);
  g_free(worker->whole_mdds);
  g_free(worker->prices);
  g_free(worker->counters.at);
  g_free(worker->domains);
  g_free(worker->word);
  g_free(worker->grid);
  g_free(worker->multipliers);
}

gboolean hn_worker_must_stop(const Worker *worker) {
  const HnLimits *limits = &worker->run->options.limits;
  return g_atomic_int_get(&worker->run->finished) ||
         (limits->work && worker->effort / EFFORT_OF_WORK >= limits->work) ||
         (worker->run->patience && worker->effort > worker->run->patience &&
          hn_run_cost(worker->run) == NO_COST) ||
         hn_limits_interrupted(limits);
}

typedef struct {
  WorkerFunc function;
  gpointer data;
  gint count, next, done; /* the last two are atomic */
} Loop;

typedef struct {
  Loop *loop;
  Worker *worker;
  GThread *thread;
} Hand;

static gpointer take_turns(gpointer data) {
  Hand *hand = data;
  Loop *loop = hand->loop;
  while (!hn_worker_must_stop(hand->worker)) {
    gint index = g_atomic_int_add(&loop->next, 1);
    if (index >= loop->count)
      break;
    loop->function(hand->worker, (guint)index, loop->data);
    g_atomic_int_inc(&loop->done);
  }
  return NULL;
}

gboolean hn_worker_for_each(Worker *worker, guint count, WorkerFunc function, gpointer data) {
  Loop loop = {function, data, (gint)count};
  guint n_hands = CLAMP(count, 1, worker->n_team);
  g_autofree Hand *hands = g_new0(Hand, n_hands);
  for (guint i = n_hands; i-- > 0;) {
    hands[i] = (Hand){&loop, worker + i};
    if (i > 0)
      hands[i].thread = g_thread_try_new("hence-optimise", take_turns, &hands[i], NULL);
  }
  take_turns(&hands[0]);
  for (guint i = 1; i < n_hands; i++)
    if (hands[i].thread)
      g_thread_join(hands[i].thread);
  return loop.done == loop.count;
}

guint *hn_worker_shuffle(Worker *worker, guint count) {
  guint *order = g_new0(guint, count + 1);
  for (guint i = 0; i < count; i++) {
    guint other = hn_worker_pick(worker, i + 1);
    order[i] = order[other];
    order[other] = i;
  }
  return order;
}

gboolean hn_worker_fetch(Worker *worker) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->run->lock);
  if (worker->run->result->values) {
    hn_candidate_load(worker->candidate, worker->run->result->values, worker->grid);
    checked_assert(hn_candidate_judge(worker->candidate) == worker->run->result->cost);
  }
  worker->effort += 200 + worker->problem->n_cells / 8;
  return worker->run->result->values != NULL;
}

gboolean hn_worker_offer(Worker *worker) {
  if (!hn_candidate_is_valid(worker->candidate) ||
      worker->candidate->cost > hn_run_cost(worker->run))
    return FALSE;
  for (gsize i = 0; i < worker->problem->loose.size; i++)
    worker->effort += 20 * (guint64)worker->problem->loose.at[i]->n_cells;
  gint64 cost = hn_candidate_judge(worker->candidate);
  return cost != ROW_BROKEN && hn_run_offer(worker->run, worker->candidate->values, cost);
}
