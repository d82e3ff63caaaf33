/* Why this, when nothing forced it: solve again with the alternative, and compare. */
#include "puzzles/roster/solve/search.h"

static void difference_free(gpointer data) {
  RosterDifference *difference = data;
  g_free(difference->text);
  g_array_unref(difference->cells);
  g_free(difference);
}

void roster_choice_free(RosterChoice *choice) {
  g_free(choice->text);
  g_free(choice->values);
  g_ptr_array_unref(choice->differences);
  roster_conflict_free(choice->conflict);
  g_free(choice);
}

static gboolean same_item(const RosterItem *a, const RosterItem *b) {
  return a->part == b->part && a->first == b->first && a->cost == b->cost;
}

/* Adds an item's cost on its side. It is told unless the other roster has it too. */
static void note_item(const Board *board, GHashTable *table, GPtrArray *differences,
                      const RosterItem *item, const GArray *others, gboolean after) {
  gpointer key =
      GSIZE_TO_POINTER((gsize)item->rule * (ROSTER_MAX_PEOPLE + 1) + (guint)(item->row + 1));
  RosterDifference *difference = g_hash_table_lookup(table, key);
  if (difference == NULL) {
    difference = g_new(RosterDifference, 1);
    *difference = (RosterDifference){item->rule, item->row,
                                     .cells = g_array_new(FALSE, FALSE, sizeof(guint))};
    g_hash_table_insert(table, key, difference);
    g_ptr_array_add(differences, difference);
  }
  *(after ? &difference->after : &difference->before) += item->cost;
  for (guint i = 0; i < others->len; i++)
    if (same_item(item, &g_array_index(others, RosterItem, i)))
      return;
  gboolean worse = difference->after > difference->before;
  if (after && !worse)
    return;
  /* The present roster's items come first, and give way to the alternative's if that is worse. */
  if (after || difference->text == NULL) {
    g_free(difference->text);
    g_autofree char *text = roster_item_text(board, item);
    /* Translators: %s is a whole sentence. */
    difference->text = after ? g_strdup(text) : g_strdup_printf(_("No longer so: %s"), text);
    g_array_set_size(difference->cells, 0);
    g_array_append_vals(difference->cells, item->cells->data, item->cells->len);
  }
}

static int worst_first(gconstpointer a, gconstpointer b) {
  const RosterDifference *left = *(RosterDifference *const *)a,
                         *right = *(RosterDifference *const *)b;
  gint64 gap = (right->after - right->before) - (left->after - left->before);
  return (gap > 0) - (gap < 0);
}

static void compare(const Board *board, const RosterScore *before, RosterChoice *choice) {
  g_autoptr(RosterScore) after = roster_score_values(board, choice->values);
  g_autoptr(GHashTable) table = g_hash_table_new(NULL, NULL);
  GPtrArray *differences = choice->differences;
  for (guint i = 0; i < before->costs->len; i++)
    note_item(board, table, differences, &g_array_index(before->costs, RosterItem, i), after->costs,
              FALSE);
  for (guint i = 0; i < after->costs->len; i++)
    note_item(board, table, differences, &g_array_index(after->costs, RosterItem, i), before->costs,
              TRUE);
  for (guint i = differences->len; i-- > 0;) {
    const RosterDifference *difference = differences->pdata[i];
    if (difference->before == difference->after || difference->text == NULL)
      g_ptr_array_remove_index(differences, i);
  }
  g_ptr_array_sort(differences, worst_first);
  choice->after = after->cost;
}

static char *verdict(const RosterChoice *choice, const HnResult *result, const char *supposed) {
  long long before = choice->before, after = choice->after;
  if (result->status == HN_STATUS_NONE)
    /* Translators: %s is "Night for Ann on Tue 2 Mar", here and below. */
    return g_strdup_printf(_("With %s, no roster exists."), supposed);
  if (result->values == NULL)
    return g_strdup_printf(_("With %s, no roster was found in the time. That is not a proof that "
                             "none exists."),
                           supposed);
  if (after == before)
    return g_strdup_printf(_("With %s, a roster can cost %lld too. The choice was a tie."),
                           supposed, after);
  if (after < before)
    return g_strdup_printf(_("With %s, a better roster was found: it costs %lld instead of %lld."),
                           supposed, after, before);
  if (result->status == HN_STATUS_OPTIMAL)
    return g_strdup_printf(
        _("With %s, the best roster costs %lld instead of %lld. That is proved."), supposed, after,
        before);
  if (result->has_bound && result->bound > before)
    return g_strdup_printf(_("With %s, the best roster found costs %lld instead of %lld. It is "
                             "proved that none costs less than %lld."),
                           supposed, after, before, (long long)result->bound);
  return g_strdup_printf(_("With %s, the best roster found costs %lld instead of %lld. That is not "
                           "proved: a longer search might do better."),
                         supposed, after, before);
}

static char *supposition_text(const Board *board, guint cell, HnDomain alternative) {
  const Roster *roster = roster_of_board(board);
  HnDomain others = hn_domain_full(board->document->n_values) & ~alternative;
  gboolean is_anything_else = hn_domain_is_single(others) && !hn_domain_is_single(alternative);
  g_autofree char *name = roster_kind.cell_name(board->document, cell);
  g_autofree char *values = roster_values_text(roster, cell / board->document->columns,
                                               is_anything_else ? others : alternative);
  /* Translators: shifts ("Early or Late"), and a cell ("Ann on Tue 2 Mar"). */
  return g_strdup_printf(is_anything_else ? _("anything but %s for %s")
                                          : C_("Night for Ann on Tue", "%s for %s"),
                         values, name);
}

RosterChoice *roster_why_chosen(Board *board, const Mark *marks, guint cell, HnDomain alternative,
                                const HnOptions *options) {
  alternative &= hn_domain_full(board->document->n_values);
  g_autofree HnValue *values = roster_values_of(board, marks);
  g_autoptr(RosterScore) before = roster_score_values(board, values);
  g_autoptr(Roster) supposed = roster_with_marks(board, marks);
  supposed->document.marks[cell] = (Mark){.excluded = ~alternative, .pinned = TRUE};
  g_autofree HnDomain *domains = board_pinned(board, supposed->document.marks);
  g_autoptr(HnResult) result = hn_optimise(board->model, domains, values, options, NULL, NULL);
  RosterChoice *choice = g_new(RosterChoice, 1);
  *choice = (RosterChoice){result->status, .before = before->cost, .after = before->cost,
                           .differences = g_ptr_array_new_with_free_func(difference_free)};
  if (result->values != NULL) {
    choice->values = g_memdup2(result->values, document_n_cells(board->document));
    compare(board, before, choice);
  } else if (result->status == HN_STATUS_NONE) {
    choice->conflict = roster_find_clashes(board, supposed->document.marks, options);
  }
  g_autofree char *supposition = supposition_text(board, cell, alternative);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, verdict(choice, result, supposition));
  if (result->values != NULL && roster_kind.has_money(board->document))
    roster_append_sentence(text, g_strdup(_("That is in points for missed wishes, not in money.")));
  choice->text = g_string_free(text, FALSE);
  return choice;
}
