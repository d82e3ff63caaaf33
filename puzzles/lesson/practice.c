/* A technique for one line turns up in random pictures. The rarer ones hardly ever do, so those
 * start from the course's picture and change a cell at a time, for as long as it is still needed.
 */
#include "puzzles/lesson/course.h"
#include "puzzles/nonogram/explain/grade.h"

#include <glib/gi18n.h>
#include <hence/search.h>

#define SIDE 10
#define FRESH_TRIES 400
#define CHANGES_TRIED 400
#define CHANGES_TRIED_NESTED 60 /* each takes a search for a count before it nests */
#define CHANGES_WANTED 12

static gboolean needs(Nonogram *nonogram, Technique technique, const HnLimits *limits) {
  g_autoptr(Nonogram) copy = nonogram_copy(nonogram);
  g_autoptr(Board) board = board_new(&copy->document, NULL);
  HnOptions options = {.limits = limits ? *limits : (HnLimits){0}};
  g_autoptr(HnResult) result = hn_check(board->model, NULL, nonogram->goal, &options);
  if (!result->unique || result->line_solvable != (technique <= TECHNIQUE_LINE_CASES))
    return FALSE;
  Grade grade = nonogram_grade(board, limits);
  return grade.state == HN_PLAN_SOLVED && grade.counts[technique] > 0 &&
         (grade.level < LEVEL_EXPERT || technique >= TECHNIQUE_NESTED);
}

/* A cell tends to be like the one before it or above it, which makes blocks. */
static void draw_at_random(Nonogram *nonogram, GRand *rand) {
  HnValue picture[SIDE * SIDE];
  double filled = g_rand_double_range(rand, 0.4, 0.65);
  for (guint cell = 0; cell < SIDE * SIDE; cell++) {
    guint model = g_rand_boolean(rand) ? cell - 1 : cell - SIDE;
    if (model < cell && g_rand_double(rand) < 0.55)
      picture[cell] = picture[model];
    else if (g_rand_double(rand) < filled)
      picture[cell] = (HnValue)g_rand_int_range(rand, 1, (gint)nonogram->document.n_values);
    else
      picture[cell] = NONOGRAM_EMPTY;
  }
  nonogram_set_picture(nonogram, picture);
}

static Nonogram *find_fresh(const Nonogram *sample, Technique technique, GRand *rand,
                            const HnLimits *limits) {
  g_autoptr(Nonogram) nonogram = nonogram_new(SIDE, SIDE);
  nonogram->palette[1].rgb = sample->palette[1].rgb;
  for (guint value = 2; value < sample->document.n_values; value++)
    nonogram_add_colour(nonogram, sample->palette[value].rgb, NULL);
  for (guint i = 0; i < FRESH_TRIES && !hn_limits_interrupted(limits); i++) {
    draw_at_random(nonogram, rand);
    if (needs(nonogram, technique, limits))
      return g_steal_pointer(&nonogram);
  }
  return NULL;
}

/* Sets the picture to itself, mirrored across or down as the two low bits of `way` say. */
static void mirror(Nonogram *nonogram, guint way) {
  guint rows = nonogram->document.rows, columns = nonogram->document.columns;
  g_autofree HnValue *picture = g_new(HnValue, (gsize)rows * columns);
  for (guint row = 0; row < rows; row++)
    for (guint column = 0; column < columns; column++)
      picture[row * columns + column] = nonogram->goal[(way & 1 ? rows - 1 - row : row) * columns +
                                                       (way & 2 ? columns - 1 - column : column)];
  nonogram_set_picture(nonogram, picture);
}

static void wander(Nonogram *nonogram, Technique technique, GRand *rand, const HnLimits *limits) {
  guint n_cells = document_n_cells(&nonogram->document);
  guint tries = technique == TECHNIQUE_NESTED ? CHANGES_TRIED_NESTED : CHANGES_TRIED;
  for (guint i = 0, changes = 0;
       i < tries && changes < CHANGES_WANTED && !hn_limits_interrupted(limits); i++) {
    g_autofree HnValue *before = g_memdup2(nonogram->goal, n_cells);
    g_autofree HnValue *picture = g_memdup2(before, n_cells);
    HnValue *cell = &picture[g_rand_int_range(rand, 0, (gint)n_cells)];
    *cell = (HnValue)((*cell + 1U) % nonogram->document.n_values);
    nonogram_set_picture(nonogram, picture);
    mirror(nonogram, g_rand_int(rand));
    if (needs(nonogram, technique, limits))
      changes++;
    else
      nonogram_set_picture(nonogram, before);
  }
}

/* Hardly any small puzzle needs a lemma, since counts and short nested suppositions come first.
 * These were found by a search that lengthened the nested ones. */
static const char *const lemma_pictures[] = {
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../##......##../.#...#...#../"
    ".####.#.#.../##.#.##...../###.#.#...../#..#.#..#..#/.....#....../......#.....",
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../##......##../.#...#...#../"
    ".####.#.#.../##.#.##...../###.#.#...../#..#.#..#..#/...#.#....../......#.....",
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../##......##../.#...#...#../"
    ".####.#.#.../##.#.##...../###.#.#...../#..#.#..#.../...#.#....../......#.....",
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../##......##../.#...#...#../"
    ".####.#.#..#/##.#.##...../###.#.#...../#..#.#..#.../...#.#....../......#.....",
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../###.....##../.#...#...#../"
    ".####.#.#..#/##.#.##...../###.#.#...../#..#.#..#.../...#......../......#.....",
    "....#.##.#.#/##.#..#.#..#/..#.##....#./.#....#...../###.....##../.#...#...#../"
    ".####.#.#..#/##.#.##...../###.#.#...../#..#.#..#.../...#......../....#.#.....",
};

/* A mirror image is solved in another order, and may get by without. */
static Nonogram *find_lemma_puzzle(GRand *rand, const HnLimits *limits) {
  guint n_ways = 4 * G_N_ELEMENTS(lemma_pictures), first = g_rand_int(rand) % n_ways;
  for (guint i = 0;; i++) {
    guint way = (first + i) % n_ways;
    g_autoptr(Nonogram) nonogram = course_draw(lemma_pictures[way / 4]);
    mirror(nonogram, way);
    if (needs(nonogram, TECHNIQUE_LEMMA, limits) || hn_limits_interrupted(limits) ||
        i + 1 == n_ways)
      return g_steal_pointer(&nonogram);
  }
}

Nonogram *practice_puzzle(Technique technique, guint32 seed, const HnLimits *limits) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  g_autoptr(Nonogram) sample = course_puzzle(course_place(technique_id(technique)));
  g_autoptr(Nonogram) found =
      technique <= TECHNIQUE_CONTRADICTION ? find_fresh(sample, technique, rand, limits) : NULL;
  if (technique == TECHNIQUE_LEMMA) {
    found = find_lemma_puzzle(rand, limits);
  } else if (!found) {
    found = g_steal_pointer(&sample);
    wander(found, technique, rand, limits);
  }
  g_free(found->document.title);
  /* Translators: a puzzle's title; %s is a technique's name. */
  found->document.title = g_strdup_printf(_("Practice: %s"), technique_title(technique));
  return hn_limits_interrupted(limits) ? NULL : g_steal_pointer(&found);
}
