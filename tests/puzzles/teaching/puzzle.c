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

Board *board_at_random(GRand *rand, guint rows, guint columns, guint n_colours, double share) {
  g_autoptr(Nonogram) nonogram = nonogram_new(rows, columns);
  HnValue picture[MOST_CELLS * MOST_CELLS];
  for (guint colour = 1; colour < n_colours; colour++)
    nonogram_add_colour(nonogram, 0x800000 >> 8 * colour, NULL);
  for (guint cell = 0; cell < rows * columns; cell++)
    picture[cell] =
        g_rand_double(rand) < share ? (HnValue)g_rand_int_range(rand, 1, (gint)n_colours + 1) : 0;
  nonogram_set_picture(nonogram, picture);
  return board_new(&nonogram->document, NULL);
}

static void lay_out(const Clue *clue, gint length, guint block, gint from, Layout layout,
                    GArray *layouts) {
  if (block == clue->n_blocks) {
    g_array_append_val(layouts, layout);
    return;
  }
  const Block *own = &clue->blocks[block];
  gboolean gap = block + 1 < clue->n_blocks && own[1].colour == own->colour;
  for (gint start = from; start + own->length <= length; start++) {
    for (gint at = from; at < length; at++)
      layout.owner[at] = at >= start && at < start + own->length ? (gint)block : -1;
    lay_out(clue, length, block + 1, start + own->length + gap, layout, layouts);
  }
}

GArray *layouts_of(const Clue *clue, const HnDomain *line, gint length) {
  GArray *layouts = g_array_new(FALSE, FALSE, sizeof(Layout));
  Layout blank;
  memset(&blank, -1, sizeof blank);
  lay_out(clue, length, 0, 0, blank, layouts);
  for (guint i = layouts->len; i-- > 0;) {
    const gint *owner = g_array_index(layouts, Layout, i).owner;
    gboolean fits = TRUE;
    for (gint at = 0; at < length; at++)
      fits &= hn_domain_has(line[at], owner[at] < 0 ? 0 : clue->blocks[owner[at]].colour);
    if (!fits)
      g_array_remove_index_fast(layouts, i);
  }
  return layouts;
}
