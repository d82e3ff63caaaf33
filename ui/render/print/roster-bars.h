/* Several days by the hour on paper, as bars along the clock: a page or more for each day, with its
 * demand below, and the days of one person. */
#pragma once

#include "puzzles/roster/views/review.h"
#include "ui/render/print/page-frame.h"

typedef struct DayPages DayPages;

/* For a printable area of this size, in points. The review must outlive them. */
DayPages *day_pages_new(const RosterReview *review, double width, double height);
void day_pages_free(DayPages *pages);
guint day_pages_count(const DayPages *pages);

/* The first column of the day that a page shows. */
guint day_pages_column(const DayPages *pages, guint page);

/* Paints all but the frame. */
void day_pages_paint(const DayPages *pages, const Canvas *canvas, guint index);

#define PERSONAL_DAY_HEIGHT 46

/* So many of a person's days from `first_day`, under a clock. Returns where they end. */
double paint_personal_days(const RosterReview *review, const Canvas *canvas, guint row,
                           guint first_day, guint n_days, double width);
