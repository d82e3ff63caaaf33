#include "puzzles/roster/rules/workplaces.h"

#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/parts.h"

#define HOUR 60
#define FRIDAY_TO_SUNDAY 0x70
#define SUNDAY_TO_THURSDAY 0x4f
#define USUAL_OPENING 40       /* quarters of an hour */
#define USUAL_WEEK (32 * HOUR) /* what someone with no contract is taken to work, on average */

/* How much the usual wishes matter, against one another. */
enum { SLIGHT = 2, SOME = 5, MUCH = 10, MOST = 30 };

/* A quarter of an hour short matters more than the pay for a whole short shift. */
#define GAP_IN_A_DAY 100

/* Without a number, the rule keeps its usual one. The pointer is good until the next is added. */
static RosterRule *add_usual(Roster *roster, const char *kind, guint weight, guint number) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind(kind));
  rule.weight = weight;
  if (number != 0)
    rule.numbers[0] = number;
  return roster_add_rule(roster, &rule);
}

static HnDomain add_shift(Roster *roster, const char *name, gint start, guint minutes) {
  RosterShift *shift = roster_add_shift(roster, NULL, name, start, minutes);
  return hn_domain_of(roster_value_of_shift(roster, shift));
}

/* Somebody must be there. Beyond that, too many are wasteful as well, though less so than too few.
 */
static void add_cover(Roster *roster, HnDomain shift, guint ideal) {
  add_usual(roster, "least-cover", ROSTER_MUST, 1)->shifts = shift;
  RosterRule *wish = add_usual(roster, "ideal-cover", MOST, ideal);
  wish->shifts = shift;
  wish->over_weight = MUCH;
}

static void add_runs(Roster *roster) {
  add_usual(roster, "most-work-run", ROSTER_MUST, 5);
  add_usual(roster, "rest-hours", ROSTER_MUST, 11 * HOUR);
  add_usual(roster, "least-work-run", MUCH, 2);
  add_usual(roster, "least-rest-run", MUCH, 2);
}

static void add_nights(Roster *roster, HnDomain night) {
  add_usual(roster, "rest-after", ROSTER_MUST, 2)->shifts = night;
  add_usual(roster, "most-shift-run", ROSTER_MUST, 4)->shifts = night;
  add_usual(roster, "least-shift-run", MUCH, 2)->shifts = night;
}

static void add_hours_and_weekends(Roster *roster) {
  add_usual(roster, "most-hours", ROSTER_MUST, 48 * HOUR);
  add_usual(roster, "contract-hours", SOME, 0);
  add_usual(roster, "fair-weekends", MUCH, 0);
  add_usual(roster, "whole-weekends", SOME, 0);
}

static void fill_ward(Roster *roster) {
  /* Translators: this and the next two are shifts' names. Start each with a different letter. */
  add_cover(roster, add_shift(roster, _("Early"), 7 * HOUR, 8 * HOUR), 3);
  add_cover(roster, add_shift(roster, _("Late"), 14 * HOUR, 8 * HOUR), 3);
  HnDomain night = add_shift(roster, _("Night"), 21 * HOUR + 30, 10 * HOUR);
  add_cover(roster, night, 2);
  add_runs(roster);
  add_nights(roster, night);
  add_hours_and_weekends(roster);
  add_usual(roster, "fair-shifts", MUCH, 0)->shifts = night;
}

/* Everyone works weekdays, and one is on call each night on top of that. */
static void fill_doctors(Roster *roster) {
  /* Translators: this and the next are shifts' names. Start each with a different letter. */
  HnDomain day = add_shift(roster, C_("shift", "Day"), 9 * HOUR, 8 * HOUR);
  HnDomain call = add_shift(roster, _("On Call"), 17 * HOUR, 16 * HOUR);
  RosterShift *on_call = roster_shift(roster, hn_domain_first(call));
  on_call->on_call = TRUE;
  on_call->counted = 8 * HOUR;
  roster_add_combination(roster, day | call);
  add_usual(roster, "ideal-cover", ROSTER_MUST, 1)->shifts = call;
  RosterRule *rule = add_usual(roster, "least-cover", SLIGHT, 1);
  rule->shifts = day;
  rule->when =
      (RosterWhen){ROSTER_WORKING_WEEK, ROSTER_HOLIDAYS_NOT, ROSTER_NO_FIRST, ROSTER_NO_LAST};
  add_usual(roster, "closed", ROSTER_MUST, 0)->when.weekdays = roster->weekend;
  rule = add_usual(roster, "succession", ROSTER_MUST, 0);
  rule->shifts = call;
  rule->next = day;
  rule = add_usual(roster, "block", ROSTER_MUST, 0);
  rule->shifts = call;
  rule->weekend = FRIDAY_TO_SUNDAY;
  add_usual(roster, "most-shift-run", ROSTER_MUST, 3)->shifts = call;
  add_usual(roster, "spread", SOME, 4)->shifts = call;
  add_usual(roster, "fair-shifts", MUCH, 2)->shifts = call;
  add_usual(roster, "fair-weekends", MUCH, 2);
  add_usual(roster, "most-weekend-run", MOST, 1);
  add_usual(roster, "most-work-run", ROSTER_MUST, 7);
  add_usual(roster, "rest-hours-after-run", ROSTER_MUST, 48 * HOUR);
  add_usual(roster, "contract-hours", SLIGHT, 16 * HOUR);
  /* Two weeknights running would save the day off after the first, at the doctor's expense. */
  rule = add_usual(roster, "most-occurrences", MOST, 0);
  g_free(rule->pattern);
  rule->pattern = roster_pattern_from_chips(roster, &(Chip){call, 2, 2}, 1);
  rule->numbers[0] = 0;
  rule->span.type = ROSTER_SPAN_PERIOD;
  rule->when.weekdays = SUNDAY_TO_THURSDAY;
}

static void fill_shop(Roster *roster) {
  /* Translators: this and the next are a shop's shifts. Start each with a different letter. */
  add_cover(roster, add_shift(roster, _("Opening"), 8 * HOUR, 6 * HOUR), 2);
  add_cover(roster, add_shift(roster, _("Closing"), 14 * HOUR, 6 * HOUR), 2);
  RosterRule *rule = add_usual(roster, "succession", MUCH, 0);
  rule->shifts = hn_domain_of(roster_find_shift(roster, _("Closing")));
  rule->next = hn_domain_of(roster_find_shift(roster, _("Opening")));
  add_runs(roster);
  add_hours_and_weekends(roster);
}

static void fill_plant(Roster *roster) {
  add_shift(roster, _("Early"), 7 * HOUR, 8 * HOUR);
  add_shift(roster, _("Late"), 14 * HOUR, 8 * HOUR);
  HnDomain night = add_shift(roster, _("Night"), 21 * HOUR + 30, 10 * HOUR);
  EACH_SHIFT (roster, value)
    add_usual(roster, "least-cover", ROSTER_MUST, 1)->shifts = hn_domain_of(value);
  add_runs(roster);
  add_nights(roster, night);
}

static void fill_blank(Roster *roster) {
  add_shift(roster, C_("shift", "Day"), 9 * HOUR, 8 * HOUR);
}

static void fill_day(Roster *roster) {
  roster->opens = 8 * HOUR;
  /* Translators: the name of an activity in a new roster. */
  roster_add_shift(roster, NULL, _("Work"), ROSTER_NO_TIME, 0);
  static const char *const musts[] = {"least-shift-length", "most-shift-length",
                                      "one-shift",          "shift-break",
                                      "no-spare-breaks",    "least-activity-length"};
  for (guint i = 0; i < G_N_ELEMENTS(musts); i++)
    add_usual(roster, musts[i], ROSTER_MUST, 0);
  GArray *curve = add_usual(roster, "least-demand", GAP_IN_A_DAY, 0)->curve;
  for (guint column = 0; column < curve->len; column++)
    g_array_index(curve, guint, column) = roster_is_open(roster, (gint)column) != FALSE;
  add_usual(roster, "paid-time", SOME, 0);
  add_usual(roster, "one-activity", 1, 0);
}

/* An hour short of a contract matters more than the pay for it, so contracts are met. They
 * have no leeway, all of which would be taken off everyone's hours to save pay. */
static void fill_cafe(Roster *roster) {
  fill_day(roster);
  if (!roster_has_days(roster))
    return;
  add_usual(roster, "rest-hours", ROSTER_MUST, 11 * HOUR);
  add_usual(roster, "most-work-run", ROSTER_MUST, 6);
  add_usual(roster, "most-shifts", ROSTER_MUST, 5);
  add_usual(roster, "most-hours", ROSTER_MUST, 48 * HOUR);
  RosterRule *contract = add_usual(roster, "contract-hours", MOST, 0);
  contract->span.type = ROSTER_SPAN_WEEK;
  contract->numbers[0] = 0;
  add_usual(roster, "round-times", MUCH, 0);
  add_usual(roster, "while-open", MUCH, 0);
  add_usual(roster, "same-hours", 1, 0);
}

const RosterWorkplace roster_workplaces[] = {
    {"ward", N_("Ward"), N_("Earlies, lates and nights, with contracts and fair shares"),
     ROSTER_CALENDAR, 0, fill_ward},
    {"doctors", N_("Doctors"), N_("Weekdays at work, and one on call each night"), ROSTER_CALENDAR,
     91, fill_doctors},
    {"shop", N_("Shop with Set Shifts"), N_("Opening and closing shifts, for part-timers"),
     ROSTER_CALENDAR, 14, fill_shop},
    {"cafe", N_("Shop or Café"), N_("A week by the hour, with shifts that follow the demand"),
     ROSTER_DAY, ROSTER_WEEK *ROSTER_MAX_QUARTERS, fill_cafe},
    {"plant", N_("Plant"), N_("One rotation of weeks that everyone goes through"), ROSTER_ROTATING,
     ROSTER_WEEK, fill_plant},
    {"day", N_("Single Day"), N_("Work and breaks by the quarter hour, to meet demand"), ROSTER_DAY,
     48, fill_day},
    {"blank", N_("Blank"), N_("One shift and no rules"), ROSTER_CALENDAR, 0, fill_blank},
    {0},
};

Roster *roster_new_for(const RosterWorkplace *workplace, const GDate *start, guint columns) {
  Roster *roster =
      workplace->shape == ROSTER_DAY && columns > ROSTER_MAX_QUARTERS
          ? roster_new_days(start, columns / ROSTER_MAX_QUARTERS, 8 * HOUR, USUAL_OPENING)
          : roster_new(workplace->shape, start, columns);
  if (workplace->shape != ROSTER_ROTATING)
    roster->version = ROSTER_VERSION;
  roster_give_identity(roster);
  workplace->fill(roster);
  return roster;
}

static gboolean is_wished_cover(const RosterRule *rule) {
  return rule->kind->exact && rule->weight != ROSTER_MUST;
}

/* The minutes of one person on the rule's shift every day of a week. */
static gint64 minutes_a_week(const Roster *roster, const RosterRule *rule) {
  return (gint64)ROSTER_WEEK *
         roster_minutes_worked(roster, ROSTER_ANYONE, 0, hn_domain_first(rule->shifts));
}

/* Starts each at one person, and then adds to whichever is furthest below its usual proportion,
 * while the hours go most of the way to another. */
static void scale_cover(Roster *roster, gint64 minutes) {
  g_autofree guint *usual = g_new0(guint, roster->rules->len + 1);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    if (is_wished_cover(rule)) {
      usual[i] = rule->numbers[0];
      rule->numbers[0] = 1;
      minutes -= minutes_a_week(roster, rule);
    }
  }
  for (;;) {
    RosterRule *next = NULL;
    double lowest = G_MAXDOUBLE;
    for (guint i = 0; i < roster->rules->len; i++) {
      RosterRule *rule = roster_rule(roster, i);
      if (usual[i] != 0 && (rule->numbers[0] + 1.0) / usual[i] < lowest) {
        lowest = (rule->numbers[0] + 1.0) / usual[i];
        next = rule;
      }
    }
    if (next == NULL || next->numbers[0] >= roster->people->len ||
        4 * minutes < 3 * minutes_a_week(roster, next))
      return;
    next->numbers[0]++;
    minutes -= minutes_a_week(roster, next);
  }
}

void roster_fit_to_staff(Roster *roster) {
  gint64 minutes = 0;
  for (guint row = 0; row < roster->people->len; row++)
    minutes += roster_person(roster, row)->contract;
  gboolean has_cover = FALSE;
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    has_cover |= is_wished_cover(rule);
    /* The doctors' weekdays: all but the one who was on call. */
    if (roster_rule_is_cover(rule) && rule->weight != ROSTER_MUST && !rule->kind->exact &&
        rule->curve == NULL && roster->people->len > 1)
      rule->numbers[0] = roster->people->len - 1;
  }
  if (!has_cover || roster->people->len == 0)
    return;
  scale_cover(roster, minutes != 0 ? minutes : (gint64)roster->people->len * USUAL_WEEK);
  if (minutes != 0)
    return;
  add_usual(roster, "fair-hours", SOME, 0);
  if (!roster_check_size(roster, NULL, NULL))
    roster_remove_rule(roster, roster->rules->len - 1);
}
