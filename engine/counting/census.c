#include "engine/counting/census.h"

#include "engine/base/hash.h"
#include "engine/base/numbers.h"
#include "engine/model/structure.h"

/* With these, no arithmetic on a line or on a weighting overflows. */
#define MAX_TERM_WEIGHT (1 << 28)
#define MAX_BOUND ((gint64)1 << 44)
#define MAX_WEIGHTED_TOTAL 1e18

static Line *open_line(Census *census, guint rule, guint term, gint64 least, gint64 most) {
  VECTOR_PUSH(census->lines, (Line){rule, term, least, most, census->terms.size, census->terms.size,
                                    G_MAXUINT, .scale = 1, .counts = TRUE});
  return &census->lines.at[census->lines.size - 1];
}

static void add_term(Census *census, Line *line, guint cell, HnDomain values, gint64 weight) {
  guint column = cell % census->workshop->columns;
  values &= hn_domain_full(census->workshop->n_values);
  VECTOR_PUSH(census->terms, (HnWeightedFact){{cell, values}, weight});
  line->end_term++;
  line->first_column = MIN(line->first_column, column);
  line->last_column = MAX(line->last_column, column);
  line->scale = MAX(line->scale, fabs((double)weight));
  line->magnitude += fabs((double)weight);
  line->counts &= weight == 1;
}

/* A bound that every grid meets is taken off, and a line that has no other is not kept. */
static void close_line(Census *census, Line *line) {
  gint64 lowest = 0, highest = 0;
  for (guint t = line->first_term; t < line->end_term; t++)
    *(census->terms.at[t].weight < 0 ? &lowest : &highest) += census->terms.at[t].weight;
  if (line->least <= lowest || ABS(line->least) > MAX_BOUND)
    line->least = HN_NO_LEAST;
  if (line->most >= highest || ABS(line->most) > MAX_BOUND)
    line->most = HN_NO_MOST;
  line->magnitude += line->least != HN_NO_LEAST ? fabs((double)line->least) : 0;
  line->magnitude += line->most != HN_NO_MOST ? fabs((double)line->most) : 0;
  if (line->scale > MAX_TERM_WEIGHT || (line->least == HN_NO_LEAST && line->most == HN_NO_MOST)) {
    census->terms.size = line->first_term;
    census->lines.size--;
  }
}

/* "Any of these" is no more than how many of them hold, so such a term keeps the least true. */
static void add_sum_line(Census *census, guint number, const HnRule *rule) {
  gboolean has_most = TRUE;
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++) {
    if ((term->n_facts != 1 && !(term->negated && term->weight >= 0)) ||
        ABS(term->weight) > MAX_TERM_WEIGHT)
      return;
    has_most &= term->n_facts == 1;
  }
  Line *line = open_line(census, number, HN_NO_INDEX, rule->sum.least,
                         has_most ? rule->sum.most : HN_NO_MOST);
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++)
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++)
      add_term(census, line, fact->cell, term->negated ? ~fact->values : fact->values,
               term->weight);
  ColumnCount count;
  if (line->first_term == line->end_term) {
    gboolean is_declared = hn_is_column_count(census->workshop->model, number, &count);
    line->first_column = line->last_column = is_declared ? count.column : 0;
  }
  close_line(census, line);
}

/* Where one term alone would be too much, one of its facts must fail. */
static void add_forbidden_terms(Census *census, guint number, const HnRule *rule) {
  for (guint t = 0; t < rule->sum.n_terms; t++)
    if (rule->sum.terms[t].weight < 0)
      return;
  for (guint t = 0; t < rule->sum.n_terms; t++) {
    const HnTerm *term = &rule->sum.terms[t];
    if (term->negated || term->n_facts < 2 || term->weight <= rule->sum.most)
      continue;
    Line *line = open_line(census, number, t, HN_NO_LEAST, term->n_facts - 1);
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++)
      add_term(census, line, fact->cell, fact->values, 1);
    close_line(census, line);
  }
}

static void sort_rule(Census *census, guint number) {
  const HnModel *model = census->workshop->model;
  const HnRule *rule = hn_model_rule(model, number);
  guint row = rule->n_cells > 0 ? rule->cells[0] / census->workshop->columns : 0;
  ColumnCount count;
  if (rule->n_cells > 0 && hn_is_own_rule(model, number, row)) {
    g_array_append_vals(census->capacities[row]->premises, &(Premise){number}, 1);
  } else if (rule->type == HN_RULE_SUM &&
             (!hn_model_structure(model)->is_cycle || hn_is_column_count(model, number, &count))) {
    /* A cycle's other sums are better left to its circulation. */
    add_sum_line(census, number, rule);
    add_forbidden_terms(census, number, rule);
  }
}

/* Families only suggest weightings, so a fingerprint will do. */
static void find_families(Census *census) {
  Interner families = {0};
  VECTOR(guint) firsts = {0};
  hn_interner_reset(&families);
  for (guint i = 0; i < census->lines.size; i++) {
    Line *line = &census->lines.at[i];
    guint64 hash = hn_mix(1, (line->least == HN_NO_LEAST) * 2U + (line->most == HN_NO_MOST));
    for (guint t = line->first_term; t < line->end_term; t++) {
      const HnWeightedFact *term = &census->terms.at[t];
      hash = hn_mix(hn_mix(hash, term->fact.cell - line->first_column), term->fact.values);
      hash = hn_mix(hash, (guint64)term->weight);
    }
    guint family = hn_intern(&families, hash);
    if (family == firsts.size)
      VECTOR_PUSH(firsts, i);
    line->family = firsts.at[family];
  }
  hn_interner_clear(&families);
  g_free(firsts.at);
}

/* A counting sort, in which the terms of a line that share a choice share an entry. */
static void index_entries(Census *census) {
  guint n_values = census->workshop->n_values;
  gsize n_choices = census->workshop->rows * hn_census_row_size(census);
  guint *first = census->entries.first = g_new0(guint, n_choices + 2);
  g_autofree guint *latest = g_new(guint, n_choices + 1);
  for (guint pass = 0; pass < 2; pass++) {
    memset(latest, 0xff, n_choices * sizeof *latest);
    for (guint i = 0; i < census->lines.size; i++) {
      for (guint t = census->lines.at[i].first_term; t < census->lines.at[i].end_term; t++) {
        const HnWeightedFact *term = &census->terms.at[t];
        FOR_EACH_VALUE (value, term->fact.values) {
          gsize choice = (gsize)term->fact.cell * n_values + value;
          if (pass == 0)
            first[choice + 2] += latest[choice] != i;
          else if (latest[choice] != i)
            census->entries.at[first[choice + 1]++] = (Entry){i, (gint)term->weight};
          else
            census->entries.at[first[choice + 1] - 1].weight += (gint)term->weight;
          latest[choice] = i;
        }
      }
    }
    for (gsize choice = 0; pass == 0 && choice < n_choices; choice++)
      first[choice + 2] += first[choice + 1];
    if (pass == 0)
      census->entries.at = g_new0(Entry, first[n_choices + 1] + 1);
  }
}

Census *hn_census_new(Workshop *workshop, const HnConflict *premises) {
  g_assert(workshop->rows > 0 && workshop->columns > 0);
  Census *census = g_new0(Census, 1);
  census->workshop = workshop;
  census->capacities = g_new(Capacity *, workshop->rows);
  census->gains = g_new(gint64, workshop->rows * hn_census_row_size(census));
  for (guint row = 0; row < workshop->rows; row++)
    census->capacities[row] = hn_capacity_new(workshop, row);
  for (guint i = 0; i < premises->facts->len; i++) {
    Premise premise = {HN_NO_INDEX, g_array_index(premises->facts, HnFact, i)};
    g_array_append_val(census->capacities[premise.fact.cell / workshop->columns]->premises,
                       premise);
  }
  for (guint i = 0; i < premises->rules->len; i++)
    sort_rule(census, g_array_index(premises->rules, guint, i));
  find_families(census);
  index_entries(census);
  return census;
}

void hn_census_free(Census *census) {
  if (census == NULL)
    return;
  for (guint row = 0; row < census->workshop->rows; row++)
    hn_capacity_free(census->capacities[row]);
  g_free(census->capacities);
  g_free(census->lines.at);
  g_free(census->terms.at);
  g_free(census->entries.first);
  g_free(census->entries.at);
  g_free(census->gains);
  g_free(census);
}

void hn_census_add_word(const Census *census, guint row, const HnValue *word, double factor,
                        double *totals) {
  gsize choice = row * hn_census_row_size(census);
  for (guint column = 0; column < census->workshop->columns; column++) {
    FOR_EACH_OF(entry, census->entries, choice + word[column]) {
      totals[entry->link] += factor * entry->weight;
    }
    choice += census->workshop->n_values;
  }
}

/* Each row in turn gives what the earlier ones have left wanting. */
guint hn_census_fill(Census *census) {
  gsize size = hn_census_row_size(census);
  g_autofree double *totals = g_new0(double, census->lines.size + 1);
  g_autofree double *gains = g_new(double, size);
  g_autofree HnValue *word = g_new(HnValue, census->workshop->columns);
  for (guint row = 0; row < census->workshop->rows; row++) {
    memset(gains, 0, size * sizeof *gains);
    for (gsize choice = 0; choice < size; choice++) {
      FOR_EACH_OF(entry, census->entries, row * size + choice) {
        const Line *line = &census->lines.at[entry->link];
        gains[choice] +=
            hn_line_miss(line, totals[entry->link]) * entry->weight / (line->scale * line->scale);
      }
    }
    if (hn_limits_interrupted(&census->workshop->limits) ||
        !hn_capacity_find(census->capacities[row], gains, census->workshop->level, word))
      return row;
    hn_capacity_keep(census->capacities[row], word);
    hn_census_add_word(census, row, word, 1, totals);
  }
  return HN_NO_INDEX;
}

HnValue *hn_census_grid(const Census *census) {
  gsize columns = census->workshop->columns;
  HnValue *grid = g_new(HnValue, census->workshop->rows * columns);
  for (guint row = 0; row < census->workshop->rows; row++) {
    const Capacity *capacity = census->capacities[row];
    memcpy(grid + row * columns, hn_capacity_word(capacity, hn_capacity_n_words(capacity) - 1),
           columns);
  }
  return grid;
}

gboolean hn_census_weigh(Census *census, const gint64 *weights, gint64 *needed) {
  guint n_values = census->workshop->n_values;
  double magnitude = 0;
  memset(census->gains, 0, census->workshop->rows * hn_census_row_size(census) * sizeof(gint64));
  *needed = 0;
  for (guint i = 0; i < census->lines.size; i++) {
    const Line *line = &census->lines.at[i];
    if (weights[i] == 0)
      continue;
    gint64 bound = weights[i] > 0 ? line->least : line->most;
    magnitude += fabs((double)weights[i]) * line->magnitude;
    if (line->dropped || bound == HN_NO_LEAST || bound == HN_NO_MOST ||
        magnitude > MAX_WEIGHTED_TOTAL)
      return FALSE;
    *needed += weights[i] * bound;
    for (guint t = line->first_term; t < line->end_term; t++) {
      const HnWeightedFact *term = &census->terms.at[t];
      FOR_EACH_VALUE (value, term->fact.values)
        census->gains[(gsize)term->fact.cell * n_values + value] += weights[i] * term->weight;
    }
  }
  return magnitude > 0;
}

gboolean hn_census_seems_short(Census *census, const gint64 *weights) {
  guint rows = census->workshop->rows;
  gint64 needed, given = 0;
  if (!hn_census_weigh(census, weights, &needed))
    return FALSE;
  g_autofree gint64 *seen = g_new(gint64, rows);
  for (guint row = 0; row < rows; row++)
    given += seen[row] =
        hn_capacity_seen(census->capacities[row], hn_census_row_gains(census, row));
  for (guint row = 0; row < rows && given < needed; row++) {
    if (hn_limits_interrupted(&census->workshop->limits))
      return FALSE;
    given +=
        hn_capacity_reach(census->capacities[row], hn_census_row_gains(census, row)) - seen[row];
  }
  return given < needed;
}
