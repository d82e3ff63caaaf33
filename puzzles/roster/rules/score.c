#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/judge.h"

static void item_clear(gpointer data) { g_array_unref(((RosterItem *)data)->cells); }

static GArray *items_new(void) {
  GArray *items = g_array_new(FALSE, FALSE, sizeof(RosterItem));
  g_array_set_clear_func(items, item_clear);
  return items;
}

static void count_row(const Board *board, const HnDomain *domains, guint row, RosterScore *score) {
  const Roster *roster = roster_of_board(board);
  const Document *document = board->document;
  RosterTotals *totals = &score->totals[row];
  gboolean gives_cover = !roster_person(roster, row)->supernumerary;
  gint last_weekend_day = -ROSTER_WEEK;
  for (gint column = 0; column < (gint)document->columns; column++) {
    HnDomain domain = domains[row * document->columns + (guint)column];
    score->complete &= hn_domain_is_single(domain);
    if (!hn_domain_is_single(domain))
      continue;
    HnValue value = hn_domain_first(domain);
    HnDomain shifts = value == ROSTER_OFF ? ROSTER_OFF_ONLY : roster_shifts_of(roster, row, value);
    for (; shifts != 0; shifts &= shifts - 1) {
      score->cover[(guint)column * document->n_values + hn_domain_first(shifts)].present +=
          gives_cover;
      totals->shifts[hn_domain_first(shifts)]++;
    }
    totals->minutes += roster_board_minutes(board, row, (guint)column, value);
    totals->worked += value != ROSTER_OFF;
    if (value == ROSTER_OFF || roster->shape == ROSTER_DAY)
      continue;
    totals->holiday_shifts += roster_holiday(roster, column) != NULL;
    if (roster_is_weekend(roster, column)) {
      totals->weekend_shifts++;
      totals->weekends += column > last_weekend_day + 1;
      last_weekend_day = column;
    }
  }
}

static void account_for_row(const Roster *roster, guint row, RosterTotals *totals) {
  RosterHours hours = roster_hours(roster, row, 0, (gint)roster->document.columns - 1);
  totals->contract = MAX(hours.due - hours.credited, 0);
  if (!roster_is_current(roster))
    return;
  totals->credited = hours.credited;
  totals->balance = roster_balance(roster, row, totals->minutes);
  totals->leave = roster_leave_taken(roster, row, g_date_get_year(&roster->start));
  totals->pay = roster_pay(roster, row, totals->minutes);
}

static void note_bounds(RosterCover *cover, const HnRule *sum) {
  gint least = sum->sum.least == HN_NO_LEAST ? ROSTER_NO_COVER : (gint)sum->sum.least;
  gint most = sum->sum.most == HN_NO_MOST ? ROSTER_NO_COVER : (gint)sum->sum.most;
  if (least != ROSTER_NO_COVER && least == most) {
    cover->ideal = least;
    if (sum->soft)
      return;
  }
  cover->least = MAX(cover->least, least);
  if (most != ROSTER_NO_COVER && (cover->most == ROSTER_NO_COVER || most < cover->most))
    cover->most = most;
}

/* The shifts of those values that have only one. */
static HnDomain lone_shifts(const Roster *roster, guint row, HnDomain values) {
  HnDomain shifts = 0;
  EACH_DUTY (roster, value)
    if (hn_domain_has(values, value) && roster_duty(roster, row, value)->n_turns == 1)
      shifts |= roster_shifts_of(roster, row, value);
  return shifts;
}

/* The shifts that a part on cover counts in its own column. */
static HnDomain shifts_counted(const Board *board, guint part) {
  const HnRule *sum = hn_model_rule(board->model, part);
  const Roster *roster = roster_of_board(board);
  HnDomain shifts = 0;
  for (const HnTerm *term = sum->sum.terms; term < sum->sum.terms + sum->sum.n_terms; term++)
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++)
      if ((gint)(fact->cell % board->document->columns) == roster_part(board, part)->first)
        shifts |= lone_shifts(roster, fact->cell / board->document->columns, fact->values);
  return shifts;
}

static void note_cover(const Board *board, guint part, const HnDomain *domains,
                       RosterScore *score) {
  const RosterRule *rule = roster_part_rule(board, part);
  const HnRule *sum = hn_model_rule(board->model, part);
  guint n_values = board->document->n_values;
  HnDomain values = rule->shifts & roster_work_values(roster_of_board(board));
  gboolean by_clock = rule->when.minutes != 0;
  if (by_clock)
    values &= shifts_counted(board, part);
  gint64 present, possible;
  hn_rule_range(sum, domains, &present, &possible);
  guint missing = (guint)MAX(sum->sum.least - present, 0);
  guint surplus = (guint)MAX(present - sum->sum.most, 0);
  for (HnDomain left = values; left != 0; left &= left - 1) {
    RosterCover *cover =
        &score->cover[(guint)roster_part(board, part)->first * n_values + hn_domain_first(left)];
    if (hn_domain_is_single(values) && rule->who.type == ROSTER_WHO_EVERYONE &&
        rule->post == NULL && !by_clock)
      note_bounds(cover, sum);
    cover->missing = MAX(cover->missing, missing);
    cover->surplus = MAX(cover->surplus, surplus);
    cover->must |= !sum->soft && missing + surplus > 0;
  }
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

RosterScore *roster_tally(const Board *board, const HnDomain *domains, const HnLimits *limits) {
  const Document *document = board->document;
  gsize n_covers = (gsize)document->columns * document->n_values;
  RosterScore *score = g_new(RosterScore, 1);
  *score = (RosterScore){
      .complete = TRUE,
      .broken = items_new(),
      .costs = items_new(),
      .rule_costs = g_new0(gint64, roster_of_board(board)->rules->len + 1),
      .cover = g_new(RosterCover, n_covers),
      .totals = g_new0(RosterTotals, document->rows + 1),
  };
  for (gsize i = 0; i < n_covers; i++)
    score->cover[i] = (RosterCover){0, ROSTER_NO_COVER, ROSTER_NO_COVER, ROSTER_NO_COVER};
  for (guint row = 0; row < document->rows; row++) {
    count_row(board, domains, row, score);
    account_for_row(roster_of_board(board), row, &score->totals[row]);
  }
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    if (rule != NULL && roster_rule_is_cover(rule) && !roster_part(board, part)->surcharge &&
        !hn_limits_interrupted(limits))
      note_cover(board, part, domains, score);
  }
  return score;
}

RosterScore *roster_score_within(const Board *board, const HnDomain *domains,
                                 const HnLimits *limits) {
  g_autoptr(RosterScore) score = roster_tally(board, domains, limits);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    if (hn_limits_interrupted(limits))
      return NULL;
    if (rule != NULL)
      roster_judge_part(board, part, domains,
                        rule->weight == ROSTER_MUST ? score->broken : score->costs);
  }
  add_up(score);
  return g_steal_pointer(&score);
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
  g_free(score->cover);
  g_free(score->totals);
  g_free(score);
}
