/* The first page: ways to begin, a few of the bundled examples, and recent files.
 *
 * Signals:
 *   entry-chosen (const LibraryEntry *entry, gboolean alone_in_file) */
#pragma once

#include <adwaita.h>

#define HENCE_TYPE_START_PAGE (hence_start_page_get_type())
G_DECLARE_FINAL_TYPE(HenceStartPage, hence_start_page, HENCE, START_PAGE, AdwBin)
