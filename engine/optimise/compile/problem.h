/* A model taken apart into rows and the sums that link them. Once compiled it is only read.
 *
 * Throughout the optimiser a cell has a row and a position. A column is always one of the master.
 *
 * A grid costs the constant, plus its rows' own costs, plus its links' costs, plus whatever the
 * loose rules cost: those across rows that cannot be written as a sum of single cells.
 *
 * A link is owned if it is mostly about one row, as someone's fair share of everyone's nights is.
 * Such links are dense, and their costs are lumpy, so they are not priced. The owner's search has
 * a counter for its part, and takes the other rows' part as given. */
#pragma once

#include "engine/optimise/compile/row.h"

#include <hence/search.h>

typedef struct {
  Demand demand;
  gint scale;  /* its largest weight */
  guint owner; /* a row, or HN_NO_INDEX */

  /* Where it comes from, for the checker. The rule's total is `base` + the link's, unless there is
   * a `term`, whose facts the link then counts. */
  guint rule, term;
  gint64 base;
} Link;

typedef struct {
  guint link;
  gint weight;
} Entry;

/* What each choice, [cell × n_values + value], adds to links, by rising link. Two terms of a link
 * on one cell are two entries. */
typedef struct {
  guint *first;
  Entry *at;
} Entries;

typedef struct {
  HnModel *model;
  guint n_rows, n_positions, n_values, n_cells;
  guint grain; /* positions that are worth one of a roster's days, in sizing searches */
  HnDomain *domains;
  gboolean impossible;
  gint64 constant;
  gint64 ceiling;      /* no grid costs more */
  double fine, coarse; /* what a small and a large wish cost */
  Row *rows;
  VECTOR(Link) links;
  Entries shared, owned;
  VECTOR(guint) owned_links;
  GPtrArray *owners_terms;
  VECTOR(const HnRule *) loose;
  gboolean has_must_links, has_loose_musts;
  GHashTable *dfas;  /* by rule */
  SpellRows *spells; /* if the model is declared to be of spells */
} Problem;

/* The rows are still to be compiled, each once, on any thread. `domains` and `limits` may
 * be NULL. Each gives up if it is interrupted, with NULL or FALSE. */
Problem *hn_problem_new(HnModel *model, const HnDomain *domains, const HnLimits *limits);
gboolean hn_problem_compile_row(Problem *problem, guint row, const HnLimits *limits);
void hn_problem_free(Problem *problem);

#define FOR_EACH_OF(entry, entries, choice)                                                        \
  for (const Entry *entry = &(entries).at[(entries).first[choice]],                                \
                   *end_ = &(entries).at[(entries).first[(choice) + 1]];                           \
       entry < end_; entry++)

/* What a value in a cell adds to the links that have no owner. */
#define FOR_EACH_ENTRY(entry, problem, cell, value)                                                \
  FOR_EACH_OF(entry, (problem)->shared, (gsize)(cell) * (problem)->n_values + (value))
