#include "puzzles/pattern/passes.h"

#include "puzzles/board/wording.h"
#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>

static int compare_states(gconstpointer a, gconstpointer b) {
  guint first = ((const PassNode *)a)->state, second = ((const PassNode *)b)->state;
  return (first > second) - (first < second);
}

/* Adds the edges out of the last layer, which starts at `first`, and the nodes that they reach. */
static void add_layer(Passes *passes, const HnNfa *nfa, guint first, HnDomain letters) {
  guint end = passes->nodes->len, first_edge = passes->edges->len;
  g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(PassNode));
  for (guint node = first; node < end; node++) {
    guint state = passes_node(passes, node)->state;
    for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
      PassEdge edge = {node, nfa->transitions[t].to, nfa->transitions[t].letters & letters};
      if (edge.letters == 0)
        continue;
      g_array_append_val(passes->edges, edge);
      g_array_append_val(reached, ((PassNode){passes->depth + 1, edge.to}));
    }
  }
  g_array_sort(reached, compare_states);
  g_autofree guint *node_of = g_new0(guint, nfa->n_states);
  for (guint i = 0; i < reached->len; i++) {
    PassNode node = g_array_index(reached, PassNode, i);
    if (node_of[node.state] != 0)
      continue;
    node_of[node.state] = passes->nodes->len;
    g_array_append_val(passes->nodes, node);
  }
  for (guint e = first_edge; e < passes->edges->len; e++)
    g_array_index(passes->edges, PassEdge, e).to = node_of[passes_edge(passes, e)->to];
}

static void pass_backward(Passes *passes, const HnNfa *nfa) {
  for (guint i = 0; i < passes->nodes->len; i++) {
    PassNode *node = passes_node(passes, i);
    node->alive = node->layer == passes->narrowing->pattern->length && nfa->accepts[node->state];
  }
  for (guint e = passes->edges->len; e-- > 0;) {
    const PassEdge *edge = passes_edge(passes, e);
    if (!passes_node(passes, edge->to)->alive)
      continue;
    passes_node(passes, edge->from)->alive = TRUE;
    passes->supported[passes_node(passes, edge->from)->layer] |= edge->letters;
  }
}

Passes *passes_new(Narrowing *narrowing, PatternFault **fault) {
  g_autoptr(HnNfa) nfa = pattern_nfa(narrowing->pattern, fault);
  if (nfa == NULL)
    return NULL;
  guint length = narrowing->pattern->length;
  g_autoptr(Passes) passes = g_new(Passes, 1);
  *passes = (Passes){narrowing_ref(narrowing), g_array_new(FALSE, TRUE, sizeof(PassNode)),
                     g_array_new(FALSE, FALSE, sizeof(PassEdge)),
                     .supported = g_new0(HnDomain, length + 1)};
  if (nfa->n_states == 0)
    return pattern_fail(fault, NULL, 0, 0, "%s", _("No word of this length is accepted."));
  g_array_set_size(passes->nodes, 1);
  for (guint first = 0; passes->depth < length; passes->depth++) {
    guint end = passes->nodes->len;
    add_layer(passes, nfa, first, narrowing->given[passes->depth]);
    if (passes->edges->len > PASSES_MAX_EDGES)
      return pattern_fail(fault, NULL, 0, 0,
                          _("The passes are too large to draw: the limit is %'u edges."),
                          PASSES_MAX_EDGES);
    if (passes->nodes->len == end)
      break;
    first = end;
  }
  pass_backward(passes, nfa);
  passes->last_step = passes_node(passes, 0)->alive ? 2 * length + 2 : passes->depth + 1;
  return g_steal_pointer(&passes);
}

void passes_free(Passes *passes) {
  narrowing_unref(passes->narrowing);
  g_array_unref(passes->nodes);
  g_array_unref(passes->edges);
  g_free(passes->supported);
  g_free(passes);
}

PassStage passes_stage(const Passes *passes, guint step) {
  g_assert(step <= passes->last_step);
  guint depth = passes->depth;
  if (step <= depth)
    return (PassStage){step, HN_NO_INDEX, step > 0 ? step - 1 : HN_NO_INDEX};
  if (step == passes->last_step)
    return (PassStage){depth, 0, HN_NO_INDEX};
  guint swept = 2 * depth + 1 - step;
  return (PassStage){depth, swept, swept < depth ? swept : HN_NO_INDEX};
}

/* The states of a layer, or those of them that do not outlast the backward pass. */
static GArray *states_of(const Passes *passes, guint layer, gboolean dead_only) {
  GArray *states = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < passes->nodes->len; i++) {
    const PassNode *node = passes_node(passes, i);
    if (node->layer == layer && !(dead_only && node->alive))
      g_array_append_val(states, node->state);
  }
  return states;
}

static void tell_forward(const Passes *passes, guint position, GString *text) {
  const Pattern *pattern = passes->narrowing->pattern;
  HnDomain read = 0, given = passes->narrowing->given[position];
  for (guint e = 0; e < passes->edges->len; e++)
    if (passes_node(passes, passes_edge(passes, e)->from)->layer == position)
      read |= passes_edge(passes, e)->letters;
  sentence_add(text, _("Forward pass, position %u."), position + 1);
  if (read != 0) {
    g_autoptr(GArray) reached = states_of(passes, position + 1, FALSE);
    g_autofree char *letters = listing_of_letters(pattern, read, TRUE);
    g_autofree char *states = listing_of_numbers(reached);
    sentence_add(
        text,
        ngettext("Reading %s leads to state %s.", "Reading %s leads to states %s.", reached->len),
        letters, states);
  }
  if (read != given) {
    g_autofree char *letters = listing_of_letters(pattern, given & ~read, TRUE);
    sentence_add(text, _("No state that was reached before it can read %s."), letters);
  }
  if (read == 0)
    sentence_add(text, "%s", _("So no word fits."));
}

static void tell_acceptance(const Passes *passes, GString *text) {
  g_autoptr(GArray) dead = states_of(passes, passes->depth, TRUE);
  g_autofree char *states = dead->len > 0 ? listing_of_numbers(dead) : NULL;
  sentence_add(text, "%s", _("The backward pass starts from the last layer."));
  if (states == NULL)
    sentence_add(text, "%s", _("Every state there accepts."));
  else
    sentence_add(text,
                 ngettext("State %s does not accept, and goes.", "States %s do not accept, and go.",
                          dead->len),
                 states);
  if (!passes_node(passes, 0)->alive)
    sentence_add(text, "%s", _("So no word fits."));
}

static void tell_backward(const Passes *passes, guint position, GString *text) {
  const Narrowing *narrowing = passes->narrowing;
  guint n_dead = 0;
  for (guint e = 0; e < passes->edges->len; e++) {
    const PassNode *to = passes_node(passes, passes_edge(passes, e)->to);
    n_dead += to->layer == position + 1 && !to->alive;
  }
  sentence_add(text, _("Backward pass, position %u."), position + 1);
  if (n_dead > 0)
    sentence_add(text,
                 ngettext("%u edge goes, as the node that it leads to has gone.",
                          "%u edges go, as the nodes that they lead to have gone.", n_dead),
                 n_dead);
  g_autoptr(GArray) dead = states_of(passes, position, TRUE);
  g_autofree char *states = dead->len > 0 ? listing_of_numbers(dead) : NULL;
  if (states != NULL)
    sentence_add(text,
                 ngettext("State %s has no way on, and goes.", "States %s have no way on, and go.",
                          dead->len),
                 states);
  HnDomain supported = passes->supported[position];
  g_autofree char *letters = listing_of_letters(narrowing->pattern, supported, FALSE);
  sentence_add(text, _("What is left reads %s."), letters);
  listing_tell_removed(text, narrowing->pattern, narrowing->given[position] & ~supported);
}

char *passes_text(const Passes *passes, guint step) {
  const Pattern *pattern = passes->narrowing->pattern;
  GString *text = g_string_new(NULL);
  if (step == 0) {
    sentence_add(text, "%s",
                 _("The forward pass builds the graph from left to right, with only the letters "
                   "that the line allows. It starts in state 0."));
  } else if (step <= pattern->length) {
    tell_forward(passes, step - 1, text);
  } else if (step == pattern->length + 1) {
    tell_acceptance(passes, text);
  } else if (step < passes->last_step) {
    tell_backward(passes, passes_stage(passes, step).position, text);
  } else {
    g_autofree char *line = listing_of_line(pattern, passes->supported);
    sentence_add(text,
                 _("After both passes, every edge that is left lies on a path from the start to "
                   "acceptance. Their letters are what the line keeps: %s"),
                 line);
  }
  return g_string_free(text, FALSE);
}
