#include "engine/explain/step.h"
#include "engine/base/sort.h"

/* HnStep is public and cannot grow, so what was added to it later stands behind it. */
typedef struct {
  HnStep step;
  HnDomain *seen;
  HnShading *shading;
} StepBox;

static void case_free(gpointer data) {
  HnCase *supposition = data;
  g_array_unref(supposition->suppose);
  g_ptr_array_unref(supposition->steps);
  g_free(supposition);
}

static GArray *facts_new(void) { return g_array_new(FALSE, FALSE, sizeof(HnFact)); }

GPtrArray *hn_steps_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
}

HnStep *hn_step_new(HnStepType type) {
  HnStep *step = &g_atomic_rc_box_new0(StepBox)->step;
  step->type = type;
  step->rules = g_array_new(FALSE, FALSE, sizeof(guint));
  step->because = facts_new();
  step->hence = facts_new();
  step->cases = g_ptr_array_new_with_free_func(case_free);
  step->lemmas = hn_steps_new();
  return step;
}

HnCase *hn_step_new_case(HnStep *step) {
  HnCase *supposition = g_new(HnCase, 1);
  *supposition = (HnCase){facts_new(), hn_steps_new()};
  g_ptr_array_add(step->cases, supposition);
  return supposition;
}

HnStep *hn_step_ref(HnStep *step) { return g_atomic_rc_box_acquire(step); }

static void step_clear(gpointer data) {
  HnStep *step = data;
  g_array_unref(step->rules);
  g_array_unref(step->because);
  g_array_unref(step->hence);
  g_ptr_array_unref(step->cases);
  g_ptr_array_unref(step->lemmas);
  g_free(((StepBox *)step)->seen);
  hn_shading_free(((StepBox *)step)->shading);
}

void hn_step_unref(HnStep *step) {
  if (step)
    g_atomic_rc_box_release_full(step, step_clear);
}

void hn_step_apply(const HnStep *step, HnDomain *domains) {
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    domains[fact->cell] &= fact->values;
  }
}

void hn_step_observe(HnModel *model, HnStep *step, const HnDomain *known) {
  if (step->type == HN_STEP_RULE) {
    const HnRule *rule = hn_model_rule(model, g_array_index(step->rules, guint, 0));
    StepBox *box = (StepBox *)step;
    box->seen = g_renew(HnDomain, box->seen, rule->n_cells);
    for (guint i = 0; i < rule->n_cells; i++)
      box->seen[i] = known[rule->cells[i]];
    /* A lemma may be proved long before it is stated, and find again what is known by then. */
    for (guint i = 0; i < step->hence->len; i++) {
      const HnFact *fact = &g_array_index(step->hence, HnFact, i);
      for (guint at = 0; fact_holds(fact, known) && at < rule->n_cells; at++)
        if (rule->cells[at] == fact->cell)
          box->seen[at] |= hn_domain_full(hn_model_n_values(model)) & ~fact->values;
    }
  }
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    g_autofree HnDomain *within = g_memdup2(known, hn_model_n_cells(model) * sizeof *known);
    for (guint j = 0; j < supposition->suppose->len; j++) {
      const HnFact *fact = &g_array_index(supposition->suppose, HnFact, j);
      within[fact->cell] &= fact->values;
    }
    hn_steps_observe(model, supposition->steps, within);
  }
}

void hn_steps_observe(HnModel *model, GPtrArray *steps, HnDomain *known) {
  for (guint i = 0; i < steps->len; i++) {
    hn_step_observe(model, steps->pdata[i], known);
    hn_step_apply(steps->pdata[i], known);
  }
}

const HnDomain *hn_step_seen(const HnStep *step) { return ((const StepBox *)step)->seen; }

const HnShading *hn_step_shading(const HnStep *step) {
  return step->type == HN_STEP_JOINT ? ((const StepBox *)step)->shading : NULL;
}

void hn_step_take_shading(HnStep *step, HnShading *shading) {
  hn_shading_free(((StepBox *)step)->shading);
  ((StepBox *)step)->shading = shading;
}

HnDomain hn_step_leaves(const HnStep *step, guint cell) {
  HnDomain left = G_MAXUINT64;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    if (fact->cell == cell)
      left &= fact->values;
  }
  return left;
}

guint hn_step_length(const HnStep *step) {
  guint length = 0;
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    for (guint j = 0; j < supposition->steps->len; j++)
      length += 1 + hn_step_length(supposition->steps->pdata[j]);
  }
  return length;
}

guint hn_step_depth(const HnStep *step) {
  guint depth = 0;
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    for (guint j = 0; j < supposition->steps->len; j++) {
      guint inner = 1 + hn_step_depth(supposition->steps->pdata[j]);
      depth = MAX(depth, inner);
    }
  }
  return depth;
}

void hn_facts_exclude(GArray *facts, guint cell, HnDomain excluded, HnDomain full) {
  if (excluded && hn_domain_is_single(full & ~excluded)) {
    HnFact fact = {cell, full & ~excluded};
    g_array_append_val(facts, fact);
    return;
  }
  for (HnDomain rest = excluded & full; rest; rest &= rest - 1) {
    HnFact fact = {cell, full & ~hn_domain_of(hn_domain_first(rest))};
    g_array_append_val(facts, fact);
  }
}

void hn_step_add_case(HnStep *step, const HnFact *suppose, guint n_suppose, GPtrArray *steps,
                      const HnDomain *known) {
  HnCase *supposition = hn_step_new_case(step);
  g_array_append_vals(supposition->suppose, suppose, n_suppose);
  g_ptr_array_unref(supposition->steps);
  supposition->steps = steps;
  for (guint i = 0; i < steps->len; i++) {
    const HnStep *inner = steps->pdata[i];
    g_array_append_vals(step->rules, inner->rules->data, inner->rules->len);
    for (guint j = 0; j < inner->lemmas->len; j++)
      if (!g_ptr_array_find(step->lemmas, inner->lemmas->pdata[j], NULL))
        g_ptr_array_add(step->lemmas, hn_step_ref(inner->lemmas->pdata[j]));
    for (guint j = 0; j < inner->because->len; j++)
      if (fact_holds(&g_array_index(inner->because, HnFact, j), known))
        g_array_append_val(step->because, g_array_index(inner->because, HnFact, j));
  }
  hn_step_tidy(step);
}

void hn_step_deny(HnStep *step, const HnFact *fact, HnDomain before, HnDomain full) {
  HnDomain excluded = fact->values;
  if (hn_domain_is_single(before & ~excluded)) {
    hn_facts_exclude(step->because, fact->cell, full & ~before & ~excluded, full);
    excluded |= full & ~before;
  }
  hn_facts_exclude(step->hence, fact->cell, excluded, full);
  hn_step_tidy(step);
}

static gint compare_facts(gconstpointer a, gconstpointer b) {
  const HnFact *first = a, *second = b;
  if (first->cell != second->cell)
    return first->cell < second->cell ? -1 : 1;
  return (first->values < second->values) - (first->values > second->values);
}

static void sort_unique(GArray *array, GCompareFunc compare) {
  gsize size = g_array_get_element_size(array);
  guint kept = 0;
  g_array_sort(array, compare);
  for (guint i = 0; i < array->len; i++)
    if (kept == 0 || compare(array->data + (kept - 1) * size, array->data + i * size) != 0)
      memmove(array->data + kept++ * size, array->data + i * size, size);
  g_array_set_size(array, kept);
}

void hn_step_tidy(HnStep *step) {
  sort_unique(step->rules, hn_rising);
  sort_unique(step->because, compare_facts);
  sort_unique(step->hence, compare_facts);
}

/* For each cell, the values whose ruling out has yet to be traced to a step. */
typedef struct {
  GHashTable *values; /* cell to HnDomain */
  GHashTable *lemmas;
} Wanted;

static void want(Wanted *wanted, guint cell, HnDomain values) {
  HnDomain *entry = g_hash_table_lookup(wanted->values, GUINT_TO_POINTER(cell));
  if (!entry) {
    entry = g_new0(HnDomain, 1);
    g_hash_table_insert(wanted->values, GUINT_TO_POINTER(cell), entry);
  }
  *entry |= values;
}

static void want_reason(Wanted *wanted, const HnStep *step) {
  for (guint i = 0; i < step->because->len; i++) {
    const HnFact *fact = &g_array_index(step->because, HnFact, i);
    want(wanted, fact->cell, ~fact->values);
  }
  for (guint i = 0; i < step->lemmas->len; i++)
    if (g_hash_table_add(wanted->lemmas, step->lemmas->pdata[i]))
      want_reason(wanted, step->lemmas->pdata[i]);
}

/* Crosses off what the step concludes, and tells whether any of that was wanted. */
static gboolean supply(Wanted *wanted, const HnStep *step) {
  gboolean supplied = g_hash_table_contains(wanted->lemmas, step);
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    HnDomain *entry = g_hash_table_lookup(wanted->values, GUINT_TO_POINTER(fact->cell));
    /* A "not" leaves the bits above the model's values alone; they stand for no value. */
    HnDomain ruled_out = ~fact->values;
    if (!hn_domain_is_single(fact->values))
      ruled_out &= -ruled_out;
    if (entry && (*entry & ruled_out)) {
      supplied = TRUE;
      *entry &= ~ruled_out;
    }
  }
  return supplied;
}

GPtrArray *hn_steps_behind(GPtrArray *steps, guint cell) {
  g_autoptr(GHashTable) values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GHashTable) lemmas = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) backwards = g_ptr_array_new();
  Wanted wanted = {values, lemmas};
  if (cell != HN_NO_INDEX)
    want(&wanted, cell, G_MAXUINT64);
  for (guint i = steps->len; i-- > 0;) {
    HnStep *step = steps->pdata[i];
    if (supply(&wanted, step) || (cell == HN_NO_INDEX && i + 1 == steps->len)) {
      want_reason(&wanted, step);
      g_ptr_array_add(backwards, step);
    }
  }
  GPtrArray *behind = hn_steps_new();
  for (guint i = backwards->len; i-- > 0;)
    g_ptr_array_add(behind, hn_step_ref(backwards->pdata[i]));
  return behind;
}

static void add_after_lemmas(GPtrArray *steps, GHashTable *added, HnStep *step) {
  if (!g_hash_table_add(added, step))
    return;
  for (guint i = 0; i < step->lemmas->len; i++)
    add_after_lemmas(steps, added, step->lemmas->pdata[i]);
  g_ptr_array_add(steps, hn_step_ref(step));
}

GPtrArray *hn_steps_with_lemmas(GPtrArray *steps) {
  g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);
  GPtrArray *all = hn_steps_new();
  for (guint i = 0; i < steps->len; i++)
    add_after_lemmas(all, added, steps->pdata[i]);
  return all;
}
