#include "tests/engine/automata/shifts.h"
#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

TEST("/grammar/every-word", every_word) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(6);
  guint n_accepted = 0;
  for (guint round = test_cases(300); round > 0; round--) {
    guint length = pick(rand, 0, 6);
    g_autofree gint64 *expected = NULL;
    g_autoptr(HnGrammar) rules = random_grammar(rand, 2, length, &expected);
    g_autoptr(HnNfa) dfa = hn_grammar_to_nfa(rules, length, NULL, NULL);
    g_assert_true(hn_nfa_is_deterministic(dfa));
    for (guint w = count_words(2, length); w-- > 0;) {
      HnValue word[MAX_WORD];
      spell_word(w, 2, length, word);
      g_assert_cmpint(slow_cost(dfa, word, length), ==, expected[w]);
      n_accepted += expected[w] == 0;
    }
    g_autoptr(HnForest) forest = hn_grammar_unfold(rules, length, NULL, NULL);
    g_autoptr(HnGraph) graph = hn_forest_to_graph(forest, HN_MAX_STACKS, NULL);
    g_assert_cmpuint(graph->n_nodes, <=, hn_forest_count_paths(forest) + 1);
    g_assert_cmpuint(graph->n_nodes, <=, hn_forest_count_stacks(forest, G_MAXUINT) + 1);
  }
  g_assert_cmpuint(n_accepted, >, test_cases(300));
}

TEST("/grammar/predicted-sizes", predicted_sizes) {
  HnDomain domains[MAX_WORD];
  line("a[ab]b", ABC, domains);
  g_autoptr(HnGrammar) running = grammar("S -> AB; A -> AA | a; B -> BB | b", ABC);
  g_autoptr(HnForest) forest = hn_grammar_unfold(running, 3, domains, NULL);
  g_assert_cmpuint(forest->n_nodes, ==, 7);
  g_assert_cmpuint(forest->n_productions, ==, 8);
  g_assert_cmpuint(hn_forest_count_paths(forest), ==, 9);
  g_assert_cmpuint(hn_forest_count_stacks(forest, G_MAXUINT), ==, 8);

  /* There are 25 stacks: the stack graphs splice pieces of different ones. */
  g_autoptr(HnGrammar) spliced = grammar("S -> AA | SB; A -> AB | a; B -> a", ABC);
  g_autoptr(HnForest) other = hn_grammar_unfold(spliced, 4, NULL, NULL);
  g_assert_cmpuint(hn_forest_count_stacks(other, G_MAXUINT), ==, 27);
}

TEST("/grammar/palindromes-are-refused", palindromes_are_refused) {
  g_autoptr(HnGrammar) rules = grammar("S -> 0S0 | 1S1 | ()", BITS);
  g_autoptr(GError) error = NULL;
  g_assert_null(hn_grammar_to_nfa(rules, 80, NULL, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
  g_clear_error(&error);
  g_assert_null(hn_grammar_unfold(rules, 100000, NULL, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
}

TEST("/grammar/katsirelos-table-1", katsirelos_table_1) {
  static const struct {
    guint n_activities, first, last, states, transitions, words;
  } rows[] = {
      {1, 33, 64, 1213, 1551, 2905},     {1, 33, 68, 1881, 2397, 10714},
      {1, 29, 72, 3681, 4615, 46873},    {2, 25, 60, 3303, 4679, 145168},
      {2, 25, 64, 4688, 6610, 420640},   {2, 25, 68, 6318, 8842, 711616},
      {2, 25, 72, 8124, 11330, 1002592}, {1, 1, 96, 18261, 22615, 278923},
      {1, 33, 45, 101, 104, 5},          {1, 33, 44, 1, 0, 0},
  };
  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    g_autoptr(HnGrammar) rules = shift_grammar(rows[i].n_activities, rows[i].first, rows[i].last);
    g_autoptr(HnNfa) dfa = hn_grammar_to_nfa(rules, SHIFT_SLOTS, NULL, NULL);
    g_assert_cmpuint(dfa->n_states, ==, rows[i].states);
    g_assert_cmpuint(hn_nfa_count_arcs(dfa), ==, rows[i].transitions);
    g_autoptr(HnGraph) graph = hn_graph_unfold(dfa, SHIFT_SLOTS, NULL);
    g_assert_cmpuint(hn_graph_count(graph), ==, rows[i].words);
  }
}

TEST("/grammar/text", text) {
  static const char *const pairs[][2] = {
      {"S → aSb | ε", "aabb"},
      {"# runs\r\nStart ::= a+ Rest # more\r\n  | c*\r\n\r\nRest -> [bc]?;", "a+[bc]?|c*"},
      {"S -> a*[2..3] .*", "aa.*"},
      {"S -> .* b@2..3 .*", "..?b.*"},
      {"S -> <a> [^a]+[3]", "a[bc]{3}"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_autoptr(HnGrammar) rules = grammar(pairs[i][0], ABC);
    g_autoptr(HnNfa) found = hn_grammar_to_nfa(rules, 4, NULL, NULL);
    g_autoptr(HnNfa) expected = regex(pairs[i][1], ABC);
    for (guint w = count_words(3, 4); w-- > 0;) {
      HnValue word[MAX_WORD];
      spell_word(w, 3, 4, word);
      g_assert_cmpint(slow_cost(found, word, 4), ==, slow_cost(expected, word, 4));
    }
  }
}

TEST("/grammar/errors", errors) {
  static const struct {
    const char *text;
    HnSyntaxCode code;
    guint line, column;
  } cases[] = {
      {" # nothing\n", HN_SYNTAX_NO_RULES, 1, 1},
      {"S -> a\nT = b", HN_SYNTAX_NO_ARROW, 2, 3},
      {"| a", HN_SYNTAX_NO_ARROW, 1, 1},
      {"S -> a; a -> b", HN_SYNTAX_SYMBOL_IS_LETTER, 1, 9},
      {"S -> a\r\n  | a Tail", HN_SYNTAX_UNKNOWN_SYMBOL, 2, 7},
      {"S -> a S[4..", HN_SYNTAX_BAD_CONDITION, 1, 13},
      {"S -> a S@", HN_SYNTAX_BAD_CONDITION, 1, 10},
      {"S -> a S[4..2]", HN_SYNTAX_BACKWARD_RANGE, 1, 10},
      {"S -> (a)", HN_SYNTAX_UNEXPECTED, 1, 6},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    HnSyntaxError error;
    g_assert_null(hn_grammar_parse(cases[i].text, ABC, &error));
    g_assert_cmpint(error.code, ==, cases[i].code);
    g_assert_cmpuint(error.line, ==, cases[i].line);
    g_assert_cmpuint(error.column, ==, cases[i].column);
  }
}
