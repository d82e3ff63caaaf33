/* A roster's record in our own format: its versions, their amendments, and the notes on cells. */
#pragma once

#include "puzzles/roster/document/record.h"
#include "puzzles/roster/formats/json-reader.h"

/* Both come after the people. The second writes nothing for a roster that was never issued and has
 * no notes: its cells say what they were before a repair. */
void reader_record(Reader *reader, json_t *root);
void write_record(json_t *root, const Roster *roster);

/* As files and scripts have them: "repair"; and a new "2027-03-01T09:30:00Z", or NULL for 0. */
const char *roster_cause_word(RosterCause cause);
char *roster_iso_time(gint64 time);
