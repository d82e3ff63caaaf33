/* A roster's days as they are given in a call. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* A date, or a number from 1; in a day of quarter hours, a time or a number. If it is none of the
 * roster's, this says so as fail_call() does. */
gboolean day_parse(const Roster *roster, const char *text, guint *column);

/* The same for DAY or DAY..DAY. `last` may come out before `first`. */
gboolean days_parse(const Roster *roster, const char *text, guint *first, guint *last);
