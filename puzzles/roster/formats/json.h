/* Our own JSON documents: a roster, and a rule set, which is a roster's shifts and rules alone. */
#pragma once

#include "puzzles/io/versions.h"
#include "puzzles/roster/document/private.h"

/* The words that files use, in the order of each enumeration; each list ends with NULL. */
extern const char *const roster_shape_words[];
extern const char *const roster_role_words[];
extern const char *const roster_who_words[];
extern const char *const roster_holidays_words[];
extern const char *const roster_span_words[];
extern const char *const roster_measure_words[];
extern const char *const roster_growth_words[];
extern const char *const roster_source_words[];
extern const char *const roster_weekday_words[];

Roster *roster_json_read(const Source *source, gboolean rule_set, GError **error);
GBytes *roster_json_write(const Roster *roster, gboolean rule_set);
