/* Swaps, reasons as drafted and the points of a repair, confirmed by having the plain checker judge
 * every change of their sort on small seeded rosters. */
#include "puzzles/roster/solve/swaps.h"

#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/drafted.h"
#include "puzzles/roster/solve/repair.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

#define ROWS 4
#define COLUMNS 7
#define N_CELLS (ROWS * COLUMNS)
#define BROKEN G_MAXINT64

typedef struct {
  HnValue at[ROWS][COLUMNS];
} Grid;

/* A roster whose grid breaks no must. */
typedef struct {
  Roster *roster;
  Board *board;
  Checker *checker;
  Grid grid;
} Sample;

/* Each test asserts that its cases had every outcome, which fewer would not. */
static guint cases_at_least(guint usual) { return MAX(test_cases(usual), usual); }

static void sample_clear(Sample *sample) {
  g_clear_pointer(&sample->checker, checker_free);
  g_clear_pointer(&sample->board, board_unref);
  g_clear_pointer(&sample->roster, roster_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

static void add_any_rule(GRand *random, Roster *roster, gboolean wish) {
  const RosterRuleKind *kind;
  do
    kind = first_kinds()->pdata[g_rand_int_range(random, 0, (gint)first_kinds()->len)];
  while (!(kind->shapes >> ROSTER_CALENDAR & 1));
  add_seeded_rule(random, roster, kind, wish);
}

/* Takes the roster. The sample has none unless a way to meet its musts is soon found. */
static Sample sample_of(GRand *random, Roster *roster) {
  g_autoptr(Roster) empty = roster;
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  Sample sample = {0};
  if (board == NULL)
    return sample;
  fill_seeded_grid(random, roster, sample.grid.at[0]);
  g_autoptr(HnResult) result =
      hn_solve(board->model, NULL, sample.grid.at[0], &(HnOptions){.limits.work = 2000});
  if (result->values == NULL)
    return sample;
  memcpy(&sample.grid, result->values, sizeof sample.grid);
  sample.roster = roster_with_values(empty, result->values);
  sample.board = board_new(&sample.roster->document, NULL);
  sample.checker = checker_new(sample.roster);
  return sample;
}

static Sample seeded_sample(GRand *random) {
  Roster *roster = seeded_roster(random, ROSTER_CALENDAR, ROWS, COLUMNS);
  for (guint i = 0; i < 7; i++)
    add_any_rule(random, roster, i >= 3);
  return sample_of(random, roster);
}

static gint64 plain_cost(const Sample *sample, const Grid *grid) {
  const GArray *faults = checker_faults(sample->checker, (const HnValue *)grid);
  gint64 cost = 0;
  for (guint i = 0; i < faults->len; i++) {
    if (g_array_index(faults, Fault, i).cost == 0)
      return BROKEN;
    cost += g_array_index(faults, Fault, i).cost;
  }
  return cost;
}

static gboolean breaks_part(const Sample *sample, const Grid *grid, guint part) {
  const GArray *faults = checker_faults(sample->checker, (const HnValue *)grid);
  for (guint i = 0; i < faults->len; i++)
    if (part_of_fault(sample->board, &g_array_index(faults, Fault, i)) == part)
      return g_array_index(faults, Fault, i).cost == 0;
  return FALSE;
}

static Grid exchanged(Grid grid, guint one, guint other, guint column) {
  HnValue held = grid.at[one][column];
  grid.at[one][column] = grid.at[other][column];
  grid.at[other][column] = held;
  return grid;
}

static Grid grid_after(const Sample *sample, const RosterOffer *offer) {
  Grid grid = sample->grid;
  for (guint i = 0; i < offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(offer->changes, RosterChange, i);
    grid.at[change->cell / COLUMNS][change->cell % COLUMNS] = change->after;
  }
  return grid;
}

static gint64 best_three_way(const Sample *sample, guint row, guint taker, guint day) {
  const Grid *grid = &sample->grid;
  gint64 best = BROKEN;
  for (guint third = 0; third < ROWS; third++) {
    Grid passed = exchanged(exchanged(*grid, row, taker, day), row, third, day);
    if (grid->at[third][day] != grid->at[row][day] && grid->at[third][day] != grid->at[taker][day])
      best = MIN(best, plain_cost(sample, &passed));
  }
  return best;
}

/* With a duty taken back on any other day, or over any stretch around the day. */
static gint64 best_over_days(const Sample *sample, guint row, guint taker, guint day) {
  gint64 best = BROKEN;
  for (guint other = 0; other < COLUMNS; other++) {
    Grid grid = exchanged(exchanged(sample->grid, row, taker, day), row, taker, other);
    if (other != day && sample->grid.at[taker][other] != ROSTER_OFF)
      best = MIN(best, plain_cost(sample, &grid));
  }
  for (guint first = 0; first <= day; first++) {
    Grid grid = sample->grid;
    for (guint last = first; last < COLUMNS; last++) {
      grid = exchanged(grid, row, taker, last);
      if (last >= day)
        best = MIN(best, plain_cost(sample, &grid));
    }
  }
  return best;
}

/* The first among those that are, or are not, longer than a plain exchange. */
static const RosterSwap *find_swap(const GPtrArray *swaps, guint taker, gboolean longer) {
  for (guint i = 0; i < swaps->len; i++) {
    const RosterSwap *swap = swaps->pdata[i];
    if (swap->taker == taker && roster_swap_is_longer(swap->kind) == longer)
      return swap;
  }
  return NULL;
}

static void check_taker(const Sample *sample, const RosterSwaps *swaps, guint row, guint taker,
                        guint day) {
  const RosterSwap *plain = find_swap(swaps->offers, taker, FALSE);
  const RosterSwap *longer = find_swap(swaps->offers, taker, TRUE);
  const RosterSwap *refusal = find_swap(swaps->refusals, taker, FALSE);
  g_assert_true((plain == NULL) != (refusal == NULL));
  if (sample->grid.at[row][day] == sample->grid.at[taker][day]) {
    g_assert_true(plain == NULL && longer == NULL);
    return;
  }
  Grid grid = exchanged(sample->grid, row, taker, day);
  gint64 cost = plain_cost(sample, &grid);
  g_assert_cmpint(plain != NULL ? plain->offer->cost : BROKEN, ==, cost);
  if (refusal != NULL) {
    g_test_message("%s", refusal->obstacle);
    g_assert_true(breaks_part(sample, &grid, refusal->part));
  } else {
    Grid offered = grid_after(sample, plain->offer);
    g_assert_cmpmem(&offered, sizeof offered, &grid, sizeof grid);
  }
  gint64 best =
      MIN(best_three_way(sample, row, taker, day), best_over_days(sample, row, taker, day));
  g_assert_cmpint(MIN(longer != NULL ? longer->offer->cost : BROKEN, cost), ==, MIN(best, cost));
}

/* Someone who is away has nothing to exchange: each of the others steps in, or is refused. */
static void check_stand_ins(const Sample *sample, const RosterSwaps *swaps, guint day) {
  g_assert_true(g_str_has_prefix(swaps->heading, "Who can cover for"));
  guint n_asked = swaps->offers->len + swaps->refusals->len;
  g_assert_true(n_asked == 0 || n_asked == ROWS - 1);
  for (guint i = 0; i < swaps->offers->len; i++) {
    const RosterSwap *swap = swaps->offers->pdata[i];
    Grid grid = grid_after(sample, swap->offer);
    g_assert_cmpuint(swap->offer->changes->len, ==, 1);
    g_assert_cmpint(grid.at[swap->taker][day], !=, ROSTER_OFF);
    g_assert_cmpint(swap->offer->cost, ==, plain_cost(sample, &grid));
  }
}

TEST("/roster/swaps/enumerated", swaps_agree_with_enumeration) {
  g_autoptr(GRand) random = g_rand_new_with_seed(21);
  guint kinds[ROSTER_SWAP_THREE_WAY + 1] = {0}, stopped = 0;
  for (guint i = 0; i < cases_at_least(150); i++) {
    g_auto(Sample) sample = seeded_sample(random);
    if (sample.roster == NULL)
      continue;
    guint row = i % ROWS, day = i % COLUMNS;
    g_autoptr(RosterSwaps) swaps =
        roster_find_swaps(sample.board, sample.roster->document.marks,
                          (RosterSwapRequest){row, day, day}, NULL, NULL);
    g_assert_cmpint(swaps->cost, ==, plain_cost(&sample, &sample.grid));
    if (roster_leave_at(sample.roster, row, day) != NULL) {
      check_stand_ins(&sample, swaps, day);
      continue;
    }
    gint64 last_cost = 0;
    for (guint k = 0; k < swaps->offers->len; k++) {
      const RosterSwap *swap = swaps->offers->pdata[k];
      Grid grid = grid_after(&sample, swap->offer);
      g_assert_cmpint(swap->offer->cost, ==, plain_cost(&sample, &grid));
      g_assert_cmpint(swap->offer->cost, >=, last_cost);
      g_assert_cmpint(grid.at[swap->taker][day], ==, sample.grid.at[row][day]);
      last_cost = swap->offer->cost;
      kinds[swap->kind]++;
    }
    for (guint taker = 0; taker < ROWS; taker++)
      if (taker != row)
        check_taker(&sample, swaps, row, taker, day);
    for (guint k = 0; k < swaps->refusals->len; k++)
      stopped += ((const RosterSwap *)swaps->refusals->pdata[k])->part != HN_NO_INDEX;
  }
  for (guint kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
    g_assert_cmpuint(kinds[kind], >, 0);
  g_assert_cmpuint(stopped, >, 0);
}

/* Returns the values that the steps leave to the cell. */
static HnDomain check_reasons(const Sample *sample, const RosterDrafted *drafted, guint cell) {
  g_autofree HnDomain *known = board_known(sample->board, sample->roster->document.marks);
  known[cell] = hn_domain_full(sample->board->document->n_values);
  for (guint i = 0; i < drafted->reasons->len; i++) {
    const HnStep *step = ((const RosterReason *)drafted->reasons->pdata[i])->step;
    g_assert_true(hn_step_verify(sample->board->model, step, known));
    hn_step_apply(step, known);
  }
  return known[cell];
}

TEST("/roster/swaps/as-drafted", reasons_as_drafted_agree_with_enumeration) {
  g_autoptr(GRand) random = g_rand_new_with_seed(22);
  guint answers[2] = {0};
  for (guint i = 0; i < cases_at_least(150); i++) {
    g_auto(Sample) sample = seeded_sample(random);
    if (sample.roster == NULL)
      continue;
    guint cell = i % N_CELLS;
    g_autoptr(RosterDrafted) drafted =
        roster_why_as_drafted(sample.board, sample.roster->document.marks, cell, HN_NO_VALUE, NULL);
    g_test_message("%s", drafted->text);
    HnDomain allowed = 0;
    for (guint value = 0; value < sample.board->document->n_values; value++) {
      Grid grid = sample.grid;
      grid.at[cell / COLUMNS][cell % COLUMNS] = (HnValue)value;
      allowed |= plain_cost(&sample, &grid) != BROKEN ? hn_domain_of(value) : 0;
    }
    g_assert_cmpuint(check_reasons(&sample, drafted, cell), ==, allowed);
    g_assert_cmpint(drafted->forced, ==, hn_domain_is_single(allowed));
    guint alone = 0;
    for (guint k = 0; k < drafted->alternatives->len; k++) {
      const RosterOffer *offer =
          ((const RosterAlternative *)drafted->alternatives->pdata[k])->offer;
      Grid grid = grid_after(&sample, offer);
      g_assert_cmpint(offer->added, ==,
                      plain_cost(&sample, &grid) - plain_cost(&sample, &sample.grid));
      alone += offer->changes->len == 1;
    }
    g_assert_cmpuint(alone, ==, hn_domain_size(allowed) - 1);
    answers[drafted->forced]++;
  }
  g_assert_true(answers[FALSE] > 0 && answers[TRUE] > 0);
}

/* Someone on each shift every day, a must on rest, and wishes of any kind but cover. */
static Sample covered_sample(GRand *random) {
  Roster *roster = seeded_roster(random, ROSTER_CALENDAR, ROWS, COLUMNS);
  EACH_SHIFT (roster, shift) {
    g_auto(RosterRule) cover;
    roster_rule_init(&cover, roster, roster_rule_kind("least-cover"));
    cover.shifts = hn_domain_of(shift);
    roster_add_rule(roster, &cover);
  }
  add_seeded_rule(random, roster, roster_rule_kind("succession"), FALSE);
  static const char *const wishes[] = {"shift-off", "shift-on", "most-hours", "fair-shifts"};
  for (guint i = 0; i < G_N_ELEMENTS(wishes); i++)
    add_seeded_rule(random, roster, roster_rule_kind(wishes[i]), TRUE);
  return sample_of(random, roster);
}

TEST("/roster/swaps/repair-points", of_equal_repairs_that_with_the_fewest_points_is_given) {
  g_autoptr(GRand) random = g_rand_new_with_seed(23);
  guint weighed = 0, day = COLUMNS - 2;
  for (guint i = 0; i < cases_at_least(24); i++) {
    g_auto(Sample) sample = covered_sample(random);
    if (sample.roster == NULL || sample.grid.at[0][day] == ROSTER_OFF)
      continue;
    RosterRepairRequest request = {&(RosterAbsence){0, day, day + 1}, 1, day, 8, TRUE};
    g_autoptr(RosterRepairs) repairs =
        roster_repair(sample.board, sample.roster->document.marks, &request, NULL, NULL);
    guint fewest = G_MAXUINT;
    gint64 least = BROKEN, most = 0;
    HnValue open[2 * (ROWS - 1)] = {0};
    do {
      Grid grid = sample.grid;
      guint changes = 0;
      for (guint k = 0; k < 2 * ROWS; k++) {
        HnValue *value = &grid.at[k / 2][day + k % 2], given = k < 2 ? ROSTER_OFF : open[k - 2];
        changes += *value != given;
        *value = given;
      }
      gint64 cost = changes <= fewest ? plain_cost(&sample, &grid) : BROKEN;
      if (cost == BROKEN)
        continue;
      least = changes < fewest ? cost : MIN(least, cost);
      most = changes < fewest ? cost : MAX(most, cost);
      fewest = changes;
    } while (next_word(open, G_N_ELEMENTS(open), sample.board->document->n_values));
    const RosterRepair *repair = repairs->repairs->pdata[0];
    g_assert_cmpint(repair->missing == 0, ==, least != BROKEN);
    if (least == BROKEN)
      continue;
    g_assert_cmpuint(repair->offer->changes->len, ==, fewest);
    g_assert_cmpint(repair->offer->cost, ==, least);
    weighed += least < most;
  }
  g_assert_cmpuint(weighed, >, 0);
}

static RosterRepairs *repairs_of_case(const char *name, RosterAbsence absence) {
  g_autofree char *relative = g_strconcat("tests/cli/after-solve/", name, NULL);
  g_autofree char *path = test_source_path(relative), *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_autoptr(Roster) roster = roster_from_text(name, text, NULL);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  guint changes = ROSTER_USUAL_MAX_CHANGES + absence.last - absence.first;
  RosterRepairRequest request = {&absence, 1, absence.first, changes};
  HnOptions options = {.limits.deadline = g_get_monotonic_time() + (gint64)300 * G_USEC_PER_SEC};
  return roster_repair(board, roster->document.marks, &request, &options, NULL);
}

TEST("/roster/swaps/repair-list", no_listed_repair_is_worse_in_every_way) {
  g_autoptr(RosterRepairs) repairs =
      repairs_of_case("ward-solved.roster", (RosterAbsence){2, 10, 13});
  g_assert_cmpuint(repairs->repairs->len, >, 2);
  for (guint i = 1; i < repairs->repairs->len; i++) {
    const RosterRepair *larger = repairs->repairs->pdata[i - 1],
                       *smaller = repairs->repairs->pdata[i];
    g_test_message("%s %s", smaller->text, smaller->points);
    g_assert_cmpuint(smaller->offer->changes->len, <, larger->offer->changes->len);
    g_assert_cmpuint(smaller->missing, >, larger->missing);
  }
}

TEST("/roster/swaps/block-first", a_block_gives_way_before_the_cover) {
  g_autoptr(RosterRepairs) repairs =
      repairs_of_case("doctors-91-solved.roster", (RosterAbsence){1, 6, 6});
  g_assert_cmpuint(repairs->repairs->len, ==, 2);
  const RosterRepair *first = repairs->repairs->pdata[0], *second = repairs->repairs->pdata[1];
  g_assert_cmpuint(first->missing, ==, 0);
  g_assert_cmpuint(first->waived.names->len, ==, 2);
  for (guint i = 0; i < first->waived.names->len; i++)
    g_assert_true(g_str_has_prefix(first->waived.names->pdata[i], "whole-pattern/"));
  g_assert_cmpuint(second->missing, ==, 1);
  g_assert_true(g_ptr_array_find_with_equal_func(second->waived.names, "least-cover4/2027-04-11",
                                                 g_str_equal, NULL));
}
