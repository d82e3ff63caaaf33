#include "puzzles/roster/solve/trial.h"

#include <hence/distance.h>

/* Most changes fail on a must about one person or one day. Those are tried first, before the wishes
 * and the sums over the whole grid. */
typedef enum { PASS_NARROW_MUSTS, PASS_THE_REST, N_PASSES } Pass;

/* A cell's place in a part. */
typedef struct {
  guint part;
  const HnTerm *term; /* NULL in an automaton */
} Link;

typedef struct {
  gint64 total;    /* of a sum */
  gint64 miss;     /* a wish's cost, or how far a must is from being met */
  gint64 change;   /* to the total, by the settings on trial */
  gboolean rising; /* each term has one cell, and they come in order */
  gboolean touched;
} PartState;

struct RosterTrial {
  const HnModel *model;
  HnValue *values;
  gint64 cost;
  PartState *parts;
  GArray **links;  /* Link, [cell × N_PASSES + pass]; NULL until the cell is first changed */
  GArray *touched; /* guint: parts */
  GByteArray *replaced;
};

static gint64 miss_of_sum(const HnRule *sum, gint64 total) {
  if (sum->soft)
    return hn_rule_cost_of_total(sum, total);
  return MAX(sum->sum.least - total, 0) + MAX(total - sum->sum.most, 0);
}

/* For a must, the cells that would have to change; or just 1, unless that is to be `measured`. */
static gint64 miss_of_automaton(const HnRule *rule, const HnValue *values, gboolean measured) {
  if (rule->soft)
    return hn_rule_cost(rule, values);
  if (hn_rule_holds(rule, values))
    return 0;
  if (!measured)
    return 1;
  HnRule wish = *rule;
  wish.soft = TRUE;
  wish.regular.measure = HN_MEASURE_HAMMING;
  wish.regular.weight = 1;
  return hn_rule_cost(&wish, values);
}

static gboolean terms_are_rising(const HnRule *sum) {
  const HnTerm *terms = sum->sum.terms;
  for (guint i = 0; i < sum->sum.n_terms; i++)
    if (terms[i].n_facts != 1 || (i > 0 && terms[i].facts->cell < terms[i - 1].facts->cell))
      return FALSE;
  return TRUE;
}

RosterTrial *roster_trial_new(const HnModel *model, const HnValue *values) {
  gsize n_cells = hn_model_n_cells(model);
  RosterTrial *trial = g_new(RosterTrial, 1);
  *trial = (RosterTrial){
      .model = model,
      .values = g_memdup2(values, n_cells),
      .parts = g_new0(PartState, hn_model_n_rules(model) + 1),
      .links = g_new0(GArray *, n_cells * N_PASSES + 1),
      .touched = g_array_new(FALSE, FALSE, sizeof(guint)),
      .replaced = g_byte_array_new(),
  };
  for (guint part = 0; part < hn_model_n_rules(model); part++) {
    const HnRule *rule = hn_model_rule(model, part);
    PartState *state = &trial->parts[part];
    if (rule->implied)
      continue;
    if (rule->type == HN_RULE_SUM) {
      state->total = hn_rule_total(rule, values);
      state->miss = miss_of_sum(rule, state->total);
      state->rising = terms_are_rising(rule);
    } else {
      state->miss = miss_of_automaton(rule, values, TRUE);
    }
    trial->cost += rule->soft ? state->miss : 0;
  }
  return trial;
}

void roster_trial_free(RosterTrial *trial) {
  for (gsize i = 0; i < (gsize)hn_model_n_cells(trial->model) * N_PASSES; i++)
    g_clear_pointer(&trial->links[i], g_array_unref);
  g_free(trial->links);
  g_free(trial->values);
  g_free(trial->parts);
  g_array_unref(trial->touched);
  g_byte_array_unref(trial->replaced);
  g_free(trial);
}

const HnValue *roster_trial_values(const RosterTrial *trial) { return trial->values; }
gint64 roster_trial_cost(const RosterTrial *trial) { return trial->cost; }

gboolean roster_trial_breaks(const RosterTrial *trial, guint part) {
  return !hn_model_rule(trial->model, part)->soft && trial->parts[part].miss > 0;
}

static guint first_term_from(const HnRule *rising, guint cell) {
  guint low = 0, high = rising->sum.n_terms;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (rising->sum.terms[middle].facts->cell < cell)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void link_terms(const RosterTrial *trial, guint part, guint cell, GArray *links) {
  const HnRule *sum = hn_model_rule(trial->model, part);
  gboolean rising = trial->parts[part].rising;
  for (guint i = rising ? first_term_from(sum, cell) : 0; i < sum->sum.n_terms; i++) {
    const HnTerm *term = &sum->sum.terms[i];
    if (rising && term->facts->cell > cell)
      break;
    for (guint f = 0; f < term->n_facts; f++)
      if (term->facts[f].cell == cell)
        g_array_append_val(links, ((Link){part, term}));
  }
}

static const GArray *links_of(RosterTrial *trial, guint cell, Pass pass) {
  GArray **links = &trial->links[(gsize)cell * N_PASSES + pass];
  if (*links != NULL)
    return *links;
  *links = g_array_new(FALSE, FALSE, sizeof(Link));
  guint line = MAX(hn_model_rows(trial->model), hn_model_columns(trial->model));
  guint n_parts;
  const guint *parts = hn_model_rules_of_cell(trial->model, cell, &n_parts);
  for (guint i = 0; i < n_parts; i++) {
    const HnRule *rule = hn_model_rule(trial->model, parts[i]);
    gboolean narrow = !rule->soft && rule->n_cells <= line;
    if (rule->implied || narrow != (pass == PASS_NARROW_MUSTS))
      continue;
    if (rule->type == HN_RULE_SUM)
      link_terms(trial, parts[i], cell, *links);
    else
      g_array_append_val(*links, ((Link){parts[i]}));
  }
  return *links;
}

/* What a term gains when one of its cells goes from the value that it has to another. */
static gint64 gain_of_term(const HnTerm *term, const HnValue *values, RosterSetting setting) {
  gint64 gain = 0;
  for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
    gint64 holds = (gint64)(fact->values >> values[fact->cell] & 1);
    if (fact->cell == setting.cell)
      gain = (gint64)(fact->values >> setting.value & 1) - holds;
    else if (!holds)
      return 0;
  }
  return (term->negated ? -gain : gain) * term->weight;
}

static void apply(RosterTrial *trial, const GArray *settings, Pass pass) {
  for (guint i = 0; i < settings->len; i++) {
    RosterSetting setting = g_array_index(settings, RosterSetting, i);
    const GArray *links = links_of(trial, setting.cell, pass);
    for (guint k = 0; k < links->len; k++) {
      const Link *link = &g_array_index(links, Link, k);
      PartState *state = &trial->parts[link->part];
      if (!state->touched)
        g_array_append_val(trial->touched, link->part);
      state->touched = TRUE;
      if (link->term != NULL)
        state->change += gain_of_term(link->term, trial->values, setting);
    }
    g_byte_array_append(trial->replaced, &trial->values[setting.cell], 1);
    trial->values[setting.cell] = setting.value;
  }
}

static void take_back(RosterTrial *trial, const GArray *settings) {
  for (guint i = 0; i < settings->len; i++)
    trial->values[g_array_index(settings, RosterSetting, i).cell] = trial->replaced->data[i];
  for (guint i = 0; i < trial->touched->len; i++) {
    PartState *state = &trial->parts[g_array_index(trial->touched, guint, i)];
    state->touched = FALSE;
    state->change = 0;
  }
  g_array_set_size(trial->touched, 0);
  g_byte_array_set_size(trial->replaced, 0);
}

typedef struct {
  gboolean thorough; /* it goes on after a must has got worse */
  gboolean allowed;
  gint64 cost;
  GArray *musts, *wishes;
} Verdict;

static void judge_touched(const RosterTrial *trial, Verdict *verdict) {
  for (guint i = 0; i < trial->touched->len && (verdict->allowed || verdict->thorough); i++) {
    guint part = g_array_index(trial->touched, guint, i);
    const HnRule *rule = hn_model_rule(trial->model, part);
    const PartState *state = &trial->parts[part];
    gint64 miss = rule->type == HN_RULE_SUM
                      ? miss_of_sum(rule, state->total + state->change)
                      : miss_of_automaton(rule, trial->values, state->miss > 0);
    if (rule->soft ? miss == state->miss : miss <= state->miss)
      continue;
    if (rule->soft)
      verdict->cost += miss - state->miss;
    else
      verdict->allowed = FALSE;
    GArray *parts = rule->soft ? verdict->wishes : verdict->musts;
    if (parts != NULL)
      g_array_append_val(parts, part);
  }
}

static void judge(RosterTrial *trial, const GArray *settings, Verdict *verdict) {
  verdict->allowed = TRUE;
  verdict->cost = trial->cost;
  for (Pass pass = 0; pass < N_PASSES && (verdict->allowed || verdict->thorough); pass++) {
    apply(trial, settings, pass);
    judge_touched(trial, verdict);
    take_back(trial, settings);
  }
}

gboolean roster_trial_allows(RosterTrial *trial, const GArray *settings, gint64 *cost) {
  Verdict verdict = {.thorough = FALSE};
  judge(trial, settings, &verdict);
  *cost = verdict.cost;
  return verdict.allowed;
}

gint64 roster_trial_judge(RosterTrial *trial, const GArray *settings, GArray *musts,
                          GArray *wishes) {
  Verdict verdict = {.thorough = TRUE, .musts = musts, .wishes = wishes};
  judge(trial, settings, &verdict);
  return verdict.cost;
}

void roster_trial_take(RosterTrial *trial, const GArray *settings) {
  for (Pass pass = 0; pass < N_PASSES; pass++) {
    apply(trial, settings, pass);
    for (guint i = 0; i < trial->touched->len; i++) {
      guint part = g_array_index(trial->touched, guint, i);
      const HnRule *rule = hn_model_rule(trial->model, part);
      PartState *state = &trial->parts[part];
      state->total += state->change;
      gint64 miss = rule->type == HN_RULE_SUM ? miss_of_sum(rule, state->total)
                                              : miss_of_automaton(rule, trial->values, TRUE);
      trial->cost += rule->soft ? miss - state->miss : 0;
      state->miss = miss;
    }
    take_back(trial, settings);
  }
  for (guint i = 0; i < settings->len; i++)
    trial->values[g_array_index(settings, RosterSetting, i).cell] =
        g_array_index(settings, RosterSetting, i).value;
}

GArray *roster_settings_between(const Board *board, const HnValue *before, const HnValue *after) {
  GArray *settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    if (after[cell] != before[cell])
      g_array_append_val(settings, ((RosterSetting){cell, after[cell]}));
  return settings;
}

HnValue *roster_values_after(const Board *board, const HnValue *before, const GArray *settings) {
  HnValue *after = g_memdup2(before, document_n_cells(board->document));
  for (guint i = 0; i < settings->len; i++)
    after[g_array_index(settings, RosterSetting, i).cell] =
        g_array_index(settings, RosterSetting, i).value;
  return after;
}
