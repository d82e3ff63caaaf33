/* Reading workbooks. Formulas are not worked out: a cell has the value last saved for it. */
#pragma once

#include "puzzles/roster/exchange/book.h"

/* Each gives its sheets to `book`. */
gboolean xlsx_read(const Source *source, Book *book, GError **error);
gboolean xls_read(const Source *source, Book *book, GError **error);
gboolean xls_read_records(const Source *source, GBytes *stream, Book *book,
                          GError **error); /* once out of their container */
gboolean ods_read(const Source *source, Book *book, GError **error); /* packed or flat */
gboolean html_table_read(const Source *source, Book *book, GError **error);
