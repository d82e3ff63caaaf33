/* The search for a shading that rules something out. Bands, a linear programme and a shortage each
 * propose some; none of that has to be right, as every one is put to the lines. */
#pragma once

#include "engine/counting/shares.h"

/* What a shading does, and how much there is to check in it. */
typedef struct {
  gint64 slack;
  guint n_settled; /* cells that lose a value */
  guint effort;    /* as hn_shading_effort() */
  double price;    /* its effort for what it does; INFINITY if it does nothing that is asked for */
} Worth;

typedef struct {
  Shares *shares;
  HnFact target; /* values of which some must go; with HN_NO_INDEX for a cell, any will do */
  const HnLimits *limits;
  gboolean is_narrow; /* the step is to conclude nothing but the target */
  Shade best;         /* its gains are NULL until one is found */
  Worth worth;
} ShadeSearch;

/* Takes `shares`. */
ShadeSearch hn_shade_search_of(Shares *shares, HnFact target, const HnLimits *limits);
void hn_shade_search_clear(ShadeSearch *search);

/* Keeps a copy if it is better than the best so far, and tells whether it was. */
gboolean hn_shade_offer(ShadeSearch *search, const Shade *shade);

/* Makes the best smaller and more regular, for as long as that lowers its price. */
void hn_shade_simplify(ShadeSearch *search);

/* Whether a cell has one of the values is still open. */
static inline gboolean hn_is_open_to(HnDomain domain, HnDomain values) {
  return (domain & values) != 0 && (domain & ~values) != 0;
}

/* The sets of values that people count, in turn from 0: all but the blank, and then each alone. It
 * is empty after the last. */
HnDomain hn_counted_values(const Shares *shares, guint turn);

/* The weights in use are a set of these. Two that share a bit pass for one, which does no harm. */
static inline guint64 hn_bit_of_weight(gint64 weight) { return (guint64)1 << weight % 61; }

guint hn_effort_of_count(guint n_lines, guint n_cells, guint64 weights);

void hn_propose_bands(ShadeSearch *search);

/* The time that it takes grows with the square of the programme's rows, so those are limited. */
void hn_propose_by_programme(ShadeSearch *search, guint most_rows);

/* For a model whose columns have sums. It starts a search of its own, over those of `rules` that
 * the shortage rests on; the shares are NULL if there is none. */
ShadeSearch hn_search_by_shortage(const HnModel *model, const HnDomain *domains,
                                  const GArray *rules, HnFact target, const HnLimits *limits);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ShadeSearch, hn_shade_search_clear)
