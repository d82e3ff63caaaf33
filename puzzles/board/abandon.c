#include "puzzles/board/abandon.h"

#include <hence/base.h>

static _Thread_local const gint *watched;

void abandon_when(const gint *flag) { watched = flag; }

gboolean is_abandoned(GError **error) {
  if (watched == NULL || !g_atomic_int_get(watched))
    return FALSE;
  g_set_error_literal(error, HN_ERROR, HN_ERROR_INTERRUPTED, "Abandoned."); /* nobody reads it */
  return TRUE;
}
