/* Models on which a bound is easily got wrong, and what becomes of a claim that is false. */
#include "engine/optimise/master/restricted-master.h"
#include "models.h"
#include "tests/support/test.h"

static const guint CELLS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

static void expect_optimum(HnModel *model, gint64 optimum) {
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  g_assert_cmpint(least_cost(model, domains), ==, optimum);
  g_autoptr(HnResult) result = hn_optimise(model, NULL, NULL, NULL, NULL, NULL);
  g_assert_cmpint(result->status, ==, HN_STATUS_OPTIMAL);
  g_assert_cmpint(result->cost, ==, optimum);
}

/* Its words are 1s and then 0s. Each 0 costs 2. */
static HnNfa *ones_then_zeros(void) {
  HnNfaBuilder *builder = hn_nfa_builder_new(2);
  hn_nfa_builder_add_state(builder, TRUE);
  hn_nfa_builder_add_state(builder, TRUE);
  hn_nfa_builder_add(builder, 0, hn_domain_of(1), 0);
  hn_nfa_builder_add_weighted(builder, 0, hn_domain_of(0), 1, 2);
  hn_nfa_builder_add_weighted(builder, 1, hn_domain_of(0), 1, 2);
  return hn_nfa_builder_finish(builder);
}

static void wish_for(HnModel *model, guint cell, HnValue value, gint64 weight) {
  g_autoptr(HnSum) sum = hn_sum_new();
  hn_sum_add(sum, 1, cell, hn_domain_of(value));
  hn_model_add_soft_sum(model, sum, 1, HN_NO_MOST, weight, 0, 1);
}

/* The wish must not be read by the must's DFA, whatever the lengths of the two. */
TEST("/optimise/claims/equal-automata-read-differently", equal_automata_read_differently) {
  for (guint length = 2; length <= 6; length++) {
    g_autoptr(HnModel) model = hn_model_new(2, 6, 2);
    g_autoptr(HnNfa) must = ones_then_zeros(), wish = ones_then_zeros();
    hn_model_add_regular(model, CELLS, 6, must);
    hn_model_add_soft_regular(model, &CELLS[6], length, wish, HN_MEASURE_HAMMING, 1);
    wish_for(model, 6, 0, 10);
    wish_for(model, 7, 1, 10);
    expect_optimum(model, 1);
  }
}

/* With no word of its length, a wish costs its weight for each cell, and forbids nothing. */
TEST("/optimise/claims/wish-with-no-word", wish_with_no_word) {
  HnNfaBuilder *builder = hn_nfa_builder_new(2);
  for (guint state = 0; state <= 9; state++)
    hn_nfa_builder_add_state(builder, state == 9);
  for (guint state = 0; state < 9; state++)
    hn_nfa_builder_add(builder, state, hn_domain_of(1), state + 1);
  g_autoptr(HnNfa) nine_ones = hn_nfa_builder_finish(builder);
  for (HnMeasure measure = HN_MEASURE_HAMMING; measure <= HN_MEASURE_EDIT; measure++) {
    g_autoptr(HnModel) model = hn_model_new(1, 3, 2);
    hn_model_add_soft_regular(model, CELLS, 3, nine_ones, measure, 5);
    wish_for(model, 0, 0, 1);
    expect_optimum(model, 15);
  }
}

/* A must's price may be any size, so the bound relies on how far the total can really go. */
TEST("/optimise/claims/terms-that-overlap", terms_that_overlap) {
  g_autoptr(HnModel) model = hn_model_new(2, 1, 2);
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint term = 0; term < 6; term++)
    hn_sum_add(sum, 1, term % 2, hn_domain_of(1));
  hn_model_add_sum(model, sum, 1, HN_NO_MOST);
  g_auto(Run) run;
  hn_run_init(&run, model, NULL, NULL);
  run.problem = hn_problem_new(model, NULL, NULL);
  for (guint row = 0; row < 2; row++)
    hn_problem_compile_row(run.problem, row, NULL);
  Worker worker;
  hn_worker_init(&worker, &run, 0);
  g_assert_true(hn_fill_rows(&worker));
  g_auto(Region) region = hn_region_whole(run.problem);
  g_autoptr(RestrictedMaster) master = hn_master_new(&worker, &region, 1, TRUE);
  g_assert_cmpfloat(master->constraints.at[0].most, ==, 6);
  hn_worker_clear(&worker);
}

/* One cell, whose values cost 7 and 5. */
static HnModel *one_cell(void) {
  HnModel *model = hn_model_new(1, 1, 2);
  wish_for(model, 0, 0, 5);
  wish_for(model, 0, 1, 7);
  return model;
}

static void bound_above_a_grid(Run *run) {
  hn_run_offer(run, (HnValue[]){1}, 5);
  hn_run_prove_by(run, 6, NULL, 0);
}

static void grid_below_the_optimum(Run *run) {
  hn_run_offer(run, (HnValue[]){0}, 7);
  hn_run_prove(run, 7);
  g_assert_cmpint(run->result->status, ==, HN_STATUS_OPTIMAL);
  hn_run_offer(run, (HnValue[]){1}, 5);
}

static void grid_after_none(Run *run) {
  hn_run_prove(run, NO_COST);
  g_assert_cmpint(run->result->status, ==, HN_STATUS_NONE);
  hn_run_offer(run, (HnValue[]){1}, 5);
}

/* No grid contradicts it: only the checker can tell. Nor is the search believed afterwards. */
static void optimum_without_proof(Run *run) {
  g_autoptr(Proof) proof = hn_proof_new();
  proof->claimed = 7;
  hn_run_offer(run, (HnValue[]){0}, 7);
  hn_run_prove_by(run, 7, proof, 0);
  hn_run_prove_by(run, 7, NULL, 0);
}

static void optimum_with_a_postponed_proof(Run *run) {
  g_autoptr(Proof) proof = hn_proof_new();
  run->checker_effort = G_MAXINT64 / 2;
  hn_run_prove_by(run, 7, proof, 0);
  hn_run_offer(run, (HnValue[]){0}, 7);
  g_assert_cmpint(run->basis, ==, BASIS_UNCHECKED);
  hn_run_recheck_optimum(run, 0);
}

static void none_without_proof(Run *run) {
  hn_run_prove_empty(run, 0, 0);
  g_assert_cmpint(run->result->status, ==, HN_STATUS_UNKNOWN);
  hn_run_offer(run, (HnValue[]){1}, 5);
}

static void expect_withdrawal(void (*claim_falsely)(Run *run)) {
  if (g_test_subprocess()) {
    g_log_set_always_fatal(0);
    g_autoptr(HnModel) model = one_cell();
    g_auto(Run) run;
    hn_run_init(&run, model, NULL, NULL);
    run.problem = hn_problem_new(model, NULL, NULL);
    claim_falsely(&run);
    g_assert_cmpint(run.result->status, ==, HN_STATUS_SOLVED);
    g_assert_false(run.result->has_bound);
    g_assert_cmpint(run.result->bound, ==, 0);
    return;
  }
  g_test_trap_subprocess(NULL, 0, 0);
  g_assert_cmpint(g_test_trap_has_passed(), ==, !CHECKED);
  g_test_trap_assert_stderr("*is withdrawn*");
}

TEST("/optimise/claims/bound-above-a-grid", above) { expect_withdrawal(bound_above_a_grid); }
TEST("/optimise/claims/grid-below-the-optimum", below) {
  expect_withdrawal(grid_below_the_optimum);
}
TEST("/optimise/claims/grid-after-none", after) { expect_withdrawal(grid_after_none); }
TEST("/optimise/claims/false-optimum", optimum) { expect_withdrawal(optimum_without_proof); }
TEST("/optimise/claims/false-none", none) { expect_withdrawal(none_without_proof); }
TEST("/optimise/claims/postponed", postponed) { expect_withdrawal(optimum_with_a_postponed_proof); }
