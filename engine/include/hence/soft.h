/* `regular` with a cost: by edit or Hamming distance (He 2013), or by the automaton's weights. */
#pragma once

#include <hence/distance.h>
#include <hence/linear.h>

HN_BEGIN_DECLS

typedef enum {
  HN_SOFT_BANDED,      /* edit distance looks only as far from the diagonal as it must */
  HN_SOFT_WHOLE_TABLE, /* the same results from the quadratic table, for comparison */
} HnSoftMethod;

/* The measure of the variables' word is at most `cost`. Domain-consistent on the variables, which
 * are all different, and raises the cost's lower bound, with subset-minimal reasons. */
void hn_post_soft_regular(HnSolver *solver, const HnVariable *variables, guint n_variables,
                          const HnNfa *nfa, HnMeasure measure, HnInteger cost, HnSoftMethod method);

/* Adds to `cost` exactly `weight` times the measure, however large that can be. */
void hn_post_regular_cost(HnSolver *solver, const HnVariable *variables, guint n_variables,
                          const HnNfa *nfa, HnMeasure measure, gint64 weight, HnLinear *cost);

HN_END_DECLS
