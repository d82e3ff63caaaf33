#include "puzzles/roster/solve/supply.h"

#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/quantity.h"

#define EACH_TERM(rule, term)                                                                      \
  for (const HnTerm *term = (rule)->sum.terms; (term) < (rule)->sum.terms + (rule)->sum.n_terms;   \
       (term)++)

/* Does each term count one cell, and something other than time off there? */
static gboolean counts_work(const HnRule *sum) {
  EACH_TERM (sum, term)
    if (term->n_facts != 1 || term->negated || term->weight <= 0 ||
        hn_domain_has(term->facts->values, ROSTER_OFF))
      return FALSE;
  return TRUE;
}

static void note_part(Supply *supply, guint number) {
  const HnRule *posted = hn_model_rule(supply->board->model, number);
  const RosterPart *part = roster_part(supply->board, number);
  gboolean is_plain = posted->type == HN_RULE_SUM && counts_work(posted);
  if (is_plain && posted->sum.most == 0) {
    g_array_append_val(supply->bans, number);
    EACH_TERM (posted, term)
      supply->free[term->facts->cell] &= ~term->facts->values;
  }
  if (part->row != HN_NO_INDEX) {
    g_array_append_val(supply->own[part->row], number);
  } else if (is_plain && posted->sum.least > 0 && part->first == part->last) {
    Demand demand = {number, part->first, (gint)posted->sum.least};
    g_array_append_val(supply->demands, demand);
  }
}

/* Within a column, the largest come first, and so are those that add up. */
static gint compare_demands(gconstpointer a, gconstpointer b) {
  const Demand *one = a, *other = b;
  return one->column != other->column ? one->column - other->column : other->people - one->people;
}

static void choose_those_that_add_up(Supply *supply) {
  g_autofree HnDomain *taken = g_new0(HnDomain, document_n_cells(supply->board->document) + 1);
  for (guint i = 0; i < supply->demands->len; i++) {
    Demand *demand = &g_array_index(supply->demands, Demand, i);
    demand->adds_up = TRUE;
    EACH_SERVER (supply, demand, fact)
      demand->adds_up &= (taken[fact->cell] & fact->values) == 0;
    EACH_SERVER (supply, demand, fact)
      taken[fact->cell] |= demand->adds_up ? fact->values : 0;
  }
}

void supply_init(Supply *supply, const Board *board, const HnDomain *domains) {
  const Document *document = board->document;
  *supply = (Supply){board,
                     roster_of_board(board),
                     domains,
                     g_memdup2(domains, document_n_cells(document) * sizeof *domains),
                     g_array_new(FALSE, FALSE, sizeof(guint)),
                     g_array_new(FALSE, FALSE, sizeof(Demand)),
                     g_new0(guint, document->columns + 1),
                     g_new(GArray *, document->rows)};
  for (guint row = 0; row < document->rows; row++)
    supply->own[row] = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    if (!hn_model_rule(board->model, part)->soft)
      note_part(supply, part);
  g_array_sort(supply->demands, compare_demands);
  choose_those_that_add_up(supply);
  for (guint i = 0; i < supply->demands->len; i++)
    supply->starts[supply_demand(supply, i)->column + 1]++;
  for (guint column = 0; column < document->columns; column++)
    supply->starts[column + 1] += supply->starts[column];
}

void supply_clear(Supply *supply) {
  for (guint row = 0; row < supply->board->document->rows; row++)
    g_array_unref(supply->own[row]);
  g_free(supply->own);
  g_free(supply->starts);
  g_array_unref(supply->demands);
  g_array_unref(supply->bans);
  g_free(supply->free);
}

static gboolean is_for_all_times(const RosterRule *rule) {
  const RosterSlot *slot = roster_rule_slot(rule, ROSTER_SLOT_WHEN);
  return slot == NULL || !roster_slot_is_set(rule, slot);
}

gboolean supply_counts_hours(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  return rule->kind->quantity == &roster_time_worked && rule->post == NULL && !rule->kind->across &&
         is_for_all_times(rule);
}

/* Round the clock, a day also has the end of a shift from the day before. */
gint supply_most_on_day(const Supply *supply, guint row, gint day, GArray *parts) {
  const Board *board = supply->board;
  const RosterRuleKind *one_shift = roster_rule_kind("one-shift");
  const RosterRuleKind *longest = roster_rule_kind("most-shift-length");
  gint first = roster_first_column(supply->roster, day), most = FLOW_UNLIMITED;
  guint reasons[] = {HN_NO_INDEX, HN_NO_INDEX};
  for (guint i = 0; i < supply->own[row]->len; i++) {
    guint part = g_array_index(supply->own[row], guint, i);
    const RosterRule *rule = roster_part_rule(board, part);
    if (roster_part(board, part)->first != first)
      continue;
    if (rule->kind == one_shift)
      reasons[0] = part;
    if (rule->kind == longest && (gint)rule->numbers[0] / ROSTER_QUARTER_MINUTES < most) {
      most = (gint)rule->numbers[0] / ROSTER_QUARTER_MINUTES;
      reasons[1] = part;
    }
  }
  if (roster_is_round_the_clock(supply->roster) || reasons[0] == HN_NO_INDEX ||
      reasons[1] == HN_NO_INDEX)
    return FLOW_UNLIMITED;
  if (parts != NULL)
    g_array_append_vals(parts, reasons, G_N_ELEMENTS(reasons));
  return most;
}

/* As so many days at the most, each as long as the longest can be. */
static gint64 most_by_days(const Supply *supply, guint part, gint first, gint last, GArray *parts) {
  const Board *dates = roster_twin_board(supply->board, part);
  const RosterRule *rule = roster_part_rule(supply->board, part);
  const RosterPart *origin = roster_part(supply->board, part);
  if (dates == NULL || rule->kind->quantity != &roster_shifts_worked || !is_for_all_times(rule) ||
      roster_is_round_the_clock(supply->roster))
    return FLOW_UNLIMITED;
  gint64 longest = 0, days = hn_model_rule(dates->model, origin->twin)->sum.most;
  for (gint day = first / ROSTER_MAX_QUARTERS; day <= last / ROSTER_MAX_QUARTERS; day++) {
    gint most = supply_most_on_day(supply, origin->row, day, parts);
    longest = MAX(longest, MIN(most, (gint)supply->roster->open_quarters));
  }
  return days == HN_NO_MOST ? FLOW_UNLIMITED : days * longest;
}

gint supply_most_between(const Supply *supply, guint row, gint first, gint last, GArray *parts) {
  const Board *board = supply->board;
  gint64 least = FLOW_UNLIMITED;
  guint tightest = HN_NO_INDEX;
  for (guint i = 0; i < supply->own[row]->len; i++) {
    guint part = g_array_index(supply->own[row], guint, i);
    if (roster_part(board, part)->first > first || roster_part(board, part)->last < last)
      continue;
    gint64 most = supply_counts_hours(board, part)
                      ? hn_model_rule(board->model, part)->sum.most / ROSTER_QUARTER_MINUTES
                      : most_by_days(supply, part, first, last, NULL);
    tightest = most < least ? part : tightest;
    least = MIN(least, most);
  }
  if (parts != NULL && tightest != HN_NO_INDEX) {
    g_array_append_val(parts, tightest);
    most_by_days(supply, tightest, first, last, parts);
  }
  return (gint)least;
}

static guint count_denied(const HnRule *ban, const HnDomain *denied) {
  guint count = 0;
  EACH_TERM (ban, term)
    count += hn_domain_size(denied[term->facts->cell] & term->facts->values);
  return count;
}

static gint compare_numbers(gconstpointer a, gconstpointer b) {
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

/* Those that deny the most come first. So a lack of skill is cited, and not that person's school.
 */
static gint wider_first(gconstpointer a, gconstpointer b, gpointer counts) {
  guint one = ((const guint *)counts)[*(const guint *)a],
        other = ((const guint *)counts)[*(const guint *)b];
  return (one < other) - (one > other);
}

HnConflict *supply_conflict(const Supply *supply, const GArray *parts, HnDomain *denied) {
  const HnModel *model = supply->board->model;
  g_autoptr(GArray) cited = g_array_copy((GArray *)parts), bans = g_array_copy(supply->bans);
  g_autofree guint *counts = g_new0(guint, hn_model_n_rules(model));
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    denied[cell] &= hn_domain_full(hn_model_n_values(model));
  for (guint i = 0; i < bans->len; i++)
    counts[g_array_index(bans, guint, i)] =
        count_denied(hn_model_rule(model, g_array_index(bans, guint, i)), denied);
  g_array_sort_with_data(bans, wider_first, counts);
  for (guint i = 0; i < bans->len; i++) {
    const HnRule *ban = hn_model_rule(model, g_array_index(bans, guint, i));
    if (count_denied(ban, denied) > 0)
      g_array_append_val(cited, g_array_index(bans, guint, i));
    EACH_TERM (ban, term)
      denied[term->facts->cell] &= ~term->facts->values;
  }
  HnConflict *conflict = roster_empty_conflict();
  g_array_sort(cited, compare_numbers);
  for (guint i = 0; i < cited->len; i++)
    if (i == 0 || g_array_index(cited, guint, i) != g_array_index(cited, guint, i - 1))
      g_array_append_val(conflict->rules, g_array_index(cited, guint, i));
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++) {
    g_assert((denied[cell] & supply->domains[cell]) == 0);
    if (denied[cell] != 0)
      g_array_append_val(conflict->facts, ((HnFact){cell, supply->domains[cell]}));
  }
  return conflict;
}
