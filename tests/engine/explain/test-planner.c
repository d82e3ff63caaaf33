#include "tests/engine/core/seeded.h"
#include "tests/engine/explain/proof.h"
#include "tests/support/test.h"

#include <hence/search.h>

static GPtrArray *plan_all(HnPlanner *planner) {
  GPtrArray *steps = g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
  for (HnStep *step; (step = hn_planner_next(planner, NULL));)
    g_ptr_array_add(steps, step);
  return steps;
}

static guint count_lemmas(const GPtrArray *steps) {
  guint count = 0;
  for (guint i = 0; i < steps->len; i++)
    count += ((const HnStep *)steps->pdata[i])->type == HN_STEP_LEMMA;
  return count;
}

/* The steps are right, and stop at exactly what the solutions share. */
static void check_plan(HnModel *model, const HnDomain *possible, gboolean solvable) {
  g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
  g_autoptr(GPtrArray) steps = plan_all(planner);
  g_autofree HnDomain *known = hn_model_open_domains(model);
  gboolean single = TRUE;
  g_assert_cmpint(check_proof(model, steps, known), ==, !solvable);
  for (guint cell = 0; solvable && cell < hn_model_n_cells(model); cell++) {
    g_assert_cmphex(known[cell], ==, possible[cell]);
    single = single && hn_domain_is_single(known[cell]);
  }
  g_assert_cmpint(hn_planner_state(planner), ==,
                  !solvable ? HN_PLAN_IMPOSSIBLE
                  : single  ? HN_PLAN_SOLVED
                            : HN_PLAN_OPEN);
}

TEST("/planner/explains-all-that-solutions-share", shared_by_solutions) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (guint i = 0; i < test_cases(400); i++) {
    g_autoptr(HnModel) model = seeded_model(rand, i % 4 == 0);
    Enumeration all = enumerate(model, NULL);
    check_plan(model, all.possible, all.count > 0);
  }
}

TEST("/planner/nonograms-in-colour", nonograms) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (guint i = 0; i < test_cases(12); i++) {
    HnValue picture[12 * 12];
    HnDomain possible[12 * 12];
    g_autoptr(HnModel) model = seeded_nonogram(rand, 12, 2 + i % 3, 0.3, picture);
    g_assert_cmpint(hn_possible_values(model, NULL, NULL, NULL, possible), ==, HN_STATUS_SOLVED);
    check_plan(model, possible, TRUE);
  }
}

static void check_rule_out(HnModel *model, HnReach reach, guint cell, HnDomain values,
                           gboolean follows) {
  g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
  hn_planner_set_reach(planner, reach);
  g_autoptr(GPtrArray) steps = hn_planner_rule_out(planner, cell, values, NULL);
  g_assert_cmpint(steps != NULL, ==, follows);
  if (!steps) {
    g_assert_cmpint(hn_planner_state(planner), ==, HN_PLAN_OPEN);
    return;
  }
  g_autofree HnDomain *known = hn_model_open_domains(model);
  g_assert_true(check_proof(model, steps, known) || (known[cell] & values) == 0);
}

TEST("/planner/rules-out-a-value", rule_out) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (guint i = 0; i < test_cases(600); i++) {
    g_autoptr(HnModel) model = seeded_model(rand, FALSE);
    Enumeration all = enumerate(model, NULL);
    guint cell = (guint)g_rand_int_range(rand, 0, (gint)hn_model_n_cells(model));
    HnDomain values =
        hn_domain_of((guint)g_rand_int_range(rand, 0, (gint)hn_model_n_values(model)));
    check_rule_out(model, i % 2 ? HN_REACH_ALL : HN_REACH_GLANCE, cell, values,
                   !(all.possible[cell] & values));
  }
}

/* Each value but 0 is taken at most once, and only the first cell may have 0. With one cell more
 * than such values it must, which no short argument over single rules shows. */
static HnModel *pigeons(guint n_holes) {
  HnModel *model = hn_model_new(1, n_holes + 1, n_holes + 1);
  for (guint hole = 0; hole <= n_holes; hole++) {
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint cell = hole == 0; cell <= n_holes; cell++)
      hn_sum_add(sum, 1, cell, hn_domain_of(hole));
    hn_model_add_sum(model, sum, 0, hole != 0);
  }
  return model;
}

TEST("/planner/nests-and-proves-lemmas", lemmas) {
  for (guint n_holes = 3; n_holes <= 5; n_holes++) {
    g_autoptr(HnModel) model = pigeons(n_holes);
    g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
    g_autoptr(GPtrArray) steps = plan_all(planner);
    g_autofree HnDomain *known = hn_model_open_domains(model);
    g_assert_false(check_proof(model, steps, known));
    g_assert_cmphex(known[0], ==, hn_domain_of(0));
    g_assert_cmpint(count_lemmas(steps) > 0, ==, n_holes > 3);
    check_rule_out(model, HN_REACH_GLANCE, 0, hn_domain_of(1) | hn_domain_of(2), TRUE);
  }
}

TEST("/planner/says-when-work-runs-out", work_limit) {
  g_autoptr(HnModel) model = pigeons(8);
  g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
  for (HnStep *step; (step = hn_planner_next(planner, &(HnLimits){.work = 20}));)
    hn_step_unref(step);
  g_assert_cmpint(hn_planner_state(planner), ==, HN_PLAN_INTERRUPTED);
  g_assert_false(hn_domain_is_single(hn_planner_domains(planner)[0]));
}

static guint smallest_reason(const HnModel *model, const HnStep *step, const HnDomain *known) {
  guint length = hn_model_n_cells(model), least = length;
  for (guint subset = 0; subset < 1U << length; subset++) {
    g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
    for (guint cell = 0; cell < length; cell++)
      if (subset >> cell & 1)
        g_array_append_vals(facts, &(HnFact){cell, known[cell]}, 1);
    if (facts->len < least && follows_by_enumeration(model, step, facts))
      least = facts->len;
  }
  return least;
}

TEST("/planner/reasons-are-smallest", smallest) {
  enum { LENGTH = 8 };
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  guint checked = 0;
  for (guint i = 0; i < test_cases(150); i++) {
    g_autoptr(HnModel) model = hn_model_new(1, LENGTH, 2);
    HnValue line[LENGTH];
    HnDomain known[LENGTH];
    guint cells[LENGTH];
    for (guint cell = 0; cell < LENGTH; cell++) {
      cells[cell] = cell;
      line[cell] = g_rand_boolean(rand);
      known[cell] = g_rand_double(rand) < 0.7 ? hn_domain_of(line[cell]) : 3;
    }
    g_autoptr(HnNfa) nfa = i % 2 ? seeded_clue(line, LENGTH, 2) : seeded_nfa(rand, 2, 5, FALSE);
    hn_model_add_regular(model, cells, LENGTH, nfa);
    g_autoptr(HnStep) step = hn_explain_rule(model, 0, known, NULL);
    if (step)
      g_assert_cmpuint(step->because->len, ==, smallest_reason(model, step, known));
    checked += step != NULL;
  }
  g_assert_cmpuint(checked, >, 0);
}
