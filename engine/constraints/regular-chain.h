/* Automata whose every move goes from state q to q, q + 1 or q + 2, as a clue's do. A whole set of
 * states then moves with three masks and two shifts. */
#pragma once

#include <hence/graph.h>

#define HN_CHAIN_STRIDES 3

typedef struct {
  guint n_words, n_letters, n_states;
  HnDomain letters; /* those that some move reads */
  guint64 *accepts;
  HnDomain *reads; /* [state][stride]: the letters of this move */
  guint64 *moves;  /* [letter][word][stride]: the states that have this move */
} HnChain;

gboolean hn_chain_fits(const HnNfa *nfa);

/* NULL if the automaton has another shape. Free it with g_free(). */
HnChain *hn_chain_new(const HnNfa *nfa);

/* The words of scratch space that the next two need. */
static inline gsize hn_chain_scratch(const HnChain *chain, guint length) {
  return (gsize)(length + 4) * (chain->n_words + 1);
}

/* Keeps in `line` the letters that some word has. FALSE, with `line` untouched, if none fits. */
gboolean hn_chain_narrow(const HnChain *chain, HnDomain *line, guint length, guint64 *scratch);

/* No word fits `line`. Of the letters in `lost`, keeps a minimal set that must stay out of it. */
void hn_chain_blame(const HnChain *chain, const HnDomain *line, HnDomain *lost, guint length,
                    guint64 *scratch);

/* Adds the size of the trimmed layered graph, which is never built, to `stats`. */
void hn_chain_count(const HnChain *chain, guint length, guint64 *scratch, HnStats *stats);

/* As hn_graph_unfold(), but several times faster. NULL if no word fits. */
HnGraph *hn_chain_unfold(const HnChain *chain, const HnDomain *line, guint length);
