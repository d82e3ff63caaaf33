/* Looking inside the learning core, for teaching and for testing reasons. */
#pragma once

#include <hence/solver.h>

HN_BEGIN_DECLS

typedef enum {
  HN_EVENT_DECISION,    /* `literal` was chosen or assumed, opening `level` */
  HN_EVENT_PROPAGATION, /* `literals`, all true, imply `literal` */
  HN_EVENT_CONFLICT,    /* `literals` are all true and cannot be */
  HN_EVENT_LEARNED,     /* `literals` is the clause; `literal`, its first, denies the first UIP */
  HN_EVENT_BACKJUMP,    /* everything above `level` is undone */
  HN_EVENT_RESTART,     /* likewise */
} HnEventType;

typedef struct {
  HnEventType type;
  guint level;
  HnLiteral literal;
  const HnLiteral *literals; /* valid during the call */
  guint n_literals;
  guint source; /* the label of the propagator behind it, or HN_NO_INDEX for a clause */
} HnEvent;

typedef void (*HnTraceFunc)(const HnEvent *event, gpointer data);

/* While a trace is set every reason is built at once, so the search is slower but the same. */
void hn_solver_set_trace(HnSolver *solver, HnTraceFunc trace, gpointer data);

/* Labels the propagators added from now on. */
void hn_solver_set_label(HnSolver *solver, guint label);

/* If `literal` is about a variable, tells which, and the values that it leaves to it. */
gboolean hn_solver_describe(const HnSolver *solver, HnLiteral literal, HnVariable *variable,
                            HnDomain *values);

HN_END_DECLS
