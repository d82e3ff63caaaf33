/* Proving by counting that there is no solution. Clause learning takes exponentially long to see
 * that 14 rows cannot fill 15 places, so hn_optimise() and hn_find_conflict() also count. In every
 * call `domains` and `options` may be NULL. */
#pragma once

#include <hence/conflict.h>
#include <hence/search.h>

HN_BEGIN_DECLS

/* A must that is a sum, taken `weight` times: it needs weight × least. */
typedef struct {
  guint rule;
  gint64 weight; /* positive */
} HnDemand;

/* A must that is a sum, taken `weight` times the other way: it allows weight × most. With a `term`,
 * the must forbids that term, which therefore allows weight × all but one of its facts. */
typedef struct {
  guint rule, term; /* HN_NO_INDEX for the whole sum */
  gint64 weight;    /* positive */
} HnAllowance;

typedef struct {
  HnFact fact;
  gint64 weight;
} HnWeightedFact;

/* A group of cells. Under the musts within it and the domains, the weights of its facts that hold
 * add up to no more than `most`. A weight may be negative. */
typedef struct {
  GArray *facts; /* HnWeightedFact, cells rising */
  gint64 most;
} HnSupply;

/* "These sums need N, and these groups of cells can give only M." No value of any cell adds more
 * to the demands than to the supplies and the allowances together. */
typedef struct {
  GArray *demands;     /* HnDemand, from left to right */
  GArray *supplies;    /* HnSupply */
  gint64 needed, most; /* the demands' total less the allowances', which is greater than the next */
  guint band;          /* the band of columns that holds it (hence/structure.h), or HN_NO_INDEX */
  GArray *allowances;  /* HnAllowance, from left to right */
} HnShortage;

/* Does the arithmetic hold? Each group's own `most` is taken on trust. */
gboolean hn_shortage_adds_up(const HnShortage *shortage, const HnModel *model);

typedef enum {
  HN_ARGUMENT_ROW,         /* the musts and domains within one row clash */
  HN_ARGUMENT_SHORTAGE,    /* sums across the rows need more than the rows can give */
  HN_ARGUMENT_CIRCULATION, /* no cycle of this length has the counts that its columns need */
  HN_ARGUMENT_SEARCH,
  HN_ARGUMENT_BALANCE, /* a shortage that has allowances; it is sought together with the others */
} HnArgument;

typedef struct {
  HnStatus status;      /* NONE, SOLVED if there is nothing to refute, or UNKNOWN */
  HnArgument argument;  /* the last that was tried */
  HnConflict *conflict; /* with NONE. It is cut down, and may do without some of a shortage. */
  HnShortage *shortage; /* with HN_ARGUMENT_SHORTAGE or HN_ARGUMENT_BALANCE */
} HnRefutation;

/* Why there is no solution, by the plainest argument that shows it: the first in their list. */
HnRefutation *hn_refute(HnModel *model, const HnDomain *domains, const HnOptions *options);
void hn_refutation_free(HnRefutation *refutation);

/* The same for a model that is known to have no solution, as after hn_optimise(). The status is
 * NONE however soon a limit runs out: the conflict is then what was left of all the musts and
 * domains. */
HnRefutation *hn_explain_none(HnModel *model, const HnDomain *domains, const HnOptions *options);

/* As hn_solve(), but it also counts, and gives up soon whatever the limits. */
HnResult *hn_glance(HnModel *model, const HnDomain *domains, const HnValue *hint,
                    const HnOptions *options);

/* `options`, or the defaults, with this share of the time that is left. */
HnOptions hn_share_of_time(const HnOptions *options, double share);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnRefutation, hn_refutation_free)

HN_END_DECLS
