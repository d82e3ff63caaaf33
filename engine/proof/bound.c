/* The Lagrangian bound. For any price p, a sum across rows costs p × total + (cost - p × total).
 * The first part falls apart into the rows, and the second is at least its least value over the
 * totals that the sum can have. So no grid costs less than those least values together with each
 * row's cheapest word. An automaton across rows is left out, as it costs at least nothing, unless
 * it follows a count of the same cells: then its least cost at each total is added to the count's.
 */
#include "engine/proof/private.h"

typedef struct {
  Checker *checker;
  const HnDomain *domains;
  const Proof *proof;   /* NULL if only the musts count */
  Exact constant;       /* what belongs to no row */
  gboolean impossible;  /* the case leaves some sum no total */
  Exact *costs;         /* [cell × n_values + value] */
  GPtrArray *row_rules; /* for each row, an array of RowRule */
  GPtrArray *memory;    /* the terms and cells of the rules that are made here */
} Relaxation;

static void clear_relaxation(Relaxation *relaxation) {
  g_free(relaxation->costs);
  g_ptr_array_unref(relaxation->row_rules);
  g_ptr_array_unref(relaxation->memory);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Relaxation, clear_relaxation)

static int compare_prices(const void *a, const void *b) {
  const Price *one = a, *other = b;
  if (one->rule != other->rule)
    return one->rule < other->rule ? -1 : 1;
  return (one->term > other->term) - (one->term < other->term);
}

/* Rounding a price, or taking 0 for a wild one, gives another price, which is as valid. */
static Exact price_of(const Relaxation *relaxation, guint rule, guint term) {
  const Proof *proof = relaxation->proof;
  const Price *price = proof && proof->n_prices
                           ? bsearch(&(Price){rule, term}, proof->prices, proof->n_prices,
                                     sizeof(Price), compare_prices)
                           : NULL;
  if (!price)
    return 0;
  if (ABS(price->value) <= (float)MAX_PRICE)
    return (Exact)((double)price->value * (double)ONE);
  relaxation->checker->incomplete = TRUE;
  return 0;
}

/* A wish whose cost is a straight line over its whole range needs no price but its slope. */
static Exact slope_of(const HnRule *rule, const Sum *sum) {
  if (!rule->soft || rule->sum.unit != 1 || rule->sum.least > rule->sum.most)
    return 0;
  if (sum->lowest >= rule->sum.most)
    return ONE * rule->sum.over;
  return sum->highest <= rule->sum.least ? -ONE * rule->sum.under : 0;
}

/* With parts of a unit charged in proportion, a wish's cost is convex and no higher. */
static Exact convex_cost(const HnRule *rule, gint64 total) {
  Exact under = (Exact)rule->sum.under * MAX(rule->sum.least - total, 0);
  Exact over = (Exact)rule->sum.over * MAX(total - rule->sum.most, 0);
  return rule->soft ? ONE * (under + over) / rule->sum.unit : 0;
}

/* The least of cost - price × total, which is at an end or a corner. */
static Exact worth_of_sum(const HnRule *rule, gint64 lowest, gint64 highest, Exact price) {
  if (lowest == highest && rule->soft)
    return ONE * hn_rule_cost_of_total(rule, lowest) - price * lowest;
  gint64 totals[] = {lowest, highest, rule->sum.least, rule->sum.most};
  Exact worth = INFINITE_COST;
  for (guint i = 0; i < G_N_ELEMENTS(totals); i++) {
    gint64 total = CLAMP(totals[i], lowest, highest);
    worth = MIN(worth, convex_cost(rule, total) - price * total);
  }
  return worth;
}

/* Is it a wish for an automaton over just the cells of a sum that counts some values? */
static gboolean follows_count(const HnRule *sum, const HnRule *rule) {
  if (rule->type != HN_RULE_REGULAR || !rule->soft || rule->regular.measure != HN_MEASURE_WEIGHTS ||
      rule->n_cells != sum->n_cells || sum->sum.n_terms != sum->n_cells)
    return FALSE;
  for (guint i = 0; i < sum->n_cells; i++) {
    const HnTerm *term = &sum->sum.terms[i];
    if (term->weight != 1 || term->negated || term->n_facts != 1 ||
        term->facts->cell != rule->cells[i] || term->facts->values != sum->sum.terms->facts->values)
      return FALSE;
  }
  return sum->n_cells > 0;
}

/* The least cost of a path to each state with each count, [state × (n_cells + 1) + count]. */
static gint64 *costs_by_count(const HnRule *rule, HnDomain counted) {
  const HnNfa *nfa = rule->regular.nfa;
  gsize width = rule->n_cells + 1, size = nfa->n_states * width;
  gint64 *costs = NULL;
  for (guint layer = 0; layer <= rule->n_cells; layer++) {
    g_autofree gint64 *before = costs;
    costs = g_new(gint64, size);
    for (gsize i = 0; i < size; i++)
      costs[i] = layer == 0 && i == 0 ? 0 : HN_NO_MOST;
    for (guint t = 0; t < nfa->n_transitions; t++) {
      const HnTransition *move = &nfa->transitions[t];
      for (guint count = 0; count < layer; count++) {
        gint64 cost = before[move->from * width + count] + move->cost,
               *to = &costs[move->to * width + count];
        to[0] = move->letters & ~counted ? MIN(to[0], cost) : to[0];
        to[1] = move->letters & counted ? MIN(to[1], cost) : to[1];
      }
    }
  }
  return costs;
}

/* The same as worth_of_sum(), for such a pair. The cost need not be convex, so every total is
 * tried. */
static Exact worth_of_pair(const HnRule *sum, const HnRule *rule, gint64 lowest, gint64 highest,
                           Exact price) {
  g_autofree gint64 *costs = costs_by_count(rule, sum->sum.terms->facts->values);
  Exact worth = INFINITE_COST;
  for (gint64 total = lowest; total <= highest; total++) {
    gint64 least = HN_NO_MOST;
    for (gsize state = 0; state < rule->regular.nfa->n_states; state++)
      least = rule->regular.nfa->accepts[state]
                  ? MIN(least, costs[state * (rule->n_cells + 1) + total])
                  : least;
    Exact added = least < HN_NO_MOST ? ONE * rule->regular.weight * least : 0;
    worth = MIN(worth, worth_of_sum(sum, total, total, price) + added);
  }
  return worth;
}

static void add_row_rule(Relaxation *relaxation, guint cell, const HnRule *rule, Exact scale) {
  GArray *rules = relaxation->row_rules->pdata[cell / relaxation->checker->length];
  g_array_append_vals(rules, &(RowRule){*rule, scale}, 1);
}

/* What a joint term can do: have all its facts hold, which costs `cost`, or have one fail. */
typedef struct {
  gboolean may_hold, may_fail;
  Exact cost;
} Choice;

/* The term becomes a rule of its row: a must if it has no choice, or else a wish to be cheap. */
static void add_term_in_row(Relaxation *relaxation, const Joint *joint, Choice choice) {
  gboolean open = choice.may_hold && choice.may_fail;
  gint64 holds = open ? choice.cost < 0 : choice.may_hold;
  relaxation->constant += holds * choice.cost;
  if (open && choice.cost == 0)
    return;
  HnTerm *term = g_new(HnTerm, 1);
  HnFact *facts = g_new(HnFact, joint->n_open);
  guint *cells = g_new(guint, joint->n_open);
  *term = (HnTerm){.weight = 1, .facts = facts};
  for (guint f = 0; f < joint->term->n_facts; f++) {
    HnFact fact = joint->term->facts[f];
    if (relaxation->domains[fact.cell] & ~fact.values) {
      cells[term->n_facts] = fact.cell;
      facts[term->n_facts++] = fact;
    }
  }
  g_ptr_array_add(relaxation->memory, term);
  g_ptr_array_add(relaxation->memory, facts);
  g_ptr_array_add(relaxation->memory, cells);
  HnRule rule = {HN_RULE_SUM, .soft = open, .n_cells = joint->n_open, .cells = cells,
                 .sum = {1, term, holds, holds, .under = 1, .over = 1, .unit = 1}};
  add_row_rule(relaxation, joint->first, &rule, ABS(choice.cost));
}

/* The same relaxation again, with the number of open facts that hold as the total. */
static void add_term_across_rows(Relaxation *relaxation, const Joint *joint, Choice choice,
                                 Exact price) {
  const Checker *checker = relaxation->checker;
  Exact holding = choice.cost - price * joint->n_open;
  Exact failing = MIN(0, -price * (joint->n_open - 1));
  relaxation->constant += !choice.may_hold   ? failing
                          : !choice.may_fail ? holding
                                             : MIN(holding, failing);
  for (guint f = 0; f < joint->term->n_facts; f++) {
    HnFact fact = joint->term->facts[f];
    if (!(relaxation->domains[fact.cell] & ~fact.values))
      continue;
    EACH_VALUE(value, checker, fact.values) {
      relaxation->costs[(gsize)fact.cell * checker->n_values + value] += price;
    }
  }
}

static void add_joint_term(Relaxation *relaxation, guint number, const Joint *joint, Exact price) {
  const Checker *checker = relaxation->checker;
  const HnRule *rule = hn_model_rule(checker->model, number);
  gboolean may_add = rule->soft || checker->sum.lowest + ABS(joint->gain) <= rule->sum.most;
  gboolean may_lack = rule->soft || checker->sum.highest - ABS(joint->gain) >= rule->sum.least;
  Choice choice = {joint->gain > 0 ? may_add : may_lack, joint->gain > 0 ? may_lack : may_add,
                   price * joint->gain};
  if (joint->first / checker->length == joint->last / checker->length)
    add_term_in_row(relaxation, joint, choice);
  else
    add_term_across_rows(relaxation, joint, choice,
                         price_of(relaxation, number, joint->term - rule->sum.terms));
}

static void add_sum_across_rows(Relaxation *relaxation, guint number) {
  Checker *checker = relaxation->checker;
  const HnRule *rule = hn_model_rule(checker->model, number);
  const Sum *sum = hn_checker_read_sum(checker, rule, relaxation->domains);
  gint64 lowest = MAX(sum->lowest, checker->leasts[number]);
  gint64 highest = MIN(sum->highest, checker->mosts[number]);
  Exact price = price_of(relaxation, number, HN_NO_INDEX);
  if (price == 0 && lowest == sum->lowest && highest == sum->highest)
    price = slope_of(rule, sum);
  if (!rule->soft) {
    lowest = MAX(lowest, rule->sum.least);
    highest = MIN(highest, rule->sum.most);
  }
  if (lowest > highest) {
    relaxation->impossible = TRUE;
    return;
  }
  const HnRule *next = number + 1 < hn_model_n_rules(checker->model)
                           ? hn_model_rule(checker->model, number + 1)
                           : NULL;
  relaxation->constant +=
      price * sum->base + (relaxation->proof && next && follows_count(rule, next)
                               ? worth_of_pair(rule, next, lowest, highest, price)
                               : worth_of_sum(rule, lowest, highest, price));
  for (guint i = 0; i < rule->n_cells && price != 0; i++) {
    gsize first = (gsize)rule->cells[i] * checker->n_values;
    for (gsize at = first; at < first + checker->n_values; at++)
      relaxation->costs[at] += price * sum->gains[at];
  }
  for (guint j = 0; j < sum->joints->len; j++)
    add_joint_term(relaxation, number, &g_array_index(sum->joints, Joint, j), price);
}

static gboolean is_in_one_row(const Checker *checker, const HnRule *rule) {
  for (guint i = 1; i < rule->n_cells; i++)
    if (rule->cells[i] / checker->length != rule->cells[0] / checker->length)
      return FALSE;
  return rule->n_cells > 0;
}

static Relaxation relax(Checker *checker, const HnDomain *domains, const Proof *proof) {
  Relaxation relaxation = {
      checker,
      domains,
      proof,
      .costs = g_new0(Exact, (gsize)checker->n_cells * checker->n_values),
      .row_rules = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
      .memory = g_ptr_array_new_with_free_func(g_free),
  };
  for (guint row = 0; row < checker->n_rows; row++)
    g_ptr_array_add(relaxation.row_rules, g_array_new(FALSE, FALSE, sizeof(RowRule)));
  for (guint number = 0; number < hn_model_n_rules(checker->model); number++) {
    const HnRule *rule = hn_model_rule(checker->model, number);
    if (rule->soft && !proof)
      continue;
    if (is_in_one_row(checker, rule))
      add_row_rule(&relaxation, rule->cells[0], rule, ONE);
    else if (rule->type == HN_RULE_SUM)
      add_sum_across_rows(&relaxation, number);
  }
  hn_checker_spend(checker, checker->size);
  return relaxation;
}

static Exact cheapest_row(const Relaxation *relaxation, guint row, Exact enough) {
  return hn_checker_cheapest_row(relaxation->checker, row, relaxation->domains, relaxation->costs,
                                 relaxation->row_rules->pdata[row],
                                 relaxation->proof ? relaxation->proof->witness : NULL, enough);
}

static gint64 bound_by_prices(Checker *checker, const HnDomain *domains, const Proof *proof) {
  g_auto(Relaxation) relaxation = relax(checker, domains, proof);
  if (relaxation.impossible)
    return NO_COST;
  Exact bound = relaxation.constant;
  for (guint row = 0; row < checker->n_rows; row++) {
    Exact cost = cheapest_row(&relaxation, row, INFINITE_COST);
    if (cost == INFINITE_COST)
      return NO_COST;
    bound += cost;
  }
  /* Costs are whole, so the bound is rounded up. */
  return (gint64)CLAMP((bound + ONE - 1) / ONE, 0, NO_COST);
}

static gboolean is_row_empty(Checker *checker, const HnDomain *domains, guint row) {
  g_auto(Relaxation) relaxation = relax(checker, domains, NULL);
  return cheapest_row(&relaxation, row, INFINITE_COST) == INFINITE_COST;
}

/* A value that should not be there earns 1, so no row may cost less than nothing. */
gboolean hn_checker_rows_stay_within(Checker *checker, const HnDomain *domains,
                                     const HnDomain *narrower) {
  g_auto(Relaxation) relaxation = relax(checker, domains, NULL);
  for (guint cell = 0; cell < checker->n_cells; cell++) {
    EACH_VALUE(value, checker, ~narrower[cell]) {
      relaxation.costs[(gsize)cell * checker->n_values + value] = -ONE;
    }
  }
  for (guint row = 0; row < checker->n_rows; row++)
    if (cheapest_row(&relaxation, row, 0) < 0)
      return FALSE;
  return TRUE;
}

/* The one grid within the domains, or NULL if there are more. */
static HnValue *only_grid(const Checker *checker, const HnDomain *domains) {
  g_autofree HnValue *grid = g_new(HnValue, checker->n_cells + 1);
  for (guint cell = 0; cell < checker->n_cells; cell++) {
    if (!hn_domain_is_single(domains[cell]))
      return NULL;
    grid[cell] = hn_domain_first(domains[cell]);
  }
  return g_steal_pointer(&grid);
}

/* The most that a wish can cost. */
static Exact dearest_miss(Checker *checker, const HnRule *rule, const HnDomain *domains) {
  if (rule->type == HN_RULE_SUM) {
    const Sum *sum = hn_checker_read_sum(checker, rule, domains);
    HnRule too_low = *rule, too_high = *rule;
    too_low.sum.over = too_high.sum.under = 0;
    return (Exact)hn_rule_cost_of_total(&too_low, sum->lowest) +
           hn_rule_cost_of_total(&too_high, sum->highest);
  }
  gint dearest = 1;
  for (guint t = 0; t < rule->regular.nfa->n_transitions; t++)
    dearest = MAX(dearest, rule->regular.nfa->transitions[t].cost);
  return (Exact)rule->regular.weight * dearest * rule->n_cells;
}

/* A bound that no grid could reach shows that there is no solution. */
static gboolean is_beyond_all_grids(Checker *checker, const HnDomain *domains, gint64 bound) {
  Exact dearest = 0;
  for (guint number = 0; number < hn_model_n_rules(checker->model) && dearest < bound; number++) {
    const HnRule *rule = hn_model_rule(checker->model, number);
    dearest += rule->soft ? dearest_miss(checker, rule, domains) : 0;
  }
  return bound > dearest;
}

gint64 hn_checker_derive(Checker *checker, const Proof *proof) {
  g_autofree HnDomain *domains = g_memdup2(checker->domains, checker->n_cells * sizeof(HnDomain));
  if (!hn_checker_propagate(checker, domains))
    return NO_COST;
  g_autofree HnValue *grid = only_grid(checker, domains);
  if (grid)
    return hn_model_holds(checker->model, grid) ? hn_model_cost(checker->model, grid) : NO_COST;
  if (proof->claimed == NO_COST && proof->empty_row < checker->n_rows)
    return is_row_empty(checker, domains, proof->empty_row) ? NO_COST : 0;
  if (proof->n_prices)
    qsort(proof->prices, proof->n_prices, sizeof(Price), compare_prices);
  gint64 bound = bound_by_prices(checker, domains, proof);
  return is_beyond_all_grids(checker, domains, bound) ? NO_COST : bound;
}
