/* The cheapest-row search for a row of spells. It is exact, unless the row's graph is not, or the
 * query is a quick one on a row with large counts. */
#pragma once

#include "engine/optimise/pricing/pricer.h"

typedef struct SpellPricer SpellPricer;

SpellPricer *hn_spell_pricer_new(guint64 *effort);
void hn_spell_pricer_free(SpellPricer *pricer);

/* As hn_find_cheapest(). */
Answer hn_find_cheapest_spells(SpellPricer *pricer, const RestrictedMdd *mdd, const Query *query,
                               HnValue *values);
