#include "engine/optimise/compile/problem.h"

#include "config.h"
#include "engine/model/structure.h"

#define MAX_ARCS 40000000 /* over all rows */
#define MAX_LINK_WEIGHT (1 << 24)
#define GRAIN_OF_SPELLS 12
#define BLOCK_CHOICES 400000

/* A link's term, before the terms are sorted by cell. */
typedef struct {
  HnDomain values;
  guint cell;
  Entry entry;
} Term;

typedef struct {
  Problem *problem;
  HnValue *grid; /* scratch */
  VECTOR(Term) terms;
  GArray *prices;         /* double: what each wish costs when it is just missed */
  guint rule;             /* the one being sorted */
  guint taken;            /* the last one that was sorted with the one before it */
  VECTOR(guint) row_sums; /* of spells: the sums within rows, which are sorted last */
} Sorter;

static Row *row_of(const Problem *problem, guint cell) {
  return &problem->rows[cell / problem->n_positions];
}

static gint64 *costs_of(const Problem *problem, guint cell) {
  return &row_of(problem, cell)->costs[cell % problem->n_positions * problem->n_values];
}

static void narrow(Problem *problem, guint cell, HnDomain values) {
  if (problem->domains[cell] & values)
    problem->domains[cell] &= values;
  else
    problem->impossible = TRUE;
}

typedef struct {
  gint64 lowest, highest;
} Range;

static Range find_range(const Problem *problem, const HnTerm *terms, guint n_terms) {
  Range range;
  hn_terms_range(terms, n_terms, problem->domains, &range.lowest, &range.highest);
  return range;
}

/* Takes from the domains what one term alone would make too much or too little. */
static void narrow_by_sum(Problem *problem, const HnRule *rule) {
  Range range = find_range(problem, rule->sum.terms, rule->sum.n_terms);
  for (guint i = 0; i < rule->sum.n_terms; i++) {
    const HnTerm *term = &rule->sum.terms[i];
    gboolean low = range.lowest + ABS(term->weight) > rule->sum.most;
    gboolean high = range.highest - ABS(term->weight) < rule->sum.least;
    if (low == high || term->n_facts != 1 || hn_term_open_facts(term, problem->domains) != 1)
      continue;
    /* The term has to take its higher value if `high`, and otherwise its lower. */
    gboolean holds = (high == (term->weight > 0)) != !!term->negated;
    narrow(problem, term->facts->cell, holds ? term->facts->values : ~term->facts->values);
  }
}

static void add_loose(Problem *problem, const HnRule *rule) {
  VECTOR_PUSH(problem->loose, rule);
  problem->has_loose_musts |= !rule->soft;
}

static void add_link_term(Sorter *sorter, const HnFact *fact, gint weight) {
  Problem *problem = sorter->problem;
  Link *link = &problem->links.at[problem->links.size - 1];
  link->scale = MAX(link->scale, ABS(weight));
  VECTOR_PUSH(sorter->terms, (Term){fact->values & problem->domains[fact->cell], fact->cell,
                                    (Entry){problem->links.size - 1, weight}});
}

static Link *open_link(Sorter *sorter, Demand demand, guint term) {
  Problem *problem = sorter->problem;
  VECTOR_PUSH(problem->links, (Link){demand, 1, HN_NO_INDEX, sorter->rule, term});
  problem->has_must_links |= !demand.soft;
  return &problem->links.at[problem->links.size - 1];
}

/* The row whose weights in the last link are clearly the largest, if it has several cells there. */
static guint find_owner(const Sorter *sorter, gsize first_term) {
  const Problem *problem = sorter->problem;
  gint scale = problem->links.at[problem->links.size - 1].scale;
  guint first = G_MAXUINT, last = 0;
  for (gsize i = first_term; i < sorter->terms.size; i++) {
    /* Three fifths of the largest: an owner's shifts differ in length, but not by that much. */
    if (ABS(sorter->terms.at[i].entry.weight) * (gint64)5 >= scale * (gint64)3) {
      first = MIN(first, sorter->terms.at[i].cell);
      last = MAX(last, sorter->terms.at[i].cell);
    }
  }
  return first < last && row_of(problem, first) == row_of(problem, last)
             ? first / problem->n_positions
             : HN_NO_INDEX;
}

static void give_to_owner(Sorter *sorter, gsize first_term) {
  Problem *problem = sorter->problem;
  guint owner = find_owner(sorter, first_term), n_terms = 0;
  if (owner == HN_NO_INDEX)
    return;
  for (gsize i = first_term; i < sorter->terms.size; i++)
    n_terms += sorter->terms.at[i].cell / problem->n_positions == owner;
  HnTerm *terms = g_malloc_n(n_terms, sizeof(HnTerm) + sizeof(HnFact));
  HnFact *facts = (HnFact *)(terms + n_terms);
  for (gsize i = first_term, at = 0; at < n_terms; i++) {
    const Term *term = &sorter->terms.at[i];
    facts[at] = (HnFact){term->cell, term->values};
    terms[at] = (HnTerm){term->entry.weight, FALSE, 1, &facts[at]};
    at += term->cell / problem->n_positions == owner;
  }
  g_ptr_array_add(problem->owners_terms, terms);
  problem->links.at[problem->links.size - 1].owner = owner;
  VECTOR_PUSH(problem->owned_links, problem->links.size - 1);
  VECTOR_PUSH(
      problem->rows[owner].pieces,
      (Piece){
          terms, n_terms, {HN_NO_LEAST, HN_NO_MOST, .unit = 1, .soft = TRUE}, problem->links.size});
}

/* FALSE if the sum cannot be written as small weights on single cells. */
static gboolean add_link(Sorter *sorter, const Piece *piece) {
  const HnDomain *domains = sorter->problem->domains;
  for (guint i = 0; i < piece->n_terms; i++)
    if (ABS(piece->terms[i].weight) > MAX_LINK_WEIGHT ||
        hn_term_open_facts(&piece->terms[i], domains) > 1)
      return FALSE;
  gsize first_term = sorter->terms.size;
  Link *link = open_link(sorter, piece->demand, HN_NO_INDEX);
  for (guint i = 0; i < piece->n_terms; i++) {
    const HnTerm *term = &piece->terms[i];
    gint open = hn_term_open_facts(term, domains);
    /* An open term that is negated counts from the start, and its fact takes the weight off. */
    if ((open == 0) != !!term->negated)
      link->base += term->weight;
    for (guint f = 0; open > 0 && f < term->n_facts; f++)
      if (hn_fact_is_open(&term->facts[f], domains))
        add_link_term(sorter, &term->facts[f],
                      (gint)(term->negated ? -term->weight : term->weight));
  }
  link->demand.least -= link->base;
  link->demand.most -= link->base;
  if (!sorter->problem->spells)
    give_to_owner(sorter, first_term);
  return TRUE;
}

/* One term of a sum that gains `slope` for each unit of its total, or, if it is a must, that has
 * to stay as low as it can (a slope of 1) or as high (-1). */
static void add_linear_term(Sorter *sorter, const HnTerm *term, gint64 slope, gboolean soft) {
  Problem *problem = sorter->problem;
  gint open = hn_term_open_facts(term, problem->domains);
  gint64 gain = slope * (term->negated ? -term->weight : term->weight); /* if all facts hold */
  if (soft)
    problem->constant += (term->negated ? slope * term->weight : 0) + (open == 0 ? gain : 0);
  if (open <= 0 || gain == 0)
    return;
  const HnFact *first = NULL;
  gboolean across = FALSE;
  for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
    if (!first && hn_fact_is_open(fact, problem->domains))
      first = fact;
    across |= row_of(problem, fact->cell) != row_of(problem, term->facts->cell);
  }
  if (open == 1 && soft) {
    FOR_EACH_VALUE (value, first->values & problem->domains[first->cell])
      costs_of(problem, first->cell)[value] += gain;
    return;
  }
  if (soft)
    problem->constant += MIN(gain, 0);
  if (!across && !problem->spells) {
    Demand demand = {HN_NO_LEAST, MIN(term->weight, 0), 0, slope, 1, soft};
    if (slope < 0)
      demand = (Demand){MAX(term->weight, 0), HN_NO_MOST, -slope, 0, 1, soft};
    VECTOR_PUSH(row_of(problem, first->cell)->pieces, (Piece){term, 1, demand});
    return;
  }
  /* Count the facts that hold: either one must be missing, or any number missing is one unit. */
  Demand demand = gain > 0 ? (Demand){HN_NO_LEAST, open - 1, 0, gain, 1, soft}
                           : (Demand){open, HN_NO_MOST, -gain, 0, open, soft};
  open_link(sorter, demand, term - hn_model_rule(problem->model, sorter->rule)->sum.terms);
  for (guint i = 0; i < term->n_facts; i++)
    if (hn_fact_is_open(&term->facts[i], problem->domains))
      add_link_term(sorter, &term->facts[i], 1);
}

/* Splits a sum whose cost is linear over its whole range into its terms. */
static gboolean split(Sorter *sorter, const Piece *piece, Range range) {
  const Demand *demand = &piece->demand;
  gboolean rises = demand->most <= range.lowest, falls = demand->least >= range.highest;
  if (rises == falls || (demand->soft && demand->unit != 1) || demand->surge != 0)
    return FALSE;
  gint64 slope = !demand->soft ? (rises ? 1 : -1) : rises ? demand->over : -demand->under;
  if (demand->soft)
    sorter->problem->constant -= slope * (rises ? demand->most : demand->least);
  for (guint i = 0; i < piece->n_terms; i++)
    add_linear_term(sorter, &piece->terms[i], slope, demand->soft);
  return TRUE;
}

static void note_price(Sorter *sorter, gint64 cost) {
  double price = (double)cost;
  if (cost > 0)
    g_array_append_val(sorter->prices, price);
}

static Piece piece_of(const HnRule *rule) {
  return (Piece){rule->sum.terms,
                 rule->sum.n_terms,
                 {rule->sum.least, rule->sum.most, rule->sum.under, rule->sum.over,
                  MAX(rule->sum.unit, 1), rule->soft}};
}

/* Is the second an automaton that counts what the first, a wish, counts, and that adds n × (n - 1)
 * for n too many? Together they cost the square, and make one link. */
static gboolean is_surge(const HnRule *sum, const HnRule *rule) {
  HnDomain values;
  if (rule->type != HN_RULE_REGULAR || !rule->soft || rule->regular.measure != HN_MEASURE_WEIGHTS ||
      !sum->soft || sum->sum.unit != 1 || sum->sum.most < 0 || sum->sum.least > sum->sum.most ||
      rule->n_cells != sum->n_cells ||
      memcmp(rule->cells, sum->cells, sum->n_cells * sizeof(guint)) != 0 ||
      !hn_rule_counts_cells(sum, &values))
    return FALSE;
  const HnNfa *nfa = rule->regular.nfa;
  for (guint count = 0; count < MIN(rule->n_cells, nfa->n_states); count++) {
    HnDomain read = 0;
    for (guint t = nfa->first[count]; t < nfa->first[count + 1]; t++) {
      const HnTransition *move = &nfa->transitions[t];
      gboolean counts = move->to == count + 1;
      if ((!counts && move->to != count) || (move->letters & (counts ? ~values : values)) != 0 ||
          move->cost != counts * 2 * MAX(count - sum->sum.most, 0) || !nfa->accepts[move->to])
        return FALSE;
      read |= move->letters;
    }
    if (read != hn_domain_full(nfa->n_letters))
      return FALSE;
  }
  return TRUE;
}

static void sort_sum(Sorter *sorter, const HnRule *rule, gboolean in_one_row) {
  Problem *problem = sorter->problem;
  Piece piece = piece_of(rule);
  const HnRule *next = sorter->rule + 1 < hn_model_n_rules(problem->model)
                           ? hn_model_rule(problem->model, sorter->rule + 1)
                           : NULL;
  if (problem->spells && !in_one_row && rule->n_cells > 0 && next && is_surge(rule, next)) {
    piece.demand.surge = next->regular.weight;
    sorter->taken = sorter->rule + 1;
  }
  Range range = find_range(problem, piece.terms, piece.n_terms);
  gint64 low = hn_demand_cost(&piece.demand, range.lowest);
  gint64 high = hn_demand_cost(&piece.demand, range.highest);
  if (rule->soft) {
    problem->ceiling += MAX(hn_rule_cost_of_total(rule, range.lowest), low) +
                        MAX(hn_rule_cost_of_total(rule, range.highest), high);
    note_price(sorter, range.lowest < rule->sum.least ? rule->sum.under : 0);
    note_price(sorter, range.highest > rule->sum.most ? rule->sum.over : 0);
  }
  if (!rule->soft && MAX(rule->sum.least, range.lowest) > MIN(rule->sum.most, range.highest))
    problem->impossible = TRUE;
  else if (rule->sum.least > rule->sum.most)
    add_loose(problem, rule);
  else if (range.lowest == range.highest || (low == 0 && high == 0))
    problem->constant += low;
  else if (split(sorter, &piece, range))
    return;
  else if (in_one_row && problem->spells)
    VECTOR_PUSH(sorter->row_sums, sorter->rule);
  else if (in_one_row)
    VECTOR_PUSH(row_of(problem, rule->cells[0])->pieces, piece);
  else if (!add_link(sorter, &piece))
    add_loose(problem, rule);
}

/* A rule's rows come together and share one automaton, which may be large. So the latest rule
 * becomes the key, and the next is found equal to it by its pointer. */
static const WeightedDfa *find_dfa(Problem *problem, const HnRule *rule) {
  gpointer dfa;
  if (!g_hash_table_steal_extended(problem->dfas, rule, NULL, &dfa))
    dfa = hn_dfa_new(rule);
  g_hash_table_insert(problem->dfas, (gpointer)rule, dfa);
  return dfa;
}

static void sort_automaton(Sorter *sorter, const HnRule *rule, gboolean in_one_row) {
  Problem *problem = sorter->problem;
  if (rule->soft) {
    gint64 worst = 1;
    for (guint i = 0; i < rule->regular.nfa->n_transitions; i++)
      worst = MAX(worst, rule->regular.nfa->transitions[i].cost);
    problem->ceiling += rule->regular.weight * worst * rule->n_cells;
    note_price(sorter, rule->regular.weight);
    if (rule->regular.weight == 0)
      return;
  }
  if (!in_one_row || problem->spells) {
    if (!in_one_row || !hn_spell_rows_take_automaton(problem->spells, rule))
      add_loose(problem, rule);
    return;
  }
  gboolean rising = TRUE;
  for (guint i = 1; i < rule->n_cells; i++)
    rising &= rule->cells[i - 1] < rule->cells[i];
  Row *row = row_of(problem, rule->cells[0]);
  Track track = {rising ? find_dfa(problem, rule) : NULL};
  if (track.dfa) {
    track.weight = rule->soft ? rule->regular.weight : 0;
    track.reads = g_new0(guint8, problem->n_positions);
    for (guint i = 0; i < rule->n_cells; i++)
      track.reads[track.last = rule->cells[i] - row->first_cell] = TRUE;
    VECTOR_PUSH(row->tracks, track);
  }
  if (!track.dfa || track.dfa->rough)
    VECTOR_PUSH(row->relaxed_rules, (RelaxedRule){rule, track});
}

static void narrow_by_rule(Sorter *sorter, const HnRule *rule) {
  Problem *problem = sorter->problem;
  if (rule->n_cells == 0) {
    problem->impossible |= !hn_rule_holds(rule, sorter->grid);
  } else if (rule->n_cells == 1) {
    guint cell = rule->cells[0];
    FOR_EACH_VALUE (value, problem->domains[cell]) {
      sorter->grid[cell] = value;
      if (!hn_rule_holds(rule, sorter->grid))
        narrow(problem, cell, ~hn_domain_of(value));
    }
  } else if (rule->type == HN_RULE_SUM) {
    narrow_by_sum(problem, rule);
  }
}

static void sort_rule(Sorter *sorter, const HnRule *rule) {
  Problem *problem = sorter->problem;
  gboolean in_one_row = rule->n_cells > 0;
  for (guint i = 1; in_one_row && i < rule->n_cells; i++)
    in_one_row =
        rule->cells[i] - row_of(problem, rule->cells[0])->first_cell < problem->n_positions;
  if (rule->type == HN_RULE_SUM)
    sort_sum(sorter, rule, in_one_row);
  else
    sort_automaton(sorter, rule, in_one_row);
}

/* A sum with a least binds nearly always, and a short one sooner than a long. But a link serves
 * well enough for one that is a small part of the row, and it must not keep out a long one. */
static gint64 urgency_of(const Problem *problem, const HnRule *rule) {
  gint64 length = rule->cells[rule->n_cells - 1] - rule->cells[0];
  gboolean is_long = length > MAX_SPELL;
  return (2 * is_long + (rule->sum.least > 0)) * (gint64)problem->n_positions - length;
}

static gint by_urgency(gconstpointer a, gconstpointer b, gpointer data) {
  const Problem *problem = data;
  gint64 first = urgency_of(problem, hn_model_rule(problem->model, *(const guint *)a));
  gint64 second = urgency_of(problem, hn_model_rule(problem->model, *(const guint *)b));
  return (first < second) - (first > second);
}

/* What a row of spells cannot count is priced, like a sum across rows. */
static void sort_row_sums(Sorter *sorter) {
  Problem *problem = sorter->problem;
  g_sort_array(sorter->row_sums.at, sorter->row_sums.size, sizeof(guint), by_urgency, problem);
  for (gsize i = 0; i < sorter->row_sums.size; i++) {
    const HnRule *rule = hn_model_rule(problem->model, sorter->rule = sorter->row_sums.at[i]);
    Piece piece = piece_of(rule);
    if (!hn_spell_rows_take_sum(problem->spells, rule, &piece.demand) && !add_link(sorter, &piece))
      add_loose(problem, rule);
  }
  g_free(sorter->row_sums.at);
}

/* Terms of one link whose cells rise. */
typedef struct {
  const Term *next, *end;
} Stretch;

static GArray *find_stretches(const Sorter *sorter, gboolean owned) {
  GArray *stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
  const Term *terms = sorter->terms.at;
  for (gsize first = 0, end = 1; first < sorter->terms.size; first = end++) {
    guint link = terms[first].entry.link;
    while (end < sorter->terms.size && terms[end].entry.link == link &&
           terms[end].cell >= terms[end - 1].cell)
      end++;
    if ((sorter->problem->links.at[link].owner != HN_NO_INDEX) == owned)
      g_array_append_vals(stretches, &(Stretch){&terms[first], &terms[end]}, 1);
  }
  return stretches;
}

/* Moves each term's places on by one, and with `entries` writes the term there. A link crosses the
 * rows, so on a large grid all links go a block of cells at a time, which stays in the cache. */
static void place_terms(const Problem *problem, GArray *stretches, guint *places, Entry *entries) {
  g_autoptr(GArray) left = g_array_copy(stretches);
  guint block = BLOCK_CHOICES / problem->n_values;
  for (guint first = 0; first < problem->n_cells; first += block) {
    for (guint i = 0; i < left->len; i++) {
      Stretch *stretch = &g_array_index(left, Stretch, i);
      for (; stretch->next < stretch->end && stretch->next->cell < first + block; stretch->next++) {
        FOR_EACH_VALUE (value, stretch->next->values) {
          guint place = places[(gsize)stretch->next->cell * problem->n_values + value]++;
          if (entries)
            entries[place] = stretch->next->entry;
        }
      }
    }
  }
}

static Entries index_entries(const Sorter *sorter, gboolean owned) {
  const Problem *problem = sorter->problem;
  gsize n_choices = (gsize)problem->n_cells * problem->n_values;
  g_autoptr(GArray) stretches = find_stretches(sorter, owned);
  guint *first = g_new0(guint, n_choices + 2);
  /* A counting sort. The counts go in two places on, so that once they are added up and then moved
   * on by the placing, each choice's entries begin at its own. */
  place_terms(problem, stretches, first + 2, NULL);
  for (gsize i = 0; i < n_choices; i++)
    first[i + 2] += first[i + 1];
  Entry *entries = g_new(Entry, first[n_choices + 1] + 1);
  place_terms(problem, stretches, first + 1, entries);
  return (Entries){first, entries};
}

static gint compare_prices(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void find_scales(Problem *problem, GArray *prices) {
  problem->fine = problem->coarse = 1;
  if (prices->len == 0)
    return;
  g_array_sort(prices, compare_prices);
  /* Not the very ends, where one odd weight would set the scale. */
  problem->fine = g_array_index(prices, double, prices->len / 10);
  problem->coarse = g_array_index(prices, double, prices->len - 1 - prices->len / 20);
}

static gboolean sort_rules(Problem *problem, const HnLimits *limits) {
  g_autofree HnValue *grid = g_new0(HnValue, problem->n_cells);
  g_autoptr(GArray) prices = g_array_new(FALSE, FALSE, sizeof(double));
  Sorter sorter = {problem, grid, .prices = prices, .taken = HN_NO_INDEX};
  guint n_rules = hn_model_n_rules(problem->model);
  for (guint i = 0; i < n_rules; i++)
    if (!hn_model_rule(problem->model, i)->soft)
      narrow_by_rule(&sorter, hn_model_rule(problem->model, i));
  if (hn_model_structure(problem->model)->has_spells && problem->n_values > 1)
    problem->spells = hn_spell_rows_new(problem->model, problem->domains);
  problem->grain = problem->spells ? GRAIN_OF_SPELLS : 1;
  for (guint row = 0; problem->spells && row < problem->n_rows; row++)
    problem->rows[row].spells = hn_spell_rows_get(problem->spells, row);
  for (; sorter.rule < n_rules && (sorter.rule % 16 || !hn_limits_interrupted(limits));
       sorter.rule++) {
    const HnRule *rule = hn_model_rule(problem->model, sorter.rule);
    /* A must on one cell is in the domains by now. */
    if (sorter.rule != sorter.taken && (rule->soft || (rule->n_cells > 1 && !rule->implied)))
      sort_rule(&sorter, rule);
  }
  gboolean is_whole = sorter.rule == n_rules;
  sort_row_sums(&sorter);
  problem->shared = index_entries(&sorter, FALSE);
  if (problem->owned_links.size)
    problem->owned = index_entries(&sorter, TRUE);
  find_scales(problem, prices);
  g_free(sorter.terms.at);
  return is_whole;
}

Problem *hn_problem_new(HnModel *model, const HnDomain *domains, const HnLimits *limits) {
  Problem *problem = g_new0(Problem, 1);
  problem->model = model;
  problem->n_rows = hn_model_rows(model);
  problem->n_positions = hn_model_columns(model);
  problem->n_values = hn_model_n_values(model);
  problem->n_cells = hn_model_n_cells(model);
  problem->domains = hn_model_open_domains(model);
  problem->dfas =
      g_hash_table_new_full(hn_dfa_hash_rule, hn_dfa_is_shared, NULL, (GDestroyNotify)hn_dfa_free);
  problem->owners_terms = g_ptr_array_new_with_free_func(g_free);
  problem->rows = g_new0(Row, problem->n_rows);
  for (guint i = 0; i < problem->n_rows; i++)
    problem->rows[i] = (Row){problem->n_positions, problem->n_values, i * problem->n_positions,
                             g_new0(gint64, (gsize)problem->n_positions * problem->n_values)};
  for (guint cell = 0; domains && cell < problem->n_cells; cell++)
    narrow(problem, cell, domains[cell]);
  if (!sort_rules(problem, limits))
    g_clear_pointer(&problem, hn_problem_free);
  return problem;
}

gboolean hn_problem_compile_row(Problem *problem, guint row, const HnLimits *limits) {
  g_assert(!problem->rows[row].first_node);
  if (problem->spells)
    return hn_spell_rows_compile(problem->spells, row, limits);
  hn_row_compile(&problem->rows[row], problem->domains, MAX_ARCS / problem->n_rows);
  return TRUE;
}

void hn_problem_free(Problem *problem) {
  for (guint i = 0; i < problem->n_rows; i++)
    hn_row_clear(&problem->rows[i]);
  g_clear_pointer(&problem->spells, hn_spell_rows_free);
  g_hash_table_unref(problem->dfas);
  g_free(problem->rows);
  g_free(problem->domains);
  g_free(problem->links.at);
  g_free(problem->shared.first);
  g_free(problem->shared.at);
  g_free(problem->owned.first);
  g_free(problem->owned.at);
  g_free(problem->owned_links.at);
  g_ptr_array_unref(problem->owners_terms);
  g_free(problem->loose.at);
  g_free(problem);
}
