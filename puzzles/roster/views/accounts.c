#include "puzzles/roster/views/accounts.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/rules/claims.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/rules/score.h"

/* As in the law on working time, a night has three hours or more between 23:00 and 06:00. */
#define NIGHT_FALLS (23 * 60)
#define NIGHT_MINUTES (7 * 60)
#define LEAST_NIGHT_WORK (3 * 60)

static const struct {
  const char *title, *rule_kind;
} burdens[ROSTER_N_BURDENS] = {
    [ROSTER_BURDEN_NIGHTS] = {N_("Nights"), "fair-shifts"},
    [ROSTER_BURDEN_WEEKENDS] = {N_("Weekend Days"), "fair-weekends"},
    /* Translators: shifts on call. */
    [ROSTER_BURDEN_CALLS] = {N_("Calls"), "fair-shifts"},
    [ROSTER_BURDEN_HOLIDAYS] = {N_("Public Holidays"), "fair-holidays"},
};

const char *roster_burden_title(RosterBurden burden) { return _(burdens[burden].title); }

static gint minutes_at_night(gint from, gint to) {
  gint minutes = 0;
  for (gint falls = NIGHT_FALLS - ROSTER_DAY_MINUTES; falls < to; falls += ROSTER_DAY_MINUTES)
    minutes += MAX(MIN(to, falls + NIGHT_MINUTES) - MAX(from, falls), 0);
  return minutes;
}

/* A shift with no times has only its name to go by. */
static gboolean is_night(const RosterShift *shift) {
  if (shift->start == ROSTER_NO_TIME)
    return g_ascii_strcasecmp(shift->name, "Night") == 0 || g_str_equal(shift->name, _("Night"));
  gint minutes = 0;
  for (guint i = 0; i < MAX(shift->n_parts, 1); i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    minutes += minutes_at_night(shift->start + (gint)part.from, shift->start + (gint)part.to);
  }
  return minutes >= LEAST_NIGHT_WORK;
}

static gboolean is_of_shifts(RosterBurden burden) {
  return burden == ROSTER_BURDEN_NIGHTS || burden == ROSTER_BURDEN_CALLS;
}

HnDomain roster_burden_shifts(const Roster *roster, RosterBurden burden) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    gboolean counts = burden == ROSTER_BURDEN_NIGHTS  ? !shift->on_call && is_night(shift)
                      : burden == ROSTER_BURDEN_CALLS ? shift->on_call
                                                      : TRUE;
    if (counts)
      shifts |= hn_domain_of(value);
  }
  return shifts;
}

gboolean roster_has_burden(const Roster *roster, RosterBurden burden) {
  if (roster_is_one_day(roster) || (roster_has_days(roster) && is_of_shifts(burden)) ||
      roster_burden_shifts(roster, burden) == 0)
    return FALSE;
  gboolean found = is_of_shifts(burden);
  for (gint column = 0; column < (gint)roster->document.columns && !found; column++)
    found = burden == ROSTER_BURDEN_WEEKENDS ? roster_is_weekend(roster, column)
                                             : roster_holiday(roster, column) != NULL;
  return found;
}

static guint count_burden(const RosterTotals *totals, RosterBurden burden, HnDomain shifts) {
  if (!is_of_shifts(burden))
    return burden == ROSTER_BURDEN_WEEKENDS ? totals->weekend_shifts : totals->holiday_shifts;
  guint count = 0;
  for (; shifts != 0; shifts &= shifts - 1)
    count += totals->shifts[hn_domain_first(shifts)];
  return count;
}

/* Sets the figures that the rule has for one person. */
static void weigh_work(const Board *board, const HnDomain *domains, const RosterRule *rule,
                       guint row, RosterShare *share) {
  const Roster *roster = roster_of(board->document);
  HnValue one_shift = hn_domain_first(rule->shifts != 0 ? rule->shifts : ROSTER_ANY_SHIFT);
  share->in_all = share->earlier = roster_quantity(rule)->carried(rule, roster_person(roster, row));
  for (guint column = 0; column < roster->document.columns; column++) {
    HnDomain domain = domains[row * roster->document.columns + column];
    if (hn_domain_is_single(domain))
      share->in_all += roster_amount(board, row, rule, (gint)column, hn_domain_first(domain));
    share->weighted |= roster_amount(board, row, rule, (gint)column, one_shift) > 1;
  }
}

/* Someone whom an earlier rule has given a share keeps that one. */
static void share_out(const Board *board, const HnDomain *domains, const RosterRule *rule,
                      RosterBurden burden, guint pool, RosterAccount *accounts) {
  g_auto(RosterClaims) claims;
  roster_claims_init(&claims, board, rule);
  double all_work = 0, all_weight = 0, all_claims = 0;
  for (guint row = 0; row < board->document->rows; row++) {
    RosterShare *share = &accounts[row].burdens[burden];
    if (claims.claims[row] == 0 || share->pool != 0)
      continue;
    share->pool = pool;
    share->rule = rule->id != NULL ? rule : NULL;
    weigh_work(board, domains, rule, row, share);
    all_work += share->count;
    all_weight += (double)(share->in_all - share->earlier);
    all_claims += (double)claims.claims[row];
  }
  for (guint row = 0; row < board->document->rows; row++) {
    RosterShare *share = &accounts[row].burdens[burden];
    if (share->pool != pool)
      continue;
    share->fraction = (double)claims.claims[row] / all_claims;
    share->period_share = share->fraction * all_work;
    share->earlier_share = claims.past[row];
    share->share = share->fraction * all_weight + share->earlier_share;
  }
}

static void find_shares(const Board *board, const HnDomain *domains, RosterBurden burden,
                        RosterAccount *accounts) {
  const Roster *roster = roster_of(board->document);
  g_auto(RosterRule) among_all = {0};
  roster_rule_init(&among_all, roster, roster_rule_kind(burdens[burden].rule_kind));
  among_all.shifts = roster_burden_shifts(roster, burden);
  guint n_pools = 0;
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    gboolean same_work = !is_of_shifts(burden) || rule->shifts == among_all.shifts;
    if (rule->kind == among_all.kind && rule->post == NULL && same_work)
      share_out(board, domains, rule, burden, ++n_pools, accounts);
  }
  if (n_pools == 0)
    share_out(board, domains, &among_all, burden, 1, accounts);
}

gint64 roster_absence_makes_up(const Roster *roster, guint row, gint64 worked) {
  RosterHours hours = roster_hours(roster, row, 0, (gint)roster->document.columns - 1);
  return CLAMP(hours.due - hours.credited - worked, 0, hours.excused);
}

static RosterAccount open_account(const Roster *roster, guint row, const RosterTotals *totals) {
  gint last = (gint)roster->document.columns - 1;
  RosterHours hours = roster_hours(roster, row, 0, last);
  RosterAccount account = {
      .worked = totals->minutes,
      .credited = hours.credited,
      .excused = hours.excused,
      .made_up = roster_absence_makes_up(roster, row, totals->minutes),
      .due = hours.due,
      .balance = roster_balance(roster, row, totals->minutes),
      .leave_taken = totals->leave,
      .days_worked = totals->worked,
      .pay = totals->pay,
  };
  g_autofree const RosterRule **leave = roster_leave_of_row(roster, row);
  EACH_ENTRY_COLUMN (roster, column) {
    if (roster_has_days(roster))
      leave[column] = roster_leave_on_day(roster, row, column / ROSTER_MAX_QUARTERS);
    if (leave[column] == NULL || !roster_is_employed(roster, row, (gint)column))
      continue;
    account.days_on_leave += leave[column]->kind->away == ROSTER_ON_LEAVE;
    account.days_absent += leave[column]->kind->away == ROSTER_ABSENT;
  }
  return account;
}

RosterAccount *roster_accounts(const Board *board, const HnDomain *domains) {
  const Roster *roster = roster_of(board->document);
  guint rows = roster->document.rows;
  g_autoptr(RosterScore) tally = roster_tally(board, domains);
  RosterAccount *accounts = g_new0(RosterAccount, rows + 1);
  for (guint row = 0; row < rows; row++)
    accounts[row] = open_account(roster, row, &tally->totals[row]);
  for (RosterBurden burden = 0; burden < ROSTER_N_BURDENS; burden++) {
    if (!roster_has_burden(roster, burden))
      continue;
    HnDomain shifts = roster_burden_shifts(roster, burden);
    for (guint row = 0; row < rows; row++)
      accounts[row].burdens[burden].count = count_burden(&tally->totals[row], burden, shifts);
    if (roster->shape == ROSTER_CALENDAR)
      find_shares(board, domains, burden, accounts);
  }
  return accounts;
}

void roster_account_add(RosterAccount *sum, const RosterAccount *later) {
  sum->worked += later->worked;
  sum->pay += later->pay;
  sum->credited += later->credited;
  sum->excused += later->excused;
  sum->made_up += later->made_up;
  sum->due += later->due;
  sum->balance = later->balance;
  sum->leave_taken = later->leave_taken;
  sum->days_worked += later->days_worked;
  sum->days_on_leave += later->days_on_leave;
  sum->days_absent += later->days_absent;
  for (RosterBurden burden = 0; burden < ROSTER_N_BURDENS; burden++) {
    RosterShare *share = &sum->burdens[burden];
    share->count += later->burdens[burden].count;
    share->period_share += later->burdens[burden].period_share;
    share->in_all = share->count;
    share->share = share->period_share;
    share->pool = MAX(share->pool, later->burdens[burden].pool);
  }
}
