/* The inside of a roster's record, for the files that keep it and for the roster's own format. */
#pragma once

#include "puzzles/roster/document/record.h"

#define ROSTER_MAX_ON_RECORD (10 * ROSTER_MAX_PEOPLE) /* with those who have been removed */

typedef struct {
  gint day;
  char *text;
} RecordNote;

/* What is on record of one person, who may since have been removed from the roster. */
typedef struct {
  char *id, *name;
  char *first_id; /* NULL unless their ID has changed since the first issue */
  gint first_day;
  GPtrArray *days; /* RosterEntry, from `first_day`: each day as it stands after every amendment */
  GArray *notes;   /* RecordNote, by day */
} RecordPerson;

/* Copies of a roster share it until one of them changes it. */
struct RosterRecord {
  gatomicrefcount references;
  GArray *issues;     /* RosterIssue */
  GArray *amendments; /* RosterAmendment */
  GArray *people;     /* RecordPerson */
  GHashTable *places; /* in `people`, counted from 1, by ID */
  GPtrArray *entries; /* it holds every entry that it points to, each only once */
  GHashTable *known;  /* the same, as a set */
  const RosterEntry *empty;
};

RosterRecord *record_new(void);
RosterRecord *record_ref(RosterRecord *record);
void record_unref(RosterRecord *record);

/* The roster's record, which from now on is its own alone. */
RosterRecord *record_to_change(Roster *roster);

/* The record's own entry that reads the same, which is added if need be. */
const RosterEntry *record_keep_entry(RosterRecord *record, const RosterEntry *entry);

guint record_find_person(const RosterRecord *record, const char *id); /* or HN_NO_INDEX */
guint record_add_person(RosterRecord *record, const char *id, const char *name); /* or finds them */

static inline RecordPerson *record_person(const RosterRecord *record, guint person) {
  return &g_array_index(record->people, RecordPerson, person);
}

/* The day of the roster's first column: its Julian day, and in one day of quarter hours its number
 * since midnight. A rotation has only weekdays, so there it is 0. */
gint record_first_day(const Roster *roster);
gint record_day_at(const Roster *roster, guint column);
gint record_column_of_day(const Roster *roster, gint day); /* its first */

const RosterEntry *record_day(const RosterRecord *record, guint person, gint day);
void record_set_day(RosterRecord *record, guint person, gint day, const RosterEntry *kept);
void record_set_note(RosterRecord *record, guint person, gint day, const char *text);

/* Copies the note, and keeps the entries. */
void record_add_amendment(RosterRecord *record, RosterAmendment amendment);

/* Before the first issue: what a cell held before a repair changed it, or NULL. The second does
 * not look whether the cell has one already. */
const RosterEntry **record_originals_of_row(const Roster *roster, guint row);
void record_add_original(Roster *roster, guint row, guint column, const RosterEntry *was);

/* For the edits of a roster, each before it is made. */
void record_follow_person_id(Roster *roster, const char *id, const char *new_id);
void record_follow_removal(Roster *roster, const RosterPerson *person);
void record_follow_code(Roster *roster, const char *id, const char *new_id, gboolean is_post);
void record_follow_recut(Roster *roster, gint offset); /* a rotation's rows start so much later */
