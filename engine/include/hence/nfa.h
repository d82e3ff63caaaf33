/* Finite automata without empty moves. A DFA is an NFA that happens to be deterministic. */
#pragma once

#include <hence/base.h>

HN_BEGIN_DECLS

/* The usual limit on an automaton that is made from an expression or by determinising. */
#define HN_MAX_STATES 100000

typedef struct {
  guint from, to;
  HnDomain letters;
  gint cost; /* not negative; only the weighted constraints read it */
} HnTransition;

/* Immutable and counted, so rules and threads can share one. State 0 starts. */
typedef struct {
  guint n_letters, n_states, n_transitions;
  const HnTransition *transitions; /* sorted by `from` */
  const guint *first;              /* state q leaves by transitions first[q] to first[q + 1] - 1 */
  const guint8 *accepts;           /* for each state */
  guint expression_size;           /* letters and sets in the expression that it stands for, or 0 */
} HnNfa;

HnNfa *hn_nfa_ref(HnNfa *nfa);
void hn_nfa_unref(HnNfa *nfa);
gboolean hn_nfa_accepts(const HnNfa *nfa, const HnValue *word, guint length);

typedef struct HnNfaBuilder HnNfaBuilder;

HnNfaBuilder *hn_nfa_builder_new(guint n_letters);

/* Returns the new state's number, counting from 0. */
guint hn_nfa_builder_add_state(HnNfaBuilder *builder, gboolean accepts);

/* Transitions may come in any order, and before their states. One with no letters is dropped. */
void hn_nfa_builder_add(HnNfaBuilder *builder, guint from, HnDomain letters, guint to);
void hn_nfa_builder_add_weighted(HnNfaBuilder *builder, guint from, HnDomain letters, guint to,
                                 gint cost);

/* For statistics: the size of the expression, with counts written out. */
void hn_nfa_builder_set_expression_size(HnNfaBuilder *builder, guint size);

/* Frees the builder. States keep their numbers. */
HnNfa *hn_nfa_builder_finish(HnNfaBuilder *builder);

/* Gives up a builder that will not be finished. */
void hn_nfa_builder_free(HnNfaBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnNfa, hn_nfa_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnNfaBuilder, hn_nfa_builder_free)

HN_END_DECLS
