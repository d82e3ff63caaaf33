#include "puzzles/roster/exchange/lost-shifts.h"

#include "puzzles/roster/document/record-private.h"
#include "puzzles/roster/document/workday.h"

static void add_entry(LostShifts *lost, const RosterEntry *entry, gboolean for_staff) {
  guint count = 0;
  for (guint i = 0; i < entry->n_spells; i++)
    if (!for_staff || !entry->spells[i].is_leave)
      lost->spells[count++] = &entry->spells[i];
  lost->n_spells = MAX(lost->n_spells, count);
}

/* Before the first issue a cell knows only what it was at first. If it is that again, it has had
 * something else in between: most likely a shift that a repair took from someone on the same day.
 */
static void add_interlude(LostShifts *lost, const Roster *roster, gint day, gboolean for_staff) {
  static const RosterEntrySpell unknown = {"?", ROSTER_NO_TIME, ROSTER_NO_TIME};
  lost->n_changes++;
  for (guint i = 0; i < roster_count_amendments(roster); i++)
    if (roster_amendment(roster, i)->day == day)
      add_entry(lost, roster_amendment(roster, i)->before, for_staff);
  if (lost->n_spells == 0)
    lost->spells[lost->n_spells++] = &unknown;
}

/* `original` is from before the first issue. */
static gboolean has_changed_back(const Roster *roster, const RosterAmendment *original) {
  if (roster_latest_version(roster) > 0)
    return g_strcmp0(original->before->code, original->after->code) == 0;
  guint row = roster_amendment_row(roster, original);
  guint column = (guint)roster_amendment_column(roster, original);
  g_autofree HnValue *line = roster_line_of_marks(roster, roster->document.marks, row);
  g_autofree char *code = roster_cell_text(roster, row, line, column, ROSTER_SAY_CODE);
  return g_strcmp0(original->before->code, code) == 0;
}

LostShifts *lost_shifts_of(const Roster *roster, const char *id, gboolean for_staff) {
  guint columns = roster->document.columns, place = record_find_person(roster->record, id);
  guint n_originals = roster_latest_version(roster) > 0 ? roster_issue_of(roster, 1)->n_amendments
                                                        : roster_count_amendments(roster);
  LostShifts *lost = g_new0(LostShifts, columns);
  for (guint i = 0; i < roster_count_amendments(roster); i++) {
    const RosterAmendment *amendment = roster_amendment(roster, i);
    guint column = (guint)roster_amendment_column(roster, amendment);
    if (amendment->person != place || column >= columns)
      continue;
    lost[column].n_changes++;
    add_entry(&lost[column], amendment->before, for_staff);
    if (i < n_originals && has_changed_back(roster, amendment))
      add_interlude(&lost[column], roster, amendment->day, for_staff);
  }
  /* The cells may have moved on since the last amendment. */
  EACH_ENTRY_COLUMN (roster, column)
    add_entry(&lost[column], record_day(roster->record, place, record_day_at(roster, column)),
              for_staff);
  return lost;
}
