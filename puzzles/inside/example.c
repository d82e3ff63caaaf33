#include "puzzles/inside/example.h"

#include "puzzles/kinds/kinds.h"

/* A nonogram's cells have two values and its rules need no helper variables, so every literal is a
 * fact about a cell. It has one solution. */
static const char clues[] = "width 5\nheight 5\n"
                            "rows\n2\n1,1\n1\n2\n2\n"
                            "columns\n1,1\n1,1\n2\n2\n1\n";

enum { WIDTH = 5, EMPTY = 0, FILLED = 1 };

/* The second plays no part in the conflict, so the backjump passes over it. */
static const struct {
  guint row, column;
  HnValue value;
} opening[] = {{3, 4, EMPTY}, {1, 5, EMPTY}, {5, 1, FILLED}};

Board *inside_example_board(void) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(clues, sizeof clues - 1);
  g_autoptr(Source) source = source_new("example.non", bytes);
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, NULL);
  g_assert(documents != NULL);
  return board_new(documents->pdata[0], NULL);
}

GArray *inside_example_guesses(void) {
  GArray *guesses = g_array_new(FALSE, FALSE, sizeof(Guess));
  for (guint i = 0; i < G_N_ELEMENTS(opening); i++) {
    guint cell = (opening[i].row - 1) * WIDTH + opening[i].column - 1;
    g_array_append_val(guesses, ((Guess){{cell, hn_domain_of(opening[i].value)}}));
  }
  return guesses;
}
