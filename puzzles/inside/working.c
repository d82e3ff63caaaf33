/* A derivation written out, and the student's part in it. */
#include "puzzles/inside/words.h"

#include <glib/gi18n.h>

static char *list(const Derivation *derivation, const GArray *entries, ListStyle style) {
  return entries_list(derivation->recording, (const guint *)entries->data, entries->len, style);
}

static char *name_of(const Derivation *derivation, guint entry) {
  return entry_name(derivation->recording, recording_entry(derivation->recording, entry), FALSE);
}

char *derivation_clause_text(const Derivation *derivation, guint n_resolved, ListStyle style) {
  g_autoptr(GArray) clause = derivation_clause(derivation, n_resolved);
  return list(derivation, clause, style);
}

char *derivation_reason_text(const Derivation *derivation, guint entry, ListStyle style) {
  g_autoptr(GArray) causes = derivation_causes(derivation->recording, entry);
  g_autofree char *name = name_of(derivation, entry), *others = list(derivation, causes, style);
  return g_strjoin(" ∨ ", name, causes->len > 0 ? others : NULL, NULL);
}

char *derivation_objection(const Derivation *derivation, guint n_resolved, guint entry) {
  guint level = recording_entry(derivation->recording, entry)->level;
  g_autofree char *name = name_of(derivation, entry);
  if (level != derivation->level)
    return g_strdup_printf(_("%s is of level %u, so it stays in the clause. Only facts of level %u "
                             "are resolved away."),
                           name, level, derivation->level);
  if (n_resolved == derivation->pivots->len)
    return g_strdup_printf(_("%s is the only fact of level %u that is left, so resolution stops."),
                           name, level);
  if (recording_entry(derivation->recording, entry)->decided)
    return g_strdup_printf(_("%s is a decision, so it has no reason to resolve with."), name);
  if (entry != derivation_pivot(derivation, n_resolved))
    return g_strdup_printf(_("Another fact in the clause was forced after %s. The engine takes the "
                             "latest first, so that no fact can come back once it has gone."),
                           name);
  return NULL;
}

/* Takes `clause` and `why`. */
static void add_line(GString *proof, guint number, char *clause, char *why) {
  g_string_append_printf(proof, "(%u) %s\n      %s\n", number, clause, why);
  g_free(clause);
  g_free(why);
}

char *derivation_proof(const Derivation *derivation, const Moment *moment) {
  const Recording *recording = derivation->recording;
  GString *proof = g_string_new(NULL);
  guint n = 1;
  add_line(proof, n, derivation_clause_text(derivation, 0, LIST_WHOLE),
           entry_source(recording, recording_entry(recording, derivation->conflict)));
  for (guint i = 0; i < derivation->pivots->len; i++, n += 2) {
    guint pivot = derivation_pivot(derivation, i);
    g_autofree char *name = name_of(derivation, pivot);
    add_line(proof, n + 1, derivation_reason_text(derivation, pivot, LIST_WHOLE),
             entry_source(recording, recording_entry(recording, pivot)));
    add_line(proof, n + 2, derivation_clause_text(derivation, i + 1, LIST_WHOLE),
             /* Translators: the numbers are those of two lines of a proof, and %s is a fact. */
             g_strdup_printf(_("Resolve (%u) with (%u) on %s."), n, n + 1, name));
  }
  g_autoptr(GArray) dropped = derivation_dropped(derivation, moment);
  if (dropped->len > 0)
    add_line(proof, n + 1,
             entries_list(recording, &g_array_index(recording->links, guint, moment->first_link),
                          moment->n_links, LIST_WHOLE),
             g_strdup(_("Leave out the facts that the others imply.")));
  return g_string_free(proof, FALSE);
}
