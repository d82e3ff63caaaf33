/* Shortages: some lines, weighted, need more than the rows can give.
 *
 * Prices and rounding only propose a weighting. Here the checker derives each row's most in whole
 * numbers, and the sum is written down and checked once more from the model. */
#include "engine/base/numbers.h"
#include "engine/base/sort.h"
#include "engine/counting/arguments.h"
#include "engine/counting/census.h"

#define MAX_DISPROOFS 8 /* of weightings that seemed short, before the search gives up */

static void supply_clear(gpointer data) { g_array_unref(((HnSupply *)data)->facts); }

void hn_shortage_free(HnShortage *shortage) {
  if (shortage == NULL)
    return;
  g_array_unref(shortage->demands);
  g_array_unref(shortage->supplies);
  g_array_unref(shortage->allowances);
  g_free(shortage);
}

/* A weighting with what each row can give, and why. */
typedef struct {
  Census *census;
  const gint64 *weights;
  gint64 needed, given;
  gint64 *mosts;
  GPtrArray *reasons; /* each a GArray of Premise */
} Account;

static void account_clear(Account *account) {
  g_free(account->mosts);
  g_ptr_array_unref(account->reasons);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Account, account_clear)

static gboolean has_gains(const Census *census, guint row) {
  for (gsize choice = 0; choice < hn_census_row_size(census); choice++)
    if (hn_census_row_gains(census, row)[choice] != 0)
      return TRUE;
  return FALSE;
}

/* Each row starts at the best word that is known, and goes up to what is proved. */
static gboolean prove_rows(Account *account) {
  Census *census = account->census;
  for (guint row = 0; row < census->workshop->rows; row++) {
    g_ptr_array_add(account->reasons, g_array_new(FALSE, FALSE, sizeof(Premise)));
    account->mosts[row] =
        hn_capacity_seen(census->capacities[row], hn_census_row_gains(census, row));
    account->given += account->mosts[row];
  }
  for (guint row = 0; row < census->workshop->rows && account->given < account->needed; row++) {
    if (!has_gains(census, row))
      continue;
    gint64 seen = account->mosts[row], slack = account->needed - account->given - 1;
    account->mosts[row] =
        hn_capacity_prove(census->capacities[row], hn_census_row_gains(census, row), seen, slack,
                          account->reasons->pdata[row]);
    account->given += account->mosts[row] - seen;
  }
  return account->given < account->needed;
}

/* If a row's reason is one sum that adds up just what the row gains, the bound that it states. */
static gint64 stated_most(const Account *account, guint row) {
  const Workshop *workshop = account->census->workshop;
  const GArray *reason = account->reasons->pdata[row];
  guint number = reason->len == 1 ? g_array_index(reason, Premise, 0).rule : HN_NO_INDEX;
  if (number == HN_NO_INDEX || hn_model_rule(workshop->model, number)->type != HN_RULE_SUM)
    return account->mosts[row];
  const HnRule *rule = hn_model_rule(workshop->model, number);
  gsize size = hn_census_row_size(account->census);
  g_autofree gint64 *adds = g_new0(gint64, size);
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++) {
    if (term->n_facts != 1 || term->negated)
      return account->mosts[row];
    FOR_EACH_VALUE (value, term->facts->values & hn_domain_full(workshop->n_values))
      adds[(gsize)(term->facts->cell % workshop->columns) * workshop->n_values + value] +=
          term->weight;
  }
  const gint64 *gains = hn_census_row_gains(account->census, row);
  gboolean same = rule->sum.most != HN_NO_MOST, opposite = rule->sum.least != HN_NO_LEAST;
  for (gsize choice = 0; choice < size; choice++) {
    same &= gains[choice] == adds[choice];
    opposite &= gains[choice] == -adds[choice];
  }
  gint64 stated = same ? rule->sum.most : opposite ? -rule->sum.least : G_MININT64;
  return MAX(stated, account->mosts[row]);
}

/* A new array of the rows' mosts. Those that the rules state are the easier to check, so they are
 * used unless only the exact ones are short. */
static gint64 *plainest_mosts(const Account *account) {
  guint rows = account->census->workshop->rows;
  gint64 *mosts = g_new(gint64, rows);
  double given = 0;
  for (guint row = 0; row < rows; row++)
    given += (double)(mosts[row] = stated_most(account, row));
  if (given >= (double)account->needed)
    memcpy(mosts, account->mosts, rows * sizeof *mosts);
  return mosts;
}

static HnSupply supply_of(const Census *census, guint row, gint64 most, gint64 divisor) {
  guint columns = census->workshop->columns, n_values = census->workshop->n_values;
  HnSupply supply = {g_array_new(FALSE, FALSE, sizeof(HnWeightedFact)), most / divisor};
  for (guint column = 0; column < columns; column++) {
    const gint64 *gains = hn_census_row_gains(census, row) + (gsize)column * n_values;
    for (HnDomain left = hn_domain_full(n_values); left != 0;) {
      gint64 gain = gains[hn_domain_first(left)];
      HnWeightedFact alike = {{row * columns + column}, gain / divisor};
      FOR_EACH_VALUE (value, left)
        alike.fact.values |= gains[value] == gain ? hn_domain_of(value) : 0;
      left &= ~alike.fact.values;
      if (gain != 0)
        g_array_append_val(supply.facts, alike);
    }
  }
  return supply;
}

static HnShortage *shortage_of(const Account *account) {
  const Census *census = account->census;
  g_autofree gint64 *mosts = plainest_mosts(account);
  gint64 divisor = 0;
  for (gsize i = 0; i < census->lines.size; i++)
    divisor = common_divisor(divisor, account->weights[i]);
  for (guint row = 0; row < census->workshop->rows; row++)
    divisor = common_divisor(divisor, mosts[row]);
  g_assert(divisor > 0);
  HnShortage *shortage = g_new(HnShortage, 1);
  *shortage = (HnShortage){g_array_new(FALSE, FALSE, sizeof(HnDemand)),
                           g_array_new(FALSE, FALSE, sizeof(HnSupply)), account->needed / divisor,
                           .band = HN_NO_INDEX, g_array_new(FALSE, FALSE, sizeof(HnAllowance))};
  g_array_set_clear_func(shortage->supplies, supply_clear);
  g_auto(Groups) by_column = hn_groups_new(&census->lines.at->first_column, sizeof(Line),
                                           census->lines.size, census->workshop->columns);
  for (gsize i = 0; i < census->lines.size; i++) {
    const Line *line = &census->lines.at[by_column.items[i]];
    gint64 weight = account->weights[by_column.items[i]] / divisor;
    if (weight > 0)
      g_array_append_vals(shortage->demands, &(HnDemand){line->rule, weight}, 1);
    else if (weight < 0)
      g_array_append_vals(shortage->allowances, &(HnAllowance){line->rule, line->term, -weight}, 1);
  }
  for (guint row = 0; row < census->workshop->rows; row++) {
    if (!has_gains(census, row))
      continue;
    HnSupply supply = supply_of(census, row, mosts[row], divisor);
    g_array_append_val(shortage->supplies, supply);
    shortage->most += supply.most;
  }
  g_assert(hn_shortage_adds_up(shortage, census->workshop->model));
  return shortage;
}

void hn_conflict_add(HnConflict *conflict, const GArray *premises) {
  for (guint i = 0; i < premises->len; i++) {
    const Premise *premise = &g_array_index(premises, Premise, i);
    if (premise->rule == HN_NO_INDEX)
      g_array_append_val(conflict->facts, premise->fact);
    else
      g_array_append_val(conflict->rules, premise->rule);
  }
}

static HnConflict *conflict_of(Account *account, gboolean loosen) {
  Census *census = account->census;
  HnConflict *conflict = hn_conflict_new();
  gint64 slack = account->needed - account->given - 1;
  for (guint row = census->workshop->rows; row-- > 0;) {
    GArray *reason = account->reasons->pdata[row];
    if (loosen && slack > 0)
      slack -= hn_capacity_loosen(census->capacities[row], hn_census_row_gains(census, row), reason,
                                  account->mosts[row], slack) -
               account->mosts[row];
    hn_conflict_add(conflict, reason);
  }
  for (guint i = 0, latest = HN_NO_INDEX; i < census->lines.size; i++) {
    if (account->weights[i] != 0 && census->lines.at[i].rule != latest) {
      latest = census->lines.at[i].rule;
      g_array_append_val(conflict->rules, latest);
    }
  }
  g_array_sort(conflict->rules, hn_rising);
  g_array_sort(conflict->facts, hn_rising); /* a fact begins with its cell */
  return conflict;
}

HnShortage *hn_prove_shortage(Census *census, const gint64 *weights, gboolean loosen,
                              HnConflict **conflict) {
  g_auto(Account) account = {census, weights, .mosts = g_new0(gint64, census->workshop->rows),
                             g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
  if (!hn_census_weigh(census, weights, &account.needed) || !prove_rows(&account))
    return NULL;
  HnShortage *shortage = shortage_of(&account);
  *conflict = conflict_of(&account, loosen);
  return shortage;
}

gint64 *hn_weighting_of(const Census *census, const HnShortage *shortage) {
  gint64 *weights = g_new0(gint64, census->lines.size + 1);
  for (gsize i = 0; i < census->lines.size; i++) {
    const Line *line = &census->lines.at[i];
    for (guint k = 0; k < shortage->demands->len; k++) {
      const HnDemand *demand = &g_array_index(shortage->demands, HnDemand, k);
      weights[i] += demand->rule == line->rule && line->term == HN_NO_INDEX ? demand->weight : 0;
    }
    for (guint k = 0; k < shortage->allowances->len; k++) {
      const HnAllowance *allowed = &g_array_index(shortage->allowances, HnAllowance, k);
      weights[i] -=
          allowed->rule == line->rule && allowed->term == line->term ? allowed->weight : 0;
    }
  }
  return weights;
}

/* If the rows are held back by sums in some unit, such as minutes, the same lines in that unit are
 * what a person would add up. */
static void restate_in_rows_units(Workshop *workshop, HnShortage **shortage,
                                  HnConflict **conflict) {
  g_autoptr(Census) census = hn_census_new(workshop, *conflict);
  g_autofree gint64 *weights = hn_weighting_of(census, *shortage);
  if (!hn_weigh_as_rows_do(census, weights, weights) || hn_census_fill(census) != HN_NO_INDEX ||
      !hn_census_seems_short(census, weights))
    return;
  HnConflict *behind = NULL;
  HnShortage *restated = hn_prove_shortage(census, weights, FALSE, &behind);
  if (restated == NULL)
    return;
  hn_shortage_free(*shortage);
  hn_conflict_free(*conflict);
  *shortage = restated;
  *conflict = behind;
}

HnShortage *hn_find_shortage(Census *census, gboolean plain, guint64 effort,
                             HnConflict **conflict) {
  /* A disproof leaves the rows with the words that the pricer had missed. */
  for (guint attempt = 0; attempt < MAX_DISPROOFS; attempt++) {
    g_autofree gint64 *weights = hn_find_weighting(census, plain, effort);
    if (weights == NULL)
      break;
    guint band = plain ? hn_simplify_weighting(census, weights) : HN_NO_INDEX;
    HnShortage *shortage = hn_prove_shortage(census, weights, FALSE, conflict);

    if (shortage == NULL) {
      census->workshop->level = PRICING_THOROUGH;
      continue;
    }
    if (plain)
      restate_in_rows_units(census->workshop, &shortage, conflict);
    shortage->band = band;
    return shortage;
  }
  return NULL;
}
