#include "ui/render/print/table-pages.h"

#include "ui/render/table/table-layout.h"

#include <glib/gi18n.h>

#define LEAST_SCALE 0.58 /* at which names are 7 points high */
#define MOST_FITTED_PAGES 40
#define MOST_SCALE 1.15
#define SHRINKING 0.94

struct TablePages {
  RosterTable *table;
  const char *title;
  char *changes_key;
  TableLayout *layout;
  double scale;
  GArray *starts; /* see table_layout_pages() */
};

static void lay_out(TablePages *pages, double width, double height, double most) {
  g_clear_pointer(&pages->layout, table_layout_free);
  g_clear_pointer(&pages->starts, g_array_unref);
  pages->layout = table_layout_new(pages->table, width, LEAST_SCALE, most, &pages->scale);
  pages->starts = table_layout_pages(pages->layout, height / pages->scale);
}

TablePages *table_pages_new(const RosterReview *review, RosterView view, double width,
                            double height) {
  TablePages *pages = g_new0(TablePages, 1);
  pages->table = roster_table_new(review, view);
  pages->title = roster_view_title(review->roster, view);
  pages->changes_key = roster_review_changes_key(review);
  height -= PAGE_TITLE_HEIGHT + PAGE_FOOT_HEIGHT + 2;
  /* A few pages are drawn as large as they can be without becoming more. */
  lay_out(pages, width, height, LEAST_SCALE);
  guint fewest = table_pages_count(pages);
  if (fewest > MOST_FITTED_PAGES)
    return pages;
  lay_out(pages, width, height, MOST_SCALE);
  while (table_pages_count(pages) > fewest && pages->scale > LEAST_SCALE)
    lay_out(pages, width, height, MAX(pages->scale * SHRINKING, LEAST_SCALE));
  return pages;
}

void table_pages_free(TablePages *pages) {
  table_layout_free(pages->layout);
  g_array_unref(pages->starts);
  roster_table_free(pages->table);
  g_free(pages->changes_key);
  g_free(pages);
}

guint table_pages_count(const TablePages *pages) { return pages->starts->len - 1; }

static RosterLabelFlags flags_in(const TablePages *pages, const TableStrip *strip) {
  RosterLabelFlags flags = 0;
  for (guint i = 0; i < strip->n_columns && strip->type == STRIP_ROW; i++) {
    guint n_labels;
    const RosterLabel *labels =
        roster_table_box(pages->table, strip->row, strip->first_column + i, &n_labels);
    for (guint k = 0; k < n_labels; k++)
      flags |= labels[k].flags;
  }
  return flags;
}

/* What the signs on a page mean. */
static char *key_text(const TablePages *pages, RosterLabelFlags flags) {
  GString *text = g_string_new(NULL);
  if (flags & ROSTER_LABEL_BROKEN)
    g_string_append_printf(text, "! %s     ", _("A rule is not met"));
  if (flags & ROSTER_LABEL_CHANGED)
    g_string_append_printf(text, "* %s     ", pages->changes_key);
  if (flags & ROSTER_LABEL_NOTED)
    g_string_append_printf(text, "† %s     ", _("Has a note"));
  if (flags & ROSTER_LABEL_UNEVEN && pages->table->style == ROSTER_TABLE_FIGURES)
    g_string_append_printf(text, "▲ ▼ %s", _("Well over or under their share"));
  return g_string_free(text, FALSE);
}

void table_pages_paint(const TablePages *pages, const Canvas *canvas, PageFrame frame) {
  const TableLayout *layout = pages->layout;
  guint first = g_array_index(pages->starts, guint, frame.page);
  guint end = g_array_index(pages->starts, guint, frame.page + 1);
  RosterLabelFlags flags = 0;
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, 0, PAGE_TITLE_HEIGHT);
  cairo_scale(canvas->cr, pages->scale, pages->scale);
  double top = first < end ? table_strip(layout, first)->y : 0;
  if (first < end && table_strip(layout, first)->type != STRIP_HEADINGS) {
    const TableStrip *headings = table_layout_headings_of(layout, table_strip(layout, first));
    table_paint_strip(layout, canvas, headings, 0, HN_NO_INDEX);
    top -= headings->height;
  }
  for (guint index = first; index < end; index++) {
    const TableStrip *strip = table_strip(layout, index);
    table_paint_strip(layout, canvas, strip, strip->y - top, HN_NO_INDEX);
    flags |= flags_in(pages, strip);
  }
  cairo_restore(canvas->cr);
  g_autofree char *subtitle = g_strjoin(" · ", pages->title, frame.subtitle, NULL);
  g_autofree char *key = key_text(pages, flags);
  frame.subtitle = subtitle;
  frame.foot = key;
  frame.n_pages = table_pages_count(pages);
  page_frame_paint(&frame, canvas);
}
