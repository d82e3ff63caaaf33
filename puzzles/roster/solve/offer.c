#include "puzzles/roster/solve/offer.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/solve/days.h"
#include "puzzles/roster/solve/search.h"
#include "puzzles/roster/views/text.h"

#define MOST_WISHES_TOLD 4
#define MOST_PEOPLE_NAMED 5

static void count_pay(RosterBaseline *baseline) {
  const Document *document = &baseline->roster->document;
  baseline->wages = g_ptr_array_new_with_free_func((GDestroyNotify)roster_wage_free);
  baseline->earned = g_new0(gint64, document->rows);
  for (guint row = 0; row < document->rows; row++) {
    RosterWage *wage = roster_wage_new(baseline->roster, row);
    g_ptr_array_add(baseline->wages, wage);
    for (guint column = 0; column < document->columns; column++)
      baseline->earned[row] +=
          roster_wage_for(wage, (gint)column, baseline->values[row * document->columns + column]);
  }
}

RosterBaseline *roster_baseline_new(const Board *board, const Mark *marks) {
  g_autofree HnValue *values = roster_values_of(board, marks);
  if (memchr(values, HN_NO_VALUE, document_n_cells(board->document)) != NULL)
    return NULL;
  g_autofree HnDomain *domains = board_known(board, marks);
  RosterBaseline *baseline = g_new(RosterBaseline, 1);
  *baseline = (RosterBaseline){board, roster_of_board(board), marks,
                               .trial = roster_trial_new(board->model, values),
                               .accounts = roster_accounts(board, domains)};
  if (roster_unwaived_board(board) != board)
    baseline->unwaived = roster_trial_new(roster_unwaived_board(board)->model, values);
  baseline->values = g_steal_pointer(&values);
  baseline->scratch = g_new(HnValue, document_n_cells(board->document) + 1);
  count_pay(baseline);
  return baseline;
}

void roster_baseline_free(RosterBaseline *baseline) {
  roster_trial_free(baseline->trial);
  g_clear_pointer(&baseline->unwaived, roster_trial_free);
  g_free(baseline->accounts);
  g_ptr_array_unref(baseline->wages);
  g_free(baseline->earned);
  g_free(baseline->values);
  g_free(baseline->scratch);
  g_free(baseline);
}

static RosterMover *mover_of(const RosterBaseline *baseline, GArray *movers, guint row) {
  guint place = 0;
  while (place < movers->len && g_array_index(movers, RosterMover, place).row < row)
    place++;
  gint64 worked = baseline->accounts[row].worked, earned = baseline->earned[row];
  if (place == movers->len || g_array_index(movers, RosterMover, place).row != row)
    g_array_insert_val(movers, place, ((RosterMover){row, worked, worked, earned, earned}));
  return &g_array_index(movers, RosterMover, place);
}

GArray *roster_find_movers(const RosterBaseline *baseline, const GArray *settings) {
  const Roster *roster = baseline->roster;
  GArray *movers = g_array_new(FALSE, FALSE, sizeof(RosterMover));
  for (guint i = 0; i < settings->len; i++) {
    RosterSetting setting = g_array_index(settings, RosterSetting, i);
    guint row = setting.cell / roster->document.columns;
    gint column = (gint)(setting.cell % roster->document.columns);
    RosterMover *mover = mover_of(baseline, movers, row);
    mover->after += roster_minutes_worked(roster, row, column, setting.value);
    mover->after -= roster_minutes_worked(roster, row, column, baseline->values[setting.cell]);
    const RosterWage *wage = baseline->wages->pdata[row];
    mover->pay_after += roster_wage_for(wage, column, setting.value) -
                        roster_wage_for(wage, column, baseline->values[setting.cell]);
  }
  return movers;
}

gint64 roster_pay_added(const GArray *movers) {
  gint64 added = 0;
  for (guint i = 0; i < movers->len; i++) {
    const RosterMover *mover = &g_array_index(movers, RosterMover, i);
    added +=
        roster_pay_in_hundredths(mover->pay_after) - roster_pay_in_hundredths(mover->pay_before);
  }
  return added;
}

static char *hours_text(const RosterBaseline *baseline, const RosterMover *mover) {
  const RosterAccount *account = &baseline->accounts[mover->row];
  g_autofree char *name = roster_row_text(baseline->roster, mover->row);
  g_autofree char *before = roster_hours_text(mover->before);
  g_autofree char *after = roster_hours_text(mover->after);
  g_autofree char *leave = roster_hours_text(account->credited);
  g_autofree char *due = roster_hours_text((account->due + 15) / 30 * 30); /* as on the grid */
  GString *text = g_string_new(NULL);
  if (account->due == 0)
    /* Translators: a name, and amounts of time. So too in the next two. */
    sentence_add(text, _("%s goes from %s to %s."), name, before, after);
  else if (account->credited == 0)
    sentence_add(text, _("%s goes from %s to %s, on a contract of %s."), name, before, after, due);
  else
    sentence_add(text, _("%s goes from %s to %s, and has %s of leave, on a contract of %s."), name,
                 before, after, leave, due);
  roster_append_sentence(text, roster_excused_text(baseline->roster, mover->row, mover->after));
  return g_string_free(text, FALSE);
}

static void tell_hours(const RosterBaseline *baseline, RosterOffer *offer) {
  guint told = offer->effects->len;
  for (guint i = 0; i < offer->movers->len; i++) {
    const RosterMover *mover = &g_array_index(offer->movers, RosterMover, i);
    if (mover->after != mover->before)
      g_ptr_array_add(offer->effects, hours_text(baseline, mover));
  }
  if (offer->effects->len == told)
    g_ptr_array_add(offer->effects, g_strdup(_("Nobody’s hours change.")));
}

static guint burden_of_duty(const RosterBaseline *baseline, RosterBurden burden, guint cell,
                            HnValue value) {
  const Roster *roster = baseline->roster;
  guint row = cell / roster->document.columns;
  gint column = (gint)(cell % roster->document.columns);
  const RosterRule *rule = baseline->accounts[row].burdens[burden].rule;
  if (rule != NULL)
    return (guint)roster_amount(baseline->board, row, rule, column, value);
  if (burden == ROSTER_BURDEN_WEEKENDS)
    return value != ROSTER_OFF && roster_is_weekend(roster, column);
  if (burden == ROSTER_BURDEN_HOLIDAYS)
    return value != ROSTER_OFF && roster_holiday(roster, column) != NULL;
  return roster_count_turns(roster, row, value, roster_burden_shifts(roster, burden),
                            ROSTER_NO_POST);
}

static gint burden_gained(const RosterBaseline *baseline, const RosterOffer *offer,
                          RosterBurden burden, guint row) {
  gint gain = 0;
  for (guint i = 0; i < offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(offer->changes, RosterChange, i);
    if (change->cell / baseline->roster->document.columns == row)
      gain += (gint)burden_of_duty(baseline, burden, change->cell, change->after) -
              (gint)burden_of_duty(baseline, burden, change->cell, change->before);
  }
  return gain;
}

/* Work that goes to someone outside a pool, such as the bank, makes each share of it smaller. */
static double share_after(const RosterBaseline *baseline, const RosterOffer *offer,
                          RosterBurden burden, const RosterShare *own) {
  double share = own->share;
  for (guint i = 0; i < offer->movers->len; i++) {
    guint row = g_array_index(offer->movers, RosterMover, i).row;
    if (baseline->accounts[row].burdens[burden].pool == own->pool)
      share += own->fraction * burden_gained(baseline, offer, burden, row);
  }
  return share;
}

static const char *burden_format(const RosterShare *own) {
  if (own->weighted)
    /* Translators: a heading such as "Nights", a name, and three numbers. So too in the next two.
     */
    return _("%s: %s goes from %d to %d by weight, and a fair share is %.1f.");
  return own->earlier_share > 0
             ? _("%s: %s goes from %d to %d with earlier periods, and a fair share is %.1f.")
             : _("%s: %s goes from %d to %d in this period, and a fair share is %.1f.");
}

static void tell_burden(const RosterBaseline *baseline, RosterOffer *offer, RosterBurden burden) {
  for (guint i = 0; i < offer->movers->len; i++) {
    guint row = g_array_index(offer->movers, RosterMover, i).row;
    const RosterShare *own = &baseline->accounts[row].burdens[burden];
    gint gain = burden_gained(baseline, offer, burden, row);
    if (gain == 0 || own->pool == 0)
      continue;
    g_ptr_array_add(offer->effects, g_strdup_printf(burden_format(own), roster_burden_title(burden),
                                                    roster_person(baseline->roster, row)->name,
                                                    (int)own->in_all, (int)own->in_all + gain,
                                                    share_after(baseline, offer, burden, own)));
  }
}

static char *pay_text(gint64 added) {
  g_autofree char *money = roster_money_text(ABS(added));
  if (added == 0)
    return g_strdup(_("The wages stay the same."));
  /* Translators: %s is a sum of money. */
  return g_strdup_printf(added > 0 ? _("The wages go up by %s.") : _("The wages go down by %s."),
                         money);
}

static void tell_pins(const RosterBaseline *baseline, RosterOffer *offer) {
  guint pinned = 0;
  for (guint i = 0; i < offer->changes->len; i++)
    pinned += baseline->marks[g_array_index(offer->changes, RosterChange, i).cell].pinned != 0;
  if (pinned > 0 && baseline->roster->shape == ROSTER_DAY)
    g_ptr_array_add(offer->effects, g_strdup(_("It changes hours that are pinned.")));
  else if (pinned > 0)
    g_ptr_array_add(offer->effects, g_strdup_printf(ngettext("It changes %u pinned cell.",
                                                             "It changes %u pinned cells.", pinned),
                                                    pinned));
}

/* A waiver was given for one occasion, so it must not hide a new fault. */
static void tell_waived(const RosterBaseline *baseline, RosterOffer *offer,
                        const GArray *settings) {
  const Board *unwaived = roster_unwaived_board(baseline->board);
  g_autoptr(GArray) musts = g_array_new(FALSE, FALSE, sizeof(guint));
  roster_trial_judge(baseline->unwaived, settings, musts, NULL);
  for (guint i = 0; i < musts->len; i++) {
    guint part = g_array_index(musts, guint, i);
    if (g_ptr_array_find_with_equal_func(baseline->board->rule_names,
                                         unwaived->rule_names->pdata[part], g_str_equal, NULL))
      continue;
    g_autofree char *rule = roster_part_text(unwaived, part);
    g_ptr_array_add(offer->effects,
                    /* Translators: %s is a rule's sentence. */
                    g_strdup_printf(_("It goes further against a rule that is waived: %s"), rule));
  }
}

/* The wish for few paid hours would repeat each person's hours, so it is told once for all. */
static void tell_paid_time(const Roster *roster, RosterOffer *offer, GPtrArray *differences) {
  const RosterRuleKind *paid_time = roster_rule_kind("paid-time");
  gint64 added = 0;
  for (guint i = differences->len; i-- > 0;) {
    const RosterDifference *difference = differences->pdata[i];
    if (roster_rule(roster, difference->rule)->kind != paid_time)
      continue;
    added += difference->after - difference->before;
    g_ptr_array_remove_index(differences, i);
  }
  if (added != 0)
    g_ptr_array_add(
        offer->effects,
        g_strdup_printf(ngettext("%+lld point for the hours that are paid.",
                                 "%+lld points for the hours that are paid.", (gulong)ABS(added)),
                        (long long)added));
}

static void tell_wishes(const RosterBaseline *baseline, RosterOffer *offer,
                        const GArray *settings) {
  g_autoptr(GPtrArray) differences = roster_compare_wishes(baseline, settings);
  tell_paid_time(baseline->roster, offer, differences);
  /* Summing up one would take as much room as telling it. */
  guint n_told = differences->len <= MOST_WISHES_TOLD + 1 ? differences->len : MOST_WISHES_TOLD;
  gint64 rest = 0;
  for (guint i = 0; i < differences->len; i++) {
    const RosterDifference *difference = differences->pdata[i];
    gint64 added = difference->after - difference->before;
    if (i >= n_told) {
      rest += added;
      continue;
    }
    /* Translators: a number with its sign, and a whole sentence. */
    const char *format = ngettext("%+lld point: %s", "%+lld points: %s", (gulong)ABS(added));
    g_ptr_array_add(offer->effects, g_strdup_printf(format, (long long)added, difference->text));
  }
  if (rest != 0)
    g_ptr_array_add(offer->effects,
                    g_strdup_printf(ngettext("%+lld point from all the other wishes together.",
                                             "%+lld points from all the other wishes together.",
                                             (gulong)ABS(rest)),
                                    (long long)rest));
}

static int compare_changes(gconstpointer a, gconstpointer b) {
  guint left = ((const RosterChange *)a)->cell, right = ((const RosterChange *)b)->cell;
  return (left > right) - (left < right);
}

/* Sickness and leave are no days off. */
static char *day_text(const Roster *roster, const HnValue *grid, guint row, guint day) {
  guint column = (guint)roster_first_column(roster, (gint)day);
  const RosterRule *away = roster_leave_at(roster, row, column);
  gboolean is_off = roster_day_is_off(roster, grid, row, day);
  if (is_off && away != NULL && away->weight == ROSTER_MUST)
    return g_strdup(roster_away_word(away));
  if (roster->shape != ROSTER_DAY)
    return roster_values_text(roster, row,
                              hn_domain_of(grid[row * roster->document.columns + column]));
  return is_off ? g_strdup(_("a day off"))
                : roster_worked_day_text(roster, grid, row, day, ROSTER_SAY_FULL);
}

static GPtrArray *lines_of(const RosterBaseline *baseline, const GArray *settings,
                           const GArray *movers) {
  const Roster *roster = baseline->roster;
  g_autofree HnValue *grid = roster_values_after(baseline->board, baseline->values, settings);
  GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < movers->len; i++) {
    guint row = g_array_index(movers, RosterMover, i).row;
    for (guint day = 0; day < roster_n_days(roster); day++) {
      if (roster_days_match(roster, day, baseline->values, row, grid, row))
        continue;
      g_autofree char *date = roster_day_text(roster, roster_first_column(roster, (gint)day));
      g_autofree char *name =
          roster->shape == ROSTER_DAY
              ? g_strdup_printf(C_("Ann on Tue 2 Mar", "%s on %s"),
                                roster_person(roster, row)->name, date)
              : roster_kind.cell_name(&roster->document, row * roster->document.columns + day);
      g_autofree char *before = day_text(roster, baseline->values, row, day);
      g_autofree char *after = day_text(roster, grid, row, day);
      g_ptr_array_add(lines, g_strdup_printf(_("%s: %s instead of %s."), name, after, before));
    }
  }
  return lines;
}

static GArray *changes_of(const RosterBaseline *baseline, const GArray *settings) {
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(RosterChange));
  for (guint i = 0; i < settings->len; i++) {
    RosterSetting setting = g_array_index(settings, RosterSetting, i);
    g_array_append_val(
        changes, ((RosterChange){setting.cell, baseline->values[setting.cell], setting.value}));
  }
  g_array_sort(changes, compare_changes);
  return changes;
}

RosterOffer *roster_offer_new(const RosterBaseline *baseline, const GArray *settings, char *text) {
  const Roster *roster = baseline->roster;
  RosterOffer *offer = g_new(RosterOffer, 1);
  *offer = (RosterOffer){
      .changes = changes_of(baseline, settings),
      .movers = roster_find_movers(baseline, settings),
      .cost = roster_trial_judge(baseline->trial, settings, NULL, NULL),
      .effects = g_ptr_array_new_with_free_func(g_free),
  };
  offer->text = text;
  offer->lines = lines_of(baseline, settings, offer->movers);
  offer->added = offer->cost - roster_trial_cost(baseline->trial);
  offer->pay = roster_pay_added(offer->movers);
  if (baseline->unwaived != NULL)
    tell_waived(baseline, offer, settings);
  tell_hours(baseline, offer);
  for (RosterBurden burden = 0; burden < ROSTER_N_BURDENS && roster->shape != ROSTER_DAY; burden++)
    tell_burden(baseline, offer, burden);
  if (roster_kind.has_money(&roster->document))
    g_ptr_array_add(offer->effects, pay_text(offer->pay));
  tell_pins(baseline, offer);
  tell_wishes(baseline, offer, settings);
  return offer;
}

void roster_offer_free(RosterOffer *offer) {
  g_free(offer->text);
  g_array_unref(offer->changes);
  g_ptr_array_unref(offer->lines);
  g_array_unref(offer->movers);
  g_ptr_array_unref(offer->effects);
  g_free(offer);
}

void roster_make_changes(Roster *roster, const RosterOffer *offer) {
  for (guint i = 0; i < offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(offer->changes, RosterChange, i);
    Mark *mark = &roster->document.marks[change->cell];
    *mark = (Mark){.excluded = ~hn_domain_of(change->after),
                   .source = mark->pinned ? MARK_BY_USER : MARK_BY_SOLVER,
                   .pinned = mark->pinned};
  }
}

char *roster_points_added_text(gint64 added) {
  gulong points = (gulong)ABS(added);
  if (added == 0)
    return g_strdup(_("That would add no points."));
  return g_strdup_printf(
      added > 0 ? ngettext("That would add %lu point.", "That would add %lu points.", points)
                : ngettext("That would save %lu point.", "That would save %lu points.", points),
      points);
}

static char *others_text(GPtrArray *names) {
  if (names->len == 0)
    return g_strdup(_("Nobody else would move."));
  if (names->len > MOST_PEOPLE_NAMED)
    return g_strdup_printf(
        ngettext("%u other person would move.", "%u other people would move.", names->len),
        names->len);
  g_autofree char *list = words_list(names);
  /* Translators: %s is one or more names. */
  return g_strdup_printf(ngettext("%s would move too.", "%s would move too.", names->len), list);
}

char *roster_upheaval_text(const Roster *roster, const GArray *settings, guint row) {
  g_autofree guint8 *named = g_new0(guint8, roster->document.rows);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  named[row] = TRUE;
  for (guint i = 0; i < settings->len; i++) {
    guint other = g_array_index(settings, RosterSetting, i).cell / roster->document.columns;
    if (!named[other])
      g_ptr_array_add(names, roster_row_text(roster, other));
    named[other] = TRUE;
  }
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, others_text(names));
  sentence_add(text, ngettext("%u cell would change.", "%u cells would change.", settings->len),
               settings->len);
  return g_string_free(text, FALSE);
}
