/* From prices to a weighting that a person can check: few lines, alike, with small weights. Nothing
 * here needs to be right, as each guess is put to the rows. */
#include "engine/base/hash.h"
#include "engine/base/numbers.h"
#include "engine/counting/census.h"
#include "engine/model/structure.h"

#define MAX_TRIMMED_WIDTH 7 /* a wider band that is short as a whole is plainer left whole */

/* Lines whose price is below such a share of the highest are taken for noise. */
static const double THRESHOLDS[] = {0.7, 0.3, 0.05, 1e-4};

/* How the lines that stand out are filled in. */
typedef enum {
  SPREAD_TO_FAMILIES, /* to every line of their families */
  SPREAD_TO_COLUMNS,  /* to those of their families in any of their columns */
  SPREAD_NOT,
  N_SPREADS,
} Spread;

static gint64 sign_of(double number) { return (number > 0) - (number < 0); }

static gsize bytes_of(const Census *census) { return census->lines.size * sizeof(gint64); }

/* Each line that stands out gets the mean price of those of its family, on its own side. */
static void smooth(const Census *census, const double *prices, double threshold, Spread spread,
                   double *smoothed) {
  const Line *lines = census->lines.at;
  gsize n_lines = census->lines.size;
  g_autofree double *sums = g_new0(double, 2 * n_lines);
  g_autofree guint *counts = g_new0(guint, 2 * n_lines);
  g_autofree guint8 *is_used = g_new0(guint8, census->workshop->columns);
  double highest = 0;
  for (gsize i = 0; i < n_lines; i++)
    highest = MAX(highest, fabs(prices[i]) * lines[i].scale);
  for (gsize i = 0; i < n_lines; i++) {
    smoothed[i] = fabs(prices[i]) * lines[i].scale > threshold * highest ? prices[i] : 0;
    sums[2 * lines[i].family + (prices[i] < 0)] += smoothed[i];
    counts[2 * lines[i].family + (prices[i] < 0)] += smoothed[i] != 0;
    is_used[lines[i].first_column] |= smoothed[i] != 0;
  }
  for (gsize i = 0; i < n_lines; i++) {
    gsize side = 2 * (gsize)lines[i].family;
    side += spread == SPREAD_NOT ? smoothed[i] < 0 : -sums[side + 1] > sums[side];
    gboolean taken = spread == SPREAD_NOT
                         ? smoothed[i] != 0
                         : spread == SPREAD_TO_FAMILIES || is_used[lines[i].first_column];
    smoothed[i] = taken && counts[side] > 0 && !lines[i].dropped ? sums[side] / counts[side] : 0;
  }
}

static void round_to(const Census *census, const double *prices, double largest, gint64 *weights) {
  double highest = 0;
  for (gsize i = 0; i < census->lines.size; i++)
    highest = MAX(highest, fabs(prices[i]));
  for (gsize i = 0; i < census->lines.size; i++)
    weights[i] = highest > 0 ? llround(prices[i] / highest * largest) : 0;
}

gboolean hn_round_prices_to(Census *census, const double *prices, double largest, gint64 *weights) {
  round_to(census, prices, largest, weights);
  return hn_census_seems_short(census, weights);
}

/* What one of the things that a line counts is worth, by a table of the cells' values: in each term
 * the lightest of its values, and of those the heaviest. */
static gint64 worth_of_line(const Census *census, const Line *line, const gint64 *worths) {
  gint64 heaviest = 0;
  for (guint t = line->first_term; t < line->end_term; t++) {
    const HnFact *fact = &census->terms.at[t].fact;
    gint64 lightest = fact->values != 0 ? G_MAXINT64 : 0;
    FOR_EACH_VALUE (value, fact->values)
      lightest = MIN(lightest, worths[(gsize)fact->cell * census->workshop->n_values + value]);
    heaviest = MAX(heaviest, lightest);
  }
  return heaviest;
}

/* Is it a sum of single cells that weighs them, rather than counts them? */
static gboolean is_measure(const HnRule *rule) {
  gboolean weighs = FALSE;
  for (guint t = 0; rule->type == HN_RULE_SUM && t < rule->sum.n_terms; t++) {
    const HnTerm *term = &rule->sum.terms[t];
    if (term->n_facts != 1 || term->negated || term->weight < 0 || term->weight > G_MAXINT)
      return FALSE;
    weighs |= term->weight > 1;
  }
  return weighs;
}

/* A new table of the most that each value of each cell adds to any measure of its row. */
static gint64 *measure_rows(const Census *census) {
  const Workshop *workshop = census->workshop;
  gint64 *worths = g_new0(gint64, workshop->rows * hn_census_row_size(census));
  for (guint row = 0; row < workshop->rows; row++) {
    const GArray *premises = census->capacities[row]->premises;
    for (guint i = 0; i < premises->len; i++) {
      guint number = g_array_index(premises, Premise, i).rule;
      if (number == HN_NO_INDEX || !is_measure(hn_model_rule(workshop->model, number)))
        continue;
      const HnRule *rule = hn_model_rule(workshop->model, number);
      for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++)
        FOR_EACH_VALUE (value, term->facts->values & hn_domain_full(workshop->n_values)) {
          gint64 *worth = &worths[(gsize)term->facts->cell * workshop->n_values + value];
          *worth = MAX(*worth, term->weight);
        }
    }
  }
  return worths;
}

/* A new array of what each line's unit is worth to the rows; 0 where that has no meaning. */
static gint64 *measure_lines(const Census *census) {
  g_autofree gint64 *worths = measure_rows(census);
  gint64 *units = g_new0(gint64, census->lines.size);
  for (gsize i = 0; i < census->lines.size; i++)
    if (census->lines.at[i].counts)
      units[i] = worth_of_line(census, &census->lines.at[i], worths);
  return units;
}

static gboolean restate(const Census *census, const gint64 *units, const gint64 *weights,
                        gint64 *restated) {
  for (gsize i = 0; i < census->lines.size; i++) {
    if (weights[i] != 0 && units[i] == 0)
      return FALSE;
    restated[i] = sign_of((double)weights[i]) * units[i];
  }
  return TRUE;
}

gboolean hn_weigh_as_rows_do(const Census *census, const gint64 *weights, gint64 *restated) {
  g_autofree gint64 *units = measure_lines(census);
  return restate(census, units, weights, restated);
}

/* Takes the dearest line that is no plain count once, and each count so often that it cancels. */
static gboolean weigh_against_dearest(Census *census, const double *prices, gint64 *weights) {
  const Line *lines = census->lines.at;
  gsize n_lines = census->lines.size, dearest = n_lines;
  double highest = 0;
  for (gsize i = 0; i < n_lines; i++)
    if (!lines[i].counts && fabs(prices[i]) * lines[i].scale > highest)
      highest = fabs(prices[dearest = i]) * lines[i].scale;
  if (dearest == n_lines)
    return FALSE;
  gsize n_choices = census->workshop->rows * hn_census_row_size(census);
  gint64 needed;
  memset(weights, 0, bytes_of(census));
  weights[dearest] = sign_of(prices[dearest]);
  if (!hn_census_weigh(census, weights, &needed))
    return FALSE;
  for (gint64 side = -1; side <= 1; side += 2) {
    for (gsize i = 0; i < n_lines; i++)
      if (lines[i].counts && sign_of(prices[i]) == side)
        weights[i] = side * worth_of_line(census, &lines[i], census->gains);
    for (gsize choice = 0; choice < n_choices; choice++)
      census->gains[choice] = -census->gains[choice];
  }
  return TRUE;
}

/* The rows only ever gain words, so a weighting that has failed once would fail again. */
static gboolean try_once(Census *census, const gint64 *weights, GHashTable *tried) {
  guint64 hash = 1;
  for (gsize i = 0; i < census->lines.size; i++)
    hash = hn_mix(hash, (guint64)weights[i]);
  return g_hash_table_add(tried, GSIZE_TO_POINTER((gsize)hash)) &&
         hn_census_seems_short(census, weights);
}

static gboolean try_natural_units(Census *census, const double *prices, const gint64 *units,
                                  GHashTable *tried, gint64 *weights) {
  for (gsize i = 0; i < census->lines.size; i++)
    weights[i] = sign_of(prices[i]);
  return try_once(census, weights, tried) ||
         (restate(census, units, weights, weights) && try_once(census, weights, tried)) ||
         (weigh_against_dearest(census, prices, weights) && try_once(census, weights, tried));
}

gboolean hn_round_prices(Census *census, const double *prices, guint finest, GHashTable *tried,
                         gint64 *weights) {
  gsize n_lines = census->lines.size, n_guesses = 0;
  g_autofree gint64 *units = measure_lines(census);
  g_autofree double *guesses = g_new(double, (N_SPREADS * G_N_ELEMENTS(THRESHOLDS) + 1) * n_lines);
  for (Spread spread = 0; spread < N_SPREADS; spread++) {
    for (gsize t = 0; t < G_N_ELEMENTS(THRESHOLDS); t++) {
      double *guess = guesses + n_guesses++ * n_lines;
      smooth(census, prices, THRESHOLDS[t], spread, guess);
      if (try_natural_units(census, guess, units, tried, weights))
        return TRUE;
    }
  }
  memcpy(guesses + n_guesses++ * n_lines, prices, n_lines * sizeof *prices);
  for (guint largest = 1; largest <= finest; largest++) {
    /* Rounding takes out the noise by itself, so each spread's last threshold will do. */
    for (gsize g = 0; g < n_guesses; g++) {
      if (g + 1 < n_guesses && g % G_N_ELEMENTS(THRESHOLDS) != G_N_ELEMENTS(THRESHOLDS) - 2)
        continue;
      round_to(census, guesses + g * n_lines, largest, weights);
      if (try_once(census, weights, tried))
        return TRUE;
    }
  }
  return FALSE;
}

/* Gives every line that has a weight the same, if that is another weighting and short too. */
static gboolean try_equal_weights(Census *census, gint64 *weights) {
  g_autofree gint64 *equal = g_new(gint64, census->lines.size);
  for (gsize i = 0; i < census->lines.size; i++)
    equal[i] = sign_of((double)weights[i]);
  if (memcmp(equal, weights, bytes_of(census)) == 0 || !hn_census_seems_short(census, equal))
    return FALSE;
  memcpy(weights, equal, bytes_of(census));
  return TRUE;
}

/* Keeps only the lines within some columns, if those are short too. `mask` may be NULL. */
static gboolean narrow_to(Census *census, gint64 *weights, guint first, guint last,
                          const guint8 *mask) {
  g_autofree gint64 *narrowed = g_memdup2(weights, bytes_of(census));
  for (gsize i = 0; i < census->lines.size; i++) {
    const Line *line = &census->lines.at[i];
    if (line->first_column < first || line->last_column > last ||
        (mask != NULL && !mask[line->first_column]))
      narrowed[i] = 0;
  }
  if (memcmp(narrowed, weights, bytes_of(census)) != 0 &&
      !hn_census_seems_short(census, narrowed) && !try_equal_weights(census, narrowed))
    return FALSE;
  memcpy(weights, narrowed, bytes_of(census));
  return TRUE;
}

static gboolean narrow_to_band(Census *census, gint64 *weights, const Band *band) {
  for (guint first = 0; band->width <= census->workshop->columns - first; first++) {
    guint last = first + band->width - 1;
    if (!narrow_to(census, weights, first, last, band->columns))
      continue;
    if (band->width > MAX_TRIMMED_WIDTH)
      return TRUE;
    while (first < last && narrow_to(census, weights, first, last - 1, NULL))
      last--;
    while (first < last && narrow_to(census, weights, first + 1, last, NULL))
      first++;
    return TRUE;
  }
  return FALSE;
}

static void drop_families(Census *census, gint64 *weights) {
  g_autofree gint64 *fewer = g_new(gint64, census->lines.size);
  for (gsize family = census->lines.size; family-- > 0;) {
    if (census->lines.at[family].family != family)
      continue;
    for (gsize i = 0; i < census->lines.size; i++)
      fewer[i] = census->lines.at[i].family == family ? 0 : weights[i];
    if (memcmp(fewer, weights, bytes_of(census)) != 0 && hn_census_seems_short(census, fewer))
      memcpy(weights, fewer, bytes_of(census));
  }
}

guint hn_simplify_weighting(Census *census, gint64 *weights) {
  const GArray *declared = hn_model_structure(census->workshop->model)->bands;
  const Band usual[] = {{1}, {census->workshop->columns}};
  const Band *bands = declared->len > 0 ? (gconstpointer)declared->data : usual;
  guint n_bands = declared->len > 0 ? declared->len : G_N_ELEMENTS(usual), band = 0;
  while (band < n_bands && !narrow_to_band(census, weights, &bands[band]))
    band++;
  drop_families(census, weights);
  try_equal_weights(census, weights);
  return band < n_bands ? band : HN_NO_INDEX;
}
