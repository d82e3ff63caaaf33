#include "tests/engine/constraints/trial.h"

#include <hence/trace.h>

#include <string.h>

#define N_PROBES 8

typedef struct {
  HnDomain domains[MAX_WORD];
  gint64 most;
} Box;

typedef struct {
  Trial *trial;
  GRand *rand;
  const Box *asked; /* until the first node has been checked */
  guint n_reasons;
} Run;

Trial *trial_new(guint n_letters, guint length, guint max_cost, const HnDomain *domains,
                 gint64 *costs) {
  Trial *trial = g_new(Trial, 1);
  *trial = (Trial){hn_solver_new(1), .length = length, n_letters, max_cost, .costs = costs};
  for (guint i = 0; i < length; i++) {
    trial->initial[i] = domains != NULL ? domains[i] : hn_domain_full(n_letters);
    trial->variables[i] = hn_solver_new_variable(trial->solver, trial->initial[i]);
  }
  trial->cost = hn_solver_new_integer(trial->solver, 0, (gint)max_cost);
  hn_solver_set_label(trial->solver, 0);
  return trial;
}

void trial_free(Trial *trial) {
  hn_solver_free(trial->solver);
  g_free(trial->costs);
  g_free(trial);
}

static Box initial_box(const Trial *trial) {
  Box box = {.most = trial->max_cost};
  memcpy(box.domains, trial->initial, sizeof box.domains);
  return box;
}

/* Counts the solutions in a box. `hull` gets their letters, and their least cost as its `most`. */
static guint enumerate_box(const Trial *trial, const Box *box, Box *hull) {
  guint count = 0;
  *hull = (Box){.most = box->most};
  for (guint w = count_words(trial->n_letters, trial->length); w-- > 0;) {
    if (trial->costs[w] < 0 || trial->costs[w] > box->most)
      continue;
    HnValue word[MAX_WORD];
    spell_word(w, trial->n_letters, trial->length, word);
    if (!word_fits(word, trial->length, box->domains))
      continue;
    count++;
    hull->most = MIN(hull->most, trial->costs[w]);
    for (guint i = 0; i < trial->length; i++)
      hull->domains[i] |= hn_domain_of(word[i]);
  }
  return count;
}

static void apply_literal(const Trial *trial, Box *box, HnLiteral literal) {
  HnVariable variable;
  HnDomain values;
  if (literal == HN_TRUE)
    return;
  if (hn_solver_describe(trial->solver, literal, &variable, &values)) {
    box->domains[variable] &= values;
    return;
  }
  gint64 bound = 0;
  while (hn_solver_at_most(trial->solver, trial->cost, bound) != literal)
    g_assert_cmpint(++bound, <, trial->max_cost);
  box->most = MIN(box->most, bound);
}

/* Do the reason's literals, but for one, leave a solution that denies what it implies? */
static gboolean leaves_a_solution(const Trial *trial, const HnEvent *event, guint dropped) {
  Box box = initial_box(trial), hull;
  apply_literal(trial, &box, hn_not(event->literal));
  for (guint i = 0; i < event->n_literals; i++)
    if (i != dropped)
      apply_literal(trial, &box, event->literals[i]);
  return enumerate_box(trial, &box, &hull) > 0;
}

static void check_reason(const HnEvent *event, gpointer data) {
  Run *run = data;
  if (event->source == HN_NO_INDEX)
    return;
  run->n_reasons++;
  g_assert_false(leaves_a_solution(run->trial, event, HN_NO_INDEX));
  for (guint i = 0; i < event->n_literals && run->trial->minimal_reasons; i++)
    g_assert_true(leaves_a_solution(run->trial, event, i));
}

static HnLiteral check_node(HnSolver *solver, gpointer data) {
  Run *run = data;
  const Trial *trial = run->trial;
  Box now = {.most = hn_solver_upper(solver, trial->cost)}, hull;
  for (guint i = 0; i < trial->length; i++)
    now.domains[i] = hn_solver_domain(solver, i);
  g_assert_cmpuint(enumerate_box(trial, run->asked != NULL ? run->asked : &now, &hull), >, 0);
  run->asked = NULL;
  if (!trial->only_detects_failure) {
    g_assert_cmpmem(now.domains, sizeof now.domains, hull.domains, sizeof hull.domains);
    g_assert_cmpint(hn_solver_lower(solver, trial->cost), ==, hull.most);
  }
  for (guint tries = 0; tries < 100 && trial->length > 0; tries++) {
    guint cell = pick(run->rand, 0, trial->length - 1);
    guint value = pick(run->rand, 0, trial->n_letters - 1);
    if (hn_domain_has(now.domains[cell], value) && !hn_domain_is_single(now.domains[cell]))
      return hn_not(hn_solver_equals(solver, cell, value));
  }
  hn_solver_set_brancher(solver, NULL, NULL);
  return HN_TRUE;
}

/* Makes `cause` narrow the solver to the box all at once. */
static void imply_box(Trial *trial, HnLiteral cause, const Box *box) {
  HnSolver *solver = trial->solver;
  hn_solver_set_guard(solver, cause);
  hn_solver_add_clause(solver, (HnLiteral[]){hn_solver_at_most(solver, trial->cost, box->most)}, 1);
  for (guint i = 0; i < trial->length; i++)
    for (guint value = 0; value < trial->n_letters; value++)
      if (!hn_domain_has(box->domains[i], value))
        hn_solver_add_clause(solver, (HnLiteral[]){hn_not(hn_solver_equals(solver, i, value))}, 1);
  hn_solver_set_guard(solver, HN_TRUE);
}

guint trial_check(Trial *trial, GRand *rand) {
  HnSolver *solver = trial->solver;
  Run run = {trial, rand};
  Box hull;
  hn_solver_set_trace(solver, check_reason, &run);
  for (guint probe = 0; probe < N_PROBES; probe++) {
    Box box = {.most = pick(rand, 0, trial->max_cost)};
    random_domains(rand, trial->n_letters, trial->length, box.domains);
    for (guint i = 0; i < trial->length; i++)
      box.domains[i] &= trial->initial[i];
    HnLiteral cause = hn_solver_new_literal(solver);
    imply_box(trial, cause, &box);
    run.asked = &box;
    hn_solver_set_brancher(solver, check_node, &run);
    g_assert_cmpint(hn_solver_solve(solver, &cause, 1, NULL), ==,
                    enumerate_box(trial, &box, &hull) > 0 ? HN_STATUS_SOLVED : HN_STATUS_NONE);
    hn_solver_add_clause(solver, (HnLiteral[]){hn_not(cause)}, 1);
  }

  /* Without a trace, reasons are asked for late. */
  hn_solver_set_trace(solver, NULL, NULL);
  hn_solver_set_brancher(solver, NULL, NULL);
  guint count = 0;
  for (; hn_solver_solve(solver, NULL, 0, NULL) == HN_STATUS_SOLVED; count++)
    hn_solver_exclude_solution(solver, trial->variables, trial->length);
  Box all = initial_box(trial);
  g_assert_cmpuint(count, ==, enumerate_box(trial, &all, &hull));
  return run.n_reasons;
}

void trial_expect(Trial *trial, const char *const *letters, const char *domains,
                  const char *expected) {
  Box box = initial_box(trial);
  line(domains, letters, box.domains);
  imply_box(trial, HN_TRUE, &box);
  g_assert_cmpint(hn_solver_propagate(trial->solver), ==, expected != NULL);
  for (guint i = 0; i < trial->length; i++)
    box.domains[i] = hn_solver_domain(trial->solver, i);
  if (expected != NULL)
    assert_line(box.domains, expected, letters);
}
