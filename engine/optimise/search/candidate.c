#include "engine/optimise/search/candidate.h"

/* Factors on a must's penalty. It falls slowly, so that the must is not missed again at once. */
#define PRESSURE 1.3
#define RELIEF 0.98
#define SWING_UP 1.5 /* the same when it oscillates */
#define SWING_DOWN 0.8
#define MAX_PENALTY 1e4 /* times what a large wish costs */

static inline void account(Candidate *candidate, guint link, gint sign) {
  const Demand *demand = &candidate->problem->links.at[link].demand;
  if (demand->soft) {
    candidate->cost += sign * hn_demand_cost(demand, candidate->totals[link]);
    return;
  }
  gint64 miss = hn_demand_miss(demand, candidate->totals[link]);
  candidate->n_missed += miss ? sign : 0;
  candidate->penalty += candidate->penalties[link] * (double)(sign * miss);
}

Candidate *hn_candidate_new(const Problem *problem) {
  Candidate *candidate = g_new0(Candidate, 1);
  candidate->problem = problem;
  candidate->values = memset(g_malloc(problem->n_cells), HN_NO_VALUE, problem->n_cells);
  candidate->row_costs = g_new(gint64, problem->n_rows);
  candidate->totals = g_new0(gint64, problem->links.size + 1);
  candidate->owned = g_new0(gint64, problem->links.size + 1);
  candidate->penalties = g_new0(double, problem->links.size + 1);
  candidate->cost = problem->constant;
  candidate->n_unfilled = problem->n_rows;
  for (guint row = 0; row < problem->n_rows; row++)
    candidate->row_costs[row] = ROW_BROKEN;
  for (guint link = 0; link < problem->links.size; link++)
    account(candidate, link, 1);
  hn_candidate_set_penalties(candidate, 4);
  return candidate;
}

void hn_candidate_free(Candidate *candidate) {
  g_free(candidate->values);
  g_free(candidate->row_costs);
  g_free(candidate->totals);
  g_free(candidate->owned);
  g_free(candidate->penalties);
  g_free(candidate);
}

static void count_cell(Candidate *candidate, guint cell, gint sign) {
  if (candidate->values[cell] == HN_NO_VALUE)
    return;
  FOR_EACH_ENTRY(entry, candidate->problem, cell, candidate->values[cell]) {
    account(candidate, entry->link, -1);
    candidate->totals[entry->link] += sign * entry->weight;
    account(candidate, entry->link, 1);
  }
}

void hn_candidate_count(Candidate *candidate, guint row, guint first, guint end, gint sign) {
  for (guint position = first; position < end; position++)
    count_cell(candidate, row * candidate->problem->n_positions + position, sign);
}

static void count_owned(Candidate *candidate, guint row, guint cell, HnValue value, gint sign) {
  const Problem *problem = candidate->problem;
  FOR_EACH_OF(entry, problem->owned, (gsize)cell * problem->n_values + value) {
    candidate->totals[entry->link] += sign * entry->weight;
    if (problem->links.at[entry->link].owner == row)
      candidate->owned[entry->link] += sign * entry->weight;
  }
}

static void recount_owned(Candidate *candidate, guint row, const HnValue *values) {
  const Problem *problem = candidate->problem;
  for (gsize i = 0; i < problem->owned_links.size; i++)
    account(candidate, problem->owned_links.at[i], -1);
  for (guint position = 0, cell = row * problem->n_positions; position < problem->n_positions;
       position++, cell++) {
    if (candidate->values[cell] == values[position])
      continue;
    if (candidate->values[cell] != HN_NO_VALUE)
      count_owned(candidate, row, cell, candidate->values[cell], -1);
    count_owned(candidate, row, cell, values[position], 1);
  }
  for (gsize i = 0; i < problem->owned_links.size; i++)
    account(candidate, problem->owned_links.at[i], 1);
}

void hn_candidate_anchor(const Candidate *candidate, guint row, Counter *counters) {
  const Row *own = &candidate->problem->rows[row];
  for (gsize i = 0; i < own->counters.size; i++) {
    Counter *counter = &counters[i];
    *counter = own->counters.at[i];
    if (!counter->link || candidate->n_unfilled)
      continue;
    const Link *link = &candidate->problem->links.at[counter->link - 1];
    counter->base += candidate->totals[counter->link - 1] - candidate->owned[counter->link - 1];
    counter->demand = link->demand;
    gint64 penalty = (gint64)(candidate->penalties[counter->link - 1] * link->scale);
    if (!link->demand.soft)
      counter->demand =
          (Demand){link->demand.least, link->demand.most, penalty, penalty, link->scale, TRUE};
  }
}

void hn_candidate_set_row(Candidate *candidate, guint row, const HnValue *values, gint64 cost) {
  g_assert(row < candidate->problem->n_rows && cost != ROW_BROKEN);
  guint n_positions = candidate->problem->n_positions;
  if (candidate->problem->owned_links.size &&
      memcmp(values, hn_candidate_row(candidate, row), n_positions) != 0)
    recount_owned(candidate, row, values);
  for (guint position = 0, cell = row * n_positions; position < n_positions; position++, cell++) {
    if (candidate->values[cell] == values[position])
      continue;
    count_cell(candidate, cell, -1);
    candidate->values[cell] = values[position];
    count_cell(candidate, cell, 1);
  }
  if (candidate->row_costs[row] == ROW_BROKEN)
    candidate->n_unfilled--;
  else
    candidate->cost -= candidate->row_costs[row];
  candidate->cost += candidate->row_costs[row] = cost;
}

void hn_candidate_load(Candidate *candidate, const HnValue *values, HnValue *grid) {
  const Problem *problem = candidate->problem;
  for (guint row = 0; row < problem->n_rows; row++, values += problem->n_positions) {
    if (memcmp(values, hn_candidate_row(candidate, row), problem->n_positions) == 0)
      continue;
    gint64 cost = hn_row_cost(&problem->rows[row], values, grid);
    if (cost != ROW_BROKEN)
      hn_candidate_set_row(candidate, row, values, cost);
  }
}

static inline double charge(const Candidate *candidate, guint link, gint64 total) {
  const Demand *demand = &candidate->problem->links.at[link].demand;
  return demand->soft ? (double)hn_demand_cost(demand, total)
                      : candidate->penalties[link] * (double)hn_demand_miss(demand, total);
}

static void shift_totals(Candidate *candidate, guint cell, gint sign) {
  FOR_EACH_ENTRY(entry, candidate->problem, cell, candidate->values[cell])
  candidate->totals[entry->link] += sign * entry->weight;
}

void hn_candidate_prices(Candidate *candidate, guint row, guint first, guint end, gboolean counted,
                         float *prices) {
  const Problem *problem = candidate->problem;
  for (guint position = first; position < end; position++, prices += problem->n_values) {
    guint cell = row * problem->n_positions + position;
    gboolean present = counted && candidate->values[cell] != HN_NO_VALUE;
    if (present)
      shift_totals(candidate, cell, -1);
    FOR_EACH_VALUE (value, problem->domains[cell]) {
      double price = 0;
      FOR_EACH_ENTRY(entry, problem, cell, value)
      price += charge(candidate, entry->link, candidate->totals[entry->link] + entry->weight) -
               charge(candidate, entry->link, candidate->totals[entry->link]);
      prices[value] = (float)price;
    }
    if (present)
      shift_totals(candidate, cell, 1);
  }
}

static void sum_penalties(Candidate *candidate) {
  candidate->penalty = 0;
  for (guint link = 0; link < candidate->problem->links.size; link++)
    if (!candidate->problem->links.at[link].demand.soft)
      candidate->penalty += charge(candidate, link, candidate->totals[link]);
}

/* `least` is for a link of unit weights. */
static void reweigh(Candidate *candidate, double missed, double met, double least) {
  const Problem *problem = candidate->problem;
  for (guint i = 0; i < problem->links.size; i++) {
    const Link *link = &problem->links.at[i];
    double factor = hn_demand_miss(&link->demand, candidate->totals[i]) ? missed : met;
    candidate->penalties[i] = CLAMP(candidate->penalties[i] * factor, least / link->scale,
                                    MAX_PENALTY * (problem->coarse / link->scale));
  }
  sum_penalties(candidate);
}

void hn_candidate_press(Candidate *candidate) {
  reweigh(candidate, PRESSURE, RELIEF, 2 * candidate->problem->coarse);
}

void hn_candidate_oscillate(Candidate *candidate) {
  reweigh(candidate, SWING_UP, candidate->n_missed ? 1 : SWING_DOWN, candidate->problem->fine / 8);
}

void hn_candidate_set_penalties(Candidate *candidate, double factor) {
  for (guint link = 0; link < candidate->problem->links.size; link++)
    candidate->penalties[link] =
        factor * candidate->problem->coarse / candidate->problem->links.at[link].scale;
  sum_penalties(candidate);
}

gint64 hn_candidate_judge(const Candidate *candidate) {
  if (!hn_candidate_is_valid(candidate))
    return ROW_BROKEN;
  gint64 cost = candidate->cost;
  for (gsize i = 0; i < candidate->problem->loose.size; i++) {
    if (!hn_rule_holds(candidate->problem->loose.at[i], candidate->values))
      return ROW_BROKEN;
    cost += hn_rule_cost(candidate->problem->loose.at[i], candidate->values);
  }
  return cost;
}
