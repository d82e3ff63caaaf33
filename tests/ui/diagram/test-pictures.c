/* The workbench's pictures: at every step, at their limits, and as part of a question. */
#include "tests/support/test.h"
#include "ui/render/diagrams/picture.h"

static char *dot_of(const Drawing *drawing) {
  g_autoptr(GBytes) bytes = drawing_export(drawing, DRAWING_DOT);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* The SHA-256 of a step's pixels, once it is known to have painted nothing outside its size. */
static char *paint_within(const Drawing *drawing) {
  enum { BORDER = 12 };
  int width = (int)drawing->width + 1 + 2 * BORDER, height = (int)drawing->height + 1 + 2 * BORDER;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create(surface);
  cairo_translate(cr, BORDER, BORDER);
  drawing->class->paint(drawing, cr, theme_get(THEME_LIGHT));
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
  for (int i = 0; i < width * height; i++)
    if (pixels[i] != 0)
      g_assert_true(i % width >= BORDER && i % width < width - BORDER && i / width >= BORDER &&
                    i / width < height - BORDER);
  char *digest = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)pixels,
                                             (gsize)width * (gsize)height * sizeof *pixels);
  cairo_surface_destroy(surface);
  return digest;
}

TEST("/pictures/each-step-fits-and-can-be-gone-back-to", each_step) {
  static const char *const cases[][3] = {
      {"(<Early>|<Late>)*<Off>", "Early, Late, Off", ".<Late>."},
      {"(d+v|ev)*", "dev", "e.v."},
      {"a", "ab", ".."},
      {"Start -> a Start b | Tail\nTail -> c* | ()", "abc", "..b"},
  };
  for (guint i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    const char *const *texts = cases[i / 2];
    g_autoptr(Bench) bench =
        bench_new(strstr(texts[0], "->") ? PATTERN_GRAMMAR : PATTERN_EXPRESSION, texts[0], texts[1],
                  texts[2]);
    bench->tolerant = (gboolean)(i % 2);
    g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
    for (Picture picture = 0; picture < N_PICTURES; picture++) {
      if (!bench_offers(bench, picture) || (bench->tolerant && picture != PICTURE_COSTS))
        continue;
      g_autoptr(PatternFault) fault = NULL;
      g_autoptr(Drawing) drawing = picture_draw(narrowing, picture, 0, &fault);
      g_assert_true((drawing == NULL) != (fault == NULL));
      if (drawing == NULL)
        continue;
      g_autofree char *last = paint_within(drawing);
      for (guint step = 0; step <= drawing->last_step; step++) {
        g_autofree char *digest = paint_within(drawing_go_to(drawing, step));
        g_assert_cmpint(g_str_equal(digest, last), ==, step == drawing->last_step);
      }
    }
  }
}

TEST("/pictures/a-question-holds-its-answer-back", held_back) {
  static const Picture pictures[] = {PICTURE_GRAPH, PICTURE_PASSES, PICTURE_COSTS};
  for (guint i = 0; i < G_N_ELEMENTS(pictures); i++) {
    g_autoptr(Bench) bench = bench_new(PATTERN_EXPRESSION, "(d+v|ev)*", "dev", "e.e..");
    bench->picture = pictures[i];
    bench->tolerant = pictures[i] == PICTURE_COSTS;
    g_autoptr(Exercise) exercise = exercise_new(bench, NULL);
    for (ExerciseView view = EXERCISE_OPEN; view <= EXERCISE_SOLVED; view++) {
      g_autoptr(Drawing) drawing = exercise_draw_picture(exercise, view);
      g_autofree char *dot = dot_of(drawing), *caption = exercise_caption(drawing, view);
      g_assert_cmpint(strstr(dot, "dotted") != NULL, ==, view == EXERCISE_SOLVED);
      g_assert_true(view == EXERCISE_SOLVED || caption == NULL);
    }
  }
}

TEST("/pictures/limits", limits) {
  static const struct {
    Picture picture;
    const char *text;
    guint length;
    const char *refusal;
  } cases[] = {
      {PICTURE_SUBSETS, ".*a.{8}", 1, "the limit is 130 states"},
      {PICTURE_PASSES, ".*a.{8}", 400, "edges"},
      {PICTURE_COSTS, ".*a.*", 1000, "too large"},
      {PICTURE_CYK, "S -> a S | ()", 41, "1 to 40 positions"},
      {PICTURE_TREE, "S -> a S | ()", 1500, "too large"},
      {PICTURE_TREE, "a*", 2, "Only a grammar"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *line = g_strnfill(cases[i].length, '.');
    g_autoptr(Bench) bench =
        bench_new(strstr(cases[i].text, "->") ? PATTERN_GRAMMAR : PATTERN_EXPRESSION, cases[i].text,
                  "ab", line);
    g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
    g_autoptr(PatternFault) fault = NULL;
    g_assert_null(picture_draw(narrowing, cases[i].picture, 0, &fault));
    g_assert_nonnull(strstr(fault->message, cases[i].refusal));
  }
}
