#include "puzzles/pattern/narrowing.h"
#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

TEST("/pattern/alphabets", alphabets) {
  static const char *const cases[][2] = {
      {"dev", "d|e|v"},
      {" d e v ", "d|e|v"},
      {"a,b,c", "a|b|c"},
      {"<Day><Late shift>-é", "Day|Late shift|-|é"},
      {"Day, <Late shift>, -", "Day|Late shift|-"},
      {"<>,", "<|>|,"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_auto(GStrv) letters = pattern_read_alphabet(cases[i][0], NULL);
    g_autofree char *joined = g_strjoinv("|", letters);
    g_assert_cmpstr(joined, ==, cases[i][1]);
  }
  g_assert_null(pattern_read_alphabet(" ", NULL));
  g_assert_null(pattern_read_alphabet("a\xff", NULL));
  g_autoptr(PatternFault) fault = NULL;
  g_assert_null(pattern_read_alphabet("ébcb", &fault));
  g_assert_cmpuint(fault->column, ==, 4);
}

TEST("/pattern/faults-point", faults_point) {
  const char *text = "S -> é T\nT -> 日 Rest";
  g_autoptr(PatternFault) fault = NULL;
  g_assert_null(
      pattern_new(text, PATTERN_GRAMMAR, LETTERS("é", "日"), 2, HN_PROPAGATOR_AUTO, &fault));
  g_assert_cmpstr(fault->message, ==, "“Rest” has no rule and is not in the alphabet.");
  g_assert_cmpuint(fault->line, ==, 2);
  g_assert_cmpuint(fault->column, ==, 8);
  g_assert_cmpuint(fault->offset, ==, 16);
  g_autofree char *pointer = pattern_fault_pointer(fault, text);
  g_assert_cmpstr(pointer, ==, "  T -> 日 Rest\n          ^^^^\n");
}

/* Is there a word with these letters that takes the edge? */
static gboolean has_path(const HnGraph *graph, const HnDomain *domains, guint wanted, guint layer,
                         guint node) {
  if (layer == graph->length)
    return TRUE;
  guint begin = graph->first_edge[layer], end = graph->first_edge[layer + 1];
  for (guint e = begin; e < end; e++)
    if (graph->edges[e].from == node && (graph->edges[e].letters & domains[layer]) != 0 &&
        (e == wanted || wanted < begin || wanted >= end) &&
        has_path(graph, domains, wanted, layer + 1, graph->edges[e].to))
      return TRUE;
  return FALSE;
}

TEST("/pattern/dead-edges", dead_edges) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(Pattern) pattern =
      pattern_new("(a+b|[bc]a?c|.b)*", PATTERN_EXPRESSION, ABC, 6, HN_PROPAGATOR_NFA, NULL);
  const HnGraph *graph = pattern->graph;
  for (guint round = test_cases(100); round > 0; round--) {
    HnDomain given[MAX_WORD], open[MAX_WORD];
    random_domains(rand, 3, 6, given);
    g_autoptr(Narrowing) narrowing = narrowing_new(pattern, given, NULL, NULL);
    for (guint e = 0; e < graph->n_edges; e++) {
      g_autoptr(PatternReason) reason = narrowing_why_dead(narrowing, e);
      g_assert_cmpint(reason == NULL, ==, has_path(graph, given, e, 0, 0));
      if (reason == NULL)
        continue;
      for (guint i = 0; i < 6; i++) {
        g_assert_cmphex(reason->cited[i] & given[i], ==, 0);
        open[i] = ~reason->cited[i];
      }
      g_assert_false(has_path(graph, open, e, 0, 0));
      for (guint i = 0; i < 6; i++) {
        for (HnDomain left = reason->cited[i]; left != 0; left &= left - 1) {
          open[i] = ~reason->cited[i] | hn_domain_of(hn_domain_first(left));
          g_assert_true(has_path(graph, open, e, 0, 0));
        }
        open[i] = ~reason->cited[i];
      }
    }
  }
}

TEST("/pattern/sentences", sentences) {
  HnDomain given[MAX_WORD];
  g_autoptr(Pattern) pattern =
      pattern_new("(d+v|ev)*", PATTERN_EXPRESSION, DEV, 4, HN_PROPAGATOR_AUTO, NULL);
  line("..e.", DEV, given);
  g_autoptr(Narrowing) exact = narrowing_new(pattern, given, NULL, NULL);
  g_autoptr(PatternReason) reason = narrowing_why_removed(exact, 1, 0);
  g_assert_cmpstr(reason->clause, ==, "x3≠d ⇒ x2≠d");
  g_assert_null(narrowing_why_removed(exact, 1, 2));
  g_assert_null(narrowing_why_inconsistent(exact));
  g_auto(GStrv) samples = narrowing_samples(exact, 0, 5);
  g_assert_cmpstrv(samples, LETTERS("dvev", "evev"));

  line("vdve", DEV, given);
  g_autoptr(Narrowing) soft = narrowing_new(pattern, given, &(Tolerance){HN_MEASURE_EDIT, 1}, NULL);
  g_assert_false(soft->consistent);
  g_autofree char *summary = narrowing_summary(soft);
  g_assert_cmpstr(summary, ==,
                  "No word of the pattern fits. The nearest of this length is 2 edits away.");
  g_auto(GStrv) edits = narrowing_edits(soft);
  g_assert_cmpstrv(edits, LETTERS("Insert “d” before position 1.", "Delete “e” at position 4."));
}
