/* What the files of this folder share about the document. */
#pragma once

#include "puzzles/roster/document/calendar.h"

#include <glib/gi18n.h>

#define ROSTER_WEEK 7
#define ROSTER_SATURDAY 5
#define ROSTER_MAX_HISTORY 371 /* days */

/* Kind.copy and Kind.clear. */
void roster_deepen(Document *document);
void roster_release(Document *document);

/* Appends without looking for a rule with the same ID, and takes over what `rule` holds. */
void roster_take_rule(Roster *roster, RosterRule *rule);

/* Unless it is there already, or is less than two shifts. */
void roster_append_combination(GArray *combinations, HnDomain shifts);

/* Moves the marks to a grid of another size: the old cell (r, c) goes to (r, c - `offset`), after
 * the row `dropped`, if it is not HN_NO_INDEX, has been taken out. */
void roster_reshape(Roster *roster, guint rows, guint columns, gint offset, guint dropped);

/* The pattern as it reads once a shift has a new ID, or NULL if it does not name that shift. */
char *roster_pattern_rename(const Roster *roster, const char *pattern, HnValue value,
                            const char *id);
char *roster_pattern_with_ids(const Roster *roster, const char *pattern); /* for <Name>s */
char *roster_pattern_text(const Roster *roster, const char *pattern);

char *roster_days_text(guint days);
char *roster_in_post_text(const Roster *roster, const char *shifts, guint post); /* "Day as Till" */
char *roster_people_text(guint people); /* the "3" of "3 of the staff" */
char *roster_when_text(const Roster *roster, const RosterWhen *when);

/* Positions count along a person's row, or along the whole cycle of a rotating roster. */
char *roster_position_text(const Roster *roster, gint position);        /* "Tuesday of week 3" */
char *roster_stretch_text(const Roster *roster, gint first, gint last); /* "from … to …" */

/* When these cells of one line are: "on Mon 1 Mar and from Wed 3 Mar to Fri 5 Mar". `name` says a
 * single position. */
char *roster_places_text(const Roster *roster, const GArray *cells,
                         char *(*name)(const Roster *roster, gint position));

/* Sets `error` to a sentence and returns FALSE. */
gboolean roster_fail(GError **error, SourceError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Returns whether `holds`. If not, `error` is set to the sentence. */
gboolean roster_require(gboolean holds, const char *sentence, GError **error);

/* Appends a sentence, after a space unless `text` is empty, and frees it. NULL adds nothing. */
void roster_append_sentence(GString *text, char *sentence);

static inline gint roster_modulo(gint number, gint divisor) {
  return (number % divisor + divisor) % divisor;
}
