/* What has happened to a roster since it was drafted: the versions that were issued, every later
 * change, and the notes on its cells.
 *
 * The record goes by people's IDs and by dates, and describes duties in full, so it outlasts edits
 * of people, shifts and dates. Until the first issue it holds only what each cell was before the
 * first repair or swap that changed it. From then on nobody has to report a change:
 * work_snapshot() records the window's moves with their times, and saving records the rest. */
#pragma once

#include "puzzles/roster/document/entry.h"

#define ROSTER_NOW G_MAXUINT /* in place of a version: the roster as it stands */
#define ROSTER_MAX_ISSUES 1000
#define ROSTER_TOO_MANY_ISSUES _("A roster can have at most %'u versions."), ROSTER_MAX_ISSUES

typedef enum {
  ROSTER_CAUSE_HAND,
  ROSTER_CAUSE_SWAP,
  ROSTER_CAUSE_REPAIR,
  ROSTER_CAUSE_SOLVE,
  ROSTER_CAUSE_LEAVE,
  ROSTER_CAUSE_SET_UP, /* a shift's times were changed, or a person was removed */
} RosterCause;

typedef struct {
  gint64 time;        /* in seconds since 1970 */
  char *note;         /* may be NULL */
  guint n_amendments; /* those that were made before it */
} RosterIssue;

/* One change of one cell. */
typedef struct {
  guint person; /* in the record's own list: see roster_amendment_row() */
  gint day;     /* see roster_amendment_column() */
  const RosterEntry *before, *after;
  RosterCause cause;
  gint64 time; /* 0 if it is not known, as for a change made in a text editor */
  char *note;  /* may be NULL */
} RosterAmendment;

/* Versions count from 1, so the latest is also their number. 0 if it was never issued. */
guint roster_latest_version(const Roster *roster);
const RosterIssue *roster_issue_of(const Roster *roster, guint version);

/* Makes the present marks the next version. It fails if the roster has no dates, if no cell is
 * filled, or if nothing has changed since the last version. `note` may be NULL. */
gboolean roster_issue(Roster *roster, const char *note, GError **error);
gboolean roster_can_issue(const Roster *roster, GError **error);

/* Records the change from the marks `before` to the roster's own, with a note that may be NULL.
 * A repair or a swap calls this once on its copy, after it has set the marks and any absence. */
void roster_record_change(Roster *roster, const Mark *before, RosterCause cause, const char *note);

/* A copy of a board's document lacks the moves made since the last edit. Before it is committed, it
 * takes the record of a work_snapshot() in place of its own. */
void roster_take_record(Roster *roster, const Roster *snapshot);

/* Kind.is_recording and Kind.record. Each change is put down to what the cell itself shows: leave,
 * Solve or the user. */
gboolean roster_is_recording(const Document *document);
void roster_record_cells(Document *document, const GArray *cells, gint64 time);

/* Records whatever has changed since the last amendment, as of now. */
void roster_record_rest(Roster *roster);

/* Oldest first. */
guint roster_count_amendments(const Roster *roster);
const RosterAmendment *roster_amendment(const Roster *roster, guint index);
void roster_set_amendment_note(Roster *roster, guint index, const char *note);

/* The row is HN_NO_INDEX for someone who has been removed. The column may lie outside the period.
 */
guint roster_amendment_row(const Roster *roster, const RosterAmendment *amendment);
gint roster_amendment_column(const Roster *roster, const RosterAmendment *amendment);
const char *roster_amendment_name(const Roster *roster, const RosterAmendment *amendment);
const char *roster_amendment_id(const Roster *roster, const RosterAmendment *amendment);

/* A cell that is not what it was. */
typedef struct {
  guint row; /* HN_NO_INDEX for someone who has been removed */
  guint column;
  const char *id, *name; /* the person's; they belong to the roster */
  const RosterEntry *before, *after;
} RosterCellChange;

/* A new array of RosterCellChange, by row and then by column, between a version and a later one or
 * ROSTER_NOW, for which `marks` are the cells. Version 0 of a roster that was never issued gives
 * the cells that repairs have changed, even if they have changed back. It may be a board's own
 * document, with the work's marks. */
GArray *roster_cell_changes(const Roster *roster, const Mark *marks, guint from, guint to);

/* Those to mark as changed. On screen they are those since the latest version. What is `handed_out`
 * just after an issue has those that the issue brought. Nobody who has been removed is among them.
 */
GArray *roster_changed_cells(const Roster *roster, const Mark *marks, gboolean handed_out);
const RosterCellChange *roster_find_cell_change(const GArray *changes, guint row, guint column);

/* The version that the staff have last seen: the latest, or the one before if nothing has changed
 * since the latest. */
guint roster_version_last_seen(const Roster *roster, const Mark *marks);

/* The ID that a person had when the roster was first issued, from which the IDs of their calendar
 * events are made. */
const char *roster_first_id(const Roster *roster, const char *id);

/* The note on a cell, or NULL. Setting NULL or "" takes it away. It stays with its person and date.
 */
const char *roster_cell_note(const Roster *roster, guint row, guint column);
void roster_set_cell_note(Roster *roster, guint row, guint column, const char *note);
gboolean roster_has_cell_notes(const Roster *roster);
