/* The shifts of a day: how long they are, when they start, how many, and their breaks. */
#include "puzzles/roster/rules/day-shifts.h"

#include "puzzles/roster/rules/day-reader.h"
#include "puzzles/roster/rules/family.h"

#define HOUR 60
#define MOST_BREAKS 6

enum { SPLIT_SPREAD, SPLIT_SHIFTS, SPLIT_LEAST_GAP, SPLIT_MOST_GAP };
enum { START_EARLIEST, START_LATEST };
enum { BREAK_OVER, BREAK_TIMES, BREAK_LENGTH, BREAK_MARGIN };

static void build_split(RosterBuilder *builder);
static void build_break(RosterBuilder *builder);

/* Is it of the kind that is built so, and about this person? */
static gboolean is_rule_for(const Roster *roster, const RosterRule *rule,
                            void (*build)(RosterBuilder *), guint row) {
  return rule->kind->build == build && roster_who_includes(roster, &rule->who, row);
}

static guint step_least(const DayReader *reader, DayState *state, HnValue value) {
  guint least = day_quarters(reader, 0), length = state->length;
  state->length = value == ROSTER_OFF ? 0 : day_count_up(state->length, least);
  return value == ROSTER_OFF && length > 0 ? least - length : 0;
}

static guint step_most(const DayReader *reader, DayState *state, HnValue value) {
  guint most = day_quarters(reader, 0), length = state->length;
  state->length = value == ROSTER_OFF ? 0 : day_count_up(state->length, most);
  return value != ROSTER_OFF && length == most;
}

static void build_least(RosterBuilder *builder) { day_build(builder, step_least, NULL); }
static void build_most(RosterBuilder *builder) { day_build(builder, step_most, NULL); }

static char *length_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  if (!item->certain)
    return NULL;
  gint64 minutes = (gint64)(item->last - item->first + 1) * ROSTER_QUARTER_MINUTES;
  g_autofree char *found = roster_hours_text(minutes);
  g_autofree char *bound = roster_hours_text(finding->rule->numbers[0]);
  return g_strdup_printf(minutes > finding->rule->numbers[0]
                             ? _("%s works %s %s, and the most is %s.")
                             : _("%s works %s %s, and the least is %s."),
                         finding->who, found, finding->stretch, bound);
}

static guint step_one_shift(const DayReader *reader, DayState *state, HnValue value) {
  gboolean is_another = value != ROSTER_OFF && state->length == 0 && state->count > 0;
  state->length = value != ROSTER_OFF;
  state->count |= state->length;
  return is_another;
}

static void build_one_shift(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  for (guint i = 0; i < roster->rules->len; i++)
    if (is_rule_for(roster, roster_rule(roster, i), build_split, builder->line.row))
      return;
  day_build_daily(builder, step_one_shift, NULL);
}

static char *one_shift_finding(const RosterFinding *finding) {
  /* Translators: in this file, who and when ("from 16:00 to 19:00") come first. */
  return finding->item->certain
             ? g_strdup_printf(_("%s has another shift %s."), finding->who, finding->stretch)
             : NULL;
}

/* `last` notes that the spread has been passed, which is one fault however far it goes. */
static guint step_split(const DayReader *reader, DayState *state, HnValue value) {
  guint spread = day_quarters(reader, SPLIT_SPREAD), most = reader->rule->numbers[SPLIT_SHIFTS];
  guint most_gap = day_quarters(reader, SPLIT_MOST_GAP), faults = 0;
  if (value == ROSTER_OFF && state->count == 0)
    return 0;
  if (value != ROSTER_OFF && (state->count == 0 || state->run > 0)) {
    faults += state->count == most;
    faults += state->count > 0 &&
              (state->run < day_quarters(reader, SPLIT_LEAST_GAP) || state->run > most_gap);
    state->count = day_count_up(state->count, most);
  }
  if (value != ROSTER_OFF && state->length == spread && !state->last) {
    faults++;
    state->last = TRUE;
  }
  state->run = value == ROSTER_OFF ? day_count_up(state->run, most_gap + 1) : 0;
  state->length = day_count_up(state->length, spread);
  return faults;
}

static void build_split(RosterBuilder *builder) { day_build_daily(builder, step_split, NULL); }

static gboolean check_split(const Roster *roster, const RosterRule *rule, GError **error) {
  return day_check_quarters(roster, rule, error) &&
         roster_require(rule->numbers[SPLIT_LEAST_GAP] <= rule->numbers[SPLIT_MOST_GAP],
                        _("The least is more than the most."), error);
}

static char *split_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  const guint *numbers = finding->rule->numbers;
  if (!item->certain || item->share > numbers[SPLIT_SHIFTS])
    return one_shift_finding(finding);
  gboolean is_short = item->found < numbers[SPLIT_LEAST_GAP];
  if (item->share > 1 && (is_short || item->found > numbers[SPLIT_MOST_GAP])) {
    g_autofree char *gap = roster_hours_text(item->found);
    g_autofree char *bound =
        roster_hours_text(numbers[is_short ? SPLIT_LEAST_GAP : SPLIT_MOST_GAP]);
    return g_strdup_printf(is_short ? _("%s works %s after a gap of %s, and the least is %s.")
                                    : _("%s works %s after a gap of %s, and the most is %s."),
                           finding->who, finding->stretch, gap, bound);
  }
  g_autofree char *spread = roster_hours_text(numbers[SPLIT_SPREAD]);
  return g_strdup_printf(_("%s works %s, which spreads the day over more than %s."), finding->who,
                         finding->stretch, spread);
}

/* Sentences that differ only in their times are alternatives, and the first stands for all. */
static gboolean is_alternative(const RosterRule *rule, const RosterRule *other) {
  return other->kind == rule->kind && other->weight == rule->weight &&
         other->who.type == rule->who.type && g_strcmp0(other->who.name, rule->who.name) == 0;
}

static gboolean may_start(const RosterRule *rule, guint minutes) {
  gint earliest = (gint)rule->numbers[START_EARLIEST];
  return roster_modulo((gint)minutes - earliest, ROSTER_DAY_MINUTES) <=
         roster_modulo((gint)rule->numbers[START_LATEST] - earliest, ROSTER_DAY_MINUTES);
}

/* `others` says for each column whether the day may start there. */
static guint step_start(const DayReader *reader, DayState *state, HnValue value) {
  if (state->count > 0)
    return 0;
  if (value == ROSTER_OFF) {
    state->column = day_count_up(state->column, reader->others->len - 1);
    return 0;
  }
  gboolean allowed = g_array_index(reader->others, guint, state->column) != 0;
  *state = (DayState){.count = 1};
  return !allowed;
}

static void build_start(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  g_autoptr(GArray) allowed = g_array_new(FALSE, TRUE, sizeof(guint));
  g_array_set_size(allowed, roster_open_quarters(roster));
  for (guint i = 0; i < roster->rules->len; i++) {
    if (!is_alternative(builder->rule, roster_rule(roster, i)))
      continue;
    if (i < builder->index)
      return;
    for (guint column = 0; column < allowed->len; column++)
      if (may_start(roster_rule(roster, i), roster->opens + column * ROSTER_QUARTER_MINUTES))
        g_array_index(allowed, guint, column) = TRUE;
  }
  day_build_daily(builder, step_start, allowed);
}

static void init_start(RosterRule *rule, const Roster *roster) {
  rule->numbers[START_EARLIEST] = roster->opens;
  rule->numbers[START_LATEST] = (roster->opens + 4 * HOUR) % ROSTER_DAY_MINUTES;
}

static char *start_particulars(const Board *board, guint part) {
  const Roster *roster = roster_of_board(board);
  GString *text = g_string_new(NULL);
  for (guint i = roster_part(board, part)->rule + 1; i < roster->rules->len; i++) {
    const RosterRule *other = roster_rule(roster, i);
    if (!is_alternative(roster_part_rule(board, part), other))
      continue;
    g_autofree char *from = roster_time_text(other->numbers[START_EARLIEST]);
    g_autofree char *to = roster_time_text(other->numbers[START_LATEST]);
    /* Translators: two times of day. */
    roster_append_sentence(text, g_strdup_printf(_("Between %s and %s will do too."), from, to));
  }
  return g_string_free(text, text->len == 0);
}

static char *start_finding(const RosterFinding *finding) {
  g_autofree char *time = roster_column_text(finding->roster, finding->item->first);
  return finding->item->certain
             /* Translators: who, and a time of day. */
             ? g_strdup_printf(_("%s starts at %s, which is not a time for starting."),
                               finding->who, time)
             : NULL;
}

/* Opening and closing time count as round, whatever the clock says. */
static gboolean is_round(const Roster *roster, const RosterRule *rule, guint quarter) {
  guint minutes = (roster->opens + quarter * ROSTER_QUARTER_MINUTES) % ROSTER_DAY_MINUTES;
  return minutes % rule->numbers[0] == 0 || quarter % roster_open_quarters(roster) == 0;
}

static guint step_round(const DayReader *reader, DayState *state, HnValue value) {
  gboolean is_edge = (value != ROSTER_OFF) != state->length;
  guint quarter = state->column;
  state->length = value != ROSTER_OFF;
  state->column = (guint8)((quarter + 1) % roster_open_quarters(reader->roster));
  return is_edge && !is_round(reader->roster, reader->rule, quarter);
}

static void build_round(RosterBuilder *builder) { day_build(builder, step_round, NULL); }

static char *round_finding(const RosterFinding *finding) {
  return finding->item->certain
             ? g_strdup_printf(_("%s works %s, which starts or ends at an odd time."), finding->who,
                               finding->stretch)
             : NULL;
}

static RosterRole role_of(const DayReader *reader, HnValue value) {
  return roster_shift(reader->roster, roster_first_shift(reader->roster, reader->row, value))->role;
}

/* Counting each break as early as it can be counted leaves the most room for the rest. */
static guint step_break(const DayReader *reader, DayState *state, HnValue value) {
  guint over = day_quarters(reader, BREAK_OVER), margin = day_quarters(reader, BREAK_MARGIN);
  guint times = reader->rule->numbers[BREAK_TIMES];
  if (value == ROSTER_OFF) {
    gboolean lacks = state->length > over && (state->count < times || state->worked < margin);
    *state = (DayState){0};
    return lacks;
  }
  state->length = day_count_up(state->length, over + 1);
  if (role_of(reader, value) == ROSTER_ROLE_WORK)
    state->worked = day_count_up(state->worked, margin);
  gboolean counts =
      hn_domain_has(reader->rule->shifts, value) && state->worked == margin && state->count < times;
  state->run = counts ? state->run + 1 : 0;
  if (state->run == day_quarters(reader, BREAK_LENGTH))
    *state = (DayState){.length = state->length, .count = state->count + 1};
  return 0;
}

static void build_break(RosterBuilder *builder) { day_build(builder, step_break, NULL); }

static void init_break(RosterRule *rule, const Roster *roster) {
  HnValue lunch = roster_value_of_role(roster, ROSTER_ROLE_LUNCH);
  if (lunch != HN_NO_VALUE)
    rule->shifts = hn_domain_of(lunch);
}

static gboolean check_break(const Roster *roster, const RosterRule *rule, GError **error) {
  HnDomain rests = roster_plain_values(roster) & ROSTER_ANY_SHIFT & ~roster_work_values(roster);
  return day_check_quarters(roster, rule, error) &&
         roster_require(hn_domain_is_single(rule->shifts) && (rule->shifts & rests) != 0,
                        _("Choose either the break or the lunch."), error);
}

RosterBreakDue roster_break_due(const Roster *roster, guint row, guint quarters, RosterRole role) {
  RosterBreakDue most = {roster_value_of_role(roster, role)};
  for (guint i = 0; i < roster->rules->len && most.shift != HN_NO_VALUE; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    const guint *numbers = rule->numbers;
    if (!is_rule_for(roster, rule, build_break, row) || rule->shifts != hn_domain_of(most.shift) ||
        quarters * ROSTER_QUARTER_MINUTES <= numbers[BREAK_OVER])
      continue;
    RosterBreakDue due = {most.shift, numbers[BREAK_TIMES],
                          numbers[BREAK_LENGTH] / ROSTER_QUARTER_MINUTES,
                          numbers[BREAK_MARGIN] / ROSTER_QUARTER_MINUTES};
    if (due.times * due.quarters > most.times * most.quarters)
      most = due;
  }
  return most;
}

static char *break_finding(const RosterFinding *finding) {
  const guint *numbers = finding->rule->numbers;
  if (!finding->item->certain)
    return NULL;
  g_autofree char *times = roster_slot_text(finding->roster, finding->rule,
                                            roster_rule_slot(finding->rule, ROSTER_SLOT_TIMES));
  g_autofree char *length = roster_hours_text(numbers[BREAK_LENGTH]);
  g_autofree char *margin = roster_hours_text(numbers[BREAK_MARGIN]);
  /* Translators: who, when, "Lunch", "once", and two lengths of time. */
  return g_strdup_printf(
      _("%s works %s, and needs %s %s, for %s and with %s of work before and after."), finding->who,
      finding->stretch, finding->shifts, times, length, margin);
}

/* What one rule on breaks asks for. `others` holds these for step_spare(). */
typedef struct {
  guint over, quarters, is_lunch;
} Due;

#define DUE_NUMBERS (sizeof(Due) / sizeof(guint))

static guint step_spare(const DayReader *reader, DayState *state, HnValue value) {
  guint longest = 0, due[2] = {0}, most[2] = {0};
  for (guint i = 0; i < reader->others->len; i += DUE_NUMBERS) {
    const Due *one = (const Due *)&g_array_index(reader->others, guint, i);
    longest = MAX(longest, one->over);
    most[one->is_lunch] = MAX(most[one->is_lunch], one->quarters);
    if (state->length > one->over)
      due[one->is_lunch] = MAX(due[one->is_lunch], one->quarters);
  }
  if (value == ROSTER_OFF) {
    gboolean has_spare = state->rests[0] > due[0] || state->rests[1] > due[1];
    *state = (DayState){0};
    return has_spare;
  }
  state->length = day_count_up(state->length, longest + 1);
  RosterRole role = role_of(reader, value);
  guint which = role == ROSTER_ROLE_LUNCH;
  if (role != ROSTER_ROLE_WORK)
    state->rests[which] = day_count_up(state->rests[which], most[which] + 1);
  return 0;
}

static void build_spare(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  g_autoptr(GArray) dues = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (!is_rule_for(roster, rule, build_break, builder->line.row) ||
        !roster_rule_check(roster, rule, NULL))
      continue;
    guint minutes =
        MIN(rule->numbers[BREAK_TIMES] * rule->numbers[BREAK_LENGTH], ROSTER_DAY_MINUTES);
    Due due = {rule->numbers[BREAK_OVER] / ROSTER_QUARTER_MINUTES, minutes / ROSTER_QUARTER_MINUTES,
               roster_shift(roster, hn_domain_first(rule->shifts))->role == ROSTER_ROLE_LUNCH};
    g_array_append_vals(dues, &due, DUE_NUMBERS);
  }
  day_build(builder, step_spare, dues);
}

static char *spare_finding(const RosterFinding *finding) {
  return finding->item->certain
             ? g_strdup_printf(_("%s works %s with more breaks than such a shift has."),
                               finding->who, finding->stretch)
             : NULL;
}

/* A wish of this form is a cost on each cell, which the optimiser handles for nothing. */
static void build_paid_time(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  HnDomain paid = 0;
  EACH_DUTY (builder->roster, value)
    if (roster_board_minutes(builder->board, line->row, 0, value) > 0)
      paid |= hn_domain_of(value);
  g_autoptr(HnSum) sum = hn_sum_new();
  for (gint column = 0; column < line->length; column++)
    if (roster_is_open(builder->roster, column))
      hn_sum_add(sum, 1, roster_line_cell(line, column), paid);
  roster_add_sum(builder, (RosterPart){.last = line->length - 1}, sum, HN_NO_LEAST, 0, 1);
}

static char *paid_time_finding(const RosterFinding *finding) {
  g_autofree char *hours = roster_hours_text(finding->item->found * ROSTER_QUARTER_MINUTES);
  /* Translators: who, and a length of time. */
  return g_strdup_printf(_("%s is paid for %s."), finding->who, hours);
}

// clang-format off
const RosterRuleKind roster_day_shift_kinds[] = {
  {"least-shift-length", ROSTER_TOPIC_DAY, QUARTERLY, N_("Shortest shift"),
   .must = N_("{who} must work shifts of at least {hours}."),
   .wish = N_("{who} should work shifts of at least {hours}."),
   .unit = N_("for each quarter of an hour"),
   .slots = {WHO, DAY_LENGTH("hours", 0, 3 * HOUR)},
   DAY_READER, .build = build_least, .finding = length_finding, .check = day_check_quarters,
   .loosening = ROSTER_LOOSEN_DOWN},

  {"most-shift-length", ROSTER_TOPIC_DAY, QUARTERLY, N_("Longest shift"),
   .must = N_("{who} may work shifts of at most {hours}, breaks included."),
   .wish = N_("{who} should work shifts of at most {hours}, breaks included."),
   .unit = N_("for each quarter of an hour"),
   .slots = {WHO, DAY_LENGTH("hours", 0, 9 * HOUR)},
   DAY_READER, .build = build_most, .finding = length_finding, .check = day_check_quarters,
   .loosening = ROSTER_LOOSEN_UP, .working_time = TRUE},

  {"start-between", ROSTER_TOPIC_DAY, QUARTERLY, N_("Times for starting"),
   /* Translators: {earliest} and {latest} are times of day. */
   .must = N_("{who} must start the day between {earliest} and {latest}."),
   .wish = N_("{who} should start the day between {earliest} and {latest}."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, CLOCK("earliest", START_EARLIEST, 0), CLOCK("latest", START_LATEST, 0)},
   DAY_READER, .build = build_start, .finding = start_finding, .check = day_check_quarters,
   .init = init_start, .particulars = start_particulars, .loosening = ROSTER_LOOSEN_NEVER},

  {"round-times", ROSTER_TOPIC_DAY, QUARTERLY, N_("Shifts on the hour or the half hour"),
   /* Translators: {hours} is "30 minutes" or "1 hour". */
   .must = N_("{who} must start and end shifts at round times, in steps of {hours}."),
   .wish = N_("{who} should start and end shifts at round times, in steps of {hours}."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, DAY_LENGTH("hours", 0, 30)},
   DAY_READER, .build = build_round, .finding = round_finding, .check = day_check_quarters,
   .loosening = ROSTER_LOOSEN_NEVER},

  {"one-shift", ROSTER_TOPIC_DAY, QUARTERLY, N_("One shift a day"),
   .must = N_("{who} may work only one shift a day, unless a rule gives them split shifts."),
   .wish = N_("{who} should work only one shift a day, unless a rule gives them split shifts."),
   .unit = N_("for each time it happens"),
   .slots = {WHO},
   DAY_READER, .build = build_one_shift, .finding = one_shift_finding,
   .loosening = ROSTER_LOOSEN_NEVER},

  {"split-shifts", ROSTER_TOPIC_DAY, QUARTERLY, N_("Split shifts"),
   /* Translators: {parts} is "2 shifts", and the rest are lengths of time. */
   .must = N_("{who} may split the day into at most {parts}, {least_gap} to {most_gap} apart and all within {spread}."),
   .wish = N_("{who} should split the day into at most {parts}, {least_gap} to {most_gap} apart and all within {spread}."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, DAY_LENGTH("spread", SPLIT_SPREAD, 12 * HOUR),
             NUMBER("parts", SHIFT_COUNT, SPLIT_SHIFTS, 2, ROSTER_MAX_PARTS, 2),
             DAY_LENGTH("least_gap", SPLIT_LEAST_GAP, 2 * HOUR),
             DAY_LENGTH("most_gap", SPLIT_MOST_GAP, 5 * HOUR)},
   DAY_READER, .build = build_split, .finding = split_finding, .check = check_split,
   .loosening = ROSTER_LOOSEN_UP},

  {"shift-break", ROSTER_TOPIC_DAY, QUARTERLY, N_("Break in a long shift"),
   /* Translators: {shifts} is "Lunch", {times} is "once", and the rest are lengths of time. */
   .must = N_("{who} must have {shifts} {times} in a shift of more than {over}, for {hours} and with at least {margin} of work before and after."),
   .wish = N_("{who} should have {shifts} {times} in a shift of more than {over}, for {hours} and with at least {margin} of work before and after."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, SHIFTS, DAY_LENGTH("over", BREAK_OVER, 6 * HOUR),
             NUMBER("times", TIMES, BREAK_TIMES, 1, MOST_BREAKS, 1),
             DAY_LENGTH("hours", BREAK_LENGTH, 30), DAY_LENGTH("margin", BREAK_MARGIN, 150)},
   DAY_READER, .build = build_break, .finding = break_finding, .check = check_break,
   .init = init_break, .loosening = ROSTER_LOOSEN_UP},

  {"no-spare-breaks", ROSTER_TOPIC_DAY, QUARTERLY, N_("No other breaks"),
   .must = N_("{who} may have only the breaks that the rules give them."),
   .wish = N_("{who} should have only the breaks that the rules give them."),
   .unit = N_("for each time it happens"),
   .slots = {WHO},
   DAY_READER, .build = build_spare, .finding = spare_finding, .loosening = ROSTER_LOOSEN_NEVER},

  {"paid-time", ROSTER_TOPIC_DAY, QUARTERLY, N_("No hours that are not needed"),
   .must = N_("{who} must not be given any paid time."),
   .wish = N_("{who} should be given no more paid time than is needed."),
   .unit = N_("for each quarter of an hour"),
   .slots = {WHO},
   .since = ROSTER_VERSION, .build = build_paid_time, .size = roster_size_of_sums,
   .judge = roster_judge_sum, .finding = paid_time_finding, .history = roster_recall_nothing,
   .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE,
   .usually_wish = TRUE},
  {0},
};
// clang-format on
