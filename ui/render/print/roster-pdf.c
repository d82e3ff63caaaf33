#include "ui/render/print/export.h"
#include "ui/render/print/paper.h"
#include "ui/render/print/roster-pages.h"
#include "ui/render/scene/canvas.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#define MARGIN 32

static void add_pages(cairo_surface_t *surface, Board *board, const Mark *marks, RosterPageSet set,
                      double width, double height) {
  g_autoptr(RosterPages) pages =
      roster_pages_new(board, marks, set, width - 2 * MARGIN, height - 2 * MARGIN);
  cairo_pdf_surface_set_size(surface, width, height);
  for (guint page = 0; page < roster_pages_count(pages); page++) {
    cairo_t *cr = cairo_create(surface);
    /* Cairo keeps the region that a page has drawn on, which is slow unless it is one rectangle. */
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_translate(cr, MARGIN, MARGIN);
    roster_pages_paint(pages, cr, page);
    cairo_show_page(cr);
    cairo_destroy(cr);
  }
}

GBytes *roster_pages_pdf(Board *board, const Mark *marks, RosterPageSet set, double paper_width,
                         double paper_height) {
  double narrow = paper_width > 0 ? MIN(paper_width, paper_height) : paper_of_locale().width;
  double wide = paper_width > 0 ? MAX(paper_width, paper_height) : paper_of_locale().height;
  GByteArray *out = g_byte_array_new();
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(append_to_bytes, out, narrow, wide);
  if (board->document->title != NULL)
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, board->document->title);
  if (set & ~(ROSTER_PAGES_PEOPLE | ROSTER_PAGES_PATTERNS))
    add_pages(surface, board, marks, set & ~ROSTER_PAGES_PEOPLE, wide, narrow);
  if (set & ROSTER_PAGES_PEOPLE)
    add_pages(surface, board, marks, set & (ROSTER_PAGES_PEOPLE | ROSTER_PAGES_PATTERNS), narrow,
              wide);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return g_byte_array_free_to_bytes(out);
}

static RosterPageSet pages_of_name(const Roster *roster, const char *name) {
  gboolean all = g_str_equal(name, "all");
  RosterPageSet set = all || g_str_equal(name, "personal") ? ROSTER_PAGES_PEOPLE : 0;
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
    if (roster_has_view(roster, view) && (all || g_str_equal(name, roster_view_id(view))))
      set |= roster_pages_of_view(view);
  return set;
}

/* 0, with an error, unless each is known. */
static RosterPageSet pages_named(const Roster *roster, const char *list, GError **error) {
  g_auto(GStrv) names = g_strsplit(*list != '\0' ? list : ",", ",", -1);
  RosterPageSet set = 0;
  for (char **name = names; *name != NULL; name++) {
    if (pages_of_name(roster, g_strstrip(*name)) != 0) {
      set |= pages_of_name(roster, *name);
      continue;
    }
    g_autoptr(GString) known = g_string_new(NULL);
    for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
      if (roster_has_view(roster, view))
        g_string_append_printf(known, "%s, ", roster_view_id(view));
    g_string_append(known, "personal, all");
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                _("This roster has no view “%s”. It has these: %s."), *name, known->str);
    return 0;
  }
  return set;
}

static GBytes *write_pdf(Document *const *documents, guint n_documents,
                         const ExportOptions *options, GPtrArray *losses, GError **error) {
  g_autoptr(Document) document = export_content(documents[0], options, error);
  g_autoptr(Board) board = document != NULL ? board_new(document, error) : NULL;
  if (board == NULL)
    return NULL;
  RosterPageSet set = options->views != NULL
                          ? pages_named(roster_of(document), options->views, error)
                          : ROSTER_PAGES_CHART | ROSTER_PAGES_PEOPLE |
                                (roster_has_days(roster_of(document)) ? ROSTER_PAGES_DAYS : 0);
  if (set == 0)
    return NULL;
  set |= options->patterns ? ROSTER_PAGES_PATTERNS : 0;
  return roster_pages_pdf(board, document->marks, set, options->page_width, options->page_height);
}

extern const Exporter roster_pdf_exporter;
const Exporter roster_pdf_exporter = {
    .kind = "roster",
    .extension = "pdf",
    .name = N_("Wall chart and personal pages"),
    .write = write_pdf,
};
