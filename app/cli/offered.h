/* Changes to a filled roster, as `swaps`, `why` and `repair` print them. */
#pragma once

#include "app/cli/reply.h"
#include "puzzles/roster/solve/offer.h"

/* The members "changes", "cost", "added", "text", "people", "pay" and "effects". */
void reply_offer(GString *out, const Document *document, const RosterOffer *offer);

/* Strings as an array, or for people one a line. */
void reply_strings(GString *out, const char *name, const GPtrArray *strings);
void tell_lines(GString *out, const char *indent, const GPtrArray *lines);
