#include "tests/engine/core/seeded.h"
#include "tests/engine/explain/proof.h"
#include "tests/support/test.h"

#include <hence/filter.h>
#include <hence/shading.h>

#define MOST_CELLS 64

static void add_count(HnModel *model, guint first, guint stride, guint length, HnValue value,
                      gint64 least, gint64 most) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint at = 0; at < length; at++)
    hn_sum_add(sum, 1, first + at * stride, hn_domain_of(value));
  hn_model_add_sum(model, sum, least, most);
}

/* Each line of a random picture has its number of each value, so a line may have several rules. If
 * `spoilt`, one column's number is one too many. */
static HnModel *seeded_totals(GRand *rand, guint side, guint n_values, gboolean spoilt) {
  HnModel *model = hn_model_new(side, side, n_values);
  HnValue picture[MOST_CELLS];
  for (guint cell = 0; cell < side * side; cell++) {
    guint slope = cell / side + cell % side + (guint)g_rand_int_range(rand, 0, 4);
    picture[cell] = (HnValue)(slope * n_values / (2 * side + 2));
  }
  for (guint line = 0; line < 2 * side; line++)
    for (guint value = 1; value < n_values; value++) {
      guint first = line < side ? line * side : line - side, stride = line < side ? 1 : side;
      gint64 count = spoilt && line == side + 1;
      for (guint at = 0; at < side; at++)
        count += picture[first + at * stride] == value;
      add_count(model, first, stride, side, value, count, count);
    }
  return model;
}

static guint count_counts(const GPtrArray *steps) {
  guint count = 0;
  for (guint i = 0; i < steps->len; i++)
    count += hn_step_shading(steps->pdata[i]) != NULL;
  return count;
}

/* Counts alone, and line logic between them, as far as they go. Returns how many there were. */
static guint check_counts(HnModel *model) {
  g_autofree HnDomain *known = hn_line_logic(model, NULL);
  g_autoptr(HnFilter) filter = hn_filter_new(model);
  for (guint count = 0; known != NULL; count++) {
    g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
    HnStep *step = hn_explain_by_counting(model, known, NULL);
    if (step == NULL)
      return count;
    g_ptr_array_add(steps, step);
    g_assert_true(hn_step_verify(model, step, known));
    if (check_proof(model, steps, known) ||
        hn_filter_all(filter, known, HN_NO_INDEX) != HN_NO_INDEX)
      return count + 1;
  }
  return 0;
}

TEST("/shading/counts-add-up-in-any-model", any_model) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  guint found[5] = {0};
  for (guint i = 0; i < MAX(100, test_cases(150)); i++) {
    HnValue picture[MOST_CELLS];
    guint sort = i % G_N_ELEMENTS(found);
    g_autoptr(HnModel) model =
        sort < 2 ? seeded_nonogram(rand, 7 - sort, 2 + sort, 0.35, picture)
                 : seeded_totals(rand, sort == 3 ? 4 : 6, 2 + (sort == 3), sort == 4);
    found[sort] += check_counts(model);
  }
  for (guint sort = 0; sort < G_N_ELEMENTS(found); sort++)
    g_assert_cmpuint(found[sort], >, 0);
}

TEST("/shading/a-planner-counts-only-when-asked", habits) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  guint found[2] = {0};
  for (guint i = 0; i < MAX(20, test_cases(40)); i++) {
    g_autoptr(HnModel) model = seeded_totals(rand, 6, 2, i % 4 >= 2);
    g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
    g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
    g_autofree HnDomain *known = hn_model_open_domains(model);
    hn_planner_set_habits(planner, i % 2 ? HN_HABIT_COUNT | HN_HABIT_GATHER : 0);
    for (HnStep *step; (step = hn_planner_next(planner, NULL));)
      g_ptr_array_add(steps, step);
    g_assert_cmpint(check_proof(model, steps, known), ==, i % 4 >= 2);
    found[i % 2] += count_counts(steps);
  }
  g_assert_cmpuint(found[0], ==, 0);
  g_assert_cmpuint(found[1], >, 0);
}

/* Each row has at most five of its seven cells set, under many rules that say no more than that.
 * The first six columns need all that the rows can give. */
static HnModel *staff(guint rows) {
  HnModel *model = hn_model_new(rows, 7, 2);
  for (guint row = 0; row < rows; row++) {
    add_count(model, row * 7, 1, 7, 1, 0, 5);
    for (guint spare = 0; spare < 12; spare++)
      add_count(model, row * 7, 1, 7, 1, 0, 6);
  }
  for (guint column = 0; column < 6; column++)
    add_count(model, column, 7, rows, 1, rows * 5 / 6, rows);
  return model;
}

TEST("/shading/comes-from-a-shortage-where-rows-have-many-rules", shortage) {
  g_autoptr(HnModel) model = staff(12);
  g_autoptr(HnPlanner) planner = hn_planner_new(model, NULL);
  g_autofree HnDomain *known = hn_model_open_domains(model);
  hn_planner_set_habits(planner, HN_HABIT_COUNT);
  g_autoptr(GPtrArray) steps = hn_planner_rule_out(planner, 6, hn_domain_of(1), NULL);
  g_assert_cmpuint(steps->len, ==, 1);
  const HnStep *step = steps->pdata[0];
  g_assert_cmpint(hn_step_shading(step)->needed, ==, 60);
  g_assert_cmpint(hn_step_shading(step)->most, ==, 60);
  g_assert_cmpuint(step->rules->len, ==, 12 + 6);
  g_assert_false(check_proof(model, steps, known));
  g_assert_cmphex(known[6], ==, hn_domain_of(0));
}

TEST("/shading/a-wrong-shading-is-refused", refusal) {
  g_autoptr(HnModel) model = hn_model_new(2, 3, 2);
  g_autoptr(HnStep) step = hn_step_new(HN_STEP_JOINT);
  g_autofree HnDomain *open = hn_model_open_domains(model);
  for (guint line = 0; line < 4; line++) {
    add_count(model, line < 2 ? 3 * line : line - 2, line < 2 ? 1 : 3, line < 2 ? 3 : 2, 1, 1, 1);
    g_array_append_val(step->rules, line);
  }
  g_array_append_val(step->hence, ((HnFact){2, hn_domain_of(0)}));
  HnWeightedFact shaded[] = {{{0, 2}, 1}, {{1, 2}, 1}, {{3, 2}, 1}, {{4, 2}, 1}};
  g_assert_false(hn_step_shade(step, model, shaded, 3));
  g_assert_false(hn_step_verify(model, step, open));
  g_assert_true(hn_step_shade(step, model, shaded, 4));
  g_assert_true(hn_step_verify(model, step, open));
  g_array_index(step->hence, HnFact, 0).cell = 1;
  g_assert_false(hn_step_verify(model, step, open));
}
