#include "engine/optimise/master/restricted-master.h"

#include <math.h>

/* The least and the most that the region can add to a constraint. */
typedef struct {
  gint64 least, most;
  guint cell; /* the last one seen, and what it has been allowed so far */
  gint cell_least, cell_most;
} Extent;

typedef VECTOR(Extent) Extents;

static void extend_constraint(RestrictedMaster *master, Extents *extents, guint cell, Entry entry) {
  guint *constraint = &master->constraint_of_link[entry.link];
  if (*constraint == HN_NO_INDEX) {
    *constraint = master->constraints.size;
    VECTOR_PUSH(master->constraints, (LinkingConstraint){entry.link});
    VECTOR_PUSH(*extents, (Extent){.cell = HN_NO_INDEX});
  }
  Extent *extent = &extents->at[*constraint];
  if (extent->cell != cell)
    *extent = (Extent){extent->least, extent->most, cell};
  /* A cell takes one value, so only its lightest and its heaviest count. */
  extent->least += MIN(entry.weight - extent->cell_least, 0);
  extent->most += MAX(entry.weight - extent->cell_most, 0);
  extent->cell_least = MIN(extent->cell_least, entry.weight);
  extent->cell_most = MAX(extent->cell_most, entry.weight);
}

/* A value may be in several terms of one link, and then weighs what they come to together. */
static void extend_by_value(RestrictedMaster *master, Extents *extents, guint cell, guint value) {
  Entry merged = {HN_NO_INDEX};
  FOR_EACH_ENTRY(entry, master->problem, cell, value) {
    checked_assert(merged.link == HN_NO_INDEX || merged.link <= entry->link);
    if (entry->link != merged.link && merged.link != HN_NO_INDEX)
      extend_constraint(master, extents, cell, merged);
    merged = (Entry){entry->link, entry->weight + (entry->link == merged.link ? merged.weight : 0)};
  }
  if (merged.link != HN_NO_INDEX)
    extend_constraint(master, extents, cell, merged);
}

static void finish_constraint(LinkingConstraint *constraint, const Link *link, gint64 outside,
                              Extent extent, double penalty) {
  const Demand *demand = &link->demand;
  double under =
      demand->soft ? (double)demand->under / (double)demand->unit : penalty / link->scale;
  double over = demand->soft ? (double)demand->over / (double)demand->unit : penalty / link->scale;
  gint64 least = demand->least - outside, most = demand->most - outside;
  constraint->must = !demand->soft;
  constraint->scale = (float)link->scale;
  /* A side that the region cannot miss is drawn in to its extent, and has no price. */
  constraint->least = (double)MAX(least, MIN(extent.least, most));
  constraint->most = (double)MIN(most, MAX(extent.most, least));
  constraint->lowest = extent.least >= least ? 0 : -under;
  constraint->highest = extent.most <= most ? 0 : over;
  constraint->surge = extent.most <= most ? 0 : (double)demand->surge;
  /* A wish that is missed in any case is linear, so its price is its slope. */
  if (demand->soft && extent.least >= most)
    constraint->lowest = constraint->highest;
  if (demand->soft && extent.most <= least)
    constraint->highest = constraint->lowest;
}

static void find_constraints(RestrictedMaster *master, Worker *worker, const Region *region,
                             double penalty) {
  const Problem *problem = master->problem;
  Candidate *candidate = worker->candidate;
  Extents extents = {0};
  gsize size = (problem->links.size + 1) * sizeof(guint);
  master->constraint_of_link = memset(g_malloc(size), 0xff, size);
  for (guint i = 0; i < region->n_rows; i++) {
    hn_candidate_count(candidate, region->rows[i], region->first, region->end, -1);
    for (guint position = region->first; position < region->end; position++) {
      guint cell = region->rows[i] * problem->n_positions + position;
      FOR_EACH_VALUE (value, problem->domains[cell])
        extend_by_value(master, &extents, cell, value);
    }
    worker->effort += 8 * (guint64)(region->end - region->first) * problem->n_values;
  }
  /* The region's rows are out of the totals here. All that it can change comes off the cost. */
  gint64 constant = candidate->cost;
  for (gsize i = 0; i < master->constraints.size; i++) {
    LinkingConstraint *constraint = &master->constraints.at[i];
    const Link *link = &problem->links.at[constraint->link];
    finish_constraint(constraint, link, candidate->totals[constraint->link], extents.at[i],
                      penalty);
    constant -=
        link->demand.soft ? hn_demand_cost(&link->demand, candidate->totals[constraint->link]) : 0;
  }
  for (guint i = 0; i < region->n_rows; i++) {
    hn_candidate_count(candidate, region->rows[i], region->first, region->end, 1);
    gint64 cost = candidate->row_costs[region->rows[i]];
    constant -= cost == ROW_BROKEN ? 0 : cost;
  }
  for (gsize i = 0; i < problem->owned_links.size; i++) {
    guint number = problem->owned_links.at[i];
    const Link *link = &problem->links.at[number];
    for (guint r = 0; r < region->n_rows && link->demand.soft; r++)
      constant -= region->rows[r] == link->owner
                      ? hn_demand_cost(&link->demand, candidate->totals[number])
                      : 0;
  }
  master->constant = (double)constant;
  g_free(extents.at);
}

void hn_master_restrict(RestrictedMaster *master, Worker *worker, Subproblem *subproblem) {
  worker->effort +=
      hn_restricted_set(&subproblem->mdd, &master->problem->rows[subproblem->row],
                        subproblem->counters, subproblem->domains, master->first, master->end);
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    Column *column = subproblem->columns.at[i];
    column->barred = FALSE;
    for (guint position = master->first; position < master->end && !column->barred; position++)
      column->barred = !hn_domain_has(subproblem->domains[position], column->values[position]);
  }
}

static void look_at_subproblem(Worker *worker, guint index, gpointer data) {
  RestrictedMaster *master = data;
  hn_master_restrict(master, worker, &master->subproblems[index]);
}

gboolean hn_master_anchor(RestrictedMaster *master, Worker *worker) {
  for (guint i = 0; i < master->n_subproblems && !master->proves; i++) {
    Subproblem *subproblem = &master->subproblems[i];
    hn_candidate_anchor(worker->candidate, subproblem->row, subproblem->counters);
    for (gsize p = 0; p < subproblem->columns.size; p++) {
      Column *column = subproblem->columns.at[p];
      column->cost = column->own + hn_row_link_cost(&master->problem->rows[subproblem->row],
                                                    subproblem->counters, column->values);
    }
  }
  return hn_worker_for_each(worker, master->n_subproblems, look_at_subproblem, master);
}

RestrictedMaster *hn_master_new(Worker *worker, const Region *region, double penalty,
                                gboolean proves) {
  g_assert(worker->candidate->n_unfilled == 0);
  g_assert(!proves || (region->n_rows == worker->problem->n_rows &&
                       region->end - region->first == worker->problem->n_positions));
  g_autoptr(RestrictedMaster) master = g_new0(RestrictedMaster, 1);
  *master = (RestrictedMaster){worker->problem,
                               region->first,
                               region->end,
                               region->n_rows,
                               g_new0(Subproblem, region->n_rows),
                               .proves = proves};
  find_constraints(master, worker, region, penalty);
  for (guint i = 0; i < region->n_rows; i++) {
    Subproblem *subproblem = &master->subproblems[i];
    subproblem->row = region->rows[i];
    const Row *row = &worker->problem->rows[subproblem->row];
    subproblem->counters = g_memdup2(row->counters.at, row->counters.size * sizeof(Counter));
    subproblem->domains = g_new(HnDomain, worker->problem->n_positions);
    hn_candidate_domains(worker->candidate, subproblem->row, region->first, region->end,
                         subproblem->domains);
    Column *column = hn_master_add_column(master, worker, subproblem,
                                          hn_candidate_row(worker->candidate, subproblem->row));
    if (column)
      column->share = 1;
  }
  return hn_master_anchor(master, worker) ? g_steal_pointer(&master) : NULL;
}

void hn_master_free(RestrictedMaster *master) {
  for (guint i = 0; i < master->n_subproblems; i++) {
    Subproblem *subproblem = &master->subproblems[i];
    for (gsize p = 0; p < subproblem->columns.size; p++)
      g_free(subproblem->columns.at[p]);
    g_free(subproblem->columns.at);
    g_free(subproblem->domains);
    g_free(subproblem->counters);
    hn_restricted_clear(&subproblem->mdd);
  }
  g_free(master->subproblems);
  g_free(master->constraints.at);
  g_free(master->constraint_of_link);
  g_free(master);
}

static void insert_entry(Column *column, Entry entry) {
  guint at = column->n_entries;
  while (at > 0 && column->entries[at - 1].link > entry.link)
    at--;
  if (at > 0 && column->entries[at - 1].link == entry.link) {
    column->entries[at - 1].weight += entry.weight;
    return;
  }
  memmove(&column->entries[at + 1], &column->entries[at],
          (column->n_entries++ - at) * sizeof entry);
  column->entries[at] = entry;
}

Column *hn_master_add_column(RestrictedMaster *master, Worker *worker, Subproblem *subproblem,
                             const HnValue *values) {
  const Problem *problem = master->problem;
  for (gsize i = 0; i < subproblem->columns.size; i++)
    if (memcmp(&subproblem->columns.at[i]->values[master->first], &values[master->first],
               master->end - master->first) == 0)
      return NULL;
  gint64 cost = hn_row_cost(&problem->rows[subproblem->row], values, worker->grid);
  worker->effort += 500 + 25 * (guint64)problem->n_positions;
  if (cost == ROW_BROKEN)
    return NULL;
  guint first_cell = subproblem->row * problem->n_positions;
  gsize size = sizeof(Column);
  for (guint position = master->first; position < master->end; position++)
    FOR_EACH_ENTRY(entry, problem, first_cell + position, values[position])
  size += sizeof *entry;
  Column *column = g_malloc(size + problem->n_positions);
  *column = (Column){
      cost, cost + hn_row_link_cost(&problem->rows[subproblem->row], subproblem->counters, values),
      .subproblem = subproblem - master->subproblems, .values = (HnValue *)column + size};
  memcpy(column->values, values, problem->n_positions);
  for (guint position = master->first; position < master->end; position++)
    FOR_EACH_ENTRY(entry, problem, first_cell + position, values[position])
  insert_entry(column, (Entry){master->constraint_of_link[entry->link], entry->weight});
  VECTOR_PUSH(subproblem->columns, column);
  return column;
}

void hn_master_set_prices(const RestrictedMaster *master, Worker *worker,
                          const Subproblem *subproblem, const float *prices) {
  const Problem *problem = master->problem;
  float *out = worker->prices;
  for (guint position = master->first; position < master->end;
       position++, out += problem->n_values) {
    FOR_EACH_VALUE (value, subproblem->domains[position]) {
      double price = 0;
      FOR_EACH_ENTRY(entry, problem, subproblem->row * problem->n_positions + position, value)
      price += (double)prices[master->constraint_of_link[entry->link]] * entry->weight;
      out[value] = (float)price;
      worker->effort += 6;
    }
  }
}

Column *hn_subproblem_best_column(const Subproblem *subproblem, const float *prices,
                                  double *score) {
  Column *best = NULL;
  *score = INFINITY;
  for (gsize i = 0; i < subproblem->columns.size; i++) {
    Column *column = subproblem->columns.at[i];
    double own = column->barred ? INFINITY : hn_column_score(column, prices);
    if (own < *score)
      *score = own, best = column;
  }
  return best;
}

Column *hn_subproblem_heaviest_column(const Subproblem *subproblem) {
  Column *heaviest = NULL;
  for (gsize i = 0; i < subproblem->columns.size; i++)
    if (!heaviest || subproblem->columns.at[i]->share > heaviest->share)
      heaviest = subproblem->columns.at[i];
  return heaviest;
}

double hn_master_price(RestrictedMaster *master, Worker *worker, Subproblem *subproblem,
                       const float *prices, PricingLevel level, Column **added) {
  double score;
  const Column *best = hn_subproblem_best_column(subproblem, prices, &score);
  hn_master_set_prices(master, worker, subproblem, prices);
  Query query = {worker->prices, score - 1e-4, best ? best->values : NULL, level,
                 level >= PRICING_WIDE ? 2 : 0};
  Answer answer = hn_find_cheapest(worker->pricer, &subproblem->mdd, &query, worker->word);
  *added = answer.found ? hn_master_add_column(master, worker, subproblem, worker->word) : NULL;
  worker->effort += 40 * subproblem->columns.size;
  return answer.bound;
}

double hn_constraint_worth(const LinkingConstraint *constraint, float *price) {
  if (constraint->surge > 0 && *price > constraint->highest) {
    /* The total goes up for as long as one more costs less than the price. */
    double excess = *price - constraint->highest, n = ceil(excess / (2 * constraint->surge));
    return -*price * constraint->most + n * (constraint->surge * (n - 1) - excess);
  }
  *price = (float)CLAMP(*price, constraint->lowest, constraint->highest);
  /* Becoming a float may have taken it just past a limit, where the worth below is not valid. */
  if (fabsf(*price) > (*price > 0 ? constraint->highest : -constraint->lowest))
    *price = nextafterf(*price, 0);
  return -*price * (*price > 0 ? constraint->most : constraint->least);
}

void hn_master_write_proof(const RestrictedMaster *master, const float *prices, double bound,
                           Proof *proof) {
  const Problem *problem = master->problem;
  g_assert(master->proves);
  proof->claimed = hn_whole_bound(bound) > problem->ceiling ? NO_COST : hn_whole_bound(bound);
  proof->prices = g_renew(Price, proof->prices, master->constraints.size);
  proof->n_prices = 0;
  for (gsize i = 0; i < master->constraints.size; i++) {
    const Link *link = &problem->links.at[master->constraints.at[i].link];
    if (prices[i] != 0)
      proof->prices[proof->n_prices++] = (Price){link->rule, link->term, prices[i]};
  }
  proof->witness = g_realloc(proof->witness, problem->n_cells);
  for (guint i = 0; i < master->n_subproblems; i++) {
    double score;
    guint row = master->subproblems[i].row;
    const Column *best = hn_subproblem_best_column(&master->subproblems[i], prices, &score);
    if (!best) {
      proof->empty_row = row;
      g_clear_pointer(&proof->witness, g_free);
      return;
    }
    memcpy(&proof->witness[(gsize)row * problem->n_positions], best->values, problem->n_positions);
  }
}

void hn_master_round(const RestrictedMaster *master, Worker *worker) {
  for (guint i = 0; i < master->n_subproblems; i++) {
    const Column *column = hn_subproblem_heaviest_column(&master->subproblems[i]);
    if (column)
      hn_candidate_set_row(worker->candidate, master->subproblems[i].row, column->values,
                           column->own);
  }
  worker->effort += 3 * (guint64)master->n_subproblems * master->problem->n_positions;
}
