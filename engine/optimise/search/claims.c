/* A run's result: the best grid, and what is claimed about it. Every claim comes through here. */
#include "engine/optimise/search/run.h"

/* Rechecking bounds may take this much, and a share of the search's effort. A claim that ends the
 * run gets four times as much to itself. A checked build is not in a hurry. */
#define CHECKER_GRACE (50 * MILLISECOND)
#define CHECKER_SHARE 16
#define CHECKER_PATIENCE (CHECKED ? 10 : 1)

/* The checker follows a row position by position, and would get nowhere with more spells. */
#define MAX_CHECKED_SPELL_CELLS 1000

/* Call this and the next two with the lock held. */
static void announce(Run *run) {
  HnResult *result = run->result;
  if (!result->values)
    return;
  g_assert(result->bound <= result->cost);
  if (result->bound == result->cost) {
    result->status = HN_STATUS_OPTIMAL;
    result->has_bound = TRUE;
    g_atomic_int_set(&run->finished, TRUE);
  }
  if (run->improved)
    run->improved(result, run->data);
}

/* The earlier claims of a search that has been wrong go too, unless they have been confirmed. */
static void withdraw(Run *run, gint64 bound, const char *fault) {
  if (!run->discredited)
    g_log(G_LOG_DOMAIN, CHECKED ? G_LOG_LEVEL_ERROR : G_LOG_LEVEL_WARNING,
          "The optimiser's bound of %" G_GINT64_FORMAT " %s, and is withdrawn", bound, fault);
  HnResult *result = run->result;
  run->discredited = TRUE;
  if (run->basis == BASIS_RECHECKED && result->status != HN_STATUS_NONE && result->bound < bound)
    return;
  result->status = result->values ? HN_STATUS_SOLVED : HN_STATUS_UNKNOWN;
  result->has_bound = FALSE;
  result->bound = 0;
  run->basis = BASIS_ZERO;
}

static void claim(Run *run, gint64 bound, Basis basis) {
  HnResult *result = run->result;
  if (result->values && bound > result->cost) {
    withdraw(run, bound, "is above the cost of a grid");
    return;
  }
  if (run->finished || bound <= result->bound || (run->discredited && basis == BASIS_UNCHECKED))
    return;
  run->basis = basis;
  run->n_claims[basis]++;
  result->has_bound = bound != NO_COST;
  result->bound = result->has_bound ? bound : 0;
  if (bound == NO_COST) {
    result->status = HN_STATUS_NONE;
    g_atomic_int_set(&run->finished, TRUE);
  }
  announce(run);
}

gboolean hn_run_offer(Run *run, const HnValue *values, gint64 cost) {
  checked_assert(hn_model_is_solution(run->model, run->domains, values));
  checked_assert(cost == hn_model_cost(run->model, values));
  checked_assert(!run->problem || cost <= run->problem->ceiling);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
  HnResult *result = run->result;
  gint64 bound = result->status == HN_STATUS_NONE ? NO_COST : result->bound;
  if (cost < bound)
    withdraw(run, bound, "is above the cost of a grid");
  if (result->status == HN_STATUS_OPTIMAL || (result->values && cost > result->cost))
    return FALSE;
  gboolean better = !result->values || cost < result->cost;
  g_free(result->values);
  result->values = g_memdup2(values, hn_model_n_cells(run->model));
  result->cost = cost;
  result->status = HN_STATUS_SOLVED;
  if (better)
    announce(run);
  return TRUE;
}

gint64 hn_run_cost(Run *run) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
  return run->result->values ? run->result->cost : NO_COST;
}

gint64 hn_run_cutoff(Run *run) {
  gint64 cost = hn_run_cost(run);
  return cost == NO_COST ? run->problem->ceiling + 1 : cost;
}

void hn_run_prove(Run *run, gint64 bound) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
  claim(run, bound > run->problem->ceiling ? NO_COST : bound, BASIS_CORE);
}

static gboolean is_news(Run *run, gint64 bound) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
  return bound > run->result->bound && run->result->status != HN_STATUS_NONE;
}

/* The checker's effort is not added to the search's, which takes the same course without it. */
static Verdict recheck(Run *run, gint64 bound, Proof *proof, guint64 effort) {
  if (run->problem->spells && run->problem->n_cells > MAX_CHECKED_SPELL_CELLS)
    return VERDICT_OUT_OF_REACH;
  gint64 allowed = CHECKER_PATIENCE * (gint64)(CHECKER_GRACE + effort / CHECKER_SHARE);
  gboolean ends_run = bound >= hn_run_cost(run);
  gint64 budget = ends_run ? 4 * allowed : allowed - run->checker_effort, before = budget;
  if (!run->checker)
    run->checker = hn_checker_new(run->model, run->domains, &run->options.limits);
  /* Prices were set for the domains that compiling the rows left. */
  gboolean priced = proof->empty_row == HN_NO_INDEX && !run->problem->impossible;
  Verdict verdict =
      priced ? hn_checker_narrow(run->checker, run->problem->domains, &budget) : VERDICT_CONFIRMED;
  if (verdict == VERDICT_CONFIRMED)
    verdict = hn_checker_check(run->checker, proof, bound, &budget);
  run->checker_effort += ends_run ? 0 : before - budget;
  if (verdict == VERDICT_OUT_OF_REACH && !ends_run)
    run->postponed = hn_proof_ref(proof);
  return verdict;
}

void hn_run_prove_by(Run *run, gint64 bound, Proof *proof, guint64 effort) {
  if (bound > run->problem->ceiling)
    bound = NO_COST;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) turn = g_mutex_locker_new(&run->checker_lock);
  if (!is_news(run, bound))
    return;
  g_clear_pointer(&run->postponed, hn_proof_unref);
  Verdict verdict = proof ? recheck(run, bound, proof, effort) : VERDICT_OUT_OF_REACH;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
  if (verdict == VERDICT_REFUTED)
    withdraw(run, bound, "does not follow from its proof");
  else
    claim(run, bound, verdict == VERDICT_CONFIRMED ? BASIS_RECHECKED : BASIS_UNCHECKED);
}

void hn_run_prove_empty(Run *run, guint row, guint64 effort) {
  g_autoptr(Proof) proof = hn_proof_new();
  proof->claimed = NO_COST;
  proof->empty_row = row;
  hn_run_prove_by(run, NO_COST, proof, effort);
}

void hn_run_recheck_optimum(Run *run, guint64 effort) {
  g_autoptr(Proof) proof = g_steal_pointer(&run->postponed);
  if (!proof || run->basis != BASIS_UNCHECKED || run->result->status != HN_STATUS_OPTIMAL)
    return;
  Verdict verdict = recheck(run, run->result->bound, proof, effort);
  if (verdict == VERDICT_REFUTED) {
    withdraw(run, run->result->bound, "does not follow from its proof");
  } else if (verdict == VERDICT_CONFIRMED) {
    run->basis = BASIS_RECHECKED;
    run->n_claims[BASIS_UNCHECKED]--;
    run->n_claims[BASIS_RECHECKED]++;
  }
}
