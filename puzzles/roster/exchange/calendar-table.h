/* A calendar, or a ZIP archive of calendars, as a table with a row for each day of each event. */
#pragma once

#include "puzzles/roster/exchange/table.h"

Table *calendar_table_read(const Source *source, GError **error);
