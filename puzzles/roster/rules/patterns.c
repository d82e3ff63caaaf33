/* Drawn patterns: forbidden, required somewhere, or followed from start to end. */
#include "puzzles/roster/rules/patterns.h"

#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/machine.h"

#define MAX_MATCH_SETS 20000

static HnNfa *compile(const Roster *roster, guint row, const RosterRule *rule, GError **error) {
  return roster_pattern_compile(roster, row, rule->pattern != NULL ? rule->pattern : "", NULL,
                                error);
}

static void init_pattern(RosterRule *rule, const Roster *roster) {
  rule->pattern = g_strdup(rule->kind->data);
}

static gboolean check_whole(const Roster *roster, const RosterRule *rule, GError **error) {
  g_autoptr(HnNfa) nfa = compile(roster, ROSTER_ANYONE, rule, error);
  return nfa != NULL;
}

gboolean roster_check_occurring(const Roster *roster, const RosterRule *rule, GError **error) {
  g_autoptr(HnNfa) nfa = compile(roster, ROSTER_ANYONE, rule, error);
  return nfa != NULL &&
         roster_require(!nfa->accepts[0],
                        _("The pattern must take up at least one cell, or it is everywhere."),
                        error);
}

/* The lines that have the pattern somewhere in them. */
static HnNfa *containing(const Roster *roster, guint row, const RosterRule *rule, GError **error) {
  g_autoptr(HnNfa) nfa = compile(roster, row, rule, error);
  if (nfa == NULL)
    return NULL;
  HnNfaBuilder *builder = hn_nfa_builder_new(nfa->n_letters);
  for (guint state = 0; state <= nfa->n_states + 1; state++)
    hn_nfa_builder_add_state(builder, state > nfa->n_states);
  guint found = nfa->n_states + 1;
  hn_nfa_builder_add(builder, 0, hn_domain_full(nfa->n_letters), 0);
  hn_nfa_builder_add(builder, found, hn_domain_full(nfa->n_letters), found);
  for (guint t = 0; t < nfa->n_transitions; t++) {
    const HnTransition *move = &nfa->transitions[t];
    guint to = nfa->accepts[move->to] ? found : 1 + move->to;
    hn_nfa_builder_add(builder, 1 + move->from, move->letters, to);
    if (move->from == 0)
      hn_nfa_builder_add(builder, 0, move->letters, to);
  }
  return hn_nfa_builder_finish(builder);
}

/* A forbidden pattern's machine is the subset construction, made as far as it is walked. */
typedef struct {
  HnNfa *pattern;
  GPtrArray *sets;    /* for each state a GBytes: the pattern's states that it is in */
  GHashTable *states; /* the other way round */
} Matcher;

static void matcher_free(gpointer data) {
  Matcher *matcher = data;
  hn_nfa_unref(matcher->pattern);
  g_hash_table_unref(matcher->states);
  g_ptr_array_unref(matcher->sets);
  g_free(matcher);
}

static guint state_of_set(Matcher *matcher, const guint8 *set) {
  g_autoptr(GBytes) key = g_bytes_new(set, matcher->pattern->n_states);
  gpointer state;
  if (g_hash_table_lookup_extended(matcher->states, key, NULL, &state))
    return GPOINTER_TO_UINT(state);
  g_hash_table_insert(matcher->states, key, GUINT_TO_POINTER(matcher->sets->len));
  g_ptr_array_add(matcher->sets, g_steal_pointer(&key));
  return matcher->sets->len - 1;
}

/* A match may begin at any value, so the pattern's first state is in every set. */
static guint step_pattern(RosterMachine *machine, guint *state, gint column, HnValue value) {
  Matcher *matcher = machine->data;
  const HnNfa *nfa = matcher->pattern;
  const guint8 *set = g_bytes_get_data(matcher->sets->pdata[*state], NULL);
  g_autofree guint8 *next = g_new0(guint8, nfa->n_states);
  guint faults = 0;
  for (guint t = 0; t < nfa->n_transitions; t++) {
    const HnTransition *transition = &nfa->transitions[t];
    guint to = transition->to;
    if ((set[transition->from] || transition->from == 0) &&
        hn_domain_has(transition->letters, value)) {
      next[to] = nfa->first[to] != nfa->first[to + 1];
      faults |= nfa->accepts[to] != 0;
    }
  }
  *state = state_of_set(matcher, next);
  machine->too_large = matcher->sets->len > MAX_MATCH_SETS;
  return faults;
}

static gboolean prepare_matcher(RosterMachine *machine, GError **error) {
  HnNfa *pattern = compile(machine->roster, machine->row, machine->rule, error);
  if (pattern == NULL)
    return FALSE;
  Matcher *matcher = machine->data = g_new(Matcher, 1);
  machine->free_data = matcher_free;
  *matcher = (Matcher){pattern, g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
                       g_hash_table_new(g_bytes_hash, g_bytes_equal)};
  g_autofree guint8 *nothing = g_new0(guint8, pattern->n_states);
  state_of_set(matcher, nothing);
  return TRUE;
}

gboolean roster_has_word(const HnNfa *nfa, gint length) {
  g_autofree guint8 *sets = g_new0(guint8, 2 * (gsize)nfa->n_states + 1);
  guint8 *reached = sets, *before = sets + nfa->n_states;
  reached[0] = TRUE;
  for (gint position = 0; position < length; position++) {
    memcpy(before, reached, nfa->n_states);
    memset(reached, 0, nfa->n_states);
    for (guint t = 0; t < nfa->n_transitions; t++)
      reached[nfa->transitions[t].to] |= before[nfa->transitions[t].from];
    if (memcmp(before, reached, nfa->n_states) == 0)
      break;
  }
  for (guint state = 0; state < nfa->n_states; state++)
    if (reached[state] && nfa->accepts[state])
      return TRUE;
  return FALSE;
}

static gboolean has_word(RosterBuilder *builder, HnNfa *nfa, gint length) {
  if (builder->with_word.nfa == nfa && builder->with_word.length == length)
    return TRUE;
  if (!roster_has_word(nfa, length))
    return FALSE;
  hn_nfa_unref(builder->with_word.nfa);
  builder->with_word.nfa = hn_nfa_ref(nfa);
  builder->with_word.length = length;
  return TRUE;
}

/* A wish costs the distance to the nearest line that meets it, so there must be one. */
static void add_pattern_part(RosterBuilder *builder, RosterPart part, HnNfa *nfa) {
  if (builder->rule->weight != ROSTER_MUST &&
      !has_word(builder, nfa, part.last - MAX(part.first, 0) + 1))
    roster_fail(&builder->error, SOURCE_ERROR_INVALID, "%s",
                _("No line of that length could ever meet this wish."));
  roster_add_regular(builder, part, nfa, builder->rule->measure);
}

static void build_forbidden(RosterBuilder *builder) {
  RosterPart part = roster_machine_part(builder);
  HnNfa *faultless = part.faults != NULL ? roster_machine_over_line(builder, FALSE) : NULL;
  if (faultless != NULL)
    add_pattern_part(builder, part, faultless);
}

/* What may follow the history from `first` on. */
static HnNfa *after_history(const HnNfa *nfa, const RosterLine *line, gint first) {
  g_autofree guint8 *reached = g_new0(guint8, nfa->n_states);
  reached[0] = TRUE;
  for (gint position = first; position < 0; position++) {
    g_autofree guint8 *before = g_steal_pointer(&reached);
    reached = g_new0(guint8, nfa->n_states);
    for (guint t = 0; t < nfa->n_transitions; t++)
      if (before[nfa->transitions[t].from] &&
          hn_domain_has(nfa->transitions[t].letters, roster_line_past(line, position)))
        reached[nfa->transitions[t].to] = TRUE;
  }
  HnNfaBuilder *builder = hn_nfa_builder_new(nfa->n_letters);
  hn_nfa_builder_add_state(builder, FALSE);
  for (guint state = 0; state < nfa->n_states; state++)
    hn_nfa_builder_add_state(builder, nfa->accepts[state]);
  for (guint t = 0; t < nfa->n_transitions; t++) {
    const HnTransition *move = &nfa->transitions[t];
    hn_nfa_builder_add(builder, 1 + move->from, move->letters, 1 + move->to);
    if (reached[move->from])
      hn_nfa_builder_add(builder, 0, move->letters, 1 + move->to);
  }
  return hn_nfa_builder_finish(builder);
}

/* A span is judged only if all of its days are known and employed, and its past has not lost it.
 * Someone's period is the days of it on which they are employed. */
static void build_pattern_span(RosterBuilder *builder, gint first, gint last) {
  const RosterLine *line = &builder->line;
  RosterDays known = roster_known_days(builder->roster, line);
  if (builder->rule->span.type == ROSTER_SPAN_PERIOD) {
    first = MAX(first, known.first);
    last = MIN(last, known.last);
  }
  if (roster_line_is_cycle(line))
    last = MIN(last, first + line->length - 1);
  else if (first < known.first || last > known.last || first > last)
    return;
  g_autoptr(HnNfa) rest = first < 0 ? after_history(builder->automaton, line, first) : NULL;
  if (builder->error == NULL && (rest == NULL || has_word(builder, rest, last + 1)))
    add_pattern_part(builder,
                     (RosterPart){.first = first,
                                  .last = last,
                                  .dated = builder->rule->span.type != ROSTER_SPAN_PERIOD},
                     rest != NULL ? rest : builder->automaton);
}

static void build_spans(RosterBuilder *builder) {
  const RosterRule *rule = builder->rule;
  if (builder->automaton == NULL)
    builder->automaton =
        rule->kind->automaton(builder->roster, builder->line.row, rule, &builder->error);
  if (builder->automaton != NULL)
    roster_each_span(builder, build_pattern_span);
}

static gint match_start(const RosterPath *path, gint last) {
  const RosterJudge *judge = path->judge;
  g_autoptr(HnNfa) pattern = compile(judge->roster, judge->line.row, judge->rule, NULL);
  guint most = (guint)(judge->line.length + judge->line.n_history);
  g_autofree HnValue *tail = g_new(HnValue, most);
  for (guint length = 1; length <= most; length++) {
    tail[most - length] = roster_path_value(path, last + 1 - (gint)length);
    if (tail[most - length] == HN_NO_VALUE)
      break;
    if (hn_nfa_accepts(pattern, tail + most - length, length))
      return last + 1 - (gint)length;
  }
  return 0;
}

static gint add_match(const RosterPath *path, gint position) {
  gint first = match_start(path, position);
  roster_add_fault(path, first, position, path->faults[position])->found = position - first - 1;
  return position;
}

static void judge_forbidden(const RosterJudge *judge) {
  if (judge->posted->soft)
    roster_judge_distance(judge);
  else
    roster_each_fault(judge, add_match);
}

/* The pattern could go anywhere, so no cell is more to blame than another. */
static void judge_required(const RosterJudge *judge) {
  g_autoptr(HnNearest) nearest = NULL;
  RosterItem *item = roster_miss_automaton(judge, &nearest);
  if (item != NULL)
    roster_show_stretch(judge, item);
}

static char *forbidden_finding(const RosterFinding *finding) {
  g_autofree char *pattern = roster_pattern_text(finding->roster, finding->rule->pattern);
  int changes = (int)finding->item->found;
  if (finding->rule->weight != ROSTER_MUST)
    return g_strdup_printf(
        ngettext("%s has the pattern %s, and it would take %d change to lose it.",
                 "%s has the pattern %s, and it would take %d changes to lose it.", changes),
        finding->who, pattern, changes);
  if (!finding->item->certain)
    return NULL;
  /* Translators: who, a pattern in quotation marks, and when ("from … to …"). */
  return g_strdup_printf(_("%s has the forbidden pattern %s %s."), finding->who, pattern,
                         finding->stretch);
}

static char *wanted_finding(const RosterFinding *finding) {
  g_autofree char *pattern = roster_pattern_text(finding->roster, finding->rule->pattern);
  int changes = (int)finding->item->found;
  if (changes == 0)
    return NULL;
  /* Translators: who, a number, a pattern in quotation marks, and when ("from … to …"). */
  return g_strdup_printf(ngettext("%s is %d change away from the pattern %s %s.",
                                  "%s is %d changes away from the pattern %s %s.", changes),
                         finding->who, changes, pattern, finding->stretch);
}

static char *forbidden_reason(const RosterDeduction *deduction) {
  return deduction->step->contradiction ? NULL : g_strdup(_("Otherwise the pattern would appear."));
}

static char *wanted_reason(const RosterDeduction *deduction) {
  return deduction->step->contradiction ? NULL
                                        : g_strdup(_("Otherwise the pattern would not fit."));
}

// clang-format off
#define PATTERN SLOT("pattern", PATTERN, pattern)
#define DRAWN(usual) \
  .init = init_pattern, .data = (usual), .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE
#define WANTED \
  .build = build_spans, .size = roster_size_of_automata, .finding = wanted_finding, \
  .history = roster_recall_span, .reason = wanted_reason

const RosterRuleKind roster_pattern_kinds[] = {
  {"forbidden-pattern", ROSTER_TOPIC_PATTERNS, WEEKS | DAY, N_("Forbidden pattern"),
   /* Translators: {pattern} brings its own quotation marks. */
   .must = N_("{who} must avoid the pattern {pattern}."),
   .wish = N_("{who} should avoid the pattern {pattern}."),
   .unit = N_("for each change that it would take"),
   .slots = {WHO, PATTERN},
   DRAWN("-[^-]-"), ROSTER_MACHINE(step_pattern), .prepare = prepare_matcher,
   .build = build_forbidden, .judge = judge_forbidden, .finding = forbidden_finding,
   .reason = forbidden_reason, .check = roster_check_occurring, .breaches = containing},

  {"required-pattern", ROSTER_TOPIC_PATTERNS, WEEKS | DAY, N_("Required pattern"),
   .must = N_("{who} must have the pattern {pattern} at least once {span}."),
   .wish = N_("{who} should have the pattern {pattern} at least once {span}."),
   .unit = N_("for each change that it would take"),
   .slots = {WHO, PATTERN, SPAN},
   DRAWN("-{2}"), WANTED, .automaton = containing, .judge = judge_required,
   .check = roster_check_occurring},

  {"whole-pattern", ROSTER_TOPIC_PATTERNS, WEEKS | DAY, N_("Pattern from start to end"),
   .must = N_("{who} must follow the pattern {pattern} from start to end {span}."),
   .wish = N_("{who} should follow the pattern {pattern} from start to end {span}."),
   .unit = N_("for each change that it would take"),
   .slots = {WHO, PATTERN, SPAN},
   DRAWN("[^-]*-*"), WANTED, .automaton = compile, .judge = roster_judge_distance,
   .check = check_whole},
  {0},
};
// clang-format on
