/* A grammar as it is kept: no rule has more than two symbols on its right, and a condition on an
 * occurrence has become a symbol of its own. */
#pragma once

#include <hence/grammar.h>

typedef struct {
  guint min_length, max_length, start_from, start_before;
} Condition;

/* One cell if it has letters; or else `left` and `right`, of which either may be HN_NO_INDEX. */
typedef struct {
  guint symbol, left, right;
  HnDomain letters;
} GrammarRule;

struct HnGrammar {
  guint n_letters;
  GArray *conditions; /* for each symbol */
  GArray *rules;
  GPtrArray *names; /* of the first symbols, if it was read from text */
};

/* A symbol that derives just what the item does, conditions included. */
guint hn_grammar_symbol_for(HnGrammar *grammar, const HnItem *item);
