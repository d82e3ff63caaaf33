/* Checking a shortage's arithmetic, with no code in common with the search that found it. */
#include <hence/counting.h>

/* Adds to what each of a fact's values is worth. FALSE on overflow. */
static gboolean add_worth(gint64 *worth, guint n_values, HnFact fact, gint64 weight) {
  gint64 *of_cell = worth + (gsize)fact.cell * n_values;
  for (guint value = 0; value < n_values; value++)
    if (hn_domain_has(fact.values, value) &&
        __builtin_add_overflow(of_cell[value], weight, &of_cell[value]))
      return FALSE;
  return TRUE;
}

/* Takes `factor` times a sum from the worths. A term that is any of several things counts once for
 * each of them, which can only be more, so it is for a demand alone. */
static gboolean take_sum(const HnModel *model, const HnRule *sum, gint64 factor, gint64 *worth) {
  gboolean valid = TRUE;
  for (guint t = 0; valid && t < sum->sum.n_terms; t++) {
    const HnTerm *term = &sum->sum.terms[t];
    gint64 product;
    valid = !__builtin_mul_overflow(-factor, term->weight, &product) &&
            (term->n_facts == 1 || (term->negated && product <= 0));
    for (guint f = 0; valid && f < term->n_facts; f++) {
      HnFact fact = term->facts[f];
      fact.values = term->negated ? ~fact.values : fact.values;
      valid = add_worth(worth, hn_model_n_values(model), fact, product);
    }
  }
  return valid;
}

static gboolean add_product(gint64 *total, gint64 factor, gint64 number) {
  gint64 product;
  return !__builtin_mul_overflow(factor, number, &product) &&
         !__builtin_add_overflow(*total, product, total);
}

/* NULL unless it is a must and a sum. */
static const HnRule *must_sum(const HnModel *model, guint rule) {
  const HnRule *sum = rule < hn_model_n_rules(model) ? hn_model_rule(model, rule) : NULL;
  return sum != NULL && sum->type == HN_RULE_SUM && !sum->soft ? sum : NULL;
}

static gboolean take_demand(const HnModel *model, HnDemand demand, gint64 *worth, gint64 *needed) {
  const HnRule *sum = must_sum(model, demand.rule);
  return sum != NULL && demand.weight > 0 && add_product(needed, demand.weight, sum->sum.least) &&
         take_sum(model, sum, demand.weight, worth);
}

static gboolean is_forbidden(const HnRule *sum, guint term) {
  for (guint t = 0; t < sum->sum.n_terms; t++)
    if (sum->sum.terms[t].weight < 0)
      return FALSE;
  return term < sum->sum.n_terms && !sum->sum.terms[term].negated &&
         sum->sum.terms[term].weight > sum->sum.most;
}

static gboolean add_allowance(const HnModel *model, HnAllowance allowance, gint64 *worth,
                              gint64 *needed) {
  const HnRule *sum = must_sum(model, allowance.rule);
  if (sum == NULL || allowance.weight <= 0)
    return FALSE;
  if (allowance.term == HN_NO_INDEX)
    return add_product(needed, -allowance.weight, sum->sum.most) &&
           take_sum(model, sum, -allowance.weight, worth);
  if (!is_forbidden(sum, allowance.term))
    return FALSE;
  const HnTerm *term = &sum->sum.terms[allowance.term];
  gboolean valid = add_product(needed, -allowance.weight, (gint64)term->n_facts - 1);
  for (guint f = 0; valid && f < term->n_facts; f++)
    valid = add_worth(worth, hn_model_n_values(model), term->facts[f], allowance.weight);
  return valid;
}

static gboolean add_supply(const HnModel *model, HnSupply supply, gint64 *worth, gint64 *most) {
  gboolean valid = !__builtin_add_overflow(*most, supply.most, most);
  for (guint i = 0; valid && i < supply.facts->len; i++) {
    const HnWeightedFact *term = &g_array_index(supply.facts, HnWeightedFact, i);
    valid = term->fact.cell < hn_model_n_cells(model) &&
            add_worth(worth, hn_model_n_values(model), term->fact, term->weight);
  }
  return valid;
}

gboolean hn_shortage_adds_up(const HnShortage *shortage, const HnModel *model) {
  gsize size = (gsize)hn_model_n_cells(model) * hn_model_n_values(model);
  /* What each value of each cell adds to the supplies and allowances, less the demands. */
  g_autofree gint64 *worth = g_new0(gint64, size + 1);
  gint64 needed = 0, most = 0;
  gboolean valid = TRUE;
  for (guint i = 0; valid && i < shortage->demands->len; i++)
    valid = take_demand(model, g_array_index(shortage->demands, HnDemand, i), worth, &needed);
  for (guint i = 0; valid && shortage->allowances != NULL && i < shortage->allowances->len; i++)
    valid =
        add_allowance(model, g_array_index(shortage->allowances, HnAllowance, i), worth, &needed);
  for (guint i = 0; valid && i < shortage->supplies->len; i++)
    valid = add_supply(model, g_array_index(shortage->supplies, HnSupply, i), worth, &most);
  for (gsize i = 0; valid && i < size; i++)
    valid = worth[i] >= 0;
  return valid && needed == shortage->needed && most == shortage->most && needed > most;
}
