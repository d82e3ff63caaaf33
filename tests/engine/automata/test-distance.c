#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

static void assert_edits_lead_there(const HnNearest *nearest) {
  HnValue edited[2 * MAX_WORD];
  guint length = 0, position = 0;
  for (const HnEdit *edit = nearest->edits; edit < nearest->edits + nearest->n_edits; edit++) {
    while (position < edit->position)
      edited[length++] = nearest->given[position++];
    if (edit->type != HN_EDIT_DELETE)
      edited[length++] = edit->letter;
    position += edit->type != HN_EDIT_INSERT;
  }
  while (position < nearest->length)
    edited[length++] = nearest->given[position++];
  g_assert_cmpmem(edited, length, nearest->word, nearest->length);
}

TEST("/distance/every-word", every_word) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  for (guint round = test_cases(150); round > 0; round--) {
    guint n_letters = pick(rand, 2, 3), length = pick(rand, 0, n_letters == 2 ? 8 : 5);
    HnMeasure measure = MIN(round % 4, HN_MEASURE_EDIT);
    g_autoptr(HnNfa) nfa = random_nfa(rand, n_letters, 6, 4);
    g_autofree gint64 *expected = slow_measures(nfa, measure, length);
    for (guint w = count_words(n_letters, length); w-- > 0;) {
      HnValue word[MAX_WORD];
      spell_word(w, n_letters, length, word);
      g_assert_cmpint(hn_nfa_measure(nfa, measure, word, length), ==, expected[w]);
      g_autoptr(HnNearest) nearest = hn_nfa_nearest(nfa, measure, word, length, NULL);
      g_assert_cmpint(nearest != NULL ? nearest->distance : -1, ==, expected[w]);
      if (nearest == NULL)
        continue;
      g_assert_cmpint(slow_cost(nfa, nearest->word, length), >=, 0);
      g_assert_cmpmem(nearest->given, length, word, length);
      g_assert_cmpint(nearest->n_edits, ==, measure == HN_MEASURE_WEIGHTS ? 0 : expected[w]);
      assert_edits_lead_there(nearest);
    }
  }
}

TEST("/distance/he-costs", he_costs) {
  static const guint histograms[][5] = {
      {5, 23, 45, 8}, {5, 35, 98, 87, 18}, {14, 93, 304, 285, 33}};
  static const struct {
    const char *word;
    gint64 cost;
  } cases[] = {{"evedd", 2}, {"evevd", 3}, {"devd", 2}, {"vevdd", 2}, {"d", -1}};
  g_autoptr(HnNfa) nfa = regex("(d+v|ev)*", DEV);
  HnValue word[MAX_WORD];
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    guint length = word_of(cases[i].word, DEV, word);
    g_assert_cmpint(hn_nfa_measure(nfa, HN_MEASURE_EDIT, word, length), ==, cases[i].cost);
  }
  for (guint length = 4; length <= 6; length++) {
    guint counts[5] = {0};
    for (guint w = count_words(3, length); w-- > 0;) {
      spell_word(w, 3, length, word);
      counts[hn_nfa_measure(nfa, HN_MEASURE_EDIT, word, length)]++;
    }
    g_assert_cmpmem(counts, sizeof counts, histograms[length - 4], sizeof counts);
  }
}

TEST("/distance/nearest-keeps-to-domains", nearest_keeps_to_domains) {
  g_autoptr(HnNfa) nfa = regex("(d+v|ev)*", DEV);
  HnValue word[MAX_WORD], expected[MAX_WORD];
  HnDomain allowed[MAX_WORD];
  word_of("evedd", DEV, word);
  word_of("ddvev", DEV, expected);
  line("d..e.", DEV, allowed);
  g_autoptr(HnNearest) nearest = hn_nfa_nearest(nfa, HN_MEASURE_EDIT, word, 5, allowed);
  g_assert_cmpint(nearest->distance, ==, 4);
  g_assert_cmpmem(nearest->word, 5, expected, 5);
  line("v....", DEV, allowed);
  g_assert_null(hn_nfa_nearest(nfa, HN_MEASURE_EDIT, word, 5, allowed));
}

TEST("/distance/gvozdiovas-reasons", gvozdiovas_reasons) {
  static const struct {
    const char *expression, *domains, *relaxed;
    guint fixed;
  } cases[] = {
      {"[ab]*(ab|ba)[ab]", "[ab]abb[ab]", "..[bc]b.", 3},
      {"aaaab|aabaa|aabbb|abaab", "[ab]bbab", "..b[ac][bc]", 2},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(HnNfa) nfa = regex(cases[i].expression, ABC);
    g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, 5, NULL);
    HnDomain domains[MAX_WORD];
    line(cases[i].domains, ABC, domains);
    g_assert_cmpint(hn_graph_narrow(graph, HN_MEASURE_HAMMING, 0, domains), ==, -1);
    hn_graph_relax(graph, HN_MEASURE_HAMMING, 0, domains, cases[i].fixed);
    assert_line(domains, cases[i].relaxed, ABC);
  }
}
