/* A grid under revision, with its cost kept up to date. It may break musts across rows. */
#pragma once

#include "engine/optimise/compile/problem.h"

typedef struct {
  const Problem *problem;
  HnValue *values;            /* HN_NO_VALUE in a row that is not filled yet */
  gint64 *row_costs;          /* ROW_BROKEN for such a row */
  gint64 *totals;             /* for each link */
  gint64 *owned;              /* for each link that has an owner, its part of the total */
  gint64 cost;                /* without the loose rules */
  guint n_unfilled, n_missed; /* rows, and links that are musts */
  double *penalties; /* for each link that is a must: what missing it by one is taken to cost */
  double penalty;    /* and what the missed ones come to */
} Candidate;

Candidate *hn_candidate_new(const Problem *problem);
void hn_candidate_free(Candidate *candidate);

static inline HnValue *hn_candidate_row(const Candidate *candidate, guint row) {
  return &candidate->values[(gsize)row * candidate->problem->n_positions];
}

/* `cost` is the row's own, and not ROW_BROKEN. */
void hn_candidate_set_row(Candidate *candidate, guint row, const HnValue *values, gint64 cost);

/* Takes over the rows of `values` that differ and keep their own musts. `grid` is scratch. */
void hn_candidate_load(Candidate *candidate, const HnValue *values, HnValue *grid);

/* Copies a row's counters, giving those of the links that it owns their demands, with the other
 * rows as they are now. A must becomes a wish at its penalty. */
void hn_candidate_anchor(const Candidate *candidate, guint row, Counter *counters);

/* Takes a row's cells out of the totals of links with no owner (-1), or puts them back (1). */
void hn_candidate_count(Candidate *candidate, guint row, guint first, guint end, gint sign);

/* What each value in these positions would add to the links' costs and penalties, as
 * [(position - first) × n_values + value]. `counted` says whether the row is in the totals now. */
void hn_candidate_prices(Candidate *candidate, guint row, guint first, guint end, gboolean counted,
                         float *prices);

/* Makes the musts that are missed now dearer, and the others a little cheaper. */
void hn_candidate_press(Candidate *candidate);

/* Makes the musts that are missed dearer or, if none is, all of them cheaper, down to far less than
 * a wish costs. So the search goes to and fro across the edge of what is valid. */
void hn_candidate_oscillate(Candidate *candidate);

/* Starts the penalties afresh, at `factor` times what a large wish costs. */
void hn_candidate_set_penalties(Candidate *candidate, double factor);

static inline gboolean hn_candidate_is_valid(const Candidate *candidate) {
  return candidate->n_unfilled == 0 && candidate->n_missed == 0;
}

/* Lower is better. */
static inline double hn_candidate_merit(const Candidate *candidate) {
  return (double)candidate->cost + (candidate->n_missed ? candidate->penalty : 0);
}

/* The whole cost, loose rules included, or ROW_BROKEN if it breaks any must. */
gint64 hn_candidate_judge(const Candidate *candidate);
