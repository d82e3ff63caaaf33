/* Some musts and domains of a model, sorted into what each row can give and the lines that link the
 * rows. A line is a linear bound on single cells that follows from one must.
 *
 * A weighting gives each line a whole number: positive to take its least so many times, negative
 * to take its most. It is short if the rows cannot give what the lines so weighted need. */
#pragma once

#include "engine/counting/capacity.h"

#include <hence/counting.h>

typedef struct {
  guint rule, term; /* as in an HnAllowance */
  gint64 least, most;
  guint first_term, end_term; /* among the census's */
  guint first_column, last_column;
  double scale;     /* its largest weight */
  double magnitude; /* no total or bound of it is further from 0 */
  guint family;     /* the first line that differs from it only in its columns and bounds */
  gboolean counts;  /* all its weights are 1 */
  gboolean dropped;
} Line;

typedef struct {
  Workshop *workshop;
  VECTOR(Line) lines;
  VECTOR(HnWeightedFact) terms;
  Entries entries;       /* `link` is a line; one entry for each */
  Capacity **capacities; /* for each row */
  gint64 *gains;         /* [cell × n_values + value], under the weighting that was tried last */
} Census;

/* `premises` has rules, none of them a wish, and facts on different cells. Those that are neither a
 * row's own nor give a line are left out. */
Census *hn_census_new(Workshop *workshop, const HnConflict *premises);
void hn_census_free(Census *census);

static inline gsize hn_census_row_size(const Census *census) {
  return (gsize)census->workshop->columns * census->workshop->n_values;
}

static inline const gint64 *hn_census_row_gains(const Census *census, guint row) {
  return census->gains + row * hn_census_row_size(census);
}

/* Adds what a row's word gives each line to `totals`, `factor` times. */
void hn_census_add_word(const Census *census, guint row, const HnValue *word, double factor,
                        double *totals);

/* How far a total is below the line's least or, as a negative number, above its most. */
static inline double hn_line_miss(const Line *line, double total) {
  if (line->dropped)
    return 0;
  return total < (double)line->least ? (double)line->least - total
                                     : MIN((double)line->most - total, 0);
}

/* Gives each row a word to start from. Returns one that has none, or HN_NO_INDEX. */
guint hn_census_fill(Census *census);

/* Sets the gains, and what the lines need. FALSE if the weighting takes a bound that is not there
 * or its numbers are too large. */
gboolean hn_census_weigh(Census *census, const gint64 *weights, gint64 *needed);

/* Is it short as far as the pricer can tell? A no is certain, and most are very quick. */
gboolean hn_census_seems_short(Census *census, const gint64 *weights);

/* Has the caller's limit run out, or has pricing taken this much effort? */
static inline gboolean hn_census_must_stop(const Census *census, guint64 until) {
  return census->workshop->effort >= until || hn_limits_interrupted(&census->workshop->limits);
}

/* prices.c: a new weighting that seems short, or NULL. If `plain`, it has small weights if it can.
 */
gint64 *hn_find_weighting(Census *census, gboolean plain, guint64 effort);

/* weighting.c: looks for a weighting that seems short and is like these prices, which are for each
 * line. The largest weight that rounding tries is `finest`. `tried` remembers those that failed. */
gboolean hn_round_prices(Census *census, const double *prices, guint finest, GHashTable *tried,
                         gint64 *weights);
gboolean hn_round_prices_to(Census *census, const double *prices, double largest, gint64 *weights);

/* Cuts a weighting that seems short down to the plainest that it can find. Returns its band. */
guint hn_simplify_weighting(Census *census, gint64 *weights);

/* The same lines in the units of the rows' own sums, such as minutes. FALSE if they have none. */
gboolean hn_weigh_as_rows_do(const Census *census, const gint64 *weights, gint64 *restated);

/* shortage.c: the weighting as a shortage, proved; or NULL if it is none after all. `conflict` gets
 * what it rests on, less what it can spare if `loosen` is set. */
HnShortage *hn_prove_shortage(Census *census, const gint64 *weights, gboolean loosen,
                              HnConflict **conflict);

/* A new weighting with a shortage's weights on those of its lines that the census has. */
gint64 *hn_weighting_of(const Census *census, const HnShortage *shortage);

/* Appends Premises. */
void hn_conflict_add(HnConflict *conflict, const GArray *premises);

/* For a census that is filled; NULL if none is found within this effort. Otherwise `conflict` gets
 * the rules and facts that it rests on, which are not yet minimal. A `plain` one is for people. */
HnShortage *hn_find_shortage(Census *census, gboolean plain, guint64 effort, HnConflict **conflict);

/* shrink.c: makes that conflict minimal, if it can. */
void hn_shrink_shortage(Workshop *workshop, const HnShortage *shortage, HnConflict *conflict,
                        const HnOptions *options);

/* witness.c: local search for a grid that meets the lines, from one whose rows have words that they
 * allow. `weights`, which may be NULL, says which lines are dear. Row `first`, unless it is
 * HN_NO_INDEX, is tried first. The grid ends as the nearest that was found. */
gboolean hn_seek_witness(Census *census, const gint64 *weights, guint first, guint n_steps,
                         HnValue *grid);

/* A new grid of each row's latest word. */
HnValue *hn_census_grid(const Census *census);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Census, hn_census_free)
