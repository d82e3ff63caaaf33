/* Sums within one row, rewritten to be read position by position. */
#pragma once

#include "engine/model/sum-form.h"
#include "engine/optimise/compile/weighted-dfa.h"

/* What a sum asks of its total; the fields are those of HnRule. */
typedef struct {
  gint64 least, most, under, over, unit;
  gboolean soft;
  gint64 surge; /* of a link: n too many cost n × (n - 1) times this as well */
} Demand;

static inline gint64 hn_demand_miss(const Demand *demand, gint64 total) {
  return total < demand->least ? demand->least - total : MAX(total - demand->most, 0);
}

/* What a wish costs at this total. For a must, 0 or REJECTED. */
static inline gint64 hn_demand_cost(const Demand *demand, gint64 total) {
  gint64 miss = hn_demand_miss(demand, total);
  if (miss == 0 || !demand->soft)
    return miss ? REJECTED : 0;
  gint64 units = demand->unit == 1 ? miss : (miss + demand->unit - 1) / demand->unit;
  return units *
         (total < demand->least ? demand->under : demand->over + demand->surge * (units - 1));
}

/* A sum, or one term of a sum whose cost is linear, or one row's part of a sum. */
typedef struct {
  const HnTerm *terms;
  guint n_terms;
  Demand demand;
  guint link; /* 1 + the link of which this is the owner's part, or 0; it then demands nothing */
} Piece;

/* One fact of a term over several positions. A bit remembers whether all have held so far. */
typedef struct {
  guint position, bit;
  HnDomain values;
  gboolean opens, closes;
  gint weight;
} TallyMark;

/* The sum's total is base + step × count, and each position adds to the count. */
typedef struct {
  Piece piece;
  gint64 base, step;
  guint first, end; /* its positions; none if it is constant */
  guint n_values, n_bits;
  gint *weights; /* [(position - first) × n_values + value] */
  VECTOR(TallyMark) marks;
  guint *first_mark;    /* [position - first] */
  gint lowest, highest; /* the count lies between these */
} Tally;

/* `domains` has the row's cells, the first of which is `first_cell`. NULL if its weights are too
 * large or too many terms overlap. */
Tally *hn_tally_new(const Piece *piece, const HnDomain *domains, guint first_cell, guint n_values);
void hn_tally_free(Tally *tally);

/* TRUE only if the two have the same count in every row. */
gboolean hn_tally_counts_alike(const Tally *one, const Tally *other);

/* What this position adds to the count. The tally's bits in `pending` begin at `first_bit`. */
gint hn_tally_read(const Tally *tally, guint position, guint value, guint64 *pending,
                   guint first_bit);

/* The values that this position treats as it does `value`. */
HnDomain hn_tally_alike(const Tally *tally, guint position, guint value, HnDomain among);

/* One DFA over all positions for tallies that follow each other without overlap, or NULL if it
 * would be too large. */
WeightedDfa *hn_tally_chain(Tally *const *tallies, guint n_tallies, const HnDomain *domains,
                            guint n_positions);
