#include "puzzles/pattern/narrowing.h"

#include "puzzles/board/wording.h"

#include <glib/gi18n.h>
#include <hence/automata.h>
#include <hence/clauses.h>
#include <string.h>

#define MAX_EDIT_TABLE 30000000 /* nodes times the width of the band */
#define DRAWS_PER_SAMPLE 20
#define MAX_SHOWN_DIGITS 21

static HnDomain *copy_line(const HnDomain *line, guint length) {
  HnDomain *copy = g_new0(HnDomain, length + 1);
  for (guint i = 0; i < length; i++)
    copy[i] = line[i];
  return copy;
}

/* Unit propagation on the decomposition, which is to reach the same domains. */
static gboolean narrow_by_clauses(Narrowing *narrowing) {
  const Pattern *pattern = narrowing->pattern;
  g_autoptr(HnSolver) solver = hn_solver_new(0);
  g_autofree HnVariable *variables = g_new(HnVariable, pattern->length + 1);
  for (guint i = 0; i < pattern->length; i++)
    variables[i] = hn_solver_new_variable(solver, narrowing->given[i]);
  if (pattern->grammar != NULL)
    hn_post_grammar(solver, variables, pattern->length, pattern->grammar, HN_GRAMMAR_CLAUSES, NULL);
  else
    hn_encode_graph(solver, variables, pattern->graph);
  gboolean consistent = hn_solver_propagate(solver);
  for (guint i = 0; i < pattern->length; i++)
    narrowing->domains[i] = hn_solver_domain(solver, variables[i]);
  narrowing->stats = *hn_solver_stats(solver);
  return consistent;
}

static gboolean narrow(Narrowing *narrowing) {
  const Pattern *pattern = narrowing->pattern;
  if (pattern->choice == HN_PROPAGATOR_CNF && !narrowing->tolerant)
    return narrow_by_clauses(narrowing);
  if (pattern->graph == NULL)
    return hn_forest_narrow(pattern->forest, narrowing->domains);
  return hn_graph_narrow(pattern->graph, narrowing->tolerance.measure, narrowing->tolerance.most,
                         narrowing->domains) >= 0;
}

static gboolean find_nearest(Narrowing *narrowing, PatternFault **fault) {
  g_autoptr(HnGraph) graph = pattern_graph(narrowing->pattern, fault);
  if (graph == NULL)
    return FALSE;
  narrowing->nearest = hn_graph_nearest(graph, HN_MEASURE_HAMMING, narrowing->given);
  if (narrowing->nearest == NULL || narrowing->tolerance.measure == HN_MEASURE_HAMMING)
    return TRUE;
  /* The band never needs to be wider than the Hamming distance. */
  if (narrowing->nearest->distance * graph->n_nodes > MAX_EDIT_TABLE) {
    pattern_fail(fault, NULL, 0, 0, "%s",
                 _("The line is too long and too far from the pattern to measure by edits."));
    return FALSE;
  }
  hn_nearest_free(narrowing->nearest);
  narrowing->nearest = hn_graph_nearest(graph, HN_MEASURE_EDIT, narrowing->given);
  return TRUE;
}

static guint8 *find_dead_edges(const HnGraph *graph, const HnDomain *given) {
  enum { REACHED = 1, FINISHES = 2 };
  g_autofree guint8 *nodes = g_new0(guint8, graph->n_nodes + 1);
  guint8 *dead = g_new(guint8, graph->n_edges + 1);
  nodes[0] = REACHED;
  for (guint layer = 0; layer < graph->length; layer++) {
    guint8 *here = nodes + graph->first_node[layer], *next = nodes + graph->first_node[layer + 1];
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      dead[e] = !here[edge->from] || (edge->letters & given[layer]) == 0;
      if (!dead[e])
        next[edge->to] = layer + 1 == graph->length ? FINISHES : REACHED;
    }
  }
  for (guint layer = graph->length; layer-- > 0;) {
    guint8 *here = nodes + graph->first_node[layer], *next = nodes + graph->first_node[layer + 1];
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      dead[e] |= next[graph->edges[e].to] != FINISHES;
      if (!dead[e])
        here[graph->edges[e].from] = FINISHES;
    }
  }
  return dead;
}

/* A grammar with no automaton may still have one for a line that is narrow enough. */
static HnGraph *fitting_paths(const Narrowing *narrowing) {
  const Pattern *pattern = narrowing->pattern;
  if (pattern->graph != NULL)
    return hn_graph_restrict(pattern->graph, narrowing->given);
  g_autoptr(HnForest) forest =
      hn_grammar_unfold(pattern->grammar, pattern->length, narrowing->given, NULL);
  return forest != NULL ? hn_forest_to_graph(forest, HN_MAX_STATES, NULL) : NULL;
}

static void count_words(Narrowing *narrowing) {
  g_autoptr(HnGraph) paths = fitting_paths(narrowing);
  if (paths != NULL)
    narrowing->words = hn_graph_minimise(paths, MAX(HN_MAX_STATES, paths->n_nodes), NULL);
  if (narrowing->words != NULL)
    narrowing->count = hn_graph_count_digits(narrowing->words);
}

static void note_sizes(const Pattern *pattern, HnStats *stats) {
  if (pattern->graph == NULL) {
    stats->graph_nodes = pattern->forest->n_nodes;
    stats->graph_edges = pattern->forest->n_productions;
    return;
  }
  g_autoptr(HnNfa) automaton = pattern->choice == HN_PROPAGATOR_DFA ? pattern_dfa(pattern, NULL)
                                                                    : pattern_nfa(pattern, NULL);
  stats->expression_size = automaton->expression_size;
  stats->automaton_states = automaton->n_states;
  stats->automaton_transitions = automaton->n_transitions;
  stats->graph_nodes = pattern->graph->n_nodes;
  stats->graph_edges = pattern->graph->n_edges;
}

Narrowing *narrowing_new(Pattern *pattern, const HnDomain *given, const Tolerance *tolerance,
                         PatternFault **fault) {
  g_autoptr(Narrowing) narrowing = g_atomic_rc_box_new0(Narrowing);
  narrowing->pattern = pattern_ref(pattern);
  narrowing->tolerant = tolerance != NULL;
  narrowing->tolerance = tolerance != NULL ? *tolerance : (Tolerance){HN_MEASURE_HAMMING, 0};
  narrowing->given = copy_line(given, pattern->length);
  for (guint i = 0; i < pattern->length; i++) {
    narrowing->given[i] &= hn_domain_full(pattern->n_letters);
    g_assert(narrowing->given[i] != 0);
  }
  if (narrowing->tolerant && !find_nearest(narrowing, fault))
    return NULL;
  narrowing->domains = copy_line(narrowing->given, pattern->length);
  narrowing->consistent = narrow(narrowing);
  if (!narrowing->consistent)
    memset(narrowing->domains, 0, pattern->length * sizeof(HnDomain));
  if (pattern->graph != NULL)
    narrowing->dead = find_dead_edges(pattern->graph, narrowing->given);
  count_words(narrowing);
  note_sizes(pattern, &narrowing->stats);
  return g_steal_pointer(&narrowing);
}

Narrowing *narrowing_ref(Narrowing *narrowing) { return g_atomic_rc_box_acquire(narrowing); }

static void narrowing_clear(gpointer data) {
  Narrowing *narrowing = data;
  pattern_unref(narrowing->pattern);
  g_free(narrowing->given);
  g_free(narrowing->domains);
  hn_nearest_free(narrowing->nearest);
  hn_graph_unref(narrowing->words);
  g_free(narrowing->count);
  g_free(narrowing->dead);
}

void narrowing_unref(Narrowing *narrowing) {
  if (narrowing != NULL)
    g_atomic_rc_box_release_full(narrowing, narrowing_clear);
}

static int compare_words(gconstpointer a, gconstpointer b, gpointer data) {
  const Pattern *pattern = data;
  const HnValue *first = *(HnValue *const *)a, *second = *(HnValue *const *)b;
  for (guint i = 0; i < pattern->length; i++)
    if (first[i] != second[i])
      return strcmp(pattern->letters[first[i]], pattern->letters[second[i]]);
  return 0;
}

GPtrArray *narrowing_draw_words(const Narrowing *narrowing, guint64 seed, guint most) {
  GPtrArray *drawn = g_ptr_array_new_with_free_func(g_free);
  guint length = narrowing->pattern->length;
  guint wanted = narrowing->words != NULL ? (guint)MIN(most, hn_graph_count(narrowing->words)) : 0;
  g_autoptr(GRand) random = g_rand_new_with_seed((guint32)(seed ^ seed >> 32));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree HnValue *words = g_new0(HnValue, (gsize)wanted * length + 1);
  for (guint round = 0; round < DRAWS_PER_SAMPLE && drawn->len < wanted; round++) {
    hn_graph_sample(narrowing->words, random, wanted, words);
    for (gsize w = 0; w < wanted && drawn->len < wanted; w++)
      if (g_hash_table_add(seen, pattern_spell_word(narrowing->pattern, words + w * length)))
        g_ptr_array_add(drawn, g_memdup2(words + w * length, length + 1));
  }
  g_ptr_array_sort_with_data(drawn, compare_words, narrowing->pattern);
  return drawn;
}

GStrv narrowing_samples(const Narrowing *narrowing, guint64 seed, guint most) {
  g_autoptr(GPtrArray) words = narrowing_draw_words(narrowing, seed, most);
  GStrv samples = g_new0(char *, words->len + 1);
  for (guint i = 0; i < words->len; i++)
    samples[i] = pattern_spell_word(narrowing->pattern, words->pdata[i]);
  return samples;
}

static void tell_count(const Narrowing *narrowing, GString *text) {
  if (narrowing->count == NULL) {
    sentence_add(text, "%s",
                 narrowing->consistent
                     ? _("Words of the pattern fit, but their automaton is too large "
                         "to count them.")
                     : _("No word of the pattern fits."));
    return;
  }
  gsize n_digits = strlen(narrowing->count);
  guint64 count = hn_graph_count(narrowing->words);
  if (count == 0) {
    sentence_add(text, "%s", _("No word of the pattern fits."));
  } else if (n_digits > MAX_SHOWN_DIGITS) {
    sentence_add(text, _("About %.2f × 10^%u words of the pattern fit."),
                 (narrowing->count[0] - '0') + (narrowing->count[1] - '0') / 10.0 +
                     (narrowing->count[2] - '0') / 100.0,
                 (guint)n_digits - 1);
  } else {
    g_autofree char *digits = count < G_MAXUINT64 ? g_strdup_printf("%'" G_GUINT64_FORMAT, count)
                                                  : g_strdup(narrowing->count);
    /* Plural forms depend on the last digits alone. */
    gulong form = (gulong)(count < 1000000 ? count : count % 1000000 + 1000000);
    sentence_add(text,
                 /* Translators: %s is a number. */
                 ngettext("%s word of the pattern fits.", "%s words of the pattern fit.", form),
                 digits);
  }
}

char *narrowing_summary(const Narrowing *narrowing) {
  GString *text = g_string_new(NULL);
  tell_count(narrowing, text);
  guint distance = narrowing->nearest != NULL ? (guint)narrowing->nearest->distance : 0;
  if (distance > 0 && narrowing->tolerance.measure == HN_MEASURE_EDIT)
    sentence_add(text,
                 ngettext("The nearest of this length is %u edit away.",
                          "The nearest of this length is %u edits away.", distance),
                 distance);
  else if (distance > 0)
    sentence_add(text,
                 ngettext("The nearest differs in %u position.",
                          "The nearest differs in %u positions.", distance),
                 distance);
  return g_string_free(text, FALSE);
}

static char *describe_edit(const Narrowing *narrowing, const HnEdit *edit) {
  char *const *letters = narrowing->pattern->letters;
  const char *letter = letters[edit->letter];
  if (edit->type == HN_EDIT_CHANGE)
    return g_strdup_printf(_("Change position %u from “%s” to “%s”."), edit->position + 1,
                           letters[narrowing->nearest->given[edit->position]], letter);
  if (edit->type == HN_EDIT_DELETE)
    return g_strdup_printf(_("Delete “%s” at position %u."), letter, edit->position + 1);
  if (edit->position == narrowing->pattern->length)
    return g_strdup_printf(_("Add “%s” at the end."), letter);
  return g_strdup_printf(_("Insert “%s” before position %u."), letter, edit->position + 1);
}

GStrv narrowing_edits(const Narrowing *narrowing) {
  guint n_edits = narrowing->nearest != NULL ? narrowing->nearest->n_edits : 0;
  GStrv sentences = g_new0(char *, n_edits + 1);
  for (guint i = 0; i < n_edits; i++)
    sentences[i] = describe_edit(narrowing, &narrowing->nearest->edits[i]);
  return sentences;
}
