#include "puzzles/roster/words/obstacle.h"

#include "puzzles/roster/rules/judge.h"
#include "puzzles/roster/words/words.h"

static void item_clear(gpointer data) { g_array_unref(((RosterItem *)data)->cells); }

GArray *roster_items_of_parts(const Board *board, const GArray *parts, const HnValue *values) {
  GArray *items = g_array_new(FALSE, FALSE, sizeof(RosterItem));
  g_array_set_clear_func(items, item_clear);
  g_autofree HnDomain *domains = g_new(HnDomain, document_n_cells(board->document));
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    domains[cell] = hn_domain_of(values[cell]);
  for (guint i = 0; i < parts->len; i++)
    roster_judge_part(board, g_array_index(parts, guint, i), domains, items);
  return items;
}

guint roster_obstacle_rank(const Board *board, guint part, guint row) {
  enum { AWAY, REQUEST, OWN, COVER, OTHERS };
  const RosterRule *rule = roster_part_rule(board, part);
  if (roster_rule_is_cover(rule))
    return COVER;
  if (roster_part(board, part)->row != row && roster_part(board, part)->row != HN_NO_INDEX)
    return OTHERS;
  if (rule->kind->away != ROSTER_NOT_AWAY || roster_part_is_standing(board, part))
    return AWAY;
  if (rule->kind->across)
    return OTHERS;
  return rule->kind->topic == ROSTER_TOPIC_REQUESTS ? REQUEST : OWN;
}

static gboolean has_changed_cell(const RosterItem *item, const HnValue *before,
                                 const HnValue *after) {
  for (guint i = 0; i < item->cells->len; i++) {
    guint cell = g_array_index(item->cells, guint, i);
    if (before[cell] != after[cell])
      return TRUE;
  }
  return FALSE;
}

/* A row may break the part elsewhere already. NULL if the part has no item of its own to tell. */
static char *new_fault_text(const Board *board, guint part, const HnValue *before,
                            const HnValue *after) {
  g_autoptr(GArray) parts = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(guint)), part);
  g_autoptr(GArray) items = roster_items_of_parts(board, parts, after);
  for (guint i = 0; i < items->len; i++)
    if (i + 1 == items->len ||
        has_changed_cell(&g_array_index(items, RosterItem, i), before, after))
      return roster_item_text(board, &g_array_index(items, RosterItem, i));
  return NULL;
}

char *roster_obstacle_text(const Board *board, guint part, const HnValue *before,
                           const HnValue *after) {
  const RosterRule *rule = roster_part_rule(board, part);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_part_sentence(board, part));
  roster_append_sentence(text, roster_part_particulars(board, part));
  gboolean is_about_the_day = FALSE;
  if (roster_part(board, part)->row != HN_NO_INDEX && roster_part(board, part)->first >= 0) {
    guint cell = roster_part(board, part)->row * board->document->columns +
                 (guint)roster_part(board, part)->first;
    is_about_the_day = cell < document_n_cells(board->document) && before[cell] != after[cell];
  }
  /* These say it all, unless it is a night that runs into the next day's leave. */
  gboolean speaks_for_itself =
      rule->kind->away != ROSTER_NOT_AWAY
          ? is_about_the_day
          : rule->kind->topic == ROSTER_TOPIC_REQUESTS || roster_rule_is_cover(rule) ||
                (rule->pattern != NULL && roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL);
  g_autofree char *fault = speaks_for_itself ? NULL : new_fault_text(board, part, before, after);
  if (fault != NULL)
    /* Translators: %s is a whole sentence. */
    sentence_add(text, _("With that change: %s"), fault);
  return g_string_free(text, FALSE);
}

guint roster_plainest_obstacle(const Board *board, const GArray *parts, guint taker) {
  guint best = g_array_index(parts, guint, 0);
  for (guint i = 1; i < parts->len; i++) {
    guint part = g_array_index(parts, guint, i);
    if (roster_obstacle_rank(board, part, taker) < roster_obstacle_rank(board, best, taker))
      best = part;
  }
  return best;
}
