/* Counting arguments on seeded models of no particular kind, against enumeration. */
#include "engine/counting/arguments.h"
#include "tests/engine/optimise/models.h"
#include "tests/support/test.h"

#include <hence/optimise.h>

static guint pick(GRand *random, guint count) {
  return (guint)g_rand_int_range(random, 0, (gint)count);
}

/* Neither none nor all of the model's values. */
static HnDomain some_values(GRand *random, const HnModel *model) {
  return 1 + pick(random, (guint)hn_domain_full(hn_model_n_values(model)) - 1);
}

/* `rows` has a bit for each row that is counted. */
static guint add_count(HnModel *model, guint column, guint64 rows, HnDomain values, gint64 least,
                       gint64 most) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint row = 0; row < hn_model_rows(model); row++)
    if (rows >> row & 1)
      hn_sum_add(sum, 1, row * hn_model_columns(model) + column, values);
  return hn_model_add_sum(model, sum, least, most);
}

static void limit_row(HnModel *model, guint row, HnDomain values, gint64 most) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint column = 0; column < hn_model_columns(model); column++)
    hn_sum_add(sum, 1, row * hn_model_columns(model) + column, values);
  hn_model_add_sum(model, sum, HN_NO_LEAST, most);
}

/* Any rules, or none, and then limits on the rows that pull against counts down the columns. */
static HnModel *counted_model(GRand *random) {
  static const guint SHAPES[][3] = {{2, 4, 3}, {3, 4, 2}, {4, 3, 2}, {3, 2, 4}, {3, 3, 3}};
  const guint *shape = SHAPES[pick(random, G_N_ELEMENTS(SHAPES))];
  guint rows = shape[0], columns = shape[1];
  HnModel *model = pick(random, 3) == 0 ? random_model(random, rows, columns, shape[2])
                                        : hn_model_new(rows, columns, shape[2]);
  HnDomain usual = some_values(random, model);
  for (guint row = 0; row < rows; row++)
    limit_row(model, row, pick(random, 4) ? usual : some_values(random, model),
              1 + pick(random, columns));
  for (guint i = 0; i < columns + 1; i++) {
    guint column = pick(random, columns), pool = pick(random, 4) ? ~0U : pick(random, 1U << rows);
    HnDomain values = pick(random, 4) ? usual : some_values(random, model);
    guint rule = add_count(model, column, pool, values, pick(random, rows + 1), HN_NO_MOST);
    if (pick(random, 2))
      hn_model_declare_count(model, rule, column, values);
  }
  for (guint i = pick(random, 4); i > 0; i--)
    hn_model_declare_band(model, 1 + pick(random, columns + 1),
                          pick(random, 3) ? NULL : (const guint8[]){1, 0, 1, 1});
  return model;
}

static gboolean has_solution(const HnModel *model, const HnDomain *domains) {
  g_autofree HnValue *grid = first_grid(domains, hn_model_n_cells(model));
  do {
    if (hn_model_holds(model, grid))
      return TRUE;
  } while (next_grid(grid, domains, hn_model_n_cells(model)));
  return FALSE;
}

/* `skipped` counts through the rules and then the facts. */
static gboolean can_hold(const HnModel *model, const HnConflict *conflict, guint skipped) {
  g_autoptr(HnModel) part =
      hn_model_new(hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model));
  g_autofree HnDomain *domains = hn_model_open_domains(part);
  for (guint i = 0; i < conflict->rules->len; i++)
    if (i != skipped)
      hn_model_add_copy(part, hn_model_rule(model, g_array_index(conflict->rules, guint, i)));
  for (guint i = 0; i < conflict->facts->len; i++) {
    const HnFact *fact = &g_array_index(conflict->facts, HnFact, i);
    if (conflict->rules->len + i != skipped)
      domains[fact->cell] = fact->values;
  }
  return has_solution(part, domains);
}

static void check_conflict(const HnModel *model, const HnDomain *domains,
                           const HnConflict *conflict) {
  for (guint i = 0; i < conflict->facts->len; i++) {
    const HnFact *fact = &g_array_index(conflict->facts, HnFact, i);
    g_assert_cmpuint(fact->values, ==, domains[fact->cell]);
  }
  g_assert_false(can_hold(model, conflict, HN_NO_INDEX));
  for (guint i = 0; conflict->minimal && i < conflict->rules->len + conflict->facts->len; i++)
    g_assert_true(can_hold(model, conflict, i));
}

/* The most that a row gives under the musts that lie within it, which do not clash. */
static gint64 enumerate_supply(const HnModel *model, const HnDomain *domains,
                               const HnSupply *supply) {
  const HnWeightedFact *facts = (gpointer)supply->facts->data;
  guint columns = hn_model_columns(model), row = facts->fact.cell / columns;
  g_autofree HnValue *grid = first_grid(domains, hn_model_n_cells(model));
  gint64 most = G_MININT64;
  do {
    gboolean holds = TRUE;
    for (guint rule = 0; rule < hn_model_n_rules(model); rule++)
      if (hn_model_rule(model, rule)->n_cells > 0 && hn_is_own_rule(model, rule, row))
        holds &= hn_rule_holds(hn_model_rule(model, rule), grid);
    gint64 given = 0;
    for (guint i = 0; holds && i < supply->facts->len; i++)
      given += facts[i].weight * hn_domain_has(facts[i].fact.values, grid[facts[i].fact.cell]);
    most = holds ? MAX(most, given) : most;
  } while (next_grid(grid + (gsize)row * columns, domains + (gsize)row * columns, columns));
  return most;
}

/* Two rows that must agree, or never do, in each column. */
static void add_pair(GRand *random, HnModel *model) {
  guint columns = hn_model_columns(model);
  HnDomain values = some_values(random, model), theirs = pick(random, 2) ? values : ~values;
  for (guint column = 0; column < columns; column++) {
    g_autoptr(HnSum) sum = hn_sum_new();
    hn_sum_add_all(sum, 1, (HnFact[]){{column, values}, {columns + column, theirs}}, 2);
    hn_model_add_sum(model, sum, HN_NO_LEAST, 0);
  }
}

/* Rows that weigh their values and have a least too, under ceilings, pairs and sums of any sign. */
static HnModel *balanced_model(GRand *random) {
  static const guint SHAPES[][2] = {{2, 4}, {3, 3}, {4, 2}};
  const guint *shape = SHAPES[pick(random, G_N_ELEMENTS(SHAPES))];
  guint rows = shape[0], columns = shape[1];
  HnModel *model = hn_model_new(rows, columns, 3);
  g_autoptr(HnSum) share = hn_sum_new();
  for (guint row = 0; row < rows; row++) {
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint cell = row * columns; cell < (row + 1) * columns; cell++) {
      hn_sum_add(sum, 4, cell, hn_domain_of(1));
      hn_sum_add(sum, 5, cell, hn_domain_of(2));
      hn_sum_add(share, row == 0 ? (gint64)rows - 1 : -1, cell, hn_domain_of(2));
    }
    gint64 least = pick(random, 4 * columns);
    hn_model_add_sum(model, sum, least, least + 3 + pick(random, 4));
  }
  for (guint column = 0; column < columns; column++) {
    add_count(model, column, G_MAXUINT64, some_values(random, model), pick(random, 2), HN_NO_MOST);
    add_count(model, column, G_MAXUINT64, ~hn_domain_of(0), HN_NO_LEAST, 1 + pick(random, rows));
  }
  if (pick(random, 2))
    add_pair(random, model);
  if (pick(random, 2))
    hn_model_add_sum(model, share, -1, 1);
  return model;
}

TEST("/counting/shortages", shortages_are_true_and_minimal) {
  guint seen[HN_ARGUMENT_BALANCE + 1] = {0}, wide = 0, paired = 0;
  for (guint seed = 0; seed < MAX(test_cases(300), 300); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(HnModel) model = seed % 2 ? counted_model(random) : balanced_model(random);
    g_autofree HnDomain *domains =
        seed % 4 ? random_domains(random, model) : hn_model_open_domains(model);
    g_autoptr(HnRefutation) refutation = hn_refute(model, domains, NULL);
    const HnShortage *shortage = refutation->shortage;
    seen[refutation->argument]++;
    if (shortage == NULL)
      continue;
    g_assert_true(refutation->conflict->minimal);
    check_conflict(model, domains, refutation->conflict);
    g_assert_true(hn_shortage_adds_up(shortage, model));
    for (guint i = 0; i < shortage->supplies->len; i++) {
      const HnSupply *supply = &g_array_index(shortage->supplies, HnSupply, i);
      g_assert_cmpint(supply->most, >=, enumerate_supply(model, domains, supply));
      wide += supply->facts->len > 1;
    }
    for (guint i = 0; i < shortage->allowances->len; i++)
      paired += g_array_index(shortage->allowances, HnAllowance, i).term != HN_NO_INDEX;
  }
  g_assert_cmpuint(seen[HN_ARGUMENT_SHORTAGE], >, 20);
  g_assert_cmpuint(seen[HN_ARGUMENT_BALANCE], >, 20);
  g_assert_true(wide > 0 && paired > 0);
}

/* Returns the argument that settled it. */
static HnArgument check_verdicts(HnModel *model, const HnDomain *domains) {
  HnStatus truth = has_solution(model, domains) ? HN_STATUS_SOLVED : HN_STATUS_NONE;
  g_autoptr(HnResult) glance = hn_glance(model, domains, NULL, NULL);
  g_assert_cmpint(glance->status, ==, truth);
  g_assert_true(truth == HN_STATUS_NONE || hn_model_is_solution(model, domains, glance->values));
  g_autoptr(HnRefutation) refutation = hn_refute(model, domains, NULL);
  g_assert_cmpint(refutation->status, ==, truth);
  g_assert_cmpint(refutation->shortage != NULL, ==,
                  refutation->argument == HN_ARGUMENT_SHORTAGE ||
                      refutation->argument == HN_ARGUMENT_BALANCE);
  if (truth == HN_STATUS_NONE) {
    g_assert_true(refutation->conflict->minimal);
    check_conflict(model, domains, refutation->conflict);
  }
  return refutation->argument;
}

TEST("/counting/refutations", refutations_are_true_and_minimal) {
  guint seen[HN_ARGUMENT_BALANCE + 1] = {0};
  for (guint seed = 0; seed < MAX(test_cases(100), 100); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1000000 + seed);
    g_autoptr(HnModel) model = counted_model(random);
    g_autofree HnDomain *domains = random_domains(random, model);
    seen[check_verdicts(model, domains)]++;
  }
  g_assert_true(seen[HN_ARGUMENT_ROW] && seen[HN_ARGUMENT_SHORTAGE] && seen[HN_ARGUMENT_SEARCH]);
}

/* A sum of any terms, perhaps over several rows, stated for every row or for all but the last. */
static void add_repeated_sum(GRand *random, HnModel *model) {
  guint n_cells = hn_model_n_cells(model), columns = hn_model_columns(model);
  guint32 seed = g_rand_int(random);
  gint64 least = (gint64)pick(random, 4) - 2, most = least + 1 + pick(random, 3);
  guint rows = hn_model_rows(model) - (pick(random, 5) == 0);
  for (guint row = 0; row < rows; row++) {
    g_autoptr(GRand) same = g_rand_new_with_seed(seed);
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint term = 0; term < 3; term++) {
      guint cell = row * columns + pick(same, columns + 2);
      HnFact facts[2];
      for (guint f = 0; f < 2; f++)
        facts[f] = (HnFact){(cell + f) % n_cells, some_values(same, model)};
      gint64 weight = (gint64)pick(same, 4) - 1;
      guint n_facts = 1 + pick(same, 2);
      (pick(same, 2) ? hn_sum_add_all : hn_sum_add_any)(sum, weight, facts, n_facts);
    }
    hn_model_add_sum(model, sum, least, most);
  }
}

/* No cell with one of `before` is followed by one of `after`, all the way round. */
static void add_succession(HnModel *model, HnDomain before, HnDomain after) {
  guint n_cells = hn_model_n_cells(model);
  g_autoptr(HnSum) faults = hn_sum_new();
  for (guint cell = 0; cell < n_cells; cell++)
    hn_sum_add_all(faults, 1, (HnFact[]){{cell, before}, {(cell + 1) % n_cells, after}}, 2);
  HnNfaBuilder *builder = hn_nfa_builder_new(hn_model_n_values(model));
  for (guint state = 0; state < 2; state++) {
    HnDomain allowed = hn_domain_full(hn_model_n_values(model)) & ~(state == 1 ? after : 0);
    hn_nfa_builder_add_state(builder, TRUE);
    hn_nfa_builder_add(builder, state, allowed & ~before, 0);
    hn_nfa_builder_add(builder, state, allowed & before, 1);
  }
  g_autoptr(HnNfa) loop = hn_nfa_builder_finish(builder);
  hn_model_declare_loop(model, hn_model_add_sum(model, faults, HN_NO_LEAST, 0), loop);
}

static HnModel *cyclic_model(GRand *random) {
  static const guint SHAPES[][3] = {{4, 3, 2}, {3, 4, 2}, {4, 2, 3},
                                    {2, 4, 3}, {1, 5, 3}, {9, 1, 2}};
  const guint *shape = SHAPES[pick(random, G_N_ELEMENTS(SHAPES))];
  HnModel *model = hn_model_new(shape[0], shape[1], shape[2]);
  hn_model_declare_cycle(model);
  for (guint i = pick(random, 3); i > 0; i--)
    add_repeated_sum(random, model);
  for (guint i = pick(random, 3); i > 0; i--) {
    HnDomain before = some_values(random, model);
    add_succession(model, before, some_values(random, model));
  }
  for (guint i = 0; i < 2; i++) {
    guint column = pick(random, shape[1]), least = pick(random, shape[0] + 1);
    guint pool = pick(random, 5) ? ~0U : pick(random, 1U << shape[0]);
    HnDomain values = some_values(random, model);
    add_count(model, column, pool, values, least, least + pick(random, 2));
  }
  return model;
}

TEST("/counting/cycles", circulations_are_true) {
  guint seen[HN_STATUS_NONE + 1] = {0}, argued = 0;
  for (guint seed = 0; seed < MAX(test_cases(100), 100); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2000000 + seed);
    g_autoptr(HnModel) model = cyclic_model(random);
    g_autofree HnDomain *domains =
        seed % 3 == 0 ? random_domains(random, model) : hn_model_open_domains(model);
    g_autoptr(HnResult) walked = hn_circulate(model, domains, &(HnOptions){.seed = seed});
    g_autoptr(HnConflict) conflict = hn_find_cycle_clash(model, &(HnOptions){0});
    g_assert_cmpint(conflict != NULL, ==, walked->status == HN_STATUS_NONE);
    if (conflict != NULL)
      check_conflict(model, domains, conflict);
    if (walked->status == HN_STATUS_SOLVED)
      g_assert_true(hn_model_is_solution(model, domains, walked->values));
    seen[walked->status]++;
    argued += check_verdicts(model, domains) == HN_ARGUMENT_CIRCULATION;
  }
  g_assert_true(seen[HN_STATUS_SOLVED] > 10 && seen[HN_STATUS_NONE] > 10 && argued > 10);
}

/* 30 rows can each give one cell, and 31 columns each need one. Nothing is declared. */
static HnModel *pigeonholes(void) {
  HnModel *model = hn_model_new(30, 31, 2);
  for (guint row = 0; row < 30; row++)
    limit_row(model, row, hn_domain_of(1), 1);
  for (guint column = 0; column < 31; column++)
    add_count(model, column, G_MAXUINT64, hn_domain_of(1), 1, HN_NO_MOST);
  return model;
}

TEST("/counting/pigeonholes", any_model_is_counted) {
  g_autoptr(HnModel) model = pigeonholes();
  HnOptions options = {.limits.work = 50};
  HnStatus status;
  g_assert_null(hn_search_conflict(model, NULL, &options, &status));
  g_assert_cmpint(status, ==, HN_STATUS_UNKNOWN);
  g_autoptr(HnConflict) conflict = hn_find_conflict(model, NULL, &options, &status);
  g_assert_cmpint(status, ==, HN_STATUS_NONE);
  g_assert_cmpuint(conflict->rules->len, ==, 30 + 31);
  g_autoptr(HnResult) result = hn_optimise(model, NULL, NULL, &options, NULL, NULL);
  g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
}

TEST("/counting/false-sums", false_sums_are_caught) {
  g_autoptr(HnModel) model = pigeonholes();
  g_autoptr(HnRefutation) refutation = hn_refute(model, NULL, NULL);
  HnShortage *shortage = refutation->shortage;
  g_assert_cmpint(shortage->needed, ==, 31);
  g_assert_cmpint(shortage->most, ==, 30);
  HnDemand *demands = (gpointer)shortage->demands->data;
  HnSupply *supply = (gpointer)shortage->supplies->data;
  HnWeightedFact *fact = (gpointer)supply->facts->data;

  demands[1].rule--; /* one column twice */
  g_assert_false(hn_shortage_adds_up(shortage, model));
  demands[1].rule++;
  fact->weight = 0; /* a cell that gives more than is counted */
  g_assert_false(hn_shortage_adds_up(shortage, model));
  fact->weight = 1;
  supply->most++; /* a wrong total */
  g_assert_false(hn_shortage_adds_up(shortage, model));
  shortage->most++; /* enough */
  g_assert_false(hn_shortage_adds_up(shortage, model));
  supply->most--;
  shortage->most--;
  g_assert_true(hn_shortage_adds_up(shortage, model));
}

/* Each of 3 rows needs two cells, and each of 5 columns allows one. */
TEST("/counting/false-allowances", false_allowances_are_caught) {
  g_autoptr(HnModel) model = hn_model_new(3, 5, 2);
  for (guint row = 0; row < 3; row++)
    limit_row(model, row, hn_domain_of(0), 3);
  for (guint column = 0; column < 5; column++)
    add_count(model, column, G_MAXUINT64, hn_domain_of(1), HN_NO_LEAST, 1);
  g_autoptr(HnRefutation) refutation = hn_refute(model, NULL, NULL);
  HnShortage *shortage = refutation->shortage;
  g_assert_cmpint(refutation->argument, ==, HN_ARGUMENT_BALANCE);
  g_assert_cmpint(shortage->needed, ==, -5);
  g_assert_cmpint(shortage->most, ==, -6);
  HnAllowance *allowance = (gpointer)shortage->allowances->data;
  allowance->term = 0; /* a term that is not forbidden */
  shortage->needed++;
  g_assert_false(hn_shortage_adds_up(shortage, model));
  g_array_remove_index(shortage->allowances, 0); /* a column with no ceiling */
  g_assert_false(hn_shortage_adds_up(shortage, model));
}

TEST("/counting/known-none", a_verdict_is_never_taken_back) {
  g_autoptr(HnModel) model = pigeonholes();
  HnOptions late = {.limits.deadline = 1};
  g_autoptr(HnRefutation) refutation = hn_explain_none(model, NULL, &late);
  g_assert_cmpint(refutation->status, ==, HN_STATUS_NONE);
  g_assert_false(refutation->conflict->minimal);
  g_assert_cmpuint(refutation->conflict->rules->len, ==, 30 + 31);
}
