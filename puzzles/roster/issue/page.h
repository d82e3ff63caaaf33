/* The web page that tells the staff their shifts. */
#pragma once

#include "puzzles/roster/document/roster.h"

extern const Format roster_page_format;

/* A new sentence that names the shifts which the staff see only as "Away"; NULL if there are none.
 */
char *roster_hidden_shifts_text(const Roster *roster);
