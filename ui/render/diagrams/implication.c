#include "ui/render/diagrams/implication.h"

#include "puzzles/inside/words.h"
#include "ui/render/diagrams/placing.h"
#include "ui/render/scene/canvas.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_SIZE 12.0
#define NODE_HEIGHT 22.0
#define NOTE_HEIGHT 15.0
#define MARGIN 12.0
#define HEADING 22.0

/* More than these are drawn in summary: one dotted arrow stands for the way between two nodes. */
enum { MOST_BEFORE_UIP = 8, MOST_AFTER_UIP = 60, MOST_AT_CUT = 60, MOST_ARROWS = 500 };

/* Up to this many resolved facts get a column each, so that every cut is one upright line. */
enum { MOST_SPREAD = 8, LONGEST_RULE_NAME = 8 };

/* Where a node stands. It is the same at every moment of a conflict, so nothing moves. */
typedef enum {
  PLACE_BEFORE, /* of the conflict's level, on the way from its decision to the UIP */
  PLACE_UIP,
  PLACE_EARLIER, /* of an earlier level */
  PLACE_AFTER,
  PLACE_CONFLICT,
} Place;

typedef enum {
  LOOK_PLAIN,
  LOOK_UIP,
  LOOK_DENIED,   /* by the present clause */
  LOOK_DROPPED,  /* at the cut, but implied by the clause's other facts */
  LOOK_RESOLVED, /* on the conflict's side of the cut */
  LOOK_CONFLICT,
} Look;

typedef struct {
  guint entry;
  Place place;
  Look look;
  char *label, *source; /* the second names what forced it, and may be NULL */
} Node;

typedef struct {
  Drawing drawing;
  Recording *recording;
  Moment moment;
  Derivation *derivation;
  GArray *nodes; /* Node, by rank */
  Placing placing;
  guint uip, latest, chosen; /* nodes; the last may be HN_NO_INDEX */
  gboolean summary_before, summary_after;
  double cut; /* 0 if it is not a straight line */
} Implication;

static const Node *node_at(const GArray *nodes, guint node) {
  return &g_array_index(nodes, Node, node);
}

static guint find_node(const GArray *nodes, guint entry) {
  for (guint node = 0; node < nodes->len; node++)
    if (node_at(nodes, node)->entry == entry)
      return node;
  return HN_NO_INDEX;
}

static char *source_of(const Recording *recording, const Entry *entry) {
  const char *rule =
      entry->rule != HN_NO_INDEX ? recording->board->rule_names->pdata[entry->rule] : NULL;
  if (rule != NULL && g_utf8_strlen(rule, -1) <= LONGEST_RULE_NAME)
    /* Translators: under a fact in a graph: the short name of the rule that forced it, as "r3". */
    return g_strdup_printf(_("by %s"), rule);
  return entry->clause != HN_NO_INDEX ? g_strdup_printf(_("by clause %u"), entry->clause) : NULL;
}

static void add_node(const Implication *graph, GArray *nodes, guint index, Place place, Look look) {
  const Entry *entry = recording_entry(graph->recording, index);
  g_autofree char *name =
      place == PLACE_CONFLICT ? NULL : entry_name(graph->recording, entry, FALSE);
  Node node = {index, place, look,
               name ? g_strdup_printf("%s @%u", name, entry->level) : g_strdup(_("conflict")),
               place != PLACE_EARLIER ? source_of(graph->recording, entry) : NULL};
  g_array_append_val(nodes, node);
}

/* The entries of the UIP's level that lead to it, the latest first. */
static GArray *find_ancestors(const Derivation *derivation) {
  const Recording *recording = derivation->recording;
  GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
  for (guint at = derivation->uip; at != HN_NO_INDEX; at = recording_entry(recording, at)->below) {
    const Entry *entry = recording_entry(recording, at);
    if (entry->level < derivation->level)
      break;
    if (g_hash_table_contains(wanted, GUINT_TO_POINTER(at)))
      g_array_append_val(found, at);
    else if (at != derivation->uip)
      continue;
    for (guint i = 0; i < entry->n_causes; i++)
      g_hash_table_add(wanted, GUINT_TO_POINTER(recording_link(recording, entry->first_cause + i)));
  }
  return found;
}

static void node_clear(gpointer node) {
  g_free(((Node *)node)->label);
  g_free(((Node *)node)->source);
}

/* Unless `whole`, only as many as can be drawn. */
static GArray *list_nodes(const Implication *graph, const GArray *before, gboolean whole) {
  const Derivation *derivation = graph->derivation;
  const Moment *moment = &graph->moment;
  g_autoptr(GArray) clause = derivation_clause(derivation, moment->n_resolved);
  g_autoptr(GArray) last = derivation_clause(derivation, derivation->pivots->len);
  g_autoptr(GArray) dropped = derivation_dropped(derivation, moment);
  GArray *nodes = g_array_new(FALSE, FALSE, sizeof(Node));
  g_array_set_clear_func(nodes, node_clear);
  for (guint i = before->len; i-- > 0 && (whole || !graph->summary_before || nodes->len == 0);)
    add_node(graph, nodes, g_array_index(before, guint, i), PLACE_BEFORE, LOOK_PLAIN);
  for (guint i = 0; i < last->len && (whole || i < MOST_AT_CUT); i++) {
    guint entry = g_array_index(last, guint, i);
    add_node(graph, nodes, entry, i == 0 ? PLACE_UIP : PLACE_EARLIER,
             i == 0 && moment->type >= MOMENT_CUT                             ? LOOK_UIP
             : moment->type == MOMENT_LEARNED && entries_have(dropped, entry) ? LOOK_DROPPED
             : entries_have(clause, entry)                                    ? LOOK_DENIED
                                                                              : LOOK_PLAIN);
  }
  for (guint i = derivation->pivots->len; i-- > 0 && (whole || !graph->summary_after);) {
    guint entry = derivation_pivot(derivation, i);
    add_node(graph, nodes, entry, PLACE_AFTER,
             i < moment->n_resolved        ? LOOK_RESOLVED
             : entries_have(clause, entry) ? LOOK_DENIED
                                           : LOOK_PLAIN);
  }
  add_node(graph, nodes, derivation->conflict, PLACE_CONFLICT, LOOK_CONFLICT);
  return nodes;
}

static gboolean is_summary(const Implication *graph, guint to) {
  return to == graph->uip
             ? graph->summary_before
             : node_at(graph->nodes, to)->place == PLACE_CONFLICT && graph->summary_after;
}

static gboolean has_arrow(const Implication *graph, guint from, guint to) {
  const Node *source = node_at(graph->nodes, from), *target = node_at(graph->nodes, to);
  if (target->place == PLACE_EARLIER)
    return FALSE;
  if (is_summary(graph, to))
    return (source->place == PLACE_BEFORE) == (target->place == PLACE_UIP);
  const Entry *entry = recording_entry(graph->recording, target->entry);
  for (guint i = 0; i < entry->n_causes; i++)
    if (recording_link(graph->recording, entry->first_cause + i) == source->entry)
      return TRUE;
  return FALSE;
}

static gboolean crosses_cut(const Node *from, const Node *to) {
  return from->look < LOOK_RESOLVED && to->look >= LOOK_RESOLVED;
}

/* Everything at the last cut shares the UIP's rank, so that this cut is always one upright line. */
static void place(Implication *graph) {
  guint n = graph->nodes->len, n_pivots = graph->derivation->pivots->len;
  PlacedNode *places = g_new0(PlacedNode, n);
  GArray *arcs = g_array_new(FALSE, FALSE, sizeof(PlacedArc));
  for (guint to = 0; to < n; to++) {
    const Node *node = node_at(graph->nodes, to);
    guint follows = node->place >= PLACE_AFTER && n_pivots <= MOST_SPREAD ? to - 1 : graph->uip;
    places[to] =
        (PlacedNode){to > graph->uip ? places[follows].rank + (node->place >= PLACE_AFTER) : 0,
                     text_width(node->label, TEXT_SIZE, TEXT_BOLD) / 2 + 9,
                     NODE_HEIGHT / 2 + (node->place == PLACE_UIP ? NOTE_HEIGHT : 1),
                     NODE_HEIGHT / 2 + (node->source != NULL ? NOTE_HEIGHT : 1)};
    for (guint from = 0, drawn = 0; from < to; from++)
      if (has_arrow(graph, from, to) && (drawn++ == 0 || arcs->len < MOST_ARROWS)) {
        g_array_append_val(arcs, ((PlacedArc){from, to, .label_height = 2}));
        places[to].rank = MAX(places[to].rank, places[from].rank + 1);
      }
  }
  guint n_arcs = arcs->len;
  graph->placing = (Placing){places, (PlacedArc *)g_array_free(arcs, FALSE), n, n_arcs};
  placing_place(&graph->placing, NULL);
  gboolean straight = n_pivots <= MOST_SPREAD || graph->moment.n_resolved == n_pivots;
  for (guint node = 0; straight && node_at(graph->nodes, node)->look < LOOK_RESOLVED; node++)
    graph->cut = MAX(graph->cut, MARGIN + places[node].x + places[node].half_width + 9);
}

static Box node_box(const Implication *graph, guint node) {
  const PlacedNode *place = &graph->placing.nodes[node];
  return (Box){MARGIN + place->x - place->half_width, HEADING + place->y - NODE_HEIGHT / 2,
               2 * place->half_width, NODE_HEIGHT};
}

static void paint_arrow(const Implication *graph, cairo_t *cr, const PlacedArc *arc) {
  const PlacedNode *from = &graph->placing.nodes[arc->from], *to = &graph->placing.nodes[arc->to];
  double tip = to->x - to->half_width;
  cairo_set_dash(cr, (double[]){2, 3}, is_summary(graph, arc->to) ? 2 : 0, 0);
  cairo_move_to(cr, from->x + from->half_width, from->y);
  placing_follow(cr, (const PlacedRun *)arc->runs->data, arc->runs->len);
  placing_follow(cr, &(PlacedRun){tip - 5, tip - 5, to->y}, 1);
  cairo_stroke(cr);
  cairo_move_to(cr, tip, to->y);
  cairo_rel_line_to(cr, -7, -3);
  cairo_rel_line_to(cr, 0, 6);
  cairo_fill(cr);
}

static gboolean is_strong(Look look) {
  return look == LOOK_UIP || look == LOOK_DENIED || look == LOOK_CONFLICT;
}

/* A decision is square and a deduction round; what the clause denies is bold and tinted. */
static void paint_node(const Implication *graph, const Canvas *canvas, guint index) {
  const Theme *theme = canvas->theme;
  const Colour colours[] = {theme->ink,   theme->supposed, theme->reason,
                            theme->faint, theme->bad,      theme->bad};
  const Node *node = node_at(graph->nodes, index);
  Box box = node_box(graph, index);
  gboolean strong = is_strong(node->look);
  double radius = recording_entry(graph->recording, node->entry)->decided ? 1 : NODE_HEIGHT / 2;
  canvas_fill(canvas, box, radius,
              colour_mix(theme->paper, colours[node->look], strong ? 0.16 : 0));
  cairo_set_dash(canvas->cr, (double[]){3, 3}, node->look == LOOK_DROPPED ? 2 : 0, 0);
  canvas_frame(canvas, box, radius, strong ? 2 : 1, colours[node->look]);
  cairo_set_dash(canvas->cr, NULL, 0, 0);
  canvas_text(canvas, box, node->label, TEXT_SIZE,
              node->look == LOOK_DROPPED ? theme->faint : theme->ink,
              strong ? TEXT_BOLD : TEXT_CENTRE);
  if (node->look == LOOK_UIP)
    canvas_text(canvas, (Box){box.x, box.y - NOTE_HEIGHT - 1, box.width, NOTE_HEIGHT},
                _("first UIP"), 11, theme->supposed, TEXT_BOLD | TEXT_SHRINK);
  if (node->source != NULL)
    canvas_text(canvas, (Box){box.x, box.y + NODE_HEIGHT + 1, box.width, NOTE_HEIGHT - 2},
                node->source, 10.5, theme->faint, TEXT_SHRINK);
  if (index == graph->chosen)
    canvas_frame(canvas, box_inset(box, -3), radius + 3, 2, theme->accent);
}

static void paint_cut(const Implication *graph, const Canvas *canvas) {
  double cut = round(graph->cut), width = graph->drawing.width, height = graph->drawing.height;
  Colour ink = canvas->theme->bad;
  canvas_fill(canvas, (Box){cut, 0, width - cut, height}, 0, colour_faded(ink, 0.05));
  for (guint dash = 0; dash * 10 < height; dash++)
    canvas_fill(canvas, (Box){cut - 1, dash * 10, 2, 6}, 0, ink);
  /* Translators: a noun: the cut through an implication graph. */
  canvas_text(canvas, (Box){cut + 6, 2, 100, 16}, _("cut"), TEXT_SIZE, ink, TEXT_BOLD | TEXT_START);
}

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const Implication *graph = (const Implication *)drawing;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  if (graph->cut > 0)
    paint_cut(graph, &canvas);
  cairo_save(cr);
  cairo_translate(cr, MARGIN, HEADING);
  for (gboolean crossing = FALSE; crossing <= TRUE; crossing++) {
    cairo_set_line_width(cr, crossing ? 1.7 : 1.1);
    colour_use(cr, crossing ? theme->reason : theme->faint);
    for (guint a = 0; a < graph->placing.n_arcs; a++) {
      const PlacedArc *arc = &graph->placing.arcs[a];
      if (crosses_cut(node_at(graph->nodes, arc->from), node_at(graph->nodes, arc->to)) == crossing)
        paint_arrow(graph, cr, arc);
    }
  }
  cairo_restore(cr);
  for (guint node = 0; node < graph->nodes->len; node++)
    paint_node(graph, &canvas, node);
}

/* A file has room for every node, even where the picture sums them up. */
static void write_dot(const Drawing *drawing, GString *dot) {
  static const char *const styles[] = {"",
                                       ", penwidth=2, color=purple",
                                       ", penwidth=2, color=darkorange",
                                       ", style=dashed",
                                       ", color=red",
                                       ", penwidth=2, color=red"};
  const Implication *graph = (const Implication *)drawing;
  g_autoptr(GArray) before = find_ancestors(graph->derivation);
  g_autoptr(GArray) nodes = list_nodes(graph, before, TRUE);
  g_string_append(dot, "  rankdir=LR;\n");
  for (guint to = 0; to < nodes->len; to++) {
    const Node *node = node_at(nodes, to);
    dot_append_string(g_string_append(dot, "  "), node->label);
    g_string_append_printf(dot, " [shape=%s%s",
                           recording_entry(graph->recording, node->entry)->decided ? "box"
                                                                                   : "ellipse",
                           styles[node->look]);
    if (node->look == LOOK_UIP)
      dot_append_string(g_string_append(dot, ", xlabel="), _("first UIP"));
    g_string_append(dot, "];\n");
    g_autoptr(GArray) causes = derivation_causes(graph->recording, node->entry);
    for (guint i = 0; node->place != PLACE_EARLIER && i < causes->len; i++) {
      guint from = find_node(nodes, g_array_index(causes, guint, i));
      if (from == HN_NO_INDEX)
        continue;
      dot_append_string(g_string_append(dot, "  "), node_at(nodes, from)->label);
      dot_append_string(g_string_append(dot, " -> "), node->label);
      dot_append_string(g_string_append(dot, " [label="), node->source ? node->source : "");
      g_string_append(dot,
                      crosses_cut(node_at(nodes, from), node) ? ", color=darkorange];\n" : "];\n");
    }
  }
}

static char *caption(const Drawing *drawing) {
  return g_strdup(_("The conflict’s implication graph"));
}

static void clear(Drawing *drawing) {
  Implication *graph = (Implication *)drawing;
  for (guint a = 0; a < graph->placing.n_arcs; a++)
    g_array_unref(graph->placing.arcs[a].runs);
  g_free(graph->placing.nodes);
  g_free(graph->placing.arcs);
  g_array_unref(graph->nodes);
  derivation_free(graph->derivation);
  recording_unref(graph->recording);
}

Drawing *implication_new(Recording *recording, const Moment *moment) {
  static const DrawingClass class = {paint, clear, caption, .write_dot = write_dot};
  g_assert(moment_is_analysis(moment));
  Implication *graph = drawing_new(&class, sizeof *graph);
  graph->recording = recording_ref(recording);
  graph->moment = *moment;
  graph->chosen = HN_NO_INDEX;
  const Derivation *derivation = graph->derivation = derivation_new(recording, moment->first);
  g_autoptr(GArray) before = find_ancestors(derivation);
  graph->summary_before = before->len > MOST_BEFORE_UIP;
  graph->summary_after = derivation->pivots->len > MOST_AFTER_UIP;
  graph->nodes = list_nodes(graph, before, FALSE);
  graph->latest = graph->uip = find_node(graph->nodes, derivation->uip);
  for (guint node = 0; node < graph->nodes->len; node++)
    if (node_at(graph->nodes, node)->place == PLACE_AFTER &&
        node_at(graph->nodes, node)->look == LOOK_DENIED)
      graph->latest = node;
  place(graph);
  graph->drawing.width = graph->placing.width + 2 * MARGIN;
  graph->drawing.height = graph->placing.height + HEADING + MARGIN;
  graph->drawing.focus = node_box(graph, graph->latest);
  return &graph->drawing;
}

void implication_choose(Drawing *drawing, guint entry) {
  Implication *graph = (Implication *)drawing;
  graph->chosen = find_node(graph->nodes, entry);
  if (graph->chosen != HN_NO_INDEX)
    drawing->focus = node_box(graph, graph->chosen);
}

guint implication_entry_at(const Drawing *drawing, double x, double y) {
  const Implication *graph = (const Implication *)drawing;
  for (guint node = 0; node < graph->nodes->len; node++)
    if (box_has(node_box(graph, node), x, y))
      return node_at(graph->nodes, node)->entry;
  return HN_NO_INDEX;
}

guint implication_entry_beside(const Drawing *drawing, gint direction) {
  const Implication *graph = (const Implication *)drawing;
  guint n = graph->nodes->len;
  return node_at(graph->nodes, graph->chosen == HN_NO_INDEX
                                   ? graph->latest
                                   : (graph->chosen + n + (guint)direction) % n)
      ->entry;
}
