#include "tests/puzzles/teaching/puzzle.h"

Board *board_of_clues(const char *rows, const char *columns) {
  g_auto(GStrv) across = g_strsplit(rows, "/", 0);
  g_auto(GStrv) down = g_strsplit(columns, "/", 0);
  guint n_rows = g_strv_length(across);
  g_autoptr(Nonogram) nonogram = nonogram_new(n_rows, g_strv_length(down));
  if (strchr(rows, 'a')) {
    nonogram->palette[1].rgb = 0xff0000;
    g_clear_pointer(&nonogram->palette[1].name, g_free);
    nonogram_add_colour(nonogram, 0x0000ff, NULL);
  }
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++)
    g_assert_true(nonogram_set_clue_text(nonogram, line,
                                         line < n_rows ? across[line] : down[line - n_rows], NULL));
  return board_new(&nonogram->document, NULL);
}

Board *board_of_picture(const char *picture) {
  guint columns = (guint)strcspn(picture, "/"), rows = (guint)(strlen(picture) + 1) / (columns + 1);
  g_autoptr(Nonogram) nonogram = nonogram_new(rows, columns);
  g_autofree HnValue *values = g_new(HnValue, (gsize)rows * columns);
  for (guint cell = 0; cell < rows * columns; cell++)
    values[cell] = picture[cell + cell / columns] == '#';
  nonogram_set_picture(nonogram, values);
  return board_new(&nonogram->document, NULL);
}

HnDomain *domains_of_text(const Board *board, const char *text) {
  HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; *text; text++)
    if (*text != '/')
      domains[cell++] &= strchr("#R", *text) ? 2
                         : *text == 'B'      ? 4
                         : *text == 'x'      ? 1
                         : *text == 'r'      ? 5
                                             : 7;
  return domains;
}
