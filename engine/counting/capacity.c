#include "engine/counting/capacity.h"

#include "engine/base/hash.h"
#include "engine/base/numbers.h"
#include "engine/model/structure.h"

#define EFFORT_OF_A_PROOF 200000000 /* past this, the checker gives the bound that it has */
#define THOROUGH_ROUNDS 6

Workshop *hn_workshop_new(const HnModel *model, const HnLimits *limits) {
  Workshop *workshop = g_new(Workshop, 1);
  *workshop = (Workshop){model,
                         hn_model_rows(model),
                         hn_model_columns(model),
                         hn_model_n_values(model),
                         *limits,
                         .level = PRICING_BOUNDED,
                         .domains = hn_model_open_domains(model),
                         .grid = g_new0(HnValue, hn_model_n_cells(model) + 1),
                         .telling = g_hash_table_new(NULL, NULL)};
  workshop->pricer = hn_pricer_new(&workshop->effort);
  return workshop;
}

void hn_workshop_free(Workshop *workshop) {
  hn_pricer_free(workshop->pricer);
  g_clear_pointer(&workshop->checker, hn_checker_free);
  g_free(workshop->domains);
  g_free(workshop->grid);
  g_hash_table_unref(workshop->telling);
  g_free(workshop);
}

Capacity *hn_capacity_new(Workshop *workshop, guint row) {
  Capacity *capacity = g_new(Capacity, 1);
  *capacity =
      (Capacity){workshop, row, g_array_new(FALSE, FALSE, sizeof(Premise)), g_byte_array_new()};
  return capacity;
}

Capacity *hn_capacity_without(const Capacity *capacity, guint premise) {
  Capacity *looser = hn_capacity_new(capacity->workshop, capacity->row);
  g_array_append_vals(looser->premises, capacity->premises->data, capacity->premises->len);
  g_array_remove_index(looser->premises, premise);
  g_byte_array_append(looser->words, capacity->words->data, capacity->words->len);
  return looser;
}

void hn_capacity_free(Capacity *capacity) {
  if (capacity == NULL)
    return;
  hn_restricted_clear(&capacity->mdd);
  g_clear_pointer(&capacity->problem, hn_problem_free);
  g_clear_pointer(&capacity->own, hn_model_unref);
  g_array_unref(capacity->premises);
  g_byte_array_unref(capacity->words);
  g_free(capacity);
}

static guint first_cell(const Capacity *capacity) {
  return capacity->row * capacity->workshop->columns;
}

static const Premise *premise_at(const GArray *premises, guint index) {
  return &g_array_index(premises, Premise, index);
}

static gboolean is_impossible(const Capacity *capacity) {
  return capacity->problem->impossible || capacity->problem->rows->impossible;
}

static void compile(Capacity *capacity) {
  Workshop *workshop = capacity->workshop;
  capacity->own = hn_model_new(1, workshop->columns, workshop->n_values);
  if (hn_model_structure(workshop->model)->has_spells)
    hn_model_declare_spells(capacity->own);
  g_autofree HnDomain *domains = hn_model_open_domains(capacity->own);
  for (guint i = 0; i < capacity->premises->len; i++) {
    const Premise *premise = premise_at(capacity->premises, i);
    if (premise->rule == HN_NO_INDEX)
      domains[premise->fact.cell - first_cell(capacity)] = premise->fact.values;
    else
      hn_model_add_moved(capacity->own, hn_model_rule(workshop->model, premise->rule),
                         first_cell(capacity));
  }
  Problem *problem = capacity->problem = hn_problem_new(capacity->own, domains, NULL);
  if (!problem->impossible)
    hn_problem_compile_row(problem, 0, NULL);
  if (!is_impossible(capacity))
    workshop->effort += hn_restricted_set(&capacity->mdd, problem->rows, problem->rows->counters.at,
                                          problem->domains, 0, workshop->columns);
}

guint hn_capacity_keep(Capacity *capacity, const HnValue *word) {
  guint index = 0, columns = capacity->workshop->columns;
  while (index < hn_capacity_n_words(capacity) &&
         memcmp(hn_capacity_word(capacity, index), word, columns) != 0)
    index++;
  if (index == hn_capacity_n_words(capacity))
    g_byte_array_append(capacity->words, word, columns);
  return index;
}

gboolean hn_capacity_find(Capacity *capacity, const double *gains, PricingLevel level,
                          HnValue *word) {
  Workshop *workshop = capacity->workshop;
  if (capacity->problem == NULL)
    compile(capacity);
  if (is_impossible(capacity))
    return FALSE;
  gsize size = (gsize)workshop->columns * workshop->n_values;
  g_autofree float *prices = g_new(float, size);
  double largest = 0;
  for (gsize choice = 0; choice < size; choice++)
    largest = MAX(largest, fabs(gains[choice]));
  /* The pricer's strides suit prices of about the size of a wish's weight. */
  for (gsize choice = 0; choice < size; choice++)
    prices[choice] = largest > 0 ? (float)(-100 * gains[choice] / largest) : 0;
  Query query = {prices, INFINITY, NULL, level, level == PRICING_THOROUGH ? THOROUGH_ROUNDS : 1};
  return hn_find_cheapest(workshop->pricer, &capacity->mdd, &query, word).found;
}

/* In the workshop's grid. */
static gboolean holds(const Workshop *workshop, const Premise *premise) {
  if (premise->rule == HN_NO_INDEX)
    return hn_domain_has(premise->fact.values, workshop->grid[premise->fact.cell]);
  return hn_rule_holds(hn_model_rule(workshop->model, premise->rule), workshop->grid);
}

gboolean hn_capacity_allows(const Capacity *capacity, const HnValue *word) {
  memmove(capacity->workshop->grid + first_cell(capacity), word, capacity->workshop->columns);
  for (guint i = 0; i < capacity->premises->len; i++)
    if (!holds(capacity->workshop, premise_at(capacity->premises, i)))
      return FALSE;
  return TRUE;
}

gint64 hn_capacity_gain(const Capacity *capacity, const gint64 *gains, const HnValue *word) {
  gint64 total = 0;
  for (gsize column = 0; column < capacity->workshop->columns; column++)
    total += gains[column * capacity->workshop->n_values + word[column]];
  return total;
}

gint64 hn_capacity_seen(const Capacity *capacity, const gint64 *gains) {
  g_assert(capacity->words->len > 0);
  gint64 best = G_MININT64;
  for (guint i = hn_capacity_n_words(capacity); i-- > 0;) {
    gint64 gain = hn_capacity_gain(capacity, gains, hn_capacity_word(capacity, i));
    best = MAX(best, gain);
  }
  return best;
}

/* What the row would gain if it had no rules but those on single cells. */
static gint64 ceiling_of(const Capacity *capacity, const gint64 *gains) {
  const Workshop *workshop = capacity->workshop;
  gint64 total = 0;
  for (gsize column = 0; column < workshop->columns; column++) {
    gint64 best = G_MININT64;
    FOR_EACH_VALUE (value, capacity->problem != NULL ? capacity->problem->domains[column]
                                                     : hn_domain_full(workshop->n_values))
      best = MAX(best, gains[column * workshop->n_values + value]);
    total += best;
  }
  return total;
}

static gint64 reach(Capacity *capacity, const gint64 *gains, PricingLevel level) {
  const Workshop *workshop = capacity->workshop;
  gint64 seen = hn_capacity_seen(capacity, gains);
  if (seen >= ceiling_of(capacity, gains))
    return seen;
  gsize size = (gsize)workshop->columns * workshop->n_values;
  g_autofree double *real = g_new(double, size);
  g_autofree HnValue *word = g_new(HnValue, workshop->columns);
  for (gsize choice = 0; choice < size; choice++)
    real[choice] = (double)gains[choice];
  if (!hn_capacity_find(capacity, real, level, word) ||
      hn_capacity_gain(capacity, gains, word) <= seen)
    return seen;
  hn_capacity_keep(capacity, word);
  return hn_capacity_gain(capacity, gains, word);
}

gint64 hn_capacity_reach(Capacity *capacity, const gint64 *gains) {
  return reach(capacity, gains, capacity->workshop->level);
}

/* The checker's bound under a reason, less `n_skipped` of its premises from `skipped` on. Above the
 * floor, it leaves the best word in the workshop's grid. */
static gint64 bound_under(const Capacity *capacity, const gint64 *gains, const GArray *reason,
                          guint skipped, guint n_skipped, gint64 floor) {
  Workshop *workshop = capacity->workshop;
  if (workshop->checker == NULL)
    workshop->checker = hn_checker_new(workshop->model, NULL, &workshop->limits);
  g_autofree guint *rules = g_new(guint, reason->len + 1);
  RowQuestion question = {capacity->row, workshop->domains, rules, 0, gains,
                          floor,         EFFORT_OF_A_PROOF};
  for (guint column = 0; column < workshop->columns; column++)
    workshop->domains[first_cell(capacity) + column] = hn_domain_full(workshop->n_values);
  for (guint i = 0; i < reason->len; i++) {
    const Premise *premise = premise_at(reason, i);
    if (i >= skipped && i - skipped < n_skipped)
      continue;
    if (premise->rule != HN_NO_INDEX)
      rules[question.n_rules++] = premise->rule;
    else if ((workshop->domains[premise->fact.cell] = premise->fact.values) == 0)
      return floor;
  }
  return hn_checker_row_most(workshop->checker, &question, workshop->grid + first_cell(capacity));
}

/* A domain, or a sum that only bans values: there are many, and they cost the checker nothing. */
static gboolean is_ban(const Workshop *workshop, const Premise *premise) {
  if (premise->rule == HN_NO_INDEX)
    return TRUE;
  const HnRule *rule = hn_model_rule(workshop->model, premise->rule);
  return rule->n_cells == 1 || (rule->type == HN_RULE_SUM && rule->sum.most == 0);
}

/* The same for the rules of different rows that say much the same. */
static gpointer shape_of(const Workshop *workshop, guint number) {
  const HnRule *rule = hn_model_rule(workshop->model, number);
  guint64 shape = hn_mix(hn_mix(1, rule->n_cells), rule->cells[0] % workshop->columns);
  if (rule->type == HN_RULE_REGULAR)
    shape = hn_mix(shape, rule->regular.nfa->n_states);
  else if (rule->sum.n_terms > 0)
    shape = hn_mix(hn_mix(shape, rule->sum.n_terms), rule->sum.terms->facts->values);
  return GUINT_TO_POINTER((guint)shape);
}

/* Of some broken rules, the one to add to the reason: one like the last row's, or else the one that
 * lowers the bound most. The bans are the first `n_bans` of the reason. */
static guint choose_rule(Capacity *capacity, const gint64 *gains, GArray *reason, guint n_bans,
                         const GArray *broken, gint64 *bounds_alone, gint64 floor) {
  guint best = g_array_index(broken, guint, 0);
  for (guint i = 0; i < broken->len; i++) {
    guint index = g_array_index(broken, guint, i);
    gpointer shape = shape_of(capacity->workshop, premise_at(capacity->premises, index)->rule);
    if (broken->len == 1 || g_hash_table_contains(capacity->workshop->telling, shape))
      return index;
  }
  for (guint i = 0; i < broken->len; i++) {
    guint index = g_array_index(broken, guint, i), n_rules = reason->len - n_bans;
    if (bounds_alone[index] == G_MAXINT64) {
      g_array_append_vals(reason, premise_at(capacity->premises, index), 1);
      bounds_alone[index] = bound_under(capacity, gains, reason, n_bans, n_rules, floor);
      g_array_set_size(reason, reason->len - 1);
    }
    best = bounds_alone[index] < bounds_alone[best] ? index : best;
  }
  return best;
}

/* Adds premises that the best word breaks, until it breaks none or gains no more than `floor`. Each
 * rule after the first is dear to the checker and to a reader, so the slack may be spent instead.
 */
static gint64 gather_reason(Capacity *capacity, const gint64 *gains, gint64 floor, gint64 slack,
                            GArray *reason) {
  Workshop *workshop = capacity->workshop;
  guint n_premises = capacity->premises->len, n_bans = 0;
  g_autofree guint8 *is_taken = g_new0(guint8, n_premises + 1);
  g_autofree gint64 *bounds_alone = g_new(gint64, n_premises + 1);
  g_autoptr(GArray) broken = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < n_premises; i++)
    bounds_alone[i] = G_MAXINT64;
  for (gboolean is_repriced = FALSE;;) {
    gint64 most = bound_under(capacity, gains, reason, 0, 0, floor);
    guint n_before = reason->len;

    g_array_set_size(broken, 0);
    for (guint i = 0; most > floor && i < n_premises; i++) {
      const Premise *premise = premise_at(capacity->premises, i);
      if (is_taken[i] || holds(workshop, premise))
        continue;
      if ((is_taken[i] = is_ban(workshop, premise)))
        g_array_insert_vals(reason, n_bans++, premise, 1);
      else
        g_array_append_val(broken, i);
    }
    if (reason->len > n_before)
      continue;
    if (broken->len == 0) {
      if (most > floor && hn_capacity_allows(capacity, workshop->grid + first_cell(capacity)))
        hn_capacity_keep(capacity, workshop->grid + first_cell(capacity));
      return most;
    }
    if (reason->len == n_bans + 1 && capacity->words->len > 0 && !is_repriced) {
      floor = reach(capacity, gains, PRICING_THOROUGH);
      is_repriced = TRUE;
    }
    if (reason->len > n_bans && most - slack <= floor)
      return MAX(most, floor);
    guint chosen = choose_rule(capacity, gains, reason, n_bans, broken, bounds_alone, floor);
    is_taken[chosen] = TRUE;
    g_array_append_vals(reason, premise_at(capacity->premises, chosen), 1);
  }
}

gint64 hn_capacity_loosen(Capacity *capacity, const gint64 *gains, GArray *reason, gint64 most,
                          gint64 slack) {
  gint64 limit = most + slack;
  guint stride = 0;
  while (stride < reason->len && is_ban(capacity->workshop, premise_at(reason, stride)))
    stride++;
  /* The bans come first, and are often all idle. */
  for (guint i = 0; i < reason->len; stride = 1) {
    stride = MAX(stride, 1);
    gint64 raised = bound_under(capacity, gains, reason, i, stride, most);
    if (raised <= limit) {
      most = raised;
      g_array_remove_range(reason, i, stride);
    } else {
      i += stride == 1;
    }
  }
  return most;
}

gint64 hn_capacity_prove(Capacity *capacity, const gint64 *gains, gint64 floor, gint64 slack,
                         GArray *reason) {
  Workshop *workshop = capacity->workshop;
  g_array_set_size(reason, 0);
  gint64 most = gather_reason(capacity, gains, floor, slack, reason);
  if (reason->len > 1)
    hn_capacity_loosen(capacity, gains, reason, most, 0);
  for (guint i = 0, n_rules = 0; i < reason->len; i++) {
    if (is_ban(workshop, premise_at(reason, i)))
      continue;
    if (n_rules++ == 0)
      g_hash_table_remove_all(workshop->telling);
    g_hash_table_add(workshop->telling, shape_of(workshop, premise_at(reason, i)->rule));
  }
  return most;
}
