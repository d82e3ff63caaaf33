/* The layered graph as the forward pass builds it and the backward pass prunes it; and the same
 * passes with costs, for soft `regular`. */
#include "puzzles/pattern/costs.h"
#include "puzzles/pattern/passes.h"
#include "ui/render/diagrams/diagram-private.h"
#include "ui/render/diagrams/picture-private.h"

#include <glib/gi18n.h>

typedef struct {
  Drawing drawing;
  Diagram *diagram;
  Passes *passes; /* one of the two */
  Costs *costs;
} Layers;

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  diagram_paint(((const Layers *)drawing)->diagram, cr, theme);
}

static void clear(Drawing *drawing) {
  Layers *self = (Layers *)drawing;
  diagram_free(self->diagram);
  g_clear_pointer(&self->passes, passes_free);
  g_clear_pointer(&self->costs, costs_free);
}

static char *caption(const Drawing *drawing) {
  const Layers *self = (const Layers *)drawing;
  return self->passes != NULL ? passes_text(self->passes, drawing->step)
                              : costs_text(self->costs, drawing->step);
}

static void write_dot(const Drawing *drawing, GString *dot) {
  g_string_append(dot, DIAGRAM_DOT_STYLE);
  diagram_write_dot(((const Layers *)drawing)->diagram, "n", dot);
}

static void focus_on_position(Layers *self, guint position) {
  for (guint i = 0; i < self->diagram->n_positions; i++)
    self->diagram->focus[i] = i == position;
  self->drawing.focus = diagram_position_box(self->diagram, position);
}

static Drawing *finish(Layers *self) {
  diagram_lay_out(self->diagram);
  self->drawing.width = self->diagram->drawing.width;
  self->drawing.height = self->diagram->drawing.height;
  return &self->drawing;
}

static void show_pass(Drawing *drawing) {
  Layers *self = (Layers *)drawing;
  const Passes *passes = self->passes;
  Diagram *diagram = self->diagram;
  PassStage stage = passes_stage(passes, drawing->step);
  for (guint i = 0; i < passes->nodes->len; i++) {
    const PassNode *node = passes_node(passes, i);
    diagram->nodes[i].hidden = node->layer > stage.built;
    diagram->nodes[i].dead = !node->alive && node->layer >= stage.swept;
  }
  for (guint e = 0; e < passes->edges->len; e++) {
    const PassNode *to = passes_node(passes, passes_edge(passes, e)->to);
    diagram->arcs[e].hidden = to->layer > stage.built;
    diagram->arcs[e].state = !to->alive && to->layer > stage.swept ? ARC_STRANDED : ARC_LIVE;
  }
  for (guint i = 0; i < diagram->n_positions; i++)
    diagram->candidates[i].struck = i >= stage.swept ? ~passes->supported[i] : 0;
  focus_on_position(self, stage.position);
}

Drawing *passes_draw(Narrowing *narrowing, PatternFault **fault) {
  static const DrawingClass class = {paint, clear, caption, NULL, write_dot, show_pass};
  Passes *passes = passes_new(narrowing, fault);
  if (passes == NULL)
    return NULL;
  const Pattern *pattern = narrowing->pattern;
  Layers *self = drawing_new(&class, sizeof *self);
  self->passes = passes;
  self->drawing.last_step = passes->last_step;
  self->drawing.halfway = passes->depth;
  Diagram *diagram = self->diagram =
      diagram_begin_layers(passes->nodes->len, passes->edges->len, pattern->n_letters,
                           (const char *const *)pattern->letters, pattern->length, NULL);
  for (guint i = 0; i < passes->nodes->len; i++) {
    const PassNode *node = passes_node(passes, i);
    diagram->nodes[i] = (DiagramNode){node->state, node->layer == pattern->length &&
                                                       pattern->nfa->accepts[node->state]};
    diagram->placing.nodes[i].rank = node->layer;
  }
  for (guint e = 0; e < passes->edges->len; e++) {
    const PassEdge *edge = passes_edge(passes, e);
    diagram_add_arc(diagram, e, edge->from, edge->to, edge->letters, 0);
  }
  diagram_show_candidates(diagram, narrowing->given);
  diagram->state_names[ARC_CUT] = NULL;
  return finish(self);
}

static char *badge_of(NodeCost cost) {
  if (cost.before == COST_NONE)
    return NULL;
  return cost.after == COST_NONE ? g_strdup_printf("%d", cost.before)
                                 : g_strdup_printf("%d|%d", cost.before, cost.after);
}

static void show_costs_in_layer(Layers *self, guint layer) {
  const Costs *costs = self->costs;
  const HnGraph *graph = costs->graph;
  guint step = self->drawing.step, most = costs->narrowing->tolerance.most;
  /* Midway through edits, a node's two numbers leave a position out, and so are no total. */
  gboolean totals =
      step == costs->last_step || costs->narrowing->tolerance.measure != HN_MEASURE_EDIT;
  for (guint i = graph->first_node[layer]; i < graph->first_node[layer + 1]; i++) {
    NodeCost cost = costs_of_node(costs, step, layer, i);
    DiagramNode *node = &self->diagram->nodes[i];
    g_free(node->badge);
    node->badge = badge_of(cost);
    node->dead = totals && cost.after != COST_NONE && (guint)(cost.before + cost.after) > most;
  }
  if (layer == graph->length)
    return;
  for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
    EdgeCost cost = costs_of_edge(costs, step, layer, e);
    self->diagram->arcs[e].cost = cost.own;
    self->diagram->arcs[e].state =
        cost.total != COST_NONE && (guint)cost.total > most ? ARC_STRANDED : ARC_LIVE;
  }
  Candidates *candidates = &self->diagram->candidates[layer];
  gboolean priced = layer >= costs_first_priced(costs, step);
  candidates->prices = priced ? costs->letters + layer * graph->n_letters : NULL;
  candidates->struck = 0;
  for (guint letter = 0; priced && letter < graph->n_letters; letter++)
    candidates->struck |= (guint)candidates->prices[letter] > most ? hn_domain_of(letter) : 0;
}

static void show_costs(Drawing *drawing) {
  Layers *self = (Layers *)drawing;
  for (guint layer = 0; layer <= self->costs->graph->length; layer++)
    show_costs_in_layer(self, layer);
  focus_on_position(self, costs_position(self->costs, drawing->step));
}

Drawing *costs_draw(Narrowing *narrowing, PatternFault **fault) {
  static const DrawingClass class = {paint, clear, caption, NULL, write_dot, show_costs};
  Costs *costs = costs_new(narrowing, fault);
  if (costs == NULL)
    return NULL;
  Layers *self = drawing_new(&class, sizeof *self);
  self->costs = costs;
  self->drawing.step = self->drawing.last_step = costs->last_step;
  self->drawing.halfway = costs->graph->length;
  Diagram *diagram = self->diagram = diagram_begin_graph(
      narrowing->pattern->graph, (const char *const *)narrowing->pattern->letters, NULL, FALSE);
  diagram_show_candidates(diagram, narrowing->given);
  diagram->state_names[ARC_LIVE] = _("within the limit");
  diagram->state_names[ARC_CUT] = NULL;
  diagram->state_names[ARC_STRANDED] = _("too costly");
  diagram->badge_key = _("cost before | cost after");
  /* It is laid out with the most that any step writes on it. */
  for (guint layer = 0; layer <= costs->graph->length; layer++)
    show_costs_in_layer(self, layer);
  for (guint e = 0; e < costs->graph->n_edges; e++)
    diagram->arcs[e].cost = 1;
  return finish(self);
}
