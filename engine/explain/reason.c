#include "engine/explain/reason.h"

#include "engine/base/check.h"

Reasoner *hn_reasoner_new(HnModel *model) {
  guint longest = 1;
  for (guint rule = 0; rule < hn_model_n_rules(model); rule++)
    longest = MAX(longest, hn_model_rule(model, rule)->n_cells);
  Reasoner *reasoner = g_new0(Reasoner, 1);
  reasoner->model = hn_model_ref(model);
  reasoner->filter = hn_filter_new(model);
  reasoner->full = hn_domain_full(hn_model_n_values(model));
  reasoner->known = g_new(HnDomain, 4 * (gsize)longest);
  reasoner->target = reasoner->known + longest;
  reasoner->reason = reasoner->target + longest;
  reasoner->trial = reasoner->reason + longest;
  reasoner->costs = g_new(guint, longest);
  reasoner->automata = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)hn_smallest_free);
  return reasoner;
}

void hn_reasoner_free(Reasoner *reasoner) {
  g_hash_table_unref(reasoner->automata);
  g_free(reasoner->costs);
  g_free(reasoner->known);
  hn_filter_free(reasoner->filter);
  hn_model_unref(reasoner->model);
  g_free(reasoner);
}

void hn_reasoner_load(Reasoner *reasoner, guint rule, const HnDomain *domains) {
  const HnRule *line = hn_model_rule(reasoner->model, rule);
  for (guint i = 0; i < line->n_cells; i++) {
    reasoner->known[i] = domains[line->cells[i]];
    reasoner->target[i] = 0;
    reasoner->costs[i] = 1;
  }
}

static guint64 effort_of(const HnRule *rule) {
  if (rule->type == HN_RULE_SUM)
    return 1 + 2 * (guint64)rule->sum.n_terms;
  return 1 + (guint64)rule->n_cells * (1 + rule->regular.nfa->n_transitions / 64);
}

gboolean hn_reasoner_filter(Reasoner *reasoner, guint rule, HnDomain *line) {
  reasoner->effort += effort_of(hn_model_rule(reasoner->model, rule));
  return hn_filter_line(reasoner->filter, rule, line);
}

static gboolean reason_suffices(Reasoner *reasoner, guint rule, guint length) {
  HnDomain targets = 0, left = 0;
  memcpy(reasoner->trial, reasoner->reason, length * sizeof(HnDomain));
  if (!hn_reasoner_filter(reasoner, rule, reasoner->trial))
    return TRUE;
  for (guint i = 0; i < length; i++) {
    targets |= reasoner->target[i];
    left |= reasoner->target[i] & reasoner->trial[i];
  }
  return targets && !left;
}

/* One fact of a reason. */
typedef struct {
  guint position;
  HnDomain excluded;
  guint64 burden; /* the more, the sooner it is dropped */
} Cited;

static gint heavier_first(gconstpointer a, gconstpointer b) {
  const Cited *first = a, *second = b;
  return (first->burden < second->burden) - (first->burden > second->burden);
}

/* Drops as many of the facts as can go together, then tries each half. */
static void drop_facts(Reasoner *reasoner, guint rule, guint length, const Cited *facts, guint n) {
  for (guint i = 0; i < n; i++)
    reasoner->reason[facts[i].position] |= facts[i].excluded;
  if (n == 0 || reason_suffices(reasoner, rule, length))
    return;
  for (guint i = 0; i < n; i++)
    reasoner->reason[facts[i].position] &= ~facts[i].excluded;
  if (n > 1) {
    drop_facts(reasoner, rule, length, facts, n / 2);
    drop_facts(reasoner, rule, length, facts + n / 2, n - n / 2);
  }
}

/* Dear facts go first, and of equal ones those far from the target, so the reason stays local. */
static void minimise_by_deletion(Reasoner *reasoner, guint rule, guint length) {
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(Cited));
  guint centre = 0;
  while (centre + 1 < length && !reasoner->target[centre])
    centre++;
  for (guint i = 0; i < length; i++) {
    HnDomain excluded = reasoner->full & ~reasoner->reason[i];
    gboolean set = hn_domain_is_single(reasoner->reason[i]);
    guint64 burden = (guint64)reasoner->costs[i] << 32 | (guint)ABS((gint)i - (gint)centre);
    while (excluded) {
      Cited fact = {i, set ? excluded : excluded & -excluded, burden};
      g_array_append_val(facts, fact);
      excluded &= ~fact.excluded;
    }
  }
  g_array_sort(facts, heavier_first);
  drop_facts(reasoner, rule, length, (const Cited *)(gpointer)facts->data, facts->len);
}

static const Smallest *smallest_of(Reasoner *reasoner, const HnRule *rule) {
  gpointer smallest = NULL;
  if (rule->type != HN_RULE_REGULAR ||
      rule->regular.nfa->n_letters != hn_model_n_values(reasoner->model))
    return NULL;
  if (!g_hash_table_lookup_extended(reasoner->automata, rule->regular.nfa, NULL, &smallest)) {
    smallest = hn_smallest_new(rule->regular.nfa);
    g_hash_table_insert(reasoner->automata, rule->regular.nfa, smallest);
  }
  return smallest;
}

/* The reason says nothing but what is known, and reproduces the deduction. Checking is no effort.
 */
static void check_reason(Reasoner *reasoner, guint rule, guint length) {
  guint64 effort = reasoner->effort;
  for (guint i = 0; i < length; i++)
    g_assert((reasoner->known[i] & reasoner->full & ~reasoner->reason[i]) == 0);
  g_assert(reason_suffices(reasoner, rule, length));
  reasoner->effort = effort;
}

void hn_reasoner_minimise(Reasoner *reasoner, guint rule) {
  const HnRule *line = hn_model_rule(reasoner->model, rule);
  const Smallest *smallest = smallest_of(reasoner, line);
  gboolean minimal = FALSE;
  if (smallest) {
    Request request = {line->n_cells, reasoner->known, reasoner->target, reasoner->costs};
    minimal = hn_smallest_reason(smallest, &request, reasoner->reason);
    reasoner->effort += 16 * effort_of(line);
  }
  for (guint i = 0; i < line->n_cells; i++) {
    HnDomain cited = smallest ? reasoner->reason[i] & reasoner->full : reasoner->known[i];
    reasoner->reason[i] = cited;
    /* A cell with several values left is several facts, which were chosen together. */
    minimal = minimal && (cited == reasoner->full || hn_domain_is_single(cited));
  }
  if (!minimal)
    minimise_by_deletion(reasoner, rule, line->n_cells);
  if (CHECKED)
    check_reason(reasoner, rule, line->n_cells);
}

HnStep *hn_reasoner_step(const Reasoner *reasoner, guint rule) {
  const HnRule *line = hn_model_rule(reasoner->model, rule);
  HnStep *step = hn_step_new(HN_STEP_RULE);
  HnDomain full = reasoner->full;
  g_array_append_val(step->rules, rule);
  for (guint i = 0; i < line->n_cells; i++) {
    hn_facts_exclude(step->because, line->cells[i], full & ~reasoner->reason[i], full);
    hn_facts_exclude(step->hence, line->cells[i], reasoner->target[i], full);
  }
  step->contradiction = step->hence->len == 0;
  return step;
}

HnStep *hn_explain_rule(HnModel *model, guint rule, const HnDomain *domains, const HnFact *fact) {
  g_autoptr(Reasoner) reasoner = hn_reasoner_new(model);
  const HnRule *line = hn_model_rule(model, rule);
  hn_reasoner_load(reasoner, rule, domains);
  g_autofree HnDomain *after = g_memdup2(reasoner->known, line->n_cells * sizeof(HnDomain));
  if (hn_reasoner_filter(reasoner, rule, after)) {
    gboolean news = FALSE;
    for (guint i = 0; i < line->n_cells; i++) {
      if (!fact)
        reasoner->target[i] = target_between(reasoner->known[i], after[i], reasoner->full);
      else if (line->cells[i] == fact->cell && (after[i] & ~fact->values) == 0)
        reasoner->target[i] = reasoner->full & ~fact->values;
      news = news || (reasoner->target[i] & reasoner->known[i]);
    }
    if (!news)
      return NULL;
  }
  hn_reasoner_minimise(reasoner, rule);
  HnStep *step = hn_reasoner_step(reasoner, rule);
  hn_step_observe(model, step, domains);
  return step;
}

guint hn_forced_directly(HnModel *model, HnDomain *domains) {
  g_autoptr(Reasoner) reasoner = hn_reasoner_new(model);
  g_autofree HnDomain *before = g_memdup2(domains, hn_model_n_cells(model) * sizeof(HnDomain));
  for (guint rule = 0; rule < hn_model_n_rules(model); rule++) {
    const HnRule *line = hn_model_rule(model, rule);
    if (line->soft || line->implied)
      continue;
    hn_reasoner_load(reasoner, rule, before);
    if (!hn_reasoner_filter(reasoner, rule, reasoner->known))
      return rule;
    for (guint i = 0; i < line->n_cells; i++)
      if ((domains[line->cells[i]] &= reasoner->known[i]) == 0)
        return rule;
  }
  return HN_NO_INDEX;
}
