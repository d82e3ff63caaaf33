/* One of a roster's tables on paper. */
#pragma once

#include "puzzles/roster/views/table.h"
#include "ui/render/print/page-frame.h"

typedef struct TablePages TablePages;

/* For a printable area of this size, in points. */
TablePages *table_pages_new(const RosterReview *review, RosterView view, double width,
                            double height);
void table_pages_free(TablePages *pages);

guint table_pages_count(const TablePages *pages); /* at least one */

/* `frame` has the page and what is said of the whole roster. The view adds its own words. */
void table_pages_paint(const TablePages *pages, const Canvas *canvas, PageFrame frame);
