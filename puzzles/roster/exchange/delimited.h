/* CSV and its relatives: text whose cells are separated by commas, semicolons, tabs or bars. */
#pragma once

#include "puzzles/roster/exchange/table.h"

/* Finds the separator from a "sep=" line or from the text itself. */
Table *delimited_read(const Source *source, GError **error);

/* Appends one cell, without a separator. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front, which delimited_read() takes off again. */
void delimited_append(GString *out, const char *text);

/* Frees `out`. Spreadsheets take CSV for UTF-8 only if it has a byte-order mark, so it gets one
 * unless it is plain ASCII. */
GBytes *delimited_finish(GString *out);

/* A cell without the apostrophe that delimited_append() may have put in front of it. */
const char *delimited_unguard(const char *text);
