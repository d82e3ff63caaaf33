/* A step's rule drawn apart from the grid, as its graph. */
#include "ui/render/diagrams/diagram.h"

#include "puzzles/board/kind.h"

static void narrow_line(const HnRule *rule, const GArray *facts, HnDomain *line) {
  for (guint f = 0; f < facts->len; f++)
    for (guint i = 0; i < rule->n_cells; i++)
      if (rule->cells[i] == g_array_index(facts, HnFact, f).cell)
        line[i] &= g_array_index(facts, HnFact, f).values;
}

Diagram *diagram_of_step(const Board *board, const HnStep *step) {
  if (step->type != HN_STEP_RULE || step->rules->len != 1)
    return NULL;
  const HnRule *rule = hn_model_rule(board->model, g_array_index(step->rules, guint, 0));
  if (rule->type != HN_RULE_REGULAR)
    return NULL;
  const Document *document = board->document;
  g_auto(GStrv) letters = g_new0(char *, rule->regular.nfa->n_letters + 1);
  for (guint value = 0; value < rule->regular.nfa->n_letters; value++)
    letters[value] =
        document->kind->value_name(document, rule->cells[0] / document->columns, (HnValue)value);
  g_auto(GStrv) positions = g_new0(char *, rule->n_cells + 1);
  g_autofree HnDomain *domains = g_new(HnDomain, rule->n_cells);
  g_autofree HnDomain *focus = g_new(HnDomain, rule->n_cells);
  for (guint i = 0; i < rule->n_cells; i++) {
    positions[i] = document->kind->cell_name(document, rule->cells[i]);
    domains[i] = focus[i] = G_MAXUINT64;
  }
  narrow_line(rule, step->because, domains);
  narrow_line(rule, step->hence, focus);
  for (guint i = 0; i < rule->n_cells; i++)
    focus[i] = ~focus[i];
  g_autoptr(HnGraph) graph = hn_graph_unfold(rule->regular.nfa, rule->n_cells, NULL);
  Diagram *diagram =
      diagram_of_graph(graph, (const char *const *)letters, (const char *const *)positions);
  diagram_narrow(diagram, domains, focus);
  return diagram;
}
