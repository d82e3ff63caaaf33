/* What to light on the grid at a moment of a recorded search. */
#include "ui/inside/inside-private.h"

enum { HELPER_DEPTH = 3 };

/* Adds an entry's fact, or for a helper variable the facts behind it, unless they came at or after
 * the entry `before`. `seen` keeps each from being followed twice. */
static void add_facts(const Recording *recording, guint index, guint before, guint depth,
                      GHashTable *seen, GArray *facts) {
  const Entry *entry = recording_entry(recording, index);
  if (!g_hash_table_add(seen, GUINT_TO_POINTER(index)))
    return;
  if (entry->fact.cell != HN_NO_INDEX && (index < before || entry->below == HN_NO_INDEX))
    g_array_append_val(facts, entry->fact);
  for (guint i = 0; entry->fact.cell == HN_NO_INDEX && depth > 0 && i < entry->n_causes; i++)
    add_facts(recording, recording_link(recording, entry->first_cause + i), before, depth - 1, seen,
              facts);
}

static Overlay *overlay_of_entries(const Recording *recording, guint first, guint end) {
  Overlay *overlay = overlay_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint index = first; index < end; index++) {
    const Entry *entry = recording_entry(recording, index);
    gboolean given =
        entry->level == 0 && entry->n_causes == 0 && index > first && entry->below == HN_NO_INDEX;
    if (given || (entry->fact.cell == HN_NO_INDEX && index > first))
      continue;
    if (entry->fact.cell != HN_NO_INDEX)
      g_array_append_val(entry->decided ? overlay->supposed : overlay->hence, entry->fact);
    g_hash_table_add(seen, GUINT_TO_POINTER(index));
    for (guint i = 0; i < entry->n_causes; i++)
      add_facts(recording, recording_link(recording, entry->first_cause + i), first, HELPER_DEPTH,
                seen, overlay->because);
  }
  const Entry *entry = recording_entry(recording, first);
  if (entry->rule != HN_NO_INDEX)
    overlay_light_rule(overlay, recording->board, entry->rule);
  overlay->clash = entry->literal == HN_FALSE;
  return overlay;
}

Overlay *recording_entry_overlay(const Recording *recording, guint entry) {
  return overlay_of_entries(recording, entry, entry + 1);
}

Overlay *recording_overlay(const Recording *recording, const Moment *moment) {
  if (moment->type == MOMENT_START || moment->type >= MOMENT_RESTART)
    return NULL;
  if (moment->type <= MOMENT_GRAPH)
    return overlay_of_entries(recording, moment->first, moment->end);
  if (moment->type == MOMENT_RESOLUTION) {
    g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
    return recording_entry_overlay(recording, derivation_pivot(derivation, moment->n_resolved - 1));
  }
  Overlay *overlay = overlay_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 1; i < moment->n_links; i++)
    add_facts(recording, recording_link(recording, moment->first_link + i), HN_NO_INDEX,
              HELPER_DEPTH, seen, overlay->because);
  HnFact point = recording_entry(recording, recording_link(recording, moment->first_link))->fact;
  if (point.cell != HN_NO_INDEX && moment->type == MOMENT_BACKJUMP)
    g_array_append_val(overlay->lit, point.cell);
  else if (point.cell != HN_NO_INDEX)
    g_array_append_val(overlay->supposed, point);
  return overlay;
}
