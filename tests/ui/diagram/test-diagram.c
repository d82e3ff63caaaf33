#include "tests/support/test.h"
#include "ui/render/diagrams/diagram-private.h"

#include <libxml/parser.h>
#include <math.h>

static const char *const binary[] = {"0", "1"};

/* [01]*(01|10)[01] */
static HnNfa *example(void) {
  static const HnTransition transitions[] = {{0, 0, 3}, {0, 1, 1}, {0, 2, 2},
                                             {1, 3, 2}, {2, 3, 1}, {3, 4, 3}};
  HnNfaBuilder *builder = hn_nfa_builder_new(2);
  for (guint state = 0; state < 5; state++)
    hn_nfa_builder_add_state(builder, state == 4);
  for (guint t = 0; t < G_N_ELEMENTS(transitions); t++)
    hn_nfa_builder_add(builder, transitions[t].from, transitions[t].letters, transitions[t].to);
  return hn_nfa_builder_finish(builder);
}

static HnNfa *random_dfa(GRand *random, gint n_states) {
  HnNfaBuilder *builder = hn_nfa_builder_new(2);
  for (gint state = 0; state < n_states; state++) {
    hn_nfa_builder_add_state(builder, g_rand_boolean(random));
    for (guint letter = 0; letter < 2; letter++)
      hn_nfa_builder_add(builder, state, hn_domain_of(letter),
                         g_rand_int_range(random, 0, n_states));
  }
  return hn_nfa_builder_finish(builder);
}

static void assert_nothing_overlaps(const Diagram *diagram) {
  typedef struct {
    double x, y, half_width, half_height;
  } Room;
  const Placing *placing = &diagram->placing;
  g_autoptr(GArray) rooms = g_array_new(FALSE, FALSE, sizeof(Room));
  for (guint i = 0; !diagram->notice && i < placing->n_nodes; i++) {
    Room room = {placing->nodes[i].x, placing->nodes[i].y, diagram->radius, diagram->radius};
    g_array_append_val(rooms, room);
  }
  for (const PlacedArc *arc = placing->arcs; arc < placing->arcs + placing->n_arcs; arc++)
    for (guint r = 0; arc->runs && r < arc->runs->len; r++) {
      const PlacedRun *run = &g_array_index(arc->runs, PlacedRun, r);
      Room room = {(run->left + run->right) / 2, run->y, (run->right - run->left) / 2,
                   r == arc->label ? arc->label_height / 2 : 1};
      g_array_append_val(rooms, room);
    }
  for (guint i = 0; i < rooms->len; i++) {
    const Room *a = &g_array_index(rooms, Room, i);
    g_assert_true(a->y >= 0 && a->y <= placing->height && a->x <= placing->width);
    for (const Room *b = (Room *)rooms->data; b < a; b++)
      g_assert_true(fabs(a->x - b->x) >= a->half_width + b->half_width ||
                    fabs(a->y - b->y) >= a->half_height + b->half_height);
  }
}

TEST("/diagram/nothing-overlaps", nothing_overlaps) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint i = 0; i < test_cases(40); i++) {
    g_autoptr(HnNfa) nfa = random_dfa(random, 1 + (gint)(i % 20));
    g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, 6, NULL);
    g_autoptr(Diagram) of_automaton = diagram_of_automaton(nfa, binary);
    g_autoptr(Diagram) of_graph = diagram_of_graph(graph, binary, NULL);
    g_assert_null(of_automaton->notice);
    assert_nothing_overlaps(of_automaton);
    assert_nothing_overlaps(of_graph);
  }
}

TEST("/diagram/dead-edges", dead_edges) {
  g_autoptr(HnNfa) nfa = example();
  g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, 5, NULL);
  g_autoptr(Diagram) diagram = diagram_of_graph(graph, binary, NULL);
  diagram_narrow(diagram, (HnDomain[]){3, 1, 2, 3, 3}, (HnDomain[]){0, 0, 0, 2, 0});
  guint counts[N_ARC_STATES] = {0};
  for (guint a = 0; a < diagram->placing.n_arcs; a++) {
    counts[diagram->arcs[a].state]++;
    g_assert_cmpint(diagram->arcs[a].focused, ==, diagram->arcs[a].state == ARC_STRANDED);
  }
  g_assert_cmpuint(counts[ARC_LIVE], ==, 5);
  g_assert_cmpuint(counts[ARC_CUT], ==, 1);
  g_assert_cmpuint(counts[ARC_STRANDED], ==, 1);
}

TEST("/diagram/letters-stay-text", letters_stay_text) {
  g_autoptr(HnNfa) nfa = example();
  g_autoptr(Diagram) diagram = diagram_of_automaton(nfa, (const char *[]){"<&", "\"quoted\\"});
  g_autoptr(GBytes) dot = drawing_export(&diagram->drawing, DRAWING_DOT);
  g_assert_nonnull(g_strstr_len(g_bytes_get_data(dot, NULL), (gssize)g_bytes_get_size(dot),
                                "n0 -> n0 [label=\"<&amp;,\\\"quoted\\\\\"];"));
  g_autoptr(GBytes) svg = drawing_export(&diagram->drawing, DRAWING_SVG);
  xmlDoc *parsed =
      xmlReadMemory(g_bytes_get_data(svg, NULL), (int)g_bytes_get_size(svg), NULL, NULL, 0);
  g_assert_cmpstr((const char *)xmlDocGetRootElement(parsed)->name, ==, "svg");
  xmlFreeDoc(parsed);
}

TEST("/diagram/too-large", too_large) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  g_autoptr(HnNfa) nfa = random_dfa(random, 5000);
  g_autoptr(Diagram) diagram = diagram_of_automaton(nfa, binary);
  g_assert_true(g_str_has_suffix(diagram->notice, "too large to draw."));
  g_autoptr(GBytes) dot = drawing_export(&diagram->drawing, DRAWING_DOT);
  g_assert_cmpuint(g_bytes_get_size(dot), >, 100000);
}
