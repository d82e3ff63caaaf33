/* Local search for a grid that meets a census's lines. One row at a time gets its best word with
 * the others as they are, and a line that stays missed grows dearer (Morris's breakout method). */
#include "engine/base/hash.h"
#include "engine/counting/census.h"

#define STEPS_BEFORE_RAISING 2
#define RAISE 0.4       /* of a line's usual penalty */
#define QUICK_DECAY 0.4 /* of what it has been raised by, at each raising */
#define SLOW_DECAY 0.01
#define NOISE 0.05        /* of the cheapest penalty: it breaks ties, so that the search drifts */
#define WASTE 0.2         /* of a penalty, for each unit that a lifted demand gets */
#define ANY_ROW_ONE_IN 10 /* steps; the others go to a row that may help a missed line */
#define ATTEMPTS 4        /* at one row, each with fewer of its cells free */

typedef struct {
  Census *census;
  HnValue *grid, *word;
  double *totals, *penalties, *usual_penalties; /* for each line */
  double *gains;                                /* of one row */
  double noise, decay;
  guint64 random;
  VECTOR(guint) missed;
} Walk;

static void walk_clear(Walk *walk) {
  gpointer arrays[] = {
      walk->grid,  walk->word,     walk->totals, walk->penalties, walk->usual_penalties,
      walk->gains, walk->missed.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static guint pick(Walk *walk, guint count) {
  return (guint)((hn_mix(0, walk->random++) >> 32) * count >> 32);
}

/* What goes to a demand that is lifted is wasted, and would otherwise be hard to dislodge. */
static double charge(const Walk *walk, guint index, double total) {
  const Line *line = &walk->census->lines.at[index];
  if (line->dropped && line->counts && line->most == HN_NO_MOST)
    return WASTE * walk->penalties[index] * total;
  return walk->penalties[index] * fabs(hn_line_miss(line, total));
}

static double total_charge(const Walk *walk) {
  double total = 0;
  for (guint line = 0; line < walk->census->lines.size; line++)
    total += charge(walk, line, walk->totals[line]);
  return total;
}

/* Lists the lines that are missed, and returns by how many of their largest terms in all. */
static double list_missed(Walk *walk) {
  double distance = 0;
  walk->missed.size = 0;
  for (guint i = 0; i < walk->census->lines.size; i++) {
    const Line *line = &walk->census->lines.at[i];
    double miss = fabs(hn_line_miss(line, walk->totals[i]));
    if (miss > 0)
      VECTOR_PUSH(walk->missed, i);
    distance += miss / line->scale;
  }
  return distance;
}

static void count_choice(Walk *walk, gsize choice, double factor) {
  FOR_EACH_OF(entry, walk->census->entries, choice) {
    walk->totals[entry->link] += factor * entry->weight;
  }
}

static gboolean spans_columns(const Line *line) { return line->first_column != line->last_column; }

/* A new array of what one more unit would save on each line. */
static double *find_slopes(const Walk *walk) {
  double *slopes = g_new(double, walk->census->lines.size);
  for (gsize i = 0; i < walk->census->lines.size; i++) {
    double miss = hn_line_miss(&walk->census->lines.at[i], walk->totals[i]);
    slopes[i] = walk->penalties[i] * ((miss > 0) - (miss < 0));
  }
  return slopes;
}

/* What each value would save if its cell alone changed. All but one in `spacing` of the cells are
 * paid to stay as they are. Judged one by one, two cells of one line could never trade places, so
 * half the time such a line goes by its slope. */
static void set_gains(Walk *walk, guint row, guint spacing) {
  const Workshop *workshop = walk->census->workshop;
  gsize n_values = workshop->n_values, first_cell = (gsize)row * workshop->columns;
  double largest = 0;
  g_autofree double *slopes = pick(walk, 2) == 0 ? find_slopes(walk) : NULL;
  for (gsize column = 0; column < workshop->columns; column++) {
    gsize first = (first_cell + column) * n_values;
    count_choice(walk, first + walk->grid[first_cell + column], -1);
    for (gsize value = 0; value < n_values; value++) {
      double gain = walk->noise * pick(walk, 1024) / 1024;
      FOR_EACH_OF(entry, walk->census->entries, first + value) {
        double total = walk->totals[entry->link];
        gain += slopes != NULL && spans_columns(&walk->census->lines.at[entry->link])
                    ? slopes[entry->link] * entry->weight
                    : charge(walk, entry->link, total) -
                          charge(walk, entry->link, total + entry->weight);
      }
      walk->gains[column * n_values + value] = gain;
      largest = MAX(largest, fabs(gain));
    }
    count_choice(walk, first + walk->grid[first_cell + column], 1);
  }
  for (gsize column = 0; spacing > 1 && column < workshop->columns; column++)
    if (pick(walk, spacing) != 0)
      walk->gains[column * n_values + walk->grid[first_cell + column]] += 4 * largest;
}

/* The gains are exact unless a line has several cells in the row. If such a line makes the new word
 * worse, a smaller change is tried. Returns whether the charge fell. */
static gboolean revise(Walk *walk, guint row) {
  Census *census = walk->census;
  HnValue *present = walk->grid + (gsize)row * census->workshop->columns;
  double before = total_charge(walk);
  for (guint attempt = 0, spacing = 1; attempt < ATTEMPTS; attempt++, spacing *= 3) {
    set_gains(walk, row, spacing);
    if (!hn_capacity_find(census->capacities[row], walk->gains, census->workshop->level,
                          walk->word))
      return FALSE;
    hn_census_add_word(census, row, present, -1, walk->totals);
    hn_census_add_word(census, row, walk->word, 1, walk->totals);
    double after = total_charge(walk);
    if (after <= before * (1 + 1e-9)) {
      memcpy(present, walk->word, census->workshop->columns);
      return after < before * (1 - 1e-9);
    }
    hn_census_add_word(census, row, walk->word, -1, walk->totals);
    hn_census_add_word(census, row, present, 1, walk->totals);
  }
  return FALSE;
}

static Walk walk_new(Census *census, const gint64 *weights, const HnValue *grid) {
  const Workshop *workshop = census->workshop;
  gsize n_lines = census->lines.size;
  Walk walk = {census,
               g_memdup2(grid, hn_model_n_cells(workshop->model)),
               g_new(HnValue, workshop->columns),
               g_new0(double, n_lines + 1),
               g_new(double, n_lines + 1),
               .gains = g_new(double, hn_census_row_size(census)),
               .random = workshop->effort};
  for (guint row = 0; row < workshop->rows; row++)
    hn_census_add_word(census, row, grid + (gsize)row * workshop->columns, 1, walk.totals);
  double dearest = 1, cheapest = INFINITY;
  for (gsize i = 0; weights != NULL && i < n_lines; i++)
    dearest = MAX(dearest, fabs((double)weights[i]) * census->lines.at[i].scale);
  for (gsize i = 0; i < n_lines; i++) {
    double scale = census->lines.at[i].scale;
    walk.penalties[i] =
        weights != NULL && weights[i] != 0 ? fabs((double)weights[i]) : dearest / scale;
    cheapest = MIN(cheapest, walk.penalties[i] * scale);
  }
  walk.usual_penalties = g_memdup2(walk.penalties, n_lines * sizeof(double));
  /* A shortage's weights are what the lines are truly worth, so it pays to stay near them. */
  walk.decay = weights != NULL ? QUICK_DECAY : SLOW_DECAY;
  walk.noise = n_lines > 0 ? NOISE * cheapest : 0;
  return walk;
}

/* Could a change in its cell bring the line nearer, by what the row's rules on single cells allow?
 */
static gboolean may_help(const Walk *walk, const HnWeightedFact *term, gboolean wants_more) {
  guint columns = walk->census->workshop->columns;
  const Problem *own = walk->census->capacities[term->fact.cell / columns]->problem;
  HnDomain better = (term->weight > 0) == wants_more ? term->fact.values : ~term->fact.values;
  return !hn_domain_has(better, walk->grid[term->fact.cell]) &&
         (own == NULL || (own->domains[term->fact.cell % columns] & better) != 0);
}

/* A row that may help a missed line, the likelier the more its terms weigh; or HN_NO_INDEX if
 * nothing can meet that line. */
static guint pick_row(Walk *walk) {
  const Census *census = walk->census;
  guint index = walk->missed.at[pick(walk, walk->missed.size)], row = HN_NO_INDEX;
  const Line *line = &census->lines.at[index];
  gboolean wants_more = hn_line_miss(line, walk->totals[index]) > 0;
  if (line->first_term == line->end_term)
    return HN_NO_INDEX;
  double total = 0;
  const HnWeightedFact *first = &census->terms.at[line->first_term];
  const HnWeightedFact *end = first + (line->end_term - line->first_term);
  for (const HnWeightedFact *term = first; term < end; term++)
    total += may_help(walk, term, wants_more) ? fabs((double)term->weight) : 0;
  double due = total * pick(walk, G_MAXINT) / G_MAXINT;
  for (const HnWeightedFact *term = first; term < end && due >= 0; term++) {
    if (may_help(walk, term, wants_more)) {
      row = term->fact.cell / census->workshop->columns;
      due -= fabs((double)term->weight);
    }
  }
  return row;
}

static void raise_penalties(Walk *walk) {
  for (gsize i = 0; i < walk->census->lines.size; i++)
    walk->penalties[i] -= walk->decay * (walk->penalties[i] - walk->usual_penalties[i]);
  for (gsize i = 0; i < walk->missed.size; i++)
    walk->penalties[walk->missed.at[i]] += RAISE * walk->usual_penalties[walk->missed.at[i]];
}

gboolean hn_seek_witness(Census *census, const gint64 *weights, guint first, guint n_steps,
                         HnValue *grid) {
  g_auto(Walk) walk = walk_new(census, weights, grid);
  double nearest = list_missed(&walk);
  for (guint step = 0, idle = 0; nearest > 0 && step < n_steps; step++) {
    guint row = step == 0 && first != HN_NO_INDEX  ? first
                : pick(&walk, ANY_ROW_ONE_IN) == 0 ? pick(&walk, census->workshop->rows)
                                                   : pick_row(&walk);
    if (row == HN_NO_INDEX || hn_limits_interrupted(&census->workshop->limits))
      break;
    idle = revise(&walk, row) ? 0 : idle + 1;
    double distance = list_missed(&walk);

    if (distance <= nearest) {
      nearest = distance;
      memcpy(grid, walk.grid, hn_model_n_cells(census->workshop->model));
    }
    if (idle < STEPS_BEFORE_RAISING)
      continue;
    idle = 0;
    raise_penalties(&walk);
  }
  return nearest == 0;
}
