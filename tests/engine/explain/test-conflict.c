#include "tests/engine/core/seeded.h"
#include "tests/support/test.h"

#include <hence/conflict.h>

/* Rules are the low bits of a set, and the cells' facts those after them. */
static gboolean can_hold(HnModel *model, const HnDomain *domains, guint64 set) {
  guint n_rules = hn_model_n_rules(model);
  g_autoptr(HnModel) part =
      hn_model_new(hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model));
  g_autofree HnDomain *kept = hn_model_open_domains(model);
  for (guint rule = 0; rule < n_rules; rule++)
    if (set >> rule & 1)
      hn_model_add_copy(part, hn_model_rule(model, rule));
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    if (set >> (n_rules + cell) & 1)
      kept[cell] = domains[cell];
  return enumerate(part, kept).count > 0;
}

static guint64 set_of(const HnModel *model, const HnConflict *conflict) {
  guint64 set = 0;
  for (guint i = 0; i < conflict->rules->len; i++)
    set |= (guint64)1 << g_array_index(conflict->rules, guint, i);
  for (guint i = 0; i < conflict->facts->len; i++)
    set |= (guint64)1 << (hn_model_n_rules(model) + g_array_index(conflict->facts, HnFact, i).cell);
  return set;
}

static HnDomain *seeded_domains(GRand *rand, const HnModel *model) {
  HnDomain *domains = hn_model_open_domains(model);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    if (g_rand_double(rand) < 0.4)
      domains[cell] =
          hn_domain_of((guint)g_rand_int_range(rand, 0, (gint)hn_model_n_values(model)));
  return domains;
}

TEST("/conflict/clashes-and-is-minimal", minimal) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  for (guint i = 0; i < test_cases(200); i++) {
    g_autoptr(HnModel) model = seeded_model(rand, FALSE);
    g_autofree HnDomain *domains = seeded_domains(rand, model);
    g_autoptr(HnConflict) conflict = hn_find_conflict(model, domains, NULL, NULL);
    g_assert_cmpint(conflict == NULL, ==, can_hold(model, domains, G_MAXUINT64));
    if (!conflict)
      continue;
    guint64 set = set_of(model, conflict);
    g_assert_true(conflict->minimal);
    g_assert_false(can_hold(model, domains, set));
    for (guint64 rest = set; rest; rest &= rest - 1)
      g_assert_true(can_hold(model, domains, set & ~(rest & -rest)));
  }
}

TEST("/conflict/relaxations-mend-smallest-first", relaxations) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(6);
  for (guint i = 0; i < test_cases(100); i++) {
    g_autoptr(HnModel) model = seeded_model(rand, FALSE);
    g_autofree HnDomain *domains = seeded_domains(rand, model);
    g_autoptr(GPtrArray) found = hn_find_relaxations(model, domains, NULL, 3, NULL);
    guint size = 0, n_items = hn_model_n_rules(model) + hn_model_n_cells(model);
    g_assert_cmpint(found->len == 0, ==, can_hold(model, domains, G_MAXUINT64));
    for (guint j = 0; j < found->len; j++) {
      guint64 set = set_of(model, found->pdata[j]);
      g_assert_true(can_hold(model, domains, ~set));
      g_assert_cmpuint(hn_domain_size(set), >=, size);
      size = hn_domain_size(set);
      for (guint64 rest = set; rest; rest &= rest - 1)
        g_assert_false(can_hold(model, domains, ~set | (rest & -rest)));
      for (guint item = 0; j == 0 && size > 1 && item < n_items; item++)
        g_assert_false(can_hold(model, domains, ~((guint64)1 << item)));
    }
  }
}
