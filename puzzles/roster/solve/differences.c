/* The wishes that some changes meet or miss, by rule and person. */
#include "puzzles/roster/solve/offer.h"
#include "puzzles/roster/words/obstacle.h"
#include "puzzles/roster/words/words.h"

static void difference_free(gpointer data) {
  RosterDifference *difference = data;
  g_free(difference->text);
  g_array_unref(difference->cells);
  g_free(difference);
}

GPtrArray *roster_no_differences(void) { return g_ptr_array_new_with_free_func(difference_free); }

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

GPtrArray *roster_compare_wishes(const RosterBaseline *baseline, const GArray *settings) {
  const Board *board = baseline->board;
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  roster_trial_judge(baseline->trial, settings, NULL, parts);
  g_autofree HnValue *values = roster_values_after(board, baseline->values, settings);
  g_autoptr(GArray) before = roster_items_of_parts(board, parts, baseline->values);
  g_autoptr(GArray) after = roster_items_of_parts(board, parts, values);
  g_autoptr(GHashTable) table = g_hash_table_new(NULL, NULL);
  GPtrArray *differences = roster_no_differences();
  for (guint i = 0; i < before->len; i++)
    note_item(board, table, differences, &g_array_index(before, RosterItem, i), after, FALSE);
  for (guint i = 0; i < after->len; i++)
    note_item(board, table, differences, &g_array_index(after, RosterItem, i), before, TRUE);
  for (guint i = differences->len; i-- > 0;) {
    const RosterDifference *difference = differences->pdata[i];
    if (difference->before == difference->after || difference->text == NULL)
      g_ptr_array_remove_index(differences, i);
  }
  g_ptr_array_sort(differences, worst_first);
  return differences;
}
