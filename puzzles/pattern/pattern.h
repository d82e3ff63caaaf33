/* The pattern workbench without its widgets: an expression or a grammar, made ready for lines of
 * one length. narrowing.h puts it to work. */
#pragma once

#include "puzzles/pattern/fault.h"

#include <hence/grammar.h>

#define PATTERN_MAX_LENGTH 5000
#define PATTERN_MAX_NODES 1000000 /* of the layered graph */

typedef enum {
  PATTERN_EXPRESSION,
  PATTERN_GRAMMAR,
} PatternSyntax;

/* Immutable and counted, so a job may share it. Making one can take a second. */
typedef struct {
  GStrv letters;
  guint n_letters, length;
  HnPropagatorChoice choice;
  HnGrammar *grammar; /* NULL for an expression, and so is `forest` */
  HnForest *forest;

  /* A grammar's NFA is the reduced one for this length. If that would be too large, both of these
   * are NULL, and lines are narrowed by CYK. */
  HnNfa *nfa;
  HnGraph *graph; /* of the NFA, or with HN_PROPAGATOR_DFA the minimal one of the minimal DFA */

  HnDomain *possible; /* for each position, the letters that some word has there */
} Pattern;

/* Everything that takes a `fault` returns NULL when it sets one. */

/* The letters of `dev` or `<Day><Night>-`, or of a list such as `Day, Night, -`. */
GStrv pattern_read_alphabet(const char *text, PatternFault **fault);

/* A new array with each position's candidates, from text such as `e[dv]..`. */
HnDomain *pattern_read_line(const char *text, const char *const *letters, guint *length,
                            PatternFault **fault);

Pattern *pattern_new(const char *text, PatternSyntax syntax, const char *const *letters,
                     guint length, HnPropagatorChoice choice, PatternFault **fault);
Pattern *pattern_ref(Pattern *pattern);
void pattern_unref(Pattern *pattern);

/* New references to the NFA and the minimal DFA, and the graph; or a fault that names the limit. */
HnNfa *pattern_nfa(const Pattern *pattern, PatternFault **fault);
HnNfa *pattern_dfa(const Pattern *pattern, PatternFault **fault);
HnGraph *pattern_graph(const Pattern *pattern, PatternFault **fault);

/* New text for the letters of a domain or a word, in order, with long names as <Name>; and for a
 * line of candidates, as pattern_read_line() reads it. */
char *pattern_spell_letters(const Pattern *pattern, HnDomain domain);
char *pattern_spell_word(const Pattern *pattern, const HnValue *word);
char *pattern_spell_line(const Pattern *pattern, const HnDomain *domains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pattern, pattern_unref)
