/* What is painted can be read without telling colours apart. */
#include "puzzles/nonogram/design/picture.h"
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/roster/document/roster.h"
#include "tests/support/test.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/print/export.h"
#include "ui/render/scene/pattern.h"

#define SIDE 18
#define GREY 0x606060

typedef struct {
  guint32 pixels[SIDE * SIDE];
} Tile;

static cairo_t *begin_tile(Tile *tile) {
  cairo_surface_t *surface = cairo_image_surface_create_for_data(
      (guchar *)tile->pixels, CAIRO_FORMAT_RGB24, SIDE, SIDE, SIDE * sizeof(guint32));
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  return cr;
}

/* The pixels that differ by a quarter of the way from black to white. */
static guint difference(const Tile *a, const Tile *b) {
  guint count = 0;
  for (guint i = 0; i < SIDE * SIDE; i++)
    count += ABS((int)(a->pixels[i] & 0xff) - (int)(b->pixels[i] & 0xff)) >= 64;
  return count;
}

/* One cell of each colour, and all the colours the same grey. */
static Nonogram *grey_nonogram(guint n_colours) {
  Nonogram *nonogram = nonogram_new(1, n_colours);
  HnValue picture[HN_MAX_VALUES];
  while (nonogram->document.n_values <= n_colours) {
    g_autoptr(Nonogram) fewer = nonogram;
    nonogram = palette_add(fewer, nonogram_fresh_colour(fewer));
  }
  for (guint i = 0; i < n_colours; i++) {
    nonogram->palette[i + 1].rgb = GREY;
    picture[i] = (HnValue)(i + 1);
  }
  nonogram_set_picture(nonogram, picture);
  return nonogram;
}

static guint least_difference(ThemeStyle style) {
  g_autoptr(Nonogram) nonogram = grey_nonogram(NONOGRAM_MAX_COLOURS);
  g_autoptr(Board) board = board_new(&nonogram->document, NULL);
  Scene scene = scene_of(board, NULL, style);
  g_autofree Tile *tiles = g_new0(Tile, NONOGRAM_MAX_COLOURS);
  guint least = G_MAXUINT;
  for (guint i = 0; i < NONOGRAM_MAX_COLOURS; i++) {
    cairo_t *cr = begin_tile(&tiles[i]);
    scene_paint_swatch(&scene, cr, hn_domain_of((HnValue)(i + 1)), (Box){0, 0, SIDE, SIDE});
    cairo_destroy(cr);
    for (guint j = 0; j < i; j++)
      least = MIN(least, difference(&tiles[i], &tiles[j]));
  }
  return least;
}

TEST("/patterns/every-colour-differs-in-grey", colours_differ) {
  g_assert_cmpuint(least_difference(THEME_LIGHT), ==, 0);
  g_assert_cmpuint(least_difference(THEME_LIGHT | THEME_PATTERNS), >=, 16);
  g_assert_cmpuint(least_difference(THEME_PRINT | THEME_PATTERNS), >=, 16);
  g_assert_cmpuint(least_difference(THEME_DARK_CONTRAST), >=, 16);
}

TEST("/patterns/exported-clues-have-them", exported_clues) {
  g_autoptr(Nonogram) one = grey_nonogram(3);
  g_autoptr(Nonogram) other = nonogram_copy(one);
  nonogram_set_picture(other, (HnValue[]){1, 3, 2});
  for (gboolean patterns = FALSE; patterns <= TRUE; patterns++) {
    ExportOptions options = {.content = EXPORT_PUZZLE, .patterns = patterns};
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) first =
        export_bytes((Document *[]){&one->document}, 1, "a.png", &options, losses, NULL);
    g_autoptr(GBytes) second =
        export_bytes((Document *[]){&other->document}, 1, "a.png", &options, losses, NULL);
    g_assert_cmpint(g_bytes_equal(first, second), ==, !patterns);
  }
}

/* Of the pixels along the foot of a chip, away from its corners: how many are as dark as a tag. */
static guint count_dark(const Tile *tile, guint from) {
  guint count = 0;
  for (guint x = from + 3; x < from + SIDE / 2 - 3; x++)
    count += (tile->pixels[(SIDE - 4) * SIDE + x] >> 8 & 0xff) < 0x80;
  return count;
}

TEST("/patterns/a-tag-is-under-its-own-shift", tags) {
  GDate start;
  g_date_clear(&start, 1);
  g_date_set_dmy(&start, 1, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster = roster_new(ROSTER_CALENDAR, &start, 1);
  roster->version = ROSTER_VERSION;
  roster_add_person(roster, NULL, "Ann");
  roster_add_shift(roster, "A", NULL, 9 * 60, 180);
  roster_add_shift(roster, "P", NULL, 14 * 60, 180);
  roster_add_post(roster, "D", NULL, ROSTER_ANY_SHIFT);
  roster_add_combination(roster, hn_domain_of(1) | hn_domain_of(2));
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  Scene scene = scene_of(board, NULL, THEME_LIGHT);
  for (guint second = 0; second < 2; second++) {
    Tile tile;
    memset(&tile, 0xff, sizeof tile);
    cairo_t *cr = begin_tile(&tile);
    HnValue duty = roster_find_duty(roster, 0, second ? "A+P@D" : "A@D+P");
    scene_paint_swatch(&scene, cr, hn_domain_of(duty), (Box){0, 0, SIDE, SIDE});
    cairo_destroy(cr);
    g_assert_cmpuint(count_dark(&tile, second ? SIDE / 2 : 0), >, 0);
    g_assert_cmpuint(count_dark(&tile, second ? 0 : SIDE / 2), ==, 0);
  }
}

TEST("/theme/contrast", contrast) {
  g_assert_cmpfloat_with_epsilon(colour_contrast(colour_from_rgb(0), colour_from_rgb(0xffffff)), 21,
                                 1e-6);
  g_assert_cmpfloat_with_epsilon(
      colour_contrast(colour_from_rgb(0xffffff), colour_from_rgb(0x767676)), 4.54, 0.01);
  for (ThemeStyle style = 0; style <= THEME_DARK_CONTRAST; style++) {
    const Theme *theme = theme_get(style);
    gboolean high = style >= THEME_LIGHT_CONTRAST;
    const Colour grounds[] = {theme->ground, theme->paper, theme->band};
    const Colour marks[] = {theme->accent, theme->reason, theme->supposed, theme->bad, theme->good};
    for (guint i = 0; i < G_N_ELEMENTS(grounds); i++) {
      g_assert_cmpfloat(colour_contrast(theme->ink, grounds[i]), >=, 7);
      g_assert_cmpfloat(colour_contrast(theme->faint, grounds[i]), >=, high ? 7 : 4.5);
      for (guint j = 0; j < G_N_ELEMENTS(marks); j++)
        g_assert_cmpfloat(colour_contrast(marks[j], grounds[i]), >=, high ? 7 : 3);
    }
    if (high)
      g_assert_cmpfloat(colour_contrast(theme->line, theme->paper), >=, 3);
  }
}
