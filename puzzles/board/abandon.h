/* Lets a thread give up on a board that nobody is waiting for any more, wherever it is being built:
 * for a file that is opening, a thumbnail, or a mend that is being tried. */
#pragma once

#include <glib.h>

/* Until it is called again with NULL, board_new() on this thread may fail with
 * HN_ERROR_INTERRUPTED once another thread has set `*flag` atomically. */
void abandon_when(const gint *flag);

/* For a Kind.build that can take seconds. Sets `error` if the board is no longer wanted. */
gboolean is_abandoned(GError **error);
