/* Why no roster exists: the engine's refutation in the user's rules and words. */
#include "puzzles/roster/solve/search.h"
#include "puzzles/roster/words/statement.h"

#define MAX_LISTED_APART 12 /* in a longer list, each of the user's rules has one line */

static void clash_free(gpointer data) {
  RosterClash *clash = data;
  g_free(clash->name);
  g_free(clash->text);
  g_array_unref(clash->cells);
  g_free(clash);
}

static void mend_free(gpointer data) {
  RosterMend *mend = data;
  g_free(mend->text);
  roster_unref(mend->mended);
  g_free(mend);
}

void roster_conflict_free(RosterConflict *conflict) {
  if (conflict == NULL)
    return;
  g_free(conflict->text);
  hn_conflict_free(conflict->found);
  g_ptr_array_unref(conflict->clashes);
  g_ptr_array_unref(conflict->mends);
  g_free(conflict);
}

static RosterClash *add_clash(RosterConflict *conflict, char *name, char *text, guint rule) {
  RosterClash *clash = g_new(RosterClash, 1);
  *clash = (RosterClash){name, text, rule, g_array_new(FALSE, FALSE, sizeof(guint))};
  g_ptr_array_add(conflict->clashes, clash);
  return clash;
}

/* The sentence of a rule with several parts in the clash, for the days that those are about. */
static char *joint_text(const Board *board, const guint *parts, guint n_parts) {
  const Roster *roster = roster_of_board(board);
  RosterRule rule = *roster_part_rule(board, parts[0]);
  gint first = G_MAXINT, last = 0;
  guint8 weekdays = 0;
  for (guint i = 0; i < n_parts; i++) {
    const RosterPart *part = roster_part(board, parts[i]);
    first = MIN(first, part->first);
    last = MAX(last, part->last);
    weekdays |= 1 << roster_weekday(roster, part->first);
  }
  if (roster_part(board, parts[0])->dated)
    rule.when = (RosterWhen){
        last - first < (gint)n_parts && roster->shape != ROSTER_ROTATING ? 0 : weekdays,
        rule.when.holidays,
        first,
        last,
        rule.when.dates,
        rule.when.start,
        rule.when.minutes};
  return roster_rule_sentence(roster, &rule);
}

static void list_rules(const Board *board, RosterConflict *conflict) {
  const Roster *roster = roster_of_board(board);
  const GArray *parts = conflict->found->rules;
  for (guint i = 0, count; i < parts->len; i += count) {
    const guint *group = &g_array_index(parts, guint, i);
    guint rule = roster_rule_of_part(board, *group);
    for (count = 1; rule != HN_NO_INDEX && parts->len > MAX_LISTED_APART &&
                    i + count < parts->len && roster_rule_of_part(board, group[count]) == rule;)
      count++;
    RosterClash *clash = add_clash(
        conflict,
        g_strdup(count > 1 ? roster_rule(roster, rule)->id : board->rule_names->pdata[*group]),
        count > 1 ? joint_text(board, group, count) : roster_part_text(board, *group), rule);
    for (guint k = 0; k < count; k++) {
      const HnRule *posted = hn_model_rule(board->model, group[k]);
      g_array_append_vals(clash->cells, posted->cells, posted->n_cells);
    }
  }
}

static void list_pins(const Board *board, const Mark *marks, RosterConflict *conflict) {
  const Document *document = board->document;
  for (guint i = 0; i < conflict->found->facts->len; i++) {
    const HnFact *fact = &g_array_index(conflict->found->facts, HnFact, i);
    HnDomain pinned = roster_fact_pinned(board, marks, fact);
    if (pinned == 0)
      continue;
    g_autofree char *cell = roster_kind.cell_name(document, fact->cell);
    g_autofree char *values =
        roster_values_text(roster_of(document), fact->cell / board->document->columns, pinned);
    char *name = g_strdup_printf("pin/r%uc%u", fact->cell / document->columns + 1,
                                 fact->cell % document->columns + 1);
    /* Translators: a cell ("Ann on Tue 2 Mar"), and a shift's name or "a day off". */
    char *text = g_strdup_printf(_("%s is pinned to %s."), cell, values);
    g_array_append_val(add_clash(conflict, name, text, HN_NO_INDEX)->cells, fact->cell);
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

RosterConflict *roster_find_clashes(Board *board, const Mark *marks, const HnOptions *options) {
  g_autofree HnDomain *domains = board_pinned(board, marks);
  g_autoptr(HnRefutation) refutation = hn_refute(board->model, domains, options);
  RosterConflict *conflict = g_new(RosterConflict, 1);
  *conflict = (RosterConflict){refutation->status, .text = roster_argument_text(board, refutation),
                               .clashes = g_ptr_array_new_with_free_func(clash_free),
                               .mends = g_ptr_array_new_with_free_func(mend_free),
                               .found = g_steal_pointer(&refutation->conflict)};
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

RosterConflict *roster_find_conflict(Board *board, const Mark *marks, const HnOptions *options) {
  HnOptions half = hn_share_of_time(options, 0.5);
  RosterConflict *conflict = roster_find_clashes(board, marks, &half);
  if (conflict->found != NULL)
    roster_find_mends(board, marks, conflict, options);
  return conflict;
}

static void append_conflict(GString *out, const RosterConflict *conflict) {
  for (guint i = 0; i < conflict->clashes->len; i++)
    g_string_append_printf(out, "\n  %s", ((const RosterClash *)conflict->clashes->pdata[i])->text);
  if (conflict->found && !conflict->minimal)
    g_string_append_printf(out, "\n%s",
                           _("It is not proved that all of these are needed for the clash."));
  if (conflict->mends->len > 0)
    g_string_append_printf(out, "\n%s", _("Ways to mend it:"));
  for (guint i = 0; i < conflict->mends->len; i++) {
    const RosterMend *mend = conflict->mends->pdata[i];
    g_string_append_printf(out, "\n  %s %s", mend->text,
                           mend->solves ? _("A roster then exists.")
                                        : _("That may not be enough."));
  }
}

char *roster_conflict_text(Board *board, gboolean in_full, const HnOptions *options,
                           HnConflict **found) {
  g_autoptr(RosterConflict) conflict = (in_full ? roster_find_conflict : roster_find_clashes)(
      board, board->document->marks, options);
  GString *text = g_string_new(conflict->text);
  if (in_full)
    append_conflict(text, conflict);
  *found = g_steal_pointer(&conflict->found);
  return g_string_free(text, FALSE);
}
