#include "puzzles/roster/views/workload.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/cover.h"
#include "puzzles/roster/rules/parts.h"

#define FAR_MINUTES (12 * 60) /* and this share of the contract: */
#define FAR_SHARE 0.1
#define MORE_SHARE 1.02 /* of the contracts, for the cover to be worth a sentence */
#define FEWER_SHARE 0.8

int roster_far_from_contract(const Roster *roster, const RosterScore *score, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  const RosterTotals *totals = &score->totals[row];
  if (person->contract == 0 || roster->shape != ROSTER_CALENDAR)
    return 0;
  gint64 far =
      MAX(FAR_MINUTES, (gint64)(FAR_SHARE * (double)(totals->contract + totals->credited)));
  gint64 over = totals->minutes - totals->contract;
  /* The balance allows for absence, and for hours that make up for an earlier period. */
  gint64 balance = roster_is_current(roster) ? totals->balance : over;
  if (MIN(over, balance) > far)
    return 1;
  return MAX(over, balance) < -far && score->complete && !person->bank ? -1 : 0;
}

/* What one rule asks of one day. */
typedef struct {
  const RosterRule *rule;
  gint64 minutes;
} Demand;

static gboolean asks_for_people(const RosterRule *rule) {
  return roster_rule_is_cover(rule) && rule->kind->loosening == ROSTER_LOOSEN_DOWN;
}

static gint64 shortest_shift(const Board *board, const RosterRule *rule, guint column) {
  guint least = G_MAXUINT;
  EACH_SHIFT (roster_of_board(board), shift)
    if (hn_domain_has(rule->shifts, shift))
      least = MIN(least, roster_board_minutes(board, ROSTER_ANYONE, column, shift));
  return least != G_MAXUINT ? least : 0;
}

/* Could one person's shift count for both? */
static gboolean overlap(const Roster *roster, const RosterRule *one, const RosterRule *other) {
  if ((one->shifts & other->shifts) == 0 ||
      (one->post != NULL && other->post != NULL && strcmp(one->post, other->post) != 0))
    return FALSE;
  for (guint row = 0; row < roster->people->len; row++)
    if (roster_cover_counts(roster, one, row) && roster_cover_counts(roster, other, row))
      return TRUE;
  return FALSE;
}

/* Adds up the demands in their order, but for those that overlap one that is taken. */
static gint64 add_apart(const Roster *roster, const GArray *demands) {
  g_autoptr(GPtrArray) taken = g_ptr_array_new();
  gint64 minutes = 0;
  for (guint i = 0; i < demands->len; i++) {
    const Demand *demand = &g_array_index(demands, Demand, i);
    gboolean apart = TRUE;
    for (guint k = 0; k < taken->len && apart; k++)
      apart = !overlap(roster, demand->rule, taken->pdata[k]);
    if (apart) {
      g_ptr_array_add(taken, (gpointer)demand->rule);
      minutes += demand->minutes;
    }
  }
  return minutes;
}

static gint largest_first(gconstpointer a, gconstpointer b) {
  gint64 one = ((const Demand *)a)->minutes, other = ((const Demand *)b)->minutes;
  return (one < other) - (one > other);
}

static gint narrowest_first(gconstpointer a, gconstpointer b) {
  const RosterRule *one = ((const Demand *)a)->rule, *other = ((const Demand *)b)->rule;
  gint wider = (gint)hn_domain_size(one->shifts) - (gint)hn_domain_size(other->shifts);
  return wider != 0 ? wider : largest_first(a, b);
}

/* Never more than the truth, as no shift is counted twice. */
static gint64 minutes_asked_on(const Board *board, guint column) {
  const Roster *roster = roster_of_board(board);
  g_autoptr(GArray) demands = g_array_new(FALSE, FALSE, sizeof(Demand));
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (asks_for_people(rule) && rule->when.minutes == 0 &&
        roster_when_includes(roster, &rule->when, (gint)column))
      g_array_append_val(demands,
                         ((Demand){rule, rule->numbers[0] * shortest_shift(board, rule, column)}));
  }
  g_array_sort(demands, largest_first);
  gint64 by_size = add_apart(roster, demands);
  g_array_sort(demands, narrowest_first);
  gint64 by_shift = add_apart(roster, demands);
  return MAX(by_size, by_shift);
}

static gboolean has_cover_by_the_clock(const Roster *roster) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (asks_for_people(roster_rule(roster, i)) && roster_rule(roster, i)->when.minutes != 0)
      return TRUE;
  return FALSE;
}

/* 0 if that cannot be said, as some of the regular staff have no contract. */
static gint64 minutes_given(const Roster *roster) {
  gint64 minutes = 0;
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    if (person->supernumerary || (person->bank && person->contract == 0))
      continue;
    if (person->contract == 0)
      return 0;
    RosterHours hours = roster_hours(roster, row, 0, (gint)roster->document.columns - 1);
    minutes += MAX(hours.due - hours.credited - hours.excused, 0);
  }
  return minutes;
}

static char *whole_hours_text(gint64 minutes) {
  return roster_hours_text((minutes + 30) / 60 * 60);
}

char *roster_workload_text(const Board *board) {
  const Roster *roster = roster_of_board(board);
  gint64 given = roster->shape == ROSTER_CALENDAR ? minutes_given(roster) : 0, asked = 0;
  for (guint column = 0; given > 0 && column < roster->document.columns; column++)
    asked += minutes_asked_on(board, column);
  if (asked == 0)
    return NULL;
  g_autofree char *cover = whole_hours_text(asked);
  g_autofree char *contracts = whole_hours_text(given);
  if ((double)asked > MORE_SHARE * (double)given)
    /* Translators: two amounts, such as "1,680 hours". So too in the next. */
    return g_strdup_printf(_("The cover asks for %s, but after leave the contracts give only %s."),
                           cover, contracts);
  if ((double)asked < FEWER_SHARE * (double)given && !has_cover_by_the_clock(roster))
    return g_strdup_printf(_("The cover asks for only %s, but after leave the contracts give %s."),
                           cover, contracts);
  return NULL;
}
