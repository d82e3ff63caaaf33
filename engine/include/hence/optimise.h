/* The cheapest grid that meets a model's musts. */
#pragma once

#include <hence/search.h>

HN_BEGIN_DECLS

/* Told each better solution or bound, from any of the run's threads but never from two at once.
 * `best` is valid during the call. */
typedef void (*HnImprovedFunc)(const HnResult *best, gpointer data);

/* Runs until the optimum is proved or a limit ends it. `domains`, `options` and `improved` may be
 * NULL. So may `start`, a grid to begin from, which need not be valid or complete. */
HnResult *hn_optimise(HnModel *model, const HnDomain *domains, const HnValue *start,
                      const HnOptions *options, HnImprovedFunc improved, gpointer data);

HN_END_DECLS
