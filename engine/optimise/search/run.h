/* What the threads of one optimisation share, and what each has to itself.
 *
 * Methods measure themselves in effort, which is roughly nanoseconds but is counted and not timed.
 * Nothing but stopping looks at the clock, so one thread always takes the same course. */
#pragma once

#include "engine/optimise/pricing/pricer.h"
#include "engine/optimise/search/candidate.h"
#include "engine/proof/checker.h"

#include <hence/optimise.h>

#define MILLISECOND ((guint64)1000000)
#define EFFORT_OF_WORK 20000 /* one unit of HnLimits.work */

/* What a bound rests on. */
typedef enum {
  BASIS_ZERO,      /* no wish costs less than nothing */
  BASIS_RECHECKED, /* a proof that the checker has confirmed */
  BASIS_UNCHECKED, /* a proof that is out of the checker's reach */
  BASIS_CORE,      /* a search by the learning core, which leaves no proof */
  N_BASES,
} Basis;

typedef struct {
  HnModel *model;
  const HnDomain *domains; /* the caller's, or NULL */
  const HnValue *start;    /* likewise */
  Problem *problem;
  HnOptions options;
  guint64 patience; /* unless it is 0, the effort after which a search with no grid gives up */
  HnImprovedFunc improved;
  gpointer data;
  GMutex lock; /* over the result, and what is known of its claims */
  HnResult *result;
  gint finished; /* atomic: there is nothing left to find */
  Basis basis;   /* of the result's bound or verdict */
  guint n_claims[N_BASES];
  gboolean discredited; /* a claim was withdrawn, so no proof counts unless it is confirmed */

  GMutex checker_lock; /* over the next three; it is taken before the other */
  Checker *checker;
  gint64 checker_effort; /* spent on bounds that did not end the run */
  Proof *postponed;      /* of the latest of those, if that was out of reach */
} Run;

/* With no start, listener or problem yet. `domains` and `options` may be NULL. */
void hn_run_init(Run *run, HnModel *model, const HnDomain *domains, const HnOptions *options);
void hn_run_clear(Run *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, hn_run_clear)

typedef struct Worker Worker;

struct Worker {
  Run *run;
  const Problem *problem;
  guint n_team; /* this worker and those after it share its loops */
  guint64 effort, random;
  Pricer *pricer;
  Candidate *candidate;
  RestrictedMdd mdd;
  RestrictedMdd *whole_mdds; /* for each row, made when first needed */
  float *prices;             /* scratch, as are the next four */
  VECTOR(Counter) counters;
  HnDomain *domains;
  HnValue *word, *grid;
  float *multipliers; /* for each link, the price that it had last */
  HnStats stats;
};

void hn_worker_init(Worker *worker, Run *run, guint number);
void hn_worker_clear(Worker *worker);

/* Has a limit run out, or is the run finished? */
gboolean hn_worker_must_stop(const Worker *worker);

/* Calls `function` for 0 to `count` - 1 on the worker's team, unless they must stop first. */
typedef void (*WorkerFunc)(Worker *worker, guint index, gpointer data);
gboolean hn_worker_for_each(Worker *worker, guint count, WorkerFunc function, gpointer data);

static inline guint hn_worker_pick(Worker *worker, guint count) {
  return (guint)((hn_mix(0, worker->random++) >> 32) * count >> 32);
}

static inline float hn_worker_fraction(Worker *worker) {
  return (float)hn_worker_pick(worker, 1 << 24) / (1 << 24);
}

/* A new array of 0 to `count` - 1 in random order. */
guint *hn_worker_shuffle(Worker *worker, guint count);

/* Makes the candidate the best grid. FALSE, leaving it alone, if there is none yet. */
gboolean hn_worker_fetch(Worker *worker);

/* Keeps the candidate if it is valid and no worse than the best, and says whether it did. */
gboolean hn_worker_offer(Worker *worker);

/* The same for a valid grid whose cost is known. */
gboolean hn_run_offer(Run *run, const HnValue *values, gint64 cost);

/* The cost of the best grid, or NO_COST. */
gint64 hn_run_cost(Run *run);

/* Only grids that cost less than this are of use. */
gint64 hn_run_cutoff(Run *run);

/* Each of these claims that no grid costs less than `bound`, which may prove the best optimal or,
 * if it is more than any grid could cost, that there is none. A claim that a grid or the checker
 * shows to be false is a bug: it stops a checked build, and any other withdraws it. */

/* For the core, which has no proof to show. */
void hn_run_prove(Run *run, gint64 bound);

/* Has the proof rechecked first, if `effort`, which is the search's so far, makes that affordable.
 * It is NULL if it was too large to keep. */
void hn_run_prove_by(Run *run, gint64 bound, Proof *proof, guint64 effort);

/* The same for the claim that this row cannot be filled or, with HN_NO_INDEX, that single musts
 * leave some cell no value. */
void hn_run_prove_empty(Run *run, guint row, guint64 effort);

/* Once the threads have ended. An optimum may have met a bound that was not worth rechecking when
 * it was only a bound. */
void hn_run_recheck_optimum(Run *run, guint64 effort);

/* Costs are whole, so a bound is rounded up, after allowing for the error of adding doubles. */
static inline gint64 hn_whole_bound(double bound) {
  const double far = (double)(NO_COST / 2);
  if (!(fabs(bound) < far))
    return bound > 0 ? NO_COST : -NO_COST;
  return (gint64)ceil(bound - 1e-5 - 1e-13 * fabs(bound));
}
