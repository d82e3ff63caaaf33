/* How often something comes round: counts of a pattern's matches, and the gaps between runs. */
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/rules/patterns.h"
#include "puzzles/roster/rules/quantity.h"

#include <hence/automata.h>

#define MAX_PATTERN_STATES 2000
#define FACTS_OF_A_MATCH 3 /* in most patterns; what a longer one takes is spent as it is built */

static gboolean is_most(const RosterRule *rule) {
  return rule->kind->loosening == ROSTER_LOOSEN_UP;
}

/* The smallest DFA of the matches that have no shorter match at their start. From one day, a line
 * can follow only one of its paths to the end, so each path can be a term of a sum. */
static HnNfa *shortest_matches(const Roster *roster, guint row, const RosterRule *rule,
                               GError **error) {
  g_autoptr(HnNfa) pattern = roster_pattern_compile(roster, row, rule->pattern, NULL, error);
  if (pattern == NULL)
    return NULL;
  g_autoptr(HnNfa) dfa = hn_nfa_determinise(pattern, MAX_PATTERN_STATES, NULL);
  if (dfa == NULL) {
    roster_fail(error, SOURCE_ERROR_TOO_LARGE, "%s", _("The rule is too intricate to follow."));
    return NULL;
  }
  HnNfaBuilder *builder = hn_nfa_builder_new(dfa->n_letters);
  for (guint state = 0; state < dfa->n_states; state++)
    hn_nfa_builder_add_state(builder, dfa->accepts[state]);
  for (const HnTransition *move = dfa->transitions; move < dfa->transitions + dfa->n_transitions;
       move++)
    if (!dfa->accepts[move->from])
      hn_nfa_builder_add(builder, move->from, move->letters, move->to);
  g_autoptr(HnNfa) cut = hn_nfa_builder_finish(builder);
  return hn_nfa_minimise(cut, HN_MAX_STATES, error);
}

/* A walk along the paths that begin on one day. */
typedef struct {
  RosterBuilder *builder;
  HnSum *sum;
  gint last; /* the last day that a match may take up */
  HnFact facts[ROSTER_MAX_DAYS];
  gboolean certain, possible; /* it matches whatever the cells hold; or for some that they may */
} Walk;

static void add_paths(Walk *walk, guint state, gint day, guint n_facts) {
  const HnNfa *dfa = walk->builder->automaton;
  const RosterLine *line = &walk->builder->line;
  if (!roster_spend(walk->builder, dfa->accepts[state] ? n_facts : 1))
    return;
  if (dfa->accepts[state] && n_facts == 0) {
    walk->certain = TRUE;
  } else if (dfa->accepts[state]) {
    hn_sum_add_all(walk->sum, 1, walk->facts, n_facts);
    walk->possible = TRUE;
  }
  for (guint t = dfa->first[state]; day <= walk->last && t < dfa->first[state + 1]; t++) {
    const HnTransition *move = &dfa->transitions[t];
    if (day >= 0 && move->letters != hn_domain_full(dfa->n_letters)) {
      walk->facts[n_facts] = (HnFact){roster_line_cell(line, day), move->letters};
      add_paths(walk, move->to, day + 1, n_facts + 1);
    } else if (day >= 0 || hn_domain_has(move->letters, roster_line_past(line, day))) {
      add_paths(walk, move->to, day + 1, n_facts);
    }
  }
}

/* As with other counts, a day that is not known is assumed to help, and where the past has settled
 * the matter the period only has to do what it can. */
static void build_occurrence_span(RosterBuilder *builder, gint first, gint last) {
  const RosterRule *rule = builder->rule;
  RosterDays known = roster_known_days(builder->roster, &builder->line);
  g_autoptr(HnSum) sum = hn_sum_new();
  Walk walk = {builder, sum, known.last};
  gint64 fixed = 0, open = 0, unknown = 0;
  for (gint day = first; day <= last; day++) {
    if (!roster_when_includes(builder->roster, &rule->when, day))
      continue;
    walk.certain = walk.possible = FALSE;
    if (day >= known.first && day <= known.last)
      add_paths(&walk, 0, day, 0);
    else
      unknown++;
    fixed += walk.certain;
    open += walk.possible;
  }
  RosterPart part = {
      .first = first, .last = last, .fixed = fixed, .dated = rule->span.type != ROSTER_SPAN_PERIOD};
  gint64 room = rule->numbers[0] - fixed;
  if (is_most(rule)) {
    if (open > MAX(room, 0))
      roster_add_sum(builder, part, sum, HN_NO_LEAST, MAX(room, 0), 1);
    return;
  }
  /* A span in which no match may begin asks for none. */
  gint64 wanted = first < 0 || open == 0 ? MIN(room - unknown, open) : room - unknown;
  if (wanted > 0)
    roster_add_sum(builder, part, sum, wanted, HN_NO_MOST, 1);
}

static void build_occurrences(RosterBuilder *builder) {
  if (builder->automaton == NULL)
    builder->automaton =
        shortest_matches(builder->roster, builder->line.row, builder->rule, &builder->error);
  if (builder->automaton != NULL)
    roster_each_span(builder, build_occurrence_span);
}

static double occurrences_size(const RosterExtent *extent) {
  return FACTS_OF_A_MATCH * roster_size_of_sums(extent);
}

static void init_occurrences(RosterRule *rule, const Roster *roster) {
  rule->pattern = g_strdup(rule->kind->data);
  rule->span.type = ROSTER_SPAN_PERIOD;
}

/* A part's days are said by its span, and `when` goes on saying where a match may begin. */
static void keep_when(RosterRule *rule, const Roster *roster, const RosterPart *part) {
  rule->when = roster_rule(roster, part->rule)->when;
}

static char *matches_text(gint64 count) {
  /* Translators: the places at which a pattern occurs. */
  return g_strdup_printf(ngettext("%d occurrence", "%d occurrences", (int)count), (int)count);
}

static char *occurrences_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  g_autofree char *pattern = roster_pattern_text(finding->roster, finding->rule->pattern);
  g_autofree char *found = matches_text(item->found);
  /* Translators: who, how many ("2 occurrences"), a pattern in quotation marks, when ("from … to
   * …"), and the limit. So too in the next two. */
  const char *format = item->too_many  ? _("%s has %s of %s %s, and the most is %d.")
                       : item->certain ? _("%s has %s of %s %s, and the least is %d.")
                                       : _("%s can reach only %s of %s %s, and the least is %d.");
  int bound = item->too_many ? (int)finding->rule->numbers[0] : (int)finding->bound;
  return g_strdup_printf(format, finding->who, found, pattern, finding->stretch, bound);
}

/* 0 is far from any run, 1 in a run, and 1 + k in a gap of k days that is still too short. */
static guint step_spread(RosterMachine *machine, guint *state, gint column, HnValue value) {
  const RosterRule *rule = machine->rule;
  guint least = rule->numbers[0];
  if (roster_count_turns(machine->roster, machine->row, value, rule->shifts,
                         roster_rule_post(machine->roster, rule)) == 0) {
    *state = *state == 0 || *state == least ? 0 : *state + 1;
    return 0;
  }
  guint missing = *state > 1 ? least - (*state - 1) : 0;
  *state = 1;
  return missing;
}

/* The item reaches from the last day of one run to the first of the next. */
static gint add_short_gap(const RosterPath *path, gint position) {
  const RosterJudge *judge = path->judge;
  gint gap = roster_run_start(path, position,
                              ~roster_rule_values(judge->roster, judge->line.row, judge->rule));
  roster_add_fault(path, gap - 1, position, path->faults[position])->found = position - gap;
  return position;
}

static void judge_spread(const RosterJudge *judge) { roster_each_fault(judge, add_short_gap); }

static char *spread_finding(const RosterFinding *finding) {
  if (!finding->item->certain)
    return NULL;
  g_autofree char *before = roster_column_text(finding->roster, finding->item->first);
  g_autofree char *after = roster_column_text(finding->roster, finding->item->last);
  g_autofree char *days = roster_days_text((guint)finding->item->found);
  /* Translators: who, shifts ("On Call"), two dates, how long ("2 days"), and the limit in days. */
  return g_strdup_printf(
      _("%s works %s on %s and again on %s, with only %s between, and the least is %u."),
      finding->who, finding->shifts, before, after, days, finding->rule->numbers[0]);
}

static char *spread_reason(const RosterDeduction *deduction) {
  return deduction->step->contradiction
             ? NULL
             : g_strdup(_("Otherwise two runs would be too close together."));
}

// clang-format off
#define OCCURRENCES(usual) \
  .slots = {WHO, SLOT("pattern", PATTERN, pattern), \
            NUMBER("times", TIMES, 0, 0, ROSTER_MAX_DAYS, 1), SPAN, \
            {"when", ROSTER_SLOT_WHEN, offsetof(RosterRule, when), .optional = TRUE, \
             .title = N_("Days on which it begins"), \
             .aside = N_("It counts only where it begins {when}.")}}, \
  .data = (usual), .init = init_occurrences, .check = roster_check_occurring, .narrow = keep_when, \
  .quantity = &(const RosterQuantity){matches_text}, .build = build_occurrences, \
  .size = occurrences_size, .judge = roster_judge_sum, .finding = occurrences_finding, \
  .history = roster_recall_span, .reason = roster_total_reason, .harm = ROSTER_HARM_RULE, \
  .since = ROSTER_VERSION

const RosterRuleKind roster_occurrence_kinds[] = {
  {"most-occurrences", ROSTER_TOPIC_PATTERNS, CALENDAR, N_("A pattern at most so often"),
   .must = N_("{who} may have the pattern {pattern} at most {times} {span}."),
   .wish = N_("{who} should have the pattern {pattern} at most {times} {span}."),
   .unit = N_("for each occurrence too many"),
   OCCURRENCES("-[^-]-"), .loosening = ROSTER_LOOSEN_UP},

  {"least-occurrences", ROSTER_TOPIC_PATTERNS, CALENDAR, N_("A pattern at least so often"),
   .must = N_("{who} must have the pattern {pattern} at least {times} {span}."),
   .wish = N_("{who} should have the pattern {pattern} at least {times} {span}."),
   .unit = N_("for each occurrence too few"),
   OCCURRENCES("-{2}"), .loosening = ROSTER_LOOSEN_DOWN},

  {"spread", ROSTER_TOPIC_RUNS, CALENDAR, N_("Days between runs of a shift"),
   .must = N_("{who} must have at least {days} between one run of {shifts} and the next."),
   .wish = N_("{who} should have at least {days} between one run of {shifts} and the next."),
   .unit = N_("for each day too few"),
   .slots = {WHO, SHIFTS, DAYS(4), POST},
   ROSTER_MACHINE(step_spread), .build = roster_build_machine, .judge = judge_spread,
   .finding = spread_finding, .reason = spread_reason, .loosening = ROSTER_LOOSEN_DOWN,
   .harm = ROSTER_HARM_RULE, .since = ROSTER_VERSION},
  {0},
};
// clang-format on
