/* One row's own rules, where rows are made of spells: a graph for its automata, and a count of some
 * values, such as hours, in each of a few segments. The problem takes whatever fits neither. */
#pragma once

#include "engine/optimise/compile/spell-graph.h"
#include "engine/optimise/compile/tally.h"

/* No spell runs from one segment into the next. */
typedef struct {
  guint first, end;
  guint most;    /* the highest count that its musts allow */
  gint64 *costs; /* for each count up to that, or REJECTED; NULL if nothing is counted here */
} Segment;

typedef struct {
  const HnDomain *domains;
  VECTOR(Reading) readings;
  guint8 *depths; /* for each position, how many read it */
  HnDomain counted;
  VECTOR(Segment) segments; /* once it is compiled, they cover the row in order */
  const SpellGraph *graph;
} SpellRow;

/* What the rows of one problem share. */
typedef struct SpellRows SpellRows;

/* `domains` has every cell, and must last. */
SpellRows *hn_spell_rows_new(const HnModel *model, const HnDomain *domains);
void hn_spell_rows_free(SpellRows *rows);

SpellRow *hn_spell_rows_get(SpellRows *rows, guint row);

/* Each is for a rule within one row, and is FALSE if it cannot be taken. Sums that matter most
 * should come first, as a row takes only those that agree on what they count, and where. */
gboolean hn_spell_rows_take_automaton(SpellRows *rows, const HnRule *rule);
gboolean hn_spell_rows_take_sum(SpellRows *rows, const HnRule *rule, const Demand *demand);

/* Once for each row, on any thread. FALSE if it is interrupted. */
gboolean hn_spell_rows_compile(SpellRows *rows, guint number, const HnLimits *limits);

/* What the automata and the counts cost, or REJECTED. */
gint64 hn_spell_row_cost(const SpellRow *row, const HnValue *values);
