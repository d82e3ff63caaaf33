#include "puzzles/library/library.h"
#include "puzzles/storage/progress.h"
#include "tests/support/test.h"

static Document *heart(void) { return library_document("nonograms/heart.non", NULL); }

TEST("/progress/version-1", progress_version_1) {
  g_autoptr(Document) puzzle = heart();
  g_autofree char *path = test_source_path("tests/puzzles/board/version-1.progress");
  g_autoptr(Source) source = source_open(path, NULL);
  g_autoptr(Progress) progress = progress_from_bytes(puzzle, source->bytes);
  g_assert_cmpuint(progress->seconds, ==, 75);
  g_assert_false(progress->solved);
  g_assert_cmpuint(mark_value(puzzle, &progress->marks[0]), ==, 0);
  g_assert_cmpuint(mark_value(puzzle, &progress->marks[1]), ==, 1);
  g_assert_cmpuint(progress->marks[1].source, ==, MARK_BY_STEP);
  g_assert_cmpuint(mark_value(puzzle, &progress->marks[2]), ==, HN_NO_VALUE);
  g_assert_true(progress->marks[3].pencil);
  g_assert_cmpuint(progress->checkpoints->len, ==, 1);
  g_autoptr(GBytes) again = progress_to_bytes(puzzle, progress);
  g_assert_true(g_bytes_equal(again, source->bytes));
}

/* Progress that users have is found only as long as these names stay. */
TEST("/progress/names", progress_names) {
  static const char *const names[][2] = {
      {"nonograms/heart.non", "cbbd518072382f24a586b0df50c331a3346c081a.ini"},
      {"nonograms/toadstool.non", "fc833aca7d8428731a9e03ae1cb6dab76e358ffd.ini"},
      {"battleships/deep-water.dzn", "154d3465f766132bc9f39c9d2af162eb596dabc9.ini"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) puzzle = library_document(names[i][0], NULL);
    g_autofree char *path = progress_path(puzzle), *name = g_path_get_basename(path);
    g_assert_cmpstr(name, ==, names[i][1]);
  }
}
