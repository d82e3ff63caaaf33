/* The needs are met by augmenting paths. A taker's least tight set is then all that it reaches by
 * going to its givers, from those to whoever takes from them, and so on, if none has room left. */
#include "puzzles/custom/hall.h"

#include <hence/base.h>

typedef struct {
  const Market *market;
  guint16 taken[HALL_MOST][HALL_MOST]; /* [giver][taker] */
  guint used[HALL_MOST];
} Flow;

static gboolean take_one(Flow *flow, guint taker, guint64 *visited) {
  const Market *market = flow->market;
  for (guint64 left; (left = market->reach[taker] & ~*visited) != 0;) {
    guint giver = hn_domain_first(left);
    gboolean has_room = flow->used[giver] < market->rooms[giver];
    *visited |= hn_domain_of(giver);
    flow->used[giver] += (guint)has_room;
    for (guint other = 0; !has_room && other < market->n_takers; other++)
      if (other != taker && flow->taken[giver][other] > 0 && take_one(flow, other, visited)) {
        flow->taken[giver][other]--;
        has_room = TRUE;
      }
    if (has_room) {
      flow->taken[giver][taker]++;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean close_over(const Flow *flow, guint taker, TightSet *set) {
  const Market *market = flow->market;
  *set = (TightSet){hn_domain_of(taker), market->reach[taker]};
  for (guint64 seen = 0; seen != set->givers;) {
    guint giver = hn_domain_first(set->givers & ~seen);
    seen |= hn_domain_of(giver);
    if (flow->used[giver] < market->rooms[giver])
      return FALSE;
    for (guint other = 0; other < market->n_takers; other++)
      if (flow->taken[giver][other] > 0) {
        set->takers |= hn_domain_of(other);
        set->givers |= market->reach[other];
      }
  }
  return TRUE;
}

guint hall_tight_sets(const Market *market, TightSet sets[HALL_MOST]) {
  Flow flow = {market};
  for (guint taker = 0; taker < market->n_takers; taker++)
    for (guint n = 0; n < market->needs[taker]; n++)
      if (!take_one(&flow, taker, &(guint64){0}))
        return 0;
  guint n_sets = 0;
  for (guint taker = 0; taker < market->n_takers; taker++) {
    gboolean is_new = market->needs[taker] > 0 && close_over(&flow, taker, &sets[n_sets]);
    for (guint i = 0; is_new && i < n_sets; i++)
      is_new = sets[i].takers != sets[n_sets].takers;
    n_sets += (guint)is_new;
  }
  return n_sets;
}
