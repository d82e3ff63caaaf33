/* Solitaire Battleships. After the grid come helper cells, which count each line's ships of each
 * length. As in the paper, the spacing rules and each line's counting are reformulated. */
#include "tests/bench/regularization/experiment.h"

enum { WATER = 1, SHIP = 2, MOST_SIDE = 30 };

typedef struct {
  HnModel *model;
  guint side, longest;
  const guint *fleet, *counts, *hints; /* the fleet is indexed by length */
  HnDomain *domains;
} Sea;

static guint cell_of(const Sea *sea, guint line, guint index) {
  return line < sea->side ? line * sea->side + index : index * sea->side + line - sea->side;
}

static guint counter_of(const Sea *sea, guint line, guint length) {
  return sea->side * sea->side + line * sea->longest + length - 1;
}

static void add_counter(const Sea *sea, HnSum *sum, gint64 weight, guint line, guint length) {
  for (guint n = 1; n < hn_domain_size(sea->domains[counter_of(sea, line, length)]); n++)
    hn_sum_add(sum, weight * n, counter_of(sea, line, length), hn_domain_of(n));
}

static void add_runs(const Sea *sea, HnSum *sum, guint line, guint length, gboolean closed) {
  for (guint start = 0; start + length <= sea->side; start++) {
    HnFact facts[MOST_SIDE];
    guint n = 0;
    for (guint i = 0; i < sea->side; i++)
      if (i >= start && i < start + length)
        facts[n++] = (HnFact){cell_of(sea, line, i), SHIP};
      else if (closed && (i + 1 == start || i == start + length))
        facts[n++] = (HnFact){cell_of(sea, line, i), WATER};
    hn_sum_add_all(sum, 1, facts, n);
  }
}

/* The first counter is of lone cells: one-cell ships, and ships that cross the line. */
static void add_line(const Sea *sea, guint line) {
  g_autoptr(HnSum) cells = hn_sum_new(), too_long = hn_sum_new();
  for (guint i = 0; i < sea->side; i++)
    hn_sum_add(cells, 1, cell_of(sea, line, i), SHIP);
  hn_model_add_sum(sea->model, cells, sea->counts[line], sea->counts[line]);
  add_runs(sea, too_long, line, sea->longest + 1, FALSE);
  hn_model_add_sum(sea->model, too_long, HN_NO_LEAST, 0);
  for (guint length = sea->longest; length >= 1; length--) {
    guint most = MIN(sea->counts[line] / length, (sea->side + 1) / (length + 1));
    sea->domains[counter_of(sea, line, length)] =
        hn_domain_full((length > 1 ? MIN(most, sea->fleet[length]) : most) + 1);
    g_autoptr(HnSum) ships = hn_sum_new();
    add_runs(sea, ships, line, length, TRUE);
    add_counter(sea, ships, -1, line, length);
    hn_model_add_sum(sea->model, ships, 0, 0);
  }
}

static void add_spacing(const Sea *sea, guint corner) {
  for (guint diagonal = 0; diagonal < 2; diagonal++) {
    g_autoptr(HnSum) pair = hn_sum_new();
    hn_sum_add(pair, 1, corner + diagonal, SHIP);
    hn_sum_add(pair, 1, corner + sea->side + 1 - diagonal, SHIP);
    hn_model_add_sum(sea->model, pair, HN_NO_LEAST, 1);
  }
}

/* A one-cell ship is a lone cell twice, and every other ship cell once. */
static void add_fleet(const Sea *sea, guint length) {
  g_autoptr(HnSum) ships = hn_sum_new();
  for (guint line = 0; line < 2 * sea->side; line++)
    add_counter(sea, ships, 1, line, length);
  guint total = sea->fleet[length];
  for (guint other = 1; length == 1 && other <= sea->longest; other++)
    total += other * sea->fleet[other];
  hn_model_add_sum(sea->model, ships, total, total);
}

/* The public instances give only water and one-cell ships. */
static gboolean apply_hint(const Sea *sea, guint cell) {
  if (sea->hints[cell] == 1)
    sea->domains[cell] &= WATER;
  for (guint other = 0; sea->hints[cell] == 2 && other < sea->side * sea->side; other++)
    if (other / sea->side + 1 - cell / sea->side <= 2 &&
        other % sea->side + 1 - cell % sea->side <= 2)
      sea->domains[other] &= other == cell ? SHIP : WATER;
  return sea->hints[cell] <= 2;
}

HnSolver *load_battleships(const guint *numbers, guint n_numbers, Variant variant,
                           guint *n_answer) {
  static const HnForm forms[] = {[TABULATED] = HN_FORM_TABLE,
                                 [REGULARIZED] = HN_FORM_AUTOMATON,
                                 [COMBINED] = HN_FORM_COMBINED};
  guint side = numbers[0], longest = n_numbers > 1 ? numbers[1] : 0;
  if (side > MOST_SIDE || longest >= side || n_numbers != 2 + longest + 2 * side + side * side)
    return NULL;
  g_autoptr(HnModel) model = hn_model_new(side + 2 * longest, side, side / 2 + 2);
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  Sea sea = {
      model,  side, longest, numbers + 1, numbers + 2 + longest, numbers + 2 + longest + 2 * side,
      domains};
  *n_answer = side * side;
  for (guint cell = 0; cell < side * side; cell++)
    domains[cell] = WATER | SHIP;
  for (guint cell = 0; cell < side * side; cell++)
    if (!apply_hint(&sea, cell))
      return NULL;
  for (guint line = 0; line < 2 * side; line++)
    add_line(&sea, line);
  guint line_rules = hn_model_n_rules(model);
  for (guint cell = 0; cell + side < side * side; cell++)
    if (cell % side + 1 < side)
      add_spacing(&sea, cell);
  guint local_rules = hn_model_n_rules(model);
  for (guint length = 1; length <= longest; length++)
    add_fleet(&sea, length);

  g_autoptr(HnReformulation) reformulation =
      hn_reformulation_new(model, domains, variant == TABULATED ? TABLE_BUDGET : BUDGET);
  for (guint rule = 0, n; variant != ORIGINAL && rule < local_rules; rule += n) {
    n = rule < line_rules ? longest + 2 : 2;
    merge_range(reformulation, rule, rule + n, forms[variant]);
  }
  return hn_reformulation_load(reformulation, NULL, NULL);
}
