#include "engine/optimise/compile/tally.h"

#include "engine/base/numbers.h"

#define MAX_BITS 16
#define MAX_COUNT (1 << 22) /* counts stay exact as floats */
#define MAX_CHAIN_WIDTH 200

void hn_tally_free(Tally *tally) {
  if (!tally)
    return;
  g_free(tally->weights);
  g_free(tally->marks.at);
  g_free(tally->first_mark);
  g_free(tally);
}

/* A term's positions, without the facts that are sure to hold. */
static void find_span(const HnTerm *term, const HnDomain *domains, guint first_cell, guint *first,
                      guint *end) {
  for (guint i = 0; i < term->n_facts; i++) {
    if (hn_fact_is_open(&term->facts[i], domains)) {
      *first = MIN(*first, term->facts[i].cell - first_cell);
      *end = MAX(*end, term->facts[i].cell - first_cell + 1);
    }
  }
}

/* Finds the base, the step and the positions. */
static gboolean measure(Tally *tally, const HnDomain *domains, guint first_cell) {
  gint64 reach = 0;
  tally->first = G_MAXUINT;
  for (guint i = 0; i < tally->piece.n_terms; i++) {
    const HnTerm *term = &tally->piece.terms[i];
    gint open = hn_term_open_facts(term, domains);
    if ((open == 0) != !!term->negated)
      tally->base += term->weight;
    if (open <= 0 || term->weight == 0)
      continue;
    tally->step = common_divisor(ABS(term->weight), tally->step);
    reach += ABS(term->weight);
    find_span(term, domains, first_cell, &tally->first, &tally->end);
  }
  tally->step = MAX(tally->step, 1);
  tally->first = MIN(tally->first, tally->end);
  return reach / tally->step < MAX_COUNT;
}

static gboolean add_marks(Tally *tally, const HnTerm *term, gint weight, const HnDomain *domains,
                          guint first_cell, guint *busy) {
  guint first = G_MAXUINT, end = 0, taken = 0;
  find_span(term, domains, first_cell, &first, &end);
  for (guint position = first; position < end; position++)
    taken |= busy[position - tally->first];
  /* Terms whose spans do not overlap can use the same bit. */
  guint bit = __builtin_ctz(~taken);
  if (bit >= MAX_BITS)
    return FALSE;
  for (guint position = first; position < end; position++)
    busy[position - tally->first] |= 1U << bit;
  tally->n_bits = MAX(tally->n_bits, bit + 1);
  for (guint i = 0; i < term->n_facts; i++) {
    guint position = term->facts[i].cell - first_cell;
    if (hn_fact_is_open(&term->facts[i], domains))
      VECTOR_PUSH(tally->marks, (TallyMark){position, bit, term->facts[i].values, position == first,
                                            position + 1 == end, weight});
  }
  tally->lowest += MIN(weight, 0);
  tally->highest += MAX(weight, 0);
  return TRUE;
}

static int compare_marks(const void *a, const void *b) {
  return (int)((const TallyMark *)a)->position - (int)((const TallyMark *)b)->position;
}

static void finish(Tally *tally, const HnDomain *domains, guint first_cell) {
  guint span = tally->end - tally->first;
  if (tally->marks.size)
    qsort(tally->marks.at, tally->marks.size, sizeof(TallyMark), compare_marks);
  tally->first_mark = g_new0(guint, span + 1);
  for (gsize i = 0; i < tally->marks.size; i++)
    tally->first_mark[tally->marks.at[i].position - tally->first + 1]++;
  for (guint i = 0; i < span; i++) {
    tally->first_mark[i + 1] += tally->first_mark[i];
    gint lowest = MAX_COUNT, highest = -MAX_COUNT;
    FOR_EACH_VALUE (value, domains[first_cell + tally->first + i]) {
      lowest = MIN(lowest, tally->weights[i * tally->n_values + value]);
      highest = MAX(highest, tally->weights[i * tally->n_values + value]);
    }
    tally->lowest += lowest;
    tally->highest += highest;
  }
}

Tally *hn_tally_new(const Piece *piece, const HnDomain *domains, guint first_cell, guint n_values) {
  Tally *tally = g_new0(Tally, 1);
  tally->piece = *piece;
  tally->n_values = n_values;
  gboolean fits = measure(tally, domains, first_cell);
  g_autofree guint *busy = g_new0(guint, tally->end - tally->first);
  tally->weights = g_new0(gint, (gsize)(tally->end - tally->first) * n_values);
  for (guint i = 0; fits && i < piece->n_terms; i++) {
    const HnTerm *term = &piece->terms[i];
    gint open = hn_term_open_facts(term, domains);
    if (open <= 0 || term->weight == 0)
      continue;
    gint weight = (gint)(term->weight / tally->step) * (term->negated ? -1 : 1);
    if (open > 1) {
      fits = add_marks(tally, term, weight, domains, first_cell, busy);
      continue;
    }
    const HnFact *fact = term->facts;
    while (!hn_fact_is_open(fact, domains))
      fact++;
    FOR_EACH_VALUE (value, fact->values & domains[fact->cell])
      tally->weights[(fact->cell - first_cell - tally->first) * n_values + value] += weight;
  }
  if (fits)
    finish(tally, domains, first_cell);
  else
    g_clear_pointer(&tally, hn_tally_free);
  return tally;
}

static gboolean same_mark(const TallyMark *one, const TallyMark *other) {
  return one->position == other->position && one->bit == other->bit &&
         one->values == other->values && one->opens == other->opens &&
         one->closes == other->closes && one->weight == other->weight;
}

gboolean hn_tally_counts_alike(const Tally *one, const Tally *other) {
  if (one->first != other->first || one->end != other->end || one->marks.size != other->marks.size)
    return FALSE;
  for (gsize i = 0; i < one->marks.size; i++)
    if (!same_mark(&one->marks.at[i], &other->marks.at[i]))
      return FALSE;
  gsize n_weights = (gsize)(one->end - one->first) * one->n_values;
  return memcmp(one->weights, other->weights, n_weights * sizeof *one->weights) == 0;
}

gint hn_tally_read(const Tally *tally, guint position, guint value, guint64 *pending,
                   guint first_bit) {
  checked_assert(position >= tally->first && position < tally->end);
  guint at = position - tally->first;
  gint count = tally->weights[at * tally->n_values + value];
  for (guint i = tally->first_mark[at]; i < tally->first_mark[at + 1]; i++) {
    const TallyMark *mark = &tally->marks.at[i];
    guint64 bit = (guint64)1 << (first_bit + mark->bit);
    /* The bit stays set while every fact so far has held, and is cleared for the next term. */
    gboolean holds = (mark->opens || *pending & bit) && hn_domain_has(mark->values, value);
    *pending = holds && !mark->closes ? *pending | bit : *pending & ~bit;
    if (holds && mark->closes)
      count += mark->weight;
  }
  return count;
}

HnDomain hn_tally_alike(const Tally *tally, guint position, guint value, HnDomain among) {
  guint at = position - tally->first;
  const gint *weights = &tally->weights[at * tally->n_values];
  FOR_EACH_VALUE (other, among)
    if (weights[other] != weights[value])
      among &= ~hn_domain_of(other);
  for (guint i = tally->first_mark[at]; i < tally->first_mark[at + 1]; i++) {
    HnDomain values = tally->marks.at[i].values;
    among &= hn_domain_has(values, value) ? values : ~values;
  }
  return among;
}

/* A state of a chain is a count and the pending bits, packed. */
typedef struct {
  WeightedDfa *dfa;
  Interner index;
  VECTOR(guint64) states;
  guint next_layer;
} Chain;

static void add_chain_step(Chain *chain, HnDomain letters, guint64 state, gint64 cost) {
  guint number = chain->next_layer + hn_intern(&chain->index, state);
  if (number == chain->states.size)
    VECTOR_PUSH(chain->states, state);
  hn_dfa_add(chain->dfa, letters, number, cost);
}

static void extend_chain(Chain *chain, guint64 state, const Tally *tally, guint position,
                         HnDomain domain) {
  while (domain) {
    guint value = hn_domain_first(domain);
    HnDomain letters = hn_tally_alike(tally, position, value, domain);
    domain &= ~letters;
    guint64 pending = state >> 32;
    gint count = (gint)(guint32)state + hn_tally_read(tally, position, value, &pending, 0);
    if (position + 1 < tally->end) {
      add_chain_step(chain, letters, pending << 32 | (guint32)count, 0);
      continue;
    }
    gint64 cost = hn_demand_cost(&tally->piece.demand, tally->base + tally->step * count);
    if (cost != REJECTED)
      add_chain_step(chain, letters, 0, cost);
  }
}

WeightedDfa *hn_tally_chain(Tally *const *tallies, guint n_tallies, const HnDomain *domains,
                            guint n_positions) {
  Chain chain = {.dfa = g_new0(WeightedDfa, 1)};
  VECTOR_PUSH(chain.states, 0);
  guint state = 0;
  for (guint position = 0; position < n_positions && chain.index.size <= MAX_CHAIN_WIDTH;
       position++) {
    const Tally *tally = NULL;
    for (guint i = 0; i < n_tallies; i++)
      if (tallies[i]->first <= position && position < tallies[i]->end)
        tally = tallies[i];
    hn_interner_reset(&chain.index);
    for (chain.next_layer = chain.states.size; state < chain.next_layer; state++) {
      hn_dfa_open(chain.dfa, REJECTED);
      if (tally)
        extend_chain(&chain, chain.states.at[state], tally, position, domains[position]);
      else
        add_chain_step(&chain, domains[position], 0, 0);
    }
  }
  hn_dfa_open(chain.dfa, 0);
  hn_dfa_close(chain.dfa);
  if (chain.index.size > MAX_CHAIN_WIDTH)
    g_clear_pointer(&chain.dfa, hn_dfa_free);
  hn_interner_clear(&chain.index);
  g_free(chain.states.at);
  return chain.dfa;
}
