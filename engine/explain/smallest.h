/* The cheapest reason for what one automaton forces. */
#pragma once

#include <hence/nfa.h>

/* One request about a rule's line. Each array has an entry for each of its cells. */
typedef struct {
  guint length;
  const HnDomain *known;
  const HnDomain *target; /* values to rule out; all zero asks why the rule cannot be met */
  const guint *costs;     /* of citing one fact about the cell; above zero */
} Request;

typedef struct Smallest Smallest;

/* NULL for an automaton that is too large or too irregular for this to be cheap. */
Smallest *hn_smallest_new(const HnNfa *nfa);
void hn_smallest_free(Smallest *smallest);

/* Sets each cell of `reason` to its known domain or to all values. The known domains must force the
 * target. Returns TRUE if no cheaper choice of cells exists; otherwise the reason is only sound. */
gboolean hn_smallest_reason(const Smallest *smallest, const Request *request, HnDomain *reason);
