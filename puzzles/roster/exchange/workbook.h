/* Reading XLSX workbooks. Formulas are not worked out: a cell has the value last saved for it. */
#pragma once

#include "puzzles/roster/exchange/table.h"

/* Does the file start as a ZIP archive does? */
gboolean workbook_is_archive(const Source *source);

/* A Table for each visible sheet, in order; at least one. */
GPtrArray *workbook_read(const Source *source, GError **error);
