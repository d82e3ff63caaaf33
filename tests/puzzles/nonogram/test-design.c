#include "puzzles/nonogram/design/generate.h"
#include "puzzles/nonogram/design/picture.h"
#include "puzzles/nonogram/design/review.h"
#include "tests/puzzles/nonogram/pictures.h"

static void assert_edit(Nonogram *taken, const char *rows) {
  assert_picture(taken, rows);
  nonogram_unref(taken);
}

static Nonogram *painted(const Nonogram *nonogram, GArray *taken) {
  g_autoptr(GArray) cells = taken;
  return picture_paint(nonogram, (guint *)cells->data, cells->len, 2);
}

TEST("/design/tools", tools) {
  g_autoptr(Nonogram) start = nonogram_drawn("1200/0100/0010");
  assert_edit(painted(start, picture_line_cells(start, 8, 3)), "1202/0220/2010");
  assert_edit(painted(start, picture_rectangle_cells(start, 11, 1, FALSE)), "1222/0202/0222");
  assert_edit(painted(start, picture_rectangle_cells(start, 6, 11, TRUE)), "1200/0122/0022");
  assert_edit(painted(start, picture_fill_cells(start, 4)), "1200/2100/2210");
  assert_edit(picture_move(start, 0, 5, 1, 2), "0000/0012/0011");
  assert_edit(picture_move(start, 0, 11, -1, -1), "1000/0100/0000");
  assert_edit(picture_flip(start, 0, 11, TRUE), "0021/0010/0100");
  assert_edit(picture_flip(start, 0, 5, FALSE), "0100/1200/0010");
  assert_edit(picture_crop(start, 1, 6), "20/10");
  assert_edit(picture_rotate(start), "001/012/100/000");
  assert_edit(picture_resize(start, 2, 5, RESIZE_FROM_CORNER), "12000/01000");
  assert_edit(picture_resize(start, 1, 6, RESIZE_FROM_CENTRE), "001000");
  assert_edit(picture_resize(start, 3, 8, RESIZE_SCALE), "11220000/00110000/00001100");
  assert_edit(palette_remove(start, 1), "0100/0000/0000");
  g_assert_null(palette_remove(start, NONOGRAM_EMPTY));
  assert_picture(start, "1200/0100/0010");
}

TEST("/design/typed-clues", typed_clues) {
  g_autoptr(Nonogram) nonogram = nonogram_drawn("111/100/110");
  g_clear_pointer(&nonogram->goal, g_free);
  g_assert_false(nonogram_set_clue_text(nonogram, 1, "1b", NULL));
  g_assert_true(nonogram_set_clue_text(nonogram, 1, " 1.1,", NULL));
  g_autoptr(Board) board = board_new(&nonogram->document, NULL);
  g_autoptr(Review) review = nonogram_review(board, NULL);
  g_assert_cmpint(review->verdict, ==, REVIEW_NONE);
  g_assert_cmpstr(review->clash_text, ==,
                  "These clues cannot all be met: row 1, row 2, column 3. "
                  "The rows add up to 7, but the columns to 6.");
}

static gboolean meets(Nonogram *nonogram, MendAim aim) {
  g_autoptr(HnResult) result = nonogram_check(nonogram);
  return aim == MEND_UNIQUE ? result->unique : result->line_solvable;
}

static guint count_single_edits(const Nonogram *nonogram, MendAim aim) {
  guint count = 0;
  for (guint cell = 0; cell < document_n_cells(&nonogram->document); cell++) {
    for (HnValue value = 0; value < nonogram->document.n_values; value++) {
      g_autoptr(Nonogram) edited = picture_paint(nonogram, &cell, 1, value);
      count += value != nonogram->goal[cell] && meets(edited, aim);
    }
  }
  return count;
}

TEST("/design/mend", mend) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  guint n_single = 0, n_several = 0;
  for (guint i = 0; i < test_cases(30); i++) {
    MendAim aim = i % 2 ? MEND_UNIQUE : MEND_LINE_SOLVABLE;
    g_autoptr(Nonogram) nonogram = nonogram_random(random, 8, 7, 1 + i % 3 / 2, 0.3);
    g_autoptr(GPtrArray) mends = nonogram_mend(nonogram, aim, 1000, NULL, NULL, NULL);
    g_assert_cmpint(mends->len == 0, ==, meets(nonogram, aim));
    guint singles = 0, least = 1;
    for (guint j = 0; j < mends->len; j++) {
      const Mend *found = mends->pdata[j];
      guint differences = 0;
      for (guint cell = 0; cell < document_n_cells(&nonogram->document); cell++)
        differences += found->result->goal[cell] != nonogram->goal[cell];
      g_assert_true(meets(found->result, aim));
      g_assert_true(differences == found->cells->len && differences >= least);
      least = differences;
      singles += differences == 1;
    }
    if (mends->len > 0)
      g_assert_cmpuint(singles, ==, count_single_edits(nonogram, aim));
    n_single += singles > 0;
    n_several += least > 1;
  }
  g_assert_true(n_single > 0 && n_several > 0);
}

static void on_progress(double fraction, gpointer last) {
  g_assert_true(fraction >= 0 && fraction <= 1);
  *(double *)last = fraction;
}

TEST("/design/generate", generate) {
  static const Recipe recipes[] = {
      {15, 20, LEVEL_EASY},   {15, 15, LEVEL_MEDIUM, 3}, {12, 12, LEVEL_HARD},
      {14, 16, LEVEL_EXPERT}, {1, 1, LEVEL_ANY},         {55, 50, LEVEL_MEDIUM},
  };
  for (guint i = 0; i < G_N_ELEMENTS(recipes); i++) {
    double progress = -1;
    HnOptions options = {.seed = 3};
    g_autoptr(Nonogram) made =
        nonogram_generate(&recipes[i], &options, on_progress, &progress, NULL);
    g_assert_true(made->document.rows == recipes[i].rows && meets(made, MEND_UNIQUE));
    g_assert_cmpuint(made->document.n_values, ==, MAX(recipes[i].n_colours, 1) + 1);
    if (recipes[i].level == LEVEL_ANY)
      continue;
    g_autoptr(Board) board = board_new(&made->document, NULL);
    g_assert_cmpint(meets(made, MEND_LINE_SOLVABLE), ==, recipes[i].level <= LEVEL_MEDIUM);
    g_assert_cmpstr(made->difficulty, ==, level_id(recipes[i].level));
    if (recipes[i].rows < 50)
      g_assert_cmpint(nonogram_grade(board, NULL).level, ==, recipes[i].level);
    g_assert_true(recipes[i].level == LEVEL_EASY || progress >= 0);
  }
}

static gboolean always(gpointer data) { return TRUE; }

TEST("/design/generate-gives-up", generate_gives_up) {
  g_autoptr(GError) error = NULL;
  HnOptions cancelled = {.limits.cancelled = always};
  g_assert_null(
      nonogram_generate(&(Recipe){100, 100, LEVEL_EXPERT}, &cancelled, NULL, NULL, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_INTERRUPTED);
  g_clear_error(&error);
  g_assert_null(nonogram_generate(&(Recipe){2, 2, LEVEL_HARD}, NULL, NULL, NULL, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
}

TEST("/design/generate-from-picture", generate_from_picture) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  g_autoptr(Nonogram) picture = nonogram_random(random, 12, 14, 1, 0.55);
  for (Level level = LEVEL_EASY; level <= LEVEL_HARD; level++) {
    g_autoptr(Nonogram) made =
        nonogram_generate(&(Recipe){.level = level, .picture = picture}, NULL, NULL, NULL, NULL);
    g_autoptr(Board) board = board_new(&made->document, NULL);
    guint changes = 0;
    for (guint cell = 0; cell < document_n_cells(&made->document); cell++)
      changes += made->goal[cell] != picture->goal[cell];
    g_assert_true(meets(made, MEND_UNIQUE));
    g_assert_cmpint(nonogram_grade(board, NULL).level, ==, level);
    g_assert_cmpuint(changes, <, document_n_cells(&made->document) / 8);
  }
}
