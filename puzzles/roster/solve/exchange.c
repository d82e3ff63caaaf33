#include "puzzles/roster/solve/exchange.h"

#include "puzzles/roster/rules/cover.h"
#include "puzzles/roster/words/obstacle.h"

static gboolean is_off(const RosterBaseline *baseline, guint row, RosterDaysRun days) {
  for (guint day = days.first; day < days.first + days.n_days; day++)
    if (!roster_day_is_off(baseline->roster, baseline->values, row, day))
      return FALSE;
  return TRUE;
}

RosterExchange roster_exchange_of(const RosterBaseline *baseline, guint giver, guint taker,
                                  RosterDaysRun days) {
  RosterSwapKind kind = is_off(baseline, taker, days) ? ROSTER_SWAP_GIVE : ROSTER_SWAP_EXCHANGE;
  return (RosterExchange){kind, {giver, taker}, 2, {days}};
}

gboolean roster_exchange_settings(const RosterBaseline *baseline, const RosterExchange *exchange,
                                  GArray *settings) {
  const Roster *roster = baseline->roster;
  guint columns = roster->document.columns;
  HnValue *grid = baseline->scratch;
  g_array_set_size(settings, 0);
  for (guint i = 0; i < exchange->n_rows; i++) {
    guint to = exchange->rows[i], first = to * columns;
    guint from = exchange->rows[(i + exchange->n_rows - 1) % exchange->n_rows];
    memcpy(&grid[first], &baseline->values[first], columns);
    for (const RosterDaysRun *days = exchange->days; days < exchange->days + 2; days++)
      for (guint day = days->first; day < days->first + days->n_days; day++)
        if (!roster_copy_day(roster, day, baseline->values, from, grid, to))
          return FALSE;
    for (guint cell = first; cell < first + columns; cell++)
      if (grid[cell] != baseline->values[cell])
        g_array_append_val(settings, ((RosterSetting){cell, grid[cell]}));
  }
  return TRUE;
}

guint roster_cell_by_hand(const RosterBaseline *baseline, const GArray *settings,
                          RosterSwapRequest asked) {
  const Roster *roster = baseline->roster;
  for (guint i = 0; i < settings->len; i++) {
    guint cell = g_array_index(settings, RosterSetting, i).cell;
    guint row = cell / roster->document.columns, column = cell % roster->document.columns;
    if (row == asked.row && column >= asked.first && column <= asked.last)
      continue;
    EACH_TURN (roster, row, baseline->values[cell], turn)
      if (roster_shift(roster, turn->shift)->by_hand)
        return cell;
  }
  return HN_NO_INDEX;
}

char *roster_days_run_text(const Roster *roster, RosterDaysRun days) {
  if (roster_is_one_day(roster)) {
    g_autofree char *date = roster_day_text(roster, 0);
    return g_strdup_printf(C_("a day", "on %s"), date);
  }
  return roster_stretch_text(roster, roster_first_column(roster, (gint)days.first),
                             roster_first_column(roster, (gint)(days.first + days.n_days)) - 1);
}

static const char *name_of(const RosterBaseline *baseline, guint row) {
  return roster_person(baseline->roster, row)->name;
}

/* "Ben works Night, Cleo works Early and Ann is off", from the taker on. */
static char *outcome_text(const RosterBaseline *baseline, const RosterExchange *exchange,
                          guint day) {
  g_autoptr(GPtrArray) clauses = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < exchange->n_rows; i++) {
    guint from = exchange->rows[i];
    const char *name = name_of(baseline, exchange->rows[(i + 1) % exchange->n_rows]);
    g_autofree char *duty =
        roster_worked_day_text(baseline->roster, baseline->values, from, day, ROSTER_SAY_SHORT);
    g_ptr_array_add(clauses, is_off(baseline, from, (RosterDaysRun){day, 1})
                                 /* Translators: this and the next are listed after a colon. */
                                 ? g_strdup_printf(_("%s is off"), name)
                                 : g_strdup_printf(_("%s works %s"), name, duty));
  }
  return words_list(clauses);
}

static char *run_text(const RosterBaseline *baseline, const RosterExchange *exchange,
                      RosterDaysRun days) {
  const Roster *roster = baseline->roster;
  g_autofree char *when = roster_days_run_text(roster, days);
  guint giver = exchange->rows[0], taker = exchange->rows[1];
  if (exchange->n_rows == 2 && is_off(baseline, giver, days)) {
    giver = exchange->rows[1];
    taker = exchange->rows[0];
  }
  gboolean is_gift = exchange->n_rows == 2 && is_off(baseline, taker, days);
  if (days.n_days > 1)
    /* Translators: two names, and when ("from Mon 1 Mar to Wed 3 Mar"). */
    return g_strdup_printf(is_gift ? _("%s takes over from %s %s.")
                                   : _("%s and %s swap duties %s."),
                           name_of(baseline, taker), name_of(baseline, giver), when);
  g_autofree char *duty =
      roster_worked_day_text(roster, baseline->values, giver, days.first, ROSTER_SAY_SHORT);
  if (is_gift)
    /* Translators: a name, a shift, when ("on Tue 2 Mar"), and a name. */
    return g_strdup_printf(_("%s takes %s %s from %s."), name_of(baseline, taker), duty, when,
                           name_of(baseline, giver));
  g_autofree char *outcome = outcome_text(baseline, exchange, days.first);
  return g_strdup_printf(
      /* Translators: when, and a list such as "Ben works Night and Ann works Early". */
      exchange->n_rows == 2 ? _("A swap %s: %s.") : _("A three-way swap %s: %s."), when, outcome);
}

static gboolean changes_any(const RosterBaseline *baseline, const RosterExchange *exchange,
                            RosterDaysRun days) {
  for (guint day = days.first; day < days.first + days.n_days; day++)
    for (guint i = 1; i < exchange->n_rows; i++)
      if (!roster_days_match(baseline->roster, day, baseline->values, exchange->rows[0],
                             baseline->values, exchange->rows[i]))
        return TRUE;
  return FALSE;
}

static char *exchange_text(const RosterBaseline *baseline, const RosterExchange *exchange) {
  GString *text = g_string_new(NULL);
  for (guint run = 0; run < G_N_ELEMENTS(exchange->days); run++)
    if (changes_any(baseline, exchange, exchange->days[run]))
      roster_append_sentence(text, run_text(baseline, exchange, exchange->days[run]));
  return g_string_free(text, FALSE);
}

static char *sameness_text(const RosterBaseline *baseline, const RosterExchange *exchange) {
  const char *name = name_of(baseline, exchange->rows[1]);
  /* Translators: %s is a name. */
  return g_strdup_printf(is_off(baseline, exchange->rows[1], exchange->days[0])
                             ? _("%s is off too.")
                             : _("%s has the same duty already."),
                         name);
}

/* An exchange keeps the numbers, so if the cover suffers, one of its people does not count. */
static char *uncounted_text(const RosterBaseline *baseline, const RosterExchange *exchange,
                            guint part) {
  const RosterRule *rule = roster_part_rule(baseline->board, part);
  for (guint i = 0; roster_rule_is_cover(rule) && i < exchange->n_rows; i++)
    if (!roster_cover_counts(baseline->roster, rule, exchange->rows[i]))
      /* Translators: %s is a name, and "that" a rule on cover. */
      return g_strdup_printf(_("%s does not count towards that."),
                             name_of(baseline, exchange->rows[i]));
  return NULL;
}

RosterSwap *roster_swap_new(const RosterBaseline *baseline, const RosterExchange *exchange,
                            gboolean regardless) {
  const Board *board = baseline->board;
  RosterSwap *swap = g_new(RosterSwap, 1);
  *swap = (RosterSwap){exchange->kind, exchange->rows[1], .part = HN_NO_INDEX};
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  if (!roster_exchange_settings(baseline, exchange, settings)) {
    /* Translators: each %s is a name. */
    swap->obstacle =
        g_strdup_printf(_("%s and %s may not hold the same posts."), name_of(baseline, swap->taker),
                        name_of(baseline, exchange->rows[0]));
    return swap;
  }
  if (settings->len == 0) {
    swap->obstacle = sameness_text(baseline, exchange);
    return swap;
  }
  g_autoptr(GArray) musts = g_array_new(FALSE, FALSE, sizeof(guint));
  roster_trial_judge(baseline->trial, settings, musts, NULL);
  if (musts->len > 0) {
    g_autofree HnValue *after = roster_values_after(board, baseline->values, settings);
    swap->part = roster_plainest_obstacle(board, musts, swap->taker);
    GString *text = g_string_new(NULL);
    roster_append_sentence(text, roster_obstacle_text(board, swap->part, baseline->values, after));
    roster_append_sentence(text, uncounted_text(baseline, exchange, swap->part));
    swap->obstacle = g_string_free(text, FALSE);
  }
  if (musts->len == 0 || regardless)
    swap->offer = roster_offer_new(baseline, settings, exchange_text(baseline, exchange));
  return swap;
}

RosterSwap *roster_swap_cells(const RosterBaseline *baseline, guint cell, guint target) {
  guint columns = baseline->roster->document.columns;
  g_assert(cell / columns != target / columns);
  RosterDaysRun day = {(guint)roster_day_of(baseline->roster, (gint)(cell % columns)), 1};
  RosterDaysRun back = {(guint)roster_day_of(baseline->roster, (gint)(target % columns)), 1};
  RosterExchange exchange = roster_exchange_of(baseline, cell / columns, target / columns, day);
  if (back.first != day.first) {
    exchange.kind = ROSTER_SWAP_RETURN;
    exchange.days[1] = back;
  }
  return roster_swap_new(baseline, &exchange, TRUE);
}

void roster_swap_free(RosterSwap *swap) {
  g_clear_pointer(&swap->offer, roster_offer_free);
  g_free(swap->obstacle);
  g_free(swap);
}
