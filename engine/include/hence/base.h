/* The small types that every part of the engine shares. */
#pragma once

#include <glib.h>

/* The library is built with hidden symbols; only what stands between these two is exported. */
#define HN_BEGIN_DECLS G_BEGIN_DECLS _Pragma("GCC visibility push(default)")
#define HN_END_DECLS _Pragma("GCC visibility pop") G_END_DECLS

HN_BEGIN_DECLS

#define HN_MAX_VALUES 64
#define HN_NO_VALUE 0xff
#define HN_NO_INDEX G_MAXUINT

/* A value of a cell, which is also a letter of an automaton. */
typedef guint8 HnValue;

/* A set of values: bit v stands for value v. */
typedef guint64 HnDomain;

static inline HnDomain hn_domain_of(guint value) { return (HnDomain)1 << value; }

static inline HnDomain hn_domain_full(guint n_values) {
  return n_values >= HN_MAX_VALUES ? G_MAXUINT64 : hn_domain_of(n_values) - 1;
}

static inline gboolean hn_domain_has(HnDomain domain, guint value) {
  return (gboolean)(domain >> value & 1);
}

static inline guint hn_domain_size(HnDomain domain) { return (guint)__builtin_popcountll(domain); }

static inline gboolean hn_domain_is_single(HnDomain domain) {
  return domain != 0 && (domain & (domain - 1)) == 0;
}

/* The least value of a domain that is not empty. */
static inline HnValue hn_domain_first(HnDomain domain) { return (HnValue)__builtin_ctzll(domain); }

/* "This cell has one of these values." A single value is an "is", all but one a "not". */
typedef struct {
  guint cell;
  HnDomain values;
} HnFact;

typedef enum {
  HN_STATUS_UNKNOWN, /* a limit ran out before any answer */
  HN_STATUS_SOLVED,
  HN_STATUS_OPTIMAL, /* solved, and proved that nothing costs less */
  HN_STATUS_NONE,    /* proved to have no solution */
} HnStatus;

/* When to give up. All zero means never. A run that ends by `work` is repeatable. */
typedef struct {
  gint64 deadline; /* on the clock of g_get_monotonic_time() */
  guint64 work;    /* conflicts in a search, suppositions tried in the planner */
  gboolean (*cancelled)(gpointer data); /* may be called from any of the run's threads */
  gpointer data;
} HnLimits;

/* Has the deadline passed, or the caller cancelled? `limits` may be NULL. */
gboolean hn_limits_interrupted(const HnLimits *limits);

/* How `regular` is propagated during search. */
typedef enum {
  HN_PROPAGATOR_AUTO,
  HN_PROPAGATOR_NFA,
  HN_PROPAGATOR_DFA,
  HN_PROPAGATOR_CNF,
} HnPropagatorChoice;

/* All zero is a good default: no limits, one thread. */
typedef struct {
  HnLimits limits;
  guint threads;
  guint64 seed;
  HnPropagatorChoice propagator;
} HnOptions;

typedef struct {
  guint64 decisions, propagations, conflicts, restarts, probes;
  guint64 learned_literals;  /* summed over conflicts, for the mean clause length */
  guint64 backjumped_levels; /* summed over conflicts, for the mean backjump */
  guint64 automaton_states, automaton_transitions, graph_nodes, graph_edges;
  guint64 variables, clauses;
  guint64 expression_size; /* letters and sets in the automata's expressions */
} HnStats;

void hn_stats_add(HnStats *total, const HnStats *part);

/* The engine's messages are for programmers. An application words its own from the code. */
#define HN_ERROR (hn_error_quark())
GQuark hn_error_quark(void);

typedef enum {
  HN_ERROR_SYNTAX,
  HN_ERROR_TOO_LARGE,
  HN_ERROR_INTERRUPTED,
} HnError;

HN_END_DECLS
