/* Every exchange of each kind is tried, and only those that are kept are put into words. */
#include "puzzles/roster/solve/swaps.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/solve/exchange.h"
#include "puzzles/roster/solve/stand-ins.h"

#define RETURN_WITHIN_DAYS 14
#define LONGEST_STRETCH 7
#define MOST_OF_A_LONGER_KIND 4

/* An exchange that breaks no must, with what it is ranked by. */
typedef struct {
  RosterExchange exchange;
  gboolean stays; /* by the hour: the giver would still be at work at some of those times */
  gint64 cost;
  guint n_changes;
  gint64 drift; /* minutes by which it takes people further from their contracts */
  gint64 pay;
  guint distance; /* days to the duty that is taken back */
} Candidate;

typedef struct {
  const RosterBaseline *baseline;
  RosterSwapRequest request;
  RosterDaysRun days;
  guint from; /* the first day that may change */
  const HnLimits *limits;
  GArray *settings;   /* of the exchange on trial */
  GArray *candidates; /* Candidate */
  gint64 *plain_cost; /* for each row, of its plain exchange; G_MAXINT64 if that is not allowed */
} Search;

static gint64 drift_of(const RosterBaseline *baseline, const GArray *movers) {
  gint64 drift = 0;
  for (guint i = 0; i < movers->len; i++) {
    const RosterMover *mover = &g_array_index(movers, RosterMover, i);
    const RosterAccount *account = &baseline->accounts[mover->row];
    if (account->due > 0)
      drift += ABS(account->balance + mover->after - mover->before) - ABS(account->balance);
  }
  return drift;
}

static gboolean giver_stays(const Search *search, const HnValue *after) {
  const Roster *roster = search->baseline->roster;
  const HnValue *before = search->baseline->values;
  guint row = search->request.row, base = row * roster->document.columns;
  RosterDaysRun days = search->days;
  gint end = roster_day_range(roster, before, row, days.first + days.n_days - 1).end;
  for (gint at = roster_day_range(roster, before, row, days.first).first; at < end; at++)
    if (before[base + (guint)at] != ROSTER_OFF && after[base + (guint)at] != ROSTER_OFF)
      return TRUE;
  return FALSE;
}

/* A longer way has to be better than the plain exchange with the same person. */
static gboolean consider(Search *search, const RosterExchange *exchange) {
  const RosterBaseline *baseline = search->baseline;
  Candidate candidate = {*exchange};
  if (!roster_exchange_settings(baseline, exchange, search->settings) ||
      search->settings->len == 0 ||
      roster_cell_by_hand(baseline, search->settings, search->request) != HN_NO_INDEX ||
      !roster_trial_allows(baseline->trial, search->settings, &candidate.cost))
    return FALSE;
  gint64 *plain_cost = &search->plain_cost[exchange->rows[1]];
  gboolean evens_out = exchange->kind == ROSTER_SWAP_RETURN && candidate.cost == *plain_cost;
  if (candidate.cost >= *plain_cost && !evens_out)
    return FALSE;
  if (!roster_swap_is_longer(exchange->kind))
    *plain_cost = candidate.cost;
  g_autoptr(GArray) movers = roster_find_movers(baseline, search->settings);
  g_autofree HnValue *after =
      baseline->roster->shape == ROSTER_DAY
          ? roster_values_after(baseline->board, baseline->values, search->settings)
          : NULL;
  candidate.n_changes = after != NULL
                            ? roster_count_changed_days(baseline->roster, baseline->values, after)
                            : search->settings->len;
  candidate.stays = roster_has_days(baseline->roster) && giver_stays(search, after);
  candidate.drift = drift_of(baseline, movers);
  candidate.pay = roster_pay_added(movers);
  if (exchange->days[1].n_days > 0)
    candidate.distance = (guint)ABS((gint)exchange->days[1].first - (gint)search->days.first);
  g_array_append_val(search->candidates, candidate);
  return TRUE;
}

static RosterSwap *refusal_of(Search *search, const RosterExchange *exchange) {
  const RosterBaseline *baseline = search->baseline;
  guint by_hand = roster_exchange_settings(baseline, exchange, search->settings)
                      ? roster_cell_by_hand(baseline, search->settings, search->request)
                      : HN_NO_INDEX;
  if (by_hand == HN_NO_INDEX)
    return roster_swap_new(baseline, exchange, FALSE);
  guint taker = exchange->rows[1];
  RosterSwap *refusal = g_new(RosterSwap, 1);
  *refusal = (RosterSwap){exchange->kind, taker, .part = HN_NO_INDEX};
  refusal->obstacle =
      /* Translators: a name, and a shift. */
      g_strdup_printf(_("%s has %s, which is only given by hand."),
                      roster_person(baseline->roster, taker)->name,
                      roster_duty_name(baseline->roster, taker, baseline->values[by_hand]));
  return refusal;
}

static void try_plain(Search *search, guint taker, GPtrArray *refusals) {
  RosterExchange exchange =
      roster_exchange_of(search->baseline, search->request.row, taker, search->days);
  if (!consider(search, &exchange))
    g_ptr_array_add(refusals, refusal_of(search, &exchange));
}

static gboolean differ_on(const Search *search, guint one, guint other, guint day) {
  const HnValue *values = search->baseline->values;
  return !roster_days_match(search->baseline->roster, day, values, one, values, other);
}

static gboolean differ_in(const Search *search, guint one, guint other, RosterDaysRun days) {
  for (guint day = days.first; day < days.first + days.n_days; day++)
    if (differ_on(search, one, other, day))
      return TRUE;
  return FALSE;
}

/* The giver takes back as many days, on which the taker has work. */
static void try_returns(Search *search, guint taker) {
  guint giver = search->request.row, n_days = search->days.n_days, first = search->days.first;
  guint earliest = MAX(search->from, first - MIN(first, RETURN_WITHIN_DAYS));
  guint latest = MIN(first + RETURN_WITHIN_DAYS, roster_n_days(search->baseline->roster) - n_days);
  for (guint day = earliest; day <= latest; day++) {
    RosterDaysRun back = {day, n_days};
    gboolean overlaps = day + n_days > first && day < first + n_days;
    if (!overlaps && differ_in(search, giver, taker, back) &&
        roster_exchange_of(search->baseline, giver, taker, back).kind != ROSTER_SWAP_GIVE)
      consider(search,
               &(RosterExchange){ROSTER_SWAP_RETURN, {giver, taker}, 2, {search->days, back}});
  }
}

/* A run of nights or a weekend often has to move as a whole. */
static void try_stretches(Search *search, guint taker) {
  guint n_days = roster_n_days(search->baseline->roster);
  guint asked = search->days.first, last_asked = asked + search->days.n_days - 1;
  guint longest = MAX(LONGEST_STRETCH, search->days.n_days + 2);
  guint earliest = MAX(search->from, last_asked + 1 - MIN(last_asked + 1, longest));
  for (guint first = earliest; first <= asked; first++) {
    for (guint last = last_asked; last < MIN(first + longest, n_days); last++) {
      RosterDaysRun days = {first, last - first + 1};
      gboolean is_tight =
          (first == asked || differ_on(search, search->request.row, taker, first)) &&
          (last == last_asked || differ_on(search, search->request.row, taker, last));
      if (is_tight && days.n_days > search->days.n_days)
        consider(search,
                 &(RosterExchange){ROSTER_SWAP_STRETCH, {search->request.row, taker}, 2, {days}});
    }
  }
}

static void try_three_ways(Search *search, guint taker) {
  guint giver = search->request.row, day = search->days.first;
  for (guint third = 0; third < search->baseline->board->document->rows; third++)
    if (differ_on(search, giver, third, day) && differ_on(search, taker, third, day))
      consider(search,
               &(RosterExchange){ROSTER_SWAP_THREE_WAY, {giver, taker, third}, 3, {search->days}});
}

/* FALSE if a limit ended it. */
static gboolean try_longer(Search *search) {
  for (guint taker = 0; taker < search->baseline->board->document->rows; taker++) {
    if (hn_limits_interrupted(search->limits))
      return FALSE;
    if (!differ_in(search, search->request.row, taker, search->days))
      continue;
    try_stretches(search, taker);
    try_returns(search, taker);
    if (search->days.n_days == 1)
      try_three_ways(search, taker);
  }
  return TRUE;
}

static int best_first(gconstpointer a, gconstpointer b) {
  const Candidate *left = a, *right = b;
  const gint64 gaps[] = {
      left->stays - right->stays,
      left->cost - right->cost,
      (gint64)left->n_changes - right->n_changes,
      (gint64)left->exchange.kind - right->exchange.kind,
      left->drift - right->drift,
      left->pay - right->pay,
      (gint64)left->distance - right->distance,
  };
  for (guint i = 0; i < G_N_ELEMENTS(gaps); i++)
    if (gaps[i] != 0)
      return gaps[i] > 0 ? 1 : -1;
  return 0;
}

static gboolean has_same_changes(const RosterOffer *offer, const RosterOffer *other) {
  gboolean same = offer->changes->len == other->changes->len;
  for (guint i = 0; same && i < offer->changes->len; i++) {
    const RosterChange *left = &g_array_index(offer->changes, RosterChange, i);
    const RosterChange *right = &g_array_index(other->changes, RosterChange, i);
    same = left->cell == right->cell && left->after == right->after;
  }
  return same;
}

/* Two days close together are both a stretch and a duty with its return. */
static gboolean is_listed(const GPtrArray *offers, const RosterSwap *swap) {
  for (guint i = 0; i < offers->len; i++)
    if (has_same_changes(((const RosterSwap *)offers->pdata[i])->offer, swap->offer))
      return TRUE;
  return FALSE;
}

/* Of each longer kind only a few are kept, each with another taker. */
static void list_best(const Search *search, GPtrArray *offers) {
  guint counts[ROSTER_SWAP_THREE_WAY + 1] = {0};
  g_autofree guint *kinds_of_taker = g_new0(guint, search->baseline->board->document->rows);
  g_array_sort(search->candidates, best_first);
  for (guint i = 0; i < search->candidates->len; i++) {
    const RosterExchange *exchange = &g_array_index(search->candidates, Candidate, i).exchange;
    guint *kinds = &kinds_of_taker[exchange->rows[1]];
    if (roster_swap_is_longer(exchange->kind) &&
        (counts[exchange->kind] == MOST_OF_A_LONGER_KIND || *kinds >> exchange->kind & 1))
      continue;
    *kinds |= 1u << exchange->kind;
    g_autoptr(RosterSwap) swap = roster_swap_new(search->baseline, exchange, FALSE);
    g_assert(swap->obstacle == NULL);
    if (is_listed(offers, swap))
      continue;
    counts[exchange->kind]++;
    g_ptr_array_add(offers, g_steal_pointer(&swap));
  }
}

static gboolean has_work(const Search *search) {
  guint row = search->request.row;
  return roster_exchange_of(search->baseline, row, row, search->days).kind != ROSTER_SWAP_GIVE;
}

static char *heading_of(const Search *search) {
  const Roster *roster = search->baseline->roster;
  const RosterSwapRequest *request = &search->request;
  const char *name = roster_person(roster, request->row)->name;
  g_autofree char *when = roster_days_run_text(roster, search->days);
  if (!has_work(search))
    /* Translators: a name, and when ("on Tue 2 Mar"). So too in the next. */
    return g_strdup_printf(_("Whose duty can %s take %s?"), name, when);
  if (search->days.n_days > 1)
    return g_strdup_printf(_("Who can take over from %s %s?"), name, when);
  g_autofree char *duty = roster_worked_day_text(roster, search->baseline->values, request->row,
                                                 search->days.first, ROSTER_SAY_SHORT);
  /* Translators: a shift, when, and a name. */
  return g_strdup_printf(_("Who can take %s %s from %s?"), duty, when, name);
}

/* Said only if nobody needs to take it: it breaks no must, and adds no points. */
static char *dropping_text(const Search *search) {
  const RosterBaseline *baseline = search->baseline;
  guint row = search->request.row, base = row * baseline->board->document->columns;
  gint first = roster_day_range(baseline->roster, baseline->values, row, search->days.first).first;
  gint end = roster_day_range(baseline->roster, baseline->values, row,
                              search->days.first + search->days.n_days - 1)
                 .end;
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  for (guint cell = base + (guint)first; cell < base + (guint)end; cell++)
    g_array_append_val(settings, ((RosterSetting){cell, ROSTER_OFF}));
  gint64 cost;
  if (!has_work(search) || !roster_trial_allows(baseline->trial, settings, &cost) ||
      cost > roster_trial_cost(baseline->trial))
    return NULL;
  return g_strdup(_("Nobody has to: the rules are met as well with time off instead."));
}

/* Is the first offer a longer one that no straight exchange beats on points? */
static gboolean longer_is_best(const RosterSwaps *swaps) {
  const RosterSwap *first = swaps->offers->pdata[0];
  for (guint i = 0; i < swaps->offers->len; i++) {
    const RosterSwap *swap = swaps->offers->pdata[i];
    if (!roster_swap_is_longer(swap->kind) && swap->offer->cost < first->offer->cost)
      return FALSE;
  }
  return roster_swap_is_longer(first->kind);
}

static char *summary_of(const Search *search, const RosterSwaps *swaps) {
  guint plain = search->baseline->board->document->rows - 1 - swaps->refusals->len;
  guint longer = swaps->offers->len - plain;
  GString *text = g_string_new(NULL);
  if (plain > 0)
    sentence_add(text,
                 ngettext("A straight exchange works with %u person.",
                          "A straight exchange works with %u people.", plain),
                 plain);
  else if (longer > 0)
    sentence_add(text, _("No straight exchange keeps the rules, but a longer one does."));
  else
    sentence_add(text, _("No exchange that was tried keeps the rules. A repair can move more "
                         "people and more days."));
  if (plain > 0 && longer_is_best(swaps))
    sentence_add(text, _("A longer one comes first, as it meets more wishes."));
  roster_append_sentence(text, dropping_text(search));
  if (!swaps->complete)
    sentence_add(text, _("The search for longer exchanges was cut short."));
  return g_string_free(text, FALSE);
}

RosterSwaps *roster_swaps_from(const RosterBaseline *baseline, RosterSwapRequest request,
                               const HnLimits *limits) {
  const Document *document = baseline->board->document;
  g_assert(request.from <= request.first && request.first <= request.last);
  g_assert(request.row < document->rows && request.last < document->columns);
  if (roster_asks_for_stand_in(baseline, request))
    return roster_find_stand_ins(baseline, request);
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_autofree gint64 *plain_cost = g_new(gint64, document->rows);
  guint first = (guint)roster_day_of(baseline->roster, (gint)request.first);
  RosterDaysRun days = {first,
                        (guint)roster_day_of(baseline->roster, (gint)request.last) - first + 1};
  guint from = (guint)roster_day_of(baseline->roster, (gint)request.from);
  Search search = {baseline, request, days, from, limits, settings, candidates, plain_cost};
  RosterSwaps *swaps = g_new(RosterSwaps, 1);
  *swaps = (RosterSwaps){
      .heading = heading_of(&search),
      .cost = roster_trial_cost(baseline->trial),
      .offers = g_ptr_array_new_with_free_func((GDestroyNotify)roster_swap_free),
      .refusals = g_ptr_array_new_with_free_func((GDestroyNotify)roster_swap_free),
  };
  for (guint taker = 0; taker < document->rows; taker++) {
    plain_cost[taker] = G_MAXINT64;
    if (taker != request.row)
      try_plain(&search, taker, swaps->refusals);
  }
  swaps->complete = try_longer(&search);
  list_best(&search, swaps->offers);
  swaps->text = summary_of(&search, swaps);
  return swaps;
}

RosterSwaps *roster_find_swaps(const Board *board, const Mark *marks, RosterSwapRequest request,
                               const HnLimits *limits, GError **error) {
  if (!roster_require(roster_of(board->document)->shape != ROSTER_ROTATING,
                      _("A rotating roster is a pattern for everyone, so it has nobody to swap "
                        "with."),
                      error))
    return NULL;
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(board, marks);
  if (!roster_require(baseline != NULL,
                      _("Duties can only be swapped once every cell is filled. Solve the roster "
                        "first."),
                      error))
    return NULL;
  return roster_swaps_from(baseline, request, limits);
}

void roster_swaps_free(RosterSwaps *swaps) {
  g_free(swaps->heading);
  g_free(swaps->text);
  g_ptr_array_unref(swaps->offers);
  g_ptr_array_unref(swaps->refusals);
  g_free(swaps);
}
