/* Checking a step that came from elsewhere, such as a file. */
#include "engine/explain/reason.h"

static gboolean verify(Reasoner *reasoner, const HnStep *step, const HnDomain *known);

static gboolean facts_hold(const GArray *facts, const HnDomain *domains) {
  for (guint i = 0; i < facts->len; i++)
    if (!fact_holds(&g_array_index(facts, HnFact, i), domains))
      return FALSE;
  return TRUE;
}

/* Narrows the domains. FALSE if a fact is nothing new, or leaves its cell no value. */
static gboolean add_news(const GArray *facts, HnDomain *domains) {
  gboolean news = TRUE;
  for (guint i = 0; i < facts->len; i++)
    news = news && !fact_holds(&g_array_index(facts, HnFact, i), domains);
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    news = (domains[fact->cell] &= fact->values) && news;
  }
  return news;
}

/* New domains from all of the facts but the one at `skipped`. */
static HnDomain *given_by(const Reasoner *reasoner, const GArray *facts, guint skipped) {
  HnDomain *domains = hn_model_open_domains(reasoner->model);
  for (guint i = 0; i < facts->len; i++)
    if (i != skipped)
      domains[g_array_index(facts, HnFact, i).cell] &= g_array_index(facts, HnFact, i).values;
  return domains;
}

static gboolean rule_shows(Reasoner *reasoner, const HnStep *step, guint skipped) {
  guint rule = g_array_index(step->rules, guint, 0);
  const HnRule *line = hn_model_rule(reasoner->model, rule);
  g_autofree HnDomain *domains = given_by(reasoner, step->because, skipped);
  hn_reasoner_load(reasoner, rule, domains);
  if (!hn_reasoner_filter(reasoner, rule, reasoner->known))
    return step->contradiction;
  for (guint i = 0; i < line->n_cells; i++)
    domains[line->cells[i]] = reasoner->known[i];
  return !step->contradiction && facts_hold(step->hence, domains);
}

static gboolean verify_rule(Reasoner *reasoner, const HnStep *step) {
  gboolean right = step->rules->len == 1 && rule_shows(reasoner, step, HN_NO_INDEX);
  for (guint i = 0; right && step->contradiction && i < step->because->len; i++)
    right = !rule_shows(reasoner, step, i);
  return right;
}

static gboolean verify_by_lemma(const Reasoner *reasoner, const HnStep *step) {
  if (step->lemmas->len != 1)
    return FALSE;
  const HnCase *proof = ((const HnStep *)step->lemmas->pdata[0])->cases->pdata[0];
  g_autofree HnDomain *domains = given_by(reasoner, step->because, HN_NO_INDEX);
  guint n_denied = 0;
  for (guint i = 0; i < proof->suppose->len; i++) {
    const HnFact *fact = &g_array_index(proof->suppose, HnFact, i);
    if (!fact_holds(fact, domains)) {
      domains[fact->cell] &= ~fact->values;
      n_denied++;
    }
  }
  return n_denied == (step->contradiction ? 0 : 1) && facts_hold(step->hence, domains);
}

static gboolean verify_count(const Reasoner *reasoner, const HnStep *step) {
  const HnShading *stated = hn_step_shading(step);
  HnShading *shading =
      stated ? hn_work_out_shading(step, reasoner->model, (gconstpointer)stated->facts->data,
                                   stated->facts->len)
             : NULL;
  gboolean adds_up = shading != NULL;
  hn_shading_free(shading);
  return adds_up;
}

static gboolean verify_case(Reasoner *reasoner, const HnStep *step, const HnCase *supposition) {
  g_autofree HnDomain *known = given_by(reasoner, step->because, HN_NO_INDEX);
  if (supposition->steps->len == 0 || !add_news(supposition->suppose, known))
    return FALSE;
  for (guint i = 0; i < supposition->steps->len; i++) {
    const HnStep *inner = supposition->steps->pdata[i];
    if (inner->type == HN_STEP_LEMMA || inner->type == HN_STEP_CHOICE ||
        !verify(reasoner, inner, known))
      return FALSE;
    if (inner->contradiction)
      return i + 1 == supposition->steps->len;
    hn_step_apply(inner, known);
  }
  return step->type == HN_STEP_CASES && facts_hold(step->hence, known);
}

static gboolean verify_cases(Reasoner *reasoner, const HnStep *step) {
  g_autofree HnDomain *otherwise = given_by(reasoner, step->because, HN_NO_INDEX);
  guint cell = HN_NO_INDEX;
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    if (supposition->suppose->len == 0 || !verify_case(reasoner, step, supposition))
      return FALSE;
    const HnFact *fact = &g_array_index(supposition->suppose, HnFact, 0);
    if (step->type == HN_STEP_LEMMA)
      return step->cases->len == 1;
    if (supposition->suppose->len > 1 || (i > 0 && fact->cell != cell))
      return FALSE;
    cell = fact->cell;
    otherwise[cell] &= ~fact->values;
  }
  return cell != HN_NO_INDEX && (otherwise[cell] == 0 || facts_hold(step->hence, otherwise));
}

static gboolean verify(Reasoner *reasoner, const HnStep *step, const HnDomain *known) {
  g_autofree HnDomain *after = g_memdup2(known, hn_model_n_cells(reasoner->model) * sizeof *known);
  gboolean supposes = step->type == HN_STEP_CASES || step->type == HN_STEP_LEMMA;
  if (!facts_hold(step->because, known) || !add_news(step->hence, after) ||
      (step->hence->len > 0) + !!step->contradiction + (step->type == HN_STEP_LEMMA) != 1)
    return FALSE;
  if (supposes)
    return !step->contradiction && verify_cases(reasoner, step);
  if (step->cases->len > 0)
    return FALSE;
  if (step->type == HN_STEP_BY_LEMMA)
    return verify_by_lemma(reasoner, step);
  if (step->type == HN_STEP_RULE)
    return verify_rule(reasoner, step);
  if (step->type == HN_STEP_JOINT)
    return verify_count(reasoner, step);
  return step->type == HN_STEP_CHOICE && !step->contradiction;
}

gboolean hn_step_verify(HnModel *model, const HnStep *step, const HnDomain *known) {
  g_autoptr(Reasoner) reasoner = hn_reasoner_new(model);
  return verify(reasoner, step, known);
}
