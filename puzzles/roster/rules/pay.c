#include "puzzles/roster/rules/pay.h"

#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/timeline.h"

#include <math.h>

#define WHOLE 100 /* per cent */
#define MOST_PERCENT 400

enum { PERCENT, FROM, UNTIL };
enum { BY_CLOCK, BY_WEEKDAY, BY_HOLIDAY }; /* in roster_premium_kinds */

struct RosterWage {
  const Roster *roster;
  guint row;
  GPtrArray *premiums; /* RosterRule */
};

static gboolean is_premium(const RosterRule *rule, guint sort) {
  return rule->kind == &roster_premium_kinds[sort];
}

RosterWage *roster_wage_new(const Roster *roster, guint row) {
  RosterWage *wage = g_new(RosterWage, 1);
  *wage = (RosterWage){roster, row, g_ptr_array_new()};
  for (guint i = 0; i < roster->rules->len && roster_person(roster, row)->rate > 0; i++) {
    RosterRule *rule = roster_rule(roster, i);
    if (rule->kind->topic == ROSTER_TOPIC_PAY && rule->kind->wish == NULL &&
        roster_who_includes(roster, &rule->who, row))
      g_ptr_array_add(wage->premiums, rule);
  }
  return wage;
}

void roster_wage_free(RosterWage *wage) {
  g_ptr_array_unref(wage->premiums);
  g_free(wage);
}

/* From 1 to a whole day. */
static gint minutes_until(gint moment, guint time) {
  return roster_modulo((gint)time - moment - 1, ROSTER_DAY_MINUTES) + 1;
}

static gboolean holds_on(const Roster *roster, const RosterRule *premium, const GDate *date) {
  if (is_premium(premium, BY_WEEKDAY))
    return (premium->weekend != 0 ? premium->weekend : roster->weekend) >>
               (g_date_get_weekday(date) - G_DATE_MONDAY) &
           1;
  for (guint i = 0; is_premium(premium, BY_HOLIDAY) && i < roster->holidays->len; i++)
    if (g_date_compare(&g_array_index(roster->holidays, RosterHoliday, i).date, date) == 0)
      return TRUE;
  return FALSE;
}

/* The premium at so many minutes after a column's midnight. `until` is brought forward to when it
 * may next change. */
static guint percent_at(const RosterWage *wage, gint column, gint moment, gboolean timed,
                        gint *until) {
  GDate date = roster_date(wage->roster, column);
  g_date_add_days(&date, (guint)moment / ROSTER_DAY_MINUTES);
  *until = MIN(*until, moment + minutes_until(moment, 0));
  guint percent = 0;
  for (guint i = 0; i < wage->premiums->len; i++) {
    const RosterRule *premium = wage->premiums->pdata[i];
    gboolean holds = holds_on(wage->roster, premium, &date);
    if (timed && is_premium(premium, BY_CLOCK)) {
      gint begins = minutes_until(moment, premium->numbers[FROM]);
      gint ends = minutes_until(moment, premium->numbers[UNTIL]);
      holds = ends <= begins;
      *until = MIN(*until, moment + MIN(begins, ends));
    }
    percent = MAX(percent, holds ? premium->numbers[PERCENT] : 0);
  }
  return percent;
}

/* The premium of a shift, on average over its real time. */
static double mean_percent(const RosterWage *wage, gint column, HnValue value) {
  const Roster *roster = wage->roster;
  RosterShift shift = *roster_shift(roster, value);
  if (roster->shape == ROSTER_DAY) {
    shift.start = roster_clock_of(roster, column);
    shift.minutes = ROSTER_QUARTER_MINUTES;
  }
  RosterInterval parts[ROSTER_MAX_PARTS];
  gint64 weighted = 0, whole = 0;
  for (guint i = roster_clock_parts(&shift, parts); i-- > 0;) {
    for (gint from = parts[i].from, to; from < parts[i].to; from = to) {
      to = parts[i].to;
      guint percent = percent_at(wage, column, from, shift.start != ROSTER_NO_TIME, &to);
      /* A day's quarter hours all count as such, whatever the clocks do. */
      gint64 length =
          roster->shape == ROSTER_DAY
              ? to - from
              : MAX(roster_moment(roster, column, to) - roster_moment(roster, column, from), 0);
      weighted += length * percent;
      whole += length;
    }
  }
  return whole > 0 ? (double)weighted / (double)whole : 0;
}

gint64 roster_wage_for(const RosterWage *wage, gint column, HnValue value) {
  const Roster *roster = wage->roster;
  gint64 rate = roster_person(roster, wage->row)->rate, pay = 0;
  if (rate == 0)
    return 0;
  EACH_TURN (roster, wage->row, value, turn) {
    gint64 basic = rate * roster_minutes_worked(roster, ROSTER_ANYONE, column, turn->shift);
    pay += basic;
    if (wage->premiums->len > 0)
      pay += llround((double)basic * mean_percent(wage, column, turn->shift) / WHOLE);
  }
  return pay;
}

gboolean roster_anyone_is_paid(const Roster *roster) {
  for (guint row = 0; row < roster->people->len; row++)
    if (roster_person(roster, row)->rate != 0)
      return TRUE;
  return FALSE;
}

/* A premium asks nothing of the grid, so it has no part to build, judge or word. */
static void build_nothing(RosterBuilder *builder) {}
static double no_size(const RosterExtent *extent) { return 0; }
static char *no_finding(const RosterFinding *finding) { g_return_val_if_reached(NULL); }

static void init_weekend(RosterRule *rule, const Roster *roster) {
  rule->weekend = roster->weekend;
}

// clang-format off
#define MORE(usual) NUMBER("percent", PERCENT, PERCENT, 1, MOST_PERCENT, usual)
#define PREMIUM \
  .since = ROSTER_VERSION, .build = build_nothing, .size = no_size, .judge = roster_judge_sum, \
  .finding = no_finding, .history = roster_recall_nothing, .reason = roster_reason_is_plain, \
  .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_UNTHINKABLE, \
  .is_offered = roster_anyone_is_paid

const RosterRuleKind roster_premium_kinds[] = {
  [BY_CLOCK] = {"evening-premium", ROSTER_TOPIC_PAY, CALENDAR | QUARTERLY, N_("Evening or night premium"),
   /* Translators: {percent} is "25%", and {start} and {end} are times of day. */
   .must = N_("{who} is paid {percent} more between {start} and {end}."),
   .slots = {WHO, MORE(25), CLOCK("start", FROM, 20 * 60), CLOCK("end", UNTIL, 6 * 60)}, PREMIUM},

  [BY_WEEKDAY] = {"weekend-premium", ROSTER_TOPIC_PAY, CALENDAR | QUARTERLY, N_("Weekend premium"),
   /* Translators: {weekdays} is "Saturday and Sunday". */
   .must = N_("{who} is paid {percent} more on {weekdays}."),
   .slots = {WHO, MORE(50), SLOT("weekdays", WEEKDAYS, weekend)}, PREMIUM, .init = init_weekend},

  [BY_HOLIDAY] = {"holiday-premium", ROSTER_TOPIC_PAY, CALENDAR | QUARTERLY, N_("Holiday premium"),
   .must = N_("{who} is paid {percent} more on holidays."),
   .slots = {WHO, MORE(100)}, PREMIUM},
  {0},
};
// clang-format on
