#include "puzzles/roster/law/tightest.h"

#include "puzzles/roster/rules/judge.h"

#define LONG_REST 28 /* days; a longer one is no close case */

/* One bisection. Nothing is left to try once `low` and `high` are neighbours. */
typedef struct {
  RosterCloseness *result;
  RosterRuleKind lenient; /* a copy of its kind in which a most may be 0, to find any case */
  RosterRule rule;        /* for the one person, with the value that is being tried */
  gint64 limit, low, high;
  gint64 unit; /* of those three: by the hour, times differ by whole quarters */
  gboolean high_is_tried;

  /* Of the last try. */
  guint misses;
  gint first, last;
} Search;

typedef struct {
  Roster *bare; /* with no rules but leave */
  HnDomain *domains;
  const HnLimits *limits;
} Bench;

static gboolean is_range(const RosterRule *rule) {
  return rule->kind->loosening == ROSTER_LOOSEN_NEVER;
}

const RosterSlot *roster_limit_slot(const RosterRule *rule) {
  g_assert(rule->kind->working_time);
  const RosterSlot *slot = rule->kind->slots;
  while (slot->key != NULL && roster_slot_field(rule, slot) != &rule->numbers[is_range(rule)])
    slot++;
  g_assert(slot->key != NULL);
  return slot;
}

gboolean roster_limit_is_most(const RosterRule *rule) {
  return rule->kind->loosening != ROSTER_LOOSEN_DOWN;
}

static guint *number_of(Search *search) {
  return roster_slot_field(&search->rule, roster_limit_slot(&search->rule));
}

/* The highest value that is worth trying. An automaton has a state for each day that it counts, and
 * a rotation's has the square of that. */
static gint64 highest_value(const Roster *roster, const Search *search, const RosterSlot *slot) {
  if (slot->type != ROSTER_SLOT_DAYS)
    return slot->most;
  RosterLine line = roster_line(roster, search->result->row);
  gint64 days = roster_limit_is_most(&search->rule)
                    ? (line.length + line.n_history) / roster_day_columns(roster)
                    : LONG_REST;
  return MIN(MAX(days, search->limit), slot->most);
}

static void search_init(Search *search, const Roster *roster, RosterCloseness *result) {
  *search = (Search){result, *result->rule.kind, result->rule};
  RosterRule *rule = &search->rule;
  rule->weight = ROSTER_MUST;
  rule->squared = FALSE;
  if (result->row != HN_NO_INDEX)
    rule->who = (RosterWho){ROSTER_WHO_PERSON, roster_person(roster, result->row)->id};
  if (is_range(rule))
    rule->numbers[0] = 0; /* working too little is no matter of working time */
  RosterSlot *slot = &search->lenient.slots[roster_limit_slot(rule) - rule->kind->slots];
  if (roster_limit_is_most(rule))
    slot->least = 0;
  gboolean is_average = roster_rule_slot(rule, ROSTER_SLOT_WEEKS) != NULL;
  search->unit = roster->shape == ROSTER_DAY && slot->type == ROSTER_SLOT_HOURS && !is_average
                     ? ROSTER_QUARTER_MINUTES
                     : 1;
  search->limit = *number_of(search) / search->unit;
  search->low = (gint64)slot->least / search->unit - 1;
  search->high = highest_value(roster, search, slot) / search->unit + 1;
}

/* Windows that overlap are one breach, but two rests on either side of a shift are two. */
static void note_miss(Search *search, const RosterItem *item, gint *reached) {
  if (search->misses == 0) {
    search->first = item->first;
    search->last = item->last;
  }
  search->misses += search->misses == 0 || item->first >= *reached;
  *reached = search->misses == 1 ? item->last : MAX(*reached, item->last);
}

static void item_clear(gpointer data) { g_array_unref(((RosterItem *)data)->cells); }

static void judge_board(const Bench *bench, const Board *board, Search **searches) {
  guint n_before = bench->bare->rules->len;
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(RosterItem));
  g_array_set_clear_func(items, item_clear);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    guint rule = roster_rule_of_part(board, part);
    if (rule != HN_NO_INDEX && rule >= n_before)
      roster_judge_part(board, part, bench->domains, items);
  }
  gint reached = 0;
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    note_miss(searches[item->rule - n_before], item, &reached);
  }
}

/* One board holds them all, unless that is too large. Each rule keeps its ID, which waivers go by:
 * the names of the parts still differ, by the person. */
static void try_all(const Bench *bench, Search **searches, guint count) {
  if (count == 0 || hn_limits_interrupted(bench->limits))
    return;
  g_autoptr(Roster) roster = roster_copy(bench->bare);
  for (guint i = 0; i < count; i++) {
    RosterRule copy;
    roster_rule_copy(&copy, &searches[i]->rule);
    roster_take_rule(roster, &copy);
    searches[i]->misses = 0;
  }
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  if (board != NULL) {
    judge_board(bench, board, searches);
  } else if (count == 1) {
    searches[0]->result->failed = TRUE;
  } else {
    try_all(bench, searches, count / 2);
    try_all(bench, searches + count / 2, count - count / 2);
  }
}

/* Narrows the search by the outcome of its last try. */
static void learn(Search *search) {
  RosterCloseness *result = search->result;
  gboolean most = roster_limit_is_most(&search->rule), missed = search->misses > 0;
  gint64 tried = (*number_of(search) + (most ? 0 : search->unit - 1)) / search->unit;
  if (missed == most) {
    search->low = tried;
  } else {
    search->high = tried;
    search->high_is_tried = TRUE;
  }
  if (missed) {
    result->found = TRUE;
    result->first = search->first;
    result->last = search->last;
  }
  result->figure = (guint)(MAX(most ? search->high : search->low, 0) * search->unit);
}

/* Sets the next value to try, or returns FALSE. Upwards it doubles, as a slot allows far more than
 * anyone works. A value that the rule cannot say, such as a rest longer than its span, is an end.
 */
static gboolean choose(const Bench *bench, Search *search) {
  while (!search->result->failed && search->high - search->low > 1) {
    gint64 next = (search->low + search->high) / 2;
    if (!search->high_is_tried)
      next = MIN(next, 2 * search->low + 1);
    const RosterRule *given = &search->result->rule;
    search->rule.kind =
        next * search->unit < roster_limit_slot(given)->least ? &search->lenient : given->kind;
    *number_of(search) = (guint)(next * search->unit);
    if (roster_rule_check(bench->bare, &search->rule, NULL))
      return TRUE;
    *(next > search->limit ? &search->high : &search->low) = next;
  }
  return FALSE;
}

Roster *roster_with_leave_alone(const Roster *roster) {
  Roster *bare = roster_copy(roster);
  for (guint i = bare->rules->len; i-- > 0;)
    if (roster_rule(bare, i)->kind->away == ROSTER_NOT_AWAY)
      g_array_remove_index(bare->rules, i);
  return bare;
}

static HnDomain *domains_of(const Document *document, const HnValue *values) {
  HnDomain *domains = g_new(HnDomain, document_n_cells(document) + 1);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    domains[cell] = values[cell] != HN_NO_VALUE ? hn_domain_of(values[cell])
                                                : hn_domain_full(document->n_values);
  return domains;
}

gboolean roster_find_closeness(const Roster *roster, const HnValue *values, RosterCloseness *all,
                               guint count, const HnLimits *limits) {
  g_autoptr(Roster) bare = roster_with_leave_alone(roster);
  g_autofree HnDomain *domains = domains_of(&roster->document, values);
  Bench bench = {bare, domains, limits};
  g_autofree Search *searches = g_new(Search, count);
  g_autofree Search **open = g_new(Search *, count);
  for (guint i = 0; i < count; i++)
    search_init(open[i] = &searches[i], roster, &all[i]);

  /* At the limit itself: with the waivers, and from then on without. */
  try_all(&bench, open, count);
  for (guint i = 0; i < count; i++)
    all[i].waived = searches[i].misses == 0;
  g_ptr_array_set_size(bare->waived, 0);
  if (roster->waived->len > 0)
    try_all(&bench, open, count);
  for (guint i = 0; i < count; i++) {
    all[i].breaches = searches[i].misses;
    all[i].waived &= all[i].breaches > 0;
  }

  while (count > 0 && !hn_limits_interrupted(limits)) {
    guint n_open = 0;
    for (guint i = 0; i < count; i++) {
      if (!open[i]->result->failed)
        learn(open[i]);
      if (choose(&bench, open[i]))
        open[n_open++] = open[i];
    }
    count = n_open;
    try_all(&bench, open, count);
  }
  return !hn_limits_interrupted(limits);
}
