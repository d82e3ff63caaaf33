#include "puzzles/roster/views/bill.h"

#include "puzzles/roster/rules/pay.h"

#include <glib/gi18n.h>

#define WEEK 7

static guint day_of_week(const Roster *roster, guint day) {
  return roster_day_of_week(roster, roster_first_column(roster, (gint)day));
}

RosterDays roster_week_around(const Roster *roster, guint day) {
  guint n_days = roster_n_days(roster), into = day_of_week(roster, day);
  if (n_days <= WEEK)
    return (RosterDays){0, n_days};
  guint first = day - MIN(into, day);
  return (RosterDays){first, MIN(day + WEEK - into, n_days) - first};
}

static void add_row(RosterBill *bill, const Roster *roster, const Mark *marks, guint row,
                    RosterDays days) {
  g_autoptr(RosterWage) wage = roster_wage_new(roster, row);
  gint end = roster_first_column(roster, (gint)(days.first + days.count));
  marks += (gsize)row * roster->document.columns;
  for (gint column = roster_first_column(roster, (gint)days.first); column < end; column++) {
    HnValue value = mark_value(&roster->document, &marks[column]);
    if (!roster_is_duty(value))
      continue;
    bill->minutes += roster_minutes_worked(roster, row, column, value);
    bill->pay += roster_wage_for(wage, column, value);
  }
}

RosterBill roster_bill(const Roster *roster, const Mark *marks, guint row, RosterDays days) {
  g_assert(days.first + days.count <= roster_n_days(roster));
  RosterBill bill = {0};
  for (guint each = 0; marks != NULL && each < roster->document.rows; each++)
    if (row == ROSTER_ANYONE || row == each)
      add_row(&bill, roster, marks, each, days);
  return bill;
}

static gboolean span_is(const Roster *roster, RosterSpan span, RosterDays days) {
  if (span.type == ROSTER_SPAN_PERIOD)
    return days.count == roster_n_days(roster);
  if (span.type == ROSTER_SPAN_WINDOW)
    return days.count == span.days;
  guint into = day_of_week(roster, days.first);
  gboolean starts = into == 0 || days.first == 0;
  gboolean ends = into + days.count == WEEK ||
                  (into + days.count < WEEK && days.first + days.count == roster_n_days(roster));
  return span.type == ROSTER_SPAN_WEEK && starts && ends;
}

/* A rule on pay with a sum of money for each span, which a mend would raise. */
static gboolean is_budget(const RosterRule *rule) {
  return rule->kind->topic == ROSTER_TOPIC_PAY && rule->kind->loosening == ROSTER_LOOSEN_UP &&
         roster_rule_slot(rule, ROSTER_SLOT_MONEY) != NULL &&
         roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL;
}

gint64 roster_budget(const Roster *roster, RosterDays days) {
  gint64 lowest = -1;
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (is_budget(rule) && rule->who.type == ROSTER_WHO_EVERYONE &&
        span_is(roster, rule->span, days) && (lowest < 0 || rule->numbers[0] < lowest))
      lowest = rule->numbers[0];
  }
  return lowest;
}

char *roster_bill_text(const Roster *roster, const Mark *marks, RosterDays days, gboolean *over) {
  RosterBill bill = roster_bill(roster, marks, ROSTER_ANYONE, days);
  gint64 pay = roster_pay_in_hundredths(bill.pay), budget = roster_budget(roster, days);
  g_autofree char *hours = roster_hours_text(bill.minutes);
  g_autofree char *wages = roster_money_text(pay);
  if (over != NULL)
    *over = budget >= 0 && pay > budget;
  if (!roster_anyone_is_paid(roster))
    return g_steal_pointer(&hours);
  if (budget < 0)
    /* Translators: an amount such as "30 hours", and a sum of money. */
    return g_strdup_printf(_("%s, wages %s"), hours, wages);
  g_autofree char *limit = roster_money_text(pay > budget ? pay - budget : budget);
  /* Translators: in both, an amount such as "30 hours", and two sums of money. */
  return g_strdup_printf(pay > budget ? _("%s, wages %s: %s over budget") : _("%s, wages %s of %s"),
                         hours, wages, limit);
}
