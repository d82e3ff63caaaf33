#include "puzzles/roster/rules/blind.h"

#define NO_WAY G_MAXINT

G_STATIC_ASSERT(sizeof(BlindState) == sizeof(gint64));

static guint hash_state(gconstpointer key) {
  const BlindState *state = key;
  return (guint)state->column * 2654435761U + (guint)state->memory;
}

static guint number_of(GHashTable *numbers, GArray *states, BlindState state) {
  gpointer number;
  if (g_hash_table_lookup_extended(numbers, &state, NULL, &number))
    return GPOINTER_TO_UINT(number);
  g_hash_table_insert(numbers, g_memdup2(&state, sizeof state), GUINT_TO_POINTER(states->len));
  g_array_append_val(states, state);
  return states->len - 1;
}

static HnNfa *explore(const BlindReader *reader, guint n_values, gboolean strict) {
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(BlindState));
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(hash_state, g_int64_equal, g_free, NULL);
  const HnDomain letters[] = {ROSTER_OFF_ONLY, hn_domain_full(n_values) & ROSTER_ANY_SHIFT};
  HnNfaBuilder *nfa = hn_nfa_builder_new(n_values);
  number_of(numbers, states, reader->start);
  for (guint from = 0; from < states->len; from++) {
    HnTransition moves[G_N_ELEMENTS(letters)];
    guint n_moves = 0;
    for (guint at_work = 0; at_work < G_N_ELEMENTS(letters); at_work++) {
      BlindState next = g_array_index(states, BlindState, from);
      gint faults = reader->step(&g_array_index(reader->plan, gint, 0), &next, (gboolean)at_work);
      if (faults == 0 || (faults > 0 && !strict))
        roster_merge_move(
            moves, &n_moves,
            (HnTransition){from, number_of(numbers, states, next), letters[at_work], faults});
    }
    hn_nfa_builder_add_state(nfa, TRUE);
    for (const HnTransition *move = moves; move < moves + n_moves; move++)
      hn_nfa_builder_add_weighted(nfa, from, move->letters, move->to, move->cost);
  }
  return hn_nfa_builder_finish(nfa);
}

static GBytes *key_of(const BlindReader *reader, guint8 strict) {
  GByteArray *key = g_byte_array_append(g_byte_array_new(), &strict, 1);
  g_byte_array_append(key, (const guint8 *)&reader->step, sizeof reader->step);
  g_byte_array_append(key, (const guint8 *)&reader->start, sizeof reader->start);
  g_byte_array_append(key, (const guint8 *)reader->plan->data, reader->plan->len * sizeof(gint));
  return g_byte_array_free_to_bytes(key);
}

void blind_add_part(RosterBuilder *builder, RosterPart part, gint first, gint last,
                    const BlindReader *reader) {
  g_assert(first >= 0 && first <= last && last < builder->line.length);
  gboolean strict = builder->rule->weight == ROSTER_MUST;
  g_autoptr(GBytes) key = key_of(reader, (guint8)strict);
  HnNfa *nfa = g_hash_table_lookup(builder->blind, key);
  if (nfa == NULL) {
    nfa = explore(reader, builder->roster->document.n_values, strict);
    g_hash_table_insert(builder->blind, g_steal_pointer(&key), nfa);
  }
  roster_add_costed_over(builder, part, first, last, nfa);
}

typedef struct {
  guint state;
  gint faults;
} Arrival;

static void arrive(GArray *layer, Arrival next) {
  for (guint i = 0; i < layer->len; i++) {
    Arrival *known = &g_array_index(layer, Arrival, i);
    if (known->state == next.state) {
      known->faults = MIN(known->faults, next.faults);
      return;
    }
  }
  g_array_append_val(layer, next);
}

gint blind_least_faults(const RosterJudge *judge) {
  const HnRule *posted = judge->posted;
  const HnNfa *nfa = posted->regular.nfa;
  g_autoptr(GArray) layer = g_array_new(FALSE, TRUE, sizeof(Arrival));
  g_autoptr(GArray) before = g_array_new(FALSE, TRUE, sizeof(Arrival));
  g_array_set_size(layer, 1);
  for (guint i = 0; i < posted->n_cells; i++) {
    g_array_append_vals(g_array_set_size(before, 0), layer->data, layer->len);
    g_array_set_size(layer, 0);
    for (guint k = 0; k < before->len; k++) {
      Arrival from = g_array_index(before, Arrival, k);
      for (guint t = nfa->first[from.state]; t < nfa->first[from.state + 1]; t++) {
        const HnTransition *move = &nfa->transitions[t];
        if (move->letters & judge->domains[posted->cells[i]])
          arrive(layer, (Arrival){move->to, from.faults + move->cost});
      }
    }
  }
  gint least = NO_WAY;
  for (guint k = 0; k < layer->len; k++)
    least = MIN(least, g_array_index(layer, Arrival, k).faults);
  return least == NO_WAY ? 1 : least;
}

HnDomain blind_domain(const Roster *roster, const RosterLine *line, const HnDomain *domains,
                      gint column) {
  HnDomain domain = roster_is_open(roster, column) ? roster_line_domain(line, domains, column) : 0;
  if ((domain & ROSTER_ANY_SHIFT) == 0)
    return BLIND_OFF;
  return BLIND_AT_WORK | (domain & BLIND_OFF);
}

void blind_show_work(const RosterJudge *judge, RosterItem *item, gint first, gint last) {
  for (gint column = MAX(first, 0); column <= MIN(last, judge->line.length - 1); column++)
    if (blind_domain(judge->roster, &judge->line, judge->domains, column) == BLIND_AT_WORK)
      roster_show_cell(item, roster_line_cell(&judge->line, column));
}
