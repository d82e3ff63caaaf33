#include "engine/optimise/compile/spell-graph.h"

/* Spread evenly over the positions. Past that, spells are left out, and the graph is inexact. */
#define MAX_ARCS 12000000

typedef VECTOR(guint) Numbers;

/* A state of the product is its position, and then a state for each lane. Readings that do not
 * overlap share a lane, which is 0 between them. */
typedef struct {
  const SpellRules *rules;
  SpellGraph *graph;
  guint n_lanes;
  const Reading **lanes; /* [position × n_lanes + lane], or NULL */
  Interner states, interior_keys;
  Numbers *states_at;
  VECTOR(SpellArc) arcs;      /* between states */
  Numbers first_arc, end_arc; /* for each state */
} Builder;

static const Reading *reading_at(const Builder *builder, guint position, guint lane) {
  return builder->lanes[(gsize)position * builder->n_lanes + lane];
}

static void assign_lanes(Builder *builder) {
  const SpellRules *rules = builder->rules;
  g_autofree guint *lane_of = g_new(guint, rules->n_readings + 1);
  guint free_from[MAX_READINGS] = {0};
  for (guint position = 0; position < rules->n_positions; position++) {
    for (guint i = 0; i < rules->n_readings; i++) {
      if (rules->readings[i].first != position)
        continue;
      for (lane_of[i] = 0; free_from[lane_of[i]] > position;)
        lane_of[i]++;
      g_assert(lane_of[i] < MAX_READINGS);
      free_from[lane_of[i]] = rules->readings[i].end;
      builder->n_lanes = MAX(builder->n_lanes, lane_of[i] + 1);
    }
  }
  builder->lanes = g_new0(const Reading *, (gsize)rules->n_positions * builder->n_lanes + 1);
  for (guint i = 0; i < rules->n_readings; i++)
    for (guint position = rules->readings[i].first; position < rules->readings[i].end; position++)
      builder->lanes[(gsize)position * builder->n_lanes + lane_of[i]] = &rules->readings[i];
}

/* Reads one value in the lanes of a set, and ends the readings for which it is the last. */
static gboolean advance(const Builder *builder, guint *states, guint64 lanes, guint position,
                        guint value, gint64 *cost) {
  FOR_EACH_VALUE (lane, lanes) {
    const Reading *reading = reading_at(builder, position, lane);
    if (reading == NULL)
      continue;
    if (!hn_reading_step(reading, &states[lane], value, cost))
      return FALSE;
    if (position + 1 < reading->end)
      continue;
    if (!hn_reading_end(reading, states[lane], cost))
      return FALSE;
    states[lane] = 0;
  }
  return TRUE;
}

static gboolean may_be(const SpellRules *rules, guint position, HnDomain values) {
  return rules->domains == NULL || (rules->domains[position] & values) != 0;
}

static guint64 all_lanes(const Builder *builder) {
  return builder->n_lanes > 0 ? hn_domain_full(builder->n_lanes) : 0;
}

static guint number_state(Builder *builder, const guint *state) {
  guint known = builder->states.size,
        number = hn_intern_list(&builder->states, state, builder->n_lanes + 1);
  if (number == known) {
    VECTOR_PUSH(builder->states_at[state[0]], number);
    VECTOR_PUSH(builder->first_arc, 0);
    VECTOR_PUSH(builder->end_arc, 0);
  }
  return number;
}

/* A spell in the making. */
typedef struct {
  guint start, interior;
  guint64 inner; /* the lanes that the interior reads */
  guint end;     /* of the readings there, or of the row */
  guint states[MAX_READINGS];
  gint64 cost;
} Spell;

static void choose_interior(Builder *builder, Spell *spell, const guint *states) {
  Reading readings[MAX_READINGS];
  guint entries[MAX_READINGS], key[5 * MAX_READINGS + 1] = {0}, n = 0;
  FOR_EACH_VALUE (lane, spell->inner) {
    readings[n] = *reading_at(builder, spell->start, lane);
    entries[n] = key[5 * n] = readings[n].dfa->entries[states[lane]];
    memcpy(&key[5 * n + 1], &readings[n].dfa, sizeof(gpointer));
    memcpy(&key[5 * n + 3], &readings[n].weight, sizeof(gint64));
    spell->end = readings[n++].end;
  }
  spell->interior = hn_intern_list(&builder->interior_keys, key, 5 * n + 1);
  if (spell->interior == builder->graph->interiors->len)
    g_ptr_array_add(
        builder->graph->interiors,
        hn_interior_new(readings, entries, n, builder->rules->n_values, builder->rules->counted));
}

/* Gives the interior's lanes their states after an exit. The idle position may be their last. */
static gboolean take_exit(const Builder *builder, const Spell *spell, const Exit *exit,
                          guint *states, gint64 *cost) {
  const Interior *interior = builder->graph->interiors->pdata[spell->interior];
  const guint *after = interned_list(&interior->tuples, exit->states);
  FOR_EACH_VALUE (lane, spell->inner) {
    states[lane] = *after++;
    if (spell->start + exit->length + 1 != spell->end)
      continue;
    if (!hn_reading_end(reading_at(builder, spell->start, lane), states[lane], cost))
      return FALSE;
    states[lane] = 0;
  }
  return TRUE;
}

static void add_spells_of_length(Builder *builder, const Spell *spell, guint length) {
  Interior *interior = builder->graph->interiors->pdata[spell->interior];
  guint end = spell->start + length, next[MAX_READINGS + 1];
  After after = end == spell->end ? AFTER_NOTHING : AFTER_IDLENESS;
  gint64 idle_cost = spell->cost;
  memcpy(next + 1, spell->states, builder->n_lanes * sizeof *next);
  FOR_EACH_VALUE (lane, spell->inner)
    next[1 + lane] = 0;
  next[0] = MIN(end + 1, builder->rules->n_positions);
  guint64 lanes = all_lanes(builder) & ~(after == AFTER_IDLENESS ? spell->inner : 0);
  if (end < builder->rules->n_positions && !advance(builder, next + 1, lanes, end, 0, &idle_cost))
    return;
  for (guint e = interior->first_exit.at[length]; e < interior->first_exit.at[length + 1]; e++) {
    const Exit *exit = &interior->exits.at[e];
    gint64 cost = idle_cost;
    if (exit->after == after &&
        (after == AFTER_NOTHING || take_exit(builder, spell, exit, next + 1, &cost)))
      VECTOR_PUSH(builder->arcs, (SpellArc){number_state(builder, next), spell->interior, e,
                                            (guint16)length, (guint16)exit->amount, (float)cost});
  }
}

static void add_spells(Builder *builder, const guint *state) {
  const SpellRules *rules = builder->rules;
  Spell spell = {state[0], HN_NO_INDEX, .end = rules->n_positions};
  memcpy(spell.states, state + 1, builder->n_lanes * sizeof *state);
  for (guint lane = 0; lane < builder->n_lanes; lane++) {
    const Reading *reading = reading_at(builder, spell.start, lane);
    spell.inner |= reading != NULL && !reading->dfa->blind ? hn_domain_of(lane) : 0;
  }
  for (guint length = 1, at = spell.start;
       at < spell.end && !rules->walls[at] && may_be(rules, at, ~hn_domain_of(0)); length++, at++) {
    if (!advance(builder, spell.states, all_lanes(builder) & ~spell.inner, at, 1, &spell.cost))
      return;
    if (spell.interior == HN_NO_INDEX)
      choose_interior(builder, &spell, state + 1);
    if (!hn_interior_reach(builder->graph->interiors->pdata[spell.interior], length))
      return;
    if (length > MAX_SPELL ||
        builder->arcs.size >
            (gsize)MAX_ARCS / rules->n_positions * (spell.start + 1) + MAX_ARCS / 4) {
      builder->graph->inexact = TRUE;
      return;
    }
    if (at + 1 == rules->n_positions || may_be(rules, at + 1, hn_domain_of(0)))
      add_spells_of_length(builder, &spell, length);
  }
}

static void explore_state(Builder *builder, guint number) {
  guint state[MAX_READINGS + 1];
  memcpy(state, interned_list(&builder->states, number), (builder->n_lanes + 1) * sizeof *state);
  builder->first_arc.at[number] = (guint)builder->arcs.size;
  add_spells(builder, state);
  gint64 cost = 0;
  if (may_be(builder->rules, state[0], hn_domain_of(0)) &&
      advance(builder, state + 1, all_lanes(builder), state[0]++, 0, &cost))
    VECTOR_PUSH(builder->arcs,
                (SpellArc){number_state(builder, state), HN_NO_INDEX, .cost = (float)cost});
  builder->end_arc.at[number] = (guint)builder->arcs.size;
}

/* The node that a state comes to, after idling at some cost if it has no other choice. */
typedef struct {
  guint future; /* or HN_NO_INDEX if it leads nowhere */
  float cost;
} Merged;

#define ARC_WORDS (sizeof(SpellArc) / sizeof(guint))
G_STATIC_ASSERT(sizeof(SpellArc) == 5 * sizeof(guint));

/* A future is a position and then arcs. */
static Merged merge_state(const Builder *builder, guint number, guint position,
                          const Merged *merged, Interner *futures, Numbers *list) {
  list->size = 1;
  VECTOR_RESERVE(*list,
                 1 + ARC_WORDS * (builder->end_arc.at[number] - builder->first_arc.at[number]));
  list->at[0] = position;
  SpellArc last = {0};
  for (guint i = builder->first_arc.at[number]; i < builder->end_arc.at[number]; i++) {
    if (merged[builder->arcs.at[i].to].future == HN_NO_INDEX)
      continue;
    last = builder->arcs.at[i];
    last.cost += merged[last.to].cost;
    last.to = merged[last.to].future;
    memcpy(&list->at[list->size], &last, sizeof last);
    list->size += ARC_WORDS;
  }
  if (list->size == 1 && position < builder->rules->n_positions)
    return (Merged){HN_NO_INDEX};
  if (list->size == 1 + ARC_WORDS && last.interior == HN_NO_INDEX && position > 0)
    return (Merged){last.to, last.cost};
  return (Merged){hn_intern_list(futures, list->at, (guint)list->size)};
}

/* Futures were numbered from the end back. */
static void write_graph(SpellGraph *graph, const Interner *futures) {
  g_autofree guint *additions = g_new0(guint, futures->size);
  for (guint number = futures->size; number-- > 0;) {
    const guint *list = interned_list(futures, number);
    VECTOR_PUSH(graph->nodes, (SpellNode){list[0], (guint)graph->arcs.size});
    for (guint i = 1; i < interned_length(futures, number); i += ARC_WORDS) {
      SpellArc arc;
      memcpy(&arc, &list[i], sizeof arc);
      gboolean is_spell = arc.interior != HN_NO_INDEX;
      if (is_spell)
        ((Interior *)graph->interiors->pdata[arc.interior])->exits.at[arc.exit].used = TRUE;
      additions[arc.to] = MAX(additions[arc.to], additions[number] + (is_spell || arc.cost != 0));
      arc.to = futures->size - 1 - arc.to;
      VECTOR_PUSH(graph->arcs, arc);
    }
  }
  VECTOR_PUSH(graph->nodes, (SpellNode){G_MAXUINT, (guint)graph->arcs.size});
  graph->n_additions = additions[0];
}

static void minimise(const Builder *builder) {
  g_autofree Merged *merged = g_new(Merged, builder->states.size);
  g_auto(Interner) futures = {0};
  Numbers list = {0};
  for (guint position = builder->rules->n_positions + 1; position-- > 0;) {
    const Numbers *states = &builder->states_at[position];
    for (gsize i = 0; i < states->size; i++)
      merged[states->at[i]] =
          merge_state(builder, states->at[i], position, merged, &futures, &list);
  }
  g_free(list.at);
  if (merged[0].future != HN_NO_INDEX)
    write_graph(builder->graph, &futures);
  for (guint i = 0; i < builder->graph->interiors->len; i++) {
    Interior *interior = builder->graph->interiors->pdata[i];
    hn_interior_finish(interior);
    builder->graph->inexact |= interior->truncated;
  }
}

SpellGraph *hn_spell_graph_new(const SpellRules *rules, const HnLimits *limits) {
  SpellGraph *graph = g_new0(SpellGraph, 1);
  graph->interiors = g_ptr_array_new_with_free_func((GDestroyNotify)hn_interior_free);
  Builder builder = {rules, graph, .states_at = g_new0(Numbers, rules->n_positions + 1)};
  assign_lanes(&builder);
  number_state(&builder, (const guint[MAX_READINGS + 1]){0});
  guint position = 0;
  for (; position < rules->n_positions && !hn_limits_interrupted(limits); position++)
    for (gsize i = 0; i < builder.states_at[position].size; i++)
      explore_state(&builder, builder.states_at[position].at[i]);
  if (position == rules->n_positions)
    minimise(&builder);
  else
    g_clear_pointer(&graph, hn_spell_graph_free);
  for (guint i = 0; i <= rules->n_positions; i++)
    g_free(builder.states_at[i].at);
  g_free(builder.states_at);
  g_free(builder.lanes);
  g_free(builder.arcs.at);
  g_free(builder.first_arc.at);
  g_free(builder.end_arc.at);
  hn_interner_clear(&builder.states);
  hn_interner_clear(&builder.interior_keys);
  return graph;
}

void hn_spell_graph_free(SpellGraph *graph) {
  if (graph == NULL)
    return;
  g_free(graph->nodes.at);
  g_free(graph->arcs.at);
  g_ptr_array_unref(graph->interiors);
  g_free(graph);
}
