#include "puzzles/roster/rules/dates.h"

#include "puzzles/roster/rules/blind.h"

#include <hence/automata.h>

#define WORKED 1 /* the calendar's one shift */
#define N_LETTERS 2
#define EITHER (BLIND_OFF | BLIND_AT_WORK)

G_STATIC_ASSERT(BLIND_AT_WORK == 1 << WORKED);

/* The calendar. */

/* Whether a shift may start on a day, and whether it may be that none does. */
static HnDomain domain_of_day(const Roster *roster, const RosterLine *line, const HnDomain *domains,
                              gint day) {
  gint first = roster_first_column(roster, day);
  HnDomain before = blind_domain(roster, line, domains, first - 1), found = BLIND_OFF;
  gboolean may_go_on = (before & BLIND_AT_WORK) != 0; /* from the day before, without a gap */
  for (gint column = first; column < first + (gint)roster->open_quarters; column++) {
    HnDomain now = blind_domain(roster, line, domains, column);
    if ((now & BLIND_AT_WORK) && (before & BLIND_OFF))
      found |= BLIND_AT_WORK;
    may_go_on &= (now & BLIND_AT_WORK) != 0;
    if (now == BLIND_AT_WORK && !may_go_on)
      return BLIND_AT_WORK;
    before = now;
  }
  return found;
}

static void add_person(Roster *calendar, const Roster *roster, guint row) {
  const RosterPerson *own = roster_person(roster, row);
  RosterPerson *person = roster_add_person(calendar, own->id, own->name);
  g_strfreev(person->groups);
  g_strfreev(person->skills);
  person->groups = g_strdupv(own->groups);
  person->skills = g_strdupv(own->skills);
  person->grade = g_strdup(own->grade);
  person->from = own->from;
  person->until = own->until;
  RosterLine line = roster_line(roster, row);
  for (gint day = -line.n_history / ROSTER_MAX_QUARTERS; day < 0; day++) {
    HnValue value = hn_domain_first(domain_of_day(roster, &line, NULL, day));
    g_byte_array_append(person->history, &value, 1);
  }
}

static gint day_of_bound(const Roster *roster, gint bound) {
  return bound == ROSTER_NO_FIRST || bound == ROSTER_NO_LAST ? bound : roster_day_of(roster, bound);
}

static void build(RosterBuilder *builder);

static gboolean has_twins(const Roster *roster, const RosterRule *rule) {
  return roster_methods(roster, rule)->build == build && roster_rule_check(roster, rule, NULL);
}

/* It has the roster's rules that go by dates, in their order. */
static Board *board_of_dates(const Roster *roster, GError **error) {
  g_autoptr(Roster) calendar = roster_new(ROSTER_CALENDAR, &roster->start, roster_n_days(roster));
  calendar->version = ROSTER_VERSION;
  calendar->weekend = roster->weekend;
  calendar->week_start = roster->week_start;
  roster_add_shift(calendar, "W", "", ROSTER_NO_TIME, 0);
  for (guint i = 0; i < roster->holidays->len; i++)
    roster_add_holiday(calendar, &g_array_index(roster->holidays, RosterHoliday, i).date, NULL);
  for (guint row = 0; row < roster->people->len; row++)
    add_person(calendar, roster, row);
  for (guint i = 0; i < roster->rules->len; i++) {
    if (!has_twins(roster, roster_rule(roster, i)))
      continue;
    RosterRule rule;
    roster_rule_copy(&rule, roster_rule(roster, i));
    rule.shifts = ROSTER_ANY_SHIFT;
    rule.when.first = day_of_bound(roster, rule.when.first);
    rule.when.last = day_of_bound(roster, rule.when.last);
    roster_take_rule(calendar, &rule);
  }
  return board_new(&calendar->document, error);
}

const Board *roster_twin_board(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  gboolean has_twin = rule != NULL && roster_methods(roster_of_board(board), rule)->build == build;
  return has_twin ? ((const RosterOrigins *)board->origins)->dates : NULL;
}

/* From a twin to an automaton over its days. */

typedef struct {
  gint64 total;
  guint64 failed; /* a bit for each term that is under way, and has a fact that does not hold */
} Tally;

static Tally tally_after(const HnRule *sum, Tally tally, guint cell, HnValue value) {
  for (guint t = 0; t < sum->sum.n_terms; t++) {
    const HnTerm *term = &sum->sum.terms[t];
    guint64 bit = (guint64)1 << t;
    guint last = 0;
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
      last = MAX(last, fact->cell);
      tally.failed |= fact->cell == cell && !hn_domain_has(fact->values, value) ? bit : 0;
    }
    if (last != cell)
      continue;
    g_assert(term->weight > 0);
    tally.total += ((tally.failed & bit) != 0) == (term->negated != FALSE) ? term->weight : 0;
    tally.failed &= ~bit;
  }
  return tally;
}

/* What a total costs, in the rule's weights; 1 if it breaks a must. Too little only counts at the
 * end, and too much at once, so that all totals past the most become one state. */
static gint faults_of_total(const HnRule *sum, gint64 total, gboolean is_final, guint weight) {
  if (total <= sum->sum.most && (total >= sum->sum.least || !is_final))
    return 0;
  return sum->soft ? (gint)(hn_rule_cost_of_total(sum, total) / weight) : 1;
}

static guint place_of(GArray *tallies, guint first, Tally tally) {
  for (guint i = first; i < tallies->len; i++)
    if (memcmp(&g_array_index(tallies, Tally, i), &tally, sizeof tally) == 0)
      return i;
  g_array_append_val(tallies, tally);
  return tallies->len - 1;
}

static HnNfa *automaton_of_sum(const HnRule *sum, guint first, guint last, guint weight) {
  g_assert(sum->sum.n_terms <= ROSTER_MAX_HOURLY_DAYS);
  g_autoptr(GArray) tallies = g_array_new(FALSE, TRUE, sizeof(Tally));
  g_array_set_size(tallies, 1);
  HnNfaBuilder *builder = hn_nfa_builder_new(N_LETTERS);
  guint from = 0;
  for (guint cell = first; cell <= last; cell++) {
    for (guint next_layer = tallies->len; from < next_layer; from++) {
      Tally before = g_array_index(tallies, Tally, from);
      for (HnValue value = 0; value < N_LETTERS; value++) {
        Tally after = tally_after(sum, before, cell, value);
        gint faults = faults_of_total(sum, after.total, cell == last, weight) -
                      (cell > first ? faults_of_total(sum, before.total, FALSE, weight) : 0);
        if (faults == 0 || sum->soft)
          hn_nfa_builder_add_weighted(builder, from, hn_domain_of(value),
                                      place_of(tallies, next_layer, after), faults);
      }
    }
  }
  for (guint state = 0; state < tallies->len; state++)
    hn_nfa_builder_add_state(builder, state >= from);
  g_autoptr(HnNfa) layered = hn_nfa_builder_finish(builder);
  return hn_nfa_minimise(layered, HN_MAX_STATES, NULL);
}

/* From that to an automaton over quarter hours. The twin's automata refuse a word by having no
 * move for it, and never by where they end. */

/* The plan goes on with a state and its faults, for each letter of each state. */
enum { PLAN_OPEN_QUARTERS, PLAN_MOVES };

/* The memory is the state of the days' automaton, and these flags. */
enum { WAS_AT_WORK = 1, DAY_IS_READ = 2, FLAGS = 4 };

/* The column is the quarter of the day. It is -1 for the one before the first day. */
static gint step_quarter(const gint *plan, BlindState *state, gboolean at_work) {
  gint open = plan[PLAN_OPEN_QUARTERS], quarter = state->column, faults = 0;
  gint place = state->memory / FLAGS, flags = state->memory % FLAGS;
  gboolean starts = at_work && !(flags & WAS_AT_WORK);
  if (quarter >= 0 && !(flags & DAY_IS_READ) && (starts || quarter == open - 1)) {
    const gint *move = &plan[PLAN_MOVES + 2 * (N_LETTERS * place + starts)];
    place = move[0];
    faults = move[1];
    flags = DAY_IS_READ;
  }
  state->column = (quarter + 1) % ROSTER_MAX_QUARTERS;
  if (state->column == 0 || !(flags & DAY_IS_READ))
    flags = at_work && open == ROSTER_MAX_QUARTERS ? WAS_AT_WORK : 0;
  state->memory = place * FLAGS + flags;
  return faults;
}

static GArray *plan_of(const Roster *roster, const HnNfa *days) {
  GArray *plan = g_array_new(FALSE, FALSE, sizeof(gint));
  g_array_append_vals(plan, &(gint){(gint)roster->open_quarters}, 1);
  for (guint state = 0; state < days->n_states; state++) {
    for (guint value = 0; value < N_LETTERS; value++) {
      gint move[] = {0, BLIND_REFUSED};
      for (guint t = days->first[state]; t < days->first[state + 1]; t++) {
        if (hn_domain_has(days->transitions[t].letters, value)) {
          move[0] = (gint)days->transitions[t].to;
          move[1] = days->transitions[t].cost;
        }
      }
      g_array_append_vals(plan, move, G_N_ELEMENTS(move));
    }
  }
  return plan;
}

static void lift(RosterBuilder *builder, const Board *dates, guint number) {
  const Roster *roster = builder->roster;
  const RosterPart *twin = roster_part(dates, number);
  const HnRule *posted = hn_model_rule(dates->model, number);
  guint n_days = dates->document->columns, row_start = twin->row * n_days;
  guint first = posted->n_cells > 0 ? posted->cells[0] : row_start;
  guint last = posted->n_cells > 0 ? posted->cells[posted->n_cells - 1] : first;
  g_autoptr(HnNfa) days = posted->type == HN_RULE_SUM
                              ? automaton_of_sum(posted, first, last, builder->rule->weight)
                              : hn_nfa_ref(posted->regular.nfa);
  g_autoptr(GArray) plan = plan_of(roster, days);
  BlindReader reader = {step_quarter, plan};
  gint from = roster_first_column(roster, (gint)(first - row_start));
  gint to = roster_first_column(roster, (gint)(last - row_start)) + (gint)roster->open_quarters - 1;
  if (from > 0 && roster_is_round_the_clock(roster))
    reader.start.column = -1;
  else if (from == 0 && blind_domain(roster, &builder->line, NULL, -1) == BLIND_AT_WORK)
    reader.start.memory = WAS_AT_WORK;
  RosterPart part = {.first = roster_first_column(roster, twin->first),
                     .last = roster_first_column(roster, twin->last + 1) - 1,
                     .dated = twin->dated,
                     .surcharge = twin->surcharge,
                     .twin = number};
  blind_add_part(builder, part, from + reader.start.column, to, &reader);
}

/* Both boards are built in the same order, so this line's twins are the next. */
static void build(RosterBuilder *builder) {
  RosterOrigins *origins = builder->board->origins;
  if (origins->dates == NULL)
    origins->dates = board_of_dates(builder->roster, &builder->error);
  const Board *dates = origins->dates;
  for (; dates != NULL && builder->next_twin < hn_model_n_rules(dates->model);
       builder->next_twin++) {
    guint twin = builder->next_twin;
    if (roster_part(dates, twin)->row != builder->line.row ||
        !g_str_equal(roster_part_rule(dates, twin)->id, builder->rule->id))
      break;
    lift(builder, dates, twin);
  }
}

static double size(const RosterExtent *extent) {
  RosterExtent all = *extent;
  all.days += all.spans * roster_day_columns(extent->roster);
  return roster_size_of_automata(&all);
}

/* Judging and wording. */

/* New domains for the calendar, in which only one row is known. */
static HnDomain *project(const Board *dates, const Roster *roster, const RosterLine *line,
                         const HnDomain *domains) {
  HnDomain *projected = hn_model_open_domains(dates->model);
  guint n_days = dates->document->columns;
  for (guint day = 0; day < n_days; day++)
    projected[line->row * n_days + day] = domain_of_day(roster, line, domains, (gint)day);
  return projected;
}

static void show_day(const RosterJudge *judge, RosterItem *item, gint day) {
  gint first = roster_first_column(judge->roster, day);
  gint last = first + (gint)judge->roster->open_quarters - 1;
  guint n_shown = item->cells->len;
  blind_show_work(judge, item, first, last);
  gboolean is_off = item->cells->len == n_shown;
  for (gint column = first; is_off && column <= last; column++)
    roster_show_cell(item, roster_line_cell(&judge->line, column));
}

static void judge(const RosterJudge *judge) {
  const Board *dates = roster_twin_board(judge->board, judge->number);
  g_autofree HnDomain *domains = project(dates, judge->roster, &judge->line, judge->domains);
  g_autoptr(GArray) items = roster_items_new();
  roster_judge_part(dates, judge->part->twin, domains, items);
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *twin = &g_array_index(items, RosterItem, i);
    RosterItem *item =
        roster_add_item(judge, roster_first_column(judge->roster, twin->first),
                        roster_first_column(judge->roster, twin->last + 1) - 1, twin->cost);
    item->found = twin->found;
    item->too_many = twin->too_many;
    item->certain = twin->certain;
    for (guint k = 0; k < twin->cells->len; k++)
      show_day(judge, item,
               (gint)(g_array_index(twin->cells, guint, k) % roster_n_days(judge->roster)));
  }
}

static char *finding(const RosterFinding *finding) {
  const Board *dates = roster_twin_board(finding->board, finding->item->part);
  RosterItem item = *finding->item;
  item.part = roster_part(finding->board, item.part)->twin;
  item.first = roster_day_of(finding->roster, item.first);
  item.last = roster_day_of(finding->roster, item.last);
  RosterFinding twin = *finding;
  twin.board = dates;
  twin.roster = roster_of_board(dates);
  twin.rule = roster_part_rule(dates, item.part);
  twin.item = &item;
  twin.bound = roster_bound_missed(dates, &item);
  return twin.rule->kind->finding(&twin);
}

static void add_facts(GArray *facts, const HnDomain *domains, const HnDomain *but, guint first,
                      guint n_days) {
  for (guint cell = first; cell < first + n_days; cell++)
    if (domains[cell] != but[cell])
      g_array_append_val(facts, ((HnFact){cell, domains[cell]}));
}

/* Each day that the step says something about gets the one value that the twin then leaves it. */
HnStep *roster_twin_step(const RosterDeduction *deduction) {
  const HnStep *step = deduction->step;
  const Board *dates = roster_twin_board(deduction->board, g_array_index(step->rules, guint, 0));
  guint twin = deduction->part->twin, n_days = dates->document->columns;
  guint first = deduction->line.row * n_days;
  g_autofree HnDomain *open = hn_model_open_domains(dates->model);
  g_autofree HnDomain *known =
      project(dates, deduction->roster, &deduction->line, deduction->known);
  g_autofree HnDomain *concluded =
      g_memdup2(known, document_n_cells(dates->document) * sizeof *known);
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    guint cell = fact->cell / ROSTER_MAX_QUARTERS;
    concluded[cell] &= hn_domain_has(fact->values, ROSTER_OFF) ? BLIND_OFF : BLIND_AT_WORK;
    /* Round the clock, it may only be that a shift from the day before has to go on. */
    if (known[cell] != EITHER || concluded[cell] == 0 ||
        (concluded[cell] == BLIND_AT_WORK && roster_is_round_the_clock(deduction->roster)))
      return NULL;
  }
  HnStep *days = hn_step_new(HN_STEP_RULE);
  days->contradiction = step->contradiction;
  g_array_append_val(days->rules, twin);
  add_facts(days->because, known, open, first, n_days);
  add_facts(days->hence, concluded, known, first, n_days);
  return days;
}

/* An automaton that told activities apart could not be followed from shift to shift. */
static gboolean check_any_activity(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require((roster_work_values(roster) & ~rule->shifts) == 0,
                        _("By the hour, this rule counts working days, whatever the activity."),
                        error);
}

static const char *count_sentence(const Roster *roster, const RosterRule *rule) {
  if (rule->kind->loosening == ROSTER_LOOSEN_UP)
    /* Translators: here {times} is "5 days". So too in the next three. */
    return rule->weight == ROSTER_MUST ? _("{who} may work on at most {times} {span}.")
                                       : _("{who} should work on at most {times} {span}.");
  return rule->weight == ROSTER_MUST ? _("{who} must work on at least {times} {span}.")
                                     : _("{who} should work on at least {times} {span}.");
}

static const char *own_sentence(const Roster *roster, const RosterRule *rule) {
  return rule->kind->sentence != NULL ? rule->kind->sentence(roster, rule) : NULL;
}

#define BY_DATES                                                                                   \
  .build = build, .size = size, .judge = judge, .finding = finding,                                \
  .history = roster_recall_nothing, .reason = roster_reason_is_plain

const RosterRuleKind roster_by_dates = {BY_DATES, .sentence = own_sentence};
const RosterRuleKind roster_count_by_dates = {BY_DATES, .sentence = count_sentence,
                                              .check = check_any_activity};
