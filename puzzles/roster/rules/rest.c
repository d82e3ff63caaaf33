/* What must lie between two shifts: days off, hours of rest, or anything but that shift. */
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/hourly-rest.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/rules/timeline.h"

/* Enough for the longest rest after the longest shift. */
#define REST_LOOK_BACK (ROSTER_WEEK + 2)
#define LONGEST_RUN 99 /* that a rest can be asked for after */

/* The two shifts of an item by name, each with its day. */
typedef struct {
  const char *before, *first, *after, *last;
} Gap;

typedef struct {
  char *(*text)(const RosterFinding *finding, const Gap *gap);
  gboolean on_call_is_rest;
} GapKind;

static const GapKind *gap_of(const RosterRule *rule) { return rule->kind->data; }

static gboolean has(const RosterMachine *machine, HnValue value, HnDomain shifts) {
  return (roster_shifts_of(machine->roster, machine->row, value) & shifts) != 0;
}

static guint step_succession(RosterMachine *machine, guint *state, gint column, HnValue value) {
  guint faults = *state == 1 && has(machine, value, machine->rule->next);
  *state = has(machine, value, machine->rule->shifts);
  return faults;
}

/* 1 is just after the first shift, and 2 one day off later. */
static guint step_over_rest(RosterMachine *machine, guint *state, gint column, HnValue value) {
  guint faults = *state == 2 && has(machine, value, machine->rule->next);
  *state = *state == 1 && value == ROSTER_OFF ? 2 : has(machine, value, machine->rule->shifts);
  return faults;
}

/* The state is the days off that are owed. */
static guint step_rest_after(RosterMachine *machine, guint *state, gint column, HnValue value) {
  guint days = machine->rule->numbers[0], owed = *state;
  if (value == ROSTER_OFF) {
    *state -= owed > 0;
    return 0;
  }
  gboolean earns_rest = has(machine, value, machine->rule->shifts);
  *state = earns_rest ? days : 0;
  return earns_rest && owed == days ? 0 : owed;
}

typedef struct {
  gboolean timed;
  gint start, end; /* real minutes after the column's earliest possible start */
} ShiftTimes;

static ShiftTimes *times_at(const RosterMachine *machine, gint column, guint value) {
  guint n_values = machine->roster->document.n_values;
  return (ShiftTimes *)machine->data + (gsize)(REST_LOOK_BACK + column) * n_values + value;
}

/* The state is the minute of this column at which the rest is over. */
static guint step_rest_hours(RosterMachine *machine, guint *state, gint column, HnValue value) {
  if (column < -REST_LOOK_BACK)
    return 0;
  const ShiftTimes *times = times_at(machine, column, value);
  gint rested = (gint)*state;
  guint faults = times->timed && times->start < rested;
  if (times->timed)
    rested = times->end + (gint)machine->rule->numbers[0];
  *state = (guint)MAX(rested - ROSTER_DAY_MINUTES, 0);
  return faults;
}

/* The minute of the next column at which the rest after a duty is over. */
static guint rested_after(const RosterMachine *machine, gint column, HnValue value) {
  if (column < -REST_LOOK_BACK)
    return 0;
  gint rested = times_at(machine, column, value)->end + (gint)machine->rule->numbers[0];
  return (guint)MAX(rested - ROSTER_DAY_MINUTES, 0);
}

static guint a_day_later(guint rested) { return rested - MIN(rested, ROSTER_DAY_MINUTES); }

static gboolean starts_before(const RosterMachine *machine, gint column, HnValue value,
                              guint rested) {
  return rested > 0 && times_at(machine, column, value)->start < (gint)rested;
}

/* The state is twice the minute at which the rest is over, plus 1 while the run may go on. */
static guint step_hours_after(RosterMachine *machine, guint *state, gint column, HnValue value) {
  guint rested = *state / 2;
  if (value == ROSTER_OFF) {
    *state = 2 * a_day_later(rested);
    return 0;
  }
  gboolean earns_rest = has(machine, value, machine->rule->shifts);
  gboolean goes_on = earns_rest && *state % 2 == 1;
  *state = earns_rest ? 2 * rested_after(machine, column, value) + 1 : 0;
  return !goes_on && starts_before(machine, column, value, rested);
}

/* The state holds the minute at which the rest is over, and the run so far up to the rule's days.
 */
static guint step_after_run(RosterMachine *machine, guint *state, gint column, HnValue value) {
  const RosterRule *rule = machine->rule;
  guint days = rule->numbers[1], rested = *state / (days + 1), run = *state % (days + 1);
  if (value == ROSTER_OFF) {
    *state = a_day_later(rested) * (days + 1);
    return 0;
  }
  gboolean counts =
      rule->numbers[2] == 0 ||
      hn_domain_has(roster_values_over(machine->roster, machine->row, rule->numbers[2]), value);
  run = counts ? MIN(run + 1, days) : 0;
  *state = (run == days ? rested_after(machine, column, value) : 0) * (days + 1) + run;
  return starts_before(machine, column, value, rested);
}

/* The shifts that end a rest. That between any two passes over a shift with no times, and perhaps
 * over time on call; for the rests after a run, a shift with no times fills its date. */
static HnDomain shifts_that_count(const Roster *roster, const RosterRule *rule) {
  if (rule->kind->step != step_rest_hours)
    return ROSTER_ANY_SHIFT;
  HnDomain shifts = 0;
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    if (shift->start != ROSTER_NO_TIME && !(shift->on_call && gap_of(rule)->on_call_is_rest))
      shifts |= hn_domain_of(value);
  }
  return shifts;
}

/* In minutes from any fixed moment. A rotation repeats for ever, so its clocks never change. */
static gboolean minutes_of_shift(const Roster *roster, guint row, const RosterRule *rule,
                                 gint column, HnValue value, gint64 *start, gint64 *end) {
  if (rule->kind->since == ROSTER_VERSION) {
    HnDomain shifts = shifts_that_count(roster, rule);
    RosterSpells spells = roster_spells(roster, row, column, value);
    *start = G_MAXINT;
    *end = G_MININT;
    EACH_SPELL(&spells, spell) {
      if (hn_domain_has(shifts, spell->turn.shift)) {
        *start = MIN(*start, spell->time.from);
        *end = MAX(*end, spell->time.to);
      }
    }
    return *start < *end;
  }
  if (!roster_shift_times(roster, row, column, value, start, end))
    return FALSE;
  *start /= 60;
  *end /= 60;
  if (roster->shape == ROSTER_ROTATING) {
    *start = (gint64)column * ROSTER_DAY_MINUTES + roster_shift(roster, value)->start;
    *end = *start + roster_shift(roster, value)->minutes;
  }
  return TRUE;
}

/* The minutes from the end of one shift to the start of a later one, or G_MAXINT if either has no
 * time. */
static gint rest_between(const Roster *roster, guint row, const RosterRule *rule, gint first,
                         HnValue before, gint last, HnValue after) {
  gint64 ends, starts, unused;
  if (!minutes_of_shift(roster, row, rule, first, before, &unused, &ends) ||
      !minutes_of_shift(roster, row, rule, last, after, &starts, &unused))
    return G_MAXINT;
  return (gint)(starts - ends);
}

static gboolean tabulate_times(RosterMachine *machine, GError **error) {
  const Document *document = &machine->roster->document;
  gsize size = (gsize)(REST_LOOK_BACK + document->columns) * document->n_values;
  ShiftTimes *all = machine->data = g_new0(ShiftTimes, size);
  machine->free_data = g_free;
  gint earliest = G_MAXINT;
  for (gint column = -REST_LOOK_BACK; column < (gint)document->columns; column++) {
    EACH_DUTY (machine->roster, value) {
      gint64 start, end, midnight = (gint64)column * ROSTER_DAY_MINUTES;
      if (!minutes_of_shift(machine->roster, machine->row, machine->rule, column, value, &start,
                            &end))
        continue;
      ShiftTimes *times = times_at(machine, column, value);
      *times = (ShiftTimes){TRUE, (gint)(start - midnight), (gint)(end - midnight)};
      earliest = MIN(earliest, times->start);
      const ShiftTimes *usual = times_at(machine, 0, value);
      machine->dated |= column > 0 && (times->start != usual->start || times->end != usual->end);
    }
  }
  for (gsize i = 0; i < size; i++) {
    if (all[i].timed) {
      all[i].start -= earliest;
      all[i].end -= earliest;
    }
  }
  return TRUE;
}

/* From the shift before the days off, if any, to the shift at fault. It finds the days between. */
static RosterItem *add_gap(const RosterPath *path, gint position) {
  const Roster *roster = path->judge->roster;
  HnDomain resting = ROSTER_OFF_ONLY;
  if (gap_of(path->judge->rule)->on_call_is_rest)
    resting = ~roster_values_with(roster, path->judge->line.row,
                                  shifts_that_count(roster, path->judge->rule), ROSTER_NO_POST);
  gint first = roster_run_start(path, position, resting) - 1;
  RosterItem *item = roster_add_fault(path, first, position, path->faults[position]);
  item->found = position - first - 1;
  return item;
}

static gint add_days_between(const RosterPath *path, gint position) {
  return add_gap(path, position)->last;
}

static gint add_hours_between(const RosterPath *path, gint position) {
  RosterItem *item = add_gap(path, position);
  if (item->before != HN_NO_VALUE)
    item->found = rest_between(path->judge->roster, path->judge->line.row, path->judge->rule,
                               item->first, item->before, position, item->after);
  return position;
}

static void judge_days(const RosterJudge *judge) { roster_each_fault(judge, add_days_between); }
static void judge_hours(const RosterJudge *judge) { roster_each_fault(judge, add_hours_between); }

static char *gap_finding(const RosterFinding *finding) {
  const Roster *roster = finding->roster;
  const RosterItem *item = finding->item;
  if (!item->certain || !roster_is_duty(item->before) || !roster_is_duty(item->after))
    return NULL;
  g_autofree char *first = roster_position_text(roster, item->first);
  g_autofree char *last = roster_position_text(roster, item->last);
  Gap gap = {roster_duty_name(roster, item->row, item->before), first,
             roster_duty_name(roster, item->row, item->after), last};
  return gap_of(finding->rule)->text(finding, &gap);
}

static char *succession_text(const RosterFinding *finding, const Gap *gap) {
  /* Translators: who, a shift's name, a day ("Tue 2 Mar"), and another shift's name. */
  return g_strdup_printf(_("%s works %s on %s, the day after %s."), finding->who, gap->after,
                         gap->last, gap->before);
}

static char *one_day_text(const RosterFinding *finding, const Gap *gap) {
  /* Translators: who, then twice a shift's name and a day ("Tue 2 Mar"). */
  return g_strdup_printf(_("%s has just one day off between %s on %s and %s on %s."), finding->who,
                         gap->before, gap->first, gap->after, gap->last);
}

static char *short_rest_text(const RosterFinding *finding, const Gap *gap, const char *rest,
                             const char *least) {
  /* Translators: who, a rest ("9 hours"), twice a shift's name and a day ("Tue 2 Mar"), and the
   * least rest. */
  return g_strdup_printf(_("%s has %s off between %s on %s and %s on %s, and the least is %s."),
                         finding->who, rest, gap->before, gap->first, gap->after, gap->last, least);
}

static char *few_hours_text(const RosterFinding *finding, const Gap *gap) {
  g_autofree char *rest = roster_hours_text(MAX(finding->item->found, 0));
  g_autofree char *least = roster_hours_text(finding->rule->numbers[0]);
  return short_rest_text(finding, gap, rest, least);
}

static char *after_run_text(const RosterFinding *finding, const Gap *gap) {
  g_autofree char *rest = roster_hours_text(MAX(finding->item->found, 0));
  g_autofree char *least = roster_hours_text(finding->rule->numbers[0]);
  g_autofree char *days = roster_days_text(finding->rule->numbers[1]);
  /* Translators: who, how long ("7 days"), a day ("Tue 2 Mar"), a rest ("16 hours"), and the least
   * rest. */
  return g_strdup_printf(
      _("%s works %s in a row up to %s and then has %s off, and the least is %s."), finding->who,
      days, gap->first, rest, least);
}

static char *few_days_text(const RosterFinding *finding, const Gap *gap) {
  g_autofree char *rest = roster_days_text((guint)finding->item->found);
  g_autofree char *least = roster_days_text(finding->rule->numbers[0]);
  return short_rest_text(finding, gap, rest, least);
}

/* The longest that a rest can be which `known` makes too short, plus one; or 0 if none shows. */
static gint64 faulty_rest(const RosterDeduction *deduction, gconstpointer data) {
  for (gint position = 0; position < deduction->line.length; position++) {
    HnDomain before = roster_line_domain(&deduction->line, deduction->known, position - 1);
    HnDomain after = roster_line_domain(&deduction->line, deduction->known, position);
    if (before == 0 || hn_domain_has(before | after, ROSTER_OFF))
      continue;
    gint longest = 0;
    for (HnDomain first = before; first != 0; first &= first - 1) {
      for (HnDomain second = after; second != 0; second &= second - 1) {
        gint rest =
            rest_between(deduction->roster, deduction->line.row, deduction->rule, position - 1,
                         hn_domain_first(first), position, hn_domain_first(second));
        longest = MAX(longest, rest);
      }
    }
    if (longest < (gint)deduction->rule->numbers[0])
      return longest + 1;
  }
  return 0;
}

static char *hours_reason(const RosterDeduction *deduction) {
  gboolean clash = deduction->step->contradiction;
  gint64 fault = roster_mildest_fault(deduction, faulty_rest, NULL, FALSE);
  if (fault == 0)
    return NULL;
  if (fault == 1)
    return g_strdup(clash ? _("That leaves no rest at all.")
                          : _("Otherwise there would be no rest at all between two shifts."));
  return roster_short_rest_reason(deduction, fault - 1);
}

static char *too_little_after(const RosterDeduction *deduction, const char *rest) {
  g_autofree char *shifts = roster_shifts_text(deduction->roster, deduction->rule->shifts);
  /* Translators: an amount ("2 days"), and shifts ("Night"). So too in the next. */
  return g_strdup_printf(deduction->step->contradiction
                             ? _("That leaves less than %s off after %s.")
                             : _("Otherwise there would be less than %s off after %s."),
                         rest, shifts);
}

static char *days_reason(const RosterDeduction *deduction) {
  g_autofree char *days = roster_days_text(deduction->rule->numbers[0]);
  return too_little_after(deduction, days);
}

static char *hours_after_reason(const RosterDeduction *deduction) {
  g_autofree char *hours = roster_hours_text(deduction->rule->numbers[0]);
  return too_little_after(deduction, hours);
}

static char *after_run_reason(const RosterDeduction *deduction) {
  g_autofree char *hours = roster_hours_text(deduction->rule->numbers[0]);
  /* Translators: %s is an amount ("48 hours"), here and in the next. */
  return g_strdup_printf(deduction->step->contradiction
                             ? _("That leaves less than %s off after such a run.")
                             : _("Otherwise there would be less than %s off after such a run."),
                         hours);
}

// clang-format off
#define NEXT SLOT("next", SHIFTS, next)
#define REST(usual) NUMBER("hours", HOURS, 0, 0, ROSTER_WEEK * ROSTER_DAY_MINUTES, (usual) * 60)
#define OVER \
  {"over", ROSTER_SLOT_HOURS, offsetof(RosterRule, numbers[2]), 0, ROSTER_DAY_MINUTES, 0, \
   .optional = TRUE, .title = N_("Only long shifts"), \
   .aside = N_("Only days with shifts of over {over} count.")}
#define IN_HOURS \
  .judge = judge_hours, .loosening = ROSTER_LOOSEN_DOWN, .prepare = tabulate_times, \
  .by_the_clock = TRUE, .working_time = TRUE
#define GAP(step, ...) \
  ROSTER_MACHINE(step), .build = roster_build_machine, .finding = gap_finding, \
  .data = &(const GapKind){__VA_ARGS__}, .harm = ROSTER_HARM_RULE

const RosterRuleKind roster_rest_kinds[] = {
  {"succession", ROSTER_TOPIC_RUNS, WEEKS, N_("Shifts that cannot follow each other"),
   .must = N_("{who} must avoid {next} on the day after {shifts}."),
   .wish = N_("{who} should avoid {next} on the day after {shifts}."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, SHIFTS, NEXT},
   GAP(step_succession, succession_text), .judge = judge_days, .reason = roster_reason_is_plain,
   .loosening = ROSTER_LOOSEN_NEVER},

  {"succession-over-rest", ROSTER_TOPIC_RUNS, WEEKS, N_("Shifts that one day off cannot separate"),
   .must = N_("{who} must avoid going from {shifts} to {next} with just one day off between."),
   .wish = N_("{who} should avoid going from {shifts} to {next} with just one day off between."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, SHIFTS, NEXT},
   GAP(step_over_rest, one_day_text), .judge = judge_days, .reason = roster_reason_is_plain,
   .loosening = ROSTER_LOOSEN_NEVER},

  {"rest-hours", ROSTER_TOPIC_RUNS, WEEKS | HOURLY, N_("Hours of rest between shifts"),
   .hourly = &roster_hourly_rest,
   .must = N_("{who} must rest at least {hours} between shifts."),
   .wish = N_("{who} should rest at least {hours} between shifts."),
   .unit = N_("for each rest that is too short"),
   .slots = {WHO, REST(11)},
   GAP(step_rest_hours, few_hours_text), IN_HOURS, .reason = hours_reason},

  {"rest-after", ROSTER_TOPIC_RUNS, WEEKS, N_("Days off after nights"),
   .must = N_("{who} must have at least {days} off after a run of {shifts}."),
   .wish = N_("{who} should have at least {days} off after a run of {shifts}."),
   .unit = N_("for each day too few"),
   .slots = {WHO, SHIFTS, DAYS(2)},
   GAP(step_rest_after, few_days_text), .judge = judge_days, .reason = days_reason,
   .loosening = ROSTER_LOOSEN_DOWN, .working_time = TRUE},

  {"rest-hours-worked", ROSTER_TOPIC_RUNS, CALENDAR, N_("Hours of rest, time on call aside"),
   .must = N_("{who} must rest at least {hours} between shifts, time on call aside."),
   .wish = N_("{who} should rest at least {hours} between shifts, time on call aside."),
   .unit = N_("for each rest that is too short"),
   .slots = {WHO, REST(11)},
   GAP(step_rest_hours, few_hours_text, .on_call_is_rest = TRUE), IN_HOURS, .reason = hours_reason,
   .since = ROSTER_VERSION},

  {"rest-hours-after", ROSTER_TOPIC_RUNS, CALENDAR, N_("Hours of rest after nights"),
   .must = N_("{who} must rest at least {hours} after a run of {shifts}."),
   .wish = N_("{who} should rest at least {hours} after a run of {shifts}."),
   .unit = N_("for each rest that is too short"),
   .slots = {WHO, SHIFTS, REST(46)},
   GAP(step_hours_after, few_hours_text), IN_HOURS, .reason = hours_after_reason,
   .since = ROSTER_VERSION},

  {"rest-hours-after-run", ROSTER_TOPIC_RUNS, CALENDAR, N_("Hours of rest after a long run"),
   .must = N_("{who} must rest at least {hours} after working {days} in a row."),
   .wish = N_("{who} should rest at least {hours} after working {days} in a row."),
   .unit = N_("for each rest that is too short"),
   .slots = {WHO, REST(48), NUMBER("days", DAYS, 1, 1, LONGEST_RUN, 7), OVER},
   GAP(step_after_run, after_run_text), IN_HOURS, .reason = after_run_reason,
   .since = ROSTER_VERSION},
  {0},
};
// clang-format on
