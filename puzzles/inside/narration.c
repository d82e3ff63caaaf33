/* A recorded search, told moment by moment. */
#include "puzzles/inside/words.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

enum { MOST_DECISIONS = 30, MOST_RESOLUTIONS = 6 };

static const guint *links_from(const Recording *recording, guint first) {
  return &g_array_index(recording->links, guint, first);
}

static char *list_causes(const Recording *recording, const Entry *entry) {
  return entries_list(recording, links_from(recording, entry->first_cause), entry->n_causes,
                      LIST_FACTS);
}

char *entry_reason(const Recording *recording, const Entry *entry) {
  GString *text = g_string_new(NULL);
  g_autofree char *name = entry_name(recording, entry, FALSE);
  g_autofree char *causes = list_causes(recording, entry);
  g_autofree char *source = entry_source(recording, entry);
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
  const Moment *last = recording_moment(recording, recording->moments->len - 1);
  guint n_conflicts = last->n_conflicts;
  add_paragraph(
      text, "%s",
      _("This is a real run of the engine’s search, from the marks on the grid. The rules "
        "propagate until they have no more to say. Then the engine decides a value. When "
        "that leads to a conflict, it learns a clause and jumps back."));
  if (last->type == MOMENT_CHOICE)
    add_paragraph(text, "%s", _("The search waits for you at each decision."));
  else if (n_conflicts == 0)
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
      text,
      entry->own
          ? _("You decide %s. That opens decision level %u.")
          : _("Nothing more is forced, so the engine guesses %s. That opens decision level %u."),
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
  g_autofree char *source = entry_source(recording, first);
  g_autofree char *forced = entries_list(recording, (guint *)shown->data, shown->len, LIST_FACTS);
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
  g_autofree char *source = entry_source(recording, conflict);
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

static void tell_graph(const Recording *recording, const Moment *moment, GString *text) {
  add_paragraph(text, "%s",
                _("Each arrow leads from a cause to what it forced. The facts that break the rule "
                  "cannot all hold, which gives a first clause: one of its literals must be true. "
                  "Facts of level 0 always hold, and are left out."));
}

static void tell_resolution(const Recording *recording, const Moment *moment, GString *text) {
  g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
  const Entry *pivot =
      recording_entry(recording, derivation_pivot(derivation, moment->n_resolved - 1));
  g_autofree char *name = entry_name(recording, pivot, FALSE);
  g_autofree char *source = entry_source(recording, pivot);
  sentence_add(text, _("Of the facts that the clause denies, %s was forced last."), name);
  sentence_add(text, "%s", source);
  sentence_add(text, "%s", _("Resolving with that reason puts the fact’s causes in its place."));
}

static void tell_cut(const Recording *recording, const Moment *moment, GString *text) {
  g_autofree char *point = name_uip(recording, moment, FALSE);
  add_paragraph(text,
                _("Every path from the guess of "
                  "level %u to the conflict passes through %s, and through no single point after "
                  "it. That makes it the first unique implication point, or first UIP."),
                recording_entry(recording, recording_link(recording, moment->first_link))->level,
                point);
  add_paragraph(text, "%s",
                _("The cut runs just after it. The facts whose arrows cross the cut are enough to "
                  "bring the conflict about."));
}

static void tell_learned(const Recording *recording, const Moment *moment, GString *text) {
  g_autofree char *clause = entries_list(recording, links_from(recording, moment->first_link),
                                         moment->n_links, LIST_CLAUSE);
  g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
  g_autoptr(GArray) dropped = derivation_dropped(derivation, moment);
  g_autofree char *last = derivation_clause_text(derivation, moment->n_resolved, LIST_DENIALS);
  g_autofree char *names =
      entries_list(recording, (guint *)dropped->data, dropped->len, LIST_FACTS);
  add_paragraph(text, "%s\n%s", _("The facts at the cut cannot all hold:"), last);
  if (dropped->len > 0)
    add_paragraph(text, _("Leaving out %s, which the others imply, the engine learns clause %u:"),
                  names, moment->n_conflicts);
  else
    add_paragraph(text, _("Saying what the cells must be instead, the engine learns clause %u:"),
                  moment->n_conflicts);
  add_paragraph(text, "%s", clause);
  if (moment->n_resolved == 0 || moment->n_resolved > MOST_RESOLUTIONS)
    return;
  g_autofree char *proof = derivation_proof(derivation, moment);
  add_paragraph(text, "%s", _("The whole derivation:"));
  g_string_append_printf(text, "\n%s", g_strchomp(proof));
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

static void tell_choice(const Recording *recording, const Moment *moment, GString *text) {
  guint decision = recording_find(recording, recording->moments->len - 1, -1, MOMENT_DECISION);
  if (decision != HN_NO_INDEX &&
      recording_moment(recording, decision)->n_conflicts < moment->n_conflicts)
    add_paragraph(text, "%s",
                  _("The last decision led to a conflict, and has been undone. Go to the previous "
                    "conflict to see what was learned."));
  add_paragraph(text,
                _("Nothing more is forced. Click an open cell, or press Return on it, and choose "
                  "its value. That will open decision level %u."),
                moment->level + 1);
  add_paragraph(text, "%s",
                _("To change an earlier decision, step back to just before it and pick a cell."));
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
    [MOMENT_GRAPH] = {N_("Implication graph"), tell_graph},
    /* Translators: the rule of inference that joins two clauses. */
    [MOMENT_RESOLUTION] = {N_("Resolution step"), tell_resolution},
    [MOMENT_CUT] = {N_("First UIP"), tell_cut},
    [MOMENT_LEARNED] = {N_("Learned clause"), tell_learned},
    [MOMENT_BACKJUMP] = {N_("Backjump"), tell_backjump},
    /* Translators: a noun: a restart of the search. */
    [MOMENT_RESTART] = {N_("Restart"), tell_restart},
    [MOMENT_CHOICE] = {N_("Your decision"), tell_choice},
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
