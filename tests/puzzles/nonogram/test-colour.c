/* Verdicts and reasons in colour, against the enumeration of every word of every line. The
 * enumeration counts runs, and so has nothing to do with the automata. */
#include "puzzles/nonogram/design/review.h"
#include "puzzles/nonogram/document/colour.h"
#include "tests/puzzles/nonogram/pictures.h"

#include <hence/explain.h>

#define MOST_CELLS 20

/* Steps a line of the grid to its next word. FALSE once it is back at all empty. */
static gboolean next_word(const Nonogram *nonogram, Line line, HnValue *grid) {
  for (guint i = 0; i < line.length; i++) {
    HnValue *value = &grid[line.first + i * line.stride];
    if ((*value = (*value + 1) % nonogram->document.n_values) != 0)
      return TRUE;
  }
  return FALSE;
}

/* Counts the solutions, and gathers each cell's values in them. */
static guint enumerate(const Nonogram *nonogram, guint row, HnValue *grid, HnDomain *seen) {
  if (row == nonogram->document.rows) {
    gboolean met = nonogram_is_met(nonogram, grid);
    for (guint cell = 0; met && cell < document_n_cells(&nonogram->document); cell++)
      seen[cell] |= hn_domain_of(grid[cell]);
    return met;
  }
  guint count = 0;
  do {
    if (nonogram_line_is_met(nonogram, row, grid))
      count += enumerate(nonogram, row + 1, grid, seen);
  } while (next_word(nonogram, nonogram_line(nonogram, row), grid));
  return count;
}

/* One in three has the clues of two rows swapped, which mostly leaves no solution. */
static Nonogram *small_puzzle(GRand *random, guint index) {
  Nonogram *nonogram = nonogram_random(random, 4, 4 + index % 2, 2 + index % 4 / 3, 0.45);
  if (index % 3 == 0) {
    Clue first = nonogram->clues[0];
    nonogram->clues[0] = nonogram->clues[3];
    nonogram->clues[3] = first;
  }
  return nonogram;
}

TEST("/colour/verdicts", verdicts) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  guint tally[4] = {0};
  for (guint i = 0; i < test_cases(200); i++) {
    g_autoptr(Nonogram) nonogram = small_puzzle(random, i);
    HnValue grid[MOST_CELLS] = {0};
    HnDomain seen[MOST_CELLS] = {0};
    guint count = enumerate(nonogram, 0, grid, seen);
    g_autoptr(Board) board = board_new(&nonogram->document, NULL);
    g_autoptr(Review) review = nonogram_review(board, NULL);
    g_assert_cmpint(review->verdict, ==,
                    count == 0   ? REVIEW_NONE
                    : count == 1 ? REVIEW_UNIQUE
                                 : REVIEW_MULTIPLE);
    tally[review->verdict]++;

    g_autoptr(GArray) ambiguous = nonogram_ambiguous_cells(board, NULL, NULL);
    guint next = 0;
    for (guint cell = 0; cell < document_n_cells(&nonogram->document); cell++)
      if (hn_domain_size(seen[cell]) > 1)
        g_assert_true(next < ambiguous->len && g_array_index(ambiguous, guint, next++) == cell);
    g_assert_cmpuint(next, ==, ambiguous->len);
  }
  g_assert_true(tally[REVIEW_NONE] && tally[REVIEW_UNIQUE] && tally[REVIEW_MULTIPLE]);
}

static gboolean facts_hold(const GArray *facts, guint left_out, const HnValue *grid) {
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    if (i != left_out && !hn_domain_has(fact->values, grid[fact->cell]))
      return FALSE;
  }
  return TRUE;
}

static gboolean reason_forces(const Nonogram *nonogram, const HnStep *step, guint left_out) {
  guint rule = g_array_index(step->rules, guint, 0);
  HnValue grid[MOST_CELLS] = {0};
  do {
    if (nonogram_line_is_met(nonogram, rule, grid) && facts_hold(step->because, left_out, grid) &&
        (step->contradiction || !facts_hold(step->hence, HN_NO_INDEX, grid)))
      return FALSE;
  } while (next_word(nonogram, nonogram_line(nonogram, rule), grid));
  return TRUE;
}

TEST("/colour/reasons", reasons) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  guint n_facts = 0;
  for (guint i = 0; i < test_cases(60); i++) {
    g_autoptr(Nonogram) nonogram = small_puzzle(random, i);
    g_autoptr(Board) board = board_new(&nonogram->document, NULL);
    g_autoptr(HnPlanner) planner = board_planner(board, NULL);
    for (HnStep *step; (step = hn_planner_next(planner, NULL)); hn_step_unref(step)) {
      if (step->type != HN_STEP_RULE)
        continue;
      g_assert_true(reason_forces(nonogram, step, HN_NO_INDEX));
      for (guint fact = 0; fact < step->because->len; fact++, n_facts++)
        g_assert_false(reason_forces(nonogram, step, fact));
    }
    HnValue grid[MOST_CELLS] = {0};
    HnDomain seen[MOST_CELLS] = {0};
    if (enumerate(nonogram, 0, grid, seen) == 0)
      g_assert_cmpint(hn_planner_state(planner), ==, HN_PLAN_IMPOSSIBLE);
    else
      g_assert_cmpmem(hn_planner_domains(planner), document_n_cells(board->document) * sizeof *seen,
                      seen, document_n_cells(board->document) * sizeof *seen);
  }
  g_assert_cmpuint(n_facts, >, 0);
}

TEST("/colour/judged-by-clues", judged_by_clues) {
  g_autoptr(Nonogram) nonogram = nonogram_drawn("10/01");
  Mark marks[4] = {[1] = mark_of(1, MARK_BY_USER), [2] = mark_of(1, MARK_BY_USER)};
  g_autoptr(Board) board = board_new(&nonogram->document, NULL);
  g_assert_true(board_is_completed(board, marks));
  marks[2].pencil = TRUE;
  g_assert_false(board_is_completed(board, marks));
}

TEST("/colour/names", names) {
  static const struct {
    guint32 rgb;
    const char *name;
  } cases[] = {
      {0x000000, "black"},       {0x101820, "black"},      {0x484848, "dark grey"},
      {0x8a8a8a, "grey"},        {0xcccccc, "light grey"}, {0xffffff, "white"},
      {0xfffaf0, "white"},       {0xe01b24, "red"},        {0xdc143c, "red"},
      {0xb22222, "red"},         {0x801015, "dark red"},   {0xf6a1c0, "pink"},
      {0xffc0cb, "pink"},        {0xff7800, "orange"},     {0xffa500, "orange"},
      {0x865e3c, "brown"},       {0x8b4513, "brown"},      {0x4b3621, "brown"},
      {0xe0c090, "beige"},       {0xf5f5dc, "beige"},      {0xf6d32d, "yellow"},
      {0xffff00, "yellow"},      {0x808010, "olive"},      {0x26a269, "green"},
      {0x7eb52e, "green"},       {0x008000, "green"},      {0x0f5020, "dark green"},
      {0x8ff0a4, "light green"}, {0x20c8c8, "turquoise"},  {0x008080, "turquoise"},
      {0x1c71d8, "blue"},        {0x3f5a97, "blue"},       {0x4682b4, "blue"},
      {0x14286e, "dark blue"},   {0x2c3e50, "dark blue"},  {0x99c1f1, "light blue"},
      {0x87ceeb, "light blue"},  {0x9141ac, "purple"},     {0x800080, "purple"},
      {0x4b0082, "purple"},      {0xe020d0, "magenta"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(colour_everyday_name(cases[i].rgb), ==, cases[i].name);
}
