/* One page with its style and its pictures inside it. */
#include "ui/render/print/handout-parts.h"

#include "puzzles/board/kind.h"
#include "puzzles/io/html.h"
#include "ui/render/scene/canvas.h"

#include <glib/gi18n.h>
#include <math.h>

#define DENSITY 2.0
#define STEP_SCALE 0.8
#define WIDEST_PICTURE 880.0
#define WIDEST_STRIPS 400.0
#define STRIP_SCALE 1.35
#define GRID_MARGIN 9.0       /* for the badge of a clash */
#define LEAST_SHRUNK 0.75     /* on a narrow screen; beyond that a picture scrolls */
#define TALLEST_PRINTED 560.0 /* leaves room on its page for the words */

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;max-width:56rem;margin:2rem auto;padding:0 1rem;"
    "color:#111;background:#fff}"
    "h1{margin-bottom:0}h2{font-size:1.15rem;margin:0 0 .5rem}p{margin:0 0 "
    ".7rem;white-space:pre-line}"
    "section{border-top:1px solid #ccc;padding:1rem 0}"
    ".picture{max-width:100%;overflow-x:auto}"
    "img{display:block;max-width:100%;min-width:var(--least);height:auto}"
    ".step{display:flex;flex-wrap:wrap;gap:1.5rem;align-items:flex-start}"
    ".words{flex:1 1 18rem;min-width:0}"
    ".note{font-style:italic}.line{border-bottom:1px solid #888;height:2rem}"
    "li{margin:.3rem 0;break-inside:avoid}"
    "@media print{body{font-size:10pt;margin:0}img{width:var(--printed);min-width:0}"
    ".step{break-inside:avoid}h2{break-after:avoid}}";

static cairo_t *picture_begin(double width, double height, double scale) {
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, (int)ceil(width * scale * DENSITY), (int)ceil(height * scale * DENSITY));
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_scale(cr, scale * DENSITY, scale * DENSITY);
  return cr;
}

/* Takes the context. */
static void put_picture(GString *page, cairo_t *cr, const char *description) {
  g_autoptr(GByteArray) png = g_byte_array_new();
  cairo_surface_write_to_png_stream(cairo_get_target(cr), append_to_bytes, png);
  g_autofree char *data = g_base64_encode(png->data, png->len);
  double width = cairo_image_surface_get_width(cairo_get_target(cr)) / DENSITY;
  double height = cairo_image_surface_get_height(cairo_get_target(cr)) / DENSITY;
  html_put(
      page,
      "<div class=\"picture\"><img alt=\"%s\" width=\"%d\" style=\"--least:%dpx;--printed:%dpx\" "
      "src=\"data:image/png;base64,%s\"></div>\n",
      description, (int)width, (int)(width * LEAST_SHRUNK),
      (int)(width * MIN(1, TALLEST_PRINTED / height)), data);
  cairo_destroy(cr);
}

static void put_grid(GString *page, const Section *section) {
  double width, height;
  section_grid_size(section, &width, &height);
  cairo_t *cr = picture_begin(width + 2 * GRID_MARGIN, height + 2 * GRID_MARGIN,
                              MIN(section->large || section->answer_lines > 0 ? 1 : STEP_SCALE,
                                  WIDEST_PICTURE / MAX(width, height)));
  g_autofree char *description = section->drawing != NULL
                                     ? drawing_in_words(section->drawing)
                                     : g_strdup_printf(_("The grid for “%s”"), section->heading);
  section_paint_grid(section, cr, (Box){GRID_MARGIN, GRID_MARGIN, width, height}, 1);
  put_picture(page, cr, description);
}

static void put_strips(GString *page, const Section *section) {
  double width = MIN(WIDEST_STRIPS, section_strips_width(section));
  cairo_t *cr = picture_begin(width, section_strips_height(section), STRIP_SCALE);
  section_paint_strips(section, cr, width);
  put_picture(page, cr, _("The line of this step, drawn as the text describes it"));
}

static void put_section(GString *page, const Section *section) {
  html_put(page, "<section>\n<h2>%s</h2>\n<div class=\"step\">\n", section->heading);
  put_grid(page, section);
  g_string_append(page, "<div class=\"words\">\n");
  if (section->note)
    html_put(page, "<p class=\"note\">%s</p>\n", section->note);
  if (section->text)
    html_put(page, "<p>%s</p>\n", section->text);
  if (section_strips_height(section) > 0)
    put_strips(page, section);
  for (guint i = 0; i < section->answer_lines; i++)
    g_string_append(page, "<div class=\"line\"></div>\n");
  g_string_append(page, section->moves->len > 0 ? "</div>\n</div>\n<ol>\n" : "</div>\n</div>\n");
  for (guint i = 0; i < section->moves->len; i++) {
    const HandoutMove *move = &g_array_index(section->moves, HandoutMove, i);
    html_put(page, "<li style=\"padding-left:%uem\">%s</li>\n", move->depth, move->text);
  }
  g_string_append(page, section->moves->len > 0 ? "</ol>\n</section>\n" : "</section>\n");
}

void handout_to_html(Handout *handout, GByteArray *bytes) {
  g_autoptr(GString) page = g_string_new(NULL);
  html_put(page, "<!DOCTYPE html>\n<html lang=\"%s\">\n", HTML_LANGUAGE);
  g_string_append(page,
                  "<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
  html_put(page, "<title>%s</title>\n<style>%s</style>\n<h1>%s</h1>\n<p>%s</p>\n", handout->title,
           style, handout->title, handout->subtitle);
  if (handout->byline)
    html_put(page, "<p><small>%s</small></p>\n", handout->byline);
  if (!handout->worked)
    html_put(page, "<p class=\"line\">%s</p>\n", _("Name:"));
  if (handout->lesson->introduction)
    html_put(page, "<p>%s</p>\n", handout->lesson->introduction);
  for (Section *section; (section = handout_next(handout)); section_free(section))
    put_section(page, section);
  g_string_append(page, "</html>\n");
  g_byte_array_append(bytes, (const guint8 *)page->str, (guint)page->len);
}
