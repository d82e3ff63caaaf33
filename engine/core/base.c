#include <hence/base.h>

GQuark hn_error_quark(void) { return g_quark_from_static_string("hn-error"); }

gboolean hn_limits_interrupted(const HnLimits *limits) {
  if (limits == NULL)
    return FALSE;
  if (limits->deadline != 0 && g_get_monotonic_time() >= limits->deadline)
    return TRUE;
  return limits->cancelled != NULL && limits->cancelled(limits->data);
}

void hn_stats_add(HnStats *total, const HnStats *part) {
  total->decisions += part->decisions;
  total->propagations += part->propagations;
  total->conflicts += part->conflicts;
  total->restarts += part->restarts;
  total->probes += part->probes;
  total->learned_literals += part->learned_literals;
  total->backjumped_levels += part->backjumped_levels;
  total->automaton_states += part->automaton_states;
  total->automaton_transitions += part->automaton_transitions;
  total->graph_nodes += part->graph_nodes;
  total->graph_edges += part->graph_edges;
  total->variables += part->variables;
  total->clauses += part->clauses;
  total->expression_size += part->expression_size;
}
