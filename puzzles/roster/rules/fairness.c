/* Fair shares of shifts, weekends, holidays and hours, in proportion to contracts. */
#include "puzzles/roster/rules/claims.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/quantity.h"

#include <math.h>

#define MAX_DAY_WEIGHT 10

enum { WITHIN_NUMBER, WEEKEND_WEIGHT, HOLIDAY_WEIGHT };

/* A holiday at the weekend takes the greater weight. */
static gint64 weigh_shifts(const Board *board, guint row, const RosterRule *rule, gint position,
                           HnValue duty) {
  const Roster *roster = roster_of_board(board);
  guint weight = roster_is_weekend(roster, position) ? rule->numbers[WEEKEND_WEIGHT] : 1;
  if (rule->numbers[HOLIDAY_WEIGHT] > weight && roster_holiday(roster, position) != NULL)
    weight = rule->numbers[HOLIDAY_WEIGHT];
  return weight * roster_shifts_worked.amount(board, row, rule, position, duty);
}

/* Totals are carried by shift, and say nothing of posts. */
static gint64 shifts_carried(const RosterRule *rule, const RosterPerson *person) {
  return rule->post == NULL ? roster_shifts_worked.carried(rule, person) : 0;
}

static double shift_terms(const RosterExtent *extent) { return extent->days; }

static const RosterQuantity weighted_shifts = {roster_shift_count_text, 1,    weigh_shifts,
                                               shifts_carried,          TRUE, shift_terms};

static gint64 is_at_weekend(const Board *board, guint row, const RosterRule *rule, gint position,
                            HnValue duty) {
  return roster_is_weekend(roster_of_board(board), position);
}

static gint64 weekends_carried(const RosterRule *rule, const RosterPerson *person) {
  return person->carried.weekend_shifts;
}

static double weekend_terms(const RosterExtent *extent) {
  return extent->days * hn_domain_size(extent->roster->weekend) / ROSTER_WEEK;
}

static const RosterQuantity weekend_shifts = {roster_shift_count_text, 1,    is_at_weekend,
                                              weekends_carried,        TRUE, weekend_terms};

static gint64 is_on_holiday(const Board *board, guint row, const RosterRule *rule, gint position,
                            HnValue duty) {
  return roster_holiday(roster_of_board(board), position) != NULL;
}

static gint64 holidays_carried(const RosterRule *rule, const RosterPerson *person) {
  return person->carried.holiday_shifts;
}

static double holiday_terms(const RosterExtent *extent) {
  return MIN(extent->days, extent->roster->holidays->len);
}

static const RosterQuantity holiday_shifts = {roster_shift_count_text, 1,    is_on_holiday,
                                              holidays_carried,        TRUE, holiday_terms};

static gint64 minutes_when(const Board *board, guint row, const RosterRule *rule, gint position,
                           HnValue duty) {
  if (!roster_when_includes(roster_of_board(board), &rule->when, position))
    return 0;
  return roster_time_worked.amount(board, row, rule, position, duty);
}

static gboolean is_for_some_times(const RosterRule *rule) {
  const RosterSlot *slot = roster_rule_slot(rule, ROSTER_SLOT_WHEN);
  return slot != NULL && roster_slot_is_set(rule, slot);
}

/* The hours that are carried do not say when they were worked. */
static gint64 minutes_carried(const RosterRule *rule, const RosterPerson *person) {
  return is_for_some_times(rule) ? 0 : roster_time_worked.carried(rule, person);
}

static double hour_terms(const RosterExtent *extent) { return roster_time_worked.terms(extent); }

static const RosterQuantity shared_time = {roster_hours_text, 60,   minutes_when,
                                           minutes_carried,   TRUE, hour_terms};

/* |own − claim / total × everyone's| ≤ within, multiplied through by the total of the claims. What
 * someone carries over their share of the past is a head start. */
static void build_shares(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterRule *rule = builder->rule;
  guint rows = roster->people->len, columns = roster->document.columns;
  g_auto(RosterClaims) shares;
  roster_claims_init(&shares, builder->board, rule);
  const gint64 *claims = shares.claims, total = shares.total;
  for (guint row = 0; row < rows && builder->error == NULL; row++) {
    if (claims[row] == 0 || claims[row] == total)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint other = 0; other < rows; other++) {
      gint64 factor = (other == row ? total : 0) - claims[row];
      for (guint column = 0; claims[other] != 0 && column < columns; column++)
        roster_add_amount(builder, sum, factor, other * columns + column, (gint)column);
    }
    gint64 carried = roster_quantity(rule)->carried(rule, roster_person(roster, row));
    gint64 fixed = carried * total - llround(shares.past[row] * (double)total);
    gint64 within = rule->numbers[WITHIN_NUMBER] * total;
    builder->line = roster_line(roster, row);
    roster_add_sum(builder, (RosterPart){.last = (gint)columns - 1, .fixed = fixed}, sum,
                   -within - fixed, within - fixed, roster_quantity(rule)->unit * total);
  }
}

static double shares_size(const RosterExtent *extent) {
  return extent->people *
         (extent->people * roster_quantity(extent->rule)->terms(extent) + ROSTER_TERMS_FOR_A_PART);
}

static void measure_share(const RosterJudge *judge, RosterItem *item) {
  const Document *document = judge->board->document;
  const RosterRule *rule = judge->rule;
  g_auto(RosterClaims) shares;
  roster_claims_init(&shares, judge->board, rule);
  gint64 all = 0;
  item->found = roster_quantity(rule)->carried(rule, roster_person(judge->roster, item->row));
  for (guint row = 0; row < document->rows; row++) {
    for (guint column = 0; shares.claims[row] != 0 && column < document->columns; column++) {
      guint cell = row * document->columns + column;
      HnDomain domain = judge->domains[cell];
      HnValue value = hn_domain_is_single(domain) ? hn_domain_first(domain) : ROSTER_OFF;
      gint64 amount = roster_amount(judge->board, row, rule, (gint)column, value);
      all += amount;
      item->found += row == item->row ? amount : 0;
      if (row == item->row && !item->too_many && roster_is_open(judge->roster, (gint)column))
        roster_show_cell(item, cell);
    }
  }
  item->share = (double)all * (double)shares.claims[item->row] / (double)shares.total;
  item->share += shares.past[item->row];
}

static void judge_share(const RosterJudge *judge) {
  RosterItem *item = roster_miss_sum(judge);
  if (item == NULL)
    return;
  roster_show_counted(judge, item);
  measure_share(judge, item);
  roster_show_something(judge, item);
}

/* The kind's sentence names the rule's shifts if the rule has any. */
static char *share_finding(const RosterFinding *finding) {
  const RosterQuantity *quantity = roster_quantity(finding->rule);
  const char *format = finding->rule->kind->data;
  if (!finding->item->certain)
    return NULL;
  g_autofree char *found = quantity->text(finding->item->found);
  g_autofree char *share = g_strdup_printf("%.1f", finding->item->share / (double)quantity->unit);
  const guint *numbers = finding->rule->numbers;
  if (numbers[WEEKEND_WEIGHT] > 1 || numbers[HOLIDAY_WEIGHT] > 1)
    /* Translators: who, an amount ("3 shifts"), shifts ("Night"), and a number. */
    format = N_("By weight, %s has %s of %s in all, and a fair share would be %s.");
  if (roster_rule_slot(finding->rule, ROSTER_SLOT_SHIFTS) != NULL)
    return g_strdup_printf(_(format), finding->who, found, finding->shifts, share);
  if (!is_for_some_times(finding->rule))
    return g_strdup_printf(_(format), finding->who, found, share);
  g_autofree char *when = roster_when_text(finding->roster, &finding->rule->when);
  /* Translators: who, an amount ("12 hours"), when ("at weekends"), and a number. */
  return g_strdup_printf(_("%s has %s %s in all, and a fair share would be %s."), finding->who,
                         found, when, share);
}

static char *share_reason(const RosterDeduction *deduction) {
  gboolean uses_most, uses_least;
  roster_find_sides(deduction, &uses_most, &uses_least);
  if (uses_most == uses_least || deduction->step->contradiction)
    return NULL;
  /* Translators: %s is a person's name, here and in the next. */
  return g_strdup_printf(uses_most
                             ? _("That leaves %s no room to go further above a fair share.")
                             : _("That leaves %s no room to fall further below a fair share."),
                         roster_person(deduction->roster, deduction->part->row)->name);
}

// clang-format off
#define WITHIN NUMBER("within", SHIFT_COUNT, 0, 0, ROSTER_MAX_DAYS, 1)
#define WEIGHT(key, index, its_title, its_aside) \
  {key, ROSTER_SLOT_TIMES, offsetof(RosterRule, numbers[index]), 1, MAX_DAY_WEIGHT, 1, \
   .optional = TRUE, .title = (its_title), .aside = (its_aside)}
#define SHARE(what, finding_format) \
  .quantity = &(what), .data = (finding_format), .build = build_shares, .across = TRUE, \
  .size = shares_size, .judge = judge_share, .finding = share_finding, \
  .history = roster_recall_nothing, .reason = share_reason, .loosening = ROSTER_LOOSEN_UP, \
  .harm = ROSTER_HARM_RULE, .usually_wish = TRUE

const RosterRuleKind roster_fairness_kinds[] = {
  {"fair-shifts", ROSTER_TOPIC_FAIRNESS, CALENDAR, N_("Fair share of nights, or of other shifts"),
   .must = N_("{who} must work a fair share of {shifts}, give or take {within}."),
   .wish = N_("{who} should work a fair share of {shifts}, give or take {within}."),
   .unit = N_("for each shift too few or too many"),
   .slots = {WHO, SHIFTS, WITHIN, POST,
             WEIGHT("weekend_weight", WEEKEND_WEIGHT, N_("Weight of a weekend day"),
                    /* Translators: the slot is "2 times", here and in the next. */
                    N_("One at the weekend counts {weekend_weight}.")),
             WEIGHT("holiday_weight", HOLIDAY_WEIGHT, N_("Weight of a holiday"),
                    N_("One on a holiday counts {holiday_weight}."))},
   /* Translators: who, an amount ("3 shifts"), shifts ("Night"), and a number. */
   SHARE(weighted_shifts, N_("%s has %s of %s in all, and a fair share would be %s."))},

  {"fair-weekends", ROSTER_TOPIC_FAIRNESS, CALENDAR, N_("Fair share of weekends"),
   .must = N_("{who} must work a fair share of weekend shifts, give or take {within}."),
   .wish = N_("{who} should work a fair share of weekend shifts, give or take {within}."),
   .unit = N_("for each shift too few or too many"),
   .slots = {WHO, WITHIN},
   /* Translators: who, an amount ("3 shifts", "40 hours"), and a number. So too in the next two. */
   SHARE(weekend_shifts, N_("%s has %s at weekends in all, and a fair share would be %s."))},

  {"fair-holidays", ROSTER_TOPIC_FAIRNESS, CALENDAR, N_("Fair share of holidays"),
   .must = N_("{who} must work a fair share of holidays, give or take {within}."),
   .wish = N_("{who} should work a fair share of holidays, give or take {within}."),
   .unit = N_("for each shift too few or too many"),
   .slots = {WHO, WITHIN},
   SHARE(holiday_shifts, N_("%s has %s on holidays in all, and a fair share would be %s."))},

  {"fair-hours", ROSTER_TOPIC_FAIRNESS, CALENDAR | HOURLY, N_("Fair share of hours"),
   .must = N_("{who} must work a fair share of the hours, give or take {within}."),
   .wish = N_("{who} should work a fair share of the hours, give or take {within}."),
   .unit = N_("for each hour too few or too many"),
   .slots = {WHO, HOURS("within", 0, 8),
             {"when", ROSTER_SLOT_WHEN, offsetof(RosterRule, when), .optional = TRUE,
              .title = N_("Only some times"), .aside = N_("Only work {when} counts."),
              .by_clock = TRUE, .only = HOURLY}},
   SHARE(shared_time, N_("%s has %s in all, and a fair share would be %s."))},
  {0},
};
// clang-format on
