/* The names of a recording's facts and clauses. */
#include "puzzles/inside/words.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

enum { MOST_NAMED = 12, MOST_CLAUSE_LITERALS = 40 };

char *fact_name(const Document *document, HnFact fact) {
  HnDomain full = hn_domain_full(document->n_values), values = full & fact.values;
  gboolean excludes = hn_domain_size(full & ~values) < hn_domain_size(values);
  g_autofree char *cell = document->kind->cell_name(document, fact.cell);
  GString *name = g_string_new(cell);
  const char *sign = excludes ? "≠" : "=";
  for (HnDomain rest = excludes ? full & ~values : values; rest; rest &= rest - 1, sign = "/") {
    g_autofree char *value =
        document->kind->value_name(document, fact.cell / document->columns, hn_domain_first(rest));
    g_string_append_printf(name, "%s%s", sign, value);
  }
  return g_string_free(name, FALSE);
}

char *entry_name(const Recording *recording, const Entry *entry, gboolean denied) {
  if (entry->fact.cell == HN_NO_INDEX)
    return g_strdup_printf("%sh%u", (entry->literal & 1) != (guint)denied ? "¬" : "",
                           entry->literal >> 1);
  return fact_name(recording->board->document,
                   (HnFact){entry->fact.cell, denied ? ~entry->fact.values : entry->fact.values});
}

char *entry_denial(const Recording *recording, const Entry *entry) {
  if (entry->fact.cell == HN_NO_INDEX || !hn_domain_is_single(entry->fact.values))
    return entry_name(recording, entry, TRUE);
  g_autofree char *name = entry_name(recording, entry, FALSE);
  return g_strconcat("¬", name, NULL);
}

char *entries_list(const Recording *recording, const guint *entries, guint n, ListStyle style) {
  guint most = style == LIST_FACTS ? MOST_NAMED : style == LIST_WHOLE ? n : MOST_CLAUSE_LITERALS;
  const char *separator = style == LIST_FACTS ? ", " : " ∨ ";
  GString *list = g_string_new(NULL);
  for (guint i = 0; i < MIN(n, most); i++) {
    const Entry *entry = recording_entry(recording, entries[i]);
    g_autofree char *name = style >= LIST_DENIALS
                                ? entry_denial(recording, entry)
                                : entry_name(recording, entry, style == LIST_CLAUSE);
    g_string_append_printf(list, "%s%s", i ? separator : "", name);
  }
  if (n > most)
    g_string_append_printf(list, "%s…", separator);
  return g_string_free(list, FALSE);
}

char *entry_source(const Recording *recording, const Entry *entry) {
  const Board *board = recording->board;
  if (entry->rule != HN_NO_INDEX)
    return board->document->kind->rule_text(board, entry->rule);
  if (entry->clause != HN_NO_INDEX)
    return g_strdup_printf(_("The rule here is learned clause %u."), entry->clause);
  return g_strdup(_("The rule here is a clause that the problem was translated into."));
}
