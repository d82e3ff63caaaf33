/* One person's day, described so that it can be read without the roster's shifts. The record of
 * changes is made of these, and so is all that the staff are told. */
#pragma once

#include "puzzles/roster/document/calendar.h"

/* Is it a calendar, or several days by the hour? Only those can be issued. */
static inline gboolean roster_goes_by_dates(const Roster *roster) {
  return roster->shape == ROSTER_CALENDAR || roster_has_days(roster);
}

/* The columns that an entry stands for. Of several days by the hour that is a whole day, and its
 * entry, its note and its changes go by the first of them. */
static inline guint roster_entry_columns(const Roster *roster) {
  return roster_has_days(roster) ? ROSTER_MAX_QUARTERS : 1;
}

/* Declares `column`, and runs through the first column of each entry. */
#define EACH_ENTRY_COLUMN(roster, column)                                                          \
  for (guint column = 0; (column) < (roster)->document.columns;                                    \
       (column) += roster_entry_columns(roster))

/* What such a column is called: "Tue 2 Mar". A new string. */
char *roster_entry_heading(const Roster *roster, gint column);

/* An unbroken stretch of one shift. */
typedef struct {
  char *name;        /* with its post and site */
  gint from, to;     /* on the clock, in minutes after the day's midnight; or ROSTER_NO_TIME */
  gboolean is_leave; /* see roster_shift_is_leave() */
  guint32 rgb;       /* its shift's colour, which is not kept on record */
  char *detail;      /* by the hour, as ROSTER_SAY_DETAIL has it; otherwise NULL */
} RosterEntrySpell;

/* It is counted, and never changes once shared. */
typedef struct {
  char *code;    /* as in a cell, or ROSTER_SAY_CODE: "" for a day off, and NULL if it is empty */
  gboolean away; /* on leave or absent all day, with no duty */
  guint n_spells;
  RosterEntrySpell spells[ROSTER_MAX_STRETCHES]; /* in the order in which they start */
} RosterEntry;

RosterEntry *roster_entry_new(const char *code, gboolean away);
const RosterEntry *roster_entry_ref(const RosterEntry *entry);
void roster_entry_unref(const RosterEntry *entry);

/* Copies it to its place among the others. */
void roster_entry_add_spell(RosterEntry *entry, const RosterEntrySpell *spell);

/* Makes the entries of a roster's cells, each only once, and holds them for as long as it lasts. */
typedef struct RosterEntries RosterEntries;

RosterEntries *roster_entries_new(const Roster *roster);
void roster_entries_free(RosterEntries *entries);

/* The first is for someone who is not away. The second gives a new array, to be freed with
 * g_free(), that has each entry at its first column; `marks` are the whole grid's, or NULL. */
const RosterEntry *roster_entry_of_value(RosterEntries *entries, guint row, HnValue value);
const RosterEntry **roster_entries_of_row(RosterEntries *entries, const Mark *marks, guint row);

static inline gboolean roster_entry_is_off(const RosterEntry *entry) {
  return entry->code != NULL && entry->n_spells == 0 && !entry->away;
}

/* Is it the same duty at the same times? Names do not count. */
gboolean roster_entries_agree(const RosterEntry *one, const RosterEntry *other);

/* New translated text: "Early", "Off", "Away"; and with times, "Early 07:00–15:00". */
char *roster_entry_name(const RosterEntry *entry);
char *roster_entry_text(const RosterEntry *entry);
char *roster_entry_spell_times(const RosterEntrySpell *spell); /* or NULL if it has none */

/* A new entry with only what a colleague may know: a shift that is leave has become "away". */
const RosterEntry *roster_entry_for_staff(const RosterEntry *entry);

/* Does a shift stand for leave or sickness? It does if it is named so, or if it is assigned by hand
 * and has no times. */
gboolean roster_shift_is_leave(const RosterShift *shift);

typedef const RosterEntry RosterEntryRef;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterEntryRef, roster_entry_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterEntries, roster_entries_free)
