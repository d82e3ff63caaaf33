/* What the cheapest inside of a spell costs, for each way to leave it and many starts at once. */
#pragma once

#include "engine/optimise/compile/spell-graph.h"

#define STARTS 24 /* that are priced together, one to a vector lane */

/* A row's prices, a value at a time. They are infinite outside the domains, and go on for
 * MAX_SPELL + STARTS positions past the end. */
typedef struct {
  const float *prices; /* [value × stride + position] */
  const HnDomain *domains;
  gsize stride;
} ValuePrices;

/* All zero is a new one. */
typedef struct {
  VECTOR(float) costs; /* [node × STARTS + start] */
  guint64 effort;
} InteriorPricer;

void hn_interior_pricer_clear(InteriorPricer *pricer);

/* Fills `exits`, [exit × STARTS + start - first], for spells of up to `longest` positions. With
 * none, only the nodes are priced. */
void hn_price_interior(InteriorPricer *pricer, const Interior *interior, const ValuePrices *prices,
                       guint first, guint longest, float *exits);

/* Writes the cheapest spell that starts here and leaves so, which there must be, into a row. */
void hn_trace_interior(InteriorPricer *pricer, const Interior *interior, const ValuePrices *prices,
                       guint start, guint exit, HnValue *row);
