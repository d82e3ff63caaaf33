/* Writing a constraint for the learning core. */
#pragma once

#include <hence/solver.h>

HN_BEGIN_DECLS

typedef struct HnPropagator HnPropagator;

typedef struct {
  /* Called once at first, and then after a watched literal became true, when the clauses have
   * nothing more to say. Its own deductions do not wake it, unless `repeats` is set. Returns FALSE
   * as soon as hn_solver_imply() or hn_solver_fail() does. */
  gboolean (*propagate)(gpointer data, HnSolver *solver);

  /* Says why it implied `literal` (HN_FALSE after a failure) by calling hn_solver_cite(). This is
   * asked late, so it must look at the past through the *_then() functions. */
  void (*explain)(gpointer data, HnSolver *solver, HnLiteral literal, guint32 hint);

  /* Optional: told the tag of each watch that fires, its own deductions included. */
  void (*notice)(gpointer data, HnSolver *solver, guint32 tag);

  GDestroyNotify free;
  gboolean slow; /* runs only when no other propagator is waiting */
  gboolean repeats;
} HnPropagatorClass;

/* The solver owns `data` from now on. The class must outlive the solver. */
HnPropagator *hn_solver_add_propagator(HnSolver *solver, const HnPropagatorClass *class,
                                       gpointer data);

/* Wake when the literal becomes true, the variable loses a value, or a bound moves. */
void hn_solver_watch(HnSolver *solver, HnPropagator *propagator, HnLiteral literal, guint32 tag);
void hn_solver_watch_variable(HnSolver *solver, HnPropagator *propagator, HnVariable variable,
                              guint32 tag);
void hn_solver_watch_integer(HnSolver *solver, HnPropagator *propagator, HnInteger integer,
                             guint32 tag);

/* Has the propagator run again, after its data was tightened between searches. */
void hn_solver_wake(HnSolver *solver, HnPropagator *propagator);

/* For propagate(). `hint` comes back to explain(). FALSE means a conflict. */
gboolean hn_solver_imply(HnSolver *solver, HnLiteral literal, guint32 hint);
gboolean hn_solver_fail(HnSolver *solver, guint32 hint);

/* Removes every value outside `keep`, each as the literal "variable ≠ value". */
gboolean hn_solver_narrow(HnSolver *solver, HnVariable variable, HnDomain keep, guint32 hint);

/* Call before changing `*word`, to have it restored on backtracking. */
void hn_solver_save(HnSolver *solver, guint64 *word);

/* For explain(): the state just before the literal in question was implied. */
gboolean hn_solver_was_true_then(const HnSolver *solver, HnLiteral literal);
HnDomain hn_solver_domain_then(const HnSolver *solver, HnVariable variable);
gint hn_solver_lower_then(const HnSolver *solver, HnInteger integer);
gint hn_solver_upper_then(const HnSolver *solver, HnInteger integer);

/* The value that `literal`, of the form "variable ≠ value", removes. */
HnValue hn_solver_removed_value(const HnSolver *solver, HnVariable variable, HnLiteral literal);

/* Adds to the reason a literal that was true then, or the loss of each of `removed`. */
void hn_solver_cite(HnSolver *solver, HnLiteral literal);
void hn_solver_cite_removed(HnSolver *solver, HnVariable variable, HnDomain removed);

HN_END_DECLS
