/* Rules on who works: mentors, bank staff, sites and pay. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/day-roles.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/rules/quantity.h"

#define WHOLE 100 /* per cent */
#define HUNDREDTHS 100

static gboolean is_mentor(const Roster *roster, const RosterRule *rule, guint row, guint learner) {
  return row != learner && roster_who_includes(roster, &rule->other, row);
}

/* A shift that is given by hand, such as a study day, is not one on the floor. */
static HnDomain mentored_values(const Roster *roster, guint row, HnValue shift) {
  if (roster_shift(roster, shift)->by_hand)
    return 0;
  return roster_values_with(roster, row, hn_domain_of(shift), ROSTER_NO_POST);
}

/* A term for each site at which the learner can work the shift. `facts` has room for everyone. */
static void add_shifts_alone(const RosterBuilder *builder, HnValue shift, gint64 weight,
                             HnFact *facts, HnSum *sum) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  for (HnDomain left = mentored_values(roster, line->row, shift); left != 0;
       left &= ~facts[0].values) {
    const char *site = roster_site_during(roster, line->row, hn_domain_first(left), shift);
    guint n_facts = 0;
    facts[n_facts++] = (HnFact){line->first_cell, roster_values_at(roster, line->row, shift, site)};
    for (guint row = 0; row < roster->people->len; row++)
      if (is_mentor(roster, builder->rule, row, line->row))
        facts[n_facts++] =
            (HnFact){row * (guint)line->length, ~roster_values_beside(roster, row, shift, site)};
    for (gint column = 0; column < line->length; column++) {
      hn_sum_add_all(sum, weight, facts, n_facts);
      for (guint i = 0; i < n_facts; i++)
        facts[i].cell++;
    }
  }
}

/* alone × 100 ≤ (100 − percent) × worked, in lowest terms. A term cannot say "this and any of
 * those", but it can say "this and none of those". */
static void build_mentor(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  gint64 percent = builder->rule->numbers[0], divisor = roster_common_divisor(WHOLE, percent);
  g_autoptr(HnSum) sum = hn_sum_new();
  g_autofree HnFact *facts = g_new(HnFact, roster->people->len);
  EACH_SHIFT (roster, shift) {
    add_shifts_alone(builder, shift, WHOLE / divisor, facts, sum);
    HnDomain values = mentored_values(roster, line->row, shift);
    for (gint column = 0; values != 0 && percent < WHOLE && column < line->length; column++)
      hn_sum_add(sum, (percent - WHOLE) / divisor, roster_line_cell(line, column), values);
  }
  roster_add_sum(builder, (RosterPart){.last = line->length - 1}, sum, HN_NO_LEAST, 0,
                 WHOLE / divisor);
}

static double mentor_size(const RosterExtent *extent) {
  const Roster *roster = extent->roster;
  double mentors = 0;
  for (guint row = 0; row < roster->people->len; row++)
    mentors += is_mentor(roster, extent->rule, row, HN_NO_INDEX);
  double places = 0; /* a shift at a site, or at none */
  EACH_SHIFT (roster, shift) {
    places++;
    for (guint post = 1; post <= roster->posts->len; post++)
      places += roster_site_of_post(roster, post) != NULL &&
                hn_domain_has(roster_post(roster, post)->shifts, shift);
  }
  return extent->people * (extent->days * places * (mentors + 2) + ROSTER_TERMS_FOR_A_PART);
}

static gboolean has_mentor(const RosterJudge *judge, gint column, HnValue shift) {
  const Roster *roster = judge->roster;
  guint learner = judge->line.row;
  for (HnDomain left = judge->domains[roster_line_cell(&judge->line, column)]; left != 0;
       left &= left - 1) {
    const char *site = roster_site_during(roster, learner, hn_domain_first(left), shift);
    for (guint row = 0; row < roster->people->len; row++)
      if (is_mentor(roster, judge->rule, row, learner) &&
          (judge->domains[row * (guint)judge->line.length + (guint)column] &
           roster_values_beside(roster, row, shift, site)) != 0)
        return TRUE;
  }
  return FALSE;
}

/* The item's `found` is the shifts with a mentor, and its `share` all that are worked. */
static void judge_mentor(const RosterJudge *judge) {
  RosterItem *item = roster_miss_sum(judge);
  if (item == NULL)
    return;
  item->found = 0;
  for (gint column = 0; column < judge->line.length; column++) {
    guint cell = roster_line_cell(&judge->line, column);
    EACH_SHIFT (judge->roster, shift) {
      HnDomain values = mentored_values(judge->roster, judge->line.row, shift);
      if ((judge->domains[cell] & ~values) != 0)
        continue;
      item->share++;
      if (has_mentor(judge, column, shift))
        item->found++;
      else
        roster_show_cell(item, cell);
    }
  }
  roster_show_something(judge, item);
}

static char *mentor_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  if (!item->certain)
    return NULL;
  gint64 worked = (gint64)item->share;
  g_autofree char *shifts = roster_shift_count_text(worked);
  int needed = (int)((worked * finding->rule->numbers[0] + WHOLE - 1) / WHOLE);
  /* Translators: who, a number, an amount ("10 shifts"), and a number. */
  return g_strdup_printf(_("%s has a mentor for %d of %s, and needs one for %d."), finding->who,
                         (int)item->found, shifts, needed);
}

static char *mentor_reason(const RosterDeduction *deduction) {
  if (deduction->step->contradiction)
    return g_strdup(_("That is too many shifts with no mentor."));
  return g_strdup(_("That leaves no room for another shift with no mentor."));
}

static void build_bank(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  if (roster_person(builder->roster, line->row)->bank)
    roster_add_count(builder, 0, line->length - 1, HN_NO_LEAST, 0);
}

static void init_bank(RosterRule *rule, const Roster *roster) {
  rule->span.type = ROSTER_SPAN_PERIOD;
}

static gint64 count_turns(const Board *board, guint row, const RosterRule *rule, gint position,
                          HnValue duty) {
  return roster_duty(roster_of_board(board), row, duty)->n_turns;
}

static const RosterQuantity turns_worked = {
    .text = roster_shift_count_text, .unit = 1, .amount = count_turns};

static char *bank_finding(const RosterFinding *finding) {
  gint64 found = finding->item->found;
  g_autofree char *shifts = roster_has_days(finding->roster)
                                ? roster_hours_text(found * ROSTER_QUARTER_MINUTES)
                                : roster_shift_count_text(found);
  /* Translators: who, and an amount ("3 shifts"). */
  return g_strdup_printf(_("%s is called in from the bank for %s."), finding->who, shifts);
}

static char *bank_particulars(const Board *board, guint part) {
  const RosterPerson *person = roster_person(roster_of_board(board), roster_part(board, part)->row);
  /* Translators: %s is a person's name. The bank is the staff who are called in when needed. */
  return g_strdup_printf(_("%s is on the bank."), person->name);
}

/* The duties with posts at more than one site. A post with no site is wherever the person is. */
static HnDomain values_across_sites(const Roster *roster, guint row) {
  HnDomain values = 0;
  EACH_DUTY (roster, value) {
    const char *first = NULL;
    EACH_TURN (roster, row, value, turn) {
      const char *site = roster_site_of_post(roster, turn->post);
      if (first != NULL && site != NULL && !g_str_equal(first, site))
        values |= hn_domain_of(value);
      first = first != NULL ? first : site;
    }
  }
  return values;
}

static gboolean can_change_site(const Roster *roster) {
  if (roster->shape == ROSTER_DAY)
    return roster_has_sites(roster);
  for (guint row = 0; row < roster->people->len; row++)
    if (values_across_sites(roster, row) != 0)
      return TRUE;
  return FALSE;
}

static void build_one_site(RosterBuilder *builder) {
  HnDomain values = values_across_sites(builder->roster, builder->line.row);
  for (gint column = 0; values != 0 && column < builder->line.length; column++) {
    g_autoptr(HnSum) sum = hn_sum_new();
    hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), values);
    roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
  }
}

static char *one_site_finding(const RosterFinding *finding) {
  /* Translators: who, and when ("on Tue 2 Mar"). */
  return g_strdup_printf(_("%s changes site %s."), finding->who, finding->stretch);
}

static char *pay_text(gint64 amount) {
  return roster_money_text((amount + ROSTER_PAY_SCALE - 1) / ROSTER_PAY_SCALE);
}

/* One term for the values that pay the same. */
static void add_pay(HnSum *sum, const Roster *roster, const RosterWage *wage, guint cell,
                    gint column) {
  gint64 pay[HN_MAX_VALUES];
  EACH_DUTY (roster, value)
    pay[value] = roster_wage_for(wage, column, value);
  HnDomain added = 0;
  EACH_DUTY (roster, value) {
    HnDomain alike = 0;
    if (pay[value] == 0 || hn_domain_has(added, value))
      continue;
    EACH_DUTY (roster, other)
      alike |= pay[other] == pay[value] ? hn_domain_of(other) : 0;
    hn_sum_add(sum, pay[value], cell, alike);
    added |= alike;
  }
}

/* As with hours, a past that has spent it all asks only that the period adds nothing. */
static void build_pay_span(RosterBuilder *builder, gint first, gint last) {
  const Roster *roster = builder->roster;
  const RosterRule *rule = builder->rule;
  g_autoptr(HnSum) sum = hn_sum_new();
  gint64 fixed = 0;
  for (guint row = 0; row < roster->people->len; row++) {
    if (roster_person(roster, row)->rate == 0 || !roster_who_includes(roster, &rule->who, row))
      continue;
    RosterLine line = roster_line(roster, row);
    g_autoptr(RosterWage) wage = roster_wage_new(roster, row);
    for (gint position = MAX(first, -line.n_history); position <= MIN(last, line.length - 1);
         position++) {
      if (position >= 0 && !roster_is_open(roster, position))
        continue;
      if (position >= 0)
        add_pay(sum, roster, wage, roster_line_cell(&line, position), position);
      else if (roster_line_past(&line, position) != HN_NO_VALUE)
        fixed += roster_wage_for(wage, position, roster_line_past(&line, position));
    }
  }
  RosterPart part = {
      .first = first, .last = last, .fixed = fixed, .dated = rule->span.type != ROSTER_SPAN_PERIOD};
  RosterLine spans = builder->line;
  builder->line = roster_line(roster, HN_NO_INDEX); /* the part is nobody's own */
  roster_add_sum(builder, part, sum, HN_NO_LEAST,
                 MAX((gint64)rule->numbers[0] * ROSTER_PAY_SCALE - fixed, 0),
                 (gint64)HUNDREDTHS * ROSTER_PAY_SCALE);
  builder->line = spans;
}

/* The spans are those of whoever has the longest history. */
static void build_pay(RosterBuilder *builder) {
  builder->line = roster_line(builder->roster, 0);
  for (guint row = 1; row < builder->roster->people->len; row++) {
    RosterLine line = roster_line(builder->roster, row);
    if (line.n_history > builder->line.n_history)
      builder->line = line;
  }
  roster_each_span(builder, build_pay_span);
}

static char *pay_finding(const RosterFinding *finding) {
  const RosterRule *rule = finding->rule;
  g_autofree char *pool =
      roster_slot_text(finding->roster, rule, roster_rule_slot(rule, ROSTER_SLOT_POOL));
  g_autofree char *found = pay_text(finding->item->found);
  g_autofree char *most = roster_money_text(rule->numbers[0]);
  /* Translators: "the staff" or the like, when ("from … to …"), and two sums of money. */
  return g_strdup_printf(_("The pay of %s %s comes to %s, and the most is %s."), pool,
                         finding->stretch, found, most);
}

static char *pay_numbers(const RosterDeduction *deduction, gboolean most, gint64 total) {
  gint64 left = deduction->posted->sum.most - total;
  g_autofree char *spent = pay_text(total + deduction->part->fixed);
  g_autofree char *spare = roster_money_text(MAX(left, 0) / ROSTER_PAY_SCALE);
  if (left < 0)
    /* Translators: each %s is a sum of money, here and in the next. */
    return g_strdup_printf(_("That comes to at least %s, which is too much."), spent);
  return g_strdup_printf(_("That comes to at least %s, and leaves only %s to spend."), spent,
                         spare);
}

static char *pay_reason(const RosterDeduction *deduction) {
  return roster_sum_reason(deduction, pay_text, pay_numbers);
}

/* Someone with no rate adds nothing, which would otherwise go unnoticed. */
static char *pay_particulars(const Board *board, guint part) {
  const Roster *roster = roster_of_board(board);
  guint unpaid = 0;
  for (guint row = 0; row < roster->people->len; row++)
    unpaid += roster_person(roster, row)->rate == 0 &&
              roster_who_includes(roster, &roster_part_rule(board, part)->who, row);
  if (unpaid == 0)
    return NULL;
  return g_strdup_printf(ngettext("That leaves out %u person who has no rate of pay.",
                                  "That leaves out %u people who have no rate of pay.", unpaid),
                         unpaid);
}

// clang-format off
#define STAFFING .since = ROSTER_VERSION, .history = roster_recall_nothing

const RosterRuleKind roster_staffing_kinds[] = {
  {"with-mentor", ROSTER_TOPIC_PAIRS, CALENDAR, N_("Working with a mentor"),
   /* Translators: {percent} is "40%", and {mentors} is "the group Mentors" or the like. */
   .must = N_("{who} must work at least {percent} of their shifts with one of {mentors}."),
   .wish = N_("{who} should work at least {percent} of their shifts with one of {mentors}."),
   .unit = N_("for each shift too few"),
   .slots = {WHO, NUMBER("percent", PERCENT, 0, 1, WHOLE, 40), SLOT("mentors", POOL, other)},
   STAFFING, .build = build_mentor, .size = mentor_size, .judge = judge_mentor,
   .finding = mentor_finding, .reason = mentor_reason, .loosening = ROSTER_LOOSEN_DOWN,
   .harm = ROSTER_HARM_RULE},

  {"bank-last", ROSTER_TOPIC_COVER, CALENDAR | HOURLY, N_("Bank staff only for gaps"),
   .must = N_("Bank staff must not be called in."),
   .wish = N_("Bank staff should be called in only to fill gaps."),
   .unit = N_("for each shift that they work"), .day_unit = N_("for each quarter of an hour"),
   STAFFING, .quantity = &turns_worked, .build = build_bank, .size = roster_size_of_sums,
   .judge = roster_judge_sum, .finding = bank_finding, .reason = roster_reason_is_plain,
   .particulars = bank_particulars, .init = init_bank, .loosening = ROSTER_LOOSEN_NEVER,
   .harm = ROSTER_HARM_REQUEST, .usually_wish = TRUE, .is_offered = roster_has_bank},

  {"one-site", ROSTER_TOPIC_COUNTS, CALENDAR | QUARTERLY, N_("One site a day"),
   .must = N_("{who} must not change site within a day."),
   .wish = N_("{who} should not change site within a day."),
   .unit = N_("for each time it happens"), .day_unit = N_("for each change"),
   .slots = {WHO}, .hourly = &roster_hourly_site,
   STAFFING, .build = build_one_site, .size = roster_size_of_days, .judge = roster_judge_sum,
   .finding = one_site_finding, .reason = roster_reason_is_plain,
   .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE, .is_offered = can_change_site},

  {"most-pay", ROSTER_TOPIC_PAY, CALENDAR | QUARTERLY, N_("Wage budget"),
   /* Translators: {who} is "the staff" or the like, and {amount} a sum of money. */
   .must = N_("The pay of {who} may come to at most {amount} {span}."),
   .wish = N_("The pay of {who} should come to at most {amount} {span}."),
   .unit = N_("for each 1.00 too much"),
   .slots = {POOL, NUMBER("amount", MONEY, 0, 0, ROSTER_MAX_MONEY, 5000 * HUNDREDTHS), SPAN},
   STAFFING, .quantity = &roster_time_worked, .across = TRUE, .build = build_pay,
   .size = roster_size_of_counts, .judge = roster_judge_sum, .finding = pay_finding,
   .reason = pay_reason, .particulars = pay_particulars, .loosening = ROSTER_LOOSEN_UP,
   .harm = ROSTER_HARM_RULE},
  {0},
};
// clang-format on
