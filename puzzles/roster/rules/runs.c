/* The most and the fewest days in a row: at work, off, or on some shifts. */
#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/rules/timeline.h"

typedef struct {
  HnDomain values; /* that make up a run, or 0 for the rule's own shifts */
  gboolean most;
  gboolean long_only; /* it is made up of the duties that last over the rule's second number */
} Run;

static const Run *run_of(const RosterRule *rule) { return rule->kind->data; }

static HnDomain run_values(const Roster *roster, guint row, const RosterRule *rule) {
  if (run_of(rule)->long_only)
    return roster_values_over(roster, row, rule->numbers[1]);
  return run_of(rule)->values != 0 ? run_of(rule)->values : roster_rule_values(roster, row, rule);
}

/* The state is the length of the run so far, up to the most. */
static guint step_most_run(RosterMachine *machine, guint *state, gint column, HnValue value) {
  if (!hn_domain_has(run_values(machine->roster, machine->row, machine->rule), value)) {
    *state = 0;
    return 0;
  }
  if (*state == machine->rule->numbers[0])
    return 1;
  ++*state;
  return 0;
}

/* 0 is in a run that may end, 1 outside a run, and 1 + k in a run of k that is still too short. */
static guint step_least_run(RosterMachine *machine, guint *state, gint column, HnValue value) {
  guint least = machine->rule->numbers[0];
  if (hn_domain_has(run_values(machine->roster, machine->row, machine->rule), value)) {
    *state = *state == 0 || *state == least ? 0 : *state + 1;
    return 0;
  }
  guint missing = *state > 1 ? least - (*state - 1) : 0;
  *state = 1;
  return missing;
}

/* The days too many of one run make one item. */
static gint add_long_run(const RosterPath *path, gint position) {
  gint last = position, faults = path->faults[position];
  while (last + 1 < path->judge->line.length && path->faults[last + 1] > 0)
    faults += path->faults[++last];
  gint first = roster_run_start(
      path, last, run_values(path->judge->roster, path->judge->line.row, path->judge->rule));
  RosterItem *item = roster_add_fault(path, first, last, faults);
  item->too_many = TRUE;
  item->found = last - first + 1;
  return last;
}

/* The fault is on the day after the run, which is shown too. */
static gint add_short_run(const RosterPath *path, gint position) {
  const RosterJudge *judge = path->judge;
  gint first =
      roster_run_start(path, position, run_values(judge->roster, judge->line.row, judge->rule));
  RosterItem *item = roster_add_fault(path, first, position, path->faults[position]);
  item->certain &= hn_domain_is_single(roster_line_domain(&judge->line, judge->domains, first - 1));
  item->last = position - 1;
  item->found = position - first;
  return position;
}

static void judge_runs(const RosterJudge *judge) {
  roster_each_fault(judge, run_of(judge->rule)->most ? add_long_run : add_short_run);
}

static char *run_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  if (!item->certain)
    return NULL;
  HnDomain run = run_values(finding->roster, item->row, finding->rule);
  g_autofree char *days = roster_days_text((guint)item->found);
  guint bound = finding->rule->numbers[0];
  if (run_of(finding->rule)->long_only) {
    g_autofree char *hours = roster_hours_text(finding->rule->numbers[1]);
    /* Translators: who, two amounts ("10 hours", "5 days"), when, and the limit in days. */
    return g_strdup_printf(_("%s has shifts of over %s for %s in a row %s, and the most is %u."),
                           finding->who, hours, days, finding->stretch, bound);
  }
  if (run == ROSTER_OFF_ONLY)
    /* Translators: who (a name, or "Everyone"), how long ("4 days"), when ("from Mon 1 Mar to Thu 4
     * Mar"), and the limit in days. So too in the next three. */
    return g_strdup_printf(item->too_many ? _("%s is off %s in a row %s, and the most is %u.")
                                          : _("%s is off for only %s %s, and the least is %u."),
                           finding->who, days, finding->stretch, bound);
  if (run == ROSTER_ANY_SHIFT)
    return g_strdup_printf(item->too_many ? _("%s works %s in a row %s, and the most is %u.")
                                          : _("%s works for only %s %s, and the least is %u."),
                           finding->who, days, finding->stretch, bound);
  /* Translators: who, shifts ("Night"), how long ("4 days"), when, and the limit in days. So too in
   * the next. */
  return g_strdup_printf(item->too_many ? _("%s works %s %s in a row %s, and the most is %u.")
                                        : _("%s works %s for only %s %s, and the least is %u."),
                         finding->who, finding->shifts, days, finding->stretch, bound);
}

/* How many positions after `from`, going by `direction`, must (or may) have one of the values. */
static gint reach(const RosterDeduction *deduction, gint from, gint direction, HnDomain values,
                  gboolean may) {
  gint count = 0;
  for (; count < deduction->line.length + deduction->line.n_history; count++) {
    HnDomain domain =
        roster_line_domain(&deduction->line, deduction->known, from + (count + 1) * direction);
    if (domain == 0)
      return may ? ROSTER_MAX_DAYS : count;
    if (may ? (domain & values) == 0 : (domain & ~values) != 0)
      break;
  }
  return count;
}

/* The length of a run that `known` makes too long or too short, or 0 if none shows. */
static gint64 faulty_run(const RosterDeduction *deduction, gconstpointer data) {
  HnDomain values = run_values(deduction->roster, deduction->line.row, deduction->rule);
  gboolean most = run_of(deduction->rule)->most;
  gint bound = (gint)deduction->rule->numbers[0];
  for (gint position = -MIN(deduction->line.n_history, 1); position < deduction->line.length;
       position++) {
    if (roster_line_domain(&deduction->line, deduction->known, position) & ~values)
      continue;
    gint after = reach(deduction, position, 1, values, !most);
    gint length = reach(deduction, position, -1, values, !most) + 1 + after;
    if (most ? length > bound && position + after >= 0 : length < bound)
      return length;
  }
  return 0;
}

static char *run_reason(const RosterDeduction *deduction) {
  gboolean most = run_of(deduction->rule)->most;
  gint64 length = roster_mildest_fault(deduction, faulty_run, NULL, most);
  if (length == 0)
    return NULL;
  g_autofree char *days = roster_days_text((guint)length);
  if (deduction->step->contradiction)
    /* Translators: %s is an amount ("3 days"), here and in the next three. */
    return g_strdup_printf(most ? _("That makes %s in a row.") : _("That run can last at most %s."),
                           days);
  return g_strdup_printf(most ? _("Otherwise there would be %s in a row.")
                              : _("Otherwise a run would last at most %s."),
                         days);
}

// clang-format off
#define RUN(...) \
  .data = &(const Run){__VA_ARGS__}, .build = roster_build_machine, .judge = judge_runs, \
  .finding = run_finding, .reason = run_reason, .harm = ROSTER_HARM_RULE
#define MOST(values) ROSTER_MACHINE(step_most_run), RUN(values, TRUE), .loosening = ROSTER_LOOSEN_UP
#define LEAST(values) \
  ROSTER_MACHINE(step_least_run), RUN(values, FALSE), .loosening = ROSTER_LOOSEN_DOWN

const RosterRuleKind roster_run_kinds[] = {
  {"most-work-run", ROSTER_TOPIC_RUNS, WEEKS | HOURLY, N_("Most working days in a row"),
   .hourly = &roster_by_dates,
   /* Translators: keep the names in braces, in any order. {who} is a name or "Everyone …":
    * singular, and best kept first. {days}, {hours}, {weekends}, {within}, {least} and {most} are
    * amounts with their unit ("5 days"); {times} is "3 times"; {shifts} and {next} are "Night",
    * "Early or Late" or "any shift"; {span} is "each week"; {when} is "on Tue 2 Mar" or "every
    * day". "May" and "must" are for musts, "should" for wishes. */
   .must = N_("{who} may work at most {days} in a row."),
   .wish = N_("{who} should work at most {days} in a row."),
   /* Translators: texts that start with "for each" end "A wish that costs 5 …" and "What it costs
    * …". */
   .unit = N_("for each day too many"),
   .slots = {WHO, DAYS(5)},
   MOST(ROSTER_ANY_SHIFT), .working_time = TRUE},

  {"least-work-run", ROSTER_TOPIC_RUNS, WEEKS | HOURLY, N_("Fewest working days in a row"),
   .hourly = &roster_by_dates,
   .must = N_("{who} must work at least {days} in a row."),
   .wish = N_("{who} should work at least {days} in a row."),
   .unit = N_("for each day too few"),
   .slots = {WHO, DAYS(2)},
   LEAST(ROSTER_ANY_SHIFT)},

  {"most-rest-run", ROSTER_TOPIC_RUNS, WEEKS | HOURLY, N_("Most days off in a row"),
   .hourly = &roster_by_dates,
   .must = N_("{who} may be off at most {days} in a row."),
   .wish = N_("{who} should be off at most {days} in a row."),
   .unit = N_("for each day too many"),
   .slots = {WHO, DAYS(4)},
   MOST(ROSTER_OFF_ONLY)},

  {"least-rest-run", ROSTER_TOPIC_RUNS, WEEKS | HOURLY, N_("Fewest days off in a row"),
   .hourly = &roster_by_dates,
   .must = N_("{who} must be off at least {days} in a row."),
   .wish = N_("{who} should be off at least {days} in a row."),
   .unit = N_("for each day too few"),
   .slots = {WHO, DAYS(2)},
   LEAST(ROSTER_OFF_ONLY)},

  {"most-shift-run", ROSTER_TOPIC_RUNS, WEEKS, N_("Most of one shift in a row"),
   .must = N_("{who} may work {shifts} at most {days} in a row."),
   .wish = N_("{who} should work {shifts} at most {days} in a row."),
   .unit = N_("for each day too many"),
   .slots = {WHO, SHIFTS, DAYS(4)},
   MOST(0), .working_time = TRUE},

  {"least-shift-run", ROSTER_TOPIC_RUNS, WEEKS, N_("Fewest of one shift in a row"),
   .must = N_("{who} must work {shifts} at least {days} in a row, if at all."),
   .wish = N_("{who} should work {shifts} at least {days} in a row, if at all."),
   .unit = N_("for each day too few"),
   .slots = {WHO, SHIFTS, DAYS(2)},
   LEAST(0)},

  {"most-long-run", ROSTER_TOPIC_RUNS, CALENDAR, N_("Most long shifts in a row"),
   .must = N_("{who} may work shifts of over {hours} at most {days} in a row."),
   .wish = N_("{who} should work shifts of over {hours} at most {days} in a row."),
   .unit = N_("for each day too many"),
   .slots = {WHO, DAYS(4), NUMBER("hours", HOURS, 1, 0, ROSTER_DAY_MINUTES, 10 * 60)},
   ROSTER_MACHINE(step_most_run), RUN(.most = TRUE, .long_only = TRUE),
   .loosening = ROSTER_LOOSEN_UP, .since = ROSTER_VERSION, .working_time = TRUE},
  {0},
};
// clang-format on
