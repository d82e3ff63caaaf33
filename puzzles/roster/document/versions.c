/* What differs between two versions of a roster. The record holds each day as it stands, and an
 * earlier version is found by taking back the amendments since. */
#include "puzzles/roster/document/record-private.h"

/* A new grid with a row for each of the record's people. */
static const RosterEntry **grid_of_version(const Roster *roster, guint version) {
  const RosterRecord *record = roster->record;
  guint columns = roster->document.columns;
  const RosterEntry **grid = g_new(const RosterEntry *, (gsize)record->people->len *columns + 1);
  for (guint place = 0; place < record->people->len; place++)
    EACH_ENTRY_COLUMN (roster, column)
      grid[place * columns + column] = record_day(record, place, record_day_at(roster, column));
  guint kept = roster_issue_of(roster, version)->n_amendments;
  for (guint i = record->amendments->len; i-- > kept;) {
    const RosterAmendment *amendment = roster_amendment(roster, i);
    guint column = (guint)roster_amendment_column(roster, amendment);
    if (column < columns)
      grid[amendment->person * columns + column] = amendment->before;
  }
  return grid;
}

static void change_clear(gpointer data) {
  RosterCellChange *change = data;
  roster_entry_unref(change->before);
  roster_entry_unref(change->after);
}

static void add_change(GArray *changes, RosterCellChange change) {
  roster_entry_ref(change.before);
  roster_entry_ref(change.after);
  g_array_append_val(changes, change);
}

static void list_originals(GArray *changes, const Roster *roster, const Mark *marks) {
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    const RosterPerson *person = roster_person(roster, row);
    if (record_find_person(roster->record, person->id) == HN_NO_INDEX)
      continue;
    g_autofree const RosterEntry **originals = record_originals_of_row(roster, row);
    g_autofree const RosterEntry **now = roster_entries_of_row(entries, marks, row);
    EACH_ENTRY_COLUMN (roster, column)
      if (originals[column] != NULL)
        add_change(changes, (RosterCellChange){row, column, person->id, person->name,
                                               originals[column], now[column]});
  }
}

/* Either row of entries is NULL if it is all empty. */
static void compare_rows(GArray *changes, const Roster *roster, RosterCellChange change,
                         const RosterEntry **before, const RosterEntry **after) {
  EACH_ENTRY_COLUMN (roster, column) {
    change.column = column;
    change.before = before != NULL ? before[column] : roster->record->empty;
    change.after = after != NULL ? after[column] : roster->record->empty;
    if (!roster_entries_agree(change.before, change.after))
      add_change(changes, change);
  }
}

static const RosterEntry **row_of(const Roster *roster, const RosterEntry **grid, guint place) {
  return grid != NULL && place != HN_NO_INDEX ? grid + (gsize)place * roster->document.columns
                                              : NULL;
}

static void compare_versions(GArray *changes, const Roster *roster, const Mark *marks, guint from,
                             guint to) {
  const RosterRecord *record = roster->record;
  g_autofree const RosterEntry **before = grid_of_version(roster, from);
  g_autofree const RosterEntry **after = to != ROSTER_NOW ? grid_of_version(roster, to) : NULL;
  g_autofree gboolean *is_present = g_new0(gboolean, record->people->len + 1);
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    const RosterPerson *person = roster_person(roster, row);
    guint place = record_find_person(record, person->id);
    g_autofree const RosterEntry **now =
        to == ROSTER_NOW ? roster_entries_of_row(entries, marks, row) : NULL;
    compare_rows(changes, roster, (RosterCellChange){row, 0, person->id, person->name},
                 row_of(roster, before, place), now != NULL ? now : row_of(roster, after, place));
    if (place != HN_NO_INDEX)
      is_present[place] = TRUE;
  }
  for (guint place = 0; place < record->people->len; place++) {
    const RecordPerson *person = record_person(record, place);
    if (!is_present[place])
      compare_rows(changes, roster, (RosterCellChange){HN_NO_INDEX, 0, person->id, person->name},
                   row_of(roster, before, place), row_of(roster, after, place));
  }
}

GArray *roster_cell_changes(const Roster *roster, const Mark *marks, guint from, guint to) {
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(RosterCellChange));
  g_array_set_clear_func(changes, change_clear);
  g_assert(from <= to && (from > 0 || roster_latest_version(roster) == 0));
  if (from > 0)
    compare_versions(changes, roster, marks, from, to);
  else if (roster_count_amendments(roster) > 0)
    list_originals(changes, roster, marks);
  return changes;
}

guint roster_version_last_seen(const Roster *roster, const Mark *marks) {
  guint latest = roster_latest_version(roster);
  if (latest <= 1)
    return latest;
  g_autoptr(GArray) since = roster_cell_changes(roster, marks, latest, ROSTER_NOW);
  return since->len > 0 ? latest : latest - 1;
}

GArray *roster_changed_cells(const Roster *roster, const Mark *marks, gboolean handed_out) {
  guint since =
      handed_out ? roster_version_last_seen(roster, marks) : roster_latest_version(roster);
  GArray *changes = roster_cell_changes(roster, marks, since, ROSTER_NOW);
  guint length = changes->len;
  while (length > 0 && g_array_index(changes, RosterCellChange, length - 1).row == HN_NO_INDEX)
    length--;
  return g_array_set_size(changes, length);
}

static int compare_cells(gconstpointer a, gconstpointer b) {
  const RosterCellChange *one = a, *other = b;
  if (one->row != other->row)
    return one->row < other->row ? -1 : 1;
  return (gint)one->column - (gint)other->column;
}

const RosterCellChange *roster_find_cell_change(const GArray *changes, guint row, guint column) {
  if (changes->len == 0)
    return NULL;
  return bsearch(&(RosterCellChange){row, column}, changes->data, changes->len,
                 sizeof(RosterCellChange), compare_cells);
}
