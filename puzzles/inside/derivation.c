/* The core tells only what it learned. The way there is retraced from the recorded reasons, in
 * which entries are numbered in the order of the trail. */
#include "puzzles/inside/derivation.h"

static int latest_first(gconstpointer a, gconstpointer b) {
  return (*(const guint *)a < *(const guint *)b) - (*(const guint *)a > *(const guint *)b);
}

gboolean entries_have(const GArray *entries, guint entry) {
  for (guint i = 0; i < entries->len; i++)
    if (g_array_index(entries, guint, i) == entry)
      return TRUE;
  return FALSE;
}

/* Adds an entry's causes to a clause, and returns how many of the new ones are of this level. */
static guint add_causes(const Recording *recording, guint index, guint level, GHashTable *clause) {
  const Entry *entry = recording_entry(recording, index);
  guint n_of_level = 0;
  for (guint i = 0; i < entry->n_causes; i++) {
    guint cause = recording_link(recording, entry->first_cause + i);
    guint own = recording_entry(recording, cause)->level;
    if (own > 0 && g_hash_table_add(clause, GUINT_TO_POINTER(cause)))
      n_of_level += own == level;
  }
  return n_of_level;
}

static GArray *list_clause(GHashTable *clause) {
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(guint));
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, clause);
  for (gpointer key; g_hash_table_iter_next(&iterator, &key, NULL);)
    g_array_append_val(entries, (guint){GPOINTER_TO_UINT(key)});
  g_array_sort(entries, latest_first);
  return entries;
}

GArray *derivation_causes(const Recording *recording, guint entry) {
  g_autoptr(GHashTable) clause = g_hash_table_new(NULL, NULL);
  add_causes(recording, entry, 0, clause);
  return list_clause(clause);
}

Derivation *derivation_new(const Recording *recording, guint conflict) {
  g_autoptr(GArray) causes = derivation_causes(recording, conflict);
  if (causes->len == 0)
    return NULL;
  guint at = g_array_index(causes, guint, 0), level = recording_entry(recording, at)->level;
  GArray *pivots = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) clause = g_hash_table_new(NULL, NULL);
  for (guint open = add_causes(recording, conflict, level, clause); open > 1; open--) {
    g_assert(recording_entry(recording, at)->level == level);
    g_array_append_val(pivots, at);
    open += add_causes(recording, at, level, clause);
    do
      at = recording_entry(recording, at)->below;
    while (!g_hash_table_contains(clause, GUINT_TO_POINTER(at)));
  }
  return g_memdup2(&(Derivation){recording, conflict, at, level, pivots}, sizeof(Derivation));
}

void derivation_free(Derivation *derivation) {
  g_array_unref(derivation->pivots);
  g_free(derivation);
}

GArray *derivation_clause(const Derivation *derivation, guint n_resolved) {
  g_assert(n_resolved <= derivation->pivots->len);
  g_autoptr(GHashTable) clause = g_hash_table_new(NULL, NULL);
  add_causes(derivation->recording, derivation->conflict, 0, clause);
  for (guint i = 0; i < n_resolved; i++) {
    g_hash_table_remove(clause, GUINT_TO_POINTER(derivation_pivot(derivation, i)));
    add_causes(derivation->recording, derivation_pivot(derivation, i), 0, clause);
  }
  return list_clause(clause);
}

GArray *derivation_dropped(const Derivation *derivation, const Moment *moment) {
  g_autoptr(GArray) last = derivation_clause(derivation, derivation->pivots->len);
  g_autoptr(GHashTable) dropped = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < last->len; i++)
    g_hash_table_add(dropped, GUINT_TO_POINTER(g_array_index(last, guint, i)));
  for (guint i = 0; i < moment->n_links; i++)
    g_hash_table_remove(
        dropped, GUINT_TO_POINTER(recording_link(derivation->recording, moment->first_link + i)));
  return list_clause(dropped);
}
