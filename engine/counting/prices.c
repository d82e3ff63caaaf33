/* Prices that show a shortage, by column generation.
 *
 * Each row is a mixture of words, and the mixtures move so as to lower the sum of the squares of
 * what the lines miss. A line's price is its miss, plus most of its earlier prices, as in the
 * optimiser's augmented Lagrangian. If the misses cannot all reach 0, the prices tend to a
 * weighting that is short. Unlike the duals of a linear programme that limit is unique, so lines
 * that are alike get the same price, and rounding finds small weights long before it is reached. */
#include "engine/counting/census.h"

#define MAX_PASSES 400
#define PASSES_WITHIN_WORDS 3 /* after each pass that prices: they are far cheaper */
#define FORGETTING 2.0        /* pass n forgets this over n of the debts */
#define NEWTON_STEPS 6
#define MET 1e-5         /* a sum of squares below this is taken for a mixture that meets all */
#define FINEST_SMALL 48  /* the largest weight that still counts as small */
#define FINEST (1 << 20) /* and the largest of all */
#define PLAIN_PATIENCE 4 /* more roundings, once large weights are known to do */

typedef VECTOR(double) Shares;

typedef struct {
  Census *census;
  Shares *shares; /* for each row, those of its words */
  double *totals; /* for each line, as are the next three */
  double *prices;
  double *debts;  /* what earlier passes missed, which is asked for on top */
  double *change; /* that the move in hand would make; all 0 between moves */
  guint8 *is_moved;
  VECTOR(guint) moved;
  double *gains; /* of one row */
  HnValue *word;
} Descent;

static double miss_after(const Descent *descent, guint index, double change) {
  return hn_line_miss(&descent->census->lines.at[index],
                      descent->totals[index] + change - descent->debts[index]);
}

static void set_price(Descent *descent, guint index) {
  const Line *line = &descent->census->lines.at[index];
  descent->prices[index] = miss_after(descent, index, 0) / (line->scale * line->scale);
}

static void share_every_word(Descent *descent, guint row) {
  while (descent->shares[row].size < hn_capacity_n_words(descent->census->capacities[row]))
    VECTOR_PUSH(descent->shares[row], 0);
}

static Descent descent_new(Census *census) {
  gsize n_lines = census->lines.size;
  Descent descent = {census,
                     g_new0(Shares, census->workshop->rows),
                     g_new0(double, n_lines),
                     g_new0(double, n_lines),
                     g_new0(double, n_lines),
                     g_new0(double, n_lines),
                     g_new0(guint8, n_lines),
                     .gains = g_new(double, hn_census_row_size(census)),
                     .word = g_new(HnValue, census->workshop->columns)};
  for (guint row = 0; row < census->workshop->rows; row++) {
    share_every_word(&descent, row);
    guint latest = descent.shares[row].size - 1;
    descent.shares[row].at[latest] = 1;
    hn_census_add_word(census, row, hn_capacity_word(census->capacities[row], latest), 1,
                       descent.totals);
  }
  for (guint i = 0; i < n_lines; i++)
    set_price(&descent, i);
  return descent;
}

static void descent_clear(Descent *descent) {
  for (guint row = 0; row < descent->census->workshop->rows; row++)
    g_free(descent->shares[row].at);
  gpointer arrays[] = {descent->shares,   descent->totals, descent->prices,
                       descent->debts,    descent->change, descent->is_moved,
                       descent->moved.at, descent->gains,  descent->word};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Descent, descent_clear)

/* FALSE if no line that the row adds to has a price. */
static gboolean set_gains(Descent *descent, guint row) {
  const Census *census = descent->census;
  gsize size = hn_census_row_size(census);
  gboolean any = FALSE;
  for (gsize choice = 0; choice < size; choice++) {
    double gain = 0;
    FOR_EACH_OF(entry, census->entries, row * size + choice) {
      gain += descent->prices[entry->link] * entry->weight;
    }
    descent->gains[choice] = gain;
    any |= gain != 0;
  }
  census->workshop->effort +=
      size + census->entries.first[(row + 1) * size] - census->entries.first[row * size];
  return any;
}

static void note_change(Descent *descent, gsize choice, double sign) {
  FOR_EACH_OF(entry, descent->census->entries, choice) {
    if (!descent->is_moved[entry->link])
      VECTOR_PUSH(descent->moved, entry->link);
    descent->is_moved[entry->link] = TRUE;
    descent->change[entry->link] += sign * entry->weight;
  }
}

/* How much of the change lowers the squares most: Newton's method, kept within a bracket. */
static double best_step(const Descent *descent, double longest) {
  double low = 0, high = INFINITY, step = 0;
  for (guint round = 0; round < NEWTON_STEPS; round++) {
    double slope = 0, curvature = 0;
    for (gsize i = 0; i < descent->moved.size; i++) {
      guint index = descent->moved.at[i];
      const Line *line = &descent->census->lines.at[index];
      double change = descent->change[index];
      double miss = miss_after(descent, index, step * change);
      double weighted = miss != 0 ? change / (line->scale * line->scale) : 0;
      slope += miss * weighted;
      curvature += change * weighted;
    }
    if (fabs(slope) <= 1e-9 * curvature || (slope > 0 && step == longest))
      break;
    *(slope > 0 ? &low : &high) = step;
    step = MIN(step + slope / curvature, longest);
    if (step <= low || step >= high)
      step = (low + MIN(high, longest)) / 2;
  }
  return step;
}

/* Moves share from the row's worst word to its best, at the gains that are set. */
static void move_share(Descent *descent, guint row) {
  const Census *census = descent->census;
  const Capacity *capacity = census->capacities[row];
  gsize columns = census->workshop->columns, n_values = census->workshop->n_values;
  share_every_word(descent, row);
  double *shares = descent->shares[row].at, most = -INFINITY, least = INFINITY;
  guint best = 0, worst = 0;
  for (guint i = 0; i < descent->shares[row].size; i++) {
    const HnValue *word = hn_capacity_word(capacity, i);
    double gain = 0;
    for (gsize column = 0; column < columns; column++)
      gain += descent->gains[column * n_values + word[column]];
    if (gain > most)
      most = gain, best = i;
    if (gain < least && shares[i] > 0)
      least = gain, worst = i;
  }
  census->workshop->effort += 2 * columns * descent->shares[row].size;
  if (most <= least)
    return;
  const HnValue *to = hn_capacity_word(capacity, best), *from = hn_capacity_word(capacity, worst);
  for (gsize column = 0; column < columns; column++) {
    if (to[column] == from[column])
      continue;
    note_change(descent, (row * columns + column) * n_values + to[column], 1);
    note_change(descent, (row * columns + column) * n_values + from[column], -1);
  }
  double step = best_step(descent, shares[worst]);
  shares[worst] -= step;
  shares[best] += step;
  for (; descent->moved.size > 0; descent->moved.size--) {
    guint index = descent->moved.at[descent->moved.size - 1];
    descent->totals[index] += step * descent->change[index];
    descent->change[index] = descent->is_moved[index] = 0;
    set_price(descent, index);
  }
}

static void make_pass(Descent *descent, double memory) {
  Census *census = descent->census;
  for (guint i = 0; i < census->lines.size; i++) {
    descent->debts[i] = memory * miss_after(descent, i, 0);
    set_price(descent, i);
  }
  for (guint pass = 0; pass <= PASSES_WITHIN_WORDS; pass++) {
    for (guint row = 0; row < census->workshop->rows; row++) {
      if (hn_limits_interrupted(&census->workshop->limits) || !set_gains(descent, row))
        continue;
      Capacity *capacity = census->capacities[row];
      if (pass == 0 &&
          hn_capacity_find(capacity, descent->gains, census->workshop->level, descent->word))
        hn_capacity_keep(capacity, descent->word);
      move_share(descent, row);
    }
  }
}

static double sum_of_squares(const Descent *descent) {
  double sum = 0;
  for (guint i = 0; i < descent->census->lines.size; i++) {
    const Line *line = &descent->census->lines.at[i];
    sum += pow(hn_line_miss(line, descent->totals[i]) / line->scale, 2);
  }
  return sum;
}

gint64 *hn_find_weighting(Census *census, gboolean plain, guint64 effort) {
  gsize n_lines = census->lines.size;
  if (n_lines == 0)
    return NULL;
  g_auto(Descent) descent = descent_new(census);
  g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
  g_autofree gint64 *weights = g_new(gint64, n_lines);
  g_autofree double *proving = NULL; /* the latest prices that seemed short just as they were */
  guint64 until = census->workshop->effort + effort;
  guint patience = plain ? PLAIN_PATIENCE : 1;
  for (guint pass = 1, due = 1; pass <= MAX_PASSES && patience > 0; pass++) {
    make_pass(&descent, 1 - MIN(1, FORGETTING / pass));
    if (sum_of_squares(&descent) < MET || hn_census_must_stop(census, until))
      break;
    if (pass < due)
      continue;
    due = pass + 1 + pass / 4;
    if (hn_round_prices(census, descent.prices, MIN(pass, FINEST_SMALL), tried, weights))
      return g_steal_pointer(&weights);
    if (hn_round_prices_to(census, descent.prices, FINEST, weights)) {
      g_free(proving);
      proving = g_memdup2(descent.prices, n_lines * sizeof *proving);
      patience--;
    }
  }
  if (proving != NULL && plain && hn_round_prices(census, proving, FINEST_SMALL, tried, weights))
    return g_steal_pointer(&weights);
  for (guint largest = 64; proving != NULL && largest <= FINEST; largest *= 2)
    if (hn_round_prices_to(census, proving, largest, weights))
      return g_steal_pointer(&weights);
  return NULL;
}
