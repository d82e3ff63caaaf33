/* Every kind that Hence knows, and reading a file that may be of any of them. */
#pragma once

#include "puzzles/board/kind.h"

/* The table of kinds; it ends with NULL. */
const Kind *const *kinds(void);

/* The documents in a file, at least one. Its format is picked by content and extension, and is put
 * in `format` unless that is NULL. */
GPtrArray *documents_read(const Source *source, const Format **format, GError **error);

/* The format that documents_read() would take it to be in, or NULL. */
const Format *format_for_reading(const Source *source);
