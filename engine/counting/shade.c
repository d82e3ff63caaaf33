/* Judging shadings, and making them plainer. */
#include "engine/counting/shade.h"

#include "engine/base/numbers.h"

#include <math.h>
#include <string.h>

#define MOST_VALUES_COUNTED_ALONE 12
#define EFFORT_OF_SIMPLIFYING 30000000

/* Whole lines are the easiest to take in, and then all the open cells where some rows cross some
 * columns. Any other shape is ragged. */
#define PRICE_OF_A_BLOCK 1.25
#define PRICE_OF_RAGGEDNESS 1.8

ShadeSearch hn_shade_search_of(Shares *shares, HnFact target, const HnLimits *limits) {
  return (ShadeSearch){shares, target, limits, .worth.price = INFINITY};
}

void hn_shade_search_clear(ShadeSearch *search) {
  g_clear_pointer(&search->shares, hn_shares_free);
  g_clear_pointer(&search->best.gains, g_free);
}

HnDomain hn_counted_values(const Shares *shares, guint turn) {
  if (turn == 0)
    return hn_domain_full(shares->n_values) & ~hn_domain_of(0);
  gboolean alone = shares->n_values > 2 && shares->n_values <= MOST_VALUES_COUNTED_ALONE;
  return alone && turn < shares->n_values ? hn_domain_of(turn) : 0;
}

/* Reading off a share is about half the work of a step, and more with each further weight. */
guint hn_effort_of_count(guint n_lines, guint n_cells, guint64 weights) {
  guint n_weights = hn_domain_size(weights);
  return 1 + (4 * n_lines + n_cells) * (1 + n_weights * n_weights) / 16;
}

static HnDomain shaded_values(const Shares *shares, const gint *gains, guint cell) {
  HnDomain values = 0;
  for (guint value = 0; value < shares->n_values; value++)
    values |= gains[(gsize)cell * shares->n_values + value] != 0 ? hn_domain_of(value) : 0;
  return values;
}

static gboolean row_is_shaded(const Shares *shares, guint cell) {
  return shares->lines[cell / shares->columns].is_shaded;
}

static gboolean column_is_shaded(const Shares *shares, guint cell) {
  return shares->lines[shares->rows + cell % shares->columns].is_shaded;
}

/* Sets the effort of a shading that has been weighed, and returns the price of its shape. */
static double measure(const Shares *shares, const Shade *shade, Worth *worth) {
  guint n_lines = 0, n_cells = 0;
  guint64 weights = 0;
  HnDomain counted = 0;
  gboolean ragged = FALSE, whole_rows = TRUE, whole_columns = TRUE;
  for (guint i = 0; i < shares->n_lines; i++)
    n_lines += shares->lines[i].is_shaded;
  for (gsize i = 0; i < hn_shade_size(shares); i++)
    if (shade->gains[i] != 0) {
      weights |= hn_bit_of_weight(shade->gains[i]);
      counted |= hn_domain_of(i % shares->n_values);
    }
  for (guint cell = 0; cell < shares->rows * shares->columns; cell++) {
    gboolean shaded = shaded_values(shares, shade->gains, cell) != 0;
    n_cells += shaded;
    if (shaded || !hn_is_open_to(shares->domains[cell], counted))
      continue;
    ragged |= row_is_shaded(shares, cell) && column_is_shaded(shares, cell);
    whole_rows &= !row_is_shaded(shares, cell);
    whole_columns &= !column_is_shaded(shares, cell);
  }
  worth->effort = hn_effort_of_count(n_lines, n_cells, weights);
  return ragged ? PRICE_OF_RAGGEDNESS : whole_rows || whole_columns ? 1 : PRICE_OF_A_BLOCK;
}

static Worth judge(ShadeSearch *search, const Shade *shade) {
  Shares *shares = search->shares;
  Worth worth = {hn_shares_weigh(shares, shade), .price = INFINITY};
  if (worth.slack == NO_WORD || (shade->is_band && worth.slack > 0))
    return worth;
  guint aim = search->target.cell;
  if (worth.slack >= 0 && aim != HN_NO_INDEX)
    worth.n_settled =
        (hn_shares_excluded(shares, aim, worth.slack, FALSE) & search->target.values) != 0;
  for (guint cell = 0;
       worth.slack >= 0 && aim == HN_NO_INDEX && cell < shares->rows * shares->columns; cell++)
    if (!hn_domain_is_single(shares->domains[cell]))
      worth.n_settled += hn_shares_excluded(shares, cell, worth.slack, FALSE) != 0;
  if (worth.slack >= 0 && worth.n_settled == 0)
    return worth;
  double shape = measure(shares, shade, &worth);
  /* A contradiction settles everything, and a count with nothing to spare is the easier to use. */
  guint done = worth.slack < 0 ? shares->rows * shares->columns : worth.n_settled;
  worth.price = (worth.effort + (worth.slack > 0 ? 2.0 : 0)) * shape / sqrt(done);
  return worth;
}

gboolean hn_shade_offer(ShadeSearch *search, const Shade *shade) {
  Worth worth = judge(search, shade);
  if (worth.price >= search->worth.price)
    return FALSE;
  g_free(search->best.gains);
  search->best = *shade;
  search->best.gains = g_memdup2(shade->gains, hn_shade_size(search->shares) * sizeof(gint));
  search->worth = worth;
  return TRUE;
}

static void set_cell(const Shares *shares, gint *gains, guint cell, HnDomain values, gint weight) {
  for (guint value = 0; value < shares->n_values; value++)
    gains[(gsize)cell * shares->n_values + value] = hn_domain_has(values, value) ? weight : 0;
}

/* Sets a line's cells: those that are open to the values get the weight. Tells if there are any. */
static gboolean set_line(const Shares *shares, gint *gains, const CountedLine *line,
                         HnDomain values, gint weight) {
  gboolean any = FALSE;
  for (guint at = 0; at < line->length; at++) {
    guint cell = hn_line_cell(line, at);
    gboolean open = hn_is_open_to(shares->domains[cell], values);
    set_cell(shares, gains, cell, values, open ? weight : 0);
    any |= open;
  }
  return any;
}

static gboolean has_sums(const Shares *shares) {
  for (const CountedLine *line = shares->lines; line < shares->lines + shares->n_lines; line++)
    for (guint i = 0; i < line->rules->len; i++)
      if (hn_model_rule(shares->model, g_array_index(line->rules, guint, i))->type == HN_RULE_SUM)
        return TRUE;
  return FALSE;
}

void hn_propose_bands(ShadeSearch *search) {
  Shares *shares = search->shares;
  /* Under clues, which fix each line's total, a band wider than half the grid says no more than the
   * rest of the grid does. A sum may leave the total open. */
  guint share = has_sums(shares) ? 1 : 2;
  HnDomain values;
  for (guint turn = 0; (values = hn_counted_values(shares, turn)) != 0; turn++)
    for (guint way = 0; way < 8 && !hn_limits_interrupted(search->limits); way++) {
      gboolean of_rows = way & 1, from_end = way & 2;
      guint first = of_rows ? 0 : shares->rows, count = of_rows ? shares->rows : shares->columns;
      g_autofree gint *gains = g_new0(gint, hn_shade_size(shares));
      for (guint i = 0; i < count / share; i++)
        if (set_line(shares, gains, &shares->lines[first + (from_end ? count - 1 - i : i)], values,
                     1))
          hn_shade_offer(search, &(Shade){gains, (way & 4) != 0, TRUE});
    }
}

/* A copy of the best shading, to change and offer. */
static Shade reset(const ShadeSearch *search, gint *gains) {
  memcpy(gains, search->best.gains, hn_shade_size(search->shares) * sizeof *gains);
  return (Shade){gains, search->best.rows_need, search->best.is_band};
}

/* Moves the cells that hang together with one, through shared lines, from `rest` to `part`. */
static void take_part(const Shares *shares, gint *rest, gint *part, guint start) {
  gsize size = shares->n_values * sizeof *rest;
  g_autofree guint8 *seen = g_new0(guint8, shares->n_lines);
  g_autofree guint *waiting = g_new(guint, shares->n_lines);
  guint n_waiting = 0;
  seen[waiting[n_waiting++] = start / shares->columns] = TRUE;
  while (n_waiting > 0) {
    guint index = waiting[--n_waiting];
    for (guint at = 0; at < shares->lines[index].length; at++) {
      guint cell = hn_line_cell(&shares->lines[index], at);
      guint crossing = index < shares->rows ? shares->rows + at : at;
      if (shaded_values(shares, rest, cell) == 0)
        continue;
      memcpy(part + (gsize)cell * shares->n_values, rest + (gsize)cell * shares->n_values, size);
      set_cell(shares, rest, cell, 0, 0);
      if (!seen[crossing])
        seen[waiting[n_waiting++] = crossing] = TRUE;
    }
  }
}

/* Parts that share no line are counts of their own. */
static void try_parts(ShadeSearch *search, gint *gains) {
  const Shares *shares = search->shares;
  Shade rest = reset(search, gains);
  for (guint cell = 0; cell < shares->rows * shares->columns; cell++) {
    if (shaded_values(shares, rest.gains, cell) == 0)
      continue;
    g_autofree gint *part = g_new0(gint, hn_shade_size(shares));
    take_part(shares, rest.gains, part, cell);
    hn_shade_offer(search, &(Shade){part, rest.rows_need, rest.is_band});
  }
}

/* Shades with a weight of one all that is open where the shaded rows cross the shaded columns; or
 * just what was not shaded there, which the other side then has to fill. */
static gboolean try_block(ShadeSearch *search, gint *gains, gboolean inverse) {
  Shares *shares = search->shares;
  Shade shade = reset(search, gains);
  HnDomain counted = 0;
  hn_shares_weigh(shares, &shade);
  for (guint cell = 0; cell < shares->rows * shares->columns; cell++)
    counted |= shaded_values(shares, gains, cell);
  for (guint cell = 0; cell < shares->rows * shares->columns; cell++)
    set_cell(shares, gains, cell, counted,
             hn_is_open_to(shares->domains[cell], counted) && row_is_shaded(shares, cell) &&
                 column_is_shaded(shares, cell) &&
                 !(inverse && shaded_values(shares, gains, cell) != 0));
  shade.rows_need ^= inverse;
  return hn_shade_offer(search, &shade);
}

static gboolean try_without_line(ShadeSearch *search, gint *gains, const CountedLine *line) {
  gboolean any = FALSE;
  for (guint at = 0; at < line->length; at++)
    any |= shaded_values(search->shares, search->best.gains, hn_line_cell(line, at)) != 0;
  if (!any)
    return FALSE;
  Shade shade = reset(search, gains);
  set_line(search->shares, gains, line, 0, 0);
  return hn_shade_offer(search, &shade);
}

static gboolean try_without_cell(ShadeSearch *search, gint *gains, guint cell) {
  if (shaded_values(search->shares, search->best.gains, cell) == 0)
    return FALSE;
  Shade shade = reset(search, gains);
  set_cell(search->shares, gains, cell, 0, 0);
  /* One cell less seldom shows in the effort, which is rounded, so an equal price will do. */
  double price = search->worth.price;
  search->worth.price = nextafter(price, INFINITY);
  if (hn_shade_offer(search, &shade))
    return TRUE;
  search->worth.price = price;
  return FALSE;
}

void hn_shade_simplify(ShadeSearch *search) {
  Shares *shares = search->shares;
  if (search->best.gains == NULL)
    return;
  g_autofree gint *gains = g_new(gint, hn_shade_size(shares));
  guint64 until = shares->effort + EFFORT_OF_SIMPLIFYING;
  try_parts(search, gains);
  for (gboolean again = !search->best.is_band; again && !hn_limits_interrupted(search->limits);) {
    again = try_block(search, gains, FALSE) || try_block(search, gains, TRUE);
    for (guint i = 0; i < shares->n_lines && shares->effort < until; i++)
      again |= try_without_line(search, gains, &shares->lines[i]);
    for (guint cell = 0; cell < shares->rows * shares->columns && shares->effort < until; cell++)
      again |= try_without_cell(search, gains, cell);
  }
}
