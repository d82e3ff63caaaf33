#include "puzzles/roster/solve/stand-ins.h"

#include "puzzles/roster/document/cycle.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/solve/search.h"
#include "puzzles/roster/words/obstacle.h"

#define A_MUST_IN_WISHES 1000 /* a gap in a must comes before those in wishes */

typedef struct {
  const RosterBaseline *baseline;
  RosterSwapRequest request;
  const Board *unwaived; /* a gap that has been waived is still a gap */
  GArray *cover;         /* guint: its parts of the cover on those days */
  HnValue *grid;         /* the baseline's, but for the cells on trial */
  HnValue *wanted; /* for each column, the duty that is missed, in the row asked about; or off */
} Search;

typedef struct {
  RosterSwap *swap;
  gint64 shortfall; /* that it leaves */
} Candidate;

static guint cell_of(const RosterBaseline *baseline, guint row, guint column) {
  return row * baseline->roster->document.columns + column;
}

gboolean roster_asks_for_stand_in(const RosterBaseline *baseline, RosterSwapRequest request) {
  gboolean away = baseline->roster->shape == ROSTER_CALENDAR;
  for (guint column = request.first; away && column <= request.last; column++)
    away = baseline->values[cell_of(baseline, request.row, column)] == ROSTER_OFF &&
           roster_leave_at(baseline->roster, request.row, column) != NULL;
  return away;
}

static void find_cover(const Search *search) {
  const Board *board = search->unwaived;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    const RosterPart *origin = roster_part(board, part);
    if (rule != NULL && roster_rule_is_cover(rule) && !origin->surcharge &&
        hn_model_rule(board->model, part)->sum.least > 0 &&
        origin->first >= (gint)search->request.first && origin->first <= (gint)search->request.last)
      g_array_append_val(search->cover, part);
  }
}

static gint64 shortfall(const Search *search) {
  gint64 total = 0;
  for (guint i = 0; i < search->cover->len; i++) {
    const HnRule *sum =
        hn_model_rule(search->unwaived->model, g_array_index(search->cover, guint, i));
    total += MAX(sum->sum.least - hn_rule_total(sum, search->grid), 0) *
             (sum->soft ? 1 : A_MUST_IN_WISHES);
  }
  return total;
}

static gint64 shortfall_with(const Search *search, RosterSetting setting) {
  HnValue before = search->grid[setting.cell];
  search->grid[setting.cell] = setting.value;
  gint64 total = shortfall(search);
  search->grid[setting.cell] = before;
  return total;
}

/* The duty with which they would do most for the cover. Among equals it is their pattern's, or else
 * the plainest. */
static HnValue missed_duty(const Search *search, guint column) {
  const Roster *roster = search->baseline->roster;
  guint row = search->request.row, cell = cell_of(search->baseline, row, column);
  g_autofree HnDomain *given = roster_cycle_of_row(roster, row, (gint)column, (gint)column);
  HnDomain barred = roster_barred_values(roster, row);
  HnValue best = ROSTER_OFF;
  gint64 least = shortfall(search);
  EACH_DUTY (roster, value) {
    gint64 left = shortfall_with(search, (RosterSetting){cell, (HnValue)value});
    gboolean is_own = best != ROSTER_OFF && hn_domain_has(*given, value);
    if (!hn_domain_has(barred, value) && (left < least || (left == least && is_own))) {
      best = (HnValue)value;
      least = left;
    }
  }
  return best;
}

/* Someone who may not hold its post can still work its shift. */
static RosterSetting setting_for(const Search *search, guint taker, guint column) {
  const Roster *roster = search->baseline->roster;
  guint row = search->request.row;
  HnValue value = roster_value_in_row(roster, row, search->wanted[column], taker);
  if (value == HN_NO_VALUE || hn_domain_has(roster_barred_values(roster, taker), value))
    value = roster_first_shift(roster, row, search->wanted[column]);
  return (RosterSetting){cell_of(search->baseline, taker, column), value};
}

static gboolean is_by_hand(const Search *search, guint taker, guint cell) {
  return hn_domain_has(roster_by_hand_values(search->baseline->roster, taker),
                       search->baseline->values[cell]);
}

/* Fills `settings` day by day with those that help and break no must. Returns the shortfall. */
static gint64 take_days(const Search *search, guint taker, GArray *settings) {
  gint64 left = shortfall(search), cost;
  for (guint column = search->request.first; column <= search->request.last; column++) {
    if (search->wanted[column] == ROSTER_OFF)
      continue;
    RosterSetting setting = setting_for(search, taker, column);
    if (is_by_hand(search, taker, setting.cell) || shortfall_with(search, setting) >= left)
      continue;
    g_array_append_val(settings, setting);
    if (roster_trial_allows(search->baseline->trial, settings, &cost)) {
      search->grid[setting.cell] = setting.value;
      left = shortfall(search);
    } else {
      g_array_set_size(settings, settings->len - 1);
    }
  }
  memcpy(search->grid, search->baseline->values,
         document_n_cells(search->baseline->board->document));
  return left;
}

static char *offer_text(const Search *search, guint taker, const GArray *settings, gint64 left) {
  const Roster *roster = search->baseline->roster;
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < settings->len; i++) {
    const RosterSetting *setting = &g_array_index(settings, RosterSetting, i);
    gint column = (gint)(setting->cell % roster->document.columns);
    g_autofree char *when = roster_stretch_text(roster, column, column);
    /* Translators: a name, a shift, and when ("on Tue 2 Mar"). */
    sentence_add(text, _("%s covers %s %s."), roster_person(roster, taker)->name,
                 roster_duty_name(roster, taker, setting->value), when);
  }
  if (left > 0)
    sentence_add(text, _("Some of the cover stays short."));
  return g_string_free(text, FALSE);
}

/* Says what stops them on one day. */
static void refuse(const Search *search, guint column, RosterSwap *swap) {
  const RosterBaseline *baseline = search->baseline;
  const Board *board = baseline->board;
  RosterSetting setting = setting_for(search, swap->taker, column);
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  g_autoptr(GArray) musts = g_array_new(FALSE, FALSE, sizeof(guint));
  if (setting.value != baseline->values[setting.cell])
    roster_trial_judge(baseline->trial, g_array_append_val(settings, setting), musts, NULL);
  const char *name = roster_person(baseline->roster, swap->taker)->name;
  if (musts->len > 0) {
    g_autofree HnValue *after = roster_values_after(board, baseline->values, settings);
    swap->part = roster_plainest_obstacle(board, musts, swap->taker);
    swap->obstacle = roster_obstacle_text(board, swap->part, baseline->values, after);
  } else if (baseline->values[setting.cell] != ROSTER_OFF) {
    g_autofree char *when = roster_stretch_text(baseline->roster, (gint)column, (gint)column);
    swap->obstacle = g_strdup_printf(
        /* Translators: a name, a shift, and when ("on Tue 2 Mar"). */
        _("%s already works %s %s."), name,
        roster_duty_name(baseline->roster, swap->taker, baseline->values[setting.cell]), when);
  } else {
    /* Translators: %s is a name. */
    swap->obstacle = g_strdup_printf(_("%s does not count towards the cover that is short."), name);
  }
}

static int best_first(gconstpointer a, gconstpointer b) {
  const Candidate *left = a, *right = b;
  gint64 gap = left->shortfall != right->shortfall
                   ? left->shortfall - right->shortfall
                   : left->swap->offer->cost - right->swap->offer->cost;
  return (gap > 0) - (gap < 0);
}

static void try_everyone(const Search *search, guint first_short, RosterSwaps *swaps) {
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint taker = 0; taker < search->baseline->roster->document.rows; taker++) {
    if (taker == search->request.row)
      continue;
    g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
    Candidate candidate = {g_new(RosterSwap, 1), take_days(search, taker, settings)};
    *candidate.swap = (RosterSwap){ROSTER_SWAP_GIVE, taker, .part = HN_NO_INDEX};
    if (settings->len == 0) {
      refuse(search, first_short, candidate.swap);
      g_ptr_array_add(swaps->refusals, candidate.swap);
      continue;
    }
    candidate.swap->offer = roster_offer_new(
        search->baseline, settings, offer_text(search, taker, settings, candidate.shortfall));
    g_array_append_val(candidates, candidate);
  }
  g_array_sort(candidates, best_first);
  for (guint i = 0; i < candidates->len; i++)
    g_ptr_array_add(swaps->offers, g_array_index(candidates, Candidate, i).swap);
}

static char *summary_of(RosterSwapRequest request, guint n_offers) {
  if (n_offers == 0)
    return g_strdup(_("Nobody can step in and keep the rules. A repair can move more people and "
                      "more days."));
  GString *text = g_string_new(NULL);
  sentence_add(text, ngettext("%u person can step in.", "%u people can step in.", n_offers),
               n_offers);
  if (request.last > request.first)
    sentence_add(text, _("A repair can share the days out."));
  return g_string_free(text, FALSE);
}

RosterSwaps *roster_find_stand_ins(const RosterBaseline *baseline, RosterSwapRequest request) {
  const Roster *roster = baseline->roster;
  g_autoptr(GArray) cover = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree HnValue *grid = g_memdup2(baseline->values, document_n_cells(&roster->document));
  g_autofree HnValue *wanted = g_new0(HnValue, roster->document.columns);
  Search search = {baseline, request, roster_unwaived_board(baseline->board), cover, grid, wanted};
  find_cover(&search);
  guint first_short = HN_NO_INDEX;
  for (guint column = request.last + 1; column-- > request.first;) {
    wanted[column] = missed_duty(&search, column);
    first_short = wanted[column] != ROSTER_OFF ? column : first_short;
  }
  g_autofree char *when = roster_stretch_text(roster, (gint)request.first, (gint)request.last);
  RosterSwaps *swaps = g_new(RosterSwaps, 1);
  *swaps = (RosterSwaps){
      /* Translators: a name, and when ("on Tue 2 Mar"). */
      .heading = g_strdup_printf(_("Who can cover for %s %s?"),
                                 roster_person(roster, request.row)->name, when),
      .cost = roster_trial_cost(baseline->trial),
      .offers = g_ptr_array_new_with_free_func((GDestroyNotify)roster_swap_free),
      .refusals = g_ptr_array_new_with_free_func((GDestroyNotify)roster_swap_free),
      .complete = TRUE,
      .are_stand_ins = TRUE,
  };
  if (first_short != HN_NO_INDEX)
    try_everyone(&search, first_short, swaps);
  swaps->text = first_short != HN_NO_INDEX
                    ? summary_of(request, swaps->offers->len)
                    : g_strdup(_("Nobody has to: no cover is short for want of them."));
  return swaps;
}
