/* Sections flow down the pages: a small grid beside its words, and a large one above them. */
#include "ui/render/print/handout-parts.h"

#include "ui/render/print/paper.h"
#include "ui/render/scene/canvas.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#define PAGE_WIDTH (paper_of_locale().width)
#define PAGE_HEIGHT (paper_of_locale().height)
#define MARGIN 48.0
#define WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BOTTOM (PAGE_HEIGHT - MARGIN)
#define GUTTER 16.0
#define SIDE_PICTURE 205.0
#define SIDE_PICTURE_HEIGHT (PAGE_HEIGHT / 2 - 96) /* two to a page */
#define MOST_PICTURE_HEIGHT 500.0
#define LEAST_SIDE_SCALE 0.36 /* below this, clues are too small to read */
#define STEP_SCALE 0.6
#define RULED_LINE 22.0

#define BODY "Sans 10"
#define NOTE "Sans Italic 10"
#define MOVE "Sans 9"

typedef struct {
  cairo_t *cr;
  const Handout *handout;
  double y;
  guint page;
} Flow;

static PangoLayout *layout_new(const Flow *flow, const char *text, const char *font, double width) {
  PangoLayout *layout = pango_cairo_create_layout(flow->cr);
  PangoFontDescription *description = pango_font_description_from_string(font);
  pango_cairo_context_set_resolution(pango_layout_get_context(layout), 72);
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  pango_layout_set_font_description(layout, description);
  pango_font_description_free(description);
  pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_line_spacing(layout, 1.15F);
  pango_layout_set_text(layout, text, -1);
  return layout;
}

static void end_page(Flow *flow) {
  g_autofree char *footer = g_strdup_printf(_("%s, page %u"), flow->handout->title, ++flow->page);
  g_autoptr(PangoLayout) layout = layout_new(flow, footer, "Sans 8", WIDTH);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
  cairo_set_source_rgb(flow->cr, 0.35, 0.35, 0.35);
  cairo_move_to(flow->cr, MARGIN, BOTTOM + 16);
  pango_cairo_show_layout(flow->cr, layout);
  cairo_show_page(flow->cr);
  flow->y = MARGIN;
}

static void make_room(Flow *flow, double height) {
  if (flow->y + height > BOTTOM && flow->y > MARGIN)
    end_page(flow);
}

#define PARAGRAPH_GAP 5.0

static double text_height(const Flow *flow, const char *text, const char *font, double x) {
  if (!text)
    return 0;
  g_autoptr(PangoLayout) layout = layout_new(flow, text, font, PAGE_WIDTH - MARGIN - x);
  int height;
  pango_layout_get_size(layout, NULL, &height);
  return (double)height / PANGO_SCALE + PARAGRAPH_GAP;
}

/* From `x` to the right margin, a line at a time so that it may run on to the next page. */
static void flow_text(Flow *flow, const char *text, const char *font, double x) {
  if (!text)
    return;
  g_autoptr(PangoLayout) layout = layout_new(flow, text, font, PAGE_WIDTH - MARGIN - x);
  g_autoptr(PangoLayoutIter) lines = pango_layout_get_iter(layout);
  do {
    PangoRectangle box;
    pango_layout_iter_get_line_extents(lines, NULL, &box);
    double height = 1.12 * box.height / PANGO_SCALE;
    make_room(flow, height);
    cairo_set_source_rgb(flow->cr, 0, 0, 0);
    cairo_move_to(flow->cr, x + (double)box.x / PANGO_SCALE,
                  flow->y + (double)(pango_layout_iter_get_baseline(lines) - box.y) / PANGO_SCALE);
    pango_cairo_show_layout_line(flow->cr, pango_layout_iter_get_line_readonly(lines));
    flow->y += height;
  } while (pango_layout_iter_next_line(lines));
  flow->y += PARAGRAPH_GAP;
}

static void flow_rule(Flow *flow, double x) {
  cairo_set_source_rgb(flow->cr, 0.6, 0.6, 0.6);
  cairo_rectangle(flow->cr, x, flow->y, PAGE_WIDTH - MARGIN - x, 0.5);
  cairo_fill(flow->cr);
}

static void flow_words(Flow *flow, const Section *section, double x) {
  flow_text(flow, section->note, NOTE, x);
  flow_text(flow, section->text, BODY, x);
  make_room(flow, section_strips_height(section));
  cairo_save(flow->cr);
  cairo_translate(flow->cr, x, flow->y);
  section_paint_strips(section, flow->cr, PAGE_WIDTH - MARGIN - x);
  cairo_restore(flow->cr);
  flow->y += section_strips_height(section);
  for (guint i = 0; i < section->answer_lines; i++) {
    make_room(flow, RULED_LINE);
    flow->y += RULED_LINE;
    flow_rule(flow, x);
  }
}

/* Its number stands in the margin, and its text is indented by its depth. */
static void flow_move(Flow *flow, const HandoutMove *move, guint number) {
  g_autofree char *label = g_strdup_printf("%u.", number);
  double x = MARGIN + GUTTER * (1.5 + move->depth);
  make_room(flow, text_height(flow, move->text, MOVE, x) + PARAGRAPH_GAP);
  double top = flow->y;
  flow_text(flow, label, MOVE, MARGIN);
  flow->y = top;
  flow_text(flow, move->text, MOVE, x);
}

static void flow_section(Flow *flow, const Section *section) {
  double width, height;
  section_grid_size(section, &width, &height);
  double side_scale = MIN(SIDE_PICTURE / width, SIDE_PICTURE_HEIGHT / height);
  gboolean beside = !section->large && side_scale >= LEAST_SIDE_SCALE;
  double most = section->large && !flow->handout->worked ? 0.9 : STEP_SCALE;
  double scale = MIN(most, beside ? side_scale : MIN(MOST_PICTURE_HEIGHT / height, WIDTH / width));
  double x = beside ? MARGIN + width * scale + GUTTER : MARGIN;
  double words = text_height(flow, section->note, NOTE, x) +
                 text_height(flow, section->text, BODY, x) + section_strips_height(section) +
                 section->answer_lines * RULED_LINE;
  height *= scale;
  make_room(flow, 40 + (beside ? MAX(height, words) : height + words));
  flow->y += 8;
  flow_text(flow, section->heading, "Sans Bold 12", MARGIN);
  section_paint_grid(section, flow->cr, (Box){MARGIN, flow->y, width * scale, height}, scale);

  double below = flow->y + height + 8;
  guint page = flow->page;
  flow->y = beside ? flow->y : below;
  flow_words(flow, section, x);
  if (page == flow->page)
    flow->y = MAX(flow->y, below);
  for (guint i = 0; i < section->moves->len; i++)
    flow_move(flow, &g_array_index(section->moves, HandoutMove, i), i + 1);
}

void handout_to_pdf(Handout *handout, GByteArray *bytes) {
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(append_to_bytes, bytes, PAGE_WIDTH, PAGE_HEIGHT);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, handout->title);
  Flow flow = {cairo_create(surface), handout, MARGIN};
  flow_text(&flow, handout->title, "Sans Bold 20", MARGIN);
  flow_text(&flow, handout->subtitle, "Sans 12", MARGIN);
  flow_text(&flow, handout->byline, MOVE, MARGIN);
  if (!handout->worked) {
    flow.y += 8;
    flow_text(&flow, _("Name:"), BODY, MARGIN);
  }
  flow_rule(&flow, MARGIN);
  flow.y += 12;
  flow_text(&flow, handout->lesson->introduction, BODY, MARGIN);
  for (Section *section; (section = handout_next(handout)); section_free(section))
    flow_section(&flow, section);
  end_page(&flow);
  cairo_destroy(flow.cr);
  cairo_surface_destroy(surface);
}
