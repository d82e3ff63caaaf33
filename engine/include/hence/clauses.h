/* Constraints as clauses on which unit propagation alone reaches domain consistency (Bacchus 2007).
 * The variables of a constraint are all different. */
#pragma once

#include <hence/graph.h>
#include <hence/solver.h>

HN_BEGIN_DECLS

/* The variables take one of the tuples, which are stored one after another. This has a literal for
 * each tuple, and a clause for the supports of each value. */
void hn_encode_table(HnSolver *solver, const HnVariable *variables, guint n_variables,
                     const HnValue *tuples, guint n_tuples);

/* The same by its prime implicates, with no new literal. Fails with HN_ERROR_TOO_LARGE, having
 * posted nothing, past `max_clauses` or if the variables have more than 64 values in all. */
gboolean hn_encode_table_primes(HnSolver *solver, const HnVariable *variables, guint n_variables,
                                const HnValue *tuples, guint n_tuples, guint max_clauses,
                                GError **error);

/* `regular`, with a literal for each node and edge of the graph, deterministic or not. */
void hn_encode_regular(HnSolver *solver, const HnVariable *variables, guint n_variables,
                       const HnNfa *nfa);
void hn_encode_graph(HnSolver *solver, const HnVariable *variables, const HnGraph *graph);

/* From `least` to `most` of the variables take one of `values`. */
void hn_encode_among(HnSolver *solver, const HnVariable *variables, guint n_variables,
                     HnDomain values, guint least, guint most);

typedef struct {
  guint start, length;
  guint least, most;
} HnWindow;

/* Gen-sequence: `among` with the same values over each window. Unit propagation finds every
 * failure, but domain consistency takes the failed-literal test. With `probe` the test runs at
 * every node of the search; without, hn_solver_probe() can run it between searches. */
void hn_encode_sequence(HnSolver *solver, const HnVariable *variables, guint n_variables,
                        HnDomain values, const HnWindow *windows, guint n_windows, gboolean probe);

/* Breaks the symmetry between two rows: `lesser` comes no later than `greater` in dictionary
 * order, or before it if `strict`. */
void hn_encode_lex(HnSolver *solver, const HnVariable *lesser, const HnVariable *greater,
                   guint length, gboolean strict);

HN_END_DECLS
