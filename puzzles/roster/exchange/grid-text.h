/* A roster drawn for a terminal. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Kind.grid_text. */
char *roster_grid_text(const Document *document, const HnDomain *domains);

/* week-text.c: the same for several days by the hour, with times in the cells, hours and wages. */
char *roster_week_text(const Roster *roster, const HnDomain *domains);
