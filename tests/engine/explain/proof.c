#include "tests/engine/explain/proof.h"

#include <hence/filter.h>
#include <hence/shading.h>

/* Past this many grids, a step is checked by the filter alone. */
#define MOST_ENUMERATED 2048

typedef struct {
  HnModel *model;
  HnFilter *filter;
  GHashTable *lemmas; /* those proved so far */
} Checker;

static gboolean check_steps(Checker *checker, const GPtrArray *steps, HnDomain *known);

static HnDomain *domains_of(const HnModel *model, const GArray *facts) {
  HnDomain *domains = hn_model_open_domains(model);
  for (guint i = 0; i < facts->len; i++)
    domains[g_array_index(facts, HnFact, i).cell] &= g_array_index(facts, HnFact, i).values;
  return domains;
}

static gboolean all_hold(const GArray *facts, const HnDomain *domains) {
  for (guint i = 0; i < facts->len; i++)
    if (domains[g_array_index(facts, HnFact, i).cell] & ~g_array_index(facts, HnFact, i).values)
      return FALSE;
  return TRUE;
}

static gboolean holds_in_all(const HnModel *model, const HnStep *step, const HnDomain *domains,
                             const GArray *cells, guint at, HnValue *values) {
  if (at < cells->len) {
    guint cell = g_array_index(cells, guint, at);
    for (HnDomain rest = domains[cell]; rest; rest &= rest - 1) {
      values[cell] = hn_domain_first(rest);
      if (!holds_in_all(model, step, domains, cells, at + 1, values))
        return FALSE;
    }
    return TRUE;
  }
  for (guint i = 0; i < step->rules->len; i++)
    if (!hn_rule_holds(hn_model_rule(model, g_array_index(step->rules, guint, i)), values))
      return TRUE;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    if (!hn_domain_has(fact->values, values[fact->cell]))
      return FALSE;
  }
  return !step->contradiction;
}

gboolean follows_by_enumeration(const HnModel *model, const HnStep *step, const GArray *because) {
  g_autofree HnDomain *domains = domains_of(model, because);
  g_autofree HnValue *values = g_new0(HnValue, hn_model_n_cells(model));
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < step->rules->len; i++) {
    const HnRule *rule = hn_model_rule(model, g_array_index(step->rules, guint, i));
    for (guint j = 0; j < rule->n_cells; j++)
      if (!values[rule->cells[j]]++)
        g_array_append_val(cells, rule->cells[j]);
  }
  return holds_in_all(model, step, domains, cells, 0, values);
}

static gboolean follows_by_filter(Checker *checker, const HnStep *step, const GArray *because) {
  guint number = g_array_index(step->rules, guint, 0);
  const HnRule *rule = hn_model_rule(checker->model, number);
  g_autofree HnDomain *domains = domains_of(checker->model, because);
  g_autofree HnDomain *line = g_new(HnDomain, rule->n_cells);
  for (guint i = 0; i < rule->n_cells; i++)
    line[i] = domains[rule->cells[i]];
  if (!hn_filter_line(checker->filter, number, line))
    return TRUE;
  for (guint i = 0; i < rule->n_cells; i++)
    domains[rule->cells[i]] = line[i];
  return !step->contradiction && all_hold(step->hence, domains);
}

static void check_rule_step(Checker *checker, const HnStep *step) {
  g_assert_cmpuint(step->rules->len, ==, 1);
  const HnRule *rule = hn_model_rule(checker->model, g_array_index(step->rules, guint, 0));
  double grids = 1;
  for (guint i = 0; i < rule->n_cells; i++)
    grids *= hn_model_n_values(checker->model);
  g_assert_false(rule->soft || rule->implied);
  g_assert_true(follows_by_filter(checker, step, step->because));
  if (grids <= MOST_ENUMERATED)
    g_assert_true(follows_by_enumeration(checker->model, step, step->because));
  for (guint i = 0; i < step->because->len; i++) {
    g_autoptr(GArray) fewer = g_array_remove_index(g_array_copy(step->because), i);
    g_assert_false(follows_by_filter(checker, step, fewer));
  }
}

/* All of the lemma's facts hold, or all but one, whose denial gives the conclusions. */
static void check_step_by_lemma(Checker *checker, const HnStep *step) {
  const HnStep *lemma = step->lemmas->pdata[0];
  const GArray *facts = ((const HnCase *)lemma->cases->pdata[0])->suppose;
  g_autofree HnDomain *domains = domains_of(checker->model, step->because);
  guint n_open = 0;
  HnFact open = {0};
  for (guint i = 0; i < facts->len; i++)
    if (domains[g_array_index(facts, HnFact, i).cell] & ~g_array_index(facts, HnFact, i).values) {
      open = g_array_index(facts, HnFact, i);
      n_open++;
    }
  g_assert_cmpuint(n_open, ==, !step->contradiction);
  domains[open.cell] &= ~open.values;
  g_assert_true(all_hold(step->hence, domains));
}

/* One row or column of a count, with its words tried one by one. */
typedef struct {
  const HnModel *model;
  const HnStep *step;
  const HnDomain *domains;
  const HnShare *share;
  HnValue *values;
} Tried;

static gboolean is_in_line(const Tried *line, guint cell) {
  guint columns = hn_model_columns(line->model);
  return (line->share->is_row ? cell / columns : cell % columns) == line->share->index;
}

static gboolean meets_own_rules(const Tried *line) {
  for (guint i = 0; i < line->step->rules->len; i++) {
    const HnRule *rule = hn_model_rule(line->model, g_array_index(line->step->rules, guint, i));
    gboolean own = TRUE;
    for (guint j = 0; j < rule->n_cells; j++)
      own &= is_in_line(line, rule->cells[j]);
    if (own && !hn_rule_holds(rule, line->values))
      return FALSE;
  }
  return TRUE;
}

/* The most of the shading that a word has, negated for a line that needs; very low with no word. */
static gint64 most_from(const Tried *line, guint cell) {
  const HnShading *shading = hn_step_shading(line->step);
  gint64 most = G_MININT32;
  while (cell < hn_model_n_cells(line->model) && !is_in_line(line, cell))
    cell++;
  if (cell == hn_model_n_cells(line->model))
    return meets_own_rules(line) ? 0 : most;
  for (HnDomain rest = line->domains[cell]; rest; rest &= rest - 1) {
    gint64 gain = 0;
    line->values[cell] = hn_domain_first(rest);
    for (guint i = 0; i < shading->facts->len; i++) {
      const HnWeightedFact *item = &g_array_index(shading->facts, HnWeightedFact, i);
      gain += item->fact.cell == cell && (item->fact.values & rest & -rest) ? item->weight : 0;
    }
    gint64 rest_of_line = most_from(line, cell + 1);
    most = MAX(most, rest_of_line + (line->share->is_row == shading->rows_need ? -gain : gain));
  }
  return most;
}

/* The slack under these domains, with only the lines through `cell` worked out; or with
 * HN_NO_INDEX all, which must then come to their shares. */
static gint64 slack_of(const HnModel *model, const HnStep *step, const HnDomain *domains,
                       guint cell) {
  const HnShading *shading = hn_step_shading(step);
  g_autofree HnValue *values = g_new0(HnValue, hn_model_n_cells(model));
  gint64 slack = 0;
  for (guint i = 0; i < shading->shares->len; i++) {
    Tried line = {model, step, domains, &g_array_index(shading->shares, HnShare, i), values};
    gint64 stated =
        line.share->is_row == shading->rows_need ? -line.share->bound : line.share->bound;
    if (cell == HN_NO_INDEX)
      g_assert_cmpint(most_from(&line, 0), ==, stated);
    slack += cell != HN_NO_INDEX && is_in_line(&line, cell) ? most_from(&line, 0) : stated;
  }
  return slack;
}

static void check_count(const HnModel *model, const HnStep *step) {
  const HnShading *shading = hn_step_shading(step);
  g_autofree HnDomain *given = domains_of(model, step->because);
  g_assert_nonnull(shading);
  g_assert_cmpint(slack_of(model, step, given, HN_NO_INDEX), ==, shading->most - shading->needed);
  g_assert_cmpint(shading->most < shading->needed, ==, step->contradiction);
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    HnDomain before = given[fact->cell];
    given[fact->cell] &= ~fact->values;
    g_assert_cmpint(slack_of(model, step, given, fact->cell), <, 0);
    given[fact->cell] = before;
  }
}

static void check_none_spare(const HnCase *supposition) {
  g_autoptr(GPtrArray) needed = hn_steps_behind(supposition->steps, HN_NO_INDEX);
  g_assert_cmpuint(needed->len, ==, supposition->steps->len);
}

static void check_cases(Checker *checker, const HnStep *step) {
  g_autofree HnDomain *given = domains_of(checker->model, step->because);
  guint cell = g_array_index(((const HnCase *)step->cases->pdata[0])->suppose, HnFact, 0).cell;
  HnDomain uncovered = given[cell];
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    g_autofree HnDomain *known = domains_of(checker->model, supposition->suppose);
    uncovered &= ~known[cell];
    for (guint other = 0; other < hn_model_n_cells(checker->model); other++)
      known[other] &= given[other];
    gboolean clashes = check_steps(checker, supposition->steps, known);
    g_assert_true(clashes || (step->type == HN_STEP_CASES && all_hold(step->hence, known)));
    if (clashes)
      check_none_spare(supposition);
  }
  given[cell] = uncovered;
  g_assert_true(!uncovered || all_hold(step->hence, given));
}

static gboolean check_steps(Checker *checker, const GPtrArray *steps, HnDomain *known) {
  for (guint i = 0; i < steps->len; i++) {
    const HnStep *step = steps->pdata[i];
    g_assert_true(all_hold(step->because, known));
    g_assert_cmpint((step->hence->len > 0) + step->contradiction + (step->type == HN_STEP_LEMMA),
                    ==, 1);
    for (guint j = 0; j < step->hence->len; j++) {
      const HnFact *fact = &g_array_index(step->hence, HnFact, j);
      g_assert_true(known[fact->cell] & ~fact->values);
    }
    for (guint j = 0; j < step->lemmas->len; j++)
      g_assert_true(g_hash_table_contains(checker->lemmas, step->lemmas->pdata[j]));
    if (step->type == HN_STEP_RULE)
      check_rule_step(checker, step);
    else if (step->type == HN_STEP_BY_LEMMA)
      check_step_by_lemma(checker, step);
    else if (step->type == HN_STEP_JOINT)
      check_count(checker->model, step);
    else
      check_cases(checker, step);
    if (step->type == HN_STEP_LEMMA)
      g_hash_table_add(checker->lemmas, (gpointer)step);
    hn_step_apply(step, known);
    if (step->contradiction) {
      g_assert_cmpuint(i + 1, ==, steps->len);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean check_proof(HnModel *model, const GPtrArray *steps, HnDomain *known) {
  g_autoptr(HnFilter) filter = hn_filter_new(model);
  g_autoptr(GHashTable) lemmas = g_hash_table_new(NULL, NULL);
  return check_steps(&(Checker){model, filter, lemmas}, steps, known);
}
