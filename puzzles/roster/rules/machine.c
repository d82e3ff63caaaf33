/* Walking a machine into an automaton, and what is built from that. */
#include "puzzles/roster/rules/machine.h"

#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/growth.h"

#include <hence/graph.h>

#define MAX_STATES 200000

static gboolean is_in_family(const RosterRuleKind *kind, const RosterRuleKind *family) {
  while (family->id != NULL && family != kind)
    family++;
  return family == kind;
}

gboolean roster_kind_is_about_runs(const RosterRuleKind *kind) {
  return kind->step != NULL &&
         (is_in_family(kind, roster_run_kinds) || is_in_family(kind, roster_occurrence_kinds));
}

/* Days off before someone starts or after they leave are no run and no part of a pattern. The
 * rules on rest can only gain by them, and read the whole line. */
static RosterDays days_read(const Roster *roster, const RosterRule *rule, const RosterLine *line) {
  if (roster_is_current(roster) &&
      (roster_kind_is_about_runs(rule->kind) || is_in_family(rule->kind, roster_pattern_kinds)))
    return roster_known_days(roster, line);
  return (RosterDays){-line->n_history, line->length - 1};
}

/* The roster and the rule must outlive it. */
static RosterMachine *machine_new(const Roster *roster, guint row, const RosterRule *rule,
                                  GError **error) {
  const RosterRuleKind *kind = rule->kind;
  g_assert(kind->step != NULL);
  g_autoptr(RosterMachine) machine = g_new(RosterMachine, 1);
  *machine = (RosterMachine){roster, rule, row,
                             g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)hn_nfa_unref)};
  return kind->prepare == NULL || kind->prepare(machine, error) ? g_steal_pointer(&machine) : NULL;
}

void roster_machine_free(RosterMachine *machine) {
  if (machine->data != NULL)
    machine->free_data(machine->data);
  g_hash_table_unref(machine->automata);
  g_free(machine);
}

static guint step(RosterMachine *machine, guint *state, gint column, HnValue value) {
  return machine->rule->kind->step(machine, state, column, value);
}

typedef struct {
  guint state;
  gint column;
  guint streak; /* for a squared wish, the faults of the present run so far */
} Place;

typedef struct {
  HnNfaBuilder *builder;
  GArray *places;      /* Place, for each state of the automaton */
  GHashTable *numbers; /* the other way round */
} Exploration;

static guint number_of(Exploration *exploration, Place place) {
  g_autoptr(GBytes) key = g_bytes_new(&place, sizeof place);
  gpointer number;
  if (g_hash_table_lookup_extended(exploration->numbers, key, NULL, &number))
    return GPOINTER_TO_UINT(number);
  g_hash_table_insert(exploration->numbers, g_steal_pointer(&key),
                      GUINT_TO_POINTER(exploration->places->len));
  g_array_append_val(exploration->places, place);
  return hn_nfa_builder_add_state(exploration->builder, TRUE);
}

/* What more faults add to the square of their run's. No run goes on for longer than the period. */
static gint square_faults(const RosterMachine *machine, guint before, guint faults, guint *streak) {
  guint after = before + faults;
  *streak = faults > 0 ? MIN(after, machine->roster->document.columns) : 0;
  return (gint)(after * after - before * before);
}

static void explore_place(RosterMachine *machine, Exploration *exploration, guint from,
                          gboolean weighted) {
  Place place = g_array_index(exploration->places, Place, from);
  HnTransition moves[HN_MAX_VALUES];
  guint n_moves = 0;
  for (guint value = 0; value < machine->roster->document.n_values; value++) {
    Place next = {place.state, place.column + machine->dated};
    gint faults = (gint)step(machine, &next.state, place.column, value);
    if (faults > 0 && !weighted)
      continue;
    if (roster_rule_is_squared(machine->rule))
      faults = square_faults(machine, place.streak, (guint)faults, &next.streak);
    guint to = number_of(exploration, next);
    roster_merge_move(moves, &n_moves, (HnTransition){from, to, hn_domain_of(value), faults});
  }
  for (guint move = 0; move < n_moves; move++)
    hn_nfa_builder_add_weighted(exploration->builder, from, moves[move].letters, moves[move].to,
                                moves[move].cost);
}

/* NULL if it is too large. */
static HnNfa *explore(RosterMachine *machine, guint start, gboolean weighted) {
  const Document *document = &machine->roster->document;
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
  g_autoptr(GHashTable) numbers =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Exploration exploration = {hn_nfa_builder_new(document->n_values), places, numbers};
  number_of(&exploration, (Place){start, 0});
  gboolean fits = TRUE;
  for (guint from = 0; from < places->len && fits; from++) {
    if (g_array_index(places, Place, from).column < (gint)document->columns)
      explore_place(machine, &exploration, from, weighted);
    fits = places->len <= MAX_STATES && !machine->too_large;
  }
  g_autoptr(HnNfa) nfa = hn_nfa_builder_finish(exploration.builder);
  return fits ? g_steal_pointer(&nfa) : NULL;
}

/* A cycle has no beginning: guess the state that it is in there, and insist on ending in it. */
static HnNfa *close_cycle(const HnNfa *open) {
  guint n = open->n_states;
  if ((guint64)n * n > MAX_STATES)
    return NULL;
  HnNfaBuilder *builder = hn_nfa_builder_new(open->n_letters);
  hn_nfa_builder_add_state(builder, FALSE);
  for (guint guess = 0; guess < n; guess++) {
    guint base = 1 + guess * n;
    for (guint state = 0; state < n; state++)
      hn_nfa_builder_add_state(builder, state == guess);
    for (guint t = 0; t < open->n_transitions; t++) {
      const HnTransition *move = &open->transitions[t];
      hn_nfa_builder_add_weighted(builder, base + move->from, move->letters, base + move->to,
                                  move->cost);
      if (move->from == guess)
        hn_nfa_builder_add_weighted(builder, 0, move->letters, base + move->to, move->cost);
    }
  }
  return hn_nfa_builder_finish(builder);
}

/* It belongs to the machine. */
static HnNfa *automaton_from(RosterMachine *machine, guint start, gboolean cycle, gboolean weighted,
                             GError **error) {
  gpointer key = GUINT_TO_POINTER(start * 4 + 2 * cycle + (weighted != FALSE));
  HnNfa *nfa = g_hash_table_lookup(machine->automata, key);
  if (nfa != NULL)
    return nfa;
  nfa = explore(machine, start, weighted);
  if (nfa != NULL && cycle) {
    g_autoptr(HnNfa) open = nfa;
    nfa = close_cycle(open);
  }
  if (nfa == NULL)
    roster_fail(error, SOURCE_ERROR_TOO_LARGE, "%s", _("The rule is too intricate to follow."));
  else
    g_hash_table_insert(machine->automata, key, nfa);
  return nfa;
}

static HnNfa *automaton_over(RosterMachine *machine, const RosterLine *line, gboolean weighted,
                             GError **error) {
  guint start = 0;
  for (gint day = days_read(machine->roster, machine->rule, line).first; day < 0; day++)
    step(machine, &start, day, roster_line_past(line, day));
  return automaton_from(machine, start, roster_line_is_cycle(line), weighted, error);
}

HnNfa *roster_machine_automaton(const Roster *roster, guint row, const RosterRule *rule,
                                GError **error) {
  g_autoptr(RosterMachine) machine = machine_new(roster, row, rule, error);
  HnNfa *nfa = machine != NULL ? automaton_from(machine, 0, FALSE, FALSE, error) : NULL;
  return nfa != NULL ? hn_nfa_ref(nfa) : NULL;
}

/* People whose rules say the same share one machine, and so its automata. Only numbers and shifts
 * are compared, so a rule with any other slot has a machine of its own. */
static GBytes *sharing_key(const RosterBuilder *builder) {
  const RosterRule *rule = builder->rule;
  GByteArray *key = g_byte_array_append(g_byte_array_new(), (const guint8 *)rule->kind->id,
                                        (guint)strlen(rule->kind->id) + 1);
  g_byte_array_append(key, &(guint8){roster_rule_is_squared(rule)}, 1);
  const RosterDuty *duties = roster_duties(builder->roster, builder->line.row);
  g_byte_array_append(key, (const guint8 *)&duties, sizeof(gpointer));
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++) {
    if (roster_slot_is_number(slot))
      g_byte_array_append(key, roster_slot_field(rule, slot), sizeof(guint));
    else if (slot->type == ROSTER_SLOT_SHIFTS)
      g_byte_array_append(key, roster_slot_field(rule, slot), sizeof(HnDomain));
    else if (slot->type != ROSTER_SLOT_WHO)
      g_byte_array_append(key, (const guint8 *)&builder->index, sizeof builder->index);
  }
  return g_byte_array_free_to_bytes(key);
}

HnNfa *roster_machine_over_line(RosterBuilder *builder, gboolean weighted) {
  g_autoptr(GBytes) key = sharing_key(builder);
  RosterMachine *machine = g_hash_table_lookup(builder->shared, key);
  if (machine == NULL &&
      (machine = machine_new(builder->roster, builder->line.row, builder->rule, &builder->error)))
    g_hash_table_insert(builder->shared, g_steal_pointer(&key), machine);
  return machine != NULL ? automaton_over(machine, &builder->line, weighted, &builder->error)
                         : NULL;
}

RosterPart roster_machine_part(RosterBuilder *builder) {
  RosterDays days = days_read(builder->roster, builder->rule, &builder->line);
  RosterPart part = {.first = MAX(days.first, 0), .last = days.last};
  if (part.first <= part.last)
    part.faults = roster_machine_over_line(builder, TRUE);
  return part;
}

void roster_build_machine(RosterBuilder *builder) {
  RosterPart part = roster_machine_part(builder);
  HnNfa *nfa = part.faults;
  if (nfa != NULL && builder->rule->weight == ROSTER_MUST)
    nfa = roster_machine_over_line(builder, FALSE);
  if (nfa != NULL)
    roster_add_costed(builder, part, nfa);
}

static gint64 has_no_word(const RosterDeduction *deduction, gconstpointer nfa) {
  const HnRule *posted = deduction->posted;
  g_autoptr(HnGraph) graph =
      hn_graph_unfold(nfa, posted->n_cells, deduction->known + posted->cells[0]);
  return graph->n_nodes == 0;
}

/* The fewest days of the history from which the step still follows. */
guint roster_recall_for_machine(const RosterDeduction *deduction) {
  RosterLine line = deduction->line;
  if (line.n_history == 0)
    return 0;
  g_autoptr(RosterMachine) machine =
      machine_new(deduction->roster, line.row, deduction->rule, NULL);
  for (line.n_history = 0; line.n_history < deduction->line.n_history; line.n_history++) {
    line.history = deduction->line.history + deduction->line.n_history - line.n_history;
    HnNfa *nfa = automaton_over(machine, &line, FALSE, NULL);
    if (nfa != NULL && roster_mildest_fault(deduction, has_no_word, nfa, TRUE) != 0)
      break;
  }
  return (guint)line.n_history;
}
