/* Weighted sums of literals: counts, linear constraints and costs. */
#pragma once

#include <hence/solver.h>

HN_BEGIN_DECLS

typedef struct HnLinear HnLinear;

HnLinear *hn_linear_new(void);
void hn_linear_free(HnLinear *linear);

/* Weights may be negative, and a literal may come more than once. */
void hn_linear_add(HnLinear *linear, gint64 weight, HnLiteral literal);
void hn_linear_add_integer(HnLinear *linear, const HnSolver *solver, gint64 weight,
                           HnInteger integer);

/* The sum in the solver's last solution. */
gint64 hn_linear_solution(const HnLinear *linear, const HnSolver *solver);

void hn_post_at_least(HnSolver *solver, const HnLinear *linear, gint64 least);
void hn_post_at_most(HnSolver *solver, const HnLinear *linear, gint64 most);

/* Told the cost of each better solution, which the solver then holds. */
typedef void (*HnCostFunc)(HnSolver *solver, gint64 cost, gpointer data);

/* Branch and bound for the least cost below `above`. The solver keeps the best solution, and from
 * then on admits only cheaper ones. NONE means that nothing costs less than `above`. */
HnStatus hn_solver_minimise(HnSolver *solver, const HnLinear *cost, gint64 above,
                            const HnLimits *limits, HnCostFunc improved, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnLinear, hn_linear_free)

HN_END_DECLS
