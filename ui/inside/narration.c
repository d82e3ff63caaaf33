/* A recorded search, told moment by moment. */
#include "ui/inside/recording.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

enum { MOST_NAMED = 12, MOST_CLAUSE_LITERALS = 40, MOST_DECISIONS = 30 };

char *entry_name(const Recording *recording, const Entry *entry, gboolean denied) {
  const Document *document = recording->board->document;
  if (entry->fact.cell == HN_NO_INDEX)
    return g_strdup_printf("%sh%u", (entry->literal & 1) != (guint)denied ? "¬" : "",
                           entry->literal >> 1);
  HnDomain full = hn_domain_full(document->n_values);
  HnDomain values = full & (denied ? ~entry->fact.values : entry->fact.values);
  gboolean excludes = hn_domain_size(full & ~values) < hn_domain_size(values);
  g_autofree char *cell = document->kind->cell_name(document, entry->fact.cell);
  GString *name = g_string_new(cell);
  const char *sign = excludes ? "≠" : "=";
  for (HnDomain rest = excludes ? full & ~values : values; rest; rest &= rest - 1, sign = "/") {
    g_autofree char *value = document->kind->value_name(
        document, entry->fact.cell / document->columns, hn_domain_first(rest));
    g_string_append_printf(name, "%s%s", sign, value);
  }
  return g_string_free(name, FALSE);
}

static char *list_entries(const Recording *recording, const guint *entries, guint n,
                          gboolean as_clause) {
  guint most = as_clause ? MOST_CLAUSE_LITERALS : MOST_NAMED;
  const char *separator = as_clause ? " ∨ " : ", ";
  GString *list = g_string_new(NULL);
  for (guint i = 0; i < n && i <= most; i++) {
    g_autofree char *name =
        i < most ? entry_name(recording, recording_entry(recording, entries[i]), as_clause) : NULL;
    g_string_append_printf(list, "%s%s", i ? separator : "", name ? name : "…");
  }
  return g_string_free(list, FALSE);
}

static const guint *links_from(const Recording *recording, guint first) {
  return &g_array_index(recording->links, guint, first);
}

static char *list_causes(const Recording *recording, const Entry *entry) {
  return list_entries(recording, links_from(recording, entry->first_cause), entry->n_causes, FALSE);
}

static char *source_text(const Recording *recording, const Entry *entry) {
  const Board *board = recording->board;
  if (entry->rule != HN_NO_INDEX)
    return board->document->kind->rule_text(board, entry->rule);
  if (entry->clause != HN_NO_INDEX)
    return g_strdup_printf(_("The rule here is learned clause %u."), entry->clause);
  return g_strdup(_("The rule here is a clause that the problem was translated into."));
}

char *entry_reason(const Recording *recording, const Entry *entry) {
  GString *text = g_string_new(NULL);
  g_autofree char *name = entry_name(recording, entry, FALSE);
  g_autofree char *causes = list_causes(recording, entry);
  g_autofree char *source = source_text(recording, entry);
  if (entry->decided) {
    /* Translators: in this file, each %s is one or more facts, written like "r2c3 = filled". */
    sentence_add(text, _("%s is the guess of level %u."), name, entry->level);
    return g_string_free(text, FALSE);
  }
  if (entry->literal == HN_FALSE)
    sentence_add(text, _("These cannot all hold: %s."), causes);
  else if (entry->n_causes > 0)
    sentence_add(text, _("%s is forced by %s."), name, causes);
  sentence_add(text, "%s", source);
  return g_string_free(text, FALSE);
}

G_GNUC_PRINTF(2, 3) static void add_paragraph(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_string_append(text, text->len ? "\n\n" : "");
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

static void tell_start(const Recording *recording, const Moment *moment, GString *text) {
  guint n_conflicts = recording_moment(recording, recording->moments->len - 1)->n_conflicts;
  add_paragraph(
      text, "%s",
      _("This is a real run of the engine’s search, from the marks on the grid. The rules "
        "propagate until they have no more to say. Then the engine decides a value. When "
        "that leads to a conflict, it learns a clause and jumps back."));
  if (n_conflicts == 0)
    add_paragraph(text, "%s", _("This run meets no conflict. A harder problem will show some."));
  else
    add_paragraph(
        text, ngettext("This run meets %u conflict.", "This run meets %u conflicts.", n_conflicts),
        n_conflicts);
}

static void tell_decision(const Recording *recording, const Moment *moment, GString *text) {
  const Entry *entry = recording_entry(recording, moment->first);
  g_autofree char *name = entry_name(recording, entry, FALSE);
  add_paragraph(
      text, _("Nothing more is forced, so the engine guesses %s. That opens decision level %u."),
      name, moment->level);
  if (entry->fact.cell == HN_NO_INDEX)
    add_paragraph(
        text, "%s",
        _("A name that starts with h is a helper variable. It stands for something about "
          "several cells, such as a shape being there or an automaton being in a state."));
}

static void tell_propagation(const Recording *recording, const Moment *moment, GString *text) {
  const Entry *first = recording_entry(recording, moment->first);
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint at = moment->top; at != HN_NO_INDEX && at >= moment->first;
       at = recording_entry(recording, at)->below)
    if (at == moment->first || recording_entry(recording, at)->fact.cell != HN_NO_INDEX)
      g_array_prepend_val(shown, at);
  g_autofree char *source = source_text(recording, first);
  g_autofree char *forced = list_entries(recording, (guint *)shown->data, shown->len, FALSE);
  add_paragraph(text, "%s", source);
  add_paragraph(text, _("That forces %s."), forced);
  if (first->n_causes == 0)
    return;
  g_autofree char *name = entry_name(recording, first, FALSE);
  g_autofree char *causes = list_causes(recording, first);
  add_paragraph(text, _("The reason for %s is: %s."), name, causes);
}

static void tell_conflict(const Recording *recording, const Moment *moment, GString *text) {
  const Entry *conflict = recording_entry(recording, moment->first);
  g_autofree char *source = source_text(recording, conflict);
  g_autofree char *causes = list_causes(recording, conflict);
  add_paragraph(text, "%s", source);
  if (conflict->n_causes > 0)
    add_paragraph(text, _("It cannot be met with %s."), causes);
  add_paragraph(text, "%s",
                moment->level > 0 ? _("So the guesses so far cannot all be right.")
                                  : _("No guess is in force, so there is no solution."));
}

static char *name_uip(const Recording *recording, const Moment *moment, gboolean denied) {
  return entry_name(
      recording, recording_entry(recording, recording_link(recording, moment->first_link)), denied);
}

static void tell_cut(const Recording *recording, const Moment *moment, GString *text) {
  g_autofree char *point = name_uip(recording, moment, FALSE);
  add_paragraph(text,
                _("Each arrow leads from a cause to what it forced. Every path from the guess of "
                  "level %u to the conflict passes through %s, and through no single point after "
                  "it. That makes it the first unique implication point, or first UIP."),
                moment->level, point);
  add_paragraph(text, "%s",
                _("The cut runs just after it. The facts whose arrows cross the cut are enough to "
                  "bring the conflict about."));
}

static void tell_learned(const Recording *recording, const Moment *moment, GString *text) {
  g_autofree char *clause =
      list_entries(recording, links_from(recording, moment->first_link), moment->n_links, TRUE);
  add_paragraph(text,
                _("The facts at the cut cannot all hold. Leaving out those that the others imply, "
                  "the engine learns clause %u:"),
                moment->n_conflicts);
  add_paragraph(text, "%s", clause);
}

static void tell_backjump(const Recording *recording, const Moment *moment, GString *text) {
  guint from = recording_entry(recording, moment->first)->level;
  g_autofree char *point = name_uip(recording, moment, TRUE);
  add_paragraph(text,
                ngettext("The engine undoes %u level, from level %u back to level %u.",
                         "The engine undoes %u levels, from level %u back to level %u.",
                         from - moment->level),
                from - moment->level, from, moment->level);
  add_paragraph(text, _("That is the earliest level at which the new clause forces %s."), point);
}

static void tell_restart(const Recording *recording, const Moment *moment, GString *text) {
  add_paragraph(
      text, "%s",
      _("The engine takes back its guesses and starts again. It keeps what it has learned, "
        "and first guesses the cells that were in recent conflicts."));
}

static void tell_end(const Recording *recording, const Moment *moment, GString *text) {
  add_paragraph(text, "%s",
                recording->status == HN_STATUS_NONE
                    ? _("The search has proved that there is no solution.")
                : recording->status == HN_STATUS_UNKNOWN
                    ? _("The recording stops here, although the search is not over.")
                    : _("Every cell has a value and no rule is broken: this is a solution."));
}

static const struct {
  const char *heading;
  void (*tell)(const Recording *recording, const Moment *moment, GString *text);
} tellers[N_MOMENT_TYPES] = {
    [MOMENT_START] = {N_("Before the search"), tell_start},
    [MOMENT_DECISION] = {N_("Decision"), tell_decision},
    [MOMENT_PROPAGATION] = {N_("Propagation"), tell_propagation},
    [MOMENT_CONFLICT] = {N_("Conflict"), tell_conflict},
    [MOMENT_CUT] = {N_("Implication graph"), tell_cut},
    [MOMENT_LEARNED] = {N_("Learned clause"), tell_learned},
    [MOMENT_BACKJUMP] = {N_("Backjump"), tell_backjump},
    /* Translators: a noun: a restart of the search. */
    [MOMENT_RESTART] = {N_("Restart"), tell_restart},
    [MOMENT_END] = {N_("End of the run"), tell_end},
};

const char *moment_heading(const Moment *moment) { return _(tellers[moment->type].heading); }

char *moment_text(const Recording *recording, const Moment *moment) {
  GString *text = g_string_new(NULL);
  tellers[moment->type].tell(recording, moment, text);
  return g_string_free(text, FALSE);
}

char *moment_decisions(const Recording *recording, const Moment *moment) {
  GString *lines = g_string_new(NULL);
  g_autoptr(GHashTable) cells = g_hash_table_new(NULL, NULL);
  guint n = 0;
  for (guint at = moment->top; at != HN_NO_INDEX && n < MOST_DECISIONS;
       at = recording_entry(recording, at)->below) {
    const Entry *entry = recording_entry(recording, at);
    if (!entry->decided && entry->fact.cell != HN_NO_INDEX)
      g_hash_table_add(cells, GUINT_TO_POINTER(entry->fact.cell));
    if (!entry->decided)
      continue;
    g_hash_table_remove(cells, GUINT_TO_POINTER(entry->fact.cell));
    guint implied = g_hash_table_size(cells);
    g_autofree char *name = entry_name(recording, entry, FALSE);
    g_string_append(lines, n++ ? "\n" : "");
    g_string_append_printf(
        /* Translators: %s is the guess, and the last number counts the cells that it narrowed. */
        lines,
        ngettext("Level %u: %s, which narrows %u cell", "Level %u: %s, which narrows %u cells",
                 implied),
        entry->level, name, implied);
    g_hash_table_remove_all(cells);
  }
  return g_string_free(lines, FALSE);
}
