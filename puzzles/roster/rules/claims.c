/* A claim is a contract. In a current roster it is that times the days on which the person is there
 * and able to do the work. */
#include "puzzles/roster/rules/claims.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/rules/requests.h"
#include "puzzles/roster/rules/sessions.h"

/* Each share's sum is multiplied through by the total, which is rounded down to about this. */
#define MAX_TOTAL 100000

static gboolean is_extra(const Roster *roster, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  return roster_has_dates(roster) && (person->bank || person->supernumerary);
}

/* Someone with no contract counts as full time. Bank and supernumerary staff share only in a rule
 * that is about them alone. */
static gint64 *contracts_of(const Roster *roster, const RosterRule *rule) {
  guint rows = roster->people->len;
  gboolean has_regulars = FALSE;
  for (guint row = 0; row < rows; row++)
    has_regulars |= roster_who_includes(roster, &rule->who, row) && !is_extra(roster, row);
  g_autofree guint8 *shares = g_new0(guint8, rows + 1);
  gint64 full_time = 1;
  for (guint row = 0; row < rows; row++) {
    shares[row] =
        roster_who_includes(roster, &rule->who, row) && !(has_regulars && is_extra(roster, row));
    if (shares[row])
      full_time = MAX(full_time, roster_person(roster, row)->contract);
  }
  gint64 *contracts = g_new0(gint64, rows + 1);
  for (guint row = 0; row < rows; row++) {
    guint contract = roster_person(roster, row)->contract;
    if (shares[row])
      contracts[row] = contract != 0 ? contract : full_time;
  }
  return contracts;
}

/* For each column, the values that count towards the share. */
static HnDomain *work_to_share(const Board *board, guint row, const RosterRule *rule) {
  HnDomain *work = g_new0(HnDomain, board->document->columns);
  for (guint column = 0; column < board->document->columns; column++)
    EACH_DUTY (roster_of_board(board), value)
      if (roster_amount(board, row, rule, (gint)column, value) != 0)
        work[column] |= hn_domain_of(value);
  return work;
}

/* Is it "at most 0 times"? */
static gboolean allows_none(const RosterRule *rule) {
  const RosterRuleKind *kind = rule->kind;
  return kind->topic == ROSTER_TOPIC_COUNTS && kind->quantity == &roster_shifts_worked &&
         kind->loosening == ROSTER_LOOSEN_UP && rule->numbers[0] == 0;
}

HnDomain *roster_ruled_out(const Roster *roster, guint row) {
  guint columns = roster->document.columns;
  HnDomain *out = g_new(HnDomain, columns), barred = roster_barred_values(roster, row);
  for (guint column = 0; column < columns; column++)
    out[column] = barred;
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (rule->weight != ROSTER_MUST || !roster_who_includes(roster, &rule->who, row))
      continue;
    for (gint column = 0; column < (gint)columns; column++) {
      out[column] |= roster_values_refused(roster, row, rule, column);
      out[column] |= roster_values_closed(roster, row, rule, column);
      if (allows_none(rule) && roster_when_includes(roster, &rule->when, column))
        out[column] |= roster_rule_values(roster, row, rule);
    }
  }
  return out;
}

/* Some work, such as that at weekends, is not there every day. So the days present are cut by the
 * part of the days with such work on which the person cannot do it. */
static gint64 claim_by_days(const Roster *roster, guint row, gint64 contract,
                            const HnDomain *work) {
  g_autofree const RosterRule **leave = roster_leave_of_row(roster, row);
  g_autofree HnDomain *out = roster_ruled_out(roster, row);
  gint64 present = 0, with_work = 0, able = 0;
  for (guint column = 0; column < roster->document.columns; column++) {
    if (leave[column] != NULL || !roster_is_employed(roster, row, (gint)column) ||
        !roster_is_open(roster, (gint)column))
      continue;
    present++;
    with_work += work[column] != 0;
    able += (work[column] & ~out[column]) != 0;
  }
  return able > 0 ? MAX(contract * present * able / with_work, 1) : 0;
}

static void reduce(RosterClaims *claims, guint rows, gint64 max_total) {
  gint64 divisor = 0, total = 0;
  for (guint row = 0; row < rows; row++) {
    divisor = roster_common_divisor(divisor, claims->claims[row]);
    total += claims->claims[row];
  }
  if (divisor != 0 && total / divisor > max_total)
    divisor = total / max_total + 1;
  for (guint row = 0; row < rows; row++) {
    gint64 *claim = &claims->claims[row];
    if (*claim != 0)
      *claim = MAX((*claim + divisor / 2) / divisor, 1);
    claims->total += *claim;
  }
}

/* How much of the earlier periods someone was there for, from 0 to 1. Their length is not on
 * record, so for a starter it is judged by the hours worked in them, against `longest`. */
static double part_of_the_past(const Roster *roster, guint row, gint64 contract, double longest) {
  const RosterPerson *person = roster_person(roster, row);
  if (!roster_has_dates(roster) || !g_date_valid(&person->from))
    return 1;
  if (longest == 0)
    return g_date_compare(&person->from, &roster->start) < 0;
  return (double)person->carried.minutes / (double)contract / longest;
}

/* Otherwise a starter, who carries nothing, would have to catch up with everyone. */
static void share_the_past(RosterClaims *claims, const Roster *roster, const RosterRule *rule,
                           const gint64 *contracts) {
  guint rows = roster->people->len;
  double longest = 0, carried = 0, weights = 0;
  for (guint row = 0; row < rows; row++) {
    if (claims->claims[row] == 0)
      continue;
    const RosterPerson *person = roster_person(roster, row);
    longest = MAX(longest, (double)person->carried.minutes / (double)contracts[row]);
    carried += (double)roster_quantity(rule)->carried(rule, person);
  }
  for (guint row = 0; row < rows; row++) {
    if (claims->claims[row] != 0)
      claims->past[row] =
          (double)contracts[row] * part_of_the_past(roster, row, contracts[row], longest);
    weights += claims->past[row];
  }
  for (guint row = 0; row < rows && weights > 0; row++)
    claims->past[row] *= carried / weights;
}

void roster_claims_init(RosterClaims *claims, const Board *board, const RosterRule *rule) {
  const Roster *roster = roster_of_board(board);
  guint rows = roster->people->len;
  gboolean current = roster_has_dates(roster);
  g_autofree gint64 *contracts = contracts_of(roster, rule);
  g_autofree HnDomain *work = NULL;
  const RosterDuty *duties = NULL; /* that `work` is in terms of */
  *claims = (RosterClaims){.claims = g_memdup2(contracts, (rows + 1) * sizeof *contracts),
                           .past = g_new0(double, rows + 1)};
  for (guint row = 0; current && row < rows; row++) {
    if (contracts[row] == 0)
      continue;
    if (work == NULL || duties != roster_duties(roster, row)) {
      g_free(work);
      work = work_to_share(board, row, rule);
      duties = roster_duties(roster, row);
    }
    claims->claims[row] = claim_by_days(roster, row, contracts[row], work);
  }
  reduce(claims, rows, current ? MAX_TOTAL : G_MAXINT64);
  share_the_past(claims, roster, rule, contracts);
}

void roster_claims_clear(RosterClaims *claims) {
  g_free(claims->claims);
  g_free(claims->past);
}
