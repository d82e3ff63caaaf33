/* Tight sets, as in Hall's marriage theorem: some takers whose needs add up to all the room of the
 * givers that they can reach, so that nobody else gets any of it. */
#pragma once

#include <glib.h>

#define HALL_MOST 64

/* A set of takers or givers has a bit for each. */
typedef struct {
  guint n_takers;
  guint needs[HALL_MOST];   /* of each taker; one that needs nothing is left out */
  guint64 reach[HALL_MOST]; /* for each taker, the givers that it may take from */
  guint rooms[HALL_MOST];   /* of each giver */
} Market;

typedef struct {
  guint64 takers, givers;
} TightSet;

/* For each taker that is in a tight set, the least such set. Returns how many different ones there
 * are, which is none if the needs cannot all be met. */
guint hall_tight_sets(const Market *market, TightSet sets[HALL_MOST]);
