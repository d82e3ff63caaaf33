/* What the musts of several days by the hour plainly ask and allow, for counting: how many people
 * each quarter hour needs, who is free for it, and how long each may work. */
#pragma once

#include "puzzles/roster/solve/flow.h"
#include "puzzles/roster/solve/search.h"

/* A part that asks for some people in one column. */
typedef struct {
  guint part;
  gint column, people;
  gboolean adds_up; /* nobody can serve both it and another of its column that adds up */
} Demand;

typedef struct {
  const Board *board;
  const Roster *roster;
  const HnDomain *domains;
  HnDomain *free;  /* those, less the values that a part forbids outright */
  GArray *bans;    /* guint: such parts */
  GArray *demands; /* Demand, by column */
  guint *starts;   /* where each column's begin among them, and where the last one's end */
  GArray **own;    /* guint: for each row, its other musts */
} Supply;

void supply_init(Supply *supply, const Board *board, const HnDomain *domains);
void supply_clear(Supply *supply);

static inline const Demand *supply_demand(const Supply *supply, guint index) {
  return &g_array_index(supply->demands, Demand, index);
}

/* Declares `fact`, and runs through the ways of serving a demand: one for each person at most. */
#define EACH_SERVER(supply, demand, fact)                                                          \
  for (const HnTerm *                                                                              \
           term = hn_model_rule((supply)->board->model, (demand)->part)->sum.terms,                \
          *term_end = term + hn_model_rule((supply)->board->model, (demand)->part)->sum.n_terms;   \
       term < term_end; term++)                                                                    \
    for (const HnFact *fact = term->facts; (fact) == term->facts; (fact)++)

static inline gboolean supply_is_free(const Supply *supply, const HnFact *fact) {
  return (supply->free[fact->cell] & fact->values) != 0;
}

/* The most quarter hours that someone may work on one day, or between two columns; or
 * FLOW_UNLIMITED. The parts that say so are appended to `parts`, unless that is NULL. */
gint supply_most_on_day(const Supply *supply, guint row, gint day, GArray *parts);
gint supply_most_between(const Supply *supply, guint row, gint first, gint last, GArray *parts);

/* Is it a must on all the hours that its person works between its columns? */
gboolean supply_counts_hours(const Board *board, guint part);

/* A new conflict of these parts (guint), with the fewest bans found, and failing those the pins,
 * that keep each cell from its values in `denied`. It uses that up. */
HnConflict *supply_conflict(const Supply *supply, const GArray *parts, HnDomain *denied);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Supply, supply_clear)
