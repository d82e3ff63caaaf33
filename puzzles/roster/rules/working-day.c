/* The shift grammar (Katsirelos 2009), with the user's lengths and with a day off allowed:
 *
 *   Day     -> Off* Stretch[short] Off* | Off* Full[full] Off* | Off*
 *   Full    -> Stretch Lunch[lunch] Stretch
 *   Stretch -> Work Break[break] Work
 *   Work    -> Activity[activity..], for each activity */
#include "puzzles/roster/rules/family.h"

#include <hence/grammar.h>

enum { SHORT_LEAST, SHORT_MOST, FULL_LEAST, FULL_MOST, LUNCH, BREAK, ACTIVITY };

#define PRODUCE(grammar, symbol, ...)                                                              \
  hn_grammar_add_production(grammar, symbol, (const HnItem[]){__VA_ARGS__},                        \
                            sizeof((const HnItem[]){__VA_ARGS__}) / sizeof(HnItem))

/* A new symbol for one or more of a value, as an item of the given length. */
static HnItem run_of(HnGrammar *grammar, HnValue value, guint least, guint most) {
  HnItem letter = {hn_domain_of(value)}, run = {.symbol = hn_grammar_add_symbol(grammar)};
  PRODUCE(grammar, run.symbol, letter, run);
  PRODUCE(grammar, run.symbol, letter);
  return (HnItem){0, run.symbol, least, most};
}

static HnGrammar *shift_grammar(const Roster *roster, const guint *quarters) {
  HnGrammar *grammar = hn_grammar_new(roster->document.n_values);
  guint day = hn_grammar_add_symbol(grammar), full = hn_grammar_add_symbol(grammar);
  HnItem stretch = {.symbol = hn_grammar_add_symbol(grammar)};
  HnItem work = {.symbol = hn_grammar_add_symbol(grammar)};
  HnItem off = {.symbol = hn_grammar_add_symbol(grammar)};
  HnItem lunch = run_of(grammar, roster_value_of_role(roster, ROSTER_ROLE_LUNCH), quarters[LUNCH],
                        quarters[LUNCH]);
  HnItem pause = run_of(grammar, roster_value_of_role(roster, ROSTER_ROLE_BREAK), quarters[BREAK],
                        quarters[BREAK]);
  hn_grammar_add_production(grammar, off.symbol, NULL, 0);
  PRODUCE(grammar, off.symbol, {hn_domain_of(ROSTER_OFF)}, off);
  PRODUCE(grammar, day, off);
  PRODUCE(grammar, day, off, {0, stretch.symbol, quarters[SHORT_LEAST], quarters[SHORT_MOST]}, off);
  PRODUCE(grammar, day, off, {0, full, quarters[FULL_LEAST], quarters[FULL_MOST]}, off);
  PRODUCE(grammar, full, stretch, lunch, stretch);
  PRODUCE(grammar, stretch.symbol, work, pause, work);
  for (HnDomain left = roster_work_values(roster); left != 0; left &= left - 1) {
    HnItem activity = run_of(grammar, hn_domain_first(left), quarters[ACTIVITY], 0);
    PRODUCE(grammar, work.symbol, activity);
  }
  return grammar;
}

typedef struct {
  guint quarters[ROSTER_MAX_NUMBERS], columns, n_values, lunch, pause;
} DayShape;

/* The board is rebuilt on every edit and this takes a moment, so the last answer is kept. */
static struct {
  GMutex lock;
  DayShape shape;
  HnNfa *nfa;
} last;

static HnNfa *day_automaton(const Roster *roster, guint row, const RosterRule *rule,
                            GError **error) {
  DayShape shape = {.columns = roster->document.columns,
                    .n_values = roster->document.n_values,
                    .lunch = roster_value_of_role(roster, ROSTER_ROLE_LUNCH),
                    .pause = roster_value_of_role(roster, ROSTER_ROLE_BREAK)};
  if (shape.lunch == HN_NO_VALUE || shape.pause == HN_NO_VALUE) {
    roster_fail(error, SOURCE_ERROR_INVALID, "%s", _("The day has no break or no lunch."));
    return NULL;
  }
  for (guint i = 0; i < ROSTER_MAX_NUMBERS; i++)
    shape.quarters[i] = rule->numbers[i] / ROSTER_QUARTER_MINUTES;
  g_mutex_lock(&last.lock);
  if (last.nfa == NULL || memcmp(&last.shape, &shape, sizeof shape) != 0) {
    g_autoptr(HnGrammar) grammar = shift_grammar(roster, shape.quarters);
    g_clear_pointer(&last.nfa, hn_nfa_unref);
    last.nfa = hn_grammar_to_nfa(grammar, shape.columns, NULL, NULL);
    last.shape = shape;
  }
  HnNfa *nfa = last.nfa != NULL ? hn_nfa_ref(last.nfa) : NULL;
  g_mutex_unlock(&last.lock);
  if (nfa != NULL)
    return nfa;
  roster_fail(error, SOURCE_ERROR_TOO_LARGE, "%s",
              _("There are too many such days. Try fewer activities or shorter opening hours."));
  return NULL;
}

static gboolean check_day(const Roster *roster, const RosterRule *rule, GError **error) {
  const guint *minutes = rule->numbers;
  for (guint i = 0; i < ROSTER_MAX_NUMBERS; i++)
    if (minutes[i] % ROSTER_QUARTER_MINUTES != 0)
      return roster_require(
          FALSE, _("The parts of a working day must last whole quarters of an hour."), error);
  return roster_require(minutes[SHORT_LEAST] <= minutes[SHORT_MOST] &&
                            minutes[FULL_LEAST] <= minutes[FULL_MOST],
                        _("The least is more than the most."), error);
}

static void build_day(RosterBuilder *builder) {
  if (builder->automaton == NULL)
    builder->automaton =
        day_automaton(builder->roster, builder->line.row, builder->rule, &builder->error);
  if (builder->automaton != NULL)
    roster_add_regular(builder, (RosterPart){.last = builder->line.length - 1}, builder->automaton,
                       HN_MEASURE_WEIGHTS);
}

static char *day_finding(const RosterFinding *finding) {
  int changes = (int)finding->item->found;
  /* Translators: %s is a person's name. */
  return g_strdup_printf(ngettext("The day of %s is %d quarter of an hour from a proper shape.",
                                  "The day of %s is %d quarters of an hour from a proper shape.",
                                  changes),
                         finding->who, changes);
}

static char *day_reason(const RosterDeduction *deduction) {
  return deduction->step->contradiction ? NULL
                                        : g_strdup(_("Otherwise no day of that shape would fit."));
}

// clang-format off
#define QUARTERS(key, index, usual) \
  NUMBER(key, HOURS, index, ROSTER_QUARTER_MINUTES, ROSTER_DAY_MINUTES, (usual) * ROSTER_QUARTER_MINUTES)

const RosterRuleKind roster_working_day_kinds[] = {
  {"working-day", ROSTER_TOPIC_DAY, DAY, N_("Shape of a working day"),
   /* Translators: all but {who} are lengths of time, such as "6 hours". */
   .must = N_("{who} may work a short day of {short_least} to {short_most} with one break, or a full day "
              "of {full_least} to {full_most} with two breaks and a lunch of {lunch}. A break lasts "
              "{break}, and an activity at least {activity}."),
   .slots = {WHO, QUARTERS("short_least", 0, 13), QUARTERS("short_most", 1, 24),
             QUARTERS("full_least", 2, 30), QUARTERS("full_most", 3, 38), QUARTERS("lunch", 4, 4),
             QUARTERS("break", 5, 1), QUARTERS("activity", 6, 4)},
   .build = build_day, .size = roster_size_of_automata, .judge = roster_judge_distance,
   .finding = day_finding, .history = roster_recall_nothing, .reason = day_reason,
   .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE, .check = check_day,
   .automaton = day_automaton},
  {0},
};
// clang-format on
