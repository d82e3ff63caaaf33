/* Parse trees, one to a step. Each leaf has a column of its own and a parent stands over the middle
 * of its children, so nothing overlaps, and the word can be read along the bottom. */
#include "puzzles/pattern/parsing.h"
#include "ui/render/diagrams/candidates.h"
#include "ui/render/diagrams/picture-private.h"

#include <glib/gi18n.h>

#define TEXT_SIZE 13.0
#define MARGIN 10.0
#define LEVEL 38.0
#define NODE 22.0
#define FOOT 18.0

typedef struct {
  guint depth, n_children;
  double first, last; /* the x of its outermost children, or of its own column */
} Place;

typedef struct {
  Drawing drawing;
  Narrowing *narrowing;
  GPtrArray *trees;
  Place *places; /* for the nodes of the present tree */
  double column, bottom;
} Trees;

static const GArray *tree_of(const Trees *self) { return self->trees->pdata[self->drawing.step]; }

static const HnParseNode *node_of(const Trees *self, guint node) {
  return &g_array_index(tree_of(self), HnParseNode, node);
}

static const char *name_of(const Trees *self, guint index) {
  const Pattern *pattern = self->narrowing->pattern;
  const HnParseNode *node = node_of(self, index);
  return node->letters != 0 ? pattern->letters[hn_domain_first(node->letters)]
                            : hn_grammar_name(pattern->grammar, node->symbol);
}

static double x_of(const Place *place) { return (place->first + place->last) / 2; }

static double y_of(guint depth) { return MARGIN + NODE / 2 + depth * LEVEL; }

static void show_step(Drawing *drawing) {
  Trees *self = (Trees *)drawing;
  guint n = tree_of(self)->len, deepest = 0, n_columns = 0;
  g_free(self->places);
  Place *places = self->places = g_new0(Place, n);
  self->column = 34;
  for (guint i = 0; i < n; i++) {
    self->column = MAX(self->column, text_width(name_of(self, i), TEXT_SIZE, TEXT_BOLD) + 20);
    if (i == 0)
      continue;
    places[i].depth = places[node_of(self, i)->parent].depth + 1;
    places[node_of(self, i)->parent].n_children++;
  }
  for (guint i = 0; i < n; i++) {
    if (places[i].n_children > 0)
      continue;
    places[i].first = places[i].last = MARGIN + (n_columns++ + 0.5) * self->column;
    deepest = MAX(deepest, places[i].depth + (node_of(self, i)->letters == 0)); /* its ε */
  }
  for (guint i = n; i-- > 1;) { /* children before parents, and from right to left */
    Place *parent = &places[node_of(self, i)->parent];
    parent->first = x_of(&places[i]);
    parent->last = MAX(parent->last, parent->first);
  }
  self->bottom = y_of(deepest);
  drawing->width = 2 * MARGIN + n_columns * self->column;
  drawing->height = self->bottom + NODE / 2 + FOOT + MARGIN / 2;
}

static void paint_branches(const Trees *self, cairo_t *cr, const Theme *theme) {
  for (guint i = 0; i < tree_of(self)->len; i++) {
    const Place *place = &self->places[i];
    double x = x_of(place), y = y_of(place->depth);
    if (i > 0) {
      cairo_move_to(cr, x_of(&self->places[node_of(self, i)->parent]), y - LEVEL + NODE / 2);
      cairo_line_to(cr, x, y - NODE / 2);
    }
    if (node_of(self, i)->letters != 0) {
      cairo_line_to(cr, x, self->bottom - NODE / 2);
    } else if (place->n_children == 0) {
      cairo_move_to(cr, x, y + NODE / 2);
      cairo_line_to(cr, x, y + LEVEL - NODE / 2);
    }
  }
  colour_use(cr, theme->faint);
  cairo_set_line_width(cr, 1.1);
  cairo_stroke(cr);
}

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const Trees *self = (const Trees *)drawing;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  paint_branches(self, cr, theme);
  for (guint i = 0; i < tree_of(self)->len; i++) {
    const Place *place = &self->places[i];
    gboolean leaf = node_of(self, i)->letters != 0;
    double width = MAX(text_width(name_of(self, i), TEXT_SIZE, TEXT_BOLD) + 12, NODE + 2);
    Box box = {x_of(place) - width / 2, (leaf ? self->bottom : y_of(place->depth)) - NODE / 2,
               width, NODE};
    if (leaf) {
      g_autofree char *position = g_strdup_printf("%u", node_of(self, i)->span.start + 1);
      tile_paint(&canvas, box, name_of(self, i), TEXT_SIZE, FALSE);
      canvas_text(&canvas, (Box){box.x, box.y + NODE, width, FOOT}, position, 11, theme->faint,
                  TEXT_CENTRE);
      continue;
    }
    canvas_frame(&canvas, box, NODE / 2, 1.2, theme->ink);
    canvas_text(&canvas, box, name_of(self, i), TEXT_SIZE, theme->ink, TEXT_BOLD);
    box.y += LEVEL;
    if (place->n_children == 0)
      canvas_text(&canvas, box, "ε", TEXT_SIZE, theme->faint, TEXT_CENTRE);
  }
}

static char *caption(const Drawing *drawing) {
  const Trees *self = (const Trees *)drawing;
  const HnNearest *nearest = self->narrowing->nearest;
  g_autofree char *word = parsing_tree_word(self->narrowing->pattern, tree_of(self));
  return g_strdup_printf(nearest != NULL && nearest->distance > 0
                             ? _("No word fits exactly. This is a parse tree of the nearest, %s.")
                             : _("This is a parse tree of %s, which fits the line. Each symbol’s "
                                 "children are the right side of one of its rules."),
                         word);
}

static char *in_words(const Drawing *drawing) {
  const Trees *self = (const Trees *)drawing;
  return parsing_tree_text(self->narrowing->pattern, tree_of(self));
}

static void write_dot(const Drawing *drawing, GString *dot) {
  const Trees *self = (const Trees *)drawing;
  g_string_append(dot, "  ordering=out;\n  edge [dir=none];\n");
  for (guint i = 0; i < tree_of(self)->len; i++) {
    gboolean leaf = node_of(self, i)->letters != 0;
    g_string_append_printf(dot, "  n%u [label=", i);
    dot_append_string(dot, name_of(self, i));
    g_string_append(dot, leaf ? ", shape=box];\n" : "];\n");
    if (i > 0)
      g_string_append_printf(dot, "  n%u -> n%u;\n", node_of(self, i)->parent, i);
    if (!leaf && self->places[i].n_children == 0)
      g_string_append_printf(dot, "  e%u [label=\"ε\", shape=plain];\n  n%u -> e%u;\n", i, i, i);
  }
}

static void clear(Drawing *drawing) {
  Trees *self = (Trees *)drawing;
  narrowing_unref(self->narrowing);
  g_ptr_array_unref(self->trees);
  g_free(self->places);
}

Drawing *trees_draw(Narrowing *narrowing, guint64 seed, PatternFault **fault) {
  static const DrawingClass class = {paint, clear, caption, in_words, write_dot, show_step};
  GPtrArray *trees = parsing_trees(narrowing, seed, PICTURE_WORDS, fault);
  if (trees == NULL)
    return NULL;
  Trees *self = drawing_new(&class, sizeof *self);
  self->narrowing = narrowing_ref(narrowing);
  self->trees = trees;
  self->drawing.last_step = trees->len - 1;
  return &self->drawing;
}
