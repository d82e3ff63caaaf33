/* Finding grids that meet a model's musts. In every call `domains` gives each cell's candidates,
 * or is NULL for all of them, and `options` may be NULL. */
#pragma once

#include <hence/model.h>

HN_BEGIN_DECLS

typedef struct {
  HnStatus status;
  HnValue *values;        /* the solution, or NULL */
  HnValue *other;         /* a different one, from hn_check() */
  gboolean unique;        /* hn_check() proved that there is no other */
  gboolean line_solvable; /* single rules alone fixed every cell */
  gint64 cost;            /* of `values` */
  gboolean has_bound;
  gint64 bound; /* proved: no solution costs less */
  HnStats stats;
} HnResult;

void hn_result_free(HnResult *result);

/* Any solution. `hint`, if not NULL, is a grid whose values are tried first. */
HnResult *hn_solve(HnModel *model, const HnDomain *domains, const HnValue *hint,
                   const HnOptions *options);

/* Up to two solutions. SOLVED with neither `other` nor `unique` means that a limit ran out. */
HnResult *hn_check(HnModel *model, const HnDomain *domains, const HnValue *hint,
                   const HnOptions *options);

/* Sets `possible`, for each cell, to the values that it has in some solution. After UNKNOWN it has
 * those found so far. */
HnStatus hn_possible_values(HnModel *model, const HnDomain *domains, const HnValue *hint,
                            const HnOptions *options, HnDomain *possible);

/* Estimates each value's share of the solutions by counting paths through the automata and passing
 * the counts between them. Free the result, indexed [cell × n_values + value], with g_free(). */
float *hn_estimate_odds(HnModel *model, const HnDomain *domains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnResult, hn_result_free)

HN_END_DECLS
