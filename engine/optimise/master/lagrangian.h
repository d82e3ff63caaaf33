/* Column generation by a first-order method, for regions too large for the simplex method. */
#pragma once

#include "engine/optimise/master/restricted-master.h"

typedef struct {
  guint n_settling; /* passes over the subproblems that approach the linear optimum */
  guint n_diving;   /* and those that then draw each subproblem to one column */
  double stiffness; /* 1 is usual */
} Schedule;

/* Leaves the best grid that the dive met in the candidate, which has to be filled. The master keeps
 * the columns, and the worker the prices at the end of settling. */
void hn_lagrangian_run(Worker *worker, RestrictedMaster *master, const Schedule *schedule);

/* Proves the bound at which each wish for a most is priced at its weight, and takes those prices as
 * the worker's multipliers if that is worth anything. */
void hn_lagrangian_try_slopes(Worker *worker, RestrictedMaster *master);
