/* Steps that count shaded cells: when to look for one, what it cites, and checking its sums. */
#include "engine/base/numbers.h"
#include "engine/counting/shade.h"
#include "engine/explain/planner.h"
#include "engine/model/structure.h"

#define NODES_TO_SEARCH 3000
#define NODES_TO_CHECK 200000
#define MOST_RULES_MERGED 120 /* beyond one in each line; more take too long to unfold */
#define MOST_TARGETS 2

/* A chain this short is plainer than any count. */
#define PLAINEST_CHAIN 3
/* From here on a chain is hard to hold in one's head, so a programme is worth the wait. */
#define LONG_CHAIN 8
/* And a longer one than this gives way to any count that is not far more work. */
#define LONGEST_CHAIN 14

/* The rows of a programme that is worth solving: a twentieth of a second's worth against a long
 * chain, half a second's against a longer one or for one value, and two seconds' against lemmas. */
#define SMALL_PROGRAMME 800
#define MIDDLING_PROGRAMME 1800
#define LARGE_PROGRAMME 3600

#define NO_TARGET ((HnFact){HN_NO_INDEX, 0})

void hn_shading_free(HnShading *shading) {
  if (shading == NULL)
    return;
  g_array_unref(shading->facts);
  g_array_unref(shading->shares);
  g_free(shading);
}

guint hn_shading_effort(const HnShading *shading) {
  guint n_cells = 0;
  guint64 weights = 0;
  for (guint i = 0, last = HN_NO_INDEX; i < shading->facts->len; i++) {
    const HnWeightedFact *item = &g_array_index(shading->facts, HnWeightedFact, i);
    n_cells += item->fact.cell != last;
    last = item->fact.cell;
    weights |= hn_bit_of_weight(item->weight);
  }
  return hn_effort_of_count(shading->shares->len, n_cells, weights);
}

static GArray *facts_of_shade(const Shares *shares, const Shade *shade) {
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(HnWeightedFact));
  for (guint cell = 0; cell < shares->rows * shares->columns; cell++) {
    const gint *gains = shade->gains + (gsize)cell * shares->n_values;
    for (HnDomain left = hn_domain_full(shares->n_values); left != 0;) {
      HnWeightedFact alike = {{cell}, gains[hn_domain_first(left)]};
      FOR_EACH_VALUE (value, left)
        alike.fact.values |= gains[value] == alike.weight ? hn_domain_of(value) : 0;
      left &= ~alike.fact.values;
      if (alike.weight != 0)
        g_array_append_val(facts, alike);
    }
  }
  return facts;
}

static gboolean adds_up(Shares *shares, const Shade *shade, const HnStep *step, gint64 *slack) {
  *slack = hn_shares_weigh(shares, shade);
  gboolean follows = *slack != NO_WORD && (*slack < 0) == !!step->contradiction;
  for (guint i = 0; follows && i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    follows = (shares->domains[fact->cell] & ~fact->values &
               ~hn_shares_excluded(shares, fact->cell, *slack, TRUE)) == 0;
  }
  return follows;
}

/* The plainest example is a value that is counted, and that one line alone refuses. */
static void choose_example(Shares *shares, const HnStep *step, HnShading *shading) {
  gint64 slack = shading->most - shading->needed;
  guint best = 0;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    FOR_EACH_VALUE (value, shares->domains[fact->cell] & ~fact->values) {
      gint64 rise = hn_shares_loss(shares, shading->rows_need, fact->cell, (HnValue)value);
      gint64 fall = hn_shares_loss(shares, !shading->rows_need, fact->cell, (HnValue)value);
      if (rise == NO_WORD || fall == NO_WORD)
        continue;
      guint merit = 1 + (value != 0) + 2 * (MAX(rise, fall) > slack);
      if (merit <= best)
        continue;
      best = merit;
      shading->example = (HnFact){fact->cell, hn_domain_of(value)};
      shading->rise = fall > slack ? 0 : rise;
      shading->fall = fall <= slack && rise > slack ? 0 : fall;
    }
  }
}

static HnShading *shading_of(Shares *shares, const Shade *shade, const HnStep *step) {
  HnShading *shading = g_new(HnShading, 1);
  *shading = (HnShading){facts_of_shade(shares, shade), shade->rows_need,
                         g_array_new(FALSE, FALSE, sizeof(HnShare)), .is_band = shade->is_band,
                         .example = NO_TARGET};
  for (guint i = 0; i < shares->n_lines; i++) {
    if (!shares->lines[i].is_shaded)
      continue;
    gboolean is_row = i < shares->rows, needs = hn_line_needs(shares, i, shade->rows_need);
    HnShare share = {is_row, is_row ? i : i - shares->rows, ABS(shares->lines[i].most)};
    g_array_append_val(shading->shares, share);
    *(needs ? &shading->needed : &shading->most) += share.bound;
  }
  choose_example(shares, step, shading);
  return shading;
}

HnShading *hn_work_out_shading(const HnStep *step, const HnModel *model,
                               const HnWeightedFact *facts, guint n_facts) {
  g_autofree HnDomain *given = hn_model_open_domains(model);
  for (guint i = 0; i < step->because->len; i++)
    given[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  g_autoptr(Shares) shares = hn_shares_new(model, given, step->rules, NODES_TO_CHECK);
  g_autofree gint *gains = g_new0(gint, hn_shade_size(shares));
  for (const HnWeightedFact *item = facts; item < facts + n_facts; item++) {
    if (item->weight < 1 || item->weight > HN_MOST_SHADING_WEIGHT)
      return NULL;
    FOR_EACH_VALUE (value, item->fact.values & hn_domain_full(shares->n_values))
      gains[(gsize)item->fact.cell * shares->n_values + value] = (gint)item->weight;
  }
  for (gboolean rows_need = FALSE; n_facts > 0 && rows_need <= TRUE; rows_need++) {
    Shade shade = {gains, rows_need};
    gint64 slack;
    if (adds_up(shares, &shade, step, &slack))
      return shading_of(shares, &shade, step);
  }
  return NULL;
}

gboolean hn_step_shade(HnStep *step, const HnModel *model, const HnWeightedFact *facts,
                       guint n_facts) {
  HnShading *shading =
      step->type == HN_STEP_JOINT ? hn_work_out_shading(step, model, facts, n_facts) : NULL;
  if (shading != NULL)
    hn_step_take_shading(step, shading);
  return shading != NULL;
}

/* Notes the losses that a conclusion needs: those of one line, if that one is enough. */
static void want_losses(Shares *shares, gint64 slack, guint cell, HnValue value, gint64 *wanted) {
  gint64 across = hn_shares_loss(shares, TRUE, cell, value);
  gint64 down = hn_shares_loss(shares, FALSE, cell, value);
  guint row = cell / shares->columns, column = cell % shares->columns;
  gint64 *of_columns = wanted + hn_shade_size(shares);
  wanted[(gsize)cell * shares->n_values + value] = across > slack ? slack + 1
                                                   : down > slack ? 0
                                                                  : across;
  of_columns[((gsize)column * shares->rows + row) * shares->n_values + value] =
      across > slack ? 0 : MIN(down, slack + 1);
}

/* Adds the conclusions, and returns the losses that they need: line after line, as gains are. */
static gint64 *conclude(HnStep *step, const ShadeSearch *search, gint64 slack) {
  Shares *shares = search->shares;
  gint64 *wanted = g_new0(gint64, 2 * hn_shade_size(shares));
  for (guint cell = 0; slack >= 0 && cell < shares->rows * shares->columns; cell++) {
    HnDomain before = shares->domains[cell];
    HnDomain excluded = hn_shares_excluded(shares, cell, slack, FALSE);
    if (search->target.cell != HN_NO_INDEX && search->is_narrow)
      excluded &= cell == search->target.cell ? search->target.values : 0;
    if (excluded == before)
      excluded &= excluded - 1; /* there is no solution, which later steps will show */
    FOR_EACH_VALUE (value, excluded)
      want_losses(shares, slack, cell, (HnValue)value, wanted);
    if (excluded != 0)
      hn_step_deny(step, &(HnFact){cell, excluded}, before, hn_domain_full(shares->n_values));
  }
  return wanted;
}

static void cite_line(HnStep *step, Shares *shares, CountedLine *line, const gint64 *wanted) {
  HnDomain full = hn_domain_full(shares->n_values);
  g_autofree HnDomain *known = g_new(HnDomain, line->length);
  for (guint at = 0; at < line->length; at++)
    known[at] = shares->domains[hn_line_cell(line, at)];
  hn_shares_minimise(shares, line, wanted, known);
  g_array_append_vals(step->rules, line->rules->data, line->rules->len);
  for (guint at = 0; at < line->length; at++)
    hn_facts_exclude(step->because, hn_line_cell(line, at), full & ~known[at], full);
}

/* The step is worked out once more from what it cites, so its numbers are those that a reader
 * gets. */
static HnStep *step_of_best(ShadeSearch *search) {
  Shares *shares = search->shares;
  if (search->best.gains == NULL)
    return NULL;
  g_autoptr(HnStep) step = hn_step_new(HN_STEP_JOINT);
  gint64 slack = hn_shares_weigh(shares, &search->best);
  g_autofree gint64 *wanted = conclude(step, search, slack);
  step->contradiction = slack < 0;
  gsize offset = 0;
  for (CountedLine *line = shares->lines; line < shares->lines + shares->n_lines; line++) {
    if (line->is_shaded)
      cite_line(step, shares, line, wanted + offset);
    offset += (gsize)line->length * shares->n_values;
  }
  hn_step_tidy(step);
  g_autoptr(GArray) facts = facts_of_shade(shares, &search->best);
  HnShading *shading =
      step->rules->len > 1
          ? hn_work_out_shading(step, shares->model, (gconstpointer)facts->data, facts->len)
          : NULL;
  if (shading == NULL)
    return NULL;
  shading->is_band = search->best.is_band;
  hn_step_take_shading(step, shading);
  return g_steal_pointer(&step);
}

/* What is asked of a search for a count. */
typedef struct {
  HnModel *model;
  const HnDomain *domains;
  const guint8 *active; /* for each rule; NULL for all musts */
  const HnLimits *limits;
  HnFact target;
  gboolean is_narrow; /* nothing but the target is to be concluded */
  gboolean bands_only;
  guint chain; /* the length of the supposition that it would replace, or G_MAXUINT */
} Asked;

static GArray *rules_in_use(const Asked *asked) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint rule = 0; rule < hn_model_n_rules(asked->model); rule++)
    if (asked->active ? asked->active[rule]
                      : hn_rule_is_stated_must(hn_model_rule(asked->model, rule)))
      g_array_append_val(rules, rule);
  return rules;
}

static gboolean can_unfold_all(const Shares *shares) {
  guint n_merged = 0;
  for (guint i = 0; i < shares->n_lines; i++)
    n_merged += MAX(shares->lines[i].rules->len, 1) - 1;
  return n_merged <= MOST_RULES_MERGED;
}

/* A count that settles many cells saves further suppositions too. */
static gboolean beats_chain(const ShadeSearch *search, guint chain) {
  if (search->best.gains == NULL)
    return FALSE;
  if (chain < LONG_CHAIN)
    return search->worth.effort <= chain;
  return search->best.is_band || search->worth.price <= (chain > LONGEST_CHAIN ? 4.0 : 0.5) * chain;
}

static guint programme_size(const Asked *asked) {
  if (asked->chain <= LONGEST_CHAIN)
    return SMALL_PROGRAMME;
  return asked->chain == G_MAXUINT && asked->target.cell == HN_NO_INDEX ? LARGE_PROGRAMME
                                                                        : MIDDLING_PROGRAMME;
}

static HnStep *find_count(const Asked *asked) {
  g_autoptr(GArray) rules = rules_in_use(asked);
  g_auto(ShadeSearch) search =
      hn_shade_search_of(hn_shares_new(asked->model, asked->domains, rules, NODES_TO_SEARCH),
                         asked->target, asked->limits);
  gboolean thorough = !asked->bands_only && asked->chain >= LONG_CHAIN;
  if (can_unfold_all(search.shares)) {
    hn_propose_bands(&search);
    if (search.best.gains == NULL && thorough)
      hn_propose_by_programme(&search, programme_size(asked));
  }
  if (search.best.gains == NULL && thorough) {
    hn_shade_search_clear(&search);
    search =
        hn_search_by_shortage(asked->model, asked->domains, rules, asked->target, asked->limits);
  }
  hn_shade_simplify(&search);
  search.is_narrow = asked->is_narrow;
  return beats_chain(&search, asked->chain) ? step_of_best(&search) : NULL;
}

HnStep *hn_explain_by_counting(HnModel *model, const HnDomain *domains, const HnLimits *limits) {
  return find_count(&(Asked){model, domains, NULL, limits, NO_TARGET, .chain = G_MAXUINT});
}

static Asked asked_by(const HnPlanner *planner, const HnStep *rival) {
  return (Asked){planner->model,
                 planner->trail->domains,
                 planner->trail->active,
                 planner->limits,
                 NO_TARGET,
                 .bands_only = planner->reach == HN_REACH_FLAT,
                 .chain = rival ? hn_step_length(rival) : G_MAXUINT};
}

static gboolean may_count(const HnPlanner *planner, const Asked *asked) {
  return (planner->habits & HN_HABIT_COUNT) && asked->chain > PLAINEST_CHAIN &&
         !hn_limits_interrupted(planner->limits);
}

static guint count_open(const Trail *trail) {
  guint count = 0;
  for (guint cell = 0; cell < trail->n_cells; cell++)
    count += !hn_domain_is_single(trail->domains[cell]);
  return count;
}

HnStep *hn_find_count(HnPlanner *planner, const HnStep *rival) {
  Asked asked = asked_by(planner, rival);
  if (!may_count(planner, &asked))
    return NULL;
  asked.bands_only |= planner->reach == HN_REACH_GLANCE;
  /* A long proof settles a cell at a time, and one cell more seldom brings a count within reach. */
  guint n_open = count_open(planner->trail);
  asked.bands_only |= !rival && n_open > planner->recount_at;
  HnStep *step = find_count(&asked);
  if (!step && !rival && !asked.bands_only)
    planner->recount_at = n_open - n_open / 8;
  if (step || !rival || asked.chain <= LONGEST_CHAIN || asked.bands_only)
    return step;
  /* A count that has slack is found only by aiming at a value. */
  const HnFact *fact = &g_array_index(rival->hence, HnFact, 0);
  asked.target = (HnFact){fact->cell, asked.domains[fact->cell] & ~fact->values};
  return find_count(&asked);
}

HnStep *hn_find_count_to(HnPlanner *planner, Goal goal, const HnStep *rival) {
  Asked asked = asked_by(planner, rival);
  asked.target = (HnFact){goal.cell, goal.values};
  asked.is_narrow = TRUE;
  return may_count(planner, &asked) ? find_count(&asked) : NULL;
}

HnStep *hn_find_count_of_doubt(HnPlanner *planner) {
  Asked asked = asked_by(planner, NULL);
  HnStep *step = NULL;
  for (guint cell = 0, tried = 0; !step && tried < MOST_TARGETS && cell < planner->trail->n_cells;
       cell++) {
    asked.target = (HnFact){cell, hn_planner_doubtful(planner, cell)};
    if (asked.target.values != 0 && may_count(planner, &asked)) {
      step = find_count(&asked);
      tried++;
    }
  }
  return step;
}
