/* A shading as the dual of a linear programme.
 *
 * Each line is a unit flow through its graph, and the programme keeps what the lines that need put
 * in a cell from passing what the others put there by more than z, which it minimises. The duals of
 * those bounds add up to 1, so the optimum is a shading with few cells.
 *
 * With a target supposed, z is positive just if some shading rules the target out. Without one,
 * each bound is shifted a little by how much likelier the cell is counted in a random word of the
 * one line than of the other. Over a shading with no slack those shifts add up to what random words
 * lose, which is positive just if it rules something out. So one programme looks at all values. */
#include "engine/counting/shade.h"

#include "engine/base/vector.h"

#include <Clp_C_Interface.h>
#include <math.h>

#define PIVOTS_OF_A_ROW 5
#define PIVOTS_AT_A_TIME 500 /* between looks at the limits */
#define SHIFT 0.02           /* small, so that slack costs more than any shift can gain */
#define MOST_WEIGHT 6
#define TINY 1e-7

typedef struct {
  ShadeSearch *search;
  HnDomain counted;
  gboolean rows_need;
  guint most_rows;
  int *bound_of_cell; /* its row of the programme, or -1; those come first */
  int n_bounds;
  VECTOR(double) lower, upper; /* of rows */
  VECTOR(CoinBigIndex) starts;
  VECTOR(int) indexes;
  VECTOR(double) elements;
} Programme;

static void programme_clear(Programme *programme) {
  gpointer arrays[] = {programme->bound_of_cell, programme->lower.at,   programme->upper.at,
                       programme->starts.at,     programme->indexes.at, programme->elements.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Programme, programme_clear)

static int add_row(Programme *programme, double lower, double upper) {
  VECTOR_PUSH(programme->lower, lower);
  VECTOR_PUSH(programme->upper, upper);
  return (int)programme->lower.size - 1;
}

static void add_element(Programme *programme, int row, double element) {
  if (row < 0)
    return;
  VECTOR_PUSH(programme->indexes, row);
  VECTOR_PUSH(programme->elements, element);
}

static int bound_of_arc(const Programme *programme, const CountedLine *line, const LineArc *arc) {
  return hn_domain_has(programme->counted, arc->value)
             ? programme->bound_of_cell[hn_line_cell(line, arc->at)]
             : -1;
}

/* Shifts each cell's bound by the share of the line's paths that count it. */
static void shift_bounds(Programme *programme, const CountedLine *line, double sign) {
  g_autofree double *after = g_new0(double, line->n_nodes);
  g_autofree double *chance = g_new0(double, line->n_nodes);
  for (guint node = line->first_end; node < line->n_nodes; node++)
    after[node] = 1;
  for (guint i = line->n_arcs; i-- > 0;)
    after[line->arcs[i].from] = MIN(after[line->arcs[i].from] + after[line->arcs[i].to], 1e300);
  chance[0] = 1;
  for (const LineArc *arc = line->arcs; arc < line->arcs + line->n_arcs; arc++) {
    double taken = chance[arc->from] * (after[arc->to] / after[arc->from]);
    chance[arc->to] += taken;
    if (bound_of_arc(programme, line, arc) >= 0)
      programme->upper.at[bound_of_arc(programme, line, arc)] -= sign * SHIFT * taken;
  }
}

/* Only a node at which paths part gets a row, and a variable is a whole stretch between two such.
 */
static void add_flow(Programme *programme, const CountedLine *line, double sign) {
  HnFact target = programme->search->target;
  g_autofree guint *n_out = g_new0(guint, line->n_nodes);
  g_autofree const LineArc **way_on = g_new0(const LineArc *, line->n_nodes);
  g_autofree int *row_of_node = g_new(int, line->n_nodes);
  for (const LineArc *arc = line->arcs; arc < line->arcs + line->n_arcs; arc++) {
    n_out[arc->from]++;
    way_on[arc->from] = arc;
  }
  for (guint node = 0; node < line->n_nodes; node++)
    row_of_node[node] =
        node == 0 || n_out[node] > 1 ? add_row(programme, node == 0, node == 0) : -1;
  for (const LineArc *first = line->arcs; first < line->arcs + line->n_arcs; first++) {
    if (row_of_node[first->from] < 0)
      continue;
    gsize start = programme->indexes.size;
    gboolean allowed = TRUE;
    add_element(programme, row_of_node[first->from], 1);
    for (const LineArc *arc = first; arc != NULL;
         arc = row_of_node[arc->to] < 0 ? way_on[arc->to] : NULL) {
      allowed &=
          hn_line_cell(line, arc->at) != target.cell || hn_domain_has(target.values, arc->value);
      add_element(programme, bound_of_arc(programme, line, arc), sign);
      add_element(programme, row_of_node[arc->to], -1);
    }
    if (allowed)
      VECTOR_PUSH(programme->starts, (CoinBigIndex)programme->indexes.size);
    else
      programme->indexes.size = programme->elements.size = start;
  }
}

/* The first variable is z. FALSE if there is nothing to count, or too much. */
static gboolean state(Programme *programme) {
  Shares *shares = programme->search->shares;
  guint n_cells = shares->rows * shares->columns;
  programme->bound_of_cell = g_new(int, n_cells);
  VECTOR_PUSH(programme->starts, 0);
  for (guint cell = 0; cell < n_cells; cell++) {
    gboolean open = hn_is_open_to(shares->domains[cell], programme->counted);
    programme->bound_of_cell[cell] = open ? add_row(programme, -G_MAXDOUBLE, 0) : -1;
    add_element(programme, programme->bound_of_cell[cell], -1);
  }
  programme->n_bounds = (int)programme->lower.size;
  VECTOR_PUSH(programme->starts, (CoinBigIndex)programme->indexes.size);
  for (guint i = 0; i < shares->n_lines; i++) {
    CountedLine *line = &shares->lines[i];
    gboolean open = FALSE;
    for (guint at = 0; at < line->length; at++)
      open |= programme->bound_of_cell[hn_line_cell(line, at)] >= 0;
    if (!open)
      continue;
    if (!hn_shares_unfold(shares, line) || programme->lower.size > programme->most_rows)
      return FALSE;
    double sign = hn_line_needs(shares, i, programme->rows_need) ? 1 : -1;
    add_flow(programme, line, sign);
    if (programme->search->target.cell == HN_NO_INDEX)
      shift_bounds(programme, line, sign);
  }
  return programme->n_bounds > 0 && programme->lower.size <= programme->most_rows;
}

/* Offers the duals rounded to each small scale, and the cells above each of a few heights. */
static void offer_duals(const Programme *programme, const double *duals) {
  Shares *shares = programme->search->shares;
  g_autofree gint *gains = g_new0(gint, hn_shade_size(shares));
  double highest = TINY;
  for (int i = 0; i < programme->n_bounds; i++)
    highest = MAX(highest, fabs(duals[i]));
  for (gint way = 0; way < 2 * MOST_WEIGHT; way++) {
    gint scale = 1 + way / 2;
    for (gsize i = 0; i < hn_shade_size(shares); i++) {
      int bound = programme->bound_of_cell[i / shares->n_values];
      if (bound < 0 || !hn_domain_has(programme->counted, i % shares->n_values))
        continue;
      double height = fabs(duals[bound]) / highest;
      gains[i] = way % 2 ? (gint)lround(height * scale) : height * MOST_WEIGHT > scale - 0.99;
    }
    hn_shade_offer(programme->search, &(Shade){gains, programme->rows_need});
  }
}

/* FALSE unless some shading does what is asked, though perhaps with weights that are too fine. */
static gboolean solve(const Programme *programme) {
  int n_variables = (int)programme->starts.size - 1;
  g_autofree double *costs = g_new0(double, n_variables);
  costs[0] = 1;
  Clp_Simplex *clp = Clp_newModel();
  Clp_setLogLevel(clp, 0);
  Clp_loadProblem(clp, n_variables, (int)programme->lower.size, programme->starts.at,
                  programme->indexes.at, programme->elements.at, NULL, NULL, costs,
                  programme->lower.at, programme->upper.at);
  Clp_scaling(clp, 0);
  Clp_setPerturbation(clp, 50);
  Clp_setMaximumIterations(clp, PIVOTS_AT_A_TIME);
  for (gsize pivots = 0; pivots < PIVOTS_OF_A_ROW * programme->lower.size;
       pivots += PIVOTS_AT_A_TIME) {
    Clp_dual(clp, 0);
    if (!Clp_isIterationLimitReached(clp) || hn_limits_interrupted(programme->search->limits))
      break;
  }
  gboolean exists = Clp_isProvenOptimal(clp) && Clp_objectiveValue(clp) > TINY;
  if (exists)
    offer_duals(programme, Clp_getRowPrice(clp));
  Clp_deleteModel(clp);
  return exists;
}

void hn_propose_by_programme(ShadeSearch *search, guint most_rows) {
  HnDomain counted;
  for (guint turn = 0; (counted = hn_counted_values(search->shares, turn)) != 0; turn++) {
    for (gboolean rows_need = FALSE; rows_need <= TRUE; rows_need++) {
      g_auto(Programme) programme = {search, counted, rows_need, most_rows};
      /* Where the lines' totals are fixed, the cells that are not shaded make a count the other way
       * round. So the second way can be plainer, but is seldom there alone. */
      if (hn_limits_interrupted(search->limits) || !state(&programme) ||
          (!solve(&programme) && search->shares->n_values == 2))
        break;
    }
    if (search->best.gains != NULL)
      return;
  }
}
