/* Context-free grammars with conditions on length and position, over a line of cells, and their
 * reformulation into automata (Katsirelos 2009). */
#pragma once

#include <hence/graph.h>
#include <hence/solver.h>
#include <hence/syntax.h>

HN_BEGIN_DECLS

#define HN_MAX_PRODUCTIONS 2000000 /* of a forest */
#define HN_MAX_STACKS 4000000      /* of the pushdown automaton that becomes an NFA */

/* One place on the right of a production. Its conditions bind this occurrence only. */
typedef struct {
  HnDomain letters; /* one cell with one of these; if there are none, then `symbol` */
  guint symbol;
  guint min_length, max_length;   /* of what it derives; a max_length of 0 is no limit */
  guint start_from, start_before; /* its first cell, from 0; a start_before of 0 is no limit */
} HnItem;

typedef struct HnGrammar HnGrammar;

HnGrammar *hn_grammar_new(guint n_letters);
void hn_grammar_free(HnGrammar *grammar);

/* Returns a new non-terminal. The first one starts. */
guint hn_grammar_add_symbol(HnGrammar *grammar);

/* A production may have any number of items, or none, and may be recursive in any way. */
void hn_grammar_add_production(HnGrammar *grammar, guint symbol, const HnItem *items,
                               guint n_items);

/* Reads rules such as `S -> R P[13..24] R | ()`, one a line or parted by `;`. An item is a symbol
 * that some rule defines, or letters as in syntax.h, then any of `*`, `+`, `?`, a length `[4..]`
 * and a start `@33..64`, counted from 1. On failure this returns NULL and fills `error`. */
HnGrammar *hn_grammar_parse(const char *text, const char *const *letters, HnSyntaxError *error);

/* A node derives `letters` in its one cell, or else the cells of `left` and then of `right`. */
typedef struct {
  guint node;
  guint left, right;
  HnDomain letters;
} HnProduction;

typedef struct {
  guint start, length;
} HnSpan;

/* A grammar unfolded over a line: the trimmed CYK table, which is also the acyclic grammar and the
 * AND/OR graph. Immutable and counted. Node 0 is the root and parents come before their children.
 * A forest with no word has no nodes. */
typedef struct {
  guint length, n_letters, n_nodes, n_productions;
  const HnSpan *spans;
  const guint *first; /* node v has productions first[v] to first[v + 1] - 1 */
  const HnProduction *productions;
} HnForest;

/* `domains` may be NULL. Fails with HN_ERROR_TOO_LARGE. */
HnForest *hn_grammar_unfold(const HnGrammar *grammar, guint length, const HnDomain *domains,
                            GError **error);
HnForest *hn_forest_ref(HnForest *forest);
void hn_forest_unref(HnForest *forest);

/* Two upper bounds on the pushdown automaton's stacks that have a non-terminal on top: by paths
 * from the root, in linear time; and by stack graphs, which is tighter but quadratic, and returns
 * something above `most` as soon as that is sure. */
guint64 hn_forest_count_paths(const HnForest *forest);
guint64 hn_forest_count_stacks(const HnForest *forest, guint64 most);

/* The layered NFA whose states are those stacks. Its size is predicted first, and refused with
 * HN_ERROR_TOO_LARGE if above `max_stacks`. */
HnGraph *hn_forest_to_graph(const HnForest *forest, guint max_stacks, GError **error);

/* The whole reformulation: the minimal DFA for the grammar's words of this length that fit
 * `domains`, which may be NULL. Fails with HN_ERROR_TOO_LARGE. */
HnNfa *hn_grammar_to_nfa(const HnGrammar *grammar, guint length, const HnDomain *domains,
                         GError **error);

/* Narrows `domains` to the letters of the words that fit. FALSE, with no change, if none does. */
gboolean hn_forest_narrow(const HnForest *forest, HnDomain *domains);

/* Given that no word fits `domains`, widens all but that of cell `fixed` (or HN_NO_INDEX) as far as
 * that stays so. The letters still missing are a subset-minimal reason. */
void hn_forest_relax(const HnForest *forest, HnDomain *domains, guint fixed);

typedef enum {
  HN_GRAMMAR_AUTO,      /* the automaton if it is predicted to be small, or else CYK */
  HN_GRAMMAR_CYK,       /* the propagator, with subset-minimal reasons */
  HN_GRAMMAR_CLAUSES,   /* the AND/OR decomposition */
  HN_GRAMMAR_AUTOMATON, /* `regular` on the minimal automaton */
} HnGrammarMethod;

/* The variables spell a word of the grammar. Every method is domain-consistent, and starts from
 * the variables' present domains. Fails with HN_ERROR_TOO_LARGE, having posted nothing. */
gboolean hn_post_grammar(HnSolver *solver, const HnVariable *variables, guint n_variables,
                         const HnGrammar *grammar, HnGrammarMethod method, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnGrammar, hn_grammar_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnForest, hn_forest_unref)

HN_END_DECLS
