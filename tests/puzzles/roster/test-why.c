/* Reasons, conflicts, mends, choices, nearest rows and repairs, confirmed by having the plain
 * checker judge every grid of a small seeded roster. */
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/repair.h"
#include "puzzles/roster/solve/search.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

#define MAX_CELLS 8

typedef struct {
  HnValue grid[MAX_CELLS];
  guint64 broken; /* a bit for each part */
  gint64 cost;
} Judged;

typedef struct {
  Board *board;
  guint n_cells;
  HnDomain *pinned;
  GArray *grids; /* Judged */
} Census;

static void census_clear(Census *census) {
  board_unref(census->board);
  g_free(census->pinned);
  g_array_unref(census->grids);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Census, census_clear)

#define EACH_GRID(judged, census)                                                                  \
  for (const Judged *judged = (gpointer)(census)->grids->data;                                     \
       judged < (const Judged *)(gpointer)(census)->grids->data + (census)->grids->len; judged++)

static Census census_of(Roster *roster) {
  Board *board = board_new(&roster->document, NULL);
  g_assert_cmpuint(hn_model_n_rules(board->model), <=, 64);
  Census census = {board, document_n_cells(board->document),
                   board_pinned(board, roster->document.marks),
                   g_array_new(FALSE, FALSE, sizeof(Judged))};
  g_autoptr(Checker) checker = checker_new(roster);
  Judged judged = {0};
  do {
    const GArray *faults = checker_faults(checker, judged.grid);
    judged.broken = 0;
    judged.cost = 0;
    for (const Fault *fault = (gpointer)faults->data;
         faults->len > 0 && fault < (Fault *)(gpointer)faults->data + faults->len; fault++) {
      judged.cost += fault->cost;
      judged.broken |= fault->cost == 0 ? 1ULL << part_of_fault(board, fault) : 0;
    }
    g_array_append_val(census.grids, judged);
  } while (next_word(judged.grid, census.n_cells, roster->document.n_values));
  return census;
}

/* One of the kinds that are offered before that one. */
static const RosterRuleKind *kind_before(GRand *random, const char *id) {
  gint count = 0;
  while (!g_str_equal(((const RosterRuleKind *)first_kinds()->pdata[count])->id, id))
    count++;
  return first_kinds()->pdata[g_rand_int_range(random, 0, count)];
}

static const RosterRuleKind *seeded_kind(GRand *random, const Roster *roster) {
  for (;;) {
    const RosterRuleKind *kind =
        first_kinds()->pdata[g_rand_int_range(random, 0, (gint)first_kinds()->len)];
    gboolean slow =
        kind == roster_rule_kind("required-pattern") || kind == roster_rule_kind("whole-pattern");
    if ((kind->shapes >> roster->shape & 1) && (!slow || roster->shape == ROSTER_CALENDAR))
      return kind;
  }
}

/* Mostly two people over three or four days, and sometimes a rotation of one week. */
static Roster *small_roster(GRand *random, guint musts, guint wishes, guint pins) {
  gboolean cycle = wishes == 0 && g_rand_int_range(random, 0, 6) == 0;
  Roster *roster = seeded_roster(random, cycle ? ROSTER_ROTATING : ROSTER_CALENDAR, cycle ? 1 : 2,
                                 g_rand_int_range(random, 0, 4) == 0 ? 4 : 3);
  for (guint i = 0; i < musts + wishes; i++)
    add_seeded_rule(random, roster, seeded_kind(random, roster), i >= musts);
  guint n_cells = document_n_cells(&roster->document);
  roster->document.marks = g_new0(Mark, n_cells);
  for (guint i = 0; i < pins; i++) {
    Mark pin = mark_of(g_rand_int_range(random, 0, 3), MARK_BY_USER);
    pin.pinned = TRUE;
    roster->document.marks[g_rand_int_range(random, 0, (gint)n_cells)] = pin;
  }
  return roster;
}

static guint64 mask_of(const GArray *parts) {
  guint64 mask = 0;
  for (guint i = 0; i < parts->len; i++)
    mask |= 1ULL << g_array_index(parts, guint, i);
  return mask;
}

static gboolean has_facts(const Judged *judged, const GArray *facts, guint skipped) {
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    if (i != skipped && !hn_domain_has(fact->values, judged->grid[fact->cell]))
      return FALSE;
  }
  return TRUE;
}

/* Do these parts and facts, less one, force `hence`, or with NULL leave no grid at all? */
static gboolean forces(const Census *census, guint64 parts, const GArray *facts, guint skipped,
                       const GArray *hence) {
  EACH_GRID(judged, census) {
    if (!(judged->broken & parts) && has_facts(judged, facts, skipped) &&
        (hence == NULL || !has_facts(judged, hence, HN_NO_INDEX)))
      return FALSE;
  }
  return TRUE;
}

static gboolean is_valid(const Census *census, const Judged *judged, const HnDomain *domains) {
  for (guint cell = 0; cell < census->n_cells; cell++)
    if (!hn_domain_has(domains[cell], judged->grid[cell]))
      return FALSE;
  return judged->broken == 0;
}

static const Judged *cheapest(const Census *census, const HnDomain *domains) {
  const Judged *best = NULL;
  EACH_GRID(judged, census) {
    if (is_valid(census, judged, domains) && (best == NULL || judged->cost < best->cost))
      best = judged;
  }
  return best;
}

static void check_step(const Census *census, const HnStep *step) {
  g_autoptr(Wording) wording = step_wording(census->board, step);
  g_test_message("%s", wording->text);
  if (step->type != HN_STEP_RULE || step->rules->len != 1)
    return;
  const GArray *hence = step->contradiction ? NULL : step->hence;
  g_assert_true(forces(census, mask_of(step->rules), step->because, HN_NO_INDEX, hence));
  for (guint i = 0; i < step->because->len; i++)
    if (forces(census, mask_of(step->rules), step->because, i, hence))
      g_error("Fact %u is not needed: %s", i, wording->text);
}

TEST("/roster/why/reasons", reasons_are_sound_and_minimal) {
  g_autoptr(GRand) random = g_rand_new_with_seed(11);
  guint steps = 0;
  for (guint i = 0; i < test_cases(50); i++) {
    g_autoptr(Roster) roster = small_roster(random, 4, 0, 2);
    g_auto(Census) census = census_of(roster);
    g_autoptr(HnPlanner) planner = hn_planner_new(census.board->model, census.pinned);
    for (HnStep *step; (step = hn_planner_next(planner, NULL)) != NULL;
         hn_step_unref(step), steps++)
      check_step(&census, step);
    EACH_GRID(judged, &census) {
      if (is_valid(&census, judged, census.pinned))
        g_assert_true(is_valid(&census, judged, hn_planner_domains(planner)));
    }
  }
  g_assert_cmpuint(steps, >, test_cases(50));
}

static void check_conflict(const Census *census, const HnConflict *found) {
  guint64 parts = mask_of(found->rules);
  g_assert_true(found->minimal);
  g_assert_true(forces(census, parts, found->facts, HN_NO_INDEX, NULL));
  for (guint i = 0; i < found->facts->len; i++)
    g_assert_false(forces(census, parts, found->facts, i, NULL));
  for (guint i = 0; i < found->rules->len; i++)
    g_assert_false(forces(census, parts & ~(1ULL << g_array_index(found->rules, guint, i)),
                          found->facts, HN_NO_INDEX, NULL));
}

static void check_mend(const RosterMend *mend) {
  g_test_message("%s", mend->text);
  g_autofree char *text = roster_to_text(mend->mended);
  g_autoptr(Roster) saved = roster_from_text("mended.roster", text, NULL);
  g_autoptr(Board) board = board_new(&saved->document, NULL);
  g_autofree HnDomain *pinned = board_pinned(board, saved->document.marks);
  g_autoptr(HnResult) result = hn_solve(board->model, pinned, NULL, NULL);
  g_assert_cmpint(result->values != NULL, ==, mend->solves);
}

TEST("/roster/why/conflicts", conflicts_are_sound_and_minimal) {
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  guint clashes = 0, mended = 0;
  for (guint i = 0; i < test_cases(50); i++) {
    g_autoptr(Roster) roster = small_roster(random, 4, 0, 2);
    add_seeded_rule(random, roster, roster_rule_kind("least-cover"), FALSE);
    g_auto(Census) census = census_of(roster);
    g_autoptr(RosterConflict) conflict =
        roster_find_conflict(census.board, roster->document.marks, NULL);
    g_assert_cmpint(conflict->status == HN_STATUS_NONE, ==,
                    cheapest(&census, census.pinned) == NULL);
    if (conflict->status != HN_STATUS_NONE)
      continue;
    g_test_message("%s", conflict->text);
    check_conflict(&census, conflict->found);
    for (guint k = 0; k < conflict->mends->len; k++)
      check_mend(conflict->mends->pdata[k]);
    clashes++;
    mended += conflict->mends->len > 0 && ((RosterMend *)conflict->mends->pdata[0])->solves;
  }
  g_assert_cmpuint(clashes, >, 0);
  g_assert_cmpuint(mended, ==, clashes);
}

/* Two people over four days, under rules that only a sum shows to clash. */
static Roster *tight_roster(GRand *random) {
  static const char *const ids[] = {"least-cover",   "least-cover", "most-cover",   "together",
                                    "apart",         "fair-shifts", "fair-hours",   "most-hours",
                                    "hours-between", "most-shifts", "least-shifts", "shift-off"};
  Roster *roster = seeded_roster(random, ROSTER_CALENDAR, 2, 4);
  for (guint i = 0; i < 4; i++) {
    const char *id = ids[g_rand_int_range(random, 0, G_N_ELEMENTS(ids))];
    add_seeded_rule(random, roster, roster_rule_kind(id), FALSE);
  }
  return roster;
}

TEST("/roster/why/sums", sums_agree_with_enumeration) {
  g_autoptr(GRand) random = g_rand_new_with_seed(16);
  guint by_argument[HN_ARGUMENT_BALANCE + 1] = {0};
  for (guint i = 0; i < MAX(test_cases(200), 200); i++) {
    g_autoptr(Roster) roster = tight_roster(random);
    g_autoptr(Board) board = board_new(&roster->document, NULL);
    g_autoptr(HnRefutation) refutation = hn_refute(board->model, NULL, NULL);
    /* Enumeration is slow, so it is spent on the sums and on a sample of the rest. */
    if (refutation->shortage == NULL && i % 20 != 0)
      continue;
    g_auto(Census) census = census_of(roster);
    g_autoptr(RosterConflict) conflict = roster_find_conflict(census.board, NULL, NULL);
    g_assert_cmpint(conflict->status == HN_STATUS_NONE, ==,
                    cheapest(&census, census.pinned) == NULL);
    by_argument[refutation->argument]++;
    if (conflict->status != HN_STATUS_NONE)
      continue;
    g_test_message("%s", conflict->text);
    check_conflict(&census, conflict->found);
    for (guint k = 0; k < conflict->mends->len; k++)
      check_mend(conflict->mends->pdata[k]);
  }
  g_assert_cmpuint(by_argument[HN_ARGUMENT_SHORTAGE], >, 5);
  g_assert_cmpuint(by_argument[HN_ARGUMENT_BALANCE], >, 5);
}

TEST("/roster/why/chosen", alternatives_cost_what_is_said) {
  g_autoptr(GRand) random = g_rand_new_with_seed(13);
  for (guint i = 0; i < test_cases(20); i++) {
    g_autoptr(Roster) roster = small_roster(random, 2, 3, 0);
    g_auto(Census) census = census_of(roster);
    const Judged *best = cheapest(&census, census.pinned);
    if (best == NULL)
      continue;
    g_autoptr(Roster) filled = roster_with_values(roster, best->grid);
    guint cell = i % census.n_cells;
    census.pinned[cell] &= ~hn_domain_of(best->grid[cell]);
    const Judged *other = cheapest(&census, census.pinned);
    g_autoptr(RosterChoice) choice =
        roster_why_chosen(census.board, filled->document.marks, cell, census.pinned[cell], NULL);
    g_test_message("%s", choice->text);
    g_assert_cmpint(choice->status, ==, other != NULL ? HN_STATUS_OPTIMAL : HN_STATUS_NONE);
    g_assert_cmpint(choice->after, ==, other != NULL ? other->cost : best->cost);
    gint64 explained = 0;
    for (guint k = 0; k < choice->differences->len; k++) {
      const RosterDifference *difference = choice->differences->pdata[k];
      explained += difference->after - difference->before;
    }
    g_assert_cmpint(explained, ==, choice->after - best->cost);
    if (other == NULL)
      check_conflict(&census, choice->conflict->found);
  }
}

TEST("/roster/why/nearest-row", nearest_rows_are_nearest) {
  g_autoptr(GRand) random = g_rand_new_with_seed(14);
  for (guint i = 0; i < test_cases(20); i++) {
    g_autoptr(Roster) roster = seeded_roster(random, ROSTER_CALENDAR, 1, 7);
    for (guint k = 0; k < 3; k++)
      add_seeded_rule(random, roster, kind_before(random, "least-cover"), FALSE);
    g_auto(Census) census = census_of(roster);
    HnValue written[MAX_CELLS];
    fill_seeded_grid(random, roster, written);
    g_autoptr(Roster) filled = roster_with_values(roster, written);
    g_autoptr(RosterNearest) nearest =
        roster_nearest_row(census.board, filled->document.marks, 0, NULL);
    guint least = G_MAXUINT;
    EACH_GRID(judged, &census) {
      if (judged->broken == 0)
        least = MIN(least, plain_edit_distance(judged->grid, written, 7));
      if (nearest->values != NULL && memcmp(nearest->values, judged->grid, 7) == 0)
        g_assert_cmpuint(judged->broken, ==, 0);
    }
    g_assert_cmpuint(nearest->values != NULL ? nearest->distance : G_MAXUINT, ==, least);
    if (nearest->values != NULL)
      g_assert_cmpuint(plain_edit_distance(nearest->values, written, 7), ==, least);
  }
}

/* The fewest changes for each number of gaps, where each day wants one person on each shift. */
static void enumerate_repairs(const Census *census, const HnValue *before, guint day,
                              guint *fewest) {
  guint columns = census->board->document->columns;
  EACH_GRID(judged, census) {
    guint changes = 0, gaps = 0, moved_past = 0;
    for (guint cell = 0; cell < census->n_cells; cell++) {
      guint column = cell % columns, below = (cell + columns) % census->n_cells;
      changes += judged->grid[cell] != before[cell];
      moved_past += judged->grid[cell] != before[cell] && column < day;
      gaps += before[cell] != ROSTER_OFF && (cell < columns || before[below] != before[cell]) &&
              judged->grid[cell] != before[cell] && judged->grid[below] != before[cell];
    }
    if (judged->broken == 0 && moved_past == 0 && judged->grid[day] == ROSTER_OFF)
      fewest[gaps] = MIN(fewest[gaps], changes);
  }
}

static void check_repairs(const RosterRepairs *repairs, const guint *fewest) {
  guint listed = 0, changes = G_MAXUINT;
  for (guint gaps = 0; gaps <= MAX_CELLS; gaps++) {
    if (fewest[gaps] >= changes)
      continue;
    changes = fewest[gaps];
    g_assert_cmpuint(listed, <, repairs->repairs->len);
    const RosterRepair *repair = repairs->repairs->pdata[listed++];
    g_assert_cmpuint(repair->missing, ==, gaps);
    g_assert_cmpuint(repair->offer->changes->len, ==, changes);
    g_assert_cmpuint(roster_count_amendments(repair->repaired), ==, changes);
  }
  g_assert_cmpuint(listed, ==, repairs->repairs->len);
}

TEST("/roster/why/repairs", repairs_have_the_fewest_changes) {
  g_autoptr(GRand) random = g_rand_new_with_seed(15);
  guint traded = 0, waived = 0;
  for (guint i = 0; i < test_cases(20) || (traded == 0 && i < 100); i++) {
    g_autoptr(Roster) roster = seeded_roster(random, ROSTER_CALENDAR, 2, 4);
    for (guint k = 0; k < 2; k++) {
      add_seeded_rule(random, roster, kind_before(random, "contract-hours"), FALSE);
      g_auto(RosterRule) cover;
      roster_rule_init(&cover, roster, roster_rule_kind("least-cover"));
      cover.shifts = hn_domain_of(k + 1);
      cover.weight = 1;
      roster_add_rule(roster, &cover);
    }
    g_auto(Census) census = census_of(roster);
    const Judged *before = NULL;
    guint day = i % 3, seen = 0, fewest[MAX_CELLS + 1];
    EACH_GRID(judged, &census) {
      if (judged->broken == 0 && judged->grid[day] != ROSTER_OFF &&
          g_rand_int_range(random, 0, (gint)++seen) == 0)
        before = judged;
    }
    if (before == NULL)
      continue;
    memset(fewest, 0xff, sizeof fewest);
    enumerate_repairs(&census, before->grid, day, fewest);
    g_autoptr(Roster) filled = roster_with_values(roster, before->grid);
    RosterRepairRequest request = {&(RosterAbsence){0, day, day}, 1, day, ROSTER_USUAL_MAX_CHANGES};
    g_autoptr(RosterRepairs) repairs =
        roster_repair(census.board, filled->document.marks, &request, NULL, NULL);
    g_assert_cmpint(repairs->status, ==, HN_STATUS_OPTIMAL);
    gboolean possible = FALSE;
    for (guint gaps = 0; gaps <= MAX_CELLS; gaps++)
      possible |= fewest[gaps] != G_MAXUINT;
    g_assert_cmpint(repairs->waived.names->len == 0, ==, possible);
    if (possible)
      check_repairs(repairs, fewest);
    traded += repairs->repairs->len > 1;
    waived += !possible;
  }
  g_test_message("%u with a choice of repairs, %u with a waiver", traded, waived);
  g_assert_cmpuint(traded, >, 0);
}
