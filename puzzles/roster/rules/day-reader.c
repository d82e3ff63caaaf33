#include "puzzles/roster/rules/day-reader.h"

#include <hence/automata.h>

#define MAX_STATES 50000
#define MAX_DAILY_STATES 500000
#define MAX_LAYERED_STATES 1000000
#define FROM_THE_EVE 0x80 /* in a state's column: the present shift began the day before */

G_STATIC_ASSERT(sizeof(DayState) == sizeof(gint64));

typedef struct {
  GArray *states;      /* DayState */
  GHashTable *numbers; /* the other way round */
} Numbering;

static guint number_of(Numbering *numbering, DayState state) {
  gint64 key;
  gpointer number;
  memcpy(&key, &state, sizeof key);
  if (g_hash_table_lookup_extended(numbering->numbers, &key, NULL, &number))
    return GPOINTER_TO_UINT(number);
  g_hash_table_insert(numbering->numbers, g_memdup2(&key, sizeof key),
                      GUINT_TO_POINTER(numbering->states->len));
  g_array_append_val(numbering->states, state);
  return numbering->states->len - 1;
}

static guint advance(const DayReader *reader, DayStep step, DayState *state, HnValue value) {
  if (!reader->is_daily)
    return step(reader, state, value);
  guint from_the_eve = state->column & FROM_THE_EVE;
  state->column &= ~FROM_THE_EVE;
  guint next = (state->column + 1U) % ROSTER_MAX_QUARTERS, faults = step(reader, state, value);
  gboolean is_over = from_the_eve || next == 0;
  if (is_over && value == ROSTER_OFF)
    *state = (DayState){0};
  state->column = (guint8)(next | (is_over && value != ROSTER_OFF ? FROM_THE_EVE : 0));
  return faults;
}

/* The reader as a DFA whose costs are its faults, with none for the line's end. NULL if it is too
 * large. */
static HnNfa *explore(const DayReader *reader, DayStep step, DayState start) {
  guint n_values = reader->roster->document.n_values;
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(DayState));
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Numbering numbering = {states, numbers};
  g_autoptr(HnNfaBuilder) nfa = hn_nfa_builder_new(n_values);
  number_of(&numbering, start);
  for (guint from = 0; from < states->len; from++) {
    if (states->len > (reader->is_daily ? MAX_DAILY_STATES : MAX_STATES))
      return NULL;
    HnTransition moves[HN_MAX_VALUES];
    guint n_moves = 0;
    for (guint value = 0; value < n_values; value++) {
      DayState next = g_array_index(states, DayState, from);
      gint faults = (gint)advance(reader, step, &next, (HnValue)value);
      roster_merge_move(
          moves, &n_moves,
          (HnTransition){from, number_of(&numbering, next), hn_domain_of(value), faults});
    }
    hn_nfa_builder_add_state(nfa, TRUE);
    for (const HnTransition *move = moves; move < moves + n_moves; move++)
      hn_nfa_builder_add_weighted(nfa, from, move->letters, move->to, move->cost);
  }
  return hn_nfa_builder_finish(g_steal_pointer(&nfa));
}

static gint faults_of_ending(const HnNfa *open, guint state) {
  const HnTransition *move = &open->transitions[open->first[state]];
  while (!hn_domain_has(move->letters, ROSTER_OFF))
    move++;
  return move->cost;
}

static HnNfa *without_faults(const HnNfa *open) {
  HnNfaBuilder *builder = hn_nfa_builder_new(open->n_letters);
  for (guint state = 0; state < open->n_states; state++)
    hn_nfa_builder_add_state(builder, faults_of_ending(open, state) == 0);
  for (guint t = 0; t < open->n_transitions; t++) {
    const HnTransition *move = &open->transitions[t];
    if (move->cost == 0)
      hn_nfa_builder_add(builder, move->from, move->letters, move->to);
  }
  g_autoptr(HnNfa) whole = hn_nfa_builder_finish(builder);
  return hn_nfa_minimise(whole, HN_MAX_STATES, NULL);
}

/* Each move has a twin that guesses it is the last, and pays for the ending. */
static HnNfa *with_guessed_ending(const HnNfa *open) {
  HnNfaBuilder *builder = hn_nfa_builder_new(open->n_letters);
  for (guint state = 0; state <= open->n_states; state++)
    hn_nfa_builder_add_state(builder, state == open->n_states);
  for (guint t = 0; t < open->n_transitions; t++) {
    const HnTransition *move = &open->transitions[t];
    hn_nfa_builder_add_weighted(builder, move->from, move->letters, move->to, move->cost);
    hn_nfa_builder_add_weighted(builder, move->from, move->letters, open->n_states,
                                move->cost + faults_of_ending(open, move->to));
  }
  return hn_nfa_builder_finish(builder);
}

/* An automaton has no cost for stopping, so it has to know which move is the last. For one day its
 * states are repeated for each column, which keeps it deterministic. NULL if that is too large. */
static HnNfa *with_ending(const Roster *roster, HnNfa *open) {
  guint length = roster->document.columns;
  guint n = open->n_states;
  gboolean ending_matters = FALSE;
  for (guint state = 0; state < n; state++)
    ending_matters |= faults_of_ending(open, state) > 0;
  if (!ending_matters)
    return hn_nfa_ref(open);
  if (roster_has_days(roster))
    return with_guessed_ending(open);
  if (n * length > MAX_LAYERED_STATES)
    return NULL;
  HnNfaBuilder *builder = hn_nfa_builder_new(open->n_letters);
  for (guint state = 0; state <= n * length; state++)
    hn_nfa_builder_add_state(builder, state == n * length);
  for (guint column = 0; column < length; column++) {
    gboolean is_last = column + 1 == length;
    for (guint t = 0; t < open->n_transitions; t++) {
      const HnTransition *move = &open->transitions[t];
      hn_nfa_builder_add_weighted(builder, column * n + move->from, move->letters,
                                  (column + 1) * n + (is_last ? 0 : move->to),
                                  move->cost + (is_last ? faults_of_ending(open, move->to) : 0));
    }
  }
  g_autoptr(HnNfa) layered = hn_nfa_builder_finish(builder);
  return hn_nfa_trim(layered);
}

static GBytes *key_of(const GArray *others, DayState start, guint8 weighted) {
  GByteArray *key = g_byte_array_append(g_byte_array_new(), &weighted, 1);
  g_byte_array_append(key, (const guint8 *)&start, sizeof start);
  if (others != NULL && others->len > 0)
    g_byte_array_append(key, (const guint8 *)others->data, others->len * sizeof(guint));
  return g_byte_array_free_to_bytes(key);
}

/* Round the clock, a shift may be under way as the period begins. */
static DayState state_after_history(const DayReader *reader, DayStep step, const RosterLine *line) {
  DayState state = {0};
  if (roster_is_round_the_clock(reader->roster) && line->n_history >= ROSTER_MAX_QUARTERS)
    for (gint position = -ROSTER_MAX_QUARTERS; position < 0; position++)
      advance(reader, step, &state, roster_line_past(line, position));
  return state;
}

static void build_parts(RosterBuilder *builder, DayStep step, const GArray *others,
                        gboolean is_daily) {
  const Roster *roster = builder->roster;
  gboolean is_whole = roster_is_one_day(roster) || roster_is_round_the_clock(roster);
  DayReader reader = {roster, builder->rule, builder->line.row, others,
                      is_daily && roster_is_round_the_clock(roster)};
  DayState start = state_after_history(&reader, step, &builder->line);
  g_autoptr(GBytes) weighted = key_of(others, start, TRUE), strict = key_of(others, start, FALSE);
  if (!g_hash_table_contains(builder->automata, weighted)) {
    g_autoptr(HnNfa) open = explore(&reader, step, start);
    HnNfa *faults = open != NULL ? with_ending(roster, open) : NULL;
    if (faults == NULL) {
      roster_fail(&builder->error, SOURCE_ERROR_TOO_LARGE, "%s",
                  _("The rule is too intricate to follow."));
      return;
    }
    g_hash_table_insert(builder->automata, g_bytes_ref(weighted), faults);
    g_hash_table_insert(builder->automata, g_bytes_ref(strict), without_faults(open));
  }
  HnNfa *faults = g_hash_table_lookup(builder->automata, weighted);
  HnNfa *nfa = builder->rule->weight == ROSTER_MUST ? g_hash_table_lookup(builder->automata, strict)
                                                    : faults;
  gint length = is_whole ? builder->line.length : (gint)roster->open_quarters;
  for (gint first = 0; first < builder->line.length; first += MAX(length, ROSTER_MAX_QUARTERS))
    roster_add_costed(
        builder,
        (RosterPart){
            .first = first, .last = first + length - 1, .faults = faults, .dated = !is_whole},
        nfa);
}

void day_build(RosterBuilder *builder, DayStep step, const GArray *others) {
  build_parts(builder, step, others, FALSE);
}

void day_build_daily(RosterBuilder *builder, DayStep step, const GArray *others) {
  build_parts(builder, step, others, TRUE);
}

/* A fault in time off is that of the shift that has just ended. */
static gint add_shift(const RosterPath *path, gint position) {
  const HnValue *word = path->word;
  const Roster *roster = path->judge->roster;
  gint length = path->judge->part->last + 1;
  gint last = position - (word[position] == ROSTER_OFF);
  gint first = roster_run_start(path, last, ROSTER_ANY_SHIFT);
  while (last + 1 < length && word[last + 1] != ROSTER_OFF)
    last++;
  gint faults = 0;
  for (gint at = position; at <= MIN(last + 1, length - 1); at++)
    faults += path->faults[at];
  RosterItem *item = roster_add_fault(path, first, last, faults);
  item->found =
      (gint64)(first - roster_run_start(path, first, ROSTER_OFF_ONLY)) * ROSTER_QUARTER_MINUTES;
  for (gint at = first - roster_quarter_of_day(roster, first); at <= first; at++)
    item->share += roster_is_duty(roster_path_value(path, at)) &&
                   !roster_is_duty(roster_path_value(path, at - 1));
  return last + 1;
}

void day_judge_shifts(const RosterJudge *judge) { roster_each_fault(judge, add_shift); }

gboolean day_check_quarters(const Roster *roster, const RosterRule *rule, GError **error) {
  gboolean whole = TRUE;
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++)
    if (slot->type == ROSTER_SLOT_HOURS || slot->type == ROSTER_SLOT_CLOCK)
      whole &= *(const guint *)roster_slot_field(rule, slot) % ROSTER_QUARTER_MINUTES == 0;
  return roster_require(whole, _("The parts of a working day must last whole quarters of an hour."),
                        error);
}
