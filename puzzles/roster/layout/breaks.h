/* What a key says of a shift's break, or of the hours that it is paid for. */
#pragma once

#include <glib.h>

/* In minutes. Each is 0 where nothing is said. */
typedef struct {
  guint unpaid, paid;
} Pay;

/* Reads "(30 min unpaid break)", "1hr lunch", "Pause 12:00-12:30" or "7.5 hours paid" into `pay`,
 * and returns a new string of what else the text says. */
char *pay_take_from(const char *text, Pay *pay);

/* The unpaid minutes of a shift that is so long on the clock. */
guint pay_unpaid_of(Pay pay, guint minutes);
