/* A library's entry as a thumbnail with its title. It shows the player's progress, and the picture
 * only once the puzzle is solved. */
#pragma once

#include "puzzles/library/library.h"

#include <gtk/gtk.h>

#define HENCE_TYPE_CARD (hence_card_get_type())
G_DECLARE_FINAL_TYPE(HenceCard, hence_card, HENCE, CARD, GtkBox)

/* The entry must outlast its time on the card. NULL clears it. */
void hence_card_set_entry(HenceCard *self, const LibraryEntry *entry);

/* Its title, or else its file's name; a new string. */
char *library_entry_name(const LibraryEntry *entry);
