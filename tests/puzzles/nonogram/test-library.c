#include "puzzles/library/library.h"
#include "puzzles/nonogram/explain/grade.h"
#include "tests/puzzles/nonogram/pictures.h"

TEST("/library/pictures", pictures) {
  g_autoptr(GPtrArray) entries = library_bundled(&nonogram_kind);
  guint n_coloured = 0, levels[N_LEVELS] = {0};
  for (guint i = 0; i < entries->len; i++) {
    Document *document = ((LibraryEntry *)entries->pdata[i])->document;
    Nonogram *nonogram = nonogram_of(document);
    g_test_message("%s", document->title);
    g_autoptr(HnResult) result = nonogram_check(nonogram);
    g_assert_true(result->unique && nonogram->author && nonogram->licence);
    g_assert_cmpmem(result->values, document_n_cells(document), nonogram->goal,
                    document_n_cells(document));
    g_autoptr(Board) board = board_new(document, NULL);
    Level level = nonogram_level(board, NULL);
    g_assert_cmpstr(nonogram->difficulty, ==, level_id(level));
    levels[level]++;
    n_coloured += nonogram_has_colours(nonogram);
  }
  g_assert_true(entries->len >= 40 && n_coloured >= 10);
  for (Level level = 0; level < N_LEVELS; level++)
    g_assert_cmpuint(levels[level], >, 0);
  g_assert_cmpuint(document_n_cells(((LibraryEntry *)entries->pdata[0])->document), ==, 25);
  g_assert_cmpuint(document_n_cells(((LibraryEntry *)entries->pdata[entries->len - 1])->document),
                   ==, 1600);
}

/* The bundled files are a folder too, so a file that is missing from the bundle shows here. */
TEST("/library/folder", folder) {
  g_autofree char *path = test_source_path("puzzles/library/nonograms");
  g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) found = library_open(path, problems, NULL);
  g_autoptr(GPtrArray) bundled = library_bundled(&nonogram_kind);
  g_assert_cmpuint(found->len, ==, bundled->len);
  g_assert_cmpuint(problems->len, ==, 0);
  g_assert_cmpstr(((LibraryEntry *)found->pdata[0])->document->title, ==, "Aeroplane");
  g_assert_null(library_open("no such folder", NULL, NULL));
  g_assert_null(library_document("nonograms/nothing.non", NULL));
}
