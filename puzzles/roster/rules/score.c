#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/rules/judge.h"
#include "puzzles/roster/rules/pay.h"

static void item_clear(gpointer data) { g_array_unref(((RosterItem *)data)->cells); }

GArray *roster_items_new(void) {
  GArray *items = g_array_new(FALSE, FALSE, sizeof(RosterItem));
  g_array_set_clear_func(items, item_clear);
  return items;
}

/* Counts a day on which someone works so many shifts. */
static void count_day(const Roster *roster, gint column, guint n_shifts, RosterTotals *totals,
                      gint *last_weekend_day) {
  totals->worked += n_shifts > 0;
  totals->turns += n_shifts;
  if (n_shifts == 0 || roster_is_one_day(roster))
    return;
  totals->holiday_shifts += roster_holiday(roster, column) != NULL;
  if (roster_is_weekend(roster, column)) {
    totals->weekend_shifts++;
    totals->weekends += roster_day_of(roster, column) > *last_weekend_day + 1;
    *last_weekend_day = roster_day_of(roster, column);
  }
}

static void count_row(const Board *board, const HnDomain *domains, guint row, RosterScore *score) {
  const Roster *roster = roster_of_board(board);
  RosterTotals *totals = &score->totals[row];
  gint last_weekend_day = -ROSTER_WEEK;
  g_autoptr(RosterWage) wage = roster_wage_new(roster, row);
  g_autofree HnValue *line = roster_line_of_domains(roster, domains, row);
  gint64 pay = 0;
  for (gint column = 0; column < (gint)roster->document.columns; column++) {
    HnValue value = line[column];
    score->complete &= value != HN_NO_VALUE || !roster_is_open(roster, column);
    if (value == HN_NO_VALUE)
      continue;
    HnDomain shifts = value == ROSTER_OFF ? ROSTER_OFF_ONLY : roster_shifts_of(roster, row, value);
    for (; shifts != 0; shifts &= shifts - 1)
      totals->shifts[hn_domain_first(shifts)]++;
    totals->minutes += roster_board_minutes(board, row, (guint)column, value);
    pay += roster_wage_for(wage, column, value);
    if (!roster_has_days(roster))
      count_day(roster, column, roster_duty(roster, row, value)->n_turns, totals,
                &last_weekend_day);
  }
  for (guint day = 0; roster_has_days(roster) && day < roster_n_days(roster); day++) {
    g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
    count_day(roster, roster_first_column(roster, (gint)day), shifts->len, totals,
              &last_weekend_day);
  }
  totals->pay = roster_pay_in_hundredths(pay);
}

static void account_for_row(const Roster *roster, guint row, RosterTotals *totals) {
  RosterHours hours = roster_hours(roster, row, 0, (gint)roster->document.columns - 1);
  totals->contract = MAX(hours.due - hours.credited, 0);
  if (!roster_has_dates(roster))
    return;
  totals->credited = hours.credited;
  totals->balance = roster_balance(roster, row, totals->minutes);
  totals->leave = roster_leave_taken(roster, row, g_date_get_year(&roster->start));
}

static void add_up(RosterScore *score) {
  for (guint i = 0; i < score->costs->len; i++) {
    const RosterItem *item = &g_array_index(score->costs, RosterItem, i);
    score->cost += item->cost;
    score->rule_costs[item->rule] += item->cost;
    if (item->row != HN_NO_INDEX)
      score->totals[item->row].cost += item->cost;
  }
  for (guint i = 0; i < score->broken->len; i++) {
    guint row = g_array_index(score->broken, RosterItem, i).row;
    if (row != HN_NO_INDEX)
      score->totals[row].broken++;
  }
}

RosterScore *roster_tally(const Board *board, const HnDomain *domains) {
  const Document *document = board->document;
  RosterScore *score = g_new(RosterScore, 1);
  *score = (RosterScore){
      .complete = TRUE,
      .broken = roster_items_new(),
      .costs = roster_items_new(),
      .rule_costs = g_new0(gint64, roster_of_board(board)->rules->len + 1),
      .totals = g_new0(RosterTotals, document->rows + 1),
  };
  for (guint row = 0; row < document->rows; row++) {
    count_row(board, domains, row, score);
    account_for_row(roster_of_board(board), row, &score->totals[row]);
  }
  return score;
}

static RosterScore *judge_parts(const Board *board, const HnDomain *domains, gboolean wishes_too,
                                const HnLimits *limits) {
  g_autoptr(RosterScore) score = roster_tally(board, domains);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    if (hn_limits_interrupted(limits))
      return NULL;
    if (rule != NULL && (wishes_too || rule->weight == ROSTER_MUST))
      roster_judge_part(board, part, domains,
                        rule->weight == ROSTER_MUST ? score->broken : score->costs);
  }
  add_up(score);
  return g_steal_pointer(&score);
}

RosterScore *roster_score_within(const Board *board, const HnDomain *domains,
                                 const HnLimits *limits) {
  return judge_parts(board, domains, TRUE, limits);
}

RosterScore *roster_score_musts(const Board *board, const HnDomain *domains,
                                const HnLimits *limits) {
  return judge_parts(board, domains, FALSE, limits);
}

RosterScore *roster_score(const Board *board, const HnDomain *domains) {
  return roster_score_within(board, domains, NULL);
}

RosterScore *roster_score_values(const Board *board, const HnValue *values) {
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    if (values[cell] != HN_NO_VALUE)
      domains[cell] = hn_domain_of(values[cell]);
  return roster_score(board, domains);
}

void roster_score_free(RosterScore *score) {
  g_array_unref(score->broken);
  g_array_unref(score->costs);
  g_free(score->rule_costs);
  g_free(score->totals);
  g_free(score);
}
