#include "ui/render/diagrams/diagram-private.h"

#include <glib/gi18n.h>

/* Past these, a picture is a tangle that nobody can follow. */
enum { MOST_STATES = 130, MOST_TRANSITIONS = 400, MOST_EDGES = 3000, MOST_LAYER_SIZE = 64 };
enum { LONGEST_LETTER = 3, MOST_LISTED = 6, NOTICE_WIDTH = 300 };

PangoLayout *diagram_text_new(void) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  PangoLayout *text = pango_layout_new(context);
  g_object_unref(context);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell, Sans 12px");
  pango_layout_set_font_description(text, font);
  return text;
}

/* The shortest start of a name that starts no other. */
static char *shorten(char *const *names, guint index) {
  glong length = g_utf8_strlen(names[index], -1);
  for (glong n = 1; length > LONGEST_LETTER && n < length; n++) {
    g_autofree char *start = g_utf8_substring(names[index], 0, n);
    gboolean shared = FALSE;
    for (guint i = 0; names[i]; i++)
      shared |= i != index && g_str_has_prefix(names[i], start);
    if (!shared)
      return g_steal_pointer(&start);
  }
  return g_strdup(names[index]);
}

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  diagram_paint((const Diagram *)drawing, cr, theme);
}

static void clear(Drawing *drawing) {
  Diagram *diagram = (Diagram *)drawing;
  for (guint a = 0; a < diagram->placing.n_arcs; a++)
    g_clear_pointer(&diagram->placing.arcs[a].runs, g_array_unref);
  for (guint i = 0; i < diagram->placing.n_nodes; i++) {
    g_free(diagram->nodes[i].label);
    g_free(diagram->nodes[i].badge);
  }
  g_free(diagram->placing.nodes);
  g_free(diagram->placing.arcs);
  g_free(diagram->nodes);
  g_free(diagram->arcs);
  g_strfreev(diagram->letters);
  g_strfreev(diagram->short_letters);
  g_strfreev(diagram->positions);
  g_free(diagram->layers);
  g_free(diagram->candidates);
  g_free(diagram->focus);
  g_free(diagram->key);
  g_free(diagram->notice);
}

static char *caption(const Drawing *drawing) { return diagram_summary((const Diagram *)drawing); }

static char *in_words(const Drawing *drawing) { return diagram_in_words((const Diagram *)drawing); }

static void write_dot(const Drawing *drawing, GString *dot) {
  diagram_write_dot((const Diagram *)drawing, "n", g_string_append(dot, DIAGRAM_DOT_STYLE));
}

static Diagram *diagram_new(guint n_nodes, guint n_arcs, guint n_letters,
                            const char *const *letters) {
  static const DrawingClass class = {paint, clear, caption, in_words, write_dot};
  Diagram *diagram = drawing_new(&class, sizeof *diagram);
  diagram->placing = (Placing){g_new0(PlacedNode, n_nodes), g_new0(PlacedArc, n_arcs), n_nodes};
  diagram->nodes = g_new0(DiagramNode, n_nodes);
  diagram->arcs = g_new0(DiagramArc, n_arcs);
  diagram->n_letters = n_letters;
  diagram->letters = g_new0(char *, n_letters + 1);
  diagram->short_letters = g_new0(char *, n_letters + 1);
  for (guint i = 0; i < n_letters; i++)
    diagram->letters[i] = g_utf8_make_valid(letters[i], -1);
  GString *key = g_string_new(NULL);
  for (guint i = 0; i < n_letters; i++) {
    diagram->short_letters[i] = shorten(diagram->letters, i);
    if (!g_str_equal(diagram->short_letters[i], diagram->letters[i]))
      g_string_append_printf(key, "%s%s\u00a0=\u00a0%s", key->len ? "    " : "",
                             diagram->short_letters[i], diagram->letters[i]);
  }
  diagram->key = g_string_free(key, key->len == 0);
  return diagram;
}

void diagram_add_arc(Diagram *diagram, guint edge, guint from, guint to, HnDomain letters,
                     gint cost) {
  Placing *placing = &diagram->placing;
  diagram->arcs[placing->n_arcs] = (DiagramArc){letters, G_MAXUINT64, cost, .edge = edge};
  placing->arcs[placing->n_arcs++] = (PlacedArc){from, to};
}

/* Arcs come sorted by `from`. Those with the same ends are drawn as one, unless they are two
 * different arcs that cost different amounts. */
static void merge_arc(Diagram *diagram, guint edge, guint from, guint to, HnDomain letters,
                      gint cost) {
  Placing *placing = &diagram->placing;
  for (guint a = placing->n_arcs; a-- > 0 && placing->arcs[a].from == from;)
    if (placing->arcs[a].to == to && diagram->arcs[a].cost == cost) {
      diagram->arcs[a].letters |= letters;
      return;
    }
  diagram_add_arc(diagram, edge, from, to, letters, cost);
}

static char *list_letters(const Diagram *diagram, HnDomain letters, HnDomain allowed) {
  GString *list = g_string_new(NULL);
  for (guint n = 0; letters; letters &= letters - 1, n++) {
    if (n == MOST_LISTED) {
      g_string_append(list, ",…");
      break;
    }
    HnValue letter = hn_domain_first(letters);
    g_autofree char *name = g_markup_escape_text(diagram->short_letters[letter], -1);
    g_string_append_printf(list, hn_domain_has(allowed, letter) ? "%s%s" : "%s<s>%s</s>",
                           n ? "," : "", name);
  }
  return g_string_free(list, FALSE);
}

char *diagram_arc_markup(const Diagram *diagram, const DiagramArc *arc) {
  HnDomain others = hn_domain_full(diagram->n_letters) & ~arc->letters;
  g_autofree char *label = NULL;
  if (hn_domain_size(arc->letters) <= 4 || hn_domain_size(others) >= hn_domain_size(arc->letters)) {
    /* A wholly cut arc is crossed out, and its label stays easy to read. */
    label = list_letters(diagram, arc->letters, arc->state == ARC_CUT ? G_MAXUINT64 : arc->allowed);
  } else if (others) {
    g_autofree char *list = list_letters(diagram, others, G_MAXUINT64);
    /* Translators: the label of an arrow that takes every letter but those listed. */
    label = g_strdup_printf(_("not %s"), list);
  } else {
    /* Translators: the label of an arrow that takes every letter. */
    label = g_markup_escape_text(_("any"), -1);
  }
  return arc->cost ? g_strdup_printf("%s +%d", label, arc->cost) : g_steal_pointer(&label);
}

static double layout_width(PangoLayout *text) {
  int width;
  pango_layout_get_pixel_size(text, &width, NULL);
  return width;
}

static double wrapped_height(PangoLayout *text, const char *words, double width) {
  int height;
  pango_layout_set_text(text, words, -1);
  pango_layout_set_width(text, (int)(width * PANGO_SCALE));
  pango_layout_get_pixel_size(text, NULL, &height);
  return height;
}

static Diagram *show_notice(Diagram *diagram, char *notice) {
  g_autoptr(PangoLayout) text = diagram_text_new();
  diagram->notice = notice;
  diagram->drawing.width = NOTICE_WIDTH + 2 * DIAGRAM_MARGIN;
  diagram->drawing.height = wrapped_height(text, notice, NOTICE_WIDTH) + 2 * DIAGRAM_MARGIN;
  return diagram;
}

static Diagram *show_too_large(Diagram *diagram) {
  g_autofree char *summary = diagram_summary(diagram);
  return show_notice(diagram, g_strjoin(" ", summary, _("That is too large to draw."), NULL));
}

static void measure(Diagram *diagram, PangoLayout *text) {
  Placing *placing = &diagram->placing;
  guint highest = 0;
  for (guint i = 0; i < placing->n_nodes; i++)
    highest = MAX(highest, diagram->nodes[i].number);
  diagram->radius =
      (diagram->positions ? 11 : 14) + (highest >= 100 ? 3 : 0) + (highest >= 1000 ? 3 : 0);
  for (guint i = 0; i < placing->n_nodes; i++) {
    DiagramNode *node = &diagram->nodes[i];
    if (node->label != NULL) {
      pango_layout_set_text(text, node->label, -1);
      node->stretch = MAX(0, layout_width(text) / 2 + 8 - diagram->radius);
    }
    placing->nodes[i].half_width = diagram->radius + node->stretch;
    placing->nodes[i].below = diagram->radius + 3;
    placing->nodes[i].above = diagram->radius + 3 + (node->badge != NULL ? DIAGRAM_BADGE : 0);
  }
  for (guint a = 0; a < placing->n_arcs; a++) {
    PlacedArc *arc = &placing->arcs[a];
    g_autofree char *markup = diagram_arc_markup(diagram, &diagram->arcs[a]);
    pango_layout_set_markup(text, markup, -1);
    arc->label_width = layout_width(text) + 6;
    arc->label_height = DIAGRAM_LINE - 2;
    if (arc->from != arc->to)
      continue;
    /* The labels of a node's loops stack up above it; `label` counts those below. */
    for (guint b = a; b-- > 0 && placing->arcs[b].from == arc->from;)
      arc->label += placing->arcs[b].to == arc->to;
    PlacedNode *node = &placing->nodes[arc->from];
    node->above = diagram->radius + DIAGRAM_LOOP + (arc->label + 1) * DIAGRAM_LINE;
    node->half_width = MAX(node->half_width, arc->label_width / 2);
  }
  pango_layout_set_attributes(text, NULL);
}

static double key_width(const Diagram *diagram, PangoLayout *text) {
  double width = 0;
  for (ArcState state = 0; state <= N_ARC_STATES; state++) {
    const char *name = state < N_ARC_STATES ? diagram->state_names[state] : diagram->badge_key;
    if (name == NULL)
      continue;
    pango_layout_set_text(text, name, -1);
    width += layout_width(text) + (state < N_ARC_STATES ? DIAGRAM_SAMPLE : 0) + 2 * DIAGRAM_MARGIN;
  }
  return width;
}

static void place_layers(Diagram *diagram, PangoLayout *text) {
  Placing *placing = &diagram->placing;
  g_autofree double *gaps = g_new0(double, diagram->n_positions + 1);
  double beside = 2 * diagram->radius + 12; /* what a heading may take of the nodes' columns */
  for (guint i = 0; i < diagram->n_positions; i++) {
    pango_layout_set_text(text, diagram->positions[i], -1);
    double width = layout_width(text);
    if (diagram->candidates != NULL)
      width = MAX(width, candidates_width(&diagram->candidates[i], diagram->short_letters));
    gaps[i] = MAX(0, width - beside);
  }
  placing_place(placing, gaps);
  diagram->layers = g_new0(double, diagram->n_positions + 1);
  for (guint i = 0; i < placing->n_nodes; i++)
    diagram->layers[placing->nodes[i].rank] = placing->nodes[i].x;
  /* A forward pass that gets stuck leaves layers with no node. */
  for (guint i = placing->nodes[placing->n_nodes - 1].rank; i < diagram->n_positions; i++)
    placing->width = diagram->layers[i + 1] = diagram->layers[i] + gaps[i] + 2 * beside;
}

static gboolean is_too_large(const Diagram *diagram) {
  const Placing *placing = &diagram->placing;
  if (diagram->positions == NULL)
    return placing->n_nodes > MOST_STATES || placing->n_arcs > MOST_TRANSITIONS;
  for (guint i = MOST_LAYER_SIZE; i < placing->n_nodes; i++)
    if (placing->nodes[i].rank == placing->nodes[i - MOST_LAYER_SIZE].rank)
      return TRUE;
  return placing->n_arcs > MOST_EDGES;
}

Diagram *diagram_lay_out(Diagram *diagram) {
  gboolean layered = diagram->positions != NULL;
  if (diagram->placing.n_nodes == 0)
    return show_notice(diagram, g_strdup(layered ? _("No word of this length is accepted.")
                                                 : _("The automaton accepts no word.")));
  if (is_too_large(diagram))
    return show_too_large(diagram);
  g_autoptr(PangoLayout) text = diagram_text_new();
  measure(diagram, text);
  if (layered) {
    place_layers(diagram, text);
  } else {
    placing_rank(&diagram->placing);
    placing_place(&diagram->placing, NULL);
  }
  double width = MAX(key_width(diagram, text), diagram->key ? 120 : 0);
  width = MAX(width, diagram->placing.width + DIAGRAM_ENTRY);
  diagram->top = DIAGRAM_MARGIN + (layered ? DIAGRAM_LINE + 6 : 0) +
                 (diagram->candidates != NULL ? TILE_HEIGHT + 4 : 0);
  diagram->key_top = diagram->top + diagram->placing.height + DIAGRAM_MARGIN;
  diagram->drawing.width = width + 2 * DIAGRAM_MARGIN;
  diagram->drawing.height = diagram->key_top + (layered ? DIAGRAM_LINE + 4 : 0) +
                            (diagram->key ? wrapped_height(text, diagram->key, width) + 4 : 0);
  return diagram;
}

Diagram *diagram_begin_automaton(const HnNfa *nfa, const char *const *letters) {
  Diagram *diagram = diagram_new(nfa->n_states, nfa->n_transitions, nfa->n_letters, letters);
  for (guint state = 0; state < nfa->n_states; state++)
    diagram->nodes[state] = (DiagramNode){state, nfa->accepts[state]};
  for (guint t = 0; t < nfa->n_transitions; t++) {
    const HnTransition *transition = &nfa->transitions[t];
    merge_arc(diagram, t, transition->from, transition->to, transition->letters, transition->cost);
  }
  return diagram;
}

Diagram *diagram_begin_layers(guint n_nodes, guint n_arcs, guint n_letters,
                              const char *const *letters, guint n_positions,
                              const char *const *positions) {
  /* Translators: this and the next two are the key to a graph's edges. */
  static const char *const names[] = {N_("possible"), N_("ruled out"), N_("on no path")};
  Diagram *diagram = diagram_new(n_nodes, n_arcs, n_letters, letters);
  for (ArcState state = 0; state < N_ARC_STATES; state++)
    diagram->state_names[state] = _(names[state]);
  diagram->n_positions = n_positions;
  diagram->focus = g_new0(HnDomain, n_positions + 1);
  diagram->positions = g_new0(char *, n_positions + 1);
  for (guint i = 0; i < n_positions; i++)
    diagram->positions[i] = positions ? g_strdup(positions[i]) : g_strdup_printf("%u", i + 1);
  return diagram;
}

Diagram *diagram_begin_graph(const HnGraph *graph, const char *const *letters,
                             const char *const *positions, gboolean merged) {
  Diagram *diagram = diagram_begin_layers(graph->n_nodes, graph->n_edges, graph->n_letters, letters,
                                          graph->length, positions);
  if (graph->n_nodes == 0)
    return diagram;
  for (guint layer = 0; layer <= graph->length; layer++)
    for (guint node = graph->first_node[layer]; node < graph->first_node[layer + 1]; node++) {
      diagram->nodes[node] = (DiagramNode){graph->states[node], layer == graph->length};
      diagram->placing.nodes[node].rank = layer;
    }
  for (guint layer = 0; layer < graph->length; layer++)
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      const HnEdge *edge = &graph->edges[e];
      (merged ? merge_arc : diagram_add_arc)(diagram, e, graph->first_node[layer] + edge->from,
                                             graph->first_node[layer + 1] + edge->to, edge->letters,
                                             edge->cost);
    }
  return diagram;
}

void diagram_show_candidates(Diagram *diagram, const HnDomain *line) {
  diagram->candidates = g_new0(Candidates, diagram->n_positions + 1);
  for (guint i = 0; i < diagram->n_positions; i++)
    diagram->candidates[i].shown = line[i];
}

Diagram *diagram_of_automaton(const HnNfa *nfa, const char *const *letters) {
  return diagram_lay_out(diagram_begin_automaton(nfa, letters));
}

Diagram *diagram_of_graph(HnGraph *graph, const char *const *letters,
                          const char *const *positions) {
  return diagram_lay_out(diagram_begin_graph(graph, letters, positions, TRUE));
}

static Box label_box(const Diagram *diagram, guint arc) {
  const PlacedArc *placed = &diagram->placing.arcs[arc];
  const PlacedRun *run = &g_array_index(placed->runs, PlacedRun, placed->label);
  return (Box){DIAGRAM_MARGIN + DIAGRAM_ENTRY + run->left - 20, diagram->top + run->y - 9,
               run->right - run->left + 40, 18};
}

static void find_focus(Diagram *diagram) {
  diagram->drawing.focus = (Box){0};
  for (guint a = diagram->placing.n_arcs; !diagram->notice && a-- > 0;)
    if (diagram->arcs[a].focused)
      diagram->drawing.focus = box_inset(label_box(diagram, a), -30);
}

void diagram_narrow(Diagram *diagram, const HnDomain *domains, const HnDomain *focus) {
  g_return_if_fail(diagram->positions);
  const Placing *placing = &diagram->placing;
  for (guint i = 0; i < diagram->n_positions; i++)
    diagram->focus[i] = focus ? focus[i] : 0;
  g_autofree gboolean *reached = g_new0(gboolean, placing->n_nodes + 1);
  reached[0] = TRUE;
  for (guint a = 0; a < placing->n_arcs; a++) {
    DiagramArc *arc = &diagram->arcs[a];
    guint position = placing->nodes[placing->arcs[a].from].rank;
    arc->allowed = domains ? domains[position] : G_MAXUINT64;
    arc->focused = (arc->letters & diagram->focus[position]) != 0;
    arc->state = arc->letters & arc->allowed ? ARC_STRANDED : ARC_CUT;
    reached[placing->arcs[a].to] |= reached[placing->arcs[a].from] && arc->state != ARC_CUT;
  }
  for (guint i = 0; i < placing->n_nodes; i++)
    diagram->nodes[i].dead = !(diagram->nodes[i].accepts && reached[i]);
  for (guint a = placing->n_arcs; a-- > 0;) {
    const PlacedArc *ends = &placing->arcs[a];
    if (diagram->arcs[a].state != ARC_CUT && reached[ends->from] &&
        !diagram->nodes[ends->to].dead) {
      diagram->arcs[a].state = ARC_LIVE;
      diagram->nodes[ends->from].dead = FALSE;
    }
  }
  find_focus(diagram);
}

guint diagram_edge_at(const Diagram *diagram, double x, double y) {
  for (guint a = 0; diagram->positions && !diagram->notice && a < diagram->placing.n_arcs; a++)
    if (box_has(label_box(diagram, a), x, y))
      return diagram->arcs[a].edge;
  return HN_NO_INDEX;
}

void diagram_focus_edge(Diagram *diagram, guint edge) {
  for (guint a = 0; a < diagram->placing.n_arcs; a++)
    diagram->arcs[a].focused = diagram->arcs[a].edge == edge;
  find_focus(diagram);
}

Box diagram_node_box(const Diagram *diagram, guint node) {
  const PlacedNode *place = &diagram->placing.nodes[node];
  double half = diagram->radius + diagram->nodes[node].stretch;
  return (Box){DIAGRAM_MARGIN + DIAGRAM_ENTRY + place->x - half,
               diagram->top + place->y - diagram->radius, 2 * half, 2 * diagram->radius};
}

Box diagram_position_box(const Diagram *diagram, guint position) {
  if (diagram->notice || position >= diagram->n_positions)
    return (Box){0};
  return (Box){DIAGRAM_MARGIN + diagram->layers[position], 0,
               diagram->layers[position + 1] - diagram->layers[position] + 2 * DIAGRAM_ENTRY,
               diagram->top};
}

void diagram_free(Diagram *diagram) { drawing_unref(diagram_drawing(diagram)); }

void diagram_size(const Diagram *diagram, double *width, double *height) {
  *width = diagram->drawing.width;
  *height = diagram->drawing.height;
}
