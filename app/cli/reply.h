/* Writing a command's answer: as JSON on one line, or for people.
 *
 * JSON is appended to a string as it comes, because a tree of nodes would cost more than solving
 * an easy puzzle does. `name` is the member's name, or NULL in an array and at the top:
 *
 *   reply_open(out, NULL, '{');
 *   reply_string(out, "file", path);
 *   reply_close(out, '}');
 *   g_print("%s\n", out->str); */
#pragma once

#include "app/cli/command.h"

void reply_open(GString *out, const char *name, char bracket);
void reply_close(GString *out, char bracket);

void reply_string(GString *out, const char *name, const char *value); /* NULL is null */
void reply_integer(GString *out, const char *name, gint64 value);
void reply_boolean(GString *out, const char *name, gboolean value);

/* The member "values". */
void reply_values(GString *out, const Document *document);

/* A grid, with null for HN_NO_VALUE or a domain of several values; null itself for NULL. */
void reply_grid(GString *out, const char *name, const Document *document, const HnValue *values);
void reply_domains(GString *out, const char *name, const Document *document,
                   const HnDomain *domains);

/* An array of the names of `rules`, which holds guint. */
void reply_rules(GString *out, const char *name, const Board *board, const GArray *rules);

/* An array for `facts`, which holds HnFact: each becomes one "is", or a "not" for each value that
 * it rules out. */
void reply_value_set(GString *out, const char *name, const Document *document, HnFact fact);
void reply_facts(GString *out, const char *name, const Document *document, const GArray *facts);

/* The member "stats", or with `json` unset a table for people. `board` may be NULL. */
void reply_stats(GString *out, gboolean json, const Board *board, const HnStats *stats,
                 gint64 started);

/* The members "status", "values" and "grid", the kind's own, and for a kind that optimises "cost"
 * and "bound". */
void reply_result(GString *out, const Document *document, const HnResult *result);

/* Beside money, a cost is called points. */
gboolean counts_points(const Document *document);

/* For people: a grid, its cost, and a sentence on a line of its own. */
void reply_drawing(GString *out, const Document *document, const HnValue *values);
void reply_cost(GString *out, const Document *document, gint64 cost);
void reply_sentence(GString *out, const char *format, ...) G_GNUC_PRINTF(2, 3);
