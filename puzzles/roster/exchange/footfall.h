/* Demand by the hour from a table of sales or footfall: a column of times, and columns of amounts.
 */
#pragma once

#include "puzzles/roster/document/roster.h"

#define FOOTFALL_MAX_ROWS 200000
#define FOOTFALL_MAX_COLUMNS 64
#define FOOTFALL_MAX_AMOUNT 1e12

/* One column of amounts. */
typedef struct {
  char *name;
  double *hourly; /* for each column of the roster, how much there is an hour */
  char *remark;   /* a sentence on how its numbers were read, or NULL */
  GError *fault;  /* why it cannot be used, or NULL */
} FootfallSeries;

typedef struct {
  guint columns, open_quarters;
  GArray *series;   /* FootfallSeries; at least one has no fault */
  guint likeliest;  /* among them */
  GPtrArray *notes; /* sentences on which rows were used, and how */
} Footfall;

/* For a roster by the hour. Where the rows have dates, each day takes those of its own date, or
 * else the mean of the same weekday, or else the mean of all. For several days, columns that are
 * headed with weekdays also make one more series, in which each day has its own. */
Footfall *footfall_read(const Source *source, const Roster *roster, GError **error);
void footfall_free(Footfall *footfall);

static inline const FootfallSeries *footfall_series(const Footfall *footfall, guint index) {
  return &g_array_index(footfall->series, FootfallSeries, index);
}

/* A new curve with one person for every `each` an hour or part of that, and in the open hours never
 * under `least`. */
GArray *footfall_curve(const Footfall *footfall, guint series, guint each, guint least,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Footfall, footfall_free)
