/* Filled rosters as other programs hold them: CSV, XLSX and iCalendar. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* These only write. Every table is read by layout/. */
extern const Format roster_csv_format, roster_xlsx_format;

/* One calendar of everyone's shifts; and a ZIP archive of a calendar for each person. */
extern const Format roster_ics_format, roster_ics_zip_format;

/* The texts of cells that were copied from a spreadsheet, with tabs between them; at least one. It
 * is a new array of GStrv, which are all as long. */
GPtrArray *roster_split_block(const char *text, GError **error);

/* The values of such cells. They are for the rows from `first_row` on. */
HnValue *roster_read_block(const Roster *roster, guint first_row, const char *text, guint *rows,
                           guint *columns, GError **error);

/* The reverse of roster_cell_code(), which also knows names and words such as "off". FALSE if it is
 * none of those. */
gboolean roster_value_of_code(const Roster *roster, guint row, const char *code, HnValue *value);

/* The value that the roster's own marks set a cell to, or HN_NO_VALUE. */
HnValue roster_marked_value(const Roster *roster, guint row, guint column);

/* One person's shifts as an iCalendar file, or for HN_NO_INDEX everyone's. An event keeps its ID
 * from one export to the next. Fails for a rotation. */
GBytes *roster_calendar_write(const Roster *roster, guint row, GError **error);

/* One person's, without the shifts that are leave, so that their colleagues may see it. */
GBytes *roster_calendar_for_staff(const Roster *roster, guint row);

/* A name for each person's calendar file: safe in any folder, and all different. */
GStrv roster_calendar_names(const Roster *roster);
