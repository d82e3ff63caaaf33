#include "tests/puzzles/custom/samples.h"

#include "puzzles/custom/look.h"

static void assert_key(const Custom *puzzle, const char *expected) {
  g_autoptr(Look) look = look_new(puzzle);
  g_ptr_array_add(look->key, NULL);
  g_autofree char *key = g_strjoinv("\n", (GStrv)look->key->pdata);
  g_assert_cmpstr(key, ==, expected);
}

TEST("/custom/version-1", version_1) {
  g_autofree char *path = test_source_path("tests/puzzles/custom/version-1.puzzle");
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_autoptr(Custom) first = puzzle_read(text, NULL);
  g_autofree char *written = puzzle_text(first);
  g_autoptr(Custom) second = puzzle_read(written, NULL);
  for (guint i = 0; i < 2; i++) {
    const Custom *puzzle = i == 0 ? first : second;
    const Mark *marks = puzzle->document.marks;
    g_assert_cmpstr(puzzle->document.title, ==, "All of <it> & more");
    g_assert_cmpstr(puzzle->author, ==, "Nobody");
    g_assert_true(puzzle->blank == 0 && puzzle->clues == CLUES_COUNTS && puzzle->givens[0] == 1);
    const GArray *region = puzzle->regions->pdata[1];
    const guint backwards[] = {3, 2, 7, 6, 11, 10};
    g_assert_cmpmem(region->data, region->len * sizeof(guint), backwards, sizeof backwards);
    g_assert_true(marks[0].pinned && mark_value(&puzzle->document, &marks[1]) == 2);
    g_assert_true(marks[11].source == MARK_BY_STEP &&
                  mark_domain(&puzzle->document, &marks[11]) == 5);
    g_assert_true(marks[5].pencil && mark_value(&puzzle->document, &marks[5]) == 1);
    assert_key(puzzle,
               "Each cell is -, 1 or two.\n"
               "No three ones.\n"
               "In column 2, the cells follow the grammar “S -> 1 S 1 | <two> S <two> | .”.\n"
               "In each region, at least 1 cell is 1 or two.\n"
               "In each block of 2×2 cells, at most 2 cells are two.\n"
               "In r1c1, r1c2 and r3c4, all cells differ.");
  }
}

/* A file that knows only lists still gets borders, and a short key. */
TEST("/custom/lists-as-regions", lists_as_regions) {
  GString *members = g_string_new("'width': 4, 'height': 4, 'values': [1, 2, 3, 4], 'rules': [");
  for (guint i = 0; i < 9; i++) {
    guint row = i / 3 + 1, column = i % 3 + 1;
    g_autofree char *cells =
        g_strdup_printf("'cells': ['r%uc%u-r%uc%u']", row, column, row + 1, column + 1);
    if (row % 2 == 1 && column % 2 == 1)
      g_string_append_printf(members, "{%s, 'different': true},", cells);
    g_string_append_printf(members, "{%s, 'count': 1, 'most': 1}%c", cells, i < 8 ? ',' : ']');
  }
  g_autofree char *text = g_string_free(members, FALSE);
  g_autoptr(Custom) puzzle = puzzle_of(text);
  g_autoptr(Look) look = look_new(puzzle);
  g_assert_cmpuint(look->shapes->len, ==, 4);
  g_assert_cmpint(g_array_index(look->shapes, Shape, 3).style, ==, SHAPE_BORDER);
  assert_key(puzzle,
             "Each cell is 1, 2, 3 or 4.\nIn each region, all cells differ.\n"
             "In each of 9 groups shaped like r1c1, r1c2, r2c1 and r2c2, at most 1 cell is 1.");
}

#define GRID "'version': 1, 'width': 3, 'height': 2, 'values': ['a', 'b'],\n"
#define RULE(members) GRID "'rules': [\n{" members "}]"

TEST("/custom/faults", faults) {
  static const char *const cases[][2] = {
      {"'version': 2",
       "1: This puzzle is in version 2 of the format, and this Hence reads up to 1."},
      {"'version': 1, 'width': 101", "1: “width” should be a whole number from 1 to 100."},
      {"'version': 1, 'width': 1, 'height': 1,\n'values': ['a']",
       "2: A puzzle has from 2 to 64 values."},
      {"'version': 1, 'width': 1, 'height': 1, 'values': [1, '1']", "1: “1” is given twice."},
      {"'version': 1, 'width': 1, 'height': 1, 'values': ['', 'a']",
       "1: A value’s name has from 1"},
      {GRID "'rules': [], 'givens': {}", "2: “givens” does not belong here."},
      {GRID "'given': {\n'r3c1': 'a'}",
       "3: There is no cell r3c1: the grid goes from r1c1 to r2c3."},
      {GRID "'given': {'r1c1': 'c'}", "2: “c” is not one of the puzzle’s values."},
      {GRID "'given': {'r1c1': 'a', 'R1C1': 'b'}", "2: “r1c1” is given twice."},
      {GRID "'given': {'r1c1': 'a'}, 'marks': {'user': {'r1c1': 'b'}}",
       "2: “r1c1” is given twice."},
      {GRID "'regions': [['r1c1'], ['r1c2-r1c1']]", "2: “r1c1” is given twice."},
      {RULE("'cells': 'r0', 'different': true"), "3: There is no line r0"},
      {RULE("'cells': 'c4', 'different': true"), "3: There is no line c4"},
      {RULE("'cells': 'row', 'different': true"), "3: “cells” should be a line such as r3"},
      {RULE("'cells': '2x3', 'different': true"), "3: A block of 2×3 does not fit the grid."},
      {RULE("'cells': [], 'different': true"), "3: “cells” has an empty list."},
      {RULE("'cells': ['r1', 'r2'], 'different': true"), "3: “r1” is not a cell."},
      {RULE("'cells': ['r1c1', 'r1c1'], 'pattern': '..'"), "3: “r1c1” is given twice."},
      {RULE("'cells': 'rows'"), "3: A rule has exactly one of"},
      {RULE("'cells': 'rows', 'different': false"), "3: A rule has exactly one of"},
      {RULE("'cells': 'rows', 'pattern': 'a', 'different': true"), "3: A rule has exactly one of"},
      {RULE("'cells': 'rows', 'patern': 'a'"), "3: “patern” does not belong here."},
      {RULE("'cells': 'rows',\n'pattern': 'ax'"),
       "4: At character 2 of the pattern: “x” is not in"},
      {RULE("'cells': 'rows', 'grammar': 'S -> T'"),
       "3: At character 6 of the grammar: “T” has no rule"},
      {RULE("'cells': 'rows', 'count': 'a'"), "3: A “count” needs “least”, “most” or both."},
      {RULE("'cells': 'rows', 'count': 'a', 'least': 2, 'most': 1"),
       "3: “most” should be a whole number from 2"},
      {RULE("'cells': 'rows', 'count': 'a', 'most': 1, 'forbidden': true"),
       "3: “forbidden” does not belong"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("{'format': 'hence-puzzle', %s}", cases[i][0]);
    g_autofree char *expected = g_strconcat("x.puzzle:", cases[i][1], NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(puzzle_read(g_strdelimit(text, "'", '"'), &error));
    g_autofree char *start = g_strndup(error->message, strlen(expected));
    g_assert_cmpstr(start, ==, expected);
  }
}

TEST("/custom/too-large", too_large) {
  static const char *const cases[][2] = {
      {"'cells': '50x50', 'count': 'a', 'most': 1",
       "Rule 1: With it, the rules are more than Hence can hold."},
      {"'cells': 'rows', 'pattern': '.*a.{30}a.*', 'forbidden': true",
       "Rule 1: Its automaton is too large for this many cells."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *members = g_strdup_printf(
        "'width': 100, 'height': 100, 'values': ['a', 'b'], 'rules': [{%s}]", cases[i][0]);
    g_autoptr(Custom) puzzle = puzzle_of(members);
    g_autoptr(GError) error = NULL;
    g_assert_null(board_new(&puzzle->document, &error));
    g_assert_cmpstr(error->message, ==, cases[i][1]);
  }
}
