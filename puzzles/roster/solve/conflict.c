/* Why no roster exists: the engine's refutation in the user's rules and words. */
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/solve/mend-edits.h"
#include "puzzles/roster/solve/narrowing.h"
#include "puzzles/roster/solve/shortage.h"
#include "puzzles/roster/words/statement.h"

#define MAX_LISTED_APART 12 /* in a longer list, each of the user's rules has one line, */
#define MAX_PARTS_APART 2   /* unless it has no more parts there than this */

static void clash_free(gpointer data) {
  RosterClash *clash = data;
  g_free(clash->name);
  g_free(clash->text);
  g_array_unref(clash->cells);
  g_free(clash);
}

static void conflict_clear(gpointer data) {
  RosterConflict *conflict = data;
  g_free(conflict->text);
  roster_sum_free(conflict->sum);
  hn_conflict_free(conflict->found);
  g_ptr_array_unref(conflict->clashes);
  g_ptr_array_unref(conflict->mends);
}

RosterConflict *roster_conflict_ref(RosterConflict *conflict) {
  return g_atomic_rc_box_acquire(conflict);
}

void roster_conflict_free(RosterConflict *conflict) {
  if (conflict != NULL)
    g_atomic_rc_box_release_full(conflict, conflict_clear);
}

static RosterClash *add_clash(RosterConflict *conflict, char *name, char *text, guint rule) {
  RosterClash *clash = g_new(RosterClash, 1);
  *clash = (RosterClash){name, text, rule, g_array_new(FALSE, FALSE, sizeof(guint))};
  g_ptr_array_add(conflict->clashes, clash);
  return clash;
}

static void list_rules(const Board *board, RosterConflict *conflict) {
  const GArray *parts = conflict->found->rules;
  gboolean by_the_hour = roster_has_days(roster_of_board(board));
  for (guint i = 0, count; i < parts->len; i += count) {
    const guint *group = &g_array_index(parts, guint, i);
    const RosterRule *rule = roster_part_rule(board, *group);
    for (count = 1; (parts->len > MAX_LISTED_APART || by_the_hour) && i + count < parts->len &&
                    roster_part_rule(board, group[count]) == rule;)
      count++;
    count = count > MAX_PARTS_APART || by_the_hour ? count : 1;
    RosterClash *clash =
        add_clash(conflict, g_strdup(count > 1 ? rule->id : board->rule_names->pdata[*group]),
                  roster_parts_text(board, group, count), roster_rule_of_part(board, *group));
    for (guint k = 0; k < count; k++) {
      const HnRule *posted = hn_model_rule(board->model, group[k]);
      g_array_append_vals(clash->cells, posted->cells, posted->n_cells);
    }
  }
}

/* On several days by the hour, a line is someone's day. A cell may only be kept from some values,
 * as for a question. */
static char *pinned_day_text(const Roster *roster, const Mark *marks, const HnFact *fact) {
  guint columns = roster->document.columns, row = fact->cell / columns;
  g_autofree HnValue *line = roster_line_of_marks(roster, marks, row);
  gint column = (gint)(fact->cell % columns);
  g_autofree char *shifts = roster_workday_text(
      roster, row, line, roster_workday_of(roster, line, column), ROSTER_SAY_SHORT);
  if (line[column] == HN_NO_VALUE)
    return roster_kind.fact_text(&roster->document, fact);
  g_autofree char *day = roster_day_text(
      roster, roster_first_column(roster, (gint)roster_workday_of(roster, line, column)));
  const char *name = roster_person(roster, row)->name;
  /* Translators: a name, a date, and in the next a shift ("09:00–17:00 Till"). */
  return *shifts == '\0' || *shifts == '?'
             ? g_strdup_printf(_("%s is pinned to time off on %s."), name, day)
             : g_strdup_printf(_("%s is pinned on %s to %s."), name, day, shifts);
}

static void list_pins(const Board *board, const Mark *marks, RosterConflict *conflict) {
  const Document *document = board->document;
  RosterClash *clash = NULL;
  for (guint i = 0; i < conflict->found->facts->len; i++) {
    const HnFact *fact = &g_array_index(conflict->found->facts, HnFact, i);
    HnDomain pinned = roster_fact_pinned(board, marks, fact);
    if (pinned == 0)
      continue;
    g_autofree char *cell = roster_kind.cell_name(document, fact->cell);
    g_autofree char *values =
        roster_values_text(roster_of(document), fact->cell / board->document->columns, pinned);

    /* Translators: a cell ("Ann on Tue 2 Mar"), and a shift's name or "a day off". */
    g_autofree char *text = roster_has_days(roster_of(document))
                                ? pinned_day_text(roster_of(document), marks, fact)
                                : g_strdup_printf(_("%s is pinned to %s."), cell, values);
    if (clash == NULL || !roster_has_days(roster_of(document)) || !g_str_equal(clash->text, text))
      clash = add_clash(conflict,
                        g_strdup_printf("pin/r%uc%u", fact->cell / document->columns + 1,
                                        fact->cell % document->columns + 1),
                        g_steal_pointer(&text), HN_NO_INDEX);
    g_array_append_val(clash->cells, fact->cell);
  }
}

/* One line for each shift that is given by hand, with all the cells that could not have it. */
static void list_by_hand(const Board *board, const Mark *marks, RosterConflict *conflict) {
  const Roster *roster = roster_of_board(board);
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    RosterClash *clash = NULL;
    for (guint i = 0; shift->by_hand && i < conflict->found->facts->len; i++) {
      const HnFact *fact = &g_array_index(conflict->found->facts, HnFact, i);
      HnDomain values = roster_values_with(roster, fact->cell / board->document->columns,
                                           hn_domain_of(value), ROSTER_NO_POST);
      if ((roster_fact_withheld(board, marks, fact) & values) == 0)
        continue;
      if (clash == NULL)
        clash = add_clash(
            conflict, g_strconcat("by-hand/", shift->id, NULL),
            /* Translators: %s is a shift's name. */
            g_strdup_printf(_("%s is given only by hand, so Solve cannot add it."), shift->name),
            HN_NO_INDEX);
      g_array_append_val(clash->cells, fact->cell);
    }
  }
}

/* The person whom the whole clash is about, or HN_NO_INDEX. */
static guint sole_row(const Board *board, const HnConflict *found) {
  guint row = found->rules->len ? roster_row_of_part(board, g_array_index(found->rules, guint, 0))
                                : HN_NO_INDEX;
  for (guint i = 0; row != HN_NO_INDEX && i < found->rules->len; i++)
    if (!roster_part_is_own(board, g_array_index(found->rules, guint, i), row))
      return HN_NO_INDEX;
  return row;
}

static char *general_text(const Board *board, const RosterConflict *conflict) {
  guint count = conflict->clashes->len, row = sole_row(board, conflict->found);
  if (count == 1)
    return g_strdup(_("One rule cannot be met, whatever else is done."));
  if (row == HN_NO_INDEX)
    return g_strdup_printf(ngettext("%u thing that is asked for cannot be had.",
                                    "%u things that are asked for cannot all be had together.",
                                    count),
                           count);
  /* Translators: %s is a person's name. */
  return g_strdup_printf(ngettext("%u thing that is asked of %s cannot be done.",
                                  "%u things that are asked of %s cannot all be done together.",
                                  count),
                         count, roster_person(roster_of_board(board), row)->name);
}

static RosterConflict *conflict_of(Board *board, const Mark *marks, HnRefutation *refutation) {
  RosterConflict *conflict = g_atomic_rc_box_new(RosterConflict);
  *conflict =
      (RosterConflict){refutation->status, .text = roster_argument_text(board, refutation),
                       .sum = roster_argument_sum(board, refutation),
                       .clashes = g_ptr_array_new_with_free_func(clash_free),
                       .mends = g_ptr_array_new_with_free_func((GDestroyNotify)roster_mend_free)};
  conflict->found = g_steal_pointer(&refutation->conflict);
  if (conflict->found == NULL) {
    conflict->text = g_strdup(conflict->status == HN_STATUS_UNKNOWN
                                  ? _("Time ran out before a roster or a clash was found.")
                                  : _("There is no clash: a roster exists."));
    return conflict;
  }
  conflict->minimal = conflict->found->minimal;
  list_rules(board, conflict);
  list_pins(board, marks, conflict);
  list_by_hand(board, marks, conflict);
  if (conflict->text == NULL)
    conflict->text = general_text(board, conflict);
  return conflict;
}

/* Several days by the hour are added up first, and their clash is then narrowed rule by rule. */
static RosterConflict *hourly_conflict(Board *board, const Mark *marks, const HnDomain *domains,
                                       gboolean is_proved, const HnOptions *options) {
  g_autoptr(RosterShortage) shortage = roster_find_shortage(board, domains);
  HnRefutation refutation = {HN_STATUS_NONE};
  refutation.conflict = shortage != NULL ? g_steal_pointer(&shortage->conflict)
                                         : roster_narrow_clash(board, domains, is_proved, options,
                                                               &refutation.status);
  RosterConflict *conflict = conflict_of(board, marks, &refutation);
  if (shortage != NULL) {
    g_free(conflict->text);
    conflict->text = g_steal_pointer(&shortage->text);
    conflict->sum = g_steal_pointer(&shortage->sum);
  }
  return conflict;
}

RosterConflict *roster_find_clashes(Board *board, const Mark *marks, const HnOptions *options) {
  g_autofree HnDomain *domains = board_pinned(board, marks);
  g_autofree HnValue *marked = roster_values_of(board, marks);
  if (hn_model_is_solution(board->model, domains, marked))
    return conflict_of(board, marks, &(HnRefutation){HN_STATUS_SOLVED});
  if (roster_has_days(roster_of_board(board)))
    return hourly_conflict(board, marks, domains, FALSE, options);
  g_autoptr(HnRefutation) refutation = hn_refute(board->model, domains, options);
  return conflict_of(board, marks, refutation);
}

RosterConflict *roster_explain_none(Board *board, const Mark *marks, const HnOptions *options) {
  g_autofree HnDomain *domains = board_pinned(board, marks);
  if (roster_has_days(roster_of_board(board)))
    return hourly_conflict(board, marks, domains, TRUE, options);
  g_autoptr(HnRefutation) refutation = hn_explain_none(board->model, domains, options);
  return conflict_of(board, marks, refutation);
}

RosterConflict *roster_find_conflict(Board *board, const Mark *marks, const HnOptions *options) {
  HnOptions half = hn_share_of_time(options, 0.5);
  RosterConflict *conflict = roster_find_clashes(board, marks, &half);
  if (conflict->found != NULL)
    roster_find_mends(board, marks, conflict, options);
  return conflict;
}

static void append_side(GString *out, const char *heading, const GPtrArray *lines) {
  g_string_append_printf(out, "\n%s", heading);
  for (guint i = 0; i < lines->len; i++) {
    const RosterSumLine *line = lines->pdata[i];
    g_string_append_printf(out, "\n  %s · %s", line->amount, line->text);
  }
}

static void append_conflict(GString *out, const RosterConflict *conflict) {
  if (conflict->sum != NULL) {
    /* Translators: %s is the total of a list that follows ("948 hours"), here and in the next. */
    g_autofree char *needed = g_strdup_printf(_("Needed: %s"), conflict->sum->needed_total);
    g_autofree char *possible = g_strdup_printf(_("Possible: %s"), conflict->sum->possible_total);
    append_side(out, needed, conflict->sum->needed);
    append_side(out, possible, conflict->sum->possible);
    g_string_append_printf(out, "\n%s", _("These cannot all be met:"));
  }
  for (guint i = 0; i < conflict->clashes->len; i++)
    g_string_append_printf(out, "\n  %s", ((const RosterClash *)conflict->clashes->pdata[i])->text);
  if (conflict->found && !conflict->minimal)
    g_string_append_printf(out, "\n%s",
                           _("It is not proved that all of these are needed for the clash."));
  if (conflict->mends->len > 0)
    g_string_append_printf(out, "\n%s", _("Ways to mend it:"));
  for (guint i = 0; i < conflict->mends->len; i++) {
    const RosterMend *mend = conflict->mends->pdata[i];
    g_autoptr(GString) text = g_string_new(mend->text);
    const char *gap = g_string_replace(text, "\n", "\n    ", 0) > 0 ? "\n    " : " ";
    g_string_append_printf(out, "\n  %s%s%s", text->str, gap,
                           mend->solves ? _("A roster then exists.")
                                        : _("That may not be enough."));
  }
}

char *roster_conflict_text(Board *board, gboolean in_full, const HnOptions *options,
                           HnConflict **found) {
  const Mark *marks = board->document->marks;
  g_autoptr(RosterConflict) conflict = roster_explain_none(board, marks, options);
  GString *text = g_string_new(conflict->text);
  if (in_full && conflict->found != NULL) {
    roster_find_mends(board, marks, conflict, options);
    append_conflict(text, conflict);
  }
  *found = g_steal_pointer(&conflict->found);
  return g_string_free(text, FALSE);
}
