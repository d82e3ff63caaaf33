/* Slow, obvious twins for automata and grammars: they try every word. */
#pragma once

#include <hence/automata.h>
#include <hence/distance.h>
#include <hence/grammar.h>

#define MAX_WORD 12

#define LETTERS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define DEV LETTERS("d", "e", "v")
#define BITS LETTERS("0", "1")
#define ABC LETTERS("a", "b", "c")

guint pick(GRand *rand, guint least, guint most);

/* Words of one length are numbered in dictionary order. */
guint count_words(guint n_letters, guint length);
void spell_word(guint number, guint n_letters, guint length, HnValue *word);
gboolean word_fits(const HnValue *word, guint length, const HnDomain *domains);
void random_domains(GRand *rand, guint n_letters, guint length, HnDomain *domains);

/* These abort on bad syntax. */
HnNfa *regex(const char *text, const char *const *letters);
HnGrammar *grammar(const char *text, const char *const *letters);
guint line(const char *text, const char *const *letters, HnDomain *domains);
guint word_of(const char *text, const char *const *letters, HnValue *word);
void assert_line(const HnDomain *domains, const char *expected, const char *const *letters);

/* Any shape, with costs up to `max_cost`. */
HnNfa *random_nfa(GRand *rand, guint n_letters, guint max_states, guint max_cost);

/* The cost of the word's cheapest path, or -1, by trying every path. */
gint64 slow_cost(const HnNfa *nfa, const HnValue *word, guint length);
guint slow_distance(HnMeasure measure, const HnValue *a, const HnValue *b, guint length);

/* A new table of each word's measure, or -1. */
gint64 *slow_measures(const HnNfa *nfa, HnMeasure measure, guint length);

/* A random grammar with empty and unit rules and conditions, and a new table that has 0 for each of
 * its words of this length and -1 for the others. */
HnGrammar *random_grammar(GRand *rand, guint n_letters, guint length, gint64 **table);
