#include "engine/optimise/compile/row.h"

#include "engine/optimise/compile/mdd.h"

#define MAX_SLOTS 64
#define SHORT_SUM 15       /* positions: a sum this short is tried in the graph */
#define MUST_WIDTH 2500    /* arcs a layer that the graph may reach for a must's automaton */
#define OPTIONAL_WIDTH 500 /* and for any other rule */
#define MAX_REFUSALS 3

typedef VECTOR(Tally *) Tallies;

typedef struct {
  Row *row;
  HnDomain *domains; /* of every cell */
  gsize max_arcs;
  Mdd *mdd;
  Tallies tallies; /* those that are not in the graph */
} Compiler;

static gboolean absorb(Compiler *compiler, const Track *track, gsize width) {
  gsize limit = MIN(width * compiler->row->n_positions, compiler->max_arcs);
  /* A rule that hardly adds to the graph is always worth having there. */
  limit = MAX(limit, compiler->mdd->steps.size + compiler->mdd->steps.size / 16);
  Mdd *met = hn_mdd_meet(compiler->mdd, track, limit);
  if (!met)
    return FALSE;
  hn_mdd_free(compiler->mdd);
  compiler->mdd = met;
  compiler->row->impossible = met->empty;
  return TRUE;
}

static gint compare_tracks(gconstpointer a, gconstpointer b, gpointer data) {
  gsize size_a = ((const Track *)a)->dfa->steps.size;
  gsize size_b = ((const Track *)b)->dfa->steps.size;
  return (size_a > size_b) - (size_a < size_b);
}

/* A must's track has no weight. */
static void absorb_tracks(Compiler *compiler, gboolean wishes) {
  Row *row = compiler->row;
  for (gsize i = 0; i < row->tracks.size && !row->impossible; i++) {
    const Track *track = &row->tracks.at[i];
    gsize width = wishes ? OPTIONAL_WIDTH : MAX(MUST_WIDTH, track->dfa->steps.size / 8);
    if ((track->weight > 0) == wishes && !absorb(compiler, track, width))
      VECTOR_PUSH(row->sides, track);
  }
}

static void make_tallies(Compiler *compiler) {
  Row *row = compiler->row;
  for (guint position = 0; position < row->n_positions; position++)
    compiler->domains[row->first_cell + position] = hn_mdd_letters(compiler->mdd, position);
  for (gsize i = 0; i < row->pieces.size; i++) {
    const Piece *piece = &row->pieces.at[i];
    Tally *tally = hn_tally_new(piece, compiler->domains, row->first_cell, row->n_values);
    if (!tally) {
      VECTOR_PUSH(row->left_out, *piece);
      continue;
    }
    gint64 low = hn_demand_cost(&piece->demand, tally->base + tally->step * tally->lowest);
    gint64 high = hn_demand_cost(&piece->demand, tally->base + tally->step * tally->highest);
    if (tally->lowest != tally->highest && (low != 0 || high != 0 || piece->link)) {
      VECTOR_PUSH(compiler->tallies, tally);
      continue;
    }
    row->impossible |= low == REJECTED;
    row->constant += low;
    hn_tally_free(tally);
  }
}

/* Takes from `waiting` some tallies that do not overlap. Those of one rule come together, so they
 * tend to share a chain. */
static void pick_chain(Tallies *waiting, Tallies *chain, guint n_positions) {
  g_autofree guint8 *busy = g_new0(guint8, n_positions);
  gsize kept = 0;
  chain->size = 0;
  for (gsize i = 0; i < waiting->size; i++) {
    Tally *tally = waiting->at[i];
    if (memchr(&busy[tally->first], 1, tally->end - tally->first)) {
      waiting->at[kept++] = tally;
      continue;
    }
    memset(&busy[tally->first], 1, tally->end - tally->first);
    VECTOR_PUSH(*chain, tally);
  }
  waiting->size = kept;
}

static gint compare_spans(gconstpointer a, gconstpointer b, gpointer data) {
  const Tally *one = *(Tally *const *)a, *other = *(Tally *const *)b;
  return (gint)(one->end - one->first) - (gint)(other->end - other->first);
}

/* The sums whose positions number from `shortest` to `longest` go into the graph while they fit. */
static void absorb_sums(Compiler *compiler, guint shortest, guint longest, guint most_chains) {
  Row *row = compiler->row;
  Tallies waiting = {0}, chain = {0};
  gsize kept = 0;
  for (gsize i = 0; i < compiler->tallies.size; i++) {
    Tally *tally = compiler->tallies.at[i];
    guint span = tally->end - tally->first;
    if (span >= shortest && span <= longest && !tally->piece.link)
      VECTOR_PUSH(waiting, tally);
    else
      compiler->tallies.at[kept++] = tally;
  }
  compiler->tallies.size = kept;
  g_autofree guint8 *reads = memset(g_malloc(row->n_positions), 1, row->n_positions);
  g_sort_array(waiting.at, waiting.size, sizeof(Tally *), compare_spans, NULL);
  for (guint refusals = 0, tries = 0; waiting.size; tries++) {
    pick_chain(&waiting, &chain, row->n_positions);
    WeightedDfa *dfa = refusals < MAX_REFUSALS && tries < most_chains && !row->impossible
                           ? hn_tally_chain(chain.at, chain.size,
                                            &compiler->domains[row->first_cell], row->n_positions)
                           : NULL;
    Track track = {dfa, 1, reads, row->n_positions - 1};
    gboolean absorbed = dfa && absorb(compiler, &track, OPTIONAL_WIDTH);
    refusals += !absorbed;
    hn_dfa_free(dfa);
    for (gsize i = 0; i < chain.size; i++) {
      if (absorbed)
        hn_tally_free(chain.at[i]);
      else
        VECTOR_PUSH(compiler->tallies, chain.at[i]);
    }
  }
  g_free(waiting.at);
  g_free(chain.at);
}

/* Reserves `size` neighbouring places, out of 64, over the tally's positions. */
static gboolean reserve(guint64 *busy, const Tally *tally, guint size, guint *place) {
  guint64 taken = 0, wanted = ((guint64)1 << size) - 1;
  for (guint position = tally->first; position < tally->end; position++)
    taken |= busy[position];
  for (*place = 0; *place + size <= 64; ++*place) {
    if (taken & wanted << *place)
      continue;
    for (guint position = tally->first; position < tally->end; position++)
      busy[position] |= wanted << *place;
    return TRUE;
  }
  return FALSE;
}

/* Lays the final graph out: the MDD, with its nodes split by the counters' pending bits. */
typedef struct {
  Row *row;
  const Mdd *mdd;
  VECTOR(const Tally *) tallies; /* for each counter */
  VECTOR(guint) first_bits;
  VECTOR(guint64) pending; /* for each node */
  VECTOR(guint) origins;   /* for each node, that of the MDD */
  Interner nodes, moves, effects;
  HnDomain alike[HN_MAX_VALUES];
  VECTOR(guint64) effect_pending; /* what a kind of letter does after some pending bits */
  VECTOR(guint64) effect_hashes;
  VECTOR(gint) effect_counts;
} Layout;

static void make_counters(Layout *layout, const Tallies *tallies, gboolean joint_too) {
  Row *row = layout->row;
  g_autofree guint64 *slots = g_new0(guint64, row->n_positions);
  g_autofree guint64 *bits = g_new0(guint64, row->n_positions);
  for (gsize i = 0; i < tallies->size; i++) {
    const Tally *tally = tallies->at[i];
    guint slot, first_bit;
    if ((tally->n_bits && !joint_too) || row->counters.size >= NO_COUNTER ||
        !reserve(bits, tally, tally->n_bits, &first_bit) || !reserve(slots, tally, 1, &slot)) {
      VECTOR_PUSH(row->left_out, tally->piece);
      continue;
    }
    guint twin = 0;
    while (twin < layout->tallies.size && !hn_tally_counts_alike(layout->tallies.at[twin], tally))
      twin++;
    VECTOR_PUSH(row->counters,
                (Counter){tally->piece.demand, tally->base, tally->step, tally->first, tally->end,
                          slot, tally->n_bits > 0, tally->piece.link, twin});
    row->owns_links |= tally->piece.link > 0;
    VECTOR_PUSH(layout->tallies, tally);
    VECTOR_PUSH(layout->first_bits, first_bit);
    row->n_slots = MAX(row->n_slots, slot + 1);
  }
  row->n_slots = MAX(row->n_slots, 1);
  gsize size = (gsize)row->n_positions * row->n_slots * sizeof *row->owners;
  row->owners = memset(g_realloc(row->owners, size), 0xff, size);
  for (gsize i = 0; i < row->counters.size; i++)
    for (guint position = row->counters.at[i].first; position < row->counters.at[i].end; position++)
      row->owners[position * row->n_slots + row->counters.at[i].slot] = i;
}

static void sort_letters(Layout *layout, guint position) {
  const Row *row = layout->row;
  for (HnDomain left = hn_mdd_letters(layout->mdd, position); left;) {
    guint letter = hn_domain_first(left);
    HnDomain alike = left;
    for (guint slot = 0; slot < row->n_slots; slot++) {
      guint counter = row->owners[position * row->n_slots + slot];
      if (counter != NO_COUNTER)
        alike = hn_tally_alike(layout->tallies.at[counter], position, letter, alike);
    }
    for (gsize i = 0; i < row->sides.size; i++)
      alike &= row->sides.at[i]->dfa->alike[letter];
    FOR_EACH_VALUE (other, alike)
      layout->alike[other] = alike;
    left &= ~alike;
  }
}

static guint find_effect(Layout *layout, guint position, guint letter, guint64 pending) {
  const Row *row = layout->row;
  guint effect = hn_intern(&layout->effects, hn_mix(hn_mix(1, pending), letter));
  if (effect < layout->effect_pending.size)
    return effect;
  guint64 hash = 1;
  for (guint slot = 0; slot < row->n_slots; slot++) {
    guint counter = row->owners[position * row->n_slots + slot];
    gint count = counter == NO_COUNTER
                     ? 0
                     : hn_tally_read(layout->tallies.at[counter], position, letter, &pending,
                                     layout->first_bits.at[counter]);
    VECTOR_PUSH(layout->effect_counts, count);
    hash = hn_mix(hash, (guint)count);
  }
  VECTOR_PUSH(layout->effect_pending, pending);
  VECTOR_PUSH(layout->effect_hashes, hash);
  return effect;
}

static void add_arcs(Layout *layout, guint position, const Step *step, guint64 pending) {
  Row *row = layout->row;
  for (HnDomain left = step->letters; left;) {
    HnDomain alike = layout->alike[hn_domain_first(left)], letters = alike & left;
    left &= ~alike;
    guint effect = find_effect(layout, position, hn_domain_first(alike), pending);
    guint64 key = hn_mix(hn_mix(layout->effect_hashes.at[effect], letters), step->cost);
    guint move = hn_intern(&layout->moves, key);
    if (row->first_move[position] + move == row->moves.size) {
      VECTOR_PUSH(row->moves, (Move){letters, step->cost});
      for (guint slot = 0; slot < row->n_slots; slot++)
        VECTOR_PUSH(row->counts, layout->effect_counts.at[effect * row->n_slots + slot]);
    }
    guint64 after = layout->effect_pending.at[effect];
    /* With no bit pending, which is the usual case, the MDD's own node number will do as a key. */
    guint to = hn_intern(&layout->nodes, after ? hn_mix(1, after) + step->to : step->to);
    if (row->first_node[position + 1] + to == layout->origins.size) {
      VECTOR_PUSH(layout->origins, step->to);
      VECTOR_PUSH(layout->pending, after);
    }
    VECTOR_PUSH(row->arcs, (Arc){to, move});
  }
}

static gboolean add_layer(Layout *layout, guint position) {
  Row *row = layout->row;
  const Mdd *mdd = layout->mdd;
  sort_letters(layout, position);
  hn_interner_reset(&layout->nodes);
  hn_interner_reset(&layout->moves);
  hn_interner_reset(&layout->effects);
  layout->effect_pending.size = layout->effect_hashes.size = layout->effect_counts.size = 0;
  row->first_node[position + 1] = layout->origins.size;
  for (guint i = row->first_node[position]; i < row->first_node[position + 1]; i++) {
    Span node = mdd->nodes.at[mdd->layers[position].first + layout->origins.at[i]];
    VECTOR_PUSH(row->first_arc, row->arcs.size);
    for (guint s = node.first; s < node.first + node.size; s++)
      add_arcs(layout, position, &mdd->steps.at[s], layout->pending.at[i]);
  }
  row->first_move[position + 1] = row->moves.size;
  /* An arc names its node and its move in 16 bits, and pending bits may not blow a layer up. */
  return layout->nodes.size <= MIN(G_MAXUINT16, 16 * mdd->layers[position + 1].size + 1024) &&
         layout->moves.size <= G_MAXUINT16;
}

static gboolean lay_out(Compiler *compiler, gboolean joint_too) {
  Row *row = compiler->row;
  Layout layout = {.row = row, .mdd = compiler->mdd};
  gsize n_left_out = row->left_out.size;
  row->counters.size = row->first_arc.size = row->arcs.size = 0;
  row->moves.size = row->counts.size = row->n_slots = 0;
  make_counters(&layout, &compiler->tallies, joint_too);
  VECTOR_PUSH(layout.origins, 0);
  VECTOR_PUSH(layout.pending, 0);
  gboolean fits = TRUE;
  for (guint position = 0; fits && position < row->n_positions; position++)
    fits = add_layer(&layout, position);
  row->first_node[row->n_positions + 1] = layout.origins.size;
  VECTOR_PUSH(row->first_arc, row->arcs.size);
  if (!fits)
    row->left_out.size = n_left_out;
  hn_interner_clear(&layout.nodes);
  hn_interner_clear(&layout.moves);
  hn_interner_clear(&layout.effects);
  gpointer arrays[] = {layout.tallies.at,      layout.first_bits.at,     layout.pending.at,
                       layout.origins.at,      layout.effect_pending.at, layout.effect_hashes.at,
                       layout.effect_counts.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  return fits;
}

/* The last resort, for a graph with more kinds of move than an arc can name. */
static void follow_all_beside(Compiler *compiler) {
  Row *row = compiler->row;
  hn_mdd_free(compiler->mdd);
  compiler->mdd = hn_mdd_new(&compiler->domains[row->first_cell], row->n_positions);
  row->sides.size = row->left_out.size = row->constant = 0;
  for (gsize i = 0; i < row->tracks.size; i++)
    VECTOR_PUSH(row->sides, &row->tracks.at[i]);
  while (compiler->tallies.size)
    hn_tally_free(compiler->tallies.at[--compiler->tallies.size]);
  make_tallies(compiler);
  gboolean fits = lay_out(compiler, FALSE);
  g_assert(fits); /* one node a layer, and at most one move for each value */
}

void hn_row_compile(Row *row, HnDomain *domains, gsize max_arcs) {
  Compiler compiler = {row, domains, max_arcs,
                       hn_mdd_new(&domains[row->first_cell], row->n_positions)};
  g_sort_array(row->tracks.at, row->tracks.size, sizeof(Track), compare_tracks, NULL);
  absorb_tracks(&compiler, FALSE);
  if (!row->impossible)
    make_tallies(&compiler);
  /* What adds least to the graph goes in first. A sum over most of the row is better counted. */
  absorb_sums(&compiler, 1, 4, 8);
  absorb_tracks(&compiler, TRUE);
  absorb_sums(&compiler, 5, MIN(SHORT_SUM, row->n_positions - 1 - row->n_positions / 3), 1);
  row->first_node = g_new0(guint, row->n_positions + 2);
  row->first_move = g_new0(guint, row->n_positions + 1);
  if (!row->impossible && !lay_out(&compiler, TRUE) && !lay_out(&compiler, FALSE))
    follow_all_beside(&compiler);
  row->constant += compiler.mdd->cost;
  row->relaxed = row->left_out.size || row->relaxed_rules.size;
  hn_mdd_free(compiler.mdd);
  for (gsize i = 0; i < compiler.tallies.size; i++)
    hn_tally_free(compiler.tallies.at[i]);
  g_free(compiler.tallies.at);
}

void hn_row_clear(Row *row) {
  for (gsize i = 0; i < row->tracks.size; i++)
    g_free(row->tracks.at[i].reads);
  gpointer arrays[] = {row->costs,      row->pieces.at,  row->tracks.at,    row->relaxed_rules.at,
                       row->first_node, row->first_move, row->first_arc.at, row->arcs.at,
                       row->moves.at,   row->counts.at,  row->owners,       row->counters.at,
                       row->sides.at,   row->left_out.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static gboolean add_cost(gint64 *total, gint64 cost) {
  *total += cost;
  return cost != REJECTED;
}

static gboolean add_relaxed_rules(const Row *row, HnValue *grid, gint64 *total) {
  for (gsize i = 0; i < row->relaxed_rules.size; i++) {
    const RelaxedRule *late = &row->relaxed_rules.at[i];
    if (!hn_rule_holds(late->rule, grid))
      return FALSE;
    *total += hn_rule_cost(late->rule, grid);
    if (late->track.dfa)
      *total -= hn_track_cost(&late->track, &grid[row->first_cell]);
  }
  for (gsize i = 0; i < row->left_out.size; i++) {
    const Piece *piece = &row->left_out.at[i];
    HnRule sum = {.type = HN_RULE_SUM, .sum = {piece->n_terms, piece->terms}};
    if (!add_cost(total, hn_demand_cost(&piece->demand, hn_rule_total(&sum, grid))))
      return FALSE;
  }
  return TRUE;
}

static gint64 cost_of_spells(const Row *row, const HnValue *values) {
  gint64 total = 0;
  for (guint position = 0; position < row->n_positions; position++) {
    if (values[position] >= row->n_values ||
        !hn_domain_has(row->spells->domains[position], values[position]))
      return ROW_BROKEN;
    total += row->costs[position * row->n_values + values[position]];
  }
  return add_cost(&total, hn_spell_row_cost(row->spells, values)) ? total : ROW_BROKEN;
}

gint64 hn_row_cost(const Row *row, const HnValue *values, HnValue *grid) {
  if (row->spells)
    return cost_of_spells(row, values);
  gint64 total = row->constant;
  gint counts[MAX_SLOTS] = {0};
  for (guint position = 0, node = 0; position < row->n_positions; position++) {
    const Arc *arc =
        values[position] < row->n_values ? hn_row_arc(row, position, node, values[position]) : NULL;
    if (!arc)
      return ROW_BROKEN;
    node = arc->to;
    total += row->moves.at[row->first_move[position] + arc->move].cost +
             row->costs[position * row->n_values + values[position]];
    const gint *added = hn_row_counts(row, position, arc->move);
    for (guint slot = 0; slot < row->n_slots; slot++) {
      guint owner = row->owners[position * row->n_slots + slot];
      counts[slot] += added[slot];
      if (owner == NO_COUNTER || row->counters.at[owner].end != position + 1)
        continue;
      if (!add_cost(&total, hn_counter_cost(&row->counters.at[owner], counts[slot])))
        return ROW_BROKEN;
      counts[slot] = 0;
    }
  }
  for (gsize i = 0; i < row->sides.size; i++)
    if (!add_cost(&total, hn_track_cost(row->sides.at[i], values)))
      return ROW_BROKEN;
  if (!row->relaxed)
    return total;
  memcpy(&grid[row->first_cell], values, row->n_positions);
  return add_relaxed_rules(row, grid, &total) ? total : ROW_BROKEN;
}

gint64 hn_row_link_cost(const Row *row, const Counter *counters, const HnValue *values) {
  gint64 total = 0;
  gint counts[MAX_SLOTS] = {0};
  for (guint position = 0, node = 0; row->owns_links && position < row->n_positions; position++) {
    const Arc *arc = hn_row_arc(row, position, node, values[position]);
    node = arc->to;
    for (guint slot = 0; slot < row->n_slots; slot++) {
      guint owner = row->owners[position * row->n_slots + slot];
      if (owner == NO_COUNTER || !counters[owner].link)
        continue;
      counts[slot] += hn_row_counts(row, position, arc->move)[slot];
      if (counters[owner].end == position + 1) {
        total += hn_counter_cost(&counters[owner], counts[slot]);
        counts[slot] = 0;
      }
    }
  }
  return total;
}
