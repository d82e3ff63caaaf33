/* A roster on paper: a wall chart or another view over as many pages as it needs, and a page for
 * each person. */
#pragma once

#include "puzzles/roster/views/table.h"

#include <cairo.h>

typedef enum {
  ROSTER_PAGES_CHART = 1 << 0,
  ROSTER_PAGES_PEOPLE = 1 << 1,
  ROSTER_PAGES_PATTERNS = 1 << 2, /* may be added: each shift also has a texture */
  ROSTER_PAGES_POSTS = 1 << 3,
  ROSTER_PAGES_DAYS = 1 << 4,
  ROSTER_PAGES_TOTALS = 1 << 5,
} RosterPageSet;

RosterPageSet roster_pages_of_view(RosterView view);

typedef struct RosterPages RosterPages;

/* Lays the pages out for a printable area of this size, in points. Copies `marks`, if any. */
RosterPages *roster_pages_new(Board *board, const Mark *marks, RosterPageSet set, double width,
                              double height);
void roster_pages_free(RosterPages *pages);

guint roster_pages_count(const RosterPages *pages); /* at least one */
void roster_pages_paint(RosterPages *pages, cairo_t *cr, guint page);

/* The same as a PDF, with all but the personal pages on their side. A size of 0 is the locale's. */
GBytes *roster_pages_pdf(Board *board, const Mark *marks, RosterPageSet set, double paper_width,
                         double paper_height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterPages, roster_pages_free)
