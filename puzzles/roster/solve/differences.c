/* The wishes that some changes meet or miss, by rule and person. */
#include "puzzles/roster/solve/offer.h"
#include "puzzles/roster/words/obstacle.h"
#include "puzzles/roster/words/words.h"

#define MOST_ITEMS_TOLD 3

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

static void add_cost(GHashTable *table, GPtrArray *differences, const RosterItem *item,
                     gboolean after) {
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
}

static gboolean has_item(const GArray *items, const RosterItem *item) {
  for (guint i = 0; i < items->len; i++)
    if (same_item(item, &g_array_index(items, RosterItem, i)))
      return TRUE;
  return FALSE;
}

/* Tells of what the worse of the two rosters has, and the better has not. */
static void describe(const Board *board, RosterDifference *difference, const GArray *worse,
                     const GArray *better) {
  g_autoptr(GString) text = g_string_new(NULL);
  guint count = 0;
  for (guint i = 0; i < worse->len; i++) {
    const RosterItem *item = &g_array_index(worse, RosterItem, i);
    if (item->rule != difference->rule || item->row != difference->row || has_item(better, item))
      continue;
    g_array_append_vals(difference->cells, item->cells->data, item->cells->len);
    if (count++ < MOST_ITEMS_TOLD)
      roster_append_sentence(text, roster_item_text(board, item));
  }
  if (count == 0)
    return;
  guint rest = count - MIN(count, MOST_ITEMS_TOLD);
  if (rest > 0)
    sentence_add(text, ngettext("And %u more.", "And %u more.", rest), rest);
  if (difference->after > difference->before)
    difference->text = g_strdup(text->str);
  else
    /* Translators: %s is a whole sentence about a wish that is missed now. */
    difference->text = g_strdup_printf(difference->after == 0 ? _("It puts this right: %s")
                                                              : _("It improves on this: %s"),
                                       text->str);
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
    add_cost(table, differences, &g_array_index(before, RosterItem, i), FALSE);
  for (guint i = 0; i < after->len; i++)
    add_cost(table, differences, &g_array_index(after, RosterItem, i), TRUE);
  for (guint i = differences->len; i-- > 0;) {
    RosterDifference *difference = differences->pdata[i];
    if (difference->after > difference->before)
      describe(board, difference, after, before);
    else if (difference->after < difference->before)
      describe(board, difference, before, after);
    if (difference->text == NULL)
      g_ptr_array_remove_index(differences, i);
  }
  g_ptr_array_sort(differences, worst_first);
  return differences;
}
