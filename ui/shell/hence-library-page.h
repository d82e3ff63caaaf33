/* A collection as cards that can be searched: the bundled examples, a folder, or a file of several.
 *
 * Signals:
 *   entry-chosen (const LibraryEntry *entry, gboolean alone_in_file) */
#pragma once

#include "ui/shell/hence-card.h"

#include <adwaita.h>

#define HENCE_TYPE_LIBRARY_PAGE (hence_library_page_get_type())
G_DECLARE_FINAL_TYPE(HenceLibraryPage, hence_library_page, HENCE, LIBRARY_PAGE, AdwBin)

/* Takes its own reference to the array of LibraryEntry. */
void hence_library_page_set_entries(HenceLibraryPage *self, const char *title, GPtrArray *entries);

/* A new array of the Documents that the search has left, of the first kind of puzzle among them. */
GPtrArray *hence_library_page_list_puzzles(HenceLibraryPage *self);
