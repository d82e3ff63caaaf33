/* Leave, absence, and requests for and against shifts. */
#include "puzzles/roster/rules/requests.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/timeline.h"

/* An absence has no hours to give, but must not seem to have 0 when it is weighed as leave. */
static void init_first_day(RosterRule *rule, const Roster *roster) {
  rule->when.first = 0;
  rule->when.last = roster_has_days(roster) ? ROSTER_MAX_QUARTERS - 1 : 0;
  rule->numbers[0] = ROSTER_NOT_GIVEN;
}

static gboolean has_times(const RosterRule *rule) { return rule->when.minutes != 0; }

/* The duties that the rule concerns on one of its days, if they are dated `days` after it. Leave is
 * from midnight to midnight, while a request with no times goes by a shift's date. So does
 * an absence, as sickness is reported when the night before has been worked. */
static HnDomain values_concerned(const Roster *roster, guint row, const RosterRule *rule,
                                 gint days) {
  gboolean away = rule->kind->away != ROSTER_NOT_AWAY;
  if (away && days == 0 && (!has_times(rule) || roster->shape == ROSTER_DAY))
    return ROSTER_ANY_SHIFT;
  if (roster->shape == ROSTER_DAY)
    return days == 0 ? roster_rule_values(roster, row, rule) : 0;
  if (has_times(rule) || (rule->kind->away == ROSTER_ON_LEAVE && roster_is_current(roster)))
    return roster_values_with(roster, row,
                              roster_shifts_during(roster, away ? ROSTER_ANY_SHIFT : rule->shifts,
                                                   roster_times_of(&rule->when, days)),
                              roster_rule_post(roster, rule));
  return days == 0 ? roster_rule_values(roster, row, rule) : 0;
}

/* Each day is a part of its own, so that one can be given up. The days on either side of the period
 * are among them, as a shift or the rule's times may run over midnight. */
static void build_days(RosterBuilder *builder,
                       void (*build_day)(RosterBuilder *, gint column, const HnDomain *around)) {
  const RosterRule *rule = builder->rule;
  HnDomain around[ROSTER_DAYS_AROUND];
  for (gint i = 0; i < ROSTER_DAYS_AROUND; i++)
    around[i] = values_concerned(builder->roster, builder->line.row, rule, i - 1);
  for (gint column = MAX(rule->when.first, -1);
       column <= MIN(rule->when.last, builder->line.length); column++)
    if (roster_when_includes(builder->roster, &rule->when, column))
      build_day(builder, column, around);
}

/* That each of the period's cells around a day has a duty that is concerned. Returns how many. */
static guint find_facts(const RosterLine *line, gint column, const HnDomain *around,
                        HnFact facts[ROSTER_DAYS_AROUND]) {
  guint count = 0;
  for (gint i = 0, position = column - 1; i < ROSTER_DAYS_AROUND; i++, position++)
    if (around[i] != 0 && position >= 0 && position < line->length)
      facts[count++] = (HnFact){.cell = roster_line_cell(line, position), .values = around[i]};
  return count;
}

/* A wish pays once for a day, however many shifts overlap it. */
static void build_day_off(RosterBuilder *builder, gint column, const HnDomain *around) {
  HnFact facts[ROSTER_DAYS_AROUND];
  guint count = find_facts(&builder->line, column, around, facts);
  if (count == 0)
    return;
  g_autoptr(HnSum) sum = hn_sum_new();
  if (builder->rule->weight != ROSTER_MUST)
    hn_sum_add_any(sum, 1, facts, count);
  else
    for (guint i = 0; i < count; i++)
      hn_sum_add(sum, 1, facts[i].cell, facts[i].values);
  roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
}

static void build_day_on(RosterBuilder *builder, gint column, const HnDomain *around) {
  const RosterLine *line = &builder->line;
  if (column < 0 || column >= line->length ||
      !roster_is_employed(builder->roster, line->row, column))
    return;
  HnValue eve = column == 0 ? roster_line_past(line, -1) : HN_NO_VALUE;
  if (eve != HN_NO_VALUE && hn_domain_has(around[0], eve))
    return;
  HnFact facts[ROSTER_DAYS_AROUND] = {{.cell = roster_line_cell(line, column)}};
  guint count = MAX(find_facts(line, column, around, facts), 1);
  for (guint i = 0; i < count; i++)
    facts[i].values = ~facts[i].values;
  g_autoptr(HnSum) sum = hn_sum_new();
  hn_sum_add_all(sum, 1, facts, count);
  roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
}

/* By the hour, a part is the quarters of one day that the rule concerns. A request with no times
 * is met by any work on its day, and one with times by work all through them. */
static void build_hourly(RosterBuilder *builder, gboolean is_wanted) {
  const Roster *roster = builder->roster;
  const RosterRule *rule = builder->rule;
  guint row = builder->line.row;
  HnDomain values = values_concerned(roster, row, rule, 0);
  for (gint first = 0; first < builder->line.length; first += ROSTER_MAX_QUARTERS) {
    RosterPart part = {.first = first, .last = first + ROSTER_MAX_QUARTERS - 1, .dated = TRUE};
    g_autoptr(HnSum) sum = hn_sum_new();
    gint64 count = 0;
    for (gint column = part.first; column <= part.last; column++) {
      if (roster_when_includes(roster, &rule->when, column)) {
        hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), values);
        count++;
      }
    }
    if (count > 0 && !is_wanted)
      roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
    else if (count > 0 && roster_is_employed(roster, row, first))
      roster_add_sum(builder, part, sum, has_times(rule) ? count : 1, HN_NO_MOST, 1);
  }
}

static void build_days_off(RosterBuilder *builder) {
  if (roster_has_days(builder->roster))
    build_hourly(builder, FALSE);
  else
    build_days(builder, build_day_off);
}

static void build_shift_on(RosterBuilder *builder) {
  if (roster_has_days(builder->roster))
    build_hourly(builder, TRUE);
  else
    build_days(builder, build_day_on);
}

static HnDomain values_refused(const Roster *roster, guint row, const RosterRule *rule,
                               gint column) {
  HnDomain values = 0;
  for (gint days = -has_times(rule); days <= has_times(rule); days++)
    if (roster_when_includes(roster, &rule->when, column - days))
      values |= values_concerned(roster, row, rule, days);
  return values;
}

static void build_shift_off(RosterBuilder *builder) {
  const RosterRule *rule = builder->rule;
  const RosterLine *line = &builder->line;
  if (roster_has_days(builder->roster)) {
    build_hourly(builder, FALSE);
    return;
  }
  g_autoptr(HnSum) sum = hn_sum_new();
  RosterPart part = {.first = line->length, .last = -1};
  for (gint position = 0; position < line->length; position++) {
    HnDomain values = values_refused(builder->roster, line->row, rule, position);
    if (values != 0) {
      hn_sum_add(sum, 1, roster_line_cell(line, position), values);
      part.first = MIN(part.first, position);
      part.last = position;
    }
  }
  if (part.last >= 0)
    roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
}

gboolean roster_rule_bars_work(const Roster *roster, const RosterRule *rule) {
  return rule->kind->build == build_shift_off && rule->weight == ROSTER_MUST &&
         rule->post == NULL && (roster_work_values(roster) & ~rule->shifts) == 0;
}

HnDomain roster_values_refused(const Roster *roster, guint row, const RosterRule *rule,
                               gint column) {
  return rule->kind->build == build_shift_off ? values_refused(roster, row, rule, column) : 0;
}

HnDomain *roster_values_lost_to_absence(const Roster *roster, guint row) {
  gint columns = (gint)roster->document.columns;
  HnDomain *lost = g_new0(HnDomain, columns);
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (rule->kind->away == ROSTER_NOT_AWAY || rule->weight != ROSTER_MUST ||
        !roster_who_includes(roster, &rule->who, row))
      continue;
    for (gint days = -1; days <= 1; days++) {
      HnDomain values = values_concerned(roster, row, rule, days);
      for (gint column = 0; values != 0 && column < columns; column++)
        if (roster_when_includes(roster, &rule->when, column - days))
          lost[column] |= values;
    }
  }
  return lost;
}

/* The part's days, with the rule's times. */
static char *when_text(const RosterFinding *finding) {
  RosterRule narrowed = roster_narrowed_rule(finding->board, finding->item->part);
  return roster_when_text(finding->roster, &narrowed.when);
}

static gboolean is_on_its_day(const Roster *roster, const RosterPart *part, guint cell) {
  return (gint)(cell % roster->document.columns) == part->first;
}

/* NULL if it is enough to say that they work on that day. */
static char *overlap_finding(const RosterFinding *finding, const char *format) {
  const GArray *cells = finding->item->cells;
  const RosterPart *part = roster_part(finding->board, finding->item->part);
  for (guint i = 0;
       i < cells->len && !has_times(finding->rule) && !roster_has_days(finding->roster); i++)
    if (is_on_its_day(finding->roster, part, g_array_index(cells, guint, i)))
      return NULL;
  g_autofree char *worked = roster_places_text(finding->roster, cells, roster_position_text);
  g_autofree char *when = when_text(finding);
  return g_strdup_printf(format, finding->who, worked, when);
}

static char *leave_finding(const RosterFinding *finding) {
  gboolean wish = finding->rule->weight != ROSTER_MUST;
  /* Translators: who, and twice when ("on Tue 2 Mar"). So too in the others like it. */
  char *text =
      overlap_finding(finding, wish ? _("%s has a shift %s that overlaps the time off "
                                        "asked for %s.")
                                    : _("%s has a shift %s that overlaps their leave %s."));
  if (text != NULL)
    return text;
  /* Translators: who, and when ("on Tue 2 Mar"). So too in the next two. */
  return g_strdup_printf(wish ? _("%s works %s, but asked to be off.")
                              : _("%s works %s, but is on leave."),
                         finding->who, finding->stretch);
}

static char *absence_finding(const RosterFinding *finding) {
  char *text = overlap_finding(finding, _("%s has a shift %s that overlaps their absence %s."));
  if (text != NULL)
    return text;
  return g_strdup_printf(_("%s works %s, but is absent."), finding->who, finding->stretch);
}

static char *shift_on_finding(const RosterFinding *finding) {
  g_autofree char *when =
      has_times(finding->rule) ? when_text(finding) : g_strdup(finding->stretch);
  /* Translators: who, shifts ("Night"), and when ("on Tue 2 Mar"). So too in the next three. */
  return g_strdup_printf(finding->rule->weight != ROSTER_MUST
                             ? _("%s does not work %s %s, but asked to.")
                             : _("%s does not work %s %s, but must."),
                         finding->who, finding->shifts, when);
}

static char *shift_off_finding(const RosterFinding *finding) {
  gboolean wish = finding->rule->weight != ROSTER_MUST;
  if (has_times(finding->rule))
    return overlap_finding(
        finding, wish ? _("%s has a shift %s that overlaps the time off asked for %s.")
                      : _("%s has a shift %s that overlaps a time when they cannot work it, %s."));
  g_autofree char *when =
      roster_places_text(finding->roster, finding->item->cells, roster_position_text);
  return g_strdup_printf(wish ? _("%s works %s %s, but asked not to.")
                              : _("%s works %s %s, but must not."),
                         finding->who, finding->shifts, when);
}

/* By the hour this is how availability is kept, so it goes by that name. */
static const char *shift_off_sentence(const Roster *roster, const RosterRule *rule) {
  return roster_has_days(roster) && rule->weight == ROSTER_MUST
             ? _("{who} is not available for {shifts} {when}.")
             : NULL;
}

static gboolean reads_another_day(const RosterDeduction *deduction, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++)
    if (!is_on_its_day(deduction->roster, deduction->part, g_array_index(facts, HnFact, i).cell))
      return TRUE;
  return FALSE;
}

static char *request_reason(const RosterDeduction *deduction) {
  if (deduction->roster->shape == ROSTER_DAY)
    return NULL;
  if (has_times(deduction->rule))
    return g_strdup(_("Any shift that overlaps those times counts."));
  if (deduction->rule->kind->away == ROSTER_ON_LEAVE &&
      (reads_another_day(deduction, deduction->step->hence) ||
       reads_another_day(deduction, deduction->step->because)))
    return g_strdup(_("A shift on the day before must not run into it."));
  return NULL;
}

// clang-format off
#define REQUEST \
  .day_unit = N_("for each quarter of an hour refused"), .judge = roster_judge_sum, \
  .history = roster_recall_nothing, .reason = request_reason, \
  .loosening = ROSTER_LOOSEN_NEVER
#define LEAVE_TYPE \
  {"type", ROSTER_SLOT_LABEL, offsetof(RosterRule, label), .optional = TRUE, \
   .title = N_("Type of leave"), .aside = N_("Its type is {type}.")}
#define LEAVE_HOURS \
  {"hours", ROSTER_SLOT_HOURS, offsetof(RosterRule, numbers[0]), 0, ROSTER_DAY_MINUTES, \
   ROSTER_NOT_GIVEN, .optional = TRUE, .title = N_("Hours credited"), \
   .aside = N_("Each day of it counts as {hours}.")}
#define DAY_BY_DAY REQUEST, .size = roster_size_of_days, .init = init_first_day

const RosterRuleKind roster_request_kinds[] = {
  {"leave", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("Leave"),
   .must = N_("{who} is on leave {when}."),
   .wish = N_("{who} would like to be off {when}."),
   .unit = N_("for each day refused"),
   .slots = {PERSON, CLOCK_WHEN, LEAVE_TYPE, LEAVE_HOURS},
   DAY_BY_DAY, .build = build_days_off, .finding = leave_finding, .away = ROSTER_ON_LEAVE,
   .harm = ROSTER_HARM_LEAVE},

  {"absence", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("Sickness or other absence"),
   .must = N_("{who} is absent {when}."),
   .slots = {PERSON, CLOCK_WHEN},
   DAY_BY_DAY, .build = build_days_off, .finding = absence_finding, .away = ROSTER_ABSENT,
   .harm = ROSTER_HARM_UNTHINKABLE},

  {"shift-on", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("Request for a shift"),
   .must = N_("{who} must work {shifts} {when}."),
   .wish = N_("{who} would like to work {shifts} {when}."),
   .unit = N_("for each day refused"),
   .slots = {WHO, SHIFTS, CLOCK_WHEN, POST},
   DAY_BY_DAY, .build = build_shift_on, .finding = shift_on_finding, .harm = ROSTER_HARM_REQUEST,
   .usually_wish = TRUE},

  {"shift-off", ROSTER_TOPIC_REQUESTS, WEEKS | QUARTERLY, N_("Request against a shift"),
   .must = N_("{who} must be kept off {shifts} {when}."),
   .wish = N_("{who} would like to be kept off {shifts} {when}."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, SHIFTS, CLOCK_WHEN, POST},
   REQUEST, .build = build_shift_off, .size = roster_size_of_sums, .finding = shift_off_finding,
   .sentence = shift_off_sentence, .harm = ROSTER_HARM_REQUEST, .usually_wish = TRUE},
  {0},
};
// clang-format on
