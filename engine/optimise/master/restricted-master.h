/* A region of the grid, set up for column generation, with the rest as a candidate has it.
 *
 * Each row of the region is a subproblem with a pool of columns: whole rows that keep its own
 * musts. The links that the region touches are its constraints. Any prices on the constraints give
 * a lower bound: what the subproblems' cheapest columns cost at those prices, plus the constraints'
 * worth and the constant. */
#pragma once

#include "engine/optimise/search/revise.h"

typedef struct {
  gint64 own, cost; /* the row's own, and that with the links that it owns */
  guint subproblem, n_entries, idle;
  double share;    /* in the subproblem's mixture */
  float leaning;   /* added to its cost when columns are compared */
  gboolean barred; /* by the subproblem's present domains */
  HnValue *values;
  Entry entries[]; /* `link` is the number of a constraint; rising */
} Column;

typedef struct {
  guint row;
  HnDomain *domains;
  Counter *counters;
  RestrictedMdd mdd;
  VECTOR(Column *) columns;
} Subproblem;

typedef struct {
  guint link;
  float scale;
  double least, most;     /* what is left for the region */
  double lowest, highest; /* its price lies between these, and is fixed if they are equal */
  double surge;           /* as in its demand; it can take the price past `highest` */
  gboolean must;
} LinkingConstraint;

typedef struct {
  const Problem *problem;
  guint first, end, n_subproblems;
  Subproblem *subproblems;
  VECTOR(LinkingConstraint) constraints;
  guint *constraint_of_link;
  gboolean proves; /* it is a relaxation of the whole problem: the owned links are left out */
  double constant; /* the cost of all that the region does not touch */
} RestrictedMaster;

/* The candidate's rows, where they are filled, are the first columns. Missing a must by one costs
 * `penalty`. NULL if the worker had to stop. */
RestrictedMaster *hn_master_new(Worker *worker, const Region *region, double penalty,
                                gboolean proves);
void hn_master_free(RestrictedMaster *master);

/* Call it after changing a subproblem's domains. */
void hn_master_restrict(RestrictedMaster *master, Worker *worker, Subproblem *subproblem);

/* Takes the other rows' part in owned links from the candidate again. FALSE if the worker had to
 * stop. */
gboolean hn_master_anchor(RestrictedMaster *master, Worker *worker);

/* Adds a row to a subproblem's pool, or returns NULL if it is there or breaks a must. */
Column *hn_master_add_column(RestrictedMaster *master, Worker *worker, Subproblem *subproblem,
                             const HnValue *values);

/* Fills the worker's prices for a subproblem from the constraints'. */
void hn_master_set_prices(const RestrictedMaster *master, Worker *worker,
                          const Subproblem *subproblem, const float *prices);

static inline double hn_column_score(const Column *column, const float *prices) {
  float even = 0, odd = 0;
  guint i = 0;
  for (; i + 1 < column->n_entries; i += 2) {
    even += prices[column->entries[i].link] * (float)column->entries[i].weight;
    odd += prices[column->entries[i + 1].link] * (float)column->entries[i + 1].weight;
  }
  if (i < column->n_entries)
    even += prices[column->entries[i].link] * (float)column->entries[i].weight;
  return (double)column->cost + column->leaning + even + odd;
}

/* The column that is not barred and scores least, or NULL; `*score` is then infinite. */
Column *hn_subproblem_best_column(const Subproblem *subproblem, const float *prices, double *score);
Column *hn_subproblem_heaviest_column(const Subproblem *subproblem);

/* Prices one subproblem: adds its cheapest column if that beats the pool, and returns a lower bound
 * on the score of any. `*added` is the column or NULL. */
double hn_master_price(RestrictedMaster *master, Worker *worker, Subproblem *subproblem,
                       const float *prices, PricingLevel level, Column **added);

/* Brings a price within the constraint's limits, and returns what the constraint then adds to the
 * lower bound. */
double hn_constraint_worth(const LinkingConstraint *constraint, float *price);

/* Writes down for the checker that these prices gave this bound. */
void hn_master_write_proof(const RestrictedMaster *master, const float *prices, double bound,
                           Proof *proof);

/* Puts each subproblem's heaviest column into the candidate. */
void hn_master_round(const RestrictedMaster *master, Worker *worker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RestrictedMaster, hn_master_free)
