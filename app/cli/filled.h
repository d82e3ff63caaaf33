/* What `score` and `repair` share: a roster problem with a filled grid. */
#pragma once

#include "app/cli/command.h"
#include "puzzles/roster/document/roster.h"

/* The board of a file that must hold one roster. */
Board *roster_board_open(const char *path, GError **error);

/* The same for a command that will save the roster as `output`, unless that is NULL. It fails
 * before any work is done if that could not be saved. */
Board *roster_board_open_for(const char *path, const char *output, GError **error);

/* A value for every cell, from a table or from a saved roster; free it with g_free(). */
HnValue *filled_open(const Roster *roster, const char *path, GError **error);
