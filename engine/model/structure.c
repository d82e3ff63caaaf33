#include "engine/model/structure.h"

#include <hence/automata.h>

static void band_clear(gpointer data) { g_free(((Band *)data)->columns); }

Structure *hn_structure_new(void) {
  Structure *structure = g_new(Structure, 1);
  *structure = (Structure){g_array_new(FALSE, FALSE, sizeof(Band)),
                           g_hash_table_new_full(NULL, NULL, NULL, g_free),
                           g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)hn_nfa_unref)};
  g_array_set_clear_func(structure->bands, band_clear);
  return structure;
}

void hn_structure_free(Structure *structure) {
  g_array_unref(structure->bands);
  g_hash_table_unref(structure->counts);
  g_hash_table_unref(structure->loops);
  g_free(structure);
}

gboolean hn_rule_counts_cells(const HnRule *rule, HnDomain *values) {
  if (rule->type != HN_RULE_SUM || rule->sum.n_terms != rule->n_cells)
    return FALSE;
  for (guint t = 0; t < rule->sum.n_terms; t++) {
    const HnTerm *term = &rule->sum.terms[t];
    if (term->weight != 1 || term->negated || term->n_facts != 1 ||
        (t > 0 && term->facts->values != *values))
      return FALSE;
    *values = term->facts->values;
  }
  return TRUE;
}

static gboolean counts_in_column(const HnModel *model, guint number, guint column,
                                 HnDomain *values) {
  const HnRule *rule = hn_model_rule(model, number);
  for (guint i = 0; i < rule->n_cells; i++)
    if (rule->cells[i] % hn_model_columns(model) != column)
      return FALSE;
  return hn_rule_is_stated_must(rule) && hn_rule_counts_cells(rule, values);
}

void hn_model_declare_count(HnModel *model, guint rule, guint column, HnDomain values) {
  ColumnCount count = {rule, column, values & hn_domain_full(hn_model_n_values(model))};
  HnDomain counted = count.values;
  g_return_if_fail(column < hn_model_columns(model));
  g_return_if_fail(counts_in_column(model, rule, column, &counted) && counted == count.values);
  g_hash_table_insert(hn_model_structure(model)->counts, GUINT_TO_POINTER(rule),
                      g_memdup2(&count, sizeof count));
}

void hn_model_declare_band(HnModel *model, guint width, const guint8 *columns) {
  g_return_if_fail(width > 0);
  Band band = {width, g_memdup2(columns, hn_model_columns(model))};
  g_array_append_val(hn_model_structure(model)->bands, band);
}

void hn_model_declare_cycle(HnModel *model) { hn_model_structure(model)->is_cycle = TRUE; }

void hn_model_declare_loop(HnModel *model, guint rule, HnNfa *dfa) {
  g_return_if_fail(hn_rule_is_stated_must(hn_model_rule(model, rule)));
  g_return_if_fail(dfa->n_letters == hn_model_n_values(model) && hn_nfa_is_deterministic(dfa));
  g_return_if_fail(memchr(dfa->accepts, FALSE, dfa->n_states) == NULL);
  g_hash_table_insert(hn_model_structure(model)->loops, GUINT_TO_POINTER(rule), hn_nfa_ref(dfa));
}

gboolean hn_is_column_count(const HnModel *model, guint rule, ColumnCount *count) {
  const HnRule *sum = hn_model_rule(model, rule);
  const ColumnCount *declared =
      g_hash_table_lookup(hn_model_structure(model)->counts, GUINT_TO_POINTER(rule));
  if (declared != NULL) {
    *count = *declared;
    return hn_rule_is_stated_must(sum);
  }
  if (sum->type != HN_RULE_SUM || sum->n_cells < 2 || sum->sum.least <= 0)
    return FALSE;
  *count = (ColumnCount){rule, sum->cells[0] % hn_model_columns(model)};
  return counts_in_column(model, rule, count->column, &count->values);
}

gboolean hn_model_links_rows(const HnModel *model) {
  ColumnCount count;
  guint columns = hn_model_columns(model), n_links = 0;
  for (guint rule = 0; rule < hn_model_n_rules(model); rule++) {
    const HnRule *sum = hn_model_rule(model, rule);
    n_links += sum->type == HN_RULE_SUM && hn_rule_is_stated_must(sum) && sum->n_cells > 0 &&
               !hn_model_structure(model)->is_cycle &&
               sum->cells[0] / columns != sum->cells[sum->n_cells - 1] / columns;
    if (n_links > 1 || hn_is_column_count(model, rule, &count))
      return TRUE;
  }
  return FALSE;
}

gboolean hn_is_own_rule(const HnModel *model, guint rule, guint row) {
  const Structure *structure = hn_model_structure(model);
  const HnRule *stated = hn_model_rule(model, rule);
  gboolean own = hn_rule_is_stated_must(stated) && !structure->is_cycle &&
                 !g_hash_table_contains(structure->counts, GUINT_TO_POINTER(rule));
  for (guint i = 0; own && i < stated->n_cells; i++)
    own = stated->cells[i] / hn_model_columns(model) == row;
  return own;
}

void hn_model_declare_spells(HnModel *model) { hn_model_structure(model)->has_spells = TRUE; }

HnModel *hn_model_new_like(const HnModel *model) {
  HnModel *like =
      hn_model_new(hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model));
  hn_model_structure(like)->has_spells = hn_model_structure(model)->has_spells;
  return like;
}
