/* People from a spreadsheet, pasted or saved. Importing changes a roster_copy(),
 * which must be dropped if it fails. */
#pragma once

#include "puzzles/roster/document/roster.h"

typedef enum {
  DATE_ORDER_UNKNOWN,
  DATE_ORDER_DAY_FIRST,
  DATE_ORDER_MONTH_FIRST,
} DateOrder;

/* Adds those who are new and updates those who are known; `count` is set to how many in all. The
 * columns are found by their headings; without any they are name, hours, groups and skills. */
gboolean roster_import_people(Roster *roster, const Source *source, guint *count, GError **error);

/* A new sentence on the cells, such as hidden ones, that roster_import_people() passes over; or
 * NULL. */
char *roster_people_left_out(const Roster *roster, const Source *source);

/* The names in a list such as "Nurses; Seniors", without blanks or repeats. */
GStrv names_split(const char *text);
