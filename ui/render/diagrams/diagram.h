/* Pictures of automata and of layered graphs, for the screen and for export. */
#pragma once

#include "puzzles/board/board.h"
#include "ui/render/diagrams/drawing.h"

#include <hence/explain.h>
#include <hence/graph.h>

/* Laid out when made, which any thread may do. One that is too large to read paints a sentence that
 * says so, and can still be written as DOT. */
typedef struct Diagram Diagram;

/* `letters` names each letter, in plain text. Long names are shortened and get a key. */
Diagram *diagram_of_automaton(const HnNfa *nfa, const char *const *letters);

/* `positions` heads each layer of edges, or is NULL to count them from 1. */
Diagram *diagram_of_graph(HnGraph *graph, const char *const *letters, const char *const *positions);

/* The layered graph of a step's rule, with the edges that the step's facts cut. NULL unless the
 * step is over one automaton. */
Diagram *diagram_of_step(const Board *board, const HnStep *step);

void diagram_free(Diagram *diagram);

/* The same object, and the same reference. */
static inline Drawing *diagram_drawing(Diagram *diagram) { return (Drawing *)diagram; }

/* Shows which edges of a layered graph these domains cut, and which are then on no path; nothing
 * moves. `focus` has, for each position, the letters whose edges are to stand out. Both are copied,
 * and either may be NULL. */
void diagram_narrow(Diagram *diagram, const HnDomain *domains, const HnDomain *focus);

/* The edge of a layered graph whose label is at a point, or HN_NO_INDEX. */
guint diagram_edge_at(const Diagram *diagram, double x, double y);

/* Makes one edge stand out, until the next narrowing. */
void diagram_focus_edge(Diagram *diagram, guint edge);

/* Paints from the origin to this size. The background is left as it is. */
void diagram_size(const Diagram *diagram, double *width, double *height);
void diagram_paint(const Diagram *diagram, cairo_t *cr, const Theme *theme);

/* A new sentence with its sizes, for captions and screen readers. */
char *diagram_summary(const Diagram *diagram);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Diagram, diagram_free)
