/* What the files that read our own format share: the kinds of field that it has. As with Fields, a
 * NULL node is a field that is absent, and the first error sticks. */
#pragma once

#include "puzzles/io/json-fields.h"
#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/formats/json.h"

#define INVALID(reader, ...) fields_fail(&(reader)->fields, SOURCE_ERROR_INVALID, __VA_ARGS__)

typedef struct {
  Fields fields;
  Roster *roster;
  guint row;                /* whose duties are being read, or ROSTER_ANYONE */
  GArray *marks;            /* Mark, row after row */
  GHashTable *rule_ids;     /* each with the number to try next after it */
  guint64 n_transitions;    /* of the patterns so far */
  RosterEntries *originals; /* made when a cell first says what it was */
  GPtrArray *entries;       /* RosterEntry, while the record is read */
} Reader;

json_t *reader_member(Reader *reader, json_t *object, const char *name);

/* A field that came with version 3. In any other roster it is left unread, and so is refused. */
json_t *reader_recent(Reader *reader, json_t *object, const char *name);

const char *reader_text(Reader *reader, json_t *object, const char *name);
guint reader_count(Reader *reader, json_t *object, const char *name, guint most);
gboolean reader_date(Reader *reader, json_t *node, GDate *date);

/* Minutes after midnight, or ROSTER_NO_TIME. The hours of a day go on past 24:00. */
gint reader_time(Reader *reader, json_t *node);

/* An end that is not after its start is on the next day. */
guint reader_minutes_between(gint start, gint end);

HnValue reader_value_of(Reader *reader, const char *text);
HnValue reader_value(Reader *reader, json_t *node);

/* A list of shifts, one shift, or "any". */
HnDomain reader_values(Reader *reader, json_t *node);

/* The same, but with no day off, post or combination. */
HnDomain reader_shifts(Reader *reader, json_t *node);

guint8 reader_weekdays(Reader *reader, json_t *node);

/* A number that may have a fraction, in hundredths or in minutes. */
gint64 reader_scaled(Reader *reader, json_t *node, gint64 scale, gint64 least, gint64 most);

void reader_who(Reader *reader, json_t *node, RosterWho *who);

/* Calls `read` for each object of an array. */
void reader_list(Reader *reader, json_t *root, const char *name, void (*read)(Reader *, json_t *));

/* Appends the rule to the roster. */
void reader_rule(Reader *reader, json_t *object);
