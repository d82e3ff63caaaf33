#include "ui/render/diagrams/candidates.h"

#define TEXT_SIZE 11.0
#define TILE_GAP 2.0

enum { MOST_TILES = 8 };

void tile_paint(const Canvas *canvas, Box box, const char *text, double size, gboolean struck) {
  const Theme *theme = canvas->theme;
  canvas_fill(canvas, box, 4, colour_faded(struck ? theme->bad : theme->accent, 0.16));
  canvas_text(canvas, box, text, size, struck ? theme->bad : theme->ink, TEXT_SHRINK);
  if (!struck)
    return;
  /* A level stroke would hide in an e or a hyphen. */
  colour_use(canvas->cr, colour_faded(theme->bad, 0.7));
  cairo_set_dash(canvas->cr, NULL, 0, 0);
  cairo_set_line_width(canvas->cr, 1);
  cairo_move_to(canvas->cr, box.x + 1, box.y + box.height - 1);
  cairo_line_to(canvas->cr, box.x + box.width - 1, box.y + 1);
  cairo_stroke(canvas->cr);
}

/* Goes through the tiles from `left`, painting them if there is a canvas, and returns their end. */
static double lay_tiles(const Candidates *candidates, char *const *letters, const Canvas *canvas,
                        double left, double top) {
  HnDomain rest = candidates->shown;
  for (guint n = 0; rest != 0 && n < MOST_TILES; rest &= rest - 1, n++) {
    HnValue letter = hn_domain_first(rest);
    gboolean more = n + 1 == MOST_TILES && !hn_domain_is_single(rest);
    g_autofree char *text =
        more ? g_strdup("…")
        : candidates->prices != NULL
            ? g_strdup_printf("%s:%d", letters[letter], candidates->prices[letter])
            : g_strdup(letters[letter]);
    Box box = {left, top, MAX(text_width(text, TEXT_SIZE, TEXT_CENTRE) + 7, 16), TILE_HEIGHT};
    if (canvas != NULL)
      tile_paint(canvas, box, text, TEXT_SIZE, !more && hn_domain_has(candidates->struck, letter));
    left += box.width + TILE_GAP;
  }
  return left - TILE_GAP;
}

double candidates_width(const Candidates *candidates, char *const *letters) {
  return lay_tiles(candidates, letters, NULL, 0, 0);
}

void candidates_paint(const Candidates *candidates, char *const *letters, const Canvas *canvas,
                      double middle, double top) {
  lay_tiles(candidates, letters, canvas, middle - candidates_width(candidates, letters) / 2, top);
}
