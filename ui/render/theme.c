#include "ui/render/theme.h"

#define RGB(rgb)                                                                                   \
  { ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 0xff) / 255.0, ((rgb)&0xff) / 255.0, 1 }

#define LIGHT_MEANINGS                                                                             \
  .accent = RGB(0x1c71d8), .reason = RGB(0xe07400), .supposed = RGB(0x9141ac),                     \
  .bad = RGB(0xd01b24), .good = RGB(0x1f8a58)

#define DARK_MEANINGS                                                                              \
  .accent = RGB(0x62a0ea), .reason = RGB(0xffb347), .supposed = RGB(0xdc8add),                     \
  .bad = RGB(0xff6b5e), .good = RGB(0x57e389)

static const Theme themes[] = {
    [THEME_LIGHT] = {.ground = RGB(0xfafafa),
                     .paper = RGB(0xffffff),
                     .band = RGB(0xefefee),
                     .ink = RGB(0x2b2a33),
                     .faint = RGB(0x8b8a90),
                     .line = RGB(0xd8d7d6),
                     .heavy = RGB(0x8b8a90),
                     LIGHT_MEANINGS},
    [THEME_DARK] = {.dark = TRUE,
                    .ground = RGB(0x242424),
                    .paper = RGB(0x313133),
                    .band = RGB(0x2d2d2e),
                    .ink = RGB(0xeeedeb),
                    .faint = RGB(0x919095),
                    .line = RGB(0x4a4a4d),
                    .heavy = RGB(0x828186),
                    DARK_MEANINGS},
    [THEME_PRINT] = {.print = TRUE,
                     .ground = {1, 1, 1, 0},
                     .paper = RGB(0xffffff),
                     .band = RGB(0xf1f1f1),
                     .ink = RGB(0x000000),
                     .faint = RGB(0x707070),
                     .line = RGB(0xa8a8a8),
                     .heavy = RGB(0x202020),
                     LIGHT_MEANINGS},
    [THEME_LIGHT_CONTRAST] = {.patterns = TRUE,
                              .ground = RGB(0xfafafa),
                              .paper = RGB(0xffffff),
                              .band = RGB(0xe8e8e8),
                              .ink = RGB(0x000000),
                              .faint = RGB(0x595959),
                              .line = RGB(0x8c8c8c),
                              .heavy = RGB(0x000000),
                              LIGHT_MEANINGS},
    [THEME_DARK_CONTRAST] = {.dark = TRUE,
                             .patterns = TRUE,
                             .ground = RGB(0x242424),
                             .paper = RGB(0x161616),
                             .band = RGB(0x303030),
                             .ink = RGB(0xffffff),
                             .faint = RGB(0xb4b4b4),
                             .line = RGB(0x787878),
                             .heavy = RGB(0xdddddd),
                             DARK_MEANINGS},
};

const Theme *theme_get(ThemeStyle style) { return &themes[style]; }

Colour colour_from_rgb(guint32 rgb) { return (Colour)RGB(rgb & 0xffffff); }

Colour colour_faded(Colour colour, double alpha) {
  colour.alpha *= alpha;
  return colour;
}

Colour colour_mix(Colour from, Colour to, double share) {
  return (Colour){
      from.red + (to.red - from.red) * share, from.green + (to.green - from.green) * share,
      from.blue + (to.blue - from.blue) * share, from.alpha + (to.alpha - from.alpha) * share};
}

double colour_lightness(Colour colour) {
  return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue;
}

Colour colour_legible_on(Colour background) {
  return colour_from_rgb(colour_lightness(background) > 0.55 ? 0x1a1a1f : 0xffffff);
}

void colour_use(cairo_t *cr, Colour colour) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}
