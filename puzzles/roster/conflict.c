/* Why no roster exists. The plainest sorts of clash are looked for first. */
#include "puzzles/roster/search.h"
#include "puzzles/roster/statement.h"

#define MAX_LISTED_APART 12 /* in a longer list, each of the user's rules has one line */
#define CONFLICTS_TO_KEEP_A_RULE 3000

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

static void list_rules(const Board *board, RosterConflict *conflict) {
  const Roster *roster = roster_of_board(board);
  const GArray *parts = conflict->found->rules;
  RosterClash *clash = NULL;
  for (guint i = 0; i < parts->len; i++) {
    guint part = g_array_index(parts, guint, i), rule = roster_rule_of_part(board, part);
    if (clash == NULL || clash->rule != rule || parts->len <= MAX_LISTED_APART) {
      clash = add_clash(conflict, g_strdup(board->rule_names->pdata[part]),
                        roster_part_text(board, part), rule);
    } else {
      g_free(clash->name);
      g_free(clash->text);
      clash->name = g_strdup(roster_rule(roster, rule)->id);
      clash->text = roster_rule_sentence(roster, roster_rule(roster, rule));
    }
    const HnRule *posted = hn_model_rule(board->model, part);
    g_array_append_vals(clash->cells, posted->cells, posted->n_cells);
  }
}

static void list_pins(const Board *board, RosterConflict *conflict) {
  const Document *document = board->document;
  for (guint i = 0; i < conflict->found->facts->len; i++) {
    const HnFact *fact = &g_array_index(conflict->found->facts, HnFact, i);
    g_autofree char *cell = roster_kind.cell_name(document, fact->cell);
    g_autofree char *values = roster_shifts_text(roster_of(document), fact->values);
    char *name = g_strdup_printf("pin/r%uc%u", fact->cell / document->columns + 1,
                                 fact->cell % document->columns + 1);
    char *text = g_strdup_printf(_("%s is pinned to %s."), cell, values);
    g_array_append_val(add_clash(conflict, name, text, HN_NO_INDEX)->cells, fact->cell);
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
  return g_strdup_printf(ngettext("%u thing that is asked of %s cannot be done.",
                                  "%u things that are asked of %s cannot all be done together.",
                                  count),
                         count, roster_person(roster_of_board(board), row)->name);
}

RosterConflict *roster_find_clashes(Board *board, const Mark *marks, const HnOptions *options) {
  HnOptions given = roster_share_of_time(options, 1);
  g_autofree HnDomain *domains = board_pinned(board, marks);
  RosterConflict *conflict = g_new(RosterConflict, 1);
  *conflict =
      (RosterConflict){HN_STATUS_NONE, .clashes = g_ptr_array_new_with_free_func(clash_free),
                       .mends = g_ptr_array_new_with_free_func(mend_free)};
  conflict->found = roster_find_own_clash(board, domains, &given);
  if (conflict->found == NULL)
    conflict->found = roster_find_shortage(board, domains, &given, &conflict->text);
  gboolean rotating = roster_of_board(board)->shape == ROSTER_ROTATING;
  if (conflict->found == NULL && rotating)
    conflict->found = roster_find_cycle_clash(board, &given);
  if (conflict->found != NULL) {
    /* What is left without one rule may be another shortage, which search would never settle. */
    if ((conflict->text != NULL || rotating) && given.limits.work == 0)
      given.limits.work = CONFLICTS_TO_KEEP_A_RULE;
    hn_shrink_conflict(board->model, conflict->found, &given);
  } else {
    conflict->found = hn_find_conflict(board->model, domains, &given, &conflict->status);
  }
  if (conflict->found == NULL) {
    conflict->text = g_strdup(conflict->status == HN_STATUS_UNKNOWN
                                  ? _("Time ran out before a roster or a clash was found.")
                                  : _("There is no clash: a roster exists."));
    return conflict;
  }
  conflict->minimal = conflict->found->minimal;
  list_rules(board, conflict);
  list_pins(board, conflict);
  if (conflict->text == NULL)
    conflict->text = general_text(board, conflict);
  return conflict;
}

RosterConflict *roster_find_conflict(Board *board, const Mark *marks, const HnOptions *options) {
  HnOptions half = roster_share_of_time(options, 0.5);
  RosterConflict *conflict = roster_find_clashes(board, marks, &half);
  if (conflict->found != NULL)
    roster_find_mends(board, marks, conflict, options);
  return conflict;
}
