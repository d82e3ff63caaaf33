/* Repairing several days by the hour, where a change is one person's day however many quarters of
 * it move. No rule of the model can count those, so the days that may change are chosen here and
 * the optimiser fills them. Nothing is proved. */
#include "puzzles/roster/solve/days.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/repairer.h"

/* In units of the optimiser's work, of which a second has about 40,000. */
#define WORK_FOR_SOME_DAYS 3000
#define WORK_FOR_EVERYONE 12000
#define SPILL 48 /* round the clock, the quarters by which a day's shift may run into the next */

typedef struct {
  Repairer *repairer;
  const Roster *roster;
  HnModel *model;
  const HnOptions *options;
  guint n_days;
  HnValue *grid;
} Search;

static gsize n_cells_of(const Search *search) {
  return document_n_cells(&search->roster->document);
}

static gboolean is_changed(const Search *search, const HnValue *grid, guint row, guint day) {
  return !roster_days_match(search->roster, day, search->repairer->emptied, row, grid, row);
}

/* In one day, or with HN_NO_INDEX in all. A must weighs more than any number of wishes. */
static gint64 count_gaps(const Search *search, const HnValue *grid, guint day) {
  const Repairer *repairer = search->repairer;
  gint64 gaps = 0;
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    gint own = roster_day_of(search->roster, roster_part(repairer->board, demand->part)->first);
    if (day == HN_NO_INDEX || own == (gint)day)
      gaps += repairer_demand_gap(repairer, demand, grid) *
              (hn_model_rule(repairer->board->model, demand->part)->soft ? 1 : G_MAXINT32);
  }
  return gaps;
}

static gboolean keeps_domains(const Search *search, const HnValue *grid) {
  for (gsize cell = 0; cell < n_cells_of(search); cell++)
    if (!hn_domain_has(search->repairer->domains[cell], grid[cell]))
      return FALSE;
  return TRUE;
}

/* The plainest repair: one person works the day as the absent one would have. */
static void hand_over(Search *search, guint giver, guint day) {
  const Repairer *repairer = search->repairer;
  g_autoptr(RosterTrial) trial = roster_trial_new(search->model, search->grid);
  g_autofree HnValue *best = NULL;
  gint64 least = roster_trial_cost(trial), cost;
  for (guint taker = 0; taker < search->roster->document.rows; taker++) {
    g_autofree HnValue *grid = g_memdup2(search->grid, n_cells_of(search));
    if (!roster_day_is_off(search->roster, grid, taker, day) ||
        !roster_copy_day(search->roster, day, repairer->before, giver, grid, taker) ||
        !keeps_domains(search, grid))
      continue;
    g_autoptr(GArray) settings = roster_settings_between(repairer->board, search->grid, grid);
    if (roster_trial_allows(trial, settings, &cost) && cost < least) {
      least = cost;
      g_free(best);
      best = g_steal_pointer(&grid);
    }
  }
  if (best != NULL)
    memcpy(search->grid, best, n_cells_of(search));
}

static void open_day(const Search *search, HnDomain *domains, const HnValue *grid, guint row,
                     guint day) {
  const Roster *roster = search->roster;
  RosterRange range = roster_day_range(roster, grid, row, day);
  if (roster_is_round_the_clock(roster) && day + 1 < search->n_days &&
      roster_day_is_off(roster, grid, row, day + 1))
    range.end = MAX(range.end, roster_first_column(roster, (gint)day + 1) + SPILL);
  for (gsize cell = row * roster->document.columns + (guint)range.first;
       cell < row * roster->document.columns + (guint)range.end; cell++)
    domains[cell] = search->repairer->domains[cell];
}

/* The best grid found in which only the days that `start` has changed may differ from it, and
 * everyone's days where `open` says so, unless that is NULL. NULL if none is found. */
static HnValue *refill(const Search *search, const HnValue *start, const guint8 *open) {
  g_autofree HnDomain *domains = g_new(HnDomain, n_cells_of(search));
  for (gsize cell = 0; cell < n_cells_of(search); cell++)
    domains[cell] = hn_domain_of(start[cell]) & search->repairer->domains[cell];
  for (guint row = 0; row < search->roster->document.rows; row++)
    for (guint day = 0; day < search->n_days; day++)
      if ((open != NULL && open[day]) || is_changed(search, start, row, day))
        open_day(search, domains, start, row, day);
  HnOptions options = *search->options;
  options.limits.work = open != NULL ? WORK_FOR_EVERYONE : WORK_FOR_SOME_DAYS;
  g_autoptr(HnResult) result = hn_optimise(search->model, domains, start, &options, NULL, NULL);
  hn_stats_add(&search->repairer->stats, &result->stats);
  return g_steal_pointer(&result->values);
}

static void adopt(Search *search, HnValue *grid) {
  g_free(search->grid);
  search->grid = grid;
}

/* First everyone's days that have gaps are opened, and then those within `reach` of one. */
static void close_gaps(Search *search, guint reach) {
  gint64 gaps = count_gaps(search, search->grid, HN_NO_INDEX);
  g_autofree guint8 *open = g_new0(guint8, search->n_days);
  for (guint day = 0; day < search->n_days; day++)
    if (count_gaps(search, search->grid, day) > 0)
      memset(open + day - MIN(day, reach), TRUE,
             MIN(day, reach) + MIN(reach + 1, search->n_days - day));
  g_autofree HnValue *grid = gaps > 0 ? refill(search, search->grid, open) : NULL;
  if (grid != NULL && count_gaps(search, grid, HN_NO_INDEX) < gaps)
    adopt(search, g_steal_pointer(&grid));
}

typedef struct {
  guint row, day;
  gint64 gaps; /* that are left if it alone is taken back */
} Change;

static int by_fewest_gaps(gconstpointer a, gconstpointer b) {
  gint64 left = ((const Change *)a)->gaps, right = ((const Change *)b)->gaps;
  return (left > right) - (left < right);
}

static HnValue *taken_back(const Search *search, const Change *change) {
  HnValue *grid = g_memdup2(search->grid, n_cells_of(search));
  roster_copy_day(search->roster, change->day, search->repairer->emptied, change->row, grid,
                  change->row);
  return grid;
}

static GArray *list_changes(const Search *search) {
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(Change));
  for (guint row = 0; row < search->roster->document.rows; row++) {
    for (Change change = {row}; change.day < search->n_days; change.day++) {
      if (!is_changed(search, search->grid, row, change.day))
        continue;
      g_autofree HnValue *grid = taken_back(search, &change);
      change.gaps = count_gaps(search, grid, HN_NO_INDEX);
      g_array_append_val(changes, change);
    }
  }
  g_array_sort(changes, by_fewest_gaps);
  return changes;
}

static gboolean is_alone(const GArray *changes, guint day) {
  guint count = 0;
  for (guint i = 0; i < changes->len; i++)
    count += g_array_index(changes, Change, i).day == day;
  return count == 1;
}

/* Takes changes back, and lets the others make up for it. If that is `at_any_cost` it takes back
 * one, and otherwise each that leaves no more gaps. Says whether it took any. */
static gboolean take_back(Search *search, gboolean at_any_cost) {
  g_autoptr(GArray) changes = list_changes(search);
  gint64 gaps = count_gaps(search, search->grid, HN_NO_INDEX);
  gboolean has_taken = FALSE;
  for (guint i = 0; i < changes->len && !(at_any_cost && has_taken); i++) {
    const Change *change = &g_array_index(changes, Change, i);
    gboolean is_needed = change->gaps > gaps && is_alone(changes, change->day);
    if ((is_needed && !at_any_cost) || !is_changed(search, search->grid, change->row, change->day))
      continue;
    g_autofree HnValue *start = taken_back(search, change);
    g_autofree HnValue *grid = refill(search, start, NULL);
    if (grid != NULL && (at_any_cost || count_gaps(search, grid, HN_NO_INDEX) <= gaps)) {
      adopt(search, g_steal_pointer(&grid));
      has_taken = TRUE;
    }
  }
  return has_taken;
}

static guint count_changes(const Search *search) {
  return roster_count_changed_days(search->roster, search->repairer->before, search->grid);
}

HnValue *repairer_search_days(Repairer *repairer, HnModel *model, guint budget,
                              const HnValue *start, const HnOptions *options) {
  const Roster *roster = repairer->roster;
  Search search = {repairer,
                   roster,
                   model,
                   options,
                   roster_n_days(roster),
                   g_memdup2(start, document_n_cells(&roster->document))};
  if (count_changes(&search) < budget) {
    for (guint row = 0; row < roster->document.rows; row++)
      for (guint day = 0; day < search.n_days; day++)
        if (!roster_days_match(roster, day, repairer->before, row, repairer->emptied, row) &&
            count_gaps(&search, search.grid, day) > 0)
          hand_over(&search, row, day);
    close_gaps(&search, 0);
    close_gaps(&search, 1);
    take_back(&search, FALSE);
  }
  for (guint tries = count_changes(&search);
       tries > 0 && count_changes(&search) > budget && take_back(&search, TRUE); tries--)
    continue;
  if (count_changes(&search) > budget || !hn_model_holds(model, search.grid))
    g_clear_pointer(&search.grid, g_free);
  return search.grid;
}
