/* Putting a table together. */
#pragma once

#include "puzzles/roster/views/gaps.h"
#include "puzzles/roster/views/table.h"

RosterTable *table_begin(const Roster *roster, RosterTableStyle style);

/* The table's own copy of a text, or NULL for NULL. */
const char *table_keep(RosterTable *table, const char *text);

/* Each returns its index. Every heading comes before the first label. Texts are copied. */
guint table_add_heading(RosterTable *table, GArray *headings, RosterHeading heading);
guint table_add_day(RosterTable *table, GArray *headings, const RosterReview *review, guint column);
void table_add_label(RosterTable *table, guint row, guint column, RosterLabel label);

/* A gap of a day by the hour. `with_line` says what it is a gap in. */
void table_add_gap(RosterTable *table, guint row, guint column, const RosterGap *gap,
                   gboolean with_line);

RosterTable *table_of_week(const RosterReview *review);
RosterTable *table_of_posts(const RosterReview *review);
RosterTable *table_of_days(const RosterReview *review);
