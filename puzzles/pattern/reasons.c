/* Why a letter, an edge or the whole line is ruled out. Each is a line in which no word is left,
 * widened for as long as that stays so; what is still missing is the reason. */
#include "puzzles/pattern/narrowing.h"

#include "puzzles/board/wording.h"
#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>
#include <string.h>

void pattern_reason_free(PatternReason *reason) {
  if (reason == NULL)
    return;
  g_free(reason->cited);
  g_free(reason->text);
  g_free(reason->clause);
  g_free(reason);
}

static HnDomain *copy_given(const Narrowing *narrowing) {
  return g_memdup2(narrowing->given, (narrowing->pattern->length + 1) * sizeof(HnDomain));
}

static void relax(const Narrowing *narrowing, HnDomain *line, guint fixed) {
  if (narrowing->pattern->graph != NULL)
    hn_graph_relax(narrowing->pattern->graph, narrowing->tolerance.measure,
                   narrowing->tolerance.most, line, fixed);
  else
    hn_forest_relax(narrowing->pattern->forest, line, fixed);
}

/* Takes the widened line. `*list` becomes what it cites in words, or NULL if that is nothing. */
static PatternReason *reason_new(const Pattern *pattern, HnDomain *line, guint fixed,
                                 const char *conclusion, char **list) {
  g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
  GString *clause = g_string_new(NULL);
  guint n_cited = 0;
  for (guint i = 0; i < pattern->length; i++) {
    line[i] = i != fixed ? ~line[i] & hn_domain_full(pattern->n_letters) : 0;
    for (HnDomain left = line[i]; left != 0; left &= left - 1) {
      const char *letter = pattern->letters[hn_domain_first(left)];
      g_string_append_printf(clause, "%sx%u≠%s", n_cited > 0 ? " ∧ " : "", i + 1, letter);
      n_cited++;
      g_ptr_array_add(phrases, g_strdup_printf(_("“%s” at position %u"), letter, i + 1));
    }
  }
  g_string_append_printf(clause, "%s%s", n_cited > 0 ? " ⇒ " : "", conclusion);
  *list = n_cited > 0 ? listing_of(phrases) : NULL;
  PatternReason *reason = g_new0(PatternReason, 1);
  reason->cited = line;
  reason->clause = g_string_free(clause, FALSE);
  return reason;
}

static gboolean cites_one(const Pattern *pattern, const PatternReason *reason) {
  guint n_cited = 0;
  for (guint i = 0; i < pattern->length; i++)
    n_cited += hn_domain_size(reason->cited[i]);
  return n_cited == 1;
}

static void tell_too_far(const Narrowing *narrowing, GString *text, const char *list) {
  guint most = narrowing->tolerance.most;
  sentence_add(
      text,
      narrowing->tolerance.measure == HN_MEASURE_EDIT
          /* Translators: %s is a list such as "“d” at position 2", here and below. */
          ? ngettext("With %s ruled out, the pattern would be more than %u edit away.",
                     "With %s ruled out, the pattern would be more than %u edits away.", most)
          : ngettext("With %s ruled out, the pattern would be more than %u change away.",
                     "With %s ruled out, the pattern would be more than %u changes away.", most),
      list, most);
}

PatternReason *narrowing_why_removed(const Narrowing *narrowing, guint position, HnValue letter) {
  const Pattern *pattern = narrowing->pattern;
  if (!hn_domain_has(narrowing->given[position] & ~narrowing->domains[position], letter))
    return NULL;
  HnDomain *line = copy_given(narrowing);
  line[position] = hn_domain_of(letter);
  if (narrowing->tolerance.most == 0 && !hn_domain_has(pattern->possible[position], letter))
    memset(line, 0xff, pattern->length * sizeof *line); /* the same answer, much sooner */
  else
    relax(narrowing, line, position);
  const char *name = pattern->letters[letter];
  g_autofree char *conclusion = g_strdup_printf("x%u≠%s", position + 1, name);
  g_autofree char *list = NULL;
  PatternReason *reason = reason_new(pattern, line, position, conclusion, &list);

  GString *text = g_string_new(NULL);
  sentence_add(text, _("Position %u cannot be “%s”."), position + 1, name);
  if (list == NULL)
    sentence_add(text, "%s", _("No word of this length has it there."));
  else if (narrowing->tolerance.most > 0)
    tell_too_far(narrowing, text, list);
  else if (cites_one(pattern, reason))
    sentence_add(text, _("Every word that has it there also has %s, which is ruled out."), list);
  else
    sentence_add(text, _("Every word that has it there also has one of %s, which are ruled out."),
                 list);
  reason->text = g_string_free(text, FALSE);
  return reason;
}

PatternReason *narrowing_why_inconsistent(const Narrowing *narrowing) {
  const Pattern *pattern = narrowing->pattern;
  if (narrowing->consistent)
    return NULL;
  HnDomain *line = copy_given(narrowing);
  relax(narrowing, line, HN_NO_INDEX);
  g_autofree char *list = NULL;
  PatternReason *reason = reason_new(pattern, line, HN_NO_INDEX, "⊥", &list);

  GString *text = g_string_new(NULL);
  if (list == NULL)
    sentence_add(text,
                 ngettext("The pattern has no word of %u letter.",
                          "The pattern has no word of %u letters.", pattern->length),
                 pattern->length);
  else if (narrowing->tolerance.most > 0)
    tell_too_far(narrowing, text, list);
  else if (cites_one(pattern, reason))
    sentence_add(text, _("Every word has %s, which is ruled out."), list);
  else
    sentence_add(text, _("Every word has one of %s, which are ruled out."), list);
  reason->text = g_string_free(text, FALSE);
  return reason;
}

static HnGraph *paths_through(const HnGraph *graph, guint edge_layer, guint edge) {
  HnNfaBuilder *builder = hn_nfa_builder_new(graph->n_letters);
  for (guint node = 0; node < graph->n_nodes; node++)
    hn_nfa_builder_add_state(builder, TRUE);
  for (guint layer = 0; layer < graph->length; layer++)
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++)
      if (layer != edge_layer || e == edge)
        hn_nfa_builder_add(builder, graph->first_node[layer] + graph->edges[e].from,
                           graph->edges[e].letters,
                           graph->first_node[layer + 1] + graph->edges[e].to);
  g_autoptr(HnNfa) nfa = hn_nfa_builder_finish(builder);
  return hn_graph_unfold(nfa, graph->length, NULL);
}

PatternReason *narrowing_why_dead(const Narrowing *narrowing, guint edge) {
  const Pattern *pattern = narrowing->pattern;
  const HnGraph *graph = pattern->graph;
  if (graph == NULL || !narrowing->dead[edge])
    return NULL;
  guint layer = 0;
  while (edge >= graph->first_edge[layer + 1])
    layer++;
  gboolean cut = (graph->edges[edge].letters & narrowing->given[layer]) == 0;
  HnDomain *line = copy_given(narrowing);
  if (cut) {
    for (guint i = 0; i < pattern->length; i++)
      line[i] = i == layer ? ~graph->edges[edge].letters : G_MAXUINT64;
  } else {
    g_autoptr(HnGraph) through = paths_through(graph, layer, edge);
    hn_graph_relax(through, HN_MEASURE_HAMMING, 0, line, HN_NO_INDEX);
  }

  g_autofree char *conclusion =
      g_strdup_printf("¬(%u→%u)", graph->states[graph->first_node[layer] + graph->edges[edge].from],
                      graph->states[graph->first_node[layer + 1] + graph->edges[edge].to]);
  g_autofree char *list = NULL;
  PatternReason *reason = reason_new(pattern, line, HN_NO_INDEX, conclusion, &list);
  const char *format =
      cites_one(pattern, reason)
          /* Translators: an edge of a graph; %s is "“d” at position 2", or below a list of those.
           */
          ? cut ? _("This edge reads %s, which is ruled out.")
                : _("Every path through this edge also reads %s, which is ruled out.")
          : cut ? _("This edge reads one of %s, which are ruled out.")
                : _("Every path through this edge also reads one of %s, which are ruled out.");
  reason->text = g_strdup_printf(format, list);
  return reason;
}
