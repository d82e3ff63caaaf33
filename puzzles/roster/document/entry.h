/* One person's day, described so that it can be read without the roster's shifts. The record of
 * changes is made of these, and so is all that the staff are told. */
#pragma once

#include "puzzles/roster/document/calendar.h"

/* An unbroken stretch of one shift. */
typedef struct {
  char *name;        /* with its post */
  gint from, to;     /* on the clock, in minutes after the day's midnight; or ROSTER_NO_TIME */
  gboolean is_leave; /* see roster_shift_is_leave() */
} RosterEntrySpell;

/* It is counted, and never changes once shared. */
typedef struct {
  char *code;    /* as in a cell: "" for a day off, and NULL for a cell that is empty */
  gboolean away; /* on leave or absent all day, with no duty */
  guint n_spells;
  RosterEntrySpell spells[ROSTER_MAX_STRETCHES]; /* in the order in which they start */
} RosterEntry;

RosterEntry *roster_entry_new(const char *code, gboolean away);
const RosterEntry *roster_entry_ref(const RosterEntry *entry);
void roster_entry_unref(const RosterEntry *entry);

/* A new array with the entry of each column of a row. `marks` are the whole grid's, or NULL. */
GPtrArray *roster_entries_of_row(const Roster *roster, const Mark *marks, guint row);

/* Is it the same duty at the same times? Names do not count. */
gboolean roster_entries_agree(const RosterEntry *one, const RosterEntry *other);

/* New translated text: "Early", "Off", "Away"; and with times, "Early 07:00–15:00". */
char *roster_entry_name(const RosterEntry *entry);
char *roster_entry_text(const RosterEntry *entry);

/* A new entry with only what a colleague may know: a shift that is leave has become "away". */
const RosterEntry *roster_entry_for_staff(const RosterEntry *entry);

/* Does a shift stand for leave or sickness? It does if it is named so, or if it is assigned by hand
 * and has no times. */
gboolean roster_shift_is_leave(const RosterShift *shift);
