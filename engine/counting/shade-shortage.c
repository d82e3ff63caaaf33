/* A shading from a shortage. Where rows have too many rules to be unfolded together, as in a
 * roster, the sums that explain why there is no solution are asked about the target instead. What
 * they have each row supply is the shading, and they tell which few rules it takes. */
#include "engine/base/numbers.h"
#include "engine/counting/arguments.h"
#include "engine/counting/census.h"
#include "engine/counting/shade.h"

#define EFFORT_OF_A_SHORTAGE 300000000 /* of pricing, in rough nanoseconds */
#define NODES_OF_A_SUPPLY 20000

static gboolean has_column_sum(const HnModel *model, const GArray *rules) {
  guint columns = hn_model_columns(model);
  for (guint i = 0; i < rules->len; i++) {
    const HnRule *rule = hn_model_rule(model, g_array_index(rules, guint, i));
    if (rule->type == HN_RULE_SUM && rule->n_cells > 1 &&
        rule->cells[0] % columns == rule->cells[1] % columns)
      return TRUE;
  }
  return FALSE;
}

static HnShortage *find_shortage(const HnModel *model, const HnDomain *domains, const GArray *rules,
                                 HnFact target, const HnLimits *limits, HnConflict **conflict) {
  g_autofree HnDomain *supposed = g_memdup2(domains, hn_model_n_cells(model) * sizeof *domains);
  if (target.cell != HN_NO_INDEX)
    supposed[target.cell] &= target.values;
  g_autoptr(HnConflict) premises = hn_list_premises(model, supposed);
  g_array_set_size(premises->rules, 0);
  g_array_append_vals(premises->rules, rules->data, rules->len);
  g_autoptr(Workshop) workshop = hn_workshop_new(model, limits != NULL ? limits : &(HnLimits){0});
  g_autoptr(Census) census = hn_census_new(workshop, premises);
  return hn_census_fill(census) == HN_NO_INDEX
             ? hn_find_shortage(census, TRUE, EFFORT_OF_A_SHORTAGE, conflict)
             : NULL;
}

/* FALSE unless the weights are of one sign and each value has the same wherever it is counted, as
 * a shift has its hours. Nothing else could be shown on the grid. */
static gboolean shade_supplies(const Shares *shares, const HnShortage *shortage, Shade *shade) {
  gint64 worths[HN_MAX_VALUES] = {0}, first = 0;
  for (guint i = 0; i < shortage->supplies->len; i++) {
    const GArray *facts = g_array_index(shortage->supplies, HnSupply, i).facts;
    for (guint j = 0; j < facts->len; j++) {
      const HnWeightedFact *item = &g_array_index(facts, HnWeightedFact, j);
      first = first != 0 ? first : item->weight;
      if ((item->weight < 0) != (first < 0) || ABS(item->weight) > HN_MOST_SHADING_WEIGHT)
        return FALSE;
      FOR_EACH_VALUE (value, item->fact.values) {
        if (worths[value] != 0 && worths[value] != item->weight)
          return FALSE;
        worths[value] = item->weight;
      }
    }
  }
  for (guint i = 0; i < shortage->supplies->len; i++) {
    const GArray *facts = g_array_index(shortage->supplies, HnSupply, i).facts;
    for (gsize j = 0; j < (gsize)facts->len * shares->n_values; j++) {
      gsize cell = g_array_index(facts, HnWeightedFact, j / shares->n_values).fact.cell;
      shade->gains[cell * shares->n_values + j % shares->n_values] =
          (gint)ABS(worths[j % shares->n_values]);
    }
  }
  shade->rows_need = first < 0;
  return TRUE;
}

/* Weights such as 480 and 600 minutes are easier to add up as 4 and 5. */
static void cancel_common_factor(gint *gains, gsize size) {
  gint64 divisor = 0;
  for (gsize i = 0; i < size; i++)
    divisor = common_divisor(divisor, gains[i]);
  for (gsize i = 0; i < size && divisor > 1; i++)
    gains[i] /= (gint)divisor;
}

ShadeSearch hn_search_by_shortage(const HnModel *model, const HnDomain *domains,
                                  const GArray *rules, HnFact target, const HnLimits *limits) {
  g_autoptr(HnConflict) conflict = NULL;
  g_autoptr(HnShortage) shortage =
      has_column_sum(model, rules) ? find_shortage(model, domains, rules, target, limits, &conflict)
                                   : NULL;
  if (shortage == NULL)
    return hn_shade_search_of(NULL, target, limits);
  ShadeSearch search = hn_shade_search_of(
      hn_shares_new(model, domains, conflict->rules, NODES_OF_A_SUPPLY), target, limits);
  g_autofree gint *gains = g_new0(gint, hn_shade_size(search.shares));
  Shade shade = {gains};
  if (shade_supplies(search.shares, shortage, &shade)) {
    cancel_common_factor(gains, hn_shade_size(search.shares));
    hn_shade_offer(&search, &shade);
  }
  return search;
}
