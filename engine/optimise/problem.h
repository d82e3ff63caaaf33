/* A model taken apart into rows and the sums that link them. Once compiled it is only read.
 *
 * A grid costs the constant, plus its rows' own costs, plus its links' costs, plus whatever the
 * loose rules cost: those across rows that cannot be written as a sum of single cells. */
#pragma once

#include "row.h"

#include <hence/search.h>

typedef struct {
  Demand demand;
  gint scale; /* its largest weight */
} Link;

typedef struct {
  guint link;
  gint weight;
} Entry;

typedef struct {
  HnModel *model;
  guint n_rows, n_columns, n_values, n_cells;
  HnDomain *domains;
  gboolean impossible;
  gint64 constant;
  gint64 ceiling;      /* no grid costs more */
  double fine, coarse; /* what a small and a large wish cost */
  Row *rows;
  VECTOR(Link) links;
  guint *first_entry; /* [cell × n_values + value]: what that choice adds to links */
  Entry *entries;
  VECTOR(const HnRule *) loose;
  gboolean has_must_links, has_loose_musts;
  GHashTable *machines; /* by fingerprint */
} Problem;

/* The rows are still to be compiled, each once, on any thread. `domains` may be NULL. */
Problem *hn_problem_new(HnModel *model, const HnDomain *domains);
void hn_problem_compile_row(Problem *problem, guint row);
void hn_problem_free(Problem *problem);

#define FOR_EACH_ENTRY(entry, problem, cell, value)                                                \
  for (const Entry *                                                                               \
           entry =                                                                                 \
              &(problem)->entries[(problem)->first_entry[(gsize)(cell) * (problem)->n_values +     \
                                                         (value)]],                                \
          *end_ = &(problem)->entries[(problem)->first_entry[(gsize)(cell) * (problem)->n_values + \
                                                             (value) + 1]];                        \
       entry < end_; entry++)
