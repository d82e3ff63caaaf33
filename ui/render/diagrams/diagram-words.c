/* A diagram as text: for captions, for screen readers and for Graphviz. */
#include "ui/render/diagrams/diagram-private.h"

#include "puzzles/board/wording.h"

#include <glib/gi18n.h>

enum { MOST_SPOKEN_ARROWS = 40 };

char *diagram_summary(const Diagram *diagram) {
  const Placing *placing = &diagram->placing;
  if (!diagram->positions)
    return g_strdup_printf(_("States: %u. Arrows: %u."), placing->n_nodes, placing->n_arcs);
  guint dead = 0;
  for (guint a = 0; a < placing->n_arcs; a++)
    dead += diagram->arcs[a].state != ARC_LIVE;
  return g_strdup_printf(_("Nodes: %u. Edges: %u. Dead edges: %u."), placing->n_nodes,
                         placing->n_arcs, dead);
}

char *diagram_in_words(const Diagram *diagram) {
  const Placing *placing = &diagram->placing;
  g_autofree char *summary = diagram_summary(diagram);
  GString *text = g_string_new(diagram->notice ? diagram->notice : summary);
  if (diagram->positions || diagram->notice || placing->n_arcs > MOST_SPOKEN_ARROWS)
    return g_string_free(text, FALSE);
  for (guint state = 0, a = 0; state < placing->n_nodes; state++) {
    if (diagram->nodes[state].accepts)
      sentence_add(text, _("State %u accepts."), state);
    for (; a < placing->n_arcs && placing->arcs[a].from == state; a++) {
      g_autofree char *markup = diagram_arc_markup(diagram, &diagram->arcs[a]), *letters = NULL;
      pango_parse_markup(markup, -1, 0, NULL, &letters, NULL, NULL);
      /* Translators: an arrow of an automaton; %s is the letters that it reads. */
      sentence_add(text, _("From %u, “%s” leads to %u."), state, letters, placing->arcs[a].to);
    }
  }
  return g_string_free(text, FALSE);
}

static void write_node(const DiagramNode *node, const char *style, GString *dot) {
  g_autofree char *number = g_strdup_printf("%u", node->number);
  dot_append_string(dot, node->label != NULL ? node->label : number);
  if (node->badge != NULL)
    dot_append_string(g_string_append(dot, ", xlabel="), node->badge);
  g_string_append_printf(dot, "%s%s];\n", node->accepts ? ", shape=doublecircle" : "", style);
}

static void write_arc(const Diagram *diagram, const DiagramArc *arc, const char *style,
                      GString *dot) {
  g_autoptr(GString) label = g_string_new(NULL);
  for (HnDomain rest = arc->letters; rest; rest &= rest - 1)
    g_string_append_printf(label, "%s%s", rest == arc->letters ? "" : ",",
                           diagram->letters[hn_domain_first(rest)]);
  if (arc->cost)
    g_string_append_printf(label, " +%d", arc->cost);
  dot_append_string(dot, label->str);
  g_string_append_printf(dot, "%s];\n", style);
}

void diagram_write_dot(const Diagram *diagram, const char *prefix, GString *dot) {
  static const char *const styles[] = {"", ", style=dashed, color=red",
                                       ", style=dotted, color=gray"};
  const Placing *placing = &diagram->placing;
  const char *start = g_str_equal(prefix, "n") ? "" : prefix;
  if (placing->n_nodes > 0)
    g_string_append_printf(dot, "  %sstart [shape=point];\n  %sstart -> %s0;\n", start, start,
                           prefix);
  for (guint i = 0; i < placing->n_nodes; i++) {
    if (diagram->nodes[i].hidden)
      continue;
    g_string_append_printf(dot, "  %s%u [label=", prefix, i);
    write_node(&diagram->nodes[i], styles[diagram->nodes[i].dead ? ARC_STRANDED : ARC_LIVE], dot);
  }
  for (guint a = 0; a < placing->n_arcs; a++) {
    if (diagram->arcs[a].hidden)
      continue;
    g_string_append_printf(dot, "  %s%u -> %s%u [label=", prefix, placing->arcs[a].from, prefix,
                           placing->arcs[a].to);
    write_arc(diagram, &diagram->arcs[a], styles[diagram->arcs[a].state], dot);
  }
}
