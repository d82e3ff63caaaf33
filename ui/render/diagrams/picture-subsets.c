/* The NFA beside the DFA that the subset construction makes of it. */
#include "puzzles/pattern/subsets.h"
#include "ui/render/diagrams/diagram-private.h"
#include "ui/render/diagrams/picture-private.h"

#include <glib/gi18n.h>

#define TITLE 22.0
#define GAP 16.0
#define USUAL_SHAPE 2.2 /* a figure's width over its height */

enum { NFA, DFA };

typedef struct {
  Drawing drawing;
  Subsets *subsets;
  Diagram *parts[2];
  double left[2], top[2]; /* of each, under its title */
} Pair;

static const char *title_of(guint part) { return part == NFA ? _("NFA") : _("DFA of subsets"); }

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const Pair *self = (const Pair *)drawing;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  for (guint part = NFA; part <= DFA; part++) {
    Box title = {self->left[part] + DIAGRAM_MARGIN, self->top[part] - TITLE + 4, 200, TITLE};
    canvas_text(&canvas, title, title_of(part), 13, theme->ink, TEXT_BOLD | TEXT_START);
    cairo_save(cr);
    cairo_translate(cr, self->left[part], self->top[part]);
    diagram_paint(self->parts[part], cr, theme);
    cairo_restore(cr);
  }
  Box rule = self->left[DFA] > 0 ? (Box){self->left[DFA] - GAP / 2, 6, 1, drawing->height - 12}
                                 : (Box){6, self->top[DFA] - TITLE - 2, drawing->width - 12, 1};
  canvas_fill(&canvas, rule, 0, theme->line);
}

static void focus_on_states(Diagram *diagram, const guint *states, guint n_states) {
  for (guint i = 0; i < diagram->placing.n_nodes; i++)
    diagram->nodes[i].focused = FALSE;
  for (guint i = 0; i < n_states; i++)
    diagram->nodes[states[i]].focused = TRUE;
  for (guint a = 0; a < diagram->placing.n_arcs; a++)
    diagram->arcs[a].focused = diagram->nodes[diagram->placing.arcs[a].from].focused;
}

static void show_step(Drawing *drawing) {
  Pair *self = (Pair *)drawing;
  Diagram *dfa = self->parts[DFA];
  guint step = drawing->step, state = step - 1;
  const GArray *members =
      state < dfa->placing.n_nodes ? self->subsets->members->pdata[state] : NULL;
  focus_on_states(dfa, &state, members != NULL);
  focus_on_states(self->parts[NFA], members ? (const guint *)members->data : NULL,
                  members ? members->len : 0);
  for (guint i = 0; i < dfa->placing.n_nodes; i++)
    dfa->nodes[i].hidden = self->subsets->found_at[i] > step;
  for (guint a = 0; a < dfa->placing.n_arcs; a++)
    dfa->arcs[a].hidden = dfa->placing.arcs[a].from >= step;
  drawing->focus = members != NULL ? diagram_node_box(dfa, state) : (Box){0};
  drawing->focus.x += self->left[DFA];
  drawing->focus.y += self->top[DFA];
}

static guint step_at(const Drawing *drawing, double x, double y) {
  const Pair *self = (const Pair *)drawing;
  const Diagram *dfa = self->parts[DFA];
  for (guint state = 0; state < dfa->placing.n_nodes; state++)
    if (!dfa->nodes[state].hidden &&
        box_has(diagram_node_box(dfa, state), x - self->left[DFA], y - self->top[DFA]))
      return state + 1;
  return HN_NO_INDEX;
}

static char *caption(const Drawing *drawing) {
  return subsets_text(((const Pair *)drawing)->subsets, drawing->step);
}

static void write_dot(const Drawing *drawing, GString *dot) {
  g_string_append(dot, DIAGRAM_DOT_STYLE);
  for (guint part = NFA; part <= DFA; part++) {
    g_string_append_printf(dot, "  subgraph cluster%u {\n  label=", part);
    dot_append_string(dot, title_of(part));
    g_string_append(dot, ";\n");
    diagram_write_dot(((const Pair *)drawing)->parts[part], part == NFA ? "n" : "d", dot);
    g_string_append(dot, "  }\n");
  }
}

static void clear(Drawing *drawing) {
  Pair *self = (Pair *)drawing;
  subsets_free(self->subsets);
  diagram_free(self->parts[NFA]);
  diagram_free(self->parts[DFA]);
}

/* Side by side, unless one above the other can be shown much larger. */
static void arrange(Pair *self) {
  const Drawing *nfa = &self->parts[NFA]->drawing, *dfa = &self->parts[DFA]->drawing;
  Box row = {0, 0, nfa->width + GAP + dfa->width, TITLE + MAX(nfa->height, dfa->height)};
  Box column = {0, 0, MAX(nfa->width, dfa->width), 2 * TITLE + nfa->height + dfa->height};
  gboolean stacked = 1.2 * MAX(column.width, USUAL_SHAPE * column.height) <
                         MAX(row.width, USUAL_SHAPE * row.height) &&
                     row.width > 800;
  self->top[NFA] = TITLE;
  self->top[DFA] = stacked ? 2 * TITLE + nfa->height : TITLE;
  self->left[DFA] = stacked ? 0 : nfa->width + GAP;
  self->drawing.width = stacked ? column.width : row.width;
  self->drawing.height = stacked ? column.height : row.height;
}

Drawing *subsets_draw(Pattern *pattern, PatternFault **fault) {
  static const DrawingClass class = {paint, clear, caption, NULL, write_dot, show_step, step_at};
  Subsets *subsets = subsets_new(pattern, fault);
  if (subsets == NULL)
    return NULL;
  const char *const *letters = (const char *const *)pattern->letters;
  Pair *self = drawing_new(&class, sizeof *self);
  self->subsets = subsets;
  self->drawing.last_step = self->drawing.halfway = subsets->last_step;
  self->parts[NFA] = diagram_of_automaton(pattern->nfa, letters);
  self->parts[DFA] = diagram_begin_automaton(subsets->dfa, letters);
  for (guint state = 0; state < subsets->dfa->n_states; state++)
    self->parts[DFA]->nodes[state].label = subsets_name(subsets, state);
  diagram_lay_out(self->parts[DFA]);
  arrange(self);
  return &self->drawing;
}
