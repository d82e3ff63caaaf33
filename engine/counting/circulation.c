/* A cyclic model as a circulation. Its loops and its repeated sums merge into one automaton, and
 * its sums over whole columns become counts by phase. The domains and the other rules are left out,
 * so what is found is only a candidate, while a proof that there is none stands. */
#include "engine/counting/arguments.h"
#include "engine/counting/repetition.h"

#include <hence/automata.h>
#include <hence/cycle.h>

#define MAX_MERGED_STATES 2000 /* more would make the linear programme slower than a search */
#define MAX_WALKS 10           /* in the hope of one that fits the domains */

/* Neighbouring musts that a circulation holds as one. */
typedef struct {
  guint first_rule, n_rules;
  HnNfa *loop; /* or NULL for a count */
} Bundle;

static void bundle_clear(gpointer data) { g_clear_pointer(&((Bundle *)data)->loop, hn_nfa_unref); }

/* Does it count in every row of one column, or ban some values from every row of several? */
static gboolean counts_whole_columns(const HnModel *model, const HnRule *rule) {
  guint columns = hn_model_columns(model), width = rule->n_cells / hn_model_rows(model);
  HnDomain values;
  gboolean whole = width > 0 && rule->n_cells == width * hn_model_rows(model) &&
                   hn_rule_counts_cells(rule, &values) && (width == 1 || rule->sum.most == 0);
  for (guint i = width; whole && i < rule->n_cells; i++)
    whole = rule->cells[i] == rule->cells[i - width] + columns;
  return whole && rule->cells[width - 1] < columns;
}

static GArray *list_bundles(const HnModel *model) {
  GArray *bundles = g_array_new(FALSE, FALSE, sizeof(Bundle));
  for (guint number = 0; number < hn_model_n_rules(model);) {
    const HnRule *rule = hn_model_rule(model, number);
    HnNfa *loop = g_hash_table_lookup(hn_model_structure(model)->loops, GUINT_TO_POINTER(number));
    Bundle bundle = {number, 1};
    gboolean counts = counts_whole_columns(model, rule);
    if (loop != NULL)
      bundle.loop = hn_nfa_ref(loop);
    else if (!counts && hn_sum_repeats(model, number))
      bundle = (Bundle){number, hn_model_rows(model),
                        hn_repeated_sum_loop(model, number, MAX_MERGED_STATES)};
    if (hn_rule_is_stated_must(rule) && (counts || bundle.loop != NULL))
      g_array_append_val(bundles, bundle);
    else
      bundle_clear(&bundle);
    number += bundle.n_rules;
  }
  g_array_set_clear_func(bundles, bundle_clear);
  return bundles;
}

static HnNfa *any_word(guint n_values) {
  HnNfaBuilder *builder = hn_nfa_builder_new(n_values);
  hn_nfa_builder_add(builder, hn_nfa_builder_add_state(builder, TRUE), hn_domain_full(n_values), 0);
  return hn_nfa_builder_finish(builder);
}

/* A loop that would make the automaton too large is left out. */
static void merge(HnNfa **merged, const HnNfa *loop) {
  g_autoptr(HnNfa) both = hn_nfa_intersect(*merged, loop, MAX_MERGED_STATES, NULL);
  if (both != NULL) {
    hn_nfa_unref(*merged);
    *merged = hn_nfa_minimise(both, MAX_MERGED_STATES, NULL);
    g_assert(*merged != NULL); /* loops are deterministic */
  }
}

static void add_counts(GArray *counts, const HnModel *model, const HnRule *sum) {
  for (guint i = 0; i < sum->n_cells / hn_model_rows(model); i++) {
    HnPhaseCount count = {sum->cells[i], sum->sum.terms->facts->values, sum->sum.least,
                          sum->sum.most};
    g_array_append_val(counts, count);
  }
}

/* `dropped`, which may be NULL, marks the bundles to do without. */
static HnStatus circulate(const HnModel *model, const GArray *bundles, const guint8 *dropped,
                          const HnOptions *options, HnValue *word) {
  g_autoptr(HnNfa) merged = any_word(hn_model_n_values(model));
  g_autoptr(GArray) counts = g_array_new(FALSE, FALSE, sizeof(HnPhaseCount));
  for (guint i = 0; i < bundles->len; i++) {
    const Bundle *bundle = &g_array_index(bundles, Bundle, i);
    if (dropped != NULL && dropped[i])
      continue;
    if (bundle->loop != NULL)
      merge(&merged, bundle->loop);
    else
      add_counts(counts, model, hn_model_rule(model, bundle->first_rule));
  }
  HnCycle cycle = {merged, hn_model_columns(model), hn_model_rows(model),
                   (HnPhaseCount *)(gpointer)counts->data, counts->len};
  return hn_find_cycle(&cycle, options, word);
}

/* Any row may come first, so the one that suits the domains best does. Returns the cells missed. */
static guint turn_to_domains(const HnModel *model, const HnDomain *domains, HnValue *word) {
  guint length = hn_model_n_cells(model), best = 0, fewest = G_MAXUINT;
  for (guint turn = 0; turn < length && fewest > 0; turn += hn_model_columns(model)) {
    guint missed = 0;
    for (guint cell = 0; domains != NULL && cell < length; cell++)
      missed += !hn_domain_has(domains[cell], word[(cell + turn) % length]);
    best = missed < fewest ? turn : best;
    fewest = MIN(fewest, missed);
  }
  g_autofree HnValue *before = g_memdup2(word, length);
  for (guint cell = 0; cell < length; cell++)
    word[cell] = before[(cell + best) % length];
  return fewest;
}

HnResult *hn_circulate(const HnModel *model, const HnDomain *domains, const HnOptions *options) {
  guint length = hn_model_n_cells(model);
  HnResult *result = g_new0(HnResult, 1);
  if (length == 0)
    return result;
  g_autoptr(GArray) bundles = list_bundles(model);
  g_autofree HnValue *word = g_new(HnValue, length);
  HnOptions each = *options;
  for (guint walks = 0; walks < MAX_WALKS; walks++, each.seed++) {
    HnStatus status = circulate(model, bundles, NULL, &each, word);
    g_assert(status != HN_STATUS_NONE || walks == 0);
    if (status != HN_STATUS_SOLVED) {
      result->status = status;
      break;
    }
    guint missed = turn_to_domains(model, domains, word);
    g_free(result->values);
    result->values = g_memdup2(word, length);
    result->cost = hn_model_cost(model, word);
    gboolean holds = hn_model_holds(model, word);
    result->status = missed == 0 && holds ? HN_STATUS_SOLVED : HN_STATUS_UNKNOWN;
    if (missed == 0 || !holds) /* another walk helps only with the domains */
      break;
  }
  return result;
}

/* Is a grid found that meets all of a conflict's rules but the one that is dropped? */
static gboolean rest_can_hold(const HnModel *model, const GArray *bundles, const guint8 *dropped,
                              const HnOptions *options) {
  g_autofree HnValue *word = g_new(HnValue, hn_model_n_cells(model));
  gboolean holds = circulate(model, bundles, dropped, options, word) == HN_STATUS_SOLVED;
  for (guint i = 0; holds && i < bundles->len; i++)
    holds = dropped[i] ||
            hn_rule_holds(hn_model_rule(model, g_array_index(bundles, Bundle, i).first_rule), word);
  return holds;
}

HnConflict *hn_find_cycle_clash(const HnModel *model, const HnOptions *options) {
  if (hn_model_n_cells(model) == 0)
    return NULL;
  g_autoptr(GArray) bundles = list_bundles(model);
  if (circulate(model, bundles, NULL, options, NULL) != HN_STATUS_NONE)
    return NULL;
  g_autofree guint8 *dropped = g_new0(guint8, bundles->len + 1);
  for (guint i = bundles->len; i-- > 0 && !hn_limits_interrupted(&options->limits);) {
    dropped[i] = TRUE;
    dropped[i] = circulate(model, bundles, dropped, options, NULL) == HN_STATUS_NONE;
  }
  HnConflict *conflict = hn_conflict_new();
  conflict->minimal = TRUE;
  for (guint i = 0; i < bundles->len; i++) {
    const Bundle *bundle = &g_array_index(bundles, Bundle, i);
    if (dropped[i])
      continue;
    for (guint rule = bundle->first_rule; rule < bundle->first_rule + bundle->n_rules; rule++)
      g_array_append_val(conflict->rules, rule);
    dropped[i] = TRUE;
    /* Of a repeated sum, not every row need be part of the conflict. */
    conflict->minimal = conflict->minimal && bundle->n_rules == 1 &&
                        rest_can_hold(model, bundles, dropped, options);
    dropped[i] = FALSE;
  }
  return conflict;
}
