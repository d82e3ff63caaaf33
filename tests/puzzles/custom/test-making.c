/* The library's puzzles, generating, and the edits. */
#include "tests/puzzles/custom/samples.h"

#include "puzzles/custom/edit.h"
#include "puzzles/custom/generate.h"
#include "puzzles/library/library.h"

#include <hence/search.h>

/* Larger grids take the same code, for longer. */
#define MOST_CELLS_GENERATED 64

static void assert_unique(Document *document) {
  g_autoptr(Board) board = board_new(document, NULL);
  g_autoptr(HnResult) result = hn_check(board->model, NULL, NULL, NULL);
  g_assert_true(result->unique);
}

static guint count_givens(const Custom *puzzle) {
  guint n = 0;
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++)
    n += puzzle->givens[cell] != HN_NO_VALUE;
  return n;
}

TEST("/custom/library", library) {
  g_autoptr(GPtrArray) entries = library_bundled(&custom_kind);
  g_assert_cmpuint(entries->len, ==, 15);
  for (guint i = 0; i < entries->len; i++)
    assert_unique(((LibraryEntry *)entries->pdata[i])->document);
}

TEST("/custom/templates", templates) {
  g_autoptr(GPtrArray) entries = library_templates();
  g_assert_cmpuint(entries->len, >, 5);
  for (guint i = 0; i < entries->len; i++) {
    const Custom *template = custom_of(((LibraryEntry *)entries->pdata[i])->document);
    if (document_n_cells(&template->document) > MOST_CELLS_GENERATED)
      continue;
    char *texts[3];
    for (guint run = 0; run < 3; run++) {
      g_autoptr(Custom) puzzle =
          custom_generate(template, CUSTOM_MEDIUM, &(HnOptions){.seed = run / 2}, NULL);
      assert_unique(&puzzle->document);
      g_assert_cmpint(count_givens(puzzle) > 0, ==, template->clues == CLUES_GIVENS);
      for (guint region = 0; region < puzzle->regions->len; region++)
        g_assert_true(cells_are_connected(&puzzle->document, puzzle->regions->pdata[region]));
      texts[run] = puzzle_text(puzzle);
    }
    g_assert_cmpstr(texts[0], ==, texts[1]);
    g_assert_cmpstr(texts[0], !=, texts[2]);
    for (guint run = 0; run < 3; run++)
      g_free(texts[run]);
  }
}

TEST("/custom/levels", levels) {
  g_autoptr(Document) template = library_document("templates/binairo-8.puzzle", NULL);
  guint n_givens[3];
  for (CustomLevel level = CUSTOM_EASY; level <= CUSTOM_HARD; level++) {
    g_autoptr(Custom) puzzle = custom_generate(custom_of(template), level, &(HnOptions){0}, NULL);
    g_autoptr(Board) board = board_new(&puzzle->document, NULL);
    g_assert_cmpint(custom_count_suppositions(board, &(HnLimits){0}) > 0, ==, level == CUSTOM_HARD);
    n_givens[level] = count_givens(puzzle);
  }
  g_assert_cmpuint(n_givens[CUSTOM_EASY], >, n_givens[CUSTOM_MEDIUM]);
}

TEST("/custom/hopeless-templates", hopeless_templates) {
  static const char *const cases[][2] = {
      {"{'cells': 'rows', 'different': true}", "There is no solution."},
      {"{'cells': 'regions', 'different': true}", "Draw the regions first."},
      {"{'cells': 'regions', 'pattern': 'a{10}'}", "No regions were found"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *members = g_strdup_printf(
        "'width': 3, 'height': 3, 'values': ['a', 'b'], 'rules': [%s]", cases[i][0]);
    g_autoptr(Custom) template = puzzle_of(members);
    g_autoptr(GError) error = NULL;
    g_assert_null(custom_generate(template, CUSTOM_EASY, &(HnOptions){0}, &error));
    g_assert_true(g_str_has_prefix(error->message, cases[i][1]));
  }
}

static void assert_same(const Custom *puzzle, const char *members) {
  g_autoptr(Custom) expected = puzzle_of(members);
  g_autofree char *text = puzzle_text(puzzle);
  g_autofree char *expected_text = puzzle_text(expected);
  g_assert_cmpstr(text, ==, expected_text);
}

#define GRID "'width': 3, 'height': 2, 'values': ['a', 'b'], 'rules': [], "

TEST("/custom/drawing-regions", drawing_regions) {
  g_autoptr(Custom) before = puzzle_of(GRID "'regions': [['r1c1'], ['r1c3', 'r1c2']]");
  g_autoptr(Custom) puzzle = custom_copy(before);
  g_autoptr(GArray) from_inside = g_array_append_vals(cells_new(), (guint[]){1, 0, 3}, 3);
  g_autoptr(GArray) from_outside = g_array_append_vals(cells_new(), (guint[]){5, 2}, 2);
  custom_draw_region(puzzle, from_inside);
  assert_same(puzzle, GRID "'regions': [['r1c3', 'r1c2', 'r1c1', 'r2c1']]");
  custom_draw_region(puzzle, from_outside);
  assert_same(puzzle, GRID "'regions': [['r1c2', 'r1c1', 'r2c1'], ['r2c3', 'r1c3']]");
  custom_erase_regions(puzzle, from_inside);
  assert_same(puzzle, GRID "'regions': [['r2c3', 'r1c3']]");
  assert_same(before, GRID "'regions': [['r1c1'], ['r1c3', 'r1c2']]");
}

TEST("/custom/reshaping", reshaping) {
  g_autoptr(Custom) puzzle = puzzle_of(
      "'width': 3, 'height': 2, 'values': ['a', 'b', 'c'], 'regions': ['r1c2-r2c3'], 'given': "
      "{'r2c1': 'c', 'r2c3': 'a'}, 'rules': [{'cells': 'r2', 'pattern': '[a-b]c{1,2}b'}, {'cells': "
      "['r2c2'], 'count': 'c', 'most': 0}]");
  g_autoptr(Custom) changed =
      custom_reshape(puzzle, 3, 2, (const char *const[]){"c", "sun", "a", NULL}, NULL);
  assert_same(
      changed,
      "'width': 2, 'height': 3, 'values': ['c', 'sun', 'a'], 'regions': ['r1c2-r2c2'], "
      "'given': {'r2c1': 'c'}, 'rules': [{'cells': 'r2', 'pattern': '[<sun>a]c{1,2}<sun>'}, "
      "{'cells': ['r2c2'], 'count': 'c', 'most': 0}]");
  g_autoptr(Custom) reordered =
      custom_reshape(puzzle, 2, 3, (const char *const[]){"a", "c", "b", NULL}, NULL);
  g_assert_cmpstr(custom_rule(reordered, 0)->source, ==, "[ab]c{1,2}b");
  g_autoptr(GError) error = NULL;
  g_assert_null(custom_reshape(puzzle, 1, 3, custom_letters(puzzle), &error));
  g_assert_cmpstr(error->message, ==,
                  "Change or remove this rule first: In row 2, the cells match “[a-b]c{1,2}b”. Its "
                  "cells would not be in the grid.");
}
