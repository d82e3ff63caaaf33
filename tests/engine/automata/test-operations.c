#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

static void assert_same_automaton(const HnNfa *a, const HnNfa *b) {
  g_assert_cmpmem(a->accepts, a->n_states, b->accepts, b->n_states);
  g_assert_cmpuint(a->n_transitions, ==, b->n_transitions);
  for (guint t = 0; t < a->n_transitions; t++) {
    g_assert_cmpuint(a->transitions[t].from, ==, b->transitions[t].from);
    g_assert_cmpuint(a->transitions[t].to, ==, b->transitions[t].to);
    g_assert_cmphex(a->transitions[t].letters, ==, b->transitions[t].letters);
  }
}

TEST("/automata/operations", operations) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (guint round = test_cases(300); round > 0; round--) {
    g_autoptr(HnNfa) a = random_nfa(rand, 3, 5, 3);
    g_autoptr(HnNfa) b = random_nfa(rand, 3, 5, 3);
    g_autoptr(HnNfa) dfa = hn_nfa_determinise(a, HN_MAX_STATES, NULL);
    g_autoptr(HnNfa) minimal = hn_nfa_minimise(dfa, 0, NULL);
    g_autoptr(HnNfa) weighted = hn_nfa_minimise(a, HN_MAX_STATES, NULL);
    g_autoptr(HnNfa) both = hn_nfa_intersect(a, b, HN_MAX_STATES, NULL);
    g_autoptr(HnNfa) either = hn_nfa_union(a, b);
    g_autoptr(HnNfa) other = hn_nfa_complement(a, HN_MAX_STATES, NULL);
    g_assert_true(hn_nfa_is_deterministic(dfa) && hn_nfa_is_deterministic(minimal));
    for (guint length = 0; length <= 4; length++) {
      for (guint w = count_words(3, length); w-- > 0;) {
        HnValue word[MAX_WORD];
        spell_word(w, 3, length, word);
        gint64 in_a = slow_cost(a, word, length), in_b = slow_cost(b, word, length);
        g_assert_cmpint(hn_nfa_accepts(a, word, length), ==, in_a >= 0);
        g_assert_cmpint(slow_cost(minimal, word, length), ==, MIN(in_a, 0));
        g_assert_cmpint(slow_cost(both, word, length), ==, MIN(in_a, in_b) < 0 ? -1 : in_a + in_b);
        g_assert_cmpint(slow_cost(either, word, length) >= 0, ==, in_a >= 0 || in_b >= 0);
        g_assert_cmpint(slow_cost(other, word, length) >= 0, ==, in_a < 0);
        if (hn_nfa_is_deterministic(a))
          g_assert_cmpint(slow_cost(weighted, word, length), ==, in_a);
      }
    }

    /* The same language by a longer road gives the very same minimal automaton. */
    g_autoptr(HnNfa) padded = hn_nfa_union(a, both);
    g_autoptr(HnNfa) larger = hn_nfa_determinise(padded, HN_MAX_STATES, NULL);
    g_autoptr(HnNfa) again = hn_nfa_minimise(larger, 0, NULL);
    assert_same_automaton(minimal, again);
  }
}

static void assert_same_words(const HnGraph *graph, const HnNfa *nfa, const HnDomain *domains,
                              gboolean with_costs) {
  g_autoptr(HnNfa) paths = hn_graph_to_nfa(graph);
  g_autoptr(HnNfa) trimmed = hn_nfa_trim(paths);
  g_assert_cmpuint(trimmed->n_states, ==, MAX(graph->n_nodes, 1));
  for (guint w = count_words(3, graph->length); w-- > 0;) {
    HnValue word[MAX_WORD];
    spell_word(w, 3, graph->length, word);
    gint64 cost =
        word_fits(word, graph->length, domains) ? slow_cost(nfa, word, graph->length) : -1;
    gint64 found = slow_cost(paths, word, graph->length);
    g_assert_cmpint(with_costs ? found : MIN(found, 0), ==, with_costs ? cost : MIN(cost, 0));
  }
}

TEST("/automata/graphs", graphs) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (guint round = test_cases(400); round > 0; round--) {
    guint length = pick(rand, 0, 5), n_words = 0;
    HnDomain domains[MAX_WORD];
    random_domains(rand, 3, length, domains);
    g_autoptr(HnNfa) nfa = random_nfa(rand, 3, 6, round % 2);
    g_autoptr(HnGraph) whole = hn_graph_unfold(nfa, length, NULL);
    g_autoptr(HnGraph) graph = hn_graph_restrict(whole, domains);
    g_autoptr(HnGraph) reduced = hn_graph_reduce(graph);
    g_autoptr(HnGraph) minimal = hn_graph_minimise(graph, HN_MAX_STATES, NULL);
    assert_same_words(graph, nfa, domains, TRUE);
    assert_same_words(reduced, nfa, domains, TRUE);
    assert_same_words(minimal, nfa, domains, hn_nfa_is_deterministic(nfa));
    g_assert_cmpuint(reduced->n_nodes, <=, graph->n_nodes);
    for (guint w = count_words(3, length); w-- > 0;) {
      HnValue word[MAX_WORD];
      spell_word(w, 3, length, word);
      n_words += word_fits(word, length, domains) && slow_cost(nfa, word, length) >= 0;
    }
    g_assert_cmpuint(hn_graph_count(minimal), ==, n_words);
    g_autoptr(HnNfa) acyclic = hn_graph_to_nfa(graph);
    g_autoptr(HnNfa) dfa = hn_nfa_minimise(acyclic, HN_MAX_STATES, NULL);
    if (round % 2 == 0)
      g_assert_cmpuint(MAX(minimal->n_nodes, 1), ==, dfa->n_states);
  }
}

static void assert_layers(const HnNfa *nfa, const guint sizes[6], guint n_arcs) {
  g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, 5, NULL);
  for (guint layer = 0; layer <= 5; layer++)
    g_assert_cmpuint(hn_graph_layer_size(graph, layer), ==, sizes[layer]);
  g_autoptr(HnNfa) acyclic = hn_graph_to_nfa(graph);
  g_assert_cmpuint(hn_nfa_count_arcs(acyclic), ==, n_arcs);
  g_assert_cmpuint(hn_graph_count(graph), ==, 16);
}

TEST("/automata/gvozdiovas-layers", gvozdiovas_layers) {
  g_autoptr(HnNfa) nfa = regex("[01]*(01|10)[01]", BITS);
  g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, NULL);
  assert_layers(nfa, (const guint[]){1, 1, 1, 2, 1, 1}, 10);
  assert_layers(dfa, (const guint[]){1, 2, 4, 8, 4, 4}, 30);
  g_autoptr(GError) error = NULL;
  g_assert_null(hn_graph_unfold_within(dfa, 100, NULL, 50, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
}

TEST("/automata/counts", counts) {
  static const guint expected[] = {1, 0, 2, 1, 5, 5, 14, 19, 42, 66, 131, 221, 417};
  g_autoptr(HnNfa) nfa = regex("(d+v|ev)*", DEV);
  g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, NULL);
  g_assert_cmpuint(dfa->n_states, ==, 3);
  for (guint length = 0; length < G_N_ELEMENTS(expected); length++) {
    g_autoptr(HnGraph) graph = hn_graph_unfold(dfa, length, NULL);
    g_assert_cmpuint(hn_graph_count(graph), ==, expected[length]);
  }
  g_autoptr(HnNfa) any = regex(".*", DEV);
  g_autoptr(HnGraph) graph = hn_graph_unfold(any, 100, NULL);
  g_autofree char *digits = hn_graph_count_digits(graph);
  g_assert_cmpstr(digits, ==, "515377520732011331036461129765621272702107522001");
}

TEST("/automata/samples-are-even", samples_are_even) {
  enum { N_SAMPLES = 13000 };
  g_autoptr(HnNfa) nfa = regex("aaa|b..|c[ab]c|cca", ABC);
  g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, 3, NULL);
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  g_autofree HnValue *words = g_new(HnValue, 3 * N_SAMPLES);
  g_assert_true(hn_graph_sample(graph, rand, N_SAMPLES, words));
  guint seen[27] = {0};
  for (const HnValue *word = words; word < words + 3 * N_SAMPLES; word += 3) {
    g_assert_true(hn_nfa_accepts(nfa, word, 3));
    seen[9 * word[0] + 3 * word[1] + word[2]]++;
  }
  for (guint w = 0; w < 27; w++)
    g_assert_true(seen[w] == 0 || (seen[w] > 880 && seen[w] < 1120));
}
