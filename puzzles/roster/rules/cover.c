/* How many people work some shifts in each column: a number, or in a day a curve. */
#include "puzzles/roster/rules/cover.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/timeline.h"

typedef struct {
  gboolean least, most; /* which bounds its number is */
} Sides;

gboolean roster_cover_counts(const Roster *roster, const RosterRule *rule, guint row) {
  return rule->who.type == ROSTER_WHO_EVERYONE ? !roster_person(roster, row)->supernumerary
                                               : roster_who_includes(roster, &rule->who, row);
}

/* A shift with no times cannot be said to be on at any. */
static HnDomain timed_shifts(const Roster *roster, const RosterRule *rule) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, shift)
    if (roster_shift(roster, shift)->start != ROSTER_NO_TIME)
      shifts |= hn_domain_of(shift);
  return shifts & rule->shifts;
}

/* By the hour, a rule's times only pick among the columns. */
static gboolean goes_by_stretches(const Roster *roster, const RosterRule *rule) {
  return rule->when.minutes != 0 && roster->shape != ROSTER_DAY;
}

static gboolean check_cover(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require(!goes_by_stretches(roster, rule) || timed_shifts(roster, rule) != 0,
                        _("Cover by the time of day needs a shift that has times."), error);
}

/* Some of a rule's times, all through which the same shifts are on. */
typedef struct {
  RosterInterval times;
  HnDomain around[ROSTER_DAYS_AROUND];
} Stretch;

static GArray *find_stretches(const Roster *roster, const RosterRule *rule) {
  GArray *stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
  RosterInterval times = roster_times_of(&rule->when, 0);
  HnDomain shifts = timed_shifts(roster, rule);
  if (rule->post != NULL)
    shifts &= roster_post(roster, roster_rule_post(roster, rule))->shifts;
  for (gint from = times.from; from < times.to;) {
    Stretch stretch = {{from, times.to}};
    for (gint i = 0; i < ROSTER_DAYS_AROUND; i++) {
      gint moment = from - (i - 1) * ROSTER_DAY_MINUTES;
      stretch.around[i] =
          roster_shifts_during(roster, shifts, (RosterInterval){moment, moment + 1});
      stretch.times.to =
          from + MIN(stretch.times.to - from, roster_minutes_to_change(roster, shifts, moment));
    }
    Stretch *last = stretches->len ? &g_array_index(stretches, Stretch, stretches->len - 1) : NULL;
    if (last != NULL && memcmp(last->around, stretch.around, sizeof stretch.around) == 0)
      last->times.to = stretch.times.to;
    else
      g_array_append_val(stretches, stretch);
    from = stretch.times.to;
  }
  return stretches;
}

/* For each row, whether a must keeps that person's shifts from overlapping. A new array. */
static gboolean *find_rested(const Roster *roster) {
  gboolean *rested = g_new0(gboolean, roster->people->len);
  const RosterRuleKind *rest = roster_rule_kind("rest-hours");
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    for (guint row = 0;
         rule->kind == rest && rule->weight == ROSTER_MUST && row < roster->people->len; row++)
      rested[row] |= roster_who_includes(roster, &rule->who, row);
  }
  return rested;
}

typedef struct {
  HnSum *sum;
  gint64 fixed, possible, unknown; /* people, by the history, the period, and the days beyond */
  gboolean has_past;
} Headcount;

/* Someone on two shifts at once is still one person. Where a rule on rest forbids that anyway, the
 * days are terms of their own, which the optimiser is far quicker with. */
static void count_person(const Roster *roster, guint post, guint row, gint column,
                         const Stretch *stretch, gboolean is_rested, Headcount *count) {
  RosterLine line = roster_line(roster, row);
  HnFact facts[ROSTER_DAYS_AROUND];
  guint n_facts = 0;
  for (gint i = 0, position = column - 1; i < ROSTER_DAYS_AROUND; i++, position++) {
    HnDomain values = roster_values_with(roster, row, stretch->around[i], post);
    if (values == 0)
      continue;
    HnValue past = position < 0 ? roster_line_past(&line, position) : HN_NO_VALUE;
    count->has_past |= position < 0;
    if (position >= 0 && position < line.length) {
      facts[n_facts++] = (HnFact){.cell = roster_line_cell(&line, position), .values = values};
    } else if (past == HN_NO_VALUE) {
      count->unknown += roster_is_employed(roster, row, position) != FALSE;
    } else if (hn_domain_has(values, past)) {
      count->fixed++;
      return;
    }
  }
  count->possible += n_facts > 0;
  if (n_facts > 0 && !is_rested)
    hn_sum_add_any(count->sum, 1, facts, n_facts);
  for (guint i = 0; i < n_facts && is_rested; i++)
    hn_sum_add(count->sum, 1, facts[i].cell, facts[i].values);
}

/* Days that nobody knows about get the benefit of the doubt, and the past is not held against the
 * period. */
static void build_stretch(RosterBuilder *builder, gint column, const Stretch *stretch,
                          const gboolean *rested) {
  const Roster *roster = builder->roster;
  const Sides *sides = builder->rule->kind->data;
  g_autoptr(HnSum) sum = hn_sum_new();
  Headcount count = {sum};
  for (guint row = 0; row < roster->people->len; row++)
    if (roster_cover_counts(roster, builder->rule, row))
      count_person(roster, roster_rule_post(roster, builder->rule), row, column, stretch,
                   rested[row], &count);
  gint64 wanted = (gint64)builder->rule->numbers[0] - count.fixed;
  gint64 least = sides->least ? MAX(wanted - count.unknown, 0) : 0;
  if (count.has_past)
    least = MIN(least, count.possible);
  RosterPart part = roster_part_on(column);
  part.fixed = count.fixed;
  part.from = stretch->times.from;
  part.to = stretch->times.to;
  if (least > 0 || (sides->most && count.possible > 0))
    roster_add_sum(builder, part, sum, sides->least ? least : HN_NO_LEAST,
                   sides->most ? MAX(wanted, 0) : HN_NO_MOST, 1);
}

static void build_by_the_clock(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  g_autoptr(GArray) stretches = find_stretches(roster, builder->rule);
  g_autofree gboolean *rested = find_rested(roster);
  for (gint column = 0; column < (gint)roster->document.columns; column++)
    if (roster_when_includes(roster, &builder->rule->when, column))
      for (guint i = 0; i < stretches->len; i++)
        build_stretch(builder, column, &g_array_index(stretches, Stretch, i), rested);
}

static void build_by_shift(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterRule *rule = builder->rule;
  guint columns = roster->document.columns;
  const Sides *sides = rule->kind->data;
  g_autofree HnDomain *values = g_new(HnDomain, roster->people->len);
  for (guint row = 0; row < roster->people->len; row++)
    values[row] = roster_cover_values(roster, row, rule);
  for (gint column = 0; column < (gint)columns; column++) {
    if (!roster_when_includes(roster, &rule->when, column))
      continue;
    gint64 people = rule->curve ? g_array_index(rule->curve, guint, column) : rule->numbers[0];
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint row = 0; row < roster->people->len; row++)
      if (roster_cover_counts(roster, rule, row))
        hn_sum_add(sum, 1, row * columns + (guint)column, values[row]);
    if (sides->most || people > 0)
      roster_add_sum(builder, roster_part_on(column), sum, sides->least ? people : HN_NO_LEAST,
                     sides->most ? people : HN_NO_MOST, 1);
  }
}

guint roster_cover_least(const Roster *roster, const RosterRule *rule, gint column) {
  const Sides *sides = rule->kind->data;
  if (!sides->least || !roster_when_includes(roster, &rule->when, column))
    return 0;
  return rule->curve != NULL ? g_array_index(rule->curve, guint, column) : rule->numbers[0];
}

static void build_cover(RosterBuilder *builder) {
  if (goes_by_stretches(builder->roster, builder->rule))
    build_by_the_clock(builder);
  else
    build_by_shift(builder);
}

static double cover_size(const RosterExtent *extent) {
  if (!goes_by_stretches(extent->roster, extent->rule))
    return roster_size_of_sums(extent);
  g_autoptr(GArray) stretches = find_stretches(extent->roster, extent->rule);
  return roster_size_of_sums(extent) * stretches->len;
}

/* A rotation's column is a weekday, one column of a curve is ordinary cover, and a stretch has its
 * own times, perhaps on the next day. */
static void narrow_cover(RosterRule *rule, const Roster *roster, const RosterPart *part) {
  const Sides *sides = rule->kind->data;
  if (roster->shape == ROSTER_ROTATING)
    rule->when.weekdays = (guint8)(1 << roster_weekday(roster, part->first));
  if (roster->shape == ROSTER_DAY)
    rule->when.minutes = 0;
  if (rule->when.minutes != 0) {
    rule->when.first = rule->when.last = part->first + part->from / ROSTER_DAY_MINUTES;
    rule->when.start = (guint)part->from % ROSTER_DAY_MINUTES;
    rule->when.minutes = (guint)(part->to - part->from);
  }
  if (rule->curve != NULL) {
    rule->numbers[0] = g_array_index(rule->curve, guint, part->first);
    rule->kind = roster_rule_kind(sides->least ? "least-cover" : "most-cover");
  }
}

static char *cover_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  const RosterRule *rule = finding->rule;
  g_autofree char *pool =
      roster_slot_text(finding->roster, rule, roster_rule_slot(rule, ROSTER_SLOT_POOL));
  RosterRule narrowed = roster_narrowed_rule(finding->board, item->part);
  g_autofree char *when = roster_has_days(finding->roster)
                              ? g_strdup(finding->stretch)
                              : roster_when_text(finding->roster, &narrowed.when);
  g_autofree char *miss = roster_people_text((guint)ABS(item->found - finding->bound));
  if (item->varies)
    /* Translators: activities ("Till"), when, a "number of people", and "the staff" or the like. So
     * too in the next. */
    return g_strdup_printf(item->too_many ? _("The cover for %s %s is over by up to %s of %s.")
                                          : _("The cover for %s %s is short by up to %s of %s."),
                           finding->shifts, when, miss, pool);
  g_autofree char *found = roster_people_text((guint)item->found);
  /* Translators: shifts ("Night"), when ("on Tue 2 Mar"), a "number of people", "the staff" or the
   * like, and a number of people. So too in the next two. */
  const char *format = item->too_many ? _("The cover for %s %s has %s of %s, and wants at most %d.")
                       : item->certain
                           ? _("The cover for %s %s has %s of %s, and needs %d.")
                           : _("The cover for %s %s can have only %s of %s, and needs %d.");
  return g_strdup_printf(format, finding->shifts, when, found, pool, (int)finding->bound);
}

static char *cover_numbers(const RosterDeduction *deduction, gboolean most, gint64 total) {
  int count = (int)(total + deduction->part->fixed);
  gboolean reasoned = deduction->step->because->len > 0;
  if (most)
    /* Translators: %d counts people. */
    return reasoned ? g_strdup_printf(_("That is %d already."), count) : NULL;
  if (!reasoned && count == 0)
    return g_strdup(_("There is nobody to choose from."));
  if (!reasoned)
    return g_strdup_printf(ngettext("There is only %d person to choose from.",
                                    "There are only %d people to choose from.", count),
                           count);
  if (count == 0)
    return g_strdup(_("That leaves nobody."));
  return g_strdup_printf(
      ngettext("That leaves only %d person.", "That leaves only %d people.", count), count);
}

static char *headcount_text(gint64 people) {
  return g_strdup_printf(ngettext("%d person", "%d people", (int)people), (int)people);
}

static char *cover_reason(const RosterDeduction *deduction) {
  return roster_sum_reason(deduction, headcount_text, cover_numbers);
}

HnDomain roster_cover_pooled(const Roster *roster, const RosterRule *rule) {
  if (!roster_rule_is_cover(rule) || roster->shape == ROSTER_DAY || rule->when.minutes != 0)
    return 0;
  guint post = roster_rule_post(roster, rule);
  HnDomain shifts = rule->shifts & roster_work_values(roster);
  if (post != ROSTER_NO_POST)
    shifts &= roster_post(roster, post)->shifts;
  return hn_domain_size(shifts) > 1 ? shifts : 0;
}

/* "Early or Late" may be read as meaning each of them. */
static const char *cover_sentence(const Roster *roster, const RosterRule *rule) {
  if (!roster_is_current(roster) || roster_cover_pooled(roster, rule) == 0)
    return NULL;
  const char *own = rule->weight == ROSTER_MUST ? rule->kind->must : rule->kind->wish;
  g_autofree char *both = g_strjoin(" ", _(own), _("That is in all, not on each shift."), NULL);
  return g_intern_string(both);
}

// clang-format off
#define PEOPLE(usual) NUMBER("people", NUMBER, 0, 0, ROSTER_MAX_PEOPLE, usual)
#define CURVE SLOT("curve", CURVE, curve)
#define COVER(least, most) \
  .data = &(const Sides){least, most}, .build = build_cover, .across = TRUE, \
  .judge = roster_judge_sum, .finding = cover_finding, .history = roster_recall_nothing, \
  .reason = cover_reason, .narrow = narrow_cover, .check = check_cover, .harm = ROSTER_HARM_COVER, \
  .sentence = cover_sentence

const RosterRuleKind roster_cover_kinds[] = {
  {"least-cover", ROSTER_TOPIC_COVER, WEEKS | QUARTERLY, N_("Least cover"),
   /* Translators: {people} is a bare number, which may be 1, so avoid a verb that agrees with it.
    * After "of", {who} is "the staff" or the like. */
   .must = N_("At least {people} of {who} must work {shifts} {when}."),
   .wish = N_("At least {people} of {who} should work {shifts} {when}."),
   .unit = N_("for each person too few"),
   .slots = {PEOPLE(1), POOL, SHIFTS, CLOCK_WHEN, POST},
   COVER(TRUE, FALSE), .size = cover_size, .loosening = ROSTER_LOOSEN_DOWN},

  {"ideal-cover", ROSTER_TOPIC_COVER, WEEKS | QUARTERLY, N_("Ideal cover"),
   .must = N_("Exactly {people} of {who} must work {shifts} {when}."),
   .wish = N_("Ideally {people} of {who} should work {shifts} {when}."),
   .unit = N_("for each person too few"),
   .slots = {PEOPLE(2), POOL, SHIFTS, CLOCK_WHEN, POST},
   COVER(TRUE, TRUE), .size = cover_size, .loosening = ROSTER_LOOSEN_DOWN,
   .exact = TRUE, .usually_wish = TRUE},

  {"most-cover", ROSTER_TOPIC_COVER, WEEKS | QUARTERLY, N_("Most cover"),
   .must = N_("At most {people} of {who} may work {shifts} {when}."),
   .wish = N_("At most {people} of {who} should work {shifts} {when}."),
   .unit = N_("for each person too many"),
   .slots = {PEOPLE(3), POOL, SHIFTS, CLOCK_WHEN, POST},
   COVER(FALSE, TRUE), .size = cover_size, .loosening = ROSTER_LOOSEN_UP},
  {0},
};

/* A curve is for one of many activities, so it is sized as lightly as an automaton. */
const RosterRuleKind roster_demand_kinds[] = {
  {"least-demand", ROSTER_TOPIC_DAY, QUARTERLY, N_("Demand curve"),
   /* Translators: {curve} is "a curve that peaks at 6". */
   .must = N_("Enough of {who} must be assigned to {shifts} to meet {curve}."),
   .wish = N_("Enough of {who} should be assigned to {shifts} to meet {curve}."),
   .unit = N_("for each person too few in a quarter of an hour"),
   .slots = {POOL, SHIFTS, CURVE, POST},
   COVER(TRUE, FALSE), .size = roster_size_of_automata, .loosening = ROSTER_LOOSEN_NEVER},

  {"most-demand", ROSTER_TOPIC_DAY, QUARTERLY, N_("Ceiling on demand"),
   .must = N_("No more of {who} may work {shifts} than {curve} allows."),
   .wish = N_("No more of {who} should work {shifts} than {curve} allows."),
   .unit = N_("for each person too many in a quarter of an hour"),
   .slots = {POOL, SHIFTS, CURVE, POST},
   COVER(FALSE, TRUE), .size = roster_size_of_automata, .loosening = ROSTER_LOOSEN_NEVER},
  {0},
};
// clang-format on
