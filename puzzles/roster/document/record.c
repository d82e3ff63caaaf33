/* Issuing a roster, recording what changes afterwards, and the notes on cells. */
#include "puzzles/roster/document/record-private.h"

#include "puzzles/roster/document/private.h"

guint roster_latest_version(const Roster *roster) { return roster->record->issues->len; }

const RosterIssue *roster_issue_of(const Roster *roster, guint version) {
  g_assert(version >= 1 && version <= roster_latest_version(roster));
  return &g_array_index(roster->record->issues, RosterIssue, version - 1);
}

guint roster_count_amendments(const Roster *roster) { return roster->record->amendments->len; }

const RosterAmendment *roster_amendment(const Roster *roster, guint index) {
  g_assert(index < roster_count_amendments(roster));
  return &g_array_index(roster->record->amendments, RosterAmendment, index);
}

void roster_set_amendment_note(Roster *roster, guint index, const char *note) {
  record_to_change(roster);
  RosterAmendment *amendment = (RosterAmendment *)roster_amendment(roster, index);
  g_autofree char *old G_GNUC_UNUSED = amendment->note;
  amendment->note = note != NULL && *note != '\0' ? g_strdup(note) : NULL;
}

const char *roster_amendment_id(const Roster *roster, const RosterAmendment *amendment) {
  return record_person(roster->record, amendment->person)->id;
}

guint roster_amendment_row(const Roster *roster, const RosterAmendment *amendment) {
  return roster_row_of_id(roster, roster_amendment_id(roster, amendment));
}

gint roster_amendment_column(const Roster *roster, const RosterAmendment *amendment) {
  return record_column_of_day(roster, amendment->day);
}

const char *roster_amendment_name(const Roster *roster, const RosterAmendment *amendment) {
  guint row = roster_amendment_row(roster, amendment);
  return row != HN_NO_INDEX ? roster_person(roster, row)->name
                            : record_person(roster->record, amendment->person)->name;
}

const char *roster_first_id(const Roster *roster, const char *id) {
  guint place = record_find_person(roster->record, id);
  const char *first = place != HN_NO_INDEX ? record_person(roster->record, place)->first_id : NULL;
  return first != NULL ? first : id;
}

static guint place_of_row(Roster *roster, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  return record_add_person(record_to_change(roster), person->id, person->name);
}

/* Why, when and with what note. Unless the cause is `given`, each cell shows its own. */
typedef struct {
  gboolean given;
  RosterCause cause;
  gint64 time;
  const char *note;
} Occasion;

static RosterCause cause_shown(const RosterAmendment *change, const Mark *mark) {
  if (change->after->away || (change->before->away && change->after->n_spells == 0))
    return ROSTER_CAUSE_LEAVE;
  if (mark == NULL || g_strcmp0(change->before->code, change->after->code) == 0)
    return ROSTER_CAUSE_SET_UP;
  return mark->source == MARK_BY_USER ? ROSTER_CAUSE_HAND : ROSTER_CAUSE_SOLVE;
}

/* `mark` is NULL if the cell is gone. */
static void amend(Roster *roster, RosterAmendment change, const Mark *mark,
                  const Occasion *occasion) {
  RosterRecord *record = record_to_change(roster);
  change.cause = occasion->given ? occasion->cause : cause_shown(&change, mark);
  change.time = occasion->time;
  change.note = (char *)occasion->note;
  record_add_amendment(record, change);
  record_set_day(record, change.person, change.day, record_keep_entry(record, change.after));
}

static void record_row(Roster *roster, RosterEntries *entries, const Mark *marks, guint row,
                       const Occasion *occasion) {
  guint columns = roster->document.columns;
  g_autofree const RosterEntry **now = roster_entries_of_row(entries, marks, row);
  guint place = record_find_person(roster->record, roster_person(roster, row)->id);
  EACH_ENTRY_COLUMN (roster, column) {
    gint day = record_day_at(roster, column);
    if (roster_entries_agree(record_day(roster->record, place, day), now[column]))
      continue;
    place = place_of_row(roster, row);
    RosterAmendment change = {place, day, record_day(roster->record, place, day), now[column]};
    amend(roster, change, marks != NULL ? &marks[row * columns + column] : NULL, occasion);
  }
}

static void record_removals(Roster *roster, const Occasion *occasion) {
  gint first = record_first_day(roster);
  for (guint place = 0; place < roster->record->people->len; place++) {
    if (roster_row_of_id(roster, record_person(roster->record, place)->id) != HN_NO_INDEX)
      continue;
    for (gint day = first; day < record_day_at(roster, roster->document.columns); day++) {
      if (record_day(roster->record, place, day)->code == NULL)
        continue;
      const RosterRecord *record = record_to_change(roster);
      amend(roster, (RosterAmendment){place, day, record_day(record, place, day), record->empty},
            NULL, occasion);
    }
  }
}

static void record_all(Roster *roster, const Mark *marks, const Occasion *occasion) {
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->document.rows; row++)
    record_row(roster, entries, marks, row, occasion);
  record_removals(roster, occasion);
}

void roster_record_cells(Document *document, const GArray *cells, gint64 time) {
  Roster *roster = (Roster *)document;
  Occasion occasion = {.time = time};
  if (cells == NULL) {
    record_all(roster, document->marks, &occasion);
    return;
  }
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  g_autofree gboolean *done = g_new0(gboolean, document->rows);
  for (guint i = 0; i < cells->len; i++) {
    guint row = g_array_index(cells, guint, i) / document->columns;
    if (!done[row])
      record_row(roster, entries, document->marks, row, &occasion);
    done[row] = TRUE;
  }
}

gboolean roster_is_recording(const Document *document) {
  return roster_latest_version(roster_of(document)) > 0;
}

static gint64 present_time(void) { return g_get_real_time() / G_USEC_PER_SEC; }

void roster_record_rest(Roster *roster) {
  if (roster_is_recording(&roster->document))
    roster_record_cells(&roster->document, NULL, present_time());
}

const RosterEntry **record_originals_of_row(const Roster *roster, guint row) {
  const RosterEntry **originals = g_new0(const RosterEntry *, roster->document.columns);
  guint place = record_find_person(roster->record, roster_person(roster, row)->id);
  for (guint i = 0; roster_latest_version(roster) == 0 && i < roster_count_amendments(roster);
       i++) {
    const RosterAmendment *amendment = roster_amendment(roster, i);
    guint column = (guint)roster_amendment_column(roster, amendment);
    if (amendment->person == place && column < roster->document.columns)
      originals[column] = amendment->before;
  }
  return originals;
}

void record_add_original(Roster *roster, guint row, guint column, const RosterEntry *was) {
  g_assert(roster_latest_version(roster) == 0);
  RosterAmendment change = {place_of_row(roster, row), record_day_at(roster, column), was,
                            .cause = ROSTER_CAUSE_REPAIR};
  change.after = roster->record->empty;
  record_add_amendment(roster->record, change);
}

/* As roster_entries_of_row(), but leave hides no cell that stands for itself. */
static const RosterEntry **cells_of_row(const Roster *roster, RosterEntries *entries,
                                        const Mark *marks, guint row) {
  const Document *document = &roster->document;
  if (roster_has_days(roster))
    return roster_entries_of_row(entries, marks, row);
  const RosterEntry **cells = g_new(const RosterEntry *, document->columns);
  for (guint column = 0; column < document->columns; column++)
    cells[column] = roster_entry_of_value(
        entries, row, mark_value(document, &marks[row * document->columns + column]));
  return cells;
}

static void keep_originals(Roster *roster, const Mark *before) {
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    g_autofree const RosterEntry **originals = record_originals_of_row(roster, row);
    g_autofree const RosterEntry **was = cells_of_row(roster, entries, before, row);
    g_autofree const RosterEntry **is = cells_of_row(roster, entries, roster->document.marks, row);
    EACH_ENTRY_COLUMN (roster, column)
      if (originals[column] == NULL && was[column]->code != NULL && was[column] != is[column] &&
          !was[column]->away)
        record_add_original(roster, row, column, was[column]);
  }
}

/* Cells that had strayed from the record before this change are no part of it. */
static void record_strays(Roster *roster, const Mark *before) {
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    g_autofree const RosterEntry **was = cells_of_row(roster, entries, before, row);
    EACH_ENTRY_COLUMN (roster, column) {
      gint day = record_day_at(roster, column);
      guint place = record_find_person(roster->record, roster_person(roster, row)->id);
      const RosterEntry *recorded = record_day(roster->record, place, day);
      /* Leave that comes with this change is no stray either. */
      if (roster_entries_agree(recorded, was[column]) || was[column]->away ||
          (recorded->away && was[column]->n_spells == 0))
        continue;
      place = place_of_row(roster, row);
      amend(roster,
            (RosterAmendment){place, day, record_day(roster->record, place, day), was[column]},
            &before[row * roster->document.columns + column], &(Occasion){0});
    }
  }
}

void roster_record_change(Roster *roster, const Mark *before, RosterCause cause, const char *note) {
  if (roster_latest_version(roster) == 0) {
    if (cause != ROSTER_CAUSE_HAND)
      keep_originals(roster, before);
    return;
  }
  record_strays(roster, before);
  record_all(roster, roster->document.marks, &(Occasion){TRUE, cause, present_time(), note});
}

void roster_take_record(Roster *roster, const Roster *snapshot) {
  RosterRecord *own = roster->record;
  roster->record = record_ref(snapshot->record);
  record_unref(own);
}

static void record_first_version(Roster *roster) {
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  RosterRecord *record = record_to_change(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    g_autofree const RosterEntry **now =
        roster_entries_of_row(entries, roster->document.marks, row);
    guint place = place_of_row(roster, row);
    EACH_ENTRY_COLUMN (roster, column)
      record_set_day(record, place, record_day_at(roster, column),
                     record_keep_entry(record, now[column]));
  }
  for (guint i = 0; i < record->amendments->len; i++) {
    RosterAmendment *repair = &g_array_index(record->amendments, RosterAmendment, i);
    repair->after = record_day(record, repair->person, repair->day);
  }
}

static gboolean has_a_duty(const Document *document) {
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++)
    if (roster_is_duty(mark_value(document, &document->marks[cell])))
      return TRUE;
  return FALSE;
}

gboolean roster_can_issue(const Roster *roster, GError **error) {
  guint latest = roster_latest_version(roster);
  if (!roster_goes_by_dates(roster))
    return roster_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s",
                       _("Only a roster with a column for each date can be issued."));
  if (!has_a_duty(&roster->document))
    return roster_fail(error, SOURCE_ERROR_INVALID, "%s",
                       _("Nobody has a shift yet, so there is nothing to issue."));
  if (latest == ROSTER_MAX_ISSUES)
    return roster_fail(error, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_ISSUES);
  g_autoptr(GArray) changed =
      roster_cell_changes(roster, roster->document.marks, latest, ROSTER_NOW);
  if (latest > 0 && changed->len == 0)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("Nothing has changed since version %u."),
                       latest);
  return TRUE;
}

gboolean roster_issue(Roster *roster, const char *note, GError **error) {
  if (!roster_can_issue(roster, error))
    return FALSE;
  if (roster_latest_version(roster) == 0)
    record_first_version(roster);
  roster_record_rest(roster);
  RosterIssue issue = {present_time(), note != NULL && *note != '\0' ? g_strdup(note) : NULL,
                       roster_count_amendments(roster)};
  g_array_append_val(record_to_change(roster)->issues, issue);
  return TRUE;
}

const char *roster_cell_note(const Roster *roster, guint row, guint column) {
  guint place = record_find_person(roster->record, roster_person(roster, row)->id);
  const GArray *notes = place != HN_NO_INDEX ? record_person(roster->record, place)->notes : NULL;
  gint day = record_day_at(roster, column);
  for (guint i = 0; notes != NULL && i < notes->len; i++)
    if (g_array_index(notes, RecordNote, i).day == day)
      return g_array_index(notes, RecordNote, i).text;
  return NULL;
}

void roster_set_cell_note(Roster *roster, guint row, guint column, const char *note) {
  guint place = place_of_row(roster, row);
  record_set_note(roster->record, place, record_day_at(roster, column), note);
}

gboolean roster_has_cell_notes(const Roster *roster) {
  for (guint place = 0; place < roster->record->people->len; place++)
    if (record_person(roster->record, place)->notes->len > 0)
      return TRUE;
  return FALSE;
}
