/* Setting an optimisation up: compiling the rows, and giving the threads their work. */
#include "engine/optimise/optimise.h"

#include "engine/optimise/portfolio.h"
#include "engine/optimise/search/learner.h"

#define MAX_THREADS 64
#define TEAM_CELLS 5000 /* on a larger grid the threads share one search */

typedef struct {
  Worker *worker;
  guint number, n_searches;
  GThread *thread;
} Search;

static gpointer run_search(gpointer data) {
  Search *search = data;
  Worker *worker = search->worker;
  if (worker->run->start)
    hn_candidate_load(worker->candidate, worker->run->start, worker->grid);
  hn_portfolio_run(worker, search->number, search->n_searches);
  return NULL;
}

static void run_searches(Worker *workers, guint n_workers) {
  guint n_searches =
      workers->problem->n_cells > TEAM_CELLS * workers->problem->grain ? 1 : n_workers;
  g_autofree Search *searches = g_new0(Search, n_searches);
  workers->n_team = n_workers / n_searches;
  for (guint i = n_searches; i-- > 0;) {
    searches[i] = (Search){&workers[i], i, n_searches};
    if (i > 0)
      searches[i].thread = g_thread_try_new("hence-optimise", run_search, &searches[i], NULL);
  }
  run_search(&searches[0]);
  for (guint i = 1; i < n_searches; i++)
    if (searches[i].thread)
      g_thread_join(searches[i].thread);
}

static void compile_row(Worker *worker, guint index, gpointer data) {
  Problem *problem = data;
  if (!hn_problem_compile_row(problem, index, &worker->run->options.limits))
    return;
  const Row *row = &problem->rows[index];
  if (row->impossible) {
    hn_run_prove_empty(worker->run, index, worker->effort);
    return;
  }
  worker->stats.graph_nodes +=
      row->spells ? row->spells->graph->nodes.size : row->first_node[row->n_positions + 1];
  worker->stats.graph_edges += row->spells ? row->spells->graph->arcs.size : row->arcs.size;
}

static gboolean has_impossible_row(const Problem *problem) {
  for (guint row = 0; row < problem->n_rows; row++)
    if (problem->rows[row].impossible)
      return TRUE;
  return FALSE;
}

static void optimise(Run *run) {
  guint n_workers = CLAMP(run->options.threads, 1, MAX_THREADS);
  g_autofree Worker *workers = g_new(Worker, n_workers);
  for (guint i = 0; i < n_workers; i++)
    hn_worker_init(&workers[i], run, i);
  hn_learn_first(workers);
  workers->n_team = n_workers;
  if (hn_worker_for_each(workers, run->problem->n_rows, compile_row, run->problem) &&
      !hn_worker_must_stop(workers) && !has_impossible_row(run->problem))
    run_searches(workers, n_workers);
  hn_run_recheck_optimum(run, workers->effort);
  for (guint i = 0; i < n_workers; i++)
    hn_worker_clear(&workers[i]);
}

/* With no wish to weigh and musts that the row search cannot see, the core alone is best. */
static void leave_to_core(Run *run) {
  g_autoptr(HnResult) found = hn_solve(run->model, run->domains, run->start, &run->options);
  hn_stats_add(&run->result->stats, &found->stats);
  if (found->status == HN_STATUS_NONE)
    hn_run_prove(run, NO_COST);
  else if (found->values)
    hn_run_offer(run, found->values, hn_model_cost(run->model, found->values));
}

static void solve_problem(Run *run) {
  const Problem *problem = run->problem;
  if (problem->impossible)
    hn_run_prove_empty(run, HN_NO_INDEX, 0);
  else if (problem->n_cells == 0 ||
           (problem->has_loose_musts && !problem->spells && !hn_model_has_wishes(run->model)))
    leave_to_core(run);
  else
    optimise(run);
  /* The claim that there is no solution was withdrawn, and the rows are not fit to search. */
  if (!run->finished && (problem->impossible || has_impossible_row(problem)))
    leave_to_core(run);
}

void hn_run_optimise(Run *run) {
  if (hn_model_is_solution(run->model, run->domains, run->start))
    hn_run_offer(run, run->start, hn_model_cost(run->model, run->start));
  run->problem = hn_problem_new(run->model, run->domains, &run->options.limits);
  if (run->problem)
    solve_problem(run);
}

HnResult *hn_optimise_directly(HnModel *model, const HnDomain *domains, const HnValue *start,
                               const HnOptions *options, HnImprovedFunc improved, gpointer data) {
  g_auto(Run) run;
  hn_run_init(&run, model, domains, options);
  run.start = start;
  run.improved = improved;
  run.data = data;
  hn_run_optimise(&run);
  return g_steal_pointer(&run.result);
}
