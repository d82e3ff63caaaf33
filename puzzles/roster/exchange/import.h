/* People and leave from a spreadsheet, pasted or saved. Each function changes a roster_copy(),
 * which must be dropped if it fails. */
#pragma once

#include "puzzles/roster/document/roster.h"

#define IMPORT_ERROR (import_error_quark())
GQuark import_error_quark(void);

typedef enum {
  IMPORT_ERROR_DATE_ORDER, /* it can be tried again, once the user has said which comes first */
} ImportError;

typedef enum {
  DATE_ORDER_UNKNOWN,
  DATE_ORDER_DAY_FIRST,
  DATE_ORDER_MONTH_FIRST,
} DateOrder;

/* Adds those who are new and updates those who are known; `count` is set to how many in all. The
 * columns are found by their headings; without any they are name, hours, groups and skills. */
gboolean roster_import_people(Roster *roster, const Source *source, guint *count, GError **error);

/* Each row has a person, a first day and perhaps a last. Leave that is there already is not added
 * again, and does not count. */
gboolean roster_import_leave(Roster *roster, const Source *source, DateOrder order, guint *count,
                             GError **error);

/* A new sentence on the cells, such as hidden ones, that roster_import_people() passes over; or
 * NULL. */
char *roster_people_left_out(const Roster *roster, const Source *source);

/* The names in a list such as "Nurses; Seniors", without blanks or repeats. */
GStrv names_split(const char *text);
